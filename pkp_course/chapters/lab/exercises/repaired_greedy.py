"""Exercise 6.6: build the repaired greedy from its moves. See `shared/repair.py`."""

from dataclasses import replace
from typing import Any

from pkp_course.chapters.lab.shared.move_trials import WITH_MANY_MOVES, sorted_items
from pkp_course.chapters.lab.shared.moves import Numbers
from pkp_course.chapters.lab.shared.repair import RepairRules, value_range
from pkp_course.chapters.lab.shared.repaired_greedy_mistakes import FORBIDDEN_SOLVERS, MISTAKES
from pkp_course.drawing import Picture
from pkp_course.tutor.checker import Arguments, FunctionExercise, StudentFunction, Trial, good_sets
from pkp_course.tutor.checker.answers import as_lists
from pkp_course.tutor.checker.pictures import sets_compared
from pkp_course.tutor.trials.families import PRIMES, crumb
from pkp_course.tutor.trials.search import item_numbers
from pkp_teach.algorithms.examples import example2
from pkp_teach.algorithms.preprocessing import preprocess
from pkp_teach.model.digits import as_set, pretty
from pkp_teach.model.instance import Instance, value_of, weight_of

_MANY_ITEMS = 24

# Only the fallback finds the best pair: the two largest items, two others, or two that fill the knapsack exactly.
_PAIR_WINS = [
    Instance([-9, -8, -2, -3, 5], [9, 9, 1, 1, 4], 10),
    Instance([-11, -29, -97, 5, -2], [1, 3, 12, 4, 5], 16),
    Instance([-1, -97, -11, -29], [2, 7, 6, 4], 9),
    Instance([-31, -11, -29, -37], [4, 1, 10, 10], 13),
    Instance([503, -19, -13, -31, 211], [7, 7, 3, 5, 9], 12),
]
_OPTIMUM_IS_1 = Instance([-1, -1], [1, 1], 2)


def _calls(instance: Instance) -> list[Arguments]:
    """The task promises Assumption 1, so the function gets only the items that preprocessing keeps."""
    ready = preprocess(instance)
    if not ready.kept:
        return []
    return as_lists(ready.instance)


def _model(profits: Numbers, weights: Numbers, capacity: int, **changes: Any) -> list[int]:
    """The right answer, or with `changes` the answer of a student who makes that mistake."""
    return RepairRules(**changes).repair(Instance(profits, weights, capacity))


def _objection(answer: object, profits: Numbers, weights: Numbers, capacity: int) -> str:
    """Why the answer cannot be the repair's, however ties are broken, or "" if it can."""
    instance = Instance(profits, weights, capacity)
    S = item_numbers(answer, instance.n)
    weight = weight_of(instance, S)
    if weight > capacity:
        return f"Your code returned {as_set(S)}, which weighs {weight}. The set should fit into C = {capacity}."

    value = value_of(instance, S)
    least, most = value_range(instance)
    if least <= value <= most:
        return ""
    found = pretty(least) if value < least else f"only {pretty(most)}"
    return f"Your code returned {as_set(S)}, which is worth {pretty(value)}. The repair should find {found}."


def _too_large_to_search() -> Instance:
    """Every fourth item is negative. No two moves cost the same, so `value_range` has no ties to follow."""
    profits = [-prime if k % 4 == 0 else prime for k, prime in enumerate(PRIMES[:_MANY_ITEMS])]
    weights = [10 + 7 * k % _MANY_ITEMS for k in range(_MANY_ITEMS)]  # The numbers from 10 on, mixed.
    return Instance(profits, weights, capacity=sum(weights) // 2)


def _objection_to_the_method(student: StudentFunction) -> Trial | None:
    """A trial that shows the function to search or to call a solver, or None. Its instance is too large to search."""
    trial = good_sets.trial_on(student, _too_large_to_search())
    solver = good_sets.called(trial, FORBIDDEN_SOLVERS)
    if solver:
        return replace(trial, reason=f"Your code calls pkp.{solver}.")
    return trial if trial.reason else None


def _figure(answer: object, right: list[int], profits: Numbers, weights: Numbers, capacity: int) -> Picture | None:
    """The student's set beside the one that the repair finds."""
    instance = Instance(profits, weights, capacity)
    return sets_compared(instance, {"Yours": item_numbers(answer, instance.n), "The repair": right})


check = FunctionExercise(
    _calls,
    _model,
    _objection,
    traps=[example2(10), crumb(3), _OPTIMUM_IS_1, *_PAIR_WINS, *WITH_MANY_MOVES],
    mistakes=MISTAKES,
    gist=sorted_items,
    plain=good_sets.has_no_ties,
    method=_objection_to_the_method,
    figure=_figure,
)
