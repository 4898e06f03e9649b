"""Rule (c) of Assumption 1, and the ways to get it wrong. Exercises 1.1 and 1.3 both ask for it.

A mistake is modelled by changing parts of the right solution. Each dictionary in a `Mistake` below is one such
change: its keys are arguments of `lonely_items`.
"""

from collections.abc import Callable
from typing import NamedTuple

from pkp_course.tutor.checker import Mistake
from pkp_course.tutor.checker.lessons import DEFINITION, RULES


class Item(NamedTuple):
    """Item j, with its profit and its weight."""

    j: int
    p: int
    w: int


class Search(NamedTuple):
    """One item's search for a partner. `fits` has an entry for each of the items `tried`."""

    item: Item
    tried: list[Item]
    fits: list[bool]
    C: int

    @property
    def total_weight(self) -> int:
        """Of the item and all that were tried."""
        return self.item.w + sum(other.w for other in self.tried)


class Findings(NamedTuple):
    """All the `items`, the numbers of those that were `asked` for a partner, and of those that were `found` lonely."""

    items: list[Item]
    asked: list[int]
    found: list[int]


def all_but_itself(item: Item, partners: list[Item], items: list[Item]) -> list[Item]:
    """The right choice of the partners to try. Some wrong choices also look at all the `items`."""
    return [other for other in partners if other.j != item.j]


def lonely_items(
    profits: list[int],
    weights: list[int],
    capacity: int,
    needs_partner: Callable[[Item, int], bool] = lambda item, C: item.p < 0,
    is_partner: Callable[[Item], bool] = lambda item: item.p < 0,
    to_try: Callable[[Item, list[Item], list[Item]], list[Item]] = all_but_itself,
    load: Callable[[Item, Item], int] = lambda item, other: item.w + other.w,
    fits: Callable[[int, int], bool] = lambda load, C: load <= C,
    is_lonely: Callable[[Search], bool] = lambda search: not any(search.fits),
    report: Callable[[Findings], list[int]] = lambda findings: findings.found,
) -> list[int]:
    """The numbers of the negative items that fit with no other negative item.

    The arguments after `capacity` are the parts that a mistake can change. Their defaults are right.
    """
    items = [Item(j, p, w) for j, (p, w) in enumerate(zip(profits, weights, strict=True), 1)]
    partners = [item for item in items if is_partner(item)]
    asked = [item for item in items if needs_partner(item, capacity)]
    found = []
    for item in asked:
        tried = to_try(item, partners, items)
        fitting = [fits(load(item, other), capacity) for other in tried]
        if is_lonely(Search(item, tried, fitting, capacity)):
            found.append(item.j)
    return report(Findings(items, [item.j for item in asked], found))


PAIR_REFUSED = Mistake(
    "an exact fit is refused",
    "A pair that weighs exactly C is taken not to fit. A set fits if its weight is at most C.",
    DEFINITION,
    {"fits": lambda load, C: load < C},
)

RULE_C_MISTAKES = [
    Mistake(
        "an item is its own partner",
        "An item is taken for its own partner. Rule (c) asks for some other negative item.",
        RULES,
        {"to_try": lambda item, partners, items: partners},
        {"to_try": lambda item, partners, items: [item]},
        {"to_try": lambda item, partners, items: partners if len(partners) > 1 else []},
    ),
    PAIR_REFUSED,
    Mistake(
        "a positive partner",
        "A positive item is accepted as a partner. Only a second negative item repairs the sign.",
        RULES,
        {"is_partner": lambda item: True},
        {"is_partner": lambda item: item.p > 0},
        {"is_partner": lambda item: item.p != 0},
        {"is_partner": lambda item: item.p >= 0},
    ),
    Mistake(
        "every partner must fit",
        "An item is dropped if any partner, or the heaviest, is too heavy. One partner that fits is enough.",
        RULES,
        {"is_lonely": lambda search: not all(search.fits)},
        {"is_lonely": lambda search: not all(search.fits) or not search.tried},
    ),
    Mistake(
        "the partner's weight is left out",
        "Each weight is compared with C on its own, which is rule (a). Rule (c) is about two items together.",
        RULES,
        {"is_lonely": lambda search: search.item.w > search.C},
        {"load": lambda item, other: max(item.w, other.w)},
        {"load": lambda item, other: item.w},
        {"load": lambda item, other: other.w},
    ),
    Mistake(
        "every negative item goes",
        "Every negative item is dropped. Two that fit together have a positive product, so both stay.",
        RULES,
        {"is_lonely": lambda search: True},
    ),
    Mistake(
        "positive items need partners",
        "Rule (c) is applied to positive items. It concerns only those with a negative profit.",
        RULES,
        {"needs_partner": lambda item, C: True},
        {"needs_partner": lambda item, C: True, "is_partner": lambda item: True},
        {"needs_partner": lambda item, C: item.p > 0, "is_partner": lambda item: item.p > 0},
        {"needs_partner": lambda item, C: item.p >= 0, "is_partner": lambda item: item.p >= 0},
        {"needs_partner": lambda item, C: item.p > 0},
    ),
    Mistake(
        "a profit of 0 counts as negative",
        "A profit of 0 is treated as negative. It repairs no sign, and it is for rule (b), not for rule (c).",
        RULES,
        {"needs_partner": lambda item, C: item.p <= 0, "is_partner": lambda item: item.p <= 0},
        {"needs_partner": lambda item, C: item.p <= 0},
        {"is_partner": lambda item: item.p <= 0},
        {
            "needs_partner": lambda item, C: item.p <= 0,
            "is_lonely": lambda search: search.item.p == 0 or not any(search.fits),
        },
    ),
    Mistake(
        "all negative items together",
        "All the negative items are weighed together. Rule (c) asks only for one pair that fits.",
        RULES,
        {"is_lonely": lambda search: search.total_weight > search.C},
        {"is_lonely": lambda search: search.total_weight > search.C or not search.tried},
    ),
]
