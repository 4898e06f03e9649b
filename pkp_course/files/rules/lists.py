"""One cell such as 60,100,120, which is a list or a number."""

import re

from pkp_course.files.draft import Column, Draft
from pkp_course.files.labels import CAPACITY_ROLES
from pkp_course.files.numerals import Number, Stored, is_number, rough_value, small_integer, value_or_zero

_SEMICOLON_OR_BARE_SPACE = re.compile(r";|[^,\s] +[^,\s]")
_COMMA_AND_SPACE = re.compile(r",\s")
_LEADING_ZERO = re.compile(r"(?<!\d)0\d")


def split_lists(draft: Draft, profits: Column, weights: Column, capacity: Number | None) -> None:
    """Where there seems to be one item only, split its cells if the rest of the file says that they are lists."""
    one_cell_columns = [column for column in (profits, weights) if _is_one_text(column)]
    splittable = [column for column in one_cell_columns if _length_as_list(column) > 1]
    if not splittable:
        return

    if all(is_number(column.cells[0]) for column in one_cell_columns):
        n = _length_as_list(profits)
        are_lists = n == _length_as_list(weights) and _says_lists(draft, one_cell_columns, n, capacity)
        if not are_lists:
            [numeral] = splittable[0].numerals()
            draft.notes.append(f"{numeral.described('was read as one number')}. For a list, write “profits = [6, 5]”.")
            return
    _split_columns(draft)


def _is_one_text(column: Column) -> bool:
    """Whether the column is a single cell of text, which may contain a whole list."""
    return len(column.cells) == 1 and not isinstance(column.cells[0], Stored)


def _length_as_list(column: Column) -> int:
    if _is_one_text(column):
        return len(_entries(column.cells[0]))
    return len(column.cells)


def _entries(text: str) -> list[str]:
    """Where spaces or semicolons part the entries, a comma between digits belongs to a number."""
    text = text.strip(" \n,;[]{}()")
    one_line = " ".join(text.split())
    if _SEMICOLON_OR_BARE_SPACE.search(text) and not _COMMA_AND_SPACE.search(text):
        return re.split(r"\s*;\s*|\s+", one_line)
    return re.split(r"\s*[,;]\s*|\s+", one_line)


def _says_lists(draft: Draft, one_cell_columns: list[Column], n: int, capacity: Number | None) -> bool:
    """Does anything in the file say that these cells are lists of n numbers?"""
    if any(_LEADING_ZERO.search(column.cells[0]) for column in one_cell_columns):
        return False  # 1,000 is no list.
    if len(one_cell_columns) == 1:
        return True  # The other column is a real list.
    if any(_is_plural(column.label) for column in one_cell_columns):
        return True
    if any(small_integer(count.text) == n for count in draft.singles_with("count")):
        return True

    # As one number, the weight might not even fit.
    stated = draft.singles_with(*CAPACITY_ROLES)
    if capacity is None and stated:
        capacity = rough_value(stated[0].text)
    _, weights = one_cell_columns
    return capacity is not None and value_or_zero(weights.cells[0]) > capacity


def _is_plural(label: str) -> bool:
    return label.rstrip(" :=").lower().endswith("s")


def _split_columns(draft: Draft) -> None:
    for column in draft.columns:
        if len(column.cells) == 1 and column.role in ("profit", "weight", "name"):
            _split(column)


def _split(column: Column) -> None:
    """Replace the column's single cell by the entries of the list in it."""
    place_of_cell = column.place(0)

    def place_of_entry(position: int) -> str:
        return f"{place_of_cell}, entry {position + 1}"

    column.cells = _entries(column.cells[0])
    column.place = place_of_entry
