"""The syllabus: all the exercises that can be checked, in their order.

It is read from the notebooks.
"""

import json
import re
from collections import Counter
from pathlib import Path
from typing import NamedTuple

from pkp_course.installed import installed_notebooks
from pkp_course.progress.folders import parts_of

# A Markdown heading, and a block of code, in which a line that starts with # is no heading.
_HEADING = re.compile(r"^#+ +(.+?) *$", re.MULTILINE)
_CODE_BLOCK = re.compile(r"```.*?```", re.DOTALL)
# A heading such as "Exercise 1.3 · Implement".
_EXERCISE_HEADING = re.compile(r"Exercise (?P<number>\d+\.\d+\w*)(?: · (?P<kind>.+))?")
# The name in course.check("name", …) or course.predict("name"), unless that is in a comment.
EXERCISE_CALL = re.compile(r"""^[^#\n]*course\.(?:check|predict)\(\s*["'](\w+)["']""", re.MULTILINE)


class Exercise(NamedTuple):
    """An exercise, and where it stands in its notebook."""

    name: str  # As in course.check("lonely_items", …).
    number: str  # Such as "1.3".
    kind: str  # Such as "Implement".
    heading: str
    cell: str  # The id of the cell that holds the heading.


class Chapter(NamedTuple):
    """A notebook: the name of its file, its first heading, and its exercises."""

    file: str
    title: str
    exercises: list[Exercise]


class _Cell(NamedTuple):
    kind: str
    source: str
    id: str


class _Section(NamedTuple):
    """A heading, and the id of the cell that holds it."""

    heading: str
    cell: str


def syllabus(course: Path | None = None) -> list[Chapter]:
    """The installed chapters that have exercises.

    Where the folder `course` has its own copy of a chapter, that copy is followed.
    It may come from another release, with other numbers.
    """
    chapters = [_read_chapter(path) for path in installed_notebooks()]
    if course:
        known_names: set[str] = set()
        for chapter in chapters:
            known_names.update(exercise.name for exercise in chapter.exercises)
        folders = [course, *parts_of(course)]
        chapters = [_as_in_own_copy(chapter, folders, known_names) for chapter in chapters]
    return [chapter for chapter in chapters if chapter.exercises]


def _as_in_own_copy(chapter: Chapter, folders: list[Path], known_names: set[str]) -> Chapter:
    """The chapter with the exercises of the student's copy, if that copy has any that are known."""
    for folder in folders:
        path = folder / chapter.file
        sections = _sections_of_exercises(_read_cells(path))
        # A mistyped name must go before the parts of an exercise are counted.
        known = {name: section for name, section in sections.items() if name in known_names}
        if known:
            return Chapter(path.relative_to(folders[0]).as_posix(), chapter.title, _numbered(known))
    return chapter


def _read_chapter(path: Path) -> Chapter:
    cells = _read_cells(path)
    return Chapter(path.name, _title(cells), _numbered(_sections_of_exercises(cells)))


def _read_cells(path: Path) -> list[_Cell]:
    """The cells of a notebook. One that is missing or damaged has none."""
    cells = []
    try:
        for stored in json.loads(path.read_bytes())["cells"]:
            source = "".join(stored["source"])
            cells.append(_Cell(stored["cell_type"], source, str(stored.get("id", ""))))
    except (OSError, ValueError, LookupError, TypeError, RecursionError):
        return []
    return cells


def _headings(cell: _Cell) -> list[str]:
    if cell.kind != "markdown":
        return []
    return _HEADING.findall(_CODE_BLOCK.sub("", cell.source))


def _title(cells: list[_Cell]) -> str:
    """The first heading."""
    for cell in cells:
        headings = _headings(cell)
        if headings:
            return headings[0]
    return ""


def _sections_of_exercises(cells: list[_Cell]) -> dict[str, _Section]:
    """The section of each exercise, by its name.

    An exercise may be checked in several places. The first under an "Exercise" heading counts,
    or else the last.
    """
    sections: dict[str, _Section] = {}
    current = _Section(heading="", cell="")
    for cell in cells:
        for heading in _headings(cell):
            current = _Section(heading, cell.id)
        if cell.kind != "code":
            continue
        for name in EXERCISE_CALL.findall(cell.source):
            has_its_place = name in sections and _EXERCISE_HEADING.match(sections[name].heading)
            if not has_its_place:
                sections[name] = current
    return sections


def _numbered(sections: dict[str, _Section]) -> list[Exercise]:
    """Give each exercise the number of its heading.

    Several under one heading are its parts: 6.4.1, 6.4.2.
    """
    parts_in_all = Counter(sections.values())
    parts_so_far: Counter[_Section] = Counter()
    exercises = []
    for name, section in sections.items():
        parts_so_far[section] += 1
        match = _EXERCISE_HEADING.match(section.heading)
        if match:
            number = match["number"]
            if parts_in_all[section] > 1:
                number += f".{parts_so_far[section]}"
            kind = match["kind"] or ""
        else:
            number = name  # The heading has no number, so the name must do.
            kind = ""
        exercises.append(Exercise(name, number, kind, section.heading, section.cell))
    return exercises
