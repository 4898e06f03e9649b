"""Exercise 3.2: find numbers, and an M of 100 or more, for which the reduction says yes without a partition."""

from collections.abc import Iterable, Sequence
from math import prod
from typing import Any

from pkp_course.chapters.hardness.shared.towers_and_knapsack import multiplication
from pkp_course.tutor.checker import Mistake, construction
from pkp_course.tutor.checker.lessons import IDEA, LARGE_M, PROOF
from pkp_course.tutor.checker.mistakes import with_mistakes
from pkp_course.tutor.verdict import Verdict
from pkp_teach.model.checks import quoted, whole_number
from pkp_teach.model.digits import as_set, pretty
from pkp_teach.model.instance import weight_of
from pkp_teach.results import Reduction
from pkp_teach.solvers import reduce_product_partition

_LEAST_M = 100

_NO_PAIR = Mistake(
    "not a pair (numbers, M)",
    "Your answer has the wrong form. It should be a pair (numbers, M), in that order, such as ([2, 8], 100).",
)
_PARTITION = Mistake(
    "a partition exists",
    "Your numbers do have a partition, so yes is the right answer for them. They should have none.",
    LARGE_M,
)
_NO_SQUARE = Mistake(
    "no square",
    "Your numbers have a product that is not a square, so the reduction says no before it uses M. The product should "
    "be a square.",
    IDEA,
)
_SMALL_M = Mistake(
    "M is below 100",
    "Your M is too small. It should be 100 or more.",
    LARGE_M,
)
_SAFE_M = Mistake(
    "M is safe for these numbers",
    "Your M is at least the paper's M for these numbers, so the proof shows that the reduction is right. The target "
    "T should be large compared with M.",
    PROOF,
)
_WIDE_GAP = Mistake(
    "no product is close enough to T",
    "With your numbers, no product is close enough to T, and rounding hides only a few units of weight. Some set "
    "should have a product that is barely above T, as a ratio.",
    LARGE_M,
)


def _judge(answer: Any) -> Verdict:
    if not _is_numbers_and_m(answer):
        return _NO_PAIR.verdict(f"You gave {quoted(answer)}.")
    M = whole_number(answer[1], "M")
    shrunk = reduce_product_partition(answer[0], M)
    honest = reduce_product_partition(shrunk.a)  # With the paper's M.

    groups = honest.partition()
    if groups:
        left, right = groups
        return _failure(_PARTITION, M, f"{_multiplication(honest.a, left)} = {_multiplication(honest.a, right)}.")
    if shrunk.solution is None or shrunk.target is None or honest.M is None:
        return _failure(_NO_SQUARE, M, f"The product is {pretty(prod(honest.a))}.")

    found = f"The optimum is {pretty(shrunk.solution.value)} and the target is {pretty(shrunk.target)}"
    if not shrunk.decide():
        mistake = _SAFE_M if M >= honest.M else _WIDE_GAP
        return _failure(
            mistake, M, f"{found}, so the reduction says no, which is right. {_nearest_miss(shrunk, honest)}"
        )

    wrong_yes = f"{found}, so the reduction says yes, though no partition exists."
    if M < _LEAST_M:
        return _SMALL_M.verdict(f"{wrong_yes} But M is only {M}.")
    return Verdict(True, wrong_yes)


def _is_numbers_and_m(answer: object) -> bool:
    if not isinstance(answer, tuple | list) or len(answer) != 2:
        return False
    numbers, M = answer
    return isinstance(numbers, Iterable) and hasattr(M, "__float__")


def _failure(mistake: Mistake, M: int, seen: str) -> Verdict:
    """A verdict that names the mistake, and also an M that is too small."""
    mistakes = [mistake]
    if M < _LEAST_M:
        mistakes.append(_SMALL_M)
    return with_mistakes(mistakes, Verdict(False, seen))


def _multiplication(a: Sequence[int], positions: Iterable[int]) -> str:
    """The numbers at these positions, written as a product."""
    return multiplication(a[position - 1] for position in positions)


def _nearest_miss(shrunk: Reduction, honest: Reduction) -> str:
    """A sentence on the set whose product is just above T. Both reductions must have built a knapsack."""
    instance = shrunk.instance
    assert instance is not None
    assert honest.solution is not None
    # What the best set below T leaves behind is the nearest one above it.
    nearest = [j for j in range(1, instance.n + 1) if j not in honest.solution.items]
    product = prod(instance.profits[j - 1] for j in nearest)
    positions = [shrunk.positions[j - 1] for j in nearest]
    excess = weight_of(instance, nearest) - instance.capacity
    return (
        f"The nearest product above T is {pretty(product)}, from the items {as_set(positions)}. "
        f"They weigh {pretty(excess)} more than C."
    )


check = construction(_judge, of_instance=False)
