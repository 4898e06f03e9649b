"""The dynamic program over the items in doubt.

Start from the set of all items with a positive surplus. Flipping an item, in or out, lowers the bound by
the size of its surplus, so only items with a small surplus can flip. Take those cheapest first, and keep
the partial sets that no other of their parity dominates and that no bound rules out.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pkp_teach.engine.budget import Budget
from pkp_teach.engine.knapsack import Floats, Integers, Positions
from pkp_teach.engine.relaxation import Part
from pkp_teach.model.limits import BITS_PER_CELL

# The best price bounds typical sets. These multiples of it bound sets that are far too light or too heavy.
_PRICE_FACTORS = (1, 0, 0.7, 1.4, 8)


class Bundle(NamedTuple):
    """Equal items that flip together. `direction` is +1 into the set and −1 out of it."""

    cost_each: float
    direction: int
    items: list[int]


def bundles_within(part: Part, gap: float) -> list[Bundle]:
    """Equal items in bundles of 1, 2, 4, …, from which any number of them can be made."""
    knapsack, items = part.knapsack, (part.flip_cost <= gap).nonzero()[0]
    groups: dict[tuple[float, int, int, bool], list[int]] = {}
    columns = (items, part.surplus[items], knapsack.key[items], knapsack.odd[items])
    for i, surplus, key, odd in zip(*(column.tolist() for column in columns), strict=True):
        groups.setdefault((surplus, knapsack.exact_gain[i], key, odd), []).append(i)
    bundles = []
    for (surplus, *_), equal in groups.items():
        size = 1
        while size <= len(equal) and min(size, len(equal) - size + 1) * abs(surplus) <= gap:
            bundles.append(Bundle(abs(surplus), -1 if surplus > 0 else +1, equal[size - 1 : 2 * size - 1]))
            size *= 2
    return sorted(bundles)


class Bounds:
    """Tells which partial sets can still reach a floor.

    A set is a column of floats: its gain, how far its size is from the part's, and its bound at each price.
    """

    def __init__(self, part: Part, start: Positions, bundles: list[Bundle]) -> None:
        firsts = np.array([bundle.items[0] for bundle in bundles], dtype=np.intp)
        times = np.array([bundle.direction * len(bundle.items) for bundle in bundles], dtype=float)
        priced = [part.at_price(part.price * factor) for factor in (_PRICE_FACTORS if part.price else (1,))]
        gain, size = part.knapsack.gain, sum(group.count for group in part.groups)
        bounds = [prices.charged + prices.surplus[start].sum() for prices in priced]
        self.start = np.array([gain[start].sum(), len(start) - size, *bounds])[:, None]
        self.moves = times * np.array([gain[firsts], np.ones(len(times)), *(p.surplus[firsts] for p in priced)])
        self._to_come = np.maximum(self.moves[2:], 0)[:, ::-1].cumsum(axis=1)[:, ::-1].T[:, :, None]
        self._costs, self._sized = [bundle.cost_each for bundle in bundles], bool(part.groups)

    def promising(self, sets: Floats, step: int, floor: float) -> NDArray[np.bool_]:
        """Can flipping bundles from `step` on, at least one, make the set worth `floor`?"""
        if step == len(self._costs):
            return np.zeros(sets.shape[1], dtype=bool)
        bounds = sets[2:] + self._to_come[step]
        # With the size fixed, a set that has it needs two flips: one in and one out.
        bounds[0] -= self._costs[step] * (np.where(sets[1], np.abs(sets[1]), 2) if self._sized else 1)
        result: NDArray[np.bool_] = bounds.min(axis=0) >= floor
        return result


def search_part(part: Part, floor: float, tolerance: int, budget: Budget) -> tuple[list[int] | None, float]:
    """A set that fits, if one turned up, and a value that it surely reaches.

    If the part holds an optimum worth `floor` or more, of the least key, the set is one. With a tolerance, the
    set is only within so much of it; it is then always worth the value, as no later search need find that again.
    """
    knapsack, margin = part.knapsack, part.knapsack.margin()
    budget.spend(len(knapsack.gain) // 8)
    start, bundles = part.start, bundles_within(part, part.bound - floor)
    bounds = Bounds(part, start, bundles)

    # Odd sets are shifted by a whole span, so one sorted array holds the even sets and then the odd ones.
    span, limit = knapsack.key_span, knapsack.key_limit
    keys = np.array([int(knapsack.key[start].sum()) + span * int(knapsack.odd[start].sum() % 2)], knapsack.key.dtype)
    sets = bounds.start
    # A set's exact value covers only the bundles seen so far; all sets agree on the rest.
    exact = np.array([int(knapsack.multiply)], dtype=object)
    combine, key_bits = np.multiply if knapsack.multiply else np.add, span.bit_length()
    # Keys just past 64 bits take thrice the time. The FPTAS counts that, as it has other methods to turn to.
    surcharge = 2 * (keys.dtype == object and key_bits < BITS_PER_CELL and not knapsack.multiply)
    history: list[tuple[int, Positions]] = []
    reached = float(sets[0, 0] - margin) if keys[0] <= limit else 0.0

    for step, (_, direction, items) in enumerate(bundles):
        i, size, before = items[0], len(items), len(keys)
        gain = knapsack.exact_gain[i] ** size if knapsack.multiply else knapsack.exact_gain[i] * size
        budget.spend(before, exact[-1].bit_length() + key_bits, gain.bit_length() * knapsack.multiply)
        budget.charge(surcharge * before)
        flipped = keys + int(knapsack.key[i]) * direction * size
        if knapsack.odd[i] and size % 2:
            evens = keys.searchsorted(span // 2)
            flipped[:evens] += span
            flipped[evens:] -= span
        keys, sets = np.concatenate((keys, flipped)), np.concatenate((sets, sets + bounds.moves[:, step, None]), axis=1)

        complete = np.where(keys <= limit, sets[0], -np.inf)
        reached = max(reached, float(complete.max()) - margin)
        floor = max(floor, reached + tolerance)
        promising = bounds.promising(sets, step + 1, floor)
        kept = (promising | (complete >= (reached if tolerance else floor) - margin)).nonzero()[0]
        if not len(kept):
            return None, reached
        kept = kept[keys[kept].argsort(kind="stable")]

        exact, packs = exact[kept % before], (kept >= before) == (direction > 0)
        exact[packs] = combine(exact[packs], np.array(gain, dtype=object))
        # Of two sets with one key only one survives. It inherits the other's bounds, in case they tie.
        twins = (np.diff(keys[kept]) == 0).nonzero()[0]
        if len(twins):
            first, second = kept[twins], kept[twins + 1]
            sets[:, first] = sets[:, second] = np.maximum(sets[:, first], sets[:, second])
        survivors = undominated(keys[kept], exact, span)
        kept, exact = kept[survivors], exact[survivors]
        keys, sets = keys[kept], sets.take(kept, axis=1)
        history.append((before, kept.astype(np.int32)))
        if not promising.any():
            break

    # Values rise with weight along the even sets, so the last that fits is the best.
    best = int(keys.searchsorted(limit, side="right")) - 1
    return (None if best < 0 else _recover(start, bundles, history, best)), reached


def undominated(keys: Integers, exact: Integers, span: int) -> Positions:
    """Of sets sorted by key, those worth more than every earlier one of their parity."""
    better, evens = np.ones(len(keys), dtype=bool), int(keys.searchsorted(span // 2))
    for low, high in ((0, evens), (evens, len(keys))):
        if high - low > 1:
            better[low + 1 : high] = exact[low + 1 : high] > np.maximum.accumulate(exact[low : high - 1])
    kept = better.nonzero()[0]
    left = keys[kept]
    return kept[np.concatenate((left[:-1] != left[1:], [True]))]


def _recover(start: Positions, bundles: list[Bundle], history: list[tuple[int, Positions]], index: int) -> list[int]:
    chosen = set(start.tolist())
    for bundle, (before, kept) in reversed(list(zip(bundles, history, strict=False))):
        flipped, index = divmod(int(kept[index]), before)
        if flipped:
            chosen.symmetric_difference_update(bundle.items)
    return sorted(chosen)
