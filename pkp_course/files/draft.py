"""What every format is cut into, before anything is chosen or left out."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

from pkp_course.files.numerals import Numeral, count_numeric, small_integer
from pkp_course.files.wording import briefly
from pkp_teach.model.errors import TooLargeError
from pkp_teach.model.limits import MAX_FILE_CELLS, MAX_ITEMS


@dataclass(eq=False)
class Column:
    """A cell for each item: a column or a row of a table, or a list.

    Attributes:
        label: What the file calls it, or "".
        cells: The text of each cell.
        place: Says where the cell at a given position is in the file.
        role: "profit", "weight", "name", "id" or "capacity". It is "-" if the column is left out
            on purpose, and "" until it is known.
    """

    label: str
    cells: list[str]
    place: Callable[[int], str]
    role: str = ""

    def numerals(self) -> list[Numeral]:
        """Each cell, with its place and the column's role."""
        return [Numeral(cell, self.place(j), self.role) for j, cell in enumerate(self.cells)]

    @property
    def is_numeric(self) -> bool:
        """Do most of its cells look like numbers?"""
        return count_numeric(self.cells) > len(self.cells) / 2

    @property
    def counts_up(self) -> bool:
        """Does it number the items, from 0 or 1?"""
        if not self.cells:
            return False
        first = small_integer(self.cells[0])
        if first is None or first not in (0, 1):
            return False
        return all(small_integer(cell) == j for j, cell in enumerate(self.cells, first))


class Remark(NamedTuple):
    """A comment or a title, which may say which column is which."""

    text: str
    place: str


@dataclass
class Draft:
    """A file, cut up. Every number outside a comment is in `columns` or in `singles`.

    Attributes:
        columns: Whatever has a cell for each item.
        singles: The numbers that stand alone. The role of each is "capacity", "limit" (a second
            choice for the capacity), "count", "unlabelled", or "" if its label means nothing here.
        remarks: The comments and titles.
        notes: The warnings so far.
        captions: The words round the singles, which may name a unit.
        usual_point: The decimal mark where the numbers leave it open. With none, they are refused.
        is_table: A table may hold totals, and names that an apostrophe guards.
        convention: "benchmark" if a known layout gave the roles, and "other" if they were guessed.
            It is "" if the file or the user has named them.
        refusal: What to say if the profits and weights are not found, where advice on naming the
            columns would mislead. Otherwise "".
    """

    columns: list[Column] = field(default_factory=list)
    singles: list[Numeral] = field(default_factory=list)
    remarks: list[Remark] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    captions: list[str] = field(default_factory=list)
    usual_point: str = ""
    is_table: bool = False
    convention: str = ""
    refusal: str = ""

    def column(self, role: str) -> Column | None:
        """The first column that has this role."""
        for column in self.columns:
            if column.role == role:
                return column
        return None

    def singles_with(self, *roles: str) -> list[Numeral]:
        """The single numbers that have one of these roles."""
        return [single for single in self.singles if single.role in roles]

    def labels(self) -> list[str]:
        """The label of each column."""
        return [column.label for column in self.columns]

    def title(self, column: Column) -> str:
        """What a message calls a column: its label, or else its number."""
        label = column.label.strip()
        if label:
            return briefly(label)
        return str(self.columns.index(column) + 1)


class Part(NamedTuple):
    """One instance of a file, with its name or "". Only the one that is wanted is drafted."""

    name: str
    make_draft: Callable[[], Draft]


def item_place(position: int) -> str:
    """The place of a cell, in a format that has no lines to count."""
    return f"Item {position + 1}"


def check_item_count(count: int) -> None:
    """Refuse a file that has too many items."""
    if count > MAX_ITEMS:
        raise TooLargeError(f"The file has more than {MAX_ITEMS} items, the limit. Use fewer.")


def check_cell_count(count: int) -> None:
    """Refuse a file that has too many cells."""
    if count > MAX_FILE_CELLS:
        raise TooLargeError(f"The file has more than {MAX_FILE_CELLS} cells, the limit. Remove what is not needed.")
