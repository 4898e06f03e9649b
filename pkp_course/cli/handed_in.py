"""Read what a class has handed in: files of progress and notebooks, in folders and zips, at any depth.

A zip counts as a folder with the zip's name. It is read in memory and never unpacked, so the names in it
are only text. Nothing is written, and nothing is run.
"""

import io
import os
import zipfile
import zlib
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath
from typing import IO, NamedTuple

from pkp_course.progress.folders import is_backup, may_hold_work
from pkp_course.progress.records import Record, UnreadableError, decode
from pkp_course.progress.store import FOLDER
from pkp_course.progress.verdicts import results_in_notebook
from pkp_teach.model.limits import MAX_FILE_BYTES

# A small zip can unpack to any size. These limits hold for one zip together with the zips in it.
MOST_UNPACKED_BYTES = 1_000_000_000
MOST_FILES_IN_ZIP = 200_000
MOST_INNER_ZIP_BYTES = 200_000_000
MOST_NESTED_ZIPS = 3
_MOST_LEVELS = 100  # Of folders. Python's own limit on recursion is not far above.

# Python can stop these two methods after a given number of bytes. The others unpack everything at once.
_SAFE_METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
_ZIP_ERRORS = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, ValueError, OverflowError)
_ENCRYPTED_FLAG = 1
_RECORD_SIGN = b"pkp-teach progress"

Opener = Callable[[], IO[bytes]]


class Work(NamedTuple):
    """What one file shows. `exercises` has the exercises that a notebook holds, tried or not."""

    record: Record
    is_notebook: bool
    exercises: frozenset[str] = frozenset()


@dataclass
class Findings:
    """All that was found.

    Attributes:
        paths: Every file and folder that was seen.
        work: What each notebook and file of progress shows.
        faults: For each path that cannot be used, the rest of a sentence, such as "is damaged".
    """

    paths: set[Path] = field(default_factory=set)
    work: dict[Path, Work] = field(default_factory=dict)
    faults: dict[Path, str] = field(default_factory=dict)


class _ZipTooLargeError(Exception):
    """A zip has used up its allowance of bytes or of files."""


