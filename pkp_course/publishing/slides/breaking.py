"""Pieces, and how they are shared out among frames: few frames, evenly filled, that end at sensible places."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from math import inf

from pkp_course.publishing.slides import sizes, wording
from pkp_course.publishing.slides.tree import Node, node, raw, stripped, text_of

# What it costs to end a frame just before a piece.
WANTED = -100  # Before an algorithm.
FREE = 0  # Before a box, a table or a figure.
GOOD = 10  # Before a list, or a case of a proof.
FAIR = 30  # Between paragraphs.
BETWEEN_ITEMS = 50  # Of a list, such as the lines of an algorithm.
POOR = 120  # Before an indented line of an algorithm, and between two tables.
BAD = 400  # Inside a table or a line of an algorithm, and between a formula and the words that lead to it.

_COST_OF_FRAME = 60
_COST_OF_EMPTY_FRAME = 60  # A frame that is half empty costs a quarter of this.
_TITLE_TYPE = 1.45  # As a multiple of the usual size.
_MOST_TITLE_LINES = 2
_INDENT = "  "


@dataclass(frozen=True, eq=False)
class Wrapper:
    """An environment around pieces, such as a box or a list. It is opened again on each frame that it reaches.

    Attributes:
        opening: Its first line.
        closing: Its last line.
        height: The room that it takes itself.
        reopening: Its first line on later frames, if that differs.
        is_list: A list cannot begin without an \\item.
    """

    opening: list[Node]
    closing: str
    height: float
    reopening: list[Node] | None = None
    is_list: bool = False


@dataclass(frozen=True)
class Piece:
    """What is never divided between frames: a paragraph, a formula, a row of a table or a picture.

    Attributes:
        inlines: Its LaTeX, as pandoc's inline nodes.
        height: The room that it takes.
        wrappers: The environments around it, from the outside in.
        break_cost: What it costs to end a frame just before it.
        is_paragraph: If so, an empty line parts it from the piece before it.
        begins_item: Whether it begins with \\item.
    """

    inlines: list[Node]
    height: float
    wrappers: tuple[Wrapper, ...] = ()
    break_cost: float = FAIR
    is_paragraph: bool = False
    begins_item: bool = False


def with_break_cost(pieces: list[Piece], cost: float) -> list[Piece]:
    """The pieces, with this cost for ending a frame before the first."""
    return [replace(piece, break_cost=cost) for piece in pieces[:1]] + pieces[1:]


def frames_of(title: list[Node], pieces: Sequence[Piece]) -> list[list[Node]]:
    """The LaTeX of the frames that show these pieces under one title."""
    title, title_lines = _shortened(title)
    room = sizes.FRAME_HEIGHT - (title_lines - 1) * sizes.LINE_HEIGHT * _TITLE_TYPE
    frames = []
    for start, end in _cheapest_division(pieces, room):
        opened_before = pieces[start - 1].wrappers if start else ()
        body = _body(pieces[start:end], opened_before)
        if _may_begin_with_brace(pieces[start]):  # Beamer would take that for a subtitle.
            body.insert(0, raw(r"\relax"))
        frames.append(
            [raw(r"\begin{frame}[shrink]{"), *wording.printable(title), raw("}"), *body, raw("\n\\end{frame}")]
        )
    return frames


def _shortened(title: list[Node]) -> tuple[list[Node], int]:
    """The title, without its end if it is very long, and the number of its lines."""
    room = sizes.LINE_WIDTH / _TITLE_TYPE
    while len(title) > 2 and sizes.count_lines(title, room) > _MOST_TITLE_LINES:
        title = [*title[:-2], node("Str", "…")]
    return title, sizes.count_lines(title, room)


def _may_begin_with_brace(piece: Piece) -> bool:
    if piece.wrappers:
        return False
    first, *_ = stripped(piece.inlines)
    if first["t"] == "RawInline":
        return str(first["c"][1]).startswith("{")
    return text_of(first).startswith(("[", "]"))  # pandoc puts these in braces.


def _cheapest_division(pieces: Sequence[Piece], room: float) -> list[tuple[int, int]]:
    """The start and the end of each frame, by dynamic programming."""
    least_cost = [0.0] + [inf] * len(pieces)  # Of the first so many pieces.
    last_start = [0] * (len(pieces) + 1)
    for start, first in enumerate(pieces):
        height = 0.0
        wrappers: set[Wrapper] = set()
        for end in range(start + 1, len(pieces) + 1):
            piece = pieces[end - 1]
            height += piece.height + sum(wrapper.height for wrapper in set(piece.wrappers) - wrappers)
            wrappers.update(piece.wrappers)
            if height > room and end > start + 1:
                break
            emptiness = max(0, 1 - height / room)
            cost = least_cost[start] + first.break_cost + _COST_OF_FRAME + _COST_OF_EMPTY_FRAME * emptiness**2
            if cost < least_cost[end]:
                least_cost[end] = cost
                last_start[end] = start

    division = []
    end = len(pieces)
    while end > 0:
        division.append((last_start[end], end))
        end = last_start[end]
    return division[::-1]


def _body(pieces: Sequence[Piece], opened_before: Sequence[Wrapper]) -> list[Node]:
    """The pieces of one frame, each on a line, with their environments around them."""
    body: list[Node] = []
    now_open: list[Wrapper] = []
    for piece in pieces:
        body += _close(now_open, keep=piece.wrappers)
        is_first_inside = len(now_open) < len(piece.wrappers)
        if body and piece.is_paragraph and not is_first_inside:
            body.append(raw("\n"))
        body += _open(now_open, piece, opened_before)
        body += _line(piece.inlines, len(now_open))
    return body + _close(now_open, keep=())


def _open(now_open: list[Wrapper], piece: Piece, opened_before: Sequence[Wrapper]) -> list[Node]:
    lines = []
    for wrapper in piece.wrappers[len(now_open) :]:
        if wrapper in opened_before and wrapper.reopening:
            lines += _line(wrapper.reopening, len(now_open))
        else:
            lines += _line(wrapper.opening, len(now_open))
        now_open.append(wrapper)
        has_item = piece.begins_item and wrapper is piece.wrappers[-1]
        if wrapper.is_list and not has_item:
            lines += _line([raw(r"\item[]")], len(now_open))
    return lines


def _close(now_open: list[Wrapper], keep: Sequence[Wrapper]) -> list[Node]:
    lines = []
    while now_open and now_open[-1] not in keep:
        closing = now_open.pop().closing
        lines += _line([raw(closing)], len(now_open))
    return lines


def _line(inlines: list[Node], depth: int) -> list[Node]:
    """A new line of the source. The lines within it are indented too."""
    line_break = "\n" + _INDENT * (depth + 1)
    line = [raw(line_break)]
    for inline in inlines:
        if inline["t"] == "RawInline":
            inline = raw(inline["c"][1].replace("\n", line_break))
        line.append(inline)
    return line
