"""The optimum, by the fastest exact method here."""

from ..model.instance import Instance
from ..model.solution import Solution
from .engine import best_product_set
from .preprocessing import answer, preprocess


def solve(instance: Instance) -> Solution:
    """An optimal solution, proven in exact arithmetic, or `TooLargeError`."""
    ready = preprocess(instance)
    return answer(ready, best_product_set(ready))
