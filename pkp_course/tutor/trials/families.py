"""Instances planted against whole kinds of algorithm, which random ones rarely catch."""

from collections.abc import Iterator
from math import log2

from pkp_teach.algorithms.examples import example2
from pkp_teach.model.instance import Instance
from pkp_teach.model.random_instances import Dice

PRIMES = [p for p in range(3, 200) if all(p % d for d in range(2, p))]


def crowded(count: int) -> Iterator[Instance]:
    """Many sets share a weight, but no two share a product, so every tie-break gives the same answer."""
    dice = Dice(0)
    for k in range(count):
        left = PRIMES[: dice.pick((7, 12, 25))]
        signs = (1,) if k % 4 == 0 else (1, -1, -1)
        profits = [dice.pick(signs) * left.pop(dice.roll(0, len(left) - 1)) for _ in range(dice.roll(2, 6))]
        weights = [dice.roll(1, 4 + k % 3) for _ in profits]
        yield Instance(profits, weights, dice.roll(2, sum(weights)))


def crumb(big_items: int) -> Instance:
    """Against greedy, even after it has guessed a few items: the efficient crumb blocks the last big item."""
    return Instance([2] + [1000] * big_items, [1] + [10] * big_items, 10 * big_items)


def exact_fill(seed: int) -> Instance:
    """Against local search: all items are about as efficient, and each unit of room left costs a factor of 4."""
    dice = Dice(seed)
    weights = [dice.roll(15, 60) for _ in range(11)]
    return Instance([4**w + 1 for w in weights], weights, sum(sorted(weights)[seed % 2 :: 2]))


def giant(bits: int) -> Instance:
    """Against a K that grows with the largest profit, and so rounds the others to 0. Everything fits."""
    return Instance([2**bits, 2, 2, 2], [1, 1, 1, 1], 4)


def boulder(profit: int, copies: int) -> Instance:
    """Against rounding down: the copies' losses add up, until a lighter item worth under half catches up."""
    return Instance([profit] * copies + [(profit**copies - 1) // 2], [2] * copies + [2 * copies - 1], 2 * copies)


def twins(profit: int, copies: int) -> Instance:
    """Against any rounding: where `profit` and `profit + 1` round alike, the lighter and poorer copies win.

    From 28 to 30 is less than 1/10 in the logarithm, so a fixed K of 1/10 or more has at most one mark between
    them. It therefore fails on `twins(28, 21)` or on `twins(29, 21)`, since (30/29)²¹ is above 2.
    """
    weights = [copies + 1] * copies + [copies + 2] * copies
    return Instance([profit] * copies + [profit + 1] * copies, weights, copies * (copies + 2))


def flat(n: int) -> Instance:
    """Against exact methods: huge weights, all items equally efficient, and every set a weight of its own."""
    weights = [round(log2(p) * 10**9) * 10**5 + 1 for p in PRIMES[:n]]
    return Instance(PRIMES[:n], weights, sum(weights) // 2)


SMALL_TRAPS = [
    giant(400),
    example2(10),
    *(boulder(profit, copies) for copies in (3, 4, 6) for profit in (7, 11, 15)),
    *map(crumb, range(2, 8)),
    twins(4, 4),
    twins(5, 4),
    *map(exact_fill, range(6)),
]
# By rising size: whatever tries every subset is stopped on the first, before it can list 2⁴² of them.
LARGE_TRAPS = [twins(11, 10), twins(12, 10), twins(28, 21), twins(29, 21)]
