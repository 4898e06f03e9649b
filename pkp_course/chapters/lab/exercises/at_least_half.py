"""Exercise 6.2: write an algorithm that gets at least half of the optimum, in polynomial time."""

from dataclasses import replace
from fractions import Fraction

from pkp_course.chapters.shared.polynomial_time import NOT_POLYNOMIAL, failure_on_large_inputs, measured
from pkp_course.tutor.checker import Arguments, Evidence, Mistake, StudentFunction, TooSlow, Trial, as_lists, good_sets
from pkp_course.tutor.checker.lessons import FAILURE, GUARANTEE, PARITY, WORK
from pkp_course.tutor.checker.slips import numbers_in
from pkp_course.tutor.trials.families import LARGE_TRAPS, SMALL_TRAPS, crumb, giant
from pkp_teach.model.instance import Instance
from pkp_teach.model.limits import MAX_STUDENT_STEPS

_HALF = Fraction(1, 2)

_MOST_ITEMS_FOR_AN_EXACT_SOLVER = 40  # A function may hand a small instance to one, and still be polynomial.
_CALLS_A_SOLVER = "It calls"
_MOST_ITEMS_OF_A_SMALL_INPUT = 9  # To run out of steps on one of these is an endless loop, not a slow method.

_MOST_WORK_ON_A_TRAP = 500_000  # After more work than this, the next trap would take too long.

_STRETCHES = (3, 8, 24)  # Powers to which the profits are raised.
_MOST_STRETCHED_FAILURES = 6


def _objection_to_the_method(student: StudentFunction) -> Trial | None:
    """A trial that shows the function not to be a polynomial approximation, or None."""
    if any(good_sets.called(trial) for trial in student.trials.values()):
        # An exact solver of the package works out of sight. So see at once whether it gets many items too.
        failure = _failure_on(good_sets.trial_on(student, LARGE_TRAPS[-1]))
        if failure is not None:
            return failure
    failure = failure_on_large_inputs(student, _call)
    if failure is None:
        failure = _failure_on_large_traps(student)
    return failure


def _call(instance: Instance) -> Arguments:
    """The arguments with which the student's function is called for this instance."""
    return as_lists(instance)[0]


def _failure_on_large_traps(student: StudentFunction) -> Trial | None:
    """The function is known to be polynomial. If it takes long here, that comes from a small K, and is no failure."""
    for instance in LARGE_TRAPS:
        trial, work = measured(student, _call(instance), MAX_STUDENT_STEPS)
        failure = _failure_on(trial)
        if failure is not None or trial.gave_up or work > _MOST_WORK_ON_A_TRAP:
            return failure
    return None


def _failure_on(trial: Trial) -> Trial | None:
    """The trial on a large trap, if it gives a wrong answer or leaves the work to an exact solver."""
    n = len(trial.arguments["profits"])
    solver = good_sets.called(trial)
    if solver and n > _MOST_ITEMS_FOR_AN_EXACT_SOLVER:
        return replace(trial, reason=f"{_CALLS_A_SOLVER} pkp.{solver} on {n} items.")
    if trial.reason and not trial.gave_up:
        return trial
    return None


def _calls_an_exact_solver(seen: Evidence) -> bool:
    return seen.shown.reason.startswith(_CALLS_A_SOLVER)


def _input_is_large(seen: Evidence) -> bool:
    return len(seen.shown.arguments["profits"]) > _MOST_ITEMS_OF_A_SMALL_INPUT


def _takes_the_crumb(seen: Evidence) -> bool:
    """It packs seven equal items. But it lets a tiny, efficient item 1 push one of them out."""
    if good_sets.overweight(seen.shown):
        return False
    with_crumb = good_sets.trial_on(seen.student, crumb(7))
    without_crumb = good_sets.trial_on(seen.student, Instance([1000] * 7, [10] * 7, 70))
    if without_crumb.reason:
        return False
    items = numbers_in(with_crumb.answer)
    return len(items) == 7 and 1 in items


def _sees_only_the_giant(seen: Evidence) -> bool:
    """Beside a huge item 1 it packs nothing else, and beside a modest one it is right."""
    if good_sets.overweight(seen.shown):
        return False
    with_giant = good_sets.trial_on(seen.student, giant(400))
    if not with_giant.reason or numbers_in(with_giant.answer) != [1]:
        return False
    return not good_sets.trial_on(seen.student, giant(2)).reason


def _mended_by_powers(seen: Evidence) -> bool:
    """Raising every profit to a power stretches the logarithms, which is the same as a finer K."""
    failures = seen.failures[:_MOST_STRETCHED_FAILURES]
    too_poor = [trial for trial in failures if not trial.fault and not good_sets.overweight(trial)]
    return seen.shown in too_poor and all(_is_right_when_stretched(seen.student, trial) for trial in too_poor)


def _is_right_when_stretched(student: StudentFunction, trial: Trial) -> bool:
    """Whether the code passes this input once the absolute values are raised to some power."""
    for power in _STRETCHES:
        profits = [_signed_power(p, power) for p in trial.arguments["profits"]]
        stretched = student.ask(trial.arguments | {"profits": profits}, MAX_STUDENT_STEPS)
        if not stretched.reason:
            return True
    return False


def _signed_power(p: int, power: int) -> int:
    """The absolute value raised to the power, with the sign of p."""
    size: int = abs(p) ** power
    return size if p > 0 else -size


# The first mistake that matches is the one named, so their order matters.
_MISTAKES = [
    Mistake(
        "an exact method",
        "Your code lets the package find the optimum, and that is NP-hard. It should take polynomial time, and may "
        "lose half of the optimum in return.",
        WORK,
        _calls_an_exact_solver,
        TooSlow(_calls_an_exact_solver),
    ),
    *NOT_POLYNOMIAL,
    Mistake(
        "too slow on a few items",
        "Your code takes too long on a small input. Does it search through sets, or have a column for each product? "
        "It should take polynomial time. If it is an FPTAS, take a larger ε: 1/2 is enough.",
        WORK,
        TooSlow(_input_is_large),
    ),
    Mistake(
        "negative items are left out",
        "Your code never packs a negative item. It should try them too: two of them have a positive product, "
        "which can be as large as you like.",
        PARITY,
        good_sets.never_negative(_HALF),
    ),
    *good_sets.misreadings(_HALF),
    Mistake(
        "greedy",
        "Your code packs greedily. That can lose a whole item, which is a factor here, so no patch keeps a fixed "
        "share. It should use another method.",
        FAILURE,
        good_sets.is_greedy,
        _takes_the_crumb,
    ),
    Mistake(
        "K grows with the largest profit",
        "Your rounding is relative to the largest profit, as for the ordinary knapsack. That keeps a share of the "
        "logarithm, but for a share of the product the logarithm should be right up to a fixed difference.",
        PARITY,
        _sees_only_the_giant,
    ),
    Mistake(
        "K is too coarse",
        "Your K is too large. Each item can lose up to K in the logarithm, and the losses add up to nK, so K should "
        "shrink as n grows.",
        GUARANTEE,
        _mended_by_powers,
    ),
]

check = good_sets.good_set_exercise(_HALF, traps=SMALL_TRAPS, mistakes=_MISTAKES, method=_objection_to_the_method)
