"""Greedy against both bounds of Theorem 8, on two families of instances that grow with M."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import lru_cache
from math import log2
from typing import NamedTuple

from pkp_course.chapters.greedy.figures import profits_of
from pkp_course.drawing import WIDTH, Axis, Box, Drawing, brief, doubling_scale, rounded, spread, tower, x_axis, y_axis
from pkp_course.drawing.view import View
from pkp_course.drawing.words import decimal, percent
from pkp_teach.algorithms.examples import example2
from pkp_teach.model.digits import pretty
from pkp_teach.model.instance import Instance
from pkp_teach.model.markup import note, table
from pkp_teach.model.solution import Solution
from pkp_teach.solvers import product_greedy, solve


def tight_family(M: int) -> Instance:
    """Greedy gets M + 1 of a possible M³."""
    W = M * M
    return Instance([M + 1, -(M + 1), M, M, M, -1], [W + 1, W, W, W, W, W], 3 * W)


FAMILIES: dict[str, Callable[[int], Instance]] = {"Example 2": example2, "factor 1": tight_family}


class Race(NamedTuple):
    instance: Instance
    greedy: Solution
    best: Solution

    @property
    def heights(self) -> tuple[float, float, float, float]:
        """In bits: the optimum, greedy, bound (a) and bound (b)."""
        best, largest = log2(self.best.value), log2(max(map(abs, self.instance.profits)))
        return best, log2(self.greedy.value), best / 3, best - 2 * largest

    @property
    def margins(self) -> tuple[float, float]:
        """Greedy divided by each bound."""
        _, greedy, a, b = self.heights
        return 2 ** (greedy - a), 2 ** (greedy - b)


@lru_cache(maxsize=256)
def race(family: str, M: int, on_misfit: str) -> Race:
    instance = FAMILIES[family](M)
    return Race(instance, product_greedy(instance, on_misfit), solve(instance))


def gap(family: str, M: int, stops: Sequence[int], on_misfit: str) -> View:
    """The curves go only as far as M, so that the reader can still guess where they lead."""
    d, now, ground = Drawing(384), race(family, M, on_misfit), 212
    tallest = race(family, max(M, stops[-1]), on_misfit).heights[0]
    across, up = Axis(1, log2(max(M, stops[-1])), 300, 716), Axis(0, tallest, ground, 14)
    ratio = Axis(0, 8, 326, 256)
    so_far = {across(log2(m)): race(family, m, on_misfit) for m in (*(m for m in stops if m < M), M)}
    x, (best, greedy, a, b) = across(log2(M)), now.heights

    doubling_scale(d, 44, ground, tallest, per_bit := (ground - 14) / tallest, across.end - 44)
    d.line(44, ground, across.end, ground, "quiet line")
    d.rect(lost := Box(58, up(best), 88, up(greedy) - up(best)), "lost tile dashed")
    factor = Fraction(now.best.value, now.greedy.value)
    d.text(*lost.centre, "lost" * (lost.height > 15), "", 13, "middle")
    for left, name, found in ((58, "greedy", now.greedy), (166, "the optimum", now.best)):
        tower(d, left, ground, 88, profits_of(now.instance, found.items), per_bit)
        d.text(left + 44, ground + 14, name, "", 13, "middle")
        d.text(left + 44, ground + 32, brief(found.value), "bold", 14, "middle")
    d.text(58, 290, "Greedy loses a factor of", "lost")
    d.text(58, 316, "about " * ("≈" in decimal(factor, 3)) + rounded(factor), "lost bold", 22)

    d.paragraph(58, 348, "Profits: " + ", ".join(brief(p, 5) for p in now.instance.profits), 220, "quiet", 12)

    curves = (
        ("the optimum z*", "", "thick"),
        ("greedy zᴴ", "plus", "thick"),
        ("bound (a): ∛z*", "good", "dashed"),
        ("bound (b): z*/pmax²", "quiet", "dotted thick"),
    )
    for k, ((name, colour, form), y) in enumerate(
        zip(curves, spread([up(h) for h in (best, greedy, a, b)], 16, 4, ground - 2), strict=True)
    ):
        d.path([(at, up(run.heights[k])) for at, run in so_far.items()], f"{colour} line {form}")
        d.circle(x, up(now.heights[k]), 3.5 if k < 2 else 2, f"{colour} solid")
        d.text(x + 10, y, name, f"{colour} bold halo", 13)

    y_axis(d, ratio, across.start, {1: "", 2: "2", 4: "4", 8: "8"}, grid=across.end - across.start)
    d.text(across.start, 238, "How tight are the bounds? Greedy divided by each:", "quiet", 13)
    places = spread([ratio(min(8, margin)) for margin in now.margins], 16, 248, ratio.start)
    for k, ((name, colour, form), y) in enumerate(zip(curves[2:], places, strict=True)):
        d.path([(at, ratio(min(8, run.margins[k]))) for at, run in so_far.items()], f"{colour} line {form}")
        d.text(x + 10, y, f"zᴴ ÷ {name.partition(':')[0]} ≈ {rounded(now.margins[k])}", f"{colour} bold halo", 13)
    ticks = {log2(m): brief(m, 4) for m in stops if m == 2 or str(m).strip("0") == "1"}
    x_axis(d, across, ratio.start, ticks)
    with d.slider("M", [across(log2(m)) for m in stops], x, "M", pretty(M)):
        d.paths([[(x, up(best)), (x, ground)], [(x, ratio.end), (x, ratio.start)]], "quiet line")
        with d.group("live"):
            d.line(across.start, 364, across(log2(stops[-1])), 364, "quiet trail")
        d.grip(x, 364)
    d.text(across.end + 18, 364, f"M = {brief(M)}", "bold", room=WIDTH - across.end - 18)

    share = percent(1 / factor, 3)
    margins = [decimal(Fraction(margin), 4) for margin in now.margins]
    numbers = table(
        ("M", "greedy zᴴ", "optimum z*", "zᴴ as a share of z*", "zᴴ ÷ bound (a)", "zᴴ ÷ bound (b)"),
        [(M, now.greedy.value, now.best.value, share, *margins)],
    )
    words = (
        f"At M = {pretty(M)}, greedy gets {pretty(now.greedy.value)}, and the optimum is {brief(now.best.value, 12)}."
    )
    alt = f"The towers of greedy and the optimum, and how they grow with M beside the two bounds. {words}"
    return View(note(words), d.picture(alt), numbers)
