"""The known mistakes of exercise 4.7, the whole FPTAS.

Students write the scheme in many ways, and a wrong model fits only some of them. So most mistakes also have a
rule, which looks at the kind of input that fails, or tries the function on an input made for that mistake.
"""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from math import prod
from typing import Any

from pkp_course.chapters.fptas.shared import traceback_mistakes
from pkp_course.chapters.fptas.shared.scheme_inputs import MOST_SMALL_ITEMS, SMALL_EPS, beside_a_giant, call, is_clear
from pkp_course.chapters.fptas.shared.traceback_mistakes import however_it_reads
from pkp_course.chapters.shared.polynomial_time import GROWS_WITH_PROFITS, NOT_POLYNOMIAL
from pkp_course.tutor.checker import ITEM_NUMBERS, Arguments, Evidence, Mistake, TooSlow, Trial, good_sets
from pkp_course.tutor.checker.evidence import Rule
from pkp_course.tutor.checker.lessons import (
    CLASSICAL,
    FAILURE,
    GUARANTEE,
    ROUNDING,
    RUNNING_TIME,
    TABLES,
    WHOLE_ALGORITHM,
)
from pkp_course.tutor.checker.mistakes import Changes
from pkp_course.tutor.checker.slips import numbers_in
from pkp_course.tutor.trials.shortfall import optimum
from pkp_teach.algorithms.table import MINUS, PLUS
from pkp_teach.model.instance import Instance, value_of

_SOLVERS = ("fptas", "fptas_tables", "solve", "brute_force", "dp_by_weights", "product_greedy")
_SHARE = 1 - SMALL_EPS

_MOST_FAILURES_RETRIED = 5
_MOST_ITEMS_RETRIED = 3
_SMALLEST_EPS_RETRIED = Fraction(1, 10)
_EPS_DIVISORS = (4, 30, 200)
_POWER = 8  # Raising the profits to this power has the effect of a K that is so many times smaller.
_LARGE_WEIGHT = 10**4


def solver_called(trial: Trial) -> str:
    """The name of a solver of the package that the student's code called, or ""."""
    return good_sets.called(trial, _SOLVERS)


# Small questions about trials


def _instance_of(trial: Trial) -> Instance:
    return Instance(trial.arguments["profits"], trial.arguments["weights"], trial.arguments["capacity"])


def _is_small(trial: Trial) -> bool:
    return trial.arguments["eps"] == SMALL_EPS and len(trial.arguments["profits"]) <= MOST_SMALL_ITEMS


def _optimal_profits(trial: Trial) -> list[int]:
    instance = _instance_of(trial)
    return [instance.profits[j - 1] for j in optimum(instance).items]


def _answer_to(seen: Evidence, instance: Instance, eps: Fraction = SMALL_EPS) -> set[int] | None:
    """The set that the function returns for this instance, or None if it returns none."""
    trial = seen.student.ask(call(instance, eps))
    if trial.fault:
        return None
    return set(numbers_in(trial.answer))


def _without_eps(rule: Rule) -> Rule:
    """A rule of `good_sets`, which knows no ε, applied to the small inputs."""

    def stripped(trial: Trial) -> Trial:
        """The trial without its argument `eps`."""
        return replace(trial, arguments={name: value for name, value in trial.arguments.items() if name != "eps"})

    def new_rule(seen: Evidence) -> bool | str:
        if not _is_small(seen.shown):
            return False

        def objection(answer: object, **lists: Any) -> str:
            return seen.student.objection(answer, **lists, eps=SMALL_EPS)

        trials = [stripped(trial) for trial in seen.trials if _is_small(trial)]
        return rule(Evidence(replace(seen.student, objection=objection), stripped(seen.shown), trials))

    return new_rule


def _with_signs(mistake: Mistake, *signs: Changes | Rule) -> Mistake:
    """The same mistake, recognised by these signs."""
    return Mistake(mistake.name, mistake.message, mistake.lesson, *signs)


