"""Small shapes that every figure uses: tile, arrow, span, ruler, lane, break and pseudocode."""

from collections.abc import Sequence
from math import atan2, cos, hypot, sin

from pkp_course.drawing.svg import Box, Drawing, Point

_HATCH = 8
_CLOSEST_MARKS = 2.5


def sign_of(profit: int) -> str:
    """The colour of an item, or of a lane."""
    return "minus" if profit < 0 else "plus"


def tile(d: Drawing, box: Box, colour: str, radius: float = 3) -> None:
    """A filled box. The colour "minus" comes with hatching, so that colour is never the only signal."""
    d.rect(box, f"{colour} tile", radius)
    if "minus" in colour:
        x, y, width, height = box.grown(-1)
        diagonals = range(_HATCH // 2, int(width + height) if min(width, height) > 0 else 0, _HATCH)
        lines = ([(x + max(0, k - height), y + min(k, height)), (x + min(k, width), y + max(0, k - width))]
                 for k in diagonals)  # fmt: skip
        d.paths(lines, "minus hatch")


def arrow(d: Drawing, start: Point, end: Point, style: str = "", bend: float = 0, head: float = 8) -> None:
    """`bend` is how far the middle swings to the left of the straight way."""
    (x1, y1), (x2, y2) = start, end
    length = hypot(x2 - x1, y2 - y1) or 1
    via = ((x1 + x2) / 2 + 2 * bend * (y2 - y1) / length, (y1 + y2) / 2 - 2 * bend * (x2 - x1) / length)
    angle = atan2(y2 - via[1], x2 - via[0])

    def behind(distance: float, turn: float) -> Point:
        return x2 - distance * cos(angle + turn), y2 - distance * sin(angle + turn)

    with d.group(style):
        d.curve(start, via, behind(head * 0.7, 0))
        d.path([end, behind(head, 0.45), behind(head, -0.45)], "solid", closed=True)


def span(d: Drawing, start: Point, end: Point, style: str = "") -> None:
    """A horizontal or vertical length, with a bar across each end."""
    a, b = (0, 4) if start[1] == end[1] else (4, 0)
    d.paths([[start, end], *([(x - a, y - b), (x + a, y + b)] for x, y in (start, end))], f"{style} line")


def ruler(d: Drawing, box: Box, spacing: float, first: float = 0, style: str = "quiet line") -> None:
    """Upright marks across the box, `spacing` apart and the first at `first`. Marks too close to see merge to grey."""
    if spacing < _CLOSEST_MARKS:
        d.rect(box, "quiet veil")
        return
    places = (box.x + first + k * spacing for k in range(int((box.width - first) // spacing) + 1))
    d.paths(([(x, box.y), (x, box.bottom)] for x in places), style)


def lane(d: Drawing, box: Box, sign: int, name: str = "") -> None:
    """The ground of one parity, named at its left end. Plus lies above minus."""
    colour, (_, middle) = sign_of(sign), box.centre
    d.rect(box, f"{colour} wash", 6)
    d.text(box.x + 28, middle - 9, name or "+−"[sign < 0], f"{colour} bold", 20, "middle")
    d.text(box.x + 28, middle + 12, "odd" if sign < 0 else "even", colour, 13, "middle")


def axis_break(d: Drawing, box: Box, upright: bool = False) -> None:
    """A gap with torn edges, which says that a length was left out. It cuts across the box's height, or width."""
    x, y, width, height = box
    across = width if upright else height
    teeth = max(2, round(across / 7))
    edge = [(k * across / teeth, 2 * (-1) ** k) for k in range(teeth + 1)]
    sides = [
        [(x + t, y + at + jag) if upright else (x + at + jag, y + t) for t, jag in edge]
        for at in (0, height if upright else width)
    ]
    d.path([*sides[0], *reversed(sides[1])], "paper solid", closed=True)
    d.paths(sides, "quiet line")


def listing(d: Drawing, x: float, y: float, lines: Sequence[str], current: int, width: float) -> float:
    """Numbered pseudocode from the top y, the current line marked. Returns its bottom."""
    for number, line in enumerate(lines, 1):
        here, indent = number == current, 4 * (len(line) - len(line.lstrip()))
        if here:
            d.rect(Box(x, y, width, 18), "mark tint", 3)
            d.path([(x + 3, y + 5), (x + 9, y + 9), (x + 3, y + 13)], "solid", closed=True)
        d.text(x + 25, y + 9, str(number), "quiet", 12, "end")
        d.text(x + 33 + indent, y + 9, line.strip(), "" if here else "quiet", 13, room=width - 33 - indent)
        y += 18
    return y
