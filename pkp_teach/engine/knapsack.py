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


@dataclass(frozen=True)
class Knapsack:
    """Maximise the sum or product of `exact_gain`, with an even number of `odd` items, within the capacity.

    Items come lightest first. `key` is weight · (n + 1) + 1, so the sum of a set's keys orders sets by weight
    and then by size, and is at most `key_limit` exactly if the set fits.
    `weight` and `capacity` are in a unit of their own.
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
        gains, weights, odd, capacity, multiply = problem
        n, total = len(weights), sum(map(abs, weights))
        capacity, span = min(capacity, total), 4 * (total + 1) * (n + 1)
        exact = np.array(weights, dtype=np.int64 if span < 2**61 else object)
        estimates = np.fromiter(map(math.log2 if multiply else float, gains), float, n)
        unit = 1 << max(0, total.bit_length() - 62)
        return cls(
            gains, multiply, exact * (n + 1) + 1, capacity * (n + 1) + n, span,
            np.array(odd, dtype=bool), estimates, (exact / unit).astype(float), capacity / unit,
        )  # fmt: skip

    @cached_property
    def lightest(self) -> Integers:
        """Entry k is the sum of the first k keys."""
        return np.concatenate((np.zeros(1, self.key.dtype), np.cumsum(self.key)))

    @cached_property
    def _totals(self) -> tuple[float, float]:
        return float(self.gain.sum()) + 1, float(np.abs(self.weight).sum()) + self.capacity + 1

    def margin(self, price: float = 0.0, bonus: float = 0.0) -> float:
        """More than the rounding error of any bound at this price, with bonuses up to this size.

        A bound is a sum of O(n) terms whose sizes total at most a few times the last factor below. Each
        input is right to a few 2⁻⁵³ of itself, and each operation errs by at most 2⁻⁵³ of that total.
        The ones added in `_totals` cover underflow.
        """
        gain, weight = self._totals
        return (len(self.gain) + 64) * 2.0**-49 * (gain + price * weight + bonus * len(self.gain))
