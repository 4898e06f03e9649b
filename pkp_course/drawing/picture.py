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
_DARK_RULE = re.compile(r"(?P<selector>\.pkp-svg[^{]*)\{(?P<body>[^}]*)\}")  # Without the page's mark before it.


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
        used = _classes_used_in(root)
        SubElement(root, "style").text = _light_styles(used) + _dark_styles(used)
        root.set("xmlns", "http://www.w3.org/2000/svg")
        file = tostring(root, "unicode").encode()
        return "data:image/svg+xml;base64," + base64.b64encode(file).decode()


def _classes(element: Element) -> list[str]:
    """The CSS classes of an element."""
    return element.get("class", "").split()


def _remove_gestures(root: Element) -> None:
    """Take out what only a live panel needs: all that has the class "live", and the gestures' attributes."""
    for element in list(root.iter()):
        element[:] = [child for child in element if "live" not in _classes(child)]
        for name in list(element.attrib):
            if name.startswith(_GESTURE_ATTRIBUTES):
                del element.attrib[name]


def _classes_used_in(root: Element) -> set[str]:
    used: set[str] = set()
    for element in root.iter():
        used.update(_classes(element))
    return used


def _light_styles(used: set[str]) -> str:
    """The rules of figure.css for these classes. That file has one rule to a line."""
    rules = []
    for line in figure_styles().splitlines():
        selector, _, _ = line.partition("{")
        if selector.startswith(".pkp-svg") and used.issuperset(_CLASS_IN_SELECTOR.findall(selector)):
            rules.append(line)
    return "".join(rules)


def _dark_styles(used: set[str]) -> str:
    """The rules of dark.css for these classes. An image "prefers" the colour scheme of the page around it."""
    rules = []
    for selector, body in _DARK_RULE.findall(figure_styles("dark")):
        if used.issuperset(_CLASS_IN_SELECTOR.findall(selector)):
            one_line = " ".join(body.split())
            rules.append(f"{selector}{{{one_line}}}")
    return f"@media screen and (prefers-color-scheme: dark) {{{''.join(rules)}}}"
