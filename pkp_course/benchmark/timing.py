"""One rule of timing for every contestant, and one way to print the results."""

import sys
import time
import tracemalloc
from collections.abc import Callable, Iterable
from typing import TypeVar

T = TypeVar("T")
# Processor time leaves out what else the machine is doing. On Windows it ticks too slowly.
_PROCESSOR = time.perf_counter if sys.platform == "win32" else time.process_time


def timed(work: Callable[[], T], clock: Callable[[], float] = _PROCESSOR) -> tuple[float, T]:
    start = clock()
    result = work()
    return clock() - start, result


def best_of(run: Callable[[], tuple[float, T]]) -> tuple[float, T]:
    """The quickest of three runs; a run of over a second is not repeated."""
    runs = [run()]
    if runs[0][0] < 1:
        runs += [run(), run()]
    return min(runs, key=lambda result: result[0])


def peak_megabytes(work: Callable[[], object]) -> float:
    """Watching memory slows the work, so this is a run of its own."""
    tracemalloc.start()
    try:
        work()
        return tracemalloc.get_traced_memory()[1] / 1e6
    finally:
        tracemalloc.stop()


def milliseconds(seconds: float) -> str:
    return f"{1000 * seconds:.1f}" if seconds < 0.1 else f"{1000 * seconds:.0f}"


def print_row(cells: Iterable[object]) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def print_header(*cells: str) -> None:
    print()
    print_row(cells)
    print_row(["---"] * len(cells))
