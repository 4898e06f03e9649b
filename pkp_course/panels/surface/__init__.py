"""The one anywidget: it shows markup, and sends back the moves that the reader makes on it."""

import sys
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from importlib.resources import files
from typing import Any

import anywidget
import ipywidgets as ui
import traitlets

from pkp_course.drawing.svg import figure_styles
from pkp_course.panels.surface.jupyterlite import mend_kernel

if "pyodide_kernel" in sys.modules:
    mend_kernel()

Moves = Sequence[Mapping[str, Any]]


@cache
def asset(name: str) -> str:
    return files(__package__).joinpath(name).read_text(encoding="utf-8")


class Channel(ui.Widget):  # type: ignore[misc]
    """The traffic of a surface. An anywidget that takes over 2 s to load, as on a busy laptop, drops every later
    message. This plain model has no such limit."""

    markup = traitlets.Unicode().tag(sync=True)
    answers = traitlets.Int().tag(sync=True)

    def __init__(self, on_moves: Callable[[Moves], None]) -> None:
        super().__init__()
        self._on_moves = on_moves
        self.on_msg(self._answer)

    def _answer(self, _widget: object, moves: Moves, _buffers: object) -> None:
        # The count tells the browser that it may send again, and travels in one message with the new picture.
        with self.hold_sync():
            self.answers += 1
            self._on_moves(moves)


class Surface(anywidget.AnyWidget):
    _esm = asset("gestures.js") + asset("widget.js")
    _css = "\n".join((asset("view.css"), asset("controls.css"), figure_styles(), figure_styles("dark")))
    channel = anywidget.WidgetTrait().tag(sync=True)
