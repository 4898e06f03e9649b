"""Instances on which the steps of a student's proof are tried, and names that several proofs share."""

from collections.abc import Iterator

from pkp_course.tutor.proofs import Quantity
from pkp_course.tutor.trials.search import small_instances
from pkp_teach.algorithms.preprocessing import preprocess
from pkp_teach.model.instance import Instance

_MOST_ITEMS = 5

N = Quantity("n", "n", "the number of items")
Z_OPT = Quantity("z_opt", "z*", r"the optimum $z^{\ast}$", also=("OPT", "p(S_opt)"))
P_MAX = Quantity("p_max", "pmax", r"the largest absolute value of a profit, $p_{\max}$")


def preprocessed_instances(count: int) -> Iterator[Instance]:
    """Small random instances for which Assumption 1 holds. Of `count` that are drawn, most give one."""
    for instance in small_instances(seed=0, count=count):
        ready = preprocess(instance)
        if 0 < len(ready.kept) <= _MOST_ITEMS:
            yield ready.instance


def is_preprocessed(instance: Instance) -> bool:
    """Whether preprocessing keeps every item."""
    return len(preprocess(instance).kept) == instance.n


def largest_profit(instance: Instance) -> int:
    """pmax, which is an absolute value."""
    return max(abs(p) for p in instance.profits)
