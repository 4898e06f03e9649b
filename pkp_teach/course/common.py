"""Controls and panels that several chapters use."""

from collections.abc import Callable
from fractions import Fraction

from ..algorithms import by_profits, by_weights, greedy, reduction
from ..model.checks import Epsilon, one_of, read_eps, whole_number
from ..model.instance import Instance
from ..teaching.exercises.predict import PREDICT
from ..teaching.subsets import require_drawable
from ..views.parts import Source, View
from ..views.questions import question_view
from ..widgets.controls import Choice, Control, Dial
from ..widgets.editor import Editor
from ..widgets.panel import Panel
from ..widgets.quiz import Quiz
from ..widgets.stepper import Moment, Stepper, Trace
from ..widgets.typed import eps_text

EPS_STOPS = tuple(
    Fraction(k, 1000) for k in (1, 2, 5, 10, 20, 25, 30, 35, 40, 50, 60, 70, 100, 200, 300, 500, 700, 900)
)

_SOURCES: dict[str, Callable[..., object]] = {
    "weights_recurrence": by_weights.next_row,
    "reduction": reduction.reduce_product_partition,
    "fptas_recurrence": by_profits.next_row,
    "greedy_order": greedy.efficiency_order,
}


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


def predict(exercise: str, seed: int = 1) -> Panel:
    """A question on what an algorithm does next, with a button for a fresh one."""
    make = PREDICT[one_of(exercise, PREDICT, "The exercise")]
    return Panel("Prediction", lambda quiz: question_view(*quiz), quiz=Quiz(make, whole_number(seed, "The seed")))


def source(function: str | Callable[..., object]) -> Source:
    """The package's own code for a step that a chapter explains, or for any function given."""
    return Source(function if callable(function) else _SOURCES[one_of(function, _SOURCES, "The source")])
