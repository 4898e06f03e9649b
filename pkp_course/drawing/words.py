"""Pieces that several views share."""

import inspect
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction

from pkp_course.drawing.notation import typeset
from pkp_teach.model.digits import approximate
from pkp_teach.model.logs import LogSum
from pkp_teach.model.markup import Cell, Content, Html, Marked, join, note, table, tag, tint
from pkp_teach.model.trace import Step


def beside(*parts: Html) -> Html:
    style = "display:inline-block;vertical-align:top;margin-right:18px"
    return tag("div", *(tag("div", part, style=style) for part in parts), css_class="pkp-beside")


def pseudocode(lines: Sequence[str], current: int) -> Html:
    """Numbered lines, the current one marked."""
    rendered = []
    for number, line in enumerate(lines, 1):
        here = number == current
        pointer = tag("span", "▸" if here else "", style="display:inline-block;width:1em")
        label = tag("span", number, style="display:inline-block;width:1.7em")
        style = "white-space:pre;padding-right:6px;" + (tint("current", 0.35) if here else "")
        rendered.append(tag("div", pointer, label, typeset(line.replace("    ", "\u2003\u2003")), style=style))
    return Html(f'<div class="pkp-code" tabindex="0">{join(*rendered)}</div>')


def sentence(step: Step) -> Html:
    """The step's text, in a box of steady height so that nothing below it jumps."""
    return tag("div", note(typeset(step.text)), css_class="pkp-step")


def facts(*pairs: tuple[Cell, Cell], caption: str = "") -> Html:
    return table((), [(Marked(label, "words") if isinstance(label, str) else label, x) for label, x in pairs], caption)


def verdict(good: bool, *parts: Content) -> Html:
    return note("✓ " if good else "✗ ", *parts, meaning="good" if good else "bad")


def decimal(value: LogSum | Fraction | int, digits: int = 7) -> str:
    return approximate(value.estimate() if isinstance(value, LogSum) else value, digits)


def percent(share: Fraction, digits: int = 4) -> str:
    return approximate(100 * share, digits) + "%"


@dataclass(frozen=True, repr=False)
class Source:
    """The real source of a function, highlighted by the notebook."""

    function: Callable[..., object]

    def __repr__(self) -> str:
        return inspect.getsource(self.function)

    def _repr_markdown_(self) -> str:
        return f"```python\n{self!r}```"
