"""A table for LaTeX. One that is too wide or too long for a page is cut into several."""

import textwrap
from collections.abc import Sequence
from typing import NamedTuple

from pkp_course.printing.latex import text
from pkp_teach.model.digits import pretty
from pkp_teach.model.errors import TooLargeError
from pkp_teach.model.limits import MAX_LATEX_CELLS

# Widths are counted in digits, of which one is half of the size of type.
_LINE_WIDTH = 55  # It fits a Beamer frame, which is narrower than an article.
_COLUMN_GAP = 1.6
_LETTER_WIDTH = 1.2
_WIDE_LETTER_WIDTH = 2.1
_CODE_POINT_WIDTH = 10
_WIDE_LETTERS = "mwMW%@&"

# Columns stand closer than usual. Rows stand further apart, so that the scripts of W₄⁺ touch nothing.
_SPACING = r"\setlength{\tabcolsep}{0.4em}\renewcommand{\arraystretch}{1.15}"

_MOST_ROWS = 30
_MOST_LETTERS_OF_NAME = 120
_NAME_WIDTH = 30  # A wider name goes on several lines.


class Cell(NamedTuple):
    """The LaTeX of a cell, and about how wide it is."""

    source: str
    width: float


def number(value: int | float, bold: bool = False) -> Cell:
    formula = text.number(value)
    is_whole = abs(value) < 10**text.MOST_DIGITS
    width = len(formula) if is_whole else len(pretty(value))
    if value < 0:
        width += 1  # A minus is wider than a digit.
    if bold:
        return Cell(rf"\boldmath${formula}$", width * _LETTER_WIDTH)
    return Cell(f"${formula}$", width)


def heading(label: str) -> Cell:
    """A heading in the course's own notation, such as "W₄⁺" or "weight wⱼ"."""
    return Cell(text.sentence(label), len(label) * _LETTER_WIDTH)


def name(given: str) -> Cell:
    """A user's text. A long one goes on several lines, and a very long one is cut."""
    if len(given) > _MOST_LETTERS_OF_NAME:
        given = given[:_MOST_LETTERS_OF_NAME] + "…"
    if _width_of(given) <= _NAME_WIDTH:
        return Cell(text.words(given), _width_of(given))

    letters_in_a_line = len(given)
    lines = [given]
    while max(map(_width_of, lines), default=0) > _NAME_WIDTH:
        letters_in_a_line -= 1
        lines = textwrap.wrap(given, letters_in_a_line)
    stacked = r"\\{}".join(map(text.words, lines))
    return Cell(rf"\begin{{tabular}}[t]{{@{{}}r@{{}}}}{stacked}\end{{tabular}}", _NAME_WIDTH)


def _width_of(given: str) -> float:
    width = 0.0
    for letter in given:
        if r"\else" in text.words(letter):  # It may be set as [U+674E].
            width += _CODE_POINT_WIDTH
        elif letter.isupper() or letter in _WIDE_LETTERS or not letter.isascii():
            width += _WIDE_LETTER_WIDTH
        else:
            width += _LETTER_WIDTH
    return width


def require_few(count: int, what: str) -> None:
    """Refuse more cells or steps than anyone would print."""
    if count > MAX_LATEX_CELLS:
        raise TooLargeError(
            f"That would be {count} {what} of LaTeX, and the limit is {MAX_LATEX_CELLS}. Use a smaller instance."
        )


def table(header: Sequence[Cell], rows: Sequence[Sequence[Cell]]) -> str:
    """Centred tables, as many as it takes. Each repeats the header, and the first column, which heads the rows."""
    widths = [max(cell.width for cell in column) for column in zip(header, *rows, strict=True)]
    tables = []
    for columns in _columns_that_fit(widths):
        for start in range(0, len(rows), _MOST_ROWS):
            tables.append(_one_table(header, rows[start : start + _MOST_ROWS], columns))
    return "\n".join(tables)


def _columns_that_fit(widths: Sequence[float]) -> list[list[int]]:
    """The columns of each table, by their indices. Each begins with column 0."""
    room = _LINE_WIDTH - widths[0] - _COLUMN_GAP
    groups = [[0]]
    used = 0.0
    for column in range(1, len(widths)):
        width = widths[column] + _COLUMN_GAP
        if used > 0 and used + width > room:
            groups.append([0])
            used = 0
        groups[-1].append(column)
        used += width
    return groups


def _one_table(header: Sequence[Cell], rows: Sequence[Sequence[Cell]], columns: Sequence[int]) -> str:
    def line(row: Sequence[Cell]) -> str:
        return "  " + " & ".join(row[column].source for column in columns) + r" \\"

    alignment = "l|" + "r" * (len(columns) - 1)
    lines = [r"\begin{center}", _SPACING, rf"\begin{{tabular}}{{{alignment}}}", line(header), r"  \hline"]
    lines += map(line, rows)
    lines += [r"\end{tabular}", r"\end{center}"]
    return "\n".join(lines)
