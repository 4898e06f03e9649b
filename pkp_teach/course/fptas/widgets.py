"""The panels of chapter 04."""

from fractions import Fraction

from ...algorithms.examples import example1
from ...model.checks import Epsilon, one_of
from ...model.instance import Instance
from ...solvers import fptas
from ..kit.common import EPS_STOPS, eps_dial, scaling_choice, stepping
from ..kit.controls import Choice, Dial
from ..kit.editor import Editor
from ..kit.measures import optimum
from ..kit.panel import Panel
from ..kit.parts import View
from ..kit.presets import FPTAS
from ..kit.proofs import proof_table
from ..kit.stepper import Trace
from ..kit.subsets import require_drawable
from ..kit.typed import eps_text
from . import figures as views
from .proofs import CHOICES_OF_K, guarantee_proof


def example1_check() -> Panel:
    """Every number of Example 1, computed and set beside the paper's."""
    return Panel("Example 1", views.example_1_beside_the_paper)


def fptas_steps(instance: Instance | None = None, eps: Epsilon = "0.025") -> Panel:
    """W⁺ and W⁻ by cell or by item, then the traceback. It opens where the winning cell is written."""

    def winning_cell(trace: Trace) -> int:
        winner = next(step.state["cell"] for step in trace if step.line == 6)
        return next(k for k, step in enumerate(trace) if step.state.get("cell") == winner)

    def run(instance: Instance, eps: Fraction) -> Trace:
        return fptas(instance, eps, trace=True).trace

    editor, dial = Editor(FPTAS, instance), eps_dial(eps, fixed=True)
    return stepping("The FPTAS", editor, run, views.fptas_step, winning_cell, True, eps=dial)


def eps_tables(instance: Instance | None = None, eps: Epsilon = "0.025") -> Panel:
    """The finished tables, their size, the value and the guarantee, as ε moves."""

    def draw(instance: Instance, eps: Fraction) -> View:
        require_drawable(instance.n)
        return views.finished_tables(instance, eps, optimum(instance))

    return Panel("ε and the tables", draw, instance=Editor(FPTAS, instance), eps=eps_dial(eps))


def eps_sweep(instance: Instance | None = None, eps: Epsilon = "0.025") -> Panel:
    """Loss and table size over the whole range of ε."""

    def draw(instance: Instance, eps: Fraction, scaling: str) -> View:
        require_drawable(instance.n)
        return views.eps_sweep(instance, eps, EPS_STOPS, scaling)

    editor = Editor(FPTAS, instance)
    return Panel("Loss and size", draw, instance=editor, eps=eps_dial(eps), scaling=scaling_choice(fixed=True))


def fptas_proof(instance: Instance | None = None, eps: Epsilon = "0.025", K: str = "ε/n² (the paper)") -> Panel:
    """The proof of Proposition 6 with numbers in it."""
    return Panel(
        "Proposition 6",
        lambda instance, eps, K, direct: proof_table(guarantee_proof(instance, eps, K, direct)),
        instance=Editor(FPTAS, instance, fixed=False),
        eps=eps_dial(eps, fixed=True),
        K=Choice("K", {name: name for name in CHOICES_OF_K}, one_of(K, CHOICES_OF_K, "K")),
        direct=Choice("Route", {"the paper's": False, "direct": True}),
    )


def lemma3() -> Panel:
    """ε against −log(1 − ε)."""
    stops = [Fraction(k, 10) for k in range(1, 10)]
    return Panel("Lemma 3", views.lemma_3, eps=Dial("ε", stops, stops[4], eps_text))


def lemma4(instance: Instance | None = None) -> Panel:
    """The set that shows z* ≥ pmax, on Example 1 unless another instance is given."""
    return Panel("Lemma 4", lambda: views.lemma_4(example1() if instance is None else instance))
