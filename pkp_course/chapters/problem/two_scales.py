"""One tower against two scales: a large share of the logarithm is a small share of the product."""

from collections.abc import Sequence
from fractions import Fraction

from pkp_course.drawing import WIDTH, Axis, Box, Drawing, brief, rounded, spread, x_axis, y_axis
from pkp_course.drawing.view import View
from pkp_course.drawing.words import decimal, percent
from pkp_teach.model.digits import approximate, superscript
from pkp_teach.model.markup import note, table

_GROUND, _TOP = 350, 60
_BITS, _VALUE, _THICK, _CURVE = 124, 330, 76, 570  # Where the two towers stand, their width, and where the curve does.
_SHARES = Axis(0, 1, _GROUND, _TOP)


def share(k: Fraction, height: int | Fraction) -> Fraction:
    """Of z* = 2^height, what a set is worth that has 1/k of the logarithm. It is rounded, and only for showing."""
    return Fraction(2 ** -float(height * (1 - 1 / k)))


def _percent(part: Fraction) -> str:
    return f"{rounded(100 * part, 2)}%"


def two_scales(k: Fraction, height: int, revealed: bool, ks: Sequence[Fraction], heights: Sequence[int]) -> View:
    """The optimum is a tower of `height` storeys, each of profit 2."""
    d, up, kept = Drawing(_GROUND + 44), Axis(0, heights[-1], _GROUND, _TOP), share(k, height)
    _in_bits(d, up, k, height, heights)
    d.text(_VALUE, 10, "The same tower, in value", "bold")
    d.rect(Box(_VALUE, _TOP, _THICK, _GROUND - _TOP), "quiet line dotted")
    d.text(_VALUE + _THICK / 2, _GROUND + 14, "from 0 to z*", "", 13, "middle")
    d.text(_VALUE + _THICK / 2, _TOP - 12, f"z* = {brief(2**height)}".replace("= ≈", "≈ "), "", 13, "middle")
    if revealed:
        _in_value(d, up, k, height)
    else:
        d.text(_VALUE + _THICK / 2, _SHARES(0.5), "?", "quiet bold", 28, "middle")
    _curve(d, k, height, revealed, ks, heights[-1])

    words = f"With k = {approximate(k)} and z* = 2{superscript(height)}, {_percent(1 / k)} of the logarithm is "
    words += f"{_percent(kept)} of the product." if revealed else "how much of the product?"
    rows = [(f"2{superscript(h)}", decimal(h / k, 4), percent(share(k, h), 3) if revealed else "?") for h in heights]
    alt = f"One tower, measured in bits and in value. {words}"
    return View(note(words), d.picture(alt), table(("z*", "bits found", "share of z*"), rows))


def _split(d: Drawing, x: float, top: float, found: float, floors: Sequence[float], lines: str) -> None:
    """A tower that is found up to one height, and lost above it."""
    d.rect(Box(x, found, _THICK, _GROUND - found), "plus tile")
    d.rect(Box(x, top, _THICK, found - top), "lost tile")
    for colour, lost in (("plus", False), ("lost", True)):
        d.paths(([(x, y), (x + _THICK, y)] for y in floors if (y < found) == lost), f"{colour} {lines}")


def _in_bits(d: Drawing, up: Axis, k: Fraction, height: int, heights: Sequence[int]) -> None:
    d.text(0, 10, "The optimum, in bits", "bold")
    d.text(0, 29, "each storey doubles it", "quiet", 13)
    y_axis(d, up, 26, {h: str(h) for h in range(0, heights[-1] + 1, 10)})
    top, found = up(height), up(height / k)
    _split(d, _BITS, top, found, [up(h) for h in range(1, height)], "hatch")
    lost_at, found_at = spread([(top + found) / 2, (found + _GROUND) / 2], 18, _TOP, _GROUND)
    d.text(_BITS - 7, lost_at, f"{_percent(1 - 1 / k)} lost", "lost bold", 13, "end")
    d.text(_BITS - 7, found_at, f"{_percent(1 / k)} found", "plus bold", 13, "end")
    d.text(_BITS + _THICK / 2, _GROUND + 14, f"log z* = {height}", "", 13, "middle")
    with d.slider("height", [up(h) for h in heights], top, "The size of z*", f"{height} bits", "y"):
        d.line(_BITS, top, _BITS + _THICK, top, "line thick")
        d.grip(_BITS + _THICK / 2, top - 10, "y")


def _in_value(d: Drawing, up: Axis, k: Fraction, height: int) -> None:
    found, right = _SHARES(kept := share(k, height)), _BITS + _THICK
    floors = {up(height - h): _SHARES(2.0**-h) for h in range(min(height, 8) + 1)}
    d.path([(right, up(height)), (_VALUE, _TOP), (_VALUE, found), (right, up(height / k))], "lost wash", closed=True)
    d.path([(right, _GROUND), (_VALUE, _GROUND), (_VALUE, found), (right, up(height / k))], "plus wash", closed=True)
    d.paths(([(right, a), (_VALUE, b)] for a, b in floors.items()), "quiet hatch")
    _split(d, _VALUE, _TOP, found, list(floors.values()), "line")
    for h, name in enumerate(("top storey", "the next", "the next")):
        if abs((y := _SHARES(0.75 / 2**h)) - found) > 8:
            d.text(_VALUE + _THICK / 2, y, name, "", 12, "middle")
    lost_at, found_at = spread([(_TOP + found) / 2, (found + _GROUND) / 2], 36, _TOP - 8, _GROUND + 8)
    lost = _percent(1 - kept) if kept > Fraction(1, 100) else "over 99%"
    for y, amount, name, colour in ((lost_at, lost, "lost", "lost"), (found_at, _percent(kept), "found", "plus")):
        d.text(_VALUE + _THICK + 7, y - 8, amount, f"{colour} bold", 13)
        d.text(_VALUE + _THICK + 7, y + 8, name, f"{colour} bold", 13)


def _curve(d: Drawing, k: Fraction, height: int, revealed: bool, ks: Sequence[Fraction], tallest: int) -> None:
    across, level = Axis(0, tallest, _CURVE, WIDTH - 40), _SHARES(1 / k)
    d.text(_CURVE - 30, 10, "The share found, at every size", "bold")
    y_axis(d, _SHARES, _CURVE, {q / 4: f"{25 * q}%" for q in range(5)}, grid=across.end - _CURVE)
    x_axis(d, across, _GROUND, {h: f"2{superscript(h)}" if h else "1" for h in range(0, tallest + 1, 10)}, "z*")
    if revealed:
        d.path([(across(h / 2), _SHARES(share(k, Fraction(h, 2)))) for h in range(2 * tallest + 1)], "plus line thick")
        d.circle(across(height), _SHARES(share(k, height)), 5, "plus solid")
        d.text(
            across(0.6 * tallest),
            _SHARES(share(k, Fraction(3 * tallest, 5))) - 20,
            "of the product",
            "plus bold halo",
            13,
        )
    else:
        d.text(across(tallest / 2), _SHARES(0.12), "and of the product?", "quiet", 14, "middle")
    with d.slider("k", [_SHARES(1 / x) for x in ks], level, "k", approximate(k), "y"):
        d.line(_CURVE, level, WIDTH - 22, level, "line thick dashed")
        d.grip(WIDTH - 22, level, "y")
    d.text(across.end, level - 12, f"k = {approximate(k)}: {_percent(1 / k)} of the logarithm", "bold halo", 13, "end")
