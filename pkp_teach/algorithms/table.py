"""A row of either dynamic program: one array for each sign of the product."""

PLUS, MINUS = +1, -1

# row[sign][column] is one cell. A column that no set reaches is absent.
Row = dict[int, dict[int, int]]


def width(row: Row) -> int:
    """The number of cells that some set reaches."""
    return len(row[PLUS]) + len(row[MINUS])
