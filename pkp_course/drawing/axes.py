"""Axes for the few figures that are graphs of a function, and must follow a drag."""

from collections.abc import Mapping
from fractions import Fraction
from typing import NamedTuple

from pkp_course.drawing.labels import text_width
from pkp_course.drawing.svg import Drawing


class Axis(NamedTuple):
    """Values from `low` to `high`, laid on the pixels from `start` to `end`."""

    low: float
    high: float
    start: float
    end: float

    def __call__(self, value: float | Fraction) -> float:
        return self.start + (float(value) - self.low) / ((self.high - self.low) or 1) * (self.end - self.start)


def x_axis(d: Drawing, axis: Axis, y: float, ticks: Mapping[float, str], title: str = "") -> None:
    """Labels take the 22 pixels beneath y, and a title 18 more. A label that would touch the one before is left out."""
    marks = ([(axis(value), y), (axis(value), y + 4)] for value in ticks)
    d.paths([[(axis.start, y), (axis.end, y)], *marks], "quiet line")
    free = -1e9
    for value, label in sorted(ticks.items()):
        if axis(value) - (half := text_width(label, 12) / 2 + 3) >= free:
            d.text(axis(value), y + 14, label, "quiet", 12, "middle")
            free = axis(value) + half
    d.text((axis.start + axis.end) / 2, y + 32, title, "quiet", 13, "middle")


def y_axis(d: Drawing, axis: Axis, x: float, ticks: Mapping[float, str], title: str = "", grid: float = 0) -> None:
    """The title stands above the axis, so that nobody has to turn their head."""
    if grid:
        d.paths(([(x, axis(value)), (x + grid, axis(value))] for value in ticks), "faint line")
    marks = ([(x - 4, axis(value)), (x, axis(value))] for value in ticks)
    d.paths([[(x, axis.start), (x, axis.end)], *marks], "quiet line")
    for value, label in ticks.items():
        d.text(x - 7, axis(value), label, "quiet", 12, "end")
    d.text(x - 30, axis.end - 18, title, "quiet", 13)
