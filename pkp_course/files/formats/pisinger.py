"""Pisinger's original files. Each instance is a name, lines "n", "c", "z" and "time", rows "id,p,w,x" and a rule.

z, the time and x describe a solution of the ordinary knapsack problem, and are skipped.
"""

import re
from functools import partial

from pkp_course.files.draft import Draft, Parts, check_cell_count, check_item_count
from pkp_course.files.formats.grid import Grid, Line
from pkp_course.files.numerals import Numeral
from pkp_teach.model.errors import InstanceError

_HEAD = re.compile(
    r"^(?:(?P<name>[^\n,]{1,200})\n\s{0,9})?n +(?P<n>\d{1,18}) *\n\s*+c +(?P<c>\S+) *\n\s*+z +\S+ *\n\s*+time +\S+ *$",
    re.MULTILINE | re.IGNORECASE,
)


def read_pisinger(text: str) -> Parts:
    if not re.search(r"[\r\n]time ", text[:5000], re.IGNORECASE):
        return []
    delimiter = max(",;\t", key=text.count)  # A spreadsheet may have changed it, and padded the short lines.
    text = "\n".join(line.rstrip(delimiter) for line in re.split(r"\r\n?|\n", text))
    heads = list(_HEAD.finditer(text))
    ends = [*(head.start() for head in heads[1:]), len(text)]
    return [
        ((head["name"] or "").strip(), partial(_draft, text, delimiter, heads[0], head, end))
        for head, end in zip(heads, ends, strict=False)
    ]


def _draft(text: str, delimiter: str, first: re.Match[str], head: re.Match[str], end: int) -> Draft:
    start, block = text.count("\n", 0, head.end()) + 1, text[head.end() : end]
    check_cell_count(block.count(delimiter))
    lines = [Line(k, [line]) for k, line in enumerate(text[: first.start()].split("\n"), 1) if line.strip()]
    below = [Line(k, line.split(delimiter)) for k, line in enumerate(block.split("\n"), start) if line.strip()]
    rows = [line for line in below if len(line.cells) in (3, 4) and not line.is_comment]
    check_item_count(len(rows))
    if len(rows) != int(head["n"]):
        raise InstanceError(
            f"The instance that starts before line {start} declares n = {head['n']}, but has {len(rows)} rows "
            "“id,profit,weight,x”. The file may be incomplete."
        )
    grid = Grid(lines + below, delimiter)
    draft = grid.draft(grid.columns(rows, ["id", "profit", "weight", "x"]), rows)
    draft.columns[3].role, draft.is_table = "-", False
    draft.singles.append(Numeral(head["c"], f"Line {start - 2}", "capacity"))
    return draft
