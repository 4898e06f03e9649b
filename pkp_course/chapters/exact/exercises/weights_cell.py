"""Exercise 2.1: predict one cell of the table over weights.

The FPTAS has a question of the same form, so chapters/shared/cell_question.py asks it, and knows the mistakes that
can be made in both. Here is what is special to this table.
"""

from pkp_course.chapters.shared.cell_question import CellQuestion
from pkp_course.tutor.checker import Mistake
from pkp_course.tutor.checker.lessons import TABLE
from pkp_course.tutor.predictions.question import instance_kept_whole
from pkp_teach.solvers import dp_by_weights

_ITEM_COUNT = 4

# Each dictionary changes parts of the right recurrence.
_MISTAKES = [
    Mistake(
        "adds the profits",
        "Your answer is what you get by adding the profit, as for the ordinary knapsack problem. You should multiply "
        "by it.",
        TABLE,
        {"pack": lambda start, item: start + item.gain},
        {"pack": lambda start, item: start + item.gain, "choose": lambda leave, packed, _: packed},
        {"pack": lambda start, item: start + item.p, "choose": lambda leave, packed, _: packed},
    ),
    Mistake(
        "multiplies by the weight",
        "Your answer is what you get by multiplying by the weight. You should use the weight only to find the column.",
        TABLE,
        {"pack": lambda start, item: start * item.w},
        {"pack": lambda start, item: start * item.w, "choose": lambda leave, packed, _: packed},
        {"pack": lambda start, item: start * item.w, "origin": lambda column, item: column - item.gain},
    ),
]

_TABLE_OVER_WEIGHTS = CellQuestion(
    letter="V",
    first=lambda dice: instance_kept_whole(dice, _ITEM_COUNT, sizes=(2, 3, 4, 5)),
    later=lambda dice: instance_kept_whole(dice, _ITEM_COUNT, sizes=(5, 7, 9, 11, 13)),
    run=lambda instance: dp_by_weights(instance, trace=True).trace,
    empty=0,
    pack=lambda start, item: start * item.gain,
    better=max,
    how="Multiply the second entry by {gain}, and keep the larger.",
    lesson=TABLE,
    slips=_MISTAKES,
)

ask = _TABLE_OVER_WEIGHTS.question()
