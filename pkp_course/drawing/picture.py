"""A finished drawing, and how it becomes an image that needs nothing from the page around it."""

import base64
import re
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from xml.etree.ElementTree import Element, SubElement, fromstring, tostring

# How the names of the attributes begin that serve the mouse, the keyboard and screen readers.
_GESTURE_ATTRIBUTES = ("data-", "aria-", "role", "tab")
_CLASS_IN_SELECTOR = re.compile(r"\.([\w-]+)")


@cache
def figure_styles(theme: str = "figure") -> str:
    """The text of figure.css. With the theme "dark", that of dark.css, which only changes the colours."""
    return files(__package__).joinpath(f"{theme}.css").read_text(encoding="utf-8")


@dataclass(frozen=True)
class Picture:
    """The markup of a drawing, and in `alt` a sentence for those who cannot see it."""

    svg: str
    alt: str

    def address(self) -> str:
        """The picture as a data address for an <img>. It carries its own styles, and cannot be moved."""
        root = fromstring(self.svg)
        _remove_gestures(root)
        styles = _styles_used_in(root)
        SubElement(root, "style").text = styles
        root.set("xmlns", "http://www.w3.org/2000/svg")
        file = tostring(root, "unicode").encode()
        return "data:image/svg+xml;base64," + base64.b64encode(file).decode()


def _classes(element: Element) -> list[str]:
    return element.get("class", "").split()


def _remove_gestures(root: Element) -> None:
    """Take out what only a live panel needs: all that has the class "live", and the gestures' attributes."""
    for element in list(root.iter()):
        element[:] = [child for child in element if "live" not in _classes(child)]
        for name in list(element.attrib):
            if name.startswith(_GESTURE_ATTRIBUTES):
                del element.attrib[name]


def _styles_used_in(root: Element) -> str:
    """The rules of figure.css that this picture needs. That file has one rule to a line."""
    used: set[str] = set()
    for element in root.iter():
        used.update(_classes(element))

    rules = []
    for line in figure_styles().splitlines():
        selector, _, _ = line.partition("{")
        if selector.startswith(".pkp-svg") and used.issuperset(_CLASS_IN_SELECTOR.findall(selector)):
            rules.append(line)
    return "".join(rules)
