"""What one move of a control costs the kernel, against a bare two-panel matplotlib redraw."""

import gc
import io
from collections.abc import Callable, Iterator
from functools import partial
from statistics import median

from matplotlib.figure import Figure

from .. import course
from ..course.kit.controls import Control
from ..course.kit.editor import Editor
from ..course.kit.panel import Panel
from ..model.instance import Instance
from ..trials.generators import random_instance
from .timing import milliseconds, print_header, print_row, timed

_MOVES = 9


def bare_redraw() -> None:
    figure = Figure(figsize=(8.2, 3.3), dpi=100)
    for axes in figure.subplots(1, 2):
        axes.plot(range(10))
    figure.savefig(io.BytesIO(), format="png")


def _panels() -> Iterator[tuple[str, Panel]]:
    twelve = random_instance("uncorrelated", 12)
    with_zeros = Instance((0, 0, *twelve.profits[2:]), twelve.weights, twelve.capacity)  # So that it has steps.
    yield "preprocessing_steps", course.preprocessing_steps(with_zeros)
    numbers = [2, 3, 5, 7, 11, 13] * 2
    tables = "pack_by_hand sum_and_product brute_force_steps weights_steps fptas_steps eps_tables fptas_proof"
    for name in f"{tables} greedy_steps greedy_proof compare eps_sweep".split():
        yield name, getattr(course, name)(twelve)
    for name in ("reduction_steps", "hardness_proof", "shrink_m"):
        yield name, getattr(course, name)(numbers)
    plots = "logarithm_loss weights_work lemma1 encoding_sizes lemma3 example2_gap fptas_growth greedy_by_class"
    for name in f"scalings_compared {plots}".split():
        yield name, getattr(course, name)()


def _moves(control: Control) -> list[Callable[[], None]]:
    """Settings spread over the control's range, each at most once, so that no cache helps twice."""
    if isinstance(control, Editor):
        return [partial(control.load, random_instance("uncorrelated", 12, seed)) for seed in range(1, _MOVES + 1)]
    others = [k for k, stop in enumerate(control.stops()) if stop != control.setting()]
    return [partial(control.select, k) for k in others[:: max(1, len(others) // _MOVES)]]


def redraws() -> bool:
    print_header("widget", "control", "kind", "ms", "÷ bare redraw", "target")
    bare_redraw()
    for name, panel in _panels():
        kind, target = ("plot", 1.5) if panel.view.picture else ("table", 1 / 3)
        controls = list(panel.controls.values())
        for control in reversed(controls[-1:] if name == "pack_by_hand" else controls):
            if control.label in ("Numbers", "Measure"):  # Their presets are smaller, or run a timing of their own.
                continue
            start, own, bare = control.setting(), [], []
            gc.collect()  # A menu may have only one move, which must not pay for the garbage of earlier widgets.
            for move in _moves(control):
                own.append(timed(move)[0])
                bare += [timed(bare_redraw)[0] for _ in range(2)]
            if start in control.stops():
                control.select(list(control.stops()).index(start))
            ratio = median(own) / median(bare)
            verdict = "met" if ratio < target else "MISSED"
            print_row([name, control.label, kind, milliseconds(median(own)), f"{ratio:.2f}", verdict])
    return True
