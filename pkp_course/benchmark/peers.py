"""The peers: two general solvers that `solve` is compared with. They need the `benchmark` extra.

Both get the same model. The variable xⱼ is 1 if item j is packed, and 0 if not:

    maximise    Σ log₂ |pⱼ| · xⱼ
    subject to  Σ wⱼ · xⱼ ≤ C
                the number of packed negative items = 2 · pairs, for some integer `pairs`
"""

import math
import time
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from pkp_teach.model.instance import Instance

TIME_LIMIT = 10  # In seconds.
_HIGHS_OPTIMAL = 0  # The status with which scipy reports a proven optimum.
_CP_SAT_UNIT = 10**9  # CP-SAT takes integers, so logarithms are rounded to this many parts of a bit.
_CP_SAT_WORKERS = 2  # The cores of the benchmark machine.


class Outcome(NamedTuple):
    """What a peer found.

    `seconds` is the solver call alone, without building the model. `items` are numbered from 1,
    and None if it found no set. `proven` says whether it proved that the set is the best.
    """

    seconds: float
    items: tuple[int, ...] | None
    proven: bool


def highs(instance: Instance) -> Outcome:
    """HiGHS, through scipy. Its variables are x₁ to xₙ, and then `pairs`."""
    from scipy.optimize import Bounds, LinearConstraint, milp

    n = instance.n
    is_negative = [1 if p < 0 else 0 for p in instance.profits]
    weight_row = [*instance.weights, 0]
    parity_row = [*is_negative, -2]
    rows = np.array([weight_row, parity_row], dtype=float)
    constraints = LinearConstraint(rows, lb=[-np.inf, 0], ub=[instance.capacity, 0])

    item_costs = [-math.log2(abs(p)) for p in instance.profits]  # Negated, because `milp` minimises.
    costs = [*item_costs, 0]
    bounds = Bounds(lb=0, ub=[1] * n + [n])
    options = {"mip_rel_gap": 0, "time_limit": TIME_LIMIT}

    start = time.perf_counter()
    result = milp(costs, constraints=constraints, integrality=1, bounds=bounds, options=options)
    seconds = time.perf_counter() - start

    items = None
    if result.x is not None:
        items = tuple(j + 1 for j in range(n) if result.x[j] > 0.5)  # Each xⱼ is a float near 0 or 1.
    return Outcome(seconds, items, proven=result.status == _HIGHS_OPTIMAL)


def cp_sat(instance: Instance) -> Outcome:
    """CP-SAT, from OR-Tools."""
    from ortools.sat.python import cp_model

    model = cp_model.CpModel()
    x = [model.new_bool_var(f"x{j}") for j in range(instance.n)]
    model.add(cp_model.LinearExpr.weighted_sum(x, instance.weights) <= instance.capacity)

    negative = [x_j for x_j, p in zip(x, instance.profits, strict=True) if p < 0]
    pairs = model.new_int_var(0, instance.n, "pairs")
    model.add(sum(negative) == 2 * pairs)

    gains = [round(math.log2(abs(p)) * _CP_SAT_UNIT) for p in instance.profits]
    model.maximize(cp_model.LinearExpr.weighted_sum(x, gains))

    solver = cp_model.CpSolver()
    solver.parameters.num_workers = _CP_SAT_WORKERS
    solver.parameters.max_time_in_seconds = TIME_LIMIT

    start = time.perf_counter()
    status = solver.solve(model)
    seconds = time.perf_counter() - start

    items = None
    if status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        items = tuple(j for j, x_j in enumerate(x, 1) if solver.value(x_j))
    return Outcome(seconds, items, proven=status == cp_model.OPTIMAL)


PEERS: dict[str, Callable[[Instance], Outcome]] = {"HiGHS": highs, "CP-SAT": cp_sat}
