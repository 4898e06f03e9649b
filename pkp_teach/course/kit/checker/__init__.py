"""The exercise checker: what a chapter needs to judge an answer, and to name the mistake in a wrong one."""

from .answers import as_lists, integers, pair
from .evidence import Arguments, Evidence, Reader, TooSlow, Trial, always, mended_by, only_when
from .lessons import Lesson
from .mistakes import Mistake
from .runner import Checker, FunctionExercise, construction
from .slips import ITEM_NUMBERS

__all__ = [
    "ITEM_NUMBERS", "Arguments", "Checker", "Evidence", "FunctionExercise", "Lesson", "Mistake", "Reader", "TooSlow",
    "Trial", "always", "as_lists", "construction", "integers", "mended_by", "only_when", "pair",
]  # fmt: skip
