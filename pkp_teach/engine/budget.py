"""Counts work, not seconds, so that an instance is solved or refused alike on every machine.

The unit is one partial set of the search. Other methods convert their own work into it.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from pkp_teach.model import work
from pkp_teach.model.limits import BITS_PER_CELL, MAX_SEARCH_STATES
from pkp_teach.model.status import Status

_STEP_COST = 300  # What a step costs with no states at all, in states.
_BIT_PAIRS_PER_UNIT = 400_000  # Multiplying numbers of a and b bits takes a · b / this many units.


class ExhaustedError(Exception):
    """A method gave up. The engine tries another, or words a refusal."""


@dataclass
class Budget:
    """The work that one method may do. One that is `sure` to end is never stopped: its limit only scales the status."""

    limit: int
    report: Status
    sure: bool
    spent: int = 0

    def charge(self, units: int) -> None:
        """Count so much work, or raise `ExhaustedError` if that passes the limit."""
        if self.spent + units > self.limit and not self.sure:
            raise ExhaustedError
        self.spent += units
        self.report(min(self.spent, self.limit), self.limit)

    def spend(self, states: int, bits: int = 0, factor_bits: int = 0) -> None:
        """Account for a step over so many states, each with numbers of `bits` to multiply by `factor_bits`."""
        memory = states * (1 + (bits + factor_bits) / BITS_PER_CELL)
        if memory > MAX_SEARCH_STATES:
            raise ExhaustedError
        multiplying = states * bits * factor_bits / _BIT_PAIRS_PER_UNIT
        self.charge(_STEP_COST + int(memory + multiplying))


@contextmanager
def budget_for(method: str, limit: int, sure: bool = False) -> Iterator[Budget]:
    """A fresh budget. What is spent of it is counted as the work of this method."""
    with Status(f"Work of the {method}") as report:
        budget = Budget(limit, report, sure)
        try:
            yield budget
        finally:
            work.count(method, budget.spent)
