"""The paragraphs of LaTeX for an instance, and for each kind of result."""

from collections.abc import Collection, Mapping, Sequence
from math import inf
from typing import NamedTuple

from pkp_course.printing.latex import tables, text
from pkp_teach import steps
from pkp_teach.algorithms.table import MINUS, PLUS, Row
from pkp_teach.model.digits import as_set, pretty, subscript
from pkp_teach.model.instance import Instance
from pkp_teach.model.solution import Solution
from pkp_teach.model.trace import Step, steps_of
from pkp_teach.results import FptasTables, Reduction

_MOST_COLUMNS_WITHOUT_GAPS = 40  # In a wider table, a column that no set reaches is left out.


class _Notation(NamedTuple):
    """How a pair of tables is written: its letter, the name of a column, and the entry that no set reaches."""

    letter: str
    column: str
    unreached: float


_FPTAS = _Notation("W", "p̃", inf)
_OVER_WEIGHTS = _Notation("V", "d", 0)


def of_instance(instance: Instance, scaled: Mapping[int, int] | None = None) -> list[str]:
    """The items side by side. `scaled` has the scaled profits, by the numbers of the items."""
    if instance.n == 0:
        return [f"There are no items, and the capacity is $C = {text.number(instance.capacity)}$."]

    items = range(1, instance.n + 1)
    rows_of_each_item = 3  # Its number, its profit and its weight.
    tables.require_few(instance.n * rows_of_each_item, "cells")
    rows = []
    if instance.names:
        rows.append([tables.heading("name"), *map(tables.name, instance.names)])
    rows.append([tables.heading("pⱼ"), *map(tables.number, instance.profits)])
    rows.append([tables.heading("wⱼ"), *map(tables.number, instance.weights)])
    if scaled is not None:
        cells = [tables.number(scaled[j]) if j in scaled else tables.heading("–") for j in items]
        rows.append([tables.heading("p̃ⱼ"), *cells])

    header = [tables.heading("j"), *map(tables.number, items)]
    return [f"The capacity is $C = {text.number(instance.capacity)}$.", tables.table(header, rows)]


def of_fptas_tables(found: FptasTables) -> list[str]:
    n = found.instance.n
    tables.require_few(2 * (n + 1) * len(found.columns(n)), "cells")
    rows: list[Row] = []
    for j in range(n + 1):
        plus = {p: found.plus(j, p) for p in found.columns(j)}
        minus = {p: found.minus(j, p) for p in found.columns(j)}
        rows.append({PLUS: _finite(plus), MINUS: _finite(minus)})
    return [
        *of_instance(found.instance, scaled=dict(enumerate(found.scaled, 1))),
        f"The profits are scaled with $K = {text.number(found.K)}$.",
        *_both_tables(_FPTAS, rows, range(1, n + 1), path=()),
    ]


def _finite(cells: Mapping[int, float]) -> dict[int, int]:
    return {column: int(entry) for column, entry in cells.items() if entry != inf}


def of_reduction(reduction: Reduction) -> list[str]:
    numbers = ", ".join(f"${text.number(a)}$" for a in reduction.a)
    paragraphs = [f"The numbers to partition are {numbers}.", _list_of(reduction.trace)]
    if reduction.instance is not None:
        paragraphs += of_instance(reduction.instance)
    return paragraphs


def of_solution(solution: Solution) -> list[str]:
    """The instance, and then the steps of the trace. Without a trace, the answer takes their place."""
    paragraphs = []
    if solution.instance is not None:
        paragraphs += of_instance(solution.instance, _scaled_profits(solution.trace))
    if not solution.trace:
        items = as_set(solution.items)
        answer = f"The set {items} has value {pretty(solution.value)} and weight {pretty(solution.weight)}."
        return [*paragraphs, text.sentence(answer)]

    if isinstance(solution.trace[-1], steps.TablesReturned):
        paragraphs += _traced_tables(solution.trace, solution.trace[-1])
    shown_in_tables = (steps.CellFilled, steps.RowFilled)
    told = [step for step in solution.trace if not isinstance(step, shown_in_tables)]
    return [*paragraphs, _list_of(told)]


def _scaled_profits(trace: Sequence[Step]) -> dict[int, int] | None:
    """For a trace of the FPTAS, the scaled profit of each item that preprocessing kept."""
    scalings = steps_of(steps.ProfitsScaled, trace)
    if not scalings or not isinstance(trace[-1], steps.TablesReturned):
        return None
    return dict(zip(trace[-1].state["kept"], scalings[0].state["scaled"], strict=True))


def _traced_tables(trace: Sequence[Step], last: steps.TablesReturned) -> list[str]:
    notation = _FPTAS if steps_of(steps.ProfitsScaled, trace) else _OVER_WEIGHTS
    path = {step.state["cell"] for step in steps_of(steps.CellChosen, trace)}
    for step in steps_of(steps.WalkedBack, trace):
        path.update(step.state["reads"])
    return _both_tables(notation, last.state["rows"], last.state["kept"], path)


def _both_tables(
    notation: _Notation, rows: Sequence[Row], items: Sequence[int], path: Collection[steps.Place]
) -> list[str]:
    """The plus table and the minus table. Row i belongs to `items[i - 1]`. The cells of the `path` are bold."""
    reached = sorted({*rows[-1][PLUS], *rows[-1][MINUS]})  # A column that one row reaches, all later rows reach.
    columns: Sequence[int] = reached
    if reached[-1] - reached[0] < _MOST_COLUMNS_WITHOUT_GAPS:
        columns = range(reached[0], reached[-1] + 1)
    tables.require_few(2 * len(rows) * len(columns), "cells")
    remarks = [f"In each column that is not shown, all entries are ${text.number(notation.unreached)}$."]
    if path:
        remarks.append("The traceback is in bold.")

    paragraphs = []
    header = [tables.heading(notation.column), *map(tables.number, columns)]
    for sign, mark in ((PLUS, "⁺"), (MINUS, "⁻")):
        lines = []
        for i, j in enumerate([0, *items]):
            line = [tables.heading(notation.letter + subscript(j) + mark)]
            for column in columns:
                entry = rows[i][sign].get(column, notation.unreached)
                line.append(tables.number(entry, bold=(i, sign, column) in path))
            lines.append(line)
        paragraphs.append(tables.table(header, lines))
    return [*paragraphs, " ".join(remarks)]


def _list_of(trace: Sequence[Step]) -> str:
    tables.require_few(len(trace), "steps")
    entries = [rf"  \item {text.sentence(step.text)}" for step in trace]
    return "\n".join([r"\begin{enumerate}", *entries, r"\end{enumerate}"])
