"""The value of an expression on one instance, as two fractions with the true value between them.

This shares no code with the algebra, so each can test the other. A value is exact wherever that is easy.
"""

import math
from collections.abc import Mapping
from fractions import Fraction
from typing import NamedTuple

from pkp_course.tutor.proofs.syntax import Call, Comparison, Expression, Name, Number
from pkp_teach.model.logs import FLOAT_MARGIN, Rational

_MARGIN = Fraction(FLOAT_MARGIN)
_MOST_BITS = 10_000  # A power that would be longer is not computed.


class Undefined(ArithmeticError):
    """The expression certainly has no value. The message says what it does that is not allowed."""


class Undecided(ArithmeticError):
    """The value is too large, or too close to where it would be undefined."""


class Interval(NamedTuple):
    low: Fraction
    high: Fraction

    @property
    def middle(self) -> Fraction:
        return (self.low + self.high) / 2

    @property
    def exact(self) -> bool:
        """Whether the interval is a single number."""
        return self.low == self.high


def is_false(comparison: Comparison, values: Mapping[str, Rational]) -> bool:
    """Is the comparison certainly false, or certainly without meaning, for these values of the names?"""
    return error_of(comparison, values) is not None


def error_of(comparison: Comparison, values: Mapping[str, Rational]) -> Fraction | None:
    """By what share of its larger side the comparison is false, or None if it may be true. No value counts as 1."""
    try:
        for falling in comparison.falling():
            left = value_of(falling.left, values).high
            right = value_of(falling.right, values).low
            if left < right:
                return (right - left) / max(abs(left), abs(right))
            if left == right and falling.strict:
                return Fraction(0)
    except Undefined:
        return Fraction(1)
    except Undecided:
        return None
    return None


def value_of(expression: Expression, values: Mapping[str, Rational]) -> Interval:
    """Raises `Undefined` or `Undecided`."""
    if isinstance(expression, Number):
        return _exactly(expression.value)
    if isinstance(expression, Name):
        return _exactly(values[expression.quantity.name])
    if isinstance(expression, Call):
        return _FUNCTIONS[expression.function](value_of(expression.argument, values))
    left = value_of(expression.left, values)
    right = value_of(expression.right, values)
    return _OPERATIONS[expression.operator](left, right)


def _exactly(number: Rational) -> Interval:
    """The interval that contains only this number."""
    value = Fraction(number)
    return Interval(value, value)


def _minus(x: Interval) -> Interval:
    return Interval(-x.high, -x.low)


def _sum(x: Interval, y: Interval) -> Interval:
    return Interval(x.low + y.low, x.high + y.high)


def _difference(x: Interval, y: Interval) -> Interval:
    return _sum(x, _minus(y))


def _product(x: Interval, y: Interval) -> Interval:
    if x.exact and y.exact:
        return _exactly(x.low * y.low)
    corners = (x.low * y.low, x.low * y.high, x.high * y.low, x.high * y.high)
    return Interval(min(corners), max(corners))


def _quotient(x: Interval, y: Interval) -> Interval:
    if y.exact and y.low == 0:
        raise Undefined("it divides by 0")
    if y.low <= 0 <= y.high:
        raise Undecided
    return _product(x, Interval(1 / y.high, 1 / y.low))


def _power(base: Interval, exponent: Interval) -> Interval:
    if exponent.exact and exponent.low.denominator == 1:
        return _whole_power(base, exponent.low.numerator)
    if base.high < 0 and exponent.exact:
        raise Undefined("it takes a root of a negative number")
    if base.low <= 0:
        raise Undecided
    logarithm = _product(exponent, _log(base))
    return Interval(_two_to_the(logarithm.low).low, _two_to_the(logarithm.high).high)


def _whole_power(base: Interval, exponent: int) -> Interval:
    if exponent < 0:
        return _quotient(_exactly(1), _whole_power(base, -exponent))
    longest = max(abs(end.numerator) * end.denominator for end in base)
    if longest.bit_length() * exponent > _MOST_BITS:
        raise Undecided
    low, high = base if exponent % 2 == 1 else _absolute(base)
    return Interval(low**exponent, high**exponent)


def _two_to_the(exponent: Fraction) -> Interval:
    """An interval that contains 2 to this exponent."""
    if abs(exponent) > _MOST_BITS:
        raise Undecided
    whole = math.floor(exponent)
    power = Fraction(2) ** whole
    if exponent == whole:
        return _exactly(power)
    guess = power * Fraction(2 ** float(exponent - whole))
    return Interval(guess * (1 - _MARGIN), guess * (1 + _MARGIN))


def _log(x: Interval) -> Interval:
    if x.high <= 0:
        raise Undefined("it takes the logarithm of a number that is not positive")
    if x.low <= 0:
        raise Undecided
    if x.exact:
        return _log_of_fraction(x.low)
    return Interval(_log_of_fraction(x.low).low, _log_of_fraction(x.high).high)


def _log_of_fraction(x: Fraction) -> Interval:
    return _difference(_log_of_integer(x.numerator), _log_of_integer(x.denominator))


def _log_of_integer(x: int) -> Interval:
    if x.bit_count() == 1:
        return _exactly(x.bit_length() - 1)
    guess = math.log2(x)
    return Interval(Fraction(guess * (1 - FLOAT_MARGIN)), Fraction(guess * (1 + FLOAT_MARGIN)))


def _absolute(x: Interval) -> Interval:
    return Interval(max(x.low, -x.high, Fraction(0)), max(x.high, -x.low))


def _floor(x: Interval) -> Interval:
    return Interval(Fraction(math.floor(x.low)), Fraction(math.floor(x.high)))


def _ceiling(x: Interval) -> Interval:
    return _minus(_floor(_minus(x)))


_OPERATIONS = {"+": _sum, "-": _difference, "*": _product, "/": _quotient, "^": _power}
_FUNCTIONS = {"minus": _minus, "log": _log, "abs": _absolute, "floor": _floor, "ceil": _ceiling}
