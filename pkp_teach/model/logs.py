"""Floors, ceilings and comparisons of base-2 logarithms, with no answer left to rounding.

Floats decide when they are outside their error margin. Otherwise a tie is recognised by integer
arithmetic, and anything that is not a tie is separated by doubling the precision.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import lru_cache

from mpmath import libmp

from pkp_teach.model.deadline import check_time

Rational = int | Fraction

# A logarithm, a conversion and a product each err by a few 2⁻⁵³; this allows thousands of times more.
FLOAT_MARGIN = 2.0**-40
_FLOAT_BITS = 500  # Floats end near 2¹⁰²⁴, so a factor of fewer bits cannot overflow.

_SLACK_BITS = 32  # mpmath computes with so many bits more than are needed.
_FIXED_LOG_ERROR = 2  # `fixed_log` is wrong by less than this.
_BITS_STEP = 64  # Precisions are multiples of this, so that the cache of `fixed_log` is hit more often.
_ESTIMATE_ACCURACY = 10**12
_MANY_NUMBERS = 1_000  # Fewer are rounded too quickly to need a look at the clock.


@lru_cache(maxsize=4096)
def fixed_log(x: int, bits: int) -> int:
    """An integer less than 2 away from 2**bits · log x."""
    if max(bits, x.bit_length()) > _FLOAT_BITS:
        check_time()
    bits_before_the_point = x.bit_length().bit_length()
    precision = bits_before_the_point + bits + _SLACK_BITS
    natural_log = libmp.mpf_log(libmp.from_int(x), precision)
    binary_log = libmp.mpf_div(natural_log, libmp.mpf_ln2(precision), precision)
    return int(libmp.to_fixed(binary_log, bits))


class LogSum:
    """An exact sum of terms c · log x, with c rational and x a positive integer.

    It adds, subtracts, scales and compares like a number. A rational r is the term r · log 2.
    """

    def __init__(self, terms: Iterable[tuple[int, Rational]] = ()) -> None:
        merged: dict[int, Rational] = {}
        for x, coefficient in terms:
            merged[x] = merged.get(x, 0) + coefficient
        self.terms = {x: c for x, c in merged.items() if c and x > 1}

    def __add__(self, other: LogSum | Rational) -> LogSum:
        more = other.terms if isinstance(other, LogSum) else {2: other}
        return LogSum([*self.terms.items(), *more.items()])

    def __sub__(self, other: LogSum | Rational) -> LogSum:
        return self + other * -1

    def __mul__(self, factor: Rational) -> LogSum:
        return LogSum((x, c * factor) for x, c in self.terms.items())

    __radd__ = __add__
    __rmul__ = __mul__

    def bounds(self, bits: int) -> tuple[Fraction, Fraction]:
        """Two fractions, about 2**-bits apart, with the sum between them."""
        # Each coefficient multiplies the error of its logarithm, so large ones need more bits.
        magnification = sum(max(c, -c) for c in self.terms.values())
        bits += math.ceil(magnification).bit_length()
        bits = _BITS_STEP * math.ceil(bits / _BITS_STEP)

        middle = sum(c * fixed_log(x, bits) for x, c in self.terms.items())
        error = _FIXED_LOG_ERROR * magnification
        return Fraction(middle - error) / 2**bits, Fraction(middle + error) / 2**bits

    def is_zero(self) -> bool:
        """Is the sum exactly 0? Logarithms of numbers with no common factor can never cancel each other."""
        return not self.coprime_terms()

    def coprime_terms(self) -> dict[int, Rational]:
        """The terms of the same sum, with the x split until they are pairwise coprime."""
        coprime: dict[int, Rational] = {}
        waiting = list(self.terms.items())
        while waiting:
            x, c = waiting.pop()
            if x == 1 or c == 0:
                continue
            if x.bit_length() > _FLOAT_BITS:
                check_time()
            y = next((y for y in coprime if math.gcd(x, y) > 1), None)
            if y is None:
                coprime[x] = c
                continue
            # The terms c · log x and d · log y share a factor. It becomes a third term.
            d = coprime.pop(y)
            common = math.gcd(x, y)
            rest_of_x, times_in_x = _divide_out(x, common)
            rest_of_y, times_in_y = _divide_out(y, common)
            waiting += [(rest_of_x, c), (rest_of_y, d), (common, times_in_x * c + times_in_y * d)]
        return coprime

    def estimate(self) -> Fraction:
        """The value to within one part in 10¹², so with the right sign; exactly 0 for 0."""
        if all(_is_power_of_two(x) for x in self.terms):
            return Fraction(sum(c * (x.bit_length() - 1) for x, c in self.terms.items()))
        bits = _BITS_STEP
        while True:
            low, high = self.bounds(bits)
            if (high - low) * _ESTIMATE_ACCURACY < abs(low):
                return (low + high) / 2
            if bits == _BITS_STEP and self.is_zero():  # More bits would never tell 0 from nearly 0.
                return Fraction(0)
            bits *= 2

    def sign(self) -> int:
        """−1, 0 or +1."""
        return _sign(self.estimate())

    def floor(self) -> int:
        low, high = self.bounds(32)
        candidate = math.floor(high)
        if low >= candidate or (self - candidate).sign() >= 0:
            return candidate
        return candidate - 1

    def ceil(self) -> int:
        return -(self * -1).floor()


def _sign(number: Rational | float) -> int:
    if number > 0:
        return +1
    if number < 0:
        return -1
    return 0


def _is_power_of_two(x: int) -> bool:
    return x.bit_count() == 1


def _divide_out(x: int, divisor: int) -> tuple[int, int]:
    """(y, k) with x = y · divisor**k and k as large as possible."""
    if x % divisor:
        return x, 0
    # Divide once, and then by the square as often as possible. That takes about log k steps, and not k.
    rest, squares = _divide_out(x // divisor, divisor * divisor)
    k = 1 + 2 * squares
    if rest % divisor == 0:
        return rest // divisor, k + 1
    return rest, k


def coprime_exponents(numbers: Sequence[int]) -> list[list[int]]:
    """Write the numbers as products of pairwise coprime factors. For each factor, its exponent in each number."""
    factors = LogSum((x, 1) for x in numbers).coprime_terms()
    return [[_divide_out(x, factor)[1] for x in numbers] for factor in factors]


def log(x: Rational) -> LogSum:
    """The base-2 logarithm of a positive rational, exactly."""
    if x <= 0:
        raise ValueError("Only a positive number has a logarithm.")
    return LogSum([(x.numerator, 1), (x.denominator, -1)])


def floor_logs(numbers: Iterable[int], factor: Rational) -> tuple[int, ...]:
    """⌊factor · log x⌋ for each integer x ≥ 1, with a factor > 0."""
    numerator, denominator = factor.as_integer_ratio()
    float_factor = None
    if max(numerator, denominator).bit_length() < _FLOAT_BITS:
        float_factor = numerator / denominator

    def floor_log(x: int) -> int:
        if _is_power_of_two(x):
            return numerator * (x.bit_length() - 1) // denominator
        if float_factor is not None:
            guess = math.log2(x) * float_factor
            low = int(guess * (1 - FLOAT_MARGIN))
            high = int(guess * (1 + FLOAT_MARGIN))
            if low == high:
                return low
        return (factor * log(x)).floor()

    floors = []
    for count, x in enumerate(numbers, 1):
        if count % _MANY_NUMBERS == 0:
            check_time()
        floors.append(floor_log(x))
    return tuple(floors)


def compare_logs(a: int, x: int, b: int, y: int) -> int:
    """The sign of a · log x − b · log y, for integers a, b, x, y ≥ 1."""
    if a == b:
        return _sign(x - y)
    if max(a, b).bit_length() < _FLOAT_BITS:
        left = a * math.log2(x)
        right = b * math.log2(y)
        if abs(left - right) > FLOAT_MARGIN * (left + right):
            return 1 if left > right else -1
    common = math.gcd(a, b)
    return LogSum([(x, a // common), (y, -b // common)]).sign()
