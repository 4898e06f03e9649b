"""A view as a page: its picture with its words beneath, as SVG, PDF or PNG."""

from collections.abc import Sequence
from xml.etree.ElementTree import Element, SubElement

from pkp_course.drawing.labels import text_width
from pkp_course.drawing.svg import WIDTH, Drawing
from pkp_course.drawing.view import View
from pkp_course.printing import typesetting
from pkp_course.printing.blocks import Table, blocks_of
from pkp_course.printing.standalone import standalone_element, svg_text
from pkp_teach.model.errors import InstanceError
from pkp_teach.model.markup import join

# In pixels.
_MARGIN = 8  # Around the page.
_INDENT = 4  # Of the words, on both sides.
_ROOM = WIDTH - 2 * _INDENT
_GAP = 10  # Above each sentence or table.
_COLUMN_GAP = 16
_ROW_PADDING = 3
_SENTENCE_SIZE = 16
_SMALL_SIZE = 14

_LINE_SPACING = 1.4  # As a multiple of the size of type.
_POINTS_PER_PIXEL = 0.75
_PNG_PIXELS_PER_INCH = 192  # Twice the screen's, for a projector.


def page_of(view: View, words: bool = True, footer: str = "") -> Element:
    """The view as an <svg> element. Without `words` it has only the picture, if there is one.

    The `footer` is a last line in small type.
    """
    parts = []
    if view.picture is not None:
        parts.append(standalone_element(view.picture))
    if words or view.picture is None:
        parts.append(_words_of(view, footer))
    return _stacked(parts)


def svg(page: Element) -> bytes:
    return svg_text(page).encode()


def pdf(pages: Sequence[Element]) -> bytes:
    """All pages get the size of the largest, so that a picture stays in place from one page to the next."""
    return typesetting.pdf(*_document(pages))


def png(page: Element) -> bytes:
    source, files = _document([page])
    return typesetting.png_pages(source, files, _PNG_PIXELS_PER_INCH)[0]


def _document(pages: Sequence[Element]) -> tuple[str, typesetting.Files]:
    """The Typst source that shows these pages, and the files that it loads."""
    width = max(map(_width, pages)) * _POINTS_PER_PIXEL
    height = max(map(_height, pages)) * _POINTS_PER_PIXEL
    files = {}
    sources = []
    for number, page in enumerate(pages):
        files[f"{number}.svg"] = svg(page)
        image = f'image("{number}.svg", width: {_width(page) * _POINTS_PER_PIXEL}pt)'
        sources.append(f"#page(width: {width}pt, height: {height}pt, margin: 0pt, place({image}))")
    return "\n".join(sources), files


def _width(element: Element) -> float:
    return float(element.attrib["width"])


def _height(element: Element) -> float:
    return float(element.attrib["height"])


def _stacked(parts: Sequence[Element]) -> Element:
    """The parts beneath each other, on white."""
    width = f"{max(map(_width, parts)) + 2 * _MARGIN:g}"
    height = f"{sum(map(_height, parts)) + 2 * _MARGIN:g}"
    page = Element("svg", width=width, height=height, viewBox=f"0 0 {width} {height}")
    SubElement(page, "rect", width=width, height=height, fill="#fff")
    top: float = _MARGIN
    for part in parts:
        SubElement(page, "g", transform=f"translate({_MARGIN} {top:g})").append(part)
        top += _height(part)
    return page


# The words. Each function that draws gets the height at which it may start, and returns that at which it ended.


def _words_of(view: View, footer: str) -> Element:
    if view.picture is not None:
        blocks = blocks_of(view.html)
    else:
        blocks = blocks_of(join(view.html, view.numbers))
        if not any(isinstance(block, Table) for block in blocks):
            raise InstanceError(" ".join(["There is no picture to save.", *map(str, blocks)]))

    drawing = Drawing(height=0)
    y: float = 0
    for block in blocks:
        if isinstance(block, Table):
            y = _draw_table(drawing, block, y + _GAP)
        else:
            y = _draw_text(drawing, block, _INDENT, y + _GAP, _ROOM, _SENTENCE_SIZE)
    if footer:
        y = _draw_text(drawing, footer, _INDENT, y + _GAP, _ROOM, _SMALL_SIZE, "quiet")
    drawing.height = y + _ROW_PADDING
    return standalone_element(drawing.picture("The words of the figure."))


def _draw_text(drawing: Drawing, text: str, x: float, y: float, room: float, size: float, style: str = "") -> float:
    line_height = size * _LINE_SPACING
    for line in _lines(text, room, size, bold=style == "bold"):
        drawing.text(x, y + line_height / 2, line, style, size)
        y += line_height
    return y


def _lines(text: str, room: float, size: float, bold: bool) -> list[str]:
    """The text in lines of at most `room` pixels. Nothing is left out: a word that is too long is broken."""
    lines = [""]
    for letter in text:
        line = lines[-1] + letter
        if letter == " " or len(line) == 1 or text_width(line, size, bold) <= room:
            lines[-1] = line
        elif " " in line:
            lines[-1:] = line.rsplit(" ", 1)
        else:
            lines.append(letter)
    return lines


def _draw_table(drawing: Drawing, table: Table, y: float) -> float:
    if table.caption:
        y = _draw_text(drawing, table.caption, _INDENT, y, _ROOM, _SENTENCE_SIZE) + _ROW_PADDING
    widths = _column_widths(table)
    right = _INDENT + sum(widths) + _COLUMN_GAP * (len(widths) - 1)
    for index, row in enumerate(table.rows):
        drawing.line(_INDENT, y, right, y, "faint line")
        style = "bold" if table.has_header and index == 0 else ""
        x: float = _INDENT
        bottom = y
        for text, width in zip(row, widths, strict=False):
            bottom = max(bottom, _draw_text(drawing, text, x, y + _ROW_PADDING, width, _SMALL_SIZE, style))
            x += width + _COLUMN_GAP
        y = bottom + _ROW_PADDING
    drawing.line(_INDENT, y, right, y, "faint line")
    return y


def _column_widths(table: Table) -> list[float]:
    """A narrow column gets the width that it wants. The wide ones share equally what is left."""
    count = max(map(len, table.rows), default=0)
    widths = [0.0] * count
    for row in table.rows:
        for column, text in enumerate(row):
            widths[column] = max(widths[column], text_width(text, _SMALL_SIZE, bold=True))

    room: float = _ROOM - _COLUMN_GAP * (count - 1)
    narrowest_first = sorted(range(count), key=lambda column: widths[column])
    for done, column in enumerate(narrowest_first):
        widths[column] = min(widths[column], room / (count - done))
        room -= widths[column]
    return widths
