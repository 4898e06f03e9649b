"""One tower against two scales: a large share of the logarithm is a small share of the product.

From left to right: the tower as a logarithm, the same tower measured in value, and a curve for all heights.
"""

from collections.abc import Sequence
from fractions import Fraction

from pkp_course.drawing import WIDTH, Axis, Box, Drawing, brief, rounded, spread, x_axis, y_axis
from pkp_course.drawing.view import View
from pkp_course.drawing.words import decimal, percent
from pkp_teach.model.digits import approximate, superscript
from pkp_teach.model.markup import Html, note, table

_GROUND = 350
_TOP = 60
_y_of_share = Axis(0, 1, _GROUND, _TOP)  # From a share of the whole to y.

_TOWER_WIDTH = 76
_BITS_X = 124
_VALUE_X = 330
_VALUE_MIDDLE = _VALUE_X + _TOWER_WIDTH / 2
_CURVE_X = 570
_K_GRIP_X = WIDTH - 22

_VISIBLE_BLOCKS = 8  # In value, each block is half as thick as the one above. Lower ones are too thin to see.


def share(k: Fraction, height: int | Fraction) -> Fraction:
    """Of z* = 2^height, what a set is worth that has 1/k of the logarithm. It is rounded, and only for showing."""
    bits_lost = height * (1 - 1 / k)
    return Fraction(2 ** -float(bits_lost))


def two_scales(k: Fraction, height: int, revealed: bool, k_stops: Sequence[Fraction], heights: Sequence[int]) -> View:
    """The optimum is a tower of `height` blocks, each of profit 2. Until it is `revealed`, the value is hidden."""
    tallest = heights[-1]
    up = Axis(0, tallest, _GROUND, _TOP)  # From a height in bits to y.
    across = Axis(0, tallest, _CURVE_X, WIDTH - 40)  # From a height in bits to the curve's x.

    drawing = Drawing(_GROUND + 44)
    _draw_tower_in_bits(drawing, up, k, height, heights)
    _draw_value_outline(drawing, height)
    if revealed:
        _draw_tower_in_value(drawing, up, k, height)
        _draw_value_labels(drawing, share(k, height))
    else:
        drawing.text(_VALUE_MIDDLE, _y_of_share(0.5), "?", "quiet bold", 28, "middle")

    _draw_curve_axes(drawing, across, tallest)
    if revealed:
        _draw_curve(drawing, across, k, height, tallest)
    else:
        drawing.text(across(tallest / 2), _y_of_share(0.12), "and of the product?", "quiet", 14, "middle")
    _draw_k_slider(drawing, across, k, k_stops)

    words = _words(k, height, revealed)
    alt = f"One tower, measured by its logarithm and by its value. {words}"
    return View(note(words), drawing.picture(alt), _numbers(k, heights, revealed))


def _draw_tower_in_bits(drawing: Drawing, up: Axis, k: Fraction, height: int, heights: Sequence[int]) -> None:
    drawing.text(0, 10, "The logarithm of the optimum", "bold")
    drawing.text(0, 29, "each block doubles the value", "quiet", 13)
    y_axis(drawing, up, 26, {bits: str(bits) for bits in range(0, heights[-1] + 1, 10)})

    top = up(height)
    found = up(height / k)
    floors = [up(bits) for bits in range(1, height)]
    _draw_split_tower(drawing, _BITS_X, top, found, floors, "hatch")

    lost_y, found_y = spread([(top + found) / 2, (found + _GROUND) / 2], 18, _TOP, _GROUND)
    drawing.text(_BITS_X - 7, lost_y, f"{_rough_percent(1 - 1 / k)} lost", "lost bold", 13, "end")
    drawing.text(_BITS_X - 7, found_y, f"{_rough_percent(1 / k)} found", "plus bold", 13, "end")

    middle = _BITS_X + _TOWER_WIDTH / 2
    drawing.text(middle, _GROUND + 14, f"log z* = {height}", "", 13, "middle")
    places = [up(stop) for stop in heights]
    with drawing.slider("height", places, top, "The logarithm of z*", str(height), "y"):
        drawing.line(_BITS_X, top, _BITS_X + _TOWER_WIDTH, top, "line thick")
        drawing.grip(middle, top - 10, "y")


def _draw_split_tower(
    drawing: Drawing, x: float, top: float, found: float, floors: Sequence[float], floor_style: str
) -> None:
    """A tower that is found up to y = `found`, and lost above it."""
    drawing.rect(Box(x, found, _TOWER_WIDTH, _GROUND - found), "plus tile")
    drawing.rect(Box(x, top, _TOWER_WIDTH, found - top), "lost tile")
    right = x + _TOWER_WIDTH
    found_floors = [[(x, y), (right, y)] for y in floors if y >= found]
    lost_floors = [[(x, y), (right, y)] for y in floors if y < found]
    drawing.paths(found_floors, f"plus {floor_style}")
    drawing.paths(lost_floors, f"lost {floor_style}")


