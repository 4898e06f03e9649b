"""The figure of `course.eps_tables`: the finished tables, under a magnified piece of the ruler.

The labels inside the two lanes are in `chapters/shared/lane_drawing.py`.
"""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import pairwise

from pkp_course.chapters.fptas.shared.lengths import length_text
from pkp_course.chapters.shared.lane_drawing import draw_lanes
from pkp_course.chapters.shared.lanes import cell_contents, cell_to_open, items_table, lanes_of, pointed_cell
from pkp_course.chapters.shared.measures import optimum
from pkp_course.chapters.shared.tables import PROFITS
from pkp_course.drawing import Box, Drawing, brief, ruler, spread, text_width
from pkp_course.drawing.view import View
from pkp_course.drawing.words import beside, decimal, facts, percent, verdict
from pkp_teach import steps
from pkp_teach.algorithms.fptas import scale
from pkp_teach.algorithms.table import width
from pkp_teach.model.digits import as_set, pretty
from pkp_teach.model.instance import Instance
from pkp_teach.model.logs import log
from pkp_teach.model.markup import join
from pkp_teach.model.solution import Solution
from pkp_teach.model.trace import first_of

# At the top, the ruler is on the left and the set in one cell is on the right. The lanes lie beneath.
_RULER = Box(0, 62, 430, 24)
_CONTENTS_LEFT = 478
_CAPTION_Y = 128
_LANES_TOP = 140

# A pin marks one logarithm on the ruler. It has a label above and a label below.
_UPPER_LABELS_Y = 34
_PIN_TOP = 44
_PIN_HEAD_Y = 74
_LOWER_LABELS_Y = 99
_PIN_MARGIN = 8  # No pin is nearer than this to an end of the ruler.
_MOST_PINS = 4
_LABEL_DIGITS = 8

_LOWER_PIN_X = 0.45 * _RULER.width  # Where the lower of the two closest logarithms lies.
_FAR = Fraction(9 * _RULER.width)  # Distances are cut off here, far out of view, so that they fit a float.


def eps_tables_figure(instance: Instance, eps: Fraction, found: Solution, cell: int | None = None) -> View:
    """`found` is the answer of the FPTAS, with its trace. `cell` is where the student points."""
    best = optimum(instance)
    promised = (1 - eps) * best
    trace = found.trace
    scaling = first_of(steps.ProfitsScaled, trace)
    K = scaling.state["K"]
    full_columns = instance.n * max(scaling.state["scaled"], default=0) + 1
    lanes = lanes_of(PROFITS, instance, trace, len(trace) - 1, _LANES_TOP)
    tables = lanes.tables
    pointed = pointed_cell(lanes, cell)

    drawing = Drawing(lanes.bottom)
    _draw_magnified_ruler(drawing, lanes.ready.p.values(), K)
    cell_contents(drawing, _CONTENTS_LEFT, 0, instance, lanes, cell_to_open(lanes, pointed))
    caption = (
        f"Sets reach {len(tables.columns)} of the full tables' {brief(full_columns)} columns. "
        "The path is the traceback; cells heavier than C are struck out."
    )
    drawing.text(0, _CAPTION_Y, caption, "quiet", 13)
    draw_lanes(drawing, lanes, pointed)

    sizes = facts(
        ("columns in the full tables", full_columns),
        ("finite cells in rows 1 to n", sum(width(row) for row in tables.rows[1:])),
        ("guarantee (1 − ε) z*", decimal(promised)),
    )
    numbers = join(tables.numbers(lanes.columns), beside(items_table(instance, scaling), sizes))
    result = _result(found, best)
    alt = f"The finished tables W⁺ and W⁻ for K = {pretty(K)}, with the traceback as a path. {result}"
    return View(verdict(found.value >= promised, result), drawing.picture(alt), numbers)


def _result(found: Solution, best: int) -> str:
    returns = f"The FPTAS returns {as_set(found.items)}, worth {pretty(found.value)}."
    if best == 0:
        return f"{returns} The optimum is z* = 0."
    return f"{returns} That is {percent(Fraction(found.value, best))} of the optimum z* = {pretty(best)}."


# The magnified ruler


class _Lens:
    """Magnifies the ruler around the two logarithms that lie closest. A size is the |p| of an item."""

    def __init__(self, sizes: Sequence[int], K: Fraction) -> None:
        self.K = K
        self.scaled = dict(zip(sizes, scale(sizes, K), strict=True))
        self.low, high = _closest_pair(sizes)
        # The pair is a quarter of the ruler apart.
        self.per_bit = Fraction(_RULER.width) / (4 * log(Fraction(high, self.low)).estimate())
        self.low_offcut = (log(self.low) - K * self.scaled[self.low]).estimate()

    def x_of_size(self, size: int) -> float:
        return self._x(log(Fraction(size, self.low)).estimate())

    def x_of_mark(self, number: int) -> float:
        """Where the mark with this number lies. The column of that scaled profit begins there."""
        marks_from_low = number - self.scaled[self.low]
        return self._x(marks_from_low * self.K - self.low_offcut)

    def _x(self, bits_from_low: Fraction) -> float:
        distance = max(-_FAR, min(_FAR, bits_from_low * self.per_bit))
        return _LOWER_PIN_X + float(distance)


