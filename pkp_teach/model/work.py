"""Counted work: which methods a call used, and how much each did. Counts are the same on every machine."""

from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_tally: ContextVar[Counter[str] | None] = ContextVar("tally", default=None)


@contextmanager
def counting() -> Iterator[Counter[str]]:
    """Collects the work of the solvers called within, by method and in the order tried, even if they give up."""
    tally: Counter[str] = Counter()
    token = _tally.set(tally)
    try:
        yield tally
    finally:
        _tally.reset(token)


def count(method: str, work: int) -> None:
    """Add so much work to the method's count, if anyone is counting."""
    tally = _tally.get()
    if tally is not None:
        tally[method] += work
