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
        "That is the cell above, which leaves the item out, but packing it does better. Did you try it, "
        "from the right table and column, and keep the better of the two?",
        lesson,
    )


def takes_the_cell_for_empty(lesson: Lesson) -> Mistake:
    return Mistake(
        "takes the cell for empty",
        "That is for a cell that no set reaches, but two do, whether or not they fit. Did you read the "
        "right table and column, and remember that the item may be left out?",
        lesson,
    )


READS_THE_WRONG_TABLE = "reads the wrong table"


def cell_mistakes(better: Callable[[float, float], float], lesson: Lesson, own: Sequence[Mistake]) -> list[Mistake]:
    """The shared mistakes and one table's `own`, in the order in which a verdict names them."""

    def mistake(name: str, how: str, *ways: Mapping[str, Any]) -> Mistake:
        return Mistake(name, f"You can get that by {how}.", lesson, *ways)

    def worse(leave: float, packed: float, sign: int) -> float:
        return packed if better(leave, packed) == leave else leave

    return [
        mistake(
            "keeps the worse choice",
            "taking the worse of the two choices, or by forgetting that the item may be left out",
            {"choose": worse},
        ),
        mistake(
            READS_THE_WRONG_TABLE,
            "starting in the wrong table: a negative item flips the parity, and a positive one keeps it",
            {"source": _other_table},
        ),
        *own,
        mistake(
            "mixes up the tables",
            "reading a cell of the other sign, or both signs: only packing a negative item flips the parity",
            {"source": _other_table, "choose": always_pack},
            {"above": _other_table},
            {"above": _other_table, "choose": _always_leave},
            {"above": _other_table, "source": _other_table},
            {"entry": better},
        ),
        mistake(
            "copies the cell that packing starts from",
            "copying the cell where packing starts, without the item itself",
            {"pack": _without_the_item},
            {"pack": _without_the_item, "choose": always_pack},
        ),
        mistake(
            "the item alone",
            "counting the item alone, without the set that it joins",
            {"pack": lambda start, item: item.gain, "choose": always_pack},
        ),
        mistake(
            "packs from the cell above",
            "packing the item onto the cell straight above, though packing moves a set to the right",
            {"origin": _same_column, "choose": always_pack},
            {"origin": _same_column, "source": _other_table, "choose": always_pack},
        ),
        mistake(
            "packs the item twice",
            "reading the item's own row, which packs it twice; both cells to read are in the row above",
            {"row": lambda i: i},
        ),
        mistake(
            "combines both choices",
            "combining the two choices; a set makes only one of them",
            {"choose": lambda leave, packed, sign: leave + packed},
            {"choose": lambda leave, packed, sign: leave * packed},
        ),
        mistake(
            "a sign in the table",
            "giving the entry a sign; the sign only says which of the two tables a set is in",
            {"choose": lambda leave, packed, sign: -leave},
            {"choose": lambda leave, packed, sign: -packed},
            {"choose": lambda leave, packed, sign: -packed, "source": _other_table},
        ),
        mistake(
            "starts from the wrong column",
            "starting from the wrong column of the row above",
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
