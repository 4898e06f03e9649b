"""Numbers as people and spreadsheets write them, read exactly."""

import re
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from ..model.checks import quoted
from ..model.digits import approximate, from_text
from ..model.errors import InstanceError, TooLargeError
from ..model.limits import MAX_DIGITS, MAX_EXPONENT

Number = int | Fraction
MINUS_SIGNS = "−–‒—‐‑﹣－"
_TIDY = str.maketrans(MINUS_SIGNS + "\u00a0\u202f\u2009’'_", "-" * len(MINUS_SIGNS) + " " * 6, "\u200b\u200e\u200f")
_PLAIN = re.compile(r"-?[0-9]{1,18}")
_FORMS = {
    point: re.compile(
        rf"(?P<sign>[+-]?) ?(?P<whole>\d*+|[1-9]\d{{0,2}}(?P<gap>[ {group}])\d{{3}}(?:(?P=gap)\d{{3}})*+)"
        rf"(?:[{point}](?P<decimals>\d*+))?(?:[eE](?P<exponent>[+-]?\d++))?",
        re.ASCII,
    )
    for point, group in (".,", ",.")
}
_SHORTENED_DIGITS = 12  # From this length on, spreadsheets switch to E+ by themselves.


class Numeral(NamedTuple):
    """A number still as text. `place` is like "Line 3", and `role` like "weight"."""

    text: str
    place: str
    role: str

    def refused(self, cause: str) -> InstanceError:
        return InstanceError(f"{self.place}: the {self.role} {quoted(self.text.strip())} {cause}")


class Stored(str):
    """The text of a number that a file stores as a number, so that its point is a decimal point."""


def looks_numeric(text: str) -> bool:
    return (
        text.isdigit()
        or re.fullmatch(r"[+-]? ?[.,]?\d[\d., ]*+([eE][+-]?\d+)?", text.translate(_TIDY).strip()) is not None
    )


def _readings(numeral: Numeral) -> dict[str, Number]:
    """The value for each decimal mark under which the text is a number."""
    text = numeral.text.translate(_TIDY).strip()
    if not text:
        raise InstanceError(f"{numeral.place}: the {numeral.role} is missing. Fill it in, or delete the item.")
    readings = {}
    for point in "." if isinstance(numeral.text, Stored) else _FORMS:
        match = _FORMS[point].fullmatch(text)
        if match and (match["whole"] or match["decimals"]) and not (match["gap"] and match["exponent"]):
            readings[point] = _value(numeral, match)
    if not readings:
        raise numeral.refused("is not a number. Write plain digits, such as 12 or -5.")
    return readings


def _value(numeral: Numeral, match: re.Match[str]) -> Number:
    decimals, written = match["decimals"] or "", match["exponent"] or "0"
    digits = (re.sub(r"\D", "", match["whole"]) + decimals).lstrip("0")
    if len(digits) > MAX_DIGITS:
        raise TooLargeError(f"{numeral.place}: the {numeral.role} has over {MAX_DIGITS} digits, the limit. Shorten it.")
    if len(written) > 9 or abs(shift := int(written) - len(decimals)) > MAX_EXPONENT:
        raise TooLargeError(
            f"{numeral.place}: the {numeral.role} has an exponent or decimal places past {MAX_EXPONENT}, the limit. "
            "Write it as a whole number in digits."
        )
    # Digits that an exponent pads with zeros may have been lost. Spreadsheets write E+; people type 1e18.
    typed = len(digits) == 1 and not written.startswith("+")
    if digits and shift > 0 and len(digits) + shift >= _SHORTENED_DIGITS and not typed:
        raise numeral.refused(
            "may have been rounded by a spreadsheet. Format the cell as text, and type all its digits again."
        )
    size = from_text(match["sign"] + (digits or "0"))
    power: int = 10 ** abs(shift)
    return size * power if shift >= 0 else Fraction(size, power)


def read_numerals(numerals: Sequence[Numeral], usual_point: str, notes: list[str]) -> list[Number]:
    """The values of all the numbers of one file.

    1,234 and 1.234 can each be read in two ways. The file's other numbers settle that if they can.
    Failing that, `usual_point` does, with a note; if it is empty, the number is refused.
    """
    values: list[Number] = []
    doubts: dict[int, dict[str, Number]] = {}
    proven: set[str] = set()
    for k, numeral in enumerate(numerals):
        if _PLAIN.fullmatch(numeral.text):
            values.append(int(numeral.text))
            continue
        readings = _readings(numeral)
        values.append(next(iter(readings.values())))
        if len(readings) == 1 and not isinstance(numeral.text, Stored):
            proven |= set(readings)
        elif len(set(readings.values())) > 1:
            doubts[k] = readings
    if scientific := next((numeral for numeral in numerals if "E+" in numeral.text), None):
        notes.append(f"{scientific.refused('is in scientific format')}. Check that such numbers show all their digits.")
    if doubts:
        first, readings = numerals[min(doubts)], doubts[min(doubts)]
        cause = "could mean " + " or ".join(approximate(value, 9) for value in readings.values())
        if len(proven) == 2 or not (proven or usual_point):
            raise first.refused(f"{cause}. Remove a thousands separator, or add a 0 after the decimals.")
        point = proven.pop() if proven else usual_point
        notes.append(f"{first.refused(cause)}. Such numbers were read with “{point}” as the decimal mark.")
        for k, readings in doubts.items():
            values[k] = readings[point]
    return values
