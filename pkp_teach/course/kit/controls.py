"""Controls: each holds one valid value, and tells its panel when that changes."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

import ipywidgets as ui

from ...model.errors import InstanceError, TooLargeError
from ...model.markup import frame, note

Values = Mapping[str, Any]
OWN = "Your own"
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
    """The reading edition offers the `stops` through a control of this `kind`, unless it is `fixed`."""

    widget: ui.Widget
    value: Any
    values: Sequence[Any] = ()
    kind = "menu"

    def __init__(self, label: str, fixed: bool = False) -> None:
        self.label, self.fixed = label, fixed
        self.changed: Callable[[], None] = lambda: None
        self._quiet = False

    def settle(self, earlier: Values) -> None:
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
        self.widget = dropdown(label, list(options), start or next(iter(options)))
        self.value = options[self.widget.value]
        self.watch(self.widget, lambda name: self.accept(options[name]))

    def setting(self) -> str:
        return str(self.widget.value)

    def stops(self) -> Sequence[str]:
        return list(self.options)

    def select(self, index: int) -> None:
        self.widget.index = index


class Switch(Control):
    kind = "switch"

    def __init__(self, label: str, on: bool) -> None:
        super().__init__(label)
        self.value = on
        self.widget = ui.Checkbox(on, description=label, indent=False, layout={"width": "auto", "margin": "2px 8px"})
        self.watch(self.widget, self.accept)

    def setting(self) -> str:
        return "in" if self.value else "out"

    def stops(self) -> Sequence[str]:
        return ("out", "in")

    def select(self, index: int) -> None:
        self.widget.value = bool(index)


class Dial(Control):
    """A slider over chosen values. With `parse`, a box beside it takes any other value.

    `values` may be a function of the earlier controls; when its result changes, the dial goes to the last.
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
    ) -> None:
        super().__init__(label, fixed)
        self._source, self._show, self.value = values, show, start
        self.slider = ui.IntSlider(description=label, readout=False, style=LABEL, layout={"width": "340px"})
        self.box = text_box(f"{label} =", "", "170px") if parse else ui.Label(layout={"min_width": "50px"})
        self.message = Message()
        self.widget = row(self.slider, self.box, self.message)
        self.watch(self.slider, self.select)
        if parse:
            self.watch(self.box, lambda text: self._typed(parse, text))

    def settle(self, earlier: Values) -> None:
        values = self._source(earlier) if callable(self._source) else self._source
        if values != self.values:
            self.value = values[-1] if self.values or self.value is None else self.value
            self.values = values
            self._sync()

    def _sync(self) -> None:
        nearest = min(range(len(self.values)), key=lambda k: abs(self.values[k] - self.value))
        with self.quietly():
            self.slider.max, self.slider.value = len(self.values) - 1, nearest
            self.box.value = self.setting()
        self.message.say()

    def _typed(self, parse: Callable[[str], Any], text: str) -> None:
        with self.message.reporting():
            self.value = parse(text)
            self._sync()
            self.changed()

    def setting(self) -> str:
        return self._show(self.value)

    def stops(self) -> Sequence[str]:
        return [self._show(value) for value in self.values]

    def select(self, index: int) -> None:
        self.value = self.values[index]
        self._sync()
        self.changed()


class Field(Control):
    """A text box with presets. A typo keeps the text, and the last good value."""

    def __init__(
        self, label: str, presets: Mapping[str, str], start: str, parse: Callable[[str], Any], fixed: bool = False
    ) -> None:
        super().__init__(label, fixed)
        self._presets, self._parse, self.value = presets, parse, parse(start)
        self.box, self.message = text_box(label, start, "320px"), Message()
        self.menu = dropdown("Preset", [*presets, OWN], self.setting())
        self.widget = row(self.menu, self.box, self.message)
        self.watch(self.menu, lambda name: None if name == OWN else self.select(list(presets).index(name)))
        self.watch(self.box, self._typed)

    def _typed(self, text: str) -> None:
        with self.quietly():
            self.menu.value = self.setting()
        with self.message.reporting():
            self.accept(self._parse(text))

    def setting(self) -> str:
        return next((name for name, text in self._presets.items() if text == self.box.value), OWN)

    def stops(self) -> Sequence[str]:
        return list(self._presets)

    def select(self, index: int) -> None:
        self.box.value = list(self._presets.values())[index]
