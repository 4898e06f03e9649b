"""What the user says about a file, which wins over anything that the parser would guess."""

import re
from collections.abc import Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from pkp_course.files.labels import CHOICES, best_positions, kind_of
from pkp_course.files.numerals import Number, Numeral, Stored, read_numerals
from pkp_course.files.wording import briefly, listed, option
from pkp_teach.model.checks import ordered_values, quoted, whole_number
from pkp_teach.model.errors import InstanceError

Capacity = int | float | Fraction | Decimal | str | None
Columns = str | Iterable[str] | None
Pick = int | str | None

_BETWEEN_WORDS = re.compile(r"\s*[,;]\s*|\s+")


class Options(NamedTuple):
    """The arguments of `read_instance`, once checked. `columns` holds a role for each column, or nothing."""

    capacity: Number | None
    columns: list[str]
    sheet: Pick
    instance: Pick
    decimal: str


def checked(
    capacity: Capacity = None,
    columns: Columns = None,
    sheet: Pick = None,
    instance: Pick = None,
    decimal: str | None = None,
) -> Options:
    """The options as the user gave them, in the form that the parser needs. Bad ones are refused."""
    if decimal is None:
        decimal = ""
    elif decimal not in (".", ","):
        raise InstanceError(f"The decimal mark is {quoted(decimal)}. Give '.' or ','.")
    return Options(_capacity(capacity, decimal), _roles(columns), sheet, instance, decimal)


def _capacity(capacity: Capacity, decimal: str) -> Number | None:
    """The option `capacity` as an exact number, or None."""
    if capacity is None or isinstance(capacity, Fraction):
        return capacity
    if isinstance(capacity, float | Decimal) and not float(capacity).is_integer():
        capacity = Stored(capacity)  # As text, 0.3 is exactly 3/10.
    if isinstance(capacity, str):
        numeral = Numeral(capacity, "As given", "capacity")
        [value] = read_numerals([numeral], decimal, usual_point="", notes=[])
        return value
    return whole_number(capacity, "The capacity")


def _roles(columns: Columns) -> list[str]:
    """The role that each of the user's words stands for. A word that means nothing skips its column."""
    if columns is None:
        return []
    words = columns
    if isinstance(columns, str):
        words = _BETWEEN_WORDS.split(columns.strip())
    kinds = [kind_of(str(word)) for word in ordered_values(words, "columns")]
    # "cost" could be the profit or the weight, so it names neither.
    kinds = ["" if kind == "cost" else kind for kind in kinds]

    roles = ["id" if kind == "id" else "-" for kind in kinds]
    for role in CHOICES:
        positions = best_positions(role, kinds)
        if len(positions) == 1:
            roles[positions[0]] = role
        elif positions or role in ("profit", "weight"):
            raise InstanceError(
                f"The columns {quoted(columns)} must name the {role} once. Give a word for each column, or “-” to "
                f"skip one, as in {option('columns', 'id,weight,profit')}."
            )
    return roles


def position_of(pick: Pick, names: Sequence[str], what: str) -> int:
    """The position of a sheet or an instance, given by its name or by its number from 1."""
    if isinstance(pick, int):
        wanted = quoted(pick)
    else:
        wanted = str(pick).strip().casefold()
        plain_names = [name.strip().casefold() for name in names]
        if wanted in plain_names:
            return plain_names.index(wanted)

    numbers = [str(number) for number in range(1, len(names) + 1)]
    if wanted in numbers:
        return numbers.index(wanted)

    advice = f"Give a number from 1 to {len(names)}"
    if any(names):
        advice += ", or a name: " + listed([briefly(name) for name in names])
    raise InstanceError(f"The file has no {what} {quoted(pick)}. {advice}.")
