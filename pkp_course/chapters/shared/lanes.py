"""A dynamic program's two tables as two lanes: a positive item shifts a set along its lane, a negative one crosses."""

from collections.abc import Mapping, Sequence
from contextlib import nullcontext
from itertools import accumulate

from pkp_course.chapters.shared.tables import PROFITS, Kind, Place, Tables
from pkp_course.drawing import WIDTH, Box, Drawing, Gauge, arrow, bar, block, brief, lane, listing, sign_of, text_width
from pkp_course.drawing.view import View
from pkp_course.drawing.words import sentence
from pkp_course.panels.stepper import Stride
from pkp_teach.algorithms.preprocessing import preprocess
from pkp_teach.algorithms.table import MINUS, PLUS
from pkp_teach.model.digits import as_set, pretty
from pkp_teach.model.instance import Instance, item_table, value_of, weight_of
from pkp_teach.model.markup import Html, join
from pkp_teach.model.preprocessed import Preprocessed
from pkp_teach.model.trace import Step

BY_ITEM = Stride("Item", "every cell", lambda step: "leave" not in step.state)
_HEAD, _ROWS_SHOWN, _GAP = 24, 6, 20


class Lanes:
    """The tables laid out from the height `top`: as many rows and columns as fit, around those in play."""

    def __init__(self, tables: Tables, ready: Preprocessed, scaled: Mapping[int, int], top: float) -> None:
        self.tables, self._ready, self._top = tables, ready, top
        state, last = tables.state, len(tables.rows) - 1
        self.current: Place | None = state.get("cell")
        here = self.current[0] if self.current else min(last, max(0, tables.complete - 1))
        first = max(0, min(here - 3, last + 1 - _ROWS_SHOWN))
        self._rows = range(first, min(last + 1, first + _ROWS_SHOWN))
        self._row = min(30, 132 // len(self._rows))
        self._height = _HEAD + self._row * len(self._rows) + 3
        self.bottom = top + 2 * self._height + 6

        self._facts = {"w": ready.w} | ({"p̃": scaled} if tables.kind is PROFITS else {})
        widths = [max(26, *(text_width(brief(x), 13) + 12 for x in xs.values()), 0) for xs in self._facts.values()]
        self._fact_ends = list(accumulate(widths, initial=152.0))[1:]
        self._left = self._fact_ends[-1] + 46
        entries = [x for cells in tables.rows[-1].values() for x in cells.values()]
        extremes = (tables.columns[0], tables.columns[-1], min(entries), max(entries))
        needed = max(34, *(text_width(brief(x, 8), 13, True) + 17 for x in extremes))
        wanted = [*state.get("reads", ()), *filter(None, [self.current]), *tables.path]
        columns = [c for i, _, c in wanted if i in self._rows]
        if "row" in state:
            columns = [max(tables.rows[here][PLUS]), tables.columns[0]]
        self.columns = tables.window(columns, int((WIDTH - self._left - 8) // needed) - 1)
        gaps = self.columns.count(None)
        self._pitch = min(72, (WIDTH - self._left - 8 - gaps * _GAP) / (len(self.columns) - gaps + 1))
        edges = accumulate((_GAP if c is None else self._pitch for c in self.columns), initial=self._left)
        *self._edges, self._else = edges
        self._x = dict(zip(self.columns, self._edges, strict=True))

    def box(self, place: Place) -> Box:
        """A column that is not shown is a slit where it would stand, or under "others" if it is past them all."""
        i, sign, column = place
        y = self._top + (self._height + 6) * (sign < 0) + _HEAD + self._row * (i - self._rows[0])
        y += self._row / 2 - 9
        later = next((x for c, x in self._x.items() if c is not None and c > column), None)
        if column in self._x or later is None:
            return Box(self._x.get(column, self._else) + 6, y, self._pitch - 12, 18)
        return Box(self._left - 30, y, 26, 18) if column < self.tables.columns[0] else Box(later - 3, y, 6, 18)

    def finite(self) -> list[Place]:
        """The cells on show that hold a set, row by row."""
        places = ((i, sign, c) for i in self._rows for sign in (PLUS, MINUS) for c in self.columns if c is not None)
        return [place for place in places if self.tables.is_written(place) and self.tables.value(place) is not None]

    def draw(self, d: Drawing, pointed: Place | None = None, hidden: Place | None = None, reads: bool = True) -> None:
        """A `hidden` cell shows a question mark. Without `reads`, nothing gives away where it comes from."""
        for sign in (PLUS, MINUS):
            ground = Box(0, self._top + (self._height + 6) * (sign < 0), WIDTH, self._height)
            lane(d, ground, sign, self.tables.kind.letter + "⁺⁻"[sign < 0])
        d.path([self.box(place).centre for place in self.tables.path if place[0] in self._rows], "good trail")
        for sign in (PLUS, MINUS):
            self._headings(d, sign)
        if "row" in self.tables.state:
            self._moves(d, self.tables.state["row"])
        self._cells(d, pointed, hidden)
        if self.tables.filling and reads:
            self._reads(d)

    def _headings(self, d: Drawing, sign: int) -> None:
        tables, instance = self.tables, self._ready.original
        top = self._top + (self._height + 6) * (sign < 0)
        colour, y = sign_of(sign), top + 13
        shown = f"rows {self._rows[0]}–{self._rows[-1]} of {len(tables.rows) - 1}"
        d.text(60, y, "item" if len(self._rows) == len(tables.rows) else shown, "quiet", 12)
        for label, end in zip(self._facts, self._fact_ends, strict=True):
            d.text(end, y, label, "quiet", 12, "end")
        d.text(self._left - 2, y, f"{tables.kind.column} =", colour, 13, "end")
        for column, x in zip(self.columns, self._edges, strict=True):
            label, width = ("…", _GAP) if column is None else (brief(column, 8), self._pitch)
            d.text(x + width / 2, y, label, f"{colour} bold", 13, "middle", width)
        d.text(self._else + self._pitch / 2, y, "others", colour, 12, "middle", self._pitch + 6)
        d.line(self._left - 26, top + _HEAD - 1, self._else + self._pitch, top + _HEAD - 1, f"{colour} hatch")
        for i in self._rows:
            j, middle = tables.items[i], self.box((i, sign, 0)).centre[1]
            if not j:
                d.text(60, middle, "none yet", "quiet", 12)
                continue
            block(d, Box(60, middle - 9.5, 92, 19), instance, j)
            for values, end in zip(self._facts.values(), self._fact_ends, strict=True):
                d.text(end, middle, brief(values[j]), "", 13, "end")
            if (i, sign) in {place[:2] for place in tables.path[:-1]}:
                packed = j in tables.packed
                d.text(
                    self._left - 2, middle, "✓ in" if packed else "out", "good bold" if packed else "quiet", 12, "end"
                )

    def _cells(self, d: Drawing, pointed: Place | None, hidden: Place | None) -> None:
        tables, finite = self.tables, self.finite()
        beyond = tables.columns[-1] + 10**9
        for place in ((i, s, c) for i in self._rows for s in (PLUS, MINUS) for c in (*self.columns, beyond)):
            if place[2] is not None and tables.is_written(place) and tables.value(place) is None:  # type: ignore[arg-type]
                d.text(*self.box(place).centre, tables.kind.empty, "quiet faded", 13, "middle")  # type: ignore[arg-type]
        setting = tables.name(pointed) if pointed else "none"
        with nullcontext() if hidden else d.slider("cell", (), 0, "Cell, by the up and down keys", setting, "y"):
            for k, place in enumerate(finite):
                box, value = self.box(place), tables.value(place) or 0
                heavy = (value if tables.kind is PROFITS else place[2]) > self._ready.capacity and place != hidden
                style = "quiet hollow dotted" if heavy else f"{sign_of(place[1])} hollow"
                if place == self.current:
                    style = "mark tile thick"
                elif place in tables.path:
                    style = "good tile"
                elif place[0] == tables.state.get("row") and tables.origin(place):
                    style = "mark tile"
                with nullcontext() if hidden else d.target("cell", k):
                    d.rect(box, style, 4)
                    label = "?" if place == hidden else brief(value, 8)
                    ink = "bold" if place == self.current else "quiet" * heavy
                    half = d.text(*box.centre, label, ink, 13, "middle", box.width + 8) / 2 + 2
                    if heavy:
                        d.line(box.centre[0] - half, box.bottom - 4, box.centre[0] + half, box.y + 4, "quiet line")
        if pointed:
            d.rect(self.box(pointed).grown(2.5), "line thick", 6)

    def _packing_arrow(self, d: Drawing, origin: Place, place: Place, style: str) -> None:
        start, end = self.box(origin), self.box(place)
        colour = sign_of(self._ready.p[self.tables.items[place[0]]])
        if start.x == end.x:
            swing = min(30, 5 + abs(end.y - start.y) / 8) * (-1 if end.y > start.y else 1)
            arrow(d, (start.x, start.centre[1]), (end.x, end.centre[1]), f"{colour} {style}", swing)
        else:
            off = min(8, start.width / 2)
            x1, x2 = (start.centre[0] + off, end.x + 6) if start.x < end.x else (start.centre[0] - off, end.right - 6)
            y1, y2 = (start.bottom, end.y) if start.y < end.y else (start.y, end.bottom)
            if 0 < end.y - start.y <= self._row and x1 < end.x - 14:  # Along the lane, between the rows.
                gutter = (y1 + y2) / 2
                d.path([(x1, y1), (x1 + 3, gutter), (end.x - 11, gutter)], f"{colour} line {style}")
                x1, y1, x2, y2 = end.x - 11, gutter, end.x, end.centre[1]
            arrow(d, (x1, y1), (x2, y2), f"{colour} {style}")

    def _moves(self, d: Drawing, i: int) -> None:
        for place in self.finite():
            if place[0] == i and (origin := self.tables.origin(place)) and origin[2] in self._x:
                self._packing_arrow(d, origin, place, "")

    def _reads(self, d: Drawing) -> None:
        (above, origin), cell = self.tables.state["reads"], self.tables.state["cell"]
        for place in (above, origin):
            d.rect(self.box(place), "line thick dashed", 4)
        if self.box(origin).x < self._left:
            d.text(*self.box(origin).centre, self.tables.kind.empty, "quiet", 13, "middle")
        start, end = self.box(above), self.box(cell)
        arrow(d, (start.right, start.centre[1]), (end.right + 1, end.centre[1]), "quiet thick", 9)
        self._packing_arrow(d, origin, cell, "thick")


def lanes_of(kind: Kind, instance: Instance, trace: Sequence[Step], index: int, top: float) -> Lanes:
    ready = preprocess(instance)
    scaled = dict(zip(ready.kept, trace[0].state.get("scaled", ()), strict=False))
    return Lanes(Tables(kind, trace, index), ready, scaled, top)


def pointed_cell(lanes: Lanes, pointer: int | None) -> Place | None:
    cells = lanes.finite()
    return cells[pointer % len(cells)] if pointer is not None and cells else None


def cell_contents(d: Drawing, x: float, y: float, instance: Instance, lanes: Lanes, place: Place | None) -> None:
    """The set behind a cell, as blocks in the bar. It takes 92 pixels down from y, and the width right of x."""
    items, capacity = lanes.tables.set_behind(place) if place else [], preprocess(instance).capacity
    if place:
        worth = f"weight {brief(weight_of(instance, items))}, product {brief(value_of(instance, items))}"
        lead = f"The set in {lanes.tables.name(place)}:"
        lead = lead if text_width(lead + worth, 14, True) < WIDTH - x else "This cell:"
        d.text(x, y + 9, worth if items else "empty", room=WIDTH - x, lead=lead)
    else:
        d.text(x, y + 9, "Each cell stands for one set of items.", "quiet")
    packing = Gauge(instance, WIDTH - x - 4, capacity).pack(items, x + 2, y + 28, capacity)
    bar(d, packing)
    for j, box in packing.blocks.items():
        block(d, box, instance, j)


def _two_ways(d: Drawing, x: float, y: float, instance: Instance, tables: Tables) -> None:
    """A key to the arrows, with this step's numbers."""
    state, kind = tables.state, tables.kind
    if "j" not in state or "chosen" in state:
        holds = "least weight; struck out if over C" if kind is PROFITS else "largest product, in size"
        d.text(x, y + 20, f"A cell holds the {holds}.", "quiet", 13)
        return
    j, colour = state["j"], sign_of(instance.profits[state["j"] - 1])
    if not tables.filling:
        way = "crosses to the other lane" if colour == "minus" else "shifts a set along its lane"
        arrow(d, (x, y + 20), (x + 26, y + 20), colour)
        d.text(x + 34, y + 20, f"packing item {j} {way}")
        return
    leave, origin = (brief(v) if isinstance(v, int) else kind.empty for v in (state["leave"], state["origin"]))
    packs = state["value"] != state["leave"]
    ways = (
        ("quiet", f"leave item {j} out:", leave),
        (colour, "pack it:", f"{origin} {kind.operator} {brief(state['gain'])}"),
    )
    for k, (ink, way, entry) in enumerate(ways):
        arrow(d, (x, y + 20 * k), (x + 26, y + 20 * k), f"{ink} thick")
        d.text(x + 34, y + 20 * k, way)
        better = "lighter" if kind is PROFITS else "larger"
        d.text(x + 154, y + 20 * k, entry + f"  ← {better}" * (k == packs), "bold" * (k == packs), room=WIDTH - x - 154)


def items_with(instance: Instance, first: Step) -> Html:
    """The items, and their scaled profits if the trace's first step has any."""
    items, caption = range(1, instance.n + 1), f"C = {pretty(instance.capacity)}"
    if "K" not in first.state:
        return item_table(instance, items, caption)
    scaled = dict(zip(preprocess(instance).kept, first.state["scaled"], strict=True))
    caption += f", K = {pretty(first.state['K'])}"
    return item_table(instance, items, caption, ("p̃", [pretty(scaled[j]) if j in scaled else "–" for j in items]))


def table_step(
    kind: Kind,
    pseudocode: Sequence[str],
    instance: Instance,
    trace: Sequence[Step],
    index: int,
    cell: int | None = None,
) -> View:
    """One step of either dynamic program. `cell` is where the reader points."""
    step, lanes = trace[index], lanes_of(kind, instance, trace, index, 150)
    d, pointed = Drawing(lanes.bottom), pointed_cell(lanes, cell)
    listing(d, 0, 0, pseudocode, step.line, 462)
    shown = pointed or next(iter(lanes.tables.path), lanes.current)
    cell_contents(d, 478, 0, instance, lanes, shown)
    _two_ways(d, 480, 112, instance, lanes.tables)
    lanes.draw(d, pointed)
    behind = f" The set in {lanes.tables.name(shown)} is {as_set(lanes.tables.set_behind(shown))}." if shown else ""
    alt = f"The tables {kind.letter}⁺ and {kind.letter}⁻ as two lanes, at line {step.line}. {step.text}{behind}"
    return View(
        sentence(step), d.picture(alt), join(lanes.tables.numbers(lanes.columns), items_with(instance, trace[0]))
    )


def table_question(kind: Kind, instance: Instance, trace: Sequence[Step], index: int, passed: bool | None) -> View:
    """The tables with a question mark. The cells to read are marked once an answer is in."""
    lanes = lanes_of(kind, instance, trace, index, 0)
    d, hidden = Drawing(lanes.bottom), None if passed else lanes.current
    lanes.draw(d, hidden=hidden, reads=passed is not None)
    alt = f"The two tables, filled up to the cell {lanes.tables.name(trace[index].state['cell'])}."
    return View(
        Html(), d.picture(alt), join(lanes.tables.numbers(lanes.columns, hidden), items_with(instance, trace[0]))
    )
