"""Tables with a labelled row of profits and one of weights, as in the paper."""

from collections.abc import Sequence

from pkp_course.files.draft import Draft, check_item_count
from pkp_course.files.formats.grid import HEADER_SEARCH, Grid, Line
from pkp_course.files.labels import kind_of, profit_and_weight, role_of_number
from pkp_course.files.numerals import holds_a_number, looks_numeric
from pkp_teach.model.errors import InstanceError


def sideways_rows(lines: Sequence[Line]) -> list[Line]:
    """The row of profits and the row of weights, if there are such."""
    rows = [line for line in lines[:HEADER_SEARCH] if any(map(holds_a_number, line.cells[line.lead + 1 :][:9]))]
    return [rows[k] for k in profit_and_weight(line.first for line in rows) or ()]


def sideways_draft(grid: Grid) -> Draft:
    pair = sideways_rows(grid.lines)
    top = min(line.number for line in pair)
    for line in grid.lines:
        if line.number > top and looks_numeric(line.first) and len(line.filled) > 1 and line.lead <= pair[0].lead:
            raise InstanceError(f"{grid.place(line)} has numbers but no label. Keep each row on one line.")
    start, width = max(line.lead for line in pair) + 1, max(len(line.cells) for line in pair)
    check_item_count(width - start - HEADER_SEARCH)
    filled = min(len(line.filled) for line in pair) - 1
    rows = [line for line in grid.lines if line in pair or _runs_across(grid, line, start, width, filled)]
    check_item_count(len(rows) * width // 10)
    named = [line for line in rows if line in pair or kind_of(line.first) in ("name", "item")]
    width = max(len(line.cells) for line in rows)
    positions = [k for k in range(start, width) if any(line.cell(k).strip() for line in named)]
    # A column at the end may be headed "capacity".
    heads = {k: line.cell(k) for k in positions[-2:] for line in rows if kind_of(line.cell(k)) in ("capacity", "limit")}
    heads = {k: label for k, label in heads.items() if not pair[0].cell(k).strip()}
    positions = [k for k in positions if k not in heads]
    taken = set(positions)
    beside = [Line(pair[1].number, [label, pair[1].cell(k)]) for k, label in heads.items()]
    for line in rows:
        rest = [cell for k, cell in enumerate(line.cells) if k not in taken and k not in heads and k != line.lead]
        beside += [Line(line.number, ["beside the table", *rest])] * any(map(holds_a_number, rest))
    columns = [grid.across(line, line.first if line.lead < start else "", positions) for line in rows]
    return grid.draft(columns, rows, beside)


def _runs_across(grid: Grid, line: Line, start: int, width: int, filled: int) -> bool:
    """Has this line a cell for each item, as a row of names or ticks has?"""
    if line.is_comment or line.is_rule or role_of_number(line.first) in ("capacity", "limit"):
        return False
    if grid.delimiter == " " and len(line.cells) != width:
        return kind_of(line.first) == "name"
    if kind_of(line.first) in ("name", "item"):
        return len(line.cells) > start
    return filled > 1 and sum(k >= start for k in line.filled) >= max(2, filled - 1)
