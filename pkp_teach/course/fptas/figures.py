"""Views for chapter 04: the FPTAS tables, Example 1 beside the paper, and the effect of ε."""

from collections.abc import Sequence
from fractions import Fraction
from math import inf

import numpy as np

from ...algorithms.examples import example1
from ...algorithms.fptas import PSEUDOCODE, scale, scaling_factor
from ...algorithms.preprocessing import preprocess
from ...algorithms.table import width
from ...model.digits import as_set, listed, pretty
from ...model.instance import Instance, item_table, value_of, weight_of
from ...model.logs import log
from ...model.markup import Cell, Html, Marked, join, table
from ...model.trace import Step
from ...solvers import fptas, fptas_tables, solve
from ..kit.measures import array_cells, fptas_loss
from ..kit.notation import typeset
from ..kit.parts import View, beside, decimal, facts, key, percent, pseudocode, sentence, verdict
from ..kit.plots import BOUND, OPTIMUM, RESULT, as_powers, canvas, picture, power, power_label
from ..kit.proofs import under_assumption_1
from ..kit.tables import PROFITS, TABLE_KEY, both_tables, marks_at, path_until

_KEY = (*TABLE_KEY, ("out", "heavier than C"))


def scaled_goods(instance: Instance, first: Step) -> Html:
    scaled: dict[int, Cell] = dict(zip(preprocess(instance).kept, first.state["scaled"], strict=True))
    items = range(1, instance.n + 1)
    caption = f"C = {pretty(instance.capacity)}, K = {pretty(first.state['K'])}"
    return item_table(instance, items, caption, ("p̃", [scaled.get(j, "–") for j in items]))


def fptas_step(instance: Instance, trace: Sequence[Step], index: int) -> View:
    step, room = trace[index], preprocess(instance).capacity
    tables = both_tables(PROFITS, trace, index, path_until(trace, index) | marks_at(step), room)
    top = beside(pseudocode(PSEUDOCODE, step.line), scaled_goods(instance, trace[0]), css_class="pkp-grid")
    return View(join(top, sentence(step), tables, key(*_KEY)))


def finished_tables(instance: Instance, eps: Fraction, best: int) -> View:
    found = fptas(instance, eps, trace=True)
    trace, last = found.trace, len(found.trace) - 1
    stored = sum(map(width, trace[-1].state["rows"][1:]))
    size = facts(
        ("columns in the full tables", instance.n * max(trace[0].state["scaled"], default=0) + 1),
        ("finite cells in rows 1 to n", stored),
        ("guarantee (1 − ε) z*", decimal((1 - eps) * best)),
        caption="Size and promise",
    )
    share = f"That is {percent(Fraction(found.value, best))} of the optimum" if best else "The optimum is"
    outcome = verdict(
        found.value >= (1 - eps) * best,
        f"The FPTAS returns {as_set(found.items)}, worth {pretty(found.value)}. {share} z* = {pretty(best)}.",
    )
    tables = both_tables(PROFITS, trace, last, path_until(trace, last), preprocess(instance).capacity)
    return View(join(beside(scaled_goods(instance, trace[0]), size), tables, key(*_KEY[2:]), outcome))


def example_1_beside_the_paper() -> View:
    instance, eps = example1(), Fraction(1, 40)
    tables, found = fptas_tables(instance, eps), fptas(instance, eps)
    signs = [[j for j, p in enumerate(instance.profits, 1) if p * sign > 0] for sign in (1, -1)]
    last = max(p for p in tables.columns(5) if tables.plus(5, p) <= instance.capacity)
    # The middle column is quoted from the paper; the right one is computed.
    rows = (
        ("K", "0.001", decimal(tables.K)),
        ("p̃₁ to p̃₅", "0, 9998, 10001, 10000, 0", listed(tables.scaled)),
        ("p̃max", "10001", pretty(max(tables.scaled))),
        ("n · p̃max", "50005", pretty(tables.last_column)),
        ("N⁺", "{1, 2, 5}", as_set(signs[0])),
        ("N⁻", "{3, 5}", as_set(signs[1])),
        ("W₄⁺(10001)", pretty(inf), pretty(tables.plus(4, 10001))),
        ("W₄⁻(10001)", "5", pretty(tables.minus(4, 10001))),
        ("W₅⁺(10001)", "9", pretty(tables.plus(5, 10001))),
        ("largest p̃ with W₅⁺(p̃) ≤ 9", "10001", pretty(last)),
        ("Sᴬ", "{3, 5}", as_set(found.items)),
        ("S*", "{3, 5}", as_set(solve(instance).items)),
    )
    body = [
        (typeset(row[0]), *row[1:], Marked("✓", "good") if row[1] == row[2] else Marked("✗ differs", "bad"))
        for row in rows
    ]
    return View(table(("quantity", "the paper", "computed here", "same?"), body, "Example 1 with ε = 0.025"))


