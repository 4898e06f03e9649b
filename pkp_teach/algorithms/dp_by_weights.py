"""The table over weights, after D'Ambrosio et al.: exact, in O(nC) cells.

V⁺ⱼ(d) is the largest |product| of a subset of the first j items that weighs exactly d and has an
even number of negative items; V⁻ⱼ(d) is the same for an odd number. Where there is no such set it is 0.
"""

from itertools import pairwise

from ..model.instance import Instance
from ..model.progress import Progress
from ..model.solution import Solution
from ..model.trace import Recorder
from .finish import finish
from .preprocessing import opening, preprocess
from .table import MINUS, PLUS, Row, Watch, cells_at_least, check_cells, trace_back, watcher, width

PSEUDOCODE = (
    "V₀⁺(0) ← 1; every other cell is 0",
    "for each item j, each sign and each weight d ≤ C:",
    "    if pⱼ > 0: Vⱼ(d) ← max(cell above, |pⱼ| · same table at d − wⱼ)",
    "    if pⱼ < 0: Vⱼ(d) ← max(cell above, |pⱼ| · other table at d − wⱼ)",
    "find the largest Vₙ⁺(d) with d ≤ C",
    "walk back up the rows to recover the set",
    "return the set",
)

_CELL = (
    "V{j:sub}{sign:sign}({column}) = max(V{before:sub}{sign:sign}({column}), "
    "{gain} · V{before:sub}{source:sign}({column} − {shift})) = max({leave}, {gain} · {origin}) = {value}."
)


def dp_by_weights(instance: Instance, trace: bool = False) -> Solution:
    """The optimum, from a table with one column per reachable weight."""
    ready, record = preprocess(instance), Recorder(trace)
    p, w, C, n = ready.p, ready.w, ready.capacity, len(ready.kept)
    room = C - sum(weight for weight in w.values() if weight < 0)  # A heavier set can never fit again.

    rows: list[Row] = [{PLUS: {0: 1}, MINUS: {}}]
    record(
        1,
        opening(ready) + "The empty set weighs 0 and multiplies nothing: V₀⁺(0) = 1.",
        cell=(0, PLUS, 0),
        value=1,
    )
    filled = 1
    with Progress("Rows filled") as report:
        for i, (before, j) in enumerate(pairwise((0, *p)), 1):
            largest = max(max(cells.values(), default=0) for cells in rows[-1].values())
            bits = largest.bit_length() + p[j].bit_length() + room.bit_length()
            check_cells(cells_at_least(rows, filled, n), bits, record)
            watch = watcher(record, 3 if p[j] > 0 else 4, _CELL, i, j, before, w[j], abs(p[j]))
            rows.append(next_row(rows[-1], p[j], w[j], room, watch))
            filled += width(rows[-1])
            record(2, "The row of item {j} is complete.", j=j, row=i)
            report(i, n)

    last = rows[-1][PLUS]
    d = max((d for d in last if d <= C), key=last.__getitem__)
    record(
        5,
        "The largest entry of the last plus row is {value}, at weight {d}.",
        cell=(n, PLUS, d),
        value=last[d],
        d=d,
    )
    return finish(ready, trace_back(rows, p, w, d, record, 6), record, 7, rows=rows, kept=ready.kept)


def next_row(above: Row, p_j: int, w_j: int, room: int, watch: Watch | None = None) -> Row:
    """The row of item j from the row above it, up to weight `room`."""
    row: Row = {PLUS: {}, MINUS: {}}
    for sign in (PLUS, MINUS):
        source = sign if p_j > 0 else -sign
        reachable = {*above[sign], *(d + w_j for d in above[source] if d + w_j <= room)}
        for d in sorted(reachable):
            leave = above[sign].get(d, 0)
            origin = above[source].get(d - w_j, 0)
            row[sign][d] = max(leave, abs(p_j) * origin)
            if watch:
                watch(sign, source, d, leave, origin, row[sign][d])
    return row
