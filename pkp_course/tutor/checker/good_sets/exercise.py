"""An exercise that asks for a good set, and simple questions about its trials."""

from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache
from typing import Any

from pkp_course.drawing import Picture
from pkp_course.drawing.subsets import all_subsets
from pkp_course.tutor.checker.answers import as_lists, numbers_in, sorted_items
from pkp_course.tutor.checker.pictures import sets_compared
from pkp_course.tutor.checker.runner import FunctionExercise
from pkp_course.tutor.checker.student_function import StudentFunction, Trial
from pkp_course.tutor.trials.search import item_numbers
from pkp_course.tutor.trials.shortfall import optimum, shortfall
from pkp_teach.model.digits import as_set
from pkp_teach.model.instance import Instance

_EXACT_SOLVERS = ("solve", "brute_force", "dp_by_weights")

# `has_no_ties` lists every subset, so it says yes only to inputs as small as the random ones.
_MOST_PLAIN_ITEMS = 7
_LARGEST_PLAIN_PROFIT = 9999


def good_set_exercise(ratio: Fraction, **parts: Any) -> FunctionExercise:
    """The exercise that asks for a set worth at least `ratio` times the optimum.

    The student's function takes (profits, weights, capacity), and returns item numbers.
    `parts` are further fields of the `FunctionExercise`, such as its `mistakes`.
    """

    wanted = "an optimal set" if ratio == 1 else f"a set that fits and is worth at least {ratio} of the optimum"

    def objection(answer: object, **lists: Any) -> str:
        instance = Instance(**lists)
        reason = shortfall(instance, answer, ratio)
        if not reason:
            return ""
        returned = as_set(sorted(item_numbers(answer, instance.n)))
        return f"Your code returned {returned}, but it should return {wanted}. {reason}"

    exercise = FunctionExercise(
        calls=as_lists,
        expected=_best_set,
        objection=objection,
        gist=sorted_items,
        plain=has_no_ties,
        figure=_beside_an_optimum,
    )
    return replace(exercise, **parts)


def _best_set(**lists: Any) -> list[int]:
    return list(optimum(Instance(**lists)).items)


def _beside_an_optimum(answer: object, right: list[int], **lists: Any) -> Picture | None:
    """A picture of the student's set beside an optimal one."""
    instance = Instance(**lists)
    return sets_compared(instance, {"Your set": item_numbers(answer, instance.n), "Optimal set": right})


def has_no_ties(profits: list[int], **_: object) -> bool:
    """Whether the input is small, and no two of its sets have products of the same size."""
    sizes = tuple(abs(p) for p in profits)
    if len(sizes) > _MOST_PLAIN_ITEMS or max(sizes) > _LARGEST_PLAIN_PROFIT:
        return False
    if min(sizes) <= 1 or len(set(sizes)) < len(sizes):  # These ties are quick to see.
        return False
    return _all_products_differ(sizes)


@lru_cache(maxsize=2048)
def _all_products_differ(sizes: tuple[int, ...]) -> bool:
    subsets = all_subsets(Instance(profits=sizes, weights=sizes, capacity=0))  # Only the profits matter.
    products = {subset.product for subset in subsets}
    return len(products) == len(subsets)


def trial_on(student: StudentFunction, instance: Instance, limit: int | None = None) -> Trial:
    """The trial of the student's function on this instance."""
    arguments = as_lists(instance)[0]
    return student.ask(arguments, limit)


def called(trial: Trial, names: Iterable[str] = _EXACT_SOLVERS) -> str:
    """The first of these functions of `pkp_teach` that the student's code called in the trial, or ""."""
    for name in names:
        for full_name in trial.called:
            if full_name.startswith("pkp_teach.") and full_name.endswith(f".{name}"):
                return name
    return ""


def overweight(trial: Trial) -> bool:
    """Whether the set that was returned weighs more than the capacity."""
    weights = trial.arguments["weights"]
    weight = sum(weights[j - 1] for j in numbers_in(trial.answer))
    return bool(weight > trial.arguments["capacity"])
