"""Tables with labels. This file reads upright ones, under a header, and hands any other to `sideways`."""

import re
from collections.abc import Sequence
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from pkp_course.files.draft import Column, Draft, Part, check_item_count
from pkp_course.files.formats.asides import states_a_number
from pkp_course.files.formats.grid import HEADER_SEARCH, MANY_CELLS, Grid, Line, with_names_joined
from pkp_course.files.formats.sideways import find_main_rows, sideways_draft
from pkp_course.files.labels import CAPACITY_ROLES, best_positions, kind_of, profit_and_weight, role_of_number
from pkp_course.files.numerals import any_holds_a_number, count_numeric, looks_numeric, small_integer
from pkp_course.files.wording import option
from pkp_teach.model.errors import InstanceError

_NAMES_THE_CAPACITY = re.compile("cap|max|limit|budget|sack", re.IGNORECASE)
_ENOUGH_NOTES = 3  # Past so many, a line that is left out and holds no number gets no note.
_MOST_COLUMNS_IN_ADVICE = 20


class _Header(NamedTuple):
    """The header of a table.

    Attributes:
        row: Its position among the lines of the grid.
        kinds: The kind of each of its labels.
        profit: The column of the profits.
        weight: The column of the weights.
    """

    row: int
    kinds: list[str]
    profit: int
    weight: int

    @property
    def name(self) -> int | None:
        """The column of the names, if there is one."""
        return min(best_positions("name", self.kinds), default=None)

    def has_both_numbers(self, line: Line) -> bool:
        return looks_numeric(line.cell(self.profit)) and looks_numeric(line.cell(self.weight))

    def has_either_number(self, line: Line) -> bool:
        return looks_numeric(line.cell(self.profit)) or looks_numeric(line.cell(self.weight))


def has_labels(lines: Sequence[Line]) -> bool:
    """Do these lines name the profits and the weights, upright or sideways?"""
    return _find_header(lines) is not None or find_main_rows(lines) is not None


def read_table(grid: Grid) -> list[Part]:
    """The instances of a table with labels, or nothing if it has none."""
    header = _find_header(grid.lines)
    if header is not None:
        return _upright_parts(grid, header)
    main_rows = find_main_rows(grid.lines)
    if main_rows is not None:
        return [Part("", partial(sideways_draft, grid, main_rows))]
    return []


def _find_header(lines: Sequence[Line]) -> _Header | None:
    """The first line that has both labels, and numbers under them if the file has any."""
    for row, line in enumerate(lines[:HEADER_SEARCH]):
        columns = profit_and_weight(line.cells[:HEADER_SEARCH])
        if columns is None:
            continue
        below = lines[row + 1 : row + HEADER_SEARCH]
        if any(_has_numbers_under(other, columns) for other in below):
            # Weaker labels, such as "v", may be the names of items in a sideways table.
            kinds = {kind_of(line.cells[column]) for column in columns}
            is_header = kinds == {"profit", "weight"} or find_main_rows(lines) is None
        elif all(map(_is_aside, below)):
            # A header with no items under it.
            is_header = not any_holds_a_number(line.cells) and not any(map(_has_two_numbers, lines[:row]))
        else:
            continue
        if not is_header:
            return None
        return _Header(row, [kind_of(cell) for cell in line.cells], *columns)
    return None


def _has_numbers_under(line: Line, columns: tuple[int, int]) -> bool:
    left = min(columns)
    right = max(columns)
    return line.cell(right) != "" and any(map(looks_numeric, line.cells[left : left + MANY_CELLS]))


def _is_aside(line: Line) -> bool:
    """Whether the line is a comment or states one number, and so is no row of the table."""
    return line.is_comment or states_a_number(" ".join(line.cells))


def _has_two_numbers(line: Line) -> bool:
    return count_numeric(line.cells) >= 2


def _upright_parts(grid: Grid, header: _Header) -> list[Part]:
    """Where the header comes again, another instance begins."""
    lines = grid.lines
    labels = lines[header.row].cells
    header_rows = [row for row in range(header.row, len(lines)) if lines[row].cells == labels]
    starts = [0]
    for previous_row, row in pairwise(header_rows):
        # It has at most as many lines above its header as the first instance has, and no items there.
        highest = max(row - header.row, previous_row + 1)
        start = row
        while start > highest and not _has_two_numbers(lines[start - 1]):
            start -= 1
        starts.append(start)
    ends = [*starts[1:], len(lines)]

    parts = []
    for row, start, end in zip(header_rows, starts, ends, strict=True):
        own_grid = Grid(lines[start:end], grid.delimiter)
        own_header = header._replace(row=row - start)
        parts.append(Part("", partial(_upright_draft, own_grid, own_header)))
    return parts


