"""Tables with a labelled row of profits and one of weights, as in the paper."""

from collections.abc import Sequence
from typing import NamedTuple

from pkp_course.files.draft import Draft, check_item_count
from pkp_course.files.formats.grid import FEW_CELLS, HEADER_SEARCH, Grid, Line
from pkp_course.files.labels import CAPACITY_ROLES, CHOICES, kind_of, profit_and_weight, role_of_number
from pkp_course.files.numerals import any_holds_a_number, looks_numeric
from pkp_teach.model.errors import InstanceError

_ROWS_AT_FULL_WIDTH = 10  # A table may have as many cells as so many rows of the most items allowed.


class MainRows(NamedTuple):
    """The row of profits and the row of weights."""

    profits: Line
    weights: Line

    @property
    def start(self) -> int:
        """The first column that is to the right of both labels."""
        return max(self.profits.first_column, self.weights.first_column) + 1

    @property
    def width(self) -> int:
        return max(len(self.profits.cells), len(self.weights.cells))


def find_main_rows(lines: Sequence[Line]) -> MainRows | None:
    """The row of profits and the row of weights, if there are such."""
    rows = [line for line in lines[:HEADER_SEARCH] if _has_number_after_label(line)]
    positions = profit_and_weight(line.first for line in rows)
    if positions is None:
        return None
    profit_row, weight_row = positions
    return MainRows(rows[profit_row], rows[weight_row])


def _has_number_after_label(line: Line) -> bool:
    start = line.first_column + 1
    return any_holds_a_number(line.cells[start : start + FEW_CELLS])


def sideways_draft(grid: Grid, main: MainRows) -> Draft:
    """The draft of a table in which each item is a column."""
    _check_rows_are_labelled(grid, main)
    check_item_count(main.width - main.start - HEADER_SEARCH)
    rows = _rows_of_the_table(grid, main)
    check_item_count(len(rows) * main.width // _ROWS_AT_FULL_WIDTH)

    positions = _filled_positions(rows, main)
    capacity_labels = _capacity_labels(rows, main, positions)
    item_positions = [position for position in positions if position not in capacity_labels]

    columns = []
    for row in rows:
        label = row.first if row.first_column < main.start else ""
        columns.append(grid.across(row, label, item_positions))

    beside = []
    for position, label in capacity_labels.items():
        beside.append(Line(main.weights.number, [label, main.weights.cell(position)]))
    beside += _numbers_outside(rows, set(positions))
    return grid.draft(columns, rows, beside)


def _check_rows_are_labelled(grid: Grid, main: MainRows) -> None:
    """Numbers in the column of the labels are most likely the rest of the row above."""
    top = min(main.profits.number, main.weights.number)
    for line in grid.lines:
        if line.number <= top or line.first_column > main.profits.first_column:
            continue
        if looks_numeric(line.first) and len(line.filled) > 1:
            raise InstanceError(f"{grid.place(line)} has numbers but no label. Keep each row on one line.")


def _rows_of_the_table(grid: Grid, main: MainRows) -> list[Line]:
    filled_cells = min(len(main.profits.filled), len(main.weights.filled))
    n = filled_cells - 1  # One cell is the label.
    return [line for line in grid.lines if line in main or _runs_across(grid, line, main, n)]


def _runs_across(grid: Grid, line: Line, main: MainRows, n: int) -> bool:
    """Has this line a cell for each of about n items, as a row of names or ticks has?"""
    if line.is_comment or line.is_rule or role_of_number(line.first) in CAPACITY_ROLES:
        return False
    if grid.delimiter == " " and len(line.cells) != main.width:
        return kind_of(line.first) == "name"
    start = main.start
    if kind_of(line.first) in CHOICES["name"]:
        return len(line.cells) > start
    filled = [column for column in line.filled if column >= start]
    return n > 1 and len(filled) >= max(2, n - 1)


def _filled_positions(rows: list[Line], main: MainRows) -> list[int]:
    """The columns that have a profit, a weight or a name."""
    telling = [row for row in rows if row in main or kind_of(row.first) in CHOICES["name"]]
    positions: set[int] = set()
    for row in telling:
        positions.update(row.filled)
    start = main.start
    return sorted(position for position in positions if position >= start)


def _capacity_labels(rows: list[Line], main: MainRows, positions: list[int]) -> dict[int, str]:
    """One of the last two columns may be headed "capacity", and have no profit. Its label, by its position."""
    labels = {}
    for position in positions[-2:]:
        if main.profits.cell(position).strip():
            continue
        for row in rows:
            if kind_of(row.cell(position)) in ("capacity", "limit"):
                labels[position] = row.cell(position)
    return labels


def _numbers_outside(rows: list[Line], positions: set[int]) -> list[Line]:
    """The cells of each row that are neither its label nor at these positions, if they hold a number."""
    pieces = []
    for row in rows:
        label_column = row.first_column
        rest = [cell for column, cell in enumerate(row.cells) if column not in positions and column != label_column]
        if any_holds_a_number(rest):
            pieces.append(Line(row.number, ["beside the table", *rest]))
    return pieces
