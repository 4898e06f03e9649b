"""The FPTAS against the paper's full arrays, against `solve`, and on instances where an exact search gives up."""

from collections.abc import Mapping
from functools import partial
from itertools import product
from statistics import geometric_mean

import numpy as np

from pkp_course.benchmark.instances import Call, Instances
from pkp_course.benchmark.timing import best_of, milliseconds, peak_megabytes, print_header, print_row, timed
from pkp_teach.model import work
from pkp_teach.model.checks import read_eps
from pkp_teach.model.errors import TooLargeError
from pkp_teach.model.instance import Instance
from pkp_teach.model.solution import Solution
from pkp_teach.solvers import fptas, scaled_profits, solve

_SETTINGS = list(product(("0.1", "0.01"), ("paper", "tight")))


def full_arrays(instance: Instance, eps: str, scaling: str = "paper") -> tuple[int, int]:
    """The paper's arrays in plain numpy, two rows at a time: the final column and its weight."""
    scaled, unreachable = scaled_profits(instance, eps, scaling), 2**62
    plus = np.full(instance.n * max(scaled) + 1, unreachable, dtype=np.int64)
    minus = plus.copy()
    plus[0] = 0
    for p, w, shift in zip(instance.profits, instance.weights, scaled, strict=True):
        packed = [row[: len(row) - shift] + w for row in ((plus, minus) if p > 0 else (minus, plus))]
        for row, candidates in zip((plus, minus), packed, strict=True):
            np.minimum(row[shift:], candidates, out=row[shift:])
    column = int(np.flatnonzero(plus <= instance.capacity)[-1])
    return column, int(plus[column])


def against_full_arrays(calls: Mapping[str, Call]) -> bool:
    """False if the two end in different cells."""
    print_header("instance", "methods", "fptas ms", "full arrays ms", "ratio", "same cell and weight")
    ratios, agreed = [], True
    for name, call in calls.items():
        with work.counting() as methods:
            ours, found = best_of(partial(timed, partial(fptas, *call)))
        theirs, cell = best_of(partial(timed, partial(full_arrays, *call)))
        scaled = scaled_profits(*call)
        same = cell == (sum(scaled[j - 1] for j in found.items), found.weight)
        agreed &= same
        ratios.append(theirs / ours)
        times = milliseconds(ours), milliseconds(theirs)
        print_row([name, ", ".join(methods), *times, f"{ratios[-1]:.1f}", "yes" if same else "NO"])
    print(f"\nFull arrays ÷ fptas: geometric mean {geometric_mean(ratios):.1f}, smallest {min(ratios):.1f}.")
    return agreed


def against_solve(instances: Instances, eps: str = "0.01") -> bool:
    """False if the FPTAS breaks its guarantee."""
    print_header("instance", "fptas ms", "solve ms", "ratio", "within 1 − ε")
    ratios, agreed = [], True
    for name, instance in instances.items():
        near, found = best_of(partial(timed, partial(fptas, instance, eps)))
        exact, best = best_of(partial(timed, partial(solve, instance)))
        within = (1 - read_eps(eps)) * best.value <= found.value <= best.value
        agreed &= within
        ratios.append(near / exact)
        print_row([name, milliseconds(near), milliseconds(exact), f"{ratios[-1]:.2f}", "yes" if within else "NO"])
    print(f"\nfptas ÷ solve: geometric mean {geometric_mean(ratios):.2f}, largest {max(ratios):.2f}.")
    return agreed


def _answer(call: Call) -> Solution | None:
    try:
        return fptas(*call)
    except TooLargeError:
        return None


def always_answers(families: Mapping[str, Instances]) -> bool:
    """False if a call is refused, or falls short of 1 − ε times the best answer of any call on its instance."""
    print_header("family", "calls", "refused", "short", "proven sets", "most ms", "most MB", "slowest call")
    agreed = True
    for family, instances in families.items():
        seconds: dict[str, float] = {}
        refused = short = proven = 0
        megabytes = 0.0
        for name, instance in instances.items():
            values = []
            for eps, scaling in _SETTINGS:
                run = partial(_answer, Call(instance, eps, scaling))
                with work.counting() as methods:
                    seconds[f"{name}, ε={eps}, {scaling}"], found = timed(run)
                megabytes = max(megabytes, peak_megabytes(run))
                if found is None:
                    refused += 1
                else:
                    proven += "proof" in methods
                    values.append((found.value, 1 - read_eps(eps)))
            short += sum(value < share * max(values)[0] for value, share in values)
        slowest = max(seconds, key=seconds.__getitem__)
        figures = len(seconds), refused, short, proven, milliseconds(seconds[slowest]), f"{megabytes:.0f}"
        print_row([family, *figures, slowest])
        agreed &= not refused and not short
    return agreed
