"""Rules that recognise a function that solves another problem than ours, and solves it well."""

from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache
from typing import Any, NamedTuple

from pkp_course.drawing.subsets import all_subsets
from pkp_course.tutor.checker.answers import numbers_in
from pkp_course.tutor.checker.evidence import Evidence, Rule, always
from pkp_course.tutor.checker.good_sets.exercise import overweight
from pkp_course.tutor.trials.shortfall import optimum, shortfall
from pkp_teach.model.instance import Instance, value_of


class Packed(NamedTuple):
    """A set of items, with their profits and weights.

    Its `value` is the product, or 0 if it is empty.
    """

    items: tuple[int, ...]
    profits: list[int]
    weights: list[int]
    value: int


# Gets a set S, the capacity C and the number of items n. Says whether a problem allows that set.
Allowed = Callable[[Packed, int, int], bool]
# What a set is worth in a problem.
Score = Callable[[Packed], int]


def fits(S: Packed, C: int, n: int) -> bool:
    """The sets that our own problem allows."""
    return sum(S.weights) <= C


def _product(S: Packed) -> int:
    return S.value


def best_among(ratio: Fraction, allowed: Allowed = fits, score: Score = _product) -> Rule:
    """The rule that every answer is within `ratio` of the best in another problem.

    That problem has other sets `allowed`, or another `score`. It always allows the empty set.
    """

    def solves_it(answer: Any, **lists: Any) -> bool:
        instance = Instance(**lists)
        items = tuple(sorted(numbers_in(answer)))
        scores = {}
        for S in _all_sets(instance):
            if not S.items or allowed(S, instance.capacity, instance.n):
                scores[S.items] = score(S)
        return items in scores and scores[items] >= ratio * max(scores.values())

    return always(solves_it)


@lru_cache(maxsize=1024)
def _all_sets(instance: Instance) -> list[Packed]:
    sets = []
    for subset in all_subsets(instance):
        profits = [instance.profits[j - 1] for j in subset.items]
        weights = [instance.weights[j - 1] for j in subset.items]
        value = subset.product if subset.items else 0
        sets.append(Packed(subset.items, profits, weights, value))
    return sets


def never_negative(ratio: Fraction) -> Rule:
    """The rule that it packs no negative item, and is within `ratio` of the best set of positive ones."""

    def solves_it(answer: Any, profits: list[int], weights: list[int], capacity: int) -> bool:
        items = numbers_in(answer)
        if not all(profits[j - 1] > 0 for j in items):
            return False
        without_negatives = Instance([max(p, 0) for p in profits], weights, capacity)
        return value_of(without_negatives, items) >= ratio * optimum(without_negatives).value

    always_solves_it = always(solves_it)

    def rule(seen: Evidence) -> bool:
        return bool(always_solves_it(seen)) and not any(overweight(trial) for trial in seen.trials)

    return rule


def swaps_profits_and_weights(ratio: Fraction) -> Rule:
    """The rule that every answer would be right if the profits were the weights, and the weights the profits."""

    def solves_it(answer: Any, profits: list[int], weights: list[int], capacity: int) -> bool:
        swapped = Instance(profits=weights, weights=profits, capacity=capacity)
        return not shortfall(swapped, answer, ratio)

    return always(solves_it)


def repairs_the_sign_afterwards() -> Rule:
    """The rule that it takes the set of largest size of product, and drops items if that product is negative."""

    def comes_from_largest(answer: Any, profits: list[int], weights: list[int], capacity: int) -> bool:
        """Whether the answer is the set with the largest absolute value, or a part of it if that is negative."""
        sizes = [abs(p) for p in profits]
        largest = optimum(Instance(sizes, weights, capacity)).items
        items = set(numbers_in(answer))
        if value_of(Instance(profits, weights, capacity), largest) > 0:
            return items == set(largest)
        return items.issubset(largest)

    return always(comes_from_largest)
