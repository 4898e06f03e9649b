"""What the two dynamic programs share: the form of a row, and the recording of its cells."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any

from pkp_teach.model.trace import Recorder
from pkp_teach.steps import CellFilled

# There are two tables, one for each sign of the product. So `-sign` is the other table.
PLUS = +1
MINUS = -1

# row[sign][column] is one cell. A column that no set reaches is absent.
Row = dict[int, dict[int, int]]


def width(row: Row) -> int:
    """The number of cells that some set reaches."""
    return len(row[PLUS]) + len(row[MINUS])


# A function that is told of each cell of a row. `CellFilled` explains its arguments.
Watch = Callable[[int, int, int, float, float, int], None]


def unwatched(sign: int, source: int, column: int, leave: float, origin: float, value: int) -> None:
    """The `Watch` that does nothing."""


def watch_row(record: Recorder, line: int, template: str, i: int, j: int, before: int, shift: int, gain: int) -> Watch:
    """A `Watch` that records each cell of row i as a step. `CellFilled` explains the other arguments."""
    if not record.on:
        return unwatched
    about_row = (i, j, before, shift, gain)
    append = record.steps.append  # The step that ends the row checks the length of the trace.

    def watch(*about_cell: float) -> None:
        # This runs for every cell whenever ε moves, so it calls no constructor that is written in Python.
        state = _CellState()
        state.about_row = about_row
        state.about_cell = about_cell
        append(tuple.__new__(CellFilled, (line, template, state)))

    return watch


class _CellState(Mapping[str, Any]):
    """The state of a `CellFilled`. It is unpacked on demand, as most of a long trace is never looked at."""

    __slots__ = ("about_cell", "about_row")
    about_row: tuple[int, ...]
    about_cell: tuple[Any, ...]

    def _unpacked(self) -> dict[str, Any]:
        """The state as a dictionary, built from the two compact records."""
        i, j, before, shift, gain = self.about_row
        sign, source, column, leave, origin, value = self.about_cell
        return {
            "cell": (i, sign, column),
            "reads": ((i - 1, sign, column), (i - 1, source, column - shift)),
            "j": j,
            "before": before,
            "shift": shift,
            "gain": gain,
            "sign": sign,
            "source": source,
            "column": column,
            "leave": leave,
            "origin": origin,
            "value": value,
        }

    def __getitem__(self, key: str) -> Any:
        return self._unpacked()[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._unpacked())

    def __len__(self) -> int:
        return len(self._unpacked())

    def __repr__(self) -> str:
        return repr(self._unpacked())
