"""A drawing: SVG elements with classes from figure.css, and the parts of it that the reader can move."""

import base64
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from typing import NamedTuple
from xml.etree.ElementTree import Element, SubElement, fromstring, tostring

from pkp_course.drawing.labels import SMALL_TYPE, fitted, runs, text_width, wrapped

WIDTH = 860
Point = tuple[float, float]
_NOT_XML = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff\u202a-\u202e\u2066-\u2069]")


class Box(NamedTuple):
    x: float
    y: float
    width: float
    height: float

    @property
    def right(self) -> float:
        return self.x + self.width

    @property
    def bottom(self) -> float:
        return self.y + self.height

    @property
    def centre(self) -> Point:
        return self.x + self.width / 2, self.y + self.height / 2

    def grown(self, margin: float) -> "Box":
        return Box(self.x - margin, self.y - margin, self.width + 2 * margin, self.height + 2 * margin)


@cache
def figure_styles(theme: str = "figure") -> str:
    return files(__package__).joinpath(f"{theme}.css").read_text(encoding="utf-8")


@dataclass(frozen=True)
class Picture:
    svg: str
    alt: str

    def address(self) -> str:
        """The picture as a data address, with its own styles and ground, and without its handles."""
        root = fromstring(self.svg)
        for element in list(root.iter()):
            element[:] = [child for child in element if "live" not in child.get("class", "").split()]
            element.attrib = {k: v for k, v in element.items() if not k.startswith(("data-", "aria-", "role", "tab"))}
        used = {name for element in root.iter() for name in element.get("class", "").split()}
        rules = (rule for rule in figure_styles().splitlines() if rule.startswith(".pkp-svg"))
        SubElement(root, "style").text = "".join(
            rule for rule in rules if used.issuperset(re.findall(r"\.([\w-]+)", rule.partition("{")[0]))
        )
        root.set("xmlns", "http://www.w3.org/2000/svg")
        return "data:image/svg+xml;base64," + base64.b64encode(tostring(root, "unicode").encode()).decode()


def _number(value: float) -> str:
    # One decimal, so that every platform writes the same figure.
    return f"{value + 1e-6:.1f}".removesuffix(".0")


def _numbers(values: Iterable[float]) -> str:
    return " ".join(map(_number, values))


