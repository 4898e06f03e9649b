"""The repaired greedy, which loses one item where Product Greedy loses two.

For each even k, it starts from all positive items and the k negative ones of largest size, and makes the cheapest
move until the set fits. These sets compete with two fallbacks: each positive item alone, and each negative pair.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from itertools import combinations
from math import inf, prod
from typing import Any

from pkp_course.chapters.lab.shared.moves import (
    ItemSet,
    MoveRules,
    Numbers,
    after_each_cheapest_move,
    negative_items,
    positive_items,
    starting_set,
)
from pkp_teach.model.instance import Instance, value_of, weight_of


def all_pairs(instance: Instance) -> list[ItemSet]:
    """The pairs of negative items. That of the two largest comes first."""
    return [frozenset(pair) for pair in combinations(negative_items(instance.profits), 2)]


def fitting_pairs(instance: Instance) -> list[ItemSet]:
    return [pair for pair in all_pairs(instance) if weight_of(instance, pair) <= instance.capacity]


def product_or_0(profits: Numbers) -> int:
    """What a set with these profits is worth. The empty set is worth 0."""
    return prod(profits) if profits else 0


@dataclass(frozen=True)
class RepairRules(MoveRules):
    """How the repair works. The defaults are right, and a student's mistake is a change to some of them."""

    # The starting sets.
    counts: Callable[[int], Sequence[int]] = lambda negatives: range(0, negatives + 1, 2)  # The values of k.
    start_key: Callable[[int, int], Any] = lambda p, w: p  # The k negative items with the smallest keys are taken.
    starts_with_positive: bool = True

    # Moving until the set fits. A "spare" is a weight that must be left free, so the right one is 0.
    spare_to_stop: int = 0
    spare_to_compete: int = 0
    most_moves: float = inf
    keeps_heavy_set: bool = False

    # The fallbacks, and the final choice.
    tries_single_items: bool = True
    pairs: Callable[[Instance], list[ItemSet]] = fitting_pairs
    worth: Callable[[Numbers], int] = product_or_0

    def repair(self, instance: Instance) -> list[int]:
        """The best of all candidates, as a sorted list."""
        candidates = []
        for start in self._starting_sets(instance):
            S = self._moved_until_it_fits(instance, start)
            fits = weight_of(instance, S) + self.spare_to_compete <= instance.capacity
            if fits or self.keeps_heavy_set:
                candidates.append(S)
        if self.tries_single_items:
            candidates += [[j] for j in positive_items(instance.profits)]
        candidates += [sorted(pair) for pair in self.pairs(instance)]

        def worth_of(S: list[int]) -> int:
            return self.worth([instance.profits[j - 1] for j in S])

        return max(candidates, key=worth_of, default=[])

    def _starting_sets(self, instance: Instance) -> list[list[int]]:
        """The sets that the repair starts from. Each has the first k negative items."""
        profits = instance.profits
        positive = positive_items(profits) if self.starts_with_positive else frozenset()
        negative = [j for j, p in enumerate(profits, 1) if p < 0]
        negative.sort(key=lambda j: self.start_key(profits[j - 1], instance.weights[j - 1]))
        return [sorted([*positive, *negative[:k]]) for k in self.counts(len(negative))]

    def _moved_until_it_fits(self, instance: Instance, S: list[int]) -> list[int]:
        """The set is still too heavy if it runs out of moves."""
        moves_made = 0
        while weight_of(instance, S) + self.spare_to_stop > instance.capacity and moves_made < self.most_moves:
            after = self.after_cheapest_move(instance.profits, instance.weights, S)
            if after == S:
                break
            S = after
            moves_made += 1
        return S


@lru_cache(maxsize=1024)
def value_range(instance: Instance) -> tuple[int, int]:
    """What the repair gets if every tie, at the start or among moves, goes against it, and if every one goes for it."""

    @cache
    def final_values(S: ItemSet) -> set[int]:
        """The values in which moving S can end. A set that stays too heavy counts as 0."""
        if weight_of(instance, S) <= instance.capacity:
            return {value_of(instance, S)}
        next_sets = after_each_cheapest_move(instance.profits, instance.weights, S)
        if not next_sets:
            return {0}
        return set().union(*map(final_values, next_sets))

    pair_values = [value_of(instance, pair) for pair in fitting_pairs(instance)]
    best_fallback = max(0, *instance.profits, *pair_values)
    least = best_fallback
    most = best_fallback
    negatives = len(negative_items(instance.profits))
    for k in range(0, negatives + 1, 2):
        values: set[int] = set()
        for start in _tied_starting_sets(instance, k):
            values |= final_values(start)
        least = max(least, min(values))
        most = max(most, max(values))
    return least, most


def _tied_starting_sets(instance: Instance, k: int) -> list[ItemSet]:
    """Each way to start with k negative items of largest size. There are several if sizes tie."""
    positive = positive_items(instance.profits)
    largest_value = value_of(instance, starting_set(instance.profits, k))
    sets = [positive.union(some) for some in combinations(negative_items(instance.profits), k)]
    return [S for S in sets if value_of(instance, S) == largest_value]
