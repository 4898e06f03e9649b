"""What students type into boxes, as values. A parser raises an error that says what to type instead."""

import re
from fractions import Fraction

from pkp_teach.model.checks import quoted
from pkp_teach.model.digits import approximate, from_text, to_text
from pkp_teach.model.errors import InstanceError, TooLargeError
from pkp_teach.model.limits import MAX_DIGITS

# 12.0 and 12.00 are 12. But 12.000 is refused, as it means twelve thousand in many countries.
_WHOLE_NUMBER = re.compile(r"(?P<number>[+-]?\d+)(\.0{1,2})?", re.ASCII)
# What stands between spaces, commas, semicolons and brackets.
_LIST_ENTRY = re.compile(r"[^\s,;()\[\]]+")
_LONGEST_DECIMAL = 20  # Digits.


def integer(text: str, what: str, least: int | None = None) -> int:
    """The whole number in a box.

    Args:
        text: What was typed.
        what: How an error message begins, such as "The capacity".
        least: The smallest number that is allowed, if there is one.
    """
    match = _WHOLE_NUMBER.fullmatch(text.strip().replace("−", "-"))
    if match is None:
        found = quoted(text) if text.strip() else "empty"
        raise InstanceError(f"{what} is {found}. Type a whole number in digits, such as 12.")

    number = match["number"]
    if len(number.lstrip("+-")) > MAX_DIGITS:
        raise TooLargeError(f"{what} has more than {MAX_DIGITS} digits, the limit. Type a shorter number.")

    value = from_text(number)
    if least is not None and value < least:
        raise InstanceError(f"{what} is {quoted(value)}. Type {least} or more.")
    return value


def positive_integers(text: str) -> tuple[int, ...]:
    """The numbers in a list such as "2, 3, 6" or "[2 3 6]". There must be at least one."""
    entries = _LIST_ENTRY.findall(text)
    if not entries:
        raise InstanceError("There are no numbers. Type some, such as 2, 3, 6.")
    return tuple(integer(entry, f"Number {j}", least=1) for j, entry in enumerate(entries, 1))


def eps_text(eps: Fraction) -> str:
    """ε as a student could type it: a decimal where that is exact, and otherwise a fraction."""
    decimal = approximate(eps, _LONGEST_DECIMAL).replace("−", "-")
    if "≈" in decimal:
        return f"{to_text(eps.numerator)}/{to_text(eps.denominator)}"
    return decimal
