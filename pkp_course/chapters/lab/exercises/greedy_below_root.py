"""Exercise 6.4: build an instance on which Product Greedy gets less than the square root of the optimum."""

from pkp_course.tutor.checker import Mistake, construction
from pkp_course.tutor.checker.lessons import FAILURE, FRACTIONAL, RULE
from pkp_course.tutor.checker.mistakes import with_mistakes
from pkp_course.tutor.checker.pictures import sets_compared
from pkp_course.tutor.verdict import Verdict
from pkp_teach import steps
from pkp_teach.algorithms.preprocessing import preprocess
from pkp_teach.model.digits import pretty
from pkp_teach.model.instance import Instance, value_of
from pkp_teach.model.solution import Solution
from pkp_teach.model.trace import first_of, steps_of
from pkp_teach.solvers import product_greedy, solve

IS_ANSWERED_BY_A_SEARCH = True  # So `course.check` tells an empty cell from a search that found nothing.

_TOO_MANY_TO_TRACE = 1000  # With so many items, a wrong answer gets a verdict but no reason.

_NEGATIVE_WEIGHT = Mistake(
    "a negative weight",
    "Your instance has a negative weight, and then greedy has no guarantee at all. Every weight should be 0 or more.",
    RULE,
)
_OPTIMAL = Mistake(
    "greedy is optimal",
    "On your instance greedy finds the optimum, so it loses nothing. It should get less than the square root of the "
    "optimum.",
    FAILURE,
)
_AT_ROOT = Mistake(
    "exactly the root",
    "On your instance greedy gets exactly the square root of the optimum. It should get less.",
    FRACTIONAL,
)
_FALLBACK = Mistake(
    "a fallback saves greedy",
    "On your instance the set that greedy packs is poor enough. But greedy also tries the best positive item and the "
    "best negative pair, and these should be poor too.",
    RULE,
)
_ONE_LOST = Mistake(
    "greedy loses only one item",
    "On your instance greedy loses at most one item, and then it still gets the square root. It should lose two: the "
    "split item, and a negative item that it packs and then removes.",
    FRACTIONAL,
)
_SMALL_PIECES = Mistake(
    "one piece dominates",
    "On your instance greedy loses two items, but it still gets more than the square root. The absolute values of "
    "p(S), of j⁻ and of the split item should be about equal, and the only partner of j⁻ should be a −1.",
    FRACTIONAL,
)


def _judge(instance: Instance) -> Verdict:
    greedy = product_greedy(instance, trace=instance.n < _TOO_MANY_TO_TRACE)
    best = solve(instance)
    if any(w < 0 for w in preprocess(instance).w.values()):
        return _NEGATIVE_WEIGHT.verdict()

    square = greedy.value**2
    found = f"Greedy gets {pretty(greedy.value)}, whose square is {pretty(square)}, and z* = {pretty(best.value)}."
    if square < best.value:
        return Verdict(True, found)
    if not greedy.trace:
        return Verdict(False, f"{found} On your instance, that square should be less than z*.")
    picture = sets_compared(instance, {"Greedy": greedy.items, "Optimal set": best.items})
    mistakes = _why_greedy_holds(instance, greedy, best.value)
    return with_mistakes(mistakes, Verdict(False, found, picture=picture))


def _why_greedy_holds(instance: Instance, greedy: Solution, optimum: int) -> list[Mistake]:
    """What lets greedy reach the square root."""
    run = first_of(steps.GreedyReturned, greedy.trace).state
    mistakes = []
    if greedy.value == optimum:
        mistakes.append(_OPTIMAL)
    elif greedy.value**2 == optimum:
        mistakes.append(_AT_ROOT)
    if value_of(instance, run["S"]) ** 2 < optimum:
        mistakes.append(_FALLBACK)
    if mistakes:
        return mistakes

    gives_up_an_item = bool(steps_of(steps.ItemGivenUp, greedy.trace))
    has_a_split_item = len(run["packed"]) < len(run["order"])
    if gives_up_an_item and has_a_split_item:
        return [_SMALL_PIECES]
    return [_ONE_LOST]


check = construction(_judge)
