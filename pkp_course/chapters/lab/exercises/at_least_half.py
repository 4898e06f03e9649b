"""Exercise 6.2: write an algorithm that gets at least half of the optimum, in polynomial time."""

from dataclasses import replace
from fractions import Fraction

from pkp_course.tutor.checker import Evidence, Mistake, StudentFunction, TooSlow, Trial, good_sets
from pkp_course.tutor.checker.lessons import FAILURE, GUARANTEE, PARITY, WORK
from pkp_course.tutor.checker.slips import numbers_in
from pkp_course.tutor.trials.families import LARGE_TRAPS, SMALL_TRAPS, crumb, flat, giant
from pkp_teach.model.instance import Instance
from pkp_teach.model.limits import MAX_STUDENT_STEPS

_HALF = Fraction(1, 2)

# The heavier pair, items 3 and 4, is better by less than a thousandth. No rounding tells them apart every time.
_NEAR_TIES = [Instance([x - 1, x + 1, x, x], [1, 6, 4, 4], 8) for x in (37, 45, 59, 75)]

_MOST_ITEMS_FOR_AN_EXACT_SOLVER = 40  # A function may hand a small instance to one, and still be polynomial.
_CALLS_A_SOLVER = "It calls"
_MOST_ITEMS_OF_A_SMALL_INPUT = 9  # To run out of steps on one of these is an endless loop, not a slow method.

_STRETCHES = (3, 8, 24)  # Powers to which the profits are raised.
_MOST_STRETCHED_FAILURES = 6


def _objection_to_the_method(student: StudentFunction) -> Trial | None:
    """A trial that shows the function not to be a polynomial approximation, or None.

    A slow approximation may run out of steps on large traps. A method that is exact on near ties may not.
    """
    near_ties = [good_sets.ask(student, instance) for instance in _NEAR_TIES]
    is_exact = all(_finds_the_heavier_pair(trial) for trial in near_ties)
    traps = list(LARGE_TRAPS)
    if is_exact and not good_sets.called(near_ties[0]):
        traps.insert(0, flat(21))  # Too much for a search or a table of the student's own.

    for instance in traps:
        trial = good_sets.ask(student, instance)
        solver = good_sets.called(trial)
        if solver and instance.n > _MOST_ITEMS_FOR_AN_EXACT_SOLVER:
            return replace(trial, reason=f"{_CALLS_A_SOLVER} pkp.{solver} on {instance.n} items.")
        if trial.reason:
            is_only_slow = trial.gave_up and not is_exact
            return None if is_only_slow else trial
    return None


def _finds_the_heavier_pair(trial: Trial) -> bool:
    return not trial.fault and set(numbers_in(trial.answer)) == {3, 4}


def _calls_an_exact_solver(seen: Evidence) -> bool:
    return seen.shown.reason.startswith(_CALLS_A_SOLVER)


def _input_is_large(seen: Evidence) -> bool:
    return len(seen.shown.arguments["profits"]) > _MOST_ITEMS_OF_A_SMALL_INPUT


def _takes_the_crumb(seen: Evidence) -> bool:
    """It packs seven equal items. But it lets a tiny, efficient item 1 push one of them out."""
    if good_sets.overweight(seen.shown):
        return False
    with_crumb = good_sets.ask(seen.student, crumb(7))
    without_crumb = good_sets.ask(seen.student, Instance([1000] * 7, [10] * 7, 70))
    if without_crumb.reason:
        return False
    items = numbers_in(with_crumb.answer)
    return len(items) == 7 and 1 in items


def _sees_only_the_giant(seen: Evidence) -> bool:
    """Beside a huge item 1 it packs nothing else, and beside a modest one it is right."""
    if good_sets.overweight(seen.shown):
        return False
    with_giant = good_sets.ask(seen.student, giant(400))
    if not with_giant.reason or numbers_in(with_giant.answer) != [1]:
        return False
    return not good_sets.ask(seen.student, giant(2)).reason


def _mended_by_powers(seen: Evidence) -> bool:
    """Raising every profit to a power stretches the logarithms, which is the same as a finer K."""
    failures = seen.failures[:_MOST_STRETCHED_FAILURES]
    too_poor = [trial for trial in failures if not trial.fault and not good_sets.overweight(trial)]
    return seen.shown in too_poor and all(_is_right_when_stretched(seen.student, trial) for trial in too_poor)


def _is_right_when_stretched(student: StudentFunction, trial: Trial) -> bool:
    for power in _STRETCHES:
        profits = [_signed_power(p, power) for p in trial.arguments["profits"]]
        stretched = student.ask(trial.arguments | {"profits": profits}, MAX_STUDENT_STEPS)
        if not stretched.reason:
            return True
    return False


def _signed_power(p: int, power: int) -> int:
    size: int = abs(p) ** power
    return size if p > 0 else -size


# The first mistake that matches is the one named, so their order matters.
_MISTAKES = [
    Mistake(
        "an exact method",
        "It finds the very optimum, and that is NP-hard. Brute force takes 2ⁿ steps, and a table over weights is only "
        "pseudo-polynomial. The task asks for polynomial time, and allows a loss in return.",
        WORK,
        _calls_an_exact_solver,
        TooSlow(_input_is_large),
    ),
    Mistake(
        "negative items are left out",
        "It never packs a negative item. Two of them have a positive product, which can be as large as you like.",
        PARITY,
        good_sets.never_negative(_HALF),
    ),
    *good_sets.misreadings(_HALF),
    Mistake(
        "greedy",
        "It packs greedily. That can lose a whole item, which is a factor here, so no patch keeps a fixed share.",
        FAILURE,
        good_sets.is_greedy,
        _takes_the_crumb,
    ),
    Mistake(
        "K grows with the largest profit",
        "Its rounding is relative to the largest profit, as for the ordinary knapsack. That keeps a share of the "
        "logarithm, but a share of the product needs the logarithm right up to a fixed difference.",
        PARITY,
        _sees_only_the_giant,
    ),
    Mistake(
        "K is too coarse",
        "Its ruler is too coarse. Each item can lose up to K in the logarithm, and the losses add up to nK, so K must "
        "shrink as n grows.",
        GUARANTEE,
        _mended_by_powers,
    ),
]

check = good_sets.within(_HALF, traps=SMALL_TRAPS, mistakes=_MISTAKES, method=_objection_to_the_method)
