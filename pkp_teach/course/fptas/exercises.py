"""The exercises of chapter 04, and the ways to get them wrong."""

from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from math import ceil, floor, inf, isqrt, log, log2, log10
from numbers import Number
from typing import Any

from ...algorithms.fptas import scale, scaling_factor
from ...algorithms.table import MINUS, PLUS
from ...model.checks import quoted
from ...model.digits import as_set, pretty
from ...model.instance import Instance
from ...solvers import fptas, solve
from ...trials.search import wrong_type
from ...trials.steps import Fault
from ..kit.cell_question import Table
from ..kit.checker import (
    Arguments,
    Checker,
    FunctionExercise,
    Mistake,
    always,
    construction,
    integers,
    mended_by,
    only_when,
    pair,
)
from ..kit.checker.bytecode import uses_operator
from ..kit.checker.lessons import ROUNDING, TABLES
from ..kit.checker.pictures import cells_compared, lengths_compared, sets_compared
from ..kit.checker.slips import raised
from ..kit.drawing import Picture, brief
from ..kit.question import untouched
from ..kit.verdict import Verdict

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


# 4.3

_EPSILONS = [Fraction(1, 2), Fraction(3, 10), Fraction(1, 20)]


# Just beside a mark: a power of 2, and one that is none. No fixed number of digits, as in Decimal, is enough.
_BESIDE_MARKS = [2**60 - 1, 2**900 - 1, isqrt(2**141), isqrt(2**141) + 1]


def _scaling_calls(instance: Instance) -> list[Arguments]:
    # Few items keep the powers short in an exact solution. The traps, with C = 1, meet every ε.
    few = _EPSILONS if instance.capacity == 1 else [_EPSILONS[instance.capacity % 3]]
    return [{"profits": list(instance.profits[:4]), "eps": eps} for eps in few]


def _scaled(profits: list[int], eps: Fraction) -> list[int]:
    return list(scale(profits, scaling_factor(len(profits), eps)))


def _judge_scaled(answer: object, profits: list[int], eps: Fraction) -> str:
    given, right = integers(answer, len(profits), "scaled profit"), _scaled(profits, eps)
    for j, (x, y) in enumerate(zip(given, right, strict=True), 1):
        if x != y:
            return f"With K = {scaling_factor(len(profits), eps)}, item {j} gets {y}, not {quoted(x)}."
    return ""


def _draw_scaled(answer: object, right: list[int], profits: list[int], eps: Fraction) -> Picture:
    labels = [f"item {j}, profit {brief(p)}" for j, p in enumerate(profits, 1)]
    return lengths_compared(labels, integers(answer, len(profits), "scaled profit"), right)


def _scale(
    profits: list[int],
    eps: Fraction,
    K: Callable[[Fraction, int, int], Any] = lambda eps, n, pmax: eps / n**2,
    size: Callable[[int], float] = log2,
    rounded: Callable[[Any], float] = floor,
    signed: Callable[[int, Callable[[int], float]], float] = lambda p, scaled: scaled(abs(p)),
) -> list[float]:
    def scaled(x: int) -> float:
        # The float of a logarithm just beside a mark is that mark.
        below = Fraction(1 if x != _BESIDE_MARKS[-1] else -1, 10**18) if x in _BESIDE_MARKS else 0
        return rounded((Fraction(size(x)) - below) / Fraction(K(eps, len(profits), max(map(abs, profits)))))

    return [signed(p, scaled) for p in profits]


def _irrational(profits: list[int], **_: object) -> bool:
    return not any(p & (p - 1) == 0 or p in (10, 100, 1000) or p > 10**6 for p in map(abs, profits))


def _another_k(answer: Any, profits: list[int], eps: Fraction) -> bool:
    marks = [(x, log2(abs(p))) for x, p in zip(answer, profits, strict=True)]
    return all(x == int(x) >= 0 for x, _ in marks) and max(x / y for x, y in marks) <= min(
        (x + 1) / y for x, y in marks
    )


def _off_beside_whole_numbers(answer: Any, profits: list[int], eps: Fraction) -> bool:
    marks = [log2(abs(p)) * len(profits) ** 2 / eps for p in profits]
    return all(
        x == y or (abs(x - y) == 1 and mark > 0 and abs(mark - round(mark)) < 1e-6)
        for x, y, mark in zip(answer, _scaled(profits, eps), marks, strict=True)
    )


