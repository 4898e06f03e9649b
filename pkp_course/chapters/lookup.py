"""`check`, `predict` and `source`: what the notebooks ask for by name, from any chapter."""

from collections.abc import Callable
from importlib import import_module
from pathlib import Path
from types import ModuleType

from pkp_course.chapters.questions import question_view
from pkp_course.drawing.words import Source
from pkp_course.panels.panel import Panel
from pkp_course.tutor.checker import Checker
from pkp_course.tutor.predictions.question import Asker
from pkp_course.tutor.predictions.quiz import Quiz
from pkp_course.tutor.recording import recorded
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

# The chapters that still have all their exercises in one file.
for _path in [*Path(__file__).parent.glob("*/exercises.py"), *Path(__file__).parent.glob("lab/project.py")]:
    _file = import_module(f"{__package__}.{_path.parent.name}.{_path.stem}")
    CHECKERS |= _file.CHECKERS
    QUESTIONS |= getattr(_file, "QUESTIONS", {})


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
    make = QUESTIONS[one_of(exercise, QUESTIONS, "The exercise")]
    control = Quiz(exercise, make, whole_number(seed, "The seed"))
    return Panel("Prediction", lambda quiz: question_view(*quiz), quiz=control)


def source(function: str | Callable[..., object]) -> Source:
    """The package's own code for a step that a chapter explains, or for any function given."""
    return Source(function if callable(function) else _SOURCES[one_of(function, _SOURCES, "The source")])
