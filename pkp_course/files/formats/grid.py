"""Rows of cells, from a text or a worksheet, and how they become a draft."""

import re
from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import NamedTuple

from pkp_course.files.draft import Column, Draft, check_cell_count
from pkp_course.files.formats.asides import is_comment, read_aside
from pkp_course.files.numerals import count_numeric, looks_numeric

HEADER_SEARCH = 500  # How many filled rows may come before the header, and how many cells before a label.
# To tell what a long line is, it is enough to look at its start.
FEW_CELLS = 9
MANY_CELLS = 99

_RULE = re.compile(r"[-=:+|_* ]*")


class Line(NamedTuple):
    """A row with something in it. `number` counts the empty ones too."""

    number: int
    cells: list[str]

    def cell(self, column: int) -> str:
        """The text in a column, or "" past the end of the line."""
        return self.cells[column] if column < len(self.cells) else ""

    @property
    def filled(self) -> list[int]:
        """The columns whose cells are not blank."""
        return [column for column, cell in enumerate(self.cells) if cell.strip()]

    @property
    def first_column(self) -> int:
        """The column of the first cell that is not blank."""
        for column, cell in enumerate(self.cells):
            if cell.strip():
                return column
        return 0

    @property
    def first(self) -> str:
        """The text of the first cell that is not blank."""
        return self.cell(self.first_column).strip()

    @property
    def is_comment(self) -> bool:
        return is_comment(self.first)

    @property
    def is_rule(self) -> bool:
        """Is it only drawn, as "-----" or "|--:|--:|" are?"""
        return _RULE.fullmatch("".join(self.cells)) is not None


class Grid(NamedTuple):
    """The lines of a file, and the character that parts their cells. That is "" for a worksheet."""

    lines: Sequence[Line]
    delimiter: str

    @property
    def is_from_a_spreadsheet(self) -> bool:
        """A worksheet or a CSV with commas. Benchmark files are neither."""
        return self.delimiter in (",", "")

    def place(self, line: Line, column: int | None = None) -> str:
        """Where a line is. In a worksheet, the cell is named too."""
        if self.delimiter:
            return f"Line {line.number}"
        if column is None:
            return f"Row {line.number}"
        return f"Row {line.number} ({cell_name(line.number, column)})"

    def columns(self, rows: Sequence[Line], labels: Sequence[str] = ()) -> list[Column]:
        """All the cells of these rows, as columns. One that is wholly blank is left out."""
        longest_row = max((len(row.cells) for row in rows), default=0)
        width = max(len(labels), longest_row)
        check_cell_count(width * len(rows) // 2)  # Short rows are padded, so twice the limit is let through.

        columns = []
        for position in range(width):
            label = labels[position] if position < len(labels) else ""
            column = self._down(rows, label, position)
            if label.strip() or any(cell.strip() for cell in column.cells):
                columns.append(column)
        return columns

    def _down(self, rows: Sequence[Line], label: str, position: int) -> Column:
        """The column at this position, read down the rows."""

        def place(item: int) -> str:
            return self.place(rows[item], position)

        return Column(label, [row.cell(position) for row in rows], place)

    def across(self, row: Line, label: str, positions: Sequence[int]) -> Column:
        """The `Column` for a row of a sideways table, whose items are at these positions."""

        def place(item: int) -> str:
            if self.delimiter:
                return f"{self.place(row)}, item {item + 1}"
            return self.place(row, positions[item])

        return Column(label, [row.cell(position) for position in positions], place)

    def draft(self, columns: list[Column], used: Iterable[Line], beside: Sequence[Line] = ()) -> Draft:
        """Every line that was not `used` is read as an aside, as are the pieces of lines in `beside`."""
        draft = Draft(columns, is_table=True)
        if self.delimiter == ",":
            draft.usual_point = "."

        used_numbers = {line.number for line in used}
        left_over = []
        for line in self.lines:
            # A comment that ends a line of items has that line's number, but was not used.
            if line.number not in used_numbers or (len(line.cells) == 1 and line.is_comment):
                left_over.append(line)
        asides = [(self.place(line), line.cells) for line in (*left_over, *beside) if not line.is_rule]
        read_aside(draft, asides, self.delimiter)
        return draft


def with_names_joined(cells: list[str]) -> list[str]:
    """Where spaces part the cells, the words of an item's name are one cell."""
    numbers = count_numeric(cells)
    if numbers < 2 or numbers == len(cells):
        return cells
    joined: list[str] = []
    for is_numeric, run in groupby(cells, looks_numeric):
        if is_numeric:
            joined.extend(run)
        else:
            joined.append(" ".join(run))
    return joined


def cell_name(row: int, column: int) -> str:
    """A cell's name in a spreadsheet, as in "B2". Rows count from 1, and columns from 0."""
    from openpyxl.utils import get_column_letter  # It is slow to import, and only workbooks need it.

    return f"{get_column_letter(column + 1)}{row}"
