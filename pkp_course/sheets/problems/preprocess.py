"""Run preprocessing. Each rule applies once, and the three kept items stay only because rule (d) makes room."""

from pkp_course.sheets.problems.parts import Block, Problem, Space, in_one_line, items_table, shuffled
from pkp_teach.algorithms.preprocessing import preprocess
from pkp_teach.model.digits import as_set
from pkp_teach.model.instance import Instance
from pkp_teach.model.random_instances import Dice

_LINES = ("Rule (b)", "Rule (d)", "Rule (e)", "Rule (a)", "Rule (c)", "Result")


def choose(dice: Dice) -> Problem:
    """A random problem on preprocessing, with its key."""
    instance = _instance(dice)
    ready = preprocess(instance)
    task: list[Block] = [
        f"Run the preprocessing of chapter 01 on this instance, which has the capacity C = {instance.capacity}.",
        items_table(instance),
        "(a) For each item that is dropped or packed, name the rule that does so.",
        "(b) Give the forced items, the kept items and the remaining capacity.",
        Space(4),
    ]
    worked = [f"{_LINES[step.line - 1]}: {step.text}" for step in ready.trace]
    answers = {
        "forced items": as_set(ready.forced),
        "dropped items": as_set(ready.dropped),
        "kept items": as_set(ready.kept),
        "remaining capacity": str(ready.capacity),
    }
    return Problem("Preprocessing", in_one_line(instance), task, [items_table(instance), *worked], answers)


def _instance(dice: Dice) -> Instance:
    C = dice.roll(8, 16)
    freed = dice.roll(2, 4)
    room = C + freed

    # The kept items fit into the room, but would not fit into C.
    light = dice.roll(3, C // 2)
    partner = dice.roll(C + 1, room) - light
    kept_positive = dice.roll(C + 1, room)
    without_partner = dice.roll(room - light + 1, room)

    p = shuffled(dice, range(2, 20))
    items = [
        (0, dice.roll(1, C)),  # Rule (b)
        (p[0], -freed),  # Rule (d)
        (p[1], 0),  # Rule (e)
        (p[2], dice.roll(room + 1, room + 4)),  # Rule (a)
        (-p[3], without_partner),  # Rule (c)
        (-p[4], light),
        (-p[5], partner),
        (p[6], kept_positive),
    ]
    profits, weights = zip(*shuffled(dice, items), strict=True)
    return Instance(profits, weights, C)
