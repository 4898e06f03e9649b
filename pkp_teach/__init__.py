"""The Product Knapsack Problem: every algorithm of Pferschy, Schauer and Thielen, with step tracing.

The names below and those of `pkp_teach.course` are the public interface. The subpackages are internal.
"""

from ._notebook import show_progress as _show_progress
from .algorithms.brute_force import brute_force
from .algorithms.dp_by_weights import dp_by_weights
from .algorithms.examples import example1, example2
from .algorithms.fptas import fptas, scaled_profits
from .algorithms.full_tables import fptas_tables
from .algorithms.greedy import product_greedy
from .algorithms.preprocessing import preprocess
from .algorithms.reduction import reduce_product_partition
from .files.instances import read_instance, write_instance
from .model.errors import InstanceError, TooLargeError
from .model.instance import Instance
from .model.progress import fallback_listeners as _listeners
from .model.solution import Solution
from .model.trace import Step
from .solvers import solve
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
