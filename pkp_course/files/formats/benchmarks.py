"""Rows of numbers with no header that the reader knows. The benchmark layouts are among them:

kplib:     n / C / rows "p w"
Pisinger:  n C / rows "p w" / perhaps a line of n zeros and ones
Jooken:    n / rows "id p w" / C
"""

from collections import Counter
from functools import partial
from typing import NamedTuple

from pkp_course.files.draft import Column, Draft, Parts, check_item_count
from pkp_course.files.formats.asides import states_a_number
from pkp_course.files.formats.grid import HEADER_SEARCH, Grid, Line
from pkp_course.files.labels import ITEM_KINDS, kind_of, role_of_number
from pkp_course.files.numerals import looks_numeric, rough_value, small_integer
from pkp_course.files.options import Options
from pkp_course.files.wording import counted, option
from pkp_teach.model.checks import quoted
from pkp_teach.model.errors import InstanceError

NO_ITEMS = (
    "No profits and weights were found. Head two columns, or start two rows, with “profit” and “weight”. "
    "JSON, assignments such as “weights = [4, 3]” and the benchmark layouts are read too."
)


class _Layout(NamedTuple):
    """The rows of numbers in the file's order. `solution` is a line of zeros and ones, or nothing."""

    head: list[Line]
    items: list[Line]
    solution: list[Line]
    tail: list[Line]

    @property
    def counts(self) -> list[int | None]:
        """The numbers round the items, any of which may be their count."""
        return [small_integer(cell) for line in (*self.head, *self.tail) for cell in _numbers(line)]


def _numbers(line: Line) -> list[str]:
    """The cells of a line that holds nothing but numbers."""
    cells = [cell for cell in line.cells if cell.strip()]
    return cells if all(map(looks_numeric, cells)) else []


def _is_data(line: Line) -> bool:
    """Numbers alone, or at least two beside a name."""
    count = sum(map(looks_numeric, line.cells))
    if count == len(line.cells):
        return True
    is_label = kind_of(line.first) == "capacity" or states_a_number(" ".join(line.cells[:9]))
    return (count > 1 or bool(_numbers(line))) and not line.is_comment and not is_label


def read_rows(grid: Grid, options: Options) -> Parts:
    rows = [line for line in grid.lines if _is_data(line)]
    if not rows:
        raise InstanceError(NO_ITEMS)
    # A title may hold numbers too.
    if any(map(_numbers, rows[:HEADER_SEARCH])) and _numbers(rows[-1]):
        while not _numbers(rows[0]):
            rows.pop(0)
    starts = _series(rows)
    if len(starts) < 2:
        return [("", partial(_draft, grid, rows, options))]
    ends = [*starts[1:], len(rows)]
    return [("", partial(_part, grid, rows, start, end, options)) for start, end in zip(starts, ends, strict=True)]


def _series(rows: list[Line]) -> list[int]:
    """Where each instance starts, if the rows are exactly several blocks of "n C" and n rows, each after a gap."""
    starts, k = [], 0
    while k < len(rows):
        n = small_integer(rows[k].first)
        if not n or n < 1 or len(rows[k].filled) != 2 or (k and rows[k].number == rows[k - 1].number + 1):
            return []
        starts.append(k)
        k += n + 1
    return starts if k == len(rows) else []


def _part(grid: Grid, rows: list[Line], start: int, end: int, options: Options) -> Draft:
    """A comment at the top of the file holds for every instance."""
    first, last, top = rows[start].number, rows[end - 1].number, rows[0].number
    lines = [line for line in grid.lines if line.number < top or first <= line.number <= last]
    return _draft(grid._replace(lines=lines), rows[start:end], options)


def _draft(grid: Grid, rows: list[Line], options: Options) -> Draft:
    check_item_count(len(rows) - HEADER_SEARCH)
    notes: list[str] = []
    layout = _layout(grid, rows, options, notes)
    if not layout.items and layout.counts[0] != 0:
        raise InstanceError(NO_ITEMS)
    if _is_sideways(layout, options):
        positions = range(max(len(line.cells) for line in layout.items))
        draft = grid.draft([grid.across(line, "", positions) for line in layout.items], layout.items)
    else:
        draft = _upright(grid, layout, options)
    draft.usual_point, draft.notes = ".", notes
    return draft


def _upright(grid: Grid, layout: _Layout, options: Options) -> Draft:
    items = layout.items
    _check_widths(grid, items)
    header = _header(grid, items[0]) if items else []
    labels = header[0].cells if header else []
    columns = grid.columns(items, labels) if items else [Column("", [], str), Column("", [], str)]
    draft = grid.draft(columns, [*header, *items, *layout.solution])
    if len(items) in (*layout.counts, *(small_integer(x.text) for x in draft.singles if x.role == "count")):
        _follow_convention(draft, layout, is_bare=grid.delimiter not in (",", "") and not header)
    elif not options.columns or options.capacity is None:
        _check_count(grid, draft, layout)
    if not draft.column("id") and not header and (text := next((x for x in columns if not x.numeric), None)):
        text.role = text.role or "name"
    return draft


def _header(grid: Grid, first: Line) -> list[Line]:
    """The line above the items, if it has a word for each column."""
    above = [line for line in grid.lines if line.number < first.number][-1:]
    words = [line for line in above if not line.is_comment and not any(map(looks_numeric, line.cells))]
    return [line for line in words if len(line.cells) == len(first.cells)]


