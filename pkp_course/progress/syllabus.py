"""The exercises that can be checked, read from the chapters, in their order."""

import json
import re
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from pkp_course.installed import installed_notebooks

_HEADING = re.compile(r"^#+ +(.+?) *$", re.MULTILINE)
_NUMBERED = re.compile(r"Exercise (\d+\.\d+\w*)(?: · (.+))?")
_CALL = re.compile(r"""^[^#\n]*course\.(?:check|predict)\(\s*["'](\w+)["']""", re.MULTILINE)


class Exercise(NamedTuple):
    name: str
    number: str
    kind: str
    heading: str
    cell: str  # The id of the cell that holds the heading.


class Chapter(NamedTuple):
    file: str
    title: str
    exercises: list[Exercise]


class _Section(NamedTuple):
    heading: str
    cell: str


_NOWHERE = _Section("", "")


def syllabus(course: Path | None = None) -> list[Chapter]:
    """The installed chapters that have exercises. A copy in `course` wins, since it may be from another release."""
    installed = [_read(path) for path in installed_notebooks()]
    known = {exercise.name for chapter in installed for exercise in chapter.exercises}
    found = []
    for chapter in installed:
        own = [x for x in _read(course / chapter.file).exercises if x.name in known] if course else []
        found.append(chapter._replace(exercises=own or chapter.exercises))
    return [chapter for chapter in found if chapter.exercises]


def _read(path: Path) -> Chapter:
    try:
        stored = json.loads(path.read_bytes())["cells"]
        cells = [(cell["cell_type"], "".join(cell["source"]), str(cell.get("id", ""))) for cell in stored]
    except (OSError, ValueError, LookupError, TypeError, RecursionError):
        cells = []
    title, section, sections = "", _NOWHERE, dict[str, _Section]()
    for kind, source, cell in cells:
        if kind == "markdown":
            for heading in _HEADING.findall(re.sub(r"```.*?```", "", source, flags=re.DOTALL)):
                title, section = title or heading, _Section(heading, cell)
        elif kind == "code":
            for name in _CALL.findall(source):
                if not _NUMBERED.match(sections.get(name, _NOWHERE).heading):
                    sections[name] = section
    return Chapter(path.name, title, list(_numbered(sections)))


def _numbered(sections: dict[str, _Section]) -> Iterator[Exercise]:
    """Several checks under one heading are its steps: 6.4.1, 6.4.2. Under any other heading, the name must do."""
    steps, seen = Counter(sections.values()), Counter[_Section]()
    for name, section in sections.items():
        seen[section] += 1
        if match := _NUMBERED.match(section.heading):
            yield Exercise(name, match[1] + f".{seen[section]}" * (steps[section] > 1), match[2] or "", *section)
        else:
            yield Exercise(name, name, "", *section)
