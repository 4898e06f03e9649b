"""A student's own copy of the course, and its updates."""

import json
from collections.abc import Iterator
from datetime import date
from importlib.resources import files
from pathlib import Path
from typing import Any

from pkp_course.files.saving import write_whole
from pkp_course.installed import installed_notebooks
from pkp_course.publishing.editions import Edition, digest, edition_of, is_untouched, mark_of
from pkp_course.publishing.merging import merge
from pkp_teach.model.errors import InstanceError

Notebook = dict[str, Any]

_MARK = "pkp_teach_edition"  # The key of a copy's mark. It is in the metadata, so it goes wherever the file goes.


def copy_course(folder: Path, update: bool = False) -> Iterator[str]:
    """Copy the chapters that are missing, update the others only if asked, and yield the news line by line."""
    folder.mkdir(parents=True, exist_ok=True)
    waiting = []
    failures = []
    for chapter in installed_notebooks():
        path = folder / chapter.name
        new = _read_and_mark(chapter)
        if _copy_if_missing(path, new):
            yield f"Copied {path.name}"
            continue

        try:
            saved = path.read_bytes()
            own = _parse(saved)
        except (OSError, ValueError, LookupError, TypeError):
            yield f"Kept {path.name}, which cannot be read as a notebook. For a fresh copy, rename it."
            continue

        new_mark = new["metadata"][_MARK]
        old_mark = _mark_of_copy(own, path.name, new_mark)
        if old_mark == new_mark:
            continue
        if not update:
            waiting.append(path.name)
            continue

        try:
            yield from _update(path, saved, edition_of(old_mark), new)
        except OSError as error:
            failures.append(_describe_failure(path, error))

    if waiting:
        yield f"An update is waiting for {', '.join(waiting)}."
        yield "Close those chapters, and run this command again with --update. It keeps your work."
    if failures:
        raise InstanceError(f"Not updated, and left unchanged: {', '.join(failures)}.")


def _copy_if_missing(path: Path, chapter: Notebook) -> bool:
    """Write the chapter and return True, unless there is a file already."""
    try:
        write_whole(path, _as_bytes(chapter), replace=False)
    except FileExistsError:
        return False
    return True


def _update(path: Path, saved: bytes, old: Edition, new: Notebook) -> Iterator[str]:
    """Write the new chapter over the student's file, whose content is `saved`, and yield the news."""
    own = _parse(saved)
    if is_untouched(own["cells"], old):
        write_whole(path, _as_bytes(new))
        yield f"Updated {path.name}"
        return

    merged = merge(own["cells"], old, new["cells"])
    metadata = own["metadata"] | {_MARK: new["metadata"][_MARK]}
    updated = new | {"cells": merged.cells, "metadata": metadata}
    backup = _back_up(path, saved)
    write_whole(path, _as_bytes(updated))

    count = merged.in_place + len(merged.at_the_end)
    cells = "1 cell" if count == 1 else f"{count} cells"
    yield f"Updated {path.name}, with {cells} of yours. The old file is {backup.name}."
    for name in merged.at_the_end:
        yield f"  Kept at its end: {name}"


def _describe_failure(path: Path, error: OSError) -> str:
    reason = error.strerror if error.strerror else str(error)
    return f"{path.name} ({reason})"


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


def _mark_of_copy(own: Notebook, name: str, installed_mark: str) -> str:
    """The mark of the edition that a student's copy began as.

    A copy from the first release has no mark, and neither has one that was made by hand.
    It is taken for the first edition or for the installed one, whichever it differs from less.
    """
    mark = own["metadata"].get(_MARK)
    if isinstance(mark, str):
        return mark

    first_marks: dict[str, str] = json.loads(files(__package__).joinpath("first_edition.json").read_bytes())
    if name not in first_marks:
        return installed_mark
    first_mark = first_marks[name]
    if _count_differences(own, first_mark) < _count_differences(own, installed_mark):
        return first_mark
    return installed_mark


def _count_differences(own: Notebook, mark: str) -> int:
    """The number of cell texts that only the copy has, or only the edition."""
    own_digests = {digest(cell) for cell in own["cells"]}
    edition_digests = set(edition_of(mark).values())
    return len(own_digests.symmetric_difference(edition_digests))


def _read_and_mark(chapter: Path) -> Notebook:
    """An installed chapter, with the mark of its edition."""
    notebook = _parse(chapter.read_bytes())
    notebook["metadata"][_MARK] = mark_of(notebook["cells"])
    return notebook


def _parse(data: bytes) -> Notebook:
    """Read a notebook without nbformat, whose import would cost each start a second.

    Each field that an update uses gets its type here, so a damaged file fails here or nowhere.
    """
    notebook: Notebook = json.loads(data)
    for cell in notebook["cells"]:
        cell["source"] = "".join(cell["source"]).splitlines(keepends=True)
        cell["cell_type"] = str(cell["cell_type"])
        cell["metadata"] = dict(cell.get("metadata", {}))
    notebook["metadata"] = dict(notebook.get("metadata", {}))
    return notebook


def _as_bytes(notebook: Notebook) -> bytes:
    """The notebook's file, laid out as Jupyter does it."""
    text = json.dumps(notebook, ensure_ascii=False, indent=1, sort_keys=True) + "\n"
    return text.encode(errors="backslashreplace")  # Half an emoji, which an editor can leave, becomes JSON's escape.
