"""The FPTAS's tables: step by step, finished, and beside the paper's Example 1."""

from collections.abc import Sequence
from fractions import Fraction
from math import inf

from pkp_course.chapters.fptas.rulers import magnified_ruler
from pkp_course.chapters.shared.lanes import cell_contents, items_with, lanes_of, pointed_cell, table_step
from pkp_course.chapters.shared.tables import PROFITS
from pkp_course.drawing import Drawing, brief
from pkp_course.drawing.notation import typeset
from pkp_course.drawing.view import View
from pkp_course.drawing.words import beside, decimal, facts, percent, verdict
from pkp_teach.algorithms.examples import example1
from pkp_teach.algorithms.fptas import PSEUDOCODE
from pkp_teach.algorithms.preprocessing import preprocess
from pkp_teach.algorithms.table import width
from pkp_teach.model.digits import as_set, listed, pretty
from pkp_teach.model.instance import Instance
from pkp_teach.model.markup import Marked, join, table
from pkp_teach.model.solution import Solution
from pkp_teach.model.trace import Step
from pkp_teach.solvers import fptas, fptas_tables, solve


def fptas_step(instance: Instance, trace: Sequence[Step], index: int, cell: int | None = None) -> View:
    return table_step(PROFITS, PSEUDOCODE, instance, trace, index, cell)


def finished_tables(instance: Instance, eps: Fraction, found: Solution, best: int, cell: int | None = None) -> View:
    """`found` has its trace, and `best` is the optimum."""
    trace, K = found.trace, found.trace[0].state["K"]
    lanes = lanes_of(PROFITS, instance, trace, len(trace) - 1, 140)
    d, pointed = Drawing(lanes.bottom), pointed_cell(lanes, cell)
    magnified_ruler(d, 430, preprocess(instance).p, K)
    cell_contents(d, 478, 0, instance, lanes, pointed or next(iter(lanes.tables.path), None))
    columns = instance.n * max(trace[0].state["scaled"], default=0) + 1
    reached = f"Sets reach {len(lanes.tables.columns)} of the full tables' {brief(columns)} columns."
    d.text(0, 128, f"{reached} The path is the traceback; cells heavier than C are struck out.", "quiet", 13)
    lanes.draw(d, pointed)

    size = facts(
        ("columns in the full tables", columns),
        ("finite cells in rows 1 to n", sum(map(width, lanes.tables.rows[1:]))),
        ("guarantee (1 − ε) z*", decimal((1 - eps) * best)),
    )
    share = f"That is {percent(Fraction(found.value, best))} of the optimum" if best else "The optimum is"
    result = f"The FPTAS returns {as_set(found.items)}, worth {pretty(found.value)}. {share} z* = {pretty(best)}."
    numbers = join(lanes.tables.numbers(lanes.columns), beside(items_with(instance, trace[0]), size))
    alt = f"The finished tables W⁺ and W⁻ for K = {pretty(K)}, with the traceback as a path. {result}"
    return View(verdict(found.value >= (1 - eps) * best, result), d.picture(alt), numbers)


def example_1_beside_the_paper() -> View:
    instance, eps = example1(), Fraction(1, 40)
    tables, found = fptas_tables(instance, eps), fptas(instance, eps)
    signs = [[j for j, p in enumerate(instance.profits, 1) if p * sign > 0] for sign in (1, -1)]
    last = max(p for p in tables.columns(5) if tables.plus(5, p) <= instance.capacity)
    # The middle column is quoted from the paper; the right one is computed.
    rows = (
        ("K", "0.001", decimal(tables.K)),
        ("p̃₁ to p̃₅", "0, 9998, 10001, 10000, 0", listed(tables.scaled)),
        ("p̃max", "10001", pretty(max(tables.scaled))),
        ("n · p̃max", "50005", pretty(tables.last_column)),
        ("N⁺", "{1, 2, 5}", as_set(signs[0])),
        ("N⁻", "{3, 5}", as_set(signs[1])),
        ("W₄⁺(10001)", pretty(inf), pretty(tables.plus(4, 10001))),
        ("W₄⁻(10001)", "5", pretty(tables.minus(4, 10001))),
        ("W₅⁺(10001)", "9", pretty(tables.plus(5, 10001))),
        ("largest p̃ with W₅⁺(p̃) ≤ 9", "10001", pretty(last)),
        ("Sᴬ", "{3, 5}", as_set(found.items)),
        ("S*", "{3, 5}", as_set(solve(instance).items)),
    )
    body = [
        (typeset(row[0]), *row[1:], Marked("✓", "good") if row[1] == row[2] else Marked("✗ differs", "bad"))
        for row in rows
    ]
    return View(table(("quantity", "the paper", "computed here", "same?"), body, "Example 1 with ε = 0.025"))
