"""The exercises of chapter 04, and the ways to get them wrong. The two long ones have files of their own."""

from fractions import Fraction
from math import inf

from pkp_course.chapters.fptas.recurrence_exercise import NEXT_ROWS
from pkp_course.chapters.fptas.scaling_exercise import SCALED
from pkp_course.chapters.shared.cell_question import Table
from pkp_course.tutor.checker import Checker, Mistake, construction
from pkp_course.tutor.checker.lessons import TABLES
from pkp_course.tutor.checker.pictures import sets_compared
from pkp_course.tutor.predictions.question import untouched
from pkp_course.tutor.verdict import Verdict
from pkp_teach.model.digits import as_set, pretty
from pkp_teach.model.instance import Instance
from pkp_teach.solvers import fptas, solve

# 4.1

_PROFITS_TABLE = Table(
    letter="W",
    first=lambda dice: untouched(dice, 4, (2, 4, 8)),
    later=lambda dice: untouched(dice, 4, (2, 4, 8), unit=12),
    run=lambda instance: fptas(instance, "1/2", trace=True, K=Fraction(1)).trace,
    empty=inf,
    pack=lambda start, item: start + item.gain,
    better=min,
    how="Add the weight {gain} to the second and keep the smaller.",
    lesson=TABLES,
    slips=[
        Mistake(
            "adds the profit to a weight",
            "You can get that by adding the profit. A cell holds a weight; the profit only says how far to move.",
            TABLES,
            *(
                {"pack": pack, "choose": lambda leave, packed, _: packed} | origin
                for pack in (lambda start, item: start + item.shift, lambda start, item: start + abs(item.p))
                for origin in ({}, {"origin": lambda column, item: column - item.w})
            ),
        ),
        Mistake(
            "multiplies the weights",
            "You can get that by multiplying, as in the table over weights. These cells hold weights, which add.",
            TABLES,
            *(
                {"pack": pack, "choose": lambda leave, packed, _: packed}
                for pack in (lambda start, item: start * item.w, lambda start, item: start * abs(item.p))
            ),
        ),
        Mistake(
            "a profit in the table",
            "That is the sets' scaled profit, or their product. The column stands for those; the cell holds a weight.",
            TABLES,
            *(
                {"written": written}
                for written in (lambda sign, c: c, lambda sign, c: 2**c, lambda sign, c: sign * 2**c)
            ),
        ),
    ],
)

# 4.2

_ALL_POSITIVE = Mistake("no negative item", "No item is negative, so W⁻ is never used anyway.", TABLES)
_ONE_NEGATIVE = Mistake(
    "a single negative item",
    "A single negative item makes any product negative, so the optimum leaves it out too. It takes a negative pair.",
    TABLES,
)
_PAIR_TOO_HEAVY = Mistake(
    "no negative pair fits", "No negative pair fits, so the optimum holds no negative item.", TABLES
)
_PAIR_TOO_POOR = Mistake(
    "the negative pair gains nothing",
    "A negative pair fits, but the positive items do at least as well without it. Make the pair worth its room.",
    TABLES,
)


def minus_table_matters(instance: Instance) -> Verdict:
    optimum = solve(instance)
    best = optimum.value
    without = solve(Instance([max(p, 0) for p in instance.profits], instance.weights, instance.capacity))
    found = f"Without W⁻ no negative item is ever packed, and the best value is {pretty(without.value)}"
    if without.value < best:
        picture = sets_compared(instance, {"Without W⁻": without.items, "An optimum": optimum.items})
        return Verdict(True, f"{found}; the optimum is {pretty(best)}.", picture=picture)
    seen = f"{found}, from {as_set(without.items)}, which is the optimum anyway."
    items = list(zip(instance.profits, instance.weights, strict=True))
    negative = sorted(w for p, w in items if p < 0)
    if len(negative) < 2:
        return (_ONE_NEGATIVE if negative else _ALL_POSITIVE).verdict(seen)
    if sum(negative[:2]) + sum(w for p, w in items if w < 0 < p) > instance.capacity:
        return _PAIR_TOO_HEAVY.verdict(f"The lightest pair weighs {pretty(sum(negative[:2]))}. {seen}")
    return _PAIR_TOO_POOR.verdict(seen)


CHECKERS: dict[str, Checker] = {
    "minus_table_matters": construction(minus_table_matters),
    "scaled": SCALED,
    "next_rows": NEXT_ROWS,
}
QUESTIONS = {"fptas_cell": _PROFITS_TABLE.question()}
