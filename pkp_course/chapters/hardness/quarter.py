"""Every subset by weight and product, and the quarter in which none may stand.

Weights are measured from C and divided by M. So the axes and the quarter hold still, and only rounding moves a dot.
"""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import takewhile
from math import log2

from pkp_course.drawing import Axis, Box, Drawing, brief, doubling_scale, spread, text_width
from pkp_course.drawing.subsets import Subset, all_subsets
from pkp_course.drawing.view import View
from pkp_course.drawing.words import facts, verdict
from pkp_teach.model.digits import as_set, pretty
from pkp_teach.model.instance import Instance
from pkp_teach.model.logs import log
from pkp_teach.model.markup import note
from pkp_teach.solvers import Reduction, reduce_product_partition

_WHOLE, _CLOSE = Box(50, 28, 330, 290), Box(440, 28, 416, 290)
_MARGIN, _NAMED = Fraction(5, 2), 3


@lru_cache(maxsize=8)
def _near_the_target(profits: tuple[int, ...], T: int) -> tuple[Fraction, dict[int, Fraction]]:
    """How many bits the close-up reaches from log T, and the height there of each product within reach."""
    products = sorted({subset.product for subset in all_subsets(Instance(profits, [0] * len(profits), 0))})
    above, rest = [p for p in products if p > T], [p for p in reversed(products) if p <= T]

    def heights(products: Iterable[int]) -> Iterable[tuple[int, Fraction]]:
        return ((p, (log(p) - log(T)).estimate()) for p in products)

    reach = _MARGIN * (log(above[0]) - log(T)).estimate()
    near = (x for side in (above, rest) for x in takewhile(lambda x: abs(x[1]) < reach * 9 / 10, heights(side)))
    return reach, dict(near)


def _ground(d: Drawing, box: Box, title: str, T: int) -> None:
    x, y = box.centre
    d.text(box.x, 12, title, "bold")
    d.rect(Box(box.x, box.y, box.width / 2, box.height / 2), "bad wash")
    d.rect(box, "faint line")
    d.line(box.x, y, box.right, y, "good line dashed")
    d.line(x, box.y, x, box.bottom + 4, "line")
    d.text(x, box.bottom + 14, "C", "bold", 13, "middle")
    d.text(x - 22, box.bottom + 14, "← fits", "quiet", 13, "end")
    d.text(x + 22, box.bottom + 14, "too heavy →", "quiet", 13)
    d.text(box.x + 8, box.y + 14, "must stay empty", "bad bold", 13)
    d.text(box.x + 8, box.y + 31, "fits, and is above T", "bad", 12)
    d.text(box.right - 4, y + 11, f"T = {brief(T)}", "good bold", 13, "end")


def _dot(d: Drawing, x: float, y: float, subset: Subset, C: int, T: int, radius: float) -> None:
    if subset.weight > C:
        d.circle(x, y, radius, "quiet hollow")
    elif subset.product <= T:
        d.circle(x, y, radius, "plus solid")
    else:
        r = 1.6 * radius
        d.path([(x - r, y), (x, y - r), (x + r, y), (x, y + r)], "bad solid", closed=True)


