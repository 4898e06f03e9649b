"""What the two dynamic programs share: rows of reachable cells, their size guard, and the way back."""

from collections.abc import Callable, Mapping, Sequence

from ..model.errors import TooLargeError
from ..model.limits import BITS_PER_CELL, MAX_TABLE_CELLS
from ..model.trace import Recorder, Step

PLUS, MINUS = +1, -1

# row[sign][column] is one cell. A column that no set reaches is absent.
Row = dict[int, dict[int, int]]

# Told of each cell: its sign, the sign it packs from, its column, the two entries read, and its value.
Watch = Callable[[int, int, int, float, float, int], None]


def watcher(
    record: Recorder, line: int, template: str, i: int, j: int, before: int, shift: int, gain: int
) -> Watch | None:
    """Records the cells of row i, in which packing item j moves a set `shift` columns and brings `gain`."""
    steps = record.steps

    def watch(sign: int, source: int, column: int, leave: float, origin: float, value: int) -> None:
        state = {
            "cell": (i, sign, column), "reads": ((i - 1, sign, column), (i - 1, source, column - shift)),
            "j": j, "before": before, "sign": sign, "source": source, "column": column,
            "shift": shift, "gain": gain, "leave": leave, "origin": origin, "value": value,
        }  # fmt: skip
        steps.append(Step(line, template, state))  # The step that ends the row checks the trace's length.

    return watch if record.on else None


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
