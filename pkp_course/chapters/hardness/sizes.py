"""The size of what the reduction builds, in binary and in unary."""

from pkp_course.drawing import Drawing
from pkp_course.drawing.growth import Curve, growth
from pkp_course.drawing.view import View
from pkp_teach.model.markup import note, table
from pkp_teach.solvers import reduce_product_partition

_COUNTS = range(2, 21, 2)


def _written(n: int, number: int) -> tuple[int, ...]:
    instance = reduce_product_partition([number] * n).instance
    assert instance is not None
    return (*instance.profits, *instance.weights, instance.capacity)


def encoding_sizes(number: int, shown: bool) -> View:
    """Reductions of n copies of one number. Until it is `shown`, the knapsack's size is left to guess."""
    knapsacks = [_written(n, number) for n in _COUNTS] if shown else []
    curves = (
        Curve("the knapsack in unary", [sum(numbers) for numbers in knapsacks], "bad"),
        Curve("the knapsack in binary", [sum(x.bit_length() for x in numbers) for numbers in knapsacks], "good"),
        Curve("the puzzle in unary", [n * number for n in _COUNTS], "quiet", "dashed"),
    )
    d = Drawing(300)
    growth(
        d, {n: str(n) for n in _COUNTS}, f"n, for the puzzle of n copies of {number}", "symbols to write", 18, curves
    )
    if shown:
        words = "The knapsack stays short in binary and explodes in unary, so the reduction shows only weak hardness."
    else:
        words = (
            f"In unary, the puzzle takes {number} symbols for each number. Where will the knapsack's two curves run?"
        )
    numbers = table(("n", *_COUNTS), [(curve.name, *curve.counts) for curve in curves if curve.counts])
    return View(note(words), d.picture(f"Length against n, on a scale of powers of ten. {words}"), numbers)
