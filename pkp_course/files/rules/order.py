"""Signs of whether the profit or the weight comes first: in comments, and in the numbers themselves."""

import re
from itertools import pairwise
from typing import NamedTuple

from pkp_course.files.draft import Remark
from pkp_course.files.labels import CLEAR_ROLES, kind_of, profit_and_weight
from pkp_teach.model.instance import Instance

_SEARCHED_LENGTH = 500  # Of a longer remark, only so many characters are read.
_MANY_ITEMS = 5  # Fewer items than this may well fit together.

# Words that are about the whole knapsack, and so say nothing of the columns.
_ABOUT_THE_WHOLE = re.compile(
    r"""
    \b (?i:
        ( max\w* | total | knapsack | bag | optimal | best ) [ _] \w+   # "best value"
        | \w+ [ _] ( limit | capacity )                                 # "weight limit"
    ) \b
    | \b [nN] \W{1,3} W \b                                              # "n W"
    | \b W \W{1,3} [nN] \b                                              # "W n"
    """,
    re.VERBOSE,
)
_INDEX_OR_UNIT = re.compile(
    r"""
    _ \{? [ijn\d] \}?            # as in w_i or w_{j}
    | \[ [ij] \]                 # as in w[i]
    | \( ( kg | g | lbs? ) \)
    """,
    re.VERBOSE,
)
_SLASHES_OR_UNIT = re.compile(r"^\s*//| \(\w+\)")
_HEADING = re.compile(r"[^\s,;|#%]+")
_LETTERS = re.compile(r"[^\W\d_]+")
_WORDS_OF_A_SENTENCE = {"and", "then", "&"}


class Order(NamedTuple):
    """What a remark says of the order of the columns.

    Attributes:
        roles: "profit" and "weight", in that order or the other.
        place: Where the remark is.
        is_plain: The words stand side by side, as in a header, and no other remark contradicts them.
    """

    roles: tuple[str, str]
    place: str
    is_plain: bool


def header_in(remarks: list[Remark], width: int) -> list[str]:
    """The words of a comment such as "# id weight value", if there is one for each column."""
    for remark in reversed(remarks):
        text = _SLASHES_OR_UNIT.sub("", remark.text[:_SEARCHED_LENGTH])
        words = _HEADING.findall(text)
        if len(words) == width and profit_and_weight(words) and _WORDS_OF_A_SENTENCE.isdisjoint(words):
            return words
    return []


def order_in(remarks: list[Remark]) -> Order | None:
    """The order in which the remarks speak of the profit and the weight, if they speak of both."""
    # Each of these keeps the place where a thing was first seen.
    side_by_side: dict[tuple[str, str], str] = {}
    mentioned: dict[str, str] = {}
    for remark in remarks:
        words = _words_about_items(remark)
        roles = [CLEAR_ROLES.get(kind_of(word), "") for word in words]
        for pair in pairwise(roles):
            if set(pair) == {"profit", "weight"}:
                side_by_side.setdefault(pair, remark.place)
                break
        for word, role in zip(words, roles, strict=True):
            if role and len(word) > 1:  # By itself, a letter could mean anything.
                mentioned.setdefault(role, remark.place)

    if side_by_side:
        first_pair = next(iter(side_by_side))
        return Order(first_pair, side_by_side[first_pair], is_plain=len(side_by_side) == 1)
    if len(mentioned) == 2:
        first, second = mentioned
        return Order((first, second), mentioned[first], is_plain=False)
    return None


def _words_about_items(remark: Remark) -> list[str]:
    # An x takes the place of what is removed, so that its neighbours do not come side by side.
    text = _ABOUT_THE_WHOLE.sub(" x ", remark.text[:_SEARCHED_LENGTH])
    text = _INDEX_OR_UNIT.sub("", text)
    return _LETTERS.findall(text)


def sign_of_a_swap(instance: Instance) -> str:
    """What is odd about the instance and would not be with its columns exchanged, or ""."""
    n = instance.n
    profits = instance.profits
    weights = instance.weights
    capacity = instance.capacity
    fit = sum(weight <= capacity for weight in weights)
    would_fit = sum(profit <= capacity for profit in profits)

    if fit == 0 and would_fit > 0:
        return "no item fits"
    if fit < n / 2 and would_fit == n:
        return "most items do not fit"
    if min(weights, default=0) < 0 <= min(profits, default=0):
        return "some weights are negative, and no profit is"
    if n >= _MANY_ITEMS and would_fit == n and sum(weights) <= capacity < sum(profits):
        return "all items fit together"
    return ""
