"""Brute force as a row of towers, one for each subset that it tries."""

from collections.abc import Sequence

from pkp_course.drawing import WIDTH, Box, Drawing, Gauge, bar, bits, block, brief, lane, listing, text_width, tower
from pkp_course.drawing.view import View
from pkp_course.drawing.words import sentence
from pkp_teach.algorithms.brute_force import PSEUDOCODE
from pkp_teach.algorithms.preprocessing import preprocess
from pkp_teach.algorithms.table import MINUS, PLUS
from pkp_teach.model.digits import as_set, pretty
from pkp_teach.model.instance import Instance, item_table, value_of
from pkp_teach.model.trace import Step

_SLOTS, _LEFT, _TOP, _LANE, _LABELS = 15, 58, 112, 118, 30
_PITCH = (WIDTH - _LEFT) / _SLOTS
_PLUS_GROUND, _MINUS_GROUND = _TOP + _LANE, _TOP + _LANE + _LABELS


def _subset(d: Drawing, x: float, instance: Instance, step: Step, per_bit: float, heavy: bool, best: bool) -> None:
    """A positive product stands in the upper lane, and a negative one hangs in the lower."""
    S, value, middle = step.state["S"], step.state["value"], x + _PITCH / 2
    sign, ground = (PLUS, _PLUS_GROUND) if value > 0 else (MINUS, _MINUS_GROUND)
    with d.group("faded" * heavy):
        tower(d, x + 7, ground, _PITCH - 14, {j: instance.profits[j - 1] for j in S}, sign * per_bit)
    tip, label = ground - sign * (bits(value) * per_bit + 10), "too heavy" if heavy else brief(value, 6)
    size = next((size for size in (13, 11, 9) if text_width(label, size, not heavy) <= _PITCH - 2), 0)
    if size:
        d.text(middle, tip, label, "quiet" if heavy else "good bold" if best else "bold", size, "middle")
    if best:
        d.text(middle, tip - 15, "best", "good bold", 13, "middle")
    if text_width(name := as_set(S).replace(" ", ""), 12) <= _PITCH - 1:
        d.text(middle, _PLUS_GROUND + _LABELS / 2, name, "quiet" * heavy, 12, "middle")


def brute_force_step(instance: Instance, trace: Sequence[Step], index: int) -> View:
    """Step k of the trace tries the k-th subset. The row shows those of the current page."""
    d, step, ready, count = Drawing(_MINUS_GROUND + _LANE), trace[index], preprocess(instance), len(trace) - 2
    best, tried = step.state["best"], min(index, count)
    listing(d, 0, 0, PSEUDOCODE, step.line, 380)
    leader = f"the best is worth {brief(value_of(instance, best))}" if best else "no best yet"
    d.text(0, 92, leader, room=396, lead=f"{tried} of {count} tried:")

    gauge = Gauge(instance, WIDTH - 410, ready.capacity)
    packing = gauge.pack(step.state.get("S", best), 406, 48, ready.capacity, 34)
    bar(d, packing)
    for j, box in gauge.row(ready.kept, 404, 2, 34).items():
        d.rect(box, "quiet line dotted", 4)
        block(d, packing.blocks.get(j, box), instance, j, key=f"item{j}")

    lane(d, Box(0, _TOP, WIDTH, _LANE), PLUS)
    lane(d, Box(0, _MINUS_GROUND, WIDTH, _LANE), MINUS)
    per_bit = (_LANE - 36) / max(1.0, bits(*ready.p.values()))
    first = max(0, tried - 1) // _SLOTS * _SLOTS + 1
    for k in range(first, min(count + 1, first + _SLOTS)):
        x = _LEFT + _PITCH * (k - first)
        if k == index:
            d.rect(Box(x, _TOP + 1, _PITCH - 1, 2 * _LANE + _LABELS - 2), "mark tile", 6)
        if k <= tried:
            state = trace[k].state
            _subset(d, x, instance, trace[k], per_bit, state["weight"] > ready.capacity, state["S"] == best)
        else:
            d.text(x + _PITCH / 2, _PLUS_GROUND + _LABELS / 2, "?", "quiet", 13, "middle")

    items = range(1, instance.n + 1)
    marks = ((name, ["✓" * (j in step.state.get(name, ())) for j in items]) for name in ("S", "best"))
    alt = f"Brute force has tried {tried} of {count} subsets, each drawn as a tower; {leader}. {step.text}"
    return View(sentence(step), d.picture(alt), item_table(instance, items, f"C = {pretty(instance.capacity)}", *marks))
