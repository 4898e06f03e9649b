"""A student's own copy of the course, and its updates."""

import itertools
import json
from collections.abc import Iterator
from datetime import date
from importlib.resources import files
from pathlib import Path
from typing import Any

from pkp_course.files.saving import write_whole
from pkp_course.installed import installed_notebooks
from pkp_course.publishing.merging import Edition, digest, edition_of, is_untouched, mark_of, merge
from pkp_teach.model.errors import InstanceError

Notebook = dict[str, Any]
_EDITION = "pkp_teach_edition"  # In a copy's metadata, so that it goes wherever the file goes.


def copy_course(folder: Path, update: bool = False) -> Iterator[str]:
    """Copy the chapters that are missing, update the others only if asked, and yield the news line by line."""
    folder.mkdir(parents=True, exist_ok=True)
    waiting, failures = [], []
    for chapter in installed_notebooks():
        path, new = folder / chapter.name, _marked(chapter)
        try:
            write_whole(path, _as_bytes(new), replace=False)
            yield f"Copied {path.name}"
            continue
        except FileExistsError:
            pass
        try:
            saved = path.read_bytes()
            own = _parsed(saved)
        except (OSError, ValueError, LookupError, TypeError):
            yield f"Kept {path.name}, which cannot be read as a notebook. For a fresh copy, rename it."
            continue
        old = _mark_of_copy(own, path.name, new["metadata"][_EDITION])
        if old == new["metadata"][_EDITION]:
            continue
        if not update:
            waiting.append(path.name)
            continue
        try:
            yield from _update(path, saved, edition_of(old), new)
        except OSError as error:
            failures.append(f"{path.name} ({error.strerror or error})")
    if waiting:
        yield f"An update is waiting for {', '.join(waiting)}."
        yield "Close those chapters, and run this command again with --update. It keeps your work."
    if failures:
        raise InstanceError(f"Not updated, and left unchanged: {', '.join(failures)}.")


def _update(path: Path, saved: bytes, old: Edition, new: Notebook) -> Iterator[str]:
    own = _parsed(saved)
    if is_untouched(own["cells"], old):
        write_whole(path, _as_bytes(new))
        yield f"Updated {path.name}"
        return
    merged = merge(own["cells"], old, new["cells"])
    metadata = own["metadata"] | {_EDITION: new["metadata"][_EDITION]}
    backup = _back_up(path, saved)
    write_whole(path, _as_bytes(new | {"cells": merged.cells, "metadata": metadata}))
    count = merged.in_place + len(merged.at_the_end)
    yield f"Updated {path.name}, with {count} cell{'s' * (count != 1)} of yours. The old file is {backup.name}."
    yield from (f"  Kept at its end: {name}" for name in merged.at_the_end)


def _back_up(path: Path, saved: bytes) -> Path:
    suffixes = itertools.chain([""], (f"-{k}" for k in itertools.count(2)))
    backups = (path.with_stem(f"{path.stem}.backup-{date.today()}{suffix}") for suffix in suffixes)
    backup = next(x for x in backups if not x.exists() or x.read_bytes() == saved)  # A second try makes no second copy.
    if not backup.exists():
        write_whole(backup, saved, replace=False)
    return backup


def _mark_of_copy(own: Notebook, name: str, installed: str) -> str:
    """The edition that a copy began as. One of the first release, or made by hand, does not say: take the nearer."""
    if isinstance(marked := own["metadata"].get(_EDITION), str):
        return marked
    released: str = json.loads(files(__package__).joinpath("first_edition.json").read_bytes()).get(name, installed)
    digests = set(map(digest, own["cells"]))
    return min(installed, released, key=lambda mark: len(digests ^ set(edition_of(mark).values())))


def _marked(chapter: Path) -> Notebook:
    notebook = _parsed(chapter.read_bytes())
    notebook["metadata"][_EDITION] = mark_of(notebook["cells"])
    return notebook


def _parsed(data: bytes) -> Notebook:
    """Not through nbformat, whose import would cost each start a second. A damaged file fails here or nowhere."""
    notebook = json.loads(data)
    for cell in notebook["cells"]:
        source = "".join(cell["source"]).splitlines(keepends=True)
        cell.update(source=source, cell_type=str(cell["cell_type"]), metadata=dict(cell.get("metadata", {})))
    return {**notebook, "metadata": dict(notebook.get("metadata", {}))}


def _as_bytes(notebook: Notebook) -> bytes:
    text = json.dumps(notebook, ensure_ascii=False, indent=1, sort_keys=True) + "\n"
    return text.encode(errors="backslashreplace")  # Half an emoji, which an editor can leave, becomes JSON's escape.
