"""Random instances of the 13 classes in Kellerer, Pferschy and Pisinger, Knapsack Problems (2004)."""

import random
from collections.abc import Sequence
from fractions import Fraction
from math import ceil, isqrt
from typing import TypeVar

from pkp_teach.model.checks import one_of, quoted, whole_number
from pkp_teach.model.digits import pretty, to_text
from pkp_teach.model.errors import InstanceError, TooLargeError
from pkp_teach.model.instance import Instance
from pkp_teach.model.limits import MAX_ITEMS
from pkp_teach.model.logs import floor_logs

KINDS = (
    "uncorrelated",
    "weakly_correlated",
    "strongly_correlated",
    "inverse_strongly_correlated",
    "almost_strongly_correlated",
    "subset_sum",
    "uncorrelated_with_similar_weights",
    "spanner_uncorrelated",
    "spanner_weakly_correlated",
    "spanner_strongly_correlated",
    "multiple_strongly_correlated",
    "profit_ceiling",
    "circle",
)
FLAT = "flat"  # The course's own kind.

R = 1000  # The largest weight in most kinds.
_FLOAT_BITS = 53  # `random()` gives so many random bits.
T = TypeVar("T")


class Dice:
    """Random numbers from a seed. They use `random()` alone, the one method whose sequence Python promises to keep."""

    def __init__(self, seed: int) -> None:
        self._random = random.Random(to_text(whole_number(seed, "The seed"))).random

    def roll(self, low: int, high: int) -> int:
        """An integer from `low` to `high`, both included."""
        bits = int(self._random() * 2**_FLOAT_BITS)
        choices = high - low + 1
        return low + (bits * choices >> _FLOAT_BITS)

    def pick(self, options: Sequence[T]) -> T:
        """One of the options."""
        return options[self.roll(0, len(options) - 1)]


def random_instance(kind: str, n: int, seed: int = 0, negative_share: float | Fraction = Fraction(1, 3)) -> Instance:
    """Make a random instance whose capacity is half of the total weight.

    Args:
        kind: How profits and weights are related, such as "uncorrelated" or "strongly_correlated".
            docs/reference.md lists the kinds, and so does the error for an unknown one.
        n: The number of items.
        seed: Any integer. The same seed gives the same instance on every machine.
        negative_share: The share of the items that get a negative profit, from 0 to 1. They are evenly spaced:
            with 1/3, they are items 3, 6, 9 and so on.

    >>> import pkp_teach as pkp
    >>> pkp.random_instance("strongly_correlated", 3)
    Instance(profits=[462, 1007, -463], weights=[362, 907, 363], capacity=816)
    """
    one_of(kind, (*KINDS, FLAT), "The kind")
    n = whole_number(n, "n")
    dice = Dice(seed)
    share = _read_share(negative_share)
    if n < 0:
        raise InstanceError(f"n is {pretty(n)}. Ask for 0 items or more.")
    if n > MAX_ITEMS:
        raise TooLargeError(f"n is {pretty(n)}, and the limit is {MAX_ITEMS} items. Ask for fewer.")

    if kind == FLAT:
        positive = flat(n, seed=seed)
        items = list(zip(positive.profits, positive.weights, strict=True))
    elif kind.startswith("spanner_"):
        items = _spanner_items(kind.removeprefix("spanner_"), n, dice)
    else:
        items = [_random_item(kind, dice) for _ in range(n)]

    profits = _with_negative_share([profit for profit, _ in items], share)
    weights = [weight for _, weight in items]
    return Instance(profits, weights, sum(weights) // 2)


def flat(n: int, digits: int = 9, seed: int = 0) -> Instance:
    """Every item is about as efficient as every other, so bounds rule out nothing. C has so many `digits`."""
    dice = Dice(seed)
    profits = [dice.roll(2, R) for _ in range(n)]
    # A logarithm is 8.5 on average. So C is about 8.5n / 2 / 15n ≈ 0.3 times 10**digits, which has so many digits.
    weight_per_bit = Fraction(10**digits, max(1, 15 * n))
    weights = floor_logs(profits, weight_per_bit)
    return Instance(profits, weights, sum(weights) // 2)


def _random_item(kind: str, dice: Dice) -> tuple[int, int]:
    """The profit and the weight of one item. The formulas and their numbers are the book's."""
    x = dice.roll(1, R)
    if kind == "inverse_strongly_correlated":
        return x, x + R // 10
    if kind == "uncorrelated_with_similar_weights":
        return x, dice.roll(100_000, 100_100)
    return _random_profit(kind, x, dice), x


def _random_profit(kind: str, weight: int, dice: Dice) -> int:
    """The profit of an item of this weight, in the kinds that draw the weight first."""
    match kind:
        case "uncorrelated":
            return dice.roll(1, R)
        case "weakly_correlated":
            return dice.roll(max(1, weight - R // 10), weight + R // 10)
        case "strongly_correlated":
            return weight + R // 10
        case "almost_strongly_correlated":
            return weight + R // 10 + dice.roll(-R // 500, R // 500)
        case "subset_sum":
            return weight
        case "multiple_strongly_correlated":
            tenths = 3 if weight % 6 == 0 else 2
            return weight + tenths * R // 10
        case "profit_ceiling":
            return 3 * ceil(weight / 3)
        case "circle":
            squared_height = 4 * R**2 - (weight - 2 * R) ** 2
            return isqrt(4 * squared_height) // 3  # Two thirds of the height, rounded down.
    raise ValueError(f"The kind {kind} has no formula for its profits.")


def _spanner_items(kind: str, n: int, dice: Dice) -> list[tuple[int, int]]:
    """Two items of this kind are divided by 5. Every item is then 1 to 10 times one of the two."""
    spanners = []
    for _ in range(2):
        profit, weight = _random_item(kind, dice)
        spanners.append((ceil(profit / 5), ceil(weight / 5)))
    items = []
    for _ in range(n):
        profit, weight = dice.pick(spanners)
        times = dice.roll(1, 10)
        items.append((profit * times, weight * times))
    return items


def _with_negative_share(profits: list[int], share: Fraction) -> list[int]:
    """Profit j becomes negative whenever j · share reaches the next whole number."""
    numerator, denominator = share.as_integer_ratio()
    signed = []
    negative_so_far = 0
    for j, profit in enumerate(profits, 1):
        if j * numerator // denominator > negative_so_far:
            signed.append(-profit)
            negative_so_far += 1
        else:
            signed.append(profit)
    return signed


def _read_share(value: float | Fraction) -> Fraction:
    """The argument `negative_share` as a fraction from 0 to 1."""
    if isinstance(value, bool) or not isinstance(value, int | float | Fraction) or not 0 <= value <= 1:
        raise InstanceError(f"negative_share is {quoted(value)}. Give a number from 0 to 1.")
    return Fraction(value).limit_denominator(10**6)  # So that the float 1/3 is a third.
