"""Counts work, not seconds, so that an instance is solved or refused alike on every machine."""

from collections.abc import Callable

from ..model.errors import TooLargeError
from ..model.limits import BITS_PER_CELL, MAX_SEARCH_STATES, MAX_SEARCH_WORK

_STEP_COST = 300  # What a step costs with no states at all, in states.


class Budget:
    def __init__(self, report: Callable[[int, int], None] = lambda done, total: None) -> None:
        self.spent, self._report = 0, report

    def spend(self, states: int, bits: int = 0, factor_bits: int = 0) -> None:
        """Account for a step over so many states, each with numbers of `bits` to multiply by `factor_bits`."""
        size = states * (1 + (bits + factor_bits) / BITS_PER_CELL)
        self.spent += _STEP_COST + int(size + states * bits * factor_bits / 400_000)
        if size > MAX_SEARCH_STATES or self.spent > MAX_SEARCH_WORK:
            raise TooLargeError(
                f"No optimum was proven within the limit of {MAX_SEARCH_STATES} partial sets at once and "
                f"{MAX_SEARCH_WORK} in all. Use fewer items, fptas with scaling='tight' and a large ε, "
                "or product_greedy."
            )
        self._report(self.spent, MAX_SEARCH_WORK)
