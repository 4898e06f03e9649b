"""Whatever stands round the items: titles, comments, and single numbers with or without a label."""

import re

from pkp_course.files.draft import Draft, Remark
from pkp_course.files.labels import role_of_number
from pkp_course.files.numerals import MINUS_SIGNS, Numeral, holds_a_number, looks_numeric

_SPREADSHEET_ERROR = re.compile(r"#(#+|[A-Z][A-Z/0]*[!?]|N/A|NV)")
_IS = r"(?: of (?:the )?(?:knapsack|bag))?(?: ?\(\w+\))?(?: is| of)?\s*+[:=,;]?"
_STATEMENT = re.compile(
    rf"(?:(?P<capacity>\bcapacity\b(?: [CW]\b)?{_IS}|(?<![\w.-])C\s*+[:=]|^C )"
    rf"|(?P<limit>\b(?:max(?:imum|\.)?[ _]?(?:weight|capacity)|weight[ _]limit|knapsack[ _](?:size|capacity))\b{_IS}"
    rf"|(?<![\w.-])(?-i:W)\s*+[:=]|^(?:W|limit|budget)\b{_IS})"
    rf"|(?P<count>(?<![\w.-])n\s*+[:=]|^n |^items\s*+[:=]|\bnumber of items{_IS}))"
    rf"\s*+(?=[-+.{MINUS_SIGNS}]?\d)",
    re.IGNORECASE,
)
# A number ends at punctuation or at a word, but a word that changes its size makes it no plain number.
_END = re.compile(
    r"[;)\t|]|[,.](?:\s|$)|,(?=\D)|$| (?!(k|m|thousand|[mb]illion|kgs?|g|lbs?|x|e)\b)(?=[^\W\d]|\()", re.I
)


def is_comment(text: str) -> bool:
    return text.startswith(("#", "%", "//", "/*")) and not _SPREADSHEET_ERROR.fullmatch(text)


def states_a_number(text: str) -> bool:
    return _STATEMENT.match(text.lstrip("# ")) is not None


def read_aside(draft: Draft, lines: list[tuple[str, list[str]]], delimiter: str) -> None:
    """Add each line, given with its place, to the draft's singles or remarks."""
    above: list[str] = []  # The roles that the line before has announced, cell by cell.
    for place, cells in lines:
        roles = [role_of_number(cell) for cell in cells]
        draft.captions += cells
        filled = [k for k, cell in enumerate(cells) if cell.strip(" =:")]
        numbers = [k for k in filled if looks_numeric(cells[k])]
        label = next((k for k in filled if roles[k] and (k == filled[0] or len(cells[k].strip()) > 1)), None)
        if numbers == filled:
            draft.singles += [Numeral(cells[k], place, "".join(above[k : k + 1]) or "unlabelled") for k in numbers]
        elif label is not None and delimiter != " " and any(holds_a_number(cell) for cell in cells[label:]):
            _read_cells(draft, place, [(cells[k], roles[k] if k >= label else "") for k in filled])
        else:
            read_prose(draft, place, (delimiter or ";").join(cell for cell in cells if cell.strip()))
        above = [] if numbers else roles


def _read_cells(draft: Draft, place: str, cells: list[tuple[str, str]]) -> None:
    """A label holds for the next cell, and for any numbers that follow without a break."""
    role, is_next = "", False
    for cell, announced in cells:
        if not (is_next or looks_numeric(cell)):
            role = ""
        if announced:
            role = announced
        elif role and holds_a_number(cell):
            draft.singles.append(Numeral(cell, place, role))
        elif holds_a_number(cell):
            read_prose(draft, place, cell)
        is_next = bool(announced)


def read_prose(draft: Draft, place: str, text: str) -> None:
    """Words such as "capacity: 9" count in a comment too. Outside one, other numbers are kept too."""
    text, rest, end = text.strip(), [], 0
    for match in _STATEMENT.finditer(text):
        number = _END.split(text[match.end() : match.end() + 30_000], maxsplit=1)[0] if match.start() >= end else ""
        if number:
            draft.singles.append(Numeral(number, place, match.lastgroup or ""))
            rest.append(text[end : match.start()])
            end = match.end() + len(number)
    left = " ".join([*rest, text[end:]])
    if holds_a_number(left.partition("#")[0]) and not is_comment(text):
        draft.singles.append(Numeral(left, place, ""))
    if re.search(r"\w", left) and not role_of_number(left):
        draft.remarks.append(Remark(left, place))
