"""Pictures for the proof of Theorem 8: the fractional bound, and the pieces with their candidates."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache

from pkp_course.chapters.greedy.figures import CANDIDATES, order_table, profits_of
from pkp_course.chapters.greedy.proofs import Run, run_of
from pkp_course.chapters.greedy.rectangles import Skyline
from pkp_course.drawing import WIDTH, Box, Drawing, Picture, bits, brief, doubling_scale, rounded, tower
from pkp_course.drawing.notation import typeset
from pkp_course.drawing.subsets import require_drawable
from pkp_course.drawing.view import View
from pkp_course.drawing.words import decimal, facts
from pkp_course.tutor.live_proofs import under_assumption_1
from pkp_teach.algorithms.preprocessing import preprocess
from pkp_teach.model.digits import as_set, pretty
from pkp_teach.model.instance import Instance, weight_of
from pkp_teach.model.logs import log
from pkp_teach.model.markup import join, note

_MOST_STOPS = 30


@lru_cache(maxsize=4)
def capacities(instance: Instance) -> tuple[int, ...]:
    """Those at which preprocessing keeps the same items, so that the rectangles hold still."""
    require_drawable(instance.n)
    kept, _ = under_assumption_1(instance)
    even = {sum(kept.weights) * k // _MOST_STOPS for k in range(_MOST_STOPS + 1)} | {kept.capacity}
    return tuple(C for C in sorted(even) if len(preprocess(replace(kept, capacity=C)).kept) == kept.n)


def fractional_bound(instance: Instance, C: int) -> View:
    stops, (kept, renumbered) = capacities(instance), under_assumption_1(instance)
    run, d = run_of(replace(kept, capacity=C)), Drawing(296)
    skyline = Skyline(kept, 560, 200, 136)
    row = skyline.lay(run.order, C)
    part = Fraction(C - weight_of(kept, run.packed), kept.weights[run.s - 1]) if run.s else Fraction(0)
    if run.s:
        split = skyline.rectangle(row, run.s)
        d.rect(split._replace(width=row.trough.right - split.x), "lost tile")
    skyline.draw(d, row, run.packed, {run.s: "split item s", run.j_minus: "j⁻"}, run.j_minus)
    d.text(0, 10, skyline.key, "quiet", 12)
    places = [skyline.lay(run.order, stop).trough.right for stop in stops]
    with d.slider("C", places, row.trough.right, "The capacity C", pretty(C)):
        d.grip(row.trough.right, 278)

    tallest = max(1.0, bits(*kept.profits))
    ground, per_bit = 239, 212 / tallest
    doubling_scale(d, 612, ground, tallest, per_bit, WIDTH - 612)
    height = bits(*profits_of(kept, run.S).values())
    best_in_order = [j for j in run.order if j in run.best.items]
    for x, name, items in ((622, "S", run.S), (702, "optimum", best_in_order), (782, "bound", run.S)):
        tower(d, x, ground, 68, profits_of(kept, items), per_bit)
        d.text(x + 34, ground + 14, name, "", 13, "middle")
    for name, size in (("j⁻", bits(run.size(run.j_minus))), ("part of s", float(part) * bits(run.size(run.s)))):
        height += size
        if size:
            d.rect(piece := Box(782, ground - height * per_bit, 68, size * per_bit), "lost tile", 2)
            d.text(*piece.centre, name * (piece.height > 15), "", 13, "middle")
    d.line(612, ground - height * per_bit, WIDTH, ground - height * per_bit, "line dashed")
    own, best = log(run.size(*run.S)), log(run.best.value)
    bound = log(run.size(*run.packed)) + log(run.size(run.s)) * part
    for x, value in ((622, own), (702, best), (782, bound)):
        d.text(x + 34, ground + 32, f"{rounded(value.estimate())} bits", "bold", 13, "middle", 78)

    pieces = ["j⁻, given up for its sign"] * bool(run.j_minus) + ["a part of the split item"] * bool(part)
    words = f"{renumbered}The area left of C is S = {as_set(run.S)}" + (
        f", plus {', plus '.join(pieces)}" * bool(pieces)
    )
    numbers = join(
        order_table(kept, run.order, run.packed),
        facts(("log p(S)", decimal(own)), ("log z*", decimal(best)), ("the fractional bound", decimal(bound))),
    )
    alt = f"The items as rectangles in greedy's order, cut at C = {pretty(C)}. {words}. No set that fits has more area."
    return View(note(typeset(f"{words}.")), d.picture(alt), numbers)


def pieces_and_candidates(run: Run, without_line: int | None) -> Picture:
    """The optimum under a stack of at most three pieces, and then each piece beside the candidate that covers it."""
    d, ground, instance = Drawing(204), 166, run.instance
    pieces: list[tuple[str, Sequence[int]]] = [("S", run.S)]
    pieces += [(name, [j]) for name, j in (("j⁻", run.j_minus), ("s", run.s)) if j]
    stack = [j for _, items in pieces for j in items]
    tallest = max(1.0, bits(run.size(*stack)), bits(run.value(None)))
    per_bit = 140 / tallest
    doubling_scale(d, 44, ground, tallest, per_bit)
    d.line(44, ground, WIDTH, ground, "quiet line")

    def column(x: float, name: str, items: Sequence[int], style: str = "") -> None:
        with d.group(style):
            tower(d, x, ground, 72, profits_of(instance, items), per_bit)
        d.text(x + 36, ground + 13, name, "bad bold" if style else "", 13, "middle")
        d.text(x + 36, ground + 30, brief(run.size(*items)), "bold", 13, "middle")

    d.text(294, 9, "In size, the pieces outgrow the optimum,", "quiet", 13, "end")
    column(56, "optimum", run.best.items)
    d.text(146, ground - 14, "≤", "bold", 20, "middle")
    column(164, " + ".join(name for name, _ in pieces), stack)

    bare = any(without_line == (9 if instance.profits[j - 1] < 0 else 10) for _, (j,) in pieces[1:])
    claim = "but one has lost its candidate." if bare else "and each piece has a candidate that is as high."
    d.text(300, 9, claim, "bad" if bare else "quiet", 13)
    column(300, "S itself", run.S)
    for k, (name, (j,)) in enumerate(pieces[1:]):
        x, (key, line) = 412 + 212 * k, ("pair", 9) if instance.profits[j - 1] < 0 else ("single", 10)
        column(x, name, [j])
        gone = line == without_line
        d.text(x + 86, ground - 14, "✗" if gone else "≤", "bad bold" if gone else "bold", 20, "middle")
        column(x + 100, "taken away" if gone else CANDIDATES[key], run.candidates[line], "faded" * gone)
    level = ground - bits(run.value(without_line)) * per_bit
    d.line(290, level, 816, level, "line thick dashed")
    d.text(822, min(level, ground - 10), "zᴴ", "bold", 16)
    return d.picture(
        f"The optimum's tower, {pretty(run.best.value)}, is no higher than the pieces "
        f"{', '.join(name for name, _ in pieces)} together. Beside each piece stands its candidate, and a line marks "
        f"greedy's value, {pretty(run.value(without_line))}."
    )
