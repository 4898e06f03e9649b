"""Exercise 4.6: write `walk_back`, which goes from the finished tables to the set (lines 6 and 7).

The right answer is in `shared/scheme_model.py`, and most known mistakes are in `shared/traceback_mistakes.py`.
"""

import operator
from fractions import Fraction
from math import inf

from pkp_course.chapters.fptas.shared.scheme_model import Table, fill_tables, walk_back
from pkp_course.chapters.fptas.shared.traceback_mistakes import TRACEBACK_MISTAKES
from pkp_course.drawing import Picture
from pkp_course.tutor.checker import ITEM_NUMBERS, Arguments, FunctionExercise, Mistake, always
from pkp_course.tutor.checker.answers import sorted_items
from pkp_course.tutor.checker.lessons import READ_OFF
from pkp_course.tutor.checker.pictures import sets_compared
from pkp_course.tutor.checker.slips import numbers_in, raised
from pkp_course.tutor.trials.search import item_numbers
from pkp_teach.algorithms.fptas import scale
from pkp_teach.model.digits import as_set
from pkp_teach.model.instance import Instance

_K = Fraction(1)  # The scaled profits stay small enough to follow by hand.


def _calls(instance: Instance) -> list[Arguments]:
    """The arguments with which the student's function is called for this instance."""
    profits = list(instance.profits)
    weights = list(instance.weights)
    scaled_profits = list(scale(profits, _K))
    plus, minus = fill_tables(profits, weights, scaled_profits)
    arguments = {
        "plus": plus,
        "minus": minus,
        "profits": profits,
        "weights": weights,
        "scaled_profits": scaled_profits,
        "capacity": instance.capacity,
    }
    return [arguments]


def _objection(
    answer: object,
    plus: Table,
    minus: Table,
    profits: list[int],
    weights: list[int],
    scaled_profits: list[int],
    capacity: int,
) -> str:
    """Why the answer is wrong, or "". Every set that belongs to the best cell is right."""
    items = item_numbers(answer, len(profits))
    column = sum(scaled_profits[j - 1] for j in items)
    weight = sum(weights[j - 1] for j in items)
    negative_items = [j for j in items if profits[j - 1] < 0]
    parity = "even" if len(negative_items) % 2 == 0 else "odd"

    last_row = plus[-1]
    best = max(each for each in last_row if last_row[each] <= capacity)
    if (column, weight, parity) == (best, last_row[best], "even"):
        return ""
    return (
        f"Your set {as_set(sorted(items))} has the scaled profit {column}, the weight {weight} and {parity} parity. "
        f"It should have the scaled profit {best}, the weight {last_row[best]} and even parity."
    )


def _picture(
    answer: object, right: list[int], profits: list[int], weights: list[int], capacity: int, **_: object
) -> Picture | None:
    """The student's set beside the right one."""
    sets = {"Your set": item_numbers(answer, len(profits)), "The right set": right}
    return sets_compared(Instance(profits, weights, capacity), sets)


_MISTAKES = [
    *TRACEBACK_MISTAKES,
    Mistake(
        "a missing cell is not read as ∞",
        "Your code goes wrong where the cell above is not in its dictionary. Such a cell should count as ∞, so the "
        "two entries differ, and the item is packed.",
        READ_OFF,
        {"above": operator.getitem},
    ),
    Mistake(
        "a lighter set is overlooked",
        "Your code packs an item only if the cell above is ∞. It should also pack it if the cell above has a "
        "larger entry.",
        READ_OFF,
        {"is_packed": lambda current, above: above == inf},
    ),
    *ITEM_NUMBERS,
    Mistake(
        "always the empty set",
        "Your code returns the empty set on every input. It should start in the largest column whose entry is at "
        "most C. A cell that is not in its dictionary should count as ∞.",
        READ_OFF,
        always(lambda answer, **_: not numbers_in(answer)),
    ),
    Mistake(
        "rows and items are counted differently",
        "Your code reads past the end of a list. It should read row j as plus[j], but item j as profits[j - 1].",
        READ_OFF,
        raised(IndexError),
    ),
]

check = FunctionExercise(_calls, walk_back, _objection, mistakes=_MISTAKES, gist=sorted_items, figure=_picture)
