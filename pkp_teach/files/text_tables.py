"""CSV, TSV and pasted tables."""

import contextlib
import csv
import io
from collections.abc import Iterable, Iterator
from itertools import chain, islice

from ..model.digits import to_text
from ..model.errors import InstanceError, TooLargeError
from ..model.instance import Instance
from ..model.limits import MAX_FILE_CELLS, MAX_FILE_LINES, MAX_ITEMS
from .draft import Draft, check_item_count
from .grid import HEADER_SEARCH, Grid, Line, has_table
from .labels import guard

_DELIMITERS = "\t;,| "
_END = "end"


def check_text_size(text: str) -> None:
    if max(text.count("\n"), text.count("\r")) > MAX_FILE_LINES:
        raise TooLargeError(f"The file has more than {MAX_FILE_LINES} lines, the limit. Use fewer.")
    if max(map(text.count, "\t;,|")) > MAX_FILE_CELLS:
        raise TooLargeError(f"The file has more than {MAX_FILE_CELLS} cells, the limit. Remove what is not needed.")


def _lines(source: Iterable[str], delimiter: str) -> Iterator[Line]:
    if delimiter == " ":
        source = (line.replace("\t", " ").strip() + "\n" for line in source)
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


def _delimiter(text: str) -> str | None:
    """The first one that reveals the labels."""
    filled = (
        line[:20_000].rstrip("\r\n") for line in io.StringIO(text, newline="") if line.strip("\r\n" + _DELIMITERS)
    )
    sample = list(islice(filled, HEADER_SEARCH))
    for delimiter in _DELIMITERS:
        rows = (next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), []) for line in sample)
        if has_table([Line(0, cells) for cells in rows if "".join(cells).strip() and not _is_prose(cells, delimiter)]):
            return delimiter
    return None


def _is_prose(cells: list[str], delimiter: str) -> bool:
    """Split at spaces, a comment such as "# profit and weight" would pass for a header."""
    return delimiter == " " and cells[0].startswith("#")


def read_table(text: str) -> Draft | None:
    """None if the text has no labels for profit and weight."""
    delimiter = _delimiter(text)
    if delimiter is None:
        return None
    lines = list(islice(_lines(io.StringIO(text, newline=""), delimiter), MAX_ITEMS + HEADER_SEARCH + 1))
    check_item_count(len(lines) - HEADER_SEARCH)
    if delimiter == " ":
        lines = [Line(x.number, [" ".join(x.cells)]) if _is_prose(x.cells, " ") else x for x in lines]
    return Grid(lines, delimiter).draft()


def write_csv(instance: Instance) -> bytes:
    """Names are always quoted and come first, so a spreadsheet that splits at semicolons keeps them whole."""
    names = (
        [""] * instance.n
        if instance.names is None
        else ['"' + guard(x).replace('"', '""') + '",' for x in instance.names]
    )
    rows = (
        f"{name}{to_text(p)},{to_text(w)}" for name, p, w in zip(names, instance.profits, instance.weights, strict=True)
    )
    header = "profit,weight" if instance.names is None else "name,profit,weight"
    # The byte-order mark tells Excel that this is UTF-8.
    return "\r\n".join([f"capacity,{to_text(instance.capacity)}", header, *rows, ""]).encode("utf-8-sig")
