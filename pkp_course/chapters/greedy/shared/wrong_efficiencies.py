"""Wrong ideas of an item's efficiency, for the exercises `greedy_move` and `greedy_order`."""

from collections.abc import Callable, Sequence
from math import inf, log2
from typing import NamedTuple

# What the items are sorted by, largest first. It is a function of an item's profit and weight.
Key = Callable[[int, int], float]


def efficiency(p: int, w: int) -> float:
    """The right key: bits per unit of weight."""
    return log2(abs(p)) / w


def _with_its_sign(p: int, w: int) -> float:
    return efficiency(p, w) if p > 0 else -efficiency(p, w)


def _negative_items_last(p: int, w: int) -> float:
    return efficiency(p, w) if p > 0 else -inf


class WrongEfficiency(NamedTuple):
    """A wrong idea, and the keys that come from it."""

    name: str  # That of the `Mistake`.
    fault: str  # It completes a sentence that begins "That choice" or "Its order".
    keys: Sequence[Key]


NO_LOGARITHM = WrongEfficiency(
    "no logarithm",
    "goes by profit per weight, as for the ordinary knapsack. Profits multiply, so their logarithms add up",
    [
        lambda p, w: abs(p) / w,
        lambda p, w: p / w,
    ],
)
SIGN_PLAYS_A_PART = WrongEfficiency(
    "the sign plays a part",
    "puts negative items at a disadvantage. The order goes by the size of a profit; the sign is dealt with later",
    [_with_its_sign, _negative_items_last],
)
WEIGHT_IGNORED = WrongEfficiency(
    "the weight is ignored",
    "goes by the profit alone. Efficiency is per unit of weight",
    [
        lambda p, w: abs(p),
        lambda p, w: p,
    ],
)
PROFIT_IGNORED = WrongEfficiency(
    "the profit is ignored",
    "goes by the weight alone. Efficiency is bits per unit of weight",
    [lambda p, w: -w],
)
RISING = WrongEfficiency(
    "rising efficiency",
    "has the least efficient item first. The most bits per unit of weight go first",
    [lambda p, w: -efficiency(p, w)],
)
WEIGHT_MISPLACED = WrongEfficiency(
    "the weight is misplaced",
    "does not divide the logarithm by the item's own weight. Efficiency is bits per unit of weight",
    [
        lambda p, w: log2(abs(p)) * w,
        lambda p, w: log2(abs(p)) - w,
        lambda p, w: log2(abs(p)) / log2(w + 1),
    ],
)

WRONG_EFFICIENCIES = (NO_LOGARITHM, SIGN_PLAYS_A_PART, WEIGHT_IGNORED, PROFIT_IGNORED, RISING, WEIGHT_MISPLACED)