def _closest_pair(sizes: Sequence[int]) -> tuple[int, int]:
    """The two neighbours with the least ratio. A single size is paired with its double."""
    if len(sizes) == 1:
        return sizes[0], 2 * sizes[0]
    return min(pairwise(sizes), key=lambda pair: Fraction(pair[1], pair[0]))


def _draw_magnified_ruler(drawing: Drawing, profits: Iterable[int], K: Fraction) -> None:
    """The ruler around the two logarithms that lie closest: do they share a column?"""
    sizes = sorted({abs(p) for p in profits})
    if not sizes:
        return
    lens = _Lens(sizes, K)
    pins = _pins(lens, sizes)
    columns = [lens.scaled[size] for size in pins]
    shared = {column for column in columns if columns.count(column) > 1}

    drawing.text(0, 9, f"marks are K = {length_text(K)} apart", room=_RULER.width, lead="The ruler, magnified:")
    drawing.rect(_RULER, "quiet wash")
    for column in sorted(set(columns)):
        _draw_stretch(drawing, lens, column, "mark tint" if column in shared else "quiet tint")
    _draw_marks(drawing, lens)
    if shared:
        drawing.text(_CONTENTS_LEFT, 106, "← Logarithms in the yellow stretch share a column.", "quiet", 13)
    _draw_pins(drawing, lens, pins)


def _pins(lens: _Lens, sizes: Sequence[int]) -> dict[int, float]:
    """The x of each size that gets a pin. These are the sizes in view that lie nearest to the middle."""
    x_of = {size: lens.x_of_size(size) for size in sizes}
    in_view = [size for size in sizes if _PIN_MARGIN <= x_of[size] <= _RULER.width - _PIN_MARGIN]
    in_view.sort(key=lambda size: abs(x_of[size] - _RULER.width / 2))
    return {size: x_of[size] for size in in_view[:_MOST_PINS]}


def _draw_stretch(drawing: Drawing, lens: _Lens, column: int, style: str) -> None:
    """The part of the ruler whose logarithms are all rounded to this column."""
    start = _onto_ruler(lens.x_of_mark(column))
    end = _onto_ruler(lens.x_of_mark(column + 1))
    drawing.rect(Box(start, _RULER.y, max(1, end - start), _RULER.height), style)


def _onto_ruler(x: float) -> float:
    return max(0, min(_RULER.width, x))


def _draw_marks(drawing: Drawing, lens: _Lens) -> None:
    spacing = lens.K * lens.per_bit
    if spacing <= _FAR:
        mark_before_low = Fraction(_LOWER_PIN_X) - lens.low_offcut * lens.per_bit
        leftmost = mark_before_low % spacing
        ruler(drawing, _RULER, float(spacing), float(leftmost), "line")
    else:  # Only the two marks around the lower logarithm can be in view.
        column = lens.scaled[lens.low]
        marks = (lens.x_of_mark(column), lens.x_of_mark(column + 1))
        in_view = [x for x in marks if 0 <= x <= _RULER.width]
        drawing.paths([(x, _RULER.y), (x, _RULER.bottom)] for x in in_view)


def _draw_pins(drawing: Drawing, lens: _Lens, pins: dict[int, float]) -> None:
    places = list(pins.values())
    logarithms = [f"log {brief(size, _LABEL_DIGITS)}" for size in pins]
    scaled_profits = [f"p̃ = {brief(lens.scaled[size], _LABEL_DIGITS)}" for size in pins]
    _draw_pin_labels(drawing, logarithms, places, _UPPER_LABELS_Y, "")
    _draw_pin_labels(drawing, scaled_profits, places, _LOWER_LABELS_Y, "bold")
    for x in places:
        drawing.line(x, _PIN_TOP, x, _PIN_HEAD_Y - 2, "line")
        drawing.circle(x, _PIN_HEAD_Y, 4.5, "solid")


def _draw_pin_labels(drawing: Drawing, labels: list[str], places: list[float], y: float, style: str) -> None:
    """A row of labels, each as near to its pin as the others allow."""
    room = _RULER.width / max(1, len(labels))
    widths = [min(room, text_width(label, 13, bold=True) + 10) for label in labels]
    for label, x in zip(labels, spread(places, widths, 0, _RULER.width), strict=True):
        drawing.text(x, y, label, style, 13, "middle", room=room - 4)
