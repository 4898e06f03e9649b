"""The slips of a function that should return a list of item numbers, counted from 1."""

from collections.abc import Iterable, Mapping
from numbers import Number
from typing import Any

from pkp_course.tutor.checker.answers import numbers_in
from pkp_course.tutor.checker.evidence import Evidence, Rule, always
from pkp_course.tutor.checker.mistakes import Mistake


def _returns_one_number(seen: Evidence) -> bool:
    return isinstance(seen.shown.answer, Number)


def _returns_a_dictionary(seen: Evidence) -> bool:
    return isinstance(seen.shown.answer, Mapping)


def _returns_nested_lists(seen: Evidence) -> bool:
    return any(isinstance(entry, Iterable) for entry in numbers_in(seen.shown.answer))


def _is_one_flag_per_item(answer: Any, profits: list[int], **_: object) -> bool:
    return len(answer) == len(profits) and set(answer) <= {0, 1}


def _returns_entries_of(argument: str, without_signs: bool = False) -> Rule:
    """The rule that every answer is taken from this argument, and some cannot be meant as item numbers."""

    def rule(seen: Evidence) -> bool:
        some_are_no_item_numbers = False
        for trial in seen.trials:
            returned = numbers_in(trial.answer)
            entries = trial.arguments[argument]
            if without_signs:
                entries = [abs(entry) for entry in entries]
            if not set(returned) <= set(entries):
                return False
            if any(not 0 <= number <= len(entries) for number in returned):
                some_are_no_item_numbers = True
        return some_are_no_item_numbers

    return rule


def _counts_from(first: int) -> Rule:
    """The rule that every number names an item if they count from `first`, and some do not if from 1."""

    def rule(seen: Evidence) -> bool:
        if seen.shown.fault:
            return False
        some_are_out_of_range = False
        for trial in seen.trials:
            if trial.fault:
                continue
            n = len(trial.arguments["profits"])
            for j in numbers_in(trial.answer):
                if not first <= j < first + n or j != int(j):
                    return False
                if not 1 <= j <= n:
                    some_are_out_of_range = True
        return some_are_out_of_range

    return rule


ITEM_NUMBERS = [
    Mistake(
        "a number instead of a list",
        "Your code returns one number, such as a value, a count or a single item. It should return a list of item "
        "numbers.",
        None,
        _returns_one_number,
    ),
    Mistake(
        "more than the item numbers",
        "Your code returns more than the item numbers. It should return one flat list of them, and nothing else.",
        None,
        _returns_a_dictionary,
        _returns_nested_lists,
    ),
    Mistake(
        "flags instead of item numbers",
        "Your code returns a yes or a no for each item. It should return the numbers of the items.",
        None,
        always(_is_one_flag_per_item),
    ),
    Mistake(
        "profits instead of item numbers",
        "Your code returns the profits of the items. It should return their numbers.",
        None,
        _returns_entries_of("profits"),
        _returns_entries_of("profits", without_signs=True),
    ),
    Mistake(
        "weights instead of item numbers",
        "Your code returns the weights of the items. It should return their numbers.",
        None,
        _returns_entries_of("weights"),
    ),
    Mistake(
        "counts from 0",
        "Your code counts the items from 0, as Python does. It should count them from 1.",
        None,
        _counts_from(0),
    ),
    Mistake(
        "counts from 2",
        "Your code returns item numbers that are too large by 1. It should add 1 to an index only once.",
        None,
        _counts_from(2),
    ),
]
