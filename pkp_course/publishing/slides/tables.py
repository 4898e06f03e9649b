"""A table as pieces, one for each row. The text of a wide table wraps, or the table is cut into several."""

from dataclasses import dataclass
from typing import Any

from pkp_course.publishing.slides import sizes, tree, wording
from pkp_course.publishing.slides.breaking import BAD, FAIR, Piece, Wrapper
from pkp_course.publishing.slides.tree import Node, raw

_Row = list[list[Node]]  # The inline nodes of each cell.

_COLUMN_GAP = 12
_RULES_HEIGHT = 23  # With the space around the table.
_WRAPPED_ROW_GAP = 2
_MOST_SQUEEZING = 1.1  # A table that is at most so much too wide is made smaller, and not cut.
_NARROWEST_WRAPPED = 70
_WIDEST_WORD = 150  # A wider one is a formula or is broken.
_ALIGNMENTS = {"AlignRight": "r", "AlignCenter": "c"}


@dataclass(frozen=True)
class _Column:
    """`width` is what it needs on one line, and `least_width` what it needs if its text wraps."""

    cells: list[list[Node]]
    alignment: str
    width: float
    least_width: float


def table_pieces(table: Node, wrappers: tuple[Wrapper, ...], room: float) -> list[Piece]:
    """The pieces of one of pandoc's tables."""
    _, _, specifications, (_, head), bodies, _ = table["c"]
    rows = list(head)
    for _, _, _, body in bodies:
        rows += body
    alignments = [_ALIGNMENTS.get(alignment["t"], "l") for alignment, _ in specifications]
    return grid_pieces([_cells_of(row) for row in rows], alignments, bool(head), wrappers, room)


def _cells_of(row: Any) -> _Row:
    _, cells = row
    return [blocks[0]["c"] if blocks else [] for *_, blocks in cells]


def grid_pieces(
    rows: list[_Row], alignments: list[str], has_header: bool, wrappers: tuple[Wrapper, ...], room: float
) -> list[Piece]:
    """The pieces of a table with these rows. The header is repeated on each frame."""
    columns = []
    for index, alignment in enumerate(alignments):
        cells = [row[index] if index < len(row) else [] for row in rows]
        columns.append(_column(cells, alignment))

    pieces = []
    for group in _groups(columns, room):
        pieces += _tabular(group, has_header and len(rows) > 1, wrappers, room)
    return pieces


def _column(cells: list[list[Node]], alignment: str) -> _Column:
    width = max(map(sizes.width_of, cells)) * sizes.SMALL_TYPE
    widest_word = max(max(sizes.word_widths(cell)) for cell in cells)
    least_width = max(min(widest_word, _WIDEST_WORD), _NARROWEST_WRAPPED)
    return _Column(cells, alignment, width, min(width, least_width))


def _groups(columns: list[_Column], room: float) -> list[list[_Column]]:
    """The columns of each table. The first column names the rows, so each table has it."""
    first, *others = columns
    groups = [[first]]
    for column in others:
        least_width = sum(member.least_width + _COLUMN_GAP for member in [*groups[-1], column])
        if least_width > room * _MOST_SQUEEZING and len(groups[-1]) > 1:
            groups.append([first])
        groups[-1].append(column)
    return groups


def _widths(columns: list[_Column], room: float) -> list[float]:
    """Each column gets its least width, and of the rest a part in proportion to what it still lacks."""
    room -= _COLUMN_GAP * len(columns)
    wanted = sum(column.width for column in columns)
    least = sum(column.least_width for column in columns)
    if wanted <= room or wanted == least:
        return [column.width for column in columns]
    granted = max(0, room - least) / (wanted - least)
    return [column.least_width + granted * (column.width - column.least_width) for column in columns]


def _tabular(columns: list[_Column], has_header: bool, wrappers: tuple[Wrapper, ...], room: float) -> list[Piece]:
    widths = _widths(columns, room)
    letters = []
    for column, width in zip(columns, widths, strict=True):
        letters.append(f"L{{{width / room:.2f}}}" if width < column.width else column.alignment)
    is_wrapped = any(letter.startswith("L") for letter in letters)
    rows = [_row(list(cells), widths, is_wrapped) for cells in zip(*(column.cells for column in columns), strict=True)]

    opening = [raw("\\begin{center}\\small\\fit{\\begin{tabular}{" + "".join(letters) + "}\n  \\toprule")]
    height: float = _RULES_HEIGHT
    if has_header:
        header, header_height = rows.pop(0)
        opening += [raw("\n  "), *header, raw("\n  \\midrule")]
        height += header_height
    tabular = Wrapper(opening, "  \\bottomrule\n\\end{tabular}}\\end{center}", height)

    pieces: list[Piece] = []
    for latex, row_height in rows:
        pieces.append(Piece(latex, row_height, (*wrappers, tabular), BAD if pieces else FAIR))
    return pieces


def _row(cells: _Row, widths: list[float], is_wrapped: bool) -> tuple[list[Node], float]:
    """The LaTeX of a row, and its height."""
    latex = []
    lines = 1
    for cell, width in zip(cells, widths, strict=True):
        room = width / sizes.SMALL_TYPE + 1  # The estimates are for the usual size of type.
        latex += [*wording.printable(cell, room if is_wrapped else sizes.LINE_WIDTH), raw(" & ")]
        lines = max(lines, sizes.count_lines(cell, room))
    latex[-1] = raw(r" \\ \addlinespace[2pt]" if is_wrapped else r" \\")
    if tree.text_of(cells[0]).startswith("*"):  # It would join the \\ of the row before.
        latex.insert(0, raw("{}"))
    gap = _WRAPPED_ROW_GAP if is_wrapped else 0
    return latex, lines * sizes.LINE_HEIGHT * sizes.SMALL_TYPE + gap
