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

_TOO_MANY_TO_TRACE = 1000  # With so many items, a wrong answer gets a verdict but no reason.

_NEGATIVE_WEIGHT = Mistake(
    "a negative weight",
    "A negative weight breaks every guarantee of greedy. Use weights of 0 or more.",
    RULE,
)
_OPTIMAL = Mistake(
    "greedy is optimal",
    "Greedy finds the optimum here, so it loses nothing.",
    FAILURE,
)
_AT_ROOT = Mistake(
    "exactly the root",
    "Greedy gets exactly the square root. The task asks for less.",
    FRACTIONAL,
)
_FALLBACK = Mistake(
    "a fallback saves greedy",
    "What greedy packs is poor enough, but it also tries the best positive item and the best negative pair.",
    RULE,
)
_ONE_LOST = Mistake(
    "greedy loses only one item",
    "Greedy loses, but too little: with one item lost, the square root holds. It must lose two: the split item, and a "
    "negative item that it packs and then gives up.",
    FRACTIONAL,
)
_SMALL_PIECES = Mistake(
    "one piece dominates",
    "Greedy does lose two items, but its answer is still half of the optimum's tower. Let S, j⁻ and the split item be "
    "about equally large, and give j⁻ no partner but a −1.",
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
        return Verdict(False, found)
    picture = sets_compared(instance, {"Greedy": greedy.items, "An optimum": best.items})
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
