"""Rows of numbers with no header that the parser knows. The benchmark layouts are among them:

kplib:     n / C / rows "p w"
Pisinger:  n C / rows "p w" / perhaps a line of n zeros and ones
Jooken:    n / rows "id p w" / C
"""

from collections import Counter
from functools import partial
from typing import NamedTuple

from pkp_course.files.draft import Column, Draft, Part, check_item_count, item_place
from pkp_course.files.formats.asides import states_a_number
from pkp_course.files.formats.grid import FEW_CELLS, HEADER_SEARCH, Grid, Line
from pkp_course.files.formats.unread import ADVICE_FOR_INSTANCE_PER_LINE, sign_of_an_instance_per_line
from pkp_course.files.labels import ITEM_KINDS, kind_of, role_of_number
from pkp_course.files.numerals import count_numeric, looks_numeric, small_integer, value_or_zero
from pkp_course.files.options import Options
from pkp_course.files.wording import NO_ITEMS, counted, option, too_few_numbers
from pkp_teach.model.checks import quoted
from pkp_teach.model.errors import InstanceError

_MARGIN_LINES = 2  # So many lines with a single number, n and C, may stand at either end.
_CAPACITY_SEARCH = 9  # How many lines at the top are searched for words that state the capacity.
_WIDEST_ITEM = 4  # An id, a profit, a weight and one more. A longer row is likely to be a list.


class _Layout(NamedTuple):
    """The rows of numbers, in the file's order.

    Attributes:
        head: The lines above the items.
        items: The lines that hold the items.
        solution: A line of zeros and ones, or nothing.
        tail: The lines below all these.
    """

    head: list[Line]
    items: list[Line]
    solution: list[Line]
    tail: list[Line]

    @property
    def margin_numbers(self) -> list[int | None]:
        """The numbers round the items, any of which may be their count."""
        numbers: list[int | None] = []
        for line in (*self.head, *self.tail):
            numbers.extend(map(small_integer, _numbers(line)))
        return numbers


def read_rows(grid: Grid, options: Options) -> list[Part]:
    """The instances in a grid that has no labels."""
    rows = _data_rows(grid)
    starts = _starts_of_instances(rows)
    if len(starts) < 2:
        return [Part("", partial(_draft, grid, rows, options))]
    ends = [*starts[1:], len(rows)]
    parts = []
    for start, end in zip(starts, ends, strict=True):
        parts.append(Part("", partial(_draft_of_one, grid, rows[start:end], rows[0].number, options)))
    return parts


def _numbers(line: Line) -> list[str]:
    """The filled cells of a line that holds nothing but numbers. Of any other line, nothing."""
    cells = [cell for cell in line.cells if cell.strip()]
    if all(map(looks_numeric, cells)):
        return cells
    return []


def _data_rows(grid: Grid) -> list[Line]:
    rows = [line for line in grid.lines if _is_data(line)]
    if not rows:
        raise InstanceError(NO_ITEMS)
    # A title may hold numbers too. It can be told from the items if those have no names.
    if any(map(_numbers, rows[:HEADER_SEARCH])) and _numbers(rows[-1]):
        while not _numbers(rows[0]):
            rows.pop(0)
    return rows


def _is_data(line: Line) -> bool:
    """Numbers alone, or at least two beside a name."""
    count = count_numeric(line.cells)
    if count == len(line.cells):
        return True
    if line.is_comment or kind_of(line.first) == "capacity" or states_a_number(" ".join(line.cells[:FEW_CELLS])):
        return False
    return count >= 2 or bool(_numbers(line))


def _starts_of_instances(rows: list[Line]) -> list[int]:
    """Where each instance starts, if the rows are exactly blocks of "n C" and n rows, each after a gap."""
    starts = []
    start = 0
    while start < len(rows):
        heading = rows[start]
        n = small_integer(heading.first)
        follows_a_gap = start == 0 or heading.number != rows[start - 1].number + 1
        if n is None or n < 1 or len(heading.filled) != 2 or not follows_a_gap:
            return []
        starts.append(start)
        start += 1 + n
    if start != len(rows):
        return []
    return starts


