"""The best sum beside the best product, each as a chain of amplifiers with a signal running through it."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate
from math import pi, sin
from operator import mul
from typing import NamedTuple

from pkp_course.chapters.problem.shelf import shelf_places
from pkp_course.drawing import WIDTH, Box, Drawing, Gauge, bar, bits, block, brief, sign_of, text_width
from pkp_course.drawing.subsets import all_subsets
from pkp_course.drawing.view import View
from pkp_teach.model.digits import as_set, pretty
from pkp_teach.model.instance import Instance, value_of
from pkp_teach.model.markup import note, table
from pkp_teach.solvers import solve

_INPUT, _LEFT = 136, 184
_ROWS, _ROW_HEIGHT = (76, 250), 168
_SWING, _UNIT = 68, 7  # The pixels for all doublings of the signal, up and down together, and for a signal of 1.

Chain = tuple[int, ...]


class Rivals(NamedTuple):
    by_sum: Chain
    by_product: Chain


def _sum(instance: Instance, items: Chain) -> int:
    return sum(instance.profits[j - 1] for j in items)


def signals(instance: Instance, chain: Chain) -> list[int]:
    """What leaves each stage, if 1 enters the first."""
    return list(accumulate((instance.profits[j - 1] for j in chain), mul))


@lru_cache(maxsize=4)
def rivals(instance: Instance, capacities: tuple[int, ...]) -> dict[int, Rivals]:
    """The best sets at each capacity. If one set is best for both objectives, it stands for both."""
    p, w = (0, *instance.profits), (0, *instance.weights)
    ranked = sorted(all_subsets(instance), key=lambda subset: -_sum(instance, subset.items))

    def chain(items: Chain) -> Chain:
        # What takes no room stands in front of the bar. Then come the inverters, while the signal is still small.
        return tuple(sorted(items, key=lambda j: (w[j] > 0, p[j] > 0, j)))

    found = {}
    for C in capacities:
        by_product = solve(Instance(instance.profits, instance.weights, C)).items
        by_sum = next(subset.items for subset in ranked if subset.weight <= C)
        tie = _sum(instance, by_sum) == _sum(instance, by_product)
        found[C] = Rivals(chain(by_product if tie else by_sum), chain(by_product))
    return found


def two_chains(instance: Instance, capacity: int, revealed: bool, stops: tuple[int, ...]) -> View:
    everywhere = rivals(instance, stops)
    by_sum, by_product = everywhere[capacity]
    levels = [x for pair in everywhere.values() for chain in pair for x in signals(instance, chain)]
    up, down = (max((bits(x) for x in levels if x * sign > 0), default=0) for sign in (1, -1))
    per_bit = _SWING / max(4, up + down)

    d, gauge = Drawing(_ROWS[1] + _ROW_HEIGHT + 36), Gauge(instance, WIDTH - _LEFT - 8, max(stops))
    d.text(0, 21, "The stages", "bold")
    d.paragraph(0, 41, gauge.caveat, _INPUT, "quiet", 12)
    shelf_places(d, instance, places := gauge.row(range(1, instance.n + 1), _LEFT, 2))
    for j, box in places.items():
        block(d, box, instance, j)
    ends = []
    for top, chain, name in zip(_ROWS, (by_sum, by_product if revealed else None), ("sum", "product"), strict=True):
        d.line(0, top - 6, WIDTH, top - 6, "faint line")
        _scores(d, top, instance, chain, name)
        ahead = [j for j in chain or () if instance.weights[j - 1] <= 0]
        packing = gauge.pack([*reversed(ahead), *(chain or ())[len(ahead) :]], _LEFT, top + 123, capacity, 34)
        bar(d, packing, label=False)
        for j, box in packing.blocks.items():
            block(d, box, instance, j, key=f"{name}{j}")
        wire = top + 15 + _UNIT + _SWING - down * per_bit
        _signal(d, wire, [packing.blocks[j] for j in chain or ()], signals(instance, chain or ()), per_bit)
        if chain is None:
            d.text(_LEFT + 12, wire, "Which stages would you choose?", "quiet")
        ends.append(packing.trough)
    _capacity(d, gauge, capacity, stops, ends)

    shown = {"best sum": by_sum} | ({"best product": by_product} if revealed else {})
    rows = [(name, as_set(S), _sum(instance, S), value_of(instance, S)) for name, S in shown.items()]
    words = f"At C = {pretty(capacity)}, " + "; ".join(
        f"the {name} takes {items}, for a chain gain of {brief(gain)}" for name, items, _, gain in rows
    )
    if revealed and by_sum == by_product:
        words = f"At C = {pretty(capacity)}, one set is best for both: {rows[0][1]}, for a gain of {brief(rows[0][3])}"
    alt = f"Two chains of amplifiers, with the signal after each stage. {words}."
    return View(note(f"{words}."), d.picture(alt), table(("objective", "set", "its sum", "its product"), rows))


def _scores(d: Drawing, top: float, instance: Instance, chain: Chain | None, name: str) -> None:
    d.text(0, top + 14, f"The best {name}", "bold", 16)
    scores = ("?", "?") if chain is None else (brief(_sum(instance, chain)), brief(value_of(instance, chain)))
    for y, label, score in zip((top + 128, top + 150), ("sum", "product"), scores, strict=True):
        d.text(0, y, label, "bold" if label == name else "quiet")
        d.text(62, y, score, "bold" if label == name else "quiet", room=_LEFT - 70)


def _signal(d: Drawing, wire: float, stages: Sequence[Box], levels: Sequence[int], per_bit: float) -> None:
    """Above each block an amplifier, and the pulse that leaves it."""
    d.text(_INPUT - 8, wire, "signal", "quiet", 13, "end")
    d.line(_INPUT, wire, stages[-1].right if stages else _LEFT, wire, "quiet line")
    _pulse(d, _INPUT + 4, _LEFT - 4, wire, 1, per_bit)
    for box, before, level in zip(stages, (1, *levels), levels, strict=False):
        size = min(22, box.width / 3)
        corners = [(box.x + 2, wire - 0.6 * size), (box.x + 2 + size, wire), (box.x + 2, wire + 0.6 * size)]
        d.path(corners, f"{sign_of(before * level)} tile", closed=True)
        if before * level < 0:
            d.circle(box.x + 4 + size, wire, size / 7, "minus hollow")
        _pulse(d, box.x + size + 6, box.right - 1, wire, level, per_bit)


def _pulse(d: Drawing, left: float, right: float, wire: float, level: int, per_bit: float) -> None:
    sign, middle, width = (level > 0) - (level < 0), (left + right) / 2, min(38, right - left)
    height = sign * (_UNIT + bits(level) * per_bit)
    outline = [(middle + width * (k / 20 - 0.5), wire - height * sin(pi * k / 20) ** 2) for k in range(21)]
    d.path(outline, f"{sign_of(level)} tile thick")
    if text_width(brief(level), 13, True) <= right - left + 10:
        d.text(middle, wire - height - 10 * (sign or 1), brief(level), f"{sign_of(level)} bold", 13, "middle")


def _capacity(d: Drawing, gauge: Gauge, capacity: int, stops: Sequence[int], bars: Sequence[Box]) -> None:
    places = [gauge.pack((), _LEFT, 0, C).trough.right for C in stops]
    x, y = places[stops.index(capacity)], d.height - 28
    with d.group("live"):
        d.line(places[0], y, places[-1], y, "quiet trail")
    with d.slider("capacity", places, x, "C, the capacity", pretty(capacity)):
        if all(abs(box.right - x) < 1 for box in bars):  # Stretched blocks, or freed room, shift the ends of the bars.
            d.line(x, bars[0].y, x, y, "line dotted")
        d.grip(x, y)
    d.text(x, y + 19, f"C = {brief(capacity)}", "bold", anchor="middle")
