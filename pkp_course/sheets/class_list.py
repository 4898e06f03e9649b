"""Read the students of a class: one name on each line, or a table as a learning platform exports it."""

import csv
import io
import re
import unicodedata
from collections import defaultdict
from pathlib import Path
from typing import NamedTuple

from pkp_course.files.decoding import LEGACY_ENCODING, decode
from pkp_course.files.formats.grid import Line
from pkp_course.files.formats.workbooks import visible_sheets
from pkp_course.files.instances import contents
from pkp_teach.model.checks import quoted
from pkp_teach.model.digits import listed
from pkp_teach.model.errors import InstanceError, TooLargeError
from pkp_teach.model.limits import MAX_FILE_BYTES, MAX_STUDENT_NAME_LENGTH, MAX_STUDENTS

# Headings of columns, in lower case and with only their letters and digits.
# In each list, the first one that the table has is used.
_FULL_NAME = ("fullname", "studentname", "student", "name", "names", "students", "displayname", "sortablename")
_FIRST_NAME = ("firstname", "givenname", "forename", "first", "vorname", "prénom", "nombre")
_LAST_NAME = ("lastname", "surname", "familyname", "last", "nachname", "nom", "apellidos", "name")
_IDENTIFIER = (
    *("sisuserid", "idnumber", "studentid", "orgdefinedid", "studentnumber", "matrikelnummer", "id"),
    *("username", "sisloginid", "emailaddress", "email"),
)

_TABLE_SUFFIXES = (".csv", ".tsv", ".xls")  # Blackboard's .xls is text with tabs.
_DELIMITERS = ",;\t"
_ZIP_SIGNATURE = b"PK\x03\x04"
_OLD_EXCEL_SIGNATURE = b"\xd0\xcf\x11\xe0"
_LINES_ABOVE_THE_HEADER = 20  # A title may come first.
_NO_STUDENTS = ("points possible", "total", "average", "overall average")  # Rows that exports and spreadsheets add.


class Student(NamedTuple):
    """`identifier` is "" if the list gives none. `copy` counts from 1 among students who are alike in both."""

    name: str
    identifier: str = ""
    copy: int = 1

    @property
    def label(self) -> str:
        """The student as their sheet names them."""
        label = self.name
        if self.identifier:
            label += f" ({self.identifier})"
        if self.copy > 1:
            label += f" [{self.copy}]"
        return label


class ClassList(NamedTuple):
    students: list[Student]
    warnings: list[str]


class _Entry(NamedTuple):
    line: int
    name: str
    identifier: str = ""


class _Columns(NamedTuple):
    """The columns that together give the name, and those that may give an identifier, the best first."""

    name: list[int]
    identifiers: list[int]


def read_class_list(path: Path) -> ClassList:
    """The students in the order of the file, and what the lecturer should know about them."""
    data = contents(path)
    if len(data) > MAX_FILE_BYTES:
        raise TooLargeError(f"{path} is larger than {MAX_FILE_BYTES // 10**6} MB, the limit. Keep only the names.")
    if data.startswith(_OLD_EXCEL_SIGNATURE):
        raise InstanceError(f"{path} is an old or a protected Excel file. Save it as .xlsx or .csv.")

    warnings: list[str] = []
    if data.startswith(_ZIP_SIGNATURE):
        entries = _from_table(visible_sheets(data), warnings)
    else:
        entries = _from_text(data, path.suffix.lower() in _TABLE_SUFFIXES, warnings)
    _check_limits(entries, path)
    return ClassList(_numbered(entries, warnings), warnings)


def _from_text(data: bytes, is_table: bool, warnings: list[str]) -> list[_Entry]:
    text, encoding = decode(data)
    if encoding == LEGACY_ENCODING:
        warnings.append(f"The file is not UTF-8, so it was read as {LEGACY_ENCODING}. Check the names with accents.")
    if is_table:
        readings = [_split(text, delimiter) for delimiter in _DELIMITERS]
        return _from_table(readings, warnings)
    lines = re.split(r"\r\n?|\n", text)
    if _columns_of(Line(1, re.split(f"[{_DELIMITERS}]", lines[0]))):
        raise InstanceError(
            f"Line 1, {quoted(lines[0])}, is a header and no name. "
            "Remove it, or give the file a name that ends in .csv."
        )
    return [_Entry(number, _tidy(line)) for number, line in enumerate(lines, 1) if _tidy(line)]


def _split(text: str, delimiter: str) -> list[Line]:
    """The rows of a CSV file, if this is its delimiter."""
    rows = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True)
    try:
        return [Line(rows.line_num, cells) for cells in rows if "".join(cells).strip()]
    except csv.Error as error:
        raise InstanceError(f"Line {rows.line_num} is not valid CSV ({error}). Export the list again.") from error


