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
    """Some of the sets of `parent`, by how many items they have before position `cut` in the group numbered `group`.

    That number is `count` or more if `direction` is +1, and `count` or less if it is −1.
    """

    parent: Part
    group: int
    cut: int
    count: int
    direction: int

    @cached_property
    def first(self) -> Part | None:
        """The sets with exactly `count`. None if no set has so many."""
        groups = self.parent.groups
        if groups:
            low, high, total = groups[self.group]
            new_groups = [Group(low, self.cut, self.count), Group(self.cut, high, total - self.count)]
        else:
            new_groups = [Group(0, self.cut, self.count)]
        if not all(0 <= group.count <= group.size for group in new_groups):
            return None
        return Part(self.parent.knapsack, (*groups[: self.group], *new_groups, *groups[self.group + 1 :]))

    @cached_property
    def rest(self) -> "Branch":
        """The sets that are not in `first`."""
        return Branch(self.parent, self.group, self.cut, self.count + self.direction, self.direction)

    def bound_of_rest(self) -> float:
        """What `first` proves about the further counts: minus infinity if none fits, infinity if nothing."""
        first = self.first
        second = self.rest.first
        if first is None or second is None:
            return -math.inf
        if first.least_key > first.knapsack.key_limit:
            # The least weight is convex in the count, so once it rises it keeps rising.
            return -math.inf if second.least_key >= first.least_key else math.inf

        # One more item before the cut adds that group's bonus. In a split group, it is one item less after the cut.
        slope = first.prices.bonuses[self.group]
        if self.parent.groups:
            slope -= first.prices.bonuses[self.group + 1]
        change = self.direction * slope
        return first.bound + change if change <= 0 else math.inf


def branches(part: Part, tolerance: int) -> list[Branch]:
    """Two branches that hold all of the part's sets, or none if splitting would not lower the bound."""
    _, light, heavy = part.optimum
    if heavy.weight <= light.weight:
        return []
    if not part.groups:
        return _around_the_count(part, group=0, low=0, cut=len(part.knapsack.gain))

    cut = _middle_of_the_swaps(part, tolerance)
    if cut is None:
        return []
    number = next(k for k, group in enumerate(part.groups) if cut < group.high)
    return _around_the_count(part, number, part.groups[number].low, cut)


def _middle_of_the_swaps(part: Part, tolerance: int) -> int | None:
    """The heavy set is the light one with items moved up in weight. At which position is half of that rise done?

    None if the rise is too small to be worth a split.
    """
    price, light, heavy = part.optimum
    weight = part.knapsack.weight
    in_light = np.bincount(light.items, minlength=len(weight))
    in_heavy = np.bincount(heavy.items, minlength=len(weight))
    moving_past = np.cumsum(in_light - in_heavy)  # So many items move from this position or below to one above it.
    rise = np.cumsum(np.abs(moving_past[:-1]) * np.diff(weight))
    total_rise = rise[-1]
    cut = int(rise.searchsorted(total_rise / 2)) + 1

    weights_are_close = total_rise <= _CLOSE_WEIGHTS * abs(weight[cut])
    costs_over_the_tolerance = 0 < tolerance < price * total_rise
    if weights_are_close and not costs_over_the_tolerance:
        return None
    return cut


def _around_the_count(part: Part, group: int, low: int, cut: int) -> list[Branch]:
    """The bound packs a fractional number of the items from `low` to `cut`. Branch below it and above it."""
    _, light, heavy = part.optimum
    in_light = int(((light.items >= low) & (light.items < cut)).sum())
    in_heavy = int(((heavy.items >= low) & (heavy.items < cut)).sum())

    # The blend of the two sets that fills the capacity has this share of the heavy one.
    share = (part.knapsack.capacity - light.weight) / (heavy.weight - light.weight)
    share = min(1, max(0, share))
    count = math.floor(in_light + share * (in_heavy - in_light))

    # Each branch must get one of the two sets.
    count = min(count, max(in_light, in_heavy) - 1)
    count = max(count, min(in_light, in_heavy))
    return [Branch(part, group, cut, count, -1), Branch(part, group, cut, count + 1, +1)]
