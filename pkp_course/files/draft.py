"""What every format is cut into, before anything is chosen or left out."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

from pkp_course.files.numerals import Numeral, looks_numeric, small_integer
from pkp_teach.model.checks import quoted
from pkp_teach.model.errors import TooLargeError
from pkp_teach.model.limits import MAX_FILE_CELLS, MAX_ITEMS


@dataclass(eq=False)
class Column:
    """A cell for each item: a column or a row of a table, or a list. `place` says where a cell is, by its position.

    `role` is "profit", "weight", "name", "id", "capacity", "-" if it is left out on purpose, or "" until known.
    """

    label: str
    cells: list[str]
    place: Callable[[int], str]
    role: str = ""

    def numerals(self) -> list[Numeral]:
        return [Numeral(cell, self.place(j), self.role) for j, cell in enumerate(self.cells)]

    @property
    def numeric(self) -> bool:
        return 2 * sum(map(looks_numeric, self.cells)) > len(self.cells)

    @property
    def counts(self) -> bool:
        """Does it number the items, from 0 or 1?"""
        first = small_integer(self.cells[0]) if self.cells else None
        return first in (0, 1) and all(small_integer(cell) == j for j, cell in enumerate(self.cells, first or 0))


class Remark(NamedTuple):
    """A comment or a title, which may say which column is which."""

    text: str
    place: str


@dataclass
class Draft:
    """Every number outside a comment is in `columns` or in `singles`.

    The role of a single is "capacity", "limit" (a second choice for that), "count", "unlabelled" or "".
    """

    columns: list[Column] = field(default_factory=list)
    singles: list[Numeral] = field(default_factory=list)
    remarks: list[Remark] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    captions: list[str] = field(default_factory=list)  # The words round the singles, which may name a unit.
    usual_point: str = ""  # The decimal mark where the numbers leave it open. With none, they are refused.
    is_table: bool = False  # A table may hold totals and guarded names.
    convention: str = ""  # The layout that gave the roles, if the file has no words for them.

    def column(self, role: str) -> Column | None:
        return next((column for column in self.columns if column.role == role), None)

    def title(self, column: Column) -> str:
        """A column, for a message."""
        return quoted(column.label.strip(), 30) if column.label.strip() else str(self.columns.index(column) + 1)


# The instances of a file, each with its name or "". Only the one that is wanted is drafted.
Parts = list[tuple[str, Callable[[], Draft]]]


def check_item_count(count: int) -> None:
    if count > MAX_ITEMS:
        raise TooLargeError(f"The file has more than {MAX_ITEMS} items, the limit. Use fewer.")


def check_cell_count(count: int) -> None:
    if count > MAX_FILE_CELLS:
        raise TooLargeError(f"The file has more than {MAX_FILE_CELLS} cells, the limit. Remove what is not needed.")
