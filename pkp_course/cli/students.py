"""Find the course folders of a class, and read each student's progress."""

import os
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from pkp_course.cli.console import warn
from pkp_course.progress.place import is_course
from pkp_course.progress.records import Record
from pkp_course.progress.store import FOLDER, read_folder
from pkp_teach.model.errors import InstanceError

_SEARCH_DEPTH = 2  # Enough for /home, whose courses are /home/student/my_course.


class Student(NamedTuple):
    """One course folder. `faults` has a sentence for each of its files that could not be used."""

    folder: str
    record: Record
    faults: list[str]


def read_class(folders: Sequence[Path]) -> list[Student]:
    """A student for each course in these folders or below them. What is left out gets a warning."""
    courses, faults = _find_courses(folders)
    if not courses:
        raise InstanceError(f"{faults[0]}. Name the folders that hold the students' notebooks.")

    students = []
    for course in courses:
        saved = read_folder(course)
        students.append(Student(str(course), saved.record, saved.faults))
        faults.extend(f"{course}: {fault}" for fault in saved.faults)

    for fault in faults:
        warn(f"{fault}, so it is left out.")
    return students


def _find_courses(folders: Sequence[Path]) -> tuple[list[Path], list[str]]:
    """The course folders, and a sentence for each folder that could not be used."""
    courses: dict[str, Path] = {}  # By their real path, so that a link does not count a student twice.
    faults = []
    for folder in folders:
        start = folder.parent if folder.name == FOLDER else folder
        found, unreadable = _search(start, _SEARCH_DEPTH)
        faults.extend(unreadable)
        if not found and not unreadable:
            faults.append(f"{folder} is no course folder and holds none")
        for course in found:
            courses.setdefault(os.path.realpath(course), course)
    return list(courses.values()), faults


def _search(folder: Path, depth: int) -> tuple[list[Path], list[str]]:
    """The courses in a folder and up to `depth` levels below it, and a sentence for each unreadable folder."""
    try:
        subfolders = sorted(path for path in folder.iterdir() if _is_worth_searching(path))
    except OSError as error:
        return [], [f"{folder} cannot be read ({error.strerror})"]

    courses = []
    unreadable = []
    if is_course(folder):
        courses.append(folder)
    if depth > 0:
        for subfolder in subfolders:
            courses_below, unreadable_below = _search(subfolder, depth - 1)
            courses.extend(courses_below)
            unreadable.extend(unreadable_below)
    return courses, unreadable


def _is_worth_searching(path: Path) -> bool:
    if path.name.startswith(".") or path.name == FOLDER:
        return False
    return os.path.isdir(path)  # Unlike Path.is_dir, this never raises an error.