def _with_or_without_line_8(*models: Changes) -> list[Changes]:
    """Each model in both forms.

    All models then change the same part, so the checker never combines two of them. Here that is wanted:
    two mistakes about the signs can cancel, and such a pair would fit a function that has neither.
    """
    return [{**changes, "has_line_8": has_line_8} for changes in models for has_line_8 in (True, False)]


# Rules about the rounding


def _loses_by_rounding(seen: Evidence) -> bool:
    """The set that is shown fits and is not negative, so it is only worth too little."""
    trial = seen.shown
    if trial.fault or good_sets.overweight(trial):
        return False
    return value_of(_instance_of(trial), numbers_in(trial.answer)) >= 0


def _is_mended(seen: Evidence, changed: Callable[[Arguments], list[Arguments]]) -> bool:
    """Whether, for each failure, the answer to one of the `changed` inputs is right for the first input."""

    def mends(arguments: Arguments, failure: Trial) -> bool:
        """Whether the student's answer to these changed arguments is right for the failing input."""
        retried = seen.student.ask(arguments)
        return not retried.fault and not seen.student.objection(retried.answer, **failure.arguments)

    for failure in seen.failures[:_MOST_FAILURES_RETRIED]:
        if not any(mends(arguments, failure) for arguments in changed(failure.arguments)):
            return False
    return True


def _with_smaller_eps(arguments: Arguments) -> list[Arguments]:
    """The same input with several smaller values of ε."""
    return [arguments | {"eps": arguments["eps"] / divisor} for divisor in _EPS_DIVISORS]


def _with_powers(arguments: Arguments) -> list[Arguments]:
    """The same input with each absolute value raised to a power. The signs stay."""
    powers = [p * abs(p) ** (_POWER - 1) for p in arguments["profits"]]
    return [arguments | {"profits": powers}]


def _adds_profits(seen: Evidence) -> bool:
    """It prefers 50 to 10 · 10, and 5 + 5 to 9. So it compares sums, and does so quite exactly."""
    eps = Fraction(1, 20)
    prefers_the_sum = _answer_to(seen, Instance([10, 10, 50], [1, 1, 3], 3), eps) == {3}
    return prefers_the_sum and _answer_to(seen, Instance([30, 30, 57], [2, 2, 3], 4), eps) == {1, 2}


def _has_the_classical_K(seen: Evidence) -> bool:
    """It tells 9 from 4 beside a small item, but not beside a very large one."""
    beside_small = seen.student.ask(beside_a_giant(16))
    if beside_small.fault or set(numbers_in(beside_small.answer)) != {1, 2}:
        return False
    beside_large = seen.student.ask(beside_a_giant(2**59))
    return not beside_large.fault and set(numbers_in(beside_large.answer)) in ({1}, {1, 3})


def _K_is_too_large(seen: Evidence) -> bool:
    """A smaller ε mends it. That is tried only on few items and a large ε, as the tables get much wider."""
    if not _loses_by_rounding(seen):
        return False
    arguments = seen.shown.arguments
    if arguments["eps"] < _SMALLEST_EPS_RETRIED:
        return False  # It has passed the larger values of ε, so its K has not followed ε.
    if not _is_small(seen.shown) and len(arguments["profits"]) > _MOST_ITEMS_RETRIED:
        return True  # It has passed the inputs with a very small ε, so its K does follow ε.
    return _is_mended(seen, _with_smaller_eps)


def _rounding_ignores_eps(seen: Evidence) -> bool:
    """A smaller ε did not help. Yet the tables are right: all small inputs pass, or larger logarithms help."""
    if not _loses_by_rounding(seen):
        return False
    return not _is_small(seen.shown) or _is_mended(seen, _with_powers)


# Rules about the tables


def _fails_only_on_large_weights(seen: Evidence) -> bool:
    """It is wrong about large weights, though it has passed the same profits with small weights."""
    arguments = seen.shown.arguments
    return bool(max(arguments["weights"]) >= _LARGE_WEIGHT and max(arguments["profits"]) < _LARGE_WEIGHT)


def _is_slow_on_larger_profits(seen: Evidence) -> bool:
    """Between the profits 2 and 64, the logarithm grows 6 times. The work grows far more."""
    small = seen.student.ask(call(Instance([2, 2], [1, 1], 2)))
    large = seen.student.ask(call(Instance([64, 64], [1, 1], 2)))
    return not small.fault and (large.gave_up or large.steps > 16 * small.steps)


