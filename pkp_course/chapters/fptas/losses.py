"""Accuracy against work: the table shrinks as ε grows, while the answer drops towards its guarantee."""

from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from math import log2
from typing import NamedTuple

from pkp_course.drawing import (
    WIDTH,
    Axis,
    Box,
    Drawing,
    axis_break,
    bits,
    brief,
    doubling_scale,
    rounded,
    ruler,
    spread,
    tower,
    x_axis,
    y_axis,
)
from pkp_course.drawing.subsets import require_drawable
from pkp_course.drawing.view import View
from pkp_course.drawing.words import decimal, percent, verdict
from pkp_course.panels.typed import eps_text
from pkp_teach.algorithms.fptas import scale, scaling_factor
from pkp_teach.algorithms.preprocessing import preprocess
from pkp_teach.model.digits import pretty
from pkp_teach.model.instance import Instance
from pkp_teach.model.markup import note, table
from pkp_teach.model.solution import Solution
from pkp_teach.solvers import fptas, solve

_GROUND, _TOP = 362, 122
_best = lru_cache(maxsize=8)(solve)


class Run(NamedTuple):
    found: Solution
    loss: Fraction
    columns: int


@lru_cache(maxsize=256)
def _run(instance: Instance, eps: Fraction, scaling: str) -> Run:
    found = fptas(instance, eps, scaling)
    scaled = scale(preprocess(instance).p.values(), scaling_factor(instance.n, eps, scaling))
    return Run(found, 1 - Fraction(found.value, _best(instance).value), instance.n * max(scaled, default=0) + 1)


def trade_off(instance: Instance, eps: Fraction, scaling: str, stops: Sequence[Fraction]) -> View:
    require_drawable(instance.n)
    if not (best := _best(instance)).value:
        return View(
            note("No set that fits has a positive product, so there is nothing to lose. Add an item that fits.")
        )
    runs = {x: _run(instance, x, scaling) for x in sorted({*stops, eps})}
    d, (found, loss, columns) = Drawing(_GROUND + 54), runs[eps]
    _table(d, columns, runs[stops[0]].columns, stops[0])
    _towers(d, instance, best, found, eps)
    _losses(d, {x: run.loss for x, run in runs.items()}, eps, stops)
    result = (
        f"At ε = {eps_text(eps)} the tables have {pretty(columns)} columns, and the answer is "
        f"worth {pretty(found.value)} of {pretty(best.value)}. "
        f"It loses {percent(loss, 3)}, and may lose {percent(eps)}."
    )
    numbers = table(
        ("ε", "columns", "answer", "loss"),
        [(decimal(x), run.columns, run.found.value, percent(run.loss, 3)) for x, run in runs.items()],
    )
    alt = f"The tables' width, the answer's tower beside the optimum's, and the loss at each ε. {result}"
    return View(verdict(loss <= eps, result), d.picture(alt), numbers)


def _table(d: Drawing, columns: int, widest: int, finest: Fraction) -> None:
    d.text(0, 9, f"two tables of {brief(columns)} column{'s' * (columns > 1)} to fill", lead="The work:")
    d.text(WIDTH - 2, 9, f"dotted: their size at ε = {eps_text(finest)}", "quiet", 12, "end")
    d.rect(Box(1, 24, WIDTH - 2, 42), "quiet line dotted")
    length = max(2, (WIDTH - 2) * (min(columns, widest) / widest))
    for y, colour in ((24, "plus"), (46, "minus")):
        d.rect(box := Box(1, y, length, 20), f"{colour} tile")
        ruler(d, box, length * (next(10**k for k in range(99) if columns <= int(length / 4 + 1) * 10**k) / columns),
              style=f"{colour} hatch")  # fmt: skip
    if columns > widest:
        axis_break(d, Box(WIDTH - 60, 22, 8, 46))


def _towers(d: Drawing, instance: Instance, best: Solution, found: Solution, eps: Fraction) -> None:
    d.text(0, 92, "The answer", "bold")
    height = max(1.0, bits(best.value))
    per_bit = (_GROUND - _TOP) / height
    doubling_scale(d, 48, _GROUND, height, per_bit)
    top, reached = (_GROUND - bits(solution.value) * per_bit for solution in (best, found))
    for x, solution, name in ((62, best, "optimum"), (160, found, "answer")):
        tower(d, x, _GROUND, 84, {j: instance.profits[j - 1] for j in solution.items}, per_bit)
        d.text(x + 42, _GROUND + 14, name, "", 13, "middle")
        d.text(x + 42, _GROUND + 32, brief(solution.value), "bold", 14, "middle")
    kept = 1 - eps
    promised = min(_GROUND, top - (log2(kept.numerator) - log2(kept.denominator)) * per_bit)
    label_lost, label_promised = spread([(top + reached) / 2, promised], 18, _TOP - 14, _GROUND + 8)
    if found.value < best.value:
        d.rect(Box(160, top, 84, max(1.5, reached - top)), "lost tile")
        d.text(264, label_lost, f"lost: {rounded(100 - Fraction(100 * found.value, best.value), 2)}%", "lost bold", 13)
    d.line(154, promised, 258, promised, "good line thick dashed")
    d.text(264, label_promised, f"guarantee: {rounded(kept * best.value)}", "good bold", 13, room=156)


def _losses(d: Drawing, losses: dict[Fraction, Fraction], eps: Fraction, stops: Sequence[Fraction]) -> None:
    d.text(440, 92, "The share lost, at every ε", "bold")
    across, up = Axis(0, 1, 480, WIDTH - 16), Axis(0, 1, _GROUND, _TOP)
    y_axis(d, up, 480, {k / 4: f"{25 * k}%" for k in range(5)}, grid=WIDTH - 496)
    x_axis(d, across, _GROUND, {k / 5: f"{k / 5:g}" for k in range(6)})
    d.line(across(0), up(0), across(1), up(1), "good line thick dashed")
    d.text(across(0.84), up(0.89), "allowed: ε", "good bold", 13, "end")
    for x, loss in losses.items():
        if loss:
            d.rect(Box(across(x) - 5, up(loss), 10, up(0) - up(loss)), "lost solid" if x == eps else "lost tile")
    here = across(eps)
    with d.slider("eps", [across(x) for x in stops], here, "ε", eps_text(eps)):
        d.line(here, up(eps), here, _GROUND + 3, "line")
        d.circle(here, up(eps), 4, "good solid")
        with d.group("live"):
            d.line(across(stops[0]), _GROUND + 38, across(stops[-1]), _GROUND + 38, "quiet trail")
        d.grip(here, _GROUND + 38)
    if 0 < (most := max(losses.values())) < 0.6:
        d.text(across(0.92), up(most) - 10, "really lost", "lost bold halo", 13, "end")
    d.text(470, _GROUND + 38, f"ε = {rounded(eps)}", "bold", anchor="end")
