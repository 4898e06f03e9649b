"""Turn a tree, as JSON and assignments give it, into drafts.

A tree is an object (`Pairs`), a plain list, or a single value. A number is still text.
"""

import re
from collections.abc import Sequence
from functools import partial
from typing import Any

from pkp_course.files.draft import Column, Draft, Part, check_cell_count, check_item_count, item_place
from pkp_course.files.labels import CAPACITY_ROLES, ITEM_KINDS, kind_of, profit_and_weight, role_of_number
from pkp_course.files.numerals import Numeral, holds_a_number
from pkp_course.files.wording import briefly
from pkp_teach.model.checks import quoted
from pkp_teach.model.errors import InstanceError

Entry = tuple[str, Any]  # A key and its value.

_TWO_NUMBERS = re.compile(r"\d[\s,;]+[-\d]")
_KEY_SEARCH = 99  # How many entries of an object are searched for labels, or for instances.


class Pairs(list[Entry]):
    """An object's entries in order, so that a repeated key is seen."""


def is_plain_list(value: Any) -> bool:
    """Is this a list, and not an object?"""
    return type(value) is list


def text_of(value: Any) -> str:
    """A value as the text of one cell. An object shows only its values."""
    if isinstance(value, str):
        return value
    if value is None:
        return ""
    if isinstance(value, list):
        texts = [text_of(inner) for _, inner in _entries(value)]
        return "[" + ", ".join(texts) + "]"
    return str(value).lower()  # JSON's true and false.


def key_place(key: str) -> str:
    """The place of a single number in a tree."""
    return f"The key {briefly(key)}"


def column_of(label: str, values: Sequence[Any]) -> Column:
    """A column that has these values as its cells."""
    return Column(label, [text_of(value) for value in values], item_place)


def parts_of(tree: Any) -> list[Part]:
    """The instances among the entries, or among those of one entry. Failing both, the tree is one instance."""
    entries = _entries(tree)
    parts = _several_instances(entries, entries)
    if parts:
        return parts
    for _, value in entries[:_KEY_SEARCH]:
        parts = _several_instances(entries, _entries(value))
        if parts:
            return parts
    return [Part("", partial(_draft_of, tree))]


def _several_instances(top: list[Entry], entries: list[Entry]) -> list[Part]:
    """The instances among `entries`, if there are several. What stands outside them holds for all."""
    instances = [(key, value) for key, value in entries if _is_instance(value)]
    if len(instances) < 2 or profit_and_weight(key for key, _ in top):
        return []
    shared = _entries_outside(instances, top, entries)
    return [Part(_name(key, instance), partial(_draft_with, instance, shared)) for key, instance in instances]


def _entries_outside(instances: list[Entry], top: list[Entry], entries: list[Entry]) -> list[Entry]:
    """What stands beside the instances, and beside the entry that holds them."""
    identities = {id(instance) for _, instance in instances}
    outside = [(key, value) for key, value in entries if id(value) not in identities]
    if entries is not top:
        outside += [(key, value) for key, value in top if not _holds_any(value, identities)]
    return outside


def _entries(value: Any) -> list[Entry]:
    """The entries of an object or a list. Those of a list have empty keys."""
    if isinstance(value, Pairs):
        return value
    if isinstance(value, list):
        return [("", inner) for inner in value]
    return []


def _holds_any(value: Any, identities: set[int]) -> bool:
    """Whether one of the entries in this value is an object with one of these ids."""
    return any(id(inner) in identities for _, inner in _entries(value))


def _is_instance(value: Any) -> bool:
    """Is this an object with a column of profits and one of weights?"""
    if not isinstance(value, Pairs):
        return False
    if not any(isinstance(inner, list) for _, inner in value):
        return False
    return profit_and_weight(_draft_of(value).labels()) is not None


def _name(key: str, instance: Pairs) -> str:
    """An instance is named by its key, or else by an entry of its own."""
    if key:
        return key
    for inner_key, value in instance:
        if kind_of(inner_key) in ("name", "id"):
            return text_of(value)
    return ""


def _draft_with(instance: Pairs, shared: list[Entry]) -> Draft:
    """The draft of one instance, together with the entries that all instances share."""
    return _draft_of(Pairs([*instance, *shared]))


def _draft_of(tree: Any) -> Draft:
    draft = Draft()
    add_entry(draft, "", tree)
    return draft


