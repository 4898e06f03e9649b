"""Totals, which stand among the items of a table as a row or a column.

A total adds up, and looks unlike an item. What shows both signs is left out. What shows one is
kept. Both are reported. Here a *row* is the position of an item, also in a sideways table.
"""

from collections.abc import Sequence
from itertools import compress
from math import prod
from typing import NamedTuple

from pkp_course.files.draft import Column, Draft
from pkp_course.files.labels import kind_of
from pkp_course.files.numerals import Number, Summed, Unstored, rough_value, small_integer
from pkp_course.files.wording import listed

_TICKS = {"1", "1.0", "x", "y", "yes", "true", "✓", "✔"}
_MOST_SUMS = 100_000  # The most work that is spent on listing the sums of subsets.
_TOO_MANY_TO_MULTIPLY = 100  # No cell would hold the product of so many profits.

_Item = tuple[Number, Number]  # A profit and a weight.


class _Table(NamedTuple):
    """The columns that have a cell for each item."""

    profits: Column
    weights: Column
    others: list[Column]

    @property
    def columns(self) -> list[Column]:
        return [self.profits, self.weights, *self.others]

    @property
    def last_row(self) -> int:
        return len(self.profits.cells) - 1


class _Findings(NamedTuple):
    """The rows that are totals, and those that may be, each with the reason for the doubt."""

    totals: list[int]
    doubts: dict[int, str]


def take_totals(draft: Draft, profits: Column, weights: Column) -> None:
    """Remove the totals from the columns of a table, and warn of them and of what may be one."""
    n = len(profits.cells)
    if not draft.is_table or n < 2 or _is_counted(draft, n):
        return
    full_columns = [column for column in draft.columns if len(column.cells) == n]
    others = [column for column in full_columns if column not in (profits, weights)]
    table = _Table(profits, weights, others)

    findings = _find_totals(table)
    _note_doubts(draft, weights, findings.doubts)
    if findings.totals:
        places = listed([weights.place(row) for row in findings.totals])
        draft.notes.append(f"{places}: this holds totals, and was left out. If it is an item, name it “item”.")
        _leave_out(table, findings.totals)


def _is_counted(draft: Draft, n: int) -> bool:
    """A count that agrees says that every row is an item."""
    return any(small_integer(single.text) == n for single in draft.singles_with("count", "unlabelled"))


def _find_totals(table: _Table) -> _Findings:
    """Decide which rows are totals, by their labels if they have any, else by their numbers."""
    called_total = _rows_called_total(table)
    if 0 < len(called_total) < len(table.profits.cells):
        return _judge_labelled_rows(table, called_total)
    return _judge_unlabelled_rows(table)


def _note_doubts(draft: Draft, weights: Column, doubts: dict[int, str]) -> None:
    """Warn of each row that may be a total, but was read as an item."""
    places_by_reason: dict[str, list[str]] = {}
    for row, reason in doubts.items():
        places_by_reason.setdefault(reason, []).append(weights.place(row))
    for reason, places in places_by_reason.items():
        draft.notes.append(f"{listed(places)}: this {reason}, but was read as an item. If it is a total, leave it out.")


def _leave_out(table: _Table, totals: list[int]) -> None:
    """Remove the rows of totals from the table."""
    all_rows = set(range(table.last_row + 1))
    kept = sorted(all_rows.difference(totals))
    for column in table.columns:
        # A capacity that is stated only once may stand beside the total.
        if column.role != "capacity" or all(column.cells[row].strip() for row in kept):
            _keep_only(column, kept)


def _keep_only(column: Column, kept: list[int]) -> None:
    old_place = column.place

    def new_place(position: int) -> str:
        return old_place(kept[position])

    column.cells = [column.cells[row] for row in kept]
    column.place = new_place


def _subset_sums(items: Sequence[_Item]) -> set[_Item]:
    """The profit and the weight of every set of the items, or nothing if there are too many to list."""
    sums: set[_Item] = {(0, 0)}
    for p, w in items:
        if len(sums) * len(items) > _MOST_SUMS:
            return set()
        sums |= {(profit + p, weight + w) for profit, weight in sums}
    return sums


# Tables in which some row is called a total.


def _rows_called_total(table: _Table) -> set[int]:
    rows: set[int] = set()
    for column in table.columns:
        rows.update(row for row, cell in enumerate(column.cells) if _says_total(cell))
    return rows


def _says_total(cell: str) -> bool:
    """An apostrophe guards the name of a real item."""
    if cell[:1].isdigit() or cell.startswith("'"):
        return False
    return kind_of(cell) == "total"


class _ItemWeights:
    """The weights of the rows that are not called a total, to hold against those that are."""

    def __init__(self, weights: list[Number | None], called_total: set[int]) -> None:
        of_items = [weight for row, weight in enumerate(weights) if row not in called_total]
        numbers = [0 if weight is None else weight for weight in of_items]
        self._count = len(numbers)
        self._sum = sum(numbers)
        self._subset_sums = _subset_sums([(0, weight) for weight in numbers])

    def all_add_up_to(self, total: Number) -> bool:
        return self._count > 1 and total == self._sum

    def some_may_add_up_to(self, total: Number) -> bool:
        """With too many subsets to list, any total is possible."""
        return not self._subset_sums or (0, total) in self._subset_sums


