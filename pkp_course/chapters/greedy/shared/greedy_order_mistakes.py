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
from pkp_course.tutor.checker.bytecode import uses_operator
from pkp_course.tutor.checker.lessons import RULE
from pkp_course.tutor.checker.mistakes import Rule
from pkp_course.tutor.checker.slips import raised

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
    rules = [_sorted_by(key) for key in idea.keys]
    return Mistake(idea.name, f"Its order {idea.fault}.", RULE, *rules)


def _wrong_order_backwards(idea: WrongEfficiency) -> Mistake:
    rules = [_sorted_by(_backwards(key)) for key in idea.keys]
    message = f"Its order {idea.fault}. It also runs backwards."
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


def _uses_a_caret(seen: Evidence) -> bool:
    return uses_operator(seen.student.function, "^")


# The first mistake that matches is the one named, so their order matters.
MISTAKES = [
    *ITEM_NUMBERS,
    Mistake(
        "values instead of item numbers",
        "It returns efficiencies or other values. The task asks for the items' numbers.",
        None,
        _returns_fractions,
    ),
    Mistake(
        "a set has no order",
        "It returns a set, which has no order.",
        None,
        always(_is_a_set),
    ),
    Mistake(
        "the order never changes",
        "It returns the items as they came, or just reversed. Is the sorted list thrown away? And a comparison for "
        "cmp_to_key must give a negative number, 0 or a positive one, not True or False.",
        None,
        always(_is_unchanged),
        always(_is_reversed),
    ),
    Mistake(
        "forgets abs",
        "It takes the logarithm or a root of a negative profit. The order goes by the size of a profit.",
        RULE,
        _crashes_on_a_negative_profit,
    ),
    *(_wrong_order(idea) for idea in WRONG_EFFICIENCIES),
    *(_wrong_order_backwards(idea) for idea in WRONG_EFFICIENCIES if idea is not RISING),
    Mistake(
        "ranks instead of an order",
        "It gives each item's place in the order. The task asks for the item in each place.",
        None,
        always(_is_the_ranks),
    ),
    Mistake(
        "floats cannot tell two items apart",
        "It fails only on huge profits. Floats and decimals confuse close ones, or overflow; integers do neither.",
        RULE,
        _confuses_huge_profits,
        _overflows_on_huge_profits,
    ),
    Mistake(
        "the efficiency is rounded",
        "It rounds the logarithm or the efficiency, as // and bit_length do, and so makes different items look equal.",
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
        "Its order goes by profit per weight, rounded. It is the logarithms that add up.",
        RULE,
        _sorted_by(lambda p, w: abs(p) // w),
        _sorted_by(lambda p, w: p // w),
    ),
    Mistake(
        "ties lose an item",
        "Where two items tie, it loses one or names one twice, as looking an item up by its value does.",
        None,
        _loses_an_item_in_a_tie,
    ),
    Mistake(
        "a profit of size 1",
        "It fails on a profit of 1 or −1. Its logarithm is 0, so it comes last, and nothing can be divided by it.",
        RULE,
        _fails_on_size_1,
    ),
    Mistake(
        "the sign plays a part",
        "It is right on positive profits only. The order goes by the size of a profit, and holds every item.",
        RULE,
        mended_by(_without_signs),
    ),
    Mistake(
        "^ for a power",
        "In Python a power is written **, and ^ means something else.",
        None,
        _uses_a_caret,
    ),
    Mistake(
        "leaves out items",
        "The order is right as far as it goes, but line 1 orders all the items.",
        RULE,
        always(_is_part_of_the_order),
    ),
]
