"""`solve` against the peers, and where bounds prune nothing."""

from collections.abc import Callable
from functools import partial
from statistics import geometric_mean
from time import perf_counter

from pkp_course.benchmark.instances import Instances
from pkp_course.benchmark.peers import PEERS, SECONDS, Outcome
from pkp_course.benchmark.timing import best_of, milliseconds, peak_megabytes, print_header, print_row, timed
from pkp_teach.algorithms.preprocessing import answer, preprocess
from pkp_teach.model import work
from pkp_teach.model.errors import TooLargeError
from pkp_teach.model.instance import Instance
from pkp_teach.model.solution import Solution
from pkp_teach.solvers import solve


def _solve_or_none(instance: Instance) -> Solution | None:
    try:
        return solve(instance)
    except TooLargeError:
        return None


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
        seconds, ours = best_of(partial(timed, partial(_solve_or_none, instance), clock=perf_counter))  # As the peers.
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
        peak = peak_megabytes(partial(_solve_or_none, instance))
        print_row([name, own, f"{peak:.1f}", *times, f"{ratios[-1]:.1f}", ", ".join(verdicts)])
    print(f"\nBetter peer ÷ solve: geometric mean {geometric_mean(ratios):.1f}, smallest {min(ratios):.1f}.")
    print(f"Proven within {SECONDS} s, of {len(instances)}:", ", ".join(f"{name} {x}" for name, x in proofs.items()))
    return agreed


def always_proves(instances: Instances) -> bool:
    """False if one is refused."""
    print_header("instance", "methods", "solve ms")
    proven = True
    for name, instance in instances.items():
        with work.counting() as methods:
            seconds, found = timed(partial(_solve_or_none, instance))
        proven &= found is not None
        print_row([name, ", ".join(methods), "refused" if found is None else milliseconds(seconds)])
    return proven
