"""Excel workbooks (.xlsx)."""

import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, NamedTuple

from pkp_course.files.draft import Draft, Parts, check_item_count
from pkp_course.files.formats.benchmarks import NO_ITEMS, read_rows
from pkp_course.files.formats.grid import HEADER_SEARCH, Grid, Line, cell_name
from pkp_course.files.formats.tables import has_labels, read_table
from pkp_course.files.numerals import Stored, Summed, Unstored, looks_numeric
from pkp_course.files.options import Options, picked
from pkp_course.files.wording import option, some
from pkp_teach.model.checks import quoted
from pkp_teach.model.errors import InstanceError, TooLargeError
from pkp_teach.model.limits import MAX_FILE_CELLS, MAX_FILE_LINES, MAX_UNPACKED_BYTES

_TOO_MANY_CELLS = (
    f"The workbook has more than {MAX_FILE_CELLS} cells or {MAX_FILE_LINES} rows. Remove what is not needed."
)


class _Sheet(NamedTuple):
    title: str
    is_visible: bool
    lines: list[Line]


def _inspect(data: bytes) -> tuple[bool, bool]:
    """Check sizes before openpyxl, which is slow, looks at cells. Are there formulas, and are their values stale?"""
    has_formulas = is_stale = False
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
            has_formulas |= re.search(rb"<(\w+:)?f[ >/]", part) is not None
            is_stale |= b'fullCalcOnLoad="1"' in part
    return has_formulas, is_stale


def _text(value: Any) -> str:
    if isinstance(value, bool) or not isinstance(value, int | float):
        return "" if value is None else str(value)
    # A spreadsheet keeps 15 digits. Longer numbers come out with E+ here, and are then refused as rounded.
    return Stored(f"{value:.15G}")


def _rows(data: bytes, values: bool) -> Iterator[tuple[Any, int, Any]]:
    """The sheet, number and cells of each row. openpyxl gives either the values or the formulas."""
    import openpyxl

    book, cells = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=values, keep_links=False), 0
    for sheet in book.worksheets:
        sheet.reset_dimensions()  # The declared size is often wrong.
        yield sheet, 0, ()
        for number, row in enumerate(sheet.iter_rows(), 1):
            cells += len(row)
            if cells > MAX_FILE_CELLS or number > MAX_FILE_LINES:
                raise TooLargeError(_TOO_MANY_CELLS)
            yield sheet, number, row


def _sheets(data: bytes) -> list[_Sheet]:
    has_formulas, is_stale = _inspect(data)
    formulas = {
        (sheet.title, number, k): cell.value if isinstance(cell.value, str) else "=…"
        for sheet, number, row in (_rows(data, values=False) if has_formulas else ())
        for k, cell in enumerate(row)
        if cell.data_type == "f"
    }
    sheets: list[_Sheet] = []
    computed: list[tuple[list[str], int, str]] = []
    for sheet, number, row in _rows(data, values=True):
        if number == 0:
            sheets.append(_Sheet(sheet.title, sheet.sheet_state == "visible", []))
        texts = [_text(cell.value) for cell in row]
        for k, cell in enumerate(row if formulas else ()):
            if formula := formulas.get((sheet.title, number, k)):
                computed.append((texts, k, formula))
                if cell.value is None and cell.data_type != "str":
                    texts[k] = Unstored(formula)
                elif isinstance(texts[k], Stored) and re.match(r"=(SUM\w*|PRODUCT|SUBTOTAL)\(.*:", formula, re.I):
                    texts[k] = Summed(texts[k])
        if "".join(texts).strip():
            sheets[-1].lines.append(Line(number, texts))
    # Some libraries store 0 for every formula, and ask the spreadsheet to work them out on opening.
    if is_stale and all(texts[k] == "0" for texts, k, _ in computed):
        for texts, k, formula in computed:
            texts[k] = Unstored(formula)
    return sheets


def read_workbook(data: bytes, options: Options) -> Parts:
    try:
        with warnings.catch_warnings(action="ignore"):  # They are about styles and extensions.
            sheets = _sheets(data)
    except (InstanceError, TooLargeError):
        raise
    except Exception as error:  # A damaged archive fails in many ways, in three libraries.
        raise InstanceError("The file is not a readable .xlsx workbook. Save it again as .xlsx or CSV.") from error
    notes = []
    if options.sheet is None:
        numeric = [x for x in sheets if any(looks_numeric(cell) for line in x.lines for cell in line.cells)]
        sheet = _only_one(sheets, numeric)
        if others := [quoted(other.title, 40) for other in numeric if other is not sheet]:
            notes.append(f"Only the sheet {quoted(sheet.title, 40)} was read, and not the numbers in {some(others)}.")
    else:
        sheet = sheets[picked([sheet.title for sheet in sheets], options.sheet, "sheet")]
    cells = ((line.number, k, cell) for line in sheet.lines for k, cell in enumerate(line.cells))
    if unstored := [cell_name(number, k) for number, k, cell in cells if isinstance(cell, Unstored)]:
        notes.append(
            f"The workbook stores no value for the formulas in {some(unstored)}, so they were not used. "
            "To store them, open it in a spreadsheet and save it."
        )
    grid = Grid(sheet.lines, "")
    parts = read_table(grid) or read_rows(grid, options)
    return [(name, partial(_with_notes, draft, notes)) for name, draft in parts]


def _only_one(sheets: list[_Sheet], numeric: list[_Sheet]) -> _Sheet:
    labelled = [sheet for sheet in sheets if sheet.is_visible and has_labels(sheet.lines)]
    found = labelled or [sheet for sheet in numeric if sheet.is_visible] or numeric
    if len(found) > 1:
        raise InstanceError(
            f"The sheets {some([quoted(sheet.title, 40) for sheet in found])} could each hold the items. "
            f"Choose one, as in {option('sheet', found[0].title[:40])}."
        )
    if not found:
        raise InstanceError(NO_ITEMS)
    return found[0]


def _with_notes(drafted: Callable[[], Draft], notes: list[str]) -> Draft:
    draft = drafted()
    draft.notes += notes
    return draft