def eps_sweep(instance: Instance, eps: Fraction, stops: Sequence[Fraction], scaling: str) -> View:
    points = sorted({*stops, eps})
    profits = list(preprocess(instance).p.values())
    losses = [fptas_loss(instance, x, scaling) for x in points]
    cells = [max(1, array_cells(scale(profits, scaling_factor(instance.n, x, scaling)))) for x in points]
    xs, here = [power(x) for x in points], points.index(eps)
    floor = int(min(xs[0], *(power(loss) for loss in (*losses, eps) if loss))) - 2

    figure, (left, right) = canvas(("ε", "share of z* lost"), ("ε", "cells in the full tables"))
    left.plot(xs, xs, color=BOUND, ls="--", label="allowed: ε")
    heights = [power(loss) if loss else floor for loss in losses]
    left.plot(xs, heights, color=RESULT, marker="o", ms=5, ls="", label="lost")
    left.legend(loc="upper left", frameon=False, borderaxespad=0)
    right.plot(xs, [power(x) for x in cells], color=RESULT, lw=2)
    as_powers(left.xaxis, right.xaxis, right.yaxis)
    marks = range(0, floor + 1, -max(1, -floor // 4))
    left.set_yticks([*marks, floor], [*map(power_label, marks), "none"])
    for axes, y in ((left, heights[here]), (right, power(cells[here]))):
        axes.plot(xs[here], y, marker="o", ms=13, mfc="none", mec=OPTIMUM, mew=1.5)
    numbers = table(
        ("ε", "loss allowed", "loss", "cells in the full tables"),
        [(decimal(eps), percent(eps), percent(losses[here], 3), cells[here])],
    )
    alt = "Left: the loss against ε, with its bound. Right: the tables shrink as ε grows. A ring marks this ε."
    return View(numbers, picture(figure, alt))


def lemma_3(eps: Fraction) -> View:
    figure, (axes,) = canvas(("ε", "bits"), height=2.8)
    x, allowed = np.linspace(0, 0.92, 60), log(1 / (1 - eps))
    axes.plot(x, -np.log2(1 - x), color=OPTIMUM, label="−log(1 − ε): the loss we may afford")
    axes.plot(x, x, color=BOUND, ls="--", label="ε: the loss we plan for")
    axes.plot([float(eps)] * 2, [float(eps), float(allowed.estimate())], color=RESULT, lw=3, marker="o")
    axes.set_xticks([0, 0.25, 0.5, 0.75, 1])
    axes.set_yticks(range(4))
    axes.legend(loc="upper left", frameon=False)
    numbers = facts(("ε", decimal(eps)), ("−log(1 − ε)", decimal(allowed, 4)))
    return View(numbers, picture(figure, "The curve −log(1 − ε) starts at 0 and stays above the line ε."))


def lemma_4(instance: Instance) -> View:
    """The set that shows z* ≥ pmax."""
    instance, _ = under_assumption_1(instance)
    p, w = (0, *instance.profits), (0, *instance.weights)
    items = range(1, instance.n + 1)
    top = max(items, key=lambda j: abs(p[j]))
    witness = [top] if p[top] > 0 else [top, min((j for j in items if j != top and p[j] < 0), key=w.__getitem__)]
    return View(
        facts(
            ("largest |p|", typeset(f"pmax = {pretty(abs(p[top]))}, item {top}")),
            ("a set that holds it", as_set(witness)),
            ("its weight", f"{pretty(weight_of(instance, witness))} of {pretty(instance.capacity)}"),
            ("its value", value_of(instance, witness)),
            ("the optimum z*", solve(instance).value),
            caption="Lemma 4, worked",
        )
    )
