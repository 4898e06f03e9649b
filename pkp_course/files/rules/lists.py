"""One cell such as 60,100,120, which is a list or a number."""

import re

from pkp_course.files.draft import Column, Draft
from pkp_course.files.numerals import Number, Stored, is_number, rough_value, small_integer


def entries(text: str) -> list[str]:
    """Where spaces or semicolons part the entries, a comma between digits belongs to a number."""
    text = text.strip(" \n,;[]{}()")
    inner_commas = re.search(r";|[^,\s] +[^,\s]", text) and not re.search(r",\s", text)
    return re.split(r"\s*;\s*|\s+" if inner_commas else r"\s*[,;]\s*|\s+", " ".join(text.split()))


def split_lists(draft: Draft, profits: Column, weights: Column, capacity: Number | None) -> None:
    """With one item only, its cells are lists if the rest of the file says so."""
    single = [x for x in (profits, weights) if len(x.cells) == 1 and not isinstance(x.cells[0], Stored)]
    if not any(len(entries(column.cells[0])) > 1 for column in single):
        return
    lengths = {len(entries(x.cells[0])) if x in single else len(x.cells) for x in (profits, weights)}
    is_ambiguous = all(is_number(column.cells[0]) for column in single)
    if is_ambiguous and (len(lengths) > 1 or not _says_lists(draft, single, max(lengths), capacity)):
        [numeral] = next(column for column in single if len(entries(column.cells[0])) > 1).numerals()
        draft.notes.append(f"{numeral.refused('was read as one number')}. For a list, write “profits = [6, 5]”.")
        return
    for column in draft.columns:
        if len(column.cells) == 1 and column.role in ("profit", "weight", "name"):
            _split(column)


def _split(column: Column) -> None:
    place = column.place(0)
    column.cells, column.place = entries(column.cells[0]), lambda j: f"{place}, entry {j + 1}"


def _says_lists(draft: Draft, single: list[Column], n: int, capacity: Number | None) -> bool:
    """A plural label does, or a count, or a real list beside it, or a capacity that the one number would exceed."""
    if any(re.search(r"(?<!\d)0\d", column.cells[0]) for column in single):
        return False  # 1,000 is no list.
    if capacity is None:
        capacity = next((rough_value(x.text) for x in draft.singles if x.role in ("capacity", "limit")), None)
    return (
        len(single) == 1
        or any(column.label.rstrip(" :=").lower().endswith("s") for column in single)
        or any(x.role == "count" and small_integer(x.text) == n for x in draft.singles)
        or (capacity is not None and (rough_value(single[1].cells[0]) or 0) > capacity)
    )
