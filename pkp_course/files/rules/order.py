"""Signs of whether the profit or the weight comes first: in comments, and in the numbers themselves."""

import re
from itertools import pairwise
from typing import NamedTuple

from pkp_course.files.draft import Remark
from pkp_course.files.labels import CHOICES, kind_of, profit_and_weight
from pkp_teach.model.instance import Instance

_ROLES = {kind: role for role in ("profit", "weight") for kind in CHOICES[role][:2]}
_ABOUT_THE_WHOLE = re.compile(
    r"\b(?i:(max\w*|total|knapsack|bag|optimal|best)[ _]\w+|\w+[ _](limit|capacity))\b"
    r"|\b[nN]\W{1,3}W\b|\bW\W{1,3}[nN]\b"
)


class Order(NamedTuple):
    """`plainly` is true if the words stand side by side, as in a header, and no other remark contradicts them."""

    roles: tuple[str, str]
    place: str
    plainly: bool


def header_in(remarks: list[Remark], width: int) -> list[str]:
    """The words of a comment such as "# id weight value", if there is one for each column."""
    for remark in reversed(remarks):
        words = re.findall(r"[^\s,;|#%]+", re.sub(r"^\s*//| \(\w+\)", "", remark.text[:500]))
        if len(words) == width and profit_and_weight(words) and not {"and", "then", "&"} & set(words):
            return words
    return []


def order_in(remarks: list[Remark]) -> Order | None:
    plain: dict[tuple[str, str], str] = {}
    mentioned: dict[str, str] = {}
    for remark in remarks:
        text = re.sub(r"_\{?[ijn\d]\}?|\[[ij]\]|\((kg|g|lbs?)\)", "", _ABOUT_THE_WHOLE.sub(" x ", remark.text[:500]))
        words = re.findall(r"[^\W\d_]+", text)
        roles = [_ROLES.get(kind_of(word), "") for word in words]
        if pair := next((pair for pair in pairwise(roles) if set(pair) == {"profit", "weight"}), None):
            plain.setdefault(pair, remark.place)
        for word, role in zip(words, roles, strict=True):
            if role and len(word) > 1:
                mentioned.setdefault(role, remark.place)
    if plain:
        return Order(*next(iter(plain.items())), len(plain) == 1)
    if len(mentioned) == 2:
        first, second = mentioned
        return Order((first, second), mentioned[first], False)
    return None


def looks_swapped(instance: Instance) -> str:
    """What is odd about the instance and would not be with its columns exchanged, or ""."""
    n, profits, weights, capacity = instance.n, instance.profits, instance.weights, instance.capacity
    fit, would_fit = (sum(x <= capacity for x in column) for column in (weights, profits))
    if fit == 0 < would_fit:
        return "no item fits"
    if 2 * fit < n == would_fit:
        return "most items do not fit"
    if min(weights, default=0) < 0 <= min(profits, default=0):
        return "some weights are negative, and no profit is"
    if n >= 5 and would_fit == n and sum(weights) <= capacity < sum(profits):
        return "all items fit together"
    return ""
