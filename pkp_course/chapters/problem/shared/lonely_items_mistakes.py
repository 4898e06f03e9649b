"""The mistakes in a function for rule (c), for exercise 1.3.

Each dictionary changes parts of the right solution: its keys are arguments of `lonely_items` in rule_c.py.
"""

from collections.abc import Callable

from pkp_course.chapters.problem.shared.rule_c import (
    RULE_C_MISTAKES,
    Findings,
    Item,
    Search,
    all_but_itself,
    lonely_items,
)
from pkp_course.tutor.checker import ITEM_NUMBERS, Evidence, Mistake, only_when
from pkp_course.tutor.checker.lessons import DEFINITION, PARITY, RULES
from pkp_course.tutor.checker.mistakes import Changes

# Items are told apart by something other than their numbers.

_Feature = Callable[[Item], object]
_FEATURES: list[_Feature] = [lambda item: item.p, lambda item: item.w, lambda item: (item.p, item.w)]


def _skips_partners_with_same(feature: _Feature) -> Changes:
    def to_try(item: Item, partners: list[Item], items: list[Item]) -> list[Item]:
        return [other for other in partners if feature(other) != feature(item)]

    return {"to_try": to_try}


def _reports_first_with_same(feature: _Feature) -> Changes:
    """As `list.index` does."""

    def report(findings: Findings) -> list[int]:
        features = [feature(item) for item in findings.items]
        return [features.index(features[j - 1]) + 1 for j in findings.found]

    return {"report": report}


# Only some of the partners are tried.


def _tries_only(pick: Callable[[Item, list[Item]], list[Item]]) -> Changes:
    """`pick` gets an item and the partners that it should try."""

    def to_try(item: Item, partners: list[Item], items: list[Item]) -> list[Item]:
        return pick(item, all_but_itself(item, partners, items))

    return {"to_try": to_try}


def _before(item: Item, others: list[Item]) -> list[Item]:
    return [other for other in others if other.j < item.j]


def _after(item: Item, others: list[Item]) -> list[Item]:
    return [other for other in others if other.j > item.j]


def _next_to(item: Item, others: list[Item]) -> list[Item]:
    return [other for other in others if abs(other.j - item.j) == 1]


def _nearest_on_each_side(item: Item, others: list[Item]) -> list[Item]:
    return _before(item, others)[-1:] + _after(item, others)[:1]


# A loop misses the item at one `position` of the list: 0 for the first, and -1 for the last.


def _never_tries(position: int) -> Changes:
    def to_try(item: Item, partners: list[Item], items: list[Item]) -> list[Item]:
        return [other for other in partners if other not in (item, items[position])]

    return {"to_try": to_try}


def _never_reports(position: int) -> Changes:
    def report(findings: Findings) -> list[int]:
        return [j for j in findings.found if j != findings.items[position].j]

    return {"report": report}


# Other wrong parts, and signs of a mistake.


def _lonely_or_too_heavy_alone(search: Search) -> bool:
    if search.tried:
        return not any(search.fits)
    return search.item.w > search.C


def _all_the_others(findings: Findings) -> list[int]:
    return [item.j for item in findings.items if item.j not in findings.found]


def _until_one_has_a_partner(findings: Findings) -> list[int]:
    reported = []
    for j in findings.asked:
        if j not in findings.found:
            break
        reported.append(j)
    return reported


def _count_negative(profits: list[int]) -> int:
    return len([p for p in profits if p < 0])


def _right_but_for_repeats(seen: Evidence) -> bool:
    return all(set(trial.answer) == set(lonely_items(**trial.arguments)) for trial in seen.trials)


