"""Give each student their problems. A sheet depends only on the seed and on the student."""

import hashlib
import json
from collections.abc import Sequence
from typing import NamedTuple

from pkp_course.sheets.class_list import Student
from pkp_course.sheets.problems import KINDS
from pkp_course.sheets.problems.parts import Problem
from pkp_teach.model.digits import to_text
from pkp_teach.model.random_instances import Dice

_CODE_DIGITS = 8


class Sheet(NamedTuple):
    """`problems` are by their kind."""

    student: Student
    problems: dict[str, Problem]

    @property
    def code(self) -> str:
        """It is printed on the sheet and on its key, so that one can see that they belong together."""
        return digest(*self.given)[:_CODE_DIGITS]

    @property
    def given(self) -> tuple[str, ...]:
        """The numbers of each problem, in one line each."""
        return tuple(problem.given for problem in self.problems.values())


def digest(*parts: object) -> str:
    """A hash that is the same on every machine, unlike Python's own."""
    return hashlib.sha256(json.dumps(parts).encode()).hexdigest()


def draw_sheet(student: Student, seed: int, kinds: Sequence[str], attempt: int = 0) -> Sheet:
    """Each kind has its own dice, so leaving one kind out changes no other."""
    problems = {}
    for kind in kinds:
        own_seed = int(digest(to_text(seed), *student, kind, attempt), 16)
        problems[kind] = KINDS[kind](Dice(own_seed))
    return Sheet(student, problems)


class Dealer:
    """Draws the sheets of a class, one after the other, and never the same one twice."""

    def __init__(self, seed: int, kinds: Sequence[str]) -> None:
        self._seed = seed
        self._kinds = kinds
        self._dealt: set[tuple[str, ...]] = set()
        self.warnings: list[str] = []

    def deal(self, student: Student) -> Sheet:
        """With a single kind of problem, two students of a large class can draw the same. The later draws again."""
        attempt = 0
        sheet = draw_sheet(student, self._seed, self._kinds)
        while sheet.given in self._dealt:
            attempt += 1
            sheet = draw_sheet(student, self._seed, self._kinds, attempt)
        if attempt > 0:
            self.warnings.append(
                f"{student.label} drew the same sheet as an earlier student, and got another. "
                "To make that sheet again, keep the order of the list."
            )
        self._dealt.add(sheet.given)
        return sheet
