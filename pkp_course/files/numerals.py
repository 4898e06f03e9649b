"""Numbers as people and spreadsheets write them, read exactly."""

import re
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from pkp_course.files.wording import option, some
from pkp_teach.model.checks import quoted
from pkp_teach.model.digits import approximate, from_text
from pkp_teach.model.errors import InstanceError, TooLargeError
from pkp_teach.model.limits import MAX_DIGITS, MAX_EXPONENT

Number = int | Fraction
MINUS_SIGNS = "−–‒—‐‑﹣－"
_TIDY = str.maketrans(MINUS_SIGNS + "\u00a0\u202f\u2009’'_", "-" * len(MINUS_SIGNS) + " " * 6, "\u200b\u200e\u200f")
_PLAIN = re.compile(r"-?[0-9]{1,18}")
_SAVETXT = re.compile(r"-?[0-9]\.([0-9]*?)0{4,18}e\+(0[0-9]|1[0-4])")
_FORMS = {
    point: re.compile(
        rf"(?P<sign>[+-]?) ?(?P<whole>\d*+|[1-9]\d{{0,2}}(?P<gap>[ {group}])\d{{3}}(?:(?P=gap)\d{{3}})*+)"
        rf"(?:[{point}](?P<decimals>\d*+))?(?:[eE](?P<exponent>[+-]?\d++))?",
        re.ASCII,
    )
    for point, group in (".,", ",.")
}
_UNIT = re.compile(r"^[$€£¥₹] ?(?=[-\d.])|(?<=\d) ?([$€£¥₹]|kgs?|g|lbs?|units)$", re.IGNORECASE)
_LOOKS_NUMERIC = re.compile(r"[+-]? ?[.,]?\d[\d., ]*+([eE][+-]?\d+)?")
_ALONE = re.compile(r"(?<![\w.])(?<!\d[-/:])\d++(?!\w|[-/:]\d)")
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


class Summed(Stored):
    """The value of a formula that adds or multiplies a range of cells."""


class Unstored(str):
    """A formula whose value the workbook does not hold."""


def _tidy(text: str) -> str:
    return _UNIT.sub("", text.translate(_TIDY).strip())


def _plain(text: str) -> int | None:
    """The quick way for the two common spellings of a whole number: in digits, and as numpy.savetxt writes it."""
    if _PLAIN.fullmatch(text):
        return int(text)
    match = _SAVETXT.fullmatch(text) if len(text) in (24, 25) else None
    return int(float(text)) if match and len(match[1]) <= int(match[2]) else None


def looks_numeric(text: str) -> bool:
    """Is this meant as a number? It may still be refused."""
    if text.isdigit() or isinstance(text, Unstored):
        return True
    return bool(_LOOKS_NUMERIC.fullmatch(text) or _LOOKS_NUMERIC.fullmatch(_tidy(text)))


def is_number(text: str) -> bool:
    return looks_numeric(text) and any(form.fullmatch(_tidy(text)) for form in _FORMS.values())


def holds_a_number(text: str) -> bool:
    """Digits that are part of a word, a date or a time of day are no number."""
    return looks_numeric(text) or _ALONE.search(text) is not None


def rough_value(text: str) -> Number | None:
    """A value that is good enough to compare, or None. Nothing is refused or reported."""
    if (value := _plain(text)) is not None:
        return value
    try:
        return next(iter(_readings(Numeral(text, "", "")).values()))
    except (InstanceError, TooLargeError):
        return None


def small_integer(text: str) -> int | None:
    value = rough_value(text) if len(text) < 30 else None
    return int(value) if value is not None and value.denominator == 1 else None


def _readings(numeral: Numeral) -> dict[str, Number]:
    """The value for each decimal mark under which the text is a number."""
    text = _tidy(numeral.text)
    is_capacity = numeral.role == "capacity"
    if not text:
        other_way = f"give {option('capacity', 9)}" if is_capacity else "delete the item"
        raise InstanceError(f"{numeral.place}: the {numeral.role} is missing. Fill it in, or {other_way}.")
    readings = {}
    for point in "." if isinstance(numeral.text, Stored) else _FORMS:
        match = _FORMS[point].fullmatch(text)
        if match and (match["whole"] or match["decimals"]) and not (match["gap"] and match["exponent"]):
            readings[point] = _value(numeral, match)
    if not readings:
        other_way = f", or give {option('capacity', 9)}" if is_capacity else ""
        raise numeral.refused(f"is not a number. Write plain digits, such as 12 or -5{other_way}.")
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


def _may_be_shortened(text: str) -> bool:
    """Spreadsheets write E+ when they drop digits. Other programs write e+ always, and keep 16 digits at most."""
    match = re.search(r"(?:\.(\d+))?e\+(\d{1,3})$", text.strip()) if "e+" in text and len(text) < 60 else None
    return "E+" in text or bool(match and match[1] and int(match[2]) > min(len(match[1]), 15))


def _check_spelling(numerals: list[Numeral], notes: list[str]) -> None:
    if unstored := [numeral.place for numeral in numerals if isinstance(numeral.text, Unstored)]:
        raise InstanceError(
            f"{some(unstored)}: the workbook stores no value for such a formula. Open it in a spreadsheet and save it."
        )
    if scientific := next((numeral for numeral in numerals if _may_be_shortened(numeral.text)), None):
        notes.append(f"{scientific.refused('is in scientific format')}. Check that such numbers show all their digits.")
    units: dict[bool, str] = {}  # One for the profits, and one for the weights and the capacity.
    for numeral in numerals:
        if match := _UNIT.search(numeral.text.translate(_TIDY).strip()):
            unit = match[0].strip().lower().removesuffix("s")
            if not units:
                notes.append(f"{numeral.refused('has a unit')}. Units were ignored, so check that they agree.")
            if units.setdefault(numeral.role == "profit", unit) != unit:
                raise numeral.refused("is in another unit than the numbers before it. Use one unit.")


def read_numerals(numerals: Sequence[Numeral], decimal: str, usual_point: str, notes: list[str]) -> list[Number]:
    """The values of all the numbers of one file.

    1,234 and 1.234 can each be read in two ways. `decimal` settles that if it is given. Otherwise the file's other
    numbers do, or else `usual_point`, with a note. If that is empty too, the number is refused.
    """
    plain = [_plain(numeral.text) for numeral in numerals]
    values: list[Number] = [value or 0 for value in plain]
    unusual = {k: numerals[k] for k, value in enumerate(plain) if value is None}
    _check_spelling(list(unusual.values()), notes)
    doubts: dict[int, dict[str, Number]] = {}
    proven: set[str] = set()
    for k, numeral in unusual.items():
        readings = _readings(numeral)
        values[k] = next(iter(readings.values()))
        if len(readings) == 1 and not isinstance(numeral.text, Stored):
            proven |= set(readings)
        elif len(set(readings.values())) > 1:
            doubts[k] = readings
    if doubts and not decimal:
        first, readings = numerals[min(doubts)], doubts[min(doubts)]
        cause = "could mean " + " or ".join(approximate(value, 9) for value in readings.values())
        if len(proven) == 2 or not (proven or usual_point):
            raise first.refused(
                f"{cause}. Name the decimal mark: {option('decimal', '.')} or {option('decimal', ',')}."
            )
        decimal = proven.pop() if proven else usual_point
        notes.append(
            f"{first.refused(cause)}. Such numbers were read with “{decimal}” as the decimal mark. "
            f"For the other, give {option('decimal', '.,'.replace(decimal, ''))}."
        )
    for k, readings in doubts.items():
        values[k] = readings[decimal]
    return values
