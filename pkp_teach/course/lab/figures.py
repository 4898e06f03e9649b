"""Views for chapter 06: all algorithms on one instance, growth, and greedy by class."""

from collections.abc import Callable
from fractions import Fraction
from statistics import median
from timeit import repeat
from typing import Any

from ...model.digits import as_set, pretty
from ...model.errors import TooLargeError
from ...model.instance import Instance, item_table
from ...model.markup import Cell, Marked, join, note, table
from ...model.progress import time_limit
from ...model.solution import Solution
from ...solvers import brute_force, dp_by_weights, fptas, product_greedy, solve
from ...trials.generators import random_instance
from ..kit.measures import fptas_loss
from ..kit.parts import decimal, percent
from ..kit.plots import BOUND, OPTIMUM, RESULT, as_powers, canvas, picture, power
from ..kit.view import View
from .measures import fptas_work, greedy_by_class

_SECONDS_EACH = 1.5


def comparison(instance: Instance, eps: Fraction) -> View:
    solvers: dict[str, Callable[[], Solution]] = {
        "solve": lambda: solve(instance),
        "brute force": lambda: brute_force(instance),
        "table over weights": lambda: dp_by_weights(instance),
        "FPTAS, K = ε/n²": lambda: fptas(instance, eps),
        "FPTAS, K = ε/n": lambda: fptas(instance, eps, "tight"),
        "greedy, stop": lambda: product_greedy(instance),
        "greedy, skip": lambda: product_greedy(instance, "skip"),
    }
    rows: list[list[Cell]] = []
    refusals, best = [], 0
    for name, run in solvers.items():
        try:
            with time_limit(_SECONDS_EACH * (4 if name == "solve" else 1)):
                found = run()
        except TooLargeError as error:
            rows.append([Marked(name, "words"), "too large", "", "", ""])
            refusals.append(note(f"{name}: {error}"))
            continue
        best = found.value if name == "solve" else best
        share = Marked(percent(Fraction(found.value, best), 6), "good" if found.value == best else "") if best else "–"
        items = as_set(found.items) if len(found.items) <= 12 else f"{len(found.items)} items"
        rows.append([Marked(name, "words"), items, found.value, found.weight, share])
    promise = f"The FPTAS promises {percent(1 - eps, 6)} of z*"
    results = table(("algorithm", "set", "value", "weight", "share of z*"), rows, promise)
    return View(
        join(
            item_table(instance, range(1, instance.n + 1), f"Capacity C = {pretty(instance.capacity)}"),
            results,
            *refusals,
        )
    )


_SIZES = (4, 6, 8, 12, 16, 24, 32)
_INVERSE_EPS = (2, 5, 10, 20, 50, 100)
_FIXED_N, _FIXED_EPS = 16, Fraction(1, 10)
_X_LABELS = (f"n (ε = {float(_FIXED_EPS)})", f"1/ε (n = {_FIXED_N})")
_RUNS = ([(n, _FIXED_EPS) for n in _SIZES], [(_FIXED_N, Fraction(1, x)) for x in _INVERSE_EPS])


def _seconds(n: int, eps: Fraction, scaling: str) -> Fraction:
    instance = random_instance("uncorrelated", n)
    return Fraction(min(repeat(lambda: fptas(instance, eps, scaling), number=1, repeat=3)))


def growth(scaling: str, measure: str) -> View:
    """Cells, or seconds on this machine, against n and 1/ε."""
    curves: dict[str, Callable[[int, Fraction], int | Fraction]]
    if measure == "cells":
        curves = {
            "proven bound: full tables": lambda n, eps: fptas_work(n, eps, scaling).bound,
            "cells reached": lambda n, eps: fptas_work(n, eps, scaling).reached,
        }
    else:
        curves = {"pkp.fptas": lambda n, eps: _seconds(n, eps, scaling)}
    figure, panels = canvas(*((label, measure) for label in _X_LABELS))
    tables = []
    for axes, label, xs, runs in zip(panels, _X_LABELS, (_SIZES, _INVERSE_EPS), _RUNS, strict=True):
        rows = []
        for name, curve in curves.items():
            values, bound = [curve(*run) for run in runs], name.startswith("proven")
            style: dict[str, Any] = {"color": BOUND, "ls": "--"} if bound else {"color": RESULT, "marker": "o"}
            axes.plot([power(x) for x in xs], [power(y) for y in values], label=name, **style)
            rows.append((name, *(y if isinstance(y, int) else decimal(y, 2) for y in values)))
        axes.set_xticks([power(x) for x in xs], [str(x) for x in xs])
        axes.set_ylim((0.5, 10) if measure == "cells" else (-5, 0))
        as_powers(axes.yaxis)
        tables.append(table((label, *xs), rows))
    panels[1].legend(loc="lower right", frameon=False)
    return View(
        join(*tables), picture(figure, f"The FPTAS's {measure} against n and against 1/ε, on logarithmic axes.")
    )


def greedy_quality(n: int, on_misfit: str, seeds: int) -> View:
    samples = greedy_by_class(n, on_misfit, seeds)
    names = [kind.replace("_", " ") for kind in samples]
    shares = [[sample.share for sample in group] for group in samples.values()]
    promised = [min(sample.promised for sample in group) for group in samples.values()]
    figure, (axes,) = canvas(("greedy's share of the optimum", ""), height=4, left=0.34)
    rows = range(len(names))
    dots = [(power(share), row) for row in rows for share in shares[row]]
    axes.plot(*zip(*dots, strict=True), "o", color=RESULT, alpha=0.45, label="one instance")
    axes.plot([power(median(group)) for group in shares], rows, "|", color=OPTIMUM, ms=13, mew=2, label="median")
    axes.plot([power(x) for x in promised], rows, "D", color=BOUND, ms=5, label="worst case 1/pmax²")
    axes.set_yticks(rows, names)
    axes.set_ylim(len(names) - 0.4, -1.8)
    axes.legend(loc="upper center", ncols=3, frameon=False, borderaxespad=0, handletextpad=0.1)
    as_powers(axes.xaxis)
    everything = [share for group in shares for share in group]
    summary = table(
        ("instances", "greedy is optimal on", "median share", "smallest share"),
        [(len(everything), everything.count(Fraction(1)), percent(median(everything), 3), percent(min(everything), 3))],
    )
    return View(
        summary, picture(figure, f"Greedy's share of the optimum in 13 classes with n = {n}, beside its worst case.")
    )


def scalings_compared(eps: Fraction, n: int = 10, seeds: int = 60) -> View:
    instances = [random_instance("weakly_correlated", n, seed) for seed in range(seeds)]
    rows = []
    for label, scaling in (("ε/n²", "paper"), ("ε/n", "tight")):
        losses = [fptas_loss(instance, eps, scaling) for instance in instances]
        cells = fptas_work(n, eps, scaling).bound
        rows.append((label, cells, sum(loss > 0 for loss in losses), percent(max(losses), 3), percent(eps)))
    header = ("K", "cells in the full tables", "instances with a loss", "largest loss", "loss allowed")
    return View(table(header, rows, f"{seeds} weakly correlated instances with n = {n}"))
