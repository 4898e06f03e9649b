"""What the two dynamic programs share: rows of reachable cells, their size guard, and the way back."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

from ..model.errors import TooLargeError
from ..model.limits import BITS_PER_CELL, MAX_TABLE_CELLS
from ..model.trace import Recorder, Step

PLUS, MINUS = +1, -1

# row[sign][column] is one cell. A column that no set reaches is absent.
Row = dict[int, dict[int, int]]

# Told of each cell: its sign, the sign it packs from, its column, the two entries read, and its value.
Watch = Callable[[int, int, int, float, float, int], None]


_OWN = ("sign", "source", "column", "leave", "origin", "value")
_CELL_KEYS = ("cell", "reads", "j", "before", "shift", "gain", *_OWN)


class CellState(Mapping[str, Any]):
    """The state of one cell's step. It is unpacked on demand, as most of a long trace is never looked at."""

    __slots__ = ("_own", "_row")
    _row: tuple[int, ...]
    _own: tuple[Any, ...]

    def __getitem__(self, key: str) -> Any:
        (i, j, before, shift, gain), (sign, source, column, *_) = self._row, self._own
        reads = ((i - 1, sign, column), (i - 1, source, column - shift))
        return dict(zip(_CELL_KEYS, ((i, sign, column), reads, j, before, shift, gain, *self._own), strict=True))[key]

    def __contains__(self, key: object) -> bool:
        return key in _CELL_KEYS

    def __iter__(self) -> Iterator[str]:
        return iter(_CELL_KEYS)

    def __len__(self) -> int:
        return len(_CELL_KEYS)

    def __repr__(self) -> str:
        return repr(dict(self))


def watcher(record: Recorder, line: int, template: str, *row: int) -> Watch | None:
    """Records the cells of one row, given as (i, j, before, shift, gain).

    Row i adds item j to the row of item `before`; packing it moves a set `shift` columns and brings `gain`.
    """
    append = record.steps.append  # The step that ends the row checks the trace's length.
    new = tuple.__new__

    def watch(*own: float) -> None:
        # This runs for every cell whenever ε moves, so it calls no constructor written in Python.
        state = CellState()
        state._row, state._own = row, own
        append(new(Step, (line, template, state)))

    return watch if record.cells else None


def width(row: Row) -> int:
    return len(row[PLUS]) + len(row[MINUS])


def cells_at_least(rows: Sequence[Row], filled: int, n: int) -> int:
    """A lower bound on the finished table's cells, given those filled so far: rows never shrink."""
    return filled + width(rows[-1]) * (n + 1 - len(rows))


def check_cells(cells: int, bits: int, record: Recorder, limit: int = MAX_TABLE_CELLS) -> None:
    """Refuse a table of so many cells, each holding numbers of up to so many bits."""
    record.expect(cells)
    allowed = min(limit, MAX_TABLE_CELLS // (1 + bits // BITS_PER_CELL))
    if cells > allowed:
        raise TooLargeError(
            f"The table needs at least {cells} cells; with numbers of this length its limit is {allowed}. "
            "Use solve, or fptas without a trace: neither builds the whole table."
        )


def trace_back(
    rows: Sequence[Row],
    p: Mapping[int, int],
    shift: Mapping[int, int],
    column: int,
    record: Recorder,
    line: int,
) -> list[int]:
    """The set behind a cell of the last plus row. Packing item j moves a set `shift[j]` columns right."""
    chosen: list[int] = []
    sign = PLUS
    for i, j in reversed(list(enumerate(p, 1))):
        cell = (i, sign, column)
        if rows[i - 1][sign].get(column) == rows[i][sign][column]:
            verdict = "The cell above holds the same {value}, so item {j} is left out."
        else:
            verdict = "The cell above does not hold {value}, so item {j} is packed."
            sign, column = sign if p[j] > 0 else -sign, column - shift[j]
            chosen.append(j)
        value, reads = rows[i][cell[1]][cell[2]], ((i - 1, sign, column),)
        record(line, verdict, j=j, value=value, cell=cell, reads=reads, chosen=tuple(chosen) if record.on else ())
    return chosen
