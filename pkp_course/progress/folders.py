"""Which folders make up one student's course.

A student may sort chapters into subfolders, such as `my_course/week1`. Such a subfolder is a *part* of the course.
A folder that holds a copy of the course and the hand-ins of a class looks much the same. But there,
several subfolders have the same chapter, or one repeats most of the course.
"""

import os
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from pathlib import Path
from typing import NamedTuple

from pkp_course.installed import installed_notebooks
from pkp_course.progress.store import FOLDER

PART_DEPTH = 3  # A part lies at most so many levels below the top of its course.
_SOFTWARE_FOLDERS = ("node_modules", "site-packages", "__pycache__", "__MACOSX", "pkp_course")


class Contents(NamedTuple):
    """What a folder holds of the course: these chapters, by the stems of their names, and maybe progress."""

    chapters: frozenset[str]
    has_progress: bool

    def is_course(self) -> bool:
        return self.has_progress or bool(self.chapters)

    def can_have_parts(self) -> bool:
        """One chapter alone may be a stray file."""
        return self.has_progress or len(self.chapters) > 1


@cache
def _chapter_stems() -> tuple[str, ...]:
    """The file names of the chapters, without their ending."""
    return tuple(chapter.stem for chapter in installed_notebooks())


def contents_of(names: Iterable[str]) -> Contents:
    """The contents of a folder that has these names in it. A copy such as 04_fptas-Copy1.ipynb counts too."""
    names = list(names)
    notebooks = [name for name in names if name.endswith(".ipynb")]
    chapters = [stem for stem in _chapter_stems() if any(name.startswith(stem) for name in notebooks)]
    return Contents(frozenset(chapters), FOLDER in names)


def is_chapters_name(name: str) -> bool:
    """Whether this is the name of a chapter's file, or of a copy that Jupyter made of it."""
    stem = re.sub(r"(-Copy\d+)?\.ipynb$", "", name)
    return stem in _chapter_stems()


def contents_on_disk(folder: Path) -> Contents:
    if is_projects_own(folder):
        return contents_of([])
    try:
        return contents_of(os.listdir(folder))
    except OSError:
        return contents_of([])


def choose_parts(top: Contents, below: Mapping[Path, Contents]) -> list[Path]:
    """Those of the folders `below` a course's top that are parts of it."""
    if not top.can_have_parts():
        return []
    holders: Counter[str] = Counter()
    for contents in below.values():
        holders.update(contents.chapters)

    parts = []
    for folder, contents in below.items():
        is_only_holder = all(holders[chapter] == 1 for chapter in contents.chapters)
        if contents.chapters and is_only_holder and not repeats_course(top, contents):
            parts.append(folder)
    return parts


def repeats_course(top: Contents, below: Contents) -> bool:
    """Whether a subfolder has a second copy of most chapters."""
    return len(top.chapters & below.chapters) > len(_chapter_stems()) / 2


def parts_of(course: Path) -> list[Path]:
    """The parts of a course on disk."""
    top = contents_on_disk(course)
    if not top.can_have_parts():
        return []
    return choose_parts(top, {folder: contents_on_disk(folder) for folder in subfolders(course)})


def subfolders(folder: Path, depth: int = PART_DEPTH) -> Iterator[Path]:
    """The folders down to this depth in which a student may keep work. Links are not followed."""
    if depth == 0:
        return
    try:
        paths = sorted(folder.iterdir())
    except OSError:
        return
    for path in paths:
        if may_hold_work(path.name) and path.name != FOLDER and os.path.isdir(path) and not os.path.islink(path):
            yield path
            yield from subfolders(path, depth - 1)


def may_hold_work(name: str) -> bool:
    """Hidden files and folders do not, and neither do those of installed software."""
    return not name.startswith(".") and name not in _SOFTWARE_FOLDERS


def is_backup(name: str) -> bool:
    """Whether an update made this file."""
    return ".backup-" in name


def is_projects_own(folder: Path) -> bool:
    """Whether these are the original chapters: beside the package in a clone, or inside it when installed."""
    if folder.name != "notebooks":
        return False
    return any(os.path.isfile(parent / "pkp_course" / "__init__.py") for parent in folder.parents[:2])
