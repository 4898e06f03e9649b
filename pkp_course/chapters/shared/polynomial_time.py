"""The test that a student's function takes polynomial time, for exercises 4.7 and 6.2.

No single limit on steps can decide this. On 40 items, the paper's full tables take more steps than meet in
the middle does. So the function is compared with itself. It gets two series of inputs:

1. The weights get larger, and all else stays the same. The work of a scheme does not grow.
2. The number of items gets larger. The work of a scheme grows no faster than a small power of n.

Each input is only a little larger than the one before. So a method that is not polynomial is stopped
before it has used much time or memory.
"""

import tracemalloc
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from pkp_course.tutor.checker import Arguments, Evidence, Mistake, StudentFunction, TooSlow, Trial
from pkp_course.tutor.checker.lessons import RUNNING_TIME, WORK
from pkp_course.tutor.trials.search import item_numbers
from pkp_teach.model.instance import Instance, value_of
from pkp_teach.model.limits import MAX_STUDENT_STEPS
from pkp_teach.model.random_instances import Dice

# So much work is never held against a function.
LITTLE_WORK = 300_000
# A library such as numpy can fill a large array in one step. So memory counts as work too.
_BYTES_PER_STEP = 32
_STEPS_WITH_MEMORY_WATCHED = 4_000

# All sums of weights stay below 2⁵³, so they are exact even as floats.
_WEIGHT_SIZES = (10, 10**4, 10**5, 10**6, 10**7, 10**14)
_MOST_GROWTH_WITH_WEIGHTS = 4

_ITEM_COUNTS = (2, 3, 4, 6, 8, 10, 12, 16, 20, 24, 28, 32, 36, 40)
_HIGHEST_POWER_OF_N = 6  # The paper's tables need n⁴. The rest is room for a smaller K.
_COMMON_PROFIT = 10**15
_COMMON_WEIGHT = 10**13
_LARGEST_DIFFERENCE = 10**6

# Makes the input of the student's function from an instance.
Call = Callable[[Instance], Arguments]


class Measured(NamedTuple):
    """A trial and its work: the steps, plus one step for every few bytes of memory."""

    trial: Trial
    work: int


@dataclass(frozen=True)
class _TooMuchWork(Trial):
    """A trial that took more work than a scheme needs. `grows_with` is "weights", "profits" or "items"."""

    grows_with: str = ""

    @property
    def gave_up(self) -> bool:
        return True


