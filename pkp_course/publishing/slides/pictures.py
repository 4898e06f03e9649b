"""Figures and images as pieces, and as the PDF files that the pieces load."""

import html
import re
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote

from pkp_course.printing import extra, typesetting
from pkp_course.printing.blocks import Block, Table, blocks_of
from pkp_course.publishing.images import image_at, image_in
from pkp_course.publishing.printable import Figure, Formats, Frame
from pkp_course.publishing.slides import sizes, tree, wording
from pkp_course.publishing.slides.breaking import BAD, FREE, Piece, Wrapper, with_break_cost
from pkp_course.publishing.slides.tables import grid_pieces
from pkp_course.publishing.slides.tree import Node, raw
from pkp_teach.model.markup import Html

_PAGE = '#set page(width: auto, height: auto, margin: 0pt)\n#image("picture")'
_PAGE_SIZE = re.compile(rb"/MediaBox\s*\[\s*0 0 ([\d.]+) ([\d.]+)")
_HTML_IMAGE = re.compile(r"""<img\b[^>]*?\bsrc=["']([^"']+)""", re.IGNORECASE)
_VERDICT_SIGNS = "✓✗"
_LONGEST_NAME = 40

_PICTURE_GAP = 10
_ROOM_FOR_A_BOX = 45  # An image leaves so much of the frame's height to what may stand around it.
_MOST_CAPTION_LINES = 3
_MOST_SIDE_LINES = 18
_NARROWEST_SIDE = 80  # With so much room beside a picture, its words stand there.
_SIDE_GAP = 10
_CAPTION_TYPE = 0.85  # As a multiple of the usual size.
_CAPTION_LINE_HEIGHT = 10


class _Picture(NamedTuple):
    """A PDF file, with the size of its page."""

    name: str
    width: float
    height: float

    def scale_within(self, width: float, height: float) -> float:
        return min(width / self.width, height / self.height)

    def latex(self, scale: float, room: float) -> str:
        share = self.width * scale / room
        return rf"\includegraphics[width={share:.2f}\linewidth]{{{self.name}}}"


class Pictures:
    """Collects the `files` of one deck. `attachments` are those of the cell that is being read."""

    def __init__(self, notebook: Path) -> None:
        self.notebook = notebook
        self.attachments: Mapping[str, Formats] = {}
        self.files: dict[str, bytes] = {}

    def figure(self, figure: Figure) -> list[Piece]:
        """A panel: each of its frames with its first sentences, and then its tables."""
        pieces = []
        for frame in figure.frames:
            if frame.svg:
                picture = self._add(figure.title, frame.svg.encode())
                pieces.append(_with_caption(picture, _caption(figure, frame)))

        last = figure.frames[-1]
        if last.svg:
            return pieces + _tables_in(last.words)
        tables = _tables_in(last.words + last.numbers)
        if not tables:
            return []
        title = [tree.node("Strong", tree.plain(figure.caption))]
        height = sizes.count_lines(title, sizes.LINE_WIDTH) * sizes.LINE_HEIGHT + sizes.PARAGRAPH_GAP
        return [Piece(wording.printable(title), height, is_paragraph=True), *with_break_cost(tables, BAD)]

    def output(self, formats: Formats) -> list[Piece]:
        """What a code cell has shown, if that is an image, such as a plot."""
        image = image_in(formats)
        return self._image("plot", image.content, (), sizes.LINE_WIDTH) if image else []

    def images_in(self, block: Node, wrappers: tuple[Wrapper, ...], room: float) -> list[Piece]:
        pieces = []
        for address in addresses_in(block):
            name = "image" if address.startswith("data:") else address.removeprefix("attachment:")
            image = image_at(address, self.notebook, self.attachments)
            pieces += self._image(name, image.content if image else b"", wrappers, room)
        return pieces

    def _image(self, name: str, data: bytes, wrappers: tuple[Wrapper, ...], room: float) -> list[Piece]:
        try:
            picture = self._add(Path(unquote(name)).stem, data)
        except extra.typst().TypstError:
            notice = tree.plain(f"(The image {name} is on the web, or cannot be printed. Add it here.)")
            height = sizes.count_lines(notice, room) * sizes.LINE_HEIGHT + sizes.PARAGRAPH_GAP
            return [Piece(wording.printable(notice), height, wrappers, is_paragraph=True)]
        scale = min(1, picture.scale_within(room, sizes.FRAME_HEIGHT - _ROOM_FOR_A_BOX))
        latex = raw(rf"\centerline{{{picture.latex(scale, room)}}}")
        return [Piece([latex], picture.height * scale + _PICTURE_GAP, wrappers, is_paragraph=True)]

    def _add(self, title: str, data: bytes) -> _Picture:
        """Keep the picture as a PDF, under a name that is made from its title."""
        pdf = typesetting.pdf(_PAGE, {"picture": data})
        stem = "-".join(re.findall("[a-z0-9]+", title.lower()))[:_LONGEST_NAME].strip("-") or "picture"
        number = 1
        while f"figures/{stem}-{number}.pdf" in self.files:
            number += 1
        name = f"figures/{stem}-{number}.pdf"
        self.files[name] = pdf
        width, height = _PAGE_SIZE.findall(pdf)[0]
        return _Picture(name, float(width), float(height))


