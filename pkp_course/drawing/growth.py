"""Counts that grow, as named curves against powers of ten."""

from collections.abc import Mapping, Sequence
from math import ceil, log10
from typing import NamedTuple

from pkp_course.drawing.axes import Axis, x_axis, y_axis
from pkp_course.drawing.geometry import Point
from pkp_course.drawing.labels import brief, spread
from pkp_course.drawing.svg import WIDTH, Drawing
from pkp_teach.model.digits import superscript

# The graph.
_LEFT = 50
_FIRST_TICK = _LEFT + 14
_RIGHT = 570
_TOP = 32
_BELOW_GROUND = 44  # Room for the labels and the title of the x axis.
_MOST_GRID_GAPS = 6
_DOT_RADIUS = 3.5

# The names to its right. A short line, the leader, joins each to its curve.
_LEADER_START = _RIGHT + 7
_LEADER_END = _RIGHT + 19
_NAMES_LEFT = _RIGHT + 24
_NAMES_TOP = 8
_NAME_HEIGHT = 20


class Curve(NamedTuple):
    """One curve of `growth`.

    Attributes:
        name: Stands at its right end.
        counts: One for each tick, at least 1. With none, the curve is a question still open, and shows "?".
        colour: A colour word, such as "good".
        form: More style words, such as "dashed". A curve without any has a dot at each count.
    """

    name: str
    counts: Sequence[int]
    colour: str
    form: str = ""


def growth(
    drawing: Drawing, ticks: Mapping[float, str], across: str, up: str, top: int, curves: Sequence[Curve]
) -> None:
    """Fill the drawing with a graph. Each curve is named at its right end, with its last count.

    Args:
        drawing: What to draw on.
        ticks: The values on the x axis, rising, each with its label.
        across: The title of the x axis.
        up: The title of the y axis.
        top: The y axis goes from 1 to 10**top.
        curves: What to show.
    """
    ground = drawing.height - _BELOW_GROUND
    x_of = Axis(min(ticks), max(ticks), _FIRST_TICK, _RIGHT)
    y_of = Axis(0, top, ground, _TOP)  # It takes the logarithm of a count.
    y_axis(drawing, y_of, _LEFT, _powers_of_ten(top), up, grid=_RIGHT - _LEFT)
    x_axis(drawing, x_of, ground, ticks, across)

    end_heights = [_end_height(curve, y_of) for curve in curves]
    name_heights = spread(end_heights, _NAME_HEIGHT, _NAMES_TOP, ground)
    for curve, end_y, name_y in zip(curves, end_heights, name_heights, strict=True):
        measured = zip(ticks, curve.counts, strict=False)
        points = [(x_of(tick), y_of(log10(count))) for tick, count in measured]
        _draw_curve(drawing, curve, points)
        _draw_name(drawing, curve, end_y, name_y)


def _powers_of_ten(top: int) -> dict[float, str]:
    """The ticks of the y axis: exponents, with their labels."""
    step = ceil(top / _MOST_GRID_GAPS)
    ticks: dict[float, str] = {0: "1"}
    for exponent in range(step, top + 1, step):
        ticks[exponent] = "10" + superscript(exponent)
    return ticks


def _end_height(curve: Curve, y_of: Axis) -> float:
    """The y at which the curve ends."""
    if not curve.counts:
        return _TOP
    return y_of(log10(curve.counts[-1]))


def _draw_curve(drawing: Drawing, curve: Curve, points: Sequence[Point]) -> None:
    drawing.path(points, f"{curve.colour} line thick {curve.form}")
    if not curve.form:
        for x, y in points:
            drawing.circle(x, y, _DOT_RADIUS, f"{curve.colour} solid")


def _draw_name(drawing: Drawing, curve: Curve, end_y: float, name_y: float) -> None:
    last_count = "?"
    if curve.counts:
        last_count = brief(curve.counts[-1], most=6)
        drawing.line(_LEADER_START, end_y, _LEADER_END, name_y, f"{curve.colour} line")
    room = WIDTH - _NAMES_LEFT
    drawing.text(_NAMES_LEFT, name_y, last_count, curve.colour, size=13, room=room, lead=curve.name + ":")
