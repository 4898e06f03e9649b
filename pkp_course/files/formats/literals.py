"""A value in brackets, as Python, MiniZinc, R, Java and their like write one. It is parsed, and never run."""

import re
from typing import Any, NamedTuple

from pkp_course.files.draft import check_cell_count
from pkp_course.files.formats.documents import Entry, Pairs
from pkp_course.files.numerals import Stored, looks_numeric
from pkp_teach.model.errors import TooLargeError
from pkp_teach.model.limits import MAX_JSON_DEPTH

_TOKEN = re.compile(
    r"""
    \s*+
    (?:
        (?P<comment>
            \# .*
            | (?: // | % ) (?! \s* [\d(] ) .*      # Before a number, these divide.
            | /\* (?s: .*? ) (?: \*/ | \Z )
        )
        | (?P<text>
            " (?: [^"\\\n] | \\. )*+ "
            | ' (?: [^'\\\n] | \\. )*+ '
        )
        | (?P<open> [(\[{] )
        | (?P<close> [)\]}] )
        | (?P<comma> , )
        | (?P<sign> [:=] )
        # Anything else, up to the next of the above. An apostrophe may group digits, as in 1'000.
        | (?P<word> . (?: [^,:=()\[\]{}"'\#%/\n] | '(?=\d) )*+ )
    )
    """,
    re.VERBOSE,
)
_ESCAPED = re.compile(r"""\\(["'\\])""")
# Functions that only wrap a list, as np.array and R's c do.
_KEEPS_ITS_LIST = re.compile(
    r"( \w+ \. )? ( array | asarray | array1d | list | tuple | Series | tensor | c | vec! | of | asList )",
    re.VERBOSE,
)
_CLASS_NAME = re.compile(r"(new )?[A-Z]\w*")
_ARGUMENTS_SHOWN = 9


class Unclosed(Exception):
    """The text ends inside a bracket."""


class Piece(NamedTuple):
    """A piece of a text, with the position at which it starts."""

    start: int
    text: str


class _OpenEntry:
    """What has been read of an entry since the last comma: perhaps a key, and the terms of its value."""

    def __init__(self) -> None:
        self.key = ""
        self.terms: list[Any] = []

    def add_token(self, kind: str, text: str) -> None:
        if kind == "word":
            word = text.strip("| \t\r")  # MiniZinc puts bars round the rows of a matrix.
            if word:
                self.terms.append(Stored(word))
        elif kind == "text":
            self.terms.append(_ESCAPED.sub(r"\1", text[1:-1]))
        elif not self.key and len(self.terms) == 1 and isinstance(self.terms[0], str):
            self.key = str(self.terms.pop())  # The first sign makes a key of what stands before it.
        else:
            self.terms.append(Stored(text))

    def value(self) -> Any:
        """One term is the value, and a name with brackets is a call. Anything else is an expression, kept as text."""
        terms = self.terms
        if len(terms) == 1:
            return terms[0]
        if len(terms) == 2 and isinstance(terms[0], Stored) and isinstance(terms[1], list):
            return value_of_call(terms[0], terms[1], is_entry=True)
        return Stored(" ".join(term if isinstance(term, str) else "(…)" for term in terms))


def parse_literal(text: str, start: int, comments: list[Piece], depth: int = 0) -> tuple[Any, int]:
    """The entries after the opening bracket that ends at `start`, and where they end.

    Comments among them are added to `comments`.
    """
    if depth >= MAX_JSON_DEPTH:
        raise TooLargeError(f"Brackets are nested more than {MAX_JSON_DEPTH} deep, the limit.")
    entries: list[Entry] = []
    entry = _OpenEntry()
    position = start
    while token := _TOKEN.match(text, position):
        kind = str(token.lastgroup)
        position = token.end()
        if kind == "comma":
            entries.append((entry.key, entry.value()))
            check_cell_count(len(entries))
            entry = _OpenEntry()
        elif kind == "close":
            if entry.key or entry.terms:  # There is neither after a trailing comma.
                entries.append((entry.key, entry.value()))
                check_cell_count(len(entries))
            return _container(entries), position
        elif kind == "open":
            inner, position = parse_literal(text, position, comments, depth + 1)
            entry.terms.append(inner)
        elif kind == "comment":
            comments.append(Piece(token.start(kind), token[kind]))
        else:
            entry.add_token(kind, token[kind])
    raise Unclosed


def _container(entries: list[Entry]) -> list[Any]:
    """An object if any entry has a key, and otherwise a list."""
    if any(key for key, _ in entries):
        return Pairs(entries)
    values = [value for _, value in entries]
    if len(values) == 1 and isinstance(values[0], Stored):
        words = values[0].split()
        if all(map(looks_numeric, words)):  # [4 3], as numpy prints it.
            return [Stored(word) for word in words]
    return values


def value_of_call(name: str, arguments: list[Any], is_entry: bool = False) -> Any:
    """What a call stands for: its list, its keywords, or as an entry of a list, one item. Any other is only text."""
    positional = arguments
    if isinstance(arguments, Pairs):
        positional = [value for key, value in arguments if not key]

    if _KEEPS_ITS_LIST.fullmatch(name):
        return _wrapped_list(positional, arguments)
    if isinstance(arguments, Pairs):
        return arguments
    if is_entry and _CLASS_NAME.fullmatch(name):
        return arguments
    shown = [value if isinstance(value, str) else "…" for value in positional[:_ARGUMENTS_SHOWN]]
    return f"{name}({', '.join(shown)})"


def _wrapped_list(positional: list[Any], arguments: list[Any]) -> list[Any]:
    """The list in np.array([4, 3]) or array1d(1..2, [4, 3]). In c(4, 3), the arguments are the list."""
    lists = [value for value in positional if isinstance(value, list)]
    if len(lists) == 1 and len(positional) <= 2:
        return lists[0]
    return arguments