class Drawing:
    """y grows downwards. A `style` is a colour and a form from figure.css, such as "plus tile" or "quiet dashed"."""

    def __init__(self, height: float, width: float = WIDTH) -> None:
        self.width, self.height = width, height
        self._root = self._parent = Element("svg", {"class": "pkp-svg", "role": "img"})
        self._ground = self._add("rect", "ground")

    def _add(self, tag: str, style: str, **attributes: float | str) -> Element:
        written = {
            name.replace("_", "-"): _NOT_XML.sub(" ", value) if isinstance(value, str) else _number(value)
            for name, value in attributes.items()
        }
        return SubElement(self._parent, tag, {"class": style} | written if style else written)

    def rect(self, box: Box, style: str, radius: float = 0) -> None:
        x, y, width, height = box
        self._add("rect", style, x=x, y=y, width=max(0, width), height=max(0, height), rx=radius)

    def circle(self, x: float, y: float, radius: float, style: str) -> None:
        self._add("circle", style, cx=x, cy=y, r=radius)

    def line(self, x1: float, y1: float, x2: float, y2: float, style: str = "line") -> None:
        self.path([(x1, y1), (x2, y2)], style)

    def path(self, points: Sequence[Point], style: str = "line", closed: bool = False) -> None:
        self.paths([points], style, closed)

    def paths(self, pieces: Iterable[Sequence[Point]], style: str = "line", closed: bool = False) -> None:
        """Many lines of one style, as one element."""
        if shape := "".join(f"M{_numbers(v for at in piece for v in at)}{'z' * closed}" for piece in pieces if piece):
            self._add("path", style, d=shape)

    def curve(self, start: Point, via: Point, end: Point, style: str = "line") -> None:
        self._add("path", style, d=f"M{_numbers(start)}Q{_numbers((*via, *end))}")

    def text(
        self,
        x: float,
        y: float,
        text: str,
        style: str = "",
        size: float = 14,
        anchor: str = "start",
        room: float | None = None,
        literal: bool = False,
        lead: str = "",
    ) -> float:
        """A label whose middle is at height y, cut to `room` and moved to lie within the drawing. Returns its width.

        Raised and lowered letters are typeset, unless the text is `literal`, as a reader's own words must be.
        A `lead` goes before the text, in bold.
        """
        bold = "bold" in style
        lead = lead and lead + "\u2002"
        width = text_width(lead, size, True)
        text = fitted(_NOT_XML.sub(" ", text), (self.width - 4 if room is None else room) - width, size, bold, literal)
        if not text and not lead:
            return 0
        width += text_width(text, size, bold, literal)
        before = width * {"start": 0, "middle": 0.5, "end": 1}[anchor]
        x = max(2, min(self.width - 2 - width, x - before)) + before
        label = self._add("text", style if anchor == "start" else f"{style} {anchor}".strip(), x=x, y=y + 0.35 * size)
        if size != 14:
            label.set("font-size", _number(size))
        pieces, shift = [(text, 0)] if literal else list(runs(text)), 0.0
        if not lead and pieces[0][1] == 0:
            label.text = pieces.pop(0)[0]
        leading = list(runs(lead))
        for k, (piece, level) in enumerate(leading + pieces):
            target = size * (0, -0.36, 0.22)[level]
            part = SubElement(label, "tspan", {"font-size": _number(size * SMALL_TYPE)} if level else {})
            part.attrib |= {"dy": _number(target - shift)} | ({"class": "bold"} if k < len(leading) else {})
            part.text, shift = piece, target
        return width

    def paragraph(
        self, x: float, y: float, text: str, room: float, style: str = "", size: float = 14, anchor: str = "start"
    ) -> float:
        """Text broken into lines, the first at height y. Returns the height for a next line."""
        for line in wrapped(text, room / (1.08 if "bold" in style else 1), size):
            self.text(x, y, line, style, size, anchor, room)
            y += size * 1.35
        return y

    @contextmanager
    def _within(self, style: str, **attributes: float | str) -> Iterator[None]:
        outer, self._parent = self._parent, self._add("g", style, **attributes)
        if "role" in attributes:
            self._root.set("role", "group")
        try:
            yield
        finally:
            self._parent = outer

    def group(self, style: str = "", key: str = "") -> AbstractContextManager[None]:
        """What is drawn inside shares a style. With a `key`, it glides from its place in the picture before."""
        return self._within(style, **({"data_key": key} if key else {}))

    def tooltip(self, text: str) -> None:
        """For the group that is being drawn."""
        self._add("title", "").text = _NOT_XML.sub(" ", text)

    # The three gestures. Each sets one control of the panel, by name, to one of its stops, so a pixel never
    # becomes a number, and the reading edition can answer from its frames.

    def button(self, control: str, stop: int, label: str, drop: Box | None = None) -> AbstractContextManager[None]:
        """What is drawn inside can be clicked, and with `drop` also carried into that box."""
        zone = {"data_drop": _numbers(drop)} if drop else {}
        return self._within(
            "", role="button", tabindex=0, aria_label=label, data_control=control, data_stop=stop, **zone
        )

    def slider(
        self, control: str, stops: Sequence[float], at: float, label: str, setting: str, axis: str = "x"
    ) -> AbstractContextManager[None]:
        """What is drawn inside can be dragged along an axis. `stops` has a coordinate per stop of the control."""
        now = min(range(len(stops)), key=lambda k: abs(stops[k] - at), default=0)
        return self._within(
            "", role="slider", tabindex=0, aria_label=label, aria_valuetext=setting, aria_valuenow=now,
            aria_valuemin=0, aria_valuemax=max(0, len(stops) - 1), data_control=control, data_axis=axis, data_at=at,
            data_stops=_numbers(stops),
        )  # fmt: skip

    def target(self, control: str, stop: int) -> AbstractContextManager[None]:
        """What is drawn inside can be pointed at. For the keyboard, draw all targets inside a slider with no stops."""
        return self._within("", data_control=control, data_point=stop)

    def grip(self, x: float, y: float, axis: str = "x") -> None:
        """The knob that shows a slider can be dragged."""
        with self.group("live"):
            self.circle(x, y, 20, "reach")
            self.circle(x, y, 10, "grip")
            heads = [[(2 * side, -4), (6.5 * side, 0), (2 * side, 4)] for side in (-1, 1)]
            turned = [[(x + a, y + b) if axis == "x" else (x + b, y + a) for a, b in head] for head in heads]
            self.paths(turned, "paper solid", closed=True)

    def picture(self, alt: str) -> Picture:
        """`alt` says what this very state shows. The height may have been changed while drawing."""
        size = {"width": _number(self.width), "height": _number(self.height)}
        alt = _NOT_XML.sub(" ", alt)
        self._ground.attrib |= size
        self._root.attrib |= size | {"viewBox": f"0 0 {size['width']} {size['height']}", "aria-label": alt}
        return Picture(tostring(self._root, "unicode"), alt)