def _draft_of_one(grid: Grid, rows: list[Line], top: int, options: Options) -> Draft:
    """One instance of several. A comment above line `top`, where the first one starts, holds for all."""
    own_numbers = range(rows[0].number, rows[-1].number + 1)
    lines = [line for line in grid.lines if line.number < top or line.number in own_numbers]
    return _draft(Grid(lines, grid.delimiter), rows, options)


def _draft(grid: Grid, rows: list[Line], options: Options) -> Draft:
    """What these rows say about the instance. Rows that each look like a whole instance are refused."""
    check_item_count(len(rows) - HEADER_SEARCH)
    sign = sign_of_an_instance_per_line(grid, rows)
    if not sign:
        return _draft_of_rows(grid, rows, options)

    refusal = f"{sign} {ADVICE_FOR_INSTANCE_PER_LINE}"
    widths = {len(row.filled) for row in rows} - {1}  # A line with one number counts the others.
    if len(widths) > 1:
        raise InstanceError(refusal)
    # A table may show the same sign by chance. So it is still read if its columns are named.
    draft = _draft_of_rows(grid, rows, options)
    draft.refusal = refusal
    draft.notes.append(f"{sign} If so, the numbers that were read are not its items. {ADVICE_FOR_INSTANCE_PER_LINE}")
    return draft


def _draft_of_rows(grid: Grid, rows: list[Line], options: Options) -> Draft:
    """What these rows of bare numbers say about the instance."""
    notes: list[str] = []
    layout = _find_layout(grid, rows, options, notes)
    _refuse_one_column(grid, rows, layout)
    if _is_sideways(layout, options):
        draft = _sideways_draft(grid, layout.items)
    else:
        draft = _upright_draft(grid, layout, options)
    draft.usual_point = "."
    draft.notes = notes
    if len(rows) == 1 and len(_numbers(rows[0])) > _WIDEST_ITEM and not _has_other_data(grid, rows):
        draft.refusal = too_few_numbers("row", len(_numbers(rows[0])))
    return draft


def _refuse_one_column(grid: Grid, rows: list[Line], layout: _Layout) -> None:
    """Refuse a file in which no item has two numbers, unless it says that it has 0 items."""
    if any(len(line.filled) > 1 for line in layout.items):
        return
    if not layout.items and layout.margin_numbers[0] == 0:
        return
    count = sum(len(row.filled) == 1 for row in rows)
    if count < 2 or _has_other_data(grid, rows):
        raise InstanceError(NO_ITEMS)
    raise InstanceError(too_few_numbers("column", count))


def _has_other_data(grid: Grid, rows: list[Line]) -> bool:
    """Were lines with several numbers taken for titles, and so left out of the rows?"""
    return sum(map(_is_data, grid.lines)) > len(rows)


# Which rows are the items?


def _find_layout(grid: Grid, rows: list[Line], options: Options, notes: list[str]) -> _Layout:
    """Sort the rows into those before the items, the items, a solution, and those after it."""
    if _is_one_item_with_solution(rows):
        return _Layout(head=[rows[0]], items=[rows[1]], solution=[rows[2]], tail=[])

    items_start, tail_start = _without_single_numbers(rows)
    items_end = tail_start
    if _ends_with_a_solution(rows, items_start, tail_start):
        items_end -= 1
        # "2 3" and three rows could also be the capacity 2 and three items.
        if [small_integer(cell) for cell in _numbers(rows[0])] == [2, 3]:
            place = grid.place(rows[items_end])
            notes.append(f"{place} was taken for a solution. If it is an item, begin with “3 2”.")
    if items_start == 0 and _starts_with_a_heading(grid, rows[:items_end], options, notes):
        items_start = 1
    return _Layout(
        head=rows[:items_start],
        items=rows[items_start:items_end],
        solution=rows[items_end:tail_start],
        tail=rows[tail_start:],
    )


def _is_one_item_with_solution(rows: list[Line]) -> bool:
    """In "1 C" / "p w" / "1", the last number is no capacity."""
    if len(rows) != 3:
        return False
    heading, _, solution = rows
    has_heading = small_integer(heading.first) == 1 and len(_numbers(heading)) == 2
    return has_heading and _numbers(solution) in (["0"], ["1"])


