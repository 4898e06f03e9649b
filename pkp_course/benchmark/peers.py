"""General solvers on the logarithmic model with a parity row. They need the `benchmark` extra."""

import math
import time
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from pkp_teach.model.instance import Instance

SECONDS = 10
_CP_SAT_UNIT = 10**9  # CP-SAT takes integers, so logarithms are rounded to this many parts of a bit.


class Outcome(NamedTuple):
    """`seconds` is the solver call alone, without building the model. Items are numbered from 1."""

    seconds: float
    items: tuple[int, ...] | None
    proven: bool


def highs(instance: Instance) -> Outcome:
    from scipy.optimize import Bounds, LinearConstraint, milp

    n = instance.n
    rows = np.array([[*instance.weights, 0], [*(p < 0 for p in instance.profits), -2]], dtype=float)
    constraints = LinearConstraint(rows, [-np.inf, 0], [instance.capacity, 0])
    costs = [*(-math.log2(abs(p)) for p in instance.profits), 0]
    options = {"mip_rel_gap": 0, "time_limit": SECONDS}
    start = time.perf_counter()
    result = milp(costs, constraints=constraints, integrality=1, bounds=Bounds(0, [1] * n + [n]), options=options)
    seconds = time.perf_counter() - start
    items = None if result.x is None else tuple(j + 1 for j in range(n) if result.x[j] > 0.5)
    return Outcome(seconds, items, result.status == 0)


def cp_sat(instance: Instance) -> Outcome:
    from ortools.sat.python import cp_model

    model = cp_model.CpModel()
    x = [model.new_bool_var(f"x{j}") for j in range(instance.n)]
    negative = [x_j for x_j, p in zip(x, instance.profits, strict=True) if p < 0]
    model.add(cp_model.LinearExpr.weighted_sum(x, instance.weights) <= instance.capacity)
    model.add(sum(negative) == 2 * model.new_int_var(0, instance.n, "pairs"))
    gains = [round(math.log2(abs(p)) * _CP_SAT_UNIT) for p in instance.profits]
    model.maximize(cp_model.LinearExpr.weighted_sum(x, gains))
    solver = cp_model.CpSolver()
    solver.parameters.num_workers, solver.parameters.max_time_in_seconds = 2, SECONDS
    start = time.perf_counter()
    status = solver.solve(model)
    seconds = time.perf_counter() - start
    found = status in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    items = tuple(j for j, x_j in enumerate(x, 1) if solver.value(x_j)) if found else None
    return Outcome(seconds, items, status == cp_model.OPTIMAL)


PEERS: dict[str, Callable[[Instance], Outcome]] = {"HiGHS": highs, "CP-SAT": cp_sat}
