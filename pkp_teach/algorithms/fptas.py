"""The FPTAS (Theorem 7): a table over scaled logarithms of the profits.

W⁺ⱼ(p̃) is the least weight of a subset of the first j items whose scaled profits sum to p̃ and that
has an even number of negative items; W⁻ⱼ(p̃) is the same for an odd number. Only finite cells are stored.
"""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from itertools import pairwise
from math import inf

from ..engine import FEW_ITEMS, best_scaled_set
from ..model.checks import Epsilon, one_of, read_eps
from ..model.errors import InstanceError, TooLargeError
from ..model.instance import Instance, require_instance
from ..model.limits import MAX_TABLE_CELLS, MAX_TRACE_STEPS
from ..model.logs import floor_logs
from ..model.progress import Progress
from ..model.solution import Solution
from ..model.trace import Recorder
from .finish import finish
from .preprocessing import Preprocessed, answer, opening, preprocess
from .table import MINUS, PLUS, Row, Watch, cells_at_least, check_cells, trace_back, watcher, width

SCALINGS = {"paper": 2, "tight": 1}  # The power of n in K.


def scaling_factor(n: int, eps: Epsilon, scaling: str = "paper") -> Fraction:
    """K = ε/n² as in the paper, or K = ε/n, which is enough."""
    divisor: int = max(n, 1) ** SCALINGS[one_of(scaling, SCALINGS, "scaling")]
    return read_eps(eps) / divisor


def scale(profits: Iterable[int], K: Fraction) -> tuple[int, ...]:
    return floor_logs(map(abs, profits), 1 / K)


def scaled_profits(instance: Instance, eps: Epsilon, scaling: str = "paper") -> tuple[int, ...]:
    """p̃₁ to p̃ₙ of the instance as given, each rounded exactly."""
    require_instance(instance)
    if 0 in instance.profits:
        raise InstanceError(
            f"Item {instance.profits.index(0) + 1} has profit 0, which has no logarithm. "
            "Remove it, or use preprocess(instance).instance."
        )
    return scale(instance.profits, scaling_factor(instance.n, eps, scaling))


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

_CELL = (
    "W{j:sub}{sign:sign}({column}) = min(W{before:sub}{sign:sign}({column}), "
    "W{before:sub}{source:sign}({column} − {shift}) + {gain}) = min({leave}, {origin} + {gain}) = {value}."
)


def fptas(
    instance: Instance, eps: Epsilon, scaling: str = "paper", trace: bool = False, K: Fraction | None = None
) -> Solution:
    """A set worth at least 1 − ε times the optimum. `scaling` is "paper" (K = ε/n²) or "tight" (K = ε/n).

    n counts the items as given, so the scaled profits are those of `scaled_profits`.
    """
    ready = preprocess(instance)
    return fptas_with(ready, K or scaling_factor(instance.n, eps, scaling), trace)


def fptas_with(ready: Preprocessed, K: Fraction, trace: bool = False, cells: bool = True) -> Solution:
    """The FPTAS for any K > 0, even one too coarse for the guarantee. Without `cells`, a trace goes by rows."""
    record = Recorder(trace, cells)
    p, w, C = ready.p, ready.w, ready.capacity
    p_scaled = scale(p.values(), K)
    if not trace and len(p) <= FEW_ITEMS:  # The engine breaks ties among few items as the tables do.
        return answer(ready, best_scaled_set(ready, p_scaled))
    scaled = dict(zip(ready.kept, p_scaled, strict=True))
    record(1, opening(ready) + "With K = {K}, the scaled profits are {scaled:list}.", K=K, scaled=p_scaled)
    try:
        rows = fill_tables(p, w, scaled, record, MAX_TRACE_STEPS)
    except TooLargeError:
        if trace:
            raise
        # Too large to trace, so no traced answer can differ. The engine ends in the same cell.
        return answer(ready, best_scaled_set(ready, p_scaled))

    last = rows[-1][PLUS]
    best = max(column for column, weight in last.items() if weight <= C)
    template = "In the last plus row, the rightmost weight within C = {C} is {value}, at p̃ = {column}."
    record(6, template, cell=(len(p), PLUS, best), column=best, value=last[best], C=C)
    return finish(ready, trace_back(rows, p, scaled, best, record, 7), record, 8, rows=rows, kept=ready.kept)


def fill_tables(
    p: Mapping[int, int],
    w: Mapping[int, int],
    scaled: Mapping[int, int],
    record: Recorder,
    limit: int = MAX_TABLE_CELLS,
) -> list[Row]:
    """Rows 0 to n of W⁺ and W⁻."""
    rows: list[Row] = [{PLUS: {0: 0}, MINUS: {}}]
    record(2, "The empty set has scaled profit 0 and weight 0: W₀⁺(0) = 0.", cell=(0, PLUS, 0), value=0)
    filled, bits = 1, sum(map(abs, w.values())).bit_length()
    with Progress("Rows filled") as report:
        for i, (before, j) in enumerate(pairwise((0, *p)), 1):
            check_cells(cells_at_least(rows, filled, len(p)), bits, record, limit)
            watch = watcher(record, 4 if p[j] > 0 else 5, _CELL, i, j, before, scaled[j], w[j])
            rows.append(next_row(rows[-1], p[j], w[j], scaled[j], watch))
            filled += width(rows[-1])
            record(3, "The row of item {j} is complete.", j=j, row=i)
            report(i, len(p))
    return rows


def next_row(above: Row, p_j: int, w_j: int, scaled_j: int, watch: Watch | None = None) -> Row:
    """The paper's recurrence: the row of item j from the row above it."""
    row: Row = {PLUS: {}, MINUS: {}}
    for sign in (PLUS, MINUS):
        source = sign if p_j > 0 else -sign
        leaving, packing = above[sign], above[source]
        for column in sorted({*leaving, *[c + scaled_j for c in packing]}):
            leave = leaving.get(column, inf)
            origin = packing.get(column - scaled_j, inf)
            pack = inf if origin is inf else origin + w_j
            row[sign][column] = least = int(min(leave, pack))
            if watch:
                watch(sign, source, column, leave, origin, least)
    return row