def measured(student: StudentFunction, arguments: Arguments, limit: int) -> Measured:
    """Call the function with this limit on its steps, and measure its work."""
    memory = _bytes_used(student, arguments)
    trial = student.ask(arguments, limit)
    return Measured(trial, trial.steps + memory // _BYTES_PER_STEP)


def _bytes_used(student: StudentFunction, arguments: Arguments) -> int:
    """The most memory that the function uses in its first steps. To watch all steps would make them slow."""
    was_tracing = tracemalloc.is_tracing()
    if not was_tracing:
        tracemalloc.start()
    try:
        tracemalloc.reset_peak()
        bytes_before, _ = tracemalloc.get_traced_memory()
        student.run(arguments, _STEPS_WITH_MEMORY_WATCHED)
        _, most_bytes = tracemalloc.get_traced_memory()
    finally:
        if not was_tracing:
            tracemalloc.stop()
    return most_bytes - bytes_before


def _heavy_items(size: int) -> Instance:
    """Three items with weights near `size`. Items 1 and 3 fit exactly, and items 2 and 3 are too heavy by 1."""
    return Instance(profits=[2, 8, 32], weights=[size + 1, size + 2, size + 3], capacity=2 * size + 4)


def _similar_items(n: int) -> Instance:
    """n items that are nearly equal, of which any n // 2 fit. Every second item is negative.

    A scheme rounds all these profits alike, so it reaches few cells even with a very small K.
    An exact method meets a new weight and a new product in nearly every set, and the heavier set is
    the better one. Room for half an item is left over, so the fractional bound cuts off no branch.
    """
    dice = Dice(0)
    differences = [dice.roll(1, _LARGEST_DIFFERENCE) for _ in range(n)]
    profits = [_COMMON_PROFIT + difference for difference in differences]
    for index in range(1, n, 2):
        profits[index] = -profits[index]
    weights = [_COMMON_WEIGHT + difference for difference in differences]
    return Instance(profits, weights, capacity=(n // 2) * _COMMON_WEIGHT + _COMMON_WEIGHT // 2)


def failure_on_large_inputs(student: StudentFunction, call: Call) -> Trial | None:
    """A trial in which the function takes too much work, or gives a wrong answer. None if there is none."""
    failure = _failure_on_large_weights(student, call)
    if failure is None:
        failure = _failure_on_many_items(_with_quick_objection(student), call)
    return failure


def _with_quick_objection(student: StudentFunction) -> StudentFunction:
    """The optimum of `_similar_items` takes long to find. But every even set of n // 2 items is close enough."""

    def objection(answer: object, **arguments: Any) -> str:
        instance = Instance(arguments["profits"], arguments["weights"], arguments["capacity"])
        items = item_numbers(answer, instance.n)
        if len(items) == instance.n // 2 and value_of(instance, items) > 0:
            return ""
        return student.objection(answer, **arguments)

    return replace(student, objection=objection)


def _failure_on_large_weights(student: StudentFunction, call: Call) -> Trial | None:
    """A failing trial, if the code is wrong on larger weights or its work grows with them."""
    smallest, *larger = _WEIGHT_SIZES
    first = measured(student, call(_heavy_items(smallest)), MAX_STUDENT_STEPS)
    if first.trial.gave_up:
        return _too_much(first, "profits")
    if first.trial.reason:
        return first.trial

    allowed = max(LITTLE_WORK, _MOST_GROWTH_WITH_WEIGHTS * first.work)
    for size in larger:
        run = measured(student, call(_heavy_items(size)), allowed)
        if run.trial.gave_up or run.work > allowed:
            return _too_much(run, "weights", f"With weights near {smallest}, it took {first.trial.steps:,} steps.")
        if run.trial.reason:
            return run.trial
    return None


def _failure_on_many_items(student: StudentFunction, call: Call) -> Trial | None:
    """A failing trial, if the code is wrong on more items or its work grows too fast."""
    fewer, *larger = _ITEM_COUNTS
    before = measured(student, call(_similar_items(fewer)), MAX_STUDENT_STEPS)
    if before.trial.gave_up:
        return _too_much(before, "profits")
    if before.trial.reason:
        return before.trial

    for n in larger:
        growth = (n / fewer) ** _HIGHEST_POWER_OF_N
        allowed = max(LITTLE_WORK, round(growth * before.work))
        run = measured(student, call(_similar_items(n)), allowed)
        if run.trial.gave_up or run.work > allowed:
            return _too_much(run, "items", f"This input has {n} items. On {fewer}, it needed far less.")
        if run.trial.reason:
            return run.trial
        if run.work > LITTLE_WORK:
            # Much work that grows slowly: these are full tables. More items would only take long.
            return None
        before = run
        fewer = n
    return None


def _too_much(run: Measured, grows_with: str, comparison: str = "") -> Trial:
    """The trial as a failure, with a reason that says what was measured."""
    trial = run.trial
    if trial.gave_up:
        seen = trial.reason
    else:
        megabytes = (run.work - trial.steps) * _BYTES_PER_STEP / 10**6
        seen = f"It took {trial.steps:,} steps and {megabytes:.0f} MB of memory."
    fields: dict[str, Any] = vars(trial) | {"reason": f"{seen} {comparison}".strip()}
    return _TooMuchWork(**fields, grows_with=grows_with)


def _work_grows_with(cause: str) -> TooSlow:
    """The rule that the work grows too fast with the "weights", the "profits" or the "items"."""

    def test(seen: Evidence) -> bool:
        return isinstance(seen.shown, _TooMuchWork) and seen.shown.grows_with == cause

    return TooSlow(test)


_GROWS_WITH_WEIGHTS = (
    "Your code's work grows with the weights, as in a table with a column for each weight. That is only "
    "pseudo-polynomial. The columns should be scaled profits, and the weights should be the entries."
)
GROWS_WITH_PROFITS = (
    "Your code needs too much work for very few items. Does it have a column for each product, or for each sum of "
    "profits? The columns should be sums of rounded logarithms. If they are, take a larger K: ε/n is small enough."
)
_GROWS_WITH_ITEMS = (
    "Your code's work grows exponentially with the number of items. That happens if it searches through sets, "
    "or keeps a set for each weight or each product. It should keep only the lightest set for each scaled profit "
    "and parity."
)

NOT_POLYNOMIAL = [
    Mistake("the work grows with the weights", _GROWS_WITH_WEIGHTS, WORK, _work_grows_with("weights")),
    Mistake("the work grows with the profits", GROWS_WITH_PROFITS, RUNNING_TIME, _work_grows_with("profits")),
    Mistake("the work grows exponentially", _GROWS_WITH_ITEMS, RUNNING_TIME, _work_grows_with("items")),
]
