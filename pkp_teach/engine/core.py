"""The dynamic program over the items in doubt.

Start from the set of all items with a positive surplus. Flipping an item, in or out, lowers the bound by
the size of its surplus, so only items with a small surplus can flip. Take those cheapest first, and keep
the partial sets that no other of their parity dominates and that no bound rules out.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pkp_teach.engine.budget import Budget
from pkp_teach.engine.knapsack import Floats, Integers, Knapsack, Positions
from pkp_teach.engine.relaxation import Part
from pkp_teach.model.limits import BITS_PER_CELL

# The best price bounds typical sets. These multiples of it bound sets that are far too light or too heavy.
_PRICE_FACTORS = (1, 0, 0.7, 1.4, 8)

# The rows of the array that describes partial sets. Each set is one column.
_GAIN = 0
_EXTRA_ITEMS = 1  # How many items the set has more than the part allows. It may be negative.
_BOUNDS = slice(2, None)  # Its bound at each price, the best price first.

_ITEMS_PER_UNIT = 8  # Setting up a search takes one unit of work for so many items.
_LONG_KEY_SURCHARGE = 2  # Keys just past 64 bits take three times as long.


class Bundle(NamedTuple):
    """Equal items that flip together. `direction` is +1 into the set and −1 out of it."""

    cost_each: float
    direction: int
    items: list[int]


def bundles_within(part: Part, gap: float) -> list[Bundle]:
    """The items whose flip lowers the bound by at most `gap`, cheapest first.

    Equal items come in bundles of 1, 2, 4, …, from which any number of them can be made.
    """
    bundles = []
    for surplus, equal in _equal_items(part, gap):
        cost_each = abs(surplus)
        direction = -1 if surplus > 0 else +1
        size = 1
        while size <= len(equal):
            items = equal[size - 1 : 2 * size - 1]
            if len(items) * cost_each > gap:
                break
            bundles.append(Bundle(cost_each, direction, items))
            size *= 2
    return sorted(bundles)


def _equal_items(part: Part, gap: float) -> list[tuple[float, list[int]]]:
    """The items in doubt, in lists of equal ones, each with its surplus."""
    knapsack = part.knapsack
    in_doubt = (part.flip_cost <= gap).nonzero()[0]
    surpluses = part.surplus[in_doubt].tolist()
    keys = knapsack.key[in_doubt].tolist()
    odds = knapsack.odd[in_doubt].tolist()
    alike: dict[tuple[float, int, int, bool], list[int]] = {}
    for i, surplus, key, odd in zip(in_doubt.tolist(), surpluses, keys, odds, strict=True):
        alike.setdefault((surplus, knapsack.exact_gain[i], key, odd), []).append(i)
    return [(description[0], items) for description, items in alike.items()]


class Bounds:
    """Tells which partial sets can still reach a floor.

    `start` is the column of floats for the starting set. Flipping bundle k adds column k of `moves` to a set.
    """

    def __init__(self, part: Part, bundles: list[Bundle]) -> None:
        factors = _PRICE_FACTORS if part.price else (1,)
        at_each_price = [part.at_price(part.price * factor, additions=len(bundles)) for factor in factors]
        gain = part.knapsack.gain

        start = part.start
        extra_items = len(start) - sum(group.count for group in part.groups)
        start_bounds = [prices.charged + prices.surplus[start].sum() for prices in at_each_price]
        self.start = np.array([gain[start].sum(), extra_items, *start_bounds])[:, None]

        samples = np.array([bundle.items[0] for bundle in bundles], dtype=np.intp)
        surpluses = [prices.surplus[samples] for prices in at_each_price]
        for_one_item = np.array([gain[samples], np.ones(len(bundles)), *surpluses])
        signed_sizes = np.array([bundle.direction * len(bundle.items) for bundle in bundles], dtype=float)
        self.moves = signed_sizes * for_one_item

        # _to_come[k] is, at each price, the most that the bundles from k on can add to a bound.
        rises = np.maximum(self.moves[_BOUNDS], 0)
        sums_from_the_right = rises[:, ::-1].cumsum(axis=1)[:, ::-1]
        self._to_come = sums_from_the_right.T[:, :, None]

        self._costs = [bundle.cost_each for bundle in bundles]
        self._count_is_fixed = bool(part.groups)

    def promising(self, sets: Floats, step: int, floor: float) -> NDArray[np.bool_]:
        """For each set: can flipping bundles from `step` on, at least one, make it worth `floor`?"""
        if step == len(self._costs):
            return np.zeros(sets.shape[1], dtype=bool)
        bounds = sets[_BOUNDS] + self._to_come[step]
        least_flips: Floats | int = 1
        if self._count_is_fixed:
            # A set that has the right number of items needs two flips: one in and one out.
            extra_items = sets[_EXTRA_ITEMS]
            least_flips = np.where(extra_items, np.abs(extra_items), 2)
        bounds[0] -= self._costs[step] * least_flips
        result: NDArray[np.bool_] = bounds.min(axis=0) >= floor
        return result


class _PartialSets:
    """The sets that the dynamic program holds. Entry k of `keys` and `exact`, and column k of `floats`, are one set.

    The key of an odd set is shifted by a whole span. So the sorted keys are the even sets and then the odd ones.
    An `exact` value covers only the bundles seen so far, as all sets agree on the rest.
    """

    def __init__(self, part: Part, floats: Floats) -> None:
        knapsack = part.knapsack
        self._knapsack = knapsack
        self._start = part.start
        key = int(knapsack.key[part.start].sum())
        if knapsack.odd[part.start].sum() % 2 == 1:
            key += knapsack.key_span
        self.keys = np.array([key], knapsack.key.dtype)
        self.exact = np.array([1 if knapsack.multiply else 0], dtype=object)
        self.floats = floats
        # For each bundle: how many sets there were before it, and which of twice as many were kept.
        self._history: list[tuple[Bundle, int, NDArray[np.int32]]] = []

    def gains_if_allowed(self) -> Floats:
        """The gain of each set that is even and fits, and minus infinity for the others."""
        return np.where(self.keys <= self._knapsack.key_limit, self.floats[_GAIN], -np.inf)

    def add_flipped(self, bundle: Bundle, move: Floats) -> None:
        """Append a copy of each set with the bundle flipped. The exact values follow in `keep`."""
        knapsack = self._knapsack
        sample = bundle.items[0]
        size = len(bundle.items)
        flipped = self.keys + int(knapsack.key[sample]) * bundle.direction * size
        if knapsack.odd[sample] and size % 2 == 1:
            evens = self.keys.searchsorted(knapsack.key_span // 2)
            flipped[:evens] += knapsack.key_span
            flipped[evens:] -= knapsack.key_span
        self.keys = np.concatenate((self.keys, flipped))
        self.floats = np.concatenate((self.floats, self.floats + move), axis=1)

    def keep(self, kept: Positions, bundle: Bundle, gain: int) -> None:
        """After `add_flipped`, keep those of these sets that no other dominates. `gain` is the bundle's."""
        before = len(self.exact)
        kept = kept[self.keys[kept].argsort(kind="stable")]

        exact = self.exact[kept % before]
        was_flipped = kept >= before
        has_bundle = was_flipped if bundle.direction > 0 else ~was_flipped
        combine = np.multiply if self._knapsack.multiply else np.add
        exact[has_bundle] = combine(exact[has_bundle], np.array(gain, dtype=object))

        # Of two sets with one key only one survives. It inherits the other's bounds, in case they tie.
        twins = (np.diff(self.keys[kept]) == 0).nonzero()[0]
        if len(twins):
            first, second = kept[twins], kept[twins + 1]
            larger = np.maximum(self.floats[:, first], self.floats[:, second])
            self.floats[:, first] = larger
            self.floats[:, second] = larger

        survivors = undominated(self.keys[kept], exact, self._knapsack.key_span)
        kept = kept[survivors]
        self.exact = exact[survivors]
        self.keys = self.keys[kept]
        self.floats = self.floats.take(kept, axis=1)
        self._history.append((bundle, before, kept.astype(np.int32)))

    def best(self) -> list[int] | None:
        """The items of the best set that is even and fits, or None if there is no such set."""
        # Values rise with weight along the even sets, so the last that fits is the best.
        index = int(self.keys.searchsorted(self._knapsack.key_limit, side="right")) - 1
        if index < 0:
            return None
        chosen = set(self._start.tolist())
        for bundle, before, kept in reversed(self._history):
            was_flipped, index = divmod(int(kept[index]), before)
            if was_flipped:
                chosen.symmetric_difference_update(bundle.items)
        return sorted(chosen)


