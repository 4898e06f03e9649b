"""The work of the table over weights, counted in cells."""

from functools import cache

from ...trials.generators import Dice
from ..kit.measures import Work, reachable_cells


@cache
def weights_work(n: int, digits: int) -> Work:
    """The table over weights on n random items, with C = 10**digits − 1 and weights up to 4C/n."""
    dice, C = Dice(digits), 10**digits - 1
    weights = [dice.roll(1, max(1, min(C, 4 * C // n))) for _ in range(n)]
    return Work(reachable_cells([1, 1, -1] * (n // 3) + [1] * (n % 3), weights, C), 2 * n * (C + 1))
