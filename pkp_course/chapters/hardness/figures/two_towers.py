"""Product Partition by hand: two towers to make equal, and beside them their products or the knapsack."""

from collections.abc import Collection, Sequence
from math import prod

from pkp_course.chapters.hardness.shared.reductions import why_no_knapsack
from pkp_course.chapters.hardness.shared.towers_and_knapsack import (
    HEIGHT,
    RIGHT_HALF_X,
    about_the_ones,
    draw_item_row,
    draw_knapsack,
    draw_towers,
    gauge_for,
    multiplication,
    numbers_table,
    profits_of,
    target_label,
)
from pkp_course.drawing import WIDTH, Drawing, brief, text_width
from pkp_course.drawing.view import View
from pkp_course.drawing.words import verdict
from pkp_teach.model.digits import pretty
from pkp_teach.model.instance import Instance, weight_of
from pkp_teach.model.markup import note
from pkp_teach.results import Reduction

_PRODUCTS_X = RIGHT_HALF_X + 20
_PRODUCT_SIZE = 24
_ROOM_FOR_FACTORS = 280


def movable_towers(reduction: Reduction, right: Collection[int], knapsack: bool) -> View:
    """The `right` items in one tower, and the rest in the other. Item j is moved by the switch named str(j)."""
    profits = profits_of(reduction)
    left = [j for j in profits if j not in right]
    left_numbers = [profits[j] for j in left]
    right_numbers = [profits[j] for j in profits if j in right]
    is_partition = prod(left_numbers) == prod(right_numbers)
    words = _compare_towers(reduction, left_numbers, right_numbers)

    drawing = Drawing(HEIGHT)
    _draw_task(drawing, knapsack)
    target = target_label(reduction) if knapsack else ""
    draw_towers(drawing, profits, left, target, movable=True)
    if not knapsack:
        _draw_product(drawing, 90, "The product on the left", left_numbers, is_partition)
        _draw_product(drawing, 210, "The product on the right", right_numbers, is_partition)
    elif reduction.instance is None:
        drawing.paragraph(RIGHT_HALF_X, 150, why_no_knapsack(reduction), WIDTH - RIGHT_HALF_X, "quiet")
    else:
        _draw_left_tower_packed(drawing, reduction.instance, left, right)
        words += " " + _whether_it_fits(reduction.instance, left, is_partition)

    outcome = verdict(True, words) if is_partition else note(words)
    alt = (
        f"Two towers of logarithms, with {multiplication(left_numbers)} on the left and the rest on the right. {words}"
    )
    return View(outcome, drawing.picture(alt), numbers_table(reduction, left, knapsack))


def _draw_task(drawing: Drawing, knapsack: bool) -> None:
    width = drawing.text(0, 10, "Make the towers equal.", "bold", 13)
    hint_x = RIGHT_HALF_X if knapsack else width + 6  # With a knapsack, the target's label may stand between.
    with drawing.group("live"):
        drawing.text(hint_x, 10, "Drag a number across, or click it.", "quiet", 13)


def _draw_product(drawing: Drawing, y: float, heading: str, numbers: Sequence[int], is_partition: bool) -> None:
    drawing.text(_PRODUCTS_X, y, heading, "quiet")
    result = brief(prod(numbers))
    factors = " × ".join(map(brief, numbers))
    factors += " " if result.startswith("≈") else " = "
    width = 0.0
    if len(numbers) > 1 and text_width(factors, _PRODUCT_SIZE) < _ROOM_FOR_FACTORS:
        width = drawing.text(_PRODUCTS_X, y + 30, factors, "", _PRODUCT_SIZE)
    style = "good bold" if is_partition else "bold"
    drawing.text(_PRODUCTS_X + width + 2, y + 30, result, style, _PRODUCT_SIZE)


def _draw_left_tower_packed(drawing: Drawing, instance: Instance, left: Sequence[int], right: Collection[int]) -> None:
    gauge = gauge_for(instance)
    drawing.text(RIGHT_HALF_X, 50, "with their weights. Those of the right tower stay here.", lead="The items")
    draw_item_row(drawing, gauge, 68, weighed=instance.n, shown=right)
    drawing.text(WIDTH, 146, gauge.caveat, "quiet", 12, "end")
    draw_knapsack(drawing, gauge, 180, left)
    drawing.text(RIGHT_HALF_X, 286, "It contains the items of the left tower.", "quiet")


def _compare_towers(reduction: Reduction, left_numbers: Sequence[int], right_numbers: Sequence[int]) -> str:
    left_product = prod(left_numbers)
    right_product = prod(right_numbers)
    if left_product == right_product:
        equation = f"{multiplication(left_numbers)} = {multiplication(right_numbers)}"
        return f"A partition: {equation}.{about_the_ones(reduction)}"
    comparison = "taller" if left_product > right_product else "shorter"
    return f"The left tower is {comparison}. The products are {pretty(left_product)} and {pretty(right_product)}."


def _whether_it_fits(instance: Instance, left: Sequence[int], is_partition: bool) -> str:
    if is_partition:
        return "The left group fits."
    if weight_of(instance, left) <= instance.capacity:
        return "Its items fit."
    return "Its items do not fit."