def search_part(part: Part, floor: float, tolerance: int, budget: Budget) -> tuple[list[int] | None, float]:
    """A set that fits, if one turned up, and a value that it surely reaches.

    If the part holds an optimum worth `floor` or more, of the least key, the set is one. With a tolerance, the
    set is only within so much of it. It is then always worth the value, as no later search need find that again.
    """
    knapsack = part.knapsack
    budget.spend(len(knapsack.gain) // _ITEMS_PER_UNIT)
    bundles = bundles_within(part, part.bound - floor)
    margin = knapsack.margin(additions=len(bundles))
    bounds = Bounds(part, bundles)
    sets = _PartialSets(part, bounds.start)
    reached = 0.0
    if sets.keys[0] <= knapsack.key_limit:
        reached = float(bounds.start[_GAIN, 0] - margin)

    for step, bundle in enumerate(bundles):
        gain = _gain_of(bundle, knapsack)
        _pay_for_step(budget, sets, gain, knapsack)
        sets.add_flipped(bundle, bounds.moves[:, step, None])

        gains = sets.gains_if_allowed()
        reached = max(reached, float(gains.max()) - margin)
        floor = max(floor, reached + tolerance)

        # Keep a set if more flips could make it good enough, or if it is good enough as it is.
        promising = bounds.promising(sets.floats, step + 1, floor)
        good_enough = reached if tolerance else floor
        kept = (promising | (gains >= good_enough - margin)).nonzero()[0]
        if len(kept) == 0:
            return None, reached
        sets.keep(kept, bundle, gain)
        if not promising.any():
            break
    return sets.best(), reached


def _gain_of(bundle: Bundle, knapsack: Knapsack) -> int:
    """The exact gain of all the equal items in the bundle together."""
    gain_each = knapsack.exact_gain[bundle.items[0]]
    if knapsack.multiply:
        return int(gain_each ** len(bundle.items))
    return gain_each * len(bundle.items)


def _pay_for_step(budget: Budget, sets: _PartialSets, gain: int, knapsack: Knapsack) -> None:
    """Charge the budget for adding this gain to each of the sets."""
    count = len(sets.keys)
    key_bits = knapsack.key_span.bit_length()
    bits = sets.exact[-1].bit_length() + key_bits
    if knapsack.multiply:
        budget.spend(count, bits, factor_bits=gain.bit_length())
        return
    budget.spend(count, bits)
    # Only the FPTAS pays for slow keys, as it has other methods to turn to.
    if sets.keys.dtype == object and key_bits < BITS_PER_CELL:
        budget.charge(_LONG_KEY_SURCHARGE * count)


def undominated(keys: Integers, exact: Integers, span: int) -> Positions:
    """Of sets sorted by key, those worth more than every earlier one of their parity. Of equal keys, only the last."""
    evens = int(keys.searchsorted(span // 2))
    is_better = np.ones(len(keys), dtype=bool)
    for low, high in ((0, evens), (evens, len(keys))):
        if high - low > 1:
            best_before = np.maximum.accumulate(exact[low : high - 1])
            is_better[low + 1 : high] = exact[low + 1 : high] > best_before
    kept = is_better.nonzero()[0]
    kept_keys = keys[kept]
    is_last_of_its_key = np.concatenate((kept_keys[:-1] != kept_keys[1:], [True]))
    return kept[is_last_of_its_key]
