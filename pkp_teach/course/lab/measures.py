"""Measurements over sizes and classes. They count cells, so every machine gives the same."""

from fractions import Fraction
from functools import cache
from typing import NamedTuple

from ...algorithms.fptas import scale, scaling_factor
from ...model.progress import Progress
from ...solvers import product_greedy, solve
from ...trials.generators import KINDS, random_instance
from ..kit.measures import Work, array_cells, reachable_cells


@cache
def fptas_work(n: int, eps: Fraction, scaling: str) -> Work:
    profits = random_instance("uncorrelated", n).profits
    scaled = scale(profits, scaling_factor(n, eps, scaling))
    return Work(reachable_cells(profits, scaled), array_cells(scaled))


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
