"""Layouts that are not read. They are recognised only so that their refusal names the true cause."""

from pkp_course.files.formats.grid import Grid, Line
from pkp_course.files.numerals import looks_numeric, small_integer

# In a line that is a whole instance, so many cells may stand beside the items: n and C, and
# perhaps an id and a known optimum.
_CELLS_BESIDE_THE_ITEMS = (2, 3, 4)

ADVICE_FOR_INSTANCE_PER_LINE = (
    "That layout is not read. Write one instance as a table: a line for each item, under the header “profit weight”."
)


def sign_of_an_instance_per_line(grid: Grid, rows: list[Line]) -> str:
    """What shows that each row is a whole instance, as in "id n C" and n pairs. With no such sign, ""."""
    if len(rows[0].filled) == 1 and small_integer(rows[0].first) == len(rows) - 1:
        rows = rows[1:]  # The first line counts the others.
    if not rows:
        return ""
    for beside in _CELLS_BESIDE_THE_ITEMS:
        for position in range(beside):
            if not all(_counts_its_own_pairs(row, position, beside) for row in rows):
                continue
            longest = max(rows, key=lambda row: len(row.filled))
            n = (len(longest.filled) - beside) // 2
            if n > 1:  # A column of ones is too common to be a sign.
                return (
                    f"Each line seems to hold a whole instance: {grid.place(longest)} has the count {n}, "
                    f"and {n} pairs of numbers."
                )
    return ""


def _counts_its_own_pairs(row: Line, position: int, beside: int) -> bool:
    """Is the cell at `position` a count n, and has the row 2n cells and `beside` more?"""
    cells = [cell for cell in row.cells if cell.strip()]
    if len(cells) <= beside:
        return False
    n = small_integer(cells[position])
    if n is None or len(cells) != beside + 2 * n:
        return False
    return all(map(looks_numeric, cells[1:]))  # The first may be a name.