def _judge_labelled_rows(table: _Table, called_total: set[int]) -> _Findings:
    """Totals are the rows called so, unless their weight shows otherwise, and half-filled rows below them."""
    weights = [rough_value(cell) for cell in table.weights.cells]
    item_weights = _ItemWeights(weights, called_total)
    lowest_total = max(called_total)
    is_in_lower_half = lowest_total > len(weights) / 2

    findings = _Findings([], {})
    since_last_total: list[Number] = []
    for row, weight in enumerate(weights):
        if weight is None or rough_value(table.profits.cells[row]) is None:
            if row in called_total or row > lowest_total:
                findings.totals.append(row)
        elif row in called_total:
            is_last = _no_item_follows(table, row, called_total)
            if _is_true_total(weight, item_weights, since_last_total, is_last):
                findings.totals.append(row)
            else:
                findings.doubts[row] = "is named like a total"
            since_last_total = []
        else:
            since_last_total.append(weight)
            if row > lowest_total and is_in_lower_half and lowest_total not in findings.doubts:
                findings.doubts[row] = "stands below a total"
    return findings


def _no_item_follows(table: _Table, row: int, called_total: set[int]) -> bool:
    below = row + 1
    if below > table.last_row or below in called_total:
        return True
    return rough_value(table.weights.cells[below]) is None or not table.profits.cells[below].strip()


def _is_true_total(weight: Number, item_weights: _ItemWeights, since_last_total: list[Number], is_last: bool) -> bool:
    """It sums all items, or those since the last total, or it comes last and sums some."""
    if item_weights.all_add_up_to(weight):
        return True
    if len(since_last_total) > 1 and weight == sum(since_last_total):
        return True
    return is_last and item_weights.some_may_add_up_to(weight)


# Tables in which no row is called a total, or every row is.


def _judge_unlabelled_rows(table: _Table) -> _Findings:
    """Only the last row is ever left out."""
    last = table.last_row
    if _only_last_is_a_sum_formula(table.profits) or _only_last_is_a_sum_formula(table.weights):
        return _Findings([last], {})

    doubts = {}
    for column in table.others:
        for row in _nameless_ends(column):
            doubts[row] = "has no name, unlike the others"

    items = _items_above_last_row(table)
    profit = rough_value(table.profits.cells[last])
    weight = rough_value(table.weights.cells[last])
    has_bad_profit = profit is None and table.profits.cells[last].strip() != ""
    if len(items) < 2 or weight is None or has_bad_profit:
        return _Findings([], doubts)

    if _sums_all_or_ticked(table, profit, weight, items):
        if _last_row_is_unlike_an_item(table):
            return _Findings([last], {})
        doubts[last] = "is the sum of other items"
    elif _is_largest_and_sums_some(profit, weight, items):
        doubts[last] = "is the sum of other items"
    return _Findings([], doubts)


def _only_last_is_a_sum_formula(column: Column) -> bool:
    return _is_sum_formula(column.cells[-1]) and not any(map(_is_sum_formula, column.cells[:-1]))


def _is_sum_formula(cell: str) -> bool:
    if isinstance(cell, Unstored):
        return cell.upper().startswith(("=SUM", "=PRODUCT"))
    return isinstance(cell, Summed)


def _nameless_ends(column: Column) -> list[int]:
    """The rows with no name, if they are few and stand before or after all the others."""
    if column.role not in ("name", "id"):
        return []
    named = [row for row, cell in enumerate(column.cells) if cell.strip()]
    if len(named) <= len(column.cells) / 2:
        return []
    start = named[0]
    end = named[-1] + 1
    has_gaps = end - start > len(named)
    if has_gaps:
        return []
    return [*range(start), *range(end, len(column.cells))]


def _items_above_last_row(table: _Table) -> list[_Item]:
    """Nothing, if any of them lacks a number."""
    items = []
    for row in range(table.last_row):
        profit = rough_value(table.profits.cells[row])
        weight = rough_value(table.weights.cells[row])
        if profit is None or weight is None:
            return []
        items.append((profit, weight))
    return items


def _sums_all_or_ticked(table: _Table, profit: Number | None, weight: Number, items: list[_Item]) -> bool:
    """Is this the total of all the items, or of those that some column ticks?"""
    if _adds_up(profit, weight, items):
        return True
    for column in table.others:
        ticks = [cell.strip().lower() in _TICKS for cell in column.cells[:-1]]
        ticked = list(compress(items, ticks))
        if len(ticked) > 1 and _adds_up(profit, weight, ticked):
            return True
    return False


def _adds_up(profit: Number | None, weight: Number, items: list[_Item]) -> bool:
    """The weight is the sum. The profit is the sum or the product, or is left blank."""
    if weight != sum(w for _, w in items):
        return False
    profits = [p for p, _ in items]
    if profit is None or profit == sum(profits):
        return True
    return len(profits) < _TOO_MANY_TO_MULTIPLY and profit == prod(profits)


def _last_row_is_unlike_an_item(table: _Table) -> bool:
    """It has no name, and lacks a cell that all the other rows have."""
    if any(column.role == "name" and column.cells[-1].strip() for column in table.others):
        return False
    return any(map(_only_last_is_blank, (table.profits, *table.others)))


def _only_last_is_blank(column: Column) -> bool:
    return not column.cells[-1].strip() and all(cell.strip() for cell in column.cells[:-1])


def _is_largest_and_sums_some(profit: Number | None, weight: Number, items: list[_Item]) -> bool:
    """Any item may be the sum of some others by chance, but seldom the last one that is also the largest."""
    if profit is None:
        return False
    has_largest_profit = all(profit > p for p, _ in items)
    has_largest_weight = all(weight > w for _, w in items)
    if not has_largest_profit and not has_largest_weight:
        return False
    return (profit, weight) in _subset_sums(items)
