"""The bench: every algorithm on one instance, with its share of the optimum and its work."""

from collections.abc import Sequence
from fractions import Fraction
from math import log10
from typing import NamedTuple

from pkp_course.chapters.lab.entrants import Outcome
from pkp_course.drawing import WIDTH, Axis, Box, Drawing, Gauge, block, brief, packed_bar, rounded, x_axis
from pkp_course.drawing.view import View
from pkp_course.drawing.words import percent, verdict
from pkp_course.panels.typed import eps_text
from pkp_teach.model.digits import as_set, pretty
from pkp_teach.model.instance import Instance, item_table
from pkp_teach.model.limits import MAX_DRAWN_ITEMS
from pkp_teach.model.markup import Cell, Marked, join, note, table, tag

_SHARE, _WORK = Axis(0, 1, 170, 430), Axis(0, 10, 570, 730)


class Row(NamedTuple):
    name: str
    outcome: Outcome
    own: bool = False  # The reader's.


def bench(instance: Instance, rows: Sequence[Row], eps: Fraction, stops: Sequence[Fraction], at: int | None) -> View:
    """The first row is `solve`. The row pointed `at` shows its set."""
    best = max((row.outcome.found.value for row in rows if row.outcome.found), default=0)
    proven, pitch = bool(rows[0].outcome.found), 24 if len(rows) < 11 else 21
    shown = rows[(at or 0) % len(rows)]
    d = Drawing(0)
    top = _chosen_set(d, instance, shown) + 24
    bottom = top + pitch * len(rows)
    d.text(_SHARE.start, top - 12, f"share of the {'optimum' if proven else 'best value found'}", "quiet", 13)
    d.text(_SHARE.end + 12, top - 12, "value", "quiet", 13)
    d.text(_WORK.start, top - 12, "work, each in its own unit", "quiet", 13)
    with d.slider("row", (), 0, "The algorithm whose set is shown", shown.name):
        for k, row in enumerate(rows):
            with d.target("row", k):
                box = Box(0, top + pitch * k, WIDTH, pitch)
                d.rect(box, "mark wash" if row is shown and at is not None else "reach", 3)
                _row(d, box, row, best, proven, _SHARE(1 - eps))
    x_axis(d, _WORK, bottom + 2, {0: "1", 3: "10³", 6: "10⁶", 9: "10⁹"})
    x = _SHARE(1 - eps)
    with d.slider("eps", [_SHARE(1 - stop) for stop in stops], x, "ε", eps_text(eps)):
        d.line(x, top - 2, x, bottom + 14, "line thick dashed")
        d.grip(x, bottom + 16)
    d.text(x - 16, bottom + 16, f"the FPTAS promises {percent(1 - eps, 3)}", "", 13, "end")
    d.height = bottom + 38

    alt = "; ".join(f"{row.name}: {row.outcome.failure or _share(row.outcome, best)}" for row in rows)
    numbers = join(
        table(("algorithm", "set", "value", "weight", "share", "work"), [_numbers(row, best) for row in rows]),
        item_table(instance, range(1, instance.n + 1), f"Capacity C = {pretty(instance.capacity)}"),
    )
    failed = [row for row in rows if row.outcome.failure and (row.own or (row is shown and at is not None))]
    words = [verdict(False, tag("b", row.name[:40]), f": {row.outcome.reason}") for row in failed]
    if not proven:
        words.append(note("No optimum is proven here, so the shares are of the best value found."))
    elif not failed:
        short = [row.name[:40] for row in rows if row.outcome.found and row.outcome.found.value < best]
        words.append(note(f"Short of the optimum: {'; '.join(short)}." if short else "Every answer is optimal."))
    return View(join(*words), d.picture(f"Each algorithm's share and its work. {alt}."), numbers)


def _chosen_set(d: Drawing, instance: Instance, row: Row) -> float:
    """The items, and one algorithm's set in the knapsack. Returns the bottom."""
    if instance.n > MAX_DRAWN_ITEMS:
        size = f"{instance.n} items and a capacity of {brief(instance.capacity)}"
        d.text(0, 10, f"{size}: too many to draw as blocks. The sets are under “Exact numbers”.", "quiet", 13)
        return 26
    chosen = row.outcome.found.items if row.outcome.found else ()
    gauge = Gauge(instance, WIDTH - _SHARE.start)
    d.text(_SHARE.start - 12, 21, "the items", "quiet", 13, "end")
    for j, box in gauge.row(range(1, instance.n + 1), _SHARE.start, 2).items():
        block(d, box, instance, j, "faded" * (j not in chosen))
    d.text(_SHARE.start - 12, 64, "packed by", "quiet", 13, "end")
    d.text(_SHARE.start - 12, 82, row.name, "bold", 13, "end", _SHARE.start - 14, row.own)
    packed_bar(d, gauge, chosen, _SHARE.start + 2, 54, "packed")
    return 116


def _row(d: Drawing, box: Box, row: Row, best: int, proven: bool, promise: float) -> None:
    (_, y), outcome = box.centre, row.outcome
    d.text(_SHARE.start - 12, y, row.name, "bold" * row.own, 14, "end", _SHARE.start - 14, row.own)
    if not outcome.found:
        d.text(_SHARE.start, y, f"✗ {outcome.failure}", "bad bold halo", 13)
        return
    end = _SHARE(Fraction(max(0, outcome.found.value), best) if best else int(outcome.found.value == 0))
    d.rect(Box(_SHARE.start, y - 7, end - _SHARE.start, 14), "plus tile")
    if outcome.found.value < best:
        d.rect(lost := Box(end, y - 7, max(1.5, _SHARE.end - end), 14), "lost tile")
        d.text(lost.x + (6 if abs(lost.x + 16 - promise) > 16 else 36), y, "lost" * (lost.width > 60), "", 11)
    tick = "✓ " * (proven and outcome.found.value == best)
    d.text(_SHARE.end + 12, y, tick + brief(outcome.found.value), "", 13, room=124)
    length = _WORK(min(10, log10(max(1, _steady(outcome.work))))) - _WORK.start
    d.rect(Box(_WORK.start, y - 7, max(1, length), 14), "quiet tile")
    d.text(_WORK.start + length + 6, y, _work(outcome), "", 13, room=WIDTH - _WORK.start - length - 6)


def _steady(work: int) -> int:
    """A long search is steered by floats, so the last digits of its work may differ between machines."""
    return work if work < 10**4 else int(float(f"{work:.1e}"))


def _work(outcome: Outcome) -> str:
    count = str(outcome.work) if outcome.work < 10**4 else "≈" + rounded(_steady(outcome.work), 2)
    return f"{count} {outcome.unit}" + "s" * (outcome.work != 1)


def _share(outcome: Outcome, best: int) -> str:
    return percent(Fraction(outcome.found.value, best), 6) if outcome.found and best else "–"


def _numbers(row: Row, best: int) -> list[Cell]:
    name, found = Marked(row.name[:100], "words"), row.outcome.found
    if not found:
        return [name, row.outcome.failure, "", "", "", ""]
    items = as_set(found.items) if len(found.items) <= 60 else f"{len(found.items)} items"
    return [name, Marked(items, "words"), found.value, found.weight, _share(row.outcome, best), _work(row.outcome)]
