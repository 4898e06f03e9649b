"""Exercises that ask for a function. The package's own algorithms supply the right answers."""

from collections.abc import Mapping
from fractions import Fraction
from itertools import pairwise
from math import inf, isqrt, prod
from typing import Any

from ...algorithms.by_profits import next_row
from ...algorithms.exact import solve
from ...algorithms.greedy import efficiency_order
from ...algorithms.preprocessing import preprocess
from ...algorithms.reduction import reduce_product_partition
from ...algorithms.scaling import scale, scaling_factor
from ...algorithms.table import MINUS, PLUS, Row
from ...model.checks import quoted, whole_numbers
from ...model.instance import Instance
from ...model.logs import compare_logs
from ..finder import shortfall
from ..search import Fault, item_numbers, wrong_type
from .runner import Arguments, FunctionExercise


def _lists(instance: Instance) -> list[Arguments]:
    return [{"profits": list(instance.profits), "weights": list(instance.weights), "capacity": instance.capacity}]


def _integers(answer: Any, count: int, what: str) -> tuple[int, ...]:
    try:
        values = whole_numbers(answer, what)
    except ValueError:
        raise Fault(wrong_type(answer, f"a list of integers, one {what} per item")) from None
    if len(values) != count:
        raise Fault(f"It returned {len(values)} {what}s for {count} items.")
    return values


def _pair(answer: Any, wanted: str) -> tuple[Any, Any]:
    if not isinstance(answer, tuple | list) or len(answer) != 2:
        raise Fault(wrong_type(answer, wanted))
    return answer[0], answer[1]


# Rule (c)


def _lonely(**lists: Any) -> list[int]:
    return [j for j in preprocess(Instance(**lists)).dropped if lists["profits"][j - 1] < 0]


def _judge_lonely(answer: object, **lists: Any) -> str:
    given, right = set(item_numbers(answer, len(lists["profits"]))), set(_lonely(**lists))
    if right - given:
        return f"Item {min(right - given)} is missing: no other negative item fits with it."
    if given - right:
        return f"Item {min(given - right)} does not belong: it is positive, or has a partner within the capacity."
    return ""


# An optimal set, or one within a ratio


def _best(**lists: Any) -> list[int]:
    return list(solve(Instance(**lists)).items)


def _within(ratio: Fraction) -> FunctionExercise:
    # A crumb that blocks the last big item. Random instances rarely catch a greedy that first guesses a few items.
    crumbs = [Instance([2] + [1000] * m, [1] + [10] * m, 10 * m) for m in range(2, 8)]
    return FunctionExercise(_lists, _best, lambda answer, **lists: shortfall(Instance(**lists), answer, ratio), crumbs)


# The reduction


def _small_squares(instance: Instance) -> list[Arguments]:
    """The profits as small numbers from 2 up, with one more if that makes their product a square."""
    a = [2 + (abs(p) - 1) % 11 for p in instance.profits[:4]]
    total = prod(a)
    completion = next(k for k in range(1, total + 1) if isqrt(total * k) ** 2 == total * k)
    return [{"a": a + [completion] * (completion > 1)}] if total * completion < 10**5 else []


def _knapsack(a: list[int]) -> tuple[list[int], int]:
    instance = reduce_product_partition(a).instance
    assert instance is not None
    return list(instance.weights), instance.capacity


def _judge_knapsack(answer: object, a: list[int]) -> str:
    weights, capacity = _pair(answer, "a pair (weights, capacity)")
    right_weights, right_capacity = _knapsack(a)
    if list(_integers(weights, len(a), "weight")) != right_weights:
        return f"The weights differ. Here M is {reduce_product_partition(a).M}, and each weight rounds down."
    if not isinstance(capacity, int | float) and not hasattr(capacity, "__index__"):
        raise Fault(f"The capacity is {quoted(capacity)}, not an integer.")
    return "" if capacity == right_capacity else "The weights are right, but C is M log T rounded up."


# The scaling


def _scaling_calls(instance: Instance) -> list[Arguments]:
    return [{"profits": list(instance.profits), "eps": Fraction(eps)} for eps in ("1/2", "3/10", "1/20")]


