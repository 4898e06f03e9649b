"""The last step of every teaching algorithm."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from ..model.solution import Solution
from ..model.trace import Recorder
from .preprocessing import Preprocessed, answer


def finish(ready: Preprocessed, chosen: Iterable[int], record: Recorder, line: int, **state: Any) -> Solution:
    """Add the forced items, record the answer and return it."""
    found = set(chosen)
    solution = answer(ready, found)
    if ready.forced:
        template = "With the items that preprocessing packed, return {items:set}: value {value}, weight {weight}."
    elif set(solution.items) != found:
        template = "The empty set is worth 0, so return {items:set} instead: value {value}, weight {weight}."
    else:
        template = "Return {items:set}: value {value}, weight {weight}."
    record(line, template, items=solution.items, value=solution.value, weight=solution.weight, **state)
    return replace(solution, trace=tuple(record.steps))
