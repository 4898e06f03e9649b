"""Views for chapter 03: the reduction, its subsets, Lemma 1, and the size of what it builds."""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from ...algorithms.reduction import PSEUDOCODE
from ...model.digits import as_set, pretty
from ...model.logs import log
from ...model.markup import Cell, Html, Marked, join, note, table
from ...solvers import Reduction, reduce_product_partition
from ..kit.parts import beside, decimal, facts, pseudocode, sentence, verdict
from ..kit.plots import BAD, BOUND, OPTIMUM, RESULT, as_powers, canvas, picture, power
from ..kit.subsets import Subset, all_subsets
from ..kit.view import View

_NEIGHBOURS = 3


def _way_back(reduction: Reduction) -> Html:
    halves, best = reduction.partition(), reduction.solution
    found = ""
    if best is not None and reduction.target is not None:
        found = f"The optimum is {as_set(best.items)}, worth {pretty(best.value)}, and T = {pretty(reduction.target)}. "
    if halves is None:
        return note(found + "No: there is no partition.")
    left, right = (" × ".join(pretty(reduction.a[j - 1]) for j in half) or "1" for half in halves)
    return verdict(True, f"{found}Yes: positions {as_set(halves[0])} against {as_set(halves[1])}, {left} = {right}.")


def reduction_step(reduction: Reduction, index: int) -> View:
    step = reduction.trace[index]
    built = [earlier.state for earlier in reduction.trace[: index + 1] if earlier.line == 4]
    known = {name: x for earlier in reduction.trace[: index + 1] for name, x in earlier.state.items()}
    waiting = [""] * (len(reduction.positions) - len(built))
    weights: list[Cell] = [Marked(state["w"], "current" if state is step.state else "") for state in built]
    items = table(
        ("item", *range(1, len(reduction.positions) + 1)),
        [("profit", *(reduction.a[j - 1] for j in reduction.positions)), ("weight", *weights, *waiting)],
        ", ".join(f"{name} = {pretty(known[name])}" for name in "TMC" if name in known) or "The knapsack",
    )
    ending = _way_back(reduction) if index == len(reduction.trace) - 1 else ""
    return View(join(beside(pseudocode(PSEUDOCODE, step.line), items), sentence(step), ending))


def subsets_against_capacity(a: Sequence[int], M: int) -> View:
    """Every subset as weight against log-product: whole on the left, magnified near (C, T) on the right."""
    honest, reduction = reduce_product_partition(a), reduce_product_partition(a, M)
    instance, T = reduction.instance, reduction.target
    figure, panels = canvas(("weight ÷ C", "log of the product"), ("weight − C (magnified)", "log product − log T"))
    if instance is None or T is None or honest.M is None:
        panels[0].set_title("No knapsack is needed", y=0.5)
        return View(note(reduction.trace[-1].text), picture(figure, "Empty axes: these numbers need no knapsack."))
    C, subsets = instance.capacity, all_subsets(instance)
    above = min(subset for subset in subsets if subset.product > T)
    below = max((subset for subset in subsets if subset.product < T), key=lambda subset: subset.product)
    points = list({subset[:2]: subset for subset in subsets}.values())  # Equal sets need one dot.
    # Past these sizes floats cannot place a point; the table below still has the exact numbers.
    reach = min(max(abs(above.weight - C), abs(below.weight - C), _NEIGHBOURS), 10**300)

    def height(subset: Subset) -> float:
        near = 2 * abs(subset.product - T) < T
        return math.log1p((subset.product - T) / T) / math.log(2) if near else math.log2(subset.product) - math.log2(T)

    for label, color, marker, group in (
        ("fits", RESULT, "o", [s for s in points if s.weight <= C and s.product <= T]),
        ("too heavy", BOUND, "x", [s for s in points if s.weight > C]),
        ("fits, above T", BAD, "*", [s for s in points if s.weight <= C and s.product > T]),
    ):
        style: dict[str, Any] = {"color": color, "marker": marker, "ls": "", "ms": 14 if marker == "*" else 7}
        close = [s for s in group if abs(s.weight - C) <= reach]
        panels[0].plot([s.weight / C for s in group], [math.log2(s.product) for s in group], label=label, **style)
        panels[1].plot([float(s.weight - C) for s in close], [height(s) for s in close], **style)
    for axes, x, y in ((panels[0], 1, math.log2(T)), (panels[1], 0, 0)):
        axes.axvline(x, color=OPTIMUM, lw=1)
        axes.axhline(y, color=OPTIMUM, lw=1, ls=":")
        axes.text(x, 0.02, " C", transform=axes.get_xaxis_transform())
        axes.text(0.99, y, "T", transform=axes.get_yaxis_transform(), ha="right", va="bottom")
    panels[1].set_xlim(-1.3 * reach, 1.3 * reach)
    panels[1].margins(y=0.2)
    panels[0].legend(loc="upper left", frameon=False, handletextpad=0.1, borderaxespad=0)

    says, truth = reduction.decide(), any(subset.product == T for subset in subsets)
    if says != truth:
        outcome = verdict(
            False, f"The reduction lies: it says yes, because {as_set(above.items)} fits, but no partition exists."
        )
    elif above.weight <= C:
        outcome = verdict(False, f"The yes is right by luck: {as_set(above.items)} fits and is no half of a partition.")
    else:
        outcome = verdict(True, f"The reduction tells the truth: {'yes' if says else 'no'}.")
    numbers = table(
        ("M", "paper's M", "C", "T", "lightest set above T", "its product", "its weight"),
        [(M, honest.M, C, T, as_set(above.items), above.product, above.weight)],
    )
    fit = "fits" if above.weight <= C else "is too heavy"
    alt = f"All {len(subsets)} subsets by weight and log-product. The lightest set with a product above T {fit}."
    return View(join(outcome, numbers), picture(figure, alt))


