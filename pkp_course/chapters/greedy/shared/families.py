"""Two families of instances that grow with M, and how greedy does on them beside the bounds of Theorem 8."""

from collections.abc import Callable
from functools import lru_cache
from math import log2
from typing import NamedTuple

from pkp_teach.algorithms.examples import example2
from pkp_teach.model.instance import Instance
from pkp_teach.model.solution import Solution
from pkp_teach.solvers import product_greedy, solve


def tight_family(M: int) -> Instance:
    """Greedy gets M + 1 of a possible M³."""
    W = M * M
    return Instance([M + 1, -(M + 1), M, M, M, -1], [W + 1, W, W, W, W, W], 3 * W)


FAMILIES: dict[str, Callable[[int], Instance]] = {"Example 2": example2, "factor 1": tight_family}


class Heights(NamedTuple):
    """Logarithms to base 2, for drawing."""

    optimum: float
    greedy: float
    bound_a: float
    bound_b: float


class Race(NamedTuple):
    """Greedy against the optimum on one instance."""

    instance: Instance
    greedy: Solution
    best: Solution
    heights: Heights

    @property
    def margins(self) -> tuple[float, float]:
        """Greedy's value divided by bound (a), and divided by bound (b)."""
        over_a = self.heights.greedy - self.heights.bound_a
        over_b = self.heights.greedy - self.heights.bound_b
        return 2**over_a, 2**over_b


@lru_cache(maxsize=256)
def race(family: str, M: int, on_misfit: str) -> Race:
    """Run greedy and `solve` on the family's instance for M."""
    instance = FAMILIES[family](M)
    greedy = product_greedy(instance, on_misfit)
    best = solve(instance)
    log_best = log2(best.value)
    log_max = log2(max(map(abs, instance.profits)))
    heights = Heights(
        optimum=log_best,
        greedy=log2(greedy.value),
        bound_a=log_best / 3,  # ∛z*
        bound_b=log_best - 2 * log_max,  # z* / pmax²
    )
    return Race(instance, greedy, best, heights)
