"""Controls and panels that several chapters use."""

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

SMALL = {"Four items": presets.FOUR_ITEMS, "Amplifiers": presets.AMPLIFIERS, "Example 1": example1()}

EPS_STOPS = tuple(
    Fraction(k, 1000) for k in (1, 2, 5, 10, 20, 25, 30, 35, 40, 50, 60, 70, 100, 200, 300, 500, 700, 900)
)


def eps_dial(start: Epsilon, fixed: bool = False, slider: bool = True) -> Dial:
    return Dial("ε", EPS_STOPS, read_eps(start), eps_text, read_eps, fixed, slider)


def misfit_choice(fixed: bool = False) -> Choice:
    return Choice("At a misfit", {"stop": "stop", "skip": "skip"}, fixed=fixed)


def scaling_choice(fixed: bool = False, start: str = "paper") -> Choice:
    return Choice("K", {"ε/n²": "paper", "ε/n": "tight"}, "ε/n" if start == "tight" else None, fixed)


def stepping(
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
    """A stepper over `run(instance, **options)`, shown by `draw(instance, trace, position, **after)`."""

    def checked_run(instance: Instance, **values: object) -> Trace:
        require_drawable(instance.n)
        return run(instance, **values)

    def draw_moment(instance: Instance, step: Moment, **values: object) -> View:
        return draw(instance, *step, **{name: values[name] for name in after or ()})

    stepper = Stepper(checked_run, start, still, stride)
    return Panel(title, draw_moment, result, instance=editor, **options, step=stepper, **after or {})
