"""Tables over weights that can be made wrong on purpose. Exercise 2.3 compares a student's answers with theirs."""

from collections.abc import Callable
from typing import NamedTuple

Cell = tuple[int, int]  # A sign, +1 or −1, and a weight.
StepBack = Callable[[int, int, int, int], Cell]  # From sign, d, p and w of a packed item to a cell of the row above.


class Keeping(NamedTuple):
    """Which sets a column keeps.

    Products of the same `kind` share a cell. A new product takes the cell from the old one if it `wins(new, old)`.
    """

    kind: Callable[[int], object]
    wins: Callable[[int, int], bool]


def by_sign(product: int) -> bool:
    """The right kinds: each sign has a cell of its own."""
    return product < 0


def larger_size(new: int, old: int) -> bool:
    """The right winner of a cell."""
    return abs(new) > abs(old)


_RIGHT_KEEPING = Keeping(by_sign, larger_size)


def _first_columns(capacity: int, at_most: bool) -> range:
    """The columns in which row 0 holds the empty set. With `at_most`, column d is for sets of weight up to d."""
    return range(capacity + 1) if at_most else range(1)


def best_set(
    profits: list[int], weights: list[int], capacity: int, keeping: Keeping = _RIGHT_KEEPING, at_most: bool = False
) -> list[int]:
    """A solution of the exercise. A mistake changes `keeping`. The table is right with either value of `at_most`."""
    # For each weight and kind: a product, and the set that has it.
    row: dict[tuple[int, object], tuple[int, list[int]]] = {}
    for d in _first_columns(capacity, at_most):
        row[d, keeping.kind(1)] = (1, [])

    for j, (p, w) in enumerate(zip(profits, weights, strict=True), 1):
        above = dict(row)
        for (d, _), (product, items) in above.items():
            if d + w > capacity:
                continue
            cell = (d + w, keeping.kind(product * p))
            if cell not in row or keeping.wins(product * p, row[cell][0]):
                row[cell] = (product * p, [*items, j])
    _, items = max(row.values())
    return items


def walk_back(profits: list[int], weights: list[int], capacity: int, step_back: StepBack, at_most: bool) -> set[int]:
    """The set that a traceback finds in a right table, if it leaves each packed item by `step_back`."""
    rows = _right_rows(profits, weights, capacity, at_most)
    last_row = rows[-1]
    plus_cells = [(sign, d) for sign, d in last_row if sign > 0]
    cell = max(plus_cells, key=lambda cell: (last_row[cell], cell))

    chosen = set()
    for j in range(len(profits), 0, -1):
        if rows[j].get(cell) != rows[j - 1].get(cell):
            chosen.add(j)
            sign, d = cell
            cell = step_back(sign, d, profits[j - 1], weights[j - 1])
    return chosen


def _right_rows(profits: list[int], weights: list[int], capacity: int, at_most: bool) -> list[dict[Cell, int]]:
    """Rows 0 to n, with the largest size of product in each cell."""
    rows = [{(1, d): 1 for d in _first_columns(capacity, at_most)}]
    for p, w in zip(profits, weights, strict=True):
        above = rows[-1]
        row = dict(above)
        for (sign, d), size in above.items():
            if d + w <= capacity:
                cell = (sign if p > 0 else -sign, d + w)
                row[cell] = max(row.get(cell, 0), size * abs(p))
        rows.append(row)
    return rows


def last_item_with_repeats(profits: list[int], weights: list[int], capacity: int) -> int:
    """The highest item number in the best choice of positive items, if an item may be packed many times."""
    best = [(1, 0)] * (capacity + 1)  # For each weight: a product, and its last item.
    for j, (p, w) in enumerate(zip(profits, weights, strict=True), 1):
        for d in range(w, capacity + 1):
            product, _ = best[d - w]
            best[d] = max(best[d], (product * p, j))
    _, last_item = best[capacity]
    return last_item