def lemma_1(x: int) -> View:
    figure, (axes,) = canvas(("t", "log t"), height=2.8)
    t = [x - 0.25 + k / 40 for k in range(61)]
    axes.plot(t, [*map(math.log2, t)], color=OPTIMUM, label="log t")
    ends, low = [x, x + 1], math.log2(x)
    axes.plot(ends, [low, low + 1 / (x + 1)], color=BOUND, ls="--", marker="s", label="slope 1/(x + 1)")
    axes.plot([x, x + 1, x + 1], [low, low, math.log2(x + 1)], color=RESULT, lw=2, label="one step, and its rise")
    axes.set_xticks(ends)
    axes.ticklabel_format(useOffset=False)
    axes.legend(loc="upper left", frameon=False)
    numbers = facts(
        ("log(x + 1) − log x", decimal(log(x + 1) - log(x), 4)), ("1/(x + 1)", decimal(Fraction(1, x + 1), 4))
    )
    return View(
        numbers, picture(figure, f"From {x} to {x + 1} the logarithm rises more than a line of slope 1/{x + 1}.")
    )


def encoding_sizes(largest: int) -> View:
    """Reductions of n copies of one number, written in binary and in unary."""
    counts = range(2, 21, 2)
    sizes = {
        "the numbers a, in unary": [n * largest for n in counts],
        "the knapsack, in binary": [],
        "the knapsack, in unary": [],
    }
    for n in counts:
        instance = reduce_product_partition([largest] * n).instance
        assert instance is not None
        numbers = (*instance.profits, *instance.weights, instance.capacity)
        sizes["the knapsack, in binary"].append(sum(x.bit_length() for x in numbers))
        sizes["the knapsack, in unary"].append(sum(numbers))
    figure, (axes,) = canvas(("how many numbers, n", "symbols to write down"), height=3)
    styles = ((OPTIMUM, "."), (RESULT, "o"), (BAD, "^"))
    for (label, values), (color, marker) in zip(sizes.items(), styles, strict=True):
        axes.plot(counts, [power(x) for x in values], color=color, marker=marker, label=label)
    axes.set_xticks(counts)
    axes.legend(loc="upper left", frameon=False, reverse=True)
    as_powers(axes.yaxis)
    rows = [(label, values[0], values[4], values[9]) for label, values in sizes.items()]
    alt = "The knapsack stays small in binary, and grows exponentially with n in unary."
    return View(
        table(("symbols in", "n = 2", "n = 10", "n = 20"), rows, f"Every number is {largest}"), picture(figure, alt)
    )
