"""The table over weights, after D'Ambrosio et al.: exact, in O(nC) cells.

V⁺ⱼ(d) is the largest |product| of a subset of the first j items that weighs exactly d and has an
even number of negative items; V⁻ⱼ(d) is the same for an odd number. Where there is no such set it is 0.
"""

from itertools import pairwise

from ..model.preprocessed import Preprocessed
from ..model.solution import Solution
from ..model.trace import Recorder, Watch, unwatched
from .fptas import walk_back
from .preprocessing import finish
from .table import MINUS, PLUS, Row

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
_READ_OFF = "The largest entry of the last plus row is {value}, at weight {d}."


def dp_by_weights(ready: Preprocessed, record: Recorder) -> Solution:
    """The optimum, from a table with one column per reachable weight. Row i belongs to item j."""
    p, w, C, n = ready.p, ready.w, ready.capacity, len(ready.kept)
    room = C - sum(weight for weight in w.values() if weight < 0)  # A heavier set can never fit again.

    V: list[Row] = [{PLUS: {0: 1}, MINUS: {}}]
    record(1, "The empty set weighs 0 and multiplies nothing: V₀⁺(0) = 1.", cell=(0, PLUS, 0), value=1)
    for i, (before, j) in enumerate(pairwise((0, *p)), 1):
        watch = record.cells(3 if p[j] > 0 else 4, _CELL, i, j, before, shift=w[j], gain=abs(p[j]))
        V.append(next_row(V[i - 1], p[j], w[j], room, watch))
        record(2, "The row of item {j} is complete.", j=j, row=i, cells=V[i])

    d = max((d for d in V[n][PLUS] if d <= C), key=lambda d: V[n][PLUS][d])
    record(5, _READ_OFF, cell=(n, PLUS, d), value=V[n][PLUS][d], d=d)

    S = walk_back(V, p, w, d, record, line=6)  # As in the FPTAS, but packing item j moves a set wⱼ columns.
    return finish(ready, S, record, 7, rows=V, kept=ready.kept)


def next_row(above: Row, p_j: int, w_j: int, room: int, watch: Watch = unwatched) -> Row:
    """The row of item j from the row above it, up to weight `room`."""
    row: Row = {PLUS: {}, MINUS: {}}
    for sign in (PLUS, MINUS):
        source = sign if p_j > 0 else -sign
        reachable = {*above[sign], *(d + w_j for d in above[source] if d + w_j <= room)}
        for d in sorted(reachable):
            leave = above[sign].get(d, 0)
            origin = above[source].get(d - w_j, 0)
            row[sign][d] = max(leave, abs(p_j) * origin)
            watch(sign, source, d, leave, origin, row[sign][d])
    return row
