"""Items as blocks as long as their weights, and the knapsack as a bar as long as C."""

from collections.abc import Iterable
from typing import NamedTuple

from pkp_course.drawing.labels import brief, factor, text_width
from pkp_course.drawing.shapes import axis_break, sign_of, tile
from pkp_course.drawing.svg import Box, Drawing
from pkp_teach.model.digits import pretty
from pkp_teach.model.instance import Instance

BLOCK_HEIGHT = 38
_GAP = 5


class Packing(NamedTuple):
    """Where a set lies in the bar. `trough` ends at the capacity, and `end` is where the last block ends."""

    blocks: dict[int, Box]
    trough: Box
    end: float
    capacity: int
    freed: int
    load: int
    broken: bool


class Gauge:
    """One scale for all blocks of an instance, chosen so that any row or packing of them fits `width`.

    A block too short to label is drawn longer, and a capacity far beyond the total weight shorter. Whether a set
    sticks out is decided on the integers all the same. `capacity` is the largest that will be drawn.
    """

    def __init__(self, instance: Instance, width: float, capacity: int | None = None, most: float = 70) -> None:
        self.instance, weights = instance, instance.weights
        share = (width - 30) / max(1, instance.n) - _GAP
        self._least = [min(share, max(26, text_width(factor(p), 13, True) + 6)) for p in instance.profits]
        total = sum(w for w in weights if w > 0)
        reach = (instance.capacity if capacity is None else capacity) - sum(w for w in weights if w < 0)
        self._longest = min(reach, total + max(2, total // 4))
        self._whole = max(1, total, self._longest)
        low, high = 0.0, min(width, most * min(self._whole, 10**6))
        for _ in range(16):
            self._pixels = (low + high) / 2
            spare = max(0, self.length(self._longest) - self.length(total))
            needed = sum(self.width(j) + _GAP for j in range(1, instance.n + 1)) + spare + 8
            low, high = (self._pixels, high) if needed <= width else (low, self._pixels)
        self._pixels = low
        self._front = sum(self.width(j) + 2 for j, w in enumerate(weights, 1) if w <= 0)

    def length(self, weight: int) -> float:
        return self._pixels * (weight / self._whole)

    def width(self, j: int) -> float:
        return max(self._least[j - 1], self.length(max(0, self.instance.weights[j - 1])))

    @property
    def caveat(self) -> str:
        """What a figure should say if its blocks are noticeably off the scale."""
        stretched = any(self.width(j) > self.length(w) + 12 for j, w in enumerate(self.instance.weights, 1) if w > 0)
        return "short blocks are drawn longer" if stretched else ""

    def row(self, items: Iterable[int], x: float, y: float, height: float = BLOCK_HEIGHT) -> dict[int, Box]:
        """Blocks side by side, as on a shelf."""
        boxes = {}
        for j in items:
            boxes[j] = Box(x, y, self.width(j), height)
            x += self.width(j) + _GAP
        return boxes

    def pack(
        self, items: Iterable[int], x: float, y: float, capacity: int | None = None, height: float = BLOCK_HEIGHT
    ) -> Packing:
        """Blocks end to end. Those that take no room stand in front of the bar, and a negative weight lengthens it."""
        weights = {j: self.instance.weights[j - 1] for j in items}
        capacity = self.instance.capacity if capacity is None else capacity
        freed = -sum(w for w in weights.values() if w < 0)
        start = end = front = x + self._front + 6 * bool(self._front)
        blocks, room, limit = {}, capacity + freed, None
        for j, w in weights.items():
            width = self.width(j)
            if w <= 0:
                front -= width + 2
                blocks[j] = Box(front - 4, y, width, height)
                continue
            if limit is None and w > room:
                limit = end + (max(2, min(width - 4, width * (room / w))) if room else 0)
            blocks[j], end, room = Box(end, y, width, height), end + width, room - w
        cut = max(0, capacity + freed - self._longest)
        if limit is None:
            limit = end + (max(3, self.length(max(0, room - cut))) if room else 0)
        trough = Box(start, y, limit - start, height)
        return Packing(blocks, trough, end, capacity, freed, sum(weights.values()), bool(cut))


def block(d: Drawing, box: Box, instance: Instance, j: int, style: str = "", key: str = "") -> None:
    """Item j, with its number, its name if there is room, and its profit. `style` may be "faded"."""
    p, w = instance.profits[j - 1], instance.weights[j - 1]
    name, (x, y) = instance.names[j - 1] if instance.names else "", box.centre
    with d.group(style, key):
        d.tooltip(f"Item {j}{f' ({name[:200]})' * bool(name)}: profit {pretty(p)}, weight {pretty(w)}")
        tile(d, box, sign_of(p) if p else "quiet", 4)
        size = next((s for s in (16, 13, 11) if text_width(factor(p), s, True) <= box.width - 3), None)
        if box.height < 32 or size is None:
            both = size and text_width(f"{j}  {factor(p)}", 13, True) + 22 <= box.width
            d.text(box.x + 5 if both else x, y, str(j), "", 12, "start" if both else "middle", box.width)
            if both:
                d.text(x + 6, y, factor(p), "bold", 13, "middle")
            return
        label = f"{j} {name}" if name and box.width > 50 else str(j)
        d.text(box.x + 4, box.y + 9, label, "", 11, room=box.width - 6, literal=True)
        d.text(x, y + 6, factor(p), "bold", size, "middle")


def bar(d: Drawing, packing: Packing, label: bool = True) -> None:
    """The knapsack, to be drawn under its blocks. The label of C takes the 20 pixels beneath it."""
    trough = packing.trough
    top, bottom = trough.y - 3, trough.bottom + 3
    d.rect(Box(trough.x - 2, top, trough.width + 2, bottom - top), "quiet wash")
    d.path([(trough.right, top), (trough.x - 2, top), (trough.x - 2, bottom), (trough.right, bottom)], "quiet line")
    if packing.broken and trough.right - packing.end > 16:
        axis_break(d, Box(trough.right - 14, top - 2, 6, bottom - top + 4))
    if packing.load > packing.capacity:
        d.rect(Box(trough.right, top - 2, packing.end - trough.right + 3, bottom - top + 4), "bad tile dashed", 3)
    d.line(trough.right, top - 4, trough.right, bottom + 4, "line thick")
    if label:
        text = f"C = {brief(packing.capacity)}" + f", and {brief(packing.freed)} freed" * bool(packing.freed)
        d.text(max(trough.right, trough.x + text_width(text, 13) / 2), bottom + 13, text, "", 13, "middle")


def packed_bar(d: Drawing, gauge: Gauge, items: Iterable[int], x: float, y: float, key: str = "") -> Packing:
    """A set in the knapsack. With a `key`, its blocks glide."""
    packing = gauge.pack(items, x, y)
    bar(d, packing)
    for j, box in packing.blocks.items():
        block(d, box, gauge.instance, j, key=key and f"{key}{j}")
    return packing
