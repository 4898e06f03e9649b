"""Exercise 4.4: write `next_rows(plus, minus, p, w, scaled)`, which gives the next row of both tables.

The right answer is in `shared/next_rows_model.py`, and the known mistakes are in `shared/next_rows_mistakes.py`.
"""

from collections.abc import Mapping
from fractions import Fraction
from math import inf
from typing import Any

from pkp_course.chapters.fptas.shared.next_rows_mistakes import MISTAKES
from pkp_course.chapters.fptas.shared.next_rows_model import Cells, finite_cells, next_rows
from pkp_course.drawing import Picture
from pkp_course.tutor.checker import Arguments, FunctionExercise, pair
from pkp_course.tutor.checker.pictures import cells_compared
from pkp_course.tutor.trials.counting import Fault
from pkp_course.tutor.trials.search import wrong_type
from pkp_teach.algorithms.fptas import scale
from pkp_teach.model.checks import quoted
from pkp_teach.model.digits import pretty
from pkp_teach.model.instance import Instance


def _calls(instance: Instance) -> list[Arguments]:
    """The arguments to try: the last item, and the row that the items before it have made."""
    # The task has no capacity, so the capacity serves to pick a finer K for one instance in four.
    K = Fraction(1, 2) if instance.capacity % 4 == 0 else Fraction(1)
    items = list(zip(instance.profits, instance.weights, scale(instance.profits, K), strict=True))

    plus: Cells = {0: 0}
    minus: Cells = {}
    for p, w, scaled in items[:-1]:
        plus, minus = next_rows(plus, minus, p, w, scaled)

    p, w, scaled = items[-1]
    return [{"plus": _in_order(plus), "minus": _in_order(minus), "p": p, "w": w, "scaled": scaled}]


def _in_order(cells: Cells) -> Cells:
    """The cells, sorted by column."""
    return dict(sorted(cells.items()))


def _objection(answer: object, **arguments: Any) -> str:
    """Why the answer is wrong, or "" if it is right."""
    given = pair(answer, "a pair of dictionaries (plus, minus)")
    for name, cells, right in zip(("W⁺", "W⁻"), given, next_rows(**arguments), strict=True):
        if not isinstance(cells, Mapping) or not all(_is_number(entry) for entry in cells.values()):
            raise Fault(wrong_type(cells, f"a dictionary from columns to weights for {name}"))
        for column in [*right, *cells]:
            given_entry = cells.get(column, inf)
            right_entry = right.get(column, inf)
            if given_entry != right_entry:
                cell = f"{name}({quoted(column)})"
                return f"Your code gives {cell} = {_written(given_entry)}. It should be {_written(right_entry)}."
    return ""


def _is_number(entry: object) -> bool:
    return hasattr(entry, "__float__")


def _written(entry: float) -> str:
    """An entry of the student's table, as text for a message."""
    return pretty(entry) if entry == inf else quoted(entry)


def _picture(answer: Any, right: tuple[Cells, Cells], plus: Cells, minus: Cells, **item: int) -> Picture:
    """The student's rows beside the row above and the right rows."""
    return cells_compared({"row above": (plus, minus), "yours": finite_cells(answer), "right": right})


check = FunctionExercise(
    _calls,
    next_rows,
    _objection,
    mistakes=MISTAKES,
    gist=finite_cells,
    figure=_picture,
    own_work=("next_row", "next_rows", "fill"),
    may_change_input=False,
)
