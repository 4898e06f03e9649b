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

_MOST_ROUNDS = 40


class Group(NamedTuple):
    """Exactly `count` of the items from `low` up to, but not including, `high`."""

    low: int
    high: int
    count: int  # type: ignore[assignment]

    @property
    def settled(self) -> bool:
        return self.count in (0, self.high - self.low)


class Prices(NamedTuple):
    """`charged` includes the margin for rounding."""

    bonuses: list[float]
    surplus: Floats
    charged: float


class Corner(NamedTuple):
    """A set that is best at some price."""

    items: Positions
    gain: float
    weight: float


@dataclass(frozen=True)
class Part:
    """The sets that fit and have each group's count. The groups cover all items; none means any set."""

    knapsack: Knapsack
    groups: tuple[Group, ...] = ()

    @property
    def least_key(self) -> int:
        sums = self.knapsack.lightest
        return sum(int(sums[low + count] - sums[low]) for low, _, count in self.groups)

    @property
    def surely_empty(self) -> bool:
        """Is even the lightest set too heavy, or do the counts force an odd number of odd items?"""
        if self.least_key > self.knapsack.key_limit:
            return True
        forced = 0
        for group in self.groups:
            size, odd = group.high - group.low, int(self.knapsack.odd[group.low : group.high].sum())
            if 0 < odd < size and not group.settled:
                return False
            forced += min(odd, group.count)
        return forced % 2 == 1

    def _best_by(self, score: Floats) -> Corner:
        picks = [
            np.arange(group.low, group.low + group.count)
            if group.settled
            else group.low + score[group.low : group.high].argpartition(-group.count)[-group.count :]
            for group in self.groups
        ]
        items = np.concatenate(picks) if picks else (score > 0).nonzero()[0]
        return Corner(items, float(self.knapsack.gain[items].sum()), float(self.knapsack.weight[items].sum()))

    @cached_property
    def optimum(self) -> tuple[float, Corner, Corner]:
        """The price with the lowest bound, and a light and a heavy set that tie at it.

        Each set's bound is a line in the price, so intersect two lines, look what is best there, and repeat.
        """
        gain, weight, capacity = self.knapsack.gain, self.knapsack.weight, self.knapsack.capacity
        price, heavy = 0.0, self._best_by(gain)
        light = heavy if heavy.weight <= capacity else self._best_by(-weight)
        for _ in range(_MOST_ROUNDS):
            if heavy.weight - light.weight < 1e-100:
                break
            price = max(0.0, (heavy.gain - light.gain) / (heavy.weight - light.weight))
            best = self._best_by(gain - price * weight)
            if best.gain - light.gain - price * (best.weight - light.weight) <= 1e-13 * best.gain:
                break
            light, heavy = (light, best) if best.weight > capacity else (best, heavy)
        return price, light, heavy

    @property
    def price(self) -> float:
        return self.optimum[0]

    def at_price(self, price: float) -> Prices:
        """Each bonus is set between the last item that the count takes and the first that it leaves."""
        knapsack = self.knapsack
        surplus, bonuses, charged = knapsack.gain - price * knapsack.weight, [], price * knapsack.capacity
        for low, high, count in self.groups:
            ranks = [max(0, high - low - count - 1), min(high - low - count, high - low - 1)]
            first_left, last_taken = np.partition(surplus[low:high], ranks)[ranks].tolist()
            bonuses.append((first_left + last_taken) / 2)
            surplus[low:high] -= bonuses[-1]
            charged += bonuses[-1] * count
        return Prices(bonuses, surplus, charged + knapsack.margin(price, max(map(abs, bonuses), default=0)))

    @cached_property
    def prices(self) -> Prices:
        return self.at_price(self.price)

    @property
    def surplus(self) -> Floats:
        return self.prices.surplus

    @cached_property
    def bound(self) -> float:
        return self.prices.charged + float(np.maximum(self.surplus, 0).sum())

    @cached_property
    def flip_cost(self) -> Floats:
        """By how much the bound falls if the item differs from `start`."""
        cost = np.abs(self.surplus)
        for group in self.groups:
            if group.settled:
                cost[group.low : group.high] = np.inf
        return cost

    @cached_property
    def start(self) -> Positions:
        packed = self.surplus > 0
        for group in self.groups:
            if group.settled:
                packed[group.low : group.high] = group.count > 0
        return packed.nonzero()[0]
