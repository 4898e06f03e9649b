"""The panels of chapter 06."""

from collections.abc import Callable
from fractions import Fraction
from functools import cache, lru_cache, partial

import ipywidgets as ui

from pkp_course.chapters.lab import figures, plots, repair
from pkp_course.chapters.lab.bench import Row, bench
from pkp_course.chapters.lab.entrants import Algorithms, Outcome, checked, run_ours, run_series, run_theirs
from pkp_course.chapters.lab.measures import by_class
from pkp_course.chapters.shared import presets
from pkp_course.chapters.shared.controls import misfit_choice, scaling_choice
from pkp_course.drawing.view import View
from pkp_course.panels.controls import Choice, Dial, Message, Pointer, button, dropdown, row, text_box
from pkp_course.panels.editor import Editor
from pkp_course.panels.panel import Panel
from pkp_course.panels.stepper import Stepper
from pkp_course.panels.typed import eps_text, integer
from pkp_teach.algorithms.examples import example1, example2
from pkp_teach.guards import read_k
from pkp_teach.model.checks import Epsilon, read_eps
from pkp_teach.model.digits import pretty
from pkp_teach.model.instance import Instance
from pkp_teach.model.random_instances import FLAT, KINDS, random_instance
from pkp_teach.model.solution import Solution
from pkp_teach.solvers import brute_force, dp_by_weights, fptas, product_greedy, solve

_SEEDS_PER_CLASS = 10
_EPS_STOPS = (Fraction(1, 100), Fraction(1, 20), *(Fraction(k, 10) for k in range(1, 10)))
_DIGITS = (3, 4, 5, 6, 8, 10, 12, 14, 16, 18, 20)


def _generator(editor: Editor) -> ui.Widget:
    kind, message = dropdown("Class", (*KINDS, FLAT), KINDS[0]), Message()
    n, seed = text_box("n", "12", "100px"), text_box("seed", "0", "110px")

    def generate() -> None:
        with message.reporting():
            editor.load(random_instance(kind.value, integer(n.value, "n"), integer(seed.value, "The seed")))

    return row(kind, n, seed, button("Make instance", generate), message)


def compare(
    instance: Instance | None = None, eps: Epsilon = "0.1", algorithms: Algorithms | None = None, K: Epsilon = 1
) -> Panel:
    """Every algorithm, and the reader's own, on an instance that they edit, generate or load."""
    theirs = checked(algorithms)

    @lru_cache(maxsize=64)  # Pointing at a row runs nothing again, and moving ε only the FPTAS.
    def ours(solver: Callable[..., Solution], instance: Instance, **options: object) -> Outcome:
        return run_ours(partial(solver, **options), instance)

    @lru_cache(maxsize=1)
    def own_rows(instance: Instance) -> list[Row]:
        return [Row(name, run_theirs(function, instance), True) for name, function in theirs.items()]

    def draw(instance: Instance, eps: Fraction, K: Fraction, row: int | None) -> View:
        # The quick ones run first, so that only the slow can run into the panel's time limit.
        quick = [
            Row("FPTAS, K = ε/n²", ours(fptas, instance, eps=eps)),
            Row("FPTAS, K = ε/n", ours(fptas, instance, eps=eps, scaling="tight")),
            Row("FPTAS, your K", ours(fptas, instance, K=K)),
            *(Row(f"greedy, {x}", ours(product_greedy, instance, on_misfit=x)) for x in ("stop", "skip")),
            *own_rows(instance),
        ]
        exact = {"solve": solve, "brute force": brute_force, "table over weights": dp_by_weights}
        rows = [*(Row(name, ours(solver, instance)) for name, solver in exact.items()), *quick]
        return bench(instance, rows, eps, _EPS_STOPS, row)

    menu = {"Example 2, M = 10": example2(10), "Example 1": example1(), "Amplifiers": presets.AMPLIFIERS}
    editor = Editor(menu, instance)
    editor.add_drawer("Generate", lambda: _generator(editor))
    return Panel(
        "All algorithms",
        draw,
        instance=editor,
        eps=Dial("ε", _EPS_STOPS, read_eps(eps), eps_text, read_eps, slider=False),
        K=Dial("K", [read_k(K)], read_k(K), pretty, read_k, fixed=True, slider=False),
        row=Pointer(),
    )


def blow_up() -> Panel:
    """The work of each algorithm against the digits of C, on instances where bounds prune nothing."""
    return Panel(
        "Why an FPTAS",
        lambda n, eps, digits: figures.blow_up(n, digits, eps, _DIGITS),
        n=Dial("n", range(20, 101, 20), 80),
        eps=Choice("ε", {text: Fraction(text) for text in ("0.5", "0.1", "0.001")}, "0.1"),
        digits=Dial("Digits of C", _DIGITS, _DIGITS[0], slider=False, still=12),
    )


def fptas_growth(algorithms: Algorithms | None = None) -> Panel:
    """The work of the FPTAS against n and 1/ε, and that of the reader's algorithms against n."""
    theirs = plots.over_sizes(checked(algorithms))
    measure = Choice("Measure", {"cells": "cells", "seconds on this machine": "seconds"}, fixed=True)
    return Panel("Growth", partial(plots.growth, theirs=theirs), scaling=scaling_choice(), measure=measure)


def greedy_by_class(algorithms: Algorithms | None = None) -> Panel:
    """The typical quality of greedy, and of the reader's algorithms, in each class."""
    theirs = checked(algorithms)

    @cache
    def own_results(n: int) -> plots.Results:
        instances = [instance for instance, _ in by_class(n, _SEEDS_PER_CLASS)]
        return {name: list(run_series(function, instances)) for name, function in theirs.items()}

    def draw(n: int, on_misfit: str) -> View:
        samples = by_class(n, _SEEDS_PER_CLASS)
        greedy = [Outcome(product_greedy(instance, on_misfit)) for instance, _ in samples]
        name = "Product Greedy" + " (ours)" * ("Product Greedy" in theirs)
        return plots.quality(samples, {name: greedy, **own_results(n)})

    return Panel(
        "Greedy by class", draw, n=Choice("n", {"10": 10, "20": 20, "40": 40}, "20"), on_misfit=misfit_choice()
    )


def scalings_compared() -> Panel:
    """What K = ε/n saves and what it costs."""
    stops = [Fraction(k, 10) for k in (1, 3, 5, 7, 9)]
    dial = Dial("ε", stops, stops[0], eps_text, slider=False, still=stops[-1])
    return Panel("Two scalings", lambda eps: figures.scalings_compared(eps, stops), eps=dial).drawn_ahead()


def repair_steps() -> Panel:
    """The project's moves, one by one, until the set fits."""
    stepper = Stepper(lambda: repair.slimming(repair.EXAMPLE, 2))
    return Panel("The repair", lambda step: repair.slimming_step(repair.EXAMPLE, *step), step=stepper)
