"""The arrays W⁺ and W⁻ as the paper defines them, to look things up in."""

from dataclasses import dataclass
from fractions import Fraction
from math import inf

from ..model import markup
from ..model.checks import Epsilon, whole_number
from ..model.digits import pretty, subscript
from ..model.errors import InstanceError
from ..model.instance import Instance
from ..model.trace import Recorder
from .fptas import fill_tables, scaled_profits, scaling_factor
from .table import MINUS, PLUS, Row, width

_COLUMNS_SHOWN = 14


@dataclass(frozen=True, repr=False)
class FptasTables:
    """Every row of both arrays, with the cells over the capacity."""

    instance: Instance
    K: Fraction
    scaled: tuple[int, ...]
    _rows: tuple[Row, ...]

    def plus(self, j: int, p: int) -> int | float:
        """W⁺ⱼ(p): an integer, or `math.inf`."""
        return self._row(j)[PLUS].get(whole_number(p, "The column"), inf)

    def minus(self, j: int, p: int) -> int | float:
        """W⁻ⱼ(p): an integer, or `math.inf`."""
        return self._row(j)[MINUS].get(whole_number(p, "The column"), inf)

    @property
    def last_column(self) -> int:
        """n · p̃max, where the paper's arrays end."""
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
        shown = columns[:_COLUMNS_SHOWN]
        rows: list[list[markup.Cell]] = [
            [markup.Marked(f"W{subscript(n)}⁺", "positive"), *(self.plus(n, p) for p in shown)],
            [markup.Marked(f"W{subscript(n)}⁻", "negative"), *(self.minus(n, p) for p in shown)],
        ]
        caption = f"The last rows for K = {pretty(self.K)}: {len(shown)} of {len(columns)} finite columns"
        return markup.frame(markup.table(["p̃", *shown], rows, caption))


def fptas_tables(instance: Instance, eps: Epsilon, scaling: str = "paper") -> FptasTables:
    """The paper's arrays for the instance as given, with no preprocessing."""
    scaled = scaled_profits(instance, eps, scaling)
    p, w, shift = (dict(enumerate(values, 1)) for values in (instance.profits, instance.weights, scaled))
    rows = fill_tables(p, w, shift, Recorder(on=False))
    return FptasTables(instance, scaling_factor(instance.n, eps, scaling), scaled, tuple(rows))
