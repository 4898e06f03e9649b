"""The plus and minus tables of either dynamic program, as they stand at one step of its trace."""

from bisect import bisect_left
from collections.abc import Collection, Mapping, Sequence
from typing import Any, NamedTuple

from pkp_course.drawing.notation import typeset
from pkp_course.drawing.words import beside
from pkp_teach.algorithms.table import MINUS, PLUS, Row
from pkp_teach.model.digits import pretty, subscript
from pkp_teach.model.markup import Cell, Html, Marked, table
from pkp_teach.model.trace import Step

Place = tuple[int, int, int]  # Row, sign, column.


class Kind(NamedTuple):
    """How a table is written: its letter, its columns, an empty cell, and how packing an item changes an entry."""

    letter: str
    column: str
    empty: str
    operator: str


PROFITS, WEIGHTS = Kind("W", "p̃", "∞", "+"), Kind("V", "d", "0", "×")


class Tables:
    """What a trace has written by step `index`. Everything is read from the trace."""

    def __init__(self, kind: Kind, trace: Sequence[Step], index: int) -> None:
        self.kind, self.state = kind, trace[index].state
        self.rows: list[Row] = trace[-1].state["rows"]
        self.items: list[int] = [0, *trace[-1].state["kept"]]
        self.columns = sorted({*self.rows[-1][PLUS], *self.rows[-1][MINUS]})
        self._cell_steps = [step.state for step in trace if "leave" in step.state]
        self.filling = "leave" in self.state
        if self.filling:
            self.complete: int = self.state["cell"][0]
        elif "row" in self.state:
            self.complete = self.state["row"] + 1
        elif trace[index].line <= 2:  # The scaling comes before row 0 is written.
            self.complete = int("cell" in self.state)
        else:
            self.complete = len(self.rows)
        # The traceback has one step per item, at the end of the trace.
        walked = [step.state for step in trace[max(0, index - len(self.rows)) : index + 1] if "chosen" in step.state]
        self.path: list[Place] = [state["cell"] for state in walked] + [state["reads"][0] for state in walked[-1:]]
        self.packed: Collection[int] = walked[-1]["chosen"] if walked else ()

    def is_written(self, place: Place) -> bool:
        # Within a row, cells are filled in this order: plus before minus, left to right.
        return place[0] < self.complete or (self.filling and _turn(place) <= _turn(self.state["cell"]))

    def value(self, place: Place) -> int | None:
        i, sign, column = place
        return self.rows[i][sign].get(column)

    def name(self, place: Place) -> str:
        i, sign, column = place
        return f"{self.kind.letter}{subscript(self.items[i])}{'⁺⁻'[sign < 0]}({pretty(column)})"

    def step_of(self, place: Place) -> Mapping[str, Any]:
        """The step that wrote a cell below row 0 that some set reaches."""
        return self._cell_steps[bisect_left(self._cell_steps, _turn(place), key=lambda state: _turn(state["cell"]))]

    def origin(self, place: Place) -> Place | None:
        """The cell from which this one was made by packing its row's item, or None if it copies the cell above."""
        state = self.step_of(place)
        return None if state["value"] == state["leave"] else state["reads"][1]

    def set_behind(self, place: Place) -> list[int]:
        chosen = []
        for i in range(place[0], 0, -1):
            origin = self.origin(place)
            chosen += [self.items[i]] * bool(origin)
            place = origin or (i - 1, place[1], place[2])
        return chosen[::-1]

    def window(self, wanted: Collection[int], most: int) -> list[int | None]:
        """At most so many columns around the wanted ones, with None for each gap. Unreached ones show if all fit."""
        columns = self.columns
        if columns[-1] - columns[0] < most:
            return list(range(columns[0], columns[-1] + 1))
        if len(columns) <= most:
            return list(columns)
        places = [(bisect_left(columns, column), column) for column in wanted]
        anchors = {k for k, column in places if columns[k : k + 1] == [column]} or {0}
        near = {k for anchor in anchors for k in range(max(0, anchor - most), min(len(columns), anchor + most))}
        chosen = sorted(near, key=lambda k: (min(abs(k - anchor) for anchor in anchors), k))
        window: list[int | None] = []
        previous = -1
        for k in sorted(chosen[: max(most - 1, len(anchors))]):
            window += [None] * (k > previous + 1) + [columns[k]]
            previous = k
        return window + [None] * (previous < len(columns) - 1)

    def numbers(self, columns: Sequence[int | None], hidden: Place | None = None) -> Html:
        """Both tables with every digit. The marks are in the text, so that they outlast any styles."""
        marks = dict.fromkeys(self.path, "● ") | {self.state.get("cell"): "▸ "}

        def cell(place: Place) -> Cell:
            if place == hidden or not self.is_written(place):
                return "?" * (place == hidden)
            value = self.value(place)
            return marks.get(place, "") + (self.kind.empty if value is None else pretty(value))

        def one_table(sign: int) -> Html:
            header = [f"j \\ {self.kind.column}", *("…" if c is None else pretty(c) for c in columns)]
            body = [
                [j, *("" if c is None else cell((i, sign, c)) for c in columns)]
                for i, j in enumerate(self.items[: self.complete + self.filling])
            ]
            meaning, parity = ("positive", "⁺: even") if sign == PLUS else ("negative", "⁻: odd")
            caption = typeset(f"{self.kind.letter}{parity} number of negative items")
            return table([Marked(text, meaning) for text in header], body, caption)

        return beside(one_table(PLUS), one_table(MINUS))


def _turn(place: Place) -> Place:
    return place[0], -place[1], place[2]
