"""The mistakes in a table over weights, for exercise 2.3.

A dictionary changes parts of the right solution: its keys are arguments of `best_set` in wrong_tables.py.
A function is a rule: it looks at all the trials of the student's function, and says whether the mistake is there.
"""

from collections.abc import Callable
from fractions import Fraction
from math import prod
from typing import Any

from pkp_course.chapters.exact.shared.wrong_tables import (
    Keeping,
    StepBack,
    by_sign,
    larger_size,
    last_item_with_repeats,
    walk_back,
)
from pkp_course.drawing.subsets import all_subsets
from pkp_course.tutor.checker import Evidence, Mistake, TooSlow, Trial, always, only_when
from pkp_course.tutor.checker.evidence import Rule
from pkp_course.tutor.checker.good_sets import (
    Packed,
    best_among,
    called,
    has_no_ties,
    is_greedy,
    misreadings,
    never_negative,
    overweight,
)
from pkp_course.tutor.checker.lessons import FLOATS, TABLE, WORK
from pkp_course.tutor.checker.slips import numbers_in, raised
from pkp_course.tutor.trials.families import PRIMES
from pkp_teach.model.instance import Instance, value_of

_OPTIMAL = Fraction(1)  # The share of the optimum that the exercise asks for.
_MANY_ITEMS = 9  # The random instances have fewer, and those that test the method have more.
_MANY_STEPS = 10**5  # A table needs far fewer on a small instance.
_FAILURES_BY_CHANCE = 5  # So many may agree with a wrong model by luck.
_EXACT_FLOATS = 2**53  # A float holds every integer up to this one.

# Wrong ways to keep the sets of a column.


def _one_kind(product: int) -> None:
    """All products share one cell."""


def _larger_value(new: int, old: int) -> bool:
    return new > old


# Solvers, and too much work.


def solver_called(trial: Trial) -> str:
    """The name of a solver of the package that the student's function has called, or ""."""
    exact_solver = called(trial)
    if exact_solver:
        return exact_solver
    return called(trial, ["fptas"])


def _fails_for_calling_a_solver(seen: Evidence) -> bool:
    return bool(called(seen.shown)) and seen.shown.reason.startswith("Your code calls")


def _work_explodes(seen: Evidence) -> bool:
    """It gave up on many items, or took many steps in other trials too. A plain endless loop does neither."""
    if len(seen.shown.arguments["profits"]) > _MANY_ITEMS:
        return True
    return max(trial.steps for trial in seen.trials[1:]) > _MANY_STEPS


# An item that is packed twice.


def _lists_an_item_twice(seen: Evidence) -> bool:
    answers = [numbers_in(trial.answer) for trial in seen.trials]
    repeats = any(len(set(items)) < len(items) for items in answers)
    return repeats and not any(overweight(trial) for trial in seen.trials)


def _packs_twice_unseen(seen: Evidence) -> bool:
    """Where all profits are primes, its last item is that of the best choice in which items may repeat."""
    failures = 0
    for trial in seen.trials:
        all_primes = set(trial.arguments["profits"]).issubset(PRIMES)
        if not all_primes or not has_no_ties(**trial.arguments):
            continue
        last_item = max(numbers_in(trial.answer), default=0)
        if last_item != last_item_with_repeats(**trial.arguments):
            return False
        if trial.reason:
            failures += 1
    return failures > _FAILURES_BY_CHANCE


# It solves another problem.


def _value_with_signs_reversed(S: Packed) -> int:
    """The value if the positive items changed the sign, and the negative ones did not."""
    return S.value if len(S.items) % 2 == 0 else -S.value


def _product_of_weights(S: Packed) -> int:
    return prod(S.weights) if S.value > 0 else 0


def _is_a_run(S: Packed, C: int, n: int) -> bool:
    """The set fits, and its items stand side by side."""
    run = tuple(range(S.items[0], S.items[-1] + 1))
    return sum(S.weights) <= C and S.items == run


def _is_a_run_to_the_end(S: Packed, C: int, n: int) -> bool:
    """The set fits, and its items stand side by side up to item n."""
    return _is_a_run(S, C, n) and S.items[-1] == n


# The answer is read off wrongly.


def _reads_only(pick_column: Callable[[list[int], int], int]) -> Rule:
    """Its set is always the best of one column. `pick_column` gets the weights of the plus table's sets, and C."""

    def agrees(answer: Any, profits: list[int], weights: list[int], capacity: int) -> bool:
        instance = Instance(profits, weights, capacity)
        in_plus_table = [S for S in all_subsets(instance) if S.product > 0 and S.weight <= capacity]
        column = pick_column([S.weight for S in in_plus_table], capacity)
        products = [S.product for S in in_plus_table if S.weight == column and S.items]
        value = value_of(instance, numbers_in(answer))
        return not products or value == max(products)

    return always(agrees)


def _walks_back(step_back: StepBack, at_most: bool) -> Rule:
    """A rule: every answer is the set that a traceback with this `step_back` finds."""

    def agrees(answer: Any, profits: list[int], weights: list[int], capacity: int) -> bool:
        return walk_back(profits, weights, capacity, step_back, at_most) == set(numbers_in(answer))

    return always(agrees)


def _never_changes_table(sign: int, d: int, p: int, w: int) -> tuple[int, int]:
    return sign, d - w


def _always_changes_table(sign: int, d: int, p: int, w: int) -> tuple[int, int]:
    return -sign, d - w


def _stays_in_column(sign: int, d: int, p: int, w: int) -> tuple[int, int]:
    if p > 0:
        return sign, d
    return -sign, d


# It fails only on some inputs.


