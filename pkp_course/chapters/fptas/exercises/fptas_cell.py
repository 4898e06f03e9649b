"""Exercise 4.1: predict one cell of the FPTAS's tables.

`chapters/shared/cell_question.py` makes the question. This file has what is special to the FPTAS.
"""

from fractions import Fraction
from math import inf

from pkp_course.chapters.shared.cell_question import CellQuestion
from pkp_course.chapters.shared.cell_recurrence import Item, always_pack
from pkp_course.tutor.checker import Mistake
from pkp_course.tutor.checker.lessons import TABLES
from pkp_course.tutor.predictions.question import instance_kept_whole
from pkp_teach.model.instance import Instance
from pkp_teach.model.trace import Step
from pkp_teach.solvers import fptas

_ITEMS = 4
_SIZES = (2, 4, 8)  # With K = 1, their scaled profits are exactly 1, 2 and 3.


def _trace(instance: Instance) -> tuple[Step, ...]:
    return fptas(instance, "1/2", trace=True, K=Fraction(1)).trace  # As K is given, ε has no effect.


def _add_scaled_profit(start: float, item: Item) -> float:
    return start + item.shift


def _add_profit(start: float, item: Item) -> float:
    return start + abs(item.p)


def _back_by_weight(column: int, item: Item) -> int:
    """A wrong column to read: w to the left, as in the table over weights."""
    return column - item.w


# Each dictionary is one way to make a mistake. It replaces parts of the `Recurrence` in `cell_recurrence.py`.
_MISTAKES = [
    Mistake(
        "adds the profit to a weight",
        "Your answer is what you get by adding the profit. You should add the weight, because a cell contains a "
        "weight. The scaled profit only gives the column.",
        TABLES,
        {"pack": _add_scaled_profit, "choose": always_pack},
        {"pack": _add_scaled_profit, "choose": always_pack, "origin": _back_by_weight},
        {"pack": _add_profit, "choose": always_pack},
        {"pack": _add_profit, "choose": always_pack, "origin": _back_by_weight},
    ),
    Mistake(
        "multiplies the weights",
        "Your answer is what you get by multiplying, as in the table over weights. You should add, because these "
        "cells contain weights.",
        TABLES,
        {"pack": lambda start, item: start * item.w, "choose": always_pack},
        {"pack": lambda start, item: start * abs(item.p), "choose": always_pack},
    ),
    Mistake(
        "a profit in the table",
        "Your answer is the scaled profit of the sets, or their product. The column stands for those. The entry "
        "should be a weight.",
        TABLES,
        {"written": lambda sign, column: column},
        {"written": lambda sign, column: 2**column},
        {"written": lambda sign, column: sign * 2**column},
    ),
]

ask = CellQuestion(
    letter="W",
    first=lambda dice: instance_kept_whole(dice, _ITEMS, _SIZES),
    later=lambda dice: instance_kept_whole(dice, _ITEMS, _SIZES, unit=12),
    run=_trace,
    empty=inf,
    pack=lambda start, item: start + item.gain,
    better=min,
    how="Add the weight {gain} to the second entry, and keep the smaller.",
    lesson=TABLES,
    slips=_MISTAKES,
).question()
