"""A student's own copy of the course, and its updates."""

import contextlib
import os
from collections.abc import Iterator
from datetime import date
from pathlib import Path

from pkp_course.files.saving import write_whole
from pkp_course.progress.folders import is_backup, parts_of
from pkp_course.progress.store import FOLDER
from pkp_course.publishing.editions import Edition, closest_mark, edition_of, is_untouched
from pkp_course.publishing.handout import Handout, files_named_in, read_handouts
from pkp_course.publishing.history import earlier_marks
from pkp_course.publishing.merging import merge
from pkp_course.publishing.stamps import UNREADABLE, Notebook, Stamp, as_bytes, parse, stamp_of
from pkp_teach.model.errors import InstanceError


def copy_course(
    folder: Path, update: bool = False, source: Path | None = None, solutions: bool = True
) -> Iterator[str]:
    """Copy the chapters that are missing, update the others only if asked, and yield the news line by line.

    `source` is a lecturer's folder of chapters. A copy that was made from one, or without solutions, stays so.
    """
    if source == folder:
        raise InstanceError(f"{folder} holds the chapters to hand out. Name another folder for the copy.")
    parts = [part for part in parts_of(folder) if part != source]
    folders = [folder, *parts]
    stamps = _stamps_in(folders)
    if not all(stamp.solutions for stamp in stamps):
        solutions = False
    if source is None:
        source = _remembered_source(stamps)
        if source and not source.exists():
            yield f"These chapters came from {source}, which is not there. For updates, use --notebooks FOLDER."
            return

    yield from _hand_out(read_handouts(source, solutions), source, folders, update)


def _hand_out(handouts: list[Handout], source: Path | None, folders: list[Path], update: bool) -> Iterator[str]:
    folder = folders[0]
    folder.mkdir(parents=True, exist_ok=True)
    copier = _Copier(folders, update)
    for handout in handouts:
        yield from copier.bring_chapter(handout)
    if source:
        cells = [cell for handout in handouts for cell in handout.notebook["cells"]]
        for relative in files_named_in(cells, source):
            yield from copier.bring_file(source / relative, folder / relative)
    _make_progress_folder(folder)
    yield from copier.closing_news()


def _stamps_in(folders: list[Path]) -> list[Stamp]:
    """The stamps of the chapters in these folders. A backup has a stamp too, but an outdated one."""
    stamps = []
    for folder in folders:
        for path in sorted(folder.glob("*.ipynb")):
            try:
                stamp = stamp_of(parse(path.read_bytes()))
            except UNREADABLE:
                continue
            if stamp and not is_backup(path.name):
                stamps.append(stamp)
    return stamps


def _remembered_source(stamps: list[Stamp]) -> Path | None:
    """The lecturer's folder from which the newest of these chapters came, if any came from one."""
    from_lecturer = [stamp for stamp in stamps if stamp.source]
    if not from_lecturer:
        return None
    newest = max(from_lecturer, key=lambda stamp: stamp.date)
    return Path(newest.source)


def _make_progress_folder(folder: Path) -> None:
    """It shows where the course's top is, to a chapter that has another name or is moved into a subfolder."""
    with contextlib.suppress(OSError):  # The first check tells the student if nothing can be saved.
        (folder / FOLDER).mkdir(exist_ok=True)


