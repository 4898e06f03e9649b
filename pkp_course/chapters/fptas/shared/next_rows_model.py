"""For the exercise `next_rows`: a solution in parts, so that a mistake can replace a part."""

from collections.abc import Callable, Iterable, Mapping
from math import inf
from typing import NamedTuple

from pkp_teach.algorithms.table import MINUS, PLUS

# One row of one table: the weight in each column that some set reaches.
Cells = dict[int, int]


class Item(NamedTuple):
    p: int
    w: int
    scaled: int


class Contest(NamedTuple):
    """A set that has packed the item arrives at a cell. These are weights, and None is an empty cell."""

    old: int | None  # What the cell holds so far.
    new: int  # The set with the item.
    origin: int  # The same set without the item.
    rival: int | None  # The same column in the table that the set comes from. Only mistakes look at it.


def lighter(contest: Contest) -> int:
    """The right way to decide a contest."""
    if contest.old is None:
        return contest.new
    return min(contest.old, contest.new)


def next_rows(
    plus: Cells,
    minus: Cells,
    p: int,
    w: int,
    scaled: int,
    start: Callable[[Cells, Cells, Item], Cells] = lambda same, other, item: same,
    fills: Callable[[int, Item], bool] = lambda sign, item: True,
    flips: Callable[[Item], bool] = lambda item: item.p < 0,
    moved: Callable[[int, Item], int] = lambda column, item: column + item.scaled,
    heavier: Callable[[int, Item], int] = lambda weight, item: weight + item.w,
    keep: Callable[[Contest], int | None] = lighter,
    result: Callable[[Cells, Cells], tuple[Cells, Cells]] = lambda plus, minus: (plus, minus),
) -> tuple[Cells, Cells]:
    """The next row of both tables. The first five arguments are those of the task.

    The other arguments are the parts. Their defaults are right, and the keys of a mistake's changes are their names.
        start: The cells for leaving the item out, from the row above in the same table and in the other.
        fills: Whether the item is packed into the table of this sign.
        flips: Whether packing the item takes a set to the other table.
        moved: The column of a set after packing.
        heavier: The weight of a set after packing.
        keep: The entry that a cell gets when a set arrives. None leaves the cell as it is.
        result: What is returned, from the new rows of the plus table and the minus table.
    """
    item = Item(p, w, scaled)
    above = {PLUS: plus, MINUS: minus}
    row = {}
    for sign in (PLUS, MINUS):
        row[sign] = dict(start(above[sign], above[-sign], item))
        if not fills(sign, item):
            continue
        source = above[-sign] if flips(item) else above[sign]
        for column, weight in source.items():
            target = moved(column, item)
            old = row[sign].get(target)
            entry = keep(Contest(old, new=heavier(weight, item), origin=weight, rival=source.get(target)))
            if entry is not None:
                row[sign][target] = entry
    return result(row[PLUS], row[MINUS])


def finite_cells(answer: Iterable[Mapping[int, float]]) -> list[dict[int, float]]:
    """Both tables of an answer without their cells that hold ∞. A student may store those or not."""
    tables = []
    for cells in answer:
        tables.append({column: weight for column, weight in cells.items() if weight != inf})
    return tables