def _without_single_numbers(rows: list[Line]) -> tuple[int, int]:
    """Where the rows start and end, without the lines at either end that hold one number."""
    start = 0
    while start < min(_MARGIN_LINES, len(rows)) and len(_numbers(rows[start])) == 1:
        start += 1
    end = len(rows)
    while end > max(start, len(rows) - _MARGIN_LINES) and len(_numbers(rows[end - 1])) == 1:
        end -= 1
    return start, end


def _ends_with_a_solution(rows: list[Line], start: int, end: int) -> bool:
    """Is the file's first number n, and are rows[start:end] n items and then n zeros and ones?"""
    n = small_integer(rows[0].first)
    last_row = _numbers(rows[end - 1])
    first_item = max(start, 1)  # The first row has n, so it is no item.
    rows_between = end - 1 - first_item
    if len(last_row) != n or rows_between != n:
        return False
    return all(cell.strip() in ("0", "1") for cell in last_row)


def _starts_with_a_heading(grid: Grid, rows: list[Line], options: Options, notes: list[str]) -> bool:
    """Is the first line "n C" or "C n", and so no item? It may agree with the rows by chance."""
    first, *rest = rows
    numbers = _numbers(first)
    if not numbers:
        return False
    if rest and len(numbers) not in (len(rest[0].filled), len(rest[-1].filled)):
        return True
    if not _may_be_count_and_capacity(numbers, len(rest)):
        return False

    has_capacity = options.capacity is not None or _states_the_capacity(grid)
    doubt = f"{grid.place(first)} could be an item, or the count and the capacity."
    if grid.is_from_a_spreadsheet and has_capacity:
        notes.append(f"{doubt} It was read as an item.")
        return False
    is_usual = not options.columns and _is_typical_heading(grid, first, rest)
    if grid.is_from_a_spreadsheet or (has_capacity and not is_usual):
        notes.append(f"{doubt} It was read as the latter. If it is an item, head the columns “profit” and “weight”.")
    return True


def _may_be_count_and_capacity(numbers: list[str], n: int) -> bool:
    """Either may be the count. But a file with no items must begin with it."""
    if len(numbers) != 2:
        return False
    return _is_count(numbers[0], n) or (n > 0 and _is_count(numbers[1], n))


def _is_count(cell: str, n: int) -> bool:
    """No one writes a count with an exponent, as numpy.savetxt writes the items."""
    return "e" not in cell and small_integer(cell) == n


def _states_the_capacity(grid: Grid) -> bool:
    for line in grid.lines[:_CAPACITY_SEARCH]:
        if role_of_number(line.first) == "capacity" or states_a_number(line.first):
            return True
    return False


def _is_typical_heading(grid: Grid, heading: Line, items: list[Line]) -> bool:
    """It is the file's first line, reads "n C", and every item fits."""
    count, capacity = _numbers(heading)
    if heading is not grid.lines[0] or not _is_count(count, len(items)):
        return False
    heaviest = max((value_or_zero(line.cells[-1]) for line in items), default=0)
    return heaviest <= value_or_zero(capacity)


# Is each item a row, or a column?


def _is_sideways(layout: _Layout, options: Options) -> bool:
    """Two or three long rows have a cell for each item, unless the count or the named columns say otherwise."""
    rows = layout.items
    height = len(rows)
    if height not in (2, 3) or not all(map(_numbers, rows)):
        return False
    width = len(rows[0].cells)
    if width <= height or len(options.columns) == width:
        return False

    counts = layout.margin_numbers
    if width in counts:
        return counts[0] != height  # If both agree, the file's first number decides.
    if height in counts:
        return False
    if len(options.columns) == height:
        return True
    is_numbered = [small_integer(line.first) for line in rows] in ([0, 1], [1, 2])
    return height == 2 and (width > _WIDEST_ITEM or not is_numbered)


def _sideways_draft(grid: Grid, rows: list[Line]) -> Draft:
    """The draft of a file in which the items run from left to right."""
    width = max(len(row.cells) for row in rows)
    columns = [grid.across(row, "", range(width)) for row in rows]
    return grid.draft(columns, rows)


