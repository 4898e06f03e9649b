"""What the benchmark runs on: the standard classes, and families on which bounds prune little."""

from collections.abc import Mapping
from fractions import Fraction
from itertools import product
from typing import NamedTuple

from pkp_teach.model.instance import Instance
from pkp_teach.model.random_instances import KINDS, Dice, flat, random_instance
from pkp_teach.solvers import reduce_product_partition

Instances = Mapping[str, Instance]  # By the name that a table shows.

_JOOKEN_STRIDE = 271  # This takes 12 of the 3,240 settings.


class Call(NamedTuple):
    """The arguments of `fptas`."""

    instance: Instance
    eps: str
    scaling: str = "paper"


def standard(n: int, seed: int) -> Instances:
    """One instance of each class that `random_instance` knows."""
    return {kind: random_instance(kind, n, seed) for kind in KINDS}


def signed(instance: Instance) -> Instance:
    """If no profit is negative, negate every third, which brings parity into play."""
    if any(p < 0 for p in instance.profits):
        return instance
    profits = [-p if j % 3 == 0 else p for j, p in enumerate(instance.profits, 1)]
    return Instance(profits, instance.weights, instance.capacity)


def all_signed(instances: Instances) -> Instances:
    return {name: signed(instance) for name, instance in instances.items()}


def also_signed(family: str, instances: Instances) -> dict[str, Instances]:
    """Two families: these instances as they are, and with signs."""
    return {family: instances, f"{family}, signed": all_signed(instances)}


def _reduced(numbers: list[int]) -> Instance:
    """The instance that the paper's reduction makes of these numbers."""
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
    numbers = [dice.roll(10**6, 10**7 - 1) for _ in range(n // 2)]
    return _reduced(numbers + numbers)


def jooken(
    n: int, capacity: int, groups: int, small_share: Fraction, lift: Fraction, spread: int, seed: int
) -> Instance:
    """After Jooken, Leyman and De Causmaecker, A new class of hard problem instances for the 0-1 knapsack problem.

    The items come in groups. In group k, profits and weights lie up to `spread` above the base
    (2⁻ᵏ + lift) · capacity. The last group has about `small_share` of the items, and its base is 0.
    """
    large_items = n - int(n * small_share)
    group_size = large_items // (groups - 1)
    bases = []
    for k in range(1, groups):
        base = int((Fraction(1, 2**k) + lift) * capacity)
        bases.extend([base] * group_size)
    small_items = n - len(bases)
    bases.extend([0] * small_items)

    dice = Dice(seed)
    profits = [base + dice.roll(1, spread) for base in bases]
    weights = [base + dice.roll(1, spread) for base in bases]
    return Instance(profits, weights, capacity)


def jooken_grid(seed: int, every: int = 1) -> Instances:
    """One instance for each of the 3,240 settings of the published files, or for one in so many."""
    sizes = (400, 600, 800, 1000, 1200)
    capacity_exponents = (6, 8, 10)
    group_counts = (2, 6, 10, 14)
    small_shares = ("0.1", "0.2", "0.3")
    lifts = ("0", "1e-5", "1e-4", "0.001", "0.01", "0.1")
    spreads = (100, 200, 300)
    settings = list(product(sizes, capacity_exponents, group_counts, small_shares, lifts, spreads))

    instances = {}
    for n, exponent, groups, small_share, lift, spread in settings[::every]:
        name = f"n={n} c=1e{exponent} g={groups} f={small_share} eps={lift} s={spread}"
        instances[name] = jooken(n, 10**exponent, groups, Fraction(small_share), Fraction(lift), spread, seed)
    return instances


def hard_families(seed: int) -> dict[str, Instances]:
    """The families on which bounds prune little, by name."""
    flats = {f"n={n}": flat(n, seed=seed) for n in (36, 50, 80, 130, 300, 1000)}
    rings = {f"ring, n={n}": ring(n, seed) for n in (37, 51, 80)}
    paired = {f"pairs, n={n}": pairs(n, seed) for n in (40, 80)}
    return {
        **also_signed("flat", flats),
        **also_signed("Jooken", jooken_grid(seed, every=_JOOKEN_STRIDE)),
        "reductions": rings | paired,
    }


def forty(seed: int) -> Instances:
    """Hard instances with as many items as `solve` is sure to prove.

    On a reduction, that proof is all the work of `decide`.
    """
    flat_instance = flat(40, seed=seed)
    return {
        "flat": flat_instance,
        "flat, signed": signed(flat_instance),
        "ring": ring(40, seed),
        "pairs": pairs(40, seed),
    }


def dense_calls(seed: int) -> dict[str, Call]:
    """Calls that `fptas` answers with its arrays."""
    settings = [(36, "0.1", "paper"), (50, "0.5", "paper"), (80, "0.1", "tight"), (130, "0.5", "tight")]
    calls = {}
    for n, eps, scaling in settings:
        instance = flat(n, seed=seed)
        setting = f"n={n}, ε={eps}, {scaling}"
        calls[f"flat, {setting}"] = Call(instance, eps, scaling)
        calls[f"flat, signed, {setting}"] = Call(signed(instance), eps, scaling)
    return calls
