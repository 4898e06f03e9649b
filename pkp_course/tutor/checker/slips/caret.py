"""The slip of writing ^ for a power. An exercise that needs powers lists it among its own mistakes."""

from pkp_course.tutor.checker.bytecode import uses_operator
from pkp_course.tutor.checker.evidence import Evidence
from pkp_course.tutor.checker.mistakes import Mistake


def _uses_a_caret(seen: Evidence) -> bool:
    return uses_operator(seen.student.function, "^")


CARET_FOR_A_POWER = Mistake(
    "^ for a power",
    "Your code uses ^, which is not a power in Python. A power should be written **.",
    None,
    _uses_a_caret,
)
