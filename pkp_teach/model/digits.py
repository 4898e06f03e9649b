"""Integers as text and back, at any length, without touching Python's global digit limit."""

import decimal
import math
from collections.abc import Iterable
from fractions import Fraction

# Below 640 digits, the lowest value that Python's limit can be set to.
_SAFE_DIGITS = 600
_SAFE_BITS = 1_900
_SHOWN_WHOLE = 10**24
_EXACT = decimal.Context(prec=decimal.MAX_PREC, Emax=decimal.MAX_EMAX)


def to_text(number: int) -> str:
    """All the digits of an integer."""
    if number.bit_length() <= _SAFE_BITS:
        return str(number)
    return ("-" if number < 0 else "") + str(_to_decimal(abs(number)))


def _to_decimal(number: int) -> decimal.Decimal:
    # Halving keeps this subquadratic, as Decimal multiplies long numbers quickly.
    if number.bit_length() <= _SAFE_BITS:
        return decimal.Decimal(number)
    half = number.bit_length() // 2
    high, low = _to_decimal(number >> half), _to_decimal(number & ((1 << half) - 1))
    return _EXACT.add(_EXACT.multiply(high, _EXACT.power(2, half)), low)


def from_text(text: str) -> int:
    """The integer written as ASCII digits with an optional sign; the caller has checked the form."""
    if len(text) <= _SAFE_DIGITS:
        return int(text)
    if text[0] in "+-":
        return from_text(text[1:]) * (-1 if text[0] == "-" else 1)
    half = len(text) // 2
    shift: int = 10**half
    return from_text(text[:-half]) * shift + from_text(text[-half:])


def digit_count(number: int) -> int:
    """How many decimal digits |number| has."""
    estimate = max(0, int((number.bit_length() - 1) * math.log10(2)) - 1)
    return estimate + len(str(abs(number) // 10**estimate))


def short(number: int) -> str:
    """An integer for people: whole up to 24 digits, then both ends and the length."""
    size = abs(number)
    if size < _SHOWN_WHOLE:
        return str(number)
    digits = digit_count(size)
    sign = "-" if number < 0 else ""
    return f"{sign}{size // 10 ** (digits - 8)}…{size % 10**6:06d} ({digits} digits)"


def pretty(number: int | float | Fraction) -> str:
    """Like `short`, with a true minus sign; also takes fractions and infinity."""
    if isinstance(number, float):
        return "∞" if number == math.inf else f"{number:.6g}".replace("-", "−")
    text = short(number.numerator).replace("-", "−")
    return text if number.denominator == 1 else f"{text}/{short(number.denominator)}"


def approximate(number: int | Fraction, digits: int = 6) -> str:
    """A decimal for people, led by ≈ whenever it was rounded."""
    context = decimal.Context(prec=digits, Emax=decimal.MAX_EMAX, Emin=decimal.MIN_EMIN)
    rounded = context.divide(_to_decimal(abs(number.numerator)), _to_decimal(number.denominator))
    rounded = rounded.normalize(context)
    text = f"{rounded:f}" if -7 < rounded.adjusted() < digits else f"{rounded:e}"
    text = ("-" if number < 0 else "") + text
    return ("≈ " if context.flags[decimal.Inexact] else "") + text.replace("-", "−")


def listed(numbers: Iterable[int], most: int = 20) -> str:
    """Numbers with commas between them; a long list is cut and counted."""
    values = list(numbers)
    shown = ", ".join(pretty(value) for value in values[:most])
    return shown if len(values) <= most else f"{shown}, … ({len(values)} in all)"


def as_set(numbers: Iterable[int]) -> str:
    return "{" + listed(sorted(numbers)) + "}"


def subscript(number: int) -> str:
    return str(number).translate(str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉"))


def superscript(number: int) -> str:
    return str(number).translate(str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"))
