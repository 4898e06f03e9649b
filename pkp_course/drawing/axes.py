"""Axes for the few figures that are graphs of a function, and must follow a drag."""

from collections.abc import Mapping
from fractions import Fraction
from math import inf
from typing import NamedTuple

from pkp_course.drawing.labels import text_width
from pkp_course.drawing.svg import Drawing

_TICK_LENGTH = 4
_LABEL_SIZE = 12
_TITLE_SIZE = 13

_X_LABEL_BELOW = 14
_X_LABEL_MARGIN = 3  # Kept free on each side of a label.
_X_TITLE_BELOW = 32

_Y_LABEL_LEFT = 7
_Y_TITLE_LEFT = 30
_Y_TITLE_ABOVE = 18


class Axis(NamedTuple):
    """Values from `low` to `high`, laid on the pixels from `start` to `end`. Call it to place a value.

    >>> across = Axis(low=0, high=10, start=100, end=300)
    >>> across(5)
    200.0

    As y grows downwards, an axis that points up has a `start` larger than its `end`.
    """

    low: float
    high: float
    start: float
    end: float

    def __call__(self, value: float | Fraction) -> float:
        extent = self.high - self.low
        if extent == 0:  # An axis with only one value.
            extent = 1
        share = (float(value) - self.low) / extent
        return self.start + share * (self.end - self.start)


def x_axis(drawing: Drawing, axis: Axis, y: float, ticks: Mapping[float, str], title: str = "") -> None:
    """Draw a horizontal axis. Its labels take the 22 pixels beneath it, and a title 18 more.

    Args:
        drawing: What to draw on.
        axis: Gives the x of each value.
        y: The height of the line.
        ticks: The values to mark, each with its label. A label that would touch the one before is left out.
        title: Stands beneath the middle.
    """
    lines = [[(axis.start, y), (axis.end, y)]]
    for value in ticks:
        x = axis(value)
        lines.append([(x, y), (x, y + _TICK_LENGTH)])
    drawing.paths(lines, "quiet line")

    free_from = -inf
    for value, label in sorted(ticks.items()):
        x = axis(value)
        half_width = text_width(label, _LABEL_SIZE) / 2 + _X_LABEL_MARGIN
        if x - half_width >= free_from:
            drawing.text(x, y + _X_LABEL_BELOW, label, "quiet", _LABEL_SIZE, "middle")
            free_from = x + half_width

    middle = (axis.start + axis.end) / 2
    drawing.text(middle, y + _X_TITLE_BELOW, title, "quiet", _TITLE_SIZE, "middle")


def y_axis(
    drawing: Drawing, axis: Axis, x: float, ticks: Mapping[float, str], title: str = "", grid: float = 0
) -> None:
    """Draw a vertical axis, with its labels to the left.

    Args:
        drawing: What to draw on.
        axis: Gives the y of each value.
        x: Where the line stands.
        ticks: The values to mark, each with its label.
        title: Stands above the axis, so that nobody has to turn their head.
        grid: The length of a faint line from each tick to the right. With 0 there are none.
    """
    heights = [axis(value) for value in ticks]
    if grid:
        grid_lines = [[(x, y), (x + grid, y)] for y in heights]
        drawing.paths(grid_lines, "faint line")

    upright = [(x, axis.start), (x, axis.end)]
    marks = [[(x - _TICK_LENGTH, y), (x, y)] for y in heights]
    drawing.paths([upright, *marks], "quiet line")

    for y, label in zip(heights, ticks.values(), strict=True):
        drawing.text(x - _Y_LABEL_LEFT, y, label, "quiet", _LABEL_SIZE, "end")
    drawing.text(x - _Y_TITLE_LEFT, axis.end - _Y_TITLE_ABOVE, title, "quiet", _TITLE_SIZE)
