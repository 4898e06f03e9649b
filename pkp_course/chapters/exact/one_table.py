"""The ordinary knapsack's table, which keeps one set per weight and fails, beside the two lanes that do not."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from pkp_course.chapters.shared.tables import WEIGHTS, Tables
from pkp_course.drawing import WIDTH, Box, Drawing, Gauge, block, brief, lane, sign_of, text_width, tile
from pkp_course.drawing.view import View
from pkp_course.drawing.words import sentence
from pkp_teach.algorithms.preprocessing import answer, preprocess
from pkp_teach.algorithms.table import MINUS, PLUS
from pkp_teach.model.digits import as_set, pretty
from pkp_teach.model.instance import Instance, weight_of
from pkp_teach.model.markup import Cell, table
from pkp_teach.model.preprocessed import Preprocessed
from pkp_teach.model.trace import Step
from pkp_teach.solvers import dp_by_weights

_LEFT, _COLUMNS, _CARD, _GAP = 84, 7, 50, 16
_KEPT, _THROWN, _LANES = 88, 144, {PLUS: 246, MINUS: 318}


class Entry(NamedTuple):
    product: int
    items: tuple[int, ...]


Entries = Mapping[int, Entry]  # By weight.


def single_table(ready: Preprocessed) -> list[tuple[Entries, Entries]]:
    """For each row, the sets that it keeps and those that it throws away: of two, the larger product stays."""
    room = ready.capacity - sum(w for w in ready.w.values() if w < 0)
    rows: list[tuple[Entries, Entries]] = [({0: Entry(1, ())}, {})]
    for j in ready.kept:
        kept, thrown = dict(rows[-1][0]), {}
        for start, (product, items) in rows[-1][0].items():
            new, d = Entry(product * ready.p[j], (*items, j)), start + ready.w[j]
            if d in kept:
                kept[d], thrown[d] = (new, kept[d]) if new.product > kept[d].product else (kept[d], new)
            elif d <= room:
                kept[d] = new
        rows.append((kept, thrown))
    return rows


@lru_cache(maxsize=1)
def _two_lanes(instance: Instance) -> Tables:
    trace = dp_by_weights(instance, trace=True).trace
    return Tables(WEIGHTS, trace, len(trace) - 1)


def _in_lane(tables: Tables, i: int, sign: int, d: int) -> Entry | None:
    size = tables.value((i, sign, d))
    return None if size is None else Entry(sign * size, tuple(tables.set_behind((i, sign, d))))


def side_by_side(instance: Instance) -> Sequence[Step]:
    """One step per row, and one for the answers. `needed` is the optimum's weight so far, once that set is lost."""
    ready, tables = preprocess(instance), _two_lanes(instance)
    rows, best = single_table(ready), tables.state
    end = max((d for d in rows[-1][0] if d <= ready.capacity), key=lambda d: rows[-1][0][d].product)
    found = answer(ready, rows[-1][0][end].items)
    steps: list[Step] = []
    needed = None
    for i, (kept, thrown) in enumerate(rows):
        so_far = [j for j in best["items"] if j in ready.kept[:i]]
        d, sign = weight_of(instance, so_far), (-1) ** sum(ready.p[j] < 0 for j in so_far)
        part, j = _in_lane(tables, i, sign, d), tables.items[i]
        state = {"row": i, "j": j, "kept": kept, "thrown": thrown, "d": d}
        lacking = part and found.value < best["value"] and kept[d].product != part.product
        needed = needed if lacking else None
        if needed and part:
            needed = d, part
            text = "After item {j}, the lanes hold {part:set}, worth {value}. The single table lacks it."
        elif lacking:
            needed, state = (d, thrown[d]), state | {"larger": kept[d].product}
            text = "At weight {d}, the single table keeps the product {larger}, and throws away {value}."
        elif i:
            text = "Item {j} joins each set that has room. " + (
                "Of two sets in a cell, the larger product stays." * bool(thrown)
            )
        else:
            text = ready.summary.replace("{", "{{").replace("}", "}}") + "Both methods start from the empty set."
        state |= {"needed": needed, "part": needed and needed[1].items, "value": needed and needed[1].product}
        steps.append(Step(i, text, state))
    text = "The single table answers {found:set}, worth {worth}. The two lanes answer {best:set}, worth {value}."
    ends = {"found": found.items, "worth": found.value, "best": best["items"], "value": best["value"]}
    ends |= {"thrown": {}, "j": 0, "end": end}
    return [*steps, Step(len(rows), text, {**steps[-1].state, **ends})]


