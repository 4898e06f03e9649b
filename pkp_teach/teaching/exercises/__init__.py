"""Exercises that answer back."""

from collections.abc import Callable

from ...model.checks import one_of
from .construct import CONSTRUCT
from .implement import IMPLEMENT
from .verdict import Verdict

CHECKERS: dict[str, Callable[[object], Verdict]] = {**CONSTRUCT, **IMPLEMENT}


def check(exercise: str, answer: object) -> Verdict:
    """Judge an answer. `None`, `...` or a function that raises NotImplementedError is not attempted."""
    checker = CHECKERS[one_of(exercise, CHECKERS, "The exercise")]
    return Verdict.not_attempted() if answer is None or answer is ... else checker(answer)
