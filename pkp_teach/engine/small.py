"""For a few items: keep, for each parity, the sets that no lighter set matches."""

from collections.abc import Sequence
from operator import add, mul

from .budget import Budget


def best_of_few(
    gains: Sequence[int], weights: Sequence[int], odd: Sequence[bool], capacity: int, multiply: bool
) -> list[int]:
    """A set is (weight, value, bit mask). Ties go to the smallest mask, as they do in a table's traceback."""
    combine, budget = mul if multiply else add, Budget()
    fronts: list[list[tuple[int, int, int]]] = [[(0, int(multiply), 0)], []]
    # Negative weights go first, so that a set that is too heavy stays so.
    for i in sorted(range(len(gains)), key=weights.__getitem__):
        budget.spend(len(fronts[0]) + len(fronts[1]), fronts[0][-1][1].bit_length(), gains[i].bit_length())
        grown = []
        for parity in (0, 1):
            source = (state for state in fronts[parity ^ odd[i]] if state[0] + weights[i] <= capacity)
            packed = [(weight + weights[i], combine(value, gains[i]), mask | 1 << i) for weight, value, mask in source]
            front: list[tuple[int, int, int]] = []
            for state in sorted(fronts[parity] + packed, key=lambda state: (state[0], -state[1], state[2])):
                if not front or state[1] > front[-1][1]:
                    front.append(state)
            grown.append(front)
        fronts = grown
    return [i for i in range(len(gains)) if fronts[0][-1][2] >> i & 1]
