"""Brute force: try every subset."""

from itertools import chain, combinations
from math import prod

from ..model.errors import TooLargeError
from ..model.instance import Instance
from ..model.limits import BITS_PER_CELL, MAX_BRUTE_FORCE_ITEMS
from ..model.progress import Progress
from ..model.solution import Solution
from ..model.trace import Recorder
from .finish import finish
from .preprocessing import Preprocessed, opening, preprocess

PSEUDOCODE = (
    "best ← no set",
    "for every nonempty subset S:",
    "    if S fits and its product beats the best: best ← S",
    "return best",
)


def brute_force(instance: Instance, trace: bool = False) -> Solution:
    """The optimum, by looking at all 2ⁿ subsets. Among equals, the one with the fewest items."""
    ready, record = preprocess(instance), Recorder(trace)
    p, w, C, n = ready.p, ready.w, ready.capacity, len(ready.kept)
    _check_size(ready, record)
    best: tuple[int, ...] = ()
    best_value = 0
    record(1, opening(ready) + "There are {count} nonempty subsets to try.", count=2**n - 1, best=best)

    subsets = chain.from_iterable(combinations(ready.kept, size) for size in range(1, n + 1))
    with Progress("Subsets tried") as report:
        for count, S in enumerate(subsets):
            weight, value = sum(w[j] for j in S), prod(p[j] for j in S)
            if weight > C:
                line, verdict = 2, "{S:set} weighs {weight}, which is too much."
            elif value <= best_value:
                line, verdict = 2, "{S:set} fits, but its product {value} does not beat {best_value}."
            else:
                line, verdict = 3, "{S:set} fits, and its product {value} is the best so far."
                best, best_value = S, value
            record(line, verdict, S=S, weight=weight, value=value, best=best, best_value=best_value)
            report(count, 2**n - 1)
    return finish(ready, best, record, 4, best=best)


def _check_size(ready: Preprocessed, record: Recorder) -> None:
    n = len(ready.kept)
    length = sum(p.bit_length() for p in ready.p.values()) // BITS_PER_CELL
    # Multiplying is quadratic in the length, so long numbers lower the limit.
    most = max(8, MAX_BRUTE_FORCE_ITEMS - (length**2 // 8).bit_length())
    if n > most:
        raise TooLargeError(
            f"Brute force would try 2^{n} subsets of {n} items; with numbers of this length "
            f"its limit is {most} items. Use solve instead."
        )
    record.expect(2**n + 1)
