"""A knapsack with a parity bit, solved by keeping the undominated sets of each parity."""

from collections.abc import Callable, Mapping, Sequence
from operator import add, mul

from ...model.errors import TooLargeError
from ..preprocessing import Preprocessed


def best_product_set(ready: Preprocessed) -> tuple[int, ...]:
    """Kept items with an even number of negatives and the largest product; "none" counts as 1."""
    return _best(ready, {j: abs(p) for j, p in ready.p.items()}, mul, 1)


def best_scaled_set(ready: Preprocessed, scaled: Sequence[int]) -> tuple[int, ...]:
    """The same for the largest sum of `scaled` (one per kept item), and among those the least weight."""
    return _best(ready, dict(zip(ready.kept, scaled, strict=True)), add, 0)


def _best(
    ready: Preprocessed, gain: Mapping[int, int], combine: Callable[[int, int], int], start: int
) -> tuple[int, ...]:
    fronts: list[list[tuple[int, int, tuple[int, ...]]]] = [[(0, start, ())], []]
    for j in sorted(ready.kept, key=ready.w.__getitem__):
        grown = []
        for parity in (0, 1):
            source = fronts[parity ^ (ready.p[j] < 0)]
            packed = [(w + ready.w[j], combine(v, gain[j]), (*s, j)) for w, v, s in source]
            front: list[tuple[int, int, tuple[int, ...]]] = []
            for state in sorted(fronts[parity] + packed, key=lambda state: (state[0], -state[1])):
                if state[0] <= ready.capacity and (not front or state[1] > front[-1][1]):
                    front.append(state)
            grown.append(front)
        fronts = grown
        if len(fronts[0]) > 200_000:
            raise TooLargeError("More than 200000 undominated sets. Use product_greedy instead.")
    return fronts[0][-1][2]
