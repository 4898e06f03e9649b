"""Markdown as HTML, for the reading edition."""

import html
import re
from typing import Any

from pkp_course.publishing.markdown import Renderer
from pkp_course.publishing.maths import mathml


class _Renderer(Renderer):
    """Jupyter's Markdown, with formulas as MathML."""

    def inline_math(self, body: str) -> str:
        return mathml(body)

    def block_math(self, body: str) -> str:
        return f'<span class="formula" tabindex="0">{mathml(body, "block")}</span>'

    def heading(self, text: str, level: int, **attributes: Any) -> str:
        """A heading has the id that Jupyter gives it, so that a link to it works on a page too."""
        words = html.unescape(re.sub(r"<[^>]*>", "", text))
        heading_id = html.escape(words.replace(" ", "-"))
        return f'<h{level} id="{heading_id}">{text}</h{level}>\n'

    def table_cell(self, text: str, align: str | None = None, head: bool = False) -> str:
        """A screen reader takes no column's name from a formula, unless the formula has a label."""
        if head:
            text = re.sub(r"<math (.*?</math>)", _labelled_formula, text)
        style = f' style="text-align:{align}"' if align else ""
        tag = "th" if head else "td"
        return f"  <{tag}{style}>{text}</{tag}>\n"


def _labelled_formula(formula: re.Match[str]) -> str:
    """A formula in MathML, with its symbols as its label."""
    symbols = html.unescape(re.sub(r"<[^>]*>", " ", formula[0])).split()
    label = html.escape(" ".join(symbols))
    return f'<math aria-label="{label}" {formula[1]}'


def markdown_to_html(source: str) -> str:
    """Code, tables and formulas may be too wide. Each gets a tabindex, so that a keyboard can scroll it."""
    markup = _Renderer().html_of(source)
    markup = markup.replace("<pre>", '<pre tabindex="0">')
    markup = markup.replace("<table>", '<div class="wide" tabindex="0"><table>')
    return markup.replace("</table>", "</table></div>")
