"""Numbers as people and spreadsheets write them, read exactly."""

import re
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import NamedTuple

from pkp_course.files.wording import listed, option
from pkp_teach.model.checks import quoted
from pkp_teach.model.digits import approximate, from_text
from pkp_teach.model.errors import InstanceError, TooLargeError
from pkp_teach.model.limits import MAX_DIGITS, MAX_EXPONENT

Number = int | Fraction
# The value of one numeral, for each decimal mark under which it is a number.
_Readings = dict[str, Number]

MINUS_SIGNS = "−–‒—‐‑﹣－"
_THOUSANDS_GAPS = "\u00a0\u202f\u2009’'_"
_INVISIBLE_MARKS = "\u200b\u200e\u200f"
_TO_PLAIN_SIGNS = str.maketrans(
    dict.fromkeys(MINUS_SIGNS, "-") | dict.fromkeys(_THOUSANDS_GAPS, " ") | dict.fromkeys(_INVISIBLE_MARKS, "")
)
_OTHER_MARK = {".": ",", ",": "."}


def _number_pattern(point: str) -> re.Pattern[str]:
    """A number that has `point` for its decimal mark."""
    return re.compile(
        rf"""
        (?P<sign> [+-]? ) [ ]?
        (?P<whole>
            \d*+                                         # digits alone,
            | [1-9] \d{{0,2}}                            # or in groups of three,
              (?P<gap> [ {_OTHER_MARK[point]}] ) \d{{3}}
              (?: (?P=gap) \d{{3}} )*+                   # always with the same gap
        )
        (?: [{point}] (?P<decimals> \d*+ ) )?
        (?: [eE] (?P<exponent> [+-]? \d++ ) )?
        """,
        re.ASCII | re.VERBOSE,
    )


_NUMBER_PATTERNS = {".": _number_pattern("."), ",": _number_pattern(",")}
_SHORT_INTEGER = re.compile(r"-?[0-9]{1,18}")
_SAVETXT_NUMBER = re.compile(
    r"""
    -? [0-9] \. (?P<decimals> [0-9]*? ) 0{4,18}   # as in 1.200000000000000000e+01
    e\+ (?P<exponent> 0[0-9] | 1[0-4] )           # small enough for a float to be exact
    """,
    re.VERBOSE,
)
_SAVETXT_LENGTHS = (24, 25)  # Without and with a minus sign.
_UNIT = re.compile(
    r"""
    ^ [$€£¥₹] [ ]? (?= [-\d.] )                              # before the number
    | (?<= \d ) [ ]? ( [$€£¥₹] | kgs? | g | lbs? | units ) $  # or after it
    """,
    re.IGNORECASE | re.VERBOSE,
)
_LOOKS_NUMERIC = re.compile(
    r"""
    [+-]? [ ]? [.,]? \d     # up to the first digit
    [\d., ]*+               # digits and marks, in any order
    ( [eE] [+-]? \d+ )?
    """,
    re.VERBOSE,
)
_DIGITS_ALONE = re.compile(
    r"""
    (?<! [\w.] ) (?<! \d [-/:] )   # not after a letter, and not inside a date or a time
    \d++
    (?! \w | [-/:] \d )            # and not before either
    """,
    re.VERBOSE,
)
_SMALL_E_ENDING = re.compile(r"(?: \. (?P<decimals> \d+ ) )? e\+ (?P<exponent> \d{1,3} ) $", re.VERBOSE)

FLOAT_DIGITS = 15  # How many digits a float, and so a spreadsheet, is sure to keep.
_SHORTENED_DIGITS = 12  # From this length on, spreadsheets switch to E+ by themselves.
# A text of such a length is not converted or searched, as that would only cost time.
_TOO_LONG_FOR_A_COUNT = 30
_TOO_LONG_FOR_A_FLOAT = 60
_TOO_LONG_FOR_AN_EXPONENT = 10


class Numeral(NamedTuple):
    """A number that is still text. `place` is like "Line 3", and `role` like "weight"."""

    text: str
    place: str
    role: str

    def described(self, cause: str) -> str:
        """The start of a message, as in "Line 3: the weight '4 kg' has a unit"."""
        return f"{self.place}: the {self.role} {quoted(self.text.strip())} {cause}"

    def refused(self, cause: str) -> InstanceError:
        """The error to raise about this number."""
        return InstanceError(self.described(cause))


class Stored(str):
    """The text of a number that a file stores as a number, so that its point is a decimal point."""


class Summed(Stored):
    """The value of a formula that adds or multiplies a range of cells."""


class Unstored(str):
    """A formula whose value the workbook does not hold."""


def looks_numeric(text: str) -> bool:
    """Is this meant as a number? It may still be refused."""
    if text.isdigit() or isinstance(text, Unstored):
        return True
    if _LOOKS_NUMERIC.fullmatch(text):
        return True
    return _LOOKS_NUMERIC.fullmatch(_tidy(text)) is not None


