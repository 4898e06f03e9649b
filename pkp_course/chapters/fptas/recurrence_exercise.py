"""Exercise 4.4, one row of both tables, and the ways to get it wrong."""

from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from math import inf
from typing import Any

from pkp_course.drawing import Picture
from pkp_course.tutor.checker import Arguments, FunctionExercise, Mistake, always, pair
from pkp_course.tutor.checker.lessons import TABLES
from pkp_course.tutor.checker.pictures import cells_compared
from pkp_course.tutor.checker.slips import raised
from pkp_course.tutor.trials.counting import Fault
from pkp_course.tutor.trials.search import wrong_type
from pkp_teach.algorithms.fptas import scale
from pkp_teach.algorithms.table import MINUS, PLUS
from pkp_teach.model.checks import quoted
from pkp_teach.model.digits import pretty
from pkp_teach.model.instance import Instance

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

NEXT_ROWS = FunctionExercise(
    _recurrence_calls, _next_rows, _judge_rows, mistakes=_NEXT_ROWS, gist=_finite, figure=_draw_rows
)
