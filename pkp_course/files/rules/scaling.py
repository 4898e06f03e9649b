"""Fractional weights, made whole."""

from fractions import Fraction
from math import isqrt, lcm

from pkp_course.files.numerals import FLOAT_DIGITS, Number
from pkp_course.files.wording import listed
from pkp_teach.model.digits import pretty
from pkp_teach.model.limits import MAX_EXPONENT

_MOST_TYPED_PLACES = 5  # A decimal with more places than this may be a rounded fraction.
_FULL_FLOAT: int = 10 ** (FLOAT_DIGITS - 1)  # The least integer that has as many digits as a float keeps.
_LARGEST_DENOMINATOR = 10_000
# About d² × error of all decimals lie within `error` of a fraction whose denominator is at most d.
# So d is chosen to keep that share below one in this many.
_ODDS_AGAINST_CHANCE = 20_000


def whole_weights(values: list[Number], places: list[str], notes: list[str]) -> list[int]:
    """The weights and the capacity, all multiplied by one factor. Warnings are added to `notes`."""
    long_positions = [position for position, value in enumerate(values) if _is_long_decimal(value)]
    long_decimals = [values[position] for position in long_positions]
    fractions = _simple_fractions(long_decimals)
    rounded = [position for position in long_positions if _looks_rounded(values[position], fractions)]

    if rounded:
        where = listed([places[position] for position in rounded])
        if _can_restore_all(long_decimals, fractions):
            example = fractions[values[rounded[0]]]
            notes.append(f"{where}: a rounded fraction was read as the exact one, such as {pretty(example)}.")
            values = [fractions.get(value, value) for value in values]
        else:
            notes.append(
                f"{where}: such a number looks rounded, and was read as it stands. "
                "A set that would just fit may be lost, or one let in."
            )
    return _scaled_to_integers(values, notes, are_exact=not rounded)


def _scaled_to_integers(values: list[Number], notes: list[str], are_exact: bool) -> list[int]:
    factor = lcm(*{value.denominator for value in values})
    if factor > 1:
        note = f"The weights and the capacity were multiplied by {pretty(factor)} to make them integers."
        if are_exact:
            note += " The same sets fit."
        notes.append(note)
    return [int(value * factor) for value in values]


def _decimal_scale(value: Number) -> int:
    """The least power of ten that makes a decimal whole, and 1 for any other fraction."""
    scale = 1
    for _ in range(MAX_EXPONENT + 1):
        if scale % value.denominator == 0:
            return scale
        scale *= 10
    return 1


def _is_long_decimal(value: Number) -> bool:
    """Whether the number has more decimal places than a person would type."""
    return value.denominator > 1 and _decimal_scale(value) > 10**_MOST_TYPED_PLACES


def _simple_fractions(decimals: list[Number]) -> dict[Number, Fraction]:
    """The fraction that each decimal was rounded from, up to the first decimal that has none."""
    fractions: dict[Number, Fraction] = {}
    for decimal in decimals:
        if decimal in fractions:
            continue
        fraction = _before_rounding(decimal)
        if fraction is None:
            break
        fractions[decimal] = fraction
    return fractions


def _before_rounding(value: Number) -> Fraction | None:
    """A fraction that rounds to this decimal, and is too simple to do so by chance."""
    half_of_last_place = Fraction(1, 2 * _decimal_scale(value))
    error_of_a_float = abs(Fraction(value)) / 10**FLOAT_DIGITS
    error = max(half_of_last_place, error_of_a_float)

    safe_denominator = isqrt(int(1 / error) // _ODDS_AGAINST_CHANCE)
    largest_denominator = max(1, min(safe_denominator, _LARGEST_DENOMINATOR))
    simple = Fraction(value).limit_denominator(largest_denominator)
    if abs(simple - value) > error:
        return None
    return simple


def _looks_rounded(decimal: Number, fractions: dict[Number, Fraction]) -> bool:
    """It is close to a simple fraction without being that fraction, or it has filled a float."""
    if decimal in fractions:
        return fractions[decimal] != decimal
    digits = abs(Fraction(decimal)) * _decimal_scale(decimal)
    return digits >= _FULL_FLOAT


def _can_restore_all(decimals: list[Number], fractions: dict[Number, Fraction]) -> bool:
    """Only if all long decimals are simple fractions is it safe to restore any."""
    if not all(decimal in fractions for decimal in decimals):
        return False
    common_denominator = lcm(*{fraction.denominator for fraction in fractions.values()})
    return common_denominator < _FULL_FLOAT
