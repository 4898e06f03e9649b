"""Multiplying all profits by one factor gives each item an extra block, and so favours the larger set."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from math import log2, prod

from pkp_course.drawing import Axis, Box, Drawing, doubling_scale
from pkp_course.drawing.view import View
from pkp_teach.model.digits import as_set, pretty
from pkp_teach.model.markup import note, table

Profits = Mapping[int, Fraction]  # By item number.

# The two ways to fill the knapsack.
_PAIR = {1: Fraction(3, 2), 2: Fraction(3, 2)}
_SINGLE = {3: Fraction(3)}

_GROUND = 200
_PER_BIT = 42
_y_of_bits = Axis(0, 1, _GROUND, _GROUND - _PER_BIT)  # From a height in bits to y.
_SCALE_X = 230
_SCALE_BITS = 4.4  # Just above the tallest tower, which is worth 20.25.
_PAIR_X = 370
_SINGLE_X = 520
_TOWER_WIDTH = 110
_LABEL_SIZE = 13


def extra_blocks(factor: Fraction, stops: Sequence[Fraction]) -> View:
    """Both sets as towers, with every profit multiplied by `factor`. The student can drag it to any of the `stops`."""
    pair_value = prod(factor * p for p in _PAIR.values())
    single_value = prod(factor * p for p in _SINGLE.values())

    drawing = Drawing(_GROUND + 42)
    _draw_headings(drawing, factor)
    doubling_scale(drawing, _SCALE_X, _GROUND, _SCALE_BITS, _PER_BIT, grid=530)

    top = _draw_tower(drawing, _PAIR_X, _PAIR, factor)
    _draw_value(drawing, _PAIR_X - 12, top, pair_value, pair_value > single_value, "end")
    top = _draw_tower(drawing, _SINGLE_X, _SINGLE, factor)
    _draw_value(drawing, _SINGLE_X + _TOWER_WIDTH + 12, top, single_value, single_value > pair_value, "start")
    _draw_slider(drawing, factor, stops)

    words = _words(factor, pair_value, single_value)
    numbers = table(("set", "value"), [(as_set(_PAIR), pair_value), (as_set(_SINGLE), single_value)])
    return View(
        note(words), drawing.picture(f"Two towers. Each gets one more block for each of its items. {words}"), numbers
    )


def _draw_headings(drawing: Drawing, factor: Fraction) -> None:
    if factor > 1:
        drawing.text(0, 24, f"Every profit ×{pretty(factor)}", "bold", 16)
        effect = f"gives a tower one more block ×{pretty(factor)} for each of its items."
        drawing.paragraph(0, 48, effect, 170, "quiet", 13)
    else:
        drawing.text(0, 24, "The profits as given", "bold", 16)
    drawing.text(_PAIR_X - 12, _GROUND + 23, "the two ways to fill C = 2", "quiet", 13, "end")


def _draw_tower(drawing: Drawing, x: float, profits: Profits, factor: Fraction) -> float:
    """The profits, the extra blocks above them, and the items beneath the ground. Returns the y of the top."""
    blocks = [(p, "plus tile") for p in profits.values()]
    if factor > 1:
        blocks += [(factor, "mark tile")] * len(profits)

    level = 0.0
    for multiplier, style in blocks:
        level += log2(multiplier)
        box = Box(x, _y_of_bits(level), _TOWER_WIDTH, log2(multiplier) * _PER_BIT)
        drawing.rect(box, style)
        if box.height >= _LABEL_SIZE:
            drawing.text(*box.centre, f"×{pretty(multiplier)}", "bold", _LABEL_SIZE, "middle")

    item_width = _TOWER_WIDTH / len(profits)
    for place, j in enumerate(profits):
        box = Box(x + place * item_width, _GROUND + 10, item_width, 26)
        drawing.rect(box, "plus tile", 4)
        drawing.text(*box.centre, f"item {j}", "", 12, "middle")
    return _y_of_bits(level)


def _draw_value(drawing: Drawing, x: float, y: float, value: Fraction | int, wins: bool, anchor: str) -> None:
    if wins:
        drawing.text(x, y, f"✓ worth {pretty(value)}", "good bold halo", 16, anchor)
    else:
        drawing.text(x, y, f"worth {pretty(value)}", "halo", 16, anchor)


def _draw_slider(drawing: Drawing, factor: Fraction, stops: Sequence[Fraction]) -> None:
    """The top of the single item's tower is the handle for the factor."""
    places = [_y_of_bits(log2(stop * _SINGLE[3])) for stop in stops]
    top = places[stops.index(factor)]
    with drawing.slider("factor", places, top, "The common factor", pretty(factor), "y"):
        drawing.line(_SINGLE_X, top, _SINGLE_X + _TOWER_WIDTH, top, "line thick")
        drawing.grip(_SINGLE_X + _TOWER_WIDTH / 2, top - 10, "y")


def _words(factor: Fraction, pair_value: Fraction | int, single_value: Fraction | int) -> str:
    opening = f"With every profit multiplied by {pretty(factor)}"
    if factor == 1:
        opening = "With the profits as given"

    if pair_value > single_value:
        return f"{opening}, {as_set(_PAIR)} is optimal. With the profits as given, {as_set(_SINGLE)} is optimal."
    if pair_value < single_value:
        return f"{opening}, {as_set(_SINGLE)} is optimal."
    return f"{opening}, the two sets have the same value."
