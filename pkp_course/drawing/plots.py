"""One look for every matplotlib plot. Margins are fixed and ticks are plain text, which keeps a repaint cheap.

A figure takes a `canvas`, plots on its axes, and puts the `picture` of it into a `View`.
"""

from __future__ import annotations

import io
import math
from fractions import Fraction
from typing import TYPE_CHECKING

from pkp_course.drawing.view import Plot
from pkp_teach.model.digits import superscript
from pkp_teach.model.markup import PALETTE

# matplotlib loads at the first plot: it is slow to import, and a browser may not have it.
if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.axis import Axis
    from matplotlib.figure import Figure

# The colours of lines.
RESULT = PALETTE["good"]  # What an algorithm found.
OPTIMUM = "black"
BOUND = "#666666"  # A proven bound. Draw it dashed.
BAD = PALETTE["bad"]

_DOTS_PER_INCH = 100
_TITLE_SIZE = 11
_LONGEST_PLAIN_POWER = 3  # From 0.001 to 1000, a power of ten is written out.
_PNG_COMPRESSION = 3  # Of 9. More takes longer and saves little.

# In inches.
_WIDTH = 8.2
_BOTTOM_MARGIN = 0.55
_TOP_MARGIN = 0.15
_X_TITLE_FROM_BOTTOM = 0.25

# As shares of the whole width.
_RIGHT_MARGIN = 0.025
_Y_TITLE_FROM_LEFT = 0.028


def canvas(*labels: tuple[str, str], height: float = 3.3, left: float = 0.09) -> tuple[Figure, list[Axes]]:
    """A matplotlib figure with empty graphs side by side, and the axes of each. dark.css inverts it in a dark theme.

    Args:
        labels: For each graph, the titles of its x axis and its y axis.
        height: In inches.
        left: The margin to the left of each graph, as a share of the whole width.
    """
    from matplotlib.figure import Figure

    figure = Figure(figsize=(_WIDTH, height), dpi=_DOTS_PER_INCH, facecolor="white")

    # matplotlib takes places as shares of the figure, from its bottom left corner.
    column_width = 1 / len(labels)
    graph_width = column_width - left - _RIGHT_MARGIN
    graph_middle = (column_width + left - _RIGHT_MARGIN) / 2  # From the left of its column.
    bottom = _BOTTOM_MARGIN / height
    graph_height = 1 - bottom - _TOP_MARGIN / height

    graphs = []
    for column, (x_title, y_title) in enumerate(labels):
        column_left = column * column_width
        axes = figure.add_axes((column_left + left, bottom, graph_width, graph_height))
        axes.set_xlabel(x_title, fontsize=_TITLE_SIZE)
        axes.set_ylabel(y_title, fontsize=_TITLE_SIZE)
        # All three titles are placed by hand, as matplotlib would measure every tick to place them.
        axes.xaxis.set_label_coords(column_left + graph_middle, _X_TITLE_FROM_BOTTOM / height, figure.transFigure)
        axes.yaxis.set_label_coords(column_left + _Y_TITLE_FROM_LEFT, (1 + bottom) / 2, figure.transFigure)
        axes.set_title("", y=1)
        _make_plain(axes)
        graphs.append(axes)
    return figure, graphs


def _make_plain(axes: Axes) -> None:
    """No frame, and only a few ticks, at round numbers."""
    from matplotlib.ticker import MaxNLocator

    axes.spines[["top", "right"]].set_visible(False)
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_locator(MaxNLocator(nbins=4, steps=[1, 2, 5, 10]))


def log10_of(x: int | Fraction) -> float:
    """log₁₀ x, for numbers far outside the range of floats too."""
    return math.log10(x.numerator) - math.log10(x.denominator)


def as_powers(*axes: Axis) -> None:
    """Label each of these axes with x, where what is plotted on it is `power(x)`."""
    from matplotlib.ticker import FuncFormatter, MaxNLocator

    for axis in axes:
        axis.set_major_locator(MaxNLocator(nbins=6, integer=True))
        axis.set_major_formatter(FuncFormatter(_power_label))


def _power_label(exponent: float, _tick_number: int | None) -> str:
    whole = round(exponent)
    if abs(whole) <= _LONGEST_PLAIN_POWER:
        return f"{10.0**whole:g}"
    return "10" + superscript(whole)


def picture(figure: Figure, alt: str) -> Plot:
    """Finish a `figure` from `canvas`. `alt` says what it shows, for those who cannot see it."""
    from matplotlib.backends.backend_agg import FigureCanvasAgg
    from PIL import Image

    painter = FigureCanvasAgg(figure)
    painter.draw()  # type: ignore[no-untyped-call]
    pixels = painter.buffer_rgba()  # type: ignore[no-untyped-call]
    image = Image.frombuffer("RGBA", painter.get_width_height(), pixels)

    file = io.BytesIO()
    image.convert("RGB").save(file, "png", compress_level=_PNG_COMPRESSION)
    return Plot(file.getvalue(), alt, figure)
