"""Text whose cells are parted by commas, semicolons, tabs, bars or spaces."""

import contextlib
import csv
import io
import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice

from pkp_course.files.draft import Part, check_cell_count, check_item_count
from pkp_course.files.formats.asides import is_comment
from pkp_course.files.formats.benchmarks import read_rows
from pkp_course.files.formats.grid import HEADER_SEARCH, MANY_CELLS, Grid, Line, with_names_joined
from pkp_course.files.formats.tables import has_labels, read_table
from pkp_course.files.numerals import any_holds_a_number, count_numeric, is_number
from pkp_course.files.options import Options
from pkp_teach.model.errors import InstanceError
from pkp_teach.model.limits import MAX_ITEMS

_MARKS = "\t;,|"
_DELIMITERS = _MARKS + " "
# With no header, the first of these wins a tie. The comma is last, as it may be part of a number.
_DELIMITERS_WITHOUT_HEADER = "\t;| ,"
_ALSO_IN_NAMES = " ,"  # As in "tent for 2" or "bolts 4,6,8".
_SAMPLE_WIDTH = 20_000  # How many characters of a line are used to find the delimiter.
_CHARACTERS_PER_CELL = 10  # A guess, by which a huge line is refused before it is split.
_END_MARKER = "end"

_LETTER = re.compile(r"[^\W\d_]")
_CELL_BETWEEN_SPACES = re.compile(
    r"""
    " (?: [^"] | "" )*+ " (?! \S )                          # a text in quotes
    | [Ii]tem [ ] j (?! \S )                                # the paper's "item j"
    | \S+ (?: [ ] [(\[] [^\s\d]{1,9} [)\]] (?! \S ) )?      # a word, with its unit in brackets
    """,
    re.VERBOSE,
)
_BEFORE_A_COMMENT = re.compile(
    r"""
    (?<= \d ) [\s,;]*+                # After a word, # is part of a name,
    (?= \# (?! \d+ [^\s\d] ) )        # and so it is in a cell such as "#2,".
    """,
    re.VERBOSE,
)


def read_delimited(text: str, options: Options) -> list[Part]:
    """The instances in a text of rows. Its delimiter is the first one that reveals labels, if any does."""
    check_cell_count(max(text.count(mark) for mark in _MARKS))
    sample = _sample(text)
    samples = {}
    for delimiter in _DELIMITERS:
        samples[delimiter] = [Line(0, _cells(line, delimiter)) for line in sample]

    for delimiter in _DELIMITERS:
        if has_labels(samples[delimiter]):
            parts = read_table(_grid(_lines_of_table(text, delimiter), delimiter))
            if parts:
                return parts

    delimiter = _delimiter_without_header(samples, options)
    return read_rows(_grid(_lines_without_header(text, delimiter), delimiter), options)


def _delimiter_without_header(samples: dict[str, list[Line]], options: Options) -> str:
    """The one that reveals most numbers, unless it does so only by cutting up names."""
    likeliest = max(_DELIMITERS_WITHOUT_HEADER, key=lambda delimiter: _count_numbers(samples[delimiter]))
    if likeliest not in _ALSO_IN_NAMES or _has_the_named_columns(samples[likeliest], options):
        return likeliest
    for mark in _MARKS:
        if mark == likeliest:
            break
        if _parts_most_items(samples[mark], samples[likeliest], mark):
            return mark
    return likeliest


def _has_the_named_columns(lines: list[Line], options: Options) -> bool:
    """Does the user's option `columns` have a word for each cell of the widest lines, and of most lines?"""
    widths = [len(with_names_joined(line.cells)) for line in lines if _has_two_numbers(line)]
    named = len(options.columns)
    return max(widths, default=0) == named and widths.count(named) > len(widths) / 2


def _parts_most_items(by_mark: list[Line], by_rival: list[Line], mark: str) -> bool:
    """Does this mark cut most lines into named items, with a number in some name? Both lists are the same lines."""
    names = []
    parted = 0
    not_parted = 0
    for line, rival_line in zip(by_mark, by_rival, strict=True):
        names_in_line = _names_beside_numbers(line)
        if names_in_line and not _is_only_inside_numbers(mark, rival_line):
            names += names_in_line
            parted += 1
        elif _has_two_numbers(rival_line):
            not_parted += 1
    return parted >= not_parted and any_holds_a_number(names)


def _has_two_numbers(line: Line) -> bool:
    return not line.is_comment and count_numeric(line.cells[:MANY_CELLS]) >= 2


