"""Equal products are equal towers, and the reduction lays one of them in a knapsack.

A 1 is set aside and has no number, so that the towers and the knapsack count the items in one way.
"""

from collections.abc import Collection, Mapping, Sequence
from contextlib import nullcontext
from math import prod

from pkp_course.drawing import (
    WIDTH,
    Box,
    Drawing,
    Gauge,
    bar,
    bits,
    block,
    brief,
    doubling_scale,
    listing,
    spread,
    text_width,
    tower,
)
from pkp_course.drawing.labels import factor
from pkp_course.drawing.view import View
from pkp_course.drawing.words import sentence, verdict
from pkp_teach.algorithms.reduction import PSEUDOCODE
from pkp_teach.model.digits import as_set, pretty
from pkp_teach.model.instance import Instance, item_table, weight_of
from pkp_teach.model.markup import Cell, Html, note, table
from pkp_teach.model.trace import Step
from pkp_teach.solvers import Reduction

_HEIGHT, _GROUND, _TOP = 340, 296, 28
_SIDE, _STOREY, _PITCH = 430, 84, 160


def _profits(reduction: Reduction) -> dict[int, int]:
    return {j: reduction.a[position - 1] for j, position in enumerate(reduction.positions, 1)}


def _product(numbers: Collection[int]) -> str:
    return " × ".join(map(pretty, numbers)) or "1"


def _towers(
    d: Drawing, x: float, profits: Mapping[int, int], left: Collection[int], target: str, movable: bool = False
) -> None:
    """Items on the `left` and the rest on the right, with `target` at half their joint height."""
    height = max(1.0, bits(*profits.values()))
    per_bit, starts = (_GROUND - _TOP) / height, (x + 60, x + 60 + _PITCH)
    end = starts[1] + _STOREY + 72
    doubling_scale(d, x + 46, _GROUND, height, per_bit)
    d.line(x + 46, _GROUND, end, _GROUND)
    if target:
        level = _GROUND - height / 2 * per_bit
        d.line(x + 46, level, end, level, "good line thick dashed")
    for side, start in enumerate(starts):
        stack = {j: p for j, p in profits.items() if (j in left) != side}
        feet = {j: _GROUND - bits(*(p for i, p in stack.items() if i < j)) * per_bit for j in stack}
        thin = {j: feet[j] - bits(p) * per_bit / 2 for j, p in stack.items() if bits(p) * per_bit < 16}
        tags = dict(zip(thin, spread(list(thin.values()), 19, _TOP, _GROUND), strict=True))
        drop = Box(starts[1 - side] - 12, _TOP - 4, _PITCH - 8, _GROUND - _TOP + 8)
        for j, p in stack.items():
            label = f"Move item {j}, the number {brief(p)}, to the {'left' if side else 'right'}"
            with d.button(str(j), 1 - side, label, drop) if movable else nullcontext():
                tower(d, start, feet[j], _STOREY, {j: p}, per_bit, "storey")
                if j in tags:
                    tag = Box(start + _STOREY + 8, tags[j] - 8.5, 64, 17)
                    d.line(start + _STOREY, thin[j], tag.x, tags[j], "plus line")
                    d.rect(tag, "plus hollow", 8)
                    d.text(*tag.centre, factor(p) if text_width(factor(p), 11) < 62 else f"item {j}", "", 11, "middle")
        if stack or movable:
            name = ("left", "right")[side] if movable or len(stack) < len(profits) else "all the numbers"
            d.text(start + _STOREY / 2, _GROUND + 14, name, "quiet", 13, "middle")
            d.text(start + _STOREY / 2, _GROUND + 33, brief(prod(stack.values())), "bold", 18, "middle")
    if target:
        # A crowd of tags may stand at the line's end, and then its name goes to the top.
        crowded = any(bits(p) * per_bit < 16 for p in profits.values()) or text_width(target, 14, True) > 70
        d.text(end, 10 if crowded else level - 11, "dashed: " * crowded + target, "good bold", anchor="end")


def _shelf(d: Drawing, gauge: Gauge, y: float, weighed: int, shown: Collection[int]) -> None:
    """A place for each item, the weights of the first so many, and blocks for those `shown`."""
    instance = gauge.instance
    places = gauge.row(range(1, instance.n + 1), _SIDE + 2, y)
    roomy = all(text_width(f"w = {brief(instance.weights[j - 1])}", 12) <= box.width + 3 for j, box in places.items())
    for j, box in places.items():
        d.rect(box, "quiet line dotted", 4)
        label = "w = " * roomy + (brief(instance.weights[j - 1]) if j <= weighed else "?")
        if text_width(label, 12) <= box.width + 3:
            d.text(box.centre[0], box.bottom + 12, label, "quiet", 12, "middle")
        if j in shown:
            block(d, box, instance, j, key=f"item{j}")


def _knapsack(d: Drawing, gauge: Gauge, y: float, items: Sequence[int]) -> None:
    packing = gauge.pack(items, _SIDE + 4, y + 22)
    over = packing.load > packing.capacity
    width = d.text(_SIDE, y, "The knapsack", "bold")
    if items:
        holds = f"packed weight {brief(packing.load)}: {'too heavy' if over else 'it fits'}"
        d.text(_SIDE + width + 12, y, holds, "bad bold" if over else "")
    bar(d, packing)
    for j, box in packing.blocks.items():
        block(d, box, gauge.instance, j, key=f"item{j}")


