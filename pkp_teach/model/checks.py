"""Arguments on their way in: whole numbers, ε, K and named options."""

import numbers
import re
from collections.abc import Collection, Iterable, KeysView, Mapping, Set
from decimal import Decimal
from fractions import Fraction
from itertools import islice
from typing import Any

from pkp_teach.model.digits import approximate, pretty
from pkp_teach.model.errors import InstanceError, TooLargeError
from pkp_teach.model.limits import MAX_DIGITS, MAX_ITEMS, MIN_EPS, MIN_K

Epsilon = float | Fraction | Decimal | str

_TOO_LONG = 10**MAX_DIGITS
_FRACTION_OR_DECIMAL = re.compile(
    r"""
    [+-]?
    (
        \d+/\d+                         # 1/40
        | (\d+\.?\d* | \.\d+)           # 25, 0.025 or .025
          (e(?P<exponent>[+-]?\d+))?    # perhaps with e-3
    )
    """,
    re.ASCII | re.VERBOSE,
)
_LONGEST_TEXT = 200  # No ε or K within the limits needs more characters.
_LARGEST_EXPONENT = 999  # Past this, ε or K is out of range anyway, and the full power would take too long.
_EPS_DIGITS = 100
_K_DIGITS = 120  # Enough for any ε divided by n².


def quoted(value: object, most: int = 60) -> str:
    """A value of any kind in at most `most` characters, for an error message."""
    if isinstance(value, int | Fraction) and not isinstance(value, bool):
        return pretty(value)
    try:
        text = repr(value)
    except ValueError:  # It holds an integer past Python's digit limit.
        text = f"a {type(value).__name__}"
    beginning = text[: 10 * most]  # Enough to fill `most` characters, even after white space is removed.
    text = re.sub(r"\s*\n\s*", " ", beginning)  # Arrays and data frames print on several lines.
    if len(text) > most:
        return text[: most - 1] + "…"
    return text


def whole_number(value: object, what: str) -> int:
    """`value` as a Python integer. `what` names it in the error, as in "The capacity"."""
    if isinstance(value, str):
        raise InstanceError(f"{what} is {quoted(value)}, which is text, not a number. Convert it with int().")
    if isinstance(value, bool) or not isinstance(value, numbers.Real | Decimal):
        raise InstanceError(f"{what} is {quoted(value)}, which is not a number. Give an integer.")

    # Converting a Decimal such as 1e999999999 would take too long, so its length is checked first.
    if isinstance(value, Decimal) and value.is_finite() and value.adjusted() >= MAX_DIGITS:
        raise _too_long(what)
    try:
        number = int(value)  # type: ignore[arg-type]
    except (ValueError, OverflowError):
        raise InstanceError(f"{what} is {quoted(value)}, which is not finite. Give an integer.") from None
    if number != value:
        raise InstanceError(f"{what} is {quoted(value)}, which is not a whole number. Give an integer.")
    if abs(number) >= _TOO_LONG:
        raise _too_long(what)

    is_float = not isinstance(value, numbers.Rational | Decimal)
    if is_float and Decimal(str(value)) != number:
        raise InstanceError(
            f"{what} is the float {value}, which is stored as {pretty(number)}. "
            "Give the integer that you mean, such as 10**23 for 1e23."
        )
    return number


def _too_long(what: str) -> TooLargeError:
    """The error for a number with too many digits."""
    return TooLargeError(f"{what} has more than {MAX_DIGITS} digits, the limit. Use smaller numbers.")


def ordered_values(values: object, what: str) -> tuple[object, ...]:
    """The entries of a list, array, Series, dictionary view or iterator, up to the limit on items."""
    shape = getattr(values, "shape", None)
    if isinstance(shape, tuple) and len(shape) == 2:
        values = _only_column(values, what)

    has_no_order = isinstance(values, Set) and not isinstance(values, KeysView)
    if has_no_order or isinstance(values, str | bytes | Mapping) or not isinstance(values, Iterable):
        raise _no_list(values, what)
    try:
        iterator = iter(values)
    except TypeError:  # A numpy array of no dimension.
        raise _no_list(values, what) from None

    entries = tuple(islice(iterator, MAX_ITEMS + 1))
    if len(entries) > MAX_ITEMS:
        raise TooLargeError(f"There are more than {MAX_ITEMS} {what}, the limit. Use fewer items.")
    return entries


