"""Every subset by weight and product, and the region in which none may stand.

On the left are all the subsets, and on the right a close-up of the middle. Weights are measured from C and divided
by M. So the axes and the region hold still, and only rounding moves a dot.
"""

from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from math import log2
from typing import NamedTuple

from pkp_course.chapters.hardness.shared.proof import witnesses, written_out
from pkp_course.chapters.hardness.shared.reductions import why_no_knapsack
from pkp_course.drawing import Axis, Box, Drawing, brief, doubling_scale, spread, text_width
from pkp_course.drawing.subsets import Subset, all_subsets
from pkp_course.drawing.view import View
from pkp_course.drawing.words import facts, verdict
from pkp_teach.model.digits import pretty
from pkp_teach.model.instance import Instance
from pkp_teach.model.logs import log
from pkp_teach.model.markup import note
from pkp_teach.results import Reduction
from pkp_teach.solvers import reduce_product_partition

_WHOLE = Box(50, 28, 330, 290)
_LONGEST_LIST = 27  # The characters for the profits in the title.
_DOT_GRID = 4  # Dots in one square of this size would cover each other.

# In the close-up, both coordinates run from −1 to 1.
_CLOSE = Box(440, 28, 416, 290)
_close_up_x_of = Axis(-1, 1, _CLOSE.x, _CLOSE.right)
_close_up_y_of = Axis(-1, 1, _CLOSE.bottom, _CLOSE.y)
_REACH = Fraction(5, 2)  # The close-up reaches so many times as far from T as the nearest product above it.
_HIGHEST_DOT = Fraction(9, 10)  # A dot that is higher, or as much lower, would touch the frame.
_LEFTMOST_DOT = Fraction(-19, 20)  # A lighter set is drawn here.
_MOST_LABELS = 3


class _Knapsack(NamedTuple):
    """What the reduction has built, with all its subsets."""

    profits: tuple[int, ...]
    subsets: Sequence[Subset]
    M: int
    T: int
    C: int

    def intrudes(self, subset: Subset) -> bool:
        """Does the set stand in the region that must stay empty?"""
        return subset.weight <= self.C and subset.product > self.T


class _Zoom(NamedTuple):
    """The close-up reaches so many `bits` from log T. `levels` has the height of each product in it, from −1 to 1."""

    bits: Fraction
    levels: dict[int, Fraction]


def forbidden_region(reduction: Reduction) -> View:
    """The subsets of the reduction's knapsack, and whether its answer is true."""
    instance = reduction.instance
    if instance is None or reduction.M is None or reduction.target is None:
        return View(note(why_no_knapsack(reduction)))
    knapsack = _Knapsack(instance.profits, all_subsets(instance), reduction.M, reduction.target, instance.capacity)
    zoom = _zoom(knapsack.profits, knapsack.T)
    lightest_above, group = witnesses(knapsack.subsets, knapsack.T)

    drawing = Drawing(360)
    _draw_whole(drawing, knapsack, zoom)
    _draw_close_up(drawing, knapsack, zoom)

    words = _words(reduction, knapsack, lightest_above, group)
    numbers = facts(
        ("M", knapsack.M),
        ("T", knapsack.T),
        ("C", knapsack.C),
        ("the lightest set above T", written_out(knapsack.profits, lightest_above)),
        ("its weight", lightest_above.weight),
    )
    alt = f"All subsets by weight and product, with a shaded region for those that fit and are above T. {words}"
    return View(verdict(not knapsack.intrudes(lightest_above), words), drawing.picture(alt), numbers)


@lru_cache(maxsize=8)
def _zoom(profits: tuple[int, ...], T: int) -> _Zoom:
    """It is kept, because it does not depend on M."""
    weightless = Instance(profits, [0] * len(profits), 0)
    products = sorted({subset.product for subset in all_subsets(weightless)})
    upwards = [product for product in products if product > T]
    downwards = [product for product in reversed(products) if product <= T]

    def bits_above_target(product: int) -> Fraction:
        return (log(product) - log(T)).estimate()

    bits = _REACH * bits_above_target(upwards[0])
    levels = {}
    for side in (upwards, downwards):
        for product in side:
            level = bits_above_target(product) / bits
            if abs(level) >= _HIGHEST_DOT:
                break
            levels[product] = level
    return _Zoom(bits, levels)


