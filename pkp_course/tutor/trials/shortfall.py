"""Say why a set of items falls short of a claimed share of the optimum."""

from fractions import Fraction
from functools import lru_cache
from math import log2

from pkp_course.tutor.trials.search import item_numbers
from pkp_teach.algorithms import preprocessing
from pkp_teach.engine.budget import budget_for
from pkp_teach.engine.lists import best_of_halves
from pkp_teach.engine.problem import Problem
from pkp_teach.model.digits import approximate, as_set, pretty
from pkp_teach.model.errors import TooLargeError
from pkp_teach.model.instance import Instance
from pkp_teach.model.limits import MAX_SEARCH_WORK
from pkp_teach.model.logs import log
from pkp_teach.model.solution import Solution, solution_of
from pkp_teach.solvers import solve

_MOST_DIGITS = 200


def shortfall(instance: Instance, answer: object, ratio: Fraction, power: Fraction = Fraction(1)) -> str:
    """Why the items of `answer` are too heavy, or worth less than ratio · optimum^power.

    "" if they are fine.
    """
    given = solution_of(instance, item_numbers(answer, instance.n))
    best = optimum(instance)
    if given.weight > instance.capacity:
        return f"The set {as_set(given.items)} weighs {given.weight}, more than C = {instance.capacity}."
    if given.value >= ratio * best.value:
        return ""

    comparison = (
        f"The set {as_set(given.items)} is worth {pretty(given.value)}, "
        f"but {as_set(best.items)} is worth {pretty(best.value)}"
    )
    if power < 1 and given.value > 0:
        # A root is not exact, but its logarithm is.
        margin = log(given.value / ratio) - log(best.value) * power
        if margin.sign() >= 0:
            return ""
        root = Fraction(2 ** float(power * log2(best.value)))
        return f"{comparison}, and the claim guarantees {_told_apart(ratio * root, Fraction(given.value), 4)}."
    if best.value == 0:
        return f"{comparison}."
    share = Fraction(given.value, best.value)
    return f"{comparison}: a share of {_told_apart(share, ratio, 3)}."


def _told_apart(number: Fraction, other: Fraction, digits: int) -> str:
    """The number to at least so many digits, and to as many more as it takes to see that it is not the other."""
    while digits < _MOST_DIGITS and _digits_of(number, digits) == _digits_of(other, digits):
        digits += 1
    return approximate(number, digits)


def _digits_of(number: Fraction, digits: int) -> str:
    """The number to so many digits, without the sign ≈."""
    return approximate(number, digits).removeprefix("≈ ")


@lru_cache(maxsize=2048)
def optimum(instance: Instance) -> Solution:
    """An optimal set, with or without numpy.

    It is remembered, as the exercises try the same few hundred instances at every check.
    """
    try:
        return solve(instance)
    except TooLargeError as error:
        if not isinstance(error.__cause__, ModuleNotFoundError):
            raise
    return _optimum_without_numpy(instance)


def _optimum_without_numpy(instance: Instance) -> Solution:
    """Meet in the middle, on plain lists. That is quick on the traps, which have few items or few different weights."""
    ready = preprocessing.preprocess(instance)
    problem = Problem(
        gains=[abs(p) for p in ready.p.values()],
        weights=list(ready.w.values()),
        odd=[p < 0 for p in ready.p.values()],
        capacity=ready.capacity,
        multiply=True,
    )
    with budget_for("halves", MAX_SEARCH_WORK, sure=True) as budget:
        positions = best_of_halves(problem, budget)
    return preprocessing.answer(ready, [ready.kept[position] for position in positions])
