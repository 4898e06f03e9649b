"""A product as a tower of logarithms, one storey per item: multiplying is stacking."""

from collections.abc import Iterable, Mapping
from math import floor, log2

from pkp_course.drawing.labels import factor, text_width
from pkp_course.drawing.shapes import sign_of, tile
from pkp_course.drawing.svg import Box, Drawing
from pkp_teach.model.digits import pretty, superscript


def bits(*profits: int) -> float:
    """The height of a tower of these profits. It is for drawing only: no verdict may rest on it."""
    return sum(log2(abs(p)) for p in profits if p)


def tower(
    d: Drawing, x: float, ground: float, width: float, profits: Mapping[int, int], per_bit: float, key: str = ""
) -> dict[int, Box]:
    """Storeys from the ground up, by item number. A profit of ±1 adds no height. With a `key`, storeys glide.

    With a negative `per_bit` the tower hangs from the ground, as that of a negative product does.
    """
    storeys, tallest = {}, max(profits, key=lambda j: abs(profits[j]), default=0)
    flips = sum(p == -1 for p in profits.values())
    for j, p in profits.items():
        height = bits(p) * abs(per_bit)
        storeys[j] = box = Box(x, ground - height * (per_bit > 0), width, height)
        ground -= bits(p) * per_bit
        with d.group(key=key and f"{key}{j}"):
            d.tooltip(f"Item {j}: profit {pretty(p)}")
            tile(d, box._replace(height=max(height, 1)), sign_of(p), 2)
            label = factor(p)
            if height >= 14 and text_width(label, 13, True) <= width - 2:
                # A −1 has no storey to bear its name, and still turns the sign.
                rider = j == tallest and flips > 0 and height >= 27 and width >= 60
                d.text(box.centre[0], box.centre[1] - 6 * rider, label, "bold", 13, "middle")
                if rider:
                    more = f"and {factor(-1)}" if flips == 1 else f"and (−1){superscript(flips)}"
                    d.text(box.centre[0], box.centre[1] + 7, more, "", 11, "middle")
    return storeys


def _doublings(top: float, per_bit: float) -> Iterable[int]:
    step = next(k * 10**e for e in range(12) for k in (1, 2, 5) if k * 10**e * abs(per_bit) >= 20)
    return range(0, floor(top + 1e-9) + 1, step)


def doubling_scale(d: Drawing, x: float, ground: float, top: float, per_bit: float, grid: float = 0) -> None:
    """The scale 1, 2, 4, 8, … up to `top` bits, with labels in the 44 pixels to the left of x."""
    heights = {k: ground - k * per_bit for k in _doublings(top, per_bit)}
    if grid:
        d.paths(([(x, y), (x + grid, y)] for y in heights.values()), "faint line")
    d.paths(
        [[(x, ground), (x, ground - top * per_bit)], *([(x - 4, y), (x, y)] for y in heights.values())], "quiet line"
    )
    for k, y in heights.items():
        if k or per_bit > 0:
            label = str(2**k) if top < 15 or k == 0 else "2" + superscript(k)
            d.text(x - 7, y, "−" * (per_bit < 0) + label, "quiet", 12, "end")
