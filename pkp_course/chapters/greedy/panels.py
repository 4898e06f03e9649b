"""The panels of chapter 05."""

from collections.abc import Sequence
from functools import lru_cache, partial

from pkp_course.chapters.greedy.figures.example2_gap import example2_gap_figure
from pkp_course.chapters.greedy.figures.fractional_bound import capacities, fractional_bound_figure
from pkp_course.chapters.greedy.figures.greedy_proof import greedy_proof_figure
from pkp_course.chapters.greedy.figures.greedy_steps import greedy_steps_figure
from pkp_course.chapters.greedy.shared import presets
from pkp_course.chapters.greedy.shared.families import FAMILIES
from pkp_course.chapters.greedy.shared.run import PAIR_LINE, SINGLE_LINE
from pkp_course.chapters.shared.arguments import whole_argument
from pkp_course.chapters.shared.controls import misfit_choice, stepper_panel
from pkp_course.drawing.view import View
from pkp_course.panels.capacity import CapacityDial
from pkp_course.panels.controls import Choice, Dial
from pkp_course.panels.editor import Editor
from pkp_course.panels.panel import Panel
from pkp_course.panels.typed import integer
from pkp_teach.algorithms.examples import example2
from pkp_teach.model.checks import one_of
from pkp_teach.model.digits import to_text
from pkp_teach.model.instance import Instance
from pkp_teach.model.solution import Solution
from pkp_teach.model.trace import Step
from pkp_teach.solvers import product_greedy, solve

_M_STOPS = (2, 3, 5, 10, 30, 100, 300, 1000, 3000, 10**4, 3 * 10**4, 10**5, 3 * 10**5, 10**6)
_SMALLEST_STILL_M = 1000  # A still frame cannot be dragged, so its curves must be long enough to show the trend.


def greedy_steps(instance: Instance | None = None) -> Panel:
    """Step through the eleven lines of Product Greedy.

    The items are rectangles in greedy's order, and its three candidates are towers.

    Args:
        instance: The instance to start from. Without one, it is the paper's Example 2 with M = 10.

    >>> from pkp_teach import course
    >>> course.greedy_steps()
    Product Greedy (Instance: Example 2, M = 10; If an item does not fit: stop; Step: 1 of 12)
    """
    solve_once = lru_cache(maxsize=1)(solve)  # A step does not change the optimum.

    def run(instance: Instance, on_misfit: str) -> Sequence[Step]:
        return product_greedy(instance, on_misfit, trace=True).trace

    def draw(instance: Instance, trace: Sequence[Step], index: int) -> View:
        return greedy_steps_figure(instance, trace, index, solve_once(instance))

    def result(instance: Instance, on_misfit: str, **_: object) -> Solution:
        return product_greedy(instance, on_misfit)

    editor = Editor(presets.RUNS, instance, fixed=False)
    return stepper_panel("Product Greedy", editor, run, draw, result=result, on_misfit=misfit_choice())


def example2_gap(M: int = 1000, family: str = "Example 2") -> Panel:
    """Show how far greedy falls behind the optimum as M grows, beside both bounds of Theorem 8.

    Args:
        M: The number from which the instance is built, at least 2. The student can drag it.
        family: "Example 2" is the paper's example. On "factor 1", greedy comes close to both bounds.

    >>> from pkp_teach import course
    >>> course.example2_gap(M=100)
    Example 2 (Family: Example 2; M: 100; If an item does not fit: stop)
    """
    checked_M = whole_argument(M, "M", least=2)
    checked_family = one_of(family, FAMILIES, "The family")
    family_choice = Choice("Family", {name: name for name in FAMILIES}, checked_family)
    M_dial = Dial(
        "M",
        _M_STOPS,
        checked_M,
        show=to_text,
        parse=lambda text: integer(text, "M", least=2),
        slider=False,
        still=max(checked_M, _SMALLEST_STILL_M),
    )
    draw = partial(example2_gap_figure, stops=_M_STOPS)
    return Panel("Example 2", draw, family=family_choice, M=M_dial, on_misfit=misfit_choice(fixed=True))


def fractional_bound(instance: Instance | None = None) -> Panel:
    """Show that no set that fits has more area than greedy's rectangles have to the left of C.

    That area stands as a tower beside the optimum and greedy's set S. The student drags C.

    Args:
        instance: The instance to start from. Without one, it has six items whose absolute values are powers of 2.

    >>> from pkp_teach import course
    >>> course.fractional_bound()
    The fractional bound (Instance: Powers of 2; C: 10)
    """
    if instance is None:
        instance = presets.WHOLE_BITS

    editor = Editor(presets.RUNS, instance)
    capacity = CapacityDial(editor, capacities)

    def draw(instance: Instance, C: int) -> View:
        return fractional_bound_figure(instance, capacity.values)  # C is the instance's own capacity.

    return Panel("The fractional bound", draw, instance=editor, C=capacity)


def greedy_proof(instance: Instance | None = None) -> Panel:
    """Show the proof of Theorem 8 on one instance: as towers, and as inequalities with numbers in them.

    The student can take line 9 or 10 out of the algorithm, and see where the proof breaks.

    Args:
        instance: The instance to start from. Without one, it is the paper's Example 2 with M = 10.

    >>> from pkp_teach import course
    >>> course.greedy_proof()
    Theorem 8 (Instance: Case 2a: odd, s positive; Greedy: complete)
    """
    if instance is None:
        instance = example2(10)
    editor = Editor(presets.CASES, instance, fixed=False)
    variants = {"complete": None, "without line 9": PAIR_LINE, "without line 10": SINGLE_LINE}
    return Panel(
        "Theorem 8",
        lambda instance, without: greedy_proof_figure(instance, without),
        instance=editor,
        without=Choice("Greedy", variants),
    )
