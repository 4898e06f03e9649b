"""Views for chapter 05: the eleven lines, and Example 2 against Theorem 8."""

from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache

from ...algorithms.examples import example2
from ...algorithms.greedy import PSEUDOCODE
from ...model.digits import as_set, pretty
from ...model.instance import Instance, item_table, value_of
from ...model.logs import log
from ...model.markup import Cell, Html, Marked, join, table, tag
from ...model.trace import Step
from ...solvers import product_greedy, solve
from ..kit.parts import beside, decimal, percent, pseudocode, sentence, verdict
from ..kit.plots import BOUND, OPTIMUM, RESULT, as_powers, canvas, picture, power
from ..kit.view import View


def line_2_row(trace: Sequence[Step], index: int, items: Sequence[int]) -> tuple[str, list[Cell]]:
    """What line 2 has made of each item so far."""
    fates: dict[int, Cell] = {}
    for step in trace[: index + 1]:
        if step.line == 2:
            text, mark = ("✓", "good") if step.state["fits"] else ("✗ no room", "bad")
            fates[step.state["j"]] = Marked(text, "current" if step is trace[index] else mark)
        elif step.line == 4:
            fates[step.state["j_minus"]] = Marked("✓ given up", "current" if step is trace[index] else "")
    return "in S̄", [fates.get(j, "") for j in items]


def _candidates(instance: Instance, step: Step) -> Html:
    rows = []
    for label, name in (("S", "S"), ("{j₁, j₂}", "pair"), ("{j⁺}", "single")):
        items = step.state.get(name)
        cells = ("", "") if items is None else (as_set(items), value_of(instance, items)) if items else ("none", "")
        won = items and "items" in step.state and set(items) == set(step.state["items"]) & set(step.state["order"])
        rows.append((label, *cells, Marked("✓", "good") if won else ""))
    return table(("candidate", "set", "value", "best"), rows)


def greedy_step(instance: Instance, trace: Sequence[Step], index: int, best: int) -> View:
    step = trace[index]
    order, load, C = step.state["order"], step.state["load"], step.state["C"]
    ratios = [
        decimal(log(abs(instance.profits[j - 1])) * Fraction(1, w), 3)
        if (w := instance.weights[j - 1]) > 0
        else "first"
        for j in order
    ]
    goods = item_table(
        instance, order, "The items in greedy's order", ("log |p| / w", ratios), line_2_row(trace, index, order)
    )
    side = join(tag("div", f"Load of S̄: {pretty(load)} of {pretty(C)}"), _candidates(instance, step))
    ending = Html()
    if step.line == len(PSEUDOCODE):
        value = step.state["value"]
        missed = f"The optimum is {pretty(best)}; greedy gets {percent(Fraction(value, best or 1), 3)} of it."
        ending = verdict(value == best, "That is the optimum." if value == best else missed)
    return View(join(beside(pseudocode(PSEUDOCODE, step.line), side), sentence(step), goods, ending))


@lru_cache(maxsize=256)
def _example_2(M: int, on_misfit: str) -> tuple[int, int, int]:
    instance = example2(M)
    return product_greedy(instance, on_misfit).value, solve(instance).value, max(map(abs, instance.profits))


def example_2_gap(M: int, stops: Sequence[int], on_misfit: str) -> View:
    points = sorted({*stops, M})
    greedy, best, p_max = (
        [power(x) for x in column] for column in zip(*(_example_2(m, on_misfit) for m in points), strict=True)
    )
    xs = [power(m) for m in points]
    bounds = (
        ("bound (a): ∛z*", "--", [z / 3 for z in best]),
        ("bound (b): z*/pmax²", ":", [z - 2 * p for z, p in zip(best, p_max, strict=True)]),
    )
    figure, (left, right) = canvas(("M", "value"), ("M", "greedy ÷ bound"))
    left.plot(xs, best, color=OPTIMUM, label="optimum z*")
    left.plot(xs, greedy, color=RESULT, lw=3, label="greedy zᴴ")
    for label, dashes, values in bounds:
        left.plot(xs, values, color=BOUND, ls=dashes, label=label)
        right.plot(xs, [10 ** (z - b) for z, b in zip(greedy, values, strict=True)], color=BOUND, ls=dashes, lw=2)
    right.set(ylim=(0, 8.5), yticks=range(0, 9, 2))
    left.legend(loc="upper left", frameon=False, borderaxespad=0.2, labelspacing=0.2)
    here = points.index(M)
    left.plot([xs[here]] * 2, [greedy[here], best[here]], color=OPTIMUM, lw=0.8, marker="o", mfc="none", ms=9)
    right.axvline(xs[here], color=OPTIMUM, lw=0.8)
    as_powers(left.xaxis, left.yaxis, right.xaxis)

    z_H, z_best, largest = _example_2(M, on_misfit)
    over_a = Fraction(10 ** (power(z_H) - power(z_best) / 3))
    numbers = table(
        ("M", "greedy zᴴ", "optimum z*", "zᴴ as a share of z*", "zᴴ ÷ bound (a)", "zᴴ ÷ bound (b)"),
        [
            (
                M,
                z_H,
                z_best,
                percent(Fraction(z_H, z_best), 3),
                decimal(over_a, 4),
                decimal(Fraction(z_H * largest**2, z_best), 4),
            )
        ],
    )
    alt = "The optimum grows like M cubed, greedy and both bounds like M. Greedy tends to twice either bound."
    return View(numbers, picture(figure, alt))
