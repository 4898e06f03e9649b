"""What `solve` and the FPTAS have in common: a knapsack with a parity bit."""

from collections.abc import Sequence
from typing import NamedTuple, Self


class Problem(NamedTuple):
    """Choose items within the capacity, with an even number of `odd` ones, so that their `gains` are worth most.

    For `solve` the gains are the |pⱼ|, and they `multiply`. For the FPTAS they are the scaled profits, and they add.
    An item is `odd` if its profit is negative. Items are positions from 0.
    The empty set is worth 1 as a product. Of two sets of equal worth, the lighter wins.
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
        """The capacity, plus all that items of negative weight can free. A heavier set can never come to fit."""
        return self.capacity + sum(-weight for weight in self.weights if weight < 0)

    def lightest_first(self) -> list[int]:
        """All positions, sorted by weight."""
        return sorted(range(self.n), key=self.weights.__getitem__)

    def only(self, items: Sequence[int]) -> Self:
        """The same problem with just these items, in this order."""
        return self._replace(
            gains=[self.gains[i] for i in items],
            weights=[self.weights[i] for i in items],
            odd=[self.odd[i] for i in items],
        )

    def useful(self) -> Sequence[int]:
        """The items that a best set may need.

        An item that gains nothing and frees no room can only repair the sign, and the lightest does that best.
        """
        no_gain = 1 if self.multiply else 0
        if no_gain not in self.gains:
            return range(self.n)
        useless = {i for i in range(self.n) if self.gains[i] == no_gain and self.weights[i] >= 0}
        can_repair = [i for i in sorted(useless) if self.odd[i]]
        if can_repair:
            useless.remove(min(can_repair, key=self.weights.__getitem__))
        return [i for i in range(self.n) if i not in useless]
