"""What `solve` and the FPTAS have in common: a knapsack with a parity bit."""

from collections.abc import Sequence
from typing import NamedTuple, Self


class Problem(NamedTuple):
    """Maximise the product, or else the sum, of the `gains`, within the capacity and with an even number of `odd`.

    Items are positions from 0, and the empty set is worth 1 as a product. Of two sets of one worth, the lighter wins.
    """

    gains: Sequence[int]
    weights: Sequence[int]
    odd: Sequence[bool]
    capacity: int
    multiply: bool

    @property
    def n(self) -> int:
        return len(self.gains)

    @property
    def room(self) -> int:
        """A set that is heavier can never come to fit."""
        return self.capacity - sum(weight for weight in self.weights if weight < 0)

    def only(self, items: Sequence[int]) -> Self:
        gains, weights, odd = self.gains, self.weights, self.odd
        return self._replace(
            gains=[gains[i] for i in items], weights=[weights[i] for i in items], odd=[odd[i] for i in items]
        )

    def useful(self) -> Sequence[int]:
        """An item that gains nothing and frees no room can only repair the sign, and the lightest does that best."""
        nothing = int(self.multiply)
        if nothing not in self.gains:
            return range(self.n)
        idle = [i for i, gain in enumerate(self.gains) if gain == nothing and self.weights[i] >= 0]
        repair = min((i for i in idle if self.odd[i]), key=self.weights.__getitem__, default=None)
        return sorted(set(range(self.n)) - (set(idle) - {repair}))