def _right_but_for_rounding(answer: Any, profits: list[int], eps: Fraction) -> bool:
    return [floor(x) for x in answer] == _scaled(profits, eps)


_SCALED = [
    Mistake(
        "the wrong base",
        "It takes logarithms to another base, as math.log does. Logarithms here are to base 2.",
        ROUNDING,
        {"size": log},
        {"size": log10},
    ),
    Mistake(
        "no logarithm",
        "It scales the profits themselves, as for the ordinary knapsack. Here their logarithms are scaled.",
        ROUNDING,
        {"size": lambda x: x},
    ),
    Mistake(
        "not rounded down",
        "It rounds up or to the nearest. A scaled profit is the number of whole marks, so it rounds down.",
        ROUNDING,
        {"rounded": ceil},
        {"rounded": round},
        {"rounded": lambda x: floor(x + Fraction(1, 2))},
    ),
    Mistake(
        "off by one",
        "Its logarithm or its result is off by one. x.bit_length() is one more than log x rounded down.",
        ROUNDING,
        {"rounded": lambda x: floor(x) + 1},
        {"rounded": lambda x: floor(x) - 1},
        {"rounded": lambda x: ceil(x) - 1},
        {"size": lambda x: log2(x + 1)},
        *(
            always(
                lambda answer, profits, eps, off=off: (
                    list(answer)
                    == [
                        ((abs(p) ** K.denominator).bit_length() + off) // K.numerator
                        for K in [eps / len(profits) ** 2]
                        for p in profits
                    ]
                )
            )
            for off in (0, -2)
        ),
        always(
            lambda answer, profits, eps: (
                list(answer)
                == [
                    (abs(p) ** K.denominator).bit_length() // K.numerator - 1
                    for K in [eps / len(profits) ** 2]
                    for p in profits
                ]
            )
        ),
    ),
    Mistake(
        "rounds the logarithm first",
        "It rounds the logarithm to a whole number before it divides by K. That loses the fine marks of the ruler.",
        ROUNDING,
        *({"size": size} for size in (lambda x: x.bit_length() - 1, int.bit_length, lambda x: ceil(log2(x)))),
        {"size": lambda x: round(log2(x))},
    ),
    Mistake(
        "not rounded",
        "It does not round. Scaled profits number the columns, so they are integers.",
        ROUNDING,
        {"rounded": float},
        lambda seen: any(x % 1 for x in seen.shown.answer) and always(_right_but_for_rounding)(seen),
    ),
    Mistake(
        "multiplies by K",
        "It multiplies by K where it should divide, or has K upside down. The marks of the ruler are K apart.",
        ROUNDING,
        {"K": lambda eps, n, pmax: n**2 / eps},
    ),
    Mistake(
        "K is ε/n",
        "It uses K = ε/n. That is enough for the guarantee, but the task asks for the paper's K, with n squared.",
        ROUNDING,
        {"K": lambda eps, n, pmax: eps / n},
    ),
    Mistake(
        "K grows with the largest profit",
        "Its K depends on the largest profit, as for the ordinary knapsack. Here K depends only on ε and n.",
        ROUNDING,
        *(
            {"K": lambda eps, n, pmax, size=size, power=power: eps * Fraction(size(pmax)) / n**power}
            for size in (int, log2)
            for power in (1, 2)
        ),
    ),
    Mistake(
        "K is rounded",
        "It drops the numerator of K, or rounds K or 1/K. K is a fraction, and ε need not be 1 over a whole number.",
        ROUNDING,
        {"K": lambda eps, n, pmax: Fraction(1, (eps / n**2).denominator)},
        {"K": lambda eps, n, pmax: Fraction(1, eps.denominator * n**2)},
        {"K": lambda eps, n, pmax: eps // n**2},
        *({"K": lambda eps, n, pmax, cut=cut: Fraction(1, cut(n**2 / eps))} for cut in (floor, ceil, round)),
        {"K": lambda eps, n, pmax: Fraction(1, floor(1 / eps) * n**2)},
    ),
    Mistake(
        "forgets abs",
        "It takes the logarithm of a negative profit. The scaled profit goes by the size of a profit.",
        ROUNDING,
        {"signed": lambda p, scaled: scaled(p)},
    ),
    Mistake(
        "the sign is scaled too",
        "A negative item gets a negative scaled profit, or 0. Only the size is scaled; the two tables keep the sign.",
        ROUNDING,
        {"signed": lambda p, scaled: scaled(abs(p)) * (1 if p > 0 else -1)},
        {"signed": lambda p, scaled: scaled(max(p, 1))},
    ),
    Mistake(
        "^ for a power",
        "In Python a power is written **, and ^ means something else.",
        None,
        lambda seen: uses_operator(seen.reader.function, "^"),
    ),
    Mistake(
        "not one number per item",
        "The answer is a plain list, with one scaled profit for each item and nothing else.",
        None,
        always(
            lambda answer, **_: (
                isinstance(answer, Number | Mapping | set) or not all(isinstance(x, Number) for x in answer)
            )
        ),
        always(lambda answer, profits, eps: len(answer) == len(profits) + 1 or len(answer) == len(profits) - 1),
    ),
    Mistake(
        "floats beside a whole number",
        "It is off by one only where log |p| / K is a whole number or very near one. Floats and decimals land on "
        "either side, and a comparison must let equality through.",
        ROUNDING,
        lambda seen: (
            len(seen.failures) < len(seen.trials)
            and not _irrational(**seen.shown.arguments)
            and always(_off_beside_whole_numbers)(seen)
        ),
    ),
    Mistake(
        "the sign plays a part",
        "It is right on positive profits only. A negative item is scaled like any other, by the size of its profit.",
        ROUNDING,
        mended_by(lambda profits, **_: {"profits": [abs(p) for p in profits]}),
    ),
    Mistake(
        "the order is changed",
        "The values are right, but sorted, or with repeats left out. Entry j belongs to item j.",
        ROUNDING,
        always(lambda answer, profits, eps: {*answer} == {*_scaled(profits, eps)}),
    ),
    Mistake(
        "a profit of size 1",
        "It fails only where a profit is 1 or −1. The logarithm of 1 is 0, and such an item keeps its place.",
        ROUNDING,
        only_when(lambda profits, **_: 1 in map(abs, profits)),
        lambda seen: (
            all(
                1 in map(abs, trial.arguments["profits"]) or not _irrational(**trial.arguments)
                for trial in seen.failures
            )
            and abs(seen.shown.arguments["profits"][0]) == 1
        ),
    ),
    Mistake(
        "multiplies back by K",
        "It multiplies by K again after rounding. A scaled profit is the number of marks, not the length they measure.",
        ROUNDING,
        always(
            lambda answer, profits, eps: [round(x * len(profits) ** 2 / eps) for x in answer] == _scaled(profits, eps)
        ),
    ),
    Mistake(
        "the wrong K",
        "Its marks are not ε/n² apart. Look at the power of n, the brackets, and what n counts: all the items.",
        ROUNDING,
        *({"K": K} for K in (lambda eps, n, pmax: eps, lambda eps, n, pmax: eps / (2 * n))),
        lambda seen: always(_another_k)(seen) and any(max(trial.answer) > 9 for trial in seen.trials),
    ),
]

# 4.4

Cells = dict[int, int]


def _next_rows(
    plus: Cells,
    minus: Cells,
    p: int,
    w: int,
    scaled: int,
    flips: Callable[[int, int], bool] = lambda p, scaled: p < 0,
    fills: Callable[[int, int, int], bool] = lambda sign, p, scaled: True,
    start: Callable[[Cells, Cells, int], Cells] = lambda same, other, p: same,
    moved: Callable[[int, int, int, int], int] = lambda column, p, w, scaled: column + scaled,
    heavier: Callable[[int, int, int, int], int] = lambda weight, p, w, scaled: weight + w,
    keep: Callable[..., int | None] = lambda old, new, **_: new if old is None else min(old, new),
    result: Callable[[Cells, Cells], tuple[Cells, Cells]] = lambda plus, minus: (plus, minus),
) -> tuple[Cells, Cells]:
    above = {PLUS: plus, MINUS: minus}
    row = {sign: dict(start(above[sign], above[-sign], p)) for sign in above}
    for sign in filter(lambda sign: fills(sign, p, scaled), above):
        source = above[-sign if flips(p, scaled) else sign]
        for column, weight in source.items():
            to = moved(column, p, w, scaled)
            kept = keep(row[sign].get(to), heavier(weight, p, w, scaled), origin=weight, rival=source.get(to))
            if kept is not None:
                row[sign][to] = kept
    return result(row[PLUS], row[MINUS])


def _recurrence_calls(instance: Instance) -> list[Arguments]:
    K = Fraction(1, 1 + (instance.capacity % 4 == 0))
    *earlier, last = zip(instance.profits, instance.weights, scale(instance.profits, K), strict=True)
    rows: tuple[Cells, Cells] = {0: 0}, {}
    for item in earlier:
        rows = _next_rows(*rows, *item)
    plus, minus = (dict(sorted(cells.items())) for cells in rows)
    return [{"plus": plus, "minus": minus, "p": last[0], "w": last[1], "scaled": last[2]}]


def _judge_rows(answer: object, **arguments: Any) -> str:
    given = pair(answer, "a pair of dictionaries (plus, minus)")
    for name, cells, right in zip(("W⁺", "W⁻"), given, _next_rows(**arguments), strict=True):
        if not isinstance(cells, Mapping) or not all(hasattr(x, "__float__") for x in cells.values()):
            raise Fault(wrong_type(cells, f"a dictionary from columns to weights for {name}"))
        for column in [*right, *cells]:
            if cells.get(column, inf) != right.get(column, inf):
                should, found = (
                    pretty(x) if x == inf else quoted(x) for x in (right.get(column, inf), cells.get(column, inf))
                )
                return f"{name}({quoted(column)}) should be {should}, not {found}."
    return ""


def _finite(answer: Iterable[Mapping[int, float]]) -> list[dict[int, float]]:
    return [{column: weight for column, weight in cells.items() if weight != inf} for cells in answer]


def _draw_rows(answer: Any, right: tuple[Cells, Cells], plus: Cells, minus: Cells, **_: int) -> Picture:
    return cells_compared({"row above": (plus, minus), "yours": _finite(answer), "right": right})


def _differences(answer: Any, **arguments: Any) -> list[tuple[int, float, float]]:
    """(column, its cell, the right cell) wherever they differ."""
    tables = zip(_finite(answer), _next_rows(**arguments), strict=True)
    cells = [(c, given.get(c, inf), right.get(c, inf)) for given, right in tables for c in {*given, *right}]
    return [cell for cell in cells if cell[1] != cell[2]]


def _packed_twice(answer: Any, **row: Any) -> bool:
    old = {*row["plus"].items(), *row["minus"].items()}
    return all(
        x < right and any((column - k * row["scaled"], x - k * row["w"]) in old for k in range(2, 200))
        for column, x, right in _differences(answer, **row)
    )


def _reads_zeros(answer: Any, plus: Cells, minus: Cells, p: int, w: int, scaled: int) -> bool:
    return any(answer) and all(
        x == min(same.get(c, 0), (same if p > 0 else other).get(c - scaled, 0) + w)
        for cells, same, other in zip(answer, (plus, minus), (minus, plus), strict=True)
        for c, x in cells.items()
    )


_NEXT_ROWS = [
    Mistake(
        "a negative item stays in its table",
        "A negative item does not change tables. It flips the parity, so packing it starts in the other table. The "
        "sign is that of p: a scaled profit is never negative.",
        TABLES,
        {"flips": lambda p, scaled: False},
    ),
    Mistake(
        "a positive item changes tables",
        "A positive item changes tables. Only a negative one flips the parity.",
        TABLES,
        *({"flips": flips} for flips in (lambda p, scaled: True, lambda p, scaled: p > 0, lambda p, scaled: p <= 1)),
    ),
    Mistake(
        "only one table is filled",
        "The item is packed into only one of the two tables. Sets of both parities can take it, whatever its sign.",
        TABLES,
        *(
            {"fills": lambda sign, p, scaled, missed=missed: (sign, p > 0) not in missed}
            for missed in (
                [(PLUS, False)],
                [(MINUS, False)],
                [(MINUS, True)],
                [(PLUS, True)],
                [(MINUS, True), (MINUS, False)],
                [(PLUS, True), (PLUS, False)],
                [(MINUS, True), (PLUS, False)],
            )
        ),
    ),
    Mistake(
        "the item is never packed",
        "For one sign of p, or for both, it only copies the row above. Every item can be packed.",
        TABLES,
        *({"fills": fills} for fills in (lambda _, p, s: p > 0, lambda _, p, s: p < 0, lambda _, p, s: False)),
    ),
    Mistake(
        "a scaled profit of 0 is skipped",
        "It passes over an item whose scaled profit is 0. Such an item still matters if it changes the sign.",
        TABLES,
        {"fills": lambda sign, p, scaled: scaled > 0},
        {"flips": lambda p, scaled: p < 0 < scaled},
    ),
    Mistake(
        "takes the sign from the scaled profit",
        "It tells the sign by the scaled profit, which is never negative. Only p has the sign.",
        TABLES,
        {"flips": lambda p, scaled: scaled <= 0},
    ),
    Mistake(
        "the item is never left out",
        "The cells of the row above are lost. A set may also leave the item out, and then it keeps its cell.",
        TABLES,
        {"start": lambda same, other, p: {}},
        {"start": lambda same, other, p: same if p > 0 else {}},
        {"start": lambda same, other, p: {0: 0} if same.get(0) == 0 else {}},
    ),
    Mistake(
        "leaving out changes tables",
        "The sets that leave the item out change tables too. Only packing a negative item flips the parity.",
        TABLES,
        {"start": lambda same, other, p: same if p > 0 else other},
        {"start": lambda same, other, p: other},
    ),
    Mistake(
        "overwrites without comparing",
        "Packing the item overwrites the cell, even where the old set is lighter. The lighter of the two must stay.",
        TABLES,
        {"keep": lambda old, new, **_: new},
    ),
    Mistake(
        "never improves a cell",
        "A cell that is already finite is never improved. The lighter of the two sets must stay.",
        TABLES,
        {"keep": lambda old, new, **_: new if old is None else old},
    ),
    Mistake(
        "keeps the heavier set",
        "It keeps the larger entry, as in the table over weights. These cells hold weights, so the least is best.",
        TABLES,
        {"keep": lambda old, new, **_: max(old or 0, new)},
        {"keep": lambda old, new, **_: None if old is None else max(old, new)},
    ),
    Mistake(
        "adds both choices",
        "It adds the two choices up. A set either packs the item or leaves it out, and the lighter one stays.",
        TABLES,
        {"keep": lambda old, new, **_: (old or 0) + new},
    ),
    Mistake(
        "an empty cell counts as 0",
        "A column that no set has reached is passed over, or read as 0. Such a cell is ∞, so any set improves it.",
        TABLES,
        {"keep": lambda old, new, **_: min(old or 0, new)},
        {"keep": lambda old, new, **_: None if old is None else min(old, new)},
        always(_reads_zeros),
    ),
    Mistake(
        "the weight 0 counts as empty",
        "The empty set's weight 0 is taken for a missing cell, as a test like “if weight” does. It is a real entry.",
        TABLES,
        {"keep": lambda old, new, **_: min(old or new, new)},
        {"keep": lambda old, new, origin, **_: min(new if old is None else old, new) if origin else None},
    ),
    Mistake(
        "compares the wrong cells",
        "It decides by the wrong numbers. The packed set, with the item's weight added, competes with the cell above "
        "in the table that it enters.",
        TABLES,
        {"keep": lambda old, new, origin, **_: new if old is None or origin < old else old},
        {"keep": lambda old, new, origin, **_: new if old is None or origin <= old else old},
        {"keep": lambda old, new, rival, **_: new if rival is None or new < rival else old},
        {"keep": lambda old, new, rival, **_: new if rival is None else min(rival, new)},
        {"keep": lambda old, new, origin, **_: new if old is None else min(old, origin) + new - origin},
    ),
    Mistake(
        "columns and weights are swapped",
        "It moves by the weight and adds the scaled profit. Columns are scaled profits, and cells hold weights.",
        TABLES,
        {"moved": lambda column, p, w, scaled: column + w, "heavier": lambda weight, p, w, scaled: weight + scaled},
    ),
    Mistake(
        "moves the wrong way",
        "Packing moves a set to the left. The formula looks left from the new cell, so the set itself moves right, "
        "whatever the sign.",
        TABLES,
        {"moved": lambda column, p, w, scaled: column - scaled},
        {"moved": lambda column, p, w, scaled: column + (scaled if p > 0 else -scaled)},
        always(
            lambda answer, **row: (
                _finite(answer)
                == [
                    {c: x for c, x in cells.items() if c >= 0}
                    for cells in _next_rows(**row, moved=lambda c, p, w, s: c - s)
                ]
            )
        ),
    ),
    Mistake(
        "moves by the wrong amount",
        "Packing moves a set to the wrong column. Scaled profits add up, so it moves by the item's scaled profit.",
        TABLES,
        *(
            {"moved": moved}
            for moved in (
                lambda c, p, w, s: c + p,
                lambda c, p, w, s: c + abs(p),
                lambda c, p, w, s: c + w,
                lambda c, p, w, s: c * s,
                lambda c, p, w, s: c,
                lambda c, p, w, s: s,
                lambda c, p, w, s: c + 1,
                lambda c, p, w, s: c + s + 1,
                lambda c, p, w, s: c + s - 1,
                lambda c, p, w, s: c * p,
                lambda c, p, w, s: c * abs(p),
                lambda c, p, w, s: c + p.bit_length() - 1,
            )
        ),
    ),
    Mistake(
        "the weight is not added",
        "The packed set gets the wrong weight. It is the old set's plus the item's, whatever the sign.",
        TABLES,
        *(
            {"heavier": heavier}
            for heavier in (
                lambda d, p, w, s: d,
                lambda d, p, w, s: w,
                lambda d, p, w, s: d * w,
                lambda d, p, w, s: d + s,
                lambda d, p, w, s: d + p,
                lambda d, p, w, s: d + abs(p),
                lambda d, p, w, s: d - w,
                lambda d, p, w, s: d + 1,
                lambda d, p, w, s: d + (w if p > 0 else -w),
                lambda d, p, w, s: d + w if p > 0 else d,
            )
        ),
    ),
    Mistake(
        "the pair is the wrong way round",
        "The pair is the wrong way round: the plus table comes first, then the minus table.",
        None,
        {"result": lambda plus, minus: (minus, plus)},
    ),
    Mistake(
        "not a pair of dictionaries",
        "The answer is two dictionaries from columns to weights, one for each table.",
        TABLES,
        always(
            lambda answer, **_: (
                not isinstance(answer, tuple | list)
                or len(answer) != 2
                or not all(isinstance(cells, Mapping) for cells in answer)
            )
        ),
    ),
    Mistake(
        "one dictionary for both tables",
        "Both tables come out the same: two names stand for one dictionary, or one is returned twice.",
        TABLES,
        always(lambda answer, **_: answer[0] == answer[1]),
    ),
    Mistake(
        "packs the item twice",
        "The item was packed twice: a row is read while it is being updated, as when new = old makes no copy. The "
        "recurrence reads only the row above.",
        TABLES,
        always(_packed_twice),
        raised(RuntimeError, "dictionary .*changed"),
    ),
    Mistake(
        "loses cells",
        "Its entries are right, but some finite cells are missing. Every column that a set reaches needs its cell. "
        "Does a loop miss some columns, or are cells thrown away?",
        TABLES,
        always(lambda answer, **row: all(x == inf for _, x, _ in _differences(answer, **row))),
    ),
    Mistake(
        "a stand-in for ∞",
        "It stores a number in columns that no set reaches. Those cells are ∞, and stay out of the dictionary.",
        TABLES,
        always(
            lambda answer, **row: all(
                right == inf and (x >= 10**3 or x <= 0) for _, x, right in _differences(answer, **row)
            )
        ),
    ),
    Mistake(
        "reads an empty cell",
        "It reads a column that no set reaches. Such a cell is ∞, and is not in the dictionary.",
        TABLES,
        raised(KeyError),
    ),
]

CHECKERS: dict[str, Checker] = {
    "minus_table_matters": construction(minus_table_matters),
    "scaled": FunctionExercise(
        _scaling_calls,
        _scaled,
        _judge_scaled,
        traps=[
            *(Instance([p], [1], 1) for p in _BESIDE_MARKS),
            *(Instance([2**k] * n, [1] * n, 1) for k in (3, 29) for n in (1, 3)),
        ],
        mistakes=_SCALED,
        model=_scale,
        gist=lambda answer: [round(x, 4) for x in answer],
        plain=_irrational,
        figure=_draw_scaled,
    ),
    "next_rows": FunctionExercise(
        _recurrence_calls, _next_rows, _judge_rows, mistakes=_NEXT_ROWS, gist=_finite, figure=_draw_rows
    ),
}
QUESTIONS = {"fptas_cell": _PROFITS_TABLE.question()}
