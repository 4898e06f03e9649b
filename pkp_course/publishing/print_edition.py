"""The print edition: all that `export --print` writes."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from pkp_course.files.saving import write_whole
from pkp_course.printing import extra
from pkp_course.publishing.notes.pdf import SIGNATURE, notes_pdf
from pkp_course.publishing.printable import Chapter, run_for_print
from pkp_course.publishing.slides.decks import EditedDeck, write_deck
from pkp_teach.model.errors import InstanceError

_NOTES = "notes.pdf"


def check_ready(notebooks: Sequence[Path], folder: Path) -> None:
    """Refuse at once what would otherwise fail after the minutes that the reading edition takes."""
    extra.require("--print")
    notes = folder / _NOTES
    if notes.exists() and not (notes.is_file() and SIGNATURE.encode() in notes.read_bytes()):
        raise InstanceError(f"{notes} exists and is not from an export. Choose another folder.")


def export_print(notebooks: Sequence[Path], folder: Path, solutions: bool = True) -> Iterator[Path | EditedDeck]:
    """Run each notebook once, write the print edition into the folder, and yield each path that is ready.

    A deck that the lecturer has edited is left alone, and is yielded in place of its path.
    """
    check_ready(notebooks, folder)
    chapters = [run_for_print(path, solutions) for path in notebooks]
    yield from write_print(chapters, folder)


def write_print(chapters: Sequence[Chapter], folder: Path) -> Iterator[Path | EditedDeck]:
    """Write the print edition of chapters that have run."""
    folder.mkdir(parents=True, exist_ok=True)
    write_whole(folder / _NOTES, notes_pdf(chapters))
    yield folder / _NOTES
    for chapter in chapters:
        yield write_deck(chapter, folder)
