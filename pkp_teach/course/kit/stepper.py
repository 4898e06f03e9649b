"""A control that moves through a trace: forward, back, to any step, or by itself."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import ipywidgets as ui

from ...model.trace import Step
from .controls import LABEL, Control, Values, button, row

Trace = Sequence[Step]


class Moment(NamedTuple):
    trace: Trace
    position: int


class Stepper(Control):
    """`run` makes the trace from the earlier controls' values, and `start` picks the first step shown."""

    kind = "stepper"

    def __init__(self, run: Callable[..., Trace], start: Callable[[Trace], int], by_item: bool = False) -> None:
        super().__init__("Step")
        self._run, self._start, self._by_item = run, start, by_item
        self._arguments: dict[str, Any] | None = None
        self.value = Moment((), 0)
        self.slider = ui.IntSlider(1, min=1, description="Step", style=LABEL, layout={"width": "300px"})
        self.play = ui.Play(1, min=1, interval=900, show_repeat=False)
        ui.jslink((self.play, "value"), (self.slider, "value"))
        buttons = [
            button("Start", lambda: self.select(0)),
            button("◂ Back", lambda: self.select(self.value.position - 1)),
            button("Next ▸", lambda: self.select(self.value.position + 1)),
            button("End", lambda: self.select(len(self.value.trace))),
        ]
        if by_item:
            buttons.insert(1, button("◂◂ Item", lambda: self._jump(-1), "Back to the end of the previous row"))
            buttons.insert(4, button("Item ▸▸", lambda: self._jump(+1), "On to the end of this row"))
        self.widget = row(*buttons, self.play, self.slider)
        self.watch(self.slider, lambda number: self.accept(Moment(self.value.trace, number - 1)))

    def settle(self, earlier: Values) -> None:
        if earlier == self._arguments:
            return
        (old, position), trace = self.value, self._run(**earlier)
        self._arguments = dict(earlier)
        if not old:
            position = self._start(trace)
        elif position == len(old) - 1 or position >= len(trace):
            position = len(trace) - 1
        self.value = Moment(trace, position)
        with self.quietly():
            self.slider.max = self.play.max = len(trace)
            self.slider.value = self.play.value = position + 1

    def landmarks(self) -> Sequence[int]:
        """The ends of the rows, and the steps of the traceback."""
        steps = enumerate(self.value.trace if self._by_item else ())
        return [k for k, step in steps if "row" in step.state or "chosen" in step.state]

    def _jump(self, direction: int) -> None:
        trace, position = self.value
        ahead = (k for k in self.landmarks()[::direction] if (k - position) * direction > 0)
        self.select(next(ahead, len(trace) if direction > 0 else 0))

    def setting(self) -> str:
        return f"{self.value.position + 1} of {len(self.value.trace)}"

    def stops(self) -> Sequence[str]:
        return [f"{k} of {len(self.value.trace)}" for k in range(1, len(self.value.trace) + 1)]

    def select(self, index: int) -> None:
        self.slider.value = index + 1  # The slider keeps this within its range.
