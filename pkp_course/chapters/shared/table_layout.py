"""Where each row, column and cell of the two tables lies. `table_drawing.py` draws them.

From left to right, a table has: its name, the blocks of the items, their facts (w, and p̃ in the FPTAS),
the columns on show, and one column "others" for all the rest.
"""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from pkp_course.chapters.shared.tables import PROFITS, Tables
from pkp_course.drawing import WIDTH, Box, brief, text_width
from pkp_teach import steps
from pkp_teach.algorithms.table import MINUS, PLUS
from pkp_teach.model.preprocessed import Preprocessed
from pkp_teach.steps import Place

TEXT_SIZE = 13
CELL_DIGITS = 8  # A longer number is rounded.

# Downwards, in pixels.
HEADING_HEIGHT = 24
_ROWS_HEIGHT = 132  # For all the rows of one table.
_TALLEST_ROW = 30
_CELL_HEIGHT = 18
_TABLE_FOOT = 3
_BETWEEN_TABLES = 6

# Across, in pixels.
BLOCK_LEFT = 60
BLOCK_WIDTH = 92
GAP_WIDTH = 20  # For the "…" that stands for columns left out.
_NARROWEST_FACT = 26
_FACT_PADDING = 12
_BEFORE_COLUMNS = 46
_NARROWEST_COLUMN = 34
_WIDEST_COLUMN = 72
_COLUMN_PADDING = 17
_CELL_MARGIN = 6
_SLIT_WIDTH = 6
_RIGHT_MARGIN = 8

_MOST_ROWS = 6
_ROWS_ABOVE = 3  # So many rows stay in view above the one in play.


class Fact(NamedTuple):
    """A column of numbers beside the items' blocks, such as their weights."""

    heading: str
    by_item: Mapping[int, int]
    right: float


class TableLayout:
    """The tables laid out from the height `top`: as many rows and columns as fit, around those in play.

    Attributes:
        rows: The rows on show.
        columns: The columns on show, with None for each gap.
        column_lefts: The left edge of each of `columns`.
        left: Where the columns begin.
        others_left: Where the column "others" begins.
        bottom: Where the minus table ends.
    """

    def __init__(self, tables: Tables, ready: Preprocessed, scaled: Mapping[int, int], top: float) -> None:
        self.tables = tables
        self.ready = ready
        self.current = tables.current
        self._top = top

        self.rows = _rows_on_show(tables)
        self.row_height = min(_TALLEST_ROW, _ROWS_HEIGHT // len(self.rows))
        self._table_height = HEADING_HEIGHT + self.row_height * len(self.rows) + _TABLE_FOOT
        self.bottom = top + 2 * self._table_height + _BETWEEN_TABLES

        self.facts = [_fact("w", ready.w, left=BLOCK_LEFT + BLOCK_WIDTH)]
        if tables.kind is PROFITS:
            self.facts.append(_fact("p̃", scaled, left=self.facts[-1].right))
        self.left = self.facts[-1].right + _BEFORE_COLUMNS

        room = WIDTH - self.left - _RIGHT_MARGIN
        most_columns = int(room // _width_needed(tables)) - 1  # One is kept for "others".
        self.columns = tables.window(_columns_in_play(tables, self.rows), most_columns)
        gaps = self.columns.count(None)
        full_columns = len(self.columns) - gaps + 1  # With "others".
        self.column_width = min(_WIDEST_COLUMN, (room - gaps * GAP_WIDTH) / full_columns)

        self.column_lefts: list[float] = []
        self._left_of: dict[int, float] = {}
        x = self.left
        for column in self.columns:
            self.column_lefts.append(x)
            if column is None:
                x += GAP_WIDTH
            else:
                self._left_of[column] = x
                x += self.column_width
        self.others_left = x

    def ground(self, sign: int) -> Box:
        """The whole table of one sign. Plus lies above minus."""
        top = self._top
        if sign == MINUS:
            top += self._table_height + _BETWEEN_TABLES
        return Box(0, top, WIDTH, self._table_height)

    def row_middle(self, i: int, sign: int) -> float:
        """The height of the middle of row i, in the table of this sign."""
        rows_above = i - self.rows[0]
        return self.ground(sign).y + HEADING_HEIGHT + self.row_height * (rows_above + 0.5)

    def shows(self, column: int) -> bool:
        return column in self._left_of

    def box(self, place: Place) -> Box:
        """Where a cell lies, even if its column is not on show."""
        i, sign, column = place
        y = self.row_middle(i, sign) - _CELL_HEIGHT / 2
        if self.shows(column):
            return self._box_in_column(self._left_of[column], y)

        later = [left for shown, left in self._left_of.items() if shown > column]
        if not later:
            return self._box_in_column(self.others_left, y)
        if column < self.tables.columns[0]:  # Packing can read a column to the left of the whole table.
            return Box(self.left - 30, y, 26, _CELL_HEIGHT)
        # A slit, where the column would stand.
        return Box(later[0] - _SLIT_WIDTH / 2, y, _SLIT_WIDTH, _CELL_HEIGHT)

    def _box_in_column(self, left: float, y: float) -> Box:
        return Box(left + _CELL_MARGIN, y, self.column_width - 2 * _CELL_MARGIN, _CELL_HEIGHT)

    def finite(self) -> list[Place]:
        """The written cells on show that contain a set, row by row."""
        return [place for place in self._written() if self.tables.value(place) is not None]

    def empty(self) -> list[Place]:
        """The written cells on show that no set reaches, row by row."""
        return [place for place in self._written() if self.tables.value(place) is None]

    def _written(self) -> Iterator[Place]:
        # A column beyond all those that are reached or on show stands for "others". It is always empty.
        others = self.tables.columns[-1] + 1
        for i in self.rows:
            for sign in (PLUS, MINUS):
                for column in (*self._left_of, others):
                    place = (i, sign, column)
                    if self.tables.is_written(place):
                        yield place


def _rows_on_show(tables: Tables) -> range:
    all_rows = len(tables.rows)
    if tables.current:
        in_play, _, _ = tables.current
    else:
        in_play = tables.complete - 1
    first = max(0, min(in_play - _ROWS_ABOVE, all_rows - _MOST_ROWS))
    return range(first, min(all_rows, first + _MOST_ROWS))


def _fact(heading: str, by_item: Mapping[int, int], left: float) -> Fact:
    widths = [text_width(brief(number), TEXT_SIZE) + _FACT_PADDING for number in by_item.values()]
    return Fact(heading, by_item, right=left + max([_NARROWEST_FACT, *widths]))


def _width_needed(tables: Tables) -> float:
    """How wide a column must be, for the longest heading and the longest entry."""
    last_row = tables.rows[-1]
    entries = [*last_row[PLUS].values(), *last_row[MINUS].values()]
    extremes = (tables.columns[0], tables.columns[-1], min(entries), max(entries))
    longest = max(text_width(brief(number, CELL_DIGITS), TEXT_SIZE, bold=True) for number in extremes)
    return max(_NARROWEST_COLUMN, longest + _COLUMN_PADDING)


def _columns_in_play(tables: Tables, rows: range) -> list[int]:
    """The columns that this step is about."""
    step = tables.step
    if isinstance(step, steps.RowFilled):  # Both ends of the new row.
        return [tables.columns[0], max(step.state["cells"][PLUS])]

    places = list(tables.path)
    if tables.current:
        places.append(tables.current)
    if isinstance(step, steps.CellFilled):
        places.extend(step.state["reads"])
    return [column for i, _, column in places if i in rows]
