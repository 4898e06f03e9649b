"""Excel workbooks (.xlsx)."""

import io
import re
import warnings
import zipfile
from typing import Any

from ..model.checks import quoted
from ..model.errors import InstanceError, TooLargeError
from ..model.limits import MAX_FILE_CELLS, MAX_FILE_LINES, MAX_UNPACKED_BYTES
from .draft import Draft, check_item_count
from .grid import HEADER_SEARCH, NO_HEADER, Grid, Line, has_table
from .numerals import Stored

_TOO_MANY_CELLS = (
    f"The workbook has more than {MAX_FILE_CELLS} cells or {MAX_FILE_LINES} rows. Remove what is not needed."
)


def _check_archive(data: bytes) -> None:
    """Look at sizes before openpyxl, which is slow, looks at cells."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(entry.file_size for entry in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise TooLargeError(
                f"The workbook unpacks to over {MAX_UNPACKED_BYTES // 10**6} MB, the limit. Save it as CSV."
            )
        for entry in archive.infolist():
            with archive.open(entry) as file:
                part = file.read(entry.file_size)
            if b"<!ENTITY" in part.replace(b"\0", b""):  # No spreadsheet writes these, and they can expand without end.
                raise InstanceError("The workbook declares XML entities. Open it in a spreadsheet and save it again.")
            check_item_count(len(re.findall(rb"</(?:v|is)></c></row>", part)) - HEADER_SEARCH)
            if part.count(b"<c ") > MAX_FILE_CELLS:
                raise TooLargeError(_TOO_MANY_CELLS)


def _text(value: Any) -> str:
    if isinstance(value, bool) or not isinstance(value, int | float):
        return "" if value is None else str(value)
    # A spreadsheet keeps 15 digits. Longer numbers come out with E+ here, and are then refused as rounded.
    return Stored(f"{value:.15G}")


def _sheets(data: bytes) -> dict[str, list[Line]]:
    import openpyxl

    book, cells = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False), 0
    sheets: dict[str, list[Line]] = {}
    for sheet in (sheet for sheet in book.worksheets if sheet.sheet_state == "visible"):
        sheet.reset_dimensions()  # The declared size is often wrong.
        lines = sheets[sheet.title] = []
        for number, row in enumerate(sheet.iter_rows(values_only=True), 1):
            cells += len(row)
            if cells > MAX_FILE_CELLS or number > MAX_FILE_LINES:
                raise TooLargeError(_TOO_MANY_CELLS)
            if "".join(texts := [_text(value) for value in row]).strip():
                lines.append(Line(number, texts))
    return sheets


def read_workbook(data: bytes) -> Draft:
    try:
        with warnings.catch_warnings(action="ignore"):  # They are about styles and extensions.
            _check_archive(data)
            sheets = _sheets(data)
    except (InstanceError, TooLargeError):
        raise
    except Exception as error:  # A damaged archive fails in many ways, in three libraries.
        raise InstanceError("The file is not a readable .xlsx workbook. Save it again as .xlsx or CSV.") from error
    tables = [title for title, lines in sheets.items() if has_table(lines)]
    if len(tables) > 1:
        raise InstanceError(f"Sheets {quoted(tables[0])} and {quoted(tables[1])} both hold items. Hide or delete one.")
    if not tables:
        raise InstanceError(NO_HEADER)
    return Grid(sheets[tables[0]], "", "Row").draft()
