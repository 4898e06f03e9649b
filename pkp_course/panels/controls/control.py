"""What every control has, and what a panel may ask of it."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

import ipywidgets as ui

Values = Mapping[str, Any]  # The values of a panel's controls, by their names.


class Control:
    """One input of a figure. The settings that it offers are its *stops*, numbered from 0.

    A subclass sets `value`, and writes at least `setting`. If it has stops, it writes `stops` and `select` too.

    Args:
        label: What the student sees it called.
        fixed: Keep it at its first value in the reading edition. That edition has no kernel, and stores
            a frame for each combination of the other controls' stops.

    Attributes:
        value: What the figure gets.
        values: The value at each stop, if the control has such a list.
        widget: Stands in the row above the figure. With None, the control is moved on the figure alone.
        drawers: Widgets that go beneath that row.
        kind: What the reading edition offers in its place: "menu", "switch", "slider" or "stepper".
        stride: The name on the buttons that jump between `landmarks`.
        changed: Call it when the value has changed. The panel sets it, and then draws again.
    """

    value: Any
    values: Sequence[Any] = ()
    widget: ui.Widget | None = None
    kind = "menu"
    stride = ""

    def __init__(self, label: str, fixed: bool = False) -> None:
        self.label = label
        self.fixed = fixed
        self.changed: Callable[[], None] = lambda: None
        self.drawers: list[ui.Widget] = []
        self._quiet = False

    # The value.

    def setting(self) -> str:
        """The current value in words."""
        raise NotImplementedError

    def still(self) -> Any:
        """The value for the still frame, which is what a notebook shows before it is run."""
        return self.value

    def adapt(self, earlier: Values) -> None:
        """Adapt to the values of the controls before this one. The panel calls this before it draws."""

    def accept(self, value: Any) -> None:
        """Take this value, and tell the panel."""
        self.value = value
        self.changed()

    def release(self) -> None:
        """Let go of whatever is large, as the panel was replaced. `adapt` must be able to make it again."""

    # The stops.

    def stops(self) -> Sequence[str]:
        """Each stop in words."""
        return ()

    def landmarks(self) -> Sequence[int]:
        """The stops that have buttons to jump between them."""
        return ()

    def has_stop(self, index: int) -> bool:
        if self.values:  # Counting these is quicker than putting every stop into words.
            return 0 <= index < len(self.values)
        return 0 <= index < len(self.stops())

    def position(self) -> int:
        """The index of the current stop."""
        return list(self.values).index(self.value)

    def select(self, index: int) -> None:
        """Go to the stop with this index."""
        raise NotImplementedError

    def advance(self, by: int) -> None:
        """Go `by` stops forward, or back if that is negative, but not past either end."""
        last = len(self.values) - 1
        self.select(max(0, min(last, self.position() + by)))

    # Saved work.

    def identity(self) -> str:
        """What the control was made with. It is part of the key of the panel's saved work."""
        return ""

    def restore(self, key: str) -> None:
        """Take up what the student left here last time, which is saved under `key`."""

    # Listening to widgets.

    def watch(self, widget: ui.Widget, handler: Callable[[Any], object]) -> None:
        """Call `handler` with the new value whenever the widget's value changes, except within `quietly`."""

        def on_change(change: Mapping[str, Any]) -> None:
            if not self._quiet:
                handler(change["new"])

        widget.observe(on_change, "value")

    @contextmanager
    def quietly(self) -> Iterator[None]:
        """Within this, the control can set its own widgets, and that does not count as the student's doing."""
        was_quiet = self._quiet
        self._quiet = True
        try:
            yield
        finally:
            self._quiet = was_quiet
