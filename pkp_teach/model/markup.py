"""HTML building blocks. Plain strings are always escaped; only `Html` passes as markup.

Marks are inline styles with see-through colours: those survive in untrusted notebooks and read in
both themes. Each mark also has a border or a symbol, so colour is never the only signal.
"""

import html
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction

from pkp_teach.model.digits import pretty

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"

# Okabe and Ito's colour-blind-safe palette, one meaning each.
PALETTE = {
    "positive": "#0072B2",
    "negative": "#E69F00",
    "current": "#F0E442",
    "good": "#009E73",
    "bad": "#D55E00",
    "neutral": "#808080",
}


def tint(meaning: str, opacity: float = 0.25) -> str:
    """The CSS for a see-through background in one of the colours of `PALETTE`."""
    red, green, blue = bytes.fromhex(PALETTE[meaning][1:])
    return f"background-color:rgba({red},{green},{blue},{opacity})"


MARKS = {
    "positive": tint("positive"),
    "negative": tint("negative"),
    "current": f"{tint('current', 0.35)};font-weight:bold;border:2px solid {PALETTE['neutral']}",
    "good": f"{tint('good')};font-weight:bold",
    "bad": f"{tint('bad')};font-weight:bold",
    "words": "text-align:left",
}


class Html(str):
    """Markup that is safe to show."""


Content = str | int | float | Fraction


@dataclass(frozen=True)
class Marked:
    """A table cell with one or more of `MARKS`, separated by spaces."""

    content: Content
    marks: str


Cell = Content | Marked


def escape(content: Content) -> Html:
    """Text or a number as markup that shows just that."""
    if isinstance(content, Html):
        return content
    if not isinstance(content, str):
        return Html(pretty(content))
    valid = content.encode(errors="replace").decode()  # Half of a Unicode character becomes a question mark.
    text = html.escape(valid, quote=False)
    # Alone in an element, a dollar or a backslash cannot open a formula.
    return Html(text.replace("$", "<span>$</span>").replace("\\", "<span>\\</span>"))


def join(*parts: Content) -> Html:
    """The parts one after the other, each escaped."""
    return Html("".join(map(escape, parts)))


def tag(name: str, *parts: Content, style: str = "", css_class: str = "") -> Html:
    """An element with the escaped parts inside it. `style` and `css_class` must not come from a user."""
    attributes = ""
    if css_class:
        attributes += f' class="{css_class}"'
    if style:
        attributes += f' style="{style}"'
    return Html(f"<{name}{attributes}>{join(*parts)}</{name}>")


def style_of(marks: str) -> str:
    """The CSS for one or more of `MARKS`, separated by spaces."""
    return ";".join(MARKS[mark] for mark in marks.split())


def _cell(name: str, cell: Cell, attributes: str = "") -> str:
    if isinstance(cell, Marked):
        if cell.marks:
            attributes += f' style="{style_of(cell.marks)}"'
        cell = cell.content
    return f"<{name}{attributes}>{escape(cell)}</{name}>"


def _row(cells: Sequence[Cell]) -> str:
    heading = _cell("th", cells[0], ' scope="row"')
    entries = "".join(_cell("td", cell) for cell in cells[1:])
    return f"<tr>{heading}{entries}</tr>"


def table(header: Sequence[Cell], rows: Iterable[Sequence[Cell]], caption: Content = "") -> Html:
    """A table whose first column heads the rows. `header` may be empty."""
    title = ""
    if caption:
        title = tag("caption", caption, style="caption-side:top;text-align:left;white-space:nowrap")
    head = ""
    if header:
        headings = "".join(_cell("th", cell, ' scope="col"') for cell in header)
        head = f"<thead><tr>{headings}</tr></thead>"
    body = "\n".join(_row(row) for row in rows)
    return Html(
        '<div class="pkp-scroll" tabindex="0" style="overflow:auto">'
        f'<table style="margin-left:0;table-layout:auto">{title}{head}'
        f"<tbody>\n{body}</tbody></table></div>\n"
    )


def note(*parts: Content, meaning: str = "neutral") -> Html:
    """A sentence set off by a coloured bar."""
    style = f"{tint(meaning, 0.12)};border-left:4px solid {PALETTE[meaning]};padding:6px 10px;margin:8px 0"
    return tag("div", *parts, style=style, css_class="pkp-note")


def frame(*parts: Content) -> Html:
    """The outer element of anything displayed."""
    return tag("div", *parts, css_class="pkp tex2jax_ignore mathjax_ignore")