def _layout(grid: Grid, rows: list[Line], options: Options, notes: list[str]) -> _Layout:
    """Up to two lines with a single number may stand at either end."""
    start, end = 0, len(rows)
    while start < min(2, end) and len(_numbers(rows[start])) == 1:
        start += 1
    while end > max(start, len(rows) - 2) and len(_numbers(rows[end - 1])) == 1:
        end -= 1
    first, last = _numbers(rows[0]), _numbers(rows[end - 1])
    n = small_integer(rows[0].first)
    if n == 1 and len(rows) == 3 and len(first) == 2 and _numbers(rows[2]) in (["0"], ["1"]):
        return _Layout(rows[:1], rows[1:2], rows[2:], [])
    is_solved = len(last) == n == end - max(start, 1) - 1 and {cell.strip() for cell in last} <= {"0", "1"}
    if is_solved and list(map(small_integer, first)) == [2, 3]:
        notes.append(f"{grid.place(rows[end - 1])} was taken for a solution. If it is an item, begin with “3 2”.")
    stop = end - is_solved
    if start == 0 and first and _is_heading(grid, rows[:stop], options, notes):
        start = 1
    return _Layout(rows[:start], rows[start:stop], rows[stop:end], rows[end:])


def _is_heading(grid: Grid, rows: list[Line], options: Options, notes: list[str]) -> bool:
    """Is the first line "n C" or "C n", and so no item? It may agree with the rows by chance."""
    first, rest = _numbers(rows[0]), rows[1:]
    if rest and len(first) not in {len(rest[0].filled), len(rest[-1].filled)}:
        return True
    counts = [k for k, cell in enumerate(first) if "e" not in cell and small_integer(cell) == len(rest)]
    if len(first) != 2 or not counts or (not rest and counts[0] == 1):
        return False
    is_stated = any(role_of_number(x.first) == "capacity" or states_a_number(x.first) for x in grid.lines[:9])
    has_capacity, is_spreadsheet = is_stated or options.capacity is not None, grid.delimiter in (",", "")
    heaviest = max((rough_value(line.cells[-1]) or 0 for line in rest), default=0)
    is_typical = counts[0] == 0 and rows[0] is grid.lines[0] and heaviest <= (rough_value(first[1]) or 0)
    is_heading = not (is_spreadsheet and has_capacity)
    if is_spreadsheet or (has_capacity and (options.columns or not is_typical)):
        notes.append(
            f"{grid.place(rows[0])} could be an item, or the count and the capacity. It was read as "
            + ("the latter. If it is an item, head the columns “profit” and “weight”." if is_heading else "an item.")
        )
    return is_heading


def _is_sideways(layout: _Layout, options: Options) -> bool:
    """Two or three long rows have a cell for each item, unless the count or the named columns say otherwise."""
    rows, counts = layout.items, layout.counts
    if not 2 <= len(rows) <= 3 or not all(map(_numbers, rows)) or (width := len(rows[0].cells)) <= len(rows):
        return False
    if len(options.columns) == width or len(rows) in (counts[:1] if width in counts else counts):
        return False
    is_numbered = [small_integer(line.first) for line in rows] in ([0, 1], [1, 2])
    is_long = len(rows) == 2 and (width > 4 or not is_numbered)
    return width in counts or len(options.columns) == len(rows) or is_long


def _check_widths(grid: Grid, body: list[Line]) -> None:
    widths = Counter(len(line.filled) for line in body)
    usual = max(widths, key=widths.__getitem__, default=0)
    for line in body:
        if len(line.filled) != usual and not any(kind_of(cell) == "total" for cell in line.cells):
            raise InstanceError(
                f"{grid.place(line)} is {quoted(' '.join(line.cells[:9]), 40)}, but most items have "
                f"{counted(usual, 'cell')}. Only a count and a capacity may stand before or after the items."
            )


def _follow_convention(draft: Draft, layout: _Layout, is_bare: bool) -> None:
    """The count agrees with the rows. `is_bare` is false for a spreadsheet's file, or one with a header."""
    columns, head, tail = draft.columns, [len(_numbers(line)) for line in layout.head], layout.tail
    is_jooken = len(columns) == 3 and head == [1] and len(tail) < 2
    if (len(columns) != 2 and not is_jooken) or any(kind_of(column.label) in ITEM_KINDS for column in columns):
        return
    for column, role in zip(columns, ("id", "profit", "weight")[-len(columns) :], strict=True):
        column.role = role
    is_standard = columns[0].counts if is_jooken else head in ([1], [2], [1, 1]) and not tail
    draft.convention = "benchmark" if is_standard and is_bare else "other"
    draft.is_table = False


def _check_count(grid: Grid, draft: Draft, layout: _Layout) -> None:
    """No number agrees with the rows. Refuse a file that is laid out as if one should."""
    first, body = [*layout.head, *layout.items][0], layout.items
    declared, in_margins = small_integer(first.first), len(layout.counts) > 1
    in_first_row = (
        not layout.counts and not draft.remarks and grid.delimiter in (" ", "\t") and len(_numbers(first)) == 2
    )
    is_count = declared is not None and "e" not in first.first and len(draft.columns) > 1
    if (in_margins or in_first_row) and is_count and all(x.role == "unlabelled" for x in draft.singles):
        check_item_count((declared or 0) * (len(body) < 3))
        id_first = "id," * (len(draft.columns) == 3)
        raise InstanceError(
            f"As a benchmark file, this does not add up: {grid.place(first)} declares n = {declared}, but "
            f"{counted(len(body) - in_first_row, 'item')} would follow. If it is a plain table, give the capacity and "
            f'name the columns: {option("columns", id_first + "profit,weight")}, or "{id_first}weight,profit".'
        )
