"""The plus and minus tables of either dynamic program, as they stand at one step of its trace."""

from bisect import bisect_left
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ...algorithms.table import MINUS, PLUS, Row
from ...model.digits import pretty
from ...model.instance import Instance, item_table
from ...model.markup import Cell, Html, Marked, table
from ...model.trace import Step
from .notation import typeset
from .parts import beside

Place = tuple[int, int, int]  # Row, sign, column.
_COLUMNS = 8


class Kind(NamedTuple):
    letter: str
    column: str
    empty: str


PROFITS, WEIGHTS = Kind("W", "p̃", "∞"), Kind("V", "d", "0")


def marks_at(step: Step) -> dict[Place, str]:
    marks = dict.fromkeys(step.state.get("reads", ()), "read")
    return marks | ({step.state["cell"]: "current"} if "cell" in step.state else {})


def path_until(trace: Sequence[Step], index: int) -> dict[Place, str]:
    """The cells that the traceback has visited. It has one step per item, at the end of the trace."""
    start = max(0, index - 64)
    walked = [step.state for step in trace[start : index + 1] if "chosen" in step.state]
    return {place: "good" for state in walked for place in (state["cell"], *state["reads"])}


def both_tables(
    kind: Kind,
    trace: Sequence[Step],
    index: int,
    marks: Mapping[Place, str],
    capacity: int | None = None,
    hidden: Place | None = None,
) -> Html:
    """Cells above `capacity` are struck out, and the `hidden` one shows a question mark."""
    rows: list[Row] = trace[-1].state["rows"]
    labels, state = [0, *trace[-1].state["kept"]], trace[index].state
    if "leave" in state:
        complete = state["cell"][0]
    elif "row" in state:
        complete = state["row"] + 1
    elif trace[index].line <= 2:  # The scaling comes before row 0 is written.
        complete = int("cell" in state)
    else:
        complete = len(rows)
    every_column = sorted({*rows[-1][PLUS], *rows[-1][MINUS]})

    def is_written(i: int, sign: int, column: int) -> bool:
        # Within a row, cells are filled in this order: plus before minus, left to right.
        filling = "leave" in state and i == complete
        return i < complete or (filling and (-sign, column) <= (-state["sign"], state["column"]))

    def cell(i: int, sign: int, column: int | None) -> Cell:
        if column is None:
            return "…" if i < complete else ""
        mark, value = marks.get((i, sign, column), ""), rows[i][sign].get(column)
        if (i, sign, column) == hidden:
            return Marked("?", mark)
        if not is_written(i, sign, column):
            return ""
        too_heavy = value is not None and capacity is not None and value > capacity
        return Marked(kind.empty if value is None else value, mark + " out" * too_heavy)

    def one_table(sign: int) -> Html:
        marked = [(i, column) for i, s, column in marks if s == sign]
        reached = {column for _, column in marked if _contains(every_column, column)}
        columns = _window(every_column, reached)
        outside = {i for i, column in marked if column not in reached}
        meaning, parity = ("positive", "⁺: even") if sign == PLUS else ("negative", "⁻: odd")
        header = [f"j \\ {kind.column}", *("…" if c is None else pretty(c) for c in columns), "rest"]
        body = [
            [
                label,
                *(cell(i, sign, column) for column in columns),
                Marked(kind.empty if i < complete else "", "read" if i in outside else ""),
            ]
            for i, label in enumerate(labels)
        ]
        caption = f"{kind.letter}{parity} number of negative items"
        return table([Marked(text, meaning) for text in header], body, typeset(caption))

    return beside(one_table(PLUS), one_table(MINUS), css_class="pkp-grid")


def _contains(columns: Sequence[int], column: int) -> bool:
    position = bisect_left(columns, column)
    return position < len(columns) and columns[position] == column


def _window(columns: Sequence[int], needed: set[int]) -> list[int | None]:
    """The needed columns and their neighbours, with None for each gap."""
    if len(columns) <= _COLUMNS:
        return list(columns)
    anchors = [bisect_left(columns, column) for column in needed] or [0]
    near = {k for anchor in anchors for k in range(max(0, anchor - _COLUMNS), min(len(columns), anchor + _COLUMNS))}
    chosen = sorted(near, key=lambda k: (min(abs(k - anchor) for anchor in anchors), k))
    window: list[int | None] = []
    previous = -1
    for k in sorted(chosen[: max(_COLUMNS - 2, len(anchors))]):
        window += [None] * (k > previous + 1) + [columns[k]]
        previous = k
    return window + [None] * (previous < len(columns) - 1)


TABLE_KEY = (("current", "current cell"), ("read", "cells read"), ("good", "traceback"))


def goods(instance: Instance) -> Html:
    return item_table(instance, range(1, instance.n + 1), f"Capacity C = {pretty(instance.capacity)}")


def ticks(items: Sequence[int], chosen: Sequence[int]) -> list[Cell]:
    return [Marked("✓", "good") if j in chosen else "" for j in items]
