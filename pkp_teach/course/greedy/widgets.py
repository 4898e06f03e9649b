"""The panels of chapter 05."""

from ...algorithms.examples import example2
from ...model.digits import to_text
from ...model.instance import Instance
from ...solvers import product_greedy
from ..kit.common import misfit_choice, stepping
from ..kit.controls import Choice, Dial
from ..kit.editor import Editor
from ..kit.measures import optimum
from ..kit.panel import Panel
from ..kit.presets import GREEDY, GREEDY_CASES
from ..kit.proofs import proof_view
from ..kit.typed import integer
from . import figures as views
from . import proofs as greedy_bounds

_M_STOPS = (2, 3, 5, 10, 30, 100, 300, 1000, 3000, 10**4, 10**5, 10**6)


def greedy_steps(instance: Instance | None = None) -> Panel:
    """The eleven lines, with the three candidates."""
    return stepping(
        "Product Greedy",
        Editor(GREEDY, instance, fixed=False),
        lambda instance, on_misfit: product_greedy(instance, on_misfit, trace=True).trace,
        lambda instance, trace, index: views.greedy_step(instance, trace, index, optimum(instance)),
        on_misfit=misfit_choice(),
    )


def example2_gap(M: int = 1000) -> Panel:
    """Greedy, the optimum and both bounds of Theorem 8 on Example 2, as M grows."""
    start = example2(M).weights[-1]  # M as a checked integer.
    return Panel(
        "Example 2",
        lambda M, on_misfit: views.example_2_gap(M, _M_STOPS, on_misfit),
        M=Dial("M", _M_STOPS, start, to_text, lambda text: integer(text, "M", least=2)),
        on_misfit=misfit_choice(fixed=True),
    )


def greedy_proof(instance: Instance | None = None) -> Panel:
    """The proof of Theorem 8 with numbers in it, for whichever case applies."""
    return Panel(
        "Theorem 8",
        lambda instance, without: proof_view(greedy_bounds.greedy_proof(instance, without)),
        instance=Editor(GREEDY_CASES, example2(10) if instance is None else instance, fixed=False),
        without=Choice("Greedy", {"complete": None, "without line 9": 9, "without line 10": 10}),
    )
