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
    """A wrong model: an item never tries a partner that has the same `feature`."""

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
    """A wrong model: the item at this position is never tried as a partner."""

    def to_try(item: Item, partners: list[Item], items: list[Item]) -> list[Item]:
        return [other for other in partners if other not in (item, items[position])]

    return {"to_try": to_try}


def _never_reports(position: int) -> Changes:
    """A wrong model: the item at this position is never in the answer."""

    def report(findings: Findings) -> list[int]:
        return [j for j in findings.found if j != findings.items[position].j]

    return {"report": report}


# Other wrong parts, and signs of a mistake.


def _lonely_or_too_heavy_alone(search: Search) -> bool:
    """A wrong test: an item with no partner to try is dropped only if it is too heavy alone."""
    if search.tried:
        return not any(search.fits)
    return search.item.w > search.C


def _all_the_others(findings: Findings) -> list[int]:
    """A wrong answer: the items that are not dropped."""
    return [item.j for item in findings.items if item.j not in findings.found]


def _until_one_has_a_partner(findings: Findings) -> list[int]:
    """A wrong answer: the search stops at the first item that has a partner."""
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
        "Your code returns the items that rule (c) keeps. It should return the negative items that have no partner.",
        RULES,
        {"is_lonely": lambda search: any(search.fits)},
        {"report": _all_the_others},
    ),
    Mistake(
        "the comparison with C is wrong",
        "Your code compares the weight of a pair with C in the wrong way. A pair should fit if it weighs at most C.",
        DEFINITION,
        {"fits": lambda load, C: load > C},
        {"fits": lambda load, C: load >= C},
        {"fits": lambda load, C: load == C},
        {"fits": lambda load, C: load <= C + 1},
    ),
    Mistake(
        "equal items are taken for one",
        "Your code treats two items with the same weight or profit as one item. It should tell items apart by their "
        "numbers.",
        RULES,
        *[_skips_partners_with_same(feature) for feature in _FEATURES],
        *[_reports_first_with_same(feature) for feature in _FEATURES],
    ),
    Mistake(
        "looks for partners on one side",
        "Your code looks for a partner only after the item, or only before it. It should look at the whole list.",
        RULES,
        _tries_only(_after),
        _tries_only(_before),
    ),
    Mistake(
        "tries only some partners",
        "Your code tries only the first, the last or a neighbouring item as a partner. It should try every other "
        "negative item.",
        RULES,
        _tries_only(lambda item, others: others[:1]),
        _tries_only(lambda item, others: others[-1:]),
        _tries_only(_next_to),
        _tries_only(_nearest_on_each_side),
    ),
    Mistake(
        "a single negative item stays",
        "Your code is wrong where there is only one negative item. It should return that item, which has no partner "
        "at all.",
        RULES,
        {"is_lonely": lambda search: len(search.tried) > 0 and not any(search.fits)},
        {"is_lonely": _lonely_or_too_heavy_alone},
        only_when(lambda profits, **_: _count_negative(profits) == 1),
    ),
    Mistake(
        "mixes in rule (a)",
        "Your code has a special case for items that are heavier than C, as in rule (a). It should apply only rule "
        "(c).",
        RULES,
        {"needs_partner": lambda item, C: item.p < 0 and item.w <= C},
        {"needs_partner": lambda item, C: item.p < 0 or item.w > C},
    ),
    Mistake(
        "weighs the profits",
        "Your code compares profits with the capacity. It should compare the sum of two weights with it.",
        DEFINITION,
        {"load": lambda item, other: item.p + other.p},
        {"load": lambda item, other: -item.p - other.p},
        {"load": lambda item, other: item.p * other.p},
    ),
    Mistake(
        "multiplies the weights",
        "Your code multiplies the two weights. It should add them.",
        DEFINITION,
        {"load": lambda item, other: item.w * other.w},
    ),
    Mistake(
        "never finds an item",
        "Your code returns no item on any input. It should return the negative items without a partner. Does it test "
        "for a negative profit, and does it ever add an item to the result?",
        DEFINITION,
        {"needs_partner": lambda item, C: False},
    ),
    Mistake(
        "a profit of −1 is not negative",
        "Your code does not treat a profit of −1 as negative. It should, because −1 changes the sign too.",
        PARITY,
        {"needs_partner": lambda item, C: item.p < -1, "is_partner": lambda item: item.p < -1},
    ),
    Mistake(
        "numbers within the negative items",
        "Your code returns positions in the list of negative items. It should return the item numbers of the whole "
        "list.",
        DEFINITION,
        {"report": lambda findings: [findings.asked.index(j) + 1 for j in findings.found]},
        {"report": lambda findings: [findings.asked.index(j) for j in findings.found]},
    ),
    Mistake(
        "stops too early",
        "Your code returns at most one item. It should return all items without a partner. Does it return too early, "
        "or overwrite its list?",
        RULES,
        {"report": lambda findings: findings.found[:1]},
        {"report": lambda findings: findings.found[-1:]},
    ),
    Mistake(
        "a flag is not reset",
        "Your code returns no more items after one item has found a partner. It should start a new search for each "
        "item.",
        RULES,
        {"report": _until_one_has_a_partner},
    ),
    Mistake(
        "skips the first or last item",
        "Your code misses the first or the last item in a loop. Each loop should reach all the items.",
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
        "Your code finds the right items, but it lists some of them more than once. It should list each item once.",
        None,
        _right_but_for_repeats,
    ),
    Mistake(
        "fewer than two negative items",
        "Your code fails only where there are fewer than two negative items. It should also work when there is no "
        "partner to look at.",
        RULES,
        only_when(lambda profits, **_: _count_negative(profits) < 2),
    ),
]
