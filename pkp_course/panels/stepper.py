"""A control that moves through a trace: forward, back, to any step, or by itself."""

from bisect import bisect_left
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

import ipywidgets as ui

from pkp_course.panels.controls import WHOLE_LABEL, Control, Values, button, row, set_visible
from pkp_teach.model.trace import Step

Trace = Sequence[Step]

_MANY_STEPS = 150  # A longer trace is too fine for the slider, and goes by strides.
_PLAY_MILLISECONDS = 900  # From one step to the next.
_ENDLESS = 10**9  # The play widget only gives the beat, and must never reach its own end.


class Moment(NamedTuple):
    """The value of a `Stepper`. The current step is `trace[position]`."""

    trace: Trace
    position: int


class Stride(NamedTuple):
    """A longer move through a trace, such as from item to item. A long trace goes by strides at first.

    Attributes:
        name: Stands on the two buttons that jump by a stride, such as "Item".
        fine: Stands at the checkbox that brings back all steps of a long trace, such as "every cell".
        ends: Says whether a stride ends at this step.
    """

    name: str
    fine: str
    ends: Callable[[Step], bool]


def first_step(trace: Trace) -> int:
    """The position of the first step, for a stepper's `start` or `still`."""
    return 0


def last_step(trace: Trace) -> int:
    """The position of the last step, for a stepper's `start` or `still`."""
    return len(trace) - 1


class Stepper(Control):
    """Buttons and a slider that move through a trace. Its value is a `Moment`.

    Args:
        run: Makes the trace. It gets the earlier controls' values by name, and runs again when they change.
        start: Picks the position in the trace at which the panel opens.
        still: Picks the position for the still frame, which may give more away.
        stride: If given, there are two more buttons, which jump by it.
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
        self._run = run
        self._start = start
        self._still = still
        self._stride = stride
        self._arguments: dict[str, Any] | None = None  # With which the trace was made.
        self._stride_ends: Sequence[int] = ()  # Positions in the trace.
        self._goes_by_strides = False  # If so, only those positions are stops.
        self.values: Sequence[int] = ()  # The position in the trace of each stop.
        self.value = Moment(trace=(), position=0)

        # The slider counts from 1, and the stops from 0.
        self.slider = ui.IntSlider(1, min=1, description="Step", style=WHOLE_LABEL, layout={"width": "270px"})
        self.watch(self.slider, lambda number: self.select(number - 1))
        self.play = ui.Play(0, max=_ENDLESS, interval=_PLAY_MILLISECONDS, show_repeat=False)
        self.watch(self.play, lambda _: self._play_one_step())
        self.play.observe(self._rewind_if_played_at_the_end, "playing")
        self.widget = self._build_row()

    def _build_row(self) -> ui.HBox:
        start = button("Start", lambda: self.select(0))
        back = button("◂ Back", lambda: self.advance(-1))
        forward = button("Next ▸", lambda: self.advance(+1))
        end = button("End", lambda: self.select(len(self.values) - 1))
        if self._stride is None:
            return row(start, back, forward, end, self.play, self.slider)

        self.stride = self._stride.name
        self._jump_back = button(f"◂◂ {self.stride}", self._go_to_previous_landmark)
        self._jump_forward = button(f"{self.stride} ▸▸", self._go_to_next_landmark)
        self._fine = ui.Checkbox(False, description=self._stride.fine, indent=False, layout={"width": "auto"})
        self.watch(self._fine, lambda _: self._fineness_changed())
        return row(start, self._jump_back, back, forward, self._jump_forward, end, self.play, self.slider, self._fine)

    # A new trace.

    def adapt(self, earlier: Values) -> None:
        if earlier == self._arguments:
            return
        trace = self._run(**earlier)
        self._arguments = dict(earlier)
        position = self._position_in_new(trace)
        if self._stride is not None:
            self._stride_ends = _stride_ends(trace, self._stride)
        self._lay_stops(trace, position)

    def release(self) -> None:
        self._arguments = None
        self.value = Moment(trace=(), position=self.value.position)

    def _position_in_new(self, trace: Trace) -> int:
        """The student stays at the same position if the new trace has it. One who was at the end stays at the end."""
        if not self.values:
            return self._start(trace)
        if self._at_end():
            return last_step(trace)
        return min(int(self.value.position), last_step(trace))

    def _lay_stops(self, trace: Trace, position: int) -> None:
        """Choose which steps are stops, and go to the first stop at or after `position`."""
        if self._stride is not None:
            is_long = len(trace) > _MANY_STEPS
            self._goes_by_strides = is_long and not self._fine.value
            set_visible(self._fine, is_long)
            set_visible(self._jump_back, not self._goes_by_strides)
            set_visible(self._jump_forward, not self._goes_by_strides)
        self.values = self._stride_ends if self._goes_by_strides else range(len(trace))

        stop = bisect_left(self.values, position)
        self.value = Moment(trace, self.values[stop])
        with self.quietly():
            self.slider.max = len(self.values)
            self.slider.value = stop + 1

    def _fineness_changed(self) -> None:
        """Lay out the stops again for larger or smaller steps."""
        trace, position = self.value
        if trace:
            self._lay_stops(trace, position)
            self.changed()

    # Playing and jumping.

    def _at_end(self) -> bool:
        return self.position() >= len(self.values) - 1

    def _play_one_step(self) -> None:
        self.advance(+1)
        if self._at_end():
            self.play.playing = False

    def _rewind_if_played_at_the_end(self, change: Mapping[str, Any]) -> None:
        began_to_play = change["new"]
        if began_to_play and self._at_end():
            self.select(0)

    def _go_to_previous_landmark(self) -> None:
        here = self.position()
        behind = [stop for stop in self.landmarks() if stop < here]
        self.select(max(behind, default=here))

    def _go_to_next_landmark(self) -> None:
        here = self.position()
        ahead = [stop for stop in self.landmarks() if stop > here]
        self.select(min(ahead, default=here))

    # What `Control` asks for.

    def setting(self) -> str:
        return f"{self.position() + 1} of {len(self.values)}"

    def still(self) -> Moment:
        trace = self.value.trace
        position = self._still(trace) if trace else 0
        return Moment(trace, position)

    def stops(self) -> Sequence[str]:
        count = len(self.values)
        return [f"{number} of {count}" for number in range(1, count + 1)]

    def landmarks(self) -> Sequence[int]:
        """The stops at which a stride ends. There are none if the slider already goes by strides."""
        if self._goes_by_strides:  # Back and Next already move by a stride.
            return ()
        return self._stride_ends

    def position(self) -> int:
        """The index of the current stop."""
        return bisect_left(self.values, self.value.position)

    def select(self, index: int) -> None:
        if not self.has_stop(index):
            return
        self.accept(Moment(self.value.trace, self.values[index]))  # The picture first: the slider can wait.
        with self.quietly():
            self.slider.value = index + 1


def _stride_ends(trace: Trace, stride: Stride) -> list[int]:
    """The positions at which a stride ends. The first and the last step always count."""
    first_and_last = (first_step(trace), last_step(trace))
    ends = []
    for position, step in enumerate(trace):
        if position in first_and_last or stride.ends(step):
            ends.append(position)
    return ends
