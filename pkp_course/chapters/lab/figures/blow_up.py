"""Why an FPTAS is needed: the work of four methods against the digits of C, on instances of the flat family."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from itertools import accumulate
from math import log10
from typing import NamedTuple

from pkp_course.chapters.shared.measures import reachable_cells
from pkp_course.drawing import Axis, Drawing, brief, rounded, spread, x_axis, y_axis
from pkp_course.drawing.view import View
from pkp_course.panels.typed import eps_text
from pkp_teach.algorithms.fptas import scale, scaling_factor
from pkp_teach.model.digits import superscript
from pkp_teach.model.markup import Marked, note, table
from pkp_teach.model.random_instances import flat

_HEIGHT = 372
_GRAPH_LEFT = 128
_GRAPH_RIGHT = 620
_LABEL_X = _GRAPH_RIGHT + 16
_LABEL_HEIGHT = 34  # Two lines.
_GRIP_Y = 352
_y_of_exponent = Axis(0, 31, 310, 30)  # The work, in powers of ten.

_TIMES = {9: "a second", 13.94: "a day", 16.5: "a year", 19.5: "1000 years"}  # At 10⁹ steps a second.
_MOST_COUNTED_DIGITS = 6  # With more digits, counting the cells is too slow for a repaint.


class _Method(NamedTuple):
    name: str
    colour: str
    form: str


# In the order of `WorkBounds`.
_METHODS = (
    _Method("brute force", "quiet", "dotted thick"),
    _Method("solve: meet in the middle", "", "dashed"),
    _Method("table over weights", "bad", "thick"),
    _Method("FPTAS, K = ε/n", "good", "thick"),
)


class WorkBounds(NamedTuple):
    """The most sets or cells that each method can need."""

    brute_force: int
    two_halves: int
    over_weights: int
    fptas: int


@cache
def work_bounds(n: int, digits: int, eps: Fraction) -> WorkBounds:
    """The bounds for n items and a capacity of so many digits."""
    instance = flat(n, digits)
    scaled = scale(instance.profits, scaling_factor(n, eps, "tight"))
    half = n // 2
    return WorkBounds(
        brute_force=2**n,
        two_halves=2**half + 2 ** (n - half),
        over_weights=_cells_at_most(instance.weights, instance.capacity),
        fptas=_cells_at_most(scaled, sum(scaled)),
    )


def _cells_at_most(shifts: Sequence[int], last_column: int) -> int:
    """Row j has two cells for each column that j items can reach, and no more than one for each set."""
    cells = 0
    for j, reach in enumerate(accumulate(shifts), 1):
        columns = min(reach, last_column) + 1
        cells += min(2**j, 2 * columns)
    return cells


@cache
def cells_counted(n: int, digits: int) -> int:
    """The cells that the table over weights really reaches."""
    instance = flat(n, digits)
    return reachable_cells(instance.profits, instance.weights, instance.capacity)


def blow_up_figure(n: int, eps: Fraction, digits: int, stops: Sequence[int]) -> View:
    """The curves run over all the `stops`, and the marker stands at `digits`."""
    at_marker = work_bounds(n, digits, eps)
    at_stops = {stop: work_bounds(n, stop, eps) for stop in stops}
    across = Axis(stops[0], stops[-1], _GRAPH_LEFT, _GRAPH_RIGHT)

    drawing = Drawing(_HEIGHT)
    _draw_axes(drawing, across, stops)
    _draw_curves(drawing, across, at_stops, at_marker)
    for stop in stops:
        if stop <= _MOST_COUNTED_DIGITS:
            drawing.circle(across(stop), _y_of(cells_counted(n, stop)), 4, "bad hollow")
    _draw_marker(drawing, across, stops, digits, at_marker)
    legend = "Curves are upper bounds. Rings are the table's cells, counted."
    drawing.text(_GRAPH_RIGHT, 12, legend, "quiet", 12, "end")

    lowest = _METHODS[at_marker.index(min(at_marker))]
    words = f"With {n} items, {digits} digits and ε = {eps_text(eps)}, the lowest curve is “{lowest.name}”."
    alt = f"Work against the digits of C. {_curves_in_words(at_stops)} {words}"
    rows = [(Marked(method.name, "words"), work) for method, work in zip(_METHODS, at_marker, strict=True)]
    return View(note(words), drawing.picture(alt), table(("algorithm", "sets or cells, at most"), rows))


def _curves_in_words(at_stops: dict[int, WorkBounds]) -> str:
    """Where each curve begins and ends."""
    fewest = min(at_stops)
    most = max(at_stops)
    phrases = []
    for method, first, last in zip(_METHODS, at_stops[fewest], at_stops[most], strict=True):
        if first == last:
            phrases.append(f"“{method.name}” stays at {brief(first)}")
        else:
            phrases.append(f"“{method.name}” goes from {brief(first)} to {brief(last)}")
    return f"From {fewest} to {most} digits, {'; '.join(phrases)}."


def _y_of(work: int) -> float:
    return _y_of_exponent(log10(work))


def _draw_axes(drawing: Drawing, across: Axis, stops: Sequence[int]) -> None:
    """Both axes, and to the left of them the time that so much work takes."""
    ticks: dict[float, str] = {0: "1"}
    for exponent in range(5, 31, 5):
        ticks[exponent] = "10" + superscript(exponent)
    y_axis(drawing, _y_of_exponent, _GRAPH_LEFT, ticks, "sets or cells")
    for time_exponent, time in _TIMES.items():
        y = _y_of_exponent(time_exponent)
        drawing.line(_GRAPH_LEFT, y, _GRAPH_RIGHT, y, "faint line")
        drawing.text(0, y, time, "quiet", 12)
    drawing.paragraph(0, _y_of_exponent(29), "time, at 10⁹ steps a second", 70, "quiet", 12)
    x_axis(drawing, across, _y_of_exponent.start, {stop: str(stop) for stop in stops})


def _draw_curves(drawing: Drawing, across: Axis, at_stops: dict[int, WorkBounds], at_marker: WorkBounds) -> None:
    """A curve for each method. A thin line leads from its end to its label."""
    end_ys = [_y_of(work) for work in at_stops[max(at_stops)]]
    label_ys = spread(end_ys, _LABEL_HEIGHT, 10, _y_of_exponent.start - 16)
    for k, method in enumerate(_METHODS):
        points = [(across(stop), _y_of(bounds[k])) for stop, bounds in at_stops.items()]
        drawing.path(points, f"{method.colour} line {method.form}")
        y = label_ys[k]
        drawing.line(_GRAPH_RIGHT + 2, end_ys[k], _LABEL_X - 4, y, "faint line")
        drawing.text(_LABEL_X, y, method.name, f"{method.colour} bold", 13)
        drawing.text(_LABEL_X, y + 15, f"at the marker: {rounded(at_marker[k], 2)}", method.colour, 12)


def _draw_marker(drawing: Drawing, across: Axis, stops: Sequence[int], digits: int, at_marker: WorkBounds) -> None:
    """The upright line that the student drags, with a dot where it meets each method."""
    x = across(digits)
    places = [across(stop) for stop in stops]
    with drawing.slider("digits", places, x, "The digits of C", str(digits)):
        drawing.line(x, _y_of_exponent.start, x, _y_of_exponent.end, "quiet line")
        for method, work in zip(_METHODS, at_marker, strict=True):
            drawing.circle(x, _y_of(work), 4.5, f"{method.colour} solid")
        with drawing.group("live"):
            drawing.line(_GRAPH_LEFT, _GRIP_Y, _GRAPH_RIGHT, _GRIP_Y, "quiet trail")
        drawing.grip(x, _GRIP_Y)
    drawing.text(_LABEL_X, _GRIP_Y, f"C has {digits} digits", "bold")
