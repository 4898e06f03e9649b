"""The exercises of chapter 02, and the ways to get them wrong."""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from math import prod
from typing import Any

from pkp_course.chapters.shared.cell_question import Table
from pkp_course.drawing.subsets import all_subsets
from pkp_course.tutor.checker import Checker, Evidence, Mistake, Reader, TooSlow, Trial, always, construction, only_when
from pkp_course.tutor.checker.good_sets import (
    ask,
    best_among,
    called,
    has_no_ties,
    is_greedy,
    misreadings,
    never_negative,
    overweight,
    within,
)
from pkp_course.tutor.checker.lessons import FLOATS, TABLE, WORK
from pkp_course.tutor.checker.mistakes import naming
from pkp_course.tutor.checker.slips import numbers_in, raised
from pkp_course.tutor.predictions.question import untouched
from pkp_course.tutor.trials.families import PRIMES, crumb
from pkp_course.tutor.verdict import Verdict
from pkp_teach.model.digits import as_set, pretty
from pkp_teach.model.instance import Instance, value_of
from pkp_teach.solvers import dp_by_weights

# 2.1

_WEIGHTS_TABLE = Table(
    letter="V",
    first=lambda dice: untouched(dice, 4, (2, 3, 4, 5)),
    later=lambda dice: untouched(dice, 4, (5, 7, 9, 11, 13)),
    run=lambda instance: dp_by_weights(instance, trace=True).trace,
    empty=0,
    pack=lambda start, item: start * item.gain,
    better=max,
    how="Multiply the second by {gain} and keep the larger.",
    lesson=TABLE,
    slips=[
        Mistake(
            "adds the profits",
            "You can get that by adding the profit, as for the ordinary knapsack. Here profits multiply.",
            TABLE,
            {"pack": lambda start, item: start + item.gain},
            {"pack": lambda start, item: start + item.gain, "choose": lambda leave, packed, _: packed},
            {"pack": lambda start, item: start + item.p, "choose": lambda leave, packed, _: packed},
        ),
        Mistake(
            "multiplies by the weight",
            "You can get that by multiplying by the weight, which only says how far to move.",
            TABLE,
            {"pack": lambda start, item: start * item.w},
            {"pack": lambda start, item: start * item.w, "choose": lambda leave, packed, _: packed},
            {"pack": lambda start, item: start * item.w, "origin": lambda column, item: column - item.gain},
        ),
    ],
)

# 2.2

_NOT_FIVE = Mistake("not five items", "The task asks for exactly five items, which have 32 subsets.", WORK)
_ZERO = Mistake("a profit of 0", "A set with a profit of 0 has the product 0, which leaves its cell empty.", TABLE)
_NO_COLUMN = Mistake("a set has no column", "The columns run from 0 to C, and a set outside them has no cell.", TABLE)
_SHARED = Mistake(
    "two sets share a cell",
    "A cell belongs to a weight and a sign, whatever the product. Different weights are not enough: their sums "
    "must differ too.",
    TABLE,
)


def crowded_table(instance: Instance) -> Verdict:
    if instance.n != 5:
        return _NOT_FIVE.verdict(f"This has {instance.n}.")
    cells: dict[tuple[int, bool], list[tuple[int, ...]]] = {}
    for weight, product, items in all_subsets(instance):
        if product and 0 <= weight <= instance.capacity:
            cells.setdefault((weight, product > 0), []).append(items)
    if len(cells) == 32:
        return Verdict(True, "All 32 subsets have a cell of their own, so the table saves nothing.")
    mistakes, seen = [], [f"Only {len(cells)} of 32 cells are filled."]
    if 0 in instance.profits:
        mistakes.append(_ZERO)
    if outside := [subset for subset in all_subsets(instance) if not 0 <= subset.weight <= instance.capacity]:
        mistakes.append(_NO_COLUMN)
        weight, _, items = max(outside)
        seen.append(f"The set {as_set(items)} weighs {pretty(weight)}, and C = {pretty(instance.capacity)}.")
    if shared := [(weight, sets) for (weight, _), sets in cells.items() if len(sets) > 1]:
        mistakes.append(_SHARED)
        weight, sets = min(shared)
        seen.append(f"{as_set(sets[0])} and {as_set(sets[1])} both weigh {pretty(weight)}, and have the same sign.")
    return naming(mistakes, Verdict(False, " ".join(seen)))


# 2.3

Cell = tuple[int, list[int]]  # A product, and the set that has it.


def _table(
    profits: list[int],
    weights: list[int],
    capacity: int,
    keeping: tuple[Callable[[int], object], Callable[[int], float] | None] = (lambda value: value < 0, abs),
    at_most: bool = False,
) -> list[int]:
    """`keeping` says which products share a cell of a column, and which is the best of them; None is the newest."""
    kind, merit = keeping
    row: dict[tuple[int, object], Cell] = {(d, kind(1)): (1, []) for d in range(capacity + 1 if at_most else 1)}
    for j, (p, w) in enumerate(zip(profits, weights, strict=True), 1):
        for (d, _), (value, items) in list(row.items()):
            cell = (d + w, kind(value * p))
            if d + w <= capacity and (cell not in row or not merit or merit(value * p) > merit(row[cell][0])):
                row[cell] = (value * p, [*items, j])
    return max(row.values())[1]


