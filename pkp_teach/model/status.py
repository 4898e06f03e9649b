"""Long work says how far it is. Whoever listens decides how to show that."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Self

from pkp_teach.model.deadline import check_time
from pkp_teach.model.notebook_status import show_in_notebook

# Called with a sentence while work goes on, and with None when it ends. It may raise to stop the work.
Listener = Callable[[str | None], None]
_listener: ContextVar[Listener] = ContextVar("listener", default=show_in_notebook)

QUIET_SECONDS = 1.0  # Work that ends sooner says nothing.
_SECONDS_BETWEEN_REPORTS = 0.25
# Under a time limit, work that reports stops so much sooner. A figure can then still show that it gave up.
SECONDS_IN_RESERVE = 2


class Status:
    """Use as `with Status("Subsets tried") as report:` and call `report(done, total)` now and then."""

    def __init__(self, label: str) -> None:
        self._label = label
        self._next_report = time.monotonic() + QUIET_SECONDS
        self._has_reported = False

    def __enter__(self) -> Self:
        return self

    def __call__(self, done: int, total: int) -> None:
        if time.monotonic() >= self._next_report:
            check_time(SECONDS_IN_RESERVE)
            self._next_report = time.monotonic() + _SECONDS_BETWEEN_REPORTS
            self._has_reported = True
            tell = _listener.get()
            tell(f"{self._label}: {done:,} of {total:,}")

    def __exit__(self, *error: object) -> None:
        if self._has_reported:
            tell = _listener.get()
            tell(None)


@contextmanager
def listening(listener: Listener) -> Iterator[None]:
    """Send the reports of the work inside the `with` block to this listener."""
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)
