"""The words that head a column or a row, or name a number."""

import re
import unicodedata
from collections.abc import Iterable

# These patterns are verbose, so spaces in them mean nothing. They are matched against a label
# in lower case, from which all but the letters and digits have been removed.
_GAIN_WORDS = """
    profit | value | val | price | benefit | utility | utilities | gain | worth | reward | revenue
    | score | point | v[ji]? | ps
    | wert | nutzen | valeur | valor | valore | lucro | beneficio | wartosc | ценность | стоимость | 价值
"""
_SIZE_WORDS = """
    weight | wt | wgt | wght | size | mass | volume | ws
    | gewicht | poids | peso | waga | вес | 重量
"""
_UNITS = "kg | g | grams | lbs? | usd | eur | euros? | gbp | dollars"
_ENDING = f"s? ( list | arr | array | (of)? items? | (in)? ({_UNITS}) )?"

# A label is of the first kind that it matches.
_KINDS = {
    "profit": r"(item)? (profits? | values?) (p[ji]?)? | p[ji]?",
    "weight": r"(item)? weights? (w[ji]?)? | w[ji]?",
    "name": r"(item)? names?",
    "capacity": r"(knapsack | max)? capacity [cw]? | cap",
    "gain": rf"(items?)? ({_GAIN_WORDS}) {_ENDING} (v[ji]?)?",
    "size": rf"(items?)? ({_SIZE_WORDS}) {_ENDING}",
    "cost": rf"(items?)? cost {_ENDING}",
    "item": r"items? j? | labels?",
    "c": r"c",
    "limit": r"""
        (max | maximum) (total)? (weight | wt | w | size | load)
        | [wc] max
        | (weight)? limit
        | budget | m | knapsack
        | (knapsack | sack | bag) (size | weight)
        | \w* capacit(y | ies | e | a) (of)? (knapsack | bag | kg)?
        | capacidade? | kapazitat
    """,
    "count": r"n | (n | nb | no | num | number) (of)? (items | objects) | itemcount | count | length",
    "id": r"(item | object)? (id | index | idx | no | nr | num | number) | i | j | sno | unnamed0",
    "total": r"""
        (grand | sub)? totals? \w* | \w* total | sums? (of \w+)?
        | summe | gesamt \w* | somme | suma | soma
        | average | avg | mean
        | totaal | razem | итого | всего | 合计 | 总计
    """,
}
_ANY_KIND = re.compile("|".join(f"(?P<{kind}>{pattern})" for kind, pattern in _KINDS.items()), re.VERBOSE)

_UNIT_OR_MARKUP = re.compile(
    r"""
    [(\[] .* [)\]]   # anything in brackets
    | [\W_]          # anything but a letter or a digit
    """,
    re.VERBOSE,
)
_START_OF_A_LIST = re.compile(
    r"""
    [=:] \s* [(\[]                        # a sign, and then a bracket
    | [(\[] [-\s\d.]* \d [\s,;]+ [-\d]    # a bracket, and then two numbers
    """,
    re.VERBOSE,
)
_LONGEST_LABEL = 40

# The kinds of label that can fill each role, best first.
CHOICES = {
    "profit": ("profit", "gain", "cost"),
    "weight": ("weight", "size", "cost"),
    "name": ("name", "item"),
    "capacity": ("capacity", "c", "limit"),
}
# The kinds that name a number of which each item has one.
ITEM_KINDS = {*CHOICES["profit"], *CHOICES["weight"]}
# The role that a kind stands for beyond doubt. "cost" is not here, as it could stand for either.
CLEAR_ROLES = {"profit": "profit", "gain": "profit", "weight": "weight", "size": "weight"}
# The roles of a single number that may be the capacity.
CAPACITY_ROLES = ("capacity", "limit")

_ROLES_OF_NUMBERS = {"capacity": "capacity", "c": "capacity", "limit": "limit", "count": "count", "item": "count"}


def kind_of(label: str) -> str:
    """A key of `_KINDS`, or "". Case, accents, spaces, a unit in brackets and TeX markup are ignored."""
    text = label.strip()
    if len(text) > _LONGEST_LABEL or text.isdigit() or _START_OF_A_LIST.search(text):
        return ""
    text = unicodedata.normalize("NFKD", text)  # This parts each accent from its letter.
    word = _UNIT_OR_MARKUP.sub("", text.casefold())
    match = _ANY_KIND.fullmatch(word)
    if match is None or match.lastgroup is None:
        return ""
    return match.lastgroup


def role_of_number(label: str) -> str:
    """What a single number with this label is: "capacity", "limit" (a second choice for that), "count" or ""."""
    if label.strip("#:= ") in ("W", "w"):
        return "limit"
    return _ROLES_OF_NUMBERS.get(kind_of(label), "")


def best_positions(role: str, kinds: list[str]) -> list[int]:
    """The positions in `kinds` of the best kind of label for a role."""
    for wanted in CHOICES[role]:
        if wanted in kinds:
            return [position for position, kind in enumerate(kinds) if kind == wanted]
    return []


def profit_and_weight(labels: Iterable[str]) -> tuple[int, int] | None:
    """The position of the profit and that of the weight, if the labels name both."""
    kinds = [kind_of(label) for label in labels]
    profits = best_positions("profit", kinds)
    weights = best_positions("weight", kinds)
    if not profits or not weights or profits == weights:
        return None
    return profits[0], weights[0]


def guard(name: str) -> str:
    """A leading apostrophe keeps a name from being a formula, a comment, a total, or trimmed."""
    if _needs_guard(name):
        return "'" + name
    return name


def as_text_cell(text: str) -> str:
    """The text for a cell of a CSV file, with an apostrophe before anything that could be a formula."""
    # Some spreadsheets split at semicolons, so no formula may follow one either.
    return re.sub(r';(?=[ "]*[-=+@])', ";'", guard(text))


def unguard(cell: str) -> str:
    """The name in a cell, without the apostrophe that `guard` may have put before it."""
    if cell.startswith("'") and _needs_guard(cell):
        return cell[1:]
    return cell.strip()


def _needs_guard(name: str) -> bool:
    """Stored files rely on exactly this rule, so it does not follow `_KINDS` or `_LONGEST_LABEL`."""
    bare = name.lstrip("'")
    if bare != bare.strip():
        return True
    if bare.startswith(("=", "+", "-", "@", "#", "＝", "＋", "－", "＠")):
        return True
    if len(bare) > 40:
        return False
    word = _UNIT_OR_MARKUP.sub("", unicodedata.normalize("NFKC", bare).casefold())
    return word in ("total", "totals", "grandtotal", "grandtotals", "sum")
