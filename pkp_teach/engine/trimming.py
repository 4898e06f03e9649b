"""A dynamic program for gains that cluster: it needs no sharp bound, only sums that lie close together.

Of the items with one gain and sign, a best set packs the lightest. So each such kind is one step, which chooses
a count. Then the sets are trimmed: of those whose gains share a bucket, only the lightest is kept.
"""

import numpy as np

from pkp_teach.engine.budget import Budget, ExhaustedError
from pkp_teach.engine.core import undominated
from pkp_teach.engine.problem import Problem

_SETS_PER_UNIT = 4  # With weights in int64, so many sets take as long as one in the search.
_LONG_WEIGHT_COST = 16


def trimmed(problem: Problem, first: list[int], bound: float, tolerance: int, budget: Budget) -> list[int]:
    """A set within `tolerance` of the best sum of gains, which is at most `bound`. `first` is any allowed set.

    In each step a dropped set leaves one of its parity that is no heavier and gains less than a bucket less.
    So if `first` is not within the tolerance, some kept set can always be completed to one that is, and beats it.
    """
    kinds, to_come = _kinds(problem), sum(problem.gains)
    if to_come >= 2**62:
        raise ExhaustedError
    bucket = 1 + tolerance // len(kinds)
    least, most = sum(problem.gains[i] for i in first) + 1, int(min(to_come, bound))
    # As in the core, the weights of odd sets are shifted by a whole span.
    span = 4 * (sum(map(abs, problem.weights)) + 1)
    weights, gains = np.zeros(1, np.int64 if span < 2**61 else object), np.zeros(1, np.int64)
    cost_each = _LONG_WEIGHT_COST if weights.dtype == object else 1
    history = []
    for items in kinds:
        more_gain = problem.gains[items[0]] * np.arange(len(items) + 1, dtype=np.int64)
        more_weight = np.array([0, *(problem.weights[i] for i in items)], weights.dtype).cumsum()
        to_come -= int(more_gain[-1])
        # Each set takes every count with which it can still end between `least` and `most`.
        fewest = more_gain.searchsorted(least - to_come - gains)
        choices = np.maximum(more_gain.searchsorted(most - gains, side="right") - fewest, 0)
        if not choices.any():
            return first
        budget.spend(int(choices.sum()) * cost_each // _SETS_PER_UNIT, span.bit_length())
        parent = np.repeat(np.arange(len(gains)), choices)
        count = np.arange(len(parent)) - (choices.cumsum() - choices - fewest)[parent]
        weights, gains = weights[parent] + more_weight[count], gains[parent] + more_gain[count]
        if problem.odd[items[0]]:
            flips, was_odd = count % 2 == 1, weights >= span // 2
            weights[flips & was_odd] -= span
            weights[flips & ~was_odd] += span
        kept = weights.argsort(kind="stable")
        kept = kept[undominated(weights[kept], gains[kept] // bucket, span)]
        weights, gains = weights[kept], gains[kept]
        history.append((parent[kept].astype(np.int32), count[kept].astype(np.int32)))

    # Gains rise with weight along the even sets, so the last that fits is the best.
    best = int(weights.searchsorted(min(problem.capacity, span // 4), side="right")) - 1
    if best < 0:
        return first
    chosen = []
    for items, (parents, counts) in zip(reversed(kinds), reversed(history), strict=True):
        chosen += items[: counts[best]]
        best = int(parents[best])
    return sorted(chosen)


def _kinds(problem: Problem) -> list[list[int]]:
    """The items by gain and sign, each kind lightest first. Small gains come last, when few sets are still in reach."""
    kinds: dict[tuple[int, bool], list[int]] = {}
    for i in sorted(range(problem.n), key=problem.weights.__getitem__):
        kinds.setdefault((problem.gains[i], problem.odd[i]), []).append(i)
    return [kinds[kind] for kind in sorted(kinds, reverse=True)]
