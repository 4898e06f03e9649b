"""Preprocessing as a sieve: each easy item falls from the shelf to the rule that settles it."""

from collections.abc import Sequence

from pkp_course.chapters.problem.shelf import shelf_places
from pkp_course.drawing import WIDTH, Box, Drawing, Gauge, arrow, bar, block, brief
from pkp_course.drawing.view import View
from pkp_course.drawing.words import sentence
from pkp_teach.algorithms.preprocessing import preprocess
from pkp_teach.model.digits import as_set, pretty
from pkp_teach.model.instance import Instance, item_table
from pkp_teach.model.trace import Step

_TOO_HEAVY, _LONELY = 4, 5
_RULES = {  # By the line of the trace: the rule's letter, whether it packs, and which items.
    1: ("b", False, "profit 0"),
    2: ("d", True, "positive, frees room"),
    3: ("e", True, "positive, weight 0"),
    _TOO_HEAVY: ("a", False, "too heavy"),
    _LONELY: ("c", False, "no partner fits with it"),
}
_LEFT, _FIRST_RULE, _ROW, _BLOCK, _BAR = 236, 60, 37, 32, 264


def steps_from_the_start(instance: Instance) -> Sequence[Step]:
    opening = Step(0, "No rule has been applied yet. Which items need no thought?", {"C": instance.capacity})
    return (opening, *preprocess(instance).trace)


def tried(instance: Instance, steps: Sequence[Step]) -> list[int]:
    """The lightest company for the item that the last step drops for its weight, and that item."""
    if (step := steps[-1]).line not in (_TOO_HEAVY, _LONELY):
        return []
    p, w, j = (0, *instance.profits), (0, *instance.weights), step.state["item"]
    # Two lonely items are each other's best chance, even if one of them has just been dropped.
    gone = {earlier.state.get("item") for earlier in steps if not earlier.line == step.line == _LONELY}
    negative = [i for i in range(1, instance.n + 1) if p[i] < 0 and i != j and i not in gone]
    if step.line == _LONELY:
        return [*sorted(negative, key=w.__getitem__)[:1], j]
    return [*(i for i in negative if w[i] < 0), j]


def sieve(instance: Instance, trace: Sequence[Step], index: int) -> View:
    step, items = trace[index], range(1, instance.n + 1)
    lines = {earlier.state["item"]: earlier.line for earlier in trace[: index + 1] if "item" in earlier.state}
    packed = [j for j, line in lines.items() if _RULES[line][1]]
    d, gauge = Drawing(_BAR + 64), Gauge(instance, WIDTH - _LEFT - 8)
    places = gauge.row(items, _LEFT, 2, _BLOCK)

    d.text(8, 18, "Left to decide", "bold")
    d.text(8, 47, gauge.caveat, "quiet", 12)
    for line, (letter, packs, which) in _RULES.items():
        row = Box(0, _FIRST_RULE + _ROW * (line - 1), WIDTH, _ROW - 2)
        d.rect(row, "mark tint" if line == step.line else "quiet wash", 4)
        y = row.centre[1]
        if line == step.line:
            d.path([(2, y - 4), (7, y), (2, y + 4)], "solid", closed=True)
        d.text(10, y, f"({letter})", "bold")
        d.text(36, y, "✓ pack" if packs else "✗ drop", "good bold" if packs else "bad bold")
        d.text(96, y, which, "", 13)
    shelf_places(d, instance, places)
    for j, box in places.items():
        if j in lines:
            box = box._replace(y=_FIRST_RULE + _ROW * (lines[j] - 1) + 1.5)
        current = j == step.state.get("item")
        if current and box.y > _FIRST_RULE + _ROW:
            arrow(d, (box.centre[0], _FIRST_RULE - 2), (box.centre[0], box.y - 2), "quiet")
        block(d, box, instance, j, key=f"item{j}")
    _knapsack(d, gauge, packed, tried(instance, trace[: index + 1]))

    fates = [f"{'✓' if j in packed else '✗'} ({_RULES[lines[j]][0]})" if j in lines else "" for j in items]
    alt = (
        f"Items fall from a shelf to the rules of Assumption 1. So far {as_set(packed)} are packed and "
        f"{as_set(set(lines) - set(packed))} dropped. {step.text}"
    )
    numbers = item_table(instance, items, f"Capacity C = {pretty(step.state['C'])}", ("rule", fates))
    return View(sentence(step), d.picture(alt), numbers)


def _knapsack(d: Drawing, gauge: Gauge, packed: list[int], trial: list[int]) -> None:
    packing = gauge.pack([*packed, *trial], _LEFT, _BAR, height=_BLOCK)
    trough, C, room = packing.trough, packing.capacity, packing.capacity + packing.freed
    d.text(8, _BAR + 8, "The knapsack", "bold")
    bar(d, packing, label=False)
    if packing.freed:
        grown = min(trough.width, gauge.length(min(packing.freed, room)))
        d.rect(gain := Box(trough.right - grown, trough.bottom + 5, grown, 6), "good tile")
        d.line(gain.x, trough.y - 3, gain.x, gain.bottom, "good line dashed")
    for j, box in packing.blocks.items():
        block(d, box, gauge.instance, j)
        if j in packed:
            _padlock(d, box.centre[0], box.y - 6)
    won = -sum(gauge.instance.weights[j - 1] for j in packed)
    label = "C = " + f"{brief(C)} + {brief(won)} = " * bool(won) + brief(C + won)
    label += f", or {brief(room)} at the very best" * (room > C + won)
    d.text(trough.right, trough.bottom + 22, label, "bold" * bool(packing.freed), 13, "middle")
    if packing.load > C:
        weights = [w for j in reversed(trial) if (w := gauge.instance.weights[j - 1]) >= 0]
        excess = f"{' + '.join(map(brief, weights))} > {brief(room)}"
        d.text(8, _BAR + 28, f"weight {excess}", "bad bold", 13, room=_LEFT - 16)


def _padlock(d: Drawing, x: float, y: float) -> None:
    d.circle(x, y - 4, 3.5, "good line thick")
    d.rect(Box(x - 6, y - 3, 12, 9), "good solid", 2)
