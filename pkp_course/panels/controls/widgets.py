"""The widgets from which controls are built, with the course's look."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager

import ipywidgets as ui

from pkp_teach.model.errors import InstanceError, TooLargeError
from pkp_teach.model.markup import frame, note

# A widget's `style`. Without it, ipywidgets cuts a long label.
WHOLE_LABEL = {"description_width": "initial"}


def row(*children: ui.Widget) -> ui.HBox:
    """The widgets side by side. They go on in a next line if there is no room."""
    box = ui.HBox(children)
    box.add_class("pkp-row")
    return box


def button(label: str, action: Callable[[], object], tooltip: str = "") -> ui.Button:
    """A button that calls `action` with no arguments. Without a `tooltip`, the label is the tooltip too."""
    if not tooltip:
        tooltip = label
    widget = ui.Button(description=label, tooltip=tooltip, layout={"width": "auto"})
    widget.on_click(lambda _: action())
    return widget


def text_box(label: str, text: str, width: str) -> ui.Text:
    """A box that opens with `text`. Its value changes on Enter, or when the student leaves it.

    Use it for numbers too, since a number box would round them. `width` is in CSS, such as "130px".
    """
    return ui.Text(text, description=label, continuous_update=False, style=WHOLE_LABEL, layout={"width": width})


def dropdown(label: str, options: Sequence[str], value: str) -> ui.Dropdown:
    """A menu of `options`, which opens with `value` chosen."""
    layout = {"width": "max-content"}
    return ui.Dropdown(options=options, value=value, description=label, style=WHOLE_LABEL, layout=layout)


def set_visible(widget: ui.Widget, visible: bool) -> None:
    """Show or hide a widget. A hidden one takes no room."""
    widget.layout.display = None if visible else "none"


class Message(ui.HTML):  # type: ignore[misc]
    """A line of feedback that takes no room while it is empty."""

    def __init__(self) -> None:
        super().__init__(layout={"display": "none"})
        self.add_class("pkp-message")

    def say(self, text: str = "", meaning: str = "bad") -> None:
        """Show `text`, or with no text, nothing. The `meaning` is "bad", "good" or "neutral"."""
        if text:
            cross = "✗ " if meaning == "bad" else ""
            markup = frame(note(cross, text, meaning=meaning))
            self.value = f'<div role="status">{markup}</div>'
        else:
            self.value = ""
        set_visible(self, bool(text))

    @contextmanager
    def reporting(self) -> Iterator[None]:
        """Clear the line. If the `with` block then refuses the student's input, show why, and raise nothing."""
        self.say()
        try:
            yield
        except (InstanceError, TooLargeError) as error:
            self.say(str(error))