def _walks_back(wrong: Callable[[int, int, int, int], tuple[int, int]], at_most: bool) -> Callable[..., bool]:
    """A right table, with a traceback that goes from (sign, column) to `wrong(sign, column, p, w)` at a packed item."""

    def agrees(answer: Any, profits: list[int], weights: list[int], capacity: int) -> bool:
        rows = [{(1, d): 1 for d in range(capacity + 1 if at_most else 1)}]
        for p, w in zip(profits, weights, strict=True):
            rows.append(dict(rows[-1]))
            for (sign, d), size in rows[-2].items():
                if d + w <= capacity:
                    cell = (sign if p > 0 else -sign, d + w)
                    rows[-1][cell] = max(rows[-1].get(cell, 0), size * abs(p))
        cell, chosen = max((cell for cell in rows[-1] if cell[0] > 0), key=lambda c: (rows[-1][c], c)), set[int]()
        for j in range(len(profits), 0, -1):
            if rows[j].get(cell) != rows[j - 1].get(cell):
                cell, chosen = wrong(*cell, profits[j - 1], weights[j - 1]), chosen | {j}
        return chosen == {*numbers_in(answer)}

    return agrees


def _packs_twice(seen: Evidence) -> bool:
    repeats = [trial for trial in seen.trials if len({*numbers_in(trial.answer)}) < len(numbers_in(trial.answer))]
    return bool(repeats) and not any(map(overweight, seen.trials))


def _packs_twice_unseen(seen: Evidence) -> bool:
    """Where all profits are primes, its last item is that of the best choice in which items may repeat."""

    def last_item(profits: list[int], weights: list[int], capacity: int) -> int:
        best = [(1, 0)] * (capacity + 1)
        for j, (p, w) in enumerate(zip(profits, weights, strict=True), 1):
            for d in range(w, capacity + 1):
                best[d] = max(best[d], (best[d - w][0] * p, j))
        return best[capacity][1]

    positive = [t for t in seen.trials if {*t.arguments["profits"]} <= {*PRIMES} and has_no_ties(**t.arguments)]
    alike = all(max(numbers_in(t.answer), default=0) == last_item(**t.arguments) for t in positive)
    return alike and sum(bool(t.reason) for t in positive) > 5


def _reads_one_column(last: Callable[[list[int], int], int]) -> Callable[..., bool]:
    def agrees(answer: Any, **lists: Any) -> bool:
        instance = Instance(**lists)
        positive = [S for S in all_subsets(instance) if S.product > 0 and S.weight <= instance.capacity]
        column = last([S.weight for S in positive], instance.capacity)
        best = max((S.product for S in positive if S.weight == column and S.items), default=0)
        return max(0, value_of(instance, numbers_in(answer))) == best or not best

    return agrees


