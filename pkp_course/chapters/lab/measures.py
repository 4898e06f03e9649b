"""Measurements over sizes and classes. They count cells, so every machine gives the same."""

from fractions import Fraction
from functools import cache

from pkp_course.chapters.shared.measures import Work, array_cells, reachable_cells
from pkp_teach.algorithms.fptas import scale, scaling_factor
from pkp_teach.model.instance import Instance
from pkp_teach.model.random_instances import KINDS, random_instance
from pkp_teach.model.status import Status
from pkp_teach.solvers import solve


@cache
def fptas_work(n: int, eps: Fraction, scaling: str) -> Work:
    profits = random_instance("uncorrelated", n).profits
    scaled = scale(profits, scaling_factor(n, eps, scaling))
    return Work(reachable_cells(profits, scaled), array_cells(scaled))


@cache
def by_class(n: int, seeds: int) -> list[tuple[Instance, int]]:
    """So many instances of each class in turn, with their optima."""
    optima = []
    with Status("Classes measured") as report:
        for done, kind in enumerate(KINDS):
            report(done, len(KINDS))
            for seed in range(seeds):
                instance = random_instance(kind, n, seed)
                optima.append((instance, solve(instance).value))
    return optima
