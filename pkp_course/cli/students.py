"""Divide what a class has handed in among its students. Whatever belongs to nobody gets a warning."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from pkp_course.cli.console import warn
from pkp_course.cli.handed_in import Findings, Search
from pkp_course.progress.folders import PART_DEPTH, Contents, choose_parts, contents_of, is_chapters_name
from pkp_course.progress.records import Record
from pkp_course.progress.store import FOLDER
from pkp_teach.model.errors import InstanceError

_SAVED_NAME = re.compile(r"\d{8}-\d{6}-\d{6}-[0-9a-f]{8}\.json")  # As the course names a file of progress.
_NAMES_SHOWN = 50


class Student(NamedTuple):
    """One row of the class table.

    Attributes:
        folder: The student's folder, zip or single file.
        record: Their progress, with the verdicts that their notebooks show.
        faults: A sentence for each of their files that could not be used.
        from_notebooks: Whether some result is in a notebook only.
    """

    folder: str
    record: Record
    faults: list[str]
    from_notebooks: bool


def read_class(paths: Sequence[Path]) -> list[Student]:
    """A student for each course, zip or loose file at these paths or below them."""
    roots = [path.parent if path.name == FOLDER else path for path in paths]
    search = Search()
    for root in roots:
        search.visit(root)
    hand_ins = _HandIns(search.findings, roots)

    students = [hand_ins.student(home) for home in hand_ins.homes()]
    left_out = hand_ins.left_out()
    if not students:
        raise InstanceError(f"{left_out[0]}. Name the folders that hold the students' notebooks.")

    for fault in left_out:
        warn(f"{fault}, so it is left out.")
    for student in students:
        for fault in student.faults:
            warn(f"{student.folder}: {fault}, so it is left out.")
    for remark in hand_ins.remarks():
        warn(remark)
    return students


class _HandIns:
    """The findings, sorted by student. A student's *home* is the folder, zip or file that names their row."""

    def __init__(self, findings: Findings, roots: list[Path]) -> None:
        self._findings = findings
        self._roots = roots
        self._children: dict[Path, list[Path]] = defaultdict(list)
        for path in sorted(findings.paths):
            if path != path.parent:
                self._children[path.parent].append(path)

        self._files: dict[Path, list[Path]] = {}  # The files of each home.
        self._joined: dict[Path, Path] = {}  # The home with which each part of a course is counted.
        for path in sorted(findings.paths):
            self._find_homes_at(path)
        for home in sorted(self._files):
            self._join_parts(home)

        self._faults: dict[Path | None, list[tuple[Path, str]]] = defaultdict(list)  # By home.
        for path, fault in findings.faults.items():
            self._faults[self._home_of(path)].append((path, fault))

    def homes(self) -> list[Path]:
        """The folder or file that stands for each student, in the order of the report."""
        return sorted(self._files, key=lambda home: (self._root_number(home), home))

    def student(self, home: Path) -> Student:
        """The student whose files lie in this home, with all their results joined."""
        saved = Record()
        record = Record()
        for path in self._files[home]:
            work = self._findings.work[path]
            record.add(work.record)
            if not work.is_notebook:
                saved.add(work.record)
        from_notebooks = any(record.passed(name) != saved.passed(name) for name in record.exercises)

        faults = [f"{path.relative_to(home).as_posix()} {fault}" for path, fault in self._faults[home]]
        return Student(str(home), record, faults, from_notebooks)

    def left_out(self) -> list[str]:
        """The start of a sentence for all that is in no student's row."""
        sentences = [f"{path} {fault}" for path, fault in self._faults[None]]

        leads_somewhere = set()
        for path in [*self._files, *self._joined, *self._findings.faults]:
            leads_somewhere.update([path, *path.parents])
        for root in self._roots:
            if root in self._findings.paths and root not in leads_somewhere:
                sentences.append(f"{root} is no course folder and holds none")
        for folder in sorted(leads_somewhere & self._findings.paths):
            others = self._other_names(folder, leads_somewhere)
            if others and self._may_hold_other_students(folder):
                sentences.append(f"{folder}: there is no work of the course in {_listed(others)}")
        return sentences

    def _other_names(self, folder: Path, leads_somewhere: set[Path]) -> list[str]:
        """The names in this folder under which there is neither work nor a fault."""
        names = []
        for path in self._children[folder]:
            if path not in leads_somewhere and path.name != FOLDER and not self._is_course_work(path):
                names.append(path.name)
        return names

    def remarks(self) -> list[str]:
        """What the lecturer should know about the rows."""
        remarks = [f"{part} is counted with {home}, as one student." for part, home in self._joined.items()]
        for home in self.homes():
            if self._has_loose_records(home):
                remarks.append(f"{home} has several files of progress outside {FOLDER}. They count as one student.")
            if self._shows_nothing(home) and not self._contents(home).has_progress:
                remarks.append(f"{home} has no {FOLDER} and no stored verdict, so its row shows nothing.")
        return remarks

    def _find_homes_at(self, path: Path) -> None:
        """Find the students' homes at this path or below it."""
        if path in self._findings.work:
            if path in self._roots and path.parent not in self._findings.paths and self._is_course_work(path):
                self._files[path] = [path]
        elif path.name != FOLDER:
            self._find_homes_in(path)
            if path in self._files and self._is_clones_own(path) and self._shows_nothing(path):
                del self._files[path]

    def _find_homes_in(self, folder: Path) -> None:
        """The folder is one student's home, unless it is a pile of files from several."""
        loose = [child for child in self._children[folder] if self._is_course_work(child)]
        if folder / FOLDER in self._findings.paths:
            saved = [child for child in self._children[folder / FOLDER] if child in self._findings.work]
            self._files[folder] = saved + loose
            return
        is_pile = self._is_pile(folder, loose)
        for file in loose:
            home = file if is_pile and _is_renamed(file) else folder
            self._files.setdefault(home, []).append(file)

    def _is_course_work(self, path: Path) -> bool:
        """Whether the file is a progress file, or a notebook of the course."""
        work = self._findings.work.get(path)
        if work is None:
            return False
        if not work.is_notebook:
            return True
        return bool(work.exercises) or contents_of([path.name]).is_course()

    def _is_pile(self, folder: Path, files: list[Path]) -> bool:
        """Whether these files of one folder are from several students, who put their names into the files' names."""
        renamed = [self._findings.work[file] for file in files if _is_renamed(file)]
        if folder in self._roots and len(renamed) == len(files):
            return True
        records = [work for work in renamed if not work.is_notebook]
        holders: Counter[str] = Counter()
        for file in files:
            holders.update(self._findings.work[file].exercises)
        return len(records) > 1 or any(count > 1 for count in holders.values())

    def _join_parts(self, home: Path) -> None:
        """Count the folders that are parts of this student's course as the same student."""
        if home not in self._files:
            return
        below = {folder: self._contents(folder) for folder in self._homes_below(home, PART_DEPTH)}
        parts = choose_parts(self._contents(home), below)
        originals = home.parent / "notebooks"
        if home.name == "my_course" and originals in self._files and self._is_clones_own(originals):
            self._files[home].extend(self._files.pop(originals))
            self._joined[originals] = home
        for part in parts:
            self._files[home].extend(self._files.pop(part))
            self._joined[part] = home

    def _homes_below(self, folder: Path, depth: int) -> Iterable[Path]:
        if depth == 0:
            return
        for child in self._children[folder]:
            if child in self._files:
                yield child
            yield from self._homes_below(child, depth - 1)

    def _contents(self, folder: Path) -> Contents:
        return contents_of(path.name for path in self._children[folder])

    def _is_clone(self, folder: Path) -> bool:
        """Whether the folder is a copy of the whole project."""
        return {folder / "start.py", folder / "notebooks"} <= self._findings.paths

    def _is_clones_own(self, folder: Path) -> bool:
        """Whether this is the folder `notebooks` of a copy of the project."""
        return folder.name == "notebooks" and self._is_clone(folder.parent)

    def _has_loose_records(self, home: Path) -> bool:
        """Whether several progress files here lie outside a progress folder."""
        records = [path for path in self._files[home] if not self._findings.work[path].is_notebook]
        return len([path for path in records if path.parent.name != FOLDER]) > 1

    def _shows_nothing(self, home: Path) -> bool:
        """Whether no file here has a result or saved work."""
        return all(self._findings.work[path].record.is_empty() for path in self._files[home])

    def _may_hold_other_students(self, folder: Path) -> bool:
        """Other things in a student's own folder, or in a clone, are no hand-ins that went missing."""
        if self._is_clone(folder) or folder in self._joined:
            return False
        return self._home_of(folder) is None or self._has_students_below(folder)

    def _has_students_below(self, folder: Path) -> bool:
        return any(self._homes_below(folder, PART_DEPTH))

    def _home_of(self, path: Path) -> Path | None:
        """The nearest student's home that contains this path."""
        for folder in [path, *path.parents]:
            if folder in self._files:
                return folder
        return None

    def _root_number(self, home: Path) -> int:
        """Rows come in the order in which their folders were named."""
        return next(number for number, root in enumerate(self._roots) if home.is_relative_to(root))


def _is_renamed(file: Path) -> bool:
    """Whether the file's name is not the one that the course gave it."""
    return not _SAVED_NAME.fullmatch(file.name) and not is_chapters_name(file.name)


def _listed(names: list[str]) -> str:
    text = ", ".join(names[:_NAMES_SHOWN])
    if len(names) > _NAMES_SHOWN:
        text += f" and {len(names) - _NAMES_SHOWN} more"
    return text
