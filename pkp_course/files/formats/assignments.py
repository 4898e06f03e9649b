"""Named lists and numbers: MiniZinc data, a snippet of a program, or lines such as "weights: 4, 3"."""

import re
from collections import Counter
from collections.abc import Iterable
from functools import partial

from pkp_course.files.draft import Column, Draft, Part, Remark
from pkp_course.files.formats.asides import is_comment, read_prose
from pkp_course.files.formats.documents import Pairs, add_entry, parts_of
from pkp_course.files.formats.statements import Statement, split_statements, with_plain_statements
from pkp_course.files.labels import CHOICES, ITEM_KINDS, kind_of, profit_and_weight
from pkp_course.files.numerals import count_digits, is_number
from pkp_course.files.wording import listed

_CHANGE_OF_A_LIST = re.compile(
    r"""
    (?P<name> \w+ )
    (
        \. ( sort | reverse | pop | remove | clear | append | extend | insert ) \(
        | [ ]* [+*]? = (?! = )
    )
    """,
    re.VERBOSE,
)
_SEVERAL_NAMES = re.compile(r"[^\"']+[, ][^\"']+")  # With no quotes, and parted by commas or spaces.
_NAMES_SEARCH = 999  # How many characters of a value are enough to tell that.


def read_assignments(text: str) -> list[Part]:
    """The instances. There are none unless statements hold profits and weights, or most of the digits."""
    text = with_plain_statements(text)
    if not _has_enough_signs(text):
        return []
    statements, rest = split_statements(text)
    list_labels = _labels_of_lists(statements)
    if not profit_and_weight(list_labels) and not _hold_the_items(statements, rest, text):
        return []

    # A file may hold several instances as the entries of a tree, or by using the same names again.
    tree = Pairs((statement.label, statement.value) for statement in statements)
    parts = parts_of(tree)
    if len(parts) > 1:
        return parts
    groups = [statements]
    if profit_and_weight(_repeated(list_labels)):
        groups = _split_where_a_name_returns(statements)
    return [Part("", partial(_draft, group, rest)) for group in groups]


def _labels_of_lists(statements: list[Statement]) -> list[str]:
    return [statement.label for statement in statements if statement.is_list]


def _has_enough_signs(text: str) -> bool:
    """Profits and weights need a statement each, unless brackets hold both."""
    without_comments = re.sub("#.*", "", text)
    signs = re.findall("[:=]|<-", without_comments)
    if "[" in text or "{" in text:
        return len(signs) >= 1
    return len(signs) >= 2


def _hold_the_items(statements: list[Statement], rest: list[Remark], text: str) -> bool:
    """Do the statements have at least half of the text's digits, and several columns?"""
    if not statements:
        return False
    outside = "".join(piece.text for piece in rest if not is_comment(piece.text))
    if count_digits(outside) > count_digits(text) / 2:
        return False
    return len(_draft(statements, []).columns) > 1


def _repeated(labels: Iterable[str]) -> list[str]:
    return [label for label, count in Counter(labels).items() if count > 1]


def _split_where_a_name_returns(statements: list[Statement]) -> list[list[Statement]]:
    """Start a new group of statements whenever a name is assigned a second time."""
    groups: list[list[Statement]] = [[]]
    seen: set[str] = set()
    for statement in statements:
        if statement.label in seen:
            groups.append([])
            seen.clear()
        groups[-1].append(statement)
        seen.add(statement.label)
    return groups


def _draft(statements: list[Statement], rest: list[Remark]) -> Draft:
    """What the statements and the text around them say about the instance."""
    has_brackets = any(isinstance(statement.value, list) for statement in statements)
    draft = Draft(is_table=not has_brackets)

    # "weight: 4", once for each item, makes a column too.
    per_item: dict[str, list[Statement]] = {label: [] for label in _labels_given_per_item(statements)}
    for statement in statements:
        if statement.label in per_item and not statement.is_list:
            per_item[statement.label].append(statement)
        else:
            _add_statement(draft, statement)
    for label, found in per_item.items():
        cells = [statement.value.strip("\"'") for statement in found]
        places = [statement.place for statement in found]
        draft.columns.append(Column(label, cells, places.__getitem__))

    for piece in rest:
        read_prose(draft, piece.place, piece.text)
    _note_changes_to_lists(draft, statements, rest)
    return draft


def _labels_given_per_item(statements: list[Statement]) -> list[str]:
    """The labels that come again with one value each time, if the profit and the weight are among them."""
    labels = [statement.label for statement in statements if not statement.is_list]
    repeated = _repeated(label for label in labels if kind_of(label) in (*ITEM_KINDS, "name"))
    if profit_and_weight(repeated):
        return repeated
    return []


def _add_statement(draft: Draft, statement: Statement) -> None:
    if _is_bare_list(statement):
        # It stays one cell here. `rules.lists` decides whether to split it.
        draft.columns.append(Column(statement.label, [statement.value], lambda _: statement.place))
        return
    known = len(draft.singles)
    add_entry(draft, statement.label, statement.value)
    # A line is easier to find than a key.
    draft.singles[known:] = [single._replace(place=statement.place) for single in draft.singles[known:]]


def _is_bare_list(statement: Statement) -> bool:
    """Several numbers or names with no brackets round them."""
    if not isinstance(statement.value, str):
        return False
    if statement.is_list:
        return True
    is_names = kind_of(statement.label) in CHOICES["name"]
    return is_names and _SEVERAL_NAMES.fullmatch(statement.value[:_NAMES_SEARCH]) is not None


def _note_changes_to_lists(draft: Draft, statements: list[Statement], rest: list[Remark]) -> None:
    """Warn of lines such as "p = sorted(p)" or "w.reverse()"."""
    watched = {label for label in _labels_of_lists(statements) if kind_of(label) in ITEM_KINDS}
    places = []
    for statement in statements:
        if statement.label in watched and not statement.is_list and not is_number(statement.value):
            places.append(statement.place)
    for piece in rest:
        change = _CHANGE_OF_A_LIST.match(piece.text)
        if change and change["name"] in watched:
            places.append(piece.place)
    if places:
        draft.notes.append(f"{listed(places)} may change the profits or the weights, but nothing was run.")
