"""Rules that recognise a function that puts the items into an order of its own."""

from collections.abc import Callable, Iterable
from math import log2
from typing import Any

from pkp_course.tutor.checker.answers import numbers_in
from pkp_course.tutor.checker.evidence import Evidence, Rule, always
from pkp_course.tutor.checker.good_sets.exercise import overweight
from pkp_teach.model.instance import Instance, value_of

# Gets an instance, and returns all or some of its item numbers, in some order.
Order = Callable[[Instance], Iterable[int]]


def _sorted_by(key: Callable[[int, int], float]) -> Order:
    """The order in which `key(profit, weight)` rises."""

    def order(instance: Instance) -> list[int]:
        items = range(1, instance.n + 1)
        return sorted(items, key=lambda j: key(instance.profits[j - 1], instance.weights[j - 1]))

    return order


COMMON_ORDERS = [
    _sorted_by(lambda p, w: -log2(abs(p)) / w),  # The most efficient first, as in the paper.
    _sorted_by(lambda p, w: -abs(p) / w),  # The most efficient first, as for the ordinary knapsack.
    _sorted_by(lambda p, w: -abs(p)),  # The largest size of profit first.
    _sorted_by(lambda p, w: w),  # The lightest first.
    _sorted_by(lambda p, w: -w),  # The heaviest first.
    _sorted_by(lambda p, w: p),  # The lowest profit first.
    _sorted_by(lambda p, w: 0),  # As they are given.
]


def numbers_items_by(order: Order) -> Rule:
    """The rule that every answer is right, if its numbers are read as places in this order."""

    def rule(seen: Evidence) -> bool:
        def is_right_when_renumbered(answer: Any, **lists: Any) -> bool:
            ordered_items = list(order(Instance(**lists)))
            meant = [ordered_items[place - 1] for place in numbers_in(answer)]
            return not seen.student.objection(meant, **lists)

        return bool(always(is_right_when_renumbered)(seen))

    return rule


def is_greedy(seen: Evidence) -> bool:
    """The rule that it packs greedily in a common order, and loses by that.

    Only all-positive inputs count.
    """
    positive_trials = [trial for trial in seen.trials if min(trial.arguments["profits"]) > 0]
    for trial in positive_trials:
        instance = Instance(**trial.arguments)
        value = value_of(instance, numbers_in(trial.answer))
        if value not in _greedy_values(instance) or overweight(trial):
            return False
    return any(trial.reason for trial in positive_trials)


def _greedy_values(instance: Instance) -> set[int]:
    """The values that some greedy algorithm may end with. The best single item is one of them."""
    items = zip(instance.profits, instance.weights, strict=True)
    best_single_item = max((p for p, w in items if w <= instance.capacity), default=0)
    values = {best_single_item}
    for order in COMMON_ORDERS:
        values |= _values_when_packing(instance, order(instance))
    return values


def _values_when_packing(instance: Instance, items: Iterable[int]) -> set[int]:
    """Pack the items in turn. The value counts at each item that does not fit, and at the end."""
    values = set()
    packed: list[int] = []
    room = instance.capacity
    for j in items:
        weight = instance.weights[j - 1]
        if weight <= room:
            packed.append(j)
            room -= weight
        else:
            values.add(value_of(instance, packed))
    values.add(value_of(instance, packed))
    return values
