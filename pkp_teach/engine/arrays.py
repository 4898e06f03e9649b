"""The paper's arrays in numpy, for a sum of gains. Of tied sets they return the one that its tables would.

One row is updated in place, and only in the band of columns that can still lead to the last cell. For the walk
back each cell leaves one bit: whether packing its item was strictly lighter.
"""

import sys
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pkp_teach.engine.budget import Budget
from pkp_teach.engine.knapsack import Integers
from pkp_teach.engine.problem import Problem
from pkp_teach.model.limits import MAX_ARRAY_BYTES, MAX_ARRAY_WORK

_CHUNK = 2**15  # Columns at a time, so that the work stays in the processor's cache.

# Measured, in the units of `Budget`: the cost of starting a chunk, and how many cells of each type make one unit.
_CHUNK_COST = 40
_CELLS_PER_UNIT = {np.int32: 200, np.int64: 110, np.object_: 1}

_EVEN = 0  # row[0] is the table W⁺. row[1] is W⁻, if any item is odd.

Bits = NDArray[np.uint8]  # For each sign, one bit for each column of a band, eight to a byte.


class Arrays:
    """The tables for one problem. The best set's column is known to lie between `least` and `most`."""

    def __init__(self, problem: Problem, least: int, most: int) -> None:
        self._problem = problem
        self._least = least
        self._most = most
        self._signs = 2 if any(problem.odd) else 1

        # No set weighs more than all items, and a smaller capacity may allow a smaller type.
        self._capacity = min(problem.capacity, sum(map(abs, problem.weights)))
        # Stands for +∞: whatever negative weights are added to it, it stays over the capacity.
        freed = problem.room - problem.capacity
        self._unreached = self._capacity + freed + 1

        largest = self._unreached + max(problem.weights)
        self._type = _smallest_type_for(largest)
        self._cell_bytes = np.dtype(self._type).itemsize
        if self._type is np.object_:
            self._cell_bytes += sys.getsizeof(largest)

    @cached_property
    def _bands(self) -> list[range]:
        """For each row, the columns that packing its item can change."""
        bands = []
        reached = 0
        to_come = sum(self._problem.gains)
        for gain in self._problem.gains:
            reached += gain
            to_come -= gain
            first = max(gain, self._least - to_come)  # From further left, not even all later items reach `least`.
            last = min(reached, self._most)
            bands.append(range(first, last + 1))
        return bands

    def _cost_of(self, band: range) -> int:
        """The work of filling this range of columns in one row."""
        chunks = len(band[::_CHUNK])
        cells = self._signs * len(band)
        return _CHUNK_COST * chunks + cells // _CELLS_PER_UNIT[self._type]

    def cost(self) -> int | None:
        """The work to fill them, or None if that or their memory is past the limit."""
        row_bytes = self._signs * (self._most + 1) * self._cell_bytes
        if row_bytes > MAX_ARRAY_BYTES:
            return None
        bits = self._signs * sum(len(band) for band in self._bands)
        if row_bytes + bits // 8 > MAX_ARRAY_BYTES:
            return None
        cost = sum(self._cost_of(band) for band in self._bands)
        return cost if cost <= MAX_ARRAY_WORK else None

    def best(self, budget: Budget) -> list[int]:
        """Fill the tables, take the last column that fits, and walk back."""
        row = np.full((self._signs, self._most + 1), self._unreached, dtype=self._type)
        row[_EVEN, 0] = 0
        packed = []
        for i, band in enumerate(self._bands):
            budget.charge(self._cost_of(band))
            packed.append(self._add_item(i, band, row))

        fits = row[_EVEN, self._least :] <= self._capacity
        columns_from_the_right = int(fits[::-1].argmax())
        return self._walk_back(packed, self._most - columns_from_the_right)

    def _add_item(self, i: int, band: range, row: Integers) -> Bits:
        """Turn the row into the next one. The result says in which cells item i is packed."""
        gain = self._problem.gains[i]
        weight = self._problem.weights[i]
        source = row[::-1] if self._problem.odd[i] else row  # For an odd item, each table reads the other.
        packed = np.empty((self._signs, (len(band) + 7) // 8), np.uint8)
        for low in reversed(band[::_CHUNK]):  # From the right, so that each cell is read before it is written.
            high = min(low + _CHUNK, band.stop)
            leave = row[:, low:high]
            pack = source[:, low - gain : high - gain] + weight
            first_byte = (low - band.start) // 8
            packed[:, first_byte : first_byte + _CHUNK // 8] = np.packbits(pack < leave, axis=1, bitorder="little")
            np.minimum(leave, pack, out=leave)
        return packed

    def _walk_back(self, packed: list[Bits], column: int) -> list[int]:
        """The traceback: the items of the set in this column. `packed` has a bit for each cell."""
        chosen = []
        sign = _EVEN
        for i in reversed(range(self._problem.n)):
            band = self._bands[i]
            if column not in band:
                continue
            byte, bit = divmod(column - band.start, 8)
            if int(packed[i][sign, byte]) & (1 << bit):
                chosen.append(i)
                column -= self._problem.gains[i]
                if self._problem.odd[i]:
                    sign = 1 - sign
        return sorted(chosen)


def _smallest_type_for(largest: int) -> Any:
    """The smallest type of array entry that has room for this number."""
    if largest < 2**31:
        return np.int32
    if largest < 2**63:
        return np.int64
    return np.object_  # Python's own integers, of any length.
