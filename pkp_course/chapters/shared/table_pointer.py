"""The control with which a student points at a cell, and moves through the columns of a wide table.

One control does both jobs, as the names of a panel's controls are part of the key of its saved work.
"""

from typing import NamedTuple

from pkp_course.panels.controls import Pointer

# The stops of the buttons lie far above the number of any cell on show.
BACK_TO_THE_STEP = 10**6
PAGES_TO_TURN = {BACK_TO_THE_STEP + stop: pages for stop, pages in enumerate((-100, -10, -1, 1, 10, 100), 1)}


class Pointing(NamedTuple):
    """Where the student looks.

    Attributes:
        cell: Counts the cells on show. It is None if the student points at none.
        pages_turned: How many pages of columns to the right of the step's own. With None, the step chooses them.
    """

    cell: int | None = None
    pages_turned: int | None = None


NOWHERE = Pointing()


class TablePointer(Pointer):
    """Its value is a `Pointing`. When an earlier control changes, it points nowhere again."""

    nowhere = NOWHERE

    def select(self, index: int) -> None:
        pages_turned = self.value.pages_turned
        if index == BACK_TO_THE_STEP:
            self.accept(NOWHERE)
        elif index in PAGES_TO_TURN:
            so_far = 0 if pages_turned is None else pages_turned
            self.accept(Pointing(None, so_far + PAGES_TO_TURN[index]))
        elif index < 0:
            self.accept(Pointing(None, pages_turned))
        else:
            self.accept(Pointing(index, pages_turned))

    def advance(self, by: int) -> None:
        cell, pages_turned = self.value
        if cell is None:
            self.accept(Pointing(min(0, by), pages_turned))  # Forward begins at the first cell, and back at the last.
        else:
            self.accept(Pointing(cell + by, pages_turned))
