"""The mistakes in predicting a cell that both dynamic programs share.

Each dictionary is one way to make a mistake. It replaces parts of the `Recurrence` in `cell_recurrence.py`.
"""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from pkp_course.chapters.shared.cell_recurrence import Item, always_pack
from pkp_course.tutor.checker import Lesson, Mistake

_WRONG_COLUMNS: list[Callable[[int, Item], int]] = [
    lambda column, item: column - 1,
    lambda column, item: column + item.shift,
    lambda column, item: column - item.gain,
    lambda column, item: column - abs(item.p),
    lambda column, item: column - item.shift - 1,
    lambda column, item: column - item.shift + 1,
]


def copies_the_cell_above(lesson: Lesson) -> Mistake:
    return Mistake(
        "copies the cell above",
        "Your answer is the entry above, which leaves the item out. But packing the item is better here. You should "
        "try it too, from the right table and column, and keep the better of the two.",
        lesson,
    )


def takes_the_cell_for_empty(lesson: Lesson) -> Mistake:
    return Mistake(
        "takes the cell for empty",
        "Your answer would mean that no set reaches this cell, but at least two sets do. You should read the right "
        "table and column, and remember that the item may be left out.",
        lesson,
    )


READS_THE_WRONG_TABLE = "reads the wrong table"


def cell_mistakes(better: Callable[[float, float], float], lesson: Lesson, own: Sequence[Mistake]) -> list[Mistake]:
    """The shared mistakes and one table's `own`, in the order in which a verdict names them."""

    def mistake(name: str, how: str, *ways: Mapping[str, Any]) -> Mistake:
        return Mistake(name, f"Your answer is what you get by {how}.", lesson, *ways)

    def worse(leave: float, packed: float, sign: int) -> float:
        """A wrong choice: whichever of the two entries is not the better one."""
        return packed if better(leave, packed) == leave else leave

    return [
        mistake(
            "keeps the worse choice",
            "taking the worse of the two choices, or by never leaving the item out. You should keep the better one",
            {"choose": worse},
        ),
        mistake(
            READS_THE_WRONG_TABLE,
            "starting in the wrong table. You should start in the other table if and only if the item is negative",
            {"source": _other_table},
        ),
        *own,
        mistake(
            "mixes up the tables",
            "reading a cell of the other sign, or of both signs. You should change tables only to pack a negative item",
            {"source": _other_table, "choose": always_pack},
            {"above": _other_table},
            {"above": _other_table, "choose": _always_leave},
            {"above": _other_table, "source": _other_table},
            {"entry": better},
        ),
        mistake(
            "copies the cell that packing starts from",
            "copying the cell where packing starts. You should also include the item itself",
            {"pack": _without_the_item},
            {"pack": _without_the_item, "choose": always_pack},
        ),
        mistake(
            "the item alone",
            "counting the item alone. You should also count the set that it joins",
            {"pack": lambda start, item: item.gain, "choose": always_pack},
        ),
        mistake(
            "packs from the cell above",
            "packing the item onto the cell straight above. You should start from a column further to the left",
            {"origin": _same_column, "choose": always_pack},
            {"origin": _same_column, "source": _other_table, "choose": always_pack},
        ),
        mistake(
            "packs the item twice",
            "reading the item's own row, which packs it twice. You should read both cells from the row above",
            {"row": lambda i: i},
        ),
        mistake(
            "combines both choices",
            "combining the two choices. You should keep only the better one",
            {"choose": lambda leave, packed, sign: leave + packed},
            {"choose": lambda leave, packed, sign: leave * packed},
        ),
        mistake(
            "a sign in the table",
            "making the entry negative. An entry should have no sign, because the table already tells the sign",
            {"choose": lambda leave, packed, sign: -leave},
            {"choose": lambda leave, packed, sign: -packed},
            {"choose": lambda leave, packed, sign: -packed, "source": _other_table},
        ),
        mistake(
            "starts from the wrong column",
            "starting from the wrong column. You should start from the column that the recurrence gives",
            *({"origin": wrong} for wrong in _WRONG_COLUMNS),
            *({"origin": wrong, "choose": always_pack} for wrong in _WRONG_COLUMNS),
        ),
    ]


def _other_table(sign: int) -> int:
    return -sign


def _same_column(column: int, item: Item) -> int:
    return column


def _without_the_item(start: float, item: Item) -> float:
    return start


def _always_leave(leave: float, packed: float, sign: int) -> float:
    return leave
