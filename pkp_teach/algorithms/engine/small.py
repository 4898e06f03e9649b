"""For a few items: keep, for each parity, the sets that no lighter set matches."""

from collections.abc import Sequence
from operator import add, mul

from .budget import Budget


def best_of_few(
    gains: Sequence[int], weights: Sequence[int], odd: Sequence[bool], capacity: int, multiply: bool
) -> tuple[int, ...]:
    combine, budget = mul if multiply else add, Budget()
    fronts: list[list[tuple[int, int, tuple[int, ...]]]] = [[(0, int(multiply), ())], []]
    # Negative weights go first, so that a set that is too heavy stays so.
    for i in sorted(range(len(gains)), key=weights.__getitem__):
        budget.spend(len(fronts[0]) + len(fronts[1]), fronts[0][-1][1].bit_length(), gains[i].bit_length())
        grown = []
        for parity in (0, 1):
            source = (state for state in fronts[parity ^ odd[i]] if state[0] + weights[i] <= capacity)
            packed = [(weight + weights[i], combine(value, gains[i]), (*items, i)) for weight, value, items in source]
            front: list[tuple[int, int, tuple[int, ...]]] = []
            for state in sorted(fronts[parity] + packed, key=lambda state: (state[0], -state[1])):
                if not front or state[1] > front[-1][1]:
                    front.append(state)
            grown.append(front)
        fronts = grown
    return fronts[0][-1][2]
