"""`check`, `predict` and `source`: what the notebooks ask for by name, from any chapter."""

from collections.abc import Callable

from ..algorithms import dp_by_weights, fptas, greedy, reduction
from ..model.checks import one_of, whole_number
from .exact import exercises as exact
from .fptas import exercises as scheme
from .greedy import exercises as heuristic
from .hardness import exercises as hardness
from .kit.panel import Panel
from .kit.parts import Source
from .kit.quiz import Quiz
from .kit.results import recorded
from .kit.verdict import Verdict
from .lab import exercises as lab
from .lab import project
from .problem import exercises as problem
from .questions import question_view

CHECKERS = problem.CHECKERS | exact.CHECKERS | hardness.CHECKERS | scheme.CHECKERS | heuristic.CHECKERS
CHECKERS |= lab.CHECKERS | project.CHECKERS
PREDICT = problem.QUESTIONS | exact.QUESTIONS | scheme.QUESTIONS | heuristic.QUESTIONS


def check(exercise: str, answer: object) -> Verdict:
    """Judge an answer. `None`, `...` or a function that raises NotImplementedError is not attempted."""
    checker = CHECKERS[one_of(exercise, CHECKERS, "The exercise")]
    return recorded(exercise, Verdict.not_attempted() if answer is None or answer is ... else checker(answer))


_SOURCES: dict[str, Callable[..., object]] = {
    "weights_recurrence": dp_by_weights.next_row,
    "reduction": reduction.reduce_product_partition,
    "fptas_recurrence": fptas.next_row,
    "greedy_order": greedy.efficiency_order,
}


def predict(exercise: str, seed: int = 1) -> Panel:
    """A question on what an algorithm does next, with a button for a fresh one."""
    make = PREDICT[one_of(exercise, PREDICT, "The exercise")]
    control = Quiz(exercise, make, whole_number(seed, "The seed"))
    return Panel("Prediction", lambda quiz: question_view(*quiz), quiz=control)


def source(function: str | Callable[..., object]) -> Source:
    """The package's own code for a step that a chapter explains, or for any function given."""
    return Source(function if callable(function) else _SOURCES[one_of(function, _SOURCES, "The source")])
