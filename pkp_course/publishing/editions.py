"""An edition of a chapter: a short record of its cells, as the course wrote them.

A student's copy carries the edition that it began as. That tells the course's text from the student's.
"""

import hashlib
import re
import secrets
from typing import Any

Cell = dict[str, Any]
Edition = dict[str, str]  # The digest of each cell, by the cell's id, in the order of the chapter.

_DIGEST_LENGTH = 12  # Copies store their digests, so this cannot change.
_NAME_LENGTH = 50  # So much of a cell's first line is enough to recognise it.


def text_of(cell: Cell) -> str:
    """A cell's source, without the differences that editors make in line ends and outer spaces."""
    source = "".join(cell["source"])
    return source.replace("\r\n", "\n").strip()


def digest(cell: Cell) -> str:
    """A short hash of the cell's text alone, since running and saving a chapter is no edit."""
    data = text_of(cell).encode(errors="surrogatepass")
    return hashlib.sha256(data).hexdigest()[:_DIGEST_LENGTH]


def mark_of(cells: list[Cell]) -> str:
    """The edition of these cells as a mark: one line, "id:digest id:digest …".

    A line keeps its order in any editor, which a JSON object does not.
    """
    return " ".join(f"{cell['id']}:{digest(cell)}" for cell in cells)


def edition_of(mark: str) -> Edition:
    """The edition that a mark stands for."""
    return dict(re.findall(r"(\S+):(\S+)", mark))


def without_empty(cells: list[Cell]) -> list[Cell]:
    """Shift-Enter on the last cell adds an empty one, which is no work of the student's."""
    return [cell for cell in cells if text_of(cell)]


def is_untouched(cells: list[Cell], edition: Edition) -> bool:
    """Are these the cells of that edition, unchanged and in their order?"""
    digests = [digest(cell) for cell in without_empty(cells)]
    return digests == list(edition.values())


def closest_mark(cells: list[Cell], marks: list[str]) -> str:
    """The mark of the edition from which these cells differ least. In a tie, the first of them.

    It is "" if the cells have no text in common with that edition.
    """
    digests = {digest(cell) for cell in cells}

    def differences(mark: str) -> int:
        return len(digests.symmetric_difference(edition_of(mark).values()))

    closest = min(marks, key=differences)
    if digests.isdisjoint(edition_of(closest).values()):
        return ""
    return closest


def exercise_name(cell: Cell) -> str:
    """The name in the cell's call of `course.check`, or "" if it has no such call."""
    if cell["cell_type"] != "code":
        return ""
    call = re.search(r"""course\.check\(\s*["'](\w+)""", text_of(cell))
    return call[1] if call else ""


def first_line(cell: Cell) -> str:
    """How an update names a cell to the student."""
    line, _, _ = text_of(cell).partition("\n")
    return f"“{line[:_NAME_LENGTH]}”"


def with_fresh_id(cell: Cell) -> Cell:
    """The cell with an id that no edition has, so that the next update knows it for the student's."""
    return cell | {"id": secrets.token_hex(8)}
