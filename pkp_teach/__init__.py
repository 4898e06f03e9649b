"""The Product Knapsack Problem: every algorithm of Pferschy, Schauer and Thielen, with step tracing.

The names below and those of `pkp_teach.course` are the public interface. The subpackages are internal.
"""

from ._notebook import show_progress as _show_progress
from .algorithms.examples import example1, example2
from .algorithms.preprocessing import preprocess
from .files.instances import read_instance, write_instance
from .model.errors import InstanceError, TooLargeError
from .model.instance import Instance
from .model.progress import fallback_listeners as _listeners
from .model.solution import Solution
from .model.trace import Step
from .solvers import (
    brute_force,
    dp_by_weights,
    fptas,
    fptas_tables,
    product_greedy,
    reduce_product_partition,
    scaled_profits,
    solve,
)
from .trials.finder import find_counterexample
from .trials.generators import random_instance

_listeners.append(_show_progress)

__version__ = "0.1.0"

__all__ = [
    "Instance",
    "InstanceError",
    "Solution",
    "Step",
    "TooLargeError",
    "brute_force",
    "dp_by_weights",
    "example1",
    "example2",
    "find_counterexample",
    "fptas",
    "fptas_tables",
    "preprocess",
    "product_greedy",
    "random_instance",
    "read_instance",
    "reduce_product_partition",
    "scaled_profits",
    "solve",
    "write_instance",
]
