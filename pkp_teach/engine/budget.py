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


class ExhaustedError(Exception):
    """A method gave up. The engine tries another, or words a refusal."""


@dataclass
class Budget:
    """A method that is `sure` to end is never stopped, and its limit only scales the progress report."""

    limit: int
    report: Status
    sure: bool
    spent: int = 0

    def charge(self, units: int) -> None:
        if self.spent + units > self.limit and not self.sure:
            raise ExhaustedError
        self.spent += units
        self.report(min(self.spent, self.limit), self.limit)

    def spend(self, states: int, bits: int = 0, factor_bits: int = 0) -> None:
        """Account for a step over so many states, each with numbers of `bits` to multiply by `factor_bits`."""
        size = states * (1 + (bits + factor_bits) / BITS_PER_CELL)
        if size > MAX_SEARCH_STATES:
            raise ExhaustedError
        self.charge(_STEP_COST + int(size + states * bits * factor_bits / 400_000))


@contextmanager
def budget_for(method: str, limit: int, sure: bool = False) -> Iterator[Budget]:
    with Status(f"Work of the {method}") as report:
        budget = Budget(limit, report, sure)
        try:
            yield budget
        finally:
            work.count(method, budget.spent)
