"""The figure of `course.trade_off`. It is the figure of `eps_sweep.py`, which has the labels, on one instance."""

from collections.abc import Sequence
from fractions import Fraction

from pkp_course.chapters.fptas.figures.eps_sweep import eps_sweep_figure
from pkp_course.chapters.fptas.shared.presets import PAIR_AND_LIGHTER_ITEMS
from pkp_course.drawing.view import View


def trade_off_figure(eps: Fraction, stops: Sequence[Fraction]) -> View:
    """`stops` are the values to which ε can be dragged."""
    return eps_sweep_figure(PAIR_AND_LIGHTER_ITEMS, eps, "tight", stops)