def _upright_draft(grid: Grid, header: _Header) -> Draft:
    """The draft of a table with one row for each item."""
    check_item_count(len(grid.lines) - HEADER_SEARCH)
    notes: list[str] = []
    items = _item_lines(grid, header, notes)
    _check_no_item_above_header(grid, header, len(items))

    table, beside = _cut_off_capacities([grid.lines[header.row], *items], header)
    labels = table[0].cells
    items = table[1:]
    if _have_row_labels(items, len(labels), header):
        columns = _columns_with_row_labels(grid, labels, items, header, notes)
    else:
        _check_widths(grid, len(labels), items)
        columns = grid.columns(items, labels)

    draft = grid.draft(columns, table, beside)
    draft.notes += notes
    _check_rows_named_c(grid, header, draft)
    return draft


def _item_lines(grid: Grid, header: _Header, notes: list[str]) -> list[Line]:
    """The lines under the header that are items, or that will be refused as incomplete ones."""
    body = []
    for line in grid.lines[header.row + 1 :]:
        if grid.delimiter == " " and len(line.cells) > len(header.kinds):
            line = Line(line.number, with_names_joined(line.cells))
        if header.has_both_numbers(line):
            _note_odd_item(grid, line, notes)
            body.append(line)
        elif not _is_a_single_number(grid, line, header) and not _is_comment_or_rule(line, header):
            body.append(line)

    start, end = _without_margins(body, header)
    for line in (*body[:start], *body[end:]):
        if len(line.cells) > 1 and not any_holds_a_number(line.cells) and len(notes) < _ENOUGH_NOTES:
            notes.append(f"{grid.place(line)} has no profit and no weight, and was left out.")
    return body[start:end]


def _note_odd_item(grid: Grid, line: Line, notes: list[str]) -> None:
    """Warn of an item whose row looks like a comment or like the capacity."""
    first_cell = line.cells[0]
    if first_cell.startswith("# "):
        notes.append(f"{grid.place(line)} starts with # but has a profit and a weight. It was read as an item.")
    elif _NAMES_THE_CAPACITY.search(first_cell) and role_of_number(first_cell):
        notes.append(f"{grid.place(line)} is named like the capacity, but was read as an item.")


def _is_a_single_number(grid: Grid, line: Line, header: _Header) -> bool:
    """Does this line state the capacity or the count?"""
    if role_of_number(line.first) in CAPACITY_ROLES and not _has_two_numbers(line):
        return True
    if kind_of(line.first) == "capacity" or states_a_number(line.first):
        return True
    if grid.delimiter == " " and states_a_number(" ".join(line.cells)):
        return True
    # Its only cell may stand in the column of the capacity.
    column = line.first_column
    return len(line.filled) == 1 and column < len(header.kinds) and header.kinds[column] in ("capacity", "c")


def _is_comment_or_rule(line: Line, header: _Header) -> bool:
    """A name such as "#1" beside a profit or a weight is no comment."""
    if not line.is_comment:
        return line.is_rule
    return line.first_column in (header.profit, header.weight) or not header.has_either_number(line)


def _without_margins(body: list[Line], header: _Header) -> tuple[int, int]:
    """Where the items start and end. Lines at either end that are plainly no items are outside."""
    complete = [position for position, line in enumerate(body) if header.has_both_numbers(line)]
    if not complete:
        return 0, len(body)
    start = 0
    while start < complete[0] and _is_a_title(body[start]):
        start += 1
    end = complete[-1] + 1
    while end < len(body) and _continues_the_items(body[end], body[end - 1], header):
        end += 1
    return start, end


def _is_a_title(line: Line) -> bool:
    return len(line.cells) == 1 or not any_holds_a_number(line.cells)


def _continues_the_items(line: Line, previous: Line, header: _Header) -> bool:
    """It follows with no gap, and has something where the profit or the weight belongs."""
    if line.number != previous.number + 1 or len(line.cells) == 1:
        return False
    return bool(line.cell(header.profit).strip() or line.cell(header.weight).strip())


def _check_no_item_above_header(grid: Grid, header: _Header, n: int) -> None:
    """A line of numbers may stand there only if it has the count of the items, as "n C" does."""
    for line in grid.lines[: header.row]:
        has_only_numbers = count_numeric(line.cells) == len(line.filled)
        has_the_count = n in map(small_integer, line.cells)
        if has_only_numbers and header.has_both_numbers(line) and not has_the_count:
            raise InstanceError(f"{grid.place(line)} looks like an item, but is above the header. Move it below.")


