"""What the benchmark runs on: the standard classes, and families on which bounds prune little."""

from collections.abc import Mapping
from fractions import Fraction
from itertools import product
from typing import NamedTuple

from pkp_teach.model.instance import Instance
from pkp_teach.model.random_instances import KINDS, Dice, flat, random_instance
from pkp_teach.solvers import reduce_product_partition

Instances = Mapping[str, Instance]


class Call(NamedTuple):
    """The arguments of `fptas`."""

    instance: Instance
    eps: str
    scaling: str = "paper"


def standard(n: int, seed: int) -> Instances:
    return {kind: random_instance(kind, n, seed) for kind in KINDS}


def signed(instance: Instance) -> Instance:
    """If no profit is negative, negate every third, which brings parity into play."""
    if min(instance.profits, default=0) < 0:
        return instance
    profits = [-p if j % 3 == 0 else p for j, p in enumerate(instance.profits, 1)]
    return Instance(profits, instance.weights, instance.capacity)


def _reduced(numbers: list[int]) -> Instance:
    instance = reduce_product_partition(numbers).instance
    assert instance is not None  # The product of the numbers is a square.
    return instance


def ring(n: int, seed: int) -> Instance:
    """The reduction of x₁x₂, x₂x₃, …, xₙx₁, where each x has up to ten digits."""
    dice = Dice(seed)
    x = [dice.roll(2, 10**10 - 1) for _ in range(n)]
    return _reduced([x[j - 1] * x[j] for j in range(n)])


def pairs(n: int, seed: int) -> Instance:
    """The reduction of n/2 numbers of seven digits, each taken twice."""
    dice = Dice(seed)
    return _reduced([dice.roll(10**6, 10**7 - 1) for _ in range(n // 2)] * 2)


def jooken(
    n: int, capacity: int, groups: int, small_share: Fraction, lift: Fraction, spread: int, seed: int
) -> Instance:
    """After Jooken, Leyman and De Causmaecker, A new class of hard problem instances for the 0-1 knapsack problem.

    In group k, profits and weights lie up to `spread` above (2⁻ᵏ + lift) · capacity. In the last they lie above 0.
    """
    dice, size = Dice(seed), (n - int(n * small_share)) // (groups - 1)
    bases = [int((Fraction(1, 2**k) + lift) * capacity) for k in range(1, groups) for _ in range(size)]
    bases += [0] * (n - len(bases))
    profits, weights = ([base + dice.roll(1, spread) for base in bases] for _ in range(2))
    return Instance(profits, weights, capacity)


def jooken_grid(seed: int, every: int = 1) -> Instances:
    """One instance for each of the 3,240 settings of the published files, or for one in so many."""
    settings = product(
        range(400, 1201, 200), (6, 8, 10), (2, 6, 10, 14), ("0.1", "0.2", "0.3"),
        ("0", "1e-5", "1e-4", "0.001", "0.01", "0.1"), (100, 200, 300),
    )  # fmt: skip
    return {
        f"n={n} c=1e{c} g={g} f={f} eps={lift} s={s}": jooken(n, 10**c, g, Fraction(f), Fraction(lift), s, seed)
        for n, c, g, f, lift, s in list(settings)[::every]
    }


def also_signed(family: str, instances: Instances) -> dict[str, Instances]:
    return {family: instances, f"{family}, signed": {name: signed(instance) for name, instance in instances.items()}}


def hard_families(seed: int) -> dict[str, Instances]:
    flats = {f"n={n}": flat(n, seed=seed) for n in (36, 50, 80, 130, 300, 1000)}
    reductions = {f"ring, n={n}": ring(n, seed) for n in (37, 51, 80)}
    reductions |= {f"pairs, n={n}": pairs(n, seed) for n in (40, 80)}
    return also_signed("flat", flats) | also_signed("Jooken", jooken_grid(seed, every=271)) | {"reductions": reductions}


def forty(seed: int) -> Instances:
    """As many items as `solve` is sure to prove. On a reduction, it is all the work of `decide`."""
    level = flat(40, seed=seed)
    return {"flat": level, "flat, signed": signed(level), "ring": ring(40, seed), "pairs": pairs(40, seed)}


def dense_calls(seed: int) -> dict[str, Call]:
    """Calls that `fptas` answers with its arrays."""
    settings = [(36, "0.1", "paper"), (50, "0.5", "paper"), (80, "0.1", "tight"), (130, "0.5", "tight")]
    return {
        f"{family}, n={n}, ε={eps}, {scaling}": Call(instance, eps, scaling)
        for n, eps, scaling in settings
        for family, instance in (("flat", flat(n, seed=seed)), ("flat, signed", signed(flat(n, seed=seed))))
    }