def _works_like_a_table(reader: Reader) -> Trial | None:
    """Many subsets share few weights. The first, small enough to list, stops brute force before it fills the memory."""
    for n, limit in ((18, 150_000), (44, None)):
        weights = [2 + 2 * (k % 2) for k in range(n)]
        profits = [(-1 if k % 3 == 0 else 1) * (1000 ** (w // 2) + PRIMES[k]) for k, w in enumerate(weights)]
        trial = ask(reader, Instance(profits, weights, sum(weights) // 4 * 2 + 1), limit)
        if solver := called(trial) or called(trial, ["fptas"]):
            return replace(trial, reason=f"It calls pkp.{solver}.")
        if trial.reason:
            return trial
    return None


_BEST_SET = [
    Mistake(
        "one set per weight",
        "It behaves like a table with one set per weight. Each sign needs its own set: a very negative product is one "
        "item away from a very good one.",
        TABLE,
        *({"keeping": (lambda value: 0, merit)} for merit in (int, abs)),
        {"keeping": (lambda value: 0, abs), "at_most": True},
    ),
    Mistake(
        "keeps the negative product nearest 0",
        "Of two negative products it keeps the larger value, the one nearer 0. The minus table needs the larger size.",
        TABLE,
        *({"keeping": (lambda value: value < 0, int), "at_most": at_most} for at_most in (False, True)),
    ),
    Mistake(
        "a cell keeps the wrong set",
        "When two sets reach one cell, it keeps the first, the last or the smaller. The larger size must stay.",
        TABLE,
        *({"keeping": (lambda value: value < 0, merit)} for merit in (None, lambda _: 0, lambda value: -abs(value))),
    ),
    Mistake(
        "calls a solver",
        "It hands the work to the package. The task is to write the table yourself.",
        TABLE,
        lambda seen: bool(called(seen.shown)) and seen.shown.reason.startswith("It calls"),
        lambda seen: bool(called(seen.shown, ["fptas"])),
        TooSlow(lambda seen: called(seen.shown) or called(seen.shown, ["fptas"])),
    ),
    Mistake(
        "not a table over weights",
        "Its values are right, but its work follows the number of subsets or the size of the products. A table over "
        "weights has only two cells for each item and weight, and would be done long before.",
        WORK,
        TooSlow(lambda seen: len(seen.shown.arguments["profits"]) > 9 or max(t.steps for t in seen.trials[1:]) > 10**5),
    ),
    Mistake(
        "packs an item twice",
        "An item was packed twice. Is a row read while the item is being added to it, or does the traceback stay in "
        "its row? Both cells that the recurrence reads lie in the row above.",
        TABLE,
        _packs_twice,
        _packs_twice_unseen,
        raised(RuntimeError, "dictionary .*changed"),
    ),
    Mistake(
        "no negative pair is ever packed",
        "It is right on the positive items, but never returns a negative one. Each sign needs its own set, and a "
        "second negative item leads back to the plus table. Are negative items skipped, are negative products thrown "
        "away, or does a set never leave the minus table?",
        TABLE,
        never_negative(Fraction(1)),
    ),
    *misreadings(Fraction(1)),
    Mistake(
        "the wrong items change tables",
        "It is right for the problem with every sign reversed. Only a negative item changes tables.",
        TABLE,
        best_among(Fraction(1), score=lambda S: S.value * (-1) ** len(S.items)),
    ),
    Mistake(
        "multiplies the weights",
        "It finds the best product of the weights. A weight says how far a set moves, and the profit multiplies.",
        TABLE,
        best_among(Fraction(1), score=lambda S: prod(S.weights) * (S.value > 0)),
    ),
    Mistake(
        "reads only the last column",
        "Its set is the best of column C, or of the last one reached. The best set can have any weight up to C.",
        TABLE,
        always(_reads_one_column(lambda reached, C: C)),
        always(_reads_one_column(lambda reached, C: max(reached))),
    ),
    Mistake(
        "the traceback goes astray",
        "The table seems right, but not the way back. A packed item leads wⱼ columns to the left, and a negative one "
        "into the other table as well.",
        TABLE,
        *(
            always(_walks_back(wrong, at_most))
            for at_most in (False, True)
            for wrong in (
                lambda sign, d, p, w: (sign, d - w),
                lambda sign, d, p, w: (-sign, d - w),
                lambda sign, d, p, w: (sign if p > 0 else -sign, d),
            )
        ),
    ),
    Mistake(
        "only runs of items",
        "It returns only items that stand side by side. Each row must also keep the sets that leave its item out.",
        TABLE,
        best_among(Fraction(1), lambda S, C, n: sum(S.weights) <= C and S.items[-1] - S.items[0] < len(S.items)),
        best_among(Fraction(1), lambda S, C, n: sum(S.weights) <= C and S.items == tuple(range(S.items[0], n + 1))),
    ),
    Mistake(
        "greedy",
        "It packs greedily, in one order. No order finds the optimum on every instance; the table keeps every weight.",
        TABLE,
        is_greedy,
    ),
    Mistake(
        "inexact numbers",
        "It fails only on very large products. Floats, logarithms and 64-bit integers confuse them; Python's own "
        "integers do not.",
        FLOATS,
        lambda seen: (
            len(seen.shown.arguments["profits"]) < 9
            and all(abs(prod(trial.arguments["profits"])) > 2**53 and not trial.gave_up for trial in seen.failures)
        ),
    ),
    Mistake(
        "a set that is too heavy",
        "Some of its sets weigh more than C. Does it read a column below 0, which Python counts from the end? Does "
        "the traceback follow the table, and does each row keep the sets that leave its item out?",
        TABLE,
        lambda seen: (
            overweight(seen.shown) and max(seen.shown.arguments["weights"]) <= seen.shown.arguments["capacity"]
        ),
    ),
    Mistake(
        "an item that does not fit",
        "It fails only where some item is heavier than C. Such an item must simply be passed over.",
        TABLE,
        only_when(lambda weights, capacity, **_: max(weights) > capacity),
    ),
]

_CLOSE = [Instance([10**20, 10**20, 10**40 + off], [1, 1, 2], 2) for off in (1, -1)]
_CLOSE += [Instance([10**40 + off, 10**40 - off], [1, 1], 1) for off in (1, -1)]

CHECKERS: dict[str, Checker] = {
    "crowded_table": construction(crowded_table),
    "best_set": within(
        Fraction(1),
        traps=[*map(crumb, range(2, 8)), *_CLOSE],
        mistakes=_BEST_SET,
        model=_table,
        method=_works_like_a_table,
    ),
}
QUESTIONS = {"weights_cell": _WEIGHTS_TABLE.question()}