def _never_finds_a_set(seen: Evidence) -> bool:
    """It finds no best column, or its tables give the empty set. Line 8 may then add the lightest items."""
    three_items = Instance([8, 2, 3], [2, 1, 2], 5)
    trial = seen.student.ask(call(three_items))
    if trial.fault:
        return isinstance(trial.error, ValueError | StopIteration) and "domain" not in str(trial.error)
    if numbers_in(trial.answer) not in ([], [2]):
        return False
    return _answer_to(seen, Instance([2, 8], [1, 2], 2)) in (set(), {1})


def _uses_an_item_twice(seen: Evidence) -> bool:
    """It names an item twice. Or it prefers the profit 3 to 5, but only where the 3 would fit twice."""
    for trial in seen.failures:
        if not trial.fault and len(set(numbers_in(trial.answer))) < len(numbers_in(trial.answer)):
            return True
    room_for_two = _answer_to(seen, Instance([3, 5], [2, 3], 4))
    room_for_one = _answer_to(seen, Instance([3, 5], [2, 3], 3))
    return room_for_two == {1} and room_for_one == {2}


def _fails_only_where_the_optimum_is(*values: int) -> Rule:
    def rule(seen: Evidence) -> bool:
        return all(optimum(_instance_of(trial)).value in values for trial in seen.failures)

    return rule


def _is_right_on_positive_items(seen: Evidence) -> bool:
    return all(min(trial.arguments["profits"]) < 0 for trial in seen.failures)


def _starts_the_traceback_well(seen: Evidence) -> bool:
    """The last item of each answer is that of the optimal set. A traceback finds it before its first move."""
    clear = [trial for trial in seen.trials if is_clear(**trial.arguments)]
    for trial in clear:
        optimal = optimum(_instance_of(trial)).items
        if trial.fault:
            if not optimal or not isinstance(trial.error, LookupError | TypeError):
                return False
        elif max(numbers_in(trial.answer), default=0) != max(optimal, default=0):
            return False
    answered = [trial for trial in clear if not trial.fault and numbers_in(trial.answer)]
    return bool(answered) and any(trial.reason for trial in clear)


def _traceback_stays_in_table(seen: Evidence) -> bool:
    """The traceback starts well. Where the optimum must be found, it fails only if that has a negative item."""
    if not _starts_the_traceback_well(seen):
        return False
    clear_failures = [trial for trial in seen.failures if is_clear(**trial.arguments)]
    return all(min(_optimal_profits(trial), default=0) < 0 for trial in clear_failures)


def _traceback_stays_in_column(seen: Evidence) -> bool:
    """The traceback starts well, and fails even without a negative item."""
    return _starts_the_traceback_well(seen) and not _is_right_on_positive_items(seen)


def _mixes_up_the_signs(seen: Evidence) -> bool:
    """An error such as the logarithm of a negative number is left to the slips, which name it exactly."""
    if seen.shown.fault and not isinstance(seen.shown.error, LookupError):
        return False
    return _is_right_on_positive_items(seen)


def _last_column_is_missing(seen: Evidence) -> bool:
    """It fails only if all items together are optimal and have the same absolute value."""
    for trial in seen.failures:
        profits = trial.arguments["profits"]
        is_all_equal = len({abs(p) for p in _optimal_profits(trial)}) == 1
        if max(abs(p) for p in profits) > 1 and not is_all_equal:
            return False
    return _answer_to(seen, Instance([3, 3], [1, 1], 2)) != {1, 2}


def _has_columns_for_one_item(seen: Evidence) -> bool:
    """It packs several items, but never positive ones that are worth clearly more than the largest profit."""
    for trial in seen.trials:
        profits = trial.arguments["profits"]
        value = prod(profits[j - 1] for j in numbers_in(trial.answer))
        if min(profits) > 0 and _SHARE * value > max(profits):
            return False
    return _answer_to(seen, Instance([2, 3, 30], [1, 1, 3], 2)) == {1, 2}


