"""Named lists and numbers: MiniZinc data, a snippet of a program, or lines such as "weights: 4, 3"."""

import re
from bisect import bisect
from collections import Counter
from functools import partial
from typing import Any, NamedTuple

from pkp_course.files.draft import Column, Draft, Parts, check_cell_count
from pkp_course.files.formats.asides import is_comment, read_prose
from pkp_course.files.formats.documents import Pairs, add, parts_of
from pkp_course.files.formats.literals import Unclosed, called, parse_literal
from pkp_course.files.labels import ITEM_KINDS, kind_of, profit_and_weight, role_of_number
from pkp_course.files.numerals import Stored, holds_a_number, is_number
from pkp_course.files.wording import some
from pkp_teach.model.errors import InstanceError

_NUMBER = r"[-+−–]?\.?\d"
_NEXT = re.compile(r"(?P<comment>#.*|(?<![^\s;])(?:%|//).*|/\*(?s:.*?)(?:\*/|\Z))|:=|<-|(?<![=<>!+*/-])=(?!=)|:")
_HEADING = re.compile(rf"^[# ]*+([^\W\d][\w ]{{0,30}}+):? *+$(?=\s*+{_NUMBER})", re.MULTILINE)
_UNPACKING = re.compile(r"^[ \t]*+(\w++(?:, *+\w++){1,9}) *+=(?!=)(.*)", re.MULTILINE)
_CHANGE = re.compile(r"(\w+)(\.(sort|reverse|pop|remove|clear|append|extend|insert)\(| *[+*]?=(?!=))")
_OPENING = re.compile(r"\s*+(?:new \w+ ?\[\] ?)?(?:(?P<call>[\w.]++)\(|(?:vec!)?[(\[{])")
_ENDING = re.compile(r"[ \t]*+($|[;,#%)}]|/[/*]|[^\W\d])", re.MULTILINE)
# A bare value ends with its statement, but takes in the lines below that hold only numbers.
_BARE = re.compile(
    rf"(?:[ \t]*+|\s*+(?:- )?(?={_NUMBER}))(?P<value>.*?(?=$|#|;(?! *{_NUMBER})|[, ][^\W\d]\w{{0,40}}+ ?[=:])"
    rf"(?:\n[ \t]*+(?:- )?{_NUMBER}[-−\d.,; \t]*+$)*+)",
    re.MULTILINE,
)
_FILLER = re.compile(
    r"\b(int|long|float|double|let|const|var|final|static|auto|list|enter|the|of|std|vector|self|data)\b"
    r"|<\w*>|\[\w*\]|[\[\]'\".]|^\W+",
    re.IGNORECASE,
)


class _Statement(NamedTuple):
    label: str
    value: Any
    place: str

    @property
    def is_list(self) -> bool:
        if isinstance(self.value, list):
            return True
        is_several = re.search(rf"\d[\s,;]++{_NUMBER}", self.value) and re.match(_NUMBER, self.value)
        return bool(is_several and not role_of_number(self.label.replace("w", "weight")))


def read_assignments(text: str) -> Parts:
    """Nothing, unless the statements hold lists of profits and weights, or most of the file's digits."""
    text = re.sub(r"\r\n?", "\n", text)
    text = _UNPACKING.sub(_one_by_one, text)
    text = _HEADING.sub(lambda match: match[1] + ":" if kind_of(match[1]) else match[0], text)
    if len(re.findall("[:=]|<-", re.sub("#.*", "", text))) < 1 + ("[" not in text and "{" not in text):
        return []
    statements, rest = _statements(text)
    lists = [x for x in statements if x.is_list]
    if not profit_and_weight(x.label for x in lists) and not _hold_the_items(statements, rest, text):
        return []
    if len(trees := parts_of(Pairs((x.label, x.value) for x in statements))) > 1:
        return trees
    repeats = [label for label, count in Counter(x.label for x in lists).items() if count > 1]
    groups: list[dict[str, _Statement]] = [{}]
    if not profit_and_weight(repeats):
        return [("", partial(_draft, statements, rest))]
    for statement in statements:  # A name that comes again begins another instance.
        if statement.label in groups[-1]:
            groups.append({})
        groups[-1][statement.label] = statement
    return [("", partial(_draft, list(group.values()), rest)) for group in groups]


def _one_by_one(match: re.Match[str]) -> str:
    """Turns "n, W = 2, 9" into "n = 2; W = 9"."""
    values, start, depth = [], 0, 0
    for mark in re.finditer(r"[(\[{)\]},]", match[2].partition("#")[0]):
        depth += (mark[0] in "([{") - (mark[0] in ")]}")
        if mark[0] == "," and not depth:
            values.append(match[2][start : mark.start()])
            start = mark.end()
    names, values = match[1].split(","), [*values, match[2][start:]]
    return "; ".join(map(" = ".join, zip(names, values, strict=True))) if len(names) == len(values) else match[0]


