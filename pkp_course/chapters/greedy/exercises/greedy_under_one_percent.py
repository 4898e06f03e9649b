"""Exercise 5.2: build an instance on which Product Greedy gets less than 1% of the optimum.

The idea is a very light item (`crumb`) that is so efficient that greedy packs it first, and that blocks the big ones.
"""

from dataclasses import replace
from fractions import Fraction
from math import prod

from pkp_course.tutor.checker import Mistake, construction
from pkp_course.tutor.checker.lessons import FAILURE, RULE
from pkp_course.tutor.checker.pictures import sets_compared
from pkp_course.tutor.verdict import Verdict
from pkp_teach import steps
from pkp_teach.model.digits import approximate, as_set, listed, pretty
from pkp_teach.model.instance import Instance
from pkp_teach.model.solution import Solution
from pkp_teach.model.trace import first_of
from pkp_teach.solvers import product_greedy, solve

_TOO_MANY_TO_TRACE = 1000  # With so many items, a wrong answer gets a verdict but no reason.

_NOTHING = Mistake(
    "the optimum is 0",
    "Your instance has the optimum 0, so greedy cannot lose anything. Some set that fits should have a positive value.",
    RULE,
)
_ALL_FIT = Mistake(
    "everything fits",
    "In your instance all the kept items fit together, so greedy has no choice to make. Some item should not fit.",
    RULE,
)
_SINGLE = Mistake(
    "forgets the best single item",
    "In your instance the best positive item alone is good enough, and greedy tries it too. For greedy to fail, all "
    "three of its candidates should be poor.",
    RULE,
)
_PAIR = Mistake(
    "forgets the negative pair",
    "In your instance the best negative pair is good enough, and greedy tries it too. For greedy to fail, all three "
    "of its candidates should be poor.",
    RULE,
)
_LATE_CRUMB = Mistake(
    "the crumb is not efficient",
    "In your instance the best items come first in greedy's order, so nothing blocks them. A very light item with a "
    "small profit should come first. The order is by log |p| / w, to base 2, and log 1 = 0.",
    RULE,
)
_ROOM = Mistake(
    "the crumb blocks nothing",
    "In your instance the item that greedy packs first leaves room for the rest of an optimal set. The large items "
    "should fill the knapsack.",
    FAILURE,
)
_MILD = Mistake(
    "the loss is too small",
    "On your instance greedy loses, but it still gets 1% or more. What it misses should be worth over 100 times what "
    "it packs in its place.",
    FAILURE,
)


def _judge(instance: Instance) -> Verdict:
    greedy = product_greedy(instance, trace=instance.n < _TOO_MANY_TO_TRACE)
    best = solve(instance)
    if best.value == 0:
        return _NOTHING.verdict()

    share = approximate(Fraction(100 * greedy.value, best.value), 3)
    found = (
        f"Greedy returns {as_set(greedy.items)}, which is worth {pretty(greedy.value)}. "
        f"The optimum is {pretty(best.value)}, so the share is {share}%."
    )
    if 100 * greedy.value < best.value:
        verdict = Verdict(True, found)
    elif greedy.trace:
        verdict = _why_greedy_holds(instance, greedy, best.value, found)
    else:
        verdict = Verdict(False, f"{found} On your instance, the share should be below 1%.")
    picture = sets_compared(instance, {"Greedy": greedy.items, "Optimal set": best.items})
    return replace(verdict, picture=picture)


def _why_greedy_holds(instance: Instance, greedy: Solution, optimum: int, found: str) -> Verdict:
    """Name what lets greedy keep 1% or more. `found` is the sentence on what it returns."""
    run = first_of(steps.GreedyReturned, greedy.trace).state
    value_of_S = prod(instance.profits[j - 1] for j in run["S"])
    returns_single = _is_returned(run["single"], greedy)

    if 100 * value_of_S < optimum:
        if returns_single and run["single"] != run["S"]:
            return _SINGLE.verdict(found)
        if _is_returned(run["pair"], greedy):
            return _PAIR.verdict(found)
    if greedy.value < optimum:
        return _MILD.verdict(found)

    # From here on, greedy is optimal.
    if len(run["packed"]) == len(run["order"]):
        return _why_all_fit(instance, run["order"]).verdict(f"{found} Greedy packs every kept item.")
    if value_of_S < optimum:
        fallback = _SINGLE if returns_single else _PAIR
        return fallback.verdict(found)
    mistake = _ROOM if _crumb(instance, run["order"]) in run["packed"] else _LATE_CRUMB
    return mistake.verdict(f"{found} Its order is {listed(run['order'])}.")


def _is_returned(candidate: steps.Items, greedy: Solution) -> bool:
    """Is there such a candidate, and is it in greedy's answer? That may also hold items from preprocessing."""
    return len(candidate) > 0 and set(candidate) <= set(greedy.items)


def _why_all_fit(instance: Instance, order: steps.Items) -> Mistake:
    """A student whose crumb comes first, before several other items, has the idea and only left too much room."""
    if len(order) > 2 and order[0] == _crumb(instance, order):
        return _ROOM
    return _ALL_FIT


def _crumb(instance: Instance, order: steps.Items) -> int:
    """The item that the student probably meant as the crumb: that of the smallest size."""
    return min(order, key=lambda j: abs(instance.profits[j - 1]))


check = construction(_judge)