def _card(d: Drawing, box: Box, instance: Instance, entry: Entry, style: str, remark: str = "") -> None:
    """A set as its profits in a row, above its product."""
    d.rect(box, style, 5)
    x, profits = box.centre[0], [instance.profits[j - 1] for j in entry.items]
    labels = [brief(p) for p in profits]
    widths = [max(22, text_width(label, 12) + 6) for label in labels]
    with d.group():
        d.tooltip(f"{as_set(entry.items)}, worth {pretty(entry.product)}")
        left = x - sum(widths) / 2
        if not profits or left < box.x + 3:
            name = as_set(entry.items) if profits else "no item"
            name = name if text_width(name, 12) < box.width - 6 else f"{len(profits)} items"
            d.text(x, box.y + 14, name, "quiet", 12, "middle")
        else:
            for p, label, width in zip(profits, labels, widths, strict=True):
                tile(d, piece := Box(left + 1, box.y + 5, width - 2, 18), sign_of(p))
                d.text(*piece.centre, label, "", 12, "middle")
                left += width
        d.text(x, box.y + 37, "= " * (len(profits) > 1) + brief(entry.product, 6), "bold", 14, "middle")
    if remark:
        d.text(x, box.bottom + 10, remark, f"{style.split()[0]} bold", 12, "middle")


def both_methods(instance: Instance, trace: Sequence[Step], index: int) -> View:
    d, state, ready, tables = Drawing(386), trace[index].state, preprocess(instance), _two_lanes(instance)
    i, j, over = state["row"], state["j"], "end" in state
    needed_at, needed = state["needed"] or (None, None)
    d.text(0, 18, "The items", "bold")
    for k, box in Gauge(instance, WIDTH - _LEFT - 6).row(ready.kept, _LEFT + 4, 3, 30).items():
        if k == j:
            d.rect(box.grown(3), "mark tile thick", 6)
        block(d, box, instance, k)
        if text_width(label := f"w = {brief(ready.w[k])}", 12) <= box.width + 3:
            d.text(box.centre[0], box.bottom + 12, label, "quiet", 12, "middle")

    d.rect(Box(0, _KEPT - 6, WIDTH, 2 * _CARD + 32), "quiet wash", 6)
    d.text(0, 69, "One table", "bold")
    d.text(0, _LANES[PLUS] - 17, "Two lanes", "bold")
    d.text(8, _KEPT + 25, "kept", "quiet", 13)
    if state["thrown"]:
        d.paragraph(8, _THROWN + 16, "thrown away", 50, "quiet", 13)
    for sign, y in _LANES.items():
        lane(d, Box(0, y - 4, WIDTH, _CARD + 20), sign)

    columns = tables.window([state["d"], state.get("end", state["d"])], _COLUMNS + 1)
    gaps = columns.count(None)
    x, pitch = float(_LEFT), min(150, (WIDTH - _LEFT - 2 - _GAP * gaps) / (len(columns) - gaps))
    numbers: list[list[Cell]] = []
    for column in columns:
        width = _GAP if column is None else pitch
        for y in (_KEPT - 19, _LANES[PLUS] - 17):
            d.text(x + width / 2, y, "…" if column is None else f"weight {brief(column)}", "quiet", 13, "middle")
        x += width
        if column is None:
            continue
        held = {y: _in_lane(tables, i, sign, column) for sign, y in _LANES.items()}
        cards = {_KEPT: state["kept"].get(column), _THROWN: state["thrown"].get(column), **held}
        numbers.append([column, *(f"{as_set(e.items)}: {pretty(e.product)}" if e else "" for e in cards.values())])
        here = needed if column == needed_at else None
        for y, entry in cards.items():
            look = "mark tile" if entry and j in entry.items else "quiet hollow", ""
            if y == _THROWN and here and (entry is None or entry.product == here.product):
                entry, look = here, ("lost tile thick", "needed later") if entry else ("lost hollow dashed", "missing")
            elif y == _THROWN:
                look = "quiet line dashed", ""
            elif y == _KEPT and entry and entry.items and column == state.get("end"):
                look = "mark tile thick", "its answer"
            elif y in held and entry and here and entry.product == here.product:
                look = "good tile thick", "the optimum" if over else "kept"
            elif over and entry and entry.items and (y, column) == (_LANES[PLUS], state["d"]):
                look = "good tile thick", "the optimum"
            if entry:
                _card(d, Box(x - pitch + 4, y, pitch - 8, _CARD), instance, entry, *look)
    alt = f"One row of a single table, above the same row in two lanes, with a card for each set. {trace[index].text}"
    header = ("weight", "one table", "thrown away", "plus lane", "minus lane")
    return View(sentence(trace[index]), d.picture(alt), table(header, numbers))
