"""The public solvers: the one place that chooses between the paper's algorithms and the engine."""

from .algorithms.brute_force import brute_force
from .algorithms.dp_by_weights import dp_by_weights
from .algorithms.fptas import fptas, scaled_profits
from .algorithms.full_tables import fptas_tables
from .algorithms.greedy import product_greedy
from .algorithms.preprocessing import answer, preprocess
from .algorithms.reduction import Reduction, reduce_product_partition
from .engine import best_product_set
from .model.instance import Instance
from .model.solution import Solution

__all__ = [
    "Reduction",
    "brute_force",
    "dp_by_weights",
    "fptas",
    "fptas_tables",
    "product_greedy",
    "reduce_product_partition",
    "scaled_profits",
    "solve",
]


def solve(instance: Instance) -> Solution:
    """An optimal solution, proven in exact arithmetic, or `TooLargeError`."""
    ready = preprocess(instance)
    return answer(ready, best_product_set(ready))
