"""A run of Product Greedy: its order as rectangles, and its candidates as towers."""

from collections.abc import Mapping, Sequence
from fractions import Fraction

from pkp_course.chapters.greedy.rectangles import Skyline
from pkp_course.drawing import (
    WIDTH,
    Box,
    Drawing,
    Gauge,
    bits,
    block,
    brief,
    doubling_scale,
    listing,
    packed_bar,
    tower,
)
from pkp_course.drawing.view import View
from pkp_course.drawing.words import decimal, percent, sentence, verdict
from pkp_teach.algorithms.greedy import PSEUDOCODE
from pkp_teach.model.digits import as_set, pretty
from pkp_teach.model.instance import Instance, item_table, value_of
from pkp_teach.model.logs import log
from pkp_teach.model.markup import Html, join, table
from pkp_teach.model.solution import Solution
from pkp_teach.model.trace import Step

CANDIDATES = {"S": "S", "pair": "the best pair", "single": "the best single"}


def profits_of(instance: Instance, items: Sequence[int]) -> dict[int, int]:
    return {j: instance.profits[j - 1] for j in items}


def order_table(instance: Instance, order: Sequence[int], packed: Sequence[int]) -> Html:
    efficiencies = [
        decimal(log(abs(instance.profits[j - 1])) * Fraction(1, w), 3)
        if (w := instance.weights[j - 1]) > 0
        else "first"
        for j in order
    ]
    marks = ["✓" * (j in packed) for j in order]
    return item_table(instance, order, "The items in greedy's order", ("log |p| / w", efficiencies), ("in S̄", marks))


def greedy_step(instance: Instance, trace: Sequence[Step], index: int, best: Solution) -> View:
    step, d = trace[index], Drawing(384)
    state = step.state
    tried = {past.state["j"]: past.state["fits"] for past in trace[: index + 1] if past.line == 2}
    packed, misfits = [j for j in tried if tried[j]], [j for j in tried if not tried[j]]
    blocking = [j for j in list(tried)[-1:] if not tried[j]]
    waiting = [j for j in state["order"] if j not in tried]

    listing(d, 0, 0, PSEUDOCODE, step.line, 350)
    candidates = _candidates(d, instance, trace[-1], step, packed, best)
    skyline = Skyline(instance, WIDTH - 10, 320, 78)
    row = skyline.lay([*packed, *blocking, *waiting, *(j for j in misfits if j not in blocking)], state["C"])
    tags = dict.fromkeys(misfits[:1], "split item s")
    if "j_minus" in state:
        tags[state["j_minus"]] = "j⁻"
    skyline.draw(d, row, packed, tags, state.get("j_minus") if "S" in state else None)
    d.text(WIDTH, 214, f"Below, {skyline.key}.", "quiet", 12, "end")

    words, found = sentence(step), state.get("value", 0)
    if step.line == len(PSEUDOCODE):
        ending = "That is the optimum."
        if found != best.value:
            ending = (
                f"The optimum is {pretty(best.value)}; greedy gets {percent(Fraction(found, best.value), 3)} of it."
            )
        words = verdict(found == best.value, f"{step.text} {ending}")
    values = [(name, as_set(items), value_of(instance, items)) for name, items in candidates.items() if items]
    numbers = join(order_table(instance, state["order"], packed), table(("candidate", "set", "value"), values))
    alt = (
        f"Product Greedy at line {step.line}. The items stand in order of efficiency, and {as_set(packed)} are packed, "
        f"with weight {pretty(state['load'])} of {pretty(state['C'])}. {step.text}"
    )
    return View(words, d.picture(alt), numbers)


def _candidates(
    d: Drawing, instance: Instance, last: Step, step: Step, packed: Sequence[int], best: Solution
) -> Mapping[str, Sequence[int]]:
    """Those known so far, each on top of what preprocessing packed. The optimum joins them at the end."""
    forced = [j for j in last.state["items"] if j not in last.state["order"]]
    known = {name: step.state[key] for key, name in CANDIDATES.items() if key in step.state} or {"S̄": packed}
    known = {name: [*forced, *items] if items or name[0] == "S" else [] for name, items in known.items()}
    tallest = max(1.0, bits(best.value), bits(*profits_of(instance, [*forced, *last.state["packed"]]).values()))
    ground, per_bit, ended = 160, 146 / tallest, step is last
    doubling_scale(d, 412, ground, tallest, per_bit)
    d.line(412, ground, WIDTH, ground, "quiet line")
    winner = next((name for name, items in known.items() if {*items} == {*last.state["items"]}), None)
    towers = known | ({"the optimum": best.items} if ended else {})
    for k, planned in enumerate([*CANDIDATES.values(), "the optimum"]):
        name, x = "S̄" if k == 0 and "S̄" in towers else planned, 428 + 110 * k
        won = ended and name == winner
        d.text(
            x + 44, ground + 13, "✓ " * won + name, "bold" if won else "" if name in towers else "quiet", 13, "middle"
        )
        if name not in towers:
            d.text(x + 44, ground - 16, "?", "quiet", 20, "middle")
            continue
        value = value_of(instance, towers[name])
        tower(d, x, ground, 88, profits_of(instance, towers[name]), per_bit, f"tower{k}-")
        d.text(x + 44, ground + 30, brief(value) if towers[name] else "none", "bold", 14, "middle")
        if won and value < best.value:
            lost = Box(x, ground - bits(best.value) * per_bit, 88, (bits(best.value) - bits(value)) * per_bit)
            d.rect(lost, "lost tile dashed")
            d.text(*lost.centre, "lost" * (lost.height > 15), "", 13, "middle")
    return known


def greedy_question(instance: Instance, trace: Sequence[Step], index: int, passed: bool | None) -> View:
    """Line 2 before step `index`. The rectangles would give the answer away, so they wait for it."""
    state, items = trace[index].state, range(1, instance.n + 1)
    packed = [step.state["j"] for step in trace[:index] if step.line == 2 and step.state["fits"]]
    d, waiting = Drawing(190), [j for j in items if j not in packed]
    if passed:
        skyline = Skyline(instance, WIDTH - 10, 124, 92)
        skyline.draw(d, skyline.lay(state["order"], state["C"]), packed, {state["j"]: "next"})
        d.text(WIDTH, 10, skyline.key, "quiet", 12, "end")
    else:
        gauge = Gauge(instance, WIDTH - 110)
        d.text(0, 36, "Waiting", "bold")
        for j, box in gauge.row(waiting, 100, 16).items():
            block(d, box, instance, j)
            d.text(box.centre[0], box.bottom + 13, f"w = {instance.weights[j - 1]}", "quiet", 13, "middle")
        d.text(0, 132, "Packed", "bold")
        packed_bar(d, gauge, packed, 100, 112)
    alt = f"Greedy has packed {as_set(packed)}, and the items {as_set(waiting)} are waiting."
    marks = ("packed", ["✓" * (j in packed) for j in items])
    return View(Html(), d.picture(alt), item_table(instance, items, f"Capacity C = {pretty(instance.capacity)}", marks))
