"""Items as rectangles: as wide as their weights and as high as their efficiencies, so that area is logarithm."""

from collections.abc import Collection, Mapping, Sequence
from fractions import Fraction

from pkp_course.drawing import (
    Box,
    Drawing,
    Gauge,
    arrow,
    axis_break,
    bar,
    bits,
    block,
    rounded,
    sign_of,
    text_width,
    tile,
)
from pkp_course.drawing.knapsack import Packing
from pkp_teach.model.instance import Instance

_LIFT, _LEFT = 16, 6


class Skyline:
    """The scales of one instance. They depend neither on the step nor on the capacity."""

    def __init__(self, instance: Instance, width: float, ground: float, height: float) -> None:
        self.instance, self.gauge, self.ground = instance, Gauge(instance, width - _LEFT, most=110), ground
        items = list(enumerate(zip(instance.profits, instance.weights, strict=True), 1))
        efficiency = {j: Fraction(bits(p)) / w for j, (p, w) in items if w > 0}
        wide = [efficiency[j] for j, (_, w) in items if w > 0 and self.gauge.length(w) > 24]
        # A sliver can be a million times as high as the rest, and is then cut short.
        highest = max(efficiency.values(), default=Fraction(0))
        top = min(highest, 2 * max(wide, default=0) or highest) or 1
        self._cut = {j for j, _ in items if j not in efficiency or efficiency[j] > top}
        self._height = {j: height * (1 if j in self._cut else float(efficiency[j] / top)) for j, _ in items}

    def lay(self, order: Sequence[int], capacity: int) -> Packing:
        return self.gauge.pack(order, _LEFT, self.ground + 5, capacity, 34)

    def rectangle(self, row: Packing, j: int) -> Box:
        return Box(row.blocks[j].x, self.ground - self._height[j], row.blocks[j].width, self._height[j])

    def draw(
        self, d: Drawing, row: Packing, packed: Collection[int], tags: Mapping[int, str], lifted: int | None = None
    ) -> None:
        """Each rectangle stands on its block. Those not `packed` are outlines."""
        bar(d, row._replace(load=0))  # The items past C are waiting, and are no overload.
        free = -1e9
        for j, base in sorted(row.blocks.items(), key=lambda entry: entry[1].x):
            p, box = self.instance.profits[j - 1], self.rectangle(row, j)
            box = box._replace(y=box.y - _LIFT * (j == lifted))
            with d.group(key=f"rectangle{j}"):
                if j in packed:
                    tile(d, box, "lost" if j == lifted else sign_of(p), 0)
                else:
                    d.rect(box, f"{sign_of(p)} line")
                if j in self._cut:
                    axis_break(d, Box(box.x - 1, box.y + 8, box.width + 2, 5), upright=True)
                area = rounded(bits(p), 2) if bits(p) < 100 else str(round(bits(p)))
                for label in (f"{area} bit{'s' * (area != '1')}", area):
                    if box.height > 16 and text_width(label, 13) < box.width - 4:
                        d.text(box.centre[0], box.bottom - 10, label, "", 13, "middle")
                        break
            if j == lifted:
                arrow(d, (box.centre[0], self.ground + 2), (box.centre[0], box.bottom + 1), "lost thick", head=7)
            if tag := tags.get(j):
                half = text_width(tag, 13, True) / 2 + 4
                x = max(box.centre[0], box.x + half, free + half)
                d.text(x, box.y - 10, tag, "bold lost" if j == lifted else "bold halo", 13, "middle")
                free = x + half
            block(d, base, self.instance, j, "faded" * (j not in packed or j == lifted), f"block{j}")

    @property
    def key(self) -> str:
        notes = ["width is weight, height is efficiency, area is log |p|", self.gauge.caveat]
        return "; ".join(filter(None, notes))
