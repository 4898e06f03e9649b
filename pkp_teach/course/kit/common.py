"""Controls and panels that several chapters use."""

from collections.abc import Callable
from fractions import Fraction

from ...algorithms.examples import example1
from ...model.checks import Epsilon, read_eps
from ...model.instance import Instance
from . import presets
from .controls import Choice, Control, Dial
from .editor import Editor
from .panel import Panel
from .parts import View
from .stepper import Moment, Stepper, Trace
from .subsets import require_drawable
from .typed import eps_text

SMALL = {"Four items": presets.FOUR_ITEMS, "Amplifiers": presets.AMPLIFIERS, "Example 1": example1()}

EPS_STOPS = tuple(
    Fraction(k, 1000) for k in (1, 2, 5, 10, 20, 25, 30, 35, 40, 50, 60, 70, 100, 200, 300, 500, 700, 900)
)


def eps_dial(start: Epsilon, fixed: bool = False) -> Dial:
    return Dial("ε", EPS_STOPS, read_eps(start), eps_text, read_eps, fixed)


def misfit_choice(fixed: bool = False) -> Choice:
    return Choice("At a misfit", {"stop": "stop", "skip": "skip"}, fixed=fixed)


def scaling_choice(fixed: bool = False) -> Choice:
    return Choice("K", {"ε/n²": "paper", "ε/n": "tight"}, fixed=fixed)


def last_step(trace: Trace) -> int:
    return len(trace) - 1


def stepping(
    title: str,
    editor: Editor,
    run: Callable[..., Trace],
    draw: Callable[[Instance, Trace, int], View],
    start: Callable[[Trace], int] = last_step,
    by_item: bool = False,
    **options: Control,
) -> Panel:
    """A stepper over `run(instance, **options)`."""

    def checked_run(instance: Instance, **values: object) -> Trace:
        require_drawable(instance.n)
        return run(instance, **values)

    def draw_moment(instance: Instance, step: Moment, **_: object) -> View:
        return draw(instance, *step)

    return Panel(title, draw_moment, instance=editor, **options, step=Stepper(checked_run, start, by_item))
