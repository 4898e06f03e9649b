"""The reduction, step by step: the numbers become a knapsack, and its optimum splits them into two towers."""

from collections.abc import Sequence
from typing import TypedDict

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
    split,
    target_label,
)
from pkp_course.drawing import WIDTH, Drawing, brief, listing
from pkp_course.drawing.view import View
from pkp_course.drawing.words import sentence
from pkp_teach import steps
from pkp_teach.algorithms.reduction import PSEUDOCODE
from pkp_teach.model.instance import Instance
from pkp_teach.model.trace import Step, first_of, steps_of
from pkp_teach.results import Reduction


class QuestionAnswered(Step):
    """The optimum of the knapsack says whether there is a partition."""

    class State(TypedDict):
        best: steps.Items
        value: int
        T: int
        left: str  # The profits of the best set, written as a multiplication.
        right: str  # The other profits.

    state: State


def there_and_back(reduction: Reduction) -> Sequence[Step]:
    """The construction's trace, and one more step in which the knapsack's optimum answers the puzzle."""
    best = reduction.solution
    if best is None:
        return reduction.trace

    text = "The optimal set in the knapsack is worth {value}, and T = {T}. "
    if reduction.decide():
        text += "Yes: {left} = {right}." + about_the_ones(reduction)
    else:
        text += "No: there is no partition."
    left, right = split(profits_of(reduction), best.items)
    state = {
        "best": best.items,
        "value": best.value,
        "T": reduction.target,
        "left": multiplication(left.values()),
        "right": multiplication(right.values()),
    }
    last_line = len(PSEUDOCODE)
    return (*reduction.trace, QuestionAnswered(last_line, text, state))


def reduction_step(reduction: Reduction, trace: Sequence[Step], index: int) -> View:
    """The towers, the pseudocode, and as much of the knapsack as step `index` of `there_and_back` knows."""
    step = trace[index]
    so_far = trace[: index + 1]
    profits = profits_of(reduction)

    # All the numbers stand in the left tower, until the optimum splits them.
    left = tuple(profits)
    packed: steps.Items = ()
    if isinstance(step, QuestionAnswered):
        packed = step.state["best"]
        left = packed
    target = target_label(reduction)
    if isinstance(step, steps.OnlyOnes | steps.OnesSetAside):
        target = ""

    drawing = Drawing(HEIGHT)
    draw_towers(drawing, profits, left, target)
    listing(drawing, RIGHT_HALF_X, 0, PSEUDOCODE, step.line, WIDTH - RIGHT_HALF_X)
    if reduction.instance is not None and steps_of(steps.MultiplierChosen, so_far):
        _draw_what_is_built(drawing, reduction.instance, so_far, packed)

    has_capacity = bool(steps_of(steps.CapacityBuilt, so_far))
    alt = f"The numbers as towers, and the knapsack as far as line {step.line} has built it. {step.text}"
    return View(sentence(step), drawing.picture(alt), numbers_table(reduction, left, with_knapsack=has_capacity))


def _draw_what_is_built(drawing: Drawing, instance: Instance, so_far: Sequence[Step], packed: steps.Items) -> None:
    """The items that have got their weight in the steps `so_far`. Those that are `packed` are drawn in the bar."""
    M = first_of(steps.MultiplierChosen, so_far).state["M"]
    built = [step.state["j"] for step in steps_of(steps.ItemBuilt, so_far)]
    not_packed = [j for j in built if j not in packed]

    gauge = gauge_for(instance)
    drawing.text(RIGHT_HALF_X, 140, f"each doubling weighs M = {brief(M)}", lead="The items")
    draw_item_row(drawing, gauge, 156, weighed=len(built), shown=not_packed)
    drawing.text(WIDTH, 233, gauge.caveat, "quiet", 12, "end")
    if steps_of(steps.CapacityBuilt, so_far):
        draw_knapsack(drawing, gauge, 248, packed)
