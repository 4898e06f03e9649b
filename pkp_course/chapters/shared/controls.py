"""Controls and panels that several chapters use.

A `fixed` control keeps its starting value in the reading edition, which has only stored frames.
"""

from collections.abc import Callable
from fractions import Fraction

from pkp_course.chapters.shared import presets
from pkp_course.drawing.subsets import require_drawable
from pkp_course.drawing.view import View
from pkp_course.panels.controls import Choice, Control, Dial
from pkp_course.panels.editor import Editor
from pkp_course.panels.panel import Panel
from pkp_course.panels.stepper import Moment, Stepper, Stride, Trace, first_step, last_step
from pkp_course.panels.typed import eps_text
from pkp_teach.algorithms.examples import example1
from pkp_teach.model.checks import Epsilon, read_eps
from pkp_teach.model.instance import Instance
from pkp_teach.model.solution import Solution

# The menu of an editor, for a panel that steps through a whole run.
SMALL_INSTANCES = {"Four items": presets.FOUR_ITEMS, "Amplifiers": presets.AMPLIFIERS, "Example 1": example1()}

# The stops lie closest around 0.025, the ε of the paper's Example 1.
_THOUSANDTHS = (1, 2, 5, 10, 20, 25, 30, 35, 40, 50, 60, 70, 100, 200, 300, 500, 700, 900)
EPS_STOPS = tuple(Fraction(count, 1000) for count in _THOUSANDTHS)


def eps_dial(start: Epsilon, fixed: bool = False, slider: bool = True) -> Dial:
    """A control for ε, with a box in which any other value can be typed."""
    return Dial("ε", EPS_STOPS, read_eps(start), show=eps_text, parse=read_eps, fixed=fixed, slider=slider)


def misfit_choice(fixed: bool = False) -> Choice:
    """What Product Greedy does at an item that does not fit."""
    return Choice("If an item does not fit", {"stop": "stop", "skip": "skip"}, fixed=fixed)


def scaling_choice(fixed: bool = False, start: str = "paper") -> Choice:
    """The choice between the paper's K and the tight one."""
    start_label = "ε/n" if start == "tight" else None
    return Choice("K", {"ε/n²": "paper", "ε/n": "tight"}, start_label, fixed)


def stepper_panel(
    title: str,
    editor: Editor,
    run: Callable[..., Trace],
    draw: Callable[..., View],
    start: Callable[[Trace], int] = first_step,
    still: Callable[[Trace], int] = last_step,
    stride: Stride | None = None,
    after: dict[str, Control] | None = None,
    result: Callable[..., Solution] | None = None,
    **options: Control,
) -> Panel:
    """A panel that steps through the trace of an algorithm.

    Args:
        title: The panel's title.
        editor: The control that has the instance.
        run: Makes the trace. It is called as `run(instance, **options)`.
        draw: The figure. It is called as `draw(instance, trace, index, **after)`.
        start: Picks the step at which the panel opens.
        still: Picks the step of the still frame.
        stride: A longer step, such as a whole row of a table.
        after: Controls that change only the figure, by name.
        result: Gives the answer for an instance that is too large to draw.
        options: Controls that change the run, by name.
    """
    figure_controls = after or {}

    def checked_run(instance: Instance, **values: object) -> Trace:
        require_drawable(instance.n)
        return run(instance, **values)

    def draw_moment(instance: Instance, step: Moment, **values: object) -> View:
        trace, index = step
        figure_values = {name: values[name] for name in figure_controls}
        return draw(instance, trace, index, **figure_values)

    stepper = Stepper(checked_run, start, still, stride)
    return Panel(title, draw_moment, result, instance=editor, **options, step=stepper, **figure_controls)
