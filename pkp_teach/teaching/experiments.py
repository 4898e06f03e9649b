"""Measurements for the plots. They count cells, so they come out the same on every machine."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cache, lru_cache
from typing import NamedTuple

from ..algorithms.by_profits import fptas
from ..algorithms.exact import solve
from ..algorithms.greedy import product_greedy
from ..algorithms.scaling import scale, scaling_factor
from ..model.instance import Instance
from ..model.progress import Progress
from .generators import KINDS, Dice, random_instance


def reachable_cells(profits: Sequence[int], shifts: Sequence[int], last_column: int | None = None) -> int:
    """How many cells of rows 1 to n some set reaches, counted with one bit per cell."""
    plus, minus, total = 1, 0, 0
    mask = -1 if last_column is None else (2 << last_column) - 1
    for p, shift in zip(profits, shifts, strict=True):
        from_plus, from_minus = (plus, minus) if p > 0 else (minus, plus)
        plus, minus = (plus | from_plus << shift) & mask, (minus | from_minus << shift) & mask
        total += plus.bit_count() + minus.bit_count()
    return total


def array_cells(scaled: Sequence[int]) -> int:
    """The cells of rows 1 to n in the paper's two full arrays."""
    return 2 * len(scaled) * (len(scaled) * max(scaled, default=0) + 1)


class Work(NamedTuple):
    reached: int
    bound: int


@cache
def weights_work(n: int, digits: int) -> Work:
    """The table over weights on n random items, with C = 10**digits − 1 and weights up to 4C/n."""
    dice, C = Dice(digits), 10**digits - 1
    weights = [dice.roll(1, max(1, min(C, 4 * C // n))) for _ in range(n)]
    return Work(reachable_cells([1, 1, -1] * (n // 3) + [1] * (n % 3), weights, C), 2 * n * (C + 1))


@cache
def fptas_work(n: int, eps: Fraction, scaling: str) -> Work:
    profits = random_instance("uncorrelated", n).profits
    scaled = scale(profits, scaling_factor(n, eps, scaling))
    return Work(reachable_cells(profits, scaled), array_cells(scaled))


@lru_cache(maxsize=256)
def fptas_loss(instance: Instance, eps: Fraction, scaling: str = "paper") -> Fraction:
    """1 − zᴬ/z*, and 0 where the optimum is 0."""
    best = optimum(instance)
    return 1 - Fraction(fptas(instance, eps, scaling).value, best) if best else Fraction(0)


@lru_cache(maxsize=16)
def optimum(instance: Instance) -> int:
    return solve(instance).value


class Sample(NamedTuple):
    """Greedy's share of the optimum, and the share that Theorem 8 (b) promises."""

    share: Fraction
    promised: Fraction


@cache
def greedy_by_class(n: int, on_misfit: str, seeds: int) -> dict[str, list[Sample]]:
    samples: dict[str, list[Sample]] = {}
    with Progress("Classes measured") as report:
        for kind in KINDS:
            report(len(samples), len(KINDS))
            samples[kind] = [
                Sample(
                    Fraction(product_greedy(instance, on_misfit).value, solve(instance).value),
                    Fraction(1, max(map(abs, instance.profits)) ** 2),
                )
                for instance in (random_instance(kind, n, seed) for seed in range(seeds))
            ]
    return samples
