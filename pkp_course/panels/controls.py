"""Controls: each holds one valid value, and tells its panel when that changes."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

import ipywidgets as ui

from pkp_teach.model.errors import InstanceError, TooLargeError
from pkp_teach.model.markup import frame, note

Values = Mapping[str, Any]
LABEL = {"description_width": "initial"}


def row(*children: ui.Widget) -> ui.HBox:
    box = ui.HBox(children)
    box.add_class("pkp-row")
    return box


def button(label: str, action: Callable[[], object], tooltip: str = "") -> ui.Button:
    made = ui.Button(description=label, tooltip=tooltip or label, layout={"width": "auto"})
    made.on_click(lambda _: action())
    return made


def text_box(label: str, text: str, width: str) -> ui.Text:
    """Numbers come through text, since a number box would round them. Enter or leaving the box commits."""
    return ui.Text(text, description=label, continuous_update=False, style=LABEL, layout={"width": width})


def dropdown(label: str, options: Sequence[str], value: str) -> ui.Dropdown:
    return ui.Dropdown(options=options, value=value, description=label, style=LABEL, layout={"width": "max-content"})


class Message(ui.HTML):  # type: ignore[misc]
    """A line of feedback that takes no room while it is empty."""

    def __init__(self) -> None:
        super().__init__(layout={"display": "none"})
        self.add_class("pkp-message")

    def say(self, text: str = "", meaning: str = "bad") -> None:
        shown = frame(note("✗ " * (meaning == "bad"), text, meaning=meaning))
        self.value = f'<div role="status">{shown}</div>' if text else ""
        self.layout.display = None if text else "none"

    @contextmanager
    def reporting(self) -> Iterator[None]:
        """Show what goes wrong with the reader's input here, and otherwise nothing."""
        self.say()
        try:
            yield
        except (InstanceError, TooLargeError) as error:
            self.say(str(error))


class Control:
    """The reading edition offers the `stops` through a control of this `kind`, unless it is `fixed`.

    A control with no `widget` is moved on the figure alone. `drawers` go beneath the row of controls.
    """

    widget: ui.Widget | None = None
    value: Any
    values: Sequence[Any] = ()
    kind = "menu"
    stride = ""  # The name on the buttons that jump between landmarks.

    def __init__(self, label: str, fixed: bool = False) -> None:
        self.label, self.fixed = label, fixed
        self.changed: Callable[[], None] = lambda: None
        self.drawers: list[ui.Widget] = []
        self._quiet = False

    def identity(self) -> str:
        """What the control was made with, to tell one panel's saved work from another's."""
        return ""

    def restore(self, key: str) -> None:
        """Take up what the reader left here last time."""

    def still(self) -> Any:
        """The value for the still frame."""
        return self.value

    def adapt(self, earlier: Values) -> None:
        """Adapt to the values of the controls before this one."""

    def setting(self) -> str:
        """The current value in words."""
        raise NotImplementedError

    def stops(self) -> Sequence[str]:
        return ()

    def landmarks(self) -> Sequence[int]:
        """The stops that have buttons to jump between them."""
        return ()

    def select(self, index: int) -> None:
        raise NotImplementedError

    def has_stop(self, index: int) -> bool:
        return 0 <= index < len(self.values or self.stops())

    def position(self) -> int:
        return list(self.values).index(self.value)

    def advance(self, by: int) -> None:
        self.select(max(0, min(len(self.values) - 1, self.position() + by)))

    @contextmanager
    def quietly(self) -> Iterator[None]:
        """Set this control's widgets without that counting as the reader's doing."""
        was, self._quiet = self._quiet, True
        try:
            yield
        finally:
            self._quiet = was

    def watch(self, widget: ui.Widget, handler: Callable[[Any], object]) -> None:
        widget.observe(lambda change: self._quiet or handler(change["new"]), "value")

    def accept(self, value: Any) -> None:
        self.value = value
        self.changed()


class Choice(Control):
    def __init__(self, label: str, options: Mapping[str, Any], start: str | None = None, fixed: bool = False) -> None:
        super().__init__(label, fixed)
        self.options, self.values = options, list(options.values())
        self._menu = self.widget = dropdown(label, list(options), start or next(iter(options)))
        self.value = options[self.widget.value]
        self.watch(self.widget, lambda name: self.accept(options[name]))

    def setting(self) -> str:
        return str(self._menu.value)

    def stops(self) -> Sequence[str]:
        return list(self.options)

    def select(self, index: int) -> None:
        self._menu.index = index