MISTAKES = [
    *RULE_C_MISTAKES,
    Mistake(
        "returns the items with a partner",
        "The test is the wrong way round: it returns the negative items that do have a partner.",
        RULES,
        {"is_lonely": lambda search: any(search.fits)},
        {"report": _all_the_others},
    ),
    Mistake(
        "the comparison with C is wrong",
        "The weight of a pair is compared with C wrongly. A pair fits if it weighs at most C.",
        DEFINITION,
        {"fits": lambda load, C: load > C},
        {"fits": lambda load, C: load >= C},
        {"fits": lambda load, C: load == C},
        {"fits": lambda load, C: load <= C + 1},
    ),
    Mistake(
        "equal items are taken for one",
        "Two items with the same weight or profit are taken for the same item. Tell items apart by their numbers.",
        RULES,
        *[_skips_partners_with_same(feature) for feature in _FEATURES],
        *[_reports_first_with_same(feature) for feature in _FEATURES],
    ),
    Mistake(
        "looks for partners on one side",
        "It looks for a partner only after the item, or only before it. A partner can stand anywhere.",
        RULES,
        _tries_only(_after),
        _tries_only(_before),
    ),
    Mistake(
        "tries only some partners",
        "Only the first, the last or a neighbouring item decides. Any negative item that fits is a partner.",
        RULES,
        _tries_only(lambda item, others: others[:1]),
        _tries_only(lambda item, others: others[-1:]),
        _tries_only(_next_to),
        _tries_only(_nearest_on_each_side),
    ),
    Mistake(
        "a single negative item stays",
        "A negative item is kept if it is the only one. It has no partner at all, so it goes.",
        RULES,
        {"is_lonely": lambda search: len(search.tried) > 0 and not any(search.fits)},
        {"is_lonely": _lonely_or_too_heavy_alone},
        only_when(lambda profits, **_: _count_negative(profits) == 1),
    ),
    Mistake(
        "mixes in rule (a)",
        "It treats items that are too heavy on their own apart, which is rule (a). The task is rule (c) alone.",
        RULES,
        {"needs_partner": lambda item, C: item.p < 0 and item.w <= C},
        {"needs_partner": lambda item, C: item.p < 0 or item.w > C},
    ),
    Mistake(
        "weighs the profits",
        "It compares profits with the capacity. Whether a pair fits depends on the weights.",
        DEFINITION,
        {"load": lambda item, other: item.p + other.p},
        {"load": lambda item, other: -item.p - other.p},
        {"load": lambda item, other: item.p * other.p},
    ),
    Mistake(
        "multiplies the weights",
        "It multiplies the two weights. Profits multiply, but weights add up.",
        DEFINITION,
        {"load": lambda item, other: item.w * other.w},
    ),
    Mistake(
        "never finds an item",
        "It finds no item on any input. Does it look for a negative profit, and is a find ever added to the result?",
        DEFINITION,
        {"needs_partner": lambda item, C: False},
    ),
    Mistake(
        "a profit of −1 is not negative",
        "A profit of −1 is not treated as negative, though it flips the sign like any other.",
        PARITY,
        {"needs_partner": lambda item, C: item.p < -1, "is_partner": lambda item: item.p < -1},
    ),
    Mistake(
        "numbers within the negative items",
        "It numbers the negative items among themselves. An item keeps its number in the whole list.",
        DEFINITION,
        {"report": lambda findings: [findings.asked.index(j) + 1 for j in findings.found]},
        {"report": lambda findings: [findings.asked.index(j) for j in findings.found]},
    ),
    Mistake(
        "stops too early",
        "It reports at most one item, where several can lack a partner. Does it return early, or overwrite its list?",
        RULES,
        {"report": lambda findings: findings.found[:1]},
        {"report": lambda findings: findings.found[-1:]},
    ),
    Mistake(
        "a flag is not reset",
        "Once one item has found a partner, all later ones count as having one. Each item needs a search of its own.",
        RULES,
        {"report": _until_one_has_a_partner},
    ),
    Mistake(
        "skips the first or last item",
        "A loop misses the first or the last item.",
        None,
        _never_reports(0),
        _never_reports(-1),
        _never_tries(0),
        {**_never_tries(0), **_never_reports(0)},
        _never_tries(-1),
        {**_never_tries(-1), **_never_reports(-1)},
    ),
    *ITEM_NUMBERS,
    Mistake(
        "lists an item twice",
        "The items are right, but some are listed more than once.",
        None,
        _right_but_for_repeats,
    ),
    Mistake(
        "fewer than two negative items",
        "It fails only where there are fewer than two negative items, so that there is no partner to look at.",
        RULES,
        only_when(lambda profits, **_: _count_negative(profits) < 2),
    ),
]
