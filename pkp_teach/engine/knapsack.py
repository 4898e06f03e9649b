"""The engine's problem as arrays: exact integers for deciding, and float copies for bounding."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from pkp_teach.engine.problem import Problem

Floats = NDArray[np.float64]
Positions = NDArray[np.intp]
Integers = NDArray[Any]  # int64 where no sum can overflow, and Python integers otherwise.

_INT64_BITS = 62  # A number of so many bits fits into int64, with its sign and room for one addition.
_SUM_BLOCK = 128  # numpy adds an array in blocks of so many terms, and then adds the sums of the blocks.


def span_for(total: int) -> int:
    """A shift that parts the odd sets from the even ones, if every set's number lies between −total and total.

    The even sets then lie below half of the span, and the odd ones above it.
    """
    return 4 * (total + 1)


def integer_type(span: int) -> Any:
    """int64 if numbers of up to two spans fit into it, and Python's own integers otherwise."""
    return np.int64 if span.bit_length() < _INT64_BITS else object


@dataclass(frozen=True)
class Knapsack:
    """Maximise the sum or product of `exact_gain`, with an even number of `odd` items, within the capacity.

    Items come lightest first. An item's `key` is weight · (n + 1) + 1. So the sum of a set's keys orders sets by
    weight and then by their number of items, and is at most `key_limit` if and only if the set fits.
    `gain`, `weight` and `capacity` are floats. The gain of a factor is its logarithm. The weights have their own unit.
    """

    exact_gain: Sequence[int]
    multiply: bool
    key: Integers
    key_limit: int
    key_span: int
    odd: NDArray[np.bool_]
    gain: Floats
    weight: Floats
    capacity: float

    @classmethod
    def build(cls, problem: Problem) -> Self:
        """The arrays for a problem whose items come lightest first."""
        n = problem.n
        total_weight = sum(map(abs, problem.weights))
        capacity = min(problem.capacity, total_weight)
        key_span = span_for(total_weight) * (n + 1)
        weights = np.array(problem.weights, dtype=integer_type(key_span))
        as_float = math.log2 if problem.multiply else float
        unit = 2 ** max(0, total_weight.bit_length() - _INT64_BITS)  # So that no weight overflows a float.
        return cls(
            exact_gain=problem.gains,
            multiply=problem.multiply,
            key=weights * (n + 1) + 1,
            key_limit=capacity * (n + 1) + n,
            key_span=key_span,
            odd=np.array(problem.odd, dtype=bool),
            gain=np.fromiter(map(as_float, problem.gains), float, n),
            weight=(weights / unit).astype(float),
            capacity=capacity / unit,
        )

    @cached_property
    def lightest(self) -> Integers:
        """Entry k is the sum of the first k keys."""
        return np.concatenate((np.zeros(1, self.key.dtype), np.cumsum(self.key)))

    @cached_property
    def _totals(self) -> tuple[float, float]:
        """More than the sum of all gains, and of all weights with the capacity. The added ones cover underflow."""
        total_gain = float(self.gain.sum()) + 1
        total_weight = float(np.abs(self.weight).sum()) + self.capacity + 1
        return total_gain, total_weight

    def margin(self, price: float = 0.0, bonus: float = 0.0, additions: int = 0) -> float:
        """More than the rounding error of any bound at this price, with bonuses up to this size.

        A bound is a sum over the items, followed by so many further `additions`. The absolute values of its terms
        total at most a few times `magnitude`. Each input is right to a few 2⁻⁵³ of itself. Each addition that a term
        goes through errs by at most 2⁻⁵³ of the total.
        """
        n = len(self.gain)
        total_gain, total_weight = self._totals
        magnitude = total_gain + price * total_weight + bonus * n
        # Counting n additions here would be safe too, but would leave far too many items in doubt if n is large.
        in_the_sum = min(n, _SUM_BLOCK + n // _SUM_BLOCK + 1)
        operations = in_the_sum + additions + 64  # The 64 is ample for the operations that every bound needs.
        error_of_one = 16 * 2.0**-53  # The 16 covers both "a few" above.
        return operations * error_of_one * magnitude
