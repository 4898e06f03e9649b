"""The figure of `course.example1_check`: a table with each number of Example 1, as printed and as computed."""

from fractions import Fraction
from math import inf
from typing import NamedTuple

from pkp_course.drawing.notation import typeset
from pkp_course.drawing.view import View
from pkp_course.drawing.words import decimal
from pkp_teach.algorithms.examples import example1
from pkp_teach.model.digits import as_set, listed, pretty
from pkp_teach.model.markup import Marked, table
from pkp_teach.solvers import fptas, fptas_tables, solve

_EPS = Fraction("0.025")


class _Quantity(NamedTuple):
    name: str
    in_the_paper: str
    computed: str


def example1_check_figure() -> View:
    """A table of the paper's numbers for Example 1, beside the computed ones."""
    rows = []
    for name, in_the_paper, computed in _quantities():
        same = Marked("✓", "good") if in_the_paper == computed else Marked("✗ differs", "bad")
        rows.append((typeset(name), in_the_paper, computed, same))
    headings = ("quantity", "the paper", "computed here", "same?")
    return View(table(headings, rows, "Example 1 with ε = 0.025"))


def _quantities() -> list[_Quantity]:
    """Each number of Example 1, as the paper gives it and as it is computed."""
    instance = example1()
    tables = fptas_tables(instance, _EPS)
    positive = [j for j, p in enumerate(instance.profits, 1) if p > 0]
    negative = [j for j, p in enumerate(instance.profits, 1) if p < 0]
    n = instance.n
    fitting = [column for column in tables.columns(n) if tables.plus(n, column) <= instance.capacity]
    return [
        _Quantity("K", "0.001", decimal(tables.K)),
        _Quantity("p̃₁ to p̃₅", "0, 9998, 10001, 10000, 0", listed(tables.scaled)),
        _Quantity("p̃max", "10001", pretty(max(tables.scaled))),
        _Quantity("n · p̃max", "50005", pretty(tables.last_column)),
        _Quantity("N⁺", "{1, 2, 5}", as_set(positive)),
        _Quantity("N⁻", "{3, 5}", as_set(negative)),
        _Quantity("W₄⁺(10001)", pretty(inf), pretty(tables.plus(4, 10001))),
        _Quantity("W₄⁻(10001)", "5", pretty(tables.minus(4, 10001))),
        _Quantity("W₅⁺(10001)", "9", pretty(tables.plus(5, 10001))),
        _Quantity("largest p̃ with W₅⁺(p̃) ≤ 9", "10001", pretty(max(fitting))),
        _Quantity("Sᴬ", "{3, 5}", as_set(fptas(instance, _EPS).items)),
        _Quantity("S*", "{3, 5}", as_set(solve(instance).items)),
    ]
