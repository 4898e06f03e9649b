"""A record: what one file of progress holds. Also how records add up, and how they are written as JSON.

docs/progress.md describes the format. Every later release must be able to read it.
"""

import json
import re
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from pkp_teach.model.digits import from_text, to_text
from pkp_teach.model.limits import MAX_DIGITS, MAX_FILE_BYTES

_FORMAT = "pkp-teach progress"
_VERSION = 1

# JupyterLite, like most parsers of JSON, reads every number as a float, which has 53 exact bits.
# So a longer integer is written as text: {"$integer": "12345678901234567890"}.
_EXACT_BITS = 53
_LONG_INTEGER = "$integer"
_DIGITS = re.compile(rf"-?[0-9]{{1,{MAX_DIGITS}}}")


class UnreadableError(ValueError):
    """A file cannot be used.

    The message follows the file's name in a sentence, as in "is damaged".
    """


class Result(NamedTuple):
    """Whether an exercise was ever passed, and the names of all the mistakes made on the way."""

    passed: bool
    misconceptions: frozenset[str]


class Kept(NamedTuple):
    """A value that a panel keeps. Its `revision` goes up by one with each change."""

    revision: int
    value: Any


@dataclass(frozen=True)
class Record:
    """The results by the name of the exercise, and the kept values by their key."""

    exercises: dict[str, Result] = field(default_factory=dict)
    kept: dict[str, Kept] = field(default_factory=dict)

    def add(self, other: "Record") -> None:
        """Take in another record.

        Passes and misconceptions pile up. Of two values under one key, the higher revision wins,
        so no clock has to be trusted.
        """
        for name, new in other.exercises.items():
            old = self.exercises.get(name, Result(False, frozenset()))
            passed = old.passed or new.passed
            self.exercises[name] = Result(passed, old.misconceptions | new.misconceptions)
        for key, entry in other.kept.items():
            if key not in self.kept or entry.revision >= self.kept[key].revision:
                self.kept[key] = entry

    def is_empty(self) -> bool:
        return not self.exercises and not self.kept

    def passed(self, exercise: str) -> bool | None:
        """Whether the exercise was ever passed. None if it was never tried."""
        if exercise not in self.exercises:
            return None
        return self.exercises[exercise].passed

    def value(self, key: str) -> Any:
        """The value kept under this key, or None."""
        if key not in self.kept:
            return None
        return self.kept[key].value


def encode(record: Record) -> bytes:
    """The contents of the record's file.

    Raises ValueError or TypeError if `decode` could not read them.
    """
    exercises = {
        name: {"passed": result.passed, "misconceptions": sorted(result.misconceptions)}
        for name, result in record.exercises.items()
    }
    kept = {
        key: {"revision": entry.revision, "value": _wrap_long_integers(entry.value)}
        for key, entry in record.kept.items()
    }
    document = {"format": _FORMAT, "version": _VERSION, "exercises": exercises, "kept": kept}
    data = (json.dumps(document) + "\n").encode()
    if len(data) > MAX_FILE_BYTES:
        raise ValueError(f"it would take more than {MAX_FILE_BYTES:,} bytes")
    return data


def _wrap_long_integers(value: Any) -> Any:
    """A copy of the value in which each long integer, at any depth, is written as text."""
    if isinstance(value, dict):
        return {key: _wrap_long_integers(part) for key, part in value.items()}
    if isinstance(value, list | tuple):
        return [_wrap_long_integers(part) for part in value]
    if isinstance(value, int) and value.bit_length() > _EXACT_BITS:
        text = to_text(value)
        if len(text.lstrip("-")) > MAX_DIGITS:
            raise ValueError(f"a number has more than {MAX_DIGITS} digits")
        return {_LONG_INTEGER: text}
    return value


def _unwrap_long_integer(json_object: dict[str, Any]) -> Any:
    """The integer that this JSON object stands for. Any other object stays as it is."""
    text = json_object.get(_LONG_INTEGER)
    if len(json_object) == 1 and isinstance(text, str) and _DIGITS.fullmatch(text):
        return from_text(text)
    return json_object


def decode(data: bytes) -> Record:
    """The record in the contents of a file. Raises UnreadableError if there is none."""
    try:
        document = json.loads(data, object_hook=_unwrap_long_integer)
    except (ValueError, RecursionError):
        raise UnreadableError("is damaged") from None
    if not isinstance(document, dict) or document.get("format") != _FORMAT:
        raise UnreadableError("is damaged")
    match document:
        case {"version": int(version)} if version > _VERSION:
            raise UnreadableError("is from a newer pkp-teach")
        case {"version": 1, "exercises": dict(exercises), "kept": dict(kept)}:
            return Record(
                exercises={name: _decode_result(entry) for name, entry in exercises.items()},
                kept={key: _decode_kept(entry) for key, entry in kept.items()},
            )
    raise UnreadableError("is damaged")


def _decode_result(entry: object) -> Result:
    """The result of one exercise, from its entry in a progress file."""
    match entry:
        case {"passed": bool(passed), "misconceptions": list(names)}:
            if all(isinstance(name, str) for name in names):
                return Result(passed, frozenset(names))
    raise UnreadableError("is damaged")


def _decode_kept(entry: object) -> Kept:
    """A piece of saved work with its revision, from its entry in a progress file."""
    match entry:
        case {"revision": int(revision), "value": value}:
            if 0 < revision < 2**_EXACT_BITS:
                return Kept(revision, value)
    raise UnreadableError("is damaged")
