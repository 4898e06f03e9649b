"""The words of a view, which are HTML, as plain sentences and tables that can be drawn."""

import unicodedata
from dataclasses import dataclass
from html.parser import HTMLParser
from xml.etree.ElementTree import Element, TreeBuilder

from pkp_teach.model.markup import Html

_BLOCK_TAGS = ("div", "p", "table", "ol", "ul")
_TAGS_WITHOUT_END = ("br", "hr", "img")

# `Drawing.text` sets these letters as subscripts and superscripts.
_SMALL_LETTERS = {"sub": "₀₁₂₃₄₅₆₇₈₉ⱼₙᵢₛₖ₋₊", "sup": "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿᵏᴬᴴ"}


@dataclass(frozen=True)
class Table:
    """Rows of text. If it `has_header`, that is the first row."""

    rows: list[list[str]]
    caption: str = ""
    has_header: bool = False


Block = str | Table


def blocks_of(words: Html) -> list[Block]:
    """The sentences and tables in these words, in their order. A list becomes a table with numbered rows."""
    parser = _Parser()
    parser.feed(f"<div>{words}</div>")
    return _blocks_in(parser.builder.close())


class _Parser(HTMLParser):
    """Builds a tree of elements from the course's own markup, in which every tag is closed."""

    def __init__(self) -> None:
        super().__init__()
        self.builder = TreeBuilder()

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag in _TAGS_WITHOUT_END:
            self.builder.data(" ")
        else:
            self.builder.start(tag, {name: str(value) for name, value in attrs})

    def handle_endtag(self, tag: str) -> None:
        if tag not in _TAGS_WITHOUT_END:
            self.builder.end(tag)

    def handle_data(self, data: str) -> None:
        self.builder.data(data)


def _blocks_in(element: Element) -> list[Block]:
    if element.tag == "table":
        return [_table(element)]
    if element.tag in ("ol", "ul"):
        return [_list(element)]

    blocks: list[Block] = []
    sentence = element.text or ""
    for child in element:
        if child.tag in _BLOCK_TAGS:
            blocks += [_tidy(sentence), *_blocks_in(child)]
            sentence = ""
        else:
            sentence += _text_of(child)
        sentence += child.tail or ""
    blocks.append(_tidy(sentence))
    return [block for block in blocks if block]


def _table(table: Element) -> Table:
    rows = []
    for row in table.iter("tr"):
        rows.append([_tidy(_text_of(cell)) for cell in row])
    caption = "".join(map(_text_of, table.iter("caption")))
    return Table(rows, _tidy(caption), has_header=table.find("thead") is not None)


def _list(entries: Element) -> Table:
    """In a proof, each part of an entry has a column of its own."""
    is_proof = "pkp-proof" in entries.get("class", "")
    rows = []
    for number, entry in enumerate(entries, 1):
        parts = list(entry) if is_proof else [entry]
        rows.append([str(number), *(_tidy(_text_of(part)) for part in parts)])
    return Table(rows)


def _text_of(element: Element) -> str:
    """All text inside the element, with letters such as ⱼ and ² in place of <sub> and <sup>."""
    text = element.text or ""
    for child in element:
        text += _text_of(child) + (child.tail or "")
    for letter in _SMALL_LETTERS.get(element.tag, ""):
        text = text.replace(unicodedata.normalize("NFKC", letter), letter)
    return text


def _tidy(text: str) -> str:
    return " ".join(text.split())
