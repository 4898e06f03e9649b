"""The panels of chapter 05."""

from functools import lru_cache

from pkp_course.chapters.greedy import figures, growth, presets, proof_figures, proofs
from pkp_course.chapters.shared.controls import misfit_choice, stepping
from pkp_course.drawing.subsets import require_drawable
from pkp_course.drawing.view import View
from pkp_course.panels.controls import Choice, Dial
from pkp_course.panels.editor import Editor
from pkp_course.panels.panel import Panel
from pkp_course.panels.typed import integer
from pkp_course.tutor.live_proofs import proof_view, under_assumption_1
from pkp_teach.algorithms.examples import example2
from pkp_teach.model.checks import one_of
from pkp_teach.model.digits import pretty, to_text
from pkp_teach.model.instance import Instance
from pkp_teach.solvers import product_greedy, solve

_M_STOPS = (2, 3, 5, 10, 30, 100, 300, 1000, 3000, 10**4, 3 * 10**4, 10**5, 3 * 10**5, 10**6)


def greedy_steps(instance: Instance | None = None) -> Panel:
    """The eleven lines, with the items as rectangles and the three candidates as towers."""
    best = lru_cache(maxsize=1)(solve)
    return stepping(
        "Product Greedy",
        Editor(presets.RUNS, instance, fixed=False),
        lambda instance, on_misfit: product_greedy(instance, on_misfit, trace=True).trace,
        lambda instance, trace, index: figures.greedy_step(instance, trace, index, best(instance)),
        result=lambda instance, on_misfit, **_: product_greedy(instance, on_misfit),
        on_misfit=misfit_choice(),
    )


def example2_gap(M: int = 1000, family: str = "Example 2") -> Panel:
    """Greedy, the optimum and both bounds of Theorem 8, as M grows."""
    start = example2(M).weights[-1]  # M as a checked integer.
    return Panel(
        "Example 2",
        lambda family, M, on_misfit: growth.gap(family, M, _M_STOPS, on_misfit),
        family=Choice(
            "Family", {name: name for name in growth.FAMILIES}, one_of(family, growth.FAMILIES, "The family")
        ),
        M=Dial(
            "M",
            _M_STOPS,
            start,
            to_text,
            lambda text: integer(text, "M", least=2),
            slider=False,
            still=max(start, 1000),
        ),
        on_misfit=misfit_choice(fixed=True),
    )


def fractional_bound(instance: Instance | None = None) -> Panel:
    """The area left of C, beside the optimum and greedy's S. The reader drags C."""
    capacity = Dial(
        "C",
        lambda earlier: proof_figures.capacities(earlier["instance"]),
        None,
        pretty,
        slider=False,
        restart=lambda earlier: under_assumption_1(earlier["instance"])[0].capacity,
    )
    editor = Editor(presets.RUNS, presets.WHOLE_BITS if instance is None else instance)
    return Panel("The fractional bound", proof_figures.fractional_bound, instance=editor, C=capacity)


def greedy_proof(instance: Instance | None = None) -> Panel:
    """The proof of Theorem 8 as towers and as lines with numbers in them, for whichever case applies."""

    def draw(instance: Instance, without: int | None) -> View:
        require_drawable(instance.n)
        run = proofs.run_of(under_assumption_1(instance)[0])
        return proof_view(proofs.greedy_proof(instance, without), proof_figures.pieces_and_candidates(run, without))

    return Panel(
        "Theorem 8",
        draw,
        instance=Editor(presets.CASES, example2(10) if instance is None else instance, fixed=False),
        without=Choice("Greedy", {"complete": None, "without line 9": 9, "without line 10": 10}),
    )
