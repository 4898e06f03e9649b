"""The right answers to exercises 4.6 and 4.7, with a keyword argument for each part that can go wrong.

A table is a list of rows, and a row is a dictionary from columns to entries below ∞.
As in the package, `sign` is +1 for the plus table and −1 for the minus table.
"""

import operator
from collections.abc import Callable, Sequence
from fractions import Fraction
from math import inf
from typing import Any

from pkp_teach.algorithms.fptas import scale, scaling_factor
from pkp_teach.algorithms.table import MINUS, PLUS

Cells = dict[int, int]
Table = list[Cells]
# Gets the sign of a table and the profit of an item. Gives the table that packing this item reads.
Source = Callable[[int, int], int]


def other_if_negative(sign: int, p: int) -> int:
    """The right `Source`."""
    return sign if p > 0 else -sign


def fill_tables(
    profits: Sequence[int],
    weights: Sequence[int],
    scaled_profits: Sequence[int],
    starts_in: Sequence[int] = (PLUS,),
    source: Source = other_if_negative,
) -> tuple[Table, Table]:
    """Lines 2 to 5: the plus table and the minus table. Row 0 has the entry 0 in the tables `starts_in`."""
    W: dict[int, Table] = {PLUS: [{}], MINUS: [{}]}
    for sign in starts_in:
        W[sign][0][0] = 0
    for above, (p, w, scaled) in enumerate(zip(profits, weights, scaled_profits, strict=True)):
        for sign in (PLUS, MINUS):
            row = dict(W[sign][above])
            for column, weight in W[source(sign, p)][above].items():
                if weight + w < row.get(column + scaled, inf):
                    row[column + scaled] = weight + w
            W[sign].append(dict(sorted(row.items())))
    return W[PLUS], W[MINUS]


def entry_or_infinity(row: Cells, column: int) -> float:
    return row.get(column, inf)


def largest_column(row: Cells, columns: list[int]) -> int:
    return max(columns)


def walk_back(
    plus: Table,
    minus: Table,
    profits: list[int],
    weights: list[int],
    scaled_profits: list[int],
    capacity: int,
    *,
    last_tables: Sequence[int] = (PLUS,),
    fits: Callable[[int, int], bool] = operator.le,
    choose: Callable[[Cells, list[int]], int] = largest_column,
    rows: Callable[[int], range] = lambda n: range(n, 0, -1),
    current: Callable[[Cells, int], float] = entry_or_infinity,
    above: Callable[[Cells, int], float] = entry_or_infinity,
    is_packed: Callable[[float, float], bool] = operator.ne,
    move: Callable[[int, list[int], list[int]], int] = lambda j, scaled, weights: scaled[j - 1],
    move_if_left_out: bool = False,
    next_table: Source = other_if_negative,
    table_if_left_out: Source = lambda sign, p: sign,
) -> list[int]:
    """Lines 6 and 7: the set of the best cell."""
    W = {PLUS: plus, MINUS: minus}
    starts = []
    for sign in last_tables:
        last_row = W[sign][-1]
        fitting = [column for column in last_row if fits(last_row[column], capacity)]
        if fitting:
            starts.append((choose(last_row, fitting), sign))
    column, sign = max(starts)

    chosen = []
    for j in rows(len(profits)):
        if is_packed(current(W[sign][j], column), above(W[sign][j - 1], column)):
            chosen.append(j)
            column -= move(j, scaled_profits, weights)
            sign = next_table(sign, profits[j - 1])
        else:
            sign = table_if_left_out(sign, profits[j - 1])
            if move_if_left_out:
                column -= scaled_profits[j - 1]
    return sorted(chosen)


def whole_fptas(
    profits: list[int],
    weights: list[int],
    capacity: int,
    eps: Fraction,
    *,
    starts_in: Sequence[int] = (PLUS,),
    source: Source = other_if_negative,
    has_line_8: bool = True,
    **traceback_parts: Any,
) -> list[int]:
    """The FPTAS without preprocessing."""
    scaled_profits = list(scale(profits, scaling_factor(len(profits), eps)))
    plus, minus = fill_tables(profits, weights, scaled_profits, starts_in, source)
    chosen = walk_back(plus, minus, profits, weights, scaled_profits, capacity, **traceback_parts)
    if chosen or not has_line_8:
        return chosen
    return _lightest_even_set(profits, weights, capacity)


def _lightest_even_set(profits: list[int], weights: list[int], capacity: int) -> list[int]:
    """Lines 8b to 8d: one positive item, or else two negative ones, if they fit."""
    by_weight = sorted(range(1, len(profits) + 1), key=lambda j: weights[j - 1])
    positive = [j for j in by_weight if profits[j - 1] > 0]
    negative = [j for j in by_weight if profits[j - 1] < 0]
    for items, count in ((positive, 1), (negative, 2)):
        lightest = items[:count]
        if len(lightest) == count and sum(weights[j - 1] for j in lightest) <= capacity:
            return sorted(lightest)
    return []
