"""A limit on time, for work that nobody can interrupt, such as that of a panel.

No signal or thread stops the work, as a kernel in a browser has neither. Whatever can be slow, such as
arithmetic on long numbers, calls `check_time` instead. Outside a `time_limit`, that does nothing.
"""

import time
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from contextvars import ContextVar
from typing import NamedTuple

from pkp_teach.model.errors import TooLargeError


class _Deadline(NamedTuple):
    moment: float  # On the clock of `time.monotonic`.
    seconds: float  # The limit that it comes from.


_deadline: ContextVar[_Deadline | None] = ContextVar("deadline", default=None)


def time_limit(seconds: float, used: float = 0) -> AbstractContextManager[None]:
    """Stop slow work inside the `with` block after so many `seconds`, of which some may be `used` already."""
    return _working_until(_Deadline(time.monotonic() + seconds - used, seconds))


def no_time_limit() -> AbstractContextManager[None]:
    """Lift the limit inside the `with` block, for a little work that must be done even when the time is up."""
    return _working_until(None)


@contextmanager
def _working_until(deadline: _Deadline | None) -> Iterator[None]:
    """Set the deadline for the duration of a `with` block."""
    token = _deadline.set(deadline)
    try:
        yield
    finally:
        _deadline.reset(token)


def check_time(reserve: float = 0) -> None:
    """Raise `TooLargeError` if the time is up, or if no more than `reserve` seconds of it are left."""
    deadline = _deadline.get()
    if deadline is not None and time.monotonic() + reserve >= deadline.moment:
        raise TooLargeError(
            f"This is too long for a panel, which stops its work within {deadline.seconds:g} seconds. "
            "Use fewer items or shorter numbers, or call the solver in a cell of its own."
        )
