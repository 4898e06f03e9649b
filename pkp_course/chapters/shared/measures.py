"""Measurements for the plots. They count cells, so they come out the same on every machine."""

from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from pkp_teach.model.instance import Instance
from pkp_teach.solvers import fptas, solve

_ALL_BITS = -1  # In Python, x & -1 is x, however long x is.


class Work(NamedTuple):
    """How many cells some set reaches, and how many the full tables have."""

    reached: int
    bound: int


def reachable_cells(profits: Sequence[int], shifts: Sequence[int], last_column: int | None = None) -> int:
    """How many cells of rows 1 to n some set reaches. Packing an item moves a set right by the item's shift.

    A row of one table is kept as one integer: its bit c is 1 if some set reaches column c.
    """
    columns = _ALL_BITS if last_column is None else (1 << (last_column + 1)) - 1
    plus = 1  # Row 0 contains only the empty set, in column 0 of the plus table.
    minus = 0
    total = 0
    for p, shift in zip(profits, shifts, strict=True):
        if p > 0:
            packed_into_plus = plus << shift
            packed_into_minus = minus << shift
        else:
            packed_into_plus = minus << shift
            packed_into_minus = plus << shift
        plus = (plus | packed_into_plus) & columns
        minus = (minus | packed_into_minus) & columns
        total += plus.bit_count() + minus.bit_count()
    return total


def full_width(scaled: Sequence[int]) -> int:
    """The columns 0 to n · p̃max of the paper's full tables. `scaled` has the scaled profits of the n kept items."""
    return len(scaled) * max(scaled, default=0) + 1


def array_cells(scaled: Sequence[int]) -> int:
    """The cells of rows 1 to n in the paper's two full arrays, which have the columns 0 to n · p̃max."""
    return 2 * len(scaled) * full_width(scaled)


@lru_cache(maxsize=256)
def fptas_loss(instance: Instance, eps: Fraction, scaling: str = "paper") -> Fraction:
    """The share of the optimum that the FPTAS loses: 1 − zᴬ/z*, and 0 where the optimum is 0."""
    best = optimum(instance)
    if best == 0:
        return Fraction(0)
    found = fptas(instance, eps, scaling).value
    return 1 - Fraction(found, best)


@lru_cache(maxsize=16)
def optimum(instance: Instance) -> int:
    """The value z*. It is remembered, as a figure asks for it at every repaint."""
    return solve(instance).value