def _words(reduction: Reduction, knapsack: _Knapsack, lightest_above: Subset, group: Subset | None) -> str:
    """The reduction's answer, and the set that explains it. `group` is one group of a partition, if there is one."""
    about_lightest = _about(lightest_above, knapsack)
    if knapsack.intrudes(lightest_above):
        if group is not None:
            return f"The reduction says yes, and is right only by luck. {about_lightest} But its product is above T."
        return f"The reduction gives a wrong answer. {about_lightest} So it says yes, though no partition exists."

    if group is None:
        words = f"The reduction says no, and is right. {about_lightest} No lighter set has a product above T."
    else:
        words = f"The reduction says yes, and is right. {_about(group, knapsack)} Its product is T."
    papers_m = reduce_product_partition(reduction.a).M
    if papers_m is not None and papers_m > knapsack.M:
        words += " No proof covers this M."
    return words


def _about(subset: Subset, knapsack: _Knapsack) -> str:
    """A sentence that says whether this set fits."""
    fate = "fits" if subset.weight <= knapsack.C else "does not fit"
    return (
        f"The set with the product {written_out(knapsack.profits, subset)} {fate}: "
        f"it weighs {pretty(subset.weight)} and C = {pretty(knapsack.C)}."
    )


# Both sides


def _draw_frame(drawing: Drawing, box: Box, title: str, T: int) -> None:
    """The frame, divided at the weight C and at the product T."""
    x, y = box.centre
    drawing.text(box.x, 12, title, "bold")
    drawing.rect(Box(box.x, box.y, box.width / 2, box.height / 2), "bad wash")
    drawing.rect(box, "faint line")
    drawing.line(box.x, y, box.right, y, "good line dashed")
    drawing.line(x, box.y, x, box.bottom + 4, "line")
    drawing.text(x, box.bottom + 14, "C", "bold", 13, "middle")
    drawing.text(x - 22, box.bottom + 14, "← fits", "quiet", 13, "end")
    drawing.text(x + 22, box.bottom + 14, "too heavy →", "quiet", 13)
    drawing.text(box.x + 8, box.y + 14, "must stay empty", "bad bold", 13)
    drawing.text(box.x + 8, box.y + 31, "fits, and is above T", "bad", 12)
    drawing.text(box.right - 4, y + 11, f"T = {brief(T)}", "good bold", 13, "end")


def _draw_dot(drawing: Drawing, x: float, y: float, subset: Subset, knapsack: _Knapsack, radius: float) -> None:
    """A diamond for an intruder, a full circle for another set that fits, and a ring for one that is too heavy."""
    if knapsack.intrudes(subset):
        size = 1.6 * radius
        drawing.path([(x - size, y), (x, y - size), (x + size, y), (x, y + size)], "bad solid", closed=True)
    elif subset.weight <= knapsack.C:
        drawing.circle(x, y, radius, "plus solid")
    else:
        drawing.circle(x, y, radius, "quiet hollow")


# All the subsets


