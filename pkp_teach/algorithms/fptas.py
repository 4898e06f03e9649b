"""The FPTAS of Section 4 (Theorem 7): scale, fill, read off, walk back.

    In the paper        Here
    n, C, K, ε          n, C, K, eps
    pⱼ, wⱼ, p̃ⱼ          p[j], w[j], scaled[j]; dictionaries whose keys are the item numbers, in order
    p̃                   column
    Wⱼ⁺(p̃), Wⱼ⁻(p̃)      W[i][PLUS][column], W[i][MINUS][column]; PLUS is +1 and MINUS is −1
    Sᴬ                  S

Row i belongs to item j. The two numbers differ only where Assumption 1 has taken an earlier item away.
The paper's arrays have the columns 0 to n · p̃max; here a cell that holds +∞ is simply not stored.
Calls of `record` and `watch` write the trace and change nothing. Their numbers, and `line`, are lines of
`PSEUDOCODE`, counted from 1. That summary is ours: the paper gives the algorithm in prose.
"""

from collections.abc import Iterable
from fractions import Fraction
from itertools import pairwise
from math import inf

from ..model.checks import Epsilon, one_of, read_eps
from ..model.logs import floor_logs
from ..model.preprocessed import ByItem, Preprocessed
from ..model.solution import Solution
from ..model.trace import Recorder, Watch, unwatched
from .preprocessing import finish
from .table import MINUS, PLUS, Row

PSEUDOCODE = (
    "p̃ⱼ ← ⌊log |pⱼ| / K⌋ for each item j",
    "W₀⁺(0) ← 0; every other cell is ∞",
    "for each item j, each sign and each p̃:",
    "    if pⱼ > 0: Wⱼ(p̃) ← min(cell above, wⱼ + same table at p̃ − p̃ⱼ)",
    "    if pⱼ < 0: Wⱼ(p̃) ← min(cell above, wⱼ + other table at p̃ − p̃ⱼ)",
    "find the largest p̃ with Wₙ⁺(p̃) ≤ C",
    "walk back up the rows to recover the set",
    "return the set",
)
POWER_OF_N = {"paper": 2, "tight": 1}


def fptas(ready: Preprocessed, K: Fraction, record: Recorder) -> Solution:
    """Sᴬ, for an instance made `ready` by Assumption 1, which leaves the items `ready.kept`.

    The caller takes K from `scaling_factor`. Then Sᴬ is worth at least (1 − ε) z* (Proposition 6).
    """
    p, w, C, n = ready.p, ready.w, ready.capacity, len(ready.kept)

    scaled = dict(zip(p, scale(p.values(), K), strict=True))
    record(1, "With K = {K}, the scaled profits are {scaled:list}.", K=K, scaled=tuple(scaled.values()))

    W = fill(p, w, scaled, record)

    # Read off the entry that represents Sᴬ: max {p̃ | Wₙ⁺(p̃) ≤ C}.
    best = max(column for column, weight in W[n][PLUS].items() if weight <= C)
    record(6, _READ_OFF, cell=(n, PLUS, best), column=best, value=W[n][PLUS][best], C=C)

    S = walk_back(W, p, scaled, best, record)

    # Beyond the paper: `finish` adds the items that Assumption 1 packed in advance. The paper assumes pmax ≥ 2;
    # if S ends empty, `finish` takes one positive item or two negative ones. The keywords only go into the trace.
    return finish(ready, S, record, line=8, rows=W, kept=ready.kept)


def scaling_factor(n: int, eps: Epsilon, scaling: str = "paper") -> Fraction:
    """Equation (4): K = ε/n². "tight" is K = ε/n, which is not in the paper but keeps its guarantee."""
    power = POWER_OF_N[one_of(scaling, POWER_OF_N, "scaling")]  # `one_of` refuses any other name.
    divisor: int = max(n, 1) ** power  # Assumption 1 may leave no item at all.
    return read_eps(eps) / divisor  # `read_eps` gives ε as an exact fraction, and insists on 0 < ε < 1.


def scale(profits: Iterable[int], K: Fraction) -> tuple[int, ...]:
    """Equation (3): p̃ⱼ = ⌊log |pⱼ| / K⌋ for each profit, to base 2 and rounded exactly."""
    return floor_logs(map(abs, profits), factor=1 / K)


