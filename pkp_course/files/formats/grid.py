"""Rows of cells, from a text or a worksheet, and how they become a draft."""

import re
from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import NamedTuple

from pkp_course.files.draft import Column, Draft, check_cell_count
from pkp_course.files.formats.asides import is_comment, read_aside
from pkp_course.files.numerals import looks_numeric

HEADER_SEARCH = 500  # How many filled rows may come before the header, and how many cells before a label.
_RULE = re.compile(r"[-=:+|_* ]*")


class Line(NamedTuple):
    """A row with something in it. `number` counts the empty ones too."""

    number: int
    cells: list[str]

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    @property
    def filled(self) -> list[int]:
        return [k for k, cell in enumerate(self.cells) if cell.strip()]

    @property
    def lead(self) -> int:
        return next((k for k, cell in enumerate(self.cells) if cell.strip()), 0)

    @property
    def first(self) -> str:
        return self.cell(self.lead).strip()

    @property
    def is_comment(self) -> bool:
        return is_comment(self.first)

    @property
    def is_rule(self) -> bool:
        return _RULE.fullmatch("".join(self.cells)) is not None


class Grid(NamedTuple):
    """`delimiter` is empty for a worksheet."""

    lines: Sequence[Line]
    delimiter: str

    def place(self, line: Line, column: int | None = None) -> str:
        if self.delimiter:
            return f"Line {line.number}"
        return f"Row {line.number}" + ("" if column is None else f" ({cell_name(line.number, column)})")

    def columns(self, rows: Sequence[Line], labels: Sequence[str] = ()) -> list[Column]:
        """All the cells of these rows, as columns."""
        width = max([len(labels), *(len(row.cells) for row in rows)])
        check_cell_count(width * len(rows) // 2)

        def column(k: int) -> Column:
            label = labels[k] if k < len(labels) else ""
            return Column(label, [row.cell(k) for row in rows], lambda j: self.place(rows[j], k))

        return [x for x in map(column, range(width)) if x.label.strip() or any(map(str.strip, x.cells))]

    def across(self, row: Line, label: str, positions: Sequence[int]) -> Column:
        """A row that has a cell for each item."""

        def place(j: int) -> str:
            return f"{self.place(row)}, item {j + 1}" if self.delimiter else self.place(row, positions[j])

        return Column(label, [row.cell(k) for k in positions], place)

    def draft(self, columns: list[Column], used: Iterable[Line], beside: Sequence[Line] = ()) -> Draft:
        """Every line that was not `used` is set aside, as are the pieces of lines in `beside`. So none is lost."""
        draft = Draft(columns, usual_point="." if self.delimiter == "," else "", is_table=True)
        numbers = {line.number for line in used}
        # A comment that ends a line of items has that line's number.
        left = (x for x in self.lines if x.number not in numbers or (len(x.cells) == 1 and x.is_comment))
        aside = [*left, *beside]
        read_aside(draft, [(self.place(line), line.cells) for line in aside if not line.is_rule], self.delimiter)
        return draft


def joined(cells: list[str]) -> list[str]:
    """Where spaces part the cells, the words of an item's name are one cell."""
    if not 2 <= sum(map(looks_numeric, cells)) < len(cells):
        return cells
    runs = ((is_numeric, list(run)) for is_numeric, run in groupby(cells, looks_numeric))
    return [cell for is_numeric, run in runs for cell in (run if is_numeric else [" ".join(run)])]


def cell_name(row: int, column: int) -> str:
    from openpyxl.utils import get_column_letter

    return f"{get_column_letter(column + 1)}{row}"
