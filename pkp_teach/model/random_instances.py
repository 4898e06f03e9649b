"""Random instances of the 13 classes in Kellerer, Pferschy and Pisinger, Knapsack Problems (2004)."""

import random
from collections.abc import Callable, Sequence
from fractions import Fraction
from math import isqrt
from typing import TypeVar

from pkp_teach.model.checks import one_of, quoted, whole_number
from pkp_teach.model.digits import pretty, to_text
from pkp_teach.model.errors import InstanceError, TooLargeError
from pkp_teach.model.instance import Instance
from pkp_teach.model.limits import MAX_ITEMS
from pkp_teach.model.logs import floor_logs

R = 1000  # The range of the weights.
T = TypeVar("T")


class Dice:
    """Seeded draws built on `random()` alone, the one method whose sequence Python promises to keep."""

    def __init__(self, seed: int) -> None:
        self._random = random.Random(to_text(whole_number(seed, "The seed"))).random

    def roll(self, low: int, high: int) -> int:
        return low + (int(self._random() * 2**53) * (high - low + 1) >> 53)

    def pick(self, options: Sequence[T]) -> T:
        return options[self.roll(0, len(options) - 1)]


# From the dice and a uniform x in 1..R to (profit, weight).
_ITEM: dict[str, Callable[[Dice, int], tuple[int, int]]] = {
    "uncorrelated": lambda dice, x: (dice.roll(1, R), x),
    "weakly_correlated": lambda dice, x: (dice.roll(max(1, x - R // 10), x + R // 10), x),
    "strongly_correlated": lambda dice, x: (x + R // 10, x),
    "inverse_strongly_correlated": lambda dice, x: (x, x + R // 10),
    "almost_strongly_correlated": lambda dice, x: (x + R // 10 + dice.roll(-R // 500, R // 500), x),
    "subset_sum": lambda dice, x: (x, x),
    "uncorrelated_with_similar_weights": lambda dice, x: (x, dice.roll(100_000, 100_100)),
    "multiple_strongly_correlated": lambda dice, x: (x + (3 if x % 6 == 0 else 2) * R // 10, x),
    "profit_ceiling": lambda dice, x: (3 * -(-x // 3), x),
    "circle": lambda dice, x: (isqrt(4 * (4 * R**2 - (x - 2 * R) ** 2)) // 3, x),
}
_SPANNERS = ("spanner_uncorrelated", "spanner_weakly_correlated", "spanner_strongly_correlated")
KINDS = (*list(_ITEM)[:7], *_SPANNERS, *list(_ITEM)[7:])


FLAT = "flat"


def flat(n: int, digits: int = 9, seed: int = 0) -> Instance:
    """Every item is about as efficient as every other, so bounds prune nothing. C has so many digits."""
    dice = Dice(seed)
    profits = [dice.roll(2, R) for _ in range(n)]
    weights = floor_logs(profits, Fraction(10**digits, 15 * n or 1))  # A logarithm is below 10, and 8.5 on average.
    return Instance(profits, weights, sum(weights) // 2)


def random_instance(kind: str, n: int, seed: int = 0, negative_share: float | Fraction = Fraction(1, 3)) -> Instance:
    """n items of one class, with room for half their weight. A seed gives the same instance everywhere.

    The negative profits are evenly spaced: a share of 1/3 negates items 3, 6, 9, …
    """
    one_of(kind, (*KINDS, FLAT), "The kind")
    n, dice, share = whole_number(n, "n"), Dice(seed), _share(negative_share)
    if n < 0:
        raise InstanceError(f"n is {pretty(n)}. Ask for 0 items or more.")
    if n > MAX_ITEMS:
        raise TooLargeError(f"n is {pretty(n)}, and the limit is {MAX_ITEMS} items. Ask for fewer.")
    if kind == FLAT:
        level = flat(n, seed=seed)
        items = list(zip(level.profits, level.weights, strict=True))
    elif kind in _SPANNERS:  # Every item is 1 to 10 times one of two small items.
        draw = _ITEM[kind.removeprefix("spanner_")]
        spanners = [[-(-x // 5) for x in draw(dice, dice.roll(1, R))] for _ in range(2)]
        multiples = ((dice.pick(spanners), dice.roll(1, 10)) for _ in range(n))
        items = [(p * times, w * times) for (p, w), times in multiples]
    else:
        items = [_ITEM[kind](dice, dice.roll(1, R)) for _ in range(n)]
    up, down = share.as_integer_ratio()
    profits = [-p if j * up // down > (j - 1) * up // down else p for j, (p, _) in enumerate(items, 1)]
    weights = [w for _, w in items]
    return Instance(profits, weights, sum(weights) // 2)


def _share(value: float | Fraction) -> Fraction:
    if isinstance(value, bool) or not isinstance(value, int | float | Fraction) or not 0 <= value <= 1:
        raise InstanceError(f"negative_share is {quoted(value)}. Give a number from 0 to 1.")
    return Fraction(value).limit_denominator(10**6)  # So that the float 1/3 is a third.