def _keeps_the_wrong_set_in_a_cell(seen: Evidence) -> bool:
    """It fails only where two sets can fall into one cell, and it fails on one of two orders of equal items."""
    if any(is_clear(**trial.arguments) for trial in seen.failures):
        return False
    lighter_first = _answer_to(seen, Instance([4, 4, 8], [1, 2, 2], 3))
    lighter_second = _answer_to(seen, Instance([4, 4, 8], [2, 1, 2], 3))
    return lighter_first != {1, 3} or lighter_second != {2, 3}


def _about_the_method() -> list[Mistake]:
    """The mistakes in the choice of the method."""

    def calls_a_solver(seen: Evidence) -> bool:
        return bool(solver_called(seen.shown))

    return [
        Mistake(
            "calls a solver of the package",
            "Your code lets the package solve the instance. But that is the function to write here: your code should "
            "fill the tables itself.",
            WHOLE_ALGORITHM,
            calls_a_solver,
            TooSlow(calls_a_solver),
        ),
        *NOT_POLYNOMIAL,
        Mistake("too many columns", GROWS_WITH_PROFITS, RUNNING_TIME, TooSlow(_is_slow_on_larger_profits)),
        Mistake(
            "large weights go wrong",
            "Your code is right for small weights, but not for large ones. Does it use a large number in place of ∞, "
            "or round the weights? It should use math.inf, and keep each weight exact.",
            TABLES,
            _fails_only_on_large_weights,
        ),
    ]


def _about_the_rounding() -> list[Mistake]:
    """The mistakes in scaling the profits."""
    return [
        Mistake(
            "rounds the profits, not their logarithms",
            "Your code looks for the largest sum of profits. It should look for the largest product, so it should "
            "scale and round log |pⱼ|, and not pⱼ.",
            ROUNDING,
            _adds_profits,
        ),
        Mistake(
            "K grows with the largest profit",
            "Your K grows with the largest profit, as in the classical FPTAS. But the allowed loss is the same for "
            "small and for large profits. So K should depend only on ε and n.",
            CLASSICAL,
            _has_the_classical_K,
        ),
    ]


_K_IS_TOO_LARGE = Mistake(
    "K is too coarse",
    "Your K is too large. Each item can lose up to K in the logarithm to base 2, so a set can lose nK. "
    "That should be at most the allowed loss, −log(1 − ε).",
    GUARANTEE,
    _K_is_too_large,
)


def _about_the_tables() -> list[Mistake]:
    """The mistakes in filling the tables."""

    def same_table(sign: int, p: int) -> int:
        """A wrong rule: no item changes the table."""
        return sign

    def swapped(sign: int, p: int) -> int:
        """A wrong rule: the positive items change the table, and the negative ones do not."""
        return -sign if p > 0 else sign

    return [
        Mistake(
            "a wrong row 0",
            "Your row 0 seems to be wrong. It should have W₀⁺(0) = 0, and ∞ in every other cell of both tables.",
            TABLES,
            *_with_or_without_line_8({"starts_in": (PLUS, MINUS)}, {"starts_in": (MINUS,)}),
        ),
        Mistake(
            "the wrong table is read",
            "Your recurrence seems to read the wrong table. To pack a positive item it should read the same table, "
            "and to pack a negative item it should read the other table.",
            TABLES,
            *_with_or_without_line_8(
                *however_it_reads({"source": same_table}),
                *however_it_reads({"source": swapped}),
                {"source": same_table, "next_table": same_table},
                {"source": swapped, "next_table": swapped},
            ),
        ),
        Mistake(
            "an item is used twice",
            "Your code can pack one item more than once. Row j should be computed from row j − 1 alone, and never "
            "from cells that already contain item j.",
            TABLES,
            _uses_an_item_twice,
        ),
        Mistake(
            "the best cell is empty",
            "Your code fails only where the optimum is 1. There the best cell contains the empty set, whose value is "
            "0. Your code should then return one positive item that fits, or two negative items that fit together.",
            WHOLE_ALGORITHM,
            _fails_only_where_the_optimum_is(1),
        ),
        Mistake(
            "line 8 returns a bad set",
            "Your code fails only where the best cell contains the empty set. It should then return one positive "
            "item or two negative items, but only if they exist and fit. Otherwise it should return the empty set.",
            WHOLE_ALGORITHM,
            _fails_only_where_the_optimum_is(0, 1),
        ),
    ]


