"""The ways to get the exercise `greedy_order` wrong: first the tests that find them, then their table."""

from collections.abc import Sequence
from itertools import pairwise
from math import floor, log2
from typing import Any

from pkp_course.chapters.greedy.shared.right_order import HUGE_PROFIT, TIE, has_tie, objection_to_order
from pkp_course.chapters.greedy.shared.wrong_efficiencies import (
    RISING,
    WRONG_EFFICIENCIES,
    Key,
    WrongEfficiency,
    efficiency,
)
from pkp_course.tutor.checker import ITEM_NUMBERS, Arguments, Evidence, Mistake, Trial, always, mended_by
from pkp_course.tutor.checker.evidence import Rule
from pkp_course.tutor.checker.lessons import RULE
from pkp_course.tutor.checker.slips import raised
from pkp_course.tutor.checker.slips.caret import CARET_FOR_A_POWER

# Orders by another key


def _never_rises(values: Sequence[float]) -> bool:
    return all(earlier >= later - TIE for earlier, later in pairwise(values))


def _sorted_by(key: Key) -> Rule:
    """Every answer holds all the items, with the largest key first."""

    def is_sorted(answer: Any, profits: list[int], weights: list[int]) -> bool:
        holds_all = sorted(answer) == list(range(1, len(profits) + 1))
        return holds_all and _never_rises([key(profits[j - 1], weights[j - 1]) for j in answer])

    return always(is_sorted)


def _backwards(key: Key) -> Key:
    return lambda p, w: -key(p, w)


def _rounded_to(digits: int) -> Key:
    return lambda p, w: round(efficiency(p, w), digits)


def _wrong_order(idea: WrongEfficiency) -> Mistake:
    """The mistake of sorting by this wrong efficiency."""
    rules = [_sorted_by(key) for key in idea.keys]
    return Mistake(idea.name, f"Your code {idea.fault}.", RULE, *rules)


def _wrong_order_backwards(idea: WrongEfficiency) -> Mistake:
    """The mistake of sorting by this wrong efficiency, and in rising order."""
    rules = [_sorted_by(_backwards(key)) for key in idea.keys]
    message = f"Your code {idea.fault}. Its order is also reversed: the largest efficiency should come first."
    return Mistake(f"{idea.name} and rising efficiency", message, RULE, *rules)


# Tests of one answer


def _is_a_set(answer: Any, **_: object) -> bool:
    return isinstance(answer, set)


def _is_unchanged(answer: Any, profits: list[int], **_: object) -> bool:
    return list(answer) == list(range(1, len(profits) + 1))


def _is_reversed(answer: Any, profits: list[int], **_: object) -> bool:
    return list(answer) == list(range(len(profits), 0, -1))


def _is_the_ranks(answer: Any, profits: list[int], weights: list[int]) -> bool:
    """Is it right, if its entry j is read as the place of item j?"""
    ranks = list(answer)
    order = [ranks.index(rank) + 1 for rank in sorted(ranks)]
    return not objection_to_order(order, profits, weights)


def _is_part_of_the_order(answer: Any, profits: list[int], weights: list[int]) -> bool:
    """The items of the answer are in the right order, though some may be missing."""
    if len(set(answer)) < len(answer):
        return False
    if len(answer) < 2:
        return True
    return _never_rises([efficiency(profits[j - 1], weights[j - 1]) for j in answer])


# Tests of one input


def _has_huge_profit(trial: Trial) -> bool:
    return any(abs(p) > HUGE_PROFIT for p in trial.arguments["profits"])


def _has_profit_of_size_1(trial: Trial) -> bool:
    return any(abs(p) == 1 for p in trial.arguments["profits"])


def _without_signs(profits: list[int], **_: object) -> Arguments:
    return {"profits": [abs(p) for p in profits]}


# Tests of all that was seen


def _returns_fractions(seen: Evidence) -> bool:
    for trial in seen.trials:
        for entry in trial.answer:
            if isinstance(entry, float) and entry != int(entry):
                return True
    return False


def _crashes_on_a_negative_profit(seen: Evidence) -> bool | str:
    if min(seen.shown.arguments["profits"]) >= 0:
        return False
    crashes = raised((ValueError, TypeError), "domain|positive input|complex")
    return crashes(seen)


def _confuses_huge_profits(seen: Evidence) -> bool:
    """The order is right in floats, but a huge profit needs exact numbers."""
    is_right_in_floats = _sorted_by(efficiency)
    return _has_huge_profit(seen.shown) and bool(is_right_in_floats(seen))


