"""The exercise checker: what a chapter needs to judge an answer, and to name the mistake in a wrong one."""

from pkp_course.tutor.checker.answers import as_lists, integers, pair
from pkp_course.tutor.checker.evidence import Arguments, Evidence, Reader, TooSlow, Trial, always, mended_by, only_when
from pkp_course.tutor.checker.lessons import Lesson
from pkp_course.tutor.checker.mistakes import Mistake
from pkp_course.tutor.checker.runner import Checker, FunctionExercise, construction
from pkp_course.tutor.checker.slips import ITEM_NUMBERS

__all__ = [
    "ITEM_NUMBERS", "Arguments", "Checker", "Evidence", "FunctionExercise", "Lesson", "Mistake", "Reader", "TooSlow",
    "Trial", "always", "as_lists", "construction", "integers", "mended_by", "only_when", "pair",
]  # fmt: skip
