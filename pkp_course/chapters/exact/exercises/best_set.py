"""Exercise 2.3: write the table over weights, and return an optimal set."""

from dataclasses import replace
from fractions import Fraction

from pkp_course.chapters.exact.shared.best_set_mistakes import MISTAKES, solver_called
from pkp_course.chapters.exact.shared.wrong_tables import best_set
from pkp_course.tutor.checker import StudentFunction, Trial, good_sets
from pkp_course.tutor.trials.families import PRIMES, crumb
from pkp_teach.model.instance import Instance

# The first trial is small enough to list all subsets. Its limit stops brute force before it fills the memory.
_FEW_ITEMS = 18
_STEPS_FOR_FEW = 150_000
_MANY_ITEMS = 44

# In each of these, two products differ by so little that floats take them for equal.
_CLOSE_PRODUCTS = [
    Instance([10**20, 10**20, 10**40 + 1], [1, 1, 2], 2),
    Instance([10**20, 10**20, 10**40 - 1], [1, 1, 2], 2),
    Instance([10**40 + 1, 10**40 - 1], [1, 1], 1),
    Instance([10**40 - 1, 10**40 + 1], [1, 1], 1),
]


def _few_weights(n: int) -> Instance:
    """Many subsets share few weights, so a table is quick and every other method is slow."""
    profits = []
    weights = []
    for k in range(n):
        w = 2 if k % 2 == 0 else 4
        # All items are about equally efficient, so no bound prunes a search. The prime keeps the products apart.
        size = 1000 ** (w // 2) + PRIMES[k]
        profits.append(-size if k % 3 == 0 else size)
        weights.append(w)
    odd_capacity = 2 * (sum(weights) // 4) + 1  # About half of the total. No set fills it, as all weights are even.
    return Instance(profits, weights, odd_capacity)


def _fails_as_a_table(student: StudentFunction) -> Trial | None:
    """A trial in which the student's function is too slow or wrong, or calls a solver. None if there is none."""
    for n, step_limit in ((_FEW_ITEMS, _STEPS_FOR_FEW), (_MANY_ITEMS, None)):
        trial = good_sets.trial_on(student, _few_weights(n), step_limit)
        solver = solver_called(trial)
        if solver:
            return replace(trial, reason=f"Your code calls pkp.{solver}.")
        if trial.reason:
            return trial
    return None


check = good_sets.good_set_exercise(
    Fraction(1),
    traps=[*map(crumb, range(2, 8)), *_CLOSE_PRODUCTS],
    mistakes=MISTAKES,
    model=best_set,
    method=_fails_as_a_table,
)
