"""The paper's arrays in numpy, for a sum of gains. Of tied sets they return the one that its tables would.

One row is updated in place, and only in the band of columns that can still lead to the last cell. For the walk
back each cell leaves one bit: whether packing its item was strictly lighter.
"""

import sys
from functools import cached_property

import numpy as np

from pkp_teach.engine.budget import Budget
from pkp_teach.engine.problem import Problem
from pkp_teach.model.limits import MAX_ARRAY_BYTES, MAX_ARRAY_WORK

_CHUNK = 1 << 15  # Columns at a time, so that the work stays in the processor's cache.
_CHUNK_COST = 40
_CELLS_PER_UNIT = {np.int32: 200, np.int64: 110, np.object_: 1}


class Arrays:
    """The best set's column is known to lie between `least` and `most`."""

    def __init__(self, problem: Problem, least: int, most: int) -> None:
        self._problem, self._least, self._most = problem, least, most
        self._signs = 1 + any(problem.odd)
        capacity = min(problem.capacity, sum(map(abs, problem.weights)))
        # Stands for +∞: whatever negative weights are added to it, it stays over the capacity.
        self._capacity, self._unreached = capacity, problem.room - problem.capacity + capacity + 1
        largest = self._unreached + max(problem.weights)
        self._type = np.int32 if largest < 2**31 else np.int64 if largest < 2**63 else np.object_
        self._cell_bytes = np.dtype(self._type).itemsize + sys.getsizeof(largest) * (self._type is np.object_)

    @cached_property
    def _bands(self) -> list[range]:
        """For each row, the columns that packing its item can change."""
        bands, reached, to_come = [], 0, sum(self._problem.gains)
        for gain in self._problem.gains:
            reached, to_come = reached + gain, to_come - gain
            bands.append(range(max(gain, self._least - to_come), min(reached, self._most) + 1))
        return bands

    def _cost_of(self, band: range) -> int:
        return _CHUNK_COST * len(band[::_CHUNK]) + self._signs * len(band) // _CELLS_PER_UNIT[self._type]

    def cost(self) -> int | None:
        """The work to fill them, or None if that or their memory is past the limit."""
        spare = MAX_ARRAY_BYTES - self._signs * (self._most + 1) * self._cell_bytes
        if spare < 0 or spare < self._signs * sum(map(len, self._bands)) // 8:
            return None
        cost = sum(map(self._cost_of, self._bands))
        return cost if cost <= MAX_ARRAY_WORK else None

    def best(self, budget: Budget) -> list[int]:
        gains, weights, odd = self._problem[:3]
        row = np.full((self._signs, self._most + 1), self._unreached, dtype=self._type)
        row[0, 0] = 0
        packs = []
        for i, band in enumerate(self._bands):
            budget.charge(self._cost_of(band))
            source, bits = row[::-1] if odd[i] else row, np.empty((self._signs, (len(band) + 7) // 8), np.uint8)
            for low in reversed(band[::_CHUNK]):  # From the right, so that each cell is read before it is written.
                high = min(low + _CHUNK, band.stop)
                leave, pack = row[:, low:high], source[:, low - gains[i] : high - gains[i]] + weights[i]
                first = (low - band.start) // 8
                bits[:, first : first + _CHUNK // 8] = np.packbits(pack < leave, axis=1, bitorder="little")
                np.minimum(leave, pack, out=leave)
            packs.append(bits)

        sign, column = 0, self._most - int((row[0, self._least :] <= self._capacity)[::-1].argmax())
        chosen = []
        for i, band in reversed(list(enumerate(self._bands))):
            byte, bit = divmod(column - band.start, 8)
            if column in band and int(packs[i][sign, byte]) >> bit & 1:
                chosen.append(i)
                sign, column = sign ^ odd[i], column - gains[i]
        return chosen[::-1]