def _from_table(tables: list[list[Line]], warnings: list[str]) -> list[_Entry]:
    """Use the table whose header has the most known headings. The others are other sheets or other readings."""
    found = []
    for lines in tables:
        for position, line in enumerate(lines[:_LINES_ABOVE_THE_HEADER]):
            columns = _columns_of(line)
            if columns:
                found.append((columns, line, lines[position + 1 :]))
                break
    if not found:
        raise InstanceError(
            "The table has no column called Name or Student, or First name and Last name. Add such a header. "
            "For one name on each line and no header, give the file a name that ends in .txt."
        )
    return _entries(*max(found, key=lambda table: _plausibility(*table)), warnings)


def _plausibility(columns: _Columns, header: Line, rows: list[Line]) -> tuple[int, bool]:
    """Under a header of one column, a comma belongs to the name. So a reading with no row too long is better."""
    known_headings = len(columns.name) + len(columns.identifiers)
    return known_headings, not any(_is_too_long(row, header) for row in rows)


def _is_too_long(row: Line, header: Line) -> bool:
    """Whether the row has text beyond the header's last column."""
    return any(cell.strip() for cell in row.cells[len(header.cells) :])


def _columns_of(header: Line) -> _Columns | None:
    """What the columns hold, or None if this line is no header."""
    headings = ["".join(filter(str.isalnum, _tidy(cell).lower())) for cell in header.cells]

    def columns_called(names: tuple[str, ...]) -> list[int]:
        """The positions of the columns that have one of these headings."""
        return [headings.index(name) for name in names if name in headings]

    first = columns_called(_FIRST_NAME)
    last = columns_called(_LAST_NAME)
    full = columns_called(_FULL_NAME)
    identifiers = columns_called(_IDENTIFIER)
    if first and last:
        return _Columns([first[0], last[0]], identifiers)
    if full:
        return _Columns(full[:1], identifiers)
    return None


def _entries(columns: _Columns, header: Line, rows: list[Line], warnings: list[str]) -> list[_Entry]:
    entries = []
    nameless = []
    for row in rows:
        if _is_too_long(row, header):
            raise InstanceError(
                f"Line {row.number} has more cells than the header. Put a name that contains a comma in quotes, "
                "or give one name on each line of a .txt file."
            )
        name = " ".join(row.cell(column) for column in columns.name).strip()
        if re.search("[\r\n]", name):
            raise InstanceError(f"Line {row.number} ends a name that has several lines. Is a quote not closed?")
        name = _tidy(name)
        if not name:
            nameless.append(row.number)
        elif not _is_added_row(name, row, header):
            entries.append(_Entry(row.number, name, _identifier(row, columns)))
    if nameless:
        warnings.append(f"These lines have no name, and get no sheet: {listed(nameless)}.")
    return entries


def _is_added_row(name: str, row: Line, header: Line) -> bool:
    """Is this the header again, or a row of totals?"""
    return row.cells == header.cells or name.lower() in _NO_STUDENTS


def _identifier(row: Line, columns: _Columns) -> str:
    for column in columns.identifiers:
        identifier = _tidy(row.cell(column)).removeprefix("#")  # Brightspace writes # before each.
        if identifier:
            return identifier
    return ""


def _tidy(text: str) -> str:
    """Spaces, and the two ways to write an accent, differ between exports. They must not change a sheet."""
    return " ".join(unicodedata.normalize("NFC", text).split())


def _check_limits(entries: list[_Entry], path: Path) -> None:
    if not entries:
        raise InstanceError(f"{path} holds no name. Give one name on each line.")
    if len(entries) > MAX_STUDENTS:
        raise TooLargeError(
            f"{path} lists {len(entries)} students, and the limit is {MAX_STUDENTS}. "
            "Split the list: with the same seed, each student gets the same sheet."
        )
    for entry in entries:
        if max(len(entry.name), len(entry.identifier)) > MAX_STUDENT_NAME_LENGTH:
            raise TooLargeError(
                f"Line {entry.line}, {quoted(entry.name)}, has over {MAX_STUDENT_NAME_LENGTH} characters, "
                "the limit for a name. Is this the list of the students?"
            )


def _numbered(entries: list[_Entry], warnings: list[str]) -> list[Student]:
    """Each entry is a student, even if it repeats an earlier one. Names that repeat are reported."""
    copies: dict[tuple[str, str], int] = defaultdict(int)
    namesakes: dict[str, list[_Entry]] = defaultdict(list)
    students = []
    for entry in entries:
        copies[entry.name, entry.identifier] += 1
        students.append(Student(entry.name, entry.identifier, copies[entry.name, entry.identifier]))
        namesakes[entry.name.casefold()].append(entry)

    for alike in namesakes.values():
        if len(alike) > 1:
            lines = listed(entry.line for entry in alike)
            warnings.append(
                f"The name {quoted(alike[0].name)} occurs more than once, on lines {lines}. "
                "Each of these lines gets a different sheet."
            )
    return students
