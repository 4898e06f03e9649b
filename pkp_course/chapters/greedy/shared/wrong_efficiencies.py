"""Wrong ideas of an item's efficiency, for the exercises `greedy_move` and `greedy_order`."""

from collections.abc import Callable, Sequence
from math import inf, log2
from typing import NamedTuple

# What the items are sorted by, largest first. It is a function of an item's profit and weight.
Key = Callable[[int, int], float]


def efficiency(p: int, w: int) -> float:
    """The right key: the logarithm per unit of weight."""
    return log2(abs(p)) / w


def _with_its_sign(p: int, w: int) -> float:
    """A wrong efficiency, which is negative for a negative item."""
    return efficiency(p, w) if p > 0 else -efficiency(p, w)


def _negative_items_last(p: int, w: int) -> float:
    return efficiency(p, w) if p > 0 else -inf


class WrongEfficiency(NamedTuple):
    """A wrong idea, and the keys that come from it."""

    name: str  # That of the `Mistake`.
    fault: str  # It completes a sentence that begins "Your answer" or "Your code".
    keys: Sequence[Key]


NO_LOGARITHM = WrongEfficiency(
    "no logarithm",
    "orders the items by profit per weight, as the classical greedy algorithm does. It should use the logarithm of "
    "the profit, because profits multiply",
    [
        lambda p, w: abs(p) / w,
        lambda p, w: p / w,
    ],
)
SIGN_PLAYS_A_PART = WrongEfficiency(
    "the sign plays a part",
    "puts negative items too late. It should use the absolute value of each profit, because the sign is repaired later",
    [_with_its_sign, _negative_items_last],
)
WEIGHT_IGNORED = WrongEfficiency(
    "the weight is ignored",
    "orders the items by their profits alone. It should divide the logarithm of each profit by the weight",
    [
        lambda p, w: abs(p),
        lambda p, w: p,
    ],
)
PROFIT_IGNORED = WrongEfficiency(
    "the profit is ignored",
    "orders the items by their weights alone. It should order them by efficiency, log |p| / w",
    [lambda p, w: -w],
)
RISING = WrongEfficiency(
    "rising efficiency",
    "puts the least efficient item first. It should put the most efficient item first",
    [lambda p, w: -efficiency(p, w)],
)
WEIGHT_MISPLACED = WrongEfficiency(
    "the weight is misplaced",
    "uses the weight in a wrong way. It should divide the logarithm by the weight of the item",
    [
        lambda p, w: log2(abs(p)) * w,
        lambda p, w: log2(abs(p)) - w,
        lambda p, w: log2(abs(p)) / log2(w + 1),
    ],
)

WRONG_EFFICIENCIES = (NO_LOGARITHM, SIGN_PLAYS_A_PART, WEIGHT_IGNORED, PROFIT_IGNORED, RISING, WEIGHT_MISPLACED)
