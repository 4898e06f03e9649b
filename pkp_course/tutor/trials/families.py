"""Traps: instances that are built to defeat a whole kind of algorithm, as random ones rarely do."""

from collections.abc import Iterator

from pkp_teach.algorithms.examples import example2
from pkp_teach.model.instance import Instance
from pkp_teach.model.random_instances import Dice


def _is_prime(number: int) -> bool:
    return all(number % divisor != 0 for divisor in range(2, number))


# The odd primes below 200. Different sets of them have different products.
PRIMES = [number for number in range(3, 200) if _is_prime(number)]


def crowded(count: int) -> Iterator[Instance]:
    """Instances in which many sets share a weight, but no two share a product.

    So a table must often choose between two sets, and every way to break ties gives the same
    answer.
    """
    dice = Dice(0)
    for index in range(count):
        unused_primes = PRIMES[: dice.pick((7, 12, 25))]
        # Every fourth instance is all positive. In the others, two items in three are negative.
        signs = (1,) if index % 4 == 0 else (1, -1, -1)
        n = dice.roll(2, 6)
        profits = []
        for _ in range(n):
            sign = dice.pick(signs)
            prime = unused_primes.pop(dice.roll(0, len(unused_primes) - 1))
            profits.append(sign * prime)
        heaviest = 4 + index % 3
        weights = [dice.roll(1, heaviest) for _ in range(n)]
        yield Instance(profits, weights, capacity=dice.roll(2, sum(weights)))


def crumb(big_items: int) -> Instance:
    """Against greedy, even after it has guessed a few items.

    The big items fill the knapsack exactly. Greedy takes the tiny, efficient crumb first,
    and then the last big item does not fit.
    """
    profits = [2] + [1000] * big_items
    weights = [1] + [10] * big_items
    return Instance(profits, weights, capacity=10 * big_items)


def exact_fill(seed: int) -> Instance:
    """Against local search: all items are about as efficient, and each unit of room left costs a factor of 4."""
    dice = Dice(seed)
    weights = [dice.roll(15, 60) for _ in range(11)]
    profits = [4**w + 1 for w in weights]
    every_second_weight = sorted(weights)[seed % 2 :: 2]
    return Instance(profits, weights, capacity=sum(every_second_weight))


def giant(bits: int) -> Instance:
    """Against a K that grows with the largest profit, and so rounds the others to 0.

    Everything fits.
    """
    return Instance(profits=[2**bits, 2, 2, 2], weights=[1, 1, 1, 1], capacity=4)


def boulder(profit: int, copies: int) -> Instance:
    """Against rounding down.

    The copies together are the optimum. One large item, the boulder, is a little lighter and is
    worth under half as much. Each copy loses something by rounding, until the boulder looks as
    good.
    """
    capacity = 2 * copies
    boulder_profit = (profit**copies - 1) // 2
    profits = [profit] * copies + [boulder_profit]
    weights = [2] * copies + [capacity - 1]
    return Instance(profits, weights, capacity)


def twins(profit: int, copies: int) -> Instance:
    """Against any rounding: where `profit` and `profit + 1` round alike, the lighter and poorer copies win.

    From 28 to 30 is less than 1/10 in the logarithm, so a fixed K of 1/10 or more has at most one
    mark between them. It therefore fails on `twins(28, 21)` or on `twins(29, 21)`, since (30/29)²¹
    is above 2.
    """
    # With these weights, any `copies` items fit and no more do.
    light = copies + 1
    heavy = copies + 2
    profits = [profit] * copies + [profit + 1] * copies
    weights = [light] * copies + [heavy] * copies
    return Instance(profits, weights, capacity=copies * heavy)


def _small_traps() -> list[Instance]:
    """Small instances that are built to defeat common heuristics."""
    traps = [giant(400), example2(10)]
    for copies in (3, 4, 6):
        traps += [boulder(profit, copies) for profit in (7, 11, 15)]
    traps += [crumb(big_items) for big_items in range(2, 8)]
    traps += [twins(4, 4), twins(5, 4)]
    traps += [exact_fill(seed) for seed in range(6)]
    return traps


SMALL_TRAPS = _small_traps()
# By rising size: whatever tries every subset is stopped on the first, before it can list 2⁴² of them.
LARGE_TRAPS = [twins(11, 10), twins(12, 10), twins(28, 21), twins(29, 21)]
