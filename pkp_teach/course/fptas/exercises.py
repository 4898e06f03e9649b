"""The exercises of chapter 04."""

from collections.abc import Mapping
from fractions import Fraction
from math import inf
from typing import Any

from ...algorithms.fptas import next_row, scale, scaling_factor
from ...algorithms.table import MINUS, PLUS, Row
from ...model.checks import quoted
from ...model.digits import pretty
from ...model.instance import Instance
from ...solvers import fptas, solve
from ...trials.generators import Dice
from ...trials.search import wrong_type
from ...trials.steps import Fault
from ..kit.answers import integers, pair
from ..kit.question import Question, cell_question
from ..kit.runner import Arguments, Checker, FunctionExercise, construction
from ..kit.verdict import Verdict


def minus_table_matters(instance: Instance) -> Verdict:
    best = solve(instance).value
    without = solve(Instance([max(p, 0) for p in instance.profits], instance.weights, instance.capacity)).value
    found = f"Without W⁻ no negative item is ever packed, and the best value is {pretty(without)}"
    if without == best:
        return Verdict(False, f"{found}, which is the optimum anyway. Make a negative pair worth packing.")
    return Verdict(True, f"{found}; the optimum is {pretty(best)}.")


def _scaling_calls(instance: Instance) -> list[Arguments]:
    return [{"profits": list(instance.profits), "eps": Fraction(eps)} for eps in ("1/2", "3/10", "1/20")]


def _scaled(profits: list[int], eps: Fraction) -> list[int]:
    return list(scale(profits, scaling_factor(len(profits), eps)))


def _judge_scaled(answer: object, profits: list[int], eps: Fraction) -> str:
    given, right = integers(answer, len(profits), "scaled profit"), _scaled(profits, eps)
    for j, (x, y) in enumerate(zip(given, right, strict=True), 1):
        if x != y:
            hint = " Off by one: round down, and beware of floats next to a whole number." * (abs(x - y) == 1)
            return f"With K = {scaling_factor(len(profits), eps)}, item {j} gets {y}, not {quoted(x)}.{hint}"
    return ""


def _recurrence_calls(instance: Instance) -> list[Arguments]:
    *earlier, last = zip(instance.profits, instance.weights, scale(instance.profits, Fraction(1)), strict=True)
    row: Row = {PLUS: {0: 0}, MINUS: {}}
    for item in earlier:
        row = next_row(row, *item)
    return [{"plus": row[PLUS], "minus": row[MINUS], "p": last[0], "w": last[1], "scaled": last[2]}]


def _next_rows(plus: dict[int, int], minus: dict[int, int], p: int, w: int, scaled: int) -> tuple[dict[int, int], ...]:
    return tuple(next_row({PLUS: plus, MINUS: minus}, p, w, scaled).values())


def _judge_rows(answer: object, **arguments: Any) -> str:
    given = pair(answer, "a pair of dictionaries (plus, minus)")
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


def fptas_cell(dice: Dice) -> Question:
    how = "Add the weight {gain} to the second and keep the smaller."
    return cell_question(dice, "W", lambda instance: fptas(instance, "1/2", trace=True, K=Fraction(1)).trace, how)


CHECKERS: dict[str, Checker] = {
    "minus_table_matters": construction(minus_table_matters),
    "scaled": FunctionExercise(
        _scaling_calls, _scaled, _judge_scaled, [Instance([2] * 7, [1] * 7, 1), Instance([2**60 - 1], [1], 1)]
    ),
    "next_rows": FunctionExercise(_recurrence_calls, _next_rows, _judge_rows),
}
QUESTIONS = {"fptas_cell": fptas_cell}
