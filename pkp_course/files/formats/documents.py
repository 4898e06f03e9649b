"""Trees of lists and objects, as JSON and assignments give them, to drafts."""

import re
from collections.abc import Sequence
from functools import partial
from typing import Any

from pkp_course.files.draft import Column, Draft, Parts, check_cell_count, check_item_count
from pkp_course.files.labels import ITEM_KINDS, kind_of, profit_and_weight, role_of_number
from pkp_course.files.numerals import Numeral, holds_a_number
from pkp_teach.model.checks import quoted
from pkp_teach.model.errors import InstanceError


class Pairs(list[tuple[str, Any]]):
    """An object's entries in order, so that a repeated key is seen."""


def text_of(value: Any) -> str:
    if isinstance(value, list):
        return "[" + ", ".join(text_of(x[1] if isinstance(value, Pairs) else x) for x in value) + "]"
    return value if isinstance(value, str) else "" if value is None else str(value).lower()


def parts_of(tree: Any) -> Parts:
    """The instances among the entries, or among those of one entry. What stands outside them holds for all."""
    entries = _entries(tree)
    for outer, inner in [(entries, entries), *((entries, _entries(value)) for _, value in entries[:99])]:
        found = [(key, value) for key, value in inner if _is_instance(value)]
        if len(found) > 1 and not profit_and_weight(key for key, _ in entries):
            inside = {id(value) for _, value in found}
            shared = [(key, value) for key, value in inner if id(value) not in inside]
            if outer is not inner:
                shared += [(key, value) for key, value in outer if not _holds(value, inside)]
            return [(key or _name(value), partial(_shared_draft, shared, value)) for key, value in found]
    return [("", partial(draft_of, tree))]


def _entries(value: Any) -> list[tuple[str, Any]]:
    return value if isinstance(value, Pairs) else [("", x) for x in value] if isinstance(value, list) else []


def _holds(value: Any, inside: set[int]) -> bool:
    return any(id(x) in inside for _, x in _entries(value))


def _is_instance(value: Any) -> bool:
    if not isinstance(value, Pairs) or not any(isinstance(x, list) for _, x in value):
        return False
    return profit_and_weight(column.label for column in draft_of(value).columns) is not None


def _name(instance: Pairs) -> str:
    return next((text_of(value) for key, value in instance if kind_of(key) in ("name", "id")), "")


def _shared_draft(shared: list[tuple[str, Any]], instance: Pairs) -> Draft:
    return draft_of(Pairs([*instance, *shared]))


def draft_of(tree: Any) -> Draft:
    draft = Draft()
    add(draft, "", tree)
    return draft


def add(draft: Draft, key: str, value: Any) -> None:
    """Put one entry into the draft, as columns or as a single number."""
    role = role_of_number(key)
    while type(value) is list and len(value) == 1 and _is_wrapper(key, value[0]):
        value = value[0]
    if isinstance(value, Pairs):
        _add_object(draft, key, value)
    elif isinstance(value, list):
        _add_list(draft, key, value)
    elif kind_of(key) in ITEM_KINDS and not role and re.search(r"\d[\s,;]+[-\d]", text_of(value)):
        draft.columns.append(_column(key, [value]))  # A list in a string, or one long number.
    elif role == "capacity" or (holds_a_number(text_of(value)) and kind_of(key) not in ("id", "name")):
        draft.singles.append(Numeral(text_of(value), f"The key {quoted(key, 30)}", role))
        draft.captions.append(key)


def _is_wrapper(key: str, only: Any) -> bool:
    """Multidimensional solvers write one row of weights as [[4, 3]], and one capacity as [9]."""
    if kind_of(key) in ITEM_KINDS:
        return type(only) is list
    return role_of_number(key) in ("capacity", "limit") and not isinstance(only, list)


def _column(label: str, values: list[Any]) -> Column:
    return Column(label, list(map(text_of, values)), lambda j: f"Item {j + 1}")


def _add_list(draft: Draft, key: str, values: list[Any]) -> None:
    check_item_count(len(values))
    if not values or kind_of(key) in ITEM_KINDS or not all(isinstance(value, list) for value in values):
        draft.columns.append(_column(key, values))
    elif len(values) == 1 and _is_instance(values[0]):
        add(draft, key, values[0])
    else:
        _add_items(draft, values)


def _add_items(draft: Draft, items: list[Any]) -> None:
    """Each item is an object, or a list whose entries have no labels."""
    records: list[dict[Any, Any]] = [
        {key.strip().casefold(): x for key, x in item} if isinstance(item, Pairs) else dict(enumerate(item))
        for item in items
    ]
    for j, (item, record) in enumerate(zip(items, records, strict=True), 1):
        if len(record) < len(item):
            raise InstanceError(f"Item {j} has the same key twice. Keep one.")
    keys = dict.fromkeys(key for record in records for key in record)
    check_cell_count(len(keys) * len(records))
    draft.is_table = True
    draft.columns += [_column(key if isinstance(key, str) else "", [x.get(key) for x in records]) for key in keys]


def _add_object(draft: Draft, key: str, entries: Pairs) -> None:
    """An object may hold the items by their names, or one number for each name. Any other is only a wrapper."""
    names, values = [name for name, _ in entries], [value for _, value in entries]
    has_labels = profit_and_weight(names[:99]) is not None
    are_objects = all(
        isinstance(x, Pairs) and profit_and_weight(k for k, _ in x) and not _is_instance(x) for x in values
    )
    are_lists = kind_of(key) == "item" and not has_labels and all(type(x) is list for x in values)
    if entries and (are_objects or are_lists):
        draft.columns.append(_column("item", names))
        _add_items(draft, values)
    elif entries and kind_of(key) in (*ITEM_KINDS, "name") and not any(isinstance(x, list) for x in values):
        add_by_name(draft, key, names, values)
    else:
        for name, value in entries:
            add(draft, name, value)


def add_by_name(draft: Draft, key: str, names: Sequence[str], values: Sequence[Any]) -> None:
    """One value for each name. The first such column sets the order of the items."""
    if not any(column.label == "item" for column in draft.columns):
        draft.columns.append(_column("item", list(names)))
    order = next(column.cells for column in draft.columns if column.label == "item")
    by_name = dict(zip(names, values, strict=True))
    if sorted(names) != sorted(order) or len(by_name) < len(names):
        raise InstanceError(f"The keys of {quoted(key)} are not those of the other items, once each.")
    draft.columns.append(_column(key, [by_name[name] for name in order]))
