"""Why an FPTAS is needed, and what its two scalings cost."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from itertools import accumulate
from math import log10

from pkp_course.chapters.lab.measures import fptas_work
from pkp_course.chapters.shared.measures import fptas_loss, reachable_cells
from pkp_course.drawing import WIDTH, Axis, Box, Drawing, brief, rounded, spread, text_width, x_axis, y_axis
from pkp_course.drawing.view import View
from pkp_course.drawing.words import percent
from pkp_course.panels.typed import eps_text
from pkp_teach.algorithms.fptas import scale, scaling_factor
from pkp_teach.model.digits import pretty, superscript
from pkp_teach.model.markup import Marked, note, table
from pkp_teach.model.random_instances import flat, random_instance

_METHODS = (
    ("brute force", "quiet", "dotted thick"),
    ("solve: match two halves", "", "dashed"),
    ("table over weights", "bad", "thick"),
    ("FPTAS, K = ε/n", "good", "thick"),
)
_TIMES = {9: "a second", 13.94: "a day", 16.5: "a year", 19.5: "1000 years"}  # At 10⁹ steps a second.
_COUNTED_DIGITS = 6


def _cells_at_most(shifts: Sequence[int], last_column: int) -> int:
    """Row j has two cells per column that j items can reach, and no more than one per set."""
    return sum(min(2**j, 2 * min(reach, last_column) + 2) for j, reach in enumerate(accumulate(shifts), 1))


@cache
def work_bounds(n: int, digits: int, eps: Fraction) -> tuple[int, int, int, int]:
    instance = flat(n, digits)
    scaled = scale(instance.profits, scaling_factor(n, eps, "tight"))
    tables = _cells_at_most(instance.weights, instance.capacity), _cells_at_most(scaled, sum(scaled))
    return 2**n, 2 ** (n // 2) + 2 ** (n - n // 2), *tables


@cache
def cells_counted(n: int, digits: int) -> int:
    instance = flat(n, digits)
    return reachable_cells(instance.profits, instance.weights, instance.capacity)


def blow_up(n: int, digits: int, eps: Fraction, stops: Sequence[int]) -> View:
    d, here = Drawing(372), work_bounds(n, digits, eps)
    across, up = Axis(stops[0], stops[-1], 128, 620), Axis(0, 31, 310, 30)
    y_axis(d, up, across.start, {k: "10" + superscript(k) if k else "1" for k in range(0, 31, 5)}, "sets or cells")
    for height, name in _TIMES.items():
        d.line(across.start, up(height), across.end, up(height), "faint line")
        d.text(0, up(height), name, "quiet", 12)
    d.paragraph(0, up(29), "time, at 10⁹ steps a second", 70, "quiet", 12)
    x_axis(d, across, up.start, {k: str(k) for k in stops})
    x, ends = across(digits), [up(log10(work)) for work in work_bounds(n, stops[-1], eps)]
    for k, ((name, colour, form), y) in enumerate(zip(_METHODS, spread(ends, 34, 10, up.start - 16), strict=True)):
        d.path([(across(s), up(log10(work_bounds(n, s, eps)[k]))) for s in stops], f"{colour} line {form}")
        d.line(across.end + 2, ends[k], across.end + 12, y, "faint line")
        d.text(across.end + 16, y, name, f"{colour} bold", 13)
        d.text(across.end + 16, y + 15, f"at the marker: {rounded(here[k], 2)}", colour, 12)
    for s in (s for s in stops if s <= _COUNTED_DIGITS):
        d.circle(across(s), up(log10(cells_counted(n, s))), 4, "bad hollow")
    with d.slider("digits", [across(s) for s in stops], x, "The digits of C", str(digits)):
        d.line(x, up.start, x, up.end, "quiet line")
        for work, (_, colour, _) in zip(here, _METHODS, strict=True):
            d.circle(x, up(log10(work)), 4.5, f"{colour} solid")
        with d.group("live"):
            d.line(across.start, 352, across.end, 352, "quiet trail")
        d.grip(x, 352)
    d.text(across.end + 16, 352, f"C has {digits} digits", "bold")
    d.text(across.end, 12, "Lines are upper bounds. Rings are the table's cells, counted.", "quiet", 12, "end")

    cheapest = _METHODS[here.index(min(here))][0]
    words = f"With {n} items, {digits} digits and ε = {eps_text(eps)}, the lowest line is “{cheapest}”."
    rows = [(Marked(name, "words"), work) for (name, _, _), work in zip(_METHODS, here, strict=True)]
    alt = f"Work against the digits of C. The table over weights climbs with them; the other lines are level. {words}"
    return View(note(words), d.picture(alt), table(("algorithm", "sets or cells, at most"), rows))


def scalings_compared(eps: Fraction, stops: Sequence[Fraction], n: int = 10, seeds: int = 60) -> View:
    instances = [random_instance("weakly_correlated", n, seed) for seed in range(seeds)]
    d, rows = Drawing(236), []
    loss_at, largest = Axis(0, 1, 420, WIDTH - 20), fptas_work(n, stops[0], "paper").bound
    d.text(80, 10, "cells in the full tables", "quiet", 13)
    d.text(loss_at.start, 10, f"loss on {seeds} instances of {n} items, a dot for each", "quiet", 13)
    for y, label, scaling in ((62, "ε/n²", "paper"), (138, "ε/n", "tight")):
        losses = [fptas_loss(instance, eps, scaling) for instance in instances]
        cells, lossy = fptas_work(n, eps, scaling).bound, sum(loss > 0 for loss in losses)
        d.text(0, y, f"K = {label}", "bold")
        d.rect(bar := Box(80, y - 12, max(1, 200 * cells / largest), 24), "quiet tile")
        d.text(bar.right + 6, y, brief(cells, 8), "", 13)
        for k, loss in enumerate(losses):
            if loss:
                d.circle(loss_at(loss), y - 30 + 60 * k / seeds, 3, "lost tile")
        for k in range(seeds - lossy):
            d.circle(loss_at(0) - 8 - 7 * (k // 10), y - 31 + 7 * (k % 10), 2.5, "quiet solid")
        summary = f"{lossy} with a loss, of at most {percent(max(losses), 2)}" if lossy else "no loss"
        at = loss_at(max(losses)) + 8
        at = loss_at(eps) + 8 if at - 8 < loss_at(eps) < at + text_width(summary, 13) + 4 else at
        d.text(at, y, summary, "lost" if lossy else "quiet", 13)
        rows.append((label, cells, lossy, percent(max(losses), 3), percent(eps)))
    x_axis(d, loss_at, 178, {k / 4: f"{25 * k}%" for k in range(5)})
    with d.slider("eps", [loss_at(stop) for stop in stops], x := loss_at(eps), "ε", eps_text(eps)):
        d.line(x, 24, x, 178, "good line thick dashed")
        d.grip(x, 216)
    d.text(x - 16, 216, f"allowed: ε = {eps_text(eps)}", "good bold", 13, "end")
    header = ("K", "cells in the full tables", "instances with a loss", "largest loss", "loss allowed")
    words = f"With K = ε/n the tables have {pretty(cells)} cells, and {lossy} of {seeds} answers show a loss."
    numbers = table(header, rows, f"{seeds} weakly correlated instances with n = {n}")
    return View(note(words), d.picture(f"Table sizes and losses for both choices of K. {words}"), numbers)
