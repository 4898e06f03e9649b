"""Exercise 3.1: write the reduction, as a function from the numbers to the weights and the capacity."""

from math import isqrt, prod
from numbers import Number
from typing import Any

from pkp_course.chapters.hardness.shared.knapsack_for_mistakes import (
    MISTAKES,
    exact_reduction,
    is_safe_for_floats,
    model_solution,
    right_knapsack,
    target_of,
)
from pkp_course.drawing import Picture
from pkp_course.tutor.checker import Arguments, FunctionExercise, integers, pair
from pkp_course.tutor.checker.pictures import lengths_compared
from pkp_course.tutor.trials.counting import Fault
from pkp_teach.model.checks import quoted
from pkp_teach.model.instance import Instance

_MOST_NUMBERS = 4
_PRODUCT_LIMIT = 10**4  # Below it, M is small enough for a solution in floats to be right.
_DECIMALS_COMPARED = 4  # Two formulas in floats may differ in later ones.


def _small_square(instance: Instance) -> list[Arguments]:
    """The profits as numbers from 2 to 12, with one more if that makes their product a square.

    The list holds one call of the student's function, or none if the product is too large.
    """
    a = [2 + (abs(p) - 1) % 11 for p in instance.profits[:_MOST_NUMBERS]]
    completion = _square_free_part(prod(a))
    if completion > 1:
        a.append(completion)
    if prod(a) >= _PRODUCT_LIMIT:
        return []
    return [{"a": a}]


def _square_free_part(number: int) -> int:
    """The smallest factor that turns the number into a square."""
    for root in range(2, isqrt(number) + 1):
        while number % root**2 == 0:
            number //= root**2
    return number


def _objection(answer: object, a: list[int]) -> str:
    """Why the answer is wrong, or "" if it is right."""
    weights, capacity = pair(answer, "a pair (weights, capacity)")
    right_weights, right_capacity = right_knapsack(a)
    given_weights = list(integers(weights, len(a), "weight"))
    if given_weights != right_weights:
        return (
            f"Your code gives the weights {quoted(given_weights)}. "
            f"With T = {target_of(a)} and M = {exact_reduction(tuple(a)).M}, they should be {right_weights}."
        )
    if not isinstance(capacity, Number) and not hasattr(capacity, "__index__"):
        raise Fault(f"Your code gives the capacity {quoted(capacity)}. It should be an integer.")
    if capacity == right_capacity:
        return ""
    return f"Your weights are right, but your capacity is {quoted(capacity)}. It should be {right_capacity}."


def _gist(answer: Any) -> list[float]:
    """What is compared with the answer of a wrong model."""
    weights, capacity = answer
    return [round(number, _DECIMALS_COMPARED) for number in (*weights, capacity)]


def _draw(answer: Any, right: tuple[list[int], int], a: list[int]) -> Picture:
    """The student's weights and capacity beside the right ones."""
    labels = [f"weight for {number}" for number in a]
    labels.append(f"capacity for T = {target_of(a)}")
    given = integers([*answer[0], answer[1]], len(labels), "number")
    right_weights, right_capacity = right
    return lengths_compared(labels, given, [*right_weights, right_capacity])


check = FunctionExercise(
    calls=_small_square,
    expected=right_knapsack,
    objection=_objection,
    mistakes=MISTAKES,
    model=model_solution,
    gist=_gist,
    plain=is_safe_for_floats,
    figure=_draw,
    own_work=("reduce_product_partition",),
)
