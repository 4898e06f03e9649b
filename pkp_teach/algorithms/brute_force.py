"""Brute force: try every subset."""

from itertools import chain, combinations
from math import prod

from ..model.preprocessed import Preprocessed
from ..model.solution import Solution
from ..model.trace import Recorder
from .preprocessing import finish

PSEUDOCODE = (
    "best ← no set",
    "for every nonempty subset S:",
    "    if S fits and its product beats the best: best ← S",
    "return best",
)


def brute_force(ready: Preprocessed, record: Recorder) -> Solution:
    """The optimum, by looking at all 2ⁿ subsets. Among equals, the one with the fewest items."""
    p, w, C, n = ready.p, ready.w, ready.capacity, len(ready.kept)
    best: tuple[int, ...] = ()
    best_value = 0
    record(1, "There are {count} nonempty subsets to try.", count=2**n - 1, best=best)

    for S in chain.from_iterable(combinations(ready.kept, size) for size in range(1, n + 1)):
        weight, value = sum(w[j] for j in S), prod(p[j] for j in S)
        if weight > C:
            line, verdict = 2, "{S:set} weighs {weight}, which is too much."
        elif value <= best_value:
            line, verdict = 2, "{S:set} fits, but its product {value} does not beat {best_value}."
        else:
            line, verdict = 3, "{S:set} fits, and its product {value} is the best so far."
            best, best_value = S, value
        record(line, verdict, S=S, weight=weight, value=value, best=best, best_value=best_value)
    return finish(ready, best, record, 4, best=best)