class _Copier:
    """Brings files into a course, and keeps a list of those that it left as they are.

    The first of `folders` is the course's top. The others are subfolders into which chapters were moved.
    """

    def __init__(self, folders: list[Path], update: bool) -> None:
        self._folders = folders
        self._update = update
        self._waiting: list[str] = []
        self._newer: list[str] = []
        self._failures: list[str] = []

    def bring_chapter(self, handout: Handout) -> Iterator[str]:
        paths = [folder / handout.path.name for folder in self._folders]
        copies = [path for path in paths if os.path.lexists(path)]
        if not copies:
            write_whole(paths[0], as_bytes(handout.with_stamp(handout.notebook)), replace=False)
            yield f"Copied {self._name(paths[0])}"
        for path in copies:
            try:
                yield from self._renew_chapter(path, handout)
            except OSError as error:
                self._note_failure(path, error)

    def bring_file(self, original: Path, path: Path) -> Iterator[str]:
        """Copy an image or a data file. Replace it only if the lecturer has changed it since."""
        data = original.read_bytes()
        if not os.path.lexists(path):
            path.parent.mkdir(parents=True, exist_ok=True)
            write_whole(path, data, replace=False)
            yield f"Copied {self._name(path)}"
            return
        saved = path.read_bytes()
        if saved == data or original.stat().st_mtime <= path.stat().st_mtime:
            return
        if not self._update:
            self._waiting.append(self._name(path))
            return
        backup = _back_up(path, saved)
        write_whole(path, data)
        yield f"Updated {self._name(path)}. The old file is {backup.name}."

    def closing_news(self) -> Iterator[str]:
        if self._newer:
            yield f"Your folder is newer than the course that you are running: {', '.join(self._newer)}."
            yield "Those chapters stay as they are. Get the newer course, so that their code runs."
        if self._waiting:
            yield f"An update is waiting for {', '.join(self._waiting)}."
            yield "Close those chapters, and run this command again with --update. It keeps your work."
        if self._failures:
            raise InstanceError(f"Not updated, and left unchanged: {', '.join(self._failures)}.")

    def _renew_chapter(self, path: Path, handout: Handout) -> Iterator[str]:
        name = self._name(path)
        try:
            saved = path.read_bytes()
            own = parse(saved)
        except UNREADABLE:
            yield f"Kept {name}, which cannot be read as a notebook. For a fresh copy, rename it."
            return

        stamp = stamp_of(own)
        old_mark = stamp.mark if stamp else _likeliest_mark(own, handout)
        if old_mark == handout.mark:
            if self._update and stamp and _is_handed_out_differently(stamp, handout):
                write_whole(path, as_bytes(handout.with_stamp(own)))
        elif stamp and _is_newer(stamp, handout):
            self._newer.append(name)
        elif self._update:
            yield from _update(path, name, saved, edition_of(old_mark), handout)
        else:
            self._waiting.append(name)

    def _note_failure(self, path: Path, error: OSError) -> None:
        reason = error.strerror if error.strerror else str(error)
        self._failures.append(f"{self._name(path)} ({reason})")

    def _name(self, path: Path) -> str:
        return path.relative_to(self._folders[0]).as_posix()


def _likeliest_mark(own: Notebook, handout: Handout) -> str:
    """The edition that a copy without a stamp began as: the known one from which it differs least."""
    if is_untouched(own["cells"], edition_of(handout.mark)):
        return handout.mark
    return closest_mark(own["cells"], [handout.mark, *earlier_marks(handout.path)])


def _is_handed_out_differently(stamp: Stamp, handout: Handout) -> bool:
    return stamp.solutions != handout.solutions or stamp.source != handout.source


def _is_newer(stamp: Stamp, handout: Handout) -> bool:
    """Whether the copy began as a later edition than the one that is handed out."""
    if handout.source and not stamp.source:
        return False  # A lecturer's chapter takes the place of ours, whatever its date.
    if stamp.date <= handout.stamp.date:
        return False
    return stamp.mark not in earlier_marks(handout.path)  # A date can come from a clock that is wrong.


def _update(path: Path, name: str, saved: bytes, old: Edition, handout: Handout) -> Iterator[str]:
    """Write the new chapter over the student's file, whose content is `saved`, and yield the news."""
    own = parse(saved)
    new = handout.notebook
    # Without a stamp the old edition is a guess, so such a copy always gets a backup.
    if stamp_of(own) and is_untouched(own["cells"], old):
        write_whole(path, as_bytes(handout.with_stamp(new)))
        yield f"Updated {name}"
        return

    merged = merge(own["cells"], old, new["cells"])
    updated = new | {"cells": merged.cells, "metadata": new["metadata"] | own["metadata"]}
    backup = _back_up(path, saved)
    write_whole(path, as_bytes(handout.with_stamp(updated)))

    yield f"Updated {name}{_with_your_cells(merged.carried)}. The old file is {backup.name}."
    for note in merged.notes:
        yield f"  {note}"


def _with_your_cells(count: int) -> str:
    if count == 0:
        return ""
    if count == 1:
        return ", with 1 cell of yours"
    return f", with {count} cells of yours"


def _back_up(path: Path, saved: bytes) -> Path:
    """Keep the old content in NAME.backup-DATE.ipynb. Further backups of that day end in -2, -3 and so on."""
    stem = f"{path.stem}.backup-{date.today()}"
    backup = path.with_stem(stem)
    number = 1
    while backup.exists():
        if backup.read_bytes() == saved:
            return backup  # An update that failed has made it already.
        number += 1
        backup = path.with_stem(f"{stem}-{number}")
    write_whole(backup, saved, replace=False)
    return backup