def _upright_draft(grid: Grid, layout: _Layout, options: Options) -> Draft:
    """The draft of a file with one row for each item."""
    items = layout.items
    _check_widths(grid, items)
    header = _unknown_header(grid, items)
    used = [*items, *layout.solution]
    if header:
        columns = grid.columns(items, header.cells)
        used.append(header)
    elif items:
        columns = grid.columns(items)
    else:
        columns = [Column("", [], item_place), Column("", [], item_place)]
    draft = grid.draft(columns, used)

    labelled_counts = [small_integer(count.text) for count in draft.singles_with("count")]
    if len(items) in (*layout.margin_numbers, *labelled_counts):
        _follow_convention(draft, layout, is_bare=not grid.is_from_a_spreadsheet and not header)
    elif not options.columns or options.capacity is None:
        _refuse_wrong_count(grid, draft, layout)
    if not header and not draft.column("id"):
        _take_first_words_for_names(draft)
    return draft


def _check_widths(grid: Grid, items: list[Line]) -> None:
    """All items have as many cells as most do. Only a total may differ."""
    if not items:
        return
    widths = [len(line.filled) for line in items]
    [(usual_width, _)] = Counter(widths).most_common(1)
    for line, width in zip(items, widths, strict=True):
        if width != usual_width and not any(kind_of(cell) == "total" for cell in line.cells):
            shown = quoted(" ".join(line.cells[:FEW_CELLS]), 40)
            raise InstanceError(
                f"{grid.place(line)} is {shown}, but most items have {counted(usual_width, 'cell')}. "
                "Only a count and a capacity may stand before or after the items."
            )


def _unknown_header(grid: Grid, items: list[Line]) -> Line | None:
    """The line above the items, if it has a word for each column."""
    if not items:
        return None
    above = [line for line in grid.lines if line.number < items[0].number]
    if not above:
        return None
    line = above[-1]
    if line.is_comment or count_numeric(line.cells) > 0 or len(line.cells) != len(items[0].cells):
        return None
    return line


def _take_first_words_for_names(draft: Draft) -> None:
    for column in draft.columns:
        if not column.is_numeric:
            if not column.role:
                column.role = "name"
            return


def _follow_convention(draft: Draft, layout: _Layout, is_bare: bool) -> None:
    """The count agrees with the rows, so the profit is taken to come before the weight.

    `is_bare` is false for a spreadsheet's file, or for one with a header.
    """
    columns = draft.columns
    if any(kind_of(column.label) in ITEM_KINDS for column in columns):
        return
    head_widths = [len(_numbers(line)) for line in layout.head]
    if len(columns) == 2:
        roles = ["profit", "weight"]
        is_known_layout = head_widths in ([1], [2], [1, 1]) and not layout.tail
    elif len(columns) == 3 and head_widths == [1] and len(layout.tail) < 2:
        roles = ["id", "profit", "weight"]  # Jooken's layout.
        is_known_layout = columns[0].counts_up
    else:
        return
    for column, role in zip(columns, roles, strict=True):
        column.role = role
    draft.convention = "benchmark" if is_known_layout and is_bare else "other"
    draft.is_table = False


def _refuse_wrong_count(grid: Grid, draft: Draft, layout: _Layout) -> None:
    """No number agrees with the rows. Refuse a file that is laid out as if one should."""
    first = [*layout.head, *layout.items][0]
    declared = small_integer(first.first)
    if declared is None or not _is_count(first.first, declared) or len(draft.columns) < 2:
        return
    if any(single.role != "unlabelled" for single in draft.singles):
        return

    if len(layout.margin_numbers) > 1:
        n = len(layout.items)
    elif _first_item_looks_like_a_heading(grid, draft, layout):
        n = len(layout.items) - 1
    else:
        return
    if len(layout.items) < 3:
        check_item_count(declared)  # With hardly any rows, the first number is surely meant as the count.
    id_first = "id," if len(draft.columns) == 3 else ""
    raise InstanceError(
        f"As a benchmark file, this does not add up: {grid.place(first)} declares n = {declared}, but "
        f"{counted(n, 'item')} would follow. If it is a plain table, give the capacity and "
        f'name the columns: {option("columns", id_first + "profit,weight")}, or "{id_first}weight,profit".'
    )


def _first_item_looks_like_a_heading(grid: Grid, draft: Draft, layout: _Layout) -> bool:
    """The file has nothing but rows of numbers, parted as in a benchmark file, and the first has two."""
    if layout.margin_numbers or draft.remarks or grid.delimiter not in (" ", "\t"):
        return False
    return len(_numbers(layout.items[0])) == 2
