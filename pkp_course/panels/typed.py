"""What readers type into boxes, as values."""

import re
from fractions import Fraction

from pkp_teach.model.checks import quoted
from pkp_teach.model.digits import approximate, from_text, to_text
from pkp_teach.model.errors import InstanceError, TooLargeError
from pkp_teach.model.limits import MAX_DIGITS


def integer(text: str, what: str, least: int | None = None) -> int:
    match = re.fullmatch(r"([+-]?\d+)(\.0{1,2})?", text.strip().replace("−", "-"), re.ASCII)
    if not match:
        found = f"is {quoted(text)}" if text.strip() else "is empty"
        raise InstanceError(f"{what} {found}. Type a whole number in digits, such as 12.")
    if len(match[1].lstrip("+-")) > MAX_DIGITS:
        raise TooLargeError(f"{what} has more than {MAX_DIGITS} digits, the limit. Type a shorter number.")
    value = from_text(match[1])
    if least is not None and value < least:
        raise InstanceError(f"{what} is {quoted(value)}. Type {least} or more.")
    return value


def positive_integers(text: str) -> tuple[int, ...]:
    words = re.findall(r"[^\s,;()\[\]]+", text)
    if not words:
        raise InstanceError("There are no numbers. Type some, such as 2, 3, 6.")
    return tuple(integer(word, f"Number {j}", least=1) for j, word in enumerate(words, 1))


def eps_text(eps: Fraction) -> str:
    """ε as a decimal where that is exact, and otherwise as a fraction."""
    text = approximate(eps, 20).replace("−", "-")
    return f"{to_text(eps.numerator)}/{to_text(eps.denominator)}" if "≈" in text else text
