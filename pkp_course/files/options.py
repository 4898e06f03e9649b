"""What the user says about a file, which wins over anything that the reader would guess."""

import re
from collections.abc import Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from pkp_course.files.labels import CHOICES, kind_of
from pkp_course.files.numerals import Number, Numeral, Stored, read_numerals
from pkp_course.files.wording import option, some
from pkp_teach.model.checks import ordered_values, quoted, whole_number
from pkp_teach.model.errors import InstanceError

Capacity = int | float | Fraction | Decimal | str | None
Columns = str | Iterable[str] | None
Pick = int | str | None


class Options(NamedTuple):
    """`columns` holds a role for each column, or nothing."""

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
    if decimal not in (None, ".", ","):
        raise InstanceError(f"The decimal mark is {quoted(decimal)}. Give '.' or ','.")
    return Options(_capacity(capacity, decimal or ""), _roles(columns), sheet, instance, decimal or "")


def _capacity(capacity: Capacity, decimal: str) -> Number | None:
    if capacity is None or isinstance(capacity, Fraction):
        return capacity
    if isinstance(capacity, float | Decimal) and not float(capacity).is_integer():
        capacity = Stored(capacity)
    if isinstance(capacity, str):
        return read_numerals([Numeral(capacity, "As given", "capacity")], decimal, "", [])[0]
    return whole_number(capacity, "The capacity")


def _roles(columns: Columns) -> list[str]:
    if columns is None:
        return []
    words = re.split(r"\s*[,;]\s*|\s+", columns.strip()) if isinstance(columns, str) else columns
    kinds = [kind_of(str(word)) for word in ordered_values(words, "columns")]
    roles = ["id" if kind == "id" else "-" for kind in kinds]
    for role, choices in CHOICES.items():
        kind = next((kind for kind in choices if kind in kinds and kind != "cost"), None)
        if kinds.count(kind or "none") > 1 or (kind is None and role in ("profit", "weight")):
            raise InstanceError(
                f"The columns {quoted(columns)} must name the {role} once. Give a word for each column, or “-” to "
                f"skip one, as in {option('columns', 'id,weight,profit')}."
            )
        if kind:
            roles[kinds.index(kind)] = role
    return roles


def picked(names: Sequence[str], pick: Pick, what: str) -> int:
    """The position of a sheet or an instance, given by its name or by its number from 1."""
    wanted = quoted(pick) if isinstance(pick, int) else str(pick).strip().casefold()
    by_name = [] if isinstance(pick, int) else [name.strip().casefold() for name in names]
    for known in (by_name, [str(k + 1) for k in range(len(names))]):
        if wanted in known:
            return known.index(wanted)
    raise InstanceError(
        f"The file has no {what} {quoted(pick)}. Give a number from 1 to {len(names)}"
        + (f", or a name: {some([quoted(name, 30) for name in names])}." if any(names) else ".")
    )
