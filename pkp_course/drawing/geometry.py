"""Points and boxes, in pixels. x grows to the right, and y grows downwards."""

from typing import NamedTuple

Point = tuple[float, float]  # (x, y)


class Box(NamedTuple):
    """A rectangle whose top left corner is (x, y)."""

    x: float
    y: float
    width: float
    height: float

    @property
    def right(self) -> float:
        return self.x + self.width

    @property
    def bottom(self) -> float:
        return self.y + self.height

    @property
    def centre(self) -> Point:
        return self.x + self.width / 2, self.y + self.height / 2

    def grown(self, margin: float) -> "Box":
        """This box with `margin` added on all four sides. A negative margin shrinks it."""
        return Box(self.x - margin, self.y - margin, self.width + 2 * margin, self.height + 2 * margin)
