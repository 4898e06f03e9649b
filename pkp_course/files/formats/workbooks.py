"""Excel workbooks (.xlsx)."""

import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, NamedTuple

from pkp_course.files.draft import Draft, Part, check_item_count
from pkp_course.files.formats.benchmarks import read_rows
from pkp_course.files.formats.grid import HEADER_SEARCH, Grid, Line, cell_name
from pkp_course.files.formats.tables import has_labels, read_table
from pkp_course.files.numerals import FLOAT_DIGITS, Stored, Summed, Unstored, looks_numeric
from pkp_course.files.options import Options, position_of
from pkp_course.files.wording import NO_ITEMS, listed, option
from pkp_teach.model.checks import quoted
from pkp_teach.model.errors import InstanceError, TooLargeError
from pkp_teach.model.limits import MAX_FILE_CELLS, MAX_FILE_LINES, MAX_UNPACKED_BYTES

_TOO_MANY_CELLS = (
    f"The workbook has more than {MAX_FILE_CELLS} cells or {MAX_FILE_LINES} rows. Remove what is not needed."
)
_TITLE_LENGTH = 40  # A message shows so many characters of a sheet's title.
_SUM_OF_A_RANGE = re.compile(r"= ( SUM\w* | PRODUCT | SUBTOTAL ) \( .* :", re.IGNORECASE | re.VERBOSE)

# What is looked for in the XML files of which a workbook is made.
_END_OF_A_FILLED_ROW = re.compile(rb"</(?:v|is)></c></row>")
_FORMULA_TAG = re.compile(rb"<(\w+:)?f[ >/]")
_CELL_TAG = b"<c "
_ASKS_TO_RECALCULATE = b'fullCalcOnLoad="1"'

_Address = tuple[str, int, int]  # The title of a sheet, a row's number, and a column.


class _Sheet(NamedTuple):
    title: str
    is_visible: bool
    lines: list[Line]

    @property
    def quoted_title(self) -> str:
        return quoted(self.title, _TITLE_LENGTH)

    def has_numbers(self) -> bool:
        return any(any(map(looks_numeric, line.cells)) for line in self.lines)


class _FormulaCell(NamedTuple):
    """A formula, with the line and the column in which its value stands."""

    formula: str
    line: Line
    column: int


def read_workbook(data: bytes, options: Options) -> list[Part]:
    """The instances on one sheet of a workbook."""
    sheets = _open_sheets(data)
    notes: list[str] = []
    if options.sheet is None:
        sheet = _sheet_with_the_items(sheets, notes)
    else:
        titles = [sheet.title for sheet in sheets]
        sheet = sheets[position_of(options.sheet, titles, "sheet")]
    _note_unstored_formulas(sheet, notes)

    grid = Grid(sheet.lines, delimiter="")
    parts = read_table(grid)
    if not parts:
        parts = read_rows(grid, options)
    return [Part(part.name, partial(_draft_with_notes, part.make_draft, notes)) for part in parts]


def visible_sheets(data: bytes) -> list[list[Line]]:
    """The lines of each sheet that is not hidden."""
    return [sheet.lines for sheet in _open_sheets(data) if sheet.is_visible]


def _open_sheets(data: bytes) -> list[_Sheet]:
    try:
        with warnings.catch_warnings(action="ignore"):  # They are about styles and extensions.
            return _read_sheets(data)
    except (InstanceError, TooLargeError):
        raise
    except Exception as error:  # A damaged archive fails in many ways, in three libraries.
        raise InstanceError("The file is not a readable .xlsx workbook. Save it again as .xlsx or CSV.") from error


def _draft_with_notes(make_draft: Callable[[], Draft], notes: list[str]) -> Draft:
    draft = make_draft()
    draft.notes += notes
    return draft


def _sheet_with_the_items(sheets: list[_Sheet], notes: list[str]) -> _Sheet:
    with_numbers = [sheet for sheet in sheets if sheet.has_numbers()]
    candidates = _likeliest_sheets(sheets, with_numbers)
    if not candidates:
        raise InstanceError(NO_ITEMS)
    chosen = candidates[0]
    if len(candidates) > 1:
        titles = listed([sheet.quoted_title for sheet in candidates])
        example = option("sheet", chosen.title[:_TITLE_LENGTH])
        raise InstanceError(f"The sheets {titles} could each hold the items. Choose one, as in {example}.")
    others = [sheet.quoted_title for sheet in with_numbers if sheet is not chosen]
    if others:
        notes.append(f"Only the sheet {chosen.quoted_title} was read, and not the numbers in {listed(others)}.")
    return chosen


def _likeliest_sheets(sheets: list[_Sheet], with_numbers: list[_Sheet]) -> list[_Sheet]:
    """The visible sheets with labels, or else the visible ones with numbers, or else the hidden ones."""
    with_labels = [sheet for sheet in sheets if sheet.is_visible and has_labels(sheet.lines)]
    if with_labels:
        return with_labels
    visible = [sheet for sheet in with_numbers if sheet.is_visible]
    if visible:
        return visible
    return with_numbers


