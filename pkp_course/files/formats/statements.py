"""Cut a text into statements such as "weights = [4, 3]", and the pieces between them."""

import re
from bisect import bisect_left
from typing import Any, NamedTuple

from pkp_course.files.draft import Remark, check_cell_count
from pkp_course.files.formats.literals import Piece, Unclosed, parse_literal, value_of_call
from pkp_course.files.labels import CHOICES, ITEM_KINDS, kind_of, role_of_number
from pkp_course.files.numerals import Stored, holds_a_number
from pkp_teach.model.errors import InstanceError

_NUMBER = r"[-+−–]?\.?\d"  # How a number begins.
_STARTS_WITH_A_NUMBER = re.compile(_NUMBER)
_TWO_NUMBERS = re.compile(rf"\d[\s,;]++{_NUMBER}")
_NUMBER_FOLLOWS = re.compile(rf"\s*+(- )?{_NUMBER}")

_COMMENT_OR_SIGN = re.compile(
    r"""
    (?P<comment>
        \# .*
        | (?<! [^\s;] ) (?: % | // ) .*     # only after a space or a semicolon
        | /\* (?s: .*? ) (?: \*/ | \Z )
    )
    | := | <-
    | (?<! [=<>!+*/-] ) = (?! = )           # not part of ==, <=, += and the like
    | :
    """,
    re.VERBOSE,
)
# A label on a line of its own, above a line of numbers.
_HEADING = re.compile(
    rf"^ [# ]*+ (?P<label> [^\W\d] [\w ]{{0,30}}+ ) :? [ ]*+ $ (?= \s*+ {_NUMBER} )",
    re.MULTILINE | re.VERBOSE,
)
# As in "n, W = 2, 9".
_UNPACKING = re.compile(
    r"^ [ \t]*+ (?P<names> \w++ (?: , [ ]*+ \w++ ){1,9} ) [ ]*+ = (?! = ) (?P<values> .* )",
    re.MULTILINE | re.VERBOSE,
)
_BRACKET_OR_COMMA = re.compile(r"[(\[{)\]},]")
_START_OF_A_STATEMENT = re.compile(
    r"""
    [\n;,({] \s*+
    (?! [^()]* \) )     # not inside round brackets, as in "weight (kg, net)"
    """,
    re.VERBOSE,
)
_OPENING_BRACKET = re.compile(
    r"""
    \s*+
    (?: new [ ] \w+ [ ]? \[\] [ ]? )?     # Java's "new int[]"
    (?:
        (?P<call> [\w.]++ ) \(            # a call, as in "np.array("
        | (?: vec! )? [(\[{]              # or a bracket, perhaps after Rust's "vec!"
    )
    """,
    re.VERBOSE,
)
# What may follow the closing bracket. Anything else, such as "* 2", makes the value an expression.
_AFTER_A_VALUE = re.compile(r"[ \t]*+ ( $ | [;,#%)}] | /[/*] | [^\W\d] )", re.MULTILINE | re.VERBOSE)
_BARE_VALUE = re.compile(
    rf"""
    (?: [ \t]*+ | \s*+ (?: -[ ] )? (?= {_NUMBER} ) )
    (?P<value>
        .*?
        (?=                                              # It ends
            $ | \#                                       # with its line, or at a comment,
            | ; (?! [ ]* {_NUMBER} )                     # or with its statement,
            | [, ] [^\W\d] \w{{0,40}}+ [ ]? [=:]         # or where the next one begins.
        )
        # It takes in the lines below that hold only numbers, perhaps as a list in YAML.
        (?: \n [ \t]*+ (?: -[ ] )? {_NUMBER} [-−\d.,; \t]*+ $ )*+
    )
    """,
    re.MULTILINE | re.VERBOSE,
)
_DASH_OF_A_YAML_LIST = re.compile(r"\n[ \t]*+- ")
# What may stand round a name, and is no part of it.
_FILLER = re.compile(
    r"""
    \b (
        int | long | float | double | let | const | var | final | static | auto | list
        | enter | the | of | std | vector | self | data
    ) \b
    | <\w*> | \[\w*\]     # as in vector<int> or val[2]
    | [\[\]'\".]
    | ^\W+
    """,
    re.IGNORECASE | re.VERBOSE,
)
# How many characters are searched before a sign for the label, and after it for a number.
_LABEL_SEARCH = 80
_NUMBER_SEARCH = 99


class Statement(NamedTuple):
    """A name with its value, which is a list (see `documents`) if it was in brackets, and otherwise text."""

    label: str
    value: Any
    place: str

    @property
    def is_list(self) -> bool:
        """Is the value in brackets, or several numbers under a label that is not that of a single one?"""
        if isinstance(self.value, list):
            return True
        if not _STARTS_WITH_A_NUMBER.match(self.value) or not _TWO_NUMBERS.search(self.value):
            return False
        # Before several numbers, a small w means the weights, and not the capacity.
        return not role_of_number(self.label.replace("w", "weight"))


def with_plain_statements(text: str) -> str:
    """The same text, in which each name has a sign of its own, and each line ends alike."""
    text = re.sub(r"\r\n?", "\n", text)
    text = _UNPACKING.sub(_one_by_one, text)
    return _HEADING.sub(_with_colon, text)


def _one_by_one(unpacking: re.Match[str]) -> str:
    """Turn "n, W = 2, 9" into "n = 2; W = 9"."""
    names = unpacking["names"].split(",")
    values = _split_at_outer_commas(unpacking["values"])
    if len(names) != len(values):
        return unpacking[0]
    return "; ".join(f"{name} = {value}" for name, value in zip(names, values, strict=True))


