"""Multiplying all profits by one factor gives each item an extra storey, and so favours the larger set."""

from collections.abc import Sequence
from fractions import Fraction
from math import log2, prod

from pkp_course.drawing import Axis, Box, Drawing, doubling_scale
from pkp_course.drawing.view import View
from pkp_teach.model.digits import as_set, pretty
from pkp_teach.model.markup import note, table

_SETS = ({1: Fraction(3, 2), 2: Fraction(3, 2)}, {3: Fraction(3)})
_GROUND, _PER_BIT, _HEIGHT, _THICK = 200, 42, 4.4, 110
_TOWERS = (370, 520)


def extra_storeys(factor: Fraction, stops: Sequence[Fraction]) -> View:
    d, up = Drawing(_GROUND + 42), Axis(0, 1, _GROUND, _GROUND - _PER_BIT)
    values = [prod(factor * p for p in profits.values()) for profits in _SETS]
    d.text(0, 24, f"Every profit ×{pretty(factor)}" if factor > 1 else "The profits as given", "bold", 16)
    d.paragraph(0, 48, "gives a tower one more storey for each of its items." * (factor > 1), 170, "quiet", 13)
    d.text(_TOWERS[0] - 12, _GROUND + 23, "the two ways to fill C = 2", "quiet", 13, "end")
    doubling_scale(d, 230, _GROUND, _HEIGHT, _PER_BIT, grid=530)
    for x, profits, value in zip(_TOWERS, _SETS, values, strict=True):
        level, extra = 0.0, [factor] * len(profits) * (factor > 1)
        for k, p in enumerate([*profits.values(), *extra]):
            level += log2(p)
            d.rect(
                box := Box(x, up(level), _THICK, log2(p) * _PER_BIT), "plus tile" if k < len(profits) else "mark tile"
            )
            d.text(*box.centre, f"×{pretty(p)}" * (box.height >= 13), "bold", 13, "middle")
        for k, j in enumerate(profits):
            d.rect(box := Box(x + k * _THICK / len(profits), _GROUND + 10, _THICK / len(profits), 26), "plus tile", 4)
            d.text(*box.centre, f"item {j}", "", 12, "middle")
        side, won = (1 if x == _TOWERS[1] else -1), value > min(values)
        label = f"{'✓ ' * won}worth {pretty(value)}"
        at = x + _THICK / 2 + side * (_THICK / 2 + 12)
        d.text(at, up(level), label, "good bold halo" if won else "halo", 16, "start" if side > 0 else "end")
    places = [up(log2(x * _SETS[1][3])) for x in stops]
    top, x = places[stops.index(factor)], _TOWERS[1]
    with d.slider("factor", places, top, "The common factor", pretty(factor), "y"):
        d.line(x, top, x + _THICK, top, "line thick")
        d.grip(x + _THICK / 2, top - 10, "y")

    winners = [as_set(profits) for profits, value in zip(_SETS, values, strict=True) if value == max(values)]
    words = "With the profits as given, " if factor == 1 else f"With every profit multiplied by {pretty(factor)}, "
    words += f"{winners[0]} is optimal." if len(winners) == 1 else "the two sets tie."
    words += " As given, {3} was." * (as_set(_SETS[1]) not in winners)
    numbers = table(("set", "value"), [(as_set(profits), value) for profits, value in zip(_SETS, values, strict=True)])
    return View(note(words), d.picture(f"Two towers, which gain one storey per item. {words}"), numbers)