def _note_unstored_formulas(sheet: _Sheet, notes: list[str]) -> None:
    """Warn of the formulas for which the workbook stores no value."""
    names = []
    for line in sheet.lines:
        for column, cell in enumerate(line.cells):
            if isinstance(cell, Unstored):
                names.append(cell_name(line.number, column))
    if names:
        notes.append(
            f"The workbook stores no value for the formulas in {listed(names)}, so they were not used. "
            "To store them, open it in a spreadsheet and save it."
        )


def _read_sheets(data: bytes) -> list[_Sheet]:
    """Every sheet, with its cells as text."""
    has_formulas, asks_to_recalculate = _inspect_archive(data)
    formulas = _read_formulas(data) if has_formulas else {}

    workbook = _Workbook(data, values=True)
    sheets = []
    formula_cells: list[_FormulaCell] = []
    for worksheet in workbook.worksheets:
        lines = []
        for number, row in workbook.rows(worksheet):
            line = Line(number, [_text(cell.value) for cell in row])
            if formulas:
                formula_cells += _mark_formulas(line, row, worksheet.title, formulas)
            if "".join(line.cells).strip():
                lines.append(line)
        sheets.append(_Sheet(worksheet.title, worksheet.sheet_state == "visible", lines))

    # Some libraries store 0 for every formula, and ask the spreadsheet to work them out on opening.
    if asks_to_recalculate and all(cell.line.cells[cell.column] == "0" for cell in formula_cells):
        for cell in formula_cells:
            cell.line.cells[cell.column] = Unstored(cell.formula)
    return sheets


def _inspect_archive(data: bytes) -> tuple[bool, bool]:
    """Check the sizes before openpyxl, which is slow, looks at cells.

    Returns whether there are formulas, and whether the workbook asks to have them worked out again.
    """
    has_formulas = False
    asks_to_recalculate = False
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        unpacked_bytes = sum(entry.file_size for entry in archive.infolist())
        if unpacked_bytes > MAX_UNPACKED_BYTES:
            megabytes = MAX_UNPACKED_BYTES // 10**6
            raise TooLargeError(f"The workbook unpacks to over {megabytes} MB, the limit. Save it as CSV.")
        for entry in archive.infolist():
            with archive.open(entry) as file:
                xml = file.read(entry.file_size)
            _check_xml(xml)
            if _FORMULA_TAG.search(xml):
                has_formulas = True
            if _ASKS_TO_RECALCULATE in xml:
                asks_to_recalculate = True
    return has_formulas, asks_to_recalculate


def _check_xml(xml: bytes) -> None:
    """Refuse a part of a workbook that declares XML entities or has too many cells."""
    # No spreadsheet writes entities, and they can expand without end. In UTF-16, zeros would hide them.
    if b"<!ENTITY" in xml.replace(b"\0", b""):
        raise InstanceError("The workbook declares XML entities. Open it in a spreadsheet and save it again.")
    filled_rows = len(_END_OF_A_FILLED_ROW.findall(xml))
    check_item_count(filled_rows - HEADER_SEARCH)
    if xml.count(_CELL_TAG) > MAX_FILE_CELLS:
        raise TooLargeError(_TOO_MANY_CELLS)


class _Workbook:
    """One pass through a workbook, within the limits. openpyxl gives either the values or the formulas."""

    def __init__(self, data: bytes, values: bool) -> None:
        import openpyxl  # It is slow to import, and only workbooks need it.

        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=values, keep_links=False)
        self.worksheets = book.worksheets
        self._cells_read = 0

    def rows(self, worksheet: Any) -> Iterator[tuple[int, Any]]:
        """The number and the cells of each row."""
        worksheet.reset_dimensions()  # The declared size is often wrong.
        for number, row in enumerate(worksheet.iter_rows(), 1):
            self._cells_read += len(row)
            if self._cells_read > MAX_FILE_CELLS or number > MAX_FILE_LINES:
                raise TooLargeError(_TOO_MANY_CELLS)
            yield number, row


def _read_formulas(data: bytes) -> dict[_Address, str]:
    workbook = _Workbook(data, values=False)
    formulas = {}
    for worksheet in workbook.worksheets:
        for number, row in workbook.rows(worksheet):
            for column, cell in enumerate(row):
                if cell.data_type == "f":
                    # An array formula comes as an object, and not as text.
                    formulas[worksheet.title, number, column] = cell.value if isinstance(cell.value, str) else "=…"
    return formulas


def _mark_formulas(line: Line, row: Any, title: str, formulas: dict[_Address, str]) -> list[_FormulaCell]:
    """Mark the line's sums, and its formulas that have no value. Return all its formulas."""
    found = []
    for column, cell in enumerate(row):
        formula = formulas.get((title, line.number, column))
        if not formula:
            continue
        found.append(_FormulaCell(formula, line, column))
        text = line.cells[column]
        if cell.value is None and cell.data_type != "str":  # An empty text is a value too.
            line.cells[column] = Unstored(formula)
        elif isinstance(text, Stored) and _SUM_OF_A_RANGE.match(formula):
            line.cells[column] = Summed(text)
    return found


def _text(value: Any) -> str:
    """The value of a cell, as text."""
    if value is None:
        return ""
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value)
    # A number that is longer than a spreadsheet keeps comes out with E+ here, and is then refused as rounded.
    return Stored(f"{value:.{FLOAT_DIGITS}G}")
