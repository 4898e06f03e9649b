"""Counts that grow, as named curves against powers of ten."""

from collections.abc import Mapping, Sequence
from math import log10
from typing import NamedTuple

from pkp_course.drawing.axes import Axis, x_axis, y_axis
from pkp_course.drawing.labels import brief, spread
from pkp_course.drawing.svg import WIDTH, Drawing
from pkp_teach.model.digits import superscript

_LEFT, _RIGHT, _TOP = 50, 570, 32


class Curve(NamedTuple):
    """One count for each tick. With none, the curve is a question still open."""

    name: str
    counts: Sequence[int]
    colour: str
    form: str = ""


def growth(d: Drawing, ticks: Mapping[float, str], across: str, up: str, top: int, curves: Sequence[Curve]) -> None:
    """Fills the drawing, from 1 to 10**top. Each curve is named at its right end, with its last count."""
    ground = d.height - 44
    x, y = Axis(min(ticks), max(ticks), _LEFT + 14, _RIGHT), Axis(0, top, ground, _TOP)
    powers = range(0, top + 1, -(-top // 6))
    y_axis(d, y, _LEFT, {k: "10" + superscript(k) if k else "1" for k in powers}, up, grid=_RIGHT - _LEFT)
    x_axis(d, x, ground, ticks, across)
    ends = [y(log10(curve.counts[-1])) if curve.counts else _TOP for curve in curves]
    for (name, counts, colour, form), end, label in zip(curves, ends, spread(ends, 20, 8, ground), strict=True):
        points = [(x(tick), y(log10(count))) for tick, count in zip(ticks, counts, strict=False)]
        d.path(points, f"{colour} line thick {form}")
        for point in () if form else points:
            d.circle(*point, 3.5, f"{colour} solid")
        if counts:
            d.line(_RIGHT + 7, end, _RIGHT + 19, label, f"{colour} line")
        last = brief(counts[-1], 6) if counts else "?"
        d.text(_RIGHT + 24, label, last, colour, 13, room=WIDTH - _RIGHT - 24, lead=name + ":")
