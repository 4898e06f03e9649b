"""A panel: controls above a view. It is live after Run, and a still frame before."""

import base64
import hashlib
import itertools
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import cache
from typing import Any, Self

import ipywidgets as ui
from IPython.display import display

from pkp_course.drawing.view import Plot, View
from pkp_course.panels.controls import Control, Message, row
from pkp_course.panels.lifetime import close_when_the_cell_runs_again
from pkp_course.panels.surface import Channel, Moves, Surface
from pkp_teach.model.digits import as_set, pretty
from pkp_teach.model.errors import InstanceError, TooLargeError
from pkp_teach.model.instance import item_table
from pkp_teach.model.markup import WIDGET_VIEW, Html, frame, join, note, tag
from pkp_teach.model.solution import Solution
from pkp_teach.model.status import Status, listening, time_limit

_SECONDS = 12
_OPTIONAL = ("matplotlib", "numpy", "PIL")

Bundle = dict[str, Any]

# Further formats for a panel's output, by MIME type. The export adds its frames here.
extra_formats: dict[str, Callable[["Panel"], object]] = {}


class Panel:
    """Calls `draw` with the value of each control, by name, whenever one of them changes.

    An instance too large to draw is shown as numbers, with the answer that `result` gives for the same values.
    """

    def __init__(
        self,
        title: str,
        draw: Callable[..., View],
        result: Callable[..., Solution] | None = None,
        /,
        **controls: Control,
    ) -> None:
        self.title, self._draw, self._result, self.controls = title, draw, result, controls
        self._status, self._channel, self._blank = Message(), Channel(self.move), ui.Box()
        self.view, self._paused, self._problem = View(Html()), False, ""
        # Saved work belongs to this panel with these arguments, in whichever chapter it stands.
        identity = hashlib.sha256("\n".join(control.identity() for control in controls.values()).encode()).hexdigest()
        for name, control in controls.items():
            control.restore(f"{name}/{title}/{identity[:12]}")
            control.changed = self._refresh
        self._refresh()
        inputs = row(*(control.widget for control in controls.values() if control.widget))
        drawers = (drawer for control in controls.values() for drawer in control.drawers)
        self._widget = ui.VBox([inputs, *drawers, self._status, Surface(channel=self._channel)])
        self._widget.add_class("pkp-panel")
        close_when_the_cell_runs_again(self._widget, self._blank, self._channel)

    @property
    def instance(self) -> Any:
        """The instance in this panel's editor, to use in other cells."""
        if "instance" not in self.controls:
            raise AttributeError(f"“{self.title}” has no instance editor.")
        return self.controls["instance"].value

    def drawn_ahead(self) -> Self:
        """Draw every setting now and keep the views: for experiments too slow to run while a control moves."""
        self._draw = cache(self._draw)
        with Status("Views drawn ahead") as report, suppress(InstanceError, TooLargeError):
            settings = list(itertools.product(*(control.values for control in self.controls.values())))
            for done, values in enumerate(settings):
                self.render(dict(zip(self.controls, values, strict=True)))
                report(done, len(settings))
        return self

    def adapt(self) -> dict[str, Any]:
        """Let each control adapt to those before it, and return all their values."""
        values: dict[str, Any] = {}
        for name, control in self.controls.items():
            control.adapt(values)
            values[name] = control.value
        return values

    def render(self, values: dict[str, Any] | None = None) -> View:
        try:
            return self._draw(**(values or self.adapt()))
        except TooLargeError as error:
            if "instance" not in self.controls:
                raise
            return self._in_numbers(str(error))
        except ModuleNotFoundError as error:
            if (missing := str(error.name).partition(".")[0]) not in _OPTIONAL:
                raise
            return View(
                note(f"This plot needs {missing}, which cannot be loaded here. The chapter goes on without it.")
            )

    def _in_numbers(self, why: str) -> View:
        instance, answer = self.instance, ""
        with suppress(TooLargeError):
            if self._result:
                found = self._result(**{name: control.value for name, control in self.controls.items()})
                answer = (
                    f"The answer is {as_set(found.items)}: value {pretty(found.value)}, weight {pretty(found.weight)}."
                )
        items = item_table(instance, range(1, instance.n + 1), f"C = {pretty(instance.capacity)}")
        return View(join(note(why), answer and note(answer, meaning="good"), items))

    @contextmanager
    def paused(self) -> Iterator[None]:
        """Controls may change meanwhile, and nothing is drawn."""
        was, self._paused = self._paused, True
        try:
            yield
        finally:
            self._paused = was

    def move(self, moves: Moves) -> None:
        """What the reader did on the figure. A move may be stale, as the figure can change while it travels."""
        stepping = [c for kind in ("slider", "stepper") for c in self.controls.values() if c.kind == kind]
        with self.paused():
            for move in moves:
                control = self.controls.get(move["control"]) if move["control"] else next(reversed(stepping), None)
                if control and "by" in move:
                    control.advance(move["by"])
                elif control and control.has_stop(move["stop"]):
                    control.select(move["stop"])
        self._refresh()

    def _refresh(self) -> None:
        # The browser sends no new value until this returns, and then only the latest: drags cannot queue up.
        if self._paused:
            return
        try:
            with listening(lambda message: self._status.say(message or "", "neutral")), time_limit(_SECONDS):
                self.view = self.render()
        except (InstanceError, TooLargeError) as error:
            self._status.say(str(error) + " The view below is the last one drawn." * bool(self._channel.markup))
            self._problem = str(error)
        except Exception as error:
            self._status.say(f"The view could not be drawn: {error!r}")
            raise
        else:
            self._channel.markup, self._problem = self.view.live(), ""
            self._status.say()

    def _still(self) -> View:
        if self._problem:
            return View(note(self._problem, meaning="bad"))
        values = {name: control.still() for name, control in self.controls.items()}
        same = not self.view.picture or all(values[name] == control.value for name, control in self.controls.items())
        return self.view if same else self.render(values)

    def _bundles(self) -> list[Bundle]:
        """What a cell stores. A plot gets an output of its own, as nbval compares HTML but skips PNG."""
        still = self._still()
        advice = tag("em", "A still frame. To bring it to life in Jupyter, choose Run ▸ Run All Cells.")
        caption = tag("p", advice, css_class="pkp-static") if self.controls else ""
        bundles: list[Bundle] = [{"text/html": str(frame(still.still(), caption)), "text/plain": repr(self)}]
        bundles[0] |= {mime: make(self) for mime, make in extra_formats.items()}
        if isinstance(plot := still.picture, Plot):
            bundles.insert(0, {"image/png": base64.b64encode(plot.png).decode(), "text/plain": plot.alt})
        for bundle, widget in zip(bundles, (self._widget, self._blank), strict=False):
            if widget.comm:
                bundle[WIDGET_VIEW] = {"version_major": 2, "version_minor": 0, "model_id": widget.model_id}
        return bundles

    def _ipython_display_(self) -> None:
        for bundle in self._bundles():
            display(bundle, raw=True)  # type: ignore[no-untyped-call]

    def __repr__(self) -> str:
        shown = (control for control in self.controls.values() if control.label)
        settings = "; ".join(f"{control.label}: {control.setting()}" for control in shown)
        return f"{self.title} ({settings})" if settings else self.title
