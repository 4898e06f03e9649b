"""The one anywidget: it shows markup, and sends back the moves that the student makes on it.

In the browser, gestures.js turns clicks, drags and keys into moves, and widget.js talks to the `Channel`.
view.css styles what a view shows, and controls.css the live panel around it.
download.js and download.css are the download button.
"""

import sys
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from importlib.resources import files
from typing import Any

import anywidget
import ipywidgets as ui
import traitlets

from pkp_course.drawing.picture import figure_styles
from pkp_course.panels.surface.jupyterlite import mend_kernel

if "pyodide_kernel" in sys.modules:
    mend_kernel()

# {"control": name, "stop": index} or {"control": name, "by": count}. See gestures.js.
Move = Mapping[str, Any]
Moves = Sequence[Move]


@cache
def asset(name: str) -> str:
    """The text of a file in this folder, such as "view.css"."""
    return files(__package__).joinpath(name).read_text(encoding="utf-8")


class Channel(ui.Widget):  # type: ignore[misc]
    """Carries markup to a surface, and its moves back to `on_moves`.

    The surface cannot do that itself. An anywidget that takes over 2 s to load, as on a busy laptop,
    drops every later message. This plain widget has no such limit.
    """

    markup = traitlets.Unicode().tag(sync=True)
    answers = traitlets.Int().tag(sync=True)  # When this count rises, the browser may send again.
    downloads = traitlets.List(traitlets.Unicode()).tag(sync=True)  # What the download button offers.

    def __init__(
        self,
        on_moves: Callable[[Moves], None],
        on_download: Callable[[str], dict[str, str] | None],
        downloads: list[str],
    ) -> None:
        super().__init__(downloads=downloads)
        self._on_moves = on_moves
        self._on_download = on_download
        self.on_msg(self._receive)

    def _receive(self, _widget: object, message: Moves | Mapping[str, Any], _buffers: object) -> None:
        """Handle a message from the browser: moves of the controls, or a request for a download."""
        if not isinstance(message, Mapping):
            self._answer(message)
            return
        file = self._on_download(message["download"])
        if file is not None:
            self.send({**file, "request": message["request"]})

    def _answer(self, moves: Moves) -> None:
        """Apply the moves, and count the answer, so that the browser knows that it has come."""
        with self.hold_sync():  # The count and the new picture travel in one message.
            self.answers += 1
            self._on_moves(moves)


class Surface(anywidget.AnyWidget):
    """The part of a panel that shows the markup of its `channel`."""

    _esm = asset("gestures.js") + asset("download.js") + asset("widget.js")
    _css = "\n".join((asset("view.css"), asset("controls.css"), figure_styles(), figure_styles("dark")))
    _css += asset("download.css")
    channel = anywidget.WidgetTrait().tag(sync=True)
