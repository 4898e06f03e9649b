"""Pisinger's original files. Each instance is a name, lines "n", "c", "z" and "time", rows "id,p,w,x" and a rule.

z, the time and x describe a solution of the ordinary knapsack problem, and are skipped.
"""

import re
from functools import partial

from pkp_course.files.draft import Draft, Part, check_cell_count, check_item_count
from pkp_course.files.formats.grid import Grid, Line
from pkp_course.files.numerals import Numeral
from pkp_teach.model.errors import InstanceError

_HEAD = re.compile(
    r"""
    ^ (?: (?P<name> [^\n,]{1,200} ) \n \s{0,9} )?
    n    [ ]+ (?P<n> \d{1,18} ) [ ]* \n \s*+
    c    [ ]+ (?P<c> \S+ )      [ ]* \n \s*+
    z    [ ]+ \S+               [ ]* \n \s*+
    time [ ]+ \S+               [ ]* $
    """,
    re.MULTILINE | re.IGNORECASE | re.VERBOSE,
)
_TIME_LINE = re.compile(r"[\r\n]time ", re.IGNORECASE)
_HEAD_SEARCH = 5000  # How many characters are searched for the first such line.


def read_pisinger(text: str) -> list[Part]:
    """The instances of such a file, or nothing if the text is in another format."""
    if not _TIME_LINE.search(text[:_HEAD_SEARCH]):
        return []
    # A spreadsheet may have changed the delimiter, and padded the short lines with it.
    delimiter = max(",;\t", key=text.count)
    lines = re.split(r"\r\n?|\n", text)
    text = "\n".join(line.rstrip(delimiter) for line in lines)

    heads = list(_HEAD.finditer(text))
    if not heads:
        return []
    preface = text[: heads[0].start()]
    ends = [head.start() for head in heads[1:]] + [len(text)]
    parts = []
    for head, end in zip(heads, ends, strict=True):
        name = head["name"].strip() if head["name"] else ""
        parts.append(Part(name, partial(_draft, text, delimiter, preface, head, end)))
    return parts


def _draft(text: str, delimiter: str, preface: str, head: re.Match[str], end: int) -> Draft:
    """The instance from `head` to `end`. The `preface`, above the file's first instance, holds for all."""
    time_line = text.count("\n", 0, head.end()) + 1
    capacity_line = time_line - 2
    body = text[head.end() : end]
    check_cell_count(body.count(delimiter))

    above = [Line(number, [line]) for number, line in _filled_lines(preface, 1)]
    below = [Line(number, line.split(delimiter)) for number, line in _filled_lines(body, time_line)]
    rows = [line for line in below if len(line.cells) in (3, 4) and not line.is_comment]  # x may be missing.
    check_item_count(len(rows))
    if len(rows) != int(head["n"]):
        raise InstanceError(
            f"The instance that starts before line {time_line} declares n = {head['n']}, but has {len(rows)} rows "
            "“id,profit,weight,x”. The file may be incomplete."
        )

    grid = Grid(above + below, delimiter)
    columns = grid.columns(rows, ["id", "profit", "weight", "x"])
    columns[-1].role = "-"
    draft = grid.draft(columns, rows)
    draft.is_table = False
    draft.singles.append(Numeral(head["c"], f"Line {capacity_line}", "capacity"))
    return draft


def _filled_lines(text: str, first_number: int) -> list[tuple[int, str]]:
    """The lines that are not blank, each with its number."""
    return [(number, line) for number, line in enumerate(text.split("\n"), first_number) if line.strip()]
