"""The ways to misread the problem, whichever algorithm is used.

As in the paper, S is a set of items, C the capacity, and n the number of items.
"""

from collections.abc import Callable
from fractions import Fraction
from typing import Any

from pkp_course.tutor.checker.answers import numbers_in
from pkp_course.tutor.checker.evidence import Evidence, Rule, always, only_when
from pkp_course.tutor.checker.good_sets.orders import COMMON_ORDERS, numbers_items_by
from pkp_course.tutor.checker.good_sets.other_problems import (
    Allowed,
    Packed,
    best_among,
    fits,
    repairs_the_sign_afterwards,
    swaps_profits_and_weights,
)
from pkp_course.tutor.checker.lessons import DEFINITION, PARITY, PRODUCTS
from pkp_course.tutor.checker.mistakes import Mistake
from pkp_course.tutor.checker.slips import ITEM_NUMBERS
from pkp_course.tutor.checker.student_function import Trial
from pkp_course.tutor.trials.shortfall import optimum
from pkp_teach.algorithms.preprocessing import preprocess
from pkp_teach.model.instance import Instance

# Many a set has half of the best sum by luck. So "adds the profits" asks for at least this share.
_LEAST_RATIO_FOR_SUMS = Fraction(3, 4)


def misreadings(ratio: Fraction) -> list[Mistake]:
    """The mistakes of any exercise that asks for `ratio` times the optimum.

    The first that fits is named.
    """
    return [
        *ITEM_NUMBERS,
        *_about_the_value(ratio),
        *_about_the_capacity(ratio),
        *_about_the_items(ratio),
        *_about_special_cases(),
    ]


def _about_the_value(ratio: Fraction) -> list[Mistake]:
    """The mistakes about what a set is worth."""
    ratio_for_sums = max(ratio, _LEAST_RATIO_FOR_SUMS)
    return [
        Mistake(
            "the sign is ignored",
            "Your code looks for the product with the largest absolute value, even if that product is negative. It "
            "should return a set with an even number of negative items. Does it keep the two signs apart at the "
            "start, on the way, and in the final choice?",
            PARITY,
            best_among(ratio, score=lambda S: abs(S.value)),
        ),
        Mistake(
            "adds the profits",
            "Your code finds the best sum of the profits, as for the ordinary knapsack problem. It should find the "
            "best product.",
            PRODUCTS,
            best_among(ratio_for_sums, score=_sum_of_profits),
            best_among(ratio_for_sums, score=_sum_of_sizes),
            best_among(ratio_for_sums, score=_sum_of_sizes_if_even),
            best_among(ratio_for_sums, score=_sum_of_profits_if_even),
        ),
        Mistake(
            "the sign is repaired afterwards",
            "Your code picks the product with the largest absolute value, and only then looks at its sign. It should "
            "track the parity all the way, because the best positive set can be a very different one.",
            PARITY,
            repairs_the_sign_afterwards(),
        ),
        Mistake(
            "the parities are swapped",
            "Your code returns the best set with an odd number of negative items. That number should be even, so "
            "that the product is positive.",
            PARITY,
            best_among(ratio, score=lambda S: -S.value),
        ),
    ]


def _sum_of_profits(S: Packed) -> int:
    return sum(S.profits)


def _sum_of_sizes(S: Packed) -> int:
    """The sum of the absolute values of the profits."""
    return sum(abs(p) for p in S.profits)


def _sum_of_profits_if_even(S: Packed) -> int:
    """The sum of the profits, or 0 if the number of negative items is odd."""
    return _sum_of_profits(S) if _is_even(S) else 0


def _sum_of_sizes_if_even(S: Packed) -> int:
    """The sum of the absolute values, or 0 if the number of negative items is odd."""
    return _sum_of_sizes(S) if _is_even(S) else 0


def _is_even(S: Packed) -> bool:
    """Whether the set has an even number of negative items."""
    negative_profits = [p for p in S.profits if p < 0]
    return len(negative_profits) % 2 == 0


