"""Jupyter's Markdown, which the pages and the notes both start from."""

import html
import re

from mistune.plugins import import_plugin
from nbconvert.filters.markdown_mistune import IPythonRenderer, MarkdownWithMath

# JupyterLab shows a table inside a quotation or a list, but nbconvert needs to be told.
_PLUGINS = (
    *MarkdownWithMath.DEFAULT_PLUGINS,
    "mistune.plugins.table.table_in_quote",
    "mistune.plugins.table.table_in_list",
)


class Renderer(IPythonRenderer):
    """A subclass says how formulas are written. An image keeps the address that the cell gives it."""

    def __init__(self) -> None:
        super().__init__(escape=False)

    def latex_environment(self, name: str, body: str) -> str:
        return self.block_math(f"\\begin{{{name}}}{body}\\end{{{name}}}")

    def image(self, text: str, url: str, title: str | None = None) -> str:
        alt = html.unescape(re.sub(r"<[^>]*>", "", text))
        return f'<img src="{html.escape(html.unescape(url))}" alt="{html.escape(alt)}">'

    def html_of(self, source: str) -> str:
        markup: str = MarkdownWithMath(renderer=self, plugins=map(import_plugin, _PLUGINS)).render(source)
        return markup
