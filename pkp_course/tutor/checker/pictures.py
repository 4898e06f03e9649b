"""A failing input as a figure, with the reader's answer beside the right one."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from math import inf

from pkp_course.drawing import (
    BLOCK_HEIGHT,
    WIDTH,
    Box,
    Drawing,
    Gauge,
    Picture,
    bar,
    bits,
    block,
    brief,
    doubling_scale,
    lane,
    sign_of,
    text_width,
    tile,
    tower,
)
from pkp_course.tutor.trials.search import item_numbers
from pkp_teach.model.digits import as_set, listed, pretty
from pkp_teach.model.instance import Instance
from pkp_teach.model.limits import MAX_DRAWN_ITEMS
from pkp_teach.model.solution import solution_of

_SIDE, _LEFT = 590, 90
_MOST_BLOCKS, _MOST_COLUMNS = 44, 16


def _shelf(d: Drawing, gauge: Gauge, items: Sequence[int], x: float, y: float, note: Callable[[int], str]) -> None:
    for j, box in gauge.row(items, x, y).items():
        block(d, box, gauge.instance, j)
        if text_width(note(j), 12) <= box.width + 4:
            d.text(box.centre[0], box.bottom + 12, note(j), "quiet", 12, "middle")


def _items(d: Drawing, gauge: Gauge, x: float, y: float) -> None:
    weights = gauge.instance.weights
    short = any(text_width(f"w = {brief(w)}", 12) > gauge.width(j) + 4 for j, w in enumerate(weights, 1))
    _shelf(d, gauge, range(1, len(weights) + 1), x, y, lambda j: "w = " * (not short) + brief(weights[j - 1]))


def sets_compared(instance: Instance, sets: Mapping[str, Sequence[int]]) -> Picture | None:
    """The items, then two sets by their labels: each in the knapsack, and as a tower."""
    kinds, many = Counter(zip(instance.profits, instance.weights, strict=True)), instance.n > MAX_DRAWN_ITEMS
    if not 0 < instance.n <= _MOST_BLOCKS or (many and len(kinds) > 2):
        return None
    d, gauge = Drawing(294), Gauge(instance, _SIDE - 24)
    d.text(d.text(0, 12, "The items", "bold") + 12, 12, gauge.caveat, "quiet", 12)
    if many:
        for k, ((p, w), copies) in enumerate(kinds.items()):
            d.text(0, 38 + 22 * k, f"{copies} items of profit {brief(p)} and weight {brief(w)}")
    else:
        _items(d, gauge, 4, 26)
    packed = {label: solution_of(instance, items) for label, items in sets.items()}
    profits = {label: {j: instance.profits[j - 1] for j in each.items} for label, each in packed.items()}
    up, down = (
        max([0.0, *(bits(*profits[label].values()) for label, each in packed.items() if sign * each.value > 0)])
        for sign in (1, -1)
    )
    per_bit = 236 / max(2.0, up + down)
    ground = 252 - down * per_bit
    doubling_scale(d, _SIDE + 54, ground, max(up, 2 - down), per_bit)
    if down:
        doubling_scale(d, _SIDE + 54, ground, down, -per_bit)
    for k, (label, each) in enumerate(packed.items()):
        y, x, over = 108 + 96 * k, _SIDE + 68 + 100 * k, each.weight > instance.capacity
        facts = f"worth {brief(each.value)}, weight {brief(each.weight)}" + ": too heavy" * over
        d.text(d.text(0, y, label, "bold") + 12, y, facts, "bad bold" if over else "")
        bar(d, packing := gauge.pack(each.items, 6, y + 18))
        for j, box in packing.blocks.items():
            if many:
                tile(d, box, sign_of(instance.profits[j - 1]))
            else:
                block(d, box, instance, j)
        if each.value:
            tower(d, x, ground, 84, profits[label], per_bit if each.value > 0 else -per_bit)
        d.text(x + 42, 266, label, "", 13, "middle", 98)
        d.text(x + 42, 283, brief(each.value), f"{sign_of(each.value)} bold", 13, "middle", 98)
    d.line(_SIDE + 54, ground, WIDTH, ground)
    said = (f"{label}: {as_set(each.items)}, worth {pretty(each.value)}." for label, each in packed.items())
    return d.picture(f"Two sets, each in the knapsack and as a tower of its profits. {' '.join(said)}")


def packings(answer: object, right: Sequence[int], **lists: object) -> Picture | None:
    instance = Instance(**lists)  # type: ignore[arg-type]
    return sets_compared(instance, {"Your set": item_numbers(answer, instance.n), "An optimum": right})


def lists_compared(
    instance: Instance, yours: Sequence[int], right: Sequence[int], note: Callable[[int], str], caption: str
) -> Picture:
    """The items, then two lists of them, with a `note` under each block."""
    d, gauge = Drawing(246), Gauge(instance, WIDTH - _LEFT)
    d.text(0, 25, "The items", "bold")
    _items(d, gauge, _LEFT, 6)
    for y, label, items in ((84, "Yours", yours), (156, "Right", right)):
        d.text(0, y + BLOCK_HEIGHT / 2, label, "bold")
        _shelf(d, gauge, items, _LEFT, y, note)
        d.text(_LEFT, y + BLOCK_HEIGHT / 2, "" if items else "no item", "quiet")
    d.text(_LEFT, 234, caption, "quiet", 13)
    return d.picture(f"Items as blocks. Your list: {listed(yours) or 'empty'}. Right: {listed(right) or 'empty'}.")


def lengths_compared(labels: Sequence[str], yours: Sequence[int], right: Sequence[int]) -> Picture:
    """Two bars for each number that was asked for."""
    d, longest, left = Drawing(46 * len(labels) + 4), max(1, *yours, *right), 170
    for k, (label, given, wanted) in enumerate(zip(labels, yours, right, strict=True)):
        d.text(0, 46 * k + 23, label, room=left - 8)
        for y, whose, x in ((46 * k + 4, "yours", given), (46 * k + 24, "right", wanted)):
            colour = "quiet" if given == wanted else "bad" if whose == "yours" else "good"
            length = max(1, (WIDTH - left - 150) * (max(0, x) / longest))
            tile(d, Box(left, y, length, 17), colour)
            d.text(left + length + 8, y + 9, f"{'✗ ' * (colour == 'bad')}{whose}: {brief(x)}", colour, 13)
    return d.picture(f"Bars for your numbers, {listed(yours)}, beside those for the right ones, {listed(right)}.")


def cells_compared(rows: Mapping[str, Sequence[Mapping[int, float]]]) -> Picture:
    """Rows of both tables, in their lanes. The last is the right one, and the one before it is marked against that."""
    *_, yours, right = rows.values()
    columns = sorted({column for row in rows.values() for cells in row for column in cells})
    wrong = [c for c in columns if any(x.get(c, inf) != y.get(c, inf) for x, y in zip(yours, right, strict=True))]
    columns = sorted(list(dict.fromkeys([*wrong[:4], *columns]))[:_MOST_COLUMNS])
    left, height = 150, 28 * len(rows) + 10
    d, step = Drawing(2 * height + 30), min(64, (WIDTH - left - 4) / len(columns))
    d.text(left - 8, 12, "column", "quiet", 13, "end")
    for k, column in enumerate(columns):
        d.text(left + (k + 0.5) * step - 2, 12, brief(column), "quiet", 13, "middle", step)
    for side, sign in enumerate((1, -1)):
        top = 24 + side * (height + 4)
        lane(d, Box(0, top, WIDTH, height), sign, "W⁺" if sign > 0 else "W⁻")
        for i, (label, row) in enumerate(rows.items()):
            d.text(left - 8, top + 19 + 28 * i, label, "", 13, "end")
            for k, column in enumerate(columns):
                box, x = Box(left + k * step, top + 7 + 28 * i, step - 4, 24), row[side].get(column, inf)
                differs = row is yours and x != right[side].get(column, inf)
                style = "bad tile thick dashed" if differs else "faint line" if x == inf else f"{sign_of(sign)} tile"
                d.rect(box, style, 3)
                d.text(*box.centre, "∞" if x == inf else brief(int(x)), "quiet" * (x == inf), 13, "middle", box.width)
    return d.picture(f"Both tables: the row above, yours and the right one. They differ at column {listed(wrong[:4])}.")
