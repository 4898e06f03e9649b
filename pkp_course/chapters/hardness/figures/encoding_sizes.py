"""The length of what the reduction builds, in binary and in unary."""

from pkp_course.drawing import Drawing
from pkp_course.drawing.growth import Curve, growth
from pkp_course.drawing.view import View
from pkp_teach.model.markup import Cell, note, table
from pkp_teach.solvers import reduce_product_partition

_COUNTS = range(2, 21, 2)  # They are even, so that the product of n equal numbers is a square.
_TOP_POWER = 18  # The scale runs up to 10¹⁸, which is above the longest knapsack in unary.


def binary_and_unary(number: int, shown: bool) -> View:
    """Reductions of n copies of one number. Until it is `shown`, the knapsack's length is left to guess."""
    in_unary = []
    in_binary = []
    words = f"In unary, the puzzle takes {number} symbols for each number. Where do you expect the knapsack's curves?"
    if shown:
        words = (
            "The knapsack has few symbols in binary and very many in unary. So the reduction shows only weak hardness."
        )
        for n in _COUNTS:
            integers = _integers_of_knapsack([number] * n)
            in_unary.append(sum(integers))
            in_binary.append(sum(integer.bit_length() for integer in integers))
    curves = (
        Curve("the knapsack in unary", in_unary, "bad"),
        Curve("the knapsack in binary", in_binary, "good"),
        Curve("the puzzle in unary", [n * number for n in _COUNTS], "quiet", "dashed"),
    )

    drawing = Drawing(300)
    ticks: dict[float, str] = {n: str(n) for n in _COUNTS}
    growth(drawing, ticks, f"n, for the puzzle of n copies of {number}", "symbols to write", _TOP_POWER, curves)

    rows: list[list[Cell]] = [[curve.name, *curve.counts] for curve in curves if curve.counts]
    alt = f"Length against n, on a scale of powers of ten. {words}"
    return View(note(words), drawing.picture(alt), table(("n", *_COUNTS), rows))


def _integers_of_knapsack(a: list[int]) -> list[int]:
    """All that must be written down: the profits, the weights and the capacity."""
    instance = reduce_product_partition(a).instance
    assert instance is not None
    return [*instance.profits, *instance.weights, instance.capacity]
