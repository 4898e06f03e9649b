"""Text whose cells are parted by commas, semicolons, tabs, bars or spaces."""

import contextlib
import csv
import io
import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice

from pkp_course.files.draft import Parts, check_cell_count, check_item_count
from pkp_course.files.formats.asides import is_comment
from pkp_course.files.formats.benchmarks import read_rows
from pkp_course.files.formats.grid import HEADER_SEARCH, Grid, Line, joined
from pkp_course.files.formats.tables import has_labels, read_table
from pkp_course.files.numerals import is_number
from pkp_course.files.options import Options
from pkp_teach.model.errors import InstanceError
from pkp_teach.model.limits import MAX_ITEMS

_DELIMITERS = "\t;,| "
_END = "end"
# Between spaces, a cell is a text in quotes, the paper's "item j", or a word with its unit.
_WORD = re.compile(r'"(?:[^"]|"")*+"(?!\S)|[Ii]tem j(?!\S)|\S+(?: [(\[][^\s\d]{1,9}[)\]](?!\S))?')
_COMMENT = re.compile(r"(?<=\d)[\s,;]*+(?=#(?!\d+[^\s\d]))")  # After a word, # is part of a name.


def read_delimited(text: str, options: Options) -> Parts:
    """The delimiter is the first one that reveals labels, or else the one that reveals most numbers."""
    check_cell_count(max(map(text.count, "\t;,|")))
    filled = (line[:20_000].strip("\r\n") for line in io.StringIO(text, newline="") if line.strip("\r\n" + _DELIMITERS))
    sample = list(islice(filled, HEADER_SEARCH))
    samples = {delimiter: [Line(0, _cells(line, delimiter)) for line in sample] for delimiter in _DELIMITERS}
    for delimiter, lines in samples.items():
        if has_labels(lines) and (parts := read_table(Grid(_limited(_lines(text, delimiter)), delimiter))):
            return parts
    delimiter = max("\t;| ,", key=lambda delimiter: _count_numbers(samples[delimiter]))
    return read_rows(Grid(_limited(_bare_lines(text, delimiter)), delimiter), options)


def _count_numbers(lines: list[Line]) -> int:
    cells = (cell for line in lines if not line.is_comment for cell in line.cells[:99])
    return sum(is_number(cell) and not cell.endswith(",") for cell in cells)


def _limited(lines: Iterable[Line]) -> list[Line]:
    kept = list(islice(lines, MAX_ITEMS + HEADER_SEARCH + 1))
    check_item_count(len(kept) - HEADER_SEARCH)
    return kept


def _cells(line: str, delimiter: str) -> list[str]:
    """The cells of one line by itself."""
    if delimiter != " ":
        return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])
    if is_comment(line.strip()):
        return [line.strip()]
    check_cell_count(len(line) // 10)
    words = _WORD.findall(line)
    return [word[1:-1].replace('""', '"') if len(word) > 1 and word[0] == word[-1] == '"' else word for word in words]


def _lines(text: str, delimiter: str) -> Iterator[Line]:
    source = io.StringIO(text, newline="")
    if delimiter == " ":
        yield from (Line(number, cells) for number, line in enumerate(source, 1) if (cells := _cells(line, " ")))
        return
    # An unclosed quote would swallow the rest of the file in silence, and this marker with it.
    reader = csv.reader(chain(source, [_END]), delimiter=delimiter, skipinitialspace=True)
    number = 1
    with contextlib.suppress(csv.Error):
        cells, end = next(reader), reader.line_num
        for following in reader:
            if "".join(cells).strip():
                yield Line(number, cells)
            cells, number, end = following, end + 1, reader.line_num
        if cells == [_END]:
            return
    raise InstanceError(f"Line {number} or the next opens a quote that never closes, or has an overlong cell. Fix it.")


def _bare_lines(text: str, delimiter: str) -> Iterator[Line]:
    """With no header, a comment may end a line, and a line such as "n C" may use spaces whatever the rest do."""
    for number, line in enumerate(io.StringIO(text, newline=None), 1):
        data, *comment = _COMMENT.split(line, maxsplit=1) if "#" in line else [line]
        if delimiter == " " or delimiter not in data or is_comment(data.strip()):
            cells = joined(_cells(data.replace(";", " "), " "))
        else:
            cells = _quoted_cells(number, data.rstrip("\n"), delimiter)
        if "".join(cells).strip():
            yield Line(number, cells)
        if comment:
            yield Line(number, [comment[0].strip()])


def _quoted_cells(number: int, line: str, delimiter: str) -> list[str]:
    try:
        return _cells(line, delimiter)
    except csv.Error:
        raise InstanceError(f"Line {number} has an overlong cell. Fix it.") from None
