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

Rational = int | Fraction

# A logarithm, a conversion and a product each err by a few 2⁻⁵³; this allows thousands of times more.
FLOAT_MARGIN = 2.0**-40
_FLOAT_BITS = 500


@lru_cache(maxsize=4096)
def fixed_log(x: int, bits: int) -> int:
    """An integer less than 2 away from 2**bits · log x."""
    # The guard bits cover the size of log x and leave mpmath 30 bits of slack.
    precision = bits + x.bit_length().bit_length() + 32
    log = libmp.mpf_div(libmp.mpf_log(libmp.from_int(x), precision), libmp.mpf_ln2(precision), precision)
    return int(libmp.to_fixed(log, bits))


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
        size = sum(max(c, -c) for c in self.terms.values())
        bits = 64 * math.ceil((bits + math.ceil(size).bit_length()) / 64)  # Rounded up for the cache.
        middle = sum(c * fixed_log(x, bits) for x, c in self.terms.items())
        return Fraction(middle - 2 * size) / 2**bits, Fraction(middle + 2 * size) / 2**bits

    def is_zero(self) -> bool:
        """Logarithms of pairwise coprime numbers cancel only if none is left."""
        return not self.coprime_terms()

    def coprime_terms(self) -> dict[int, Rational]:
        """The terms of the same sum, with the x split until they are pairwise coprime."""
        coprime: dict[int, Rational] = {}
        waiting = list(self.terms.items())
        while waiting:
            x, c = waiting.pop()
            if x == 1 or c == 0:
                continue
            y = next((y for y in coprime if math.gcd(x, y) > 1), None)
            if y is None:
                coprime[x] = c
                continue
            common, d = math.gcd(x, y), coprime.pop(y)
            (x, i), (y, k) = _divide_out(x, common), _divide_out(y, common)
            waiting += [(x, c), (y, d), (common, i * c + k * d)]
        return coprime

    def estimate(self) -> Fraction:
        """The value to within one part in 10¹², so with the right sign; exactly 0 for 0."""
        if all(x & (x - 1) == 0 for x in self.terms):
            return Fraction(sum(c * (x.bit_length() - 1) for x, c in self.terms.items()))
        bits = 64
        while True:
            low, high = self.bounds(bits)
            if (high - low) * 10**12 < abs(low):
                return (low + high) / 2
            if bits == 64 and self.is_zero():
                return Fraction(0)
            bits *= 2

    def sign(self) -> int:
        estimate = self.estimate()
        return (estimate > 0) - (estimate < 0)

    def floor(self) -> int:
        low, high = map(math.floor, self.bounds(32))
        return high if low == high or (self - high).sign() >= 0 else low

    def ceil(self) -> int:
        return -(self * -1).floor()


def _divide_out(x: int, divisor: int) -> tuple[int, int]:
    """(y, k) with x = y · divisor**k and k as large as possible."""
    if x % divisor:
        return x, 0
    rest, squares = _divide_out(x // divisor, divisor * divisor)
    return (rest, 2 * squares + 1) if rest % divisor else (rest // divisor, 2 * squares + 2)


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
    up, down = factor.numerator, factor.denominator
    rough = up / down if max(up, down).bit_length() < _FLOAT_BITS else None

    def floor_log(x: int) -> int:
        if x & (x - 1) == 0:
            return up * (x.bit_length() - 1) // down
        if rough is not None:
            guess = math.log2(x) * rough
            if (low := int(guess * (1 - FLOAT_MARGIN))) == int(guess * (1 + FLOAT_MARGIN)):
                return low
        return (factor * log(x)).floor()

    return tuple(map(floor_log, numbers))


def compare_logs(a: int, x: int, b: int, y: int) -> int:
    """The sign of a · log x − b · log y, for integers a, b, x, y ≥ 1."""
    if a == b:
        return (x > y) - (x < y)
    if max(a, b).bit_length() < _FLOAT_BITS:
        left, right = a * math.log2(x), b * math.log2(y)
        if abs(left - right) > FLOAT_MARGIN * (left + right):
            return 1 if left > right else -1
    common = math.gcd(a, b)
    return LogSum([(x, a // common), (y, -b // common)]).sign()
