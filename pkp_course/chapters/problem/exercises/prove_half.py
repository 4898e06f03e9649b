"""Exercise 1.5: prove that a loss of at most 1 in the logarithm keeps half of the optimum."""

from collections.abc import Iterator
from fractions import Fraction

from pkp_course.chapters.shared.proof_examples import Z_OPT, is_preprocessed, preprocessed_instances
from pkp_course.tutor.proofs import Example, Examples, Fact, ProofExercise, Quantity
from pkp_teach.algorithms.brute_force import nonempty_subsets
from pkp_teach.model.instance import Instance
from pkp_teach.model.logs import log
from pkp_teach.model.solution import solution_of
from pkp_teach.solvers import brute_force

_BY_HAND = [Instance([3, 4], [1, 1], 1), Instance([4, 8], [1, 1], 1)]


def _trials() -> Iterator[tuple[Instance, Fraction]]:
    """The instances, each with several δ, on which each step of a proof is tried."""
    for instance in [*_BY_HAND, *preprocessed_instances(40)]:
        for delta in (Fraction(1, 2), Fraction(1), Fraction(0)):
            yield instance, delta


def _measure(instance: Instance, delta: Fraction) -> Example | None:
    """The answer is the worst set that loses at most δ."""
    if not is_preprocessed(instance):
        return None
    best = brute_force(instance)
    answer = best
    for items in nonempty_subsets(tuple(range(1, instance.n + 1))):
        other = solution_of(instance, items)
        is_worse = other.weight <= instance.capacity and 0 < other.value < answer.value
        if is_worse and (log(other.value) - log(best.value) + delta).sign() >= 0:
            answer = other
    values: dict[str, Fraction | int] = {"z": answer.value, "z_opt": best.value, "delta": delta}
    return Example(instance, values, {"The answer": answer.items, "S*": best.items})


check = ProofExercise(
    names=[
        Quantity("z", "z", "the value of an algorithm's answer"),
        Z_OPT,
        Quantity("delta", "δ", r"the most that the algorithm loses in the logarithm, $\delta$"),
    ],
    given=["z >= 1", "z_opt >= 1", "delta >= 0"],
    facts=[
        Fact("The optimum", "z <= z_opt"),
        Fact("A small loss", "delta <= 1"),
        Fact("The algorithm", "log(z) >= log(z_opt) - delta"),
    ],
    facts_per_step=1,
    claim="z >= z_opt / 2",
    model="""
        log(z) >= log(z_opt) - delta
               >= log(z_opt) - 1
    """,
    examples=Examples(_trials, _measure),
)