def _about_the_traceback() -> list[Mistake]:
    """The mistakes in the traceback."""
    return [
        _with_signs(mistake, *_with_or_without_line_8(*mistake.models))
        for mistake in traceback_mistakes.TRACEBACK_MISTAKES
    ]


def _misreadings() -> list[Mistake]:
    """The mistakes that any algorithm can make. Those about the signs get messages that speak of the tables."""
    messages = {
        "the sign is ignored": (
            "Your code returns the set with the largest absolute value, even if its product is negative. W₀⁻(0) "
            "should be ∞, a negative item should read the other table, and the answer should come from the plus table."
        ),
        "the parities are swapped": (
            "Your code returns the best set with odd parity. Row 0 should have its 0 in the plus table, and the "
            "answer should come from the plus table."
        ),
    }
    mistakes = []
    for mistake in good_sets.misreadings(_SHARE):
        if mistake not in ITEM_NUMBERS:
            message = messages.get(mistake.name, mistake.message)
            rules = [_without_eps(rule) for rule in mistake.rules]
            mistakes.append(Mistake(mistake.name, message, mistake.lesson, *rules))
    return mistakes


_NO_SET_IS_FOUND = Mistake(
    "the tables give no set",
    "Your tables give no set, even where all items fit. Row 0 should have W₀⁺(0) = 0, and ∞ in every other cell. "
    "Each other cell should take the smaller of two weights. And the largest column that fits should be chosen.",
    TABLES,
    _never_finds_a_set,
)

# These rules are the least certain, so they come last.
_LAST_RESORTS = [
    Mistake(
        "the rounding does not depend on ε",
        "Your rounding loses too much, and a smaller ε does not help. K should get smaller with ε. And the logarithm "
        "should be divided by K first, and rounded afterwards.",
        ROUNDING,
        _rounding_ignores_eps,
    ),
    Mistake(
        "negative items are left out",
        "Your code never packs a negative item. The minus table should keep the sets with odd parity, so that a "
        "second negative item can bring them back to the plus table.",
        TABLES,
        _without_eps(good_sets.never_negative(_SHARE)),
    ),
    Mistake(
        "greedy",
        "Your code packs greedily, which can lose a whole item. It should fill the two tables.",
        FAILURE,
        _without_eps(good_sets.is_greedy),
    ),
    _with_signs(traceback_mistakes.STAYS_IN_TABLE, _traceback_stays_in_table),
    _with_signs(traceback_mistakes.STAYS_IN_COLUMN, _traceback_stays_in_column),
    Mistake(
        "the signs are mixed up",
        "Your code is right when all profits are positive. So look at what it does with a negative item. It should "
        "use log |pⱼ|, read the other table in the row above, and change table in the traceback.",
        TABLES,
        _mixes_up_the_signs,
    ),
]

_ABOUT_THE_CELLS = [
    Mistake(
        "the tables are too narrow",
        "Your code misses sets with a large scaled profit. The columns should go from 0 to n · p̃max, including both.",
        TABLES,
        _last_column_is_missing,
        _has_columns_for_one_item,
    ),
    Mistake(
        "a cell does not keep the lighter set",
        "Your code can keep the heavier of two sets that fall into the same cell. It should keep the lighter one.",
        TABLES,
        _keeps_the_wrong_set_in_a_cell,
    ),
]

# Of the rules, the first that fits is named. So their order matters.
MISTAKES = [
    *_about_the_method(),
    *ITEM_NUMBERS,
    *_about_the_rounding(),
    *_about_the_tables(),
    *_about_the_traceback(),
    _K_IS_TOO_LARGE,
    _NO_SET_IS_FOUND,
    *_ABOUT_THE_CELLS,
    *_misreadings(),
    *_LAST_RESORTS,
]
