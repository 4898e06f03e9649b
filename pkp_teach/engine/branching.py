"""Split a part by a count that its bound treats as fractional.

The bound blends a light set with a heavy one. At first the two differ in size, so fix the number of items
(the cardinality bound of Martello, Pisinger and Toth's Combo). After that they differ by a swap of a light
item for a heavy one, so fix how many items lie below a weight between the two.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pkp_teach.engine.relaxation import Group, Part

# Swaps between items this close in weight cost the bound little, and are left to the dynamic program,
# unless that little is more than the search's tolerance.
_CLOSE_WEIGHTS = 1 / 16


@dataclass(frozen=True)
class Branch:
    """The sets of `parent` with `count` items, or further in `direction`, before the `cut` of one group."""

    parent: Part
    group: int
    cut: int
    count: int
    direction: int

    @cached_property
    def first(self) -> Part | None:
        """Those with exactly `count`; None if no set has so many."""
        groups = self.parent.groups
        if groups:
            low, high, total = groups[self.group]
            halves: tuple[Group, ...] = (Group(low, self.cut, self.count), Group(self.cut, high, total - self.count))
        else:
            halves = (Group(0, self.cut, self.count),)
        if any(not 0 <= count <= high - low for low, high, count in halves):
            return None
        return Part(self.parent.knapsack, (*groups[: self.group], *halves, *groups[self.group + 1 :]))

    @cached_property
    def rest(self) -> "Branch":
        return Branch(self.parent, self.group, self.cut, self.count + self.direction, self.direction)

    def bound_of_rest(self) -> float:
        """What `first` proves about the further counts: minus infinity if none fits, infinity if nothing."""
        first, second = self.first, self.rest.first
        if first is None or second is None:
            return -math.inf
        if first.least_key > first.knapsack.key_limit:
            # The least weight is convex in the count, so once it rises it keeps rising.
            return -math.inf if second.least_key >= first.least_key else math.inf
        bonuses = first.prices.bonuses[self.group :]
        slope = self.direction * (bonuses[0] - (bonuses[1] if self.parent.groups else 0))
        return first.bound + slope if slope <= 0 else math.inf


def branches(part: Part, tolerance: int) -> list[Branch]:
    """Two branches that hold all of the part's sets, or none if splitting would not lower the bound."""
    price, light, heavy = part.optimum
    knapsack = part.knapsack
    group, low, cut = 0, 0, len(knapsack.gain)
    if heavy.weight <= light.weight:
        return []
    if part.groups:
        # The heavy set is the light one with items moved up in weight. Cut where half of that rise is done.
        ahead = np.cumsum(np.bincount(light.items, minlength=cut) - np.bincount(heavy.items, minlength=cut))
        rise = np.cumsum(np.abs(ahead[:-1]) * np.diff(knapsack.weight))
        cut = int(rise.searchsorted(rise[-1] / 2)) + 1
        if rise[-1] <= _CLOSE_WEIGHTS * abs(knapsack.weight[cut]) and not 0 < tolerance < price * rise[-1]:
            return []
        group = next(k for k, group in enumerate(part.groups) if cut < group.high)
        low = part.groups[group].low
    few, many = (int(((corner.items >= low) & (corner.items < cut)).sum()) for corner in (light, heavy))
    share = min(1, max(0, (knapsack.capacity - light.weight) / (heavy.weight - light.weight)))
    count = max(min(few, many), min(math.floor(few + share * (many - few)), max(few, many) - 1))
    return [Branch(part, group, cut, count, -1), Branch(part, group, cut, count + 1, +1)]
