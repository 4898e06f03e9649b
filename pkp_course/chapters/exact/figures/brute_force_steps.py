"""Brute force as a row of towers, one for each subset that it tries."""

from collections.abc import Sequence

from pkp_course.drawing import (
    WIDTH,
    Box,
    Drawing,
    Gauge,
    bar,
    bits,
    block,
    brief,
    listing,
    sign_background,
    text_width,
    tower,
)
from pkp_course.drawing.preprocessing import capacity_name, forced_factor, picture_with_preprocessing, value_in_parts
from pkp_course.drawing.view import View
from pkp_course.drawing.words import sentence
from pkp_teach import steps
from pkp_teach.algorithms.brute_force import PSEUDOCODE
from pkp_teach.algorithms.preprocessing import preprocess
from pkp_teach.algorithms.table import MINUS, PLUS
from pkp_teach.model.digits import as_set, pretty
from pkp_teach.model.instance import Instance, item_table, value_of
from pkp_teach.model.markup import Html
from pkp_teach.model.preprocessed import Preprocessed
from pkp_teach.model.trace import Step, first_of, steps_of

# At the top: the pseudocode on the left, and the knapsack on the right.
_KNAPSACK_X = 404
_BLOCK_HEIGHT = 34

# Beneath: the positive products, the names of the sets, and the negative products.
_HALVES_Y = 112
_HALF_HEIGHT = 118
_NAMES_HEIGHT = 30
_PLUS_GROUND = _HALVES_Y + _HALF_HEIGHT
_NAMES_Y = _PLUS_GROUND + _NAMES_HEIGHT / 2
_MINUS_GROUND = _PLUS_GROUND + _NAMES_HEIGHT
_TALLEST_TOWER = _HALF_HEIGHT - 36  # The rest is for two labels.

_SLOTS_PER_PAGE = 15
_FIRST_SLOT_X = 58
_SLOT_WIDTH = (WIDTH - _FIRST_SLOT_X) / _SLOTS_PER_PAGE


def row_of_towers(instance: Instance, trace: Sequence[Step], index: int) -> View:
    """Brute force after step `index`. The row shows one page of the subsets."""
    step = trace[index]
    ready = preprocess(instance)
    count = first_of(steps.SubsetsCounted, trace).state["count"]
    tried = steps_of(steps.SubsetTried, trace[: index + 1])
    best = step.state["best"]  # Every step of brute force has it.
    current = step.state["S"] if isinstance(step, steps.SubsetTried) else ()

    leader = "there is no best set yet"
    if best:
        leader = f"the best value is {value_in_parts(ready, value_of(instance, best), brief)}"
    elif ready.forced:
        leader = f"the forced items are worth {brief(forced_factor(ready))}"

    drawing = Drawing(_MINUS_GROUND + _HALF_HEIGHT)
    listing(drawing, 0, 0, PSEUDOCODE, step.line, 380)
    drawing.text(0, 92, leader, room=_KNAPSACK_X - 8, lead=f"{len(tried)} of {count} tried:")
    _draw_knapsack(drawing, ready, current if current else best)
    _draw_page(drawing, ready, tried, _page_to_show(step, tried), count, current, best)

    alt = f"Brute force has tried {len(tried)} of {count} subsets, each drawn as a tower; {leader}. {step.text}"
    return View(
        sentence(step),
        picture_with_preprocessing(drawing, ready, alt),
        _numbers(instance, current, (*ready.forced, *best)),
    )


def _draw_knapsack(drawing: Drawing, ready: Preprocessed, packed: steps.Items) -> None:
    """The `packed` items in the bar, and the others in a row above it."""
    instance = ready.original
    gauge = Gauge(instance, WIDTH - _KNAPSACK_X - 6, ready.capacity, items=ready.kept)
    packing = gauge.pack(packed, _KNAPSACK_X + 2, 48, ready.capacity, _BLOCK_HEIGHT)
    bar(drawing, packing, name=capacity_name(ready))
    for j, place in gauge.row(ready.kept, _KNAPSACK_X, 2, _BLOCK_HEIGHT).items():
        drawing.rect(place, "quiet line dotted", 4)
        block(drawing, packing.blocks.get(j, place), instance, j, key=f"item{j}")


