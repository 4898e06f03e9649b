"""Measurements for the plots. They count cells, so they come out the same on every machine."""

from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from pkp_teach.model.instance import Instance
from pkp_teach.solvers import fptas, solve


def reachable_cells(profits: Sequence[int], shifts: Sequence[int], last_column: int | None = None) -> int:
    """How many cells of rows 1 to n some set reaches, counted with one bit per cell."""
    plus, minus, total = 1, 0, 0
    mask = -1 if last_column is None else (2 << last_column) - 1
    for p, shift in zip(profits, shifts, strict=True):
        from_plus, from_minus = (plus, minus) if p > 0 else (minus, plus)
        plus, minus = (plus | from_plus << shift) & mask, (minus | from_minus << shift) & mask
        total += plus.bit_count() + minus.bit_count()
    return total


def array_cells(scaled: Sequence[int]) -> int:
    """The cells of rows 1 to n in the paper's two full arrays."""
    return 2 * len(scaled) * (len(scaled) * max(scaled, default=0) + 1)


class Work(NamedTuple):
    reached: int
    bound: int


@lru_cache(maxsize=256)
def fptas_loss(instance: Instance, eps: Fraction, scaling: str = "paper") -> Fraction:
    """1 − zᴬ/z*, and 0 where the optimum is 0."""
    best = optimum(instance)
    return 1 - Fraction(fptas(instance, eps, scaling).value, best) if best else Fraction(0)


@lru_cache(maxsize=16)
def optimum(instance: Instance) -> int:
    return solve(instance).value
