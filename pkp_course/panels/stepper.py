"""A control that moves through a trace: forward, back, to any step, or by itself."""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import ipywidgets as ui

from pkp_course.panels.controls import LABEL, Control, Values, button, row
from pkp_teach.model.trace import Step

Trace = Sequence[Step]
_MANY_STEPS = 150


class Moment(NamedTuple):
    trace: Trace
    position: int


class Stride(NamedTuple):
    """A longer step, to the next one that `ends` it. A long trace goes by strides until the reader asks for `fine`."""

    name: str
    fine: str
    ends: Callable[[Step], bool]


def first_step(trace: Trace) -> int:
    return 0


def last_step(trace: Trace) -> int:
    return len(trace) - 1


class Stepper(Control):
    """`run` makes the trace from the earlier controls' values.

    `start` picks the step that opens, and `still` that of the still frame, which may give more away.
    """

    kind = "stepper"

    def __init__(
        self,
        run: Callable[..., Trace],
        start: Callable[[Trace], int] = first_step,
        still: Callable[[Trace], int] = last_step,
        stride: Stride | None = None,
    ) -> None:
        super().__init__("Step")
        self._run, self._start, self._still, self._stride = run, start, still, stride
        self._arguments: dict[str, Any] | None = None
        self._ends: Sequence[int] = ()  # Where in the trace the strides end.
        self.values: Sequence[int] = ()  # Where in the trace the stops are.
        self.value = Moment((), 0)
        self.slider = ui.IntSlider(1, min=1, description="Step", style=LABEL, layout={"width": "270px"})
        self.play = ui.Play(0, max=10**9, interval=900, show_repeat=False)  # Only its ticks matter.
        before = [button("Start", lambda: self.select(0))]
        after = [button("End", lambda: self.select(len(self.values) - 1)), self.play, self.slider]
        if stride:
            self.stride = stride.name
            before.append(button(f"◂◂ {stride.name}", lambda: self._jump(-1)))
            after.insert(0, button(f"{stride.name} ▸▸", lambda: self._jump(+1)))
            self._jumps = (before[-1], after[0])
            self._fine = ui.Checkbox(False, description=stride.fine, indent=False, layout={"width": "auto"})
            self.watch(self._fine, self._stops_changed)
            after.append(self._fine)
        steps = [button("◂ Back", lambda: self.advance(-1)), button("Next ▸", lambda: self.advance(+1))]
        self.widget = row(*before, *steps, *after)
        self.watch(self.slider, lambda number: self.select(number - 1))
        self.watch(self.play, lambda _: self._tick())
        self.play.observe(lambda change: self.select(0) if change["new"] and self._at_end() else None, "playing")

    def adapt(self, earlier: Values) -> None:
        if earlier == self._arguments:
            return
        (old, position), trace = self.value, self._run(**earlier)
        self._arguments = dict(earlier)
        if not old:
            position = self._start(trace)
        elif position == len(old) - 1 or position >= len(trace):
            position = len(trace) - 1
        if self._stride:
            self._ends = [k for k, step in enumerate(trace) if k in (0, len(trace) - 1) or self._stride.ends(step)]
        self._lay_stops(trace, position)

    def _lay_stops(self, trace: Trace, position: int) -> None:
        self.values = range(len(trace))
        if self._stride:
            long = len(trace) > _MANY_STEPS
            self.values = self._ends if long and not self._fine.value else self.values
            self._fine.layout.display = None if long else "none"
            for jump in self._jumps:
                jump.layout.display = "none" if self.values is self._ends else None
        stop = bisect_left(self.values, position)
        self.value = Moment(trace, self.values[stop])
        with self.quietly():
            self.slider.max, self.slider.value = len(self.values), stop + 1

    def _stops_changed(self, _fine: bool) -> None:
        if self.value.trace:
            self._lay_stops(*self.value)
            self.changed()

    def _at_end(self) -> bool:
        return bool(self.value.position >= len(self.value.trace) - 1)

    def _tick(self) -> None:
        self.advance(+1)
        if self._at_end():
            self.play.playing = False

    def _jump(self, direction: int) -> None:
        ahead = (k for k in self.landmarks()[::direction] if (k - self.position()) * direction > 0)
        self.select(next(ahead, self.position()))

    def landmarks(self) -> Sequence[int]:
        return () if self.values is self._ends else self._ends

    def still(self) -> Moment:
        trace = self.value.trace
        return Moment(trace, self._still(trace) if trace else 0)

    def position(self) -> int:
        return bisect_left(self.values, self.value.position)

    def setting(self) -> str:
        return f"{self.position() + 1} of {len(self.values)}"

    def stops(self) -> Sequence[str]:
        return [f"{k} of {len(self.values)}" for k in range(1, len(self.values) + 1)]

    def select(self, index: int) -> None:
        if self.has_stop(index):
            self.accept(Moment(self.value.trace, self.values[index]))  # The picture first: the slider can wait.
            with self.quietly():
                self.slider.value = index + 1
