"""Arguments on their way in: whole numbers, ε and named options."""

import math
import numbers
import re
from collections.abc import Collection, Iterable, KeysView, Mapping, Set
from decimal import Decimal
from fractions import Fraction
from itertools import islice
from typing import Any

from pkp_teach.model.digits import approximate, pretty
from pkp_teach.model.errors import InstanceError, TooLargeError
from pkp_teach.model.limits import MAX_DIGITS, MAX_ITEMS, MIN_EPS

Epsilon = float | Fraction | Decimal | str

_TOO_LONG = 10**MAX_DIGITS
_EPS_TEXT = re.compile(r"[+-]?(\d+/\d+|(\d+\.?\d*|\.\d+)(e(?P<exponent>[+-]?\d+))?)", re.ASCII)


def quoted(value: object, most: int = 60) -> str:
    """A value of any kind, short enough for an error message."""
    if isinstance(value, int | Fraction) and not isinstance(value, bool):
        return pretty(value)
    try:
        text = repr(value)
    except ValueError:  # It holds an integer past Python's digit limit.
        text = f"a {type(value).__name__}"
    text = re.sub(r"\s*\n\s*", " ", text[: 10 * most])  # Arrays and frames print on several lines.
    return text if len(text) <= most else text[: most - 1] + "…"


def whole_number(value: object, what: str) -> int:
    """`value` as a Python integer. `what` names it in the error, as in "The capacity"."""
    if isinstance(value, str):
        raise InstanceError(f"{what} is {quoted(value)}, which is text, not a number. Convert it with int().")
    if isinstance(value, bool) or not isinstance(value, numbers.Real | Decimal):
        raise InstanceError(f"{what} is {quoted(value)}, which is not a number. Give an integer.")
    too_long = TooLargeError(f"{what} has more than {MAX_DIGITS} digits, the limit. Use smaller numbers.")
    if isinstance(value, Decimal) and value.is_finite() and value.adjusted() >= MAX_DIGITS:
        raise too_long
    try:
        number = int(value)  # type: ignore[arg-type]
    except (ValueError, OverflowError):
        raise InstanceError(f"{what} is {quoted(value)}, which is not finite. Give an integer.") from None
    if number != value:
        raise InstanceError(f"{what} is {quoted(value)}, which is not a whole number. Give an integer.")
    if abs(number) >= _TOO_LONG:
        raise too_long
    if not isinstance(value, numbers.Rational | Decimal) and Decimal(str(value)) != number:
        raise InstanceError(
            f"{what} is the float {value}, which is stored as {pretty(number)}. "
            "Give the integer that you mean, such as 10**23 for 1e23."
        )
    return number


def _only_column(table: Any, what: str) -> object:
    """Iterating over a DataFrame would give its column labels."""
    labels = getattr(table, "columns", None)
    if table.shape[1] != 1:
        example = "array[:, 0]" if labels is None else f"frame[{what.removesuffix('s')!r}]"
        raise InstanceError(f"The {what} are a table with {table.shape[1]} columns. Pass one column, as in {example}.")
    return table[:, 0] if labels is None else table[labels[0]]


def ordered_values(values: object, what: str) -> tuple[object, ...]:
    """The entries of a list, array, Series, dictionary view or iterator, up to the limit on items."""
    shape = getattr(values, "shape", None)
    if isinstance(shape, tuple) and len(shape) == 2:
        values = _only_column(values, what)
    cure = " Pass its .values() or its .keys()." if isinstance(values, Mapping) else ""
    error = InstanceError(f"The {what} must be a list with one entry per item, not {quoted(values)}.{cure}")
    unordered = isinstance(values, Set) and not isinstance(values, KeysView)
    if unordered or isinstance(values, str | bytes | Mapping) or not isinstance(values, Iterable):
        raise error
    try:
        iterator = iter(values)
    except TypeError:  # A numpy array of no dimension.
        raise error from None
    entries = tuple(islice(iterator, MAX_ITEMS + 1))
    if len(entries) > MAX_ITEMS:
        raise TooLargeError(f"There are more than {MAX_ITEMS} {what}, the limit. Use fewer items.")
    return entries


def whole_numbers(values: object, what: str) -> tuple[int, ...]:
    """A list of numbers as Python integers. `what` names one of them, as in "profit"."""
    return tuple(
        value if type(value) is int and abs(value) < _TOO_LONG else whole_number(value, f"The {what} of item {j}")
        for j, value in enumerate(ordered_values(values, what + "s"), 1)
    )


def read_eps(eps: Epsilon) -> Fraction:
    """ε as an exact fraction. A float means the decimal that was typed: 0.025 is 1/40."""
    value = eps if isinstance(eps, Fraction) else _typed_fraction(eps)
    if not 0 < value < 1:
        raise InstanceError(f"ε must lie strictly between 0 and 1, but it is {quoted(eps)}. Try 0.1.")
    if value < MIN_EPS or value.denominator >= 10**100:
        raise TooLargeError(
            f"ε {quoted(eps)} is too fine: the smallest is {approximate(MIN_EPS)}, written with "
            "under 100 digits. For the exact optimum use solve."
        )
    return value


def _typed_fraction(eps: object) -> Fraction:
    if isinstance(eps, int):
        return Fraction(eps)
    text = str(eps) if isinstance(eps, str | numbers.Real | Decimal) else ""
    text = re.sub(r"\s*/\s*", "/", text.strip().lower()) if len(text) <= 200 else ""
    match = _EPS_TEXT.fullmatch(text)
    if not match or re.search("/0+$", text):
        raise InstanceError(f"ε is {quoted(eps)}, which is not a number. Write it like 0.025 or 1/40.")
    exponent = int(match["exponent"] or 0)
    if abs(exponent) > 999:  # Out of range either way; the full power would take too long.
        text = f"{text.partition('e')[0]}e{int(math.copysign(999, exponent))}"
    return Fraction(text)


def one_of(value: object, options: Collection[str], what: str) -> str:
    if not isinstance(value, str) or value not in options:
        raise InstanceError(f"{what} is {quoted(value)}. Choose one of: {', '.join(map(repr, options))}.")
    return value
