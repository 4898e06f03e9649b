"""What a problem consists of, and the parts that several kinds share."""

from collections.abc import Iterable, Sequence
from itertools import combinations
from math import log2
from typing import NamedTuple, TypeVar

from pkp_teach import steps
from pkp_teach.algorithms.table import MINUS, PLUS
from pkp_teach.model.digits import pretty
from pkp_teach.model.instance import Instance, weight_of
from pkp_teach.model.random_instances import Dice
from pkp_teach.model.trace import Step, first_of, steps_of

T = TypeVar("T")


class Table(NamedTuple):
    """Rows of text. The first row and the first column are headings. The `marked` cells are (row, column)."""

    rows: list[list[str]]
    marked: frozenset[tuple[int, int]] = frozenset()


class Space(NamedTuple):
    """Room for the student to write so many lines."""

    lines: int


Block = str | Table | Space  # A string is a paragraph of plain text.


class Problem(NamedTuple):
    """`given` is the instance in one line. `answers` are the short answers, by their headings."""

    title: str
    given: str
    task: list[Block]
    key: list[Block]
    answers: dict[str, str]


# Drawing instances


def shuffled(dice: Dice, values: Iterable[T]) -> list[T]:
    """The values in a random order."""
    left = list(values)
    order = []
    while left:
        order.append(left.pop(dice.roll(0, len(left) - 1)))
    return order


def signed_profits(dice: Dice, absolute_values: Iterable[int], n: int, negative: int) -> list[int]:
    """n profits with different absolute values, of which so many are `negative`."""
    chosen = shuffled(dice, absolute_values)[:n]
    profits = [-p for p in chosen[:negative]] + chosen[negative:]
    return shuffled(dice, profits)


def sets_that_fit(instance: Instance) -> list[tuple[int, ...]]:
    """All sets that fit, but for the empty one. The problems are small enough for that."""
    found = []
    for count in range(1, instance.n + 1):
        for items in combinations(range(1, instance.n + 1), count):
            if weight_of(instance, items) <= instance.capacity:
                found.append(items)
    return found


def negative_items(instance: Instance, items: Iterable[int]) -> list[int]:
    return [j for j in items if instance.profits[j - 1] < 0]


# Writing the task and the key


def in_one_line(instance: Instance) -> str:
    return f"profits {list(instance.profits)}, weights {list(instance.weights)}, C = {instance.capacity}"


def row_of(heading: str, numbers: Iterable[int]) -> list[str]:
    return [heading, *map(pretty, numbers)]


def blank_row(heading: str, cells: int) -> list[str]:
    return [heading] + [""] * cells


def logarithms(numbers: Iterable[int], places: int) -> list[str]:
    """The logarithm of the absolute value of each number, as it is printed."""
    return [f"{log2(abs(number)):.{places}f}" for number in numbers]


def items_table(instance: Instance, *more_rows: list[str]) -> Table:
    return Table(
        [
            row_of("Item", range(1, instance.n + 1)),
            row_of("Profit", instance.profits),
            row_of("Weight", instance.weights),
            *more_rows,
        ]
    )


_NAMES = {PLUS: "Plus table", MINUS: "Minus table"}


def blank_tables(n: int, last_column: int) -> list[Table]:
    """The two tables of a dynamic program, with rows 0 to n, for the student to fill."""
    tables = []
    for name in _NAMES.values():
        rows = [row_of(name, range(last_column + 1))]
        for j in range(n + 1):
            rows.append(blank_row(f"Row {j}", last_column + 1))
        tables.append(Table(rows))
    return tables


def filled_tables(trace: Sequence[Step], last_column: int, no_set: str) -> list[Table]:
    """The two tables of this run, with the cells of the traceback marked. `no_set` is the entry of an empty cell."""
    cells = first_of(steps.TablesReturned, trace).state["rows"]
    path = [step.state["cell"] for step in steps_of(steps.WalkedBack, trace)]
    path.append(first_of(steps.FirstRowWritten, trace).state["cell"])

    tables = []
    for sign, name in _NAMES.items():
        rows = [row_of(name, range(last_column + 1))]
        for j, row in enumerate(cells):
            entries = [str(row[sign].get(column, no_set)) for column in range(last_column + 1)]
            rows.append([f"Row {j}", *entries])
        # The headings take the first row and the first column.
        marked = frozenset((j + 1, column + 1) for j, table, column in path if table == sign)
        tables.append(Table(rows, marked))
    return tables


def traceback(trace: Sequence[Step]) -> Table:
    """The decision of each row, from the last."""
    rows = [["Row", "Cell", "Entry", "Decision"]]
    for step in steps_of(steps.WalkedBack, trace):
        j, sign, column = step.state["cell"]
        decision = f"Pack item {j}." if j in step.state["chosen"] else f"Leave item {j} out."
        rows.append([str(j), f"{_NAMES[sign]}, column {column}", str(step.state["value"]), decision])
    return Table(rows)
