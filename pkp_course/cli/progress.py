"""`pkp-teach progress`: a class's folders at a glance. It only reads."""

import argparse
import csv
import io
import os
import re
import sys
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from pkp_course.cli.solving import printable
from pkp_course.files.labels import guard
from pkp_course.progress.place import is_course
from pkp_course.progress.records import Record
from pkp_course.progress.store import FOLDER, read_folder
from pkp_course.progress.syllabus import Exercise, syllabus
from pkp_teach.model.errors import InstanceError

_DEPTH = 2  # Enough for /home, whose courses are /home/student/my_course.
_COMMONEST = 10

Rows = list[list[str]]


class Student(NamedTuple):
    folder: str
    record: Record
    faults: list[str]


def add_command(add: Callable[..., argparse.ArgumentParser]) -> None:
    parser = add(
        "progress",
        help="show who in a class has passed what",
        description="Show who has passed which exercise, and the commonest misconceptions.",
        epilog="This is for practice, not for grading: students can edit their files.",
    )
    parser.add_argument("folders", metavar="DIR", nargs="+", type=Path, help="a course folder, or a folder of them")
    parser.add_argument("--csv", action="store_true", help="print CSV, for a spreadsheet")
    parser.add_argument("--misconceptions", action="store_true", help="list only the misconceptions, and all of them")
    parser.set_defaults(run=report)


def report(options: argparse.Namespace) -> int:
    students = _read_class(options.folders)
    exercises = [exercise for chapter in syllabus() for exercise in chapter.exercises]
    tally = _tally(students, exercises)
    if options.csv:
        _print_csv(tally if options.misconceptions else _sheet(students, exercises))
        return 0
    if not options.misconceptions:
        _print_table(_grid(students, exercises), words=0)
        print("\n+ passed   x tried   . not tried\n")
        tally = tally[: 1 + _COMMONEST]
    if len(tally) > 1:
        _print_table(tally, words=3)
    else:
        print("No misconception is recorded.")
    return 0


def _read_class(folders: Sequence[Path]) -> list[Student]:
    courses: dict[str, Path] = {}
    skipped: list[str] = []
    for folder in folders:
        before = len(skipped)
        found = _courses_in(folder.parent if folder.name == FOLDER else folder, _DEPTH, skipped)
        if not found and len(skipped) == before:
            skipped.append(f"{folder} is no course folder and holds none")
        for course in found:
            courses.setdefault(os.path.realpath(course), course)
    if not courses:
        raise InstanceError(f"{skipped[0]}. Name the folders that hold the students' notebooks.")
    readings = {str(course): read_folder(course) for course in courses.values()}
    students = [Student(folder, reading.record, reading.faults) for folder, reading in readings.items()]
    for fault in skipped + [f"{student.folder}: {fault}" for student in students for fault in student.faults]:
        print(f"pkp-teach: warning: {printable(fault)}, so it is left out.", file=sys.stderr)
    return students


def _courses_in(folder: Path, depth: int, skipped: list[str]) -> list[Path]:
    try:
        inner = sorted(path for path in folder.iterdir() if os.path.isdir(path) and path.name[0] != ".")
    except OSError as error:
        skipped.append(f"{folder} cannot be read ({error.strerror})")
        return []
    below = [
        course for path in inner if depth and path.name != FOLDER for course in _courses_in(path, depth - 1, skipped)
    ]
    return [folder] * is_course(folder) + below


def _row(student: Student, exercises: Sequence[Exercise], passed: str, tried: str, untried: str) -> list[str]:
    states = [student.record.passed(exercise.name) for exercise in exercises]
    return [student.folder, str(states.count(True)), *({True: passed, False: tried, None: untried}[x] for x in states)]


def _grid(students: Sequence[Student], exercises: Sequence[Exercise]) -> Rows:
    totals = [sum(student.record.passed(x.name) is True for student in students) for x in exercises]
    return [
        ["folder", "passed", *(exercise.number for exercise in exercises)],
        *(_row(student, exercises, "+", "x", ".") for student in students),
        [f"passed, of {len(students)}", "", *map(str, totals)],
    ]


def _sheet(students: Sequence[Student], exercises: Sequence[Exercise]) -> Rows:
    rows = [["folder", "passed", *(f"{x.number} {x.name}" for x in exercises), "misconceptions", "problems"]]
    for student in students:
        slips = " | ".join(f"{number}: {phrase}" for number, phrase, _ in _slips(student, exercises))
        rows.append([*_row(student, exercises, "passed", "tried", ""), slips, " | ".join(student.faults)])
    return rows


def _slips(student: Student, exercises: Sequence[Exercise]) -> list[tuple[str, str, bool]]:
    numbers = {exercise.name: exercise.number for exercise in exercises}
    results = student.record.exercises.items()
    return sorted((numbers.get(name, name), phrase, x.passed) for name, x in results for phrase in x.misconceptions)


def _tally(students: Sequence[Student], exercises: Sequence[Exercise]) -> Rows:
    """A student counts once for a misconception, however often they ran the cell."""
    outcomes = defaultdict(list)
    for student in students:
        for number, phrase, passed in _slips(student, exercises):
            outcomes[number, phrase].append(passed)
    ranked = sorted(outcomes.items(), key=lambda entry: (-len(entry[1]), entry[0]))
    rows = ([str(len(passes)), str(passes.count(False)), *slip] for slip, passes in ranked)
    return [["students", "not yet passed", "exercise", "misconception"], *rows]


def _print_table(rows: Rows, words: int) -> None:
    """The column `words` is set flush left, and the others flush right."""
    rows = [[printable(cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        cells = (cell.ljust(widths[k]) if k == words else cell.rjust(widths[k]) for k, cell in enumerate(row))
        print((" " * (1 + bool(words))).join(cells).rstrip())


def _print_csv(rows: Iterable[Sequence[str]]) -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", newline="")
    sys.stdout.write("\ufeff")  # The byte-order mark tells Excel that this is UTF-8.
    csv.writer(sys.stdout, quoting=csv.QUOTE_ALL).writerows(map(_as_text, row) for row in rows)


def _as_text(cell: str) -> str:
    """Some spreadsheets split at semicolons, so no formula may follow one either."""
    return re.sub(r';(?=[ "]*[-=+@])', ";'", guard(printable(cell)))
