"""The student's row of the FPTAS's two tables, above the right row."""

from collections.abc import Mapping, Sequence
from math import inf

from pkp_course.drawing import WIDTH, Box, Drawing, Picture, brief, colour_of_sign, sign_background
from pkp_teach.model.digits import listed

# One row of one table: the weight in each column. A column that is left out holds ∞.
Cells = Mapping[int, float]
# One row of both tables: that of W⁺, then that of W⁻.
Row = Sequence[Cells]

# The sign and the name of each table, in that order.
_TABLES = ((1, "W⁺"), (-1, "W⁻"))

_MOST_COLUMNS = 16
_MOST_WRONG_COLUMNS = 4  # So many wrong columns are sure to be among those shown.

_TEXT_SIZE = 13
_HEADER_Y = 12
_CELLS_LEFT = 150
_LABELS_RIGHT = _CELLS_LEFT - 8
_WIDEST_COLUMN = 64
_GAP = 4  # Between two cells, and between the two lanes.
_CELL_HEIGHT = 24
_CELL_RADIUS = 3
_ROW_HEIGHT = _CELL_HEIGHT + _GAP
_LANES_TOP = 24
_ABOVE_CELLS = 7  # Inside a lane.
_BELOW_CELLS = 3
_BOTTOM_MARGIN = 2


def cells_compared(rows: Mapping[str, Row]) -> Picture:
    """Some rows by their labels, with a lane for each table.

    The last row is the right one. The one before it is the student's, and its wrong cells are
    marked.
    """
    *_, yours, right = rows.values()
    all_columns = _columns_in(list(rows.values()))
    wrong_columns = [column for column in all_columns if _differ_at(column, yours, right)]
    wrong_columns = wrong_columns[:_MOST_WRONG_COLUMNS]
    columns = _columns_to_show(all_columns, wrong_columns)

    lane_height = _ABOVE_CELLS + _ROW_HEIGHT * len(rows) + _BELOW_CELLS
    drawing = Drawing(_LANES_TOP + 2 * lane_height + _GAP + _BOTTOM_MARGIN)
    _draw_header(drawing, columns)
    for table, (sign, name) in enumerate(_TABLES):
        lane_top = _LANES_TOP + table * (lane_height + _GAP)
        sign_background(drawing, Box(0, lane_top, WIDTH, lane_height), sign, name)
        for index, (label, row) in enumerate(rows.items()):
            top = lane_top + _ABOVE_CELLS + _ROW_HEIGHT * index
            # Any other row is compared with itself, so none of its cells is marked.
            wanted = right if row is yours else row
            drawing.text(_LABELS_RIGHT, top + _CELL_HEIGHT / 2, label, "", _TEXT_SIZE, "end")
            _draw_cells(drawing, top, columns, row[table], wanted[table], sign)
    return drawing.picture(
        f"Both tables: the row above, yours and the right one. They differ at column {listed(wrong_columns)}."
    )


def _columns_in(rows: list[Row]) -> list[int]:
    """The columns that any of the rows has, in either table."""
    columns: set[int] = set()
    for row in rows:
        for cells in row:
            columns.update(cells)
    return sorted(columns)


def _differ_at(column: int, yours: Row, right: Row) -> bool:
    for your_cells, right_cells in zip(yours, right, strict=True):
        if your_cells.get(column, inf) != right_cells.get(column, inf):
            return True
    return False


def _columns_to_show(all_columns: list[int], wrong_columns: list[int]) -> list[int]:
    """The wrong columns, and as many of the first other ones as there is room for."""
    others = [column for column in all_columns if column not in wrong_columns]
    room_for_others = _MOST_COLUMNS - len(wrong_columns)
    return sorted(wrong_columns + others[:room_for_others])


def _column_width(columns: list[int]) -> float:
    return min(_WIDEST_COLUMN, (WIDTH - _CELLS_LEFT - _GAP) / len(columns))


def _draw_header(drawing: Drawing, columns: list[int]) -> None:
    width = _column_width(columns)
    drawing.text(_LABELS_RIGHT, _HEADER_Y, "column", "quiet", _TEXT_SIZE, "end")
    for index, column in enumerate(columns):
        middle_of_cell = _CELLS_LEFT + (index + 0.5) * width - _GAP / 2
        drawing.text(middle_of_cell, _HEADER_Y, brief(column), "quiet", _TEXT_SIZE, "middle", width)


def _draw_cells(drawing: Drawing, top: float, columns: list[int], cells: Cells, wanted: Cells, sign: int) -> None:
    """One row of one table. A cell is marked if it is not as `wanted`."""
    width = _column_width(columns)
    for index, column in enumerate(columns):
        box = Box(_CELLS_LEFT + index * width, top, width - _GAP, _CELL_HEIGHT)
        weight = cells.get(column, inf)
        if weight != wanted.get(column, inf):
            style = "bad tile thick dashed"
        elif weight == inf:
            style = "faint line"
        else:
            style = f"{colour_of_sign(sign)} tile"
        drawing.rect(box, style, _CELL_RADIUS)
        x, y = box.centre
        if weight == inf:
            drawing.text(x, y, "∞", "quiet", _TEXT_SIZE, "middle", box.width)
        else:
            drawing.text(x, y, brief(int(weight)), "", _TEXT_SIZE, "middle", box.width)
