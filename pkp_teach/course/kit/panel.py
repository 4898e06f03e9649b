"""A panel: controls above a view. It is live after Run, and a static frame before."""

import base64
import html
import itertools
from collections.abc import Callable
from functools import cache
from typing import Any, Self

import ipywidgets as ui
from IPython.display import display

from ...model.errors import InstanceError, TooLargeError
from ...model.markup import WIDGET_VIEW, Html, frame, note, tag
from ...model.progress import Progress, listening, time_limit
from .controls import Control, Message, row
from .parts import Picture, View, stylesheet

_SECONDS = 12

Bundle = dict[str, Any]

# Further formats for a panel's output, by MIME type. The export adds its frames here.
extra_formats: dict[str, Callable[["Panel"], object]] = {}


def image(picture: Picture | None) -> str:
    if picture is None:
        return ""
    data = base64.b64encode(picture.png).decode()
    return f'<img class="pkp-figure" alt="{html.escape(picture.alt)}" src="data:image/png;base64,{data}">'


class Panel:
    """Calls `draw` with the value of each control, by name, whenever one of them changes."""

    def __init__(self, title: str, draw: Callable[..., View], **controls: Control) -> None:
        self.title, self._draw, self.controls = title, draw, controls
        self._status, self._figure, self._body = Message(), ui.HTML(), ui.HTML()
        self.view, self.paused, self._problem = View(Html()), False, ""
        for control in controls.values():
            control.changed = self._refresh
        self._refresh()
        style = ui.HTML(f"<style>{stylesheet()}</style>", layout={"display": "none"})
        inputs = row(*(control.widget for control in controls.values()))
        self._widget = ui.VBox([style, inputs, self._status, self._figure])
        self._widget.add_class("pkp-panel")

    @property
    def instance(self) -> Any:
        """The instance in this panel's editor, to use in other cells."""
        if "instance" not in self.controls:
            raise AttributeError(f"“{self.title}” has no instance editor.")
        return self.controls["instance"].value

    def drawn_ahead(self) -> Self:
        """Draw every setting now and keep the views: for experiments too slow to run while a control moves."""
        self._draw = cache(self._draw)
        with Progress("Views drawn ahead") as report:
            settings = list(itertools.product(*(control.values for control in self.controls.values())))
            for done, values in enumerate(settings):
                self._draw(**dict(zip(self.controls, values, strict=True)))
                report(done, len(settings))
        return self

    def settle(self) -> dict[str, Any]:
        """Let each control adapt to those before it, and return all their values."""
        values: dict[str, Any] = {}
        for name, control in self.controls.items():
            control.settle(values)
            values[name] = control.value
        return values

    def render(self) -> View:
        return self._draw(**self.settle())

    def _refresh(self) -> None:
        # The browser sends no new value until this returns, and then only the latest: drags cannot queue up.
        if self.paused:
            return
        try:
            with listening(lambda message: self._status.say(message or "", "neutral")), time_limit(_SECONDS):
                self.view = self.render()
        except (InstanceError, TooLargeError) as error:
            self._status.say(str(error) + " The view below is the last one drawn." * bool(self.view.html))
            self._problem = str(error)
        except Exception as error:
            self._status.say(f"The view could not be drawn: {error!r}")
            raise
        else:
            self._status.say()
            self._figure.value = image(self.view.picture)
            self._body.value = frame(self.view.html)

    def _bundles(self) -> list[Bundle]:
        """What a cell stores. A picture gets an output of its own, as nbval compares HTML but skips PNG."""
        picture = self.view.picture
        self._widget.children = (*self._widget.children[:4], *[self._body] * (picture is None))
        hint = f"{self!r}. Run the cell to get the controls." if self.controls else ""
        caption = tag("p", tag("em", f"{picture.alt} " if picture else "", hint), css_class="pkp-static")
        body = self.view.html or note(self._problem, meaning="bad")
        static = frame(body, caption if hint or picture else "")
        bundles: list[Bundle] = [{"text/html": str(static), "text/plain": repr(self)}]
        bundles[0] |= {mime: make(self) for mime, make in extra_formats.items()}
        if picture:
            bundles.insert(0, {"image/png": base64.b64encode(picture.png).decode(), "text/plain": picture.alt})
        for bundle, widget in zip(bundles, (self._widget, self._body), strict=False):
            bundle[WIDGET_VIEW] = {"version_major": 2, "version_minor": 0, "model_id": widget.model_id}
        return bundles

    def _ipython_display_(self) -> None:
        for bundle in self._bundles():
            display(bundle, raw=True)  # type: ignore[no-untyped-call]

    def __repr__(self) -> str:
        settings = "; ".join(f"{control.label}: {control.setting()}" for control in self.controls.values())
        return f"{self.title} ({settings})" if settings else self.title
