"""Carry a reader's work from their copy of a chapter into a newer edition of it."""

import hashlib
import re
import secrets
from collections import defaultdict
from dataclasses import dataclass
from typing import Any

Cell = dict[str, Any]
Edition = dict[str, str]
"""The digest of each cell as the course wrote it, by the cell's id. It tells the course's text from the reader's."""

_BESIDE = "*The course has changed the cell above. Your version of it follows.*"
_AT_THE_END = "## Kept from your earlier copy\n\nThe new chapter has no place for these cells of yours."


def text_of(cell: Cell) -> str:
    return "".join(cell["source"]).replace("\r\n", "\n").strip()


def digest(cell: Cell) -> str:
    """Of the text alone, since running and saving a chapter is no edit."""
    return hashlib.sha256(text_of(cell).encode(errors="surrogatepass")).hexdigest()[:12]


def mark_of(cells: list[Cell]) -> str:
    """An edition as one line, which keeps its order in any editor."""
    return " ".join(f"{cell['id']}:{digest(cell)}" for cell in cells)


def edition_of(mark: str) -> Edition:
    return dict(re.findall(r"(\S+):(\S+)", mark))


def is_untouched(cells: list[Cell], edition: Edition) -> bool:
    """Shift-Enter on the last cell adds an empty one, which is no work either."""
    return [digest(cell) for cell in cells if text_of(cell)] == list(edition.values())


@dataclass
class Merged:
    cells: list[Cell]
    in_place: int
    at_the_end: list[str]
    """A name for each cell that found no place."""


def merge(own: list[Cell], old: Edition, new: list[Cell]) -> Merged:
    """`own` began as the edition `old`. The result is `new`, with every cell that the reader wrote or changed."""
    own = [cell for cell in own if text_of(cell)]
    origins = _origins(own, old, new)
    places = {cell["id"]: cell for cell in new}
    instead: dict[str, Cell] = {}
    before: dict[str, list[Cell]] = defaultdict(list)
    after: dict[str, list[Cell]] = defaultdict(list)
    homeless: list[tuple[str, Cell]] = []
    in_place = 0

    for k, (cell, origin) in enumerate(zip(own, origins, strict=True)):
        place = places.get(origin)
        if digest(cell) == old.get(origin) or (place and digest(cell) == digest(place)):
            continue
        previous = next(filter(None, reversed(origins[:k])), "")
        following = next(filter(None, origins[k + 1 :]), "")
        if place and (digest(place) == old.get(origin) or _answers(cell, place)):
            instead[origin] = cell | {"id": origin, "metadata": cell["metadata"] | place["metadata"]}
        elif place:
            after[origin] += [_note(_BESIDE), _added(cell)]
        elif not origin and previous in places:
            after[previous].append(_added(cell))
        elif not origin and following in places:
            before[following].append(_added(cell))
        else:
            homeless.append((_heading_above(own[:k]), cell))
            continue
        in_place += 1

    cells = [x for key, cell in places.items() for x in (*before[key], instead.get(key, cell), *after[key])]
    cells += [_note(_AT_THE_END)] if homeless else []
    for heading, cell in homeless:
        cells += [_note(f"*From “{heading}”:*"), _added(cell)]
    names = [f"“{text_of(cell).splitlines()[0][:50]}”, from “{heading}”" for heading, cell in homeless]
    return Merged(cells, in_place, names)


def _origins(own: list[Cell], old: Edition, new: list[Cell]) -> list[str]:
    """For each cell, the id of the course's cell that it began as, or "" if the reader added it."""
    unclaimed = dict(old)
    origins = [cell["id"] if unclaimed.pop(cell.get("id", ""), None) else "" for cell in own]
    # Cutting and pasting renews an id, and some editors drop them all. The text or the exercise still tells.
    exercises = {cell["id"]: _exercise(cell) for cell in new if _exercise(cell)}
    for k, cell in enumerate(own):
        if not origins[k]:
            alike = (key for key in unclaimed if old[key] == digest(cell) or exercises.get(key) == _exercise(cell))
            origins[k] = next(alike, "")
            unclaimed.pop(origins[k], None)
    return origins


def _exercise(cell: Cell) -> str:
    call = re.search(r"""course\.check\(\s*["'](\w+)""", text_of(cell))
    return call[1] if call and cell["cell_type"] == "code" else ""


def _answers(cell: Cell, place: Cell) -> bool:
    """Is `place` a blank for the reader to fill, and `cell` the same blank filled?"""
    if _exercise(place):
        return _exercise(cell) == _exercise(place)
    return text_of(place).startswith("*Your ")


def _heading_above(cells: list[Cell]) -> str:
    prose = "\n".join(text_of(cell) for cell in cells if cell["cell_type"] == "markdown")
    headings: list[str] = re.findall(r"^#+ (.+)", re.sub(r"(?s)```.*?```", "", prose), re.MULTILINE)
    return headings[-1] if headings else "the top"


def _added(cell: Cell) -> Cell:
    """With an id of its own, so that the next update knows it for the reader's."""
    return cell | {"id": secrets.token_hex(8)}


def _note(text: str) -> Cell:
    return _added({"cell_type": "markdown", "metadata": {}, "source": text})
