"""The single numbers of a file: the capacity, and the count of the items."""

import re

from pkp_course.files.draft import Draft
from pkp_course.files.labels import kind_of
from pkp_course.files.numerals import Number, Numeral, rough_value, small_integer
from pkp_course.files.wording import counted, option, some
from pkp_teach.model.digits import approximate

_UNIT = re.compile(r"[(\[_](kg|g|lb|oz|t)s?\b", re.IGNORECASE)


def _take(draft: Draft, role: str) -> list[Numeral]:
    taken = [single for single in draft.singles if single.role == role]
    draft.singles = [single for single in draft.singles if single.role != role]
    return taken


def take_capacities(draft: Draft, n: int, is_given: bool) -> list[Numeral]:
    """Each statement of the capacity. One that is given overrules them all, and then none is returned."""
    for count in _take(draft, "count"):
        if small_integer(count.text) != n:
            draft.notes.append(f"{count.refused('disagrees')} with the {counted(n, 'item')} that were read.")
    for column in draft.columns:
        if column.role == "capacity":
            role = "limit" if kind_of(column.label) in ("c", "limit") else "capacity"
            draft.singles += [cell._replace(role=role) for cell in column.numerals() if cell.text.strip()]
    stated = _by_position(draft, n, is_given) or _take(draft, "capacity") or _take(draft, "limit")
    repeats = {rough_value(single.text) for single in stated} - {None}
    draft.singles = [
        x for x in draft.singles if x.role not in ("capacity", "limit") or rough_value(x.text) not in repeats
    ]
    return [] if is_given else [single._replace(role="capacity") for single in stated]


def _by_position(draft: Draft, n: int, is_given: bool) -> list[Numeral]:
    """Of the numbers with no label, one that agrees with the items is their count. The next is the capacity."""
    unlabelled = [single for single in draft.singles if single.role == "unlabelled"]
    count = next((single for single in unlabelled if small_integer(single.text) == n), None)
    others = [single for single in unlabelled if single is not count]
    is_labelled = any(single.role in ("capacity", "limit") for single in draft.singles)
    if count:
        taken = others[:1] if not is_labelled or not draft.is_table else []
    else:
        taken = others if len(others) == 1 and not is_labelled and not is_given else []
    if taken and not is_given and (not count or len(others) > 1):
        draft.notes.append(
            f"{taken[0]._replace(role='number').refused('was taken for the capacity')}. "
            f"If it is something else, give the capacity, as in {option('capacity', 9)}."
        )
    draft.singles = [x for x in draft.singles if x is not count and not (taken and x is taken[0])]
    return taken


def check_units(draft: Draft) -> None:
    labels = [*draft.captions, *(column.label for column in draft.columns if column.role in ("weight", "capacity"))]
    units = sorted({unit.lower() for label in labels for unit in _UNIT.findall(label)})
    if len(units) > 1:
        draft.notes.append(f"The labels name the units {some(units)}, but nothing was converted. Check the capacity.")


def agreed(stated: list[Numeral], values: list[Number]) -> Number:
    for numeral, value in zip(stated, values, strict=True):
        if value != values[0]:
            raise numeral.refused(
                f"disagrees with {approximate(values[0], 24)} ({stated[0].place}). "
                f"Give the one that you mean, as in {option('capacity', 9)}."
            )
        if value < 0:
            raise numeral.refused("is negative, so not even the empty set fits. Give 0 or more.")
    return values[0]