def _scaled(profits: list[int], eps: Fraction) -> list[int]:
    return list(scale(profits, scaling_factor(len(profits), eps)))


def _judge_scaled(answer: object, profits: list[int], eps: Fraction) -> str:
    given, right = _integers(answer, len(profits), "scaled profit"), _scaled(profits, eps)
    for j, (x, y) in enumerate(zip(given, right, strict=True), 1):
        if x != y:
            hint = " Off by one: round down, and beware of floats next to a whole number." * (abs(x - y) == 1)
            return f"With K = {scaling_factor(len(profits), eps)}, item {j} gets {y}, not {quoted(x)}.{hint}"
    return ""


# The recurrence


def _recurrence_calls(instance: Instance) -> list[Arguments]:
    *earlier, last = zip(instance.profits, instance.weights, scale(instance.profits, Fraction(1)), strict=True)
    row: Row = {PLUS: {0: 0}, MINUS: {}}
    for item in earlier:
        row = next_row(row, *item)
    return [{"plus": row[PLUS], "minus": row[MINUS], "p": last[0], "w": last[1], "scaled": last[2]}]


def _next_rows(plus: dict[int, int], minus: dict[int, int], p: int, w: int, scaled: int) -> tuple[dict[int, int], ...]:
    return tuple(next_row({PLUS: plus, MINUS: minus}, p, w, scaled).values())


def _judge_rows(answer: object, **arguments: Any) -> str:
    given = _pair(answer, "a pair of dictionaries (plus, minus)")
    for name, cells, right in zip(("W⁺", "W⁻"), given, _next_rows(**arguments), strict=True):
        if not isinstance(cells, Mapping) or not all(hasattr(x, "__float__") for x in cells.values()):
            raise Fault(wrong_type(cells, f"a dictionary from columns to weights for {name}"))
        for column in [*right, *cells]:
            if cells.get(column, inf) != right.get(column, inf):
                table = "the same table" if arguments["p"] > 0 else "the other table"
                return (
                    f"{name}({quoted(column)}) should be {quoted(right.get(column, inf))}, not "
                    f"{quoted(cells.get(column, inf))}: the smaller of the old cell and w plus a cell of {table}."
                )
    return ""


# The greedy order


def _order(profits: list[int], weights: list[int]) -> list[int]:
    return list(efficiency_order(dict(enumerate(profits, 1)), dict(enumerate(weights, 1))))


def _judge_order(answer: object, profits: list[int], weights: list[int]) -> str:
    order = item_numbers(answer, len(profits))
    if len(order) < len(profits):
        return "It leaves out an item."
    for i, j in pairwise(order):
        (p_i, w_i), (p_j, w_j) = ((abs(profits[k - 1]), weights[k - 1]) for k in (i, j))
        if compare_logs(w_j, p_i, w_i, p_j) < 0:
            hint = " Floats cannot tell these two apart." * (p_i > 10**12)
            return f"Item {j} must come before item {i}: log {p_j} / {w_j} is more than log {p_i} / {w_i}.{hint}"
    return ""


IMPLEMENT = {
    "lonely_items": FunctionExercise(_lists, _lonely, _judge_lonely),
    "best_set": _within(Fraction(1)),
    "knapsack_for": FunctionExercise(_small_squares, _knapsack, _judge_knapsack),
    "scaled": FunctionExercise(
        _scaling_calls, _scaled, _judge_scaled, [Instance([2] * 7, [1] * 7, 1), Instance([2**60 - 1], [1], 1)]
    ),
    "next_rows": FunctionExercise(_recurrence_calls, _next_rows, _judge_rows),
    "greedy_order": FunctionExercise(
        lambda instance: [{"profits": list(instance.profits), "weights": list(instance.weights)}],
        _order,
        _judge_order,
        [Instance([10**17, 10 ** (17 * w) + off], [1, w], 1) for w in (1, 2) for off in (-1, 1)],
    ),
    "at_least_half": _within(Fraction(1, 2)),
}