def _draw_value_outline(drawing: Drawing, height: int) -> None:
    drawing.text(_VALUE_X, 10, "The same tower, in value", "bold")
    drawing.rect(Box(_VALUE_X, _TOP, _TOWER_WIDTH, _GROUND - _TOP), "quiet line dotted")
    drawing.text(_VALUE_MIDDLE, _GROUND + 14, "from 0 to z*", "", 13, "middle")
    optimum = f"z* = {brief(2**height)}"
    drawing.text(_VALUE_MIDDLE, _TOP - 12, optimum, "", 13, "middle")


def _draw_tower_in_value(drawing: Drawing, up: Axis, k: Fraction, height: int) -> None:
    """The second tower, and the shaded areas and lines that lead to it from the first."""
    left = _BITS_X + _TOWER_WIDTH
    found = _y_of_share(share(k, height))
    border = [(_VALUE_X, found), (left, up(height / k))]
    drawing.path([(left, up(height)), (_VALUE_X, _TOP), *border], "lost wash", closed=True)
    drawing.path([(left, _GROUND), (_VALUE_X, _GROUND), *border], "plus wash", closed=True)

    floors = []
    links = []
    for from_top in range(min(height, _VISIBLE_BLOCKS) + 1):
        y = _y_of_share(2.0**-from_top)
        floors.append(y)
        links.append([(left, up(height - from_top)), (_VALUE_X, y)])
    drawing.paths(links, "quiet hatch")
    _draw_split_tower(drawing, _VALUE_X, _TOP, found, floors, "line")


def _draw_value_labels(drawing: Drawing, found_share: Fraction) -> None:
    found = _y_of_share(found_share)
    for from_top, name in enumerate(("top block", "the next", "the next")):
        y = _y_of_share(0.75 / 2**from_top)  # The top block runs from 1/2 to 1, so its middle is at 3/4.
        if abs(y - found) > 8:  # The border between found and lost would cross a closer label.
            drawing.text(_VALUE_MIDDLE, y, name, "", 12, "middle")

    lost = _rough_percent(1 - found_share)
    if found_share <= Fraction(1, 100):
        lost = "over 99%"
    x = _VALUE_X + _TOWER_WIDTH + 7
    lost_y, found_y = spread([(_TOP + found) / 2, (found + _GROUND) / 2], 36, _TOP - 8, _GROUND + 8)
    drawing.text(x, lost_y - 8, lost, "lost bold", 13)
    drawing.text(x, lost_y + 8, "lost", "lost bold", 13)
    drawing.text(x, found_y - 8, _rough_percent(found_share), "plus bold", 13)
    drawing.text(x, found_y + 8, "found", "plus bold", 13)


def _draw_curve_axes(drawing: Drawing, across: Axis, tallest: int) -> None:
    drawing.text(_CURVE_X - 30, 10, "The share found, for every z*", "bold")
    shares = {0: "0%", 0.25: "25%", 0.5: "50%", 0.75: "75%", 1: "100%"}
    y_axis(drawing, _y_of_share, _CURVE_X, shares, grid=across.end - _CURVE_X)
    optima: dict[float, str] = {0: "1"}
    for bits in range(10, tallest + 1, 10):
        optima[bits] = f"2{superscript(bits)}"
    x_axis(drawing, across, _GROUND, optima, "z*")


def _draw_curve(drawing: Drawing, across: Axis, k: Fraction, height: int, tallest: int) -> None:
    def point(bits: int | Fraction) -> tuple[float, float]:
        return across(bits), _y_of_share(share(k, bits))

    drawing.path([point(Fraction(halves, 2)) for halves in range(2 * tallest + 1)], "plus line thick")
    drawing.circle(*point(height), 5, "plus solid")
    label_x, label_y = point(Fraction(3, 5) * tallest)
    drawing.text(label_x, label_y - 20, "of the product", "plus bold halo", 13)


def _draw_k_slider(drawing: Drawing, across: Axis, k: Fraction, k_stops: Sequence[Fraction]) -> None:
    y = _y_of_share(1 / k)
    places = [_y_of_share(1 / stop) for stop in k_stops]
    with drawing.slider("k", places, y, "k", approximate(k), "y"):
        drawing.line(_CURVE_X, y, _K_GRIP_X, y, "line thick dashed")
        drawing.grip(_K_GRIP_X, y, "y")
    label = f"k = {approximate(k)}: {_rough_percent(1 / k)} of the logarithm"
    drawing.text(across.end, y - 12, label, "bold halo", 13, "end")


def _rough_percent(part: Fraction) -> str:
    return f"{rounded(100 * part, 2)}%"


def _words(k: Fraction, height: int, revealed: bool) -> str:
    opening = f"With k = {approximate(k)} and z* = 2{superscript(height)}, {_rough_percent(1 / k)} of the logarithm is"
    if revealed:
        return f"{opening} {_rough_percent(share(k, height))} of the product."
    return f"{opening} how much of the product?"


def _numbers(k: Fraction, heights: Sequence[int], revealed: bool) -> Html:
    """The table of exact numbers. The shares are hidden until they are revealed."""
    rows = []
    for height in heights:
        found = percent(share(k, height), 3) if revealed else "?"
        rows.append((f"2{superscript(height)}", decimal(height / k, 4), found))
    return table(("z*", "logarithm found", "share of z*"), rows)