def _names_beside_numbers(line: Line) -> list[str]:
    """The cells that are no numbers, if the line has two numbers and each of those cells has a letter."""
    if not _has_two_numbers(line):
        return []
    names = [cell for cell in line.cells[:MANY_CELLS] if cell.strip() and not is_number(cell)]
    if all(_LETTER.search(name) for name in names):
        return names
    return []


def _is_only_inside_numbers(mark: str, line: Line) -> bool:
    """The commas in "tent 5 1,200,300" belong to a number."""
    with_mark = [cell for cell in line.cells[:MANY_CELLS] if mark in cell]
    return bool(with_mark) and all(is_number(cell) and not cell.endswith(mark) for cell in with_mark)


def _sample(text: str) -> list[str]:
    """The first lines that hold more than delimiters."""
    lines = io.StringIO(text, newline="")
    filled = (line for line in lines if line.strip("\r\n" + _DELIMITERS))
    return [line[:_SAMPLE_WIDTH].strip("\r\n") for line in islice(filled, HEADER_SEARCH)]


def _count_numbers(lines: list[Line]) -> int:
    """A number that ends in a comma does not count, as that comma is more likely the delimiter."""
    count = 0
    for line in lines:
        if not line.is_comment:
            count += sum(is_number(cell) and not cell.endswith(",") for cell in line.cells[:MANY_CELLS])
    return count


def _grid(lines: Iterable[Line], delimiter: str) -> Grid:
    """A grid of these lines. Too many are refused, without reading them all."""
    kept = list(islice(lines, MAX_ITEMS + HEADER_SEARCH + 1))
    check_item_count(len(kept) - HEADER_SEARCH)
    return Grid(kept, delimiter)


def _cells(line: str, delimiter: str) -> list[str]:
    """The cells of one line by itself."""
    if delimiter != " ":
        rows = csv.reader([line], delimiter=delimiter, skipinitialspace=True)
        return next(rows, [])
    if is_comment(line.strip()):
        return [line.strip()]
    check_cell_count(len(line) // _CHARACTERS_PER_CELL)
    words: list[str] = _CELL_BETWEEN_SPACES.findall(line)
    if '"' not in line:
        return words
    return [_unquoted(word) for word in words]


def _unquoted(word: str) -> str:
    if len(word) > 1 and word.startswith('"') and word.endswith('"'):
        return word[1:-1].replace('""', '"')
    return word


def _lines_of_table(text: str, delimiter: str) -> Iterator[Line]:
    source = io.StringIO(text, newline="")
    if delimiter != " ":
        yield from _csv_lines(source, delimiter)
        return
    for number, line in enumerate(source, 1):
        cells = _cells(line, " ")
        if cells:
            yield Line(number, cells)


def _csv_lines(source: Iterable[str], delimiter: str) -> Iterator[Line]:
    """The rows of a CSV, in which a cell in quotes may span several lines."""
    # An unclosed quote would swallow the rest of the file in silence, and this marker with it.
    rows = csv.reader(chain(source, [_END_MARKER]), delimiter=delimiter, skipinitialspace=True)
    first_line = 1
    with contextlib.suppress(csv.Error):
        # Each row is given out only once the next is read, so that the marker is held back.
        cells = next(rows)
        last_line = rows.line_num
        for next_cells in rows:
            if "".join(cells).strip():
                yield Line(first_line, cells)
            cells = next_cells
            first_line = last_line + 1
            last_line = rows.line_num
        if cells == [_END_MARKER]:
            return
    raise InstanceError(
        f"Line {first_line} or the next opens a quote that never closes, or has an overlong cell. Fix it."
    )


def _lines_without_header(text: str, delimiter: str) -> Iterator[Line]:
    """With no header, a comment may end a line. It becomes a `Line` of its own, with the same number."""
    for number, line in enumerate(io.StringIO(text, newline=None), 1):
        data, comment = _split_off_comment(line)
        try:
            cells = _cells_without_header(data, delimiter)
        except csv.Error:
            raise InstanceError(f"Line {number} has an overlong cell. Fix it.") from None
        if "".join(cells).strip():
            yield Line(number, cells)
        if comment:
            yield Line(number, [comment])


def _split_off_comment(line: str) -> tuple[str, str]:
    gap = _BEFORE_A_COMMENT.search(line) if "#" in line else None
    if not gap:
        return line, ""
    return line[: gap.start()], line[gap.end() :].strip()


def _cells_without_header(line: str, delimiter: str) -> list[str]:
    """A line such as "n C" may use spaces, whatever the other lines do."""
    if delimiter == " " or delimiter not in line or is_comment(line.strip()):
        words = _cells(line.replace(";", " "), " ")
        return with_names_joined(words)
    return _cells(line.rstrip("\n"), delimiter)
