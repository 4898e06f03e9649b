"""A course folder's progress.

No file is ever changed. A save writes the sum of all files under a new name, and only then removes files that went
into that sum. So kernels need no lock, which a browser does not have: two that save at once leave a file each.
"""

import contextlib
import os
import secrets
import sys
import threading
from collections.abc import Iterator
from datetime import UTC, datetime
from pathlib import Path
from typing import Any, NamedTuple

from pkp_course.files.saving import write_whole
from pkp_course.progress.records import Kept, Record, Result, UnreadableError, decode, encode
from pkp_teach.model.limits import MAX_FILE_BYTES

FOLDER = "pkp_progress"
_TRIES = 10


class Reading(NamedTuple):
    """The sum of the sound `files`, and a clause on each of the others."""

    record: Record
    files: list[Path]
    faults: list[str]


def read_folder(course: Path) -> Reading:
    for _ in range(_TRIES):
        try:
            names = sorted(os.listdir(course / FOLDER))
        except FileNotFoundError:
            return Reading(Record(), [], [])
        except OSError as error:
            return Reading(Record(), [], [f"{FOLDER} cannot be read ({error.strerror})"])
        paths = [course / FOLDER / name for name in names if name.endswith(".json") and not name.startswith(".")]
        reading = _read_files(paths)
        if all(path in reading.files or os.path.lexists(path) for path in paths):
            break  # Otherwise a kernel has saved since the listing.
    return reading


def _read_files(paths: list[Path]) -> Reading:
    reading = Reading(Record(), [], [])
    for path in paths:
        try:
            if not path.is_file() or path.stat().st_size > MAX_FILE_BYTES:
                raise UnreadableError("is no progress file")
            reading.record.add(decode(path.read_bytes()))
            reading.files.append(path)
        except UnreadableError as error:
            reading.faults.append(f"{FOLDER}/{path.name} {error}")
        except OSError as error:
            reading.faults.append(f"{FOLDER}/{path.name} cannot be read ({error.strerror})")
    return reading


class Store:
    """Nothing here raises: what goes wrong is told by `problem`."""

    def __init__(self, course: Path) -> None:
        self.course = course
        self._unsaved, self._failure = Record(), ""
        self._lock = threading.RLock()  # ipykernel may serve widgets on another thread than cells.

    def read(self) -> Record:
        return self._reading().record

    def keep(self, key: str, value: Any) -> None:
        with self._changing() as reading:
            old = reading.record.kept.get(key, Kept(0, None))
            # The round trip makes a copy, in which tuples are lists as they will be after a restart.
            change = decode(encode(Record(kept={key: Kept(old.revision + 1, value)})))
            self._save(reading, Record() if change.value(key) == old.value else change)

    def record(self, exercise: str, passed: bool, misconception: str | None = None) -> None:
        with self._changing() as reading:
            new = Result(passed, frozenset([misconception] if misconception else []))
            old = reading.record.exercises.get(exercise)
            known = old is not None and old.passed >= passed and old.misconceptions >= new.misconceptions
            self._save(reading, Record() if known else Record({exercise: new}))

    def writable(self) -> bool:
        return os.access(self.course / FOLDER if os.path.lexists(self.course / FOLDER) else self.course, os.W_OK)

    def problem(self) -> str:
        faults = read_folder(self.course).faults
        others = f", and {len(faults) - 1} more cannot be used" * (len(faults) > 1)
        unread = f"{faults[0]}{others}. Nothing is deleted, and the rest of your work counts." if faults else ""
        return f"{self._failure} {unread}".strip()

    def _reading(self) -> Reading:
        with self._lock:
            reading = read_folder(self.course)
            reading.record.add(self._unsaved)
            return reading

    @contextlib.contextmanager
    def _changing(self) -> Iterator[Reading]:
        with self._lock:
            try:
                yield self._reading()
            except (ValueError, TypeError, RecursionError) as error:
                self._failure = f"Your last change was not saved: {error}."

    def _save(self, reading: Reading, change: Record) -> None:
        """What cannot be written stays in memory, and is tried again at the next save."""
        if change == self._unsaved == Record():
            return
        reading.record.add(change)
        self._unsaved.add(change)
        try:
            data, parts = encode(reading.record), reading.files
        except (ValueError, RecursionError):  # The sum is too much for one file.
            data, parts = encode(self._unsaved), []
        try:
            _write_new(self.course / FOLDER, data)
        except OSError as error:
            self._failure = f"Your work is not being saved: {FOLDER} cannot be written to ({error.strerror})."
            return
        self._unsaved, self._failure = Record(), ""
        for path in parts[:-1]:  # The latest stays, as a spare.
            with contextlib.suppress(OSError):
                path.unlink()


def _write_new(folder: Path, data: bytes) -> None:
    folder.mkdir(exist_ok=True)
    path = folder / f"{datetime.now(UTC):%Y%m%d-%H%M%S-%f}-{secrets.token_hex(4)}.json"
    if sys.platform == "emscripten":  # JupyterLite hands a file to the browser in one piece, as it is closed.
        path.write_bytes(data)
    else:
        write_whole(path, data)
