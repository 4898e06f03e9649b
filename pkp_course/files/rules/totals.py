"""Totals, which stand among the items of a table as a row or a column.

A total adds up, and looks unlike an item. What shows both signs is left out. What shows one is kept. Both are reported.
"""

from collections.abc import Sequence
from itertools import compress
from math import prod

from pkp_course.files.draft import Column, Draft
from pkp_course.files.labels import kind_of
from pkp_course.files.numerals import Number, Summed, Unstored, rough_value, small_integer
from pkp_course.files.wording import some

_TICKS = {"1", "1.0", "x", "y", "yes", "true", "✓", "✔"}
_MOST_SUMS = 100_000


def take_totals(draft: Draft, profits: Column, weights: Column) -> None:
    n = len(profits.cells)
    is_counted = any(x.role in ("count", "unlabelled") and small_integer(x.text) == n for x in draft.singles)
    if not draft.is_table or is_counted or n < 2:
        return
    others = [x for x in draft.columns if x not in (profits, weights) and len(x.cells) == n]
    totals, doubts = _labelled(profits, weights, others) or _unlabelled(profits, weights, others)
    for sign in dict.fromkeys(doubts.values()):
        places = some([weights.place(j) for j in doubts if doubts[j] == sign])
        draft.notes.append(f"{places}: this {sign}, but was read as an item. If it is a total, leave it out.")
    if totals:
        places = some([weights.place(j) for j in totals])
        draft.notes.append(f"{places}: this holds totals, and was left out. If it is an item, name it “item”.")
        kept = sorted(set(range(n)) - set(totals))
        for column in (profits, weights, *others):
            # A capacity that is stated only once may stand beside the total.
            if column.role != "capacity" or all(column.cells[j].strip() for j in kept):
                _keep(column, kept)


def _keep(column: Column, kept: list[int]) -> None:
    place = column.place
    column.cells, column.place = [column.cells[j] for j in kept], lambda j: place(kept[j])


def _labelled(profits: Column, weights: Column, others: list[Column]) -> tuple[list[int], dict[int, str]] | None:
    """Those called a total, unless the weight shows otherwise, and what stands half filled below them."""
    n = len(profits.cells)
    called = {j for x in (profits, weights, *others) for j, cell in enumerate(x.cells) if _says_total(cell)}
    if not called or len(called) == n:
        return None
    values = [rough_value(cell) for cell in weights.cells]
    rest = [value or 0 for j, value in enumerate(values) if j not in called]
    sums, whole, foot = _subset_sums([(0, value) for value in rest]), sum(rest), max(called)
    totals, doubts = list[int](), dict[int, str]()
    group: list[Number] = []  # The weights since the last total.
    for j, value in enumerate(values):
        if value is None or rough_value(profits.cells[j]) is None:
            totals += [j] * (j in called or j > foot)
        elif j in called:
            is_last = j == n - 1 or j + 1 in called or values[j + 1] is None or not profits.cells[j + 1].strip()
            is_subtotal = len(group) > 1 and value == sum(group)
            if (value == whole and len(rest) > 1) or is_subtotal or (is_last and (not sums or (0, value) in sums)):
                totals.append(j)
            else:
                doubts[j] = "is named like a total"
            group = []
        else:
            group.append(value)
            if j > foot > n / 2 and foot not in doubts:
                doubts[j] = "stands below a total"
    return totals, doubts


def _says_total(cell: str) -> bool:
    return not cell[:1].isdigit() and not cell.startswith("'") and kind_of(cell) == "total"


def _subset_sums(items: Sequence[tuple[Number, Number]]) -> set[tuple[Number, Number]]:
    """The profit and the weight of every set of the items, or nothing if there are too many to list."""
    sums: set[tuple[Number, Number]] = {(0, 0)}
    for p, w in items:
        if len(sums) * len(items) > _MOST_SUMS:
            return set()
        sums |= {(profit + p, weight + w) for profit, weight in sums}
    return sums


def _unlabelled(profits: Column, weights: Column, others: list[Column]) -> tuple[list[int], dict[int, str]]:
    """Only the last item is ever left out."""
    last = len(profits.cells) - 1
    if any([j for j, cell in enumerate(x.cells) if _is_sum_formula(cell)] == [last] for x in (profits, weights)):
        return [last], {}
    doubts = {j: "has no name, unlike the others" for column in others for j in _nameless_ends(column)}
    ps, ws = ([rough_value(cell) for cell in column.cells] for column in (profits, weights))
    items = [(p, w) for p, w in zip(ps[:last], ws[:last], strict=True) if p is not None and w is not None]
    p, w = ps[last], ws[last]
    if last < 2 or len(items) < last or w is None or (p is None and profits.cells[last].strip()):
        return [], doubts
    ticks = [[cell.strip().lower() in _TICKS for cell in column.cells[:last]] for column in others]
    choices = [items, *(list(compress(items, chosen)) for chosen in ticks if sum(chosen) > 1)]
    if any(_adds_up(p, w, chosen) for chosen in choices):
        gaps = any(not x.cells[last].strip() and all(map(str.strip, x.cells[:last])) for x in (profits, *others))
        if gaps and not any(x.role == "name" and x.cells[last].strip() for x in others):
            return [last], {}
        doubts[last] = "is the sum of other items"
    elif p is not None and (all(p > x for x, _ in items) or all(w > x for _, x in items)):
        # Any item may be such a sum by chance, but seldom the last one that is also the largest.
        doubts |= {last: "is the sum of other items"} if (p, w) in _subset_sums(items) else {}
    return [], doubts


def _nameless_ends(column: Column) -> list[int]:
    """The items with no name, if they are few and stand before or after all the others."""
    named = [j for j, cell in enumerate(column.cells) if cell.strip()] if column.role in ("name", "id") else []
    if 2 * len(named) <= len(column.cells) or named[-1] - named[0] >= len(named):
        return []
    return [*range(named[0]), *range(named[-1] + 1, len(column.cells))]


def _is_sum_formula(cell: str) -> bool:
    return isinstance(cell, Summed) or (isinstance(cell, Unstored) and cell.upper().startswith(("=SUM", "=PRODUCT")))


def _adds_up(p: Number | None, w: Number, items: list[tuple[Number, Number]]) -> bool:
    """The profit may be left blank, or be the product."""
    ps, ws = zip(*items, strict=True)
    return w == sum(ws) and (p in (None, sum(ps)) or (len(ps) < 100 and p == prod(ps)))
