"""The course's one picture language, as SVG. A figure is a pure function that draws with these."""

from pkp_course.drawing.axes import Axis, x_axis, y_axis
from pkp_course.drawing.knapsack import BLOCK_HEIGHT, Gauge, bar, block, packed_bar
from pkp_course.drawing.labels import brief, rounded, spread, text_width
from pkp_course.drawing.shapes import arrow, axis_break, lane, listing, ruler, sign_of, span, tile
from pkp_course.drawing.svg import WIDTH, Box, Drawing, Picture
from pkp_course.drawing.towers import bits, doubling_scale, tower

__all__ = [
    "BLOCK_HEIGHT", "WIDTH", "Axis", "Box", "Drawing", "Gauge", "Picture", "arrow", "axis_break", "bar", "bits",
    "block", "brief", "doubling_scale", "lane", "listing", "packed_bar", "rounded", "ruler", "sign_of", "span",
    "spread", "text_width", "tile", "tower", "x_axis", "y_axis",
]  # fmt: skip
