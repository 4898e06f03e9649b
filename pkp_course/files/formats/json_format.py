"""JSON: the package's own format, whose every version must stay readable, and other people's."""

import json
import re
from functools import partial
from typing import Any

from pkp_course.files.decoding import line_number_at
from pkp_course.files.draft import Draft, Part, check_cell_count, check_item_count
from pkp_course.files.formats.assignments import read_assignments
from pkp_course.files.formats.documents import Pairs, add_entry, column_of, is_plain_list, key_place, parts_of, text_of
from pkp_course.files.numerals import Numeral, Stored, holds_a_number
from pkp_teach.model.checks import quoted
from pkp_teach.model.digits import to_text
from pkp_teach.model.errors import InstanceError, TooLargeError
from pkp_teach.model.instance import Instance
from pkp_teach.model.limits import MAX_JSON_DEPTH

VERSION = 1
_OWN_KEYS = ("format", "version", "profits", "weights", "capacity", "names")
_EXAMPLE = '{"profits": [2, -3], "weights": [1, 4], "capacity": 5}'

# It takes in near misses too, so that they are refused as bad JSON, and not read as a table.
_START_OF_JSON = re.compile(
    r"""
    \s*+ (?: // .* \s*+ )?                        # perhaps a comment
    (
        \{ \s*+ ( ["'“}/] | \w+ \s* : | $ )       # an object
        | \[ \s*+ [-\d\[\]{("]                    # or a list
    )
    """,
    re.VERBOSE,
)
_START_OF_PYTHON = re.compile(
    r"""
    [\s\[]*+
    (
        \{ \s*+ ['\w]     # a key that is not in double quotes
        | \(              # or a tuple
    )
    """,
    re.VERBOSE,
)
_STRING = re.compile(r'" (?: [^"\\]++ | \\. )*+ "?', re.DOTALL | re.VERBOSE)
_LONG_FLAT_LIST = re.compile(r"\[[^\[\]{}]{999,}")
_ALL_BUT_BRACKETS = re.compile(r"[^\[\]{}]+")

# A word processor's minus and space are not JSON, but outside strings they can mean nothing else.
_PLAIN_SIGNS = {"−": "-", "–": "-", "\u00a0": " "}
_STRING_OR_FANCY_SIGN = re.compile(f"{_STRING.pattern} | [{''.join(_PLAIN_SIGNS)}]", re.VERBOSE)


def read_json(text: str) -> list[Part]:
    """The instances of a JSON text, or nothing if it does not begin like one."""
    if not _START_OF_JSON.match(text):
        return []
    # Python writes its dictionaries and lists much like JSON, but with other quotes and brackets.
    if _START_OF_PYTHON.match(text):
        parts = read_assignments("given = " + text.lstrip())
        if parts:
            return parts
    tree = _parse_tree(text)
    if _is_own_format(tree):
        return [Part("", partial(_draft_of_own_format, tree))]
    return parts_of(tree)


def _parse_tree(text: str) -> Any:
    _check_limits(text)
    if any(sign in text for sign in _PLAIN_SIGNS):
        text = _STRING_OR_FANCY_SIGN.sub(_with_plain_sign, text)
    try:
        return json.loads(text, parse_int=Stored, parse_float=Stored, parse_constant=str, object_pairs_hook=Pairs)
    except json.JSONDecodeError as error:
        line = line_number_at(text, error.pos)
        raise InstanceError(f"Line {line} is not valid JSON: {error.msg}. It should look like {_EXAMPLE}.") from None


def _with_plain_sign(match: re.Match[str]) -> str:
    """A string stays as it is."""
    return _PLAIN_SIGNS.get(match[0], match[0])


def _check_limits(text: str) -> None:
    """Refuse a text that is too large or too deep, before time and memory go into parsing it."""
    without_strings = _STRING.sub("", text)
    for flat_list in _LONG_FLAT_LIST.findall(without_strings):
        check_item_count(flat_list.count(","))
    check_cell_count(without_strings.count(","))

    depth = 0
    for bracket in _ALL_BUT_BRACKETS.sub("", without_strings):
        depth += 1 if bracket in "[{" else -1
        if depth > MAX_JSON_DEPTH:
            raise TooLargeError(
                f"The JSON is nested more than {MAX_JSON_DEPTH} deep, the limit. It should be {_EXAMPLE}."
            )


def _is_own_format(tree: Any) -> bool:
    """Whether the JSON has the form that this package writes."""
    if not isinstance(tree, Pairs):
        return False
    entries = {key.strip().casefold(): value for key, value in tree}
    if entries.get("format") == "pkp-teach":
        return True
    return is_plain_list(entries.get("profits")) and is_plain_list(entries.get("weights"))


def _draft_of_own_format(document: Pairs) -> Draft:
    """Its keys mean what they always have. Whatever else is there cannot stand in for them."""
    draft = Draft()
    own: dict[str, Any] = {}
    for written_key, value in document:
        key = written_key.strip().casefold()
        if key in own:
            raise InstanceError(f"The key “{key}” is there twice. Keep one.")
        if key in _OWN_KEYS:
            own[key] = value
        else:
            _add_foreign_entry(draft, written_key, value)
    _check_own_entries(own)

    for key, value in own.items():
        if key in ("profits", "weights", "names") and value is not None:
            draft.columns.append(column_of(key, value))
    if "capacity" in own:
        draft.singles = [_as_second_choice(single) for single in draft.singles]
        add_entry(draft, "capacity", own["capacity"])
    return draft


def _add_foreign_entry(draft: Draft, key: str, value: Any) -> None:
    """A list under another key never becomes a column. Its numbers are only reported."""
    if not isinstance(value, list) or key.strip().casefold() == "capacities":
        add_entry(draft, key, value)
    elif holds_a_number(text_of(value)):
        draft.singles.append(Numeral(text_of(value), key_place(key), ""))


def _as_second_choice(single: Numeral) -> Numeral:
    """A capacity becomes a limit, which counts only if the file has no other capacity."""
    if single.role == "capacity":
        return single._replace(role="limit")
    return single


def _check_own_entries(own: dict[str, Any]) -> None:
    """Refuse a file in this package's format that has an unknown version or lacks a list."""
    version = own.get("version", "1")
    if version not in ("1", "1.0"):
        raise InstanceError(f"The file has format version {quoted(version)}; this release reads {VERSION}. Update it.")
    must_be_lists = ["profits", "weights"]
    if own.get("names") is not None:
        must_be_lists.append("names")
    for key in must_be_lists:
        if not is_plain_list(own.get(key)):
            raise InstanceError(f"The key “{key}” is missing or is not a list. The file should look like {_EXAMPLE}.")


def json_text(value: object) -> str:
    """Like json.dumps, but with integers of any length."""
    if isinstance(value, dict):
        lines = [f"  {json.dumps(key)}: {json_text(inner)}" for key, inner in value.items()]
        return "{\n" + ",\n".join(lines) + "\n}"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(json_text, value)) + "]"
    if type(value) is int:  # True and False are instances of int too.
        return to_text(value)
    return json.dumps(value)


def write_json(instance: Instance) -> bytes:
    """An instance in the package's own JSON format."""
    document: dict[str, object] = {
        "format": "pkp-teach",
        "version": VERSION,
        "profits": instance.profits,
        "weights": instance.weights,
        "capacity": instance.capacity,
    }
    if instance.names is not None:
        document["names"] = instance.names
    return (json_text(document) + "\n").encode()
