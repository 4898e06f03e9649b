"""One look for every plot. Margins are fixed and ticks are plain text, which keeps a redraw cheap."""

from __future__ import annotations

import io
import math
from fractions import Fraction
from typing import TYPE_CHECKING

from pkp_course.drawing.view import Plot
from pkp_teach.model.digits import superscript
from pkp_teach.model.markup import PALETTE

if TYPE_CHECKING:  # matplotlib loads at the first plot: it is slow to import, and a browser may not have it.
    from matplotlib.axes import Axes
    from matplotlib.axis import Axis
    from matplotlib.figure import Figure

WIDTH, _DPI = 8.2, 100

# An algorithm's result is green, the optimum black, and a proven bound grey and dashed.
RESULT, OPTIMUM, BOUND, BAD = PALETTE["good"], "black", "#666666", PALETTE["bad"]


def canvas(*labels: tuple[str, str], height: float = 3.3, left: float = 0.09) -> tuple[Figure, list[Axes]]:
    """A figure with one panel per (x label, y label). It is white in both themes."""
    from matplotlib.figure import Figure
    from matplotlib.ticker import MaxNLocator

    figure = Figure(figsize=(WIDTH, height), dpi=_DPI, facecolor="white")
    share, bottom, panels = 1 / len(labels), 0.55 / height, []
    for k, (x_label, y_label) in enumerate(labels):
        axes = figure.add_axes((k * share + left, bottom, share - left - 0.025, 1 - bottom - 0.15 / height))
        axes.set_xlabel(x_label, fontsize=11)
        axes.set_ylabel(y_label, fontsize=11)
        # Placed by hand, as matplotlib would measure every tick to place them, and the title too.
        axes.xaxis.set_label_coords(k * share + (share + left - 0.025) / 2, 0.25 / height, figure.transFigure)
        axes.yaxis.set_label_coords(k * share + 0.028, (1 + bottom) / 2, figure.transFigure)
        axes.set_title("", y=1)
        axes.spines[["top", "right"]].set_visible(False)
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_major_locator(MaxNLocator(4, steps=[1, 2, 5, 10]))
        panels.append(axes)
    return figure, panels


def power(x: int | Fraction) -> float:
    """log₁₀ x, for numbers far outside the range of floats too."""
    return math.log10(x.numerator) - math.log10(x.denominator)


def power_label(exponent: float, _position: int | None = None) -> str:
    whole = round(exponent)
    return f"{10.0**whole:g}" if -3 <= whole <= 3 else "10" + superscript(whole)


def as_powers(*axes: Axis) -> None:
    """Label axes that hold `power(x)` with x."""
    from matplotlib.ticker import FuncFormatter, MaxNLocator

    for axis in axes:
        axis.set_major_locator(MaxNLocator(6, integer=True))
        axis.set_major_formatter(FuncFormatter(power_label))


def picture(figure: Figure, alt: str) -> Plot:
    from matplotlib.backends.backend_agg import FigureCanvasAgg
    from PIL import Image

    agg = FigureCanvasAgg(figure)
    agg.draw()  # type: ignore[no-untyped-call]
    file = io.BytesIO()
    pixels = agg.buffer_rgba()  # type: ignore[no-untyped-call]
    Image.frombuffer("RGBA", agg.get_width_height(), pixels).convert("RGB").save(file, "png", compress_level=3)
    return Plot(file.getvalue(), alt)
