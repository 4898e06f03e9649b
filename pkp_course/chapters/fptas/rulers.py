"""Step 1 of the FPTAS as pictures: logarithms on a ruler whose marks are K apart."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise

from pkp_course.drawing import (
    WIDTH,
    Box,
    Drawing,
    axis_break,
    bits,
    block,
    brief,
    rounded,
    ruler,
    sign_of,
    span,
    spread,
    text_width,
    tile,
)
from pkp_course.drawing.notation import typeset
from pkp_course.drawing.subsets import require_drawable
from pkp_course.drawing.view import View
from pkp_course.drawing.words import decimal, facts, verdict
from pkp_course.panels.typed import eps_text
from pkp_teach.algorithms.fptas import scale
from pkp_teach.model.digits import pretty
from pkp_teach.model.instance import Instance, product
from pkp_teach.model.logs import log
from pkp_teach.model.markup import join, note, table

_LEFT, _LENGTH = 150, 600
_LONGEST_WHOLE = 8  # In bits. Longer bars are broken, or their offcuts could not be seen.


def _size(K: Fraction) -> str:
    return pretty(K) if max(K.numerator, K.denominator) < 10**4 else rounded(K)


def offcuts(
    instance: Instance, K: Fraction, eps: Fraction, K_stops: Sequence[Fraction], eps_stops: Sequence[Fraction]
) -> View:
    """Each logarithm on the ruler, and what rounding cuts off, laid end to end beside the allowance."""
    require_drawable(n := instance.n)
    profits = {j: p for j, p in enumerate(instance.profits, 1) if p}
    if not profits:
        return View(note("There is no item with a logarithm to round. Add one whose profit is not 0."))
    scaled = dict(zip(profits, scale(profits.values(), K), strict=True))
    cut = {j: (log(abs(p)) - K * scaled[j]).estimate() for j, p in profits.items()}
    reach = max(n * K, Fraction(max(n, min(_LONGEST_WHOLE, max(3.4, *map(bits, profits.values()))))))
    magnified = K / reach * _LENGTH < 1.5
    per_bit = Fraction(_LENGTH) / (20 * K if magnified else reach)
    mark, row = float(K * per_bit), min(30, 240 // len(profits))
    stack = 70 + row * len(profits) + 30
    d = Drawing(stack + 126)

    most = int(_LENGTH // mark)
    shown = {j: s if (s * K + cut[j]) * per_bit <= _LENGTH + 1 else most - 1 for j, s in scaled.items()}
    _ruler_head(d, K, mark, numbered=shown == scaled)
    ruler(d, Box(_LEFT, 62, _LENGTH, stack - 88), mark, style="faint line")
    d.text(4, 50, "log |p|, item by item", "quiet", 13)
    d.text(WIDTH - 4, 50, "whole marks", "quiet", 13, "end")
    for k, j in enumerate(profits):
        whole = Box(_LEFT, 70 + row * k, shown[j] * mark, row - min(8, row // 4))
        block(d, whole._replace(x=30, width=104), instance, j)
        tile(d, whole, sign_of(profits[j]), 0)
        ruler(d, whole, mark, style=f"{sign_of(profits[j])} line")
        d.rect(whole._replace(x=whole.right, width=float(cut[j] * per_bit)), "lost tile")
        if shown[j] != scaled[j]:
            axis_break(d, Box(_LEFT + 24, whole.y - 1, 7, whole.height + 2))
        d.text(WIDTH - 4, whole.centre[1], f"p̃ = {brief(scaled[j])}", "bold", min(14, row - 4), "end", 100)
    with d.slider("K", [_LEFT + float(x * per_bit) for x in K_stops], _LEFT + mark, "K, the ruler's mark", pretty(K)):
        d.line(_LEFT + mark, 26, _LEFT + mark, 44, "line thick")
        d.grip(_LEFT + mark, 22)

    x = float(_LEFT)
    d.text(_LEFT - 16, stack + 12, "these offcuts", "lost bold", anchor="end")
    for j in profits:
        d.rect(piece := Box(x, stack, float(cut[j] * per_bit), 24), "lost tile")
        d.text(*piece.centre, str(j) * (piece.width > 18), "", 12, "middle")
        x = piece.right
    d.text(_LEFT - 16, stack + 44, "the worst case", anchor="end")
    d.rect(worst := Box(_LEFT, stack + 32, n * mark, 24), "lost wash")
    d.rect(worst, "lost line dashed")
    ruler(d, worst, mark, style="lost hatch")
    allowed, lost = log(1 / (1 - eps)), log(abs(product(list(profits.values())))) - K * sum(scaled.values())
    limit = _allowance(d, stack, eps, eps_stops, per_bit)
    for end, y, label in ((x, stack + 12, rounded(lost.estimate())), (worst.right, stack + 44, f"nK = {_size(n * K)}")):
        clear = limit if end <= limit < end + text_width(label) + 12 else end
        d.text(clear + 7, y, label, room=WIDTH - clear - 8)

    if (allowed - n * K).sign() >= 0:
        outcome = verdict(True, "Even the worst case stays within the allowance, so this K is safe for any profits.")
    elif (allowed - lost).sign() >= 0:
        outcome = note("These offcuts happen to stay within the allowance. Other profits could overrun it.")
    else:
        outcome = verdict(False, "The offcuts overrun the allowance, so this K cannot promise 1 − ε.")
    rows = [(j, p, decimal(log(abs(p))), scaled[j], decimal(cut[j])) for j, p in profits.items()]
    totals = facts(("K", K), ("all offcuts", decimal(lost)), ("nK", n * K), ("−log(1 − ε)", decimal(allowed)))
    alt = (
        f"Logarithms as bars on a ruler with marks K = {_size(K)} apart. The offcuts add up to "
        f"{rounded(lost.estimate())} bits, the worst case is {_size(n * K)}, "
        f"the allowance {rounded(allowed.estimate())}."
    )
    return View(outcome, d.picture(alt), join(table(("item", "p", "log |p|", typeset("p̃"), "offcut"), rows), totals))


def _ruler_head(d: Drawing, K: Fraction, mark: float, numbered: bool) -> None:
    d.rect(body := Box(_LEFT, 38, _LENGTH, 24), "quiet wash")
    every = next(k for k in (1, 2, 5, 10, 20, 50) if k * mark >= 28)
    ruler(d, Box(_LEFT, 56, _LENGTH, 6), mark)
    ruler(d, body, mark * every)
    for k in range(0, int((_LENGTH - 24) // mark) + 1, every) if numbered else ():
        d.text(_LEFT + k * mark + 4, 47, str(k), "quiet", 12)
    d.text(_LEFT + mark + 16, 20, f"marks are K = {_size(K)} apart", "bold")
    if not numbered:
        d.text(_LEFT + _LENGTH, 20, "whole marks are left out at each tear", "quiet", 12, "end")
    span(d, (_LEFT, 22), (_LEFT + mark, 22))


def _allowance(d: Drawing, stack: float, eps: Fraction, stops: Sequence[Fraction], per_bit: Fraction) -> float:
    def place(x: Fraction) -> float:
        return _LEFT + float(min(Fraction(_LENGTH + 1), log(1 / (1 - x)).estimate() * per_bit))

    limit = place(eps)
    d.text(_LEFT - 16, stack + 76, "the allowance", "good bold", anchor="end")
    d.rect(Box(_LEFT, stack + 64, limit - _LEFT, 24), "good tile")
    if limit > _LEFT + _LENGTH:
        axis_break(d, Box(limit - 40, stack + 63, 7, 26))
    with d.slider("eps", [place(x) for x in stops], limit, "ε, the allowance", eps_text(eps)):
        d.line(limit, stack - 8, limit, stack + 100, "good line thick")
        d.grip(limit, stack + 108)
    label = f"−log(1 − ε) = {rounded(log(1 / (1 - eps)).estimate())} at ε = {rounded(eps)}"
    side = 1 if limit < 560 else -1
    d.text(limit + 16 * side, stack + 108, label, "", anchor="start" if side > 0 else "end")
    return limit


def magnified_ruler(d: Drawing, width: float, profits: dict[int, int], K: Fraction) -> None:
    """The ruler around the two logarithms that lie closest: do they share a column? It is 110 pixels high."""
    sizes = sorted({abs(p) for p in profits.values()})
    if not sizes:
        return
    low, high = min(pairwise(sizes), key=lambda pair: Fraction(pair[1], pair[0]), default=(sizes[0], 2 * sizes[0]))
    per_bit = Fraction(width) / (4 * log(Fraction(high, low)).estimate())

    far = Fraction(9 * width)

    def place(bits_from_low: Fraction) -> float:
        return float(max(-far, min(far, bits_from_low * per_bit))) + 0.45 * width

    scaled = dict(zip(sizes, scale(sizes, K), strict=True))
    first = -(log(low) - K * scaled[low]).estimate()  # The mark at or below `low`.
    d.text(0, 9, f"marks are K = {_size(K)} apart", room=width, lead="The ruler, magnified:")
    d.rect(body := Box(0, 62, width, 24), "quiet wash")
    pins = {size: x for size in sizes if 8 <= (x := place(log(Fraction(size, low)).estimate())) <= width - 8}
    pins = dict(sorted(pins.items(), key=lambda pin: abs(pin[1] - 0.5 * width))[:4])
    shared = {s for s in map(scaled.get, pins) if sum(scaled[size] == s for size in pins) > 1}
    for s in sorted({scaled[size] for size in pins}):
        start, end = (max(0, min(width, place(first + K * (s - scaled[low] + k)))) for k in (0, 1))
        d.rect(Box(start, 62, max(1, end - start), 24), "mark tint" if s in shared else "quiet tint")
    if (mark := K * per_bit) <= far:
        ruler(d, body, float(mark), float((Fraction(0.45 * width) + first * per_bit) % mark), "line")
    else:
        marks = (place(first), place(first + K))
        d.paths([(x, 62), (x, 86)] for x in marks if 0 <= x <= width)
    room = width / max(1, len(pins))
    if shared:
        d.text(width + 48, 106, "← Logarithms in the yellow stretch share a column.", "quiet", 13)
    for labels, y, style in (
        ([f"log {brief(size, 8)}" for size in pins], 34, ""),
        ([f"p̃ = {brief(scaled[size], 8)}" for size in pins], 99, "bold"),
    ):
        lengths = [min(room, text_width(label, 13, True) + 10) for label in labels]
        for label, x in zip(labels, spread(list(pins.values()), lengths, 0, width), strict=True):
            d.text(x, y, label, style, 13, "middle", room - 4)
    for x in pins.values():
        d.line(x, 44, x, 72, "line")
        d.circle(x, 74, 4.5, "solid")
