"""`pkp-teach progress`: who in a class has passed what. It only reads."""

import argparse
from collections import defaultdict
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

from pkp_course.cli.console import warn
from pkp_course.cli.students import Student, read_class
from pkp_course.cli.tables import Rows, print_csv, print_table
from pkp_course.progress.syllabus import Exercise, syllabus

_COMMONEST = 10  # So many misconceptions are shown beneath the class.


class _Marks(NamedTuple):
    """What a table shows for an exercise."""

    passed: str
    tried: str
    not_tried: str


_SIGNS = _Marks(passed="+", tried="x", not_tried=".")
_WORDS = _Marks(passed="passed", tried="tried", not_tried="")


class _Misconception(NamedTuple):
    """A misconception that one student showed, and whether they have passed that exercise."""

    exercise_number: str
    phrase: str
    passed: bool


def add_command(add_parser: Callable[..., argparse.ArgumentParser]) -> None:
    parser = add_parser(
        "progress",
        help="show who in a class has passed what",
        description="Show who has passed which exercise, and the commonest misconceptions.",
        epilog="This is for practice, not for grading: students can edit their files.",
    )
    parser.add_argument(
        "folders", metavar="DIR", nargs="+", type=Path, help="a course folder, a notebook, a zip, or a folder of these"
    )
    parser.add_argument("--csv", action="store_true", help="print CSV, for a spreadsheet")
    parser.add_argument("--misconceptions", action="store_true", help="list only the misconceptions, and all of them")
    parser.set_defaults(run=print_report)


def print_report(options: argparse.Namespace) -> int:
    students = read_class(options.folders)
    _warn_of_notebooks(students)
    exercises: list[Exercise] = []
    for chapter in syllabus():
        exercises.extend(chapter.exercises)

    if options.csv and options.misconceptions:
        print_csv(_misconception_table(students, exercises))
    elif options.csv:
        print_csv(_class_sheet(students, exercises))
    elif options.misconceptions:
        _print_misconceptions(_misconception_table(students, exercises))
    else:
        print_table(_class_table(students, exercises), text_column=0, gap=" ")
        print("\n+ passed   x tried   . not tried\n")
        header, *rows = _misconception_table(students, exercises)
        _print_misconceptions([header, *rows[:_COMMONEST]])
    return 0


def _warn_of_notebooks(students: Sequence[Student]) -> None:
    folders = [student.folder for student in students if student.from_notebooks]
    if folders:
        warn(
            f"Some results of {', '.join(folders)} come from the verdicts that their notebooks store. "
            "No notebook was run, and such a record can be forged."
        )


def _print_misconceptions(table: Rows) -> None:
    header, *rows = table
    if rows:
        print_table(table, text_column=header.index("misconception"), gap="  ")
    else:
        print("No misconception is recorded.")


def _class_table(students: Sequence[Student], exercises: Sequence[Exercise]) -> Rows:
    """For the console: a row for each student, and a last row that counts the passes of each exercise."""
    header = ["folder", "passed"]
    totals = [f"passed, of {len(students)}", ""]
    for exercise in exercises:
        header.append(exercise.number)
        have_passed = [student for student in students if student.record.passed(exercise.name)]
        totals.append(str(len(have_passed)))
    rows = [_student_row(student, exercises, _SIGNS) for student in students]
    return [header, *rows, totals]


def _class_sheet(students: Sequence[Student], exercises: Sequence[Exercise]) -> Rows:
    """For a spreadsheet: a row for each student, which ends with their misconceptions and unreadable files."""
    titles = [f"{exercise.number} {exercise.name}" for exercise in exercises]
    rows = [["folder", "passed", *titles, "misconceptions", "problems"]]
    for student in students:
        misconceptions = _misconceptions_of(student, exercises)
        row = _student_row(student, exercises, _WORDS)
        row.append(" | ".join(f"{found.exercise_number}: {found.phrase}" for found in misconceptions))
        row.append(" | ".join(student.faults))
        rows.append(row)
    return rows


def _student_row(student: Student, exercises: Sequence[Exercise], marks: _Marks) -> list[str]:
    """The student's folder, their number of passes, and a mark for each exercise."""
    cells = []
    for exercise in exercises:
        passed = student.record.passed(exercise.name)
        if passed is None:
            cells.append(marks.not_tried)
        elif passed:
            cells.append(marks.passed)
        else:
            cells.append(marks.tried)
    passes = cells.count(marks.passed)
    return [student.folder, str(passes), *cells]


def _misconceptions_of(student: Student, exercises: Sequence[Exercise]) -> list[_Misconception]:
    numbers = {exercise.name: exercise.number for exercise in exercises}
    misconceptions = []
    for name, result in student.record.exercises.items():
        number = numbers.get(name, name)  # An exercise of another release has no number here.
        for phrase in result.misconceptions:
            misconceptions.append(_Misconception(number, phrase, result.passed))
    return sorted(misconceptions)


def _misconception_table(students: Sequence[Student], exercises: Sequence[Exercise]) -> Rows:
    """The commonest comes first. A student counts once for each, however often they ran the cell."""
    # For each misconception, a list with one entry per student: have they passed that exercise?
    passes: dict[tuple[str, str], list[bool]] = defaultdict(list)
    for student in students:
        for found in _misconceptions_of(student, exercises):
            passes[found.exercise_number, found.phrase].append(found.passed)

    rows = [["students", "not yet passed", "exercise", "misconception"]]
    for number, phrase in sorted(passes, key=lambda key: (-len(passes[key]), key)):
        student_count = len(passes[number, phrase])
        not_yet_passed = passes[number, phrase].count(False)
        rows.append([str(student_count), str(not_yet_passed), number, phrase])
    return rows