def _page_to_show(step: Step, tried: Sequence[steps.SubsetTried]) -> int:
    """The page, from 0, of the last subset tried. At the end it is the page of the best set, if there is one."""
    position = max(0, len(tried) - 1)
    if isinstance(step, steps.BruteForceReturned) and step.state["best"]:
        subsets = [each.state["S"] for each in tried]
        position = subsets.index(step.state["best"])
    return position // _SLOTS_PER_PAGE


def _draw_page(
    drawing: Drawing,
    ready: Preprocessed,
    tried: Sequence[steps.SubsetTried],
    page: int,
    count: int,
    current: steps.Items,
    best: steps.Items,
) -> None:
    """One page of subsets, with a question mark for each one still to come."""
    sign_background(drawing, Box(0, _HALVES_Y, WIDTH, _HALF_HEIGHT), PLUS)
    sign_background(drawing, Box(0, _MINUS_GROUND, WIDTH, _HALF_HEIGHT), MINUS)
    per_bit = _TALLEST_TOWER / max(1.0, bits(*ready.p.values()))

    first = page * _SLOTS_PER_PAGE
    for slot in range(min(_SLOTS_PER_PAGE, count - first)):
        x = _FIRST_SLOT_X + _SLOT_WIDTH * slot
        if first + slot >= len(tried):
            drawing.text(x + _SLOT_WIDTH / 2, _NAMES_Y, "?", "quiet", 13, "middle")
            continue
        step = tried[first + slot]
        if step.state["S"] == current:
            height = 2 * _HALF_HEIGHT + _NAMES_HEIGHT - 2
            drawing.rect(Box(x, _HALVES_Y + 1, _SLOT_WIDTH - 1, height), "mark tile", 6)
        _draw_subset(drawing, x, ready, step, per_bit, is_best=step.state["S"] == best)


def _draw_subset(
    drawing: Drawing, x: float, ready: Preprocessed, step: steps.SubsetTried, per_bit: float, is_best: bool
) -> None:
    """A positive product stands in the upper half, and a negative one hangs in the lower."""
    S = step.state["S"]
    value = step.state["value"]
    too_heavy = step.state["weight"] > ready.capacity
    sign = PLUS if value > 0 else MINUS
    ground = _PLUS_GROUND if value > 0 else _MINUS_GROUND

    with drawing.group("faded" if too_heavy else ""):
        tower(drawing, x + 7, ground, _SLOT_WIDTH - 14, {j: ready.p[j] for j in S}, sign * per_bit)

    middle = x + _SLOT_WIDTH / 2
    label_y = ground - sign * (bits(value) * per_bit + 10)
    if too_heavy:
        _draw_label(drawing, middle, label_y, "too heavy", "quiet")
    elif is_best:
        _draw_label(drawing, middle, label_y, brief(value, 6), "good bold")
        drawing.text(middle, label_y - 15, "best", "good bold", 13, "middle")
    else:
        _draw_label(drawing, middle, label_y, brief(value, 6), "bold")

    name = as_set(S).replace(" ", "")
    if text_width(name, 12) <= _SLOT_WIDTH - 1:
        drawing.text(middle, _NAMES_Y, name, "quiet" if too_heavy else "", 12, "middle")


def _draw_label(drawing: Drawing, x: float, y: float, label: str, style: str) -> None:
    """In the largest size that fits the slot. If none fits, the label is left out."""
    for size in (13, 11, 9):
        if text_width(label, size, "bold" in style) <= _SLOT_WIDTH - 2:
            drawing.text(x, y, label, style, size, "middle")
            return


def _numbers(instance: Instance, current: steps.Items, best: steps.Items) -> Html:
    """The table of the items, with a tick for those in the current set and in the best one."""
    items = range(1, instance.n + 1)
    in_current = ["✓" if j in current else "" for j in items]
    in_best = ["✓" if j in best else "" for j in items]
    return item_table(instance, items, f"C = {pretty(instance.capacity)}", ("S", in_current), ("best", in_best))
