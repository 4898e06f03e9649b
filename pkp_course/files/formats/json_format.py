"""JSON: the package's own format, whose every version must stay readable, and other people's."""

import json
import re
from itertools import accumulate
from typing import Any

from pkp_course.files.draft import Column, Draft, Parts, check_cell_count, check_item_count
from pkp_course.files.formats.assignments import read_assignments
from pkp_course.files.formats.documents import Pairs, add, parts_of, text_of
from pkp_course.files.numerals import Numeral, Stored, holds_a_number
from pkp_teach.model.checks import quoted
from pkp_teach.model.digits import to_text
from pkp_teach.model.errors import InstanceError, TooLargeError
from pkp_teach.model.instance import Instance
from pkp_teach.model.limits import MAX_JSON_DEPTH

VERSION = 1
_STRING = re.compile(r'"(?:[^"\\]++|\\.)*+"?', re.DOTALL)
_START = re.compile(r"""\s*+(?://.*\s*+)?(\{\s*+(["'“}/]|\w+\s*:|$)|\[\s*+[-\d\[\]{("])""")
_KEYS = ("format", "version", "profits", "weights", "capacity", "names")
_EXAMPLE = '{"profits": [2, -3], "weights": [1, 4], "capacity": 5}'


def _parsed(text: str) -> Any:
    bare = _STRING.sub("", text)
    check_item_count(max((flat.count(",") for flat in re.findall(r"\[[^\[\]{}]{999,}", bare)), default=0))
    check_cell_count(bare.count(","))
    brackets = re.sub(r"[^\[\]{}]+", "", bare)
    if any(depth > MAX_JSON_DEPTH for depth in accumulate(1 if mark in "[{" else -1 for mark in brackets)):
        raise TooLargeError(f"The JSON is nested more than {MAX_JSON_DEPTH} deep, the limit. It should be {_EXAMPLE}.")
    # A word processor's minus and space are not JSON, but outside strings they can mean nothing else.
    if "−" in text or "–" in text or "\u00a0" in text:
        text = re.sub(
            f"{_STRING.pattern}|[−–\u00a0]", lambda m: {"−": "-", "–": "-", "\u00a0": " "}.get(m[0], m[0]), text
        )
    try:
        return json.loads(text, parse_int=Stored, parse_float=Stored, parse_constant=str, object_pairs_hook=Pairs)
    except json.JSONDecodeError as error:
        line = len(re.findall(r"\r\n?|\n", text[: error.pos])) + 1
        raise InstanceError(f"Line {line} is not valid JSON: {error.msg}. It should look like {_EXAMPLE}.") from None


def read_json(text: str) -> Parts:
    if not _START.match(text):
        return []
    # Python writes its dictionaries and lists much like JSON, but with other quotes and brackets.
    if re.match(r"""[\s\[]*+(\{\s*+['\w]|\()""", text) and (parts := read_assignments("given = " + text.lstrip())):
        return parts
    tree = _parsed(text)
    entries = {key.strip().casefold(): value for key, value in tree} if isinstance(tree, Pairs) else {}
    if entries.get("format") == "pkp-teach" or all(type(entries.get(key)) is list for key in ("profits", "weights")):
        return [("", lambda: _own_format(tree))]
    return parts_of(tree)


def _own_format(document: Pairs) -> Draft:
    """Its keys mean what they always have. Whatever else is there cannot stand in for them."""
    draft, entries = Draft(), {}
    for written, value in document:
        if (key := written.strip().casefold()) in entries:
            raise InstanceError(f"The key “{key}” is there twice. Keep one.")
        if key in _KEYS:
            entries[key] = value
        elif not isinstance(value, list) or key == "capacities":
            add(draft, written, value)
        elif holds_a_number(text_of(value)):
            draft.singles.append(Numeral(text_of(value), f"The key {quoted(written, 30)}", ""))
    if (version := entries.get("version", "1")) not in ("1", "1.0"):
        raise InstanceError(f"The file has format version {quoted(version)}; this release reads {VERSION}. Update it.")
    for key in ("profits", "weights", *["names"] * (entries.get("names") is not None)):
        if type(entries.get(key)) is not list:
            raise InstanceError(f"The key “{key}” is missing or is not a list. The file should look like {_EXAMPLE}.")
    lists = {
        key: value for key, value in entries.items() if key in ("profits", "weights", "names") and value is not None
    }
    draft.columns += [Column(key, list(map(text_of, x)), lambda j: f"Item {j + 1}") for key, x in lists.items()]
    if "capacity" in entries:
        draft.singles = [x._replace(role="limit") if x.role == "capacity" else x for x in draft.singles]
        add(draft, "capacity", entries["capacity"])
    return draft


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
