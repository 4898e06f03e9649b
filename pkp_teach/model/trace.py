"""Steps that an algorithm records as it runs."""

import string
from collections.abc import Callable, Iterator, Mapping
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


# Told of each cell of a table: its sign, the sign it packs from, its column, the two entries read, and its value.
Watch = Callable[[int, int, int, float, float, int], None]


def unwatched(sign: int, source: int, column: int, leave: float, origin: float, value: int) -> None:
    """The `Watch` that does nothing."""


_OWN = ("sign", "source", "column", "leave", "origin", "value")
_CELL_KEYS = ("cell", "reads", "j", "before", "shift", "gain", *_OWN)


class CellState(Mapping[str, Any]):
    """The state of one cell's step. It is unpacked on demand, as most of a long trace is never looked at."""

    __slots__ = ("_own", "_row")
    _row: tuple[int, ...]
    _own: tuple[Any, ...]

    def __getitem__(self, key: str) -> Any:
        (i, j, before, shift, gain), (sign, source, column, *_) = self._row, self._own
        reads = ((i - 1, sign, column), (i - 1, source, column - shift))
        return dict(zip(_CELL_KEYS, ((i, sign, column), reads, j, before, shift, gain, *self._own), strict=True))[key]

    def __contains__(self, key: object) -> bool:
        return key in _CELL_KEYS

    def __iter__(self) -> Iterator[str]:
        return iter(_CELL_KEYS)

    def __len__(self) -> int:
        return len(_CELL_KEYS)

    def __repr__(self) -> str:
        return repr(dict(self))


class Recorder:
    """Call it to record a step. It keeps the steps only if it is `on`; the first begins with `opening`.

    The `listener` hears the state of each step either way, and may raise to stop the algorithm.
    """

    def __init__(self, on: bool = False, opening: str = "") -> None:
        self.on, self._opening = on, opening.replace("{", "{{").replace("}", "}}")
        self.steps: list[Step] = []
        self.listener: Callable[[Mapping[str, Any]], None] | None = None

    def __call__(self, line: int, template: str, **state: Any) -> None:
        if self.on:
            # A list of items may grow later. The rows of a table are handed over only when finished.
            snapshot = {key: tuple(x) if type(x) is list and key != "rows" else x for key, x in state.items()}
            self.steps.append(Step(line, template if self.steps else self._opening + template, snapshot))
            self.expect(len(self.steps))
        if self.listener:
            self.listener(state)

    def cells(self, line: int, template: str, i: int, j: int, before: int, shift: int, gain: int) -> Watch:
        """Records each cell of row i, which adds item j to the row of item `before`.

        Packing the item moves a set `shift` columns and brings `gain`.
        """
        append = self.steps.append  # The step that ends the row checks the trace's length.
        new, row = tuple.__new__, (i, j, before, shift, gain)

        def watch(*own: float) -> None:
            # This runs for every cell whenever ε moves, so it calls no constructor written in Python.
            state = CellState()
            state._row, state._own = row, own
            append(new(Step, (line, template, state)))

        return watch if self.on else unwatched

    def expect(self, steps: int) -> None:
        """Refuse at once a trace that is known to need so many steps."""
        if self.on and steps > MAX_TRACE_STEPS:
            raise TooLargeError(
                f"The trace needs at least {steps} steps, and the limit is {MAX_TRACE_STEPS}. "
                "Trace fewer items, or run without a trace."
            )
