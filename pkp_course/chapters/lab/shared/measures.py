"""Measurements over sizes and classes. They count cells, so every machine gives the same."""

from fractions import Fraction
from functools import cache
from typing import NamedTuple

from pkp_course.chapters.shared.measures import Work, array_cells, reachable_cells
from pkp_teach.algorithms.fptas import scale, scaling_factor
from pkp_teach.model.instance import Instance
from pkp_teach.model.random_instances import KINDS, random_instance
from pkp_teach.model.status import Status
from pkp_teach.solvers import solve

SAMPLES_PER_CLASS = 10


class Sample(NamedTuple):
    """A random instance, with the value of its best set."""

    instance: Instance
    optimum: int


@cache
def fptas_work(n: int, eps: Fraction, scaling: str) -> Work:
    """The cells that the FPTAS reaches on n random items, and the cells of its full tables."""
    profits = random_instance("uncorrelated", n).profits
    scaled = scale(profits, scaling_factor(n, eps, scaling))
    return Work(reachable_cells(profits, scaled), array_cells(scaled))


@cache
def samples_by_class(n: int) -> list[Sample]:
    """Instances of n items: all those of the first class, then all those of the second, and so on."""
    samples = []
    with Status("Classes measured") as report:
        for done, kind in enumerate(KINDS):
            report(done, len(KINDS))
            for seed in range(SAMPLES_PER_CLASS):
                instance = random_instance(kind, n, seed)
                samples.append(Sample(instance, solve(instance).value))
    return samples
