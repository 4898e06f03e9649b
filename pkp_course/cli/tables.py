"""Print rows of text: as a table for the console, or as CSV for a spreadsheet."""

import csv
import io
import sys

from pkp_course.cli.console import printable
from pkp_course.files.labels import as_text_cell

Rows = list[list[str]]

_BYTE_ORDER_MARK = "\ufeff"  # It tells Excel that the file is UTF-8.


def print_table(rows: Rows, text_column: int, gap: str) -> None:
    """Line up the columns, with `gap` between them. The `text_column` is set left, and the others right."""
    rows = [_printable_row(row) for row in rows]
    widths = []
    for column in zip(*rows, strict=True):
        widths.append(max(len(cell) for cell in column))

    for row in rows:
        cells = [cell.rjust(width) for cell, width in zip(row, widths, strict=True)]
        cells[text_column] = row[text_column].ljust(widths[text_column])
        print(gap.join(cells).rstrip())


def _printable_row(row: list[str]) -> list[str]:
    return [printable(cell) for cell in row]


def print_csv(rows: Rows) -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", newline="")
    sys.stdout.write(_BYTE_ORDER_MARK)
    writer = csv.writer(sys.stdout, quoting=csv.QUOTE_ALL)
    for row in rows:
        writer.writerow([as_text_cell(printable(cell)) for cell in row])