def _fails_only_on_huge_products(seen: Evidence) -> bool:
    if len(seen.shown.arguments["profits"]) >= _MANY_ITEMS:
        return False
    for trial in seen.failures:
        is_huge = abs(prod(trial.arguments["profits"])) > _EXACT_FLOATS
        if not is_huge or trial.gave_up:
            return False
    return True


def _too_heavy_though_each_item_fits(seen: Evidence) -> bool:
    arguments = seen.shown.arguments
    return overweight(seen.shown) and max(arguments["weights"]) <= arguments["capacity"]


MISTAKES = [
    Mistake(
        "one set per weight",
        "Your code behaves like a table with one set for each weight. It should keep one set for each weight and "
        "sign, because one more negative item turns a very negative product into a very good one.",
        TABLE,
        {"keeping": Keeping(_one_kind, _larger_value)},
        {"keeping": Keeping(_one_kind, larger_size)},
        {"keeping": Keeping(_one_kind, larger_size), "at_most": True},
    ),
    Mistake(
        "keeps the negative product nearest 0",
        "Your code keeps the negative product that is nearest to 0. The minus table should keep the one with the "
        "largest absolute value.",
        TABLE,
        {"keeping": Keeping(by_sign, _larger_value), "at_most": False},
        {"keeping": Keeping(by_sign, _larger_value), "at_most": True},
    ),
    Mistake(
        "a cell keeps the wrong set",
        "Your code keeps the first, the last or the smaller product when two sets fall into the same cell. It should "
        "keep the one with the larger absolute value.",
        TABLE,
        {"keeping": Keeping(by_sign, wins=lambda new, old: True)},
        {"keeping": Keeping(by_sign, wins=lambda new, old: False)},
        {"keeping": Keeping(by_sign, wins=lambda new, old: abs(new) < abs(old))},
    ),
    Mistake(
        "calls a solver",
        "Your code lets a solver of the package do the work. It should fill the tables itself.",
        TABLE,
        _fails_for_calling_a_solver,
        lambda seen: bool(called(seen.shown, ["fptas"])),
        TooSlow(lambda seen: solver_called(seen.shown)),
    ),
    Mistake(
        "not a table over weights",
        "Your code does too much work: the work seems to grow with the number of sets, or with the products. It "
        "should fill only two cells for each item and weight.",
        WORK,
        TooSlow(_work_explodes),
    ),
    Mistake(
        "packs an item twice",
        "Your code packs an item twice. The recurrence should read both of its cells from the row above. Does your "
        "code read a row while it changes that row, or does the traceback stay in its row?",
        TABLE,
        _lists_an_item_twice,
        _packs_twice_unseen,
        raised(RuntimeError, "dictionary .*changed"),
    ),
    Mistake(
        "no negative pair is ever packed",
        "Your code is right on the positive items, but it never returns a negative item. It should keep a minus "
        "table, from which a second negative item leads back to the plus table. Does it skip negative items, throw "
        "negative products away, or never leave the minus table?",
        TABLE,
        never_negative(_OPTIMAL),
    ),
    *misreadings(_OPTIMAL),
    Mistake(
        "the wrong items change tables",
        "Your code solves the problem in which every sign is reversed. Only a negative item should move a set to the "
        "other table.",
        TABLE,
        best_among(_OPTIMAL, score=_value_with_signs_reversed),
    ),
    Mistake(
        "multiplies the weights",
        "Your code finds the best product of the weights. It should multiply the profits, and use the weights only "
        "to find the column.",
        TABLE,
        best_among(_OPTIMAL, score=_product_of_weights),
    ),
    Mistake(
        "reads only the last column",
        "Your code returns the best set of column C, or of the last column that it reached. It should compare all "
        "columns, because an optimal set can have any weight up to C.",
        TABLE,
        _reads_only(lambda reached, C: C),
        _reads_only(lambda reached, C: max(reached)),
    ),
    Mistake(
        "the traceback goes astray",
        "Your code seems to fill the tables correctly, but its traceback is wrong. After a packed item, the "
        "traceback should go wⱼ columns to the left. After a negative one, it should also change tables.",
        TABLE,
        _walks_back(_never_changes_table, at_most=False),
        _walks_back(_always_changes_table, at_most=False),
        _walks_back(_stays_in_column, at_most=False),
        _walks_back(_never_changes_table, at_most=True),
        _walks_back(_always_changes_table, at_most=True),
        _walks_back(_stays_in_column, at_most=True),
    ),
    Mistake(
        "only runs of items",
        "Your code returns only items that are next to each other in the list. Each row should also keep the sets "
        "that leave its item out.",
        TABLE,
        best_among(_OPTIMAL, allowed=_is_a_run),
        best_among(_OPTIMAL, allowed=_is_a_run_to_the_end),
    ),
    Mistake(
        "greedy",
        "Your code packs the items greedily, in one order, and that can miss the optimum. It should keep a best set "
        "for every weight and sign.",
        TABLE,
        is_greedy,
    ),
    Mistake(
        "inexact numbers",
        "Your code fails only on very large products. It should compare them as Python's own integers. Floats, "
        "logarithms and 64-bit integers are not exact enough.",
        FLOATS,
        _fails_only_on_huge_products,
    ),
    Mistake(
        "a set that is too heavy",
        "Your code returns a set that is too heavy. The set should weigh at most C. Does your code read a column "
        "below 0, which Python counts from the end? Does the traceback follow the table, and does each row keep the "
        "sets that leave its item out?",
        TABLE,
        _too_heavy_though_each_item_fits,
    ),
    Mistake(
        "an item that does not fit",
        "Your code fails only where some item is heavier than C. It should leave such an item out, and go on.",
        TABLE,
        only_when(lambda weights, capacity, **_: max(weights) > capacity),
    ),
]
