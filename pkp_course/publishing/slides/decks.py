"""Writes a folder for each chapter, with its deck and its figures. An edited deck is never replaced."""

import hashlib
import json
from pathlib import Path
from typing import NamedTuple

from pkp_course.files.saving import write_whole
from pkp_course.publishing.printable import Chapter
from pkp_course.publishing.slides import tree, wording
from pkp_course.publishing.slides.breaking import frames_of
from pkp_course.publishing.slides.choosing import Outline

SLIDES_FOLDER = "slides"
_RECORD = ".exported.json"  # The checksum of each file in a deck's folder, as it was written.


class EditedDeck(NamedTuple):
    """A deck that was left alone: its .tex file, and the first of its files that is not as an export wrote it."""

    path: Path
    edited_file: Path

    def __str__(self) -> str:
        return (
            f"Left {self.path} and its figures as they are, because {self.edited_file.name} was edited. "
            "To get a new deck, rename its folder and export again."
        )


def write_deck(chapter: Chapter, export_folder: Path) -> Path | EditedDeck:
    """Write the chapter's deck and return its path, unless that would replace a lecturer's work."""
    folder = export_folder / SLIDES_FOLDER / chapter.path.stem
    path = folder / f"{chapter.path.stem}.tex"
    outline = Outline(chapter)
    files = {path.name: _source(outline).encode()} | outline.pictures.files

    record = _read_record(folder)
    edited = [folder / name for name, data in files.items() if _is_edited(folder / name, data, record.get(name))]
    if edited:  # The figures stay too, since the deck's words may depend on them.
        return EditedDeck(path, edited[0])

    for name, data in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        write_whole(folder / name, data)
        record[name] = _checksum(data)
    write_whole(folder / _RECORD, json.dumps(record, indent=1).encode())
    return path


def _source(outline: Outline) -> str:
    parts = []
    section: list[tree.Node] = []
    for topic in outline.topics:
        if topic.pieces and topic.section != section:
            section = topic.section
            parts.append([tree.raw(r"\section{"), *wording.printable(section), tree.raw("}")])
        parts += frames_of(topic.title, topic.pieces)
    fields = {"title": wording.printable(outline.title), "subtitle": wording.printable(outline.question)}
    return tree.write_deck(parts, fields, wording.commands_for(outline.formulas))


def _checksum(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def _read_record(folder: Path) -> dict[str, str]:
    try:
        return dict(json.loads((folder / _RECORD).read_bytes()))
    except (OSError, ValueError, TypeError):
        return {}


def _is_edited(path: Path, new_data: bytes, recorded_checksum: str | None) -> bool:
    if not path.exists():
        return False
    return not path.is_file() or _checksum(path.read_bytes()) not in (recorded_checksum, _checksum(new_data))