class Search:
    """Looks through files and folders, and collects its `findings`."""

    def __init__(self) -> None:
        self.findings = Findings()
        self._visited: set[str] = set()  # By real path, so that a link does not count a student twice.
        self._bytes_left = 0
        self._files_left = 0

    def visit(self, path: Path, level: int = 0) -> None:
        """Take in a file, or a folder with all that is below it."""
        real_path = os.path.realpath(path)
        if real_path in self._visited:
            return
        self.findings.paths.add(path)
        # The lecturer may link to each student's folder. A student's own link could lead anywhere.
        if level > 1 and os.path.islink(path) and not _is_linked_course(path):
            self.findings.faults[path] = "is a link"
            return
        self._visited.add(real_path)

        try:
            if os.path.isfile(path) and path.name != FOLDER:
                self._take_file(path, lambda: path.open("rb"), zip_depth=0)
            else:
                self._visit_folder(path, level)
        except OSError as error:
            self.findings.faults[path] = f"cannot be read ({error.strerror})"

    def _visit_folder(self, folder: Path, level: int) -> None:
        if level > _MOST_LEVELS:
            self.findings.faults[folder] = f"lies more than {_MOST_LEVELS} folders deep"
            return
        for path in sorted(folder.iterdir()):
            if _is_worth_a_look(path):
                self.visit(path, level + 1)

    def _take_file(self, path: Path, opener: Opener, zip_depth: int) -> None:
        """Read the results in a zip, a notebook or a progress file. Record a fault if it cannot be read."""
        suffix = path.suffix.lower()
        try:
            if suffix == ".zip":
                self._take_zip(path, opener, zip_depth)
            elif suffix == ".ipynb":
                exercises, record = results_in_notebook(self._read(opener, MAX_FILE_BYTES, zip_depth))
                self.findings.work[path] = Work(record, is_notebook=True, exercises=frozenset(exercises))
            elif suffix == ".json":
                data = self._read(opener, MAX_FILE_BYTES, zip_depth)
                if path.parent.name == FOLDER or _RECORD_SIGN in data:
                    self.findings.work[path] = Work(decode(data), is_notebook=False)
        except UnreadableError as error:
            self.findings.faults[path] = str(error)
        except _ZIP_ERRORS:
            self.findings.faults[path] = "is damaged"

    def _read(self, opener: Opener, limit: int, zip_depth: int) -> bytes:
        """The bytes are counted as they come, because a zip can lie about its sizes."""
        with opener() as file:
            data = file.read(limit + 1)
        if zip_depth > 0:
            self._bytes_left -= len(data)
            if self._bytes_left < 0:
                raise _ZipTooLargeError
        if len(data) > limit:
            raise UnreadableError(f"has more than {limit:,} bytes")
        return data

    def _take_zip(self, path: Path, opener: Opener, zip_depth: int) -> None:
        """Read the files in a zip, within the limits on depth and size."""
        if zip_depth >= MOST_NESTED_ZIPS:
            raise UnreadableError(f"lies inside {MOST_NESTED_ZIPS} other zips")
        if zip_depth > 0:
            data = self._read(opener, MOST_INNER_ZIP_BYTES, zip_depth)
            self._take_members(path, io.BytesIO(data), zip_depth + 1)
            return

        self._bytes_left = MOST_UNPACKED_BYTES
        self._files_left = MOST_FILES_IN_ZIP
        try:
            with opener() as file:
                self._take_members(path, file, zip_depth=1)
        except _ZipTooLargeError:
            limits = f"{MOST_UNPACKED_BYTES:,} bytes or {MOST_FILES_IN_ZIP:,} files"
            raise UnreadableError(f"unpacks to more than {limits}; the rest of it is not read") from None

    def _take_members(self, path: Path, file: IO[bytes], zip_depth: int) -> None:
        """Read each file of an open zip, and count it against the limit."""
        with zipfile.ZipFile(file) as archive:
            for member in archive.infolist():
                self._files_left -= 1
                if self._files_left < 0:
                    raise _ZipTooLargeError
                self._take_member(path, archive, member, zip_depth)

    def _take_member(self, zip_path: Path, archive: zipfile.ZipFile, member: zipfile.ZipInfo, zip_depth: int) -> None:
        """Read one file of a zip, unless its path or its packing is refused."""
        name = PurePosixPath(member.filename.replace("\\", "/"))  # Some zips from Windows have backslashes.
        if name.is_absolute() or ".." in name.parts or len(name.parts) > _MOST_LEVELS:
            self.findings.faults[zip_path / "_".join(name.parts).lstrip("/")] = "has a path that is not allowed"
            return

        path = zip_path
        for part in name.parts:
            path = path / part.replace(":", "_")  # On Windows, "C:" would start the path anew.
            if not _is_worth_a_look(path):
                return
            self.findings.paths.add(path)

        if member.is_dir():
            return
        if member.flag_bits & _ENCRYPTED_FLAG:
            self.findings.faults[path] = "needs a password"
        elif member.compress_type not in _SAFE_METHODS:
            self.findings.faults[path] = "is packed by an unusual method (unpack the zip yourself)"
        else:
            self._take_file(path, lambda: archive.open(member), zip_depth)


def _is_worth_a_look(path: Path) -> bool:
    """Whether this file or folder may have a student's work. Backups and release records do not."""
    if path.parts[-2:] == ("tests", "release"):
        return False  # A clone of the project has chapters and progress there, as test data.
    is_outdated = path.suffix == ".ipynb" and is_backup(path.name)
    return may_hold_work(path.name) and not is_outdated


def _is_linked_course(link: Path) -> bool:
    """Whether the link leads to a progress folder, or to a folder that has one."""
    return link.name == FOLDER or os.path.isdir(link / FOLDER)
