"""A dynamic program for gains that cluster: it needs no sharp bound, only sums that lie close together.

Of the items with one gain and sign, a best set packs the lightest. So each such kind is one step, which chooses
a count. Then the sets are trimmed: of those whose gains share a bucket, only the lightest is kept.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pkp_teach.engine.budget import Budget, ExhaustedError
from pkp_teach.engine.core import undominated
from pkp_teach.engine.knapsack import Integers, Positions, integer_type, span_for
from pkp_teach.engine.problem import Problem

_SETS_PER_UNIT = 4  # With weights in int64, so many sets take as long as one in the search.
_LONG_WEIGHT_COST = 16  # With longer weights, a set takes so many times as long.
_MOST_GAIN = 2**62  # Gains are added in int64.


class _Step(NamedTuple):
    """How each set of a step was made: from which set of the step before, and with how many of these items."""

    items: list[int]
    parents: NDArray[np.int32]
    counts: NDArray[np.int32]


def trimmed(problem: Problem, first: list[int], bound: float, tolerance: int, budget: Budget) -> list[int]:
    """A set within `tolerance` of the best sum of gains, which is at most `bound`. `first` is any allowed set.

    In each step a dropped set leaves one of its parity that is no heavier and gains less than a bucket less.
    So if `first` is not within the tolerance, some kept set can always be completed to one that is, and beats it.
    """
    kinds = _kinds(problem)
    to_come = sum(problem.gains)
    if to_come >= _MOST_GAIN:
        raise ExhaustedError
    bucket = 1 + tolerance // len(kinds)
    least = sum(problem.gains[i] for i in first) + 1
    most = int(min(to_come, bound))

    # Entry k of both arrays is one set. As in core.py, the weight of an odd set is shifted by a whole span.
    span = span_for(sum(map(abs, problem.weights)))
    weights = np.zeros(1, integer_type(span))
    gains = np.zeros(1, np.int64)
    cost_each = _LONG_WEIGHT_COST if weights.dtype == object else 1

    history = []
    for items in kinds:
        # Entry k of these is what the k lightest items of the kind add.
        more_gain = problem.gains[items[0]] * np.arange(len(items) + 1, dtype=np.int64)
        more_weight = np.array([0, *(problem.weights[i] for i in items)], weights.dtype).cumsum()
        to_come -= int(more_gain[-1])

        # Each set takes every count with which it can still end between `least` and `most`.
        fewest = more_gain.searchsorted(least - to_come - gains)
        too_many = more_gain.searchsorted(most - gains, side="right")
        choices = np.maximum(too_many - fewest, 0)
        if not choices.any():
            return first
        budget.spend(int(choices.sum()) * cost_each // _SETS_PER_UNIT, span.bit_length())

        parents, counts = _each_choice(fewest, choices)
        weights = weights[parents] + more_weight[counts]
        gains = gains[parents] + more_gain[counts]
        if problem.odd[items[0]]:
            _change_parity(weights, counts % 2 == 1, span)

        kept = weights.argsort(kind="stable")
        kept = kept[undominated(weights[kept], gains[kept] // bucket, span)]
        weights = weights[kept]
        gains = gains[kept]
        history.append(_Step(items, parents[kept].astype(np.int32), counts[kept].astype(np.int32)))

    # Gains rise with weight along the even sets, so the last that fits is the best.
    capacity = min(problem.capacity, span // 4)  # A larger one would reach the odd sets.
    best = int(weights.searchsorted(capacity, side="right")) - 1
    if best < 0:
        return first
    return _walk_back(history, best)


def _kinds(problem: Problem) -> list[list[int]]:
    """The items by gain and sign, each kind lightest first. Small gains come last, when few sets are still in reach."""
    kinds: dict[tuple[int, bool], list[int]] = {}
    for i in problem.lightest_first():
        kinds.setdefault((problem.gains[i], problem.odd[i]), []).append(i)
    return [kinds[kind] for kind in sorted(kinds, reverse=True)]


def _each_choice(fewest: Positions, choices: Positions) -> tuple[Positions, Positions]:
    """Set k has `choices[k]` children, whose counts run up from `fewest[k]`. The parent and the count of each child."""
    parents = np.repeat(np.arange(len(choices)), choices)
    first_child = choices.cumsum() - choices
    rank_among_siblings = np.arange(len(parents)) - first_child[parents]
    return parents, fewest[parents] + rank_among_siblings


def _change_parity(weights: Integers, changes: NDArray[np.bool_], span: int) -> None:
    """Flip the parity where `changes` is true. An odd set is stored with `span` added to its weight."""
    was_odd = weights >= span // 2
    weights[changes & was_odd] -= span
    weights[changes & ~was_odd] += span


def _walk_back(history: list[_Step], index: int) -> list[int]:
    """The items of the set with this index after the last step."""
    chosen = []
    for step in reversed(history):
        chosen += step.items[: step.counts[index]]
        index = int(step.parents[index])
    return sorted(chosen)
