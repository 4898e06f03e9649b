"""How the entry of one cell is worked out, in parts, so that a mistake can replace a part."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from pkp_teach.algorithms.table import Row
from pkp_teach.steps import Place


class Item(NamedTuple):
    """The item of a row. Packing it moves a set `shift` columns, and adds or multiplies the entry by `gain`."""

    p: int
    w: int
    shift: int
    gain: int


@dataclass(frozen=True)
class Recurrence:
    """One way to work out a cell. The defaults are right, and the keys of a mistake's changes are these names.

    Attributes:
        empty: The entry of a cell that no set reaches.
        pack: The entry after packing, from the entry where packing starts and the item.
        choose: The new entry, from the entries for leaving out and for packing, and the cell's sign.
        above: The table that is read for leaving out, from the right one.
        source: The table that is read for packing, from the right one.
        row: The row that is read for packing, from the cell's row.
        origin: The column that is read for packing, from the cell's column and the item.
        entry: What is read in a cell, from its own entry and that of the same cell in the other table.
        written: If given, it replaces all the rest: the new entry, from the cell's sign and column.
    """

    empty: float
    pack: Callable[[float, Item], float]
    choose: Callable[[float, float, int], float]
    above: Callable[[int], int] = lambda sign: sign
    source: Callable[[int], int] = lambda sign: sign
    row: Callable[[int], int] = lambda i: i - 1
    origin: Callable[[int, Item], int] = lambda column, item: column - item.shift
    entry: Callable[[float, float], float] = lambda own, other: own
    written: Callable[[int, int], float] | None = None

    def value(self, rows: list[Row], cell: Place, item: Item) -> float:
        """What this way of working puts into the cell. `rows` are the right tables."""
        i, sign, column = cell
        if self.written:
            return self.written(sign, column)

        leave = self._read(rows[i - 1], self.above(sign), column)
        right_source = sign if item.p > 0 else -sign
        start = self._read(rows[self.row(i)], self.source(right_source), self.origin(column, item))
        packed = self.pack(start, item)
        return self.choose(leave, packed, sign)

    def _read(self, row: Row, sign: int, column: int) -> float:
        """The entry that this recurrence takes from one cell of the row above."""
        own = row[sign].get(column, self.empty)
        other = row[-sign].get(column, self.empty)
        return self.entry(own, other)


def always_pack(leave: float, packed: float, sign: int) -> float:
    """A wrong way to `choose`: it forgets that the item may be left out."""
    return packed