def _about_the_capacity(ratio: Fraction) -> list[Mistake]:
    """The mistakes about which sets fit."""
    return [
        Mistake(
            "an exact fit is refused",
            "Your code misses a set or an item that weighs exactly C. It should accept that weight. Does it use < in "
            "place of <=, or does a range end too early?",
            DEFINITION,
            best_among(ratio, allowed=lambda S, C, n: sum(S.weights) < C),
            best_among(ratio, allowed=lambda S, C, n: fits(S, C, n) and C not in S.weights),
        ),
        Mistake(
            "the capacity is overshot",
            "Your code allows one unit of weight too many. A set should weigh at most C.",
            DEFINITION,
            best_among(ratio, allowed=lambda S, C, n: sum(S.weights) <= C + 1),
        ),
        Mistake(
            "the capacity is ignored",
            "Your code never compares the weight of the whole set with C. The set should weigh at most C.",
            DEFINITION,
            best_among(ratio, allowed=lambda S, C, n: True),
            best_among(ratio, allowed=lambda S, C, n: max(S.weights) <= C),
        ),
        Mistake(
            "a single item may be too heavy",
            "Your code returns a single item without testing its weight. It should leave out an item that does not "
            "fit.",
            DEFINITION,
            best_among(ratio, allowed=lambda S, C, n: fits(S, C, n) or len(S.items) == 1),
        ),
        Mistake(
            "half of the capacity",
            "Your code fills only half of the knapsack. It should use all of C, because half of the weight can give "
            "far less than half of the product.",
            PRODUCTS,
            best_among(ratio, allowed=lambda S, C, n: sum(S.weights) <= C // 2),
            best_among(ratio, allowed=lambda S, C, n: sum(S.weights) <= (C + 1) // 2),
        ),
    ]


def _about_the_items(ratio: Fraction) -> list[Mistake]:
    """The mistakes about which items are tried, and how they are numbered."""
    orders = [_kept_by_preprocessing, _items_that_fit, _backwards, *COMMON_ORDERS]
    return [
        Mistake(
            "skips the first or last item",
            "Your code never packs the first item, or never the last. It should try every item. Is a loop or an "
            "index off by one?",
            None,
            best_among(ratio, allowed=lambda S, C, n: fits(S, C, n) and 1 not in S.items),
            best_among(ratio, allowed=lambda S, C, n: fits(S, C, n) and n not in S.items),
            _leaves_out(lambda n: 1),
            _leaves_out(lambda n: n),
        ),
        Mistake(
            "only small sets",
            "Your code never returns more than a few items. It should allow any number, because each item that is "
            "left out can lose a large factor.",
            PRODUCTS,
            *[best_among(ratio, allowed=_sets_of_at_most(count)) for count in (1, 2, 3, 4)],
        ),
        Mistake(
            "profits and weights are swapped",
            "Your code uses the profits as weights, and the weights as profits. It should multiply the profits and "
            "add the weights.",
            DEFINITION,
            swaps_profits_and_weights(ratio),
        ),
        Mistake(
            "numbers of a shortened or sorted list",
            "Your code finds a right set, but it returns positions in a filtered or sorted list. It should return "
            "the item numbers of the list that it was given.",
            DEFINITION,
            *[numbers_items_by(order) for order in orders],
        ),
    ]


def _leaves_out(which_item: Callable[[int], int]) -> Rule:
    """The rule that no answer names the item `which_item(n)`, and that adding it makes each wrong one right."""

    def rule(seen: Evidence) -> bool:
        def lacks_only_that_item(answer: Any, **lists: Any) -> bool:
            """Whether the item is missing, and the answer is right either as it is or with the item added."""
            items = numbers_in(answer)
            left_out = which_item(len(lists["profits"]))
            if left_out in items:
                return False
            if not seen.student.objection(items, **lists):
                return True
            return not seen.student.objection([*items, left_out], **lists)

        return bool(always(lacks_only_that_item)(seen))

    return rule


def _sets_of_at_most(count: int) -> Allowed:
    def allowed(S: Packed, C: int, n: int) -> bool:
        return fits(S, C, n) and len(S.items) <= count

    return allowed


def _kept_by_preprocessing(instance: Instance) -> list[int]:
    return list(preprocess(instance).kept)


def _items_that_fit(instance: Instance) -> list[int]:
    return [j for j, w in enumerate(instance.weights, 1) if w <= instance.capacity]


def _backwards(instance: Instance) -> list[int]:
    return list(range(instance.n, 0, -1))


def _about_special_cases() -> list[Mistake]:
    """The mistakes that show only in a special case, such as the empty set."""
    return [
        Mistake(
            "the empty set is worth 1",
            "Your code fails only by returning the empty set where the optimum is 1. It should give the empty set "
            "the value 0, so that a set of value 1 is better.",
            DEFINITION,
            _takes_the_empty_set_for_1,
        ),
        Mistake(
            "forgets the empty set",
            "Your code fails only where no set that fits has a positive value. There it should return the empty set, "
            "which is worth 0.",
            DEFINITION,
            _fails_only_where_empty_is_best,
        ),
        Mistake(
            "always the empty set",
            "Your code returns the empty set on every input. It should return the items of its best set. Follow one "
            "item by hand: is it ever added to the empty set, whose product is 1, and is it written down?",
            DEFINITION,
            always(lambda answer, **_: not numbers_in(answer)),
        ),
        Mistake(
            "a profit of size 1",
            "Your code fails only where a profit is 1 or −1. It should keep such an item: its logarithm is 0, but a "
            "−1 still changes the sign.",
            PARITY,
            only_when(lambda profits, **_: 1 in profits or -1 in profits),
        ),
    ]


def _takes_the_empty_set_for_1(seen: Evidence) -> bool:
    if seen.shown.fault:
        return False
    return all(_items_returned(trial) == [] and _optimum(trial) == 1 for trial in seen.failures)


def _fails_only_where_empty_is_best(seen: Evidence) -> bool:
    for trial in seen.failures:
        _items_returned(trial)  # An answer that is no list raises here: that is another mistake.
        if _optimum(trial) != 0:
            return False
    return True


def _items_returned(trial: Trial) -> list[int]:
    """The entries of the answer. A call that crashed has returned none."""
    if trial.fault:
        return []
    return numbers_in(trial.answer)


def _optimum(trial: Trial) -> int:
    return optimum(Instance(**trial.arguments)).value
