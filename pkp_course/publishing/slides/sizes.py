"""The sizes of a frame of deck.tex, and estimates of the room that a text takes there. All are in points.

An export cannot ask TeX, which may not be installed. Where an estimate is a little too small, the frame's option
`shrink` or the command `fit` makes up for it.
"""

import re
import unicodedata

from pkp_course.drawing.labels import text_width
from pkp_course.printing.latex.text import words
from pkp_course.publishing.slides.tree import Node, descendants, is_space

LINE_WIDTH = 415
FRAME_HEIGHT = 214  # Between the frame's title and its number.
LINE_HEIGHT = 12.2
PARAGRAPH_GAP = 4
SMALL_TYPE = 0.9  # Of tables and captions, as a multiple of the usual size.

_TYPE_SIZE = 9.35  # Arial of this size is as wide as the deck's font.
_SPACE_WIDTH = 3.4
_CODE_LETTER_WIDTH = 5.3
_CODE_POINT_WIDTH = 40
_FULL_LETTERS = ("Lu", "Ll", "Lo")  # Categories of Unicode. Signs and subscripts are not among them.
_BOLD_WIDENING = 1.12

_SYMBOL_WIDTH = 5.6
_OPERATOR_WIDTH = 13  # With the space on both sides.
_SCRIPT_SCALE = 0.65
_SCRIPT = re.compile(r"[_^](\{[^{}]*\}|\\?\w)")
_SYMBOL = re.compile(r"\\[a-zA-Z]+|\\.|[^\s{}&]")
_OPERATOR = re.compile(
    r"[-+=<>]|\\(le|ge|lt|gt|leq|geq|ne|neq|in|cup|cap|approx|times|to|\w*arrow|quad|sum|prod|c?dots)"
)
_FUNCTION = re.compile(r"\\(log|ln|min|max|exp|lim|sin|cos|qquad)")
_UNSEEN = re.compile(r"\\(left|right|tilde|bar|hat|text\w*|math\w+|frac|begin|end)")
_NARROW = re.compile(r"[(),.|\[\]]|\\([lr](vert|floor|ceil)|[ ,;])")

_FORMULA_ROW_HEIGHT = 15
_TALL_FORMULA_ROW_HEIGHT = 29
_TALL = re.compile(r"\\(d?frac|sum|prod|int|binom|underbrace|overbrace)")
_AROUND_FORMULA = 8


def width_of(inlines: list[Node]) -> float:
    """The width of this text on one line."""
    width = 0.0
    for inline in descendants(inlines):
        if is_space(inline):
            width += _SPACE_WIDTH
        elif inline["t"] == "Str":
            width += _word_width(inline["c"])
        elif inline["t"] == "Code":
            width += len(inline["c"][1]) * _CODE_LETTER_WIDTH
        elif inline["t"] == "Math":
            width += formula_width(inline["c"][1])
        elif inline["t"] == "Strong":  # Its words come next, and add their plain width.
            width += (_BOLD_WIDENING - 1) * width_of(inline["c"])
    return width


def _word_width(word: str) -> float:
    """A letter that pdfLaTeX lacks is shown as its code point, which is wide."""
    letters = [letter for letter in word if not letter.isascii() and unicodedata.category(letter) in _FULL_LETTERS]
    code_points = words("".join(letters)).count("[U+")
    return text_width(word, _TYPE_SIZE) + code_points * _CODE_POINT_WIDTH


def word_widths(inlines: list[Node]) -> list[float]:
    """The widths of the parts between which a line can end. Each includes the space after it."""
    widths = [0.0]
    for inline in inlines:
        if inline["t"] in ("Strong", "Emph"):
            widths += [width * _BOLD_WIDENING for width in word_widths(inline["c"])]
        elif inline["t"] in ("Link", "Quoted"):
            widths += word_widths(inline["c"][1])
        else:
            widths[-1] += width_of([inline])
        if is_space(inline):
            widths.append(0)
    return widths


def count_lines(inlines: list[Node], room: float) -> int:
    """How many lines of width `room` the text takes."""
    lines = 1
    used = 0.0
    for width in word_widths(inlines):
        if used and used + width > room + _SPACE_WIDTH:
            lines += 1
            used = 0
        full_lines, used = divmod(used + width, room + _SPACE_WIDTH)
        lines += int(full_lines)
    return lines


def formula_width(formula: str) -> float:
    scripts = "".join(_SCRIPT.findall(formula))
    script_width = len(_SYMBOL.findall(scripts)) * _SYMBOL_WIDTH * _SCRIPT_SCALE
    symbols = _SYMBOL.findall(_SCRIPT.sub("", formula))
    return script_width + sum(map(_symbol_width, symbols))


def _symbol_width(symbol: str) -> float:
    if _UNSEEN.fullmatch(symbol):
        return 0
    if _NARROW.fullmatch(symbol):
        return _SPACE_WIDTH
    if _OPERATOR.fullmatch(symbol):
        return _OPERATOR_WIDTH
    if _FUNCTION.fullmatch(symbol):
        return 3 * _SYMBOL_WIDTH
    return _SYMBOL_WIDTH


def formula_height(formula: str) -> float:
    """Of a formula on lines of its own, with the space above and below."""
    height: float = _AROUND_FORMULA
    for row in formula.split(r"\\"):
        height += _TALL_FORMULA_ROW_HEIGHT if _TALL.search(row) else _FORMULA_ROW_HEIGHT
    return height