def _gauge(instance: Instance) -> Gauge:
    return Gauge(instance, WIDTH - _SIDE - 6)


def _target(reduction: Reduction) -> str:
    return "half height" if reduction.target is None else f"T = {brief(reduction.target)}"


def _ones(reduction: Reduction) -> str:
    ones = len(reduction.a) - len(reduction.positions)
    return ("", " The 1 may join either side.", " The ones may join either side.")[min(2, ones)]


def _numbers(reduction: Reduction, left: Collection[int], knapsack: bool) -> Html:
    profits, instance = _profits(reduction), reduction.instance
    sides: list[Cell] = ["left" if j in left else "right" for j in profits]
    if not knapsack or instance is None or reduction.M is None or reduction.target is None:
        return table(("item", *profits), [("number", *profits.values()), ("tower", *sides)])
    caption = f"T = {pretty(reduction.target)}, M = {pretty(reduction.M)}, C = {pretty(instance.capacity)}"
    return item_table(instance, list(profits), caption, ("tower", sides))


def two_towers(reduction: Reduction, right: Collection[int], knapsack: bool) -> View:
    """Item j is moved by the switch named str(j)."""
    d, profits, instance = Drawing(_HEIGHT), _profits(reduction), reduction.instance
    left = [j for j in profits if j not in right]
    sides = [profits[j] for j in left], [p for j, p in profits.items() if j in right]
    ours, theirs = map(prod, sides)
    width = d.text(0, 10, "Make the towers equal.", "bold", 13)
    with d.group("live"):
        d.text(_SIDE if knapsack else width + 6, 10, "Drag a number across, or click it.", "quiet", 13)
    _towers(d, 0, profits, left, _target(reduction) if knapsack else "", movable=True)

    if ours == theirs:
        outcome = f"A partition: {_product(sides[0])} = {_product(sides[1])}.{_ones(reduction)}"
    else:
        outcome = f"The left tower is {'taller' if ours > theirs else 'shorter'}: {pretty(ours)} to {pretty(theirs)}."
    if not knapsack:
        for y, name, side in zip(
            (90, 210), ("The product on the left", "The product on the right"), sides, strict=True
        ):
            factors = " × ".join(map(brief, side)) + " = "
            d.text(_SIDE + 20, y, name, "quiet")
            width = d.text(_SIDE + 20, y + 30, factors * (len(side) > 1 and text_width(factors, 24) < 280), "", 24)
            d.text(_SIDE + 22 + width, y + 30, brief(prod(side)), "good bold" if ours == theirs else "bold", 24)
    elif instance is None:
        d.paragraph(_SIDE, 150, reduction.trace[-1].text + " No knapsack is needed.", WIDTH - _SIDE, "quiet")
    else:
        gauge = _gauge(instance)
        d.text(_SIDE, 50, "each with its weight; the right tower's stay here", lead="The items")
        _shelf(d, gauge, 68, instance.n, right)
        d.text(WIDTH, 140, gauge.caveat, "quiet", 12, "end")
        _knapsack(d, gauge, 180, left)
        d.text(_SIDE, 286, "The left tower lies in it, on its side.", "quiet")
        fits = weight_of(instance, left) <= instance.capacity
        outcome += f" Its items {'fit' if fits else 'do not fit'}." if ours != theirs else " The left half fits."
    alt = f"Two towers of logarithms, with items {as_set(left)} on the left and the rest on the right. {outcome}"
    return View(
        verdict(True, outcome) if ours == theirs else note(outcome), d.picture(alt), _numbers(reduction, left, knapsack)
    )


def there_and_back(reduction: Reduction) -> Sequence[Step]:
    """The construction's trace, and one more step in which the knapsack's optimum answers the puzzle."""
    if (best := reduction.solution) is None:
        return reduction.trace
    profits = _profits(reduction)
    left, right = (_product([p for j, p in profits.items() if (j in best.items) == side]) for side in (True, False))
    answer = "Yes: {left} = {right}." + _ones(reduction) if reduction.decide() else "No: there is no partition."
    state = {"best": best.items, "value": best.value, "T": reduction.target, "left": left, "right": right}
    return (*reduction.trace, Step(6, "The optimum is {best:set}, worth {value}, and T = {T}. " + answer, state))


def reduction_step(reduction: Reduction, trace: Sequence[Step], index: int) -> View:
    d, step, profits = Drawing(_HEIGHT), trace[index], _profits(reduction)
    known = {name: x for earlier in trace[: index + 1] for name, x in earlier.state.items()}
    packed = known.get("best", ())
    left = packed if "best" in known else list(profits)
    _towers(d, 0, profits, left, _target(reduction) if step.line > 1 else "")
    listing(d, _SIDE, 0, PSEUDOCODE, step.line, WIDTH - _SIDE)
    if reduction.instance is not None and "M" in known:
        gauge, weighed = _gauge(reduction.instance), known.get("j", 0)
        d.text(_SIDE, 140, f"each doubling weighs M = {brief(known['M'])}", lead="The items")
        _shelf(d, gauge, 156, weighed, [j for j in range(1, weighed + 1) if j not in packed])
        d.text(WIDTH, 224, gauge.caveat, "quiet", 12, "end")
        if "C" in known:
            _knapsack(d, gauge, 248, packed)
    alt = f"The numbers as towers, and the knapsack as far as line {step.line} has built it. {step.text}"
    return View(sentence(step), d.picture(alt), _numbers(reduction, left, "C" in known))
