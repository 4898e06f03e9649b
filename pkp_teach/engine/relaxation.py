"""Upper bounds from prices.

Charge a `price` per unit of weight, and a `bonus` per item in each group whose count is fixed. Call what
is left of an item's gain its surplus. No set of the part is worth more than the charges on the capacity
and the counts, plus all positive surpluses. That holds for any price ≥ 0 and any bonuses, so a poor choice
costs time, never correctness.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from pkp_teach.engine.knapsack import Floats, Knapsack, Positions

_MOST_ROUNDS = 40  # Of the search for the best price. Stopping early only weakens the bound.
_NO_WEIGHT = 1e-100  # Dividing by a smaller difference of weights could overflow.
_NO_IMPROVEMENT = 1e-13  # A gain that rises by a smaller share has only met the rounding of floats.


class Group(NamedTuple):
    """Exactly `count` of the items from `low` up to, but not including, `high`."""

    low: int
    high: int
    count: int  # type: ignore[assignment]

    @property
    def size(self) -> int:
        return self.high - self.low

    @property
    def items(self) -> slice:
        return slice(self.low, self.high)

    @property
    def leaves_no_choice(self) -> bool:
        """Are none of its items packed, or all?"""
        return self.count in (0, self.high - self.low)


class Prices(NamedTuple):
    """The bonus of each group, the surplus of each item, and what is `charged` on the capacity and the counts.

    `charged` includes the margin for rounding.
    """

    bonuses: list[float]
    surplus: Floats
    charged: float


class Corner(NamedTuple):
    """A set that is best at some price."""

    items: Positions
    gain: float
    weight: float


class Optimum(NamedTuple):
    """The price with the lowest bound, and a light and a heavy set that tie at it."""

    price: float
    light: Corner
    heavy: Corner


@dataclass(frozen=True)
class Part:
    """The sets that fit and have each group's count. The groups cover all items. No groups means any set."""

    knapsack: Knapsack
    groups: tuple[Group, ...] = ()

    @property
    def least_key(self) -> int:
        """The key of the set that takes the lightest items of each group."""
        sums = self.knapsack.lightest
        return sum(int(sums[low + count] - sums[low]) for low, _, count in self.groups)

    @property
    def surely_empty(self) -> bool:
        """Is even the lightest set too heavy, or do the counts force an odd number of odd items?"""
        if self.least_key > self.knapsack.key_limit:
            return True
        forced = 0
        for group in self.groups:
            odd_items = int(self.knapsack.odd[group.items].sum())
            has_both_signs = 0 < odd_items < group.size
            if has_both_signs and not group.leaves_no_choice:
                return False
            forced += min(odd_items, group.count)
        return forced % 2 == 1

    def _best_by(self, score: Floats) -> Corner:
        """The set of this part with the largest sum of scores, whether it fits or not."""
        if self.groups:
            items = np.concatenate([_highest_in(group, score) for group in self.groups])
        else:
            items = (score > 0).nonzero()[0]
        return Corner(items, float(self.knapsack.gain[items].sum()), float(self.knapsack.weight[items].sum()))

    @cached_property
    def optimum(self) -> Optimum:
        """Each set's bound is a line in the price. So intersect two lines, look what is best there, and repeat."""
        gain = self.knapsack.gain
        weight = self.knapsack.weight
        capacity = self.knapsack.capacity
        price = 0.0
        heavy = self._best_by(gain)
        light = heavy if heavy.weight <= capacity else self._best_by(-weight)
        for _ in range(_MOST_ROUNDS):
            if heavy.weight - light.weight < _NO_WEIGHT:
                break
            price = max(0.0, (heavy.gain - light.gain) / (heavy.weight - light.weight))
            best = self._best_by(gain - price * weight)
            improvement = best.gain - light.gain - price * (best.weight - light.weight)
            if improvement <= _NO_IMPROVEMENT * best.gain:
                break
            if best.weight > capacity:
                heavy = best
            else:
                light = best
        return Optimum(price, light, heavy)

    @property
    def price(self) -> float:
        return self.optimum.price

    def at_price(self, price: float, additions: int = 0) -> Prices:
        """The bonuses and surpluses at this price for weight. The margin covers so many later `additions`."""
        knapsack = self.knapsack
        surplus = knapsack.gain - price * knapsack.weight
        charged = price * knapsack.capacity
        bonuses = []
        for group in self.groups:
            bonus = _bonus_of(group, surplus)
            bonuses.append(bonus)
            surplus[group.items] -= bonus
            charged += bonus * group.count
        largest_bonus = max(map(abs, bonuses), default=0)
        margin = knapsack.margin(price, largest_bonus, additions + len(self.groups))
        return Prices(bonuses, surplus, charged + margin)

    @cached_property
    def prices(self) -> Prices:
        """At the best price."""
        return self.at_price(self.price)

    @property
    def surplus(self) -> Floats:
        return self.prices.surplus

    @cached_property
    def bound(self) -> float:
        """No set of this part gains more."""
        return self.prices.charged + float(np.maximum(self.surplus, 0).sum())

    @cached_property
    def flip_cost(self) -> Floats:
        """By how much the bound falls if the item differs from `start`."""
        cost = np.abs(self.surplus)
        for group in self.groups:
            if group.leaves_no_choice:
                cost[group.items] = np.inf
        return cost

    @cached_property
    def start(self) -> Positions:
        """The set from which the dynamic program starts: the items with a positive surplus."""
        packed = self.surplus > 0
        for group in self.groups:
            if group.leaves_no_choice:
                packed[group.items] = group.count > 0
        return packed.nonzero()[0]


def _highest_in(group: Group, score: Floats) -> Positions:
    """The `count` items of the group with the highest scores."""
    if group.leaves_no_choice:
        return np.arange(group.low, group.low + group.count)
    highest_last = score[group.items].argpartition(-group.count)
    return group.low + highest_last[-group.count :]


def _bonus_of(group: Group, surplus: Floats) -> float:
    """Halfway between the surplus of the worst item that the count takes, and of the best that it leaves."""
    left_out = group.size - group.count
    ranks = [max(0, left_out - 1), min(left_out, group.size - 1)]  # Counted from the lowest surplus.
    best_left, worst_taken = np.partition(surplus[group.items], ranks)[ranks].tolist()
    return float(best_left + worst_taken) / 2
