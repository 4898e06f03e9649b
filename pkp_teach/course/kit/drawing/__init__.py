"""The course's one picture language, as SVG. A figure is a pure function that draws with these."""

from .axes import Axis, x_axis, y_axis
from .knapsack import BLOCK_HEIGHT, Gauge, bar, block, packed_bar
from .labels import brief, rounded, spread, text_width
from .shapes import arrow, axis_break, lane, listing, ruler, sign_of, span, tile
from .svg import WIDTH, Box, Drawing, Picture
from .towers import bits, doubling_scale, tower

__all__ = [
    "BLOCK_HEIGHT", "WIDTH", "Axis", "Box", "Drawing", "Gauge", "Picture", "arrow", "axis_break", "bar", "bits",
    "block", "brief", "doubling_scale", "lane", "listing", "packed_bar", "rounded", "ruler", "sign_of", "span",
    "spread", "text_width", "tile", "tower", "x_axis", "y_axis",
]  # fmt: skip