def add_entry(draft: Draft, key: str, value: Any) -> None:
    """Put one entry into the draft, as columns or as a single number."""
    while _is_wrapped(key, value):
        value = value[0]
    if isinstance(value, Pairs):
        _add_object(draft, key, value)
    elif isinstance(value, list):
        _add_list(draft, key, value)
    else:
        _add_text(draft, key, text_of(value))


def _is_wrapped(key: str, value: Any) -> bool:
    """Multidimensional solvers write one row of weights as [[4, 3]], and one capacity as [9]."""
    if not is_plain_list(value) or len(value) != 1:
        return False
    if kind_of(key) in ITEM_KINDS:
        return is_plain_list(value[0])
    return role_of_number(key) in CAPACITY_ROLES and not isinstance(value[0], list)


def _add_text(draft: Draft, key: str, text: str) -> None:
    """Add a text as a list of numbers or as a single number, if its key and content allow that."""
    kind = kind_of(key)
    role = role_of_number(key)
    if kind in ITEM_KINDS and not role and _TWO_NUMBERS.search(text):
        draft.columns.append(column_of(key, [text]))  # A list in a string, or one long number.
    elif role == "capacity" or (holds_a_number(text) and kind not in ("id", "name")):
        draft.singles.append(Numeral(text, key_place(key), role))
        draft.captions.append(key)


def _add_list(draft: Draft, key: str, values: list[Any]) -> None:
    """A list is a column, or an instance in brackets, or a list of items."""
    check_item_count(len(values))
    is_nested = bool(values) and all(isinstance(value, list) for value in values)
    if not is_nested or kind_of(key) in ITEM_KINDS:
        draft.columns.append(column_of(key, values))
    elif len(values) == 1 and _is_instance(values[0]):
        add_entry(draft, key, values[0])
    else:
        _add_items(draft, values)


def _add_items(draft: Draft, items: list[Any]) -> None:
    """Each item is an object, or a list whose entries have no labels."""
    records = []
    keys: dict[str | int, None] = {}  # A dictionary keeps them in order, once each.
    for number, item in enumerate(items, 1):
        record = _record(item)
        if len(record) < len(item):
            raise InstanceError(f"Item {number} has the same key twice. Keep one.")
        records.append(record)
        keys.update(dict.fromkeys(record))
    check_cell_count(len(keys) * len(records))

    draft.is_table = True
    for key in keys:
        label = key if isinstance(key, str) else ""
        draft.columns.append(column_of(label, [record.get(key) for record in records]))


def _record(item: list[Any]) -> dict[str | int, Any]:
    """The values of an item by their keys, or by their positions if they have none."""
    if isinstance(item, Pairs):
        return {key.strip().casefold(): value for key, value in item}
    return dict(enumerate(item))


def _add_object(draft: Draft, key: str, entries: Pairs) -> None:
    """An object may hold the items by their names, or one number for each name. Any other is only a wrapper."""
    if not entries:
        return
    names = [name for name, _ in entries]
    values = [value for _, value in entries]
    if _are_items_by_name(key, names, values):
        draft.columns.append(column_of("item", names))
        _add_items(draft, values)
    elif kind_of(key) in (*ITEM_KINDS, "name") and not any(isinstance(value, list) for value in values):
        add_by_name(draft, key, names, values)
    else:
        for name, value in entries:
            add_entry(draft, name, value)


def _are_items_by_name(key: str, names: list[str], values: list[Any]) -> bool:
    """As in {"tent": {"p": 6, "w": 4}}, or under the key "items", {"tent": [6, 4]}."""
    if all(map(_is_item_object, values)):
        return True
    if kind_of(key) != "item" or profit_and_weight(names[:_KEY_SEARCH]):
        return False
    return all(map(is_plain_list, values))


def _is_item_object(value: Any) -> bool:
    """Whether the value describes one item, with a profit and a weight."""
    if not isinstance(value, Pairs):
        return False
    return profit_and_weight(key for key, _ in value) is not None and not _is_instance(value)


def add_by_name(draft: Draft, key: str, names: Sequence[str], values: Sequence[Any]) -> None:
    """Add a column that has one value for each name. The first such column sets the order of the items."""
    if "item" not in draft.labels():
        draft.columns.append(column_of("item", names))
    item_names = next(column.cells for column in draft.columns if column.label == "item")
    by_name = dict(zip(names, values, strict=True))
    if sorted(names) != sorted(item_names) or len(by_name) < len(names):
        raise InstanceError(f"The keys of {quoted(key)} are not those of the other items, once each.")
    draft.columns.append(column_of(key, [by_name[name] for name in item_names]))
