"""The Product Knapsack Problem: every algorithm of Pferschy, Schauer and Thielen, with step tracing.

Choose items within a capacity so that the product of their profits is largest.

>>> import pkp_teach as pkp
>>> pkp.solve(pkp.Instance(profits=[6, -5, 3, -4], weights=[4, 3, 2, 3], capacity=9))
Solution(items=(2, 3, 4), value=60, weight=8)

The public interface is the names in `__all__`, the kinds of step in `pkp_teach.steps`, and `pkp_teach.course`.
The subpackages are internal.
"""

import importlib
import importlib.util
import typing

from pkp_teach import steps
from pkp_teach.algorithms.examples import example1, example2
from pkp_teach.algorithms.preprocessing import preprocess
from pkp_teach.model.errors import InstanceError, TooLargeError
from pkp_teach.model.instance import Instance
from pkp_teach.model.random_instances import random_instance
from pkp_teach.model.solution import Solution
from pkp_teach.model.trace import Step
from pkp_teach.solvers import (
    brute_force,
    dp_by_weights,
    fptas,
    fptas_tables,
    product_greedy,
    reduce_product_partition,
    scaled_profits,
    solve,
)

__version__ = "0.1.0"

__all__ = [
    "Instance",
    "InstanceError",
    "Solution",
    "Step",
    "TooLargeError",
    "brute_force",
    "dp_by_weights",
    "example1",
    "example2",
    "find_counterexample",
    "fptas",
    "fptas_tables",
    "preprocess",
    "product_greedy",
    "random_instance",
    "read_instance",
    "reduce_product_partition",
    "scaled_profits",
    "solve",
    "steps",
    "write_instance",
]

# These functions live in `pkp_course`. Each is loaded when it is first used.
_FORWARDED = {
    "find_counterexample": "pkp_course.tutor.trials.finder",
    "read_instance": "pkp_course.files.instances",
    "write_instance": "pkp_course.files.instances",
}

if typing.TYPE_CHECKING:
    # Editors and mypy read this branch. Python runs the other.
    from pkp_course.files.instances import read_instance, write_instance
    from pkp_course.tutor.trials.finder import find_counterexample
else:
    _has_course = importlib.util.find_spec("pkp_course") is not None
    if not _has_course:
        __all__ = [name for name in __all__ if name not in _FORWARDED]

    def __getattr__(name: str) -> object:
        if name not in _FORWARDED:
            raise AttributeError(f"module 'pkp_teach' has no attribute {name!r}")
        if not _has_course:
            raise AttributeError(f"{name} needs the package pkp_course, which is missing. Install pkp-teach again.")
        return getattr(importlib.import_module(_FORWARDED[name]), name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
