"""The package's own format. Files of every earlier version must stay readable."""

import json
import re
from itertools import accumulate
from typing import Any

from ..model.checks import quoted
from ..model.digits import to_text
from ..model.errors import InstanceError, TooLargeError
from ..model.instance import Instance
from ..model.limits import MAX_JSON_DEPTH
from .draft import Draft, check_item_count
from .numerals import Numeral, Stored

VERSION = 1
_STRING = re.compile(r'"(?:[^"\\]++|\\.)*+"?', re.DOTALL)
_KEYS = ("version", "profits", "weights", "capacity", "names")
_EXAMPLE = '{"profits": [2, -3], "weights": [1, 4], "capacity": 5}'


class _Pairs(list[tuple[str, Any]]):
    """An object's entries in order, so that a repeated key is seen."""


def _parsed(text: str) -> Any:
    bare = _STRING.sub("", text)
    check_item_count(max((flat.count(",") for flat in re.findall(r"\[[^\[\]{}]{999,}", bare)), default=0))
    brackets = re.sub(r"[^\[\]{}]+", "", bare)
    if any(depth > MAX_JSON_DEPTH for depth in accumulate(1 if mark in "[{" else -1 for mark in brackets)):
        raise TooLargeError(f"The JSON is nested more than {MAX_JSON_DEPTH} deep, the limit. It should be {_EXAMPLE}.")
    # A word processor's minus and space are not JSON, but outside strings they can mean nothing else.
    if "−" in text or "–" in text or "\u00a0" in text:
        text = re.sub(
            f"{_STRING.pattern}|[−–\u00a0]", lambda m: {"−": "-", "–": "-", "\u00a0": " "}.get(m[0], m[0]), text
        )
    try:
        return json.loads(text, parse_int=Stored, parse_float=Stored, parse_constant=str, object_pairs_hook=_Pairs)
    except json.JSONDecodeError as error:
        line = len(re.findall(r"\r\n?|\n", text[: error.pos])) + 1
        raise InstanceError(f"Line {line} is not valid JSON: {error.msg}. It should look like {_EXAMPLE}.") from None


def _numeral(value: Any, place: str, role: str) -> Numeral:
    if value is not None and not isinstance(value, str):
        found = "a list or an object" if isinstance(value, list) else json.dumps(value)
        raise InstanceError(f"{place}: the {role} is {found}, not a number. Write an integer.")
    return Numeral(value or "", place, role)


def read_json(text: str) -> Draft:
    document, entries = _parsed(text), {}
    if not isinstance(document, _Pairs):
        raise InstanceError(f"The JSON is not an object. It should look like {_EXAMPLE}.")
    for written, value in document:
        if (key := written.strip().casefold()) in entries:
            raise InstanceError(f"The key “{key}” is there twice. Keep one.")
        if key in _KEYS:
            entries[key] = value
    if (version := entries.get("version", "1")) not in ("1", "1.0"):
        raise InstanceError(f"The file has format version {quoted(version)}; this release reads {VERSION}. Update it.")
    for key in ("profits", "weights", *["names"] * (entries.get("names") is not None)):
        if type(entries.get(key)) is not list:
            raise InstanceError(f"The key “{key}” is missing or is not a list. The file should look like {_EXAMPLE}.")
        check_item_count(len(entries[key]))
        if len(entries[key]) != len(entries["profits"]):
            raise InstanceError(
                f"There are {len(entries['profits'])} profits but {len(entries[key])} {key}. Give one per item."
            )
    profits, weights = (
        [_numeral(value, f"Item {j}", role) for j, value in enumerate(entries[role + "s"], 1)]
        for role in ("profit", "weight")
    )
    names = entries.get("names") and ["" if name is None else name for name in entries["names"]]
    stated = [entries["capacity"]] if "capacity" in entries else []
    return Draft(
        profits, weights, lambda: [_numeral(x, "The key “capacity”", "capacity") for x in stated], names or None, ""
    )


def json_text(value: object) -> str:
    """Like json.dumps, but with integers of any length."""
    if isinstance(value, dict):
        return "{\n" + ",\n".join(f"  {json.dumps(key)}: {json_text(x)}" for key, x in value.items()) + "\n}"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(json_text, value)) + "]"
    return to_text(value) if type(value) is int else json.dumps(value)


def write_json(instance: Instance) -> bytes:
    document = {"format": "pkp-teach", "version": VERSION, "profits": instance.profits, "weights": instance.weights}
    names = {} if instance.names is None else {"names": instance.names}
    return (json_text(document | {"capacity": instance.capacity} | names) + "\n").encode()
