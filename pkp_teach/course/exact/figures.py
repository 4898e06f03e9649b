"""Views for chapter 02: brute force, the table over weights, and the work that each takes."""

from collections.abc import Sequence

from ...algorithms import brute_force, dp_by_weights
from ...model.digits import as_set, pretty
from ...model.instance import Instance, item_table, value_of
from ...model.markup import Marked, join, table
from ...model.trace import Step
from ..kit.lanes import table_step
from ..kit.parts import beside, facts, pseudocode, sentence
from ..kit.plots import BOUND, OPTIMUM, RESULT, as_powers, canvas, picture, power
from ..kit.tables import WEIGHTS
from ..kit.view import View
from .measures import weights_work


def brute_force_step(instance: Instance, trace: Sequence[Step], index: int) -> View:
    step, items = trace[index], range(1, instance.n + 1)
    S, best = step.state.get("S", ()), step.state["best"]
    rows = (
        ("S", [Marked("●", "current") if j in S else "" for j in items]),
        ("best", ["✓" * (j in best) for j in items]),
    )
    tried = facts(
        ("subsets tried", f"{min(index, len(trace) - 2)} of {len(trace) - 2}"),
        ("best so far", f"{as_set(best)}, worth {pretty(value_of(instance, best))}"),
    )
    sets = item_table(instance, items, f"Capacity C = {pretty(instance.capacity)}", *rows)
    return View(join(pseudocode(brute_force.PSEUDOCODE, step.line), sentence(step), beside(sets, tried)))


def weights_step(instance: Instance, trace: Sequence[Step], index: int, cell: int | None = None) -> View:
    return table_step(WEIGHTS, dp_by_weights.PSEUDOCODE, instance, trace, index, cell)


def work_against_digits(n: int) -> View:
    digits = range(1, 8)
    work = [weights_work(n, d) for d in digits]
    figure, (axes,) = canvas(("digits of the capacity C", "cells or subsets"))
    axes.plot(digits, [power(w.bound) for w in work], color=BOUND, ls="--", label="full table: 2n(C + 1)")
    axes.plot(digits, [power(w.reached) for w in work], color=RESULT, lw=2.5, marker="o", label="cells reached")
    axes.axhline(power(2**n), color=OPTIMUM, ls=":", label="brute force: 2ⁿ subsets")
    axes.set(ylim=(1, 13), xticks=digits)
    axes.legend(loc="upper left", frameon=True, edgecolor="white", framealpha=0.9)
    as_powers(axes.yaxis)
    alt = f"With {n} items, the table grows about tenfold with each digit of C until it nears the number of subsets."
    numbers = table(
        ("C", *(10**d - 1 for d in digits)), [("cells reached", *(w.reached for w in work))], f"n = {n}; 2ⁿ = {2**n}"
    )
    return View(numbers, picture(figure, alt))
