"""The panels of chapter 06."""

from fractions import Fraction

import ipywidgets as ui

from ...algorithms.examples import example1, example2
from ...model.checks import Epsilon
from ...model.instance import Instance
from ...trials.generators import KINDS, random_instance
from ..kit import presets
from ..kit.common import eps_dial, misfit_choice, scaling_choice
from ..kit.controls import Choice, Dial, Message, button, dropdown, row, text_box
from ..kit.editor import Editor
from ..kit.panel import Panel
from ..kit.typed import eps_text, integer
from . import figures as views

_SEEDS_PER_CLASS = 10


def _generator(editor: Editor) -> ui.Widget:
    kind, message = dropdown("Class", KINDS, KINDS[0]), Message()
    n, seed = text_box("n", "12", "100px"), text_box("seed", "0", "110px")

    def generate() -> None:
        with message.reporting():
            editor.load(random_instance(kind.value, integer(n.value, "n"), integer(seed.value, "The seed")))

    return row(kind, n, seed, button("Make instance", generate), message)


def compare(instance: Instance | None = None, eps: Epsilon = "0.1") -> Panel:
    """Every algorithm on an instance that you edit, generate or load."""
    menu = {"Example 2, M = 10": example2(10), "Example 1": example1(), "Amplifiers": presets.AMPLIFIERS}
    editor = Editor(menu, instance, fixed=False)
    editor.add_drawer("Generate", lambda: _generator(editor))
    return Panel("All algorithms", views.comparison, instance=editor, eps=eps_dial(eps))


def fptas_growth() -> Panel:
    """The work of the FPTAS against n and 1/ε."""
    measure = Choice("Measure", {"cells": "cells", "seconds on this machine": "seconds"}, fixed=True)
    return Panel("Growth", views.growth, scaling=scaling_choice(), measure=measure)


def greedy_by_class() -> Panel:
    """Greedy's typical quality in each class, beside its worst case."""
    return Panel(
        "Greedy by class",
        lambda n, on_misfit: views.greedy_quality(n, on_misfit, _SEEDS_PER_CLASS),
        n=Choice("n", {"10": 10, "20": 20, "40": 40}, "20"),
        on_misfit=misfit_choice(),
    ).drawn_ahead()


def scalings_compared() -> Panel:
    """What K = ε/n saves and what it costs."""
    stops = [Fraction(k, 10) for k in (1, 3, 5, 9)]
    return Panel("Two scalings", views.scalings_compared, eps=Dial("ε", stops, stops[2], eps_text)).drawn_ahead()
