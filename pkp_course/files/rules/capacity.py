"""The single numbers of a file: the capacity, and the count of the items."""

import re

from pkp_course.files.draft import Draft
from pkp_course.files.labels import CAPACITY_ROLES, kind_of
from pkp_course.files.numerals import Number, Numeral, rough_value, small_integer
from pkp_course.files.wording import counted, listed, option
from pkp_teach.model.digits import approximate

# As in "weight (kg)" or "weight_kg".
_UNIT_IN_A_LABEL = re.compile(r"[(\[_](kg|g|lb|oz|t)s?\b", re.IGNORECASE)


def take_capacities(draft: Draft, n: int, is_given: bool) -> list[Numeral]:
    """Take the count and the capacity out of the draft, and return each statement of the capacity.

    If the user has given a capacity, it overrules them all, and none is returned.
    """
    for count in _take(draft, "count"):
        if small_integer(count.text) != n:
            draft.notes.append(f"{count.described('disagrees')} with the {counted(n, 'item')} that were read.")

    _add_cells_of_capacity_columns(draft)
    stated = _take_unlabelled(draft, n, is_given)
    if not stated:
        stated = _take(draft, "capacity")
    if not stated:
        stated = _take(draft, "limit")
    _drop_repeats(draft, stated)

    if is_given:
        return []
    return [single._replace(role="capacity") for single in stated]


def _take(draft: Draft, role: str) -> list[Numeral]:
    """Remove the single numbers that have this role, and return them."""
    taken = draft.singles_with(role)
    draft.singles = [single for single in draft.singles if single.role != role]
    return taken


def _add_cells_of_capacity_columns(draft: Draft) -> None:
    """Each filled cell of such a column states the capacity."""
    for column in draft.columns:
        if column.role != "capacity":
            continue
        role = "limit" if kind_of(column.label) in ("c", "limit") else "capacity"
        for numeral in column.numerals():
            if numeral.text.strip():
                draft.singles.append(numeral._replace(role=role))


def _take_unlabelled(draft: Draft, n: int, is_given: bool) -> list[Numeral]:
    """Of the numbers with no label, one that agrees with the items is their count. The next is the capacity."""
    has_count = _drop_unlabelled_count(draft, n)
    unlabelled = draft.singles_with("unlabelled")
    if not unlabelled:
        return []

    has_labelled_capacity = bool(draft.singles_with(*CAPACITY_ROLES))
    if has_count:
        is_capacity = not has_labelled_capacity or not draft.is_table
    else:
        is_capacity = len(unlabelled) == 1 and not has_labelled_capacity and not is_given
    if not is_capacity:
        return []

    capacity = unlabelled[0]
    draft.singles.remove(capacity)
    is_certain = has_count and len(unlabelled) == 1
    if not is_certain and not is_given:
        guess = capacity._replace(role="number").described("was taken for the capacity")
        draft.notes.append(f"{guess}. If it is something else, give the capacity, as in {option('capacity', 9)}.")
    return [capacity]


def _drop_unlabelled_count(draft: Draft, n: int) -> bool:
    """Remove the first number with no label that equals n. Was there one?"""
    for position, single in enumerate(draft.singles):
        if single.role == "unlabelled" and small_integer(single.text) == n:
            del draft.singles[position]
            return True
    return False


def _drop_repeats(draft: Draft, stated: list[Numeral]) -> None:
    """A number that only says the same capacity again needs no report."""
    values = {rough_value(single.text) for single in stated}
    values.discard(None)

    def is_repeat(single: Numeral) -> bool:
        return single.role in CAPACITY_ROLES and rough_value(single.text) in values

    draft.singles = [single for single in draft.singles if not is_repeat(single)]


def note_mixed_units(draft: Draft) -> None:
    """Warn if the labels of the weights and the capacity name different units."""
    labels = list(draft.captions)
    labels += [column.label for column in draft.columns if column.role in ("weight", "capacity")]
    units: set[str] = set()
    for label in labels:
        units.update(unit.lower() for unit in _UNIT_IN_A_LABEL.findall(label))
    if len(units) > 1:
        names = listed(sorted(units))
        draft.notes.append(f"The labels name the units {names}, but nothing was converted. Check the capacity.")


def agreed_capacity(stated: list[Numeral], values: list[Number]) -> Number:
    """The one value that all statements of the capacity have. Any other case is refused."""
    capacity = values[0]
    if capacity < 0:
        raise stated[0].refused("is negative, so not even the empty set fits. Give 0 or more.")
    for numeral, value in zip(stated, values, strict=True):
        if value != capacity:
            raise numeral.refused(
                f"disagrees with {approximate(capacity, 24)} ({stated[0].place}). "
                f"Give the one that you mean, as in {option('capacity', 9)}."
            )
    return capacity
