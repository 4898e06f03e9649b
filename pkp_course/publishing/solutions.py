"""Take the solutions out of a chapter, for a class that gets the exercises as homework.

The chapters show what a solution is in two ways, and a lecturer's own notebooks can do the same:

- A cell with the tag `solution` gives an answer. Of such a cell, only the hints stay.
- In any other Markdown cell, a fold (`<details>`) gives an answer if its title begins with "Solution".
"""

import re
from collections.abc import Iterator
from typing import NamedTuple
from urllib.parse import unquote

from pkp_course.publishing.editions import Cell, text_of

_TAG = "solution"
_FOLD_TAG = re.compile(r"<(?P<closes>/?)details\b[^>]*>", re.IGNORECASE)
_TITLE = re.compile(r"<summary\b[^>]*>(.*?)</summary>", re.IGNORECASE | re.DOTALL)
_HTML_TAG = re.compile(r"<[^>]*>")


class _Fold(NamedTuple):
    """A fold: its whole text, its first word in lower case, and the text between its outer tags."""

    text: str
    first_word: str
    inside: str


def without_solutions(cells: list[Cell]) -> list[Cell]:
    """The cells, less every solution. A cell of which nothing remains is left out.

    The given cells are not changed. They may be plain dictionaries or nbformat's nodes.
    """
    kept = []
    for cell in cells:
        text = text_of(cell)
        rest = _text_without_solutions(cell)
        if rest == text:
            kept.append(cell)
        elif rest:
            kept.append(_with_text(cell, rest))
    return kept


def without_folds(text: str) -> str:
    """Markdown without any of its folds, whatever their titles."""
    for fold in _folds(text):
        text = text.replace(fold.text, "")
    return text


def _text_without_solutions(cell: Cell) -> str:
    text = text_of(cell)
    is_tagged = _TAG in cell.get("metadata", {}).get("tags", [])
    if cell["cell_type"] != "markdown":
        return "" if is_tagged else text
    if is_tagged:
        hints = [fold.text for fold in _folds(text) if fold.first_word in ("hint", "hints")]
        text = "\n\n".join(hints)
    return _without_solution_folds(text).strip()


def _without_solution_folds(text: str) -> str:
    for fold in _folds(text):
        if fold.first_word in ("solution", "solutions"):
            text = text.replace(fold.text, "")
        elif fold.inside:
            text = text.replace(fold.inside, _without_solution_folds(fold.inside))
    return text


def _folds(text: str) -> Iterator[_Fold]:
    """The outermost folds. One that is never closed runs to the end, as it does in a browser."""
    depth = 0
    start = 0
    inside_start = 0
    for tag in _FOLD_TAG.finditer(text):
        if not tag["closes"]:
            if depth == 0:
                start, inside_start = tag.span()
            depth += 1
        elif depth > 0:
            depth -= 1
            if depth == 0:
                yield _fold(text[start : tag.end()], text[inside_start : tag.start()])
    if depth > 0:
        yield _fold(text[start:], text[inside_start:])


def _fold(text: str, inside: str) -> _Fold:
    title = _TITLE.search(inside)
    if title is None:
        return _Fold(text, "", inside)
    words = re.findall(r"\w+", _HTML_TAG.sub("", title[1]).lower())
    return _Fold(text, words[0] if words else "", inside)


def _with_text(cell: Cell, text: str) -> Cell:
    """A copy of a Markdown cell, of the same class, with this text and only the images that it shows."""
    copy = type(cell)(cell)
    copy["source"] = text
    if "attachments" in cell:
        copy["attachments"] = {name: image for name, image in cell["attachments"].items() if _shows(text, name)}
    return copy


def _shows(text: str, attachment: str) -> bool:
    return f"attachment:{attachment}" in unquote(text)
