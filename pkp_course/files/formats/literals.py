"""A value in brackets, as Python, MiniZinc, R, Java and their like write one. It is parsed, and never run."""

import re
from typing import Any

from pkp_course.files.draft import check_cell_count
from pkp_course.files.formats.documents import Pairs
from pkp_course.files.numerals import Stored, looks_numeric
from pkp_teach.model.errors import TooLargeError
from pkp_teach.model.limits import MAX_JSON_DEPTH

_TOKEN = re.compile(
    r"""\s*+(?:(?P<comment>\#.*|(?://|%)(?!\s*[\d(]).*|/\*(?s:.*?)(?:\*/|\Z))"""
    r"""|(?P<text>"(?:[^"\\\n]|\\.)*+"|'(?:[^'\\\n]|\\.)*+')|(?P<open>[(\[{])|(?P<close>[)\]}])"""
    r"""|(?P<comma>,)|(?P<key>[:=])|(?P<word>.(?:[^,:=()\[\]{}"'\#%/\n]|'(?=\d))*+))"""
)
_KEEPS_ITS_LIST = re.compile(r"(\w+\.)?(array|asarray|array1d|list|tuple|Series|tensor|c|vec!|of|asList)")


class Unclosed(Exception):
    """The text ends inside a bracket."""


def parse_literal(text: str, start: int, comments: list[tuple[int, str]], depth: int = 0) -> tuple[Any, int]:
    """The entries after the opening bracket that ends at `start`, and where they end. Comments are collected."""
    if depth >= MAX_JSON_DEPTH:
        raise TooLargeError(f"Brackets are nested more than {MAX_JSON_DEPTH} deep, the limit.")
    entries: list[tuple[str, Any]] = []
    key, pieces, position = "", list[Any](), start
    while token := _TOKEN.match(text, position):
        kind, position = token.lastgroup, token.end()
        if kind == "comment":
            comments.append((token.start(kind), token[kind]))
        elif kind == "open":
            inner, position = parse_literal(text, position, comments, depth + 1)
            pieces.append(inner)
        elif kind == "text":
            pieces.append(re.sub(r"""\\(["'\\])""", r"\1", token[kind][1:-1]))
        elif kind == "word":
            pieces += [Stored(word)] if (word := token[kind].strip("| \t\r")) else []
        elif kind == "key" and not key and len(pieces) == 1 and isinstance(pieces[0], str):
            key, pieces = str(pieces[0]), []
        elif kind == "key":
            pieces.append(Stored(token[kind]))
        else:
            if pieces or key or (kind == "comma"):
                entries.append((key, _value(pieces)))
                check_cell_count(len(entries))
            key, pieces = "", []
            if kind == "close":
                return _container(entries), position
    raise Unclosed


def _value(pieces: list[Any]) -> Any:
    if len(pieces) == 2 and isinstance(pieces[0], Stored) and isinstance(pieces[1], list):
        return called(pieces[0], pieces[1], is_entry=True)
    if len(pieces) == 1:
        return pieces[0]
    return Stored(" ".join(piece if isinstance(piece, str) else "(…)" for piece in pieces))


def _container(entries: list[tuple[str, Any]]) -> Any:
    if any(key for key, _ in entries):
        return Pairs(entries)
    values = [value for _, value in entries]
    if len(values) == 1 and isinstance(values[0], Stored) and all(map(looks_numeric, values[0].split())):
        return list(map(Stored, values[0].split()))  # [4 3], as numpy prints it.
    return values


def called(name: str, arguments: list[Any], is_entry: bool = False) -> Any:
    """What a call stands for: its list, its keywords, or in a list of items, one item. Any other is only text."""
    values = [value for key, value in arguments if not key] if isinstance(arguments, Pairs) else arguments
    if _KEEPS_ITS_LIST.fullmatch(name):
        lists = [value for value in values if isinstance(value, list)]
        return lists[0] if len(lists) == 1 and len(values) <= 2 else arguments
    if isinstance(arguments, Pairs) or (is_entry and re.fullmatch(r"(new )?[A-Z]\w*", name)):
        return arguments
    return f"{name}({', '.join(x if isinstance(x, str) else '…' for x in values[:9])})"