def fill(p: ByItem, w: ByItem, scaled: ByItem, record: Recorder) -> list[Row]:
    """The arrays defined after equation (3), for rows 0 to n.

    Wⱼ⁺(p̃) is the least weight of a subset of items 1 to j whose scaled profits sum to p̃ and that has an even
    number of negative items. Wⱼ⁻(p̃) is the same for an odd number.
    """
    W: list[Row] = [{PLUS: {0: 0}, MINUS: {}}]  # The initialisation: W₀⁺(0) = 0, and all else is +∞.
    record(2, "The empty set has scaled profit 0 and weight 0: W₀⁺(0) = 0.", cell=(0, PLUS, 0), value=0)
    for i, (before, j) in enumerate(pairwise((0, *p)), 1):  # Item `before` is the paper's j − 1.
        # For the trace: packing item j moves a set p̃ⱼ columns, and its cell gains the weight wⱼ.
        watch = record.cells(4 if p[j] >= 1 else 5, _CELL, i, j, before, shift=scaled[j], gain=w[j])
        W.append(next_row(W[i - 1], p[j], w[j], scaled[j], watch))
        record(3, "The row of item {j} is complete.", j=j, row=i, cells=W[i])
    return W


def next_row(above: Row, p_j: int, w_j: int, scaled_j: int, watch: Watch = unwatched) -> Row:
    """The recursion of Section 4: row j from row j − 1, the one above it.

    If pⱼ ≥ 1:    Wⱼ⁺(p̃) = min {Wⱼ₋₁⁺(p̃), Wⱼ₋₁⁺(p̃ − p̃ⱼ) + wⱼ}
                  Wⱼ⁻(p̃) = min {Wⱼ₋₁⁻(p̃), Wⱼ₋₁⁻(p̃ − p̃ⱼ) + wⱼ}
    If pⱼ ≤ −1:   Wⱼ⁺(p̃) = min {Wⱼ₋₁⁺(p̃), Wⱼ₋₁⁻(p̃ − p̃ⱼ) + wⱼ}
                  Wⱼ⁻(p̃) = min {Wⱼ₋₁⁻(p̃), Wⱼ₋₁⁺(p̃ − p̃ⱼ) + wⱼ}
    """
    row: Row = {PLUS: {}, MINUS: {}}
    for sign in (PLUS, MINUS):
        source = sign if p_j >= 1 else -sign  # The array of the second term.
        # The paper visits every column. Only in these is either term below +∞.
        finite = {*above[sign], *(column + scaled_j for column in above[source])}
        for column in sorted(finite):
            leave = above[sign].get(column, inf)  # The first term.
            origin = above[source].get(column - scaled_j, inf)
            # The second term. Python cannot add a huge wⱼ to inf.
            pack = inf if origin == inf else origin + w_j
            row[sign][column] = int(min(leave, pack))  # One of them is finite.
            watch(sign, source, column, leave, origin, row[sign][column])
    return row


def walk_back(W: list[Row], p: ByItem, scaled: ByItem, best: int, record: Recorder, line: int = 7) -> list[int]:
    """The set that the entry Wₙ⁺(best) represents. The paper does not spell this step out.

    Ask of each row, from the last, which term of the recursion gave the minimum, and go to the cell that it read.
    `dp_by_weights.py` walks back in the same way, under its own `line`.
    """
    S: list[int] = []
    sign, column = PLUS, best
    for i, j in reversed(list(enumerate(p, 1))):
        cell, value = (i, sign, column), W[i][sign][column]
        packed = value != W[i - 1][sign].get(column, inf)  # The second term won. A tie leaves item j out.
        if packed:
            S.append(j)
            sign = sign if p[j] >= 1 else -sign
            column -= scaled[j]
        record(line, _VERDICT[packed], j=j, value=value, cell=cell, reads=((i - 1, sign, column),), chosen=S)
    return S


# The longer sentences of the trace.
_CELL = (
    "W{j:sub}{sign:sign}({column}) = min(W{before:sub}{sign:sign}({column}), "
    "W{before:sub}{source:sign}({column} − {shift}) + {gain}) = min({leave}, {origin} + {gain}) = {value}."
)
_READ_OFF = "In the last plus row, the rightmost weight within C = {C} is {value}, at p̃ = {column}."
_VERDICT = {
    True: "The cell above does not hold {value}, so item {j} is packed.",
    False: "The cell above holds the same {value}, so item {j} is left out.",
}
