"""Carry a student's work from their copy of a chapter into a newer edition of it.

Three things meet here: `own`, the cells of the student's copy; `old`, the edition that the copy began as;
and `new`, the cells of the newer edition. The *origin* of a student's cell is the id of the course's cell
that it began as. A cell that the student added has none.
"""

import re
import secrets
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from pkp_course.publishing.editions import Cell, Edition, digest, text_of, without_empty

_NO_ORIGIN = ""
_BOTH_VERSIONS = "*The course has changed the cell above. Your version of it follows.*"
_AT_THE_END = "## Kept from your earlier copy\n\nThe new chapter has no place for these cells of yours."
_BLANK_FOR_A_PROOF = "*Your "  # So begins each cell in which a student is to write prose.
_NAME_LENGTH = 50  # So much of a cell's first line is enough to recognise it.


@dataclass
class Merged:
    """The new chapter with the student's work in it.

    `in_place` counts the student's cells that found a place. `at_the_end` has a name for each that did not.
    """

    cells: list[Cell]
    in_place: int
    at_the_end: list[str]


def merge(own: list[Cell], old: Edition, new: list[Cell]) -> Merged:
    """The cells of `new`, with every cell that the student wrote or changed."""
    own = without_empty(own)
    origins = _origins(own, old, new)
    draft = _Draft(old, new)
    in_place = 0
    unplaced = []  # Each with the heading that it stood under.

    for position, cell in enumerate(own):
        origin = origins[position]
        if not draft.lacks(cell, origin):
            continue
        if origin == _NO_ORIGIN:
            above = _first_origin(reversed(origins[:position]))
            below = _first_origin(origins[position + 1 :])
            placed = draft.place_added(cell, above, below)
        else:
            placed = draft.place_changed(cell, origin)

        if placed:
            in_place += 1
        else:
            unplaced.append((_last_heading(own[:position]), cell))

    names = [_name(cell, heading) for heading, cell in unplaced]
    return Merged(draft.cells() + _closing_section(unplaced), in_place, names)


class _Draft:
    """The new chapter, while the student's cells are put into it: before, instead of or after its own."""

    def __init__(self, old: Edition, new: list[Cell]) -> None:
        self._old = old
        self._new = {cell["id"]: cell for cell in new}
        self._before: dict[str, list[Cell]] = defaultdict(list)
        self._instead: dict[str, Cell] = {}
        self._after: dict[str, list[Cell]] = defaultdict(list)

    def lacks(self, cell: Cell, origin: str) -> bool:
        """Is this cell the student's work? It is not if either edition has the same text there."""
        if digest(cell) == self._old.get(origin):
            return False
        if origin in self._new:
            return digest(cell) != digest(self._new[origin])
        return True

    def place_changed(self, cell: Cell, origin: str) -> bool:
        """Put in a cell of the course that the student has changed. Return False if its place is gone."""
        if origin not in self._new:
            return False
        new_cell = self._new[origin]
        course_left_it_alone = digest(new_cell) == self._old.get(origin)
        if course_left_it_alone or _fills_blank(cell, new_cell):
            metadata = cell["metadata"] | new_cell["metadata"]
            self._instead[origin] = cell | {"id": origin, "metadata": metadata}
        else:
            self._after[origin].append(_note(_BOTH_VERSIONS))
            self._after[origin].append(_with_fresh_id(cell))
        return True

    def place_added(self, cell: Cell, above: str, below: str) -> bool:
        """Put in a cell that the student added between two of the course's. Return False if both are gone."""
        if above in self._new:
            self._after[above].append(_with_fresh_id(cell))
            return True
        if below in self._new:
            self._before[below].append(_with_fresh_id(cell))
            return True
        return False

    def cells(self) -> list[Cell]:
        cells = []
        for cell_id, new_cell in self._new.items():
            cells.extend(self._before[cell_id])
            cells.append(self._instead.get(cell_id, new_cell))
            cells.extend(self._after[cell_id])
        return cells


def _origins(own: list[Cell], old: Edition, new: list[Cell]) -> list[str]:
    """The origin of each of the student's cells. No two cells get the same one."""
    unclaimed = dict(old)
    origins = []
    for cell in own:
        cell_id = cell.get("id", "")
        if cell_id in unclaimed:
            origins.append(cell_id)
            del unclaimed[cell_id]
        else:
            origins.append(_NO_ORIGIN)

    # Cutting and pasting renews an id, and some editors drop them all. The text or the exercise still tells.
    exercises = {cell["id"]: _exercise_name(cell) for cell in new}
    for position, cell in enumerate(own):
        if origins[position] == _NO_ORIGIN:
            origins[position] = _origin_by_content(cell, unclaimed, exercises)
            unclaimed.pop(origins[position], None)
    return origins


def _origin_by_content(cell: Cell, unclaimed: Edition, exercises: dict[str, str]) -> str:
    """The first unclaimed cell that had the same text, or that checks the same exercise."""
    own_digest = digest(cell)
    own_exercise = _exercise_name(cell)
    for cell_id, old_digest in unclaimed.items():
        if old_digest == own_digest:
            return cell_id
        if own_exercise and exercises.get(cell_id) == own_exercise:
            return cell_id
    return _NO_ORIGIN


def _first_origin(origins: Iterable[str]) -> str:
    """The first origin in a run of cells, past those that the student added."""
    for origin in origins:
        if origin != _NO_ORIGIN:
            return origin
    return _NO_ORIGIN


def _exercise_name(cell: Cell) -> str:
    """The name in the cell's call of `course.check`, or "" if it has no such call."""
    if cell["cell_type"] != "code":
        return ""
    call = re.search(r"""course\.check\(\s*["'](\w+)""", text_of(cell))
    return call[1] if call else ""


def _fills_blank(cell: Cell, new_cell: Cell) -> bool:
    """Is `new_cell` a blank for the student to fill, and `cell` the same blank filled?"""
    exercise = _exercise_name(new_cell)
    if exercise:
        return _exercise_name(cell) == exercise
    return text_of(new_cell).startswith(_BLANK_FOR_A_PROOF)


def _last_heading(cells: list[Cell]) -> str:
    prose = "\n".join(text_of(cell) for cell in cells if cell["cell_type"] == "markdown")
    prose = re.sub(r"```.*?```", "", prose, flags=re.DOTALL)  # A comment in a code block looks like a heading.
    headings: list[str] = re.findall(r"^#+ (.+)", prose, re.MULTILINE)
    return headings[-1] if headings else "the top"


def _closing_section(unplaced: list[tuple[str, Cell]]) -> list[Cell]:
    """The section that keeps the cells whose place is gone, if there are any."""
    if not unplaced:
        return []
    cells = [_note(_AT_THE_END)]
    for heading, cell in unplaced:
        cells.append(_note(f"*From “{heading}”:*"))
        cells.append(_with_fresh_id(cell))
    return cells


def _name(cell: Cell, heading: str) -> str:
    """How the update names a cell to the student."""
    first_line = text_of(cell).splitlines()[0]
    return f"“{first_line[:_NAME_LENGTH]}”, from “{heading}”"


def _with_fresh_id(cell: Cell) -> Cell:
    """The cell with an id that no edition has, so that the next update knows it for the student's."""
    return cell | {"id": secrets.token_hex(8)}


def _note(text: str) -> Cell:
    """A cell of prose that the update adds."""
    return _with_fresh_id({"cell_type": "markdown", "metadata": {}, "source": text})
