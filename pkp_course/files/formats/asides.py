"""Whatever stands round the items: titles, comments, and single numbers with or without a label."""

import re

from pkp_course.files.draft import Draft, Remark
from pkp_course.files.labels import role_of_number
from pkp_course.files.numerals import MINUS_SIGNS, Numeral, any_holds_a_number, holds_a_number, looks_numeric

# As in ####, #DIV/0! or #N/A. These begin like a comment, but are none.
_SPREADSHEET_ERROR = re.compile(r"#(#+|[A-Z][A-Z/0]*[!?]|N/A|NV)")

# What may stand between a label and its number.
_LINK = r"""
    (?: [ ] of [ ] (?: the [ ] )? (?: knapsack | bag ) )?
    (?: [ ]? \( \w+ \) )?        # a unit
    (?: [ ] is | [ ] of )?
    \s*+ [:=,;]?
"""
# Words that announce a number. The name of the group that matches is the number's role.
_STATEMENT = re.compile(
    rf"""
    (?:
        (?P<capacity>
            \b capacity \b (?: [ ] [CW] \b )? {_LINK}
            | (?<! [\w.-] ) C \s*+ [:=]
            | ^ C [ ]
        )
        | (?P<limit>
            \b (?:
                max (?: imum | \. )? [ _]? (?: weight | capacity )
                | weight [ _] limit
                | knapsack [ _] (?: size | capacity )
            ) \b {_LINK}
            | (?<! [\w.-] ) (?-i: W ) \s*+ [:=]      # only a capital W
            | ^ (?: W | limit | budget ) \b {_LINK}
        )
        | (?P<count>
            (?<! [\w.-] ) n \s*+ [:=]
            | ^ n [ ]
            | ^ items \s*+ [:=]
            | \b number [ ] of [ ] items {_LINK}
        )
    )
    \s*+ (?= [-+.{MINUS_SIGNS}]? \d )                # A number must follow.
    """,
    re.IGNORECASE | re.VERBOSE,
)
_END_OF_A_NUMBER = re.compile(
    r"""
    [;)\t|]
    | [,.] (?: \s | $ )
    | , (?= \D )
    | $
    # A word ends it too. But one that changes its size stays with it, so that this is noticed.
    | [ ] (?! ( k | m | thousand | [mb]illion | kgs? | g | lbs? | x | e ) \b ) (?= [^\W\d] | \( )
    """,
    re.IGNORECASE | re.VERBOSE,
)
_LONGEST_NUMBER = 30_000  # In characters. It leaves room for the most digits allowed, in groups of three.


def is_comment(text: str) -> bool:
    """Does this text begin with a mark of a comment?"""
    return text.startswith(("#", "%", "//", "/*")) and not _SPREADSHEET_ERROR.fullmatch(text)


def states_a_number(text: str) -> bool:
    """Does this text begin like "capacity: 9" or "n = 2"?"""
    return _STATEMENT.match(text.lstrip("# ")) is not None


def read_aside(draft: Draft, lines: list[tuple[str, list[str]]], delimiter: str) -> None:
    """Add each line, given as its place and its cells, to the draft's singles or remarks."""
    roles_above: list[str] = []  # The roles that the line before has announced, cell by cell.
    for place, cells in lines:
        draft.captions += cells
        roles = [role_of_number(cell) for cell in cells]
        filled = [column for column, cell in enumerate(cells) if cell.strip(" =:")]
        numbers = [column for column in filled if looks_numeric(cells[column])]

        if numbers == filled:
            for column in numbers:
                draft.singles.append(Numeral(cells[column], place, _role_from_above(roles_above, column)))
        else:
            _read_line_with_words(draft, place, cells, roles, filled, delimiter)
        roles_above = [] if numbers else roles


def _role_from_above(roles_above: list[str], column: int) -> str:
    """The role of the cell above in this column, or "unlabelled"."""
    if column < len(roles_above) and roles_above[column]:
        return roles_above[column]
    return "unlabelled"


def _read_line_with_words(
    draft: Draft, place: str, cells: list[str], roles: list[str], filled: list[int], delimiter: str
) -> None:
    """Read it cell by cell if a label has a number to its right. Otherwise it is prose."""
    label = _column_of_first_label(cells, roles, filled)
    if label is not None and delimiter != " " and any_holds_a_number(cells[label:]):
        announced = [roles[column] if column >= label else "" for column in filled]
        _read_cells(draft, place, [cells[column] for column in filled], announced)
    else:
        separator = delimiter if delimiter else ";"
        read_prose(draft, place, separator.join(cell for cell in cells if cell.strip()))


def _column_of_first_label(cells: list[str], roles: list[str], filled: list[int]) -> int | None:
    """A single letter is a label only at the start of its line."""
    for column in filled:
        is_a_word = len(cells[column].strip()) > 1
        if roles[column] and (is_a_word or column == filled[0]):
            return column
    return None


def _read_cells(draft: Draft, place: str, cells: list[str], announced_roles: list[str]) -> None:
    """A label holds for the next cell, and for any numbers that follow without a break."""
    role = ""
    follows_a_label = False
    for cell, announced in zip(cells, announced_roles, strict=True):
        if announced:
            role = announced
            follows_a_label = True
            continue
        if not follows_a_label and not looks_numeric(cell):
            role = ""
        follows_a_label = False
        if role and holds_a_number(cell):
            draft.singles.append(Numeral(cell, place, role))
        elif holds_a_number(cell):
            read_prose(draft, place, cell)


def read_prose(draft: Draft, place: str, text: str) -> None:
    """Words such as "capacity: 9" count even in a comment. Outside one, other numbers are kept too."""
    text = text.strip()
    rest = _take_statements(draft, place, text)
    before_comment, _, _ = rest.partition("#")
    if holds_a_number(before_comment) and not is_comment(text):
        draft.singles.append(Numeral(rest, place, ""))
    if re.search(r"\w", rest) and not role_of_number(rest):
        draft.remarks.append(Remark(rest, place))


def _take_statements(draft: Draft, place: str, text: str) -> str:
    """Add each number that words announce to the draft's singles, and return the rest of the text."""
    rest = []
    done = 0
    for statement in _STATEMENT.finditer(text):
        if statement.start() < done:
            continue
        following = text[statement.end() : statement.end() + _LONGEST_NUMBER]
        number = _END_OF_A_NUMBER.split(following, maxsplit=1)[0]
        if number:
            draft.singles.append(Numeral(number, place, role=str(statement.lastgroup)))
            rest.append(text[done : statement.start()])
            done = statement.end() + len(number)
    rest.append(text[done:])
    return " ".join(rest)
