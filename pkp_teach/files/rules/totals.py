"""Totals, which stand among the items of a table as a row or a column."""

from itertools import compress
from math import prod

from ..draft import Column, Draft
from ..labels import kind_of
from ..numerals import Number, Summed, Unstored, rough_value, small_integer
from ..wording import some

_TICKS = {"1", "1.0", "x", "y", "yes", "true", "✓", "✔"}
_MOST_SUMS = 100_000


def take_totals(draft: Draft, profits: Column, weights: Column) -> None:
    n = len(profits.cells)
    is_counted = any(x.role in ("count", "unlabelled") and small_integer(x.text) == n for x in draft.singles)
    if not draft.is_table or is_counted or n < 2:
        return
    others = [x for x in draft.columns if x not in (profits, weights) and len(x.cells) == n]
    totals = _labelled(draft, profits, weights, others) or _unlabelled(draft, profits, weights, others)
    if totals:
        places = some([weights.place(j) for j in totals])
        draft.notes.append(f"{places} holds totals, and was left out. If it is an item, give it a name such as “item”.")
        kept = sorted(set(range(n)) - set(totals))
        for column in (profits, weights, *others):
            if column.role != "capacity":
                _keep(column, kept)


def _keep(column: Column, kept: list[int]) -> None:
    place = column.place
    column.cells, column.place = [column.cells[j] for j in kept], lambda j: place(kept[j])


def _labelled(draft: Draft, profits: Column, weights: Column, others: list[Column]) -> list[int]:
    """Those called a total, unless the weight shows otherwise, and what stands half filled below them."""
    n = len(profits.cells)
    called = {j for x in (profits, weights, *others) for j, cell in enumerate(x.cells) if _says_total(cell)}
    if not called or len(called) == n:
        return []
    values = [rough_value(cell) for cell in weights.cells]
    rest = [value or 0 for j, value in enumerate(values) if j not in called]
    sums, whole, foot = _subset_sums(rest), sum(rest), max(called)
    totals, doubtful = list[int](), list[int]()
    for j in range(min(called), n):
        value = values[j]
        is_whole = value is not None and rough_value(profits.cells[j]) is not None
        if not is_whole:
            totals += [j] * (j in called or j > foot)
        elif j in called:
            is_last = j == n - 1 or j + 1 in called or values[j + 1] is None or not profits.cells[j + 1].strip()
            is_sum = (value == whole and len(rest) > 1) or (is_last and (sums is None or value in sums))
            (totals if is_sum else doubtful).append(j)
    if doubtful:
        draft.notes.append(
            f"{some([weights.place(j) for j in doubtful])} is named like a total, but was read as an item."
        )
    return totals


def _says_total(cell: str) -> bool:
    return not cell.isdigit() and not cell.startswith("'") and kind_of(cell) == "total"


def _subset_sums(values: list[Number]) -> set[Number] | None:
    """None if there are too many to list."""
    sums: set[Number] = {0}
    for value in values:
        if len(sums) * len(values) > _MOST_SUMS:
            return None
        sums |= {total + value for total in sums}
    return sums


def _unlabelled(draft: Draft, profits: Column, weights: Column, others: list[Column]) -> list[int]:
    """The last item, if it sums the others and differs from them in form too. On one sign alone it is kept."""
    last = len(profits.cells) - 1
    formulas = [[j for j, cell in enumerate(x.cells) if _is_sum_formula(cell)] for x in (profits, weights)]
    if [last] in formulas:
        return [last]
    *ps, p = map(rough_value, profits.cells)
    *ws, w = map(rough_value, weights.cells)
    if last < 2 or None in ps or None in ws:
        return []
    ticks = [[cell.strip().lower() in _TICKS for cell in column.cells[:last]] for column in others]
    sums_up = any(
        _totals(p, profits.cells[last], list(compress(ps, chosen)), True)
        and _totals(w, weights.cells[last], list(compress(ws, chosen)), False)
        for chosen in ([True] * last, *(chosen for chosen in ticks if sum(chosen) > 1))
    )
    gaps = any(not x.cells[last].strip() and all(map(str.strip, x.cells[:last])) for x in (profits, weights, *others))
    is_nameless = any(x.role in ("name", "id") and not x.cells[last].strip() and all(x.cells[:last]) for x in others)
    is_named = any(x.role == "name" and x.cells[last].strip() for x in others)
    if sums_up and gaps and not is_named and w is not None:
        return [last]
    if sums_up or is_nameless:
        sign = "is the sum of other items" if sums_up else "has no name, unlike the others"
        draft.notes.append(
            f"{weights.place(last)} {sign}, but was read as an item. If it is a total, label it “Total”."
        )
    return []


def _is_sum_formula(cell: str) -> bool:
    return isinstance(cell, Summed) or (isinstance(cell, Unstored) and cell.upper().startswith(("=SUM", "=PRODUCT")))


def _totals(value: Number | None, cell: str, parts: list[Number | None], or_product: bool) -> bool:
    """Is the cell empty, or the total of these parts?"""
    known = [part or 0 for part in parts]
    if value is None:
        return not cell.strip()
    return value == sum(known) or (or_product and len(known) < 100 and value == prod(known))
