"""A course folder's progress. Each kernel reads every file and writes only its own, so none needs a lock."""

import os
import secrets
import sys
import threading
import time
from pathlib import Path
from typing import Any

from ..files.saving import write_whole
from ..model.limits import MAX_FILE_BYTES
from .records import Kept, Record, Result, UnreadableError, decode, encode

FOLDER = "pkp_progress"


def read_folder(course: Path) -> tuple[Record, list[str]]:
    """All that a course folder holds, and a clause on each file that had to be left out."""
    total, faults = Record(), []
    try:
        names = sorted(os.listdir(course / FOLDER))
    except FileNotFoundError:
        return total, []
    except OSError as error:
        return total, [f"{FOLDER} cannot be read ({error.strerror})"]
    for name in names:
        if name.endswith(".json") and not name.startswith("."):
            try:
                total.add(_read_file(course / FOLDER / name))
            except UnreadableError as error:
                faults.append(f"{FOLDER}/{name} {error}")
    return total, faults


def _read_file(path: Path) -> Record:
    try:
        if not path.is_file() or path.stat().st_size > MAX_FILE_BYTES:
            raise UnreadableError("is no progress file")
        return decode(path.read_bytes())
    except OSError as error:
        raise UnreadableError(f"cannot be read ({error.strerror})") from error


class Store:
    """Nothing here raises: what goes wrong is told by `problem`."""

    def __init__(self, course: Path) -> None:
        self.course = course
        self._own: Path | None = None
        self._unsaved, self._failure = Record(), ""
        self._lock = threading.RLock()  # ipykernel may serve widgets on another thread than cells.

    def read(self) -> Record:
        with self._lock:
            total, _ = read_folder(self.course)
            total.add(self._unsaved)
            return total

    def keep(self, key: str, value: Any) -> None:
        with self._lock:
            old = self.read().kept.get(key, Kept(0, None))
            try:  # The round trip makes a copy, in which tuples are lists as they will be after a restart.
                change = decode(encode(Record(kept={key: Kept(old.revision + 1, value)})))
            except (ValueError, TypeError, RecursionError) as error:
                self._failure = f"Your last change was not saved: {error}."
            else:
                self._save(Record() if change.value(key) == old.value else change)

    def record(self, exercise: str, passed: bool, misconception: str | None = None) -> None:
        with self._lock:
            new = Result(passed, frozenset([misconception] if misconception else []))
            old = self.read().exercises.get(exercise)
            known = old is not None and old.passed >= passed and old.misconceptions >= new.misconceptions
            self._save(Record() if known else Record({exercise: new}))

    def problem(self) -> str:
        _, faults = read_folder(self.course)
        others = f", and {len(faults) - 1} more cannot be used" * (len(faults) > 1)
        unread = f"{faults[0]}{others}. Nothing was changed there, and the rest of your work counts." if faults else ""
        return f"{self._failure} {unread}".strip()

    def _save(self, change: Record) -> None:
        """What cannot be written stays in memory, and is tried again with the next change."""
        self._unsaved.add(change)
        try:
            if self._unsaved != Record():
                self._write()
        except OSError as error:
            self._failure = f"Your work is not being saved: {FOLDER} cannot be written to ({error.strerror})."
        except ValueError as error:
            self._failure = f"Your last change was not saved: {error}."
            self._unsaved.kept.clear()
        else:
            self._unsaved, self._failure = Record(), ""

    def _write(self) -> None:
        if self._own:
            try:
                record = _read_file(self._own)
                record.add(self._unsaved)
                return _put(self._own, encode(record))
            except (OSError, ValueError):
                pass  # It was deleted, spoilt, locked or is full: leave it, and begin another.
        (self.course / FOLDER).mkdir(exist_ok=True)
        path = self.course / FOLDER / f"{time.strftime('%Y%m%d-%H%M%S', time.gmtime())}-{secrets.token_hex(4)}.json"
        _put(path, encode(self._unsaved))
        self._own = path


def _put(path: Path, data: bytes) -> None:
    if sys.platform == "emscripten":  # JupyterLite hands a file to the browser in one piece, as it is closed.
        path.write_bytes(data)
    else:
        write_whole(path, data)
