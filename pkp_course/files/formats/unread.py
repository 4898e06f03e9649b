"""Layouts that are not read. They are recognised only so that their refusal names the true cause."""

import re

from pkp_course.files.decoding import line_number_at
from pkp_course.files.draft import Draft
from pkp_course.files.formats.grid import Grid, Line
from pkp_course.files.labels import profit_and_weight
from pkp_course.files.numerals import count_digits, holds_a_number, looks_numeric, small_integer
from pkp_teach.model.errors import InstanceError

# In a line that is a whole instance, so many cells may stand beside the items: n and C, and
# perhaps an id and a known optimum.
_CELLS_BESIDE_THE_ITEMS = (2, 3, 4)

# AMPL and MathProg: "set I := 1 3 5  2 4 6;" or "set I dimen 3 := (1,3,5) (2,4,6);".
_AMPL_SET = re.compile(r"\b set \s++ \w++ [\w\s,]{0,40}+ := (?P<members> [^;]*+ )", re.VERBOSE)
# OPL: "items = {<1,3,5>, <2,4,6>};".
_OPL_SET = re.compile(r"= \s*+ [{\[] \s*+ (?P<members> < [^;]*+ )", re.VERBOSE)
_COMMENT = re.compile(r"#[^\r\n]*")

ADVICE_FOR_INSTANCE_PER_LINE = (
    "That layout is not read. Write one instance as a table: a line for each item, under the header “profit weight”."
)


def sign_of_an_instance_per_line(grid: Grid, rows: list[Line]) -> str:
    """What shows that each row is a whole instance, as in "id n C" and n pairs. With no such sign, ""."""
    if len(rows[0].filled) == 1 and small_integer(rows[0].first) == len(rows) - 1:
        rows = rows[1:]  # The first line counts the others.
    if not rows:
        return ""
    for beside in _CELLS_BESIDE_THE_ITEMS:
        for position in range(beside):
            if not all(_counts_its_own_pairs(row, position, beside) for row in rows):
                continue
            longest = max(rows, key=lambda row: len(row.filled))
            n = (len(longest.filled) - beside) // 2
            if n > 1:  # A column of ones is too common to be a sign.
                return (
                    f"Each line seems to hold a whole instance: {grid.place(longest)} has the count {n}, "
                    f"and {n} pairs of numbers."
                )
    return ""


def _counts_its_own_pairs(row: Line, position: int, beside: int) -> bool:
    """Is the cell at `position` a count n, and has the row 2n cells and `beside` more?"""
    cells = [cell for cell in row.cells if cell.strip()]
    if len(cells) <= beside:
        return False
    n = small_integer(cells[position])
    if n is None or len(cells) != beside + 2 * n:
        return False
    return all(map(looks_numeric, cells[1:]))  # The first may be a name.


def refuse_set_of_tuples(text: str, draft: Draft) -> None:
    """Refuse a text whose items can only be in a set of tuples. Beside labelled items, a set does no harm."""
    if profit_and_weight(draft.labels()):
        return
    if "set" not in text and "<" not in text:
        return
    data = _COMMENT.sub("", text)
    all_digits = count_digits(data)
    for statement in (*_AMPL_SET.finditer(data), *_OPL_SET.finditer(data)):
        if _hides_the_items(statement["members"], all_digits, draft):
            line = line_number_at(data, statement.start())
            raise InstanceError(
                f"Line {line} begins a set, but items are not read from sets of tuples. Write them as a table under "
                "the header “profit weight”, or in AMPL as “param: ITEMS: profit weight := 1 6 4  2 5 3;”."
            )


def _hides_the_items(members: str, all_digits: int, draft: Draft) -> bool:
    """Bare rows in a set may be read as a plain table. Tuples in brackets would be cut in the wrong places."""
    if not holds_a_number(members):
        return False
    if not draft.columns:
        return True
    is_in_brackets = members.lstrip().startswith(("(", "<"))
    return is_in_brackets and count_digits(members) > all_digits / 2
