"""Where the blocks of an instance go: in a row, or packed into the bar. knapsack.py draws them."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from pkp_course.drawing.geometry import Box
from pkp_course.drawing.labels import profit_label, text_width
from pkp_teach.model.instance import Instance

BLOCK_HEIGHT = 38

_ROW_GAP = 5  # Between two blocks in a row.
_LEAST_WIDTH = 26  # Of a block, unless there are too many for that.
_LABEL_PADDING = 6
_KEPT_FOR_SCALE = 30  # Pixels that the blocks' least widths never use up.
_END_MARGIN = 8
_NOTICEABLE_STRETCH = 12  # Pixels.

_HALVINGS = 16  # They find the scale to a small fraction of a pixel.
_HUGE_WEIGHT = 10**6  # More units than any drawing has pixels, yet small enough for a float.

# Blocks that take no room stand in front of the bar.
_FRONT_GAP = 2  # After each of them.
_BEFORE_BAR = 4  # Between them and the bar.
_BEFORE_FRONT = 2  # To their left.

# However little is free, inside or outside, it must be seen. In pixels:
_LEAST_FREE = 3
_LEAST_INSIDE = 2
_LEAST_OUTSIDE = 4


class Packing(NamedTuple):
    """Where a set lies in the bar.

    Attributes:
        blocks: The box of each item, by its number.
        trough: The inside of the bar. Its right edge is the capacity.
        end: The x at which the last block ends.
        capacity: C.
        freed: The room that the set's negative weights add to C.
        load: The weight of the set.
        broken: Whether the bar is drawn shorter than the scale asks.
    """

    blocks: dict[int, Box]
    trough: Box
    end: float
    capacity: int
    freed: int
    load: int
    broken: bool


class Gauge:
    """One scale for all blocks of an instance, on which a block is as long as its weight.

    A block too short to label is drawn longer, and a capacity far beyond the total weight shorter.
    Whether a set sticks out is decided on the integers all the same.

    Args:
        instance: Whose items are drawn.
        width: Any row or packing of the items will fit into so many pixels.
        capacity: The largest that will be drawn. By default, the instance's own.
        most: The most pixels that one unit of weight may get.
        items: The numbers of the items that will be drawn. By default, all.
    """

    def __init__(
        self,
        instance: Instance,
        width: float,
        capacity: int | None = None,
        most: float = 70,
        items: Sequence[int] | None = None,
    ) -> None:
        if capacity is None:
            capacity = instance.capacity
        if items is None:
            items = range(1, instance.n + 1)
        self.instance = instance
        self._weights = {j: instance.weights[j - 1] for j in items}
        self._least_widths = _least_widths(instance, items, width)

        # These are weights.
        self._total = sum(w for w in self._weights.values() if w > 0)
        most_room = capacity + _freed_by(self._weights.values())
        most_left_over = max(2, self._total // 4)  # A longer empty bar would only squeeze the blocks.
        self._longest_bar = min(most_room, self._total + most_left_over)
        self._full_weight = max(1, self._total, self._longest_bar)

        # The scale: `_full_weight` is drawn `_full_length` pixels long.
        self._full_length = 0.0
        upper_bound = min(width, most * min(self._full_weight, _HUGE_WEIGHT))
        self._choose_scale(width, upper_bound)

        weightless = [j for j, w in self._weights.items() if w <= 0]
        self._front_width = sum(self.width(j) + _FRONT_GAP for j in weightless)

    def _choose_scale(self, width: float, upper_bound: float) -> None:
        """Make the scale as large as fits `width`. Short blocks do not grow with it, so this takes a search."""
        fits = 0.0
        too_long = upper_bound
        for _ in range(_HALVINGS):
            self._full_length = (fits + too_long) / 2
            if self._width_needed() <= width:
                fits = self._full_length
            else:
                too_long = self._full_length
        self._full_length = fits

    def _width_needed(self) -> float:
        all_blocks = sum(self.width(j) + _ROW_GAP for j in self._weights)
        empty_bar = max(0, self.length(self._longest_bar) - self.length(self._total))
        return all_blocks + empty_bar + _END_MARGIN

    def length(self, weight: int) -> float:
        """The pixels that this weight takes on the scale."""
        return self._full_length * (weight / self._full_weight)

    def width(self, j: int) -> float:
        """The width of item j's block: the length of its weight, or more if its label needs that."""
        weight = max(0, self.instance.weights[j - 1])
        return max(self._least_widths[j], self.length(weight))

    @property
    def caveat(self) -> str:
        """What a figure should say if its blocks are noticeably off the scale. Otherwise it is empty."""
        for j, w in self._weights.items():
            if w > 0 and self.width(j) > self.length(w) + _NOTICEABLE_STRETCH:
                return "very light items are drawn longer"
        return ""

    def row(self, items: Iterable[int], x: float, y: float, height: float = BLOCK_HEIGHT) -> dict[int, Box]:
        """A box for each of these item numbers, side by side in a row. (x, y) is the top left corner."""
        boxes = {}
        for j in items:
            width = self.width(j)
            boxes[j] = Box(x, y, width, height)
            x += width + _ROW_GAP
        return boxes

    def pack(
        self, items: Iterable[int], x: float, y: float, capacity: int | None = None, height: float = BLOCK_HEIGHT
    ) -> Packing:
        """Lay blocks end to end in the bar.

        Blocks that take no room stand in front of the bar, and a negative weight makes the bar longer.

        Args:
            items: The item numbers, in the order in which they are packed.
            x: The left edge. The bar starts further right if any item of the instance takes no room.
            y: The top of the blocks.
            capacity: By default, the instance's own.
            height: Of the blocks.
        """
        if capacity is None:
            capacity = self.instance.capacity
        weights = {j: self.instance.weights[j - 1] for j in items}
        freed = _freed_by(weights.values())
        room = capacity + freed

        start = x + self._front_width
        if self._front_width:
            start += _BEFORE_FRONT + _BEFORE_BAR

        blocks = {}
        front = start  # It moves to the left.
        end = start  # It moves to the right.
        for j, w in weights.items():
            width = self.width(j)
            if w <= 0:
                front -= width + _FRONT_GAP
                blocks[j] = Box(front - _BEFORE_BAR, y, width, height)
            else:
                blocks[j] = Box(end, y, width, height)
                end += width

        right = self._right_edge(weights, blocks, end, room)
        return Packing(
            blocks=blocks,
            trough=Box(start, y, right - start, height),
            end=end,
            capacity=capacity,
            freed=freed,
            load=sum(weights.values()),
            broken=room > self._longest_bar,
        )

    def _right_edge(self, weights: Mapping[int, int], blocks: Mapping[int, Box], end: float, room: int) -> float:
        """The x at which the bar ends: in the first block that does not fit, or else after the last block."""
        free = room
        for j, w in weights.items():
            if w <= 0:
                continue
            if w > free:
                return blocks[j].x + _length_inside(blocks[j].width, w, free)
            free -= w

        if free == 0:
            return end
        left_out = max(0, room - self._longest_bar)
        free_shown = max(0, free - left_out)
        return end + max(_LEAST_FREE, self.length(free_shown))


def _least_widths(instance: Instance, items: Sequence[int], width: float) -> dict[int, float]:
    """For each item, the width that its label needs, but no more than an equal share of the row."""
    equal_share = (width - _KEPT_FOR_SCALE) / max(1, len(items)) - _ROW_GAP
    widths = {}
    for j in items:
        label_width = text_width(profit_label(instance.profits[j - 1]), size=13, bold=True) + _LABEL_PADDING
        widths[j] = min(equal_share, max(_LEAST_WIDTH, label_width))
    return widths


def _freed_by(weights: Iterable[int]) -> int:
    """The room that the negative ones among these weights make."""
    return -sum(w for w in weights if w < 0)


def _length_inside(width: float, weight: int, free: int) -> float:
    """How many pixels of a block are in the bar, if only `free` of its `weight` fits."""
    if free == 0:
        return 0
    to_scale = width * (free / weight)
    return max(_LEAST_INSIDE, min(width - _LEAST_OUTSIDE, to_scale))
