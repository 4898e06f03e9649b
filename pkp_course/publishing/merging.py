"""Carry a student's work from their copy of a chapter into a newer edition of it.

Three things meet here: `own`, the cells of the student's copy; `old`, the edition that the copy began as;
and `new`, the cells of the newer edition. The *origin* of a student's cell is the id of the course's cell
that it began as. A cell that the student added has none.
"""

import re
from collections import defaultdict
from dataclasses import dataclass

from pkp_course.publishing.editions import (
    Cell,
    Edition,
    digest,
    exercise_name,
    first_line,
    text_of,
    with_fresh_id,
    without_empty,
)
from pkp_course.publishing.mending import Placed, mend

_NO_ORIGIN = ""
_BOTH_VERSIONS = "*The course has changed the cell above. Your version of it follows.*"
_AT_THE_END = "## Kept from your earlier copy\n\nThe new chapter has no place for these cells of yours."
_BLANK_FOR_A_PROOF = "*Your "  # So begins each cell in which a student is to write prose.


@dataclass
class Merged:
    """The new chapter with the student's work in it.

    `carried` counts the student's cells. `notes` has a sentence for each thing that they should know.
    """

    cells: list[Cell]
    carried: int
    notes: list[str]


def merge(own: list[Cell], old: Edition, new: list[Cell]) -> Merged:
    """The cells of `new`, with every cell that the student wrote or changed, and none that they deleted."""
    own = without_empty(own)
    origins = _origins(own, old, new)
    draft = _Draft(old, new)
    deleted = draft.delete(set(old).difference(origins))
    work = [position for position, cell in enumerate(own) if draft.lacks(cell, origins[position])]

    notes = []
    at_the_end = []
    for position in work:
        cell = own[position]
        if origins[position] == _NO_ORIGIN:
            has_place = draft.place_added(cell, position, origins)
        else:
            has_place = draft.place_changed(cell, position, origins[position])
        if not has_place:
            heading = _last_heading(own[:position])
            at_the_end.append(_note(f"*From “{heading}”:*"))
            at_the_end.append(Placed(with_fresh_id(cell), position))
            notes.append(f"Kept at its end: {first_line(cell)}, from “{heading}”")
    if at_the_end:
        at_the_end.insert(0, _note(_AT_THE_END))

    if deleted == 1:
        notes.append("1 cell that you deleted stays deleted.")
    elif deleted > 1:
        notes.append(f"{deleted} cells that you deleted stay deleted.")

    cells, notes_on_code = mend(own, draft.cells() + at_the_end, new)
    return Merged(cells, len(work), notes + notes_on_code)


class _Draft:
    """The new chapter, while the student's cells are put into it: before, instead of or after its own."""

    def __init__(self, old: Edition, new: list[Cell]) -> None:
        self._old = old
        self._new = {cell["id"]: cell for cell in new}
        self._before: dict[str, list[Placed]] = defaultdict(list)
        self._instead: dict[str, Placed] = {}
        self._after: dict[str, list[Placed]] = defaultdict(list)

    def delete(self, cell_ids: set[str]) -> int:
        """Leave these cells out, and return how many of them the new chapter had."""
        present = cell_ids.intersection(self._new)
        for cell_id in present:
            del self._new[cell_id]
        return len(present)

    def lacks(self, cell: Cell, origin: str) -> bool:
        """Is this cell the student's work? It is not if either edition has the same text there."""
        if digest(cell) == self._old.get(origin):
            return False
        if origin in self._new:
            return digest(cell) != digest(self._new[origin])
        return True

    def place_changed(self, cell: Cell, position: int, origin: str) -> bool:
        """Put in a cell of the course that the student has changed. Return False if its place is gone."""
        if origin not in self._new:
            return False
        new_cell = self._new[origin]
        course_left_it_alone = digest(new_cell) == self._old.get(origin)
        if course_left_it_alone or _fills_blank(cell, new_cell):
            metadata = cell["metadata"] | new_cell["metadata"]
            self._instead[origin] = Placed(cell | {"id": origin, "metadata": metadata}, position)
        else:
            self._after[origin].append(_note(_BOTH_VERSIONS))
            self._after[origin].append(Placed(with_fresh_id(cell), position))
        return True

    def place_added(self, cell: Cell, position: int, origins: list[str]) -> bool:
        """Put in a cell that the student added. Return False if none of the course's cells is left.

        It goes below the nearest cell above it that the new chapter still has.
        """
        placed = Placed(with_fresh_id(cell), position)
        above = [origin for origin in origins[:position] if origin in self._new]
        below = [origin for origin in origins[position:] if origin in self._new]
        if above:
            self._after[above[-1]].append(placed)
        elif below:
            self._before[below[0]].append(placed)
        else:
            return False
        return True

    def cells(self) -> list[Placed]:
        cells = []
        for cell_id, new_cell in self._new.items():
            cells.extend(self._before[cell_id])
            cells.append(self._instead.get(cell_id, Placed(new_cell)))
            cells.extend(self._after[cell_id])
        return cells


def _origins(own: list[Cell], old: Edition, new: list[Cell]) -> list[str]:
    """The origin of each of the student's cells. No two cells get the same one."""
    # The copy may have a cell that only the new edition knows, such as one that was pasted in by hand.
    unclaimed = dict(old)
    for cell in new:
        unclaimed.setdefault(cell["id"], "")
    origins = []
    for cell in own:
        cell_id = cell.get("id", "")
        if cell_id in unclaimed:
            origins.append(cell_id)
            del unclaimed[cell_id]
        else:
            origins.append(_NO_ORIGIN)

    # Cutting and pasting renews an id, and some editors drop them all. The text or the exercise still tells.
    exercises = {cell["id"]: exercise_name(cell) for cell in new}
    for position, cell in enumerate(own):
        if origins[position] == _NO_ORIGIN:
            origins[position] = _origin_by_content(cell, unclaimed, exercises)
            unclaimed.pop(origins[position], None)
    return origins


def _origin_by_content(cell: Cell, unclaimed: Edition, exercises: dict[str, str]) -> str:
    """The first unclaimed cell that had the same text, or that checks the same exercise."""
    own_digest = digest(cell)
    own_exercise = exercise_name(cell)
    for cell_id, old_digest in unclaimed.items():
        if old_digest == own_digest:
            return cell_id
        if own_exercise and exercises.get(cell_id) == own_exercise:
            return cell_id
    return _NO_ORIGIN


def _fills_blank(cell: Cell, new_cell: Cell) -> bool:
    """Is `new_cell` a blank for the student to fill, and `cell` the same blank filled?"""
    exercise = exercise_name(new_cell)
    if exercise:
        return exercise_name(cell) == exercise
    return text_of(new_cell).startswith(_BLANK_FOR_A_PROOF)


def _last_heading(cells: list[Cell]) -> str:
    prose = "\n".join(text_of(cell) for cell in cells if cell["cell_type"] == "markdown")
    prose = re.sub(r"```.*?```", "", prose, flags=re.DOTALL)  # A comment in a code block looks like a heading.
    headings: list[str] = re.findall(r"^#+ (.+)", prose, re.MULTILINE)
    return headings[-1] if headings else "the top"


def _note(text: str) -> Placed:
    """A cell of prose that the update adds."""
    return Placed(with_fresh_id({"cell_type": "markdown", "metadata": {}, "source": text}))
