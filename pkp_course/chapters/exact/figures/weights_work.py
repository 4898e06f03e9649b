"""How large the table over weights gets as C gains digits."""

from functools import cache

from pkp_course.chapters.shared.measures import reachable_cells
from pkp_course.drawing import Drawing
from pkp_course.drawing.growth import Curve, growth
from pkp_course.drawing.view import View
from pkp_teach.model.markup import Cell, note, table
from pkp_teach.model.random_instances import Dice

_CAPACITIES = {digits: 10**digits - 1 for digits in range(1, 8)}  # 9, 99, 999, …
_TOP_POWER = 13  # The scale runs up to 10¹³, which is above the 2⁴⁰ subsets of the largest n.


def work_against_digits(n: int, shown: bool) -> View:
    """The work on n items. Until it is `shown`, the table's work is left to guess."""
    all_cells = []
    cells_reached = []
    words = "The work of brute force does not depend on C. Where do you expect the two curves of the table?"
    if shown:
        all_cells = [2 * n * (C + 1) for C in _CAPACITIES.values()]
        cells_reached = [_cells_reached(n, digits) for digits in _CAPACITIES]
        words = (
            f"As C grows from 1 digit to {max(_CAPACITIES)} digits, "
            f"the number of cells reached grows from {cells_reached[0]:,} to {cells_reached[-1]:,}."
        )
    curves = (
        Curve("cells of the full tables", all_cells, "quiet", "dashed"),
        Curve("cells that some set reaches", cells_reached, "good"),
        Curve("brute force, 2ⁿ subsets", [2**n] * len(_CAPACITIES), "bad", "dashed"),
    )

    drawing = Drawing(300)
    ticks: dict[float, str] = {digits: str(C) for digits, C in _CAPACITIES.items()}
    growth(drawing, ticks, "the capacity C, with one more digit each time", f"work on {n} items", _TOP_POWER, curves)

    rows: list[list[Cell]] = [[curve.name, *curve.counts] for curve in curves if curve.counts]
    alt = f"Work against the digits of C, on a scale of powers of ten. {words}"
    return View(note(words), drawing.picture(alt), table(("C", *_CAPACITIES.values()), rows))


@cache
def _cells_reached(n: int, digits: int) -> int:
    """In the table over weights for n random items, of which every third is negative."""
    C = _CAPACITIES[digits]
    heaviest = max(1, min(C, 4 * C // n))  # So about half of the items fit together.
    dice = Dice(digits)
    weights = [dice.roll(1, heaviest) for _ in range(n)]
    signs = [-1 if j % 3 == 0 else 1 for j in range(1, n + 1)]
    return reachable_cells(signs, weights, C)
