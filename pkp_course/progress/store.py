"""Read and write the files of progress in a course folder.

The student's progress is the sum of the records in all the files. No file is ever changed. A save
writes the new sum under a new name, and only then removes the files that went into it. So two
kernels that save at once leave a file each, and nothing is lost. They need no lock on the folder,
which a browser could not give them.
"""

import contextlib
import os
import secrets
import sys
import threading
from collections.abc import Iterator, Sequence
from datetime import UTC, datetime
from pathlib import Path
from typing import Any, NamedTuple

from pkp_course.files.saving import write_whole
from pkp_course.progress.records import Kept, Record, Result, UnreadableError, decode, encode
from pkp_teach.model.limits import MAX_FILE_BYTES

FOLDER = "pkp_progress"

# How often the folder is read again while other kernels keep changing it.
_MOST_READINGS = 10


class Reading(NamedTuple):
    """What was found in a folder of progress.

    Attributes:
        record: The sum of the files that could be read.
        files: Those files, the oldest first.
        faults: For each other file, its name and what is wrong with it.
    """

    record: Record
    files: list[Path]
    faults: list[str]


def read_folder(course: Path) -> Reading:
    """Add up the files of progress in a course folder."""
    for _ in range(_MOST_READINGS):
        try:
            paths = _progress_files(course / FOLDER)
        except FileNotFoundError:
            return Reading(Record(), files=[], faults=[])
        except OSError as error:
            return Reading(Record(), files=[], faults=[f"{FOLDER} cannot be read ({error.strerror})"])
        reading = _read_files(paths)
        unread = [path for path in paths if path not in reading.files]
        # If a file has vanished, another kernel has just saved. Its new file is not in our list.
        if all(os.path.lexists(path) for path in unread):
            break
    return reading


def _progress_files(folder: Path) -> list[Path]:
    """The JSON files, the oldest first. Hidden ones are left out: operating systems make those."""
    names = sorted(os.listdir(folder))
    return [folder / name for name in names if name.endswith(".json") and not name.startswith(".")]


def _read_files(paths: list[Path]) -> Reading:
    reading = Reading(Record(), files=[], faults=[])
    for path in paths:
        try:
            record = _read_file(path)
        except UnreadableError as error:
            reading.faults.append(f"{FOLDER}/{path.name} {error}")
        except OSError as error:
            reading.faults.append(f"{FOLDER}/{path.name} cannot be read ({error.strerror})")
        else:
            reading.record.add(record)
            reading.files.append(path)
    return reading


def _read_file(path: Path) -> Record:
    if not path.is_file() or path.stat().st_size > MAX_FILE_BYTES:
        raise UnreadableError("is no progress file")
    return decode(path.read_bytes())


class Store:
    """The progress in one course folder.

    No method raises an error: `problem` tells what went wrong.
    `parts` are the subfolders that hold chapters. Progress that lies there is read too, but never written.
    """

    def __init__(self, course: Path, parts: Sequence[Path] = ()) -> None:
        self.course = course
        self.parts = parts
        self._unsaved = Record()  # Changes that could not be written yet.
        self._save_problem = ""
        self._lock = threading.RLock()  # ipykernel may serve widgets on another thread than cells.

    def read(self) -> Record:
        """All the progress, saved or not."""
        return self._read_with_unsaved().record

    def keep(self, key: str, value: Any) -> None:
        """Keep a JSON value under this key."""
        with self._changing() as reading:
            old = reading.record.kept.get(key, Kept(revision=0, value=None))
            change = Record(kept={key: Kept(old.revision + 1, value)})
            # The round trip makes a copy, in which tuples are lists, as they will be after a restart.
            change = decode(encode(change))
            if change.value(key) == old.value:
                change = Record()
            self._save(reading, change)

    def record(self, exercise: str, passed: bool, misconception: str | None = None) -> None:
        """Save an attempt at an exercise, with the name of its mistake."""
        with self._changing() as reading:
            misconceptions = [misconception] if misconception else []
            new = Result(passed, frozenset(misconceptions))
            change = Record()
            if _is_news(new, old=reading.record.exercises.get(exercise)):
                change.exercises[exercise] = new
            self._save(reading, change)

    def writable(self) -> bool:
        """Whether the folder of progress may be written to, or may be made if it is not there."""
        folder = self.course / FOLDER
        if os.path.lexists(folder):
            return os.access(folder, os.W_OK)
        return os.access(self.course, os.W_OK)

    def problem(self) -> str:
        """What the student should know about work that could not be saved or read, or ""."""
        read_problem = _describe_faults(read_folder(self.course).faults)
        return f"{self._save_problem} {read_problem}".strip()

    def _read_with_unsaved(self) -> Reading:
        """All progress on disk, together with what could not be written yet."""
        with self._lock:
            reading = read_folder(self.course)
            for part in self.parts:
                _add_older(reading.record, read_folder(part).record)
            reading.record.add(self._unsaved)
            return reading

    @contextlib.contextmanager
    def _changing(self) -> Iterator[Reading]:
        """Give the progress to one thread at a time.

        A change that cannot be encoded becomes a `problem`.
        """
        with self._lock:
            try:
                yield self._read_with_unsaved()
            except (ValueError, TypeError, RecursionError) as error:
                self._save_problem = f"Your last change was not saved: {error}."

    def _save(self, reading: Reading, change: Record) -> None:
        """Write the reading with the change.

        What cannot be written is tried again at the next save.
        """
        if change.is_empty() and self._unsaved.is_empty():
            return
        reading.record.add(change)
        self._unsaved.add(change)
        try:
            data = encode(reading.record)
            outdated_files = reading.files[:-1]  # The latest stays, as a spare.
        except (ValueError, RecursionError):  # The sum is too much for one file.
            data = encode(self._unsaved)
            outdated_files = []
        try:
            _write_new_file(self.course / FOLDER, data)
        except OSError as error:
            self._save_problem = f"Your work is not being saved: {FOLDER} cannot be written to ({error.strerror})."
            return
        self._unsaved = Record()
        self._save_problem = ""
        for path in outdated_files:
            with contextlib.suppress(OSError):
                path.unlink()


def _add_older(record: Record, older: Record) -> None:
    """Take in the results of another record, and those of its values that `record` lacks."""
    missing = {key: entry for key, entry in older.kept.items() if key not in record.kept}
    record.add(Record(older.exercises, missing))


def _is_news(new: Result, old: Result | None) -> bool:
    """Whether an attempt is the first one, the first pass, or shows a new mistake."""
    if old is None:
        return True
    is_first_pass = new.passed and not old.passed
    return is_first_pass or not new.misconceptions.issubset(old.misconceptions)


def _describe_faults(faults: list[str]) -> str:
    if not faults:
        return ""
    sentence = faults[0]
    if len(faults) > 1:
        sentence += f", and {len(faults) - 1} more cannot be used"
    return f"{sentence}. Nothing is deleted, and the rest of your work counts."


def _write_new_file(folder: Path, data: bytes) -> None:
    """The name starts with the time, so that files sort by age.

    Its random end keeps two kernels apart.
    """
    folder.mkdir(exist_ok=True)
    path = folder / f"{datetime.now(UTC):%Y%m%d-%H%M%S-%f}-{secrets.token_hex(4)}.json"
    if sys.platform == "emscripten":
        # JupyterLite hands a file to the browser in one piece, as it is closed.
        path.write_bytes(data)
    else:
        write_whole(path, data)