class Switch(Control):
    """In or out, such as an item that the reader carries into the bar. It is moved on the figure."""

    kind = "switch"
    values = (False, True)

    def __init__(self, label: str, on: bool, words: tuple[str, str] = ("out", "in")) -> None:
        super().__init__(label)
        self.value, self._words = on, words

    def setting(self) -> str:
        return self._words[bool(self.value)]

    def stops(self) -> Sequence[str]:
        return self._words

    def select(self, index: int) -> None:
        self.accept(bool(index))


class Reveal(Switch):
    """A button that shows the answer to the question above the panel. A still frame shows it at once."""

    def __init__(self, label: str = "Show the answer") -> None:
        super().__init__(label, False, ("no", "yes"))
        self._button = self.widget = ui.ToggleButton(description=label, icon="eye", layout={"width": "auto"})
        self.watch(self._button, self.accept)

    def still(self) -> bool:
        return True

    def select(self, index: int) -> None:
        self._button.value = bool(index)


class Pointer(Control):
    """Which of a figure's targets the reader points at, or None. The figure wraps a number that is too large."""

    def __init__(self) -> None:
        super().__init__("", fixed=True)
        self.value = None
        self._earlier: Values = {}

    def adapt(self, earlier: Values) -> None:
        if earlier != self._earlier:
            self.value, self._earlier = None, dict(earlier)

    def has_stop(self, index: int) -> bool:
        return True

    def select(self, index: int) -> None:
        self.accept(None if index < 0 else index)

    def advance(self, by: int) -> None:
        self.accept(min(0, by) if self.value is None else self.value + by)


class Dial(Control):
    """A choice among rising values, by a slider or on the figure. With `parse`, a box takes any other value.

    `values` may be a function of the earlier controls. So is `restart`. When either result changes, the dial goes
    to the value that `restart` picks, or else to the last. A still frame shows the value `still`, if there is one.
    """

    kind = "slider"

    def __init__(
        self,
        label: str,
        values: Sequence[Any] | Callable[[Values], Sequence[Any]],
        start: Any,
        show: Callable[[Any], str] = str,
        parse: Callable[[str], Any] | None = None,
        fixed: bool = False,
        slider: bool = True,
        restart: Callable[[Values], Any] | None = None,
        still: Any = None,
    ) -> None:
        super().__init__(label, fixed)
        self._source, self._show, self._restart, self.value = values, show, restart, start
        self._still = still
        self.slider = self.box = self.message = self._home = None
        if slider:
            self.slider = ui.IntSlider(description=label, readout=False, style=LABEL, layout={"width": "260px"})
            self.box = None if parse else ui.Label(layout={"min_width": "50px"})
            self.watch(self.slider, self.select)
        if parse:
            self.box, self.message = text_box(f"{label} =", "", "130px"), Message()
            self.watch(self.box, lambda text: self._typed(parse, text))
        if self.box:
            self.widget = row(*filter(None, (self.slider, self.box, self.message)))

    def adapt(self, earlier: Values) -> None:
        values = self._source(earlier) if callable(self._source) else self._source
        home = self._restart(earlier) if self._restart else None
        if (values, home) != (self.values, self._home):
            if self.values or self.value is None:
                self.value = values[-1] if home is None else home
            self.values, self._home = values, home
            self._sync()

    def still(self) -> Any:
        return self.value if self._still is None else self._still

    def position(self) -> int:
        return min(range(len(self.values)), key=lambda k: abs(self.values[k] - self.value))

    def advance(self, by: int) -> None:
        # From a typed value, the first stop on the way counts as one move.
        if self.values and (self.values[self.position()] - self.value) * by > 0:
            by -= 1 if by > 0 else -1
        if self.values:
            super().advance(by)

    def _sync(self) -> None:
        with self.quietly():
            if self.slider and self.values:
                self.slider.max, self.slider.value = len(self.values) - 1, self.position()
            if self.box:
                self.box.value = self.setting()
        if self.message:
            self.message.say()

    def _typed(self, parse: Callable[[str], Any], text: str) -> None:
        assert self.message
        with self.message.reporting():
            self.value = parse(text)
            self._sync()
            self.changed()

    def setting(self) -> str:
        return "none" if self.value is None else self._show(self.value)

    def stops(self) -> Sequence[str]:
        return [self._show(value) for value in self.values]

    def select(self, index: int) -> None:
        self.accept(self.values[index])
        self._sync()
