"""The three layouts of the standard knapsack benchmark files, told apart by their first lines.

kplib:     n / C / rows "p w"
Pisinger:  n C / rows "p w" / perhaps a line of n zeros and ones
Jooken:    n / rows "id p w" / C
"""

import io
from itertools import dropwhile, islice

from ..model.checks import quoted
from ..model.errors import InstanceError
from ..model.limits import MAX_ITEMS
from .draft import Draft, check_item_count
from .grid import HEADER_SEARCH, NO_HEADER, Line
from .numerals import Numeral, looks_numeric


def read_benchmark(text: str) -> Draft:
    split = (
        line.partition("#")[0].replace(";", " ").split(None, MAX_ITEMS) for line in io.StringIO(text, newline=None)
    )
    filled = (Line(number, cells) for number, cells in enumerate(split, 1) if cells)
    untitled = dropwhile(lambda line: not all(map(looks_numeric, line.cells[:3])), filled)
    lines = list(islice(untitled, MAX_ITEMS + HEADER_SEARCH))
    first = lines[0].cells if lines else [""]
    if len(first) > 2 or not (first[0].isascii() and first[0].isdigit()) or len(first[0]) > 18:
        raise InstanceError(NO_HEADER)
    n, rows, width = int(first[0]), lines[1:], 2
    check_item_count(max(n, len(rows) - 2))
    if len(first) == 2:
        stated = lines[:1]
        if len(rows) > n * (n == 2) and len(rows[-1].cells) == n and set(rows[-1].cells) <= {"0", "1"}:
            rows.pop()
    elif rows and len(rows[0].cells) == 3:
        stated, width = [rows.pop()] if len(rows[-1].cells) == 1 else [], 3
    else:
        stated = [rows.pop(0)] if rows and len(rows[0].cells) == 1 else []
    for row in rows:
        if len(row.cells) != width:
            raise InstanceError(
                f"Line {row.number} is {quoted(' '.join(row.cells[:9]))}, but an item of this layout is "
                f"“{'id ' * (width == 3)}profit weight”. Complete or delete the line."
            )
    if len(rows) != n:
        raise InstanceError(
            f"Line {lines[0].number} declares n = {n}, but {len(rows)} items follow. "
            "Correct n; or, if this is a plain table, head its columns “profit” and “weight”."
        )
    profits, weights, capacities = (
        [Numeral(line.cells[k], f"Line {line.number}", role) for line in source]
        for source, k, role in ((rows, -2, "profit"), (rows, -1, "weight"), (stated, -1, "capacity"))
    )
    return Draft(profits, weights, lambda: capacities)
