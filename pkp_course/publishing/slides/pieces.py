"""Paragraphs, lists and boxes as pieces, between which a frame may end."""

import re
from dataclasses import dataclass
from itertools import groupby

from pkp_course.publishing.slides import sizes, tree, wording
from pkp_course.publishing.slides.breaking import BAD, BETWEEN_ITEMS, FAIR, GOOD, POOR, Piece, Wrapper, with_break_cost
from pkp_course.publishing.slides.pictures import Pictures
from pkp_course.publishing.slides.tables import table_pieces
from pkp_course.publishing.slides.tree import Node, raw

_BOX_HEIGHT = 31  # Its title, and the space around it.
_LIST_HEIGHT = 9
_INNER_LIST_HEIGHT = 4
_LIST_INDENT = 23
_DEEPEST_LIST = 3  # Beamer allows no more.
_MOST_LINES = 7  # A longer paragraph is divided.
_LINE_NUMBER = re.compile(r"\d+[a-z]\.")  # Of a detail of an algorithm, as in "7a."


@dataclass(frozen=True)
class Place:
    """Where blocks stand: inside which environments, and in how wide a line."""

    pictures: Pictures
    wrappers: tuple[Wrapper, ...] = ()
    room: float = sizes.LINE_WIDTH

    def inside(self, wrapper: Wrapper, indent: float = 0) -> "Place":
        return Place(self.pictures, (*self.wrappers, wrapper), self.room - indent)


def box_pieces(environment: str, title: list[Node], blocks: list[Node], place: Place) -> list[Piece]:
    """A box with this title. On later frames, the title says that the box goes on."""
    opening = [raw(rf"\begin{{{environment}}}{{"), *wording.printable(title)]
    more_title_lines = sizes.count_lines([tree.node("Strong", title)], place.room) - 1
    box = Wrapper(
        opening=[*opening, raw("}")],
        closing=rf"\end{{{environment}}}",
        height=_BOX_HEIGHT + more_title_lines * sizes.LINE_HEIGHT,
        reopening=[*opening, raw(", continued}")],
    )
    inside = place.inside(box)
    pieces = pieces_of(blocks, inside)
    if not pieces:
        return [Piece([], sizes.LINE_HEIGHT, inside.wrappers)]
    return pieces


def pieces_of(blocks: list[Node], place: Place) -> list[Piece]:
    pieces: list[Piece] = []
    for index, block in enumerate(blocks):
        new_pieces = _block(block, place)
        if index > 0 and _leads_to(blocks[index - 1], block, place.room):
            new_pieces = with_break_cost(new_pieces, BAD)
        pieces += new_pieces
    return pieces


def _leads_to(before: Node, block: Node, room: float) -> bool:
    """Does a block only announce the next one?"""
    if not tree.is_paragraph(before):
        return False
    is_short = sizes.count_lines(before["c"], room) == 1
    return tree.text_of(before).endswith(":") or (is_short and not tree.is_paragraph(block))


def _block(block: Node, place: Place) -> list[Piece]:
    kind = block["t"]
    if tree.is_paragraph(block):
        return _paragraph(block["c"], place) + _images(block, place)
    if kind == "Header":
        return _paragraph([tree.node("Strong", block["c"][2])], place)
    if kind == "BlockQuote":
        return pieces_of(block["c"], place)
    if kind == "OrderedList":
        (first_number, _, _), entries = block["c"]
        return _list(entries, first_number, place)
    if kind == "BulletList":
        return _list(block["c"], None, place)
    if kind == "Table":
        return table_pieces(block, place.wrappers, place.room) + _images(block, place)
    if kind == "CodeBlock":
        return _code(block["c"][1], place)
    return _images(block, place)


def _images(block: Node, place: Place) -> list[Piece]:
    return place.pictures.images_in(block, place.wrappers, place.room)


def _paragraph(inlines: list[Node], place: Place) -> list[Piece]:
    pieces = []
    for is_displayed, group in groupby(inlines, tree.is_displayed):
        if is_displayed:
            pieces += _formulas(list(group), place)
        else:
            pieces += _text(tree.stripped(list(group)), place)
    return pieces


