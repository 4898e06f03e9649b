"""Measure the FPTAS: against the paper's full arrays, against `solve`, and where an exact search gives up."""

from collections.abc import Mapping
from functools import partial
from itertools import product
from statistics import geometric_mean
from typing import NamedTuple

import numpy as np

from pkp_course.benchmark.instances import Call, Instances
from pkp_course.benchmark.timing import best_time, milliseconds, peak_megabytes, print_header, print_row, timed
from pkp_teach.model import work
from pkp_teach.model.checks import read_eps
from pkp_teach.model.errors import TooLargeError
from pkp_teach.model.instance import Instance
from pkp_teach.model.solution import Solution
from pkp_teach.solvers import fptas, scaled_profits, solve

_UNREACHABLE = 2**62  # It stands for ∞, and a weight can be added to it within 64 bits.

# `always_answers` calls the FPTAS on each instance with each of these ε and each of these scalings.
_TOLERANCES = ("0.1", "0.01")
_SCALINGS = ("paper", "tight")


class _Run(NamedTuple):
    """One measured call of the FPTAS. `solution` is None if the call was refused."""

    label: str
    eps: str
    solution: Solution | None
    proven: bool
    seconds: float
    megabytes: float


def full_arrays(instance: Instance, eps: str, scaling: str = "paper") -> tuple[int, int]:
    """The paper's arrays in plain numpy, with only the latest row of each.

    Return the last column of the plus array whose weight fits, and that weight.
    """
    scaled = scaled_profits(instance, eps, scaling)
    columns = instance.n * max(scaled) + 1
    plus = np.full(columns, _UNREACHABLE, dtype=np.int64)
    minus = plus.copy()
    plus[0] = 0

    for p, w, shift in zip(instance.profits, instance.weights, scaled, strict=True):
        # Packing the item moves a set `shift` columns to the right, and adds w to its weight.
        from_plus = plus[: columns - shift] + w
        from_minus = minus[: columns - shift] + w
        if p > 0:
            np.minimum(plus[shift:], from_plus, out=plus[shift:])
            np.minimum(minus[shift:], from_minus, out=minus[shift:])
        else:  # The item changes the sign of the product.
            np.minimum(plus[shift:], from_minus, out=plus[shift:])
            np.minimum(minus[shift:], from_plus, out=minus[shift:])

    columns_that_fit = np.flatnonzero(plus <= instance.capacity)
    column = int(columns_that_fit[-1])
    return column, int(plus[column])


def against_full_arrays(calls: Mapping[str, Call]) -> bool:
    """Print a row for each call. Return False if the FPTAS and the full arrays end in different cells."""
    print_header("instance", "methods", "fptas ms", "full arrays ms", "ratio", "same cell and weight")
    ratios = []
    all_same = True
    for name, call in calls.items():
        with work.counting() as methods:
            fptas_seconds, solution = best_time(partial(fptas, *call))
        arrays_seconds, final_cell = best_time(partial(full_arrays, *call))
        ratio = arrays_seconds / fptas_seconds
        ratios.append(ratio)

        scaled = scaled_profits(*call)
        column = sum(scaled[j - 1] for j in solution.items)
        same = final_cell == (column, solution.weight)
        if not same:
            all_same = False

        times = [milliseconds(fptas_seconds), milliseconds(arrays_seconds)]
        print_row([name, ", ".join(methods), *times, f"{ratio:.1f}", _yes_or_no(same)])
    print(f"\nFull arrays ÷ fptas: geometric mean {geometric_mean(ratios):.1f}, smallest {min(ratios):.1f}.")
    return all_same


def against_solve(instances: Instances, eps: str = "0.01") -> bool:
    """Print a row for each instance. Return False if the FPTAS breaks its guarantee."""
    print_header("instance", "fptas ms", "solve ms", "ratio", "within 1 − ε")
    ratios = []
    all_within = True
    for name, instance in instances.items():
        fptas_seconds, solution = best_time(partial(fptas, instance, eps))
        solve_seconds, optimum = best_time(partial(solve, instance))
        ratio = fptas_seconds / solve_seconds
        ratios.append(ratio)

        guaranteed = (1 - read_eps(eps)) * optimum.value
        within = guaranteed <= solution.value <= optimum.value
        if not within:
            all_within = False

        times = [milliseconds(fptas_seconds), milliseconds(solve_seconds)]
        print_row([name, *times, f"{ratio:.2f}", _yes_or_no(within)])
    print(f"\nfptas ÷ solve: geometric mean {geometric_mean(ratios):.2f}, largest {max(ratios):.2f}.")
    return all_within


def _yes_or_no(holds: bool) -> str:
    return "yes" if holds else "NO"


def always_answers(families: Mapping[str, Instances]) -> bool:
    """Print a row for each family of instances. Return False if a call is refused, or its answer is short."""
    print_header("family", "calls", "refused", "short", "proven sets", "most ms", "most MB", "slowest call")
    failures = 0
    for family, instances in families.items():
        runs, short = _run_family(instances)
        refused = sum(1 for run in runs if run.solution is None)
        _print_family(family, runs, refused, short)
        failures += refused + short
    return failures == 0


def _run_family(instances: Instances) -> tuple[list[_Run], int]:
    """All the runs on these instances, and the number of short answers among them."""
    all_runs = []
    short = 0
    for name, instance in instances.items():
        runs = []
        for eps, scaling in product(_TOLERANCES, _SCALINGS):
            runs.append(_measure(name, Call(instance, eps, scaling)))
        short += _count_short(runs)
        all_runs.extend(runs)
    return all_runs, short


def _measure(name: str, call: Call) -> _Run:
    run_fptas = partial(_fptas_or_none, call)
    with work.counting() as methods:
        seconds, solution = timed(run_fptas)
    proven = solution is not None and "proof" in methods
    label = f"{name}, ε={call.eps}, {call.scaling}"
    return _Run(label, call.eps, solution, proven, seconds, peak_megabytes(run_fptas))


def _fptas_or_none(call: Call) -> Solution | None:
    try:
        return fptas(*call)
    except TooLargeError:
        return None


def _count_short(runs: list[_Run]) -> int:
    """The optimum is unknown, so an answer is short if it is below 1 − ε times the best of these runs."""
    answers = [(run.solution.value, run.eps) for run in runs if run.solution is not None]
    best_value = max((value for value, _ in answers), default=0)
    short = 0
    for value, eps in answers:
        if value < (1 - read_eps(eps)) * best_value:
            short += 1
    return short


def _print_family(family: str, runs: list[_Run], refused: int, short: int) -> None:
    proven = sum(1 for run in runs if run.proven)
    slowest = max(runs, key=lambda run: run.seconds)
    most_megabytes = max(run.megabytes for run in runs)
    counts = [len(runs), refused, short, proven]
    print_row([family, *counts, milliseconds(slowest.seconds), f"{most_megabytes:.0f}", slowest.label])
