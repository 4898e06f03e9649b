"""One file of progress, and how several add up. docs/progress.md describes the format, which is kept for good."""

import json
import re
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from pkp_teach.model.digits import from_text, to_text
from pkp_teach.model.limits import MAX_DIGITS, MAX_FILE_BYTES

_FORMAT, _VERSION = "pkp-teach progress", 1
_LONG = "$integer"  # JupyterLite, like most readers of JSON, would round a long number.
_EXACT_BITS = 53


class UnreadableError(ValueError):
    """The message says what is the matter with the file, as in "is damaged"."""


class Result(NamedTuple):
    passed: bool
    misconceptions: frozenset[str]


class Kept(NamedTuple):
    revision: int
    value: Any


@dataclass(frozen=True)
class Record:
    exercises: dict[str, Result] = field(default_factory=dict)
    kept: dict[str, Kept] = field(default_factory=dict)

    def add(self, other: "Record") -> None:
        """Passes and misconceptions pile up. Of two values the higher revision holds, so no clock is trusted."""
        for name, new in other.exercises.items():
            old = self.exercises.get(name, new)
            self.exercises[name] = Result(old.passed or new.passed, old.misconceptions | new.misconceptions)
        for key, entry in other.kept.items():
            if entry.revision >= self.kept.get(key, entry).revision:
                self.kept[key] = entry

    def passed(self, exercise: str) -> bool | None:
        """None if it was never tried."""
        return self.exercises[exercise].passed if exercise in self.exercises else None

    def value(self, key: str) -> Any:
        return self.kept[key].value if key in self.kept else None


def encode(record: Record) -> bytes:
    """Raises ValueError or TypeError rather than give what `decode` would refuse."""
    exercises = {
        name: {"passed": passed, "misconceptions": sorted(misconceptions)}
        for name, (passed, misconceptions) in record.exercises.items()
    }
    kept = {key: {"revision": revision, "value": _spelled(value)} for key, (revision, value) in record.kept.items()}
    document = {"format": _FORMAT, "version": _VERSION, "exercises": exercises, "kept": kept}
    data = (json.dumps(document) + "\n").encode()
    if len(data) > MAX_FILE_BYTES:
        raise ValueError(f"it would take more than {MAX_FILE_BYTES:,} bytes")
    return data


def _spelled(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _spelled(x) for key, x in value.items()}
    if isinstance(value, list | tuple):
        return [_spelled(x) for x in value]
    if isinstance(value, int) and value.bit_length() > _EXACT_BITS:
        text = to_text(value)
        if len(text.lstrip("-")) > MAX_DIGITS:
            raise ValueError(f"a number has more than {MAX_DIGITS} digits")
        return {_LONG: text}
    return value


def _unspelled(pairs: dict[str, Any]) -> Any:
    text = pairs.get(_LONG)
    is_long = len(pairs) == 1 and isinstance(text, str) and re.fullmatch(rf"-?[0-9]{{1,{MAX_DIGITS}}}", text)
    return from_text(pairs[_LONG]) if is_long else pairs


def decode(data: bytes) -> Record:
    try:
        document = json.loads(data, object_hook=_unspelled)
    except (ValueError, RecursionError):
        document = None
    match document:
        case {"format": name, "version": int(version)} if name == _FORMAT and version > _VERSION:
            raise UnreadableError("is from a newer pkp-teach")
        case {"format": name, "version": 1, "exercises": dict(exercises), "kept": dict(kept)} if name == _FORMAT:
            return Record({k: _result(x) for k, x in exercises.items()}, {k: _kept(x) for k, x in kept.items()})
    raise UnreadableError("is damaged")


def _result(entry: object) -> Result:
    match entry:
        case {"passed": bool(passed), "misconceptions": list(phrases)} if all(isinstance(x, str) for x in phrases):
            return Result(passed, frozenset(phrases))
    raise UnreadableError("is damaged")


def _kept(entry: object) -> Kept:
    match entry:
        case {"revision": int(revision), "value": value} if 0 < revision < 2**_EXACT_BITS:
            return Kept(revision, value)
    raise UnreadableError("is damaged")