def _draw_whole(drawing: Drawing, knapsack: _Knapsack, zoom: _Zoom) -> None:
    """Every subset as a dot."""
    title = f"All {len(knapsack.subsets)} subsets"
    listed = ", ".join(map(brief, knapsack.profits))
    if len(listed) <= _LONGEST_LIST:
        title += f" of {listed}"
    _draw_frame(drawing, _WHOLE, title, knapsack.T)

    # The products run from 1 to T². Both axes count bits from the middle.
    log_T = log2(knapsack.T)
    across = Axis(-log_T - 1, log_T + 1, _WHOLE.x + 6, _WHOLE.right - 6)
    up = Axis(-log_T, log_T, _WHOLE.bottom - 8, _WHOLE.y + 8)
    per_bit = (up.start - up.end) / (2 * log_T)
    doubling_scale(drawing, _WHOLE.x, up.start, 2 * log_T, per_bit)
    drawing.text(0, 12, "product", "quiet", 12)
    drawing.text(_WHOLE.centre[0], _WHOLE.bottom + 33, "weight ÷ M", "quiet", 13, "middle")
    _draw_zoom_frame(drawing, across, up, min(zoom.bits, Fraction(log_T)))

    dots = {}  # Of the sets that would cover each other, one of each kind is enough.
    for subset in knapsack.subsets:
        x = across((subset.weight - knapsack.C) / knapsack.M)
        y = up(log2(subset.product) - log_T)
        kind = (subset.weight > knapsack.C, subset.product > knapsack.T)
        dots[x // _DOT_GRID, y // _DOT_GRID, kind] = (x, y, subset)
    for x, y, subset in dots.values():
        _draw_dot(drawing, x, y, subset, knapsack, radius=3.5)


def _draw_zoom_frame(drawing: Drawing, across: Axis, up: Axis, bits: Fraction) -> None:
    """A frame around what the close-up shows, never too small to see, and two lines that lead to the close-up."""
    width = max(8, across(bits) - across(-bits))
    height = max(8, up(-bits) - up(bits))
    frame = Box(across(0) - width / 2, up(0) - height / 2, width, height)
    drawing.rect(frame, "quiet line")
    upper = [(frame.right, frame.y), (_CLOSE.x, _CLOSE.y)]
    lower = [(frame.right, frame.bottom), (_CLOSE.x, _CLOSE.bottom)]
    drawing.paths([upper, lower], "quiet hatch")


# The close-up


def _draw_close_up(drawing: Drawing, knapsack: _Knapsack, zoom: _Zoom) -> None:
    """The dots near the target, enlarged."""
    _draw_frame(drawing, _CLOSE, "The middle, enlarged", knapsack.T)
    drawing.line(_CLOSE.x, _CLOSE.bottom, _CLOSE.right, _CLOSE.y, "quiet line dotted")
    drawing.text(_close_up_x_of(-0.82), _close_up_y_of(-0.93), "dotted: no rounding", "quiet", 12)
    drawing.text(_CLOSE.right, 12, f"M = {brief(knapsack.M)}", "bold", anchor="end")

    # Of the sets with one product, the lightest comes last, and stays in the dictionary.
    in_reach = [subset for subset in knapsack.subsets if subset.product in zoom.levels]
    lightest = {subset.product: subset for subset in sorted(in_reach, reverse=True)}
    nearest_first = sorted(lightest, key=lambda product: abs(zoom.levels[product]))
    label_heights = _label_heights(nearest_first[:_MOST_LABELS], zoom)
    is_sparse = len(lightest) <= _MOST_LABELS

    for product, subset in lightest.items():
        level = zoom.levels[product]
        offset = Fraction(subset.weight - knapsack.C, knapsack.M) / zoom.bits
        x = _close_up_x_of(max(_LEFTMOST_DOT, offset))
        y = _close_up_y_of(level)
        unrounded_x = _close_up_x_of(level)
        drawing.line(x, y, unrounded_x, y, "lost line thick")
        _draw_dot(drawing, x, y, subset, knapsack, radius=5.5)

        is_clearly_moved = unrounded_x - x > 12
        if product == nearest_first[0] and is_sparse and is_clearly_moved:
            drawing.text(unrounded_x + 8, y + 4, "moved by rounding", "lost halo", 12)
        if product in label_heights:
            _draw_label(drawing, x, label_heights[product], subset, knapsack, is_outside=offset < -1)


def _label_heights(products: Sequence[int], zoom: _Zoom) -> dict[int, float]:
    """Each label stands a little above its dot, clear of the other labels and of the region's name."""
    wanted = [_close_up_y_of(zoom.levels[product]) - 15 for product in products]
    return dict(zip(products, spread(wanted, 17, 70, _CLOSE.bottom), strict=True))


def _draw_label(
    drawing: Drawing, dot_x: float, y: float, subset: Subset, knapsack: _Knapsack, is_outside: bool
) -> None:
    """The product of a set. An arrow says that its true place `is_outside` the close-up."""
    label = brief(subset.product)
    factors = " × ".join(brief(knapsack.profits[j - 1]) for j in subset.items) + " = "
    if len(subset.items) > 1 and text_width(factors, 13) < 90:
        label = factors + label
    style = "halo"
    if knapsack.intrudes(subset):
        label = f"fits: {label}"
        style = "bad bold halo"
    if is_outside:
        label = f"← {label}"

    # The label ends at its dot, unless it would then cross the frame, the label of T or the line of C.
    right = max(dot_x + 2, _CLOSE.x + 6 + text_width(label, 13, True))
    right = min(right, _CLOSE.right - 90)
    if dot_x <= _close_up_x_of(0):
        right -= 6
    drawing.text(right, y, label, style, 13, "end")
