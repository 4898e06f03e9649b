"""The public solvers: the one place that chooses between the paper's algorithms and the engine."""

from .algorithms.preprocessing import answer, preprocess
from .engine import best_product_set
from .model.instance import Instance
from .model.solution import Solution


def solve(instance: Instance) -> Solution:
    """An optimal solution, proven in exact arithmetic, or `TooLargeError`."""
    ready = preprocess(instance)
    return answer(ready, best_product_set(ready))
