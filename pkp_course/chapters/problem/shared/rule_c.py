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
    "Your answer treats a pair that weighs exactly C as too heavy. A weight of C should count as fitting.",
    DEFINITION,
    {"fits": lambda load, C: load < C},
)

RULE_C_MISTAKES = [
    Mistake(
        "an item is its own partner",
        "Your answer lets an item be its own partner. The partner should be another negative item.",
        RULES,
        {"to_try": lambda item, partners, items: partners},
        {"to_try": lambda item, partners, items: [item]},
        {"to_try": lambda item, partners, items: partners if len(partners) > 1 else []},
    ),
    PAIR_REFUSED,
    Mistake(
        "a positive partner",
        "Your answer accepts a positive item as a partner. The partner should be negative, because only then is the "
        "product positive.",
        RULES,
        {"is_partner": lambda item: True},
        {"is_partner": lambda item: item.p > 0},
        {"is_partner": lambda item: item.p != 0},
        {"is_partner": lambda item: item.p >= 0},
    ),
    Mistake(
        "every partner must fit",
        "Your answer drops an item as soon as one partner is too heavy. One partner that fits should be enough to "
        "keep it.",
        RULES,
        {"is_lonely": lambda search: not all(search.fits)},
        {"is_lonely": lambda search: not all(search.fits) or not search.tried},
    ),
    Mistake(
        "the partner's weight is left out",
        "Your answer compares single weights with C, as rule (a) does. For rule (c), it should add the weights of "
        "two items.",
        RULES,
        {"is_lonely": lambda search: search.item.w > search.C},
        {"load": lambda item, other: max(item.w, other.w)},
        {"load": lambda item, other: item.w},
        {"load": lambda item, other: other.w},
    ),
    Mistake(
        "every negative item goes",
        "Your answer drops every negative item. It should keep two that fit together, because their product is "
        "positive.",
        RULES,
        {"is_lonely": lambda search: True},
    ),
    Mistake(
        "positive items need partners",
        "Your answer applies rule (c) to positive items. It should apply the rule only to negative items.",
        RULES,
        {"needs_partner": lambda item, C: True},
        {"needs_partner": lambda item, C: True, "is_partner": lambda item: True},
        {"needs_partner": lambda item, C: item.p > 0, "is_partner": lambda item: item.p > 0},
        {"needs_partner": lambda item, C: item.p >= 0, "is_partner": lambda item: item.p >= 0},
        {"needs_partner": lambda item, C: item.p > 0},
    ),
    Mistake(
        "a profit of 0 counts as negative",
        "Your answer treats a profit of 0 as negative. In rule (c), such an item should not need a partner, and "
        "should not be one.",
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
        "Your answer adds the weights of all negative items. It should look for just one pair that fits.",
        RULES,
        {"is_lonely": lambda search: search.total_weight > search.C},
        {"is_lonely": lambda search: search.total_weight > search.C or not search.tried},
    ),
]