def _overflows_on_huge_profits(seen: Evidence) -> bool:
    overflows = raised(OverflowError)
    return _has_huge_profit(seen.shown) and bool(overflows(seen))


def _loses_an_item_in_a_tie(seen: Evidence) -> bool:
    loses_an_item = len(set(seen.shown.answer)) < len(seen.shown.arguments["profits"])
    return loses_an_item and all(has_tie(**trial.arguments) for trial in seen.failures)


def _fails_on_size_1(seen: Evidence) -> bool:
    """A failure on huge profits does not speak against this: the same function may use floats."""
    if not _has_profit_of_size_1(seen.shown):
        return False
    return all(_has_profit_of_size_1(trial) or _has_huge_profit(trial) for trial in seen.failures)


# The first mistake that matches is the one named, so their order matters.
MISTAKES = [
    *ITEM_NUMBERS,
    Mistake(
        "values instead of item numbers",
        "Your code returns efficiencies or other values. It should return the numbers of the items.",
        None,
        _returns_fractions,
    ),
    Mistake(
        "a set has no order",
        "Your code returns a set, which has no order. It should return a list.",
        None,
        always(_is_a_set),
    ),
    Mistake(
        "the order never changes",
        "Your code returns the items in the given order, or only reversed. It should sort them by efficiency. Is the "
        "sorted list thrown away? Or does a comparison for cmp_to_key return True or False, in place of a negative "
        "number, 0 or a positive number?",
        None,
        always(_is_unchanged),
        always(_is_reversed),
    ),
    Mistake(
        "forgets abs",
        "Your code takes the logarithm or a root of a negative profit. It should use the absolute value.",
        RULE,
        _crashes_on_a_negative_profit,
    ),
    *(_wrong_order(idea) for idea in WRONG_EFFICIENCIES),
    *(_wrong_order_backwards(idea) for idea in WRONG_EFFICIENCIES if idea is not RISING),
    Mistake(
        "ranks instead of an order",
        "Your code returns the position of each item. It should return the item at each position.",
        None,
        always(_is_the_ranks),
    ),
    Mistake(
        "floats cannot tell two items apart",
        "Your code fails only on very large profits, where floats and decimals are not exact enough, or overflow. It "
        "should compare integers.",
        RULE,
        _confuses_huge_profits,
        _overflows_on_huge_profits,
    ),
    Mistake(
        "the efficiency is rounded",
        "Your code rounds the logarithm or the efficiency, as // and bit_length do, so different items look equal. "
        "It should compare the efficiencies without rounding.",
        RULE,
        _sorted_by(lambda p, w: (abs(p).bit_length() - 1) / w),  # The logarithm, rounded down.
        _sorted_by(lambda p, w: abs(p).bit_length() / w),
        _sorted_by(lambda p, w: abs(p).bit_length() // w),
        _sorted_by(lambda p, w: floor(efficiency(p, w))),
        _sorted_by(lambda p, w: round(log2(abs(p))) / w),
        _sorted_by(lambda p, w: (abs(p) - 1).bit_length() / w),  # The logarithm, rounded up.
        *(_sorted_by(_rounded_to(digits)) for digits in range(4)),
    ),
    Mistake(
        "no logarithm",
        "Your code sorts by the profit per weight, rounded. It should use the logarithm of the profit, because "
        "profits multiply.",
        RULE,
        _sorted_by(lambda p, w: abs(p) // w),
        _sorted_by(lambda p, w: p // w),
    ),
    Mistake(
        "ties lose an item",
        "Your code loses an item, or returns one twice, where two items are tied. It should return each item once. "
        "Does it look up an item by its efficiency or its profit?",
        None,
        _loses_an_item_in_a_tie,
    ),
    Mistake(
        "a profit of size 1",
        "Your code fails on a profit of 1 or −1. Such an item should come last, because its logarithm is 0. Does "
        "your code divide by that logarithm?",
        RULE,
        _fails_on_size_1,
    ),
    Mistake(
        "the sign plays a part",
        "Your code is right on positive profits only. It should order all the items, and use the absolute value of "
        "each profit.",
        RULE,
        mended_by(_without_signs),
    ),
    CARET_FOR_A_POWER,
    Mistake(
        "leaves out items",
        "Your code returns a right order, but of only some items. It should order all of them.",
        RULE,
        always(_is_part_of_the_order),
    ),
]
