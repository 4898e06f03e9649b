"""`solve` against the peers, and the FPTAS against the paper's full arrays and against `solve`."""

import tracemalloc
from collections.abc import Callable, Mapping
from functools import partial
from statistics import geometric_mean

import numpy as np

from ..algorithms.preprocessing import answer, preprocess
from ..model.checks import read_eps
from ..model.errors import TooLargeError
from ..model.instance import Instance
from ..model.solution import Solution
from ..solvers import fptas, scaled_profits, solve
from .peers import PEERS, SECONDS, Outcome
from .timing import best_of, milliseconds, print_header, print_row, timed

Instances = Mapping[str, Instance]


def _solve_or_none(instance: Instance) -> Solution | None:
    try:
        return solve(instance)
    except TooLargeError:
        return None


def _peak_megabytes(instance: Instance) -> str:
    tracemalloc.start()
    _solve_or_none(instance)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return f"{peak / 1e6:.1f}"


def _run_peer(peer: Callable[[Instance], Outcome], instance: Instance) -> tuple[float, Outcome]:
    outcome = peer(instance)
    return outcome.seconds, outcome


def _judged(instance: Instance, outcome: Outcome, ours: Solution | None) -> str:
    """A peer's answer beside ours, on the exact products."""
    if outcome.items is None or ours is None:
        return "no answer" if outcome.items is None else "unchecked"
    ready = preprocess(instance)
    theirs = answer(ready, (ready.kept[i - 1] for i in outcome.items))
    if theirs.weight > instance.capacity:
        return "overweight"
    return "same" if theirs.value == ours.value else "worse" if theirs.value < ours.value else "BETTER"


def against_peers(instances: Instances) -> bool:
    """False if a peer found a better product than `solve`. A peer that proves nothing counts as its time limit."""
    print_header("instance", "solve ms", "peak MB", *(f"{name} ms" for name in PEERS), "ratio", "peers' products")
    ratios, proofs, agreed = [], dict.fromkeys(("solve", *PEERS), 0), True
    for name, instance in instances.items():
        seconds, ours = best_of(partial(timed, partial(_solve_or_none, instance)))
        outcomes = {
            peer: best_of(partial(_run_peer, run, preprocess(instance).instance))[1] for peer, run in PEERS.items()
        }
        proofs["solve"] += ours is not None and seconds <= SECONDS
        for peer, outcome in outcomes.items():
            proofs[peer] += outcome.proven
        quickest = min(outcome.seconds if outcome.proven else SECONDS for outcome in outcomes.values())
        ratios.append(quickest / (seconds if ours else max(seconds, SECONDS)))
        verdicts = [_judged(instance, outcome, ours) for outcome in outcomes.values()]
        agreed &= "BETTER" not in verdicts
        times = [milliseconds(outcome.seconds) if outcome.proven else "unproven" for outcome in outcomes.values()]
        own = milliseconds(seconds) if ours else "refused"
        print_row([name, own, _peak_megabytes(instance), *times, f"{ratios[-1]:.1f}", ", ".join(verdicts)])
    print(f"\nBetter peer ÷ solve: geometric mean {geometric_mean(ratios):.1f}, smallest {min(ratios):.1f}.")
    print(f"Proven within {SECONDS} s, of {len(instances)}:", ", ".join(f"{name} {x}" for name, x in proofs.items()))
    return agreed


def full_arrays(instance: Instance, eps: str) -> tuple[int, int]:
    """The paper's arrays in plain numpy, two rows at a time: the final column and its weight."""
    scaled, unreachable = scaled_profits(instance, eps), 2**62
    plus = np.full(instance.n * max(scaled) + 1, unreachable, dtype=np.int64)
    minus = plus.copy()
    plus[0] = 0
    for p, w, shift in zip(instance.profits, instance.weights, scaled, strict=True):
        packed = [row[: len(row) - shift] + w for row in ((plus, minus) if p > 0 else (minus, plus))]
        for row, candidates in zip((plus, minus), packed, strict=True):
            np.minimum(row[shift:], candidates, out=row[shift:])
    column = int(np.flatnonzero(plus <= instance.capacity)[-1])
    return column, int(plus[column])


def against_full_arrays(instances: Instances, eps: str = "0.1") -> bool:
    """False if the two end in different cells."""
    print_header("instance", "fptas ms", "full arrays ms", "ratio", "same cell and weight")
    ratios, agreed = [], True
    for name, instance in instances.items():
        ours, found = best_of(partial(timed, partial(fptas, instance, eps)))
        theirs, cell = best_of(partial(timed, partial(full_arrays, instance, eps)))
        scaled = scaled_profits(instance, eps)
        same = cell == (sum(scaled[j - 1] for j in found.items), found.weight)
        agreed &= same
        ratios.append(theirs / ours)
        print_row([name, milliseconds(ours), milliseconds(theirs), f"{ratios[-1]:.0f}", "yes" if same else "NO"])
    print(f"\nFull arrays ÷ fptas: geometric mean {geometric_mean(ratios):.0f}, smallest {min(ratios):.0f}.")
    return agreed


def fptas_against_solve(instances: Instances, eps: str = "0.01") -> bool:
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