def _formulas(formulas: list[Node], place: Place) -> list[Piece]:
    pieces = []
    for formula in map(tree.text_of, formulas):
        if not wording.is_definition(formula):
            latex = wording.displayed(formula, place.room)
            pieces.append(Piece(latex, sizes.formula_height(formula), place.wrappers, BAD))
    return pieces


def _text(inlines: list[Node], place: Place) -> list[Piece]:
    pieces = []
    for part in _short_parts(inlines, place.room):
        latex = wording.printable(tree.stripped(part), place.room)
        if tree.stripped(latex):
            height = sizes.count_lines(part, place.room) * sizes.LINE_HEIGHT + sizes.PARAGRAPH_GAP
            cost = GOOD if part[0]["t"] == "Strong" else FAIR
            pieces.append(Piece(latex, height, place.wrappers, cost, is_paragraph=True))
    return pieces


def _short_parts(inlines: list[Node], room: float) -> list[list[Node]]:
    """A long paragraph as several. It is cut between sentences, and only a very long sentence between words."""
    units = []
    for sentence in tree.sentences(inlines):
        if sizes.count_lines(sentence, room) <= _MOST_LINES:
            units.append(sentence)
        else:
            units += [[inline] for inline in sentence]

    parts: list[list[Node]] = [[]]
    for unit in units:
        if parts[-1] and sizes.count_lines(parts[-1] + unit, room) > _MOST_LINES:
            parts.append([])
        parts[-1] += unit
    return parts


def _code(code: str, place: Place) -> list[Piece]:
    """A piece for each line, with its indentation. So the frame need not be `fragile`."""
    listing = Wrapper([raw(r"\begin{flushleft}\setlength{\parskip}{0pt}")], r"\end{flushleft}", sizes.LINE_HEIGHT)
    pieces = []
    for line in code.expandtabs(4).splitlines():
        indent = len(line) - len(line.lstrip())
        inlines = [tree.node("Code", [None, line])]
        latex = [raw(rf"\hspace*{{{min(indent, 40) / 2:g}em}}"), *wording.printable(inlines), raw(r"\par")]
        height = sizes.count_lines(inlines, place.room) * sizes.LINE_HEIGHT
        pieces.append(Piece(latex, height, place.inside(listing).wrappers, POOR if indent else FAIR))
    return pieces


# Lists.


def _list(entries: list[list[Node]], first_number: int | None, place: Place) -> list[Piece]:
    """Each number is written out, so it stays right when the list goes on in another frame."""
    depth = sum(wrapper.is_list for wrapper in place.wrappers)
    if depth < _DEEPEST_LIST:
        name = "itemize" if first_number is None else "enumerate"
        height = _INNER_LIST_HEIGHT if depth else _LIST_HEIGHT
        wrapper = Wrapper([raw(rf"\begin{{{name}}}")], rf"\end{{{name}}}", height, is_list=True)
        place = place.inside(wrapper, _LIST_INDENT)

    pieces = []
    for index, blocks in enumerate(entries):
        label = "" if first_number is None else f"{first_number + index}."
        pieces += with_break_cost(_entry(blocks, label, place), _cost_before_entry(blocks, depth))
    return with_break_cost(pieces, BAD if depth else GOOD)


def _cost_before_entry(blocks: list[Node], depth: int) -> float:
    if depth > 0:
        return BAD
    return POOR if tree.text_of(blocks).startswith(wording.EM_SPACE) else BETWEEN_ITEMS


def _entry(blocks: list[Node], label: str, place: Place) -> list[Piece]:
    if not label and blocks and tree.is_paragraph(blocks[0]):
        first, *rest = blocks[0]["c"]
        if first["t"] == "Strong" and _LINE_NUMBER.fullmatch(tree.text_of(first)):
            label = tree.text_of(first)
            blocks = [tree.node("Plain", rest), *blocks[1:]]

    pieces = pieces_of(blocks, place)
    if not pieces or pieces[0].wrappers != place.wrappers:
        pieces.insert(0, Piece([], sizes.LINE_HEIGHT, place.wrappers))
    item = raw(rf"\item[{label}] " if label else r"\item ")
    first_piece = pieces[0]
    height = first_piece.height - sizes.PARAGRAPH_GAP
    pieces[0] = Piece([item, *first_piece.inlines], height, place.wrappers, begins_item=True)
    return pieces
