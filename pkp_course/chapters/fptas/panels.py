"""The panels of chapter 04, and the first taste of it in chapter 00."""

from fractions import Fraction
from functools import lru_cache

from pkp_course.chapters.fptas import figures, losses, presets, proof_figures, proofs, rulers
from pkp_course.chapters.shared.controls import eps_dial, scaling_choice, stepping
from pkp_course.chapters.shared.lanes import BY_ITEM
from pkp_course.chapters.shared.measures import optimum
from pkp_course.drawing.subsets import require_drawable
from pkp_course.drawing.view import View
from pkp_course.panels.controls import Choice, Dial, Pointer
from pkp_course.panels.editor import Editor
from pkp_course.panels.panel import Panel
from pkp_course.panels.stepper import Trace, last_step
from pkp_course.panels.typed import eps_text
from pkp_course.tutor.live_proofs import proof_view
from pkp_teach.algorithms.examples import example1
from pkp_teach.guards import read_k
from pkp_teach.model.checks import Epsilon, one_of, read_eps, whole_number
from pkp_teach.model.digits import pretty
from pkp_teach.model.instance import Instance
from pkp_teach.model.solution import Solution
from pkp_teach.solvers import fptas

_K_STOPS = tuple(
    map(Fraction, ("1/20", "1/12", "1/8", "1/6", "1/5", "1/4", "1/3", "2/5", "1/2", "3/5", "2/3", "3/4", "7/8", "1"))
)
_TWENTIETHS = tuple(Fraction(k, 20) for k in range(1, 20))
_ROUTES = {"the paper's": False, "direct": True}


def _dragged_eps(start: Epsilon, stops: tuple[Fraction, ...] = _TWENTIETHS, fixed: bool = False) -> Dial:
    return Dial("ε", stops, read_eps(start), eps_text, read_eps, fixed, slider=False)


def _answer(
    instance: Instance, eps: Epsilon = "1/2", scaling: str = "paper", K: Fraction | None = None, **_: object
) -> Solution:
    return fptas(instance, eps, scaling, K=K)


def rounding(instance: Instance | None = None, eps: Epsilon = "1/2", K: Epsilon = 1) -> Panel:
    """Each logarithm on the ruler, and the offcuts beside the allowance. The reader drags K and ε."""
    stops = _TWENTIETHS[1::2]
    return Panel(
        "Rounding",
        lambda instance, K, eps: rulers.offcuts(instance, K, eps, _K_STOPS, stops),
        instance=Editor(presets.TABLES, presets.ONE_DIGIT if instance is None else instance),
        K=Dial("K", _K_STOPS, read_k(K), pretty, read_k, slider=False),
        eps=_dragged_eps(eps, stops),
    )


def example1_check() -> Panel:
    """Every number of Example 1, computed and set beside the paper's."""
    return Panel("Example 1", figures.example_1_beside_the_paper)


def _winning_cell(trace: Trace) -> int:
    winner = next(step.state["cell"] for step in trace if step.line == 6)
    return next(k for k, step in enumerate(trace) if step.state.get("cell") == winner)


def fptas_steps(
    instance: Instance | None = None, eps: Epsilon = "0.025", K: Epsilon | None = None, step: int | None = None
) -> Panel:
    """W⁺ and W⁻ by cell or by item, then the traceback. It opens at `step`, or where the winning cell is written."""
    number = None if step is None else whole_number(step, "The step")

    def start(trace: Trace) -> int:
        return _winning_cell(trace) if number is None else max(0, min(len(trace), number) - 1)

    def run(instance: Instance, eps: Fraction = Fraction(1, 2), K: Fraction | None = None) -> Trace:
        return fptas(instance, eps, trace=True, K=K).trace

    dial = {"eps": eps_dial(eps, fixed=True, slider=False)}
    if K is not None:
        dial = {"K": Dial("K", _K_STOPS, read_k(K), pretty, read_k, fixed=True, slider=False)}
    editor, still = Editor(presets.TABLES, instance), _winning_cell if step is None else last_step
    return stepping(
        "The FPTAS", editor, run, figures.fptas_step, start, still, BY_ITEM, {"cell": Pointer()}, _answer, **dial
    )


def eps_tables(instance: Instance | None = None, eps: Epsilon = "0.025") -> Panel:
    """The ruler where it matters, the finished tables and the answer, as ε moves."""

    @lru_cache(maxsize=1)  # Pointing at a cell must not fill the tables again.
    def traced(instance: Instance, eps: Fraction) -> Solution:
        require_drawable(instance.n)
        return fptas(instance, eps, trace=True)

    def draw(instance: Instance, eps: Fraction, cell: int | None) -> View:
        return figures.finished_tables(instance, eps, traced(instance, eps), optimum(instance), cell)

    return Panel(
        "ε and the tables", draw, _answer, instance=Editor(presets.TABLES, instance), eps=eps_dial(eps), cell=Pointer()
    )


def eps_sweep(instance: Instance | None = None, eps: Epsilon = "0.025", scaling: str = "paper") -> Panel:
    """The size of the tables, the answer and its loss, over the whole range of ε."""
    return Panel(
        "Loss and size",
        lambda instance, scaling, eps: losses.trade_off(instance, eps, scaling, _TWENTIETHS),
        _answer,
        instance=Editor(presets.LOSSES, instance),
        scaling=scaling_choice(start=one_of(scaling, ("paper", "tight"), "scaling")),
        eps=_dragged_eps(eps),
    )


def trade_off() -> Panel:
    """Accuracy against work, on one instance and with ε as the only control."""
    return Panel(
        "Accuracy against work",
        lambda eps: losses.trade_off(presets.PAIR_AND_RIVALS, eps, "tight", _TWENTIETHS),
        eps=Dial("ε", _TWENTIETHS, _TWENTIETHS[1], eps_text, slider=False),
    )


def fptas_proof(
    instance: Instance | None = None, eps: Epsilon = "0.025", K: str = "ε/n² (the paper)", route: str = "the paper's"
) -> Panel:
    """The proof of Proposition 6, as four towers and as lines with numbers in them."""

    def draw(instance: Instance, eps: Fraction, K: str, direct: bool) -> View:
        require_drawable(instance.n)
        proof = proofs.guarantee_proof(instance, eps, K, direct)
        depth = proofs.deepest_drop(instance, eps)
        return proof_view(proof, proof_figures.there_and_back(proofs.compared(instance, eps, K), depth))

    return Panel(
        "Proposition 6",
        draw,
        instance=Editor(presets.TABLES, instance, fixed=False),
        eps=eps_dial(eps, fixed=True, slider=False),
        K=Choice("K", {name: name for name in proofs.CHOICES_OF_K}, one_of(K, proofs.CHOICES_OF_K, "K")),
        direct=Choice("Route", _ROUTES, one_of(route, _ROUTES, "The route")),
    )


def lemma3() -> Panel:
    """ε against −log(1 − ε)."""
    stops = _TWENTIETHS[:-1]
    dial = Dial("ε", stops, Fraction(1, 2), eps_text, slider=False)
    return Panel("Lemma 3", lambda eps: proof_figures.lemma_3(eps, stops), eps=dial)


def lemma4(instance: Instance | None = None) -> Panel:
    """The set that shows z* ≥ pmax, on Example 1 unless another instance is given."""
    return Panel("Lemma 4", lambda: proof_figures.lemma_4(example1() if instance is None else instance))
