"""Long work says how far it is; whoever listens decides how to show that."""

import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from contextvars import ContextVar
from typing import Self

from .errors import TooLargeError

# Called with a sentence while work goes on, and with None when it ends. It may raise to stop the work.
Listener = Callable[[str | None], None]
_listener: ContextVar[Listener | None] = ContextVar("listener", default=None)

# Stands in where no listener is set; the package points it at the notebook's display.
fallback_listeners: list[Listener] = []

QUIET_SECONDS = 1.0
_REPORT_SECONDS = 0.25


class Progress:
    """Use as `with Progress("Brute force") as report:` and call `report(done, total)` now and then."""

    def __init__(self, label: str) -> None:
        self._label = label
        self._due = time.monotonic() + QUIET_SECONDS
        self._reported = False

    def __enter__(self) -> Self:
        return self

    def __call__(self, done: int, total: int) -> None:
        if time.monotonic() >= self._due:
            self._due = time.monotonic() + _REPORT_SECONDS
            self._reported = True
            _tell(f"{self._label}: {done:,} of {total:,}", _listener.get())

    def __exit__(self, *error: object) -> None:
        if self._reported:
            _tell(None, _listener.get())


def _tell(message: str | None, chosen: Listener | None) -> None:
    for tell in [chosen] if chosen else fallback_listeners:
        tell(message)


@contextmanager
def listening(chosen: Listener) -> Iterator[None]:
    token = _listener.set(chosen)
    try:
        yield
    finally:
        _listener.reset(token)


def time_limit(seconds: float) -> AbstractContextManager[None]:
    """Stop work that still reports progress after so many seconds. Jupyter cannot interrupt a widget."""
    outer, deadline = _listener.get(), time.monotonic() + seconds

    def guard(message: str | None) -> None:
        if message and time.monotonic() > deadline:
            raise TooLargeError(
                f"This takes more than {seconds:g} seconds, too long for a widget. "
                "Use a smaller instance, or call the solver in a cell of its own."
            )
        _tell(message, outer)

    return listening(guard)
