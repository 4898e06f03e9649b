"""`check`, `predict` and `source`: what the notebooks ask for by name, from any chapter."""

from collections.abc import Callable
from importlib import import_module
from pathlib import Path
from types import ModuleType

from pkp_course.chapters.questions import question_view
from pkp_course.drawing.words import Source
from pkp_course.panels.panel import Panel
from pkp_course.tutor.checker import Checker
from pkp_course.tutor.checker.constructions import NONE_AFTER_A_SEARCH
from pkp_course.tutor.predictions.question import Asker
from pkp_course.tutor.predictions.quiz import Quiz
from pkp_course.tutor.recording import recorded
from pkp_course.tutor.trials import last_search
from pkp_course.tutor.verdict import Verdict
from pkp_teach.algorithms import dp_by_weights, fptas, greedy, reduction
from pkp_teach.model.checks import one_of, whole_number


def _exercise_files() -> dict[str, ModuleType]:
    """The files in the `exercises` folders of all chapters, by name. The name of the file is that of the exercise."""
    found = {}
    for path in sorted(Path(__file__).parent.glob("*/exercises/[!_.]*.py")):
        chapter = path.parents[1].name
        found[path.stem] = import_module(f"{__package__}.{chapter}.exercises.{path.stem}")
    return found


_FILES = _exercise_files()

# A file defines `check` for `course.check`, or `ask` for `course.predict`.
CHECKERS: dict[str, Checker] = {name: file.check for name, file in _FILES.items() if hasattr(file, "check")}
QUESTIONS: dict[str, Asker] = {name: file.ask for name, file in _FILES.items() if hasattr(file, "ask")}

# The steps of an algorithm whose code a chapter shows, by the name that it gives to `source`.
_SOURCES: dict[str, Callable[..., object]] = {
    "weights_recurrence": dp_by_weights.next_row,
    "reduction": reduction.reduce_product_partition,
    "fptas_recurrence": fptas.next_row,
    "greedy_order": greedy.efficiency_order,
}


def check(exercise: str, answer: object) -> Verdict:
    """Judge your answer to an exercise. If it is wrong, the verdict shows a small case and names the mistake.

    Args:
        exercise: The name of the exercise, as in its cell in the chapter.
        answer: What the task asks for: a function, an instance, numbers or a proof.
            `None`, `...` and a function that only raises NotImplementedError count as not attempted.

    >>> import pkp_teach as pkp
    >>> from pkp_teach import course
    >>> course.check("greedy_under_one_percent", pkp.example2(100)).passed
    True
    """
    checker = CHECKERS[one_of(exercise, CHECKERS, "The exercise")]
    search_found_nothing = last_search.take_found_nothing()
    if answer is None and search_found_nothing and hasattr(_FILES[exercise], "IS_ANSWERED_BY_A_SEARCH"):
        return recorded(exercise, NONE_AFTER_A_SEARCH)
    if answer is None or answer is ...:
        return recorded(exercise, Verdict.not_attempted())
    return recorded(exercise, checker(answer))


def predict(exercise: str, seed: int = 1) -> Panel:
    """Ask a question on what an algorithm does next. The panel checks the answer, and has a button for a new question.

    Args:
        exercise: "dropped_items", "weights_cell", "fptas_cell" or "greedy_move".
        seed: The number of the first question. The same seed gives the same question.

    >>> from pkp_teach import course
    >>> course.predict("fptas_cell", seed=3)
    Prediction (Question: seed 3)
    """
    ask = QUESTIONS[one_of(exercise, QUESTIONS, "The exercise")]
    control = Quiz(exercise, ask, whole_number(seed, "The seed"))
    return Panel("Prediction", lambda quiz: question_view(*quiz), quiz=control)


def source(function: str | Callable[..., object]) -> Source:
    """Show the code that the package really runs for a step of an algorithm.

    Args:
        function: "weights_recurrence", "reduction", "fptas_recurrence" or "greedy_order"; or any Python function.

    >>> from pkp_teach import course
    >>> course.source("fptas_recurrence")  # doctest: +ELLIPSIS
    def next_row(...
    """
    if callable(function):
        return Source(function)
    return Source(_SOURCES[one_of(function, _SOURCES, "The source")])
