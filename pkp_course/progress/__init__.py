"""What a reader has done, kept in their course folder. Unless a person is at the kernel, nothing is read or written."""

from typing import Any

from pkp_course.progress.place import students_store


def recall(key: str) -> Any:
    """The JSON value last kept under this key, by any chapter, or None."""
    store = students_store()
    return store.read().value(key) if store else None


def keep(key: str, value: Any) -> None:
    """Keep a JSON value, or with None forget it."""
    if store := students_store():
        store.keep(key, value)


def record(exercise: str, passed: bool, misconception: str | None = None) -> None:
    """Note an attempt. A pass is never taken back."""
    if store := students_store():
        store.record(exercise, passed, misconception)


def has_passed(exercise: str) -> bool:
    store = students_store()
    return store is not None and store.read().passed(exercise) is True


def problem() -> str:
    """What the reader should know about work that could not be read or saved, or ""."""
    store = students_store()
    return store.problem() if store else ""
