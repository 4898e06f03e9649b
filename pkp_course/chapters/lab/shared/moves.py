"""The moves of the repaired greedy, which is the project of chapter 06.

A move makes a set lighter and keeps the sign of its product. It either drops a positive item, or swaps a negative
item for a lighter negative one. Its cost is the bits that it loses, for each unit of weight that it frees.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from math import log2
from typing import NamedTuple

ItemSet = frozenset[int]
Numbers = Sequence[int]

TIE = 1e-9  # Costs that are closer than this may differ only by rounding.


class Item(NamedTuple):
    """Item j, and whether it is in the set that is to be moved."""

    j: int
    p: int
    w: int
    packed: bool


class Move(NamedTuple):
    """A move, by its cost and by the set that it leaves."""

    cost: float
    after: ItemSet


def not_packed(items: Iterable[Item]) -> list[Item]:
    return [item for item in items if not item.packed]


@dataclass(frozen=True)
class MoveRules:
    """How the cheapest move is found. The defaults are right, and a student's mistake is a change to some of them."""

    # Which moves there are. `may_drop` and `may_swap` get profits.
    may_drop: Callable[[int], bool] = lambda p: p > 0
    may_swap: Callable[[int, int], bool] = lambda old, new: old < 0 and new < 0
    frees_enough: Callable[[int], bool] = lambda freed: freed > 0
    partners: Callable[[list[Item]], list[Item]] = not_packed  # Of the lighter items, those that are tried.

    # What a move costs.
    bits: Callable[[int], float] = lambda p: log2(abs(p))
    lost_by_swap: Callable[[int, int], float] | None = None  # Of two sizes. With None, it is the difference in bits.
    freed_by_swap: Callable[[int, int], int] = lambda old, new: old - new
    cost: Callable[[float, int], float] = lambda lost, freed: lost / freed

    # Which move is made, and what is returned. The lowest rank wins, and among equal ranks the lowest cost.
    accepts_cost: Callable[[float], bool] = lambda cost: True
    rank: Callable[[Move], int] = lambda move: 0
    returned: Callable[[ItemSet, ItemSet], Iterable[int]] = lambda before, after: after

    def moves(self, profits: Numbers, weights: Numbers, S: ItemSet) -> list[Move]:
        """All the moves that can be made on the set S."""
        items = [Item(j, p, weights[j - 1], j in S) for j, p in enumerate(profits, 1)]
        moves = []
        for j in sorted(S):
            old = items[j - 1]
            rest = S - {j}
            if self.may_drop(old.p):
                moves.append(Move(self.cost(self.bits(old.p), old.w), rest))
            lighter = [new for new in items if self.may_swap(old.p, new.p) and self.frees_enough(old.w - new.w)]
            for new in self.partners(lighter):
                moves.append(Move(self._cost_of_swap(old, new), rest | {new.j}))
        return moves

    def _cost_of_swap(self, old: Item, new: Item) -> float:
        freed = self.freed_by_swap(old.w, new.w)
        if self.lost_by_swap is not None:
            return self.cost(self.lost_by_swap(-old.p, -new.p), freed)
        return self.cost(self.bits(old.p) - self.bits(new.p), freed)

    def after_cheapest_move(self, profits: Numbers, weights: Numbers, chosen: Iterable[int]) -> list[int]:
        """The set after its cheapest move, as a sorted list. A set without a move stays as it is."""
        before = frozenset(chosen)
        moves = [move for move in self.moves(profits, weights, before) if self.accepts_cost(move.cost)]
        after = before
        if moves:
            cheapest = min(moves, key=lambda move: (self.rank(move), move.cost))
            after = cheapest.after
        return sorted(self.returned(before, after))


RIGHT_MOVES = MoveRules()


def after_each_cheapest_move(profits: Numbers, weights: Numbers, S: ItemSet) -> list[ItemSet]:
    """The sets that the cheapest moves leave. There are several if moves tie, and none if there is no move."""
    moves = RIGHT_MOVES.moves(profits, weights, S)
    lowest = min((move.cost for move in moves), default=0)
    return [move.after for move in moves if move.cost <= lowest + TIE]


def negative_items(profits: Numbers) -> list[int]:
    """The negative items, from the largest size to the smallest."""
    negative = [j for j, p in enumerate(profits, 1) if p < 0]
    return sorted(negative, key=lambda j: profits[j - 1])


def positive_items(profits: Numbers) -> ItemSet:
    return frozenset(j for j, p in enumerate(profits, 1) if p > 0)


def starting_set(profits: Numbers, k: int) -> ItemSet:
    """All positive items, and the k negative ones of largest size."""
    return positive_items(profits).union(negative_items(profits)[:k])