def addresses_in(block: Node) -> list[str]:
    """Where the images of a block are, whether they are written in Markdown or in HTML."""
    addresses = []
    for part in tree.descendants(block):
        if part["t"] == "Image":
            addresses.append(part["c"][2][0])
        elif part["t"] in ("RawInline", "RawBlock"):
            addresses += map(html.unescape, _HTML_IMAGE.findall(part["c"][1]))
    return addresses


def _blocks(words: str) -> list[Block]:
    """`blocks_of` would put the "max" of a subscript on the line."""
    return blocks_of(Html(re.sub("<sub[^>]*>max</sub>", "ₘₐₓ", words)))


def _tables_in(words: str) -> list[Piece]:
    pieces = []
    for block in _blocks(words):
        if isinstance(block, Table) and any(block.rows):
            rows = [[tree.plain(text) for text in row] for row in block.rows]
            alignments = ["l"] * max(map(len, rows))
            pieces += grid_pieces(rows, alignments, block.has_header, (), sizes.LINE_WIDTH)
    return pieces


def _caption(figure: Figure, frame: Frame) -> list[list[Node]]:
    """The sentences that may stand with a picture. The first ones matter most."""
    labels = "; ".join(label for label in (frame.step.lower(), figure.settings) if label)
    title = [tree.node("Strong", tree.plain(figure.title))]
    heading = [*title, tree.SPACE, *tree.plain(f"({labels}).")] if labels else [*title, tree.node("Str", ".")]
    texts = []
    for block in _blocks(frame.words):
        if isinstance(block, str):
            texts.append(block.lstrip(_VERDICT_SIGNS))
    return [[*heading, tree.SPACE], *tree.sentences(tree.plain(" ".join(texts)))]


def _with_caption(picture: _Picture, sentences: list[list[Node]]) -> Piece:
    """The picture, as large as a frame allows. The words stand beside a tall picture, and beneath a wide one."""
    full_height = sizes.FRAME_HEIGHT - _PICTURE_GAP
    scale = picture.scale_within(sizes.LINE_WIDTH, full_height)
    width = picture.width * scale
    side = sizes.LINE_WIDTH - width - _SIDE_GAP
    if side >= _NARROWEST_SIDE:
        caption = _first_sentences(sentences, side, most_lines=_MOST_SIDE_LINES)
        return Piece(_side_by_side(picture.latex(scale, width), caption, side), sizes.FRAME_HEIGHT, break_cost=FREE)

    caption = _first_sentences(sentences, sizes.LINE_WIDTH, _MOST_CAPTION_LINES)
    caption_height = sizes.count_lines(caption, sizes.LINE_WIDTH / _CAPTION_TYPE) * _CAPTION_LINE_HEIGHT
    scale = picture.scale_within(sizes.LINE_WIDTH, full_height - caption_height)
    latex = [raw(rf"\centerline{{{picture.latex(scale, sizes.LINE_WIDTH)}}}")]
    if caption:
        latex += [raw("\n{\\footnotesize "), *wording.printable(caption), raw(r"\par}")]
    return Piece(latex, picture.height * scale + caption_height + _PICTURE_GAP, break_cost=FREE, is_paragraph=True)


def _first_sentences(sentences: list[list[Node]], room: float, most_lines: int) -> list[Node]:
    caption: list[Node] = []
    for sentence in sentences:
        if sizes.count_lines(caption + sentence, room / _CAPTION_TYPE) > most_lines:
            break
        caption += sentence
    return tree.stripped(caption)


def _side_by_side(image: str, caption: list[Node], side: float) -> list[Node]:
    right_share = side / sizes.LINE_WIDTH
    left_share = 1 - (side + _SIDE_GAP) / sizes.LINE_WIDTH
    lines = [
        r"\begin{columns}[c, onlytextwidth]",
        rf"  \column{{{left_share:.2f}\textwidth}}",
        f"  {image}",
        rf"  \column{{{right_share:.2f}\textwidth}}",
        r"  \footnotesize\raggedright ",
    ]
    return [raw("\n".join(lines)), *wording.printable(caption), raw("\n\\end{columns}")]