def _cut_off_capacities(lines: list[Line], header: _Header) -> tuple[list[Line], list[Line]]:
    """A capacity may stand to the right of the table, with its label. Return the table, and those pieces."""
    last_column = max(header.profit, header.weight)
    if header.name is not None:
        last_column = max(last_column, header.name)
    table = []
    beside = []
    for line in lines:
        cut = _column_of_capacity_label(line.cells, last_column + 1)
        if cut is None:
            table.append(line)
        else:
            table.append(Line(line.number, line.cells[:cut]))
            beside.append(Line(line.number, line.cells[cut:]))
    return table, beside


def _column_of_capacity_label(cells: list[str], start: int) -> int | None:
    """A number must follow the label. A short label such as C counts only after a gap."""
    for column in range(start, len(cells) - 1):
        kind = kind_of(cells[column])
        follows_a_gap = not cells[column - 1].strip()
        is_label = kind == "capacity" or (kind in ("limit", "c") and follows_a_gap)
        if is_label and looks_numeric(cells[column + 1]):
            return column
    return None


def _have_row_labels(items: list[Line], width: int, header: _Header) -> bool:
    """R and pandas can write a label before each row, and no heading above the labels."""
    longer = [line for line in items if len(line.cells) == width + 1]
    labelled = [line for line in longer if looks_numeric(line.cells[header.profit + 1])]
    if not labelled:
        return False
    needed = len(items)
    if kind_of(items[-1].first) == "total":
        needed -= 1
    if len(labelled) < needed:
        return False
    # If the extra cell is always blank, each row merely ends with a delimiter.
    if not any(line.cells[-1].strip() for line in labelled):
        return False
    return all(_is_item_after_its_label(line, header) for line in labelled)


def _is_item_after_its_label(line: Line, header: _Header) -> bool:
    """Whether the line is an item's row with a label in front, for which the header has no cell."""
    label, *cells = line.cells
    if not label.strip() or not looks_numeric(cells[header.weight]):
        return False
    return not any(map(_is_group_of_thousands, cells))


def _is_group_of_thousands(cell: str) -> bool:
    """A cell such as 023 shows that the extra cell comes from a number such as 1,023."""
    return len(cell) == 3 and cell.isdigit() and cell.startswith("0")


def _columns_with_row_labels(
    grid: Grid, labels: list[str], items: list[Line], header: _Header, notes: list[str]
) -> list[Column]:
    """The columns of a table whose rows have one more cell than its header. That cell is a label."""
    columns = grid.columns(items, ["", *labels])
    row_labels = columns[0]
    has_names = header.name is not None
    if not has_names and not row_labels.is_numeric:
        row_labels.role = "name"
        return columns

    row_labels.role = "id"
    is_certain = row_labels.counts_up and len(items) > 1
    if not is_certain:
        roles = ["-"] * (len(labels) + 1)
        roles[header.profit] = "profit"
        roles[header.weight] = "weight"
        advice = option("columns", ",".join(roles[:_MOST_COLUMNS_IN_ADVICE]))
        notes.append(
            "Each row has one cell more than the header, so its first cell was taken for a row label. "
            f"If the last cell is the extra one, give {advice}."
        )
    return columns


def _check_widths(grid: Grid, width: int, items: list[Line]) -> None:
    """A comma or a space may be part of a name or a number, and then shifts the cells after it."""
    if grid.delimiter not in (",", " "):
        return
    for line in items:
        is_too_long = "".join(line.cells[width:]).strip() != ""
        is_too_short = grid.delimiter == " " and len(line.cells) < width
        if is_too_long or is_too_short:
            raise InstanceError(
                f"{grid.place(line)} has {len(line.cells)} cells, but the header has {width}. Look for a missing cell, "
                f"or for a name or a number that holds a “{grid.delimiter}” and so needs quotes."
            )


def _check_rows_named_c(grid: Grid, header: _Header, draft: Draft) -> None:
    """A row such as "C,9" under a column of names could be an item that is called C."""
    name_column = header.name
    if name_column is None:
        return
    has_one_capacity = len(draft.singles_with("capacity")) == 1
    for line in grid.lines[header.row + 1 :]:
        if line.first_column == name_column and kind_of(line.first) == "c" and not _has_two_numbers(line):
            doubt = f"{grid.place(line)} is either the capacity or an item C that lacks a number."
            if not has_one_capacity:
                raise InstanceError(f"{doubt} Write “capacity”, or fill in the number.")
            draft.notes.append(f"{doubt} It was taken for the capacity.")