def _whole(
    d: Drawing, profits: Sequence[int], subsets: Sequence[Subset], M: int, C: int, T: int, reach: Fraction
) -> None:
    listed = ", ".join(map(brief, profits))
    _ground(d, _WHOLE, f"All {len(subsets)} subsets" + f" of {listed}" * (len(listed) < 28), T)
    half = log2(T)
    across = Axis(-half - 1, half + 1, _WHOLE.x + 6, _WHOLE.right - 6)
    up = Axis(-half, half, _WHOLE.bottom - 8, _WHOLE.y + 8)
    doubling_scale(d, _WHOLE.x, up.start, 2 * half, (up.start - up.end) / (2 * half))
    d.text(0, 12, "product", "quiet", 12)
    d.text(_WHOLE.centre[0], _WHOLE.bottom + 33, "weight ÷ M", "quiet", 13, "middle")
    shown = min(reach, Fraction(half))
    width, height = max(8, across(shown) - across(-shown)), max(8, up(-shown) - up(shown))
    d.rect(frame := Box(across(0) - width / 2, up(0) - height / 2, width, height), "quiet line")
    corners = ((frame.y, _CLOSE.y), (frame.bottom, _CLOSE.bottom))
    d.paths(([(frame.right, y), (_CLOSE.x, to)] for y, to in corners), "quiet hatch")
    dots = {}  # Of the sets that would cover each other, one of each kind is enough.
    for subset in subsets:
        x, y = across((subset.weight - C) / M), up(log2(subset.product) - half)
        dots[x // 4, y // 4, subset.weight > C, subset.product > T] = x, y, subset
    for x, y, subset in dots.values():
        _dot(d, x, y, subset, C, T, 3.5)


def _close_up(d: Drawing, instance: Instance, subsets: Sequence[Subset], M: int, T: int) -> None:
    (reach, heights), C = _near_the_target(instance.profits, T), instance.capacity
    _ground(d, _CLOSE, "The middle, magnified", T)
    across, up = Axis(-1, 1, _CLOSE.x, _CLOSE.right), Axis(-1, 1, _CLOSE.bottom, _CLOSE.y)
    d.line(across(-1), up(-1), across(1), up(1), "quiet line dotted")
    d.text(across(-0.82), up(-0.93), "dotted: no rounding", "quiet", 12)
    d.text(_CLOSE.right, 12, f"M = {brief(M)}", "bold", anchor="end")
    lightest = {s.product: s for s in sorted((s for s in subsets if s.product in heights), reverse=True)}
    named = sorted(lightest, key=lambda p: abs(heights[p]))[:_NAMED]
    rows = dict(zip(named, spread([up(heights[p] / reach) - 15 for p in named], 17, 70, _CLOSE.bottom), strict=True))
    for product, subset in lightest.items():
        level, offset = heights[product] / reach, Fraction(subset.weight - C, M) / reach
        x, y = across(max(Fraction(-19, 20), offset)), up(level)
        d.line(x, y, across(level), y, "lost line thick")
        _dot(d, x, y, subset, C, T, 5.5)
        if product == named[0] and len(lightest) < 4 and across(level) - x > 12:
            d.text(across(level) + 8, y + 4, "moved by rounding", "lost halo", 12)
        if product in named:
            factors = " × ".join(brief(instance.profits[j - 1]) for j in subset.items) + " = "
            label = factors * (len(subset.items) > 1 and text_width(factors, 13) < 90) + brief(product)
            intrudes = subset.weight <= C and product > T
            label = "← " * (offset < -1) + "intruder: " * intrudes + label
            right = min(max(x + 2, _CLOSE.x + 6 + text_width(label, 13, True)), _CLOSE.right - 90)
            d.text(
                right - 6 * (x <= across(0)), rows[product], label, "bad bold halo" if intrudes else "halo", 13, "end"
            )


def forbidden_quarter(reduction: Reduction) -> View:
    instance, M, T = reduction.instance, reduction.M, reduction.target
    if instance is None or M is None or T is None:
        return View(note(reduction.trace[-1].text + " No knapsack is needed."))
    d, C, subsets = Drawing(360), instance.capacity, all_subsets(instance)
    _whole(d, instance.profits, subsets, M, C, T, _near_the_target(instance.profits, T)[0])
    _close_up(d, instance, subsets, M, T)

    above = min(subset for subset in subsets if subset.product > T)
    name = f"{as_set(above.items)}, worth {pretty(above.product)},"
    weighs = f"weighs {pretty(above.weight)} and C = {pretty(C)}"
    paper_M = reduce_product_partition(reduction.a).M or M
    if above.weight > C:
        words = f"The reduction says {'yes' if reduction.decide() else 'no'}, and is right: {name} {weighs}."
        words += " No proof covers this M." * (paper_M > M)
    elif any(subset.product == T for subset in subsets):
        words = f"The yes is right by luck: {name} fits, and is no half of a partition."
    else:
        words = f"The reduction lies: {name} {weighs}. So it says yes, though no partition exists."
    numbers = facts(
        ("M", M),
        ("T", T),
        ("C", C),
        ("the lightest set above T", as_set(above.items)),
        ("its product", above.product),
        ("its weight", above.weight),
    )
    alt = f"All subsets by weight and product, and shaded the quarter of those that fit and exceed T. {words}"
    return View(verdict(above.weight > C, words), d.picture(alt), numbers)