def _split_at_outer_commas(text: str) -> list[str]:
    before_comment, _, _ = text.partition("#")
    values = []
    start = 0
    depth = 0
    for mark in _BRACKET_OR_COMMA.finditer(before_comment):
        if mark[0] in "([{":
            depth += 1
        elif mark[0] in ")]}":
            depth -= 1
        elif depth == 0:
            values.append(text[start : mark.start()])
            start = mark.end()
    values.append(text[start:])
    return values


def _with_colon(heading: re.Match[str]) -> str:
    """Turn "# weights" into "weights:"."""
    if kind_of(heading["label"]):
        return heading["label"] + ":"
    return heading[0]


def split_statements(text: str) -> tuple[list[Statement], list[Remark]]:
    """The statements, and every other piece of the text."""
    return _Scanner(text).scan()


class _Scanner:
    """Goes through a text once, from each sign or comment to the next."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._line_breaks = [match.start() for match in re.finditer("\n", text)]
        self._statements: list[Statement] = []
        self._pieces: list[Piece] = []
        self._done = 0  # All that is before this position is in a statement or in a piece.

    def scan(self) -> tuple[list[Statement], list[Remark]]:
        """The statements of the text, and all the rest as remarks."""
        found = _COMMENT_OR_SIGN.search(self._text)
        while found:
            if found["comment"]:
                self._take_comment(found)
            else:
                try:
                    self._take_statement(found)
                except Unclosed:
                    break
            found = _COMMENT_OR_SIGN.search(self._text, max(found.end(), self._done))
        self._set_aside_up_to(len(self._text))
        rest = [Remark(piece.text, self._place(piece.start)) for piece in self._pieces]
        return self._statements, rest

    def _place(self, position: int) -> str:
        lines_above = bisect_left(self._line_breaks, position)
        return f"Line {lines_above + 1}"

    def _set_aside_up_to(self, end: int) -> None:
        """Each line of what no statement has taken becomes a piece."""
        for line in re.finditer(r"\S.*", self._text[self._done : end]):
            self._pieces.append(Piece(self._done + line.start(), line[0]))

    def _take_comment(self, comment: re.Match[str]) -> None:
        self._set_aside_up_to(comment.start())
        self._pieces.append(Piece(comment.start(), comment[0]))
        self._done = comment.end()

    def _take_statement(self, sign: re.Match[str]) -> None:
        """Take the statement round this sign, if it has a name and a value."""
        search_start = max(self._done, sign.start() - _LABEL_SEARCH)
        left_side = _START_OF_A_STATEMENT.split(self._text[search_start : sign.start()])[-1]
        label = _label_in(left_side)
        if not label:
            return
        value, end = self._value_after(sign.end(), label)
        if value is None:
            return

        # A number on the left side must be reported, unless it is a size, as in "val[2]".
        if holds_a_number(re.sub(r"\[.*\]", "", left_side)):
            self._set_aside_up_to(sign.start())
        else:
            self._set_aside_up_to(sign.start() - len(left_side))
        self._statements.append(Statement(label, value, self._place(sign.start())))
        check_cell_count(len(self._statements))
        self._done = end

    def _value_after(self, start: int, label: str) -> tuple[Any, int]:
        """The value that follows a sign, or None, and where it ends."""
        opening = _OPENING_BRACKET.match(self._text, start)
        if not opening:
            return _bare_value(self._text, start, label)
        try:
            return _bracketed_value(self._text, opening, self._pieces)
        except Unclosed:
            if kind_of(label) in ITEM_KINDS:
                place = self._place(start)
                raise InstanceError(f"{place} opens a bracket that never closes. Is the file whole?") from None
            raise


def _label_in(left_side: str) -> str:
    """The name in "int weights[]", "weights: list[int]", "int: weights" or 'data["weights"]'."""
    names = []
    for side in left_side.split(":"):
        words = _FILLER.sub(" ", side).split()
        names.append(" ".join(words))
    for name in reversed(names):
        if kind_of(name):
            return name
    return names[-1]


def _bracketed_value(text: str, opening: re.Match[str], comments: list[Piece]) -> tuple[Any, int]:
    """A value in brackets, and its end. An expression comes back as text, so that it is refused or reported."""
    value, end = parse_literal(text, opening.end(), comments)
    if not _AFTER_A_VALUE.match(text, end):
        line_end = text.find("\n", end)
        if line_end == -1:
            line_end = len(text)
        return text[opening.start() : line_end].strip(), line_end
    if opening["call"]:
        value = value_of_call(opening["call"], value)
    return value, end


def _bare_value(text: str, start: int, label: str) -> tuple[str | None, int]:
    """Numbers or names with no brackets round them, or None, and their end."""
    is_names = kind_of(label) in CHOICES["name"]
    if not is_names and not _NUMBER_FOLLOWS.match(text[start : start + _NUMBER_SEARCH]):
        return None, start
    match = _BARE_VALUE.match(text, start)
    if not match:
        return None, start

    value = _DASH_OF_A_YAML_LIST.sub("\n", match["value"]).strip(" ,;\n")
    first_line, _, _ = value.partition("\n")
    is_row_of_a_table = "\t" in first_line.strip()
    if not value or is_row_of_a_table:
        return None, start

    # In a program, a point is always a decimal point. After a colon, a person may have typed the number.
    is_program = text[start - 1] != ":"
    if is_program and re.fullmatch(r"[\d.]+", value):
        value = Stored(value)
    return value, match.end()
