"""Steps that an algorithm records as it runs."""

import string
from collections.abc import Mapping
from typing import Any, NamedTuple

from . import markup
from .digits import as_set, listed, pretty, subscript
from .errors import TooLargeError
from .limits import MAX_TRACE_STEPS


class _Sentence(string.Formatter):
    """Fills a template; `{x:set}`, `{x:list}`, `{x:sub}` and `{x:sign}` choose how x is written."""

    def format_field(self, value: Any, format_spec: str) -> str:
        match format_spec:
            case "set":
                return as_set(value)
            case "list":
                return listed(value) or "empty"
            case "sub":
                return subscript(value)
            case "sign":
                return "⁺" if value > 0 else "⁻"
        return value if isinstance(value, str) else pretty(value)


class Step(NamedTuple):
    """One step: its line of pseudocode (from 1), a sentence, and a snapshot of the state."""

    line: int
    template: str
    state: Mapping[str, Any]

    @property
    def text(self) -> str:
        # Written on demand: a stepper shows one of thousands of steps at a time.
        return _Sentence().vformat(self.template, (), self.state)

    def __repr__(self) -> str:
        return f"line {self.line}: {self.text}"

    def _repr_html_(self) -> str:
        return markup.frame(markup.note(repr(self)))


class Recorder:
    """Call it to record a step. It does nothing unless it is switched on."""

    def __init__(self, on: bool, cells: bool = True) -> None:
        self.on, self.cells = on, on and cells
        self.steps: list[Step] = []

    def __call__(self, line: int, template: str, **state: Any) -> None:
        if self.on:
            self.steps.append(Step(line, template, state))
            if len(self.steps) > MAX_TRACE_STEPS:
                self.expect(len(self.steps))

    def expect(self, steps: int) -> None:
        """Refuse at once a trace that is known to need so many steps."""
        if self.on and steps > MAX_TRACE_STEPS:
            raise TooLargeError(
                f"The trace needs at least {steps} steps, and the limit is {MAX_TRACE_STEPS}. "
                "Trace fewer items, or run without a trace."
            )
