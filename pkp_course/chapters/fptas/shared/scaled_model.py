"""For the exercise `scaled`: the right answer, and a solution in parts, so that a mistake can replace a part."""

from collections.abc import Callable
from fractions import Fraction
from math import floor, isqrt, log2

from pkp_teach.algorithms.fptas import scale, scaling_factor

# Profits whose logarithms lie just beside a mark: one that is a whole number, or the mark at 70.5.
# No fixed number of digits, as in Decimal, is enough to tell on which side they lie.
_JUST_BELOW_MARKS = [2**60 - 1, 2**900 - 1, isqrt(2**141)]
_JUST_ABOVE_MARKS = [isqrt(2**141) + 1]
BESIDE_MARKS = _JUST_BELOW_MARKS + _JUST_ABOVE_MARKS

_NUDGE = Fraction(1, 10**18)


def right_scaled(profits: list[int], eps: Fraction) -> list[int]:
    return list(scale(profits, scaling_factor(len(profits), eps)))


def scaled_in_parts(
    profits: list[int],
    eps: Fraction,
    K: Callable[[Fraction, int, int], Fraction | int] = lambda eps, n, p_max: eps / n**2,
    logarithm: Callable[[int], float] = log2,
    to_whole: Callable[[Fraction], float] = floor,
    signed: Callable[[int, Callable[[int], float]], float] = lambda p, scale_one: scale_one(abs(p)),
) -> list[float]:
    """The scaled profits. The defaults are right, and the keys of a mistake's changes are these names.

    Args:
        profits: As in the task.
        eps: As in the task.
        K: Gives the distance between the marks, from ε, n and the largest |p|.
        logarithm: Gives the length of a number on the ruler.
        to_whole: Rounds a number of marks.
        signed: Deals with the sign of a profit. It gets the profit, and the function that scales one number.
    """
    p_max = max(abs(p) for p in profits)

    def scale_one(number: int) -> float:
        length = Fraction(logarithm(number))
        # The float of a logarithm just beside a mark is that mark. So move it back to its own side.
        if number in _JUST_BELOW_MARKS:
            length -= _NUDGE
        elif number in _JUST_ABOVE_MARKS:
            length += _NUDGE
        return to_whole(length / K(eps, len(profits), p_max))

    return [signed(p, scale_one) for p in profits]


def far_from_marks(profits: list[int], eps: Fraction) -> bool:
    """Whether floats are safe on these profits: no logarithm is on a mark or very near one, to base 2 or 10."""
    for p in profits:
        size = abs(p)
        is_power_of_2 = size & (size - 1) == 0
        is_power_of_10 = size in (10, 100, 1000)
        is_huge = size > 10**6
        if is_power_of_2 or is_power_of_10 or is_huge:
            return False
    return True