def _no_list(values: object, what: str) -> InstanceError:
    """The error for values that are not a list."""
    message = f"The {what} must be a list with one entry per item, not {quoted(values)}."
    if isinstance(values, Mapping):
        message += " Pass its .values() or its .keys()."
    return InstanceError(message)


def _only_column(table: Any, what: str) -> object:
    """The one column of a numpy array or a DataFrame. Iterating over a DataFrame would give its labels."""
    is_frame = getattr(table, "columns", None) is not None
    if table.shape[1] != 1:
        example = f"frame[{what.removesuffix('s')!r}]" if is_frame else "array[:, 0]"
        raise InstanceError(f"The {what} are a table with {table.shape[1]} columns. Pass one column, as in {example}.")
    if is_frame:
        return table[table.columns[0]]
    return table[:, 0]


def whole_numbers(values: object, what: str) -> tuple[int, ...]:
    """A list of numbers as Python integers. `what` names one of them, as in "profit"."""
    checked = []
    for j, value in enumerate(ordered_values(values, what + "s"), 1):
        if type(value) is int and abs(value) < _TOO_LONG:  # The usual case, without the slow checks.
            checked.append(value)
        else:
            checked.append(whole_number(value, f"The {what} of item {j}"))
    return tuple(checked)


def read_eps(eps: Epsilon) -> Fraction:
    """ε as an exact fraction. A float means the decimal that was typed: 0.025 is 1/40."""
    value = _as_fraction(eps)
    if value is None:
        raise InstanceError(f"ε is {quoted(eps)}, which is not a number. Write it like 0.025 or 1/40.")
    if not 0 < value < 1:
        raise InstanceError(f"ε must lie strictly between 0 and 1, but it is {quoted(eps)}. Try 0.1.")
    if value < MIN_EPS or value.denominator >= 10**_EPS_DIGITS:
        raise TooLargeError(
            f"ε {quoted(eps)} is too fine: the smallest is {approximate(MIN_EPS)}, written with "
            f"under {_EPS_DIGITS} digits. For the exact optimum use solve."
        )
    return value


def read_k(K: Epsilon) -> Fraction:
    """K as an exact fraction. It is read in the same way as ε."""
    value = _as_fraction(K)
    if value is None or value <= 0 or isinstance(K, bool):
        raise InstanceError(f"K is {quoted(K)}. Give a number above 0, written like 0.001, 1/1000 or 2.")
    if value < MIN_K or max(value.numerator, value.denominator) >= 10**_K_DIGITS:
        raise TooLargeError(
            f"K {quoted(K)} is out of range: the smallest is {approximate(MIN_K)}, written with "
            f"under {_K_DIGITS} digits. For the exact optimum use solve."
        )
    return value


def _as_fraction(value: object) -> Fraction | None:
    """The number as it was typed, or None if it is no number."""
    if isinstance(value, int | Fraction):
        return Fraction(value)
    if not isinstance(value, str | numbers.Real | Decimal) or len(str(value)) > _LONGEST_TEXT:
        return None

    text = re.sub(r"\s*/\s*", "/", str(value).strip().lower())
    match = _FRACTION_OR_DECIMAL.fullmatch(text)
    divides_by_zero = re.search("/0+$", text)
    if not match or divides_by_zero:
        return None
    if match["exponent"]:
        exponent = max(-_LARGEST_EXPONENT, min(_LARGEST_EXPONENT, int(match["exponent"])))
        digits, _, _ = text.partition("e")
        text = f"{digits}e{exponent}"
    return Fraction(text)


def one_of(value: object, options: Collection[str], what: str) -> str:
    """`value`, if it is one of the options. `what` names it in the error."""
    if not isinstance(value, str) or value not in options:
        raise InstanceError(f"{what} is {quoted(value)}. Choose one of: {', '.join(map(repr, options))}.")
    return value