def count_numeric(cells: Iterable[str]) -> int:
    """How many of these cells look like numbers."""
    return sum(map(looks_numeric, cells))


def count_digits(text: str) -> int:
    """How many of a text's characters are digits."""
    return sum(map(str.isdigit, text))


def is_number(text: str) -> bool:
    """Is this a well-formed number, under either decimal mark?"""
    if not looks_numeric(text):
        return False
    tidy = _tidy(text)
    return any(pattern.fullmatch(tidy) for pattern in _NUMBER_PATTERNS.values())


def holds_a_number(text: str) -> bool:
    """Is there a number in this text? Digits that are part of a word, a date or a time are none."""
    return looks_numeric(text) or _DIGITS_ALONE.search(text) is not None


def any_holds_a_number(cells: Iterable[str]) -> bool:
    """Is there a number in any of these cells?"""
    return any(map(holds_a_number, cells))


def rough_value(text: str) -> Number | None:
    """A value that is good enough to compare, or None. Nothing is refused or reported."""
    value = _quick_integer(text)
    if value is not None:
        return value
    try:
        return _first_of(_readings(Numeral(text, "", "")))
    except (InstanceError, TooLargeError):
        return None


def value_or_zero(text: str) -> Number:
    """Like `rough_value`, but what is no number counts as 0."""
    value = rough_value(text)
    if value is None:
        return 0
    return value


def small_integer(text: str) -> int | None:
    """The value of a text that could be a count or a row number, or None."""
    if len(text) >= _TOO_LONG_FOR_A_COUNT:
        return None
    value = rough_value(text)
    if value is None or value.denominator != 1:
        return None
    return int(value)


def read_numerals(numerals: Sequence[Numeral], decimal: str, usual_point: str, notes: list[str]) -> list[Number]:
    """The values of all the numbers of one file. Warnings are added to `notes`.

    1,234 and 1.234 can each be read in two ways. `decimal` decides that if it is given. Otherwise
    the file's other numbers do, or else `usual_point`, with a note. If that is empty too, the
    number is refused.
    """
    values: list[Number] = []
    unusual: dict[int, Numeral] = {}
    for position, numeral in enumerate(numerals):
        value = _quick_integer(numeral.text)
        if value is None:
            unusual[position] = numeral
            value = 0  # It is replaced below.
        values.append(value)

    _refuse_unstored(unusual.values())
    _note_scientific_format(unusual.values(), notes)
    _check_units(unusual.values(), notes)

    in_doubt: dict[int, _Readings] = {}
    proven_marks: set[str] = set()
    for position, numeral in unusual.items():
        readings = _readings(numeral)
        values[position] = _first_of(readings)
        if len(readings) == 1 and not isinstance(numeral.text, Stored):
            proven_marks.update(readings)
        elif len(set(readings.values())) > 1:
            in_doubt[position] = readings

    if in_doubt and not decimal:
        first = min(in_doubt)
        decimal = _guess_decimal_mark(numerals[first], in_doubt[first], proven_marks, usual_point, notes)
    for position, readings in in_doubt.items():
        values[position] = readings[decimal]
    return values


def _guess_decimal_mark(
    numeral: Numeral, readings: _Readings, proven_marks: set[str], usual_point: str, notes: list[str]
) -> str:
    """The mark that the other numbers prove, or else the usual one. `numeral` is the first one in doubt."""
    meanings = [approximate(value, 9) for value in readings.values()]
    doubt = numeral.described("could mean " + " or ".join(meanings))
    if len(proven_marks) == 1:
        [mark] = proven_marks
    elif usual_point and not proven_marks:
        mark = usual_point
    else:
        raise InstanceError(f"{doubt}. Name the decimal mark: {option('decimal', '.')} or {option('decimal', ',')}.")
    notes.append(
        f"{doubt}. Such numbers were read with “{mark}” as the decimal mark. "
        f"For the other, give {option('decimal', _OTHER_MARK[mark])}."
    )
    return mark


def _tidy(text: str) -> str:
    """The text with plain signs and spaces, and without its unit."""
    return _UNIT.sub("", text.translate(_TO_PLAIN_SIGNS).strip())


def _quick_integer(text: str) -> int | None:
    """The quick way for the two common spellings of an integer: in digits, and as numpy.savetxt writes it."""
    if _SHORT_INTEGER.fullmatch(text):
        return int(text)
    if len(text) not in _SAVETXT_LENGTHS:
        return None
    match = _SAVETXT_NUMBER.fullmatch(text)
    if match and len(match["decimals"]) <= int(match["exponent"]):
        return int(float(text))
    return None


def _first_of(readings: _Readings) -> Number:
    return next(iter(readings.values()))


