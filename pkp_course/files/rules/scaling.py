"""Fractional weights, made whole."""

from fractions import Fraction
from math import isqrt, lcm

from pkp_course.files.numerals import Number
from pkp_course.files.wording import some
from pkp_teach.model.digits import pretty
from pkp_teach.model.limits import MAX_EXPONENT

_LONG = 10**5  # A decimal with more places than this has zeros may be a rounded fraction.
_FLOAT = 10**14  # One with this many digits has filled a float.


def _scale(value: Number) -> int:
    """The least power of ten that makes a decimal whole, and 1 for any other fraction."""
    return next((10**k for k in range(MAX_EXPONENT + 1) if 10**k % value.denominator == 0), 1)


def _before_rounding(value: Number) -> Fraction | None:
    """A fraction that rounds to this decimal, and is too simple to do so by chance."""
    scale = _scale(value)
    error = max(Fraction(1, 2 * scale), abs(Fraction(value)) / _FLOAT / 10)
    simple = Fraction(value).limit_denominator(max(1, min(isqrt(int(1 / error) // 20_000), 10_000)))
    return simple if abs(simple - value) <= error else None


def whole_weights(values: list[Number], places: list[str], notes: list[str]) -> list[int]:
    """The weights and the capacity, all multiplied by one factor."""
    long = [k for k, value in enumerate(values) if value.denominator > 1 and _scale(value) > _LONG]
    simple: dict[Number, Fraction] = {}
    for k in long:
        if (fraction := simple.get(values[k]) or _before_rounding(values[k])) is None:
            break
        simple[values[k]] = fraction
    rounded = [k for k in long if values[k] in simple or abs(Fraction(values[k])) * _scale(values[k]) >= _FLOAT]
    # Only if all long decimals are simple fractions is it safe to restore any.
    restored = all(values[k] in simple for k in long) and lcm(*{x.denominator for x in simple.values()}) < _FLOAT
    changed = [k for k in rounded if simple.get(values[k]) != values[k]]
    if changed and restored:
        notes.append(
            f"{some([places[k] for k in changed])}: a rounded fraction was read as the exact one, "
            f"such as {pretty(simple[values[changed[0]]])}."
        )
        values = [simple.get(value, value) for value in values]
    elif changed:
        notes.append(
            f"{some([places[k] for k in changed])}: such a number looks rounded, and was read as it stands. "
            "A set that would just fit may be lost, or one let in."
        )
    factor = lcm(*{value.denominator for value in values})
    if factor > 1:
        claim = "" if changed else " The same sets fit."
        notes.append(f"The weights and the capacity were multiplied by {pretty(factor)} to make them integers.{claim}")
    return [int(value * factor) for value in values]
