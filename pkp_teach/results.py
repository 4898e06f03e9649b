"""What `fptas_tables` and `reduce_product_partition` return, and how it is shown."""

from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from math import inf

from pkp_teach.algorithms.table import MINUS, PLUS, Row, width
from pkp_teach.model import markup
from pkp_teach.model.checks import whole_number
from pkp_teach.model.digits import listed, pretty, subscript
from pkp_teach.model.errors import InstanceError
from pkp_teach.model.instance import Instance, item_table
from pkp_teach.model.solution import Solution
from pkp_teach.model.trace import Step

_COLUMNS_SHOWN = 14
_FIRST_COLUMNS = 5  # These are shown however far to the right the answer is.
_COLUMNS_BEFORE_THE_ANSWER = 5


@dataclass(frozen=True, repr=False)
class FptasTables:
    """Every row of the tables W⁺ and W⁻, also the cells whose weight is over the capacity."""

    instance: Instance
    K: Fraction
    scaled: tuple[int, ...]
    _rows: tuple[Row, ...]

    def plus(self, j: int, p: int) -> int | float:
        """The cell of W⁺ in row j and column p: an integer, or `math.inf`."""
        return self._row(j)[PLUS].get(whole_number(p, "The column"), inf)

    def minus(self, j: int, p: int) -> int | float:
        """The cell of W⁻ in row j and column p: an integer, or `math.inf`."""
        return self._row(j)[MINUS].get(whole_number(p, "The column"), inf)

    @property
    def last_column(self) -> int:
        """n · p̃max, the column at which the paper's tables end."""
        return self.instance.n * max(self.scaled, default=0)

    def finite_cells(self, j: int) -> int:
        """How many cells of W⁺ⱼ and W⁻ⱼ together are finite."""
        return width(self._row(j))

    def columns(self, j: int) -> list[int]:
        """The columns in which W⁺ⱼ or W⁻ⱼ is finite."""
        return sorted({*self._row(j)[PLUS], *self._row(j)[MINUS]})

    def _row(self, j: int) -> Row:
        j = whole_number(j, "The row")
        if not 0 <= j <= self.instance.n:
            raise InstanceError(f"There is no row {pretty(j)}. Choose one from 0 to {self.instance.n}.")
        return self._rows[j]

    def __repr__(self) -> str:
        n = self.instance.n
        return f"FptasTables(n={n}, K={pretty(self.K)}, finite cells in the last rows: {self.finite_cells(n)})"

    def _repr_html_(self) -> str:
        n = self.instance.n
        columns = self.columns(n)
        answer = max(p for p in columns if self.plus(n, p) <= self.instance.capacity)
        shown = _columns_to_show(columns, answer)

        headings: list[markup.Cell] = ["p̃"]
        plus_row: list[markup.Cell] = [markup.Marked(f"W{subscript(n)}⁺", "positive")]
        minus_row: list[markup.Cell] = [markup.Marked(f"W{subscript(n)}⁻", "negative")]
        for p in shown:
            headings.append("…" if p is None else p)
            plus_row.append("" if p is None else self.plus(n, p))
            minus_row.append("" if p is None else self.minus(n, p))

        count = len(shown) - shown.count(None)
        caption = (
            f"The last rows for K = {pretty(self.K)}: {count} of {len(columns)} finite columns. "
            f"The answer is in column {pretty(answer)}."
        )
        return markup.frame(markup.table(headings, [plus_row, minus_row], caption))


def _columns_to_show(columns: list[int], answer: int) -> list[int | None]:
    """The first columns, and those around the answer's. None stands for columns that are left out."""
    first = max(0, columns.index(answer) - _COLUMNS_BEFORE_THE_ANSWER)
    if len(columns) <= _COLUMNS_SHOWN or first <= _FIRST_COLUMNS:
        shown: list[int | None] = [*columns[:_COLUMNS_SHOWN]]
    else:
        count = _COLUMNS_SHOWN - _FIRST_COLUMNS
        shown = [*columns[:_FIRST_COLUMNS], None, *columns[first : first + count]]
    if shown[-1] != columns[-1]:
        shown.append(None)
    return shown


@dataclass(frozen=True, repr=False)
class Reduction:
    """The knapsack built from numbers `a`. Its item i stands for position `positions[i - 1]` of `a`.

    `M`, `instance` and `target` are None where the answer needs no knapsack.
    """

    a: tuple[int, ...]
    positions: tuple[int, ...]
    M: int | None
    instance: Instance | None
    target: int | None
    trace: tuple[Step, ...] = field(compare=False)
    _solve: Callable[[Instance], Solution] = field(compare=False)

    @cached_property
    def solution(self) -> Solution | None:
        """The optimum of the knapsack, found when first asked for."""
        if self.instance is None:
            return None
        return self._solve(self.instance)

    def decide(self) -> bool:
        """Does the optimum reach the target? With an M below the paper's, a yes can be false."""
        if not self.positions:  # Every number is 1.
            return True
        if self.solution is None or self.target is None:  # The product of the numbers is no square.
            return False
        return self.solution.value >= self.target

    def partition(self) -> tuple[tuple[int, ...], tuple[int, ...]] | None:
        """Two sets of positions in `a` with equal products, or None if the optimum gives none."""
        everything = tuple(range(1, len(self.a) + 1))
        if not self.positions:  # Every number is 1, so any split will do.
            left = everything[:1]
        elif self.solution is not None and self.solution.value == self.target:
            left = tuple(self.positions[i - 1] for i in self.solution.items)
        else:
            return None
        right = tuple(sorted(set(everything) - set(left)))
        return left, right

    def __repr__(self) -> str:
        if self.M is None or self.target is None:
            return f"Reduction(a=({listed(self.a)}), no knapsack needed)"
        return f"Reduction(a=({listed(self.a)}), M={pretty(self.M)}, target={pretty(self.target)})"

    def _repr_html_(self) -> str:
        if self.instance is None or self.M is None or self.target is None:
            return markup.frame(markup.note(self.trace[-1].text))
        caption = f"M = {pretty(self.M)}, C = {pretty(self.instance.capacity)}, target {pretty(self.target)}"
        return markup.frame(item_table(self.instance, range(1, self.instance.n + 1), caption))
