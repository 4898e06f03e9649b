"""The first figure: blocks go into the bar, the tower grows, and the sign flips."""

from collections.abc import Sequence

from pkp_course.chapters.problem.shelf import shelf_places
from pkp_course.chapters.shared.measures import optimum
from pkp_course.drawing import (
    WIDTH,
    Box,
    Drawing,
    Gauge,
    arrow,
    bar,
    bits,
    block,
    brief,
    doubling_scale,
    sign_of,
    text_width,
    tower,
)
from pkp_course.drawing.labels import factor
from pkp_course.drawing.view import View
from pkp_course.drawing.words import verdict
from pkp_teach.model.digits import as_set, pretty
from pkp_teach.model.instance import Instance, item_table
from pkp_teach.model.markup import Html, note
from pkp_teach.model.solution import Solution, solution_of

_SIDE, _GROUND, _REACH = 600, 190, 178


def packing(instance: Instance, chosen: Sequence[int]) -> View:
    """Item j is moved by the switch named str(j)."""
    d, items = Drawing(2 * _GROUND), range(1, instance.n + 1)
    packed, gauge = solution_of(instance, chosen), Gauge(instance, _SIDE - 24)
    shelf, inside = gauge.row(items, 4, 40), gauge.pack(chosen, 6, 180)
    width = d.text(0, 14, "The items", "bold")
    with d.group("live"):
        d.text(width + 12, 14, "Drag one into the knapsack or out, or click it.", "quiet", 13)
    shelf_places(d, instance, shelf)
    d.text(0, 112, gauge.caveat, "quiet", 12)
    width = d.text(0, 154, "The knapsack", "bold")
    over = packed.weight > instance.capacity
    d.text(width + 12, 154, f"packed weight {brief(packed.weight)}" + ": too heavy" * over, "bad bold" if over else "")
    bar(d, inside)
    _product(d, instance, packed)
    for j in items:
        is_in = j in chosen
        label = f"{'Take out' if is_in else 'Pack'} item {j}, {factor(instance.profits[j - 1])}"
        with d.button(
            str(j), int(not is_in), label, Box(1, 2, _SIDE - 14, 120) if is_in else Box(1, 136, _SIDE - 14, 124)
        ):
            block(d, inside.blocks[j] if is_in else shelf[j], instance, j, key=f"item{j}")

    marks = ("packed", ["✓" * (j in chosen) for j in items])
    alt = (
        f"Items as blocks, with {as_set(chosen)} in the knapsack: weight {pretty(packed.weight)} of "
        f"{pretty(instance.capacity)}. Their profits stack up to a tower, the product {pretty(packed.value)}."
    )
    numbers = item_table(instance, items, f"C = {pretty(instance.capacity)}, product {pretty(packed.value)}", marks)
    return View(_outcome(instance, packed), d.picture(alt), numbers)


def _product(d: Drawing, instance: Instance, packed: Solution) -> None:
    profits = {j: instance.profits[j - 1] for j in packed.items}
    factors = " × ".join(f"({brief(p)})" if p < 0 else brief(p) for p in profits.values())
    d.text(0, 286, "The product", "bold")
    sum_up = f"{factors} = " * (len(profits) > 1 and text_width(factors, 20) < _SIDE - 170)
    width = d.text(0, 316, sum_up if profits else "An empty knapsack is worth ", "", 20)
    d.text(width + 2, 316, brief(packed.value), f"{sign_of(packed.value)} bold", 20)

    d.text(_SIDE - 50, 360, "as a tower: one storey per item, and multiplying is stacking", "quiet", 13, "end")
    arrow(d, (_SIDE - 42, 360), (_SIDE - 8, 360), "quiet")

    height = max(1.0, bits(*instance.profits))
    for sign, y, name in ((1, 0, "+"), (-1, _GROUND + 1, "−")):
        colour = sign_of(sign)
        d.rect(Box(_SIDE, y, WIDTH - _SIDE, _GROUND - 1), f"{colour} wash", 6)
        d.text(WIDTH - 48, y + 60, name, f"{colour} bold", 28, "middle")
        d.paragraph(
            WIDTH - 48, y + 86, f"an {'even' if sign > 0 else 'odd'} number of negatives", 84, colour, 13, "middle"
        )
    for sign in (1, -1):
        doubling_scale(d, _SIDE + 54, _GROUND, height, sign * _REACH / height)
    if packed.value:
        tower(d, _SIDE + 68, _GROUND, 88, profits, (1 if packed.value > 0 else -1) * _REACH / height, "storey")
    d.line(_SIDE + 54, _GROUND, WIDTH, _GROUND, "line")


def _outcome(instance: Instance, packed: Solution) -> Html:
    best, C = optimum(instance), instance.capacity
    if packed.weight > C:
        return verdict(False, f"Too heavy by {pretty(packed.weight - C)}.")
    if packed.value == best:
        return verdict(True, f"Optimal: no set that fits beats {pretty(best)}.")
    if packed.value < 0:
        return note("It fits, but the product is negative: worse than packing nothing.")
    return note("It fits. A better set exists.")