def _hold_the_items(statements: list[_Statement], rest: list[tuple[str, str]], text: str) -> bool:
    if not statements:
        return False
    outside = "".join(piece for _, piece in rest if not is_comment(piece))
    return 2 * sum(map(str.isdigit, outside)) <= sum(map(str.isdigit, text)) and len(_draft(statements, []).columns) > 1


def _statements(text: str) -> tuple[list[_Statement], list[tuple[str, str]]]:
    """The statements, and every other piece of the text with its place."""
    statements: list[_Statement] = []
    pieces: list[tuple[int, str]] = []
    breaks = [match.start() for match in re.finditer("\n", text)]

    def place(position: int) -> str:
        return f"Line {bisect(breaks, position - 1) + 1}"

    def skip(start: int, end: int) -> None:
        pieces.extend((start + m.start(), m[0]) for m in re.finditer(r"\S.*", text[start:end]))

    done = position = 0
    while match := _NEXT.search(text, position):
        position = match.end()
        if match["comment"]:
            skip(done, match.start())
            pieces.append((match.start(), match[0]))
            done = position
            continue
        before = re.split(r"[\n;,({]\s*+(?![^()]*\))", text[max(done, match.start() - 80) : match.start()])[-1]
        label = _label(before)
        try:
            value, end = _value(text, position, label, pieces) if label else (None, position)
        except Unclosed:
            if kind_of(label) in ITEM_KINDS:
                raise InstanceError(
                    f"{place(position)} opens a bracket that never closes. Is the file whole?"
                ) from None
            break
        if value is not None:
            skip(done, match.start() - len(before) * (not holds_a_number(re.sub(r"\[.*\]", "", before))))
            statements.append(_Statement(label, value, place(match.start())))
            check_cell_count(len(statements))
            done = position = end
    skip(done, len(text))
    return statements, [(place(start), piece) for start, piece in pieces]


def _label(before: str) -> str:
    """The name in "int weights[]", "weights: list[int]", "int: weights" or 'data["weights"]'."""
    sides = [" ".join(_FILLER.sub(" ", side).split()) for side in before.split(":")]
    return next((side for side in reversed(sides) if kind_of(side)), sides[-1])


def _value(text: str, start: int, label: str, comments: list[tuple[int, str]]) -> tuple[Any, int]:
    """What follows the sign, and its end. An expression comes back as text, so that it is refused or reported."""
    if opening := _OPENING.match(text, start):
        value, end = parse_literal(text, opening.end(), comments)
        if _ENDING.match(text, end):
            return called(opening["call"], value) if opening["call"] else value, end
        end = len(text) if (line_end := text.find("\n", end)) < 0 else line_end
        return text[start:end].strip(), end
    is_names = kind_of(label) in ("name", "item")
    if not is_names and not re.match(rf"\s*+(- )?{_NUMBER}", text[start : start + 99]):
        return None, start
    bare = _BARE.match(text, start)
    value = re.sub(r"\n[ \t]*+- ", "\n", bare["value"]).strip(" ,;\n") if bare else ""
    if not bare or not value or "\t" in value.partition("\n")[0].strip():  # Tabs make a table.
        return None, start
    return Stored(value) if text[start - 1] != ":" and re.fullmatch(r"[\d.]+", value) else value, bare.end()


def _draft(statements: list[_Statement], rest: list[tuple[str, str]]) -> Draft:
    draft = Draft(is_table=not any(isinstance(x.value, list) for x in statements))
    # "weight: 4", once for each item, makes a column too.
    singles = Counter(x.label for x in statements if not x.is_list and kind_of(x.label) in (*ITEM_KINDS, "name"))
    repeated = [label for label, count in singles.items() if count > 1]
    gathered: dict[str, list[_Statement]] = {label: [] for label in repeated if profit_and_weight(repeated)}
    for statement in statements:
        label, value, place = statement
        if label in gathered and not statement.is_list:
            gathered[label].append(statement)
        elif isinstance(value, str) and (
            statement.is_list or (kind_of(label) in ("name", "item") and _is_names(value))
        ):
            draft.columns.append(Column(label, [value], partial(_same_place, place)))
        else:
            known = len(draft.singles)
            add(draft, label, value)
            draft.singles[known:] = [single._replace(place=place) for single in draft.singles[known:]]
    for label, found in gathered.items():
        draft.columns.append(Column(label, [x.value.strip("\"'") for x in found], [x.place for x in found].__getitem__))
    for place, piece in rest:
        read_prose(draft, place, piece)
    lists = {x.label for x in statements if x.is_list and kind_of(x.label) in ITEM_KINDS}
    changes = [x.place for x in statements if x.label in lists and not x.is_list and not is_number(x.value)]
    changes += [place for place, piece in rest if (change := _CHANGE.match(piece)) and change[1] in lists]
    if changes:
        draft.notes.append(f"{some(changes)} may change the profits or the weights, but nothing was run.")
    return draft


def _is_names(value: str) -> bool:
    return re.fullmatch(r"[^\"']+[, ][^\"']+", value[:999]) is not None


def _same_place(place: str, j: int) -> str:
    return place
