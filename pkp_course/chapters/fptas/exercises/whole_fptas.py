"""Exercise 4.7: write the whole FPTAS, as `whole_fptas(profits, weights, capacity, eps)`.

The check judges what a scheme must do, and not how it does it. It has three stages:

1. Small inputs show whether the tables and the traceback are right (`shared/scheme_inputs.py`).
2. Growing inputs show whether the time is polynomial (`chapters/shared/polynomial_time.py`).
3. Hard inputs show whether K is small enough (`shared/scheme_inputs.py`).

The known mistakes are in `shared/scheme_mistakes.py`.
"""

from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import Any

from pkp_course.chapters.fptas.shared.scheme_inputs import call, failure_on_hard_inputs, is_clear, small_instances
from pkp_course.chapters.fptas.shared.scheme_mistakes import MISTAKES, solver_called
from pkp_course.chapters.fptas.shared.scheme_model import whole_fptas
from pkp_course.chapters.shared.polynomial_time import failure_on_large_inputs
from pkp_course.drawing import Picture
from pkp_course.tutor.checker import Arguments, FunctionExercise, StudentFunction, Trial
from pkp_course.tutor.checker.answers import sorted_items
from pkp_course.tutor.checker.pictures import sets_compared
from pkp_course.tutor.trials.search import item_numbers
from pkp_course.tutor.trials.shortfall import optimum, shortfall
from pkp_teach.model.digits import pretty
from pkp_teach.model.instance import Instance

_EPS_FOR_LARGE_INPUTS = Fraction(1, 2)


def _calls(instance: Instance) -> list[Arguments]:
    """The arguments with which the student's function is called for this instance."""
    return [call(instance)]


def _optimal_set(eps: Fraction, **lists: Any) -> list[int]:
    return list(optimum(Instance(**lists)).items)


def _objection(answer: object, eps: Fraction, **lists: Any) -> str:
    """Why the answer breaks the guarantee, or ""."""
    reason = shortfall(Instance(**lists), answer, 1 - eps)
    if "a share of" in reason:
        return f"{reason} The share should be at least 1 − ε = {pretty(1 - eps)}."
    return reason


def _objection_to_the_method(student: StudentFunction) -> Trial | None:
    """A trial that shows the function not to be an FPTAS of the student's own, or None."""
    failure = _call_of_a_solver(student)
    if failure is None:
        failure = failure_on_large_inputs(student, partial(call, eps=_EPS_FOR_LARGE_INPUTS))
    if failure is None:
        failure = failure_on_hard_inputs(student)
    if failure is None:
        failure = _call_of_a_solver(student)  # It may call one only on the larger inputs.
    return failure


def _call_of_a_solver(student: StudentFunction) -> Trial | None:
    """The first trial in which the student's code called a solver of the package, as a failure."""
    for trial in student.trials.values():
        solver = solver_called(trial)
        if solver:
            return replace(trial, reason=f"It calls pkp.{solver}.")
    return None


def _picture(answer: object, right: list[int], eps: Fraction, **lists: Any) -> Picture | None:
    """The student's set beside an optimal one."""
    instance = Instance(**lists)
    return sets_compared(instance, {"Your set": item_numbers(answer, instance.n), "An optimal set": right})


check = FunctionExercise(
    _calls,
    _optimal_set,
    _objection,
    instances=small_instances,
    mistakes=MISTAKES,
    model=whole_fptas,
    gist=sorted_items,
    plain=is_clear,
    method=_objection_to_the_method,
    figure=_picture,
)