def _readings(numeral: Numeral) -> _Readings:
    """The value for each decimal mark under which the text is a number. With none, it is refused."""
    text = _tidy(numeral.text)
    if not text:
        raise _missing(numeral)
    points = ["."] if isinstance(numeral.text, Stored) else [".", ","]
    readings = {}
    for point in points:
        match = _NUMBER_PATTERNS[point].fullmatch(text)
        if match and _is_well_formed(match):
            readings[point] = _value(numeral, match)
    if not readings:
        raise _not_a_number(numeral)
    return readings


def _is_well_formed(match: re.Match[str]) -> bool:
    """A number has digits, and never both groups of thousands and an exponent."""
    if match["gap"] and match["exponent"]:
        return False
    return bool(match["whole"] or match["decimals"])


def _missing(numeral: Numeral) -> InstanceError:
    """The error for an empty cell."""
    other_way = "delete the item"
    if numeral.role == "capacity":
        other_way = f"give {option('capacity', 9)}"
    return InstanceError(f"{numeral.place}: the {numeral.role} is missing. Fill it in, or {other_way}.")


def _not_a_number(numeral: Numeral) -> InstanceError:
    advice = "Write plain digits, such as 12 or -5"
    if numeral.role == "capacity":
        advice += f", or give {option('capacity', 9)}"
    return numeral.refused(f"is not a number. {advice}.")


def _value(numeral: Numeral, match: re.Match[str]) -> Number:
    """The exact value of a match of `_NUMBER_PATTERNS`: its digits, times a power of ten."""
    parts = match.groupdict(default="")
    whole_digits = re.sub(r"\D", "", parts["whole"])
    digits = (whole_digits + parts["decimals"]).lstrip("0")
    if len(digits) > MAX_DIGITS:
        raise TooLargeError(f"{numeral.place}: the {numeral.role} has over {MAX_DIGITS} digits, the limit. Shorten it.")
    power = _power_of_ten(numeral, parts["exponent"], parts["decimals"])
    if not digits:
        return 0

    # Digits that an exponent pads with zeros may have been lost. Spreadsheets write E+; people type 1e18.
    is_padded = power > 0 and len(digits) + power >= _SHORTENED_DIGITS
    is_typed = len(digits) == 1 and not parts["exponent"].startswith("+")
    if is_padded and not is_typed:
        raise numeral.refused(
            "may have been rounded by a spreadsheet. Format the cell as text, and type all its digits again."
        )

    integer = from_text(parts["sign"] + digits)
    scale: int = 10 ** abs(power)
    if power < 0:
        return Fraction(integer, scale)
    return integer * scale


def _power_of_ten(numeral: Numeral, exponent: str, decimals: str) -> int:
    """The exponent, less one for each decimal place."""
    if len(exponent) < _TOO_LONG_FOR_AN_EXPONENT:
        power = -len(decimals)
        if exponent:
            power += int(exponent)
        if abs(power) <= MAX_EXPONENT:
            return power
    raise TooLargeError(
        f"{numeral.place}: the {numeral.role} has an exponent or decimal places past {MAX_EXPONENT}, the limit. "
        "Write it as a whole number in digits."
    )


def _refuse_unstored(numerals: Iterable[Numeral]) -> None:
    """Refuse a formula for which the workbook stores no value."""
    places = [numeral.place for numeral in numerals if isinstance(numeral.text, Unstored)]
    if places:
        raise InstanceError(
            f"{listed(places)}: the workbook stores no value for such a formula. Open it in a spreadsheet and save it."
        )


def _note_scientific_format(numerals: Iterable[Numeral], notes: list[str]) -> None:
    for numeral in numerals:
        if _may_be_shortened(numeral.text):
            doubt = numeral.described("is in scientific format")
            notes.append(f"{doubt}. Check that such numbers show all their digits.")
            return


def _may_be_shortened(text: str) -> bool:
    """Spreadsheets write E+ when they drop digits. Other programs write e+ always, and keep 16 digits at most."""
    if "E+" in text:
        return True
    if "e+" not in text or len(text) >= _TOO_LONG_FOR_A_FLOAT:
        return False
    match = _SMALL_E_ENDING.search(text.strip())
    if not match or not match["decimals"]:
        return False
    trusted_decimals = min(len(match["decimals"]), FLOAT_DIGITS)
    return int(match["exponent"]) > trusted_decimals


def _check_units(numerals: Iterable[Numeral], notes: list[str]) -> None:
    """The profits may have one unit, and the weights and the capacity another."""
    units: dict[str, str] = {}
    for numeral in numerals:
        match = _UNIT.search(numeral.text.translate(_TO_PLAIN_SIGNS).strip())
        if not match:
            continue
        if not units:
            notes.append(f"{numeral.described('has a unit')}. Units were ignored, so check that they agree.")
        unit = match[0].strip().lower().removesuffix("s")
        quantity = "profit" if numeral.role == "profit" else "weight"
        first_unit = units.setdefault(quantity, unit)
        if unit != first_unit:
            raise numeral.refused("is in another unit than the numbers before it. Use one unit.")
