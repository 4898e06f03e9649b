"""What every solver returns."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from pkp_teach.model import markup
from pkp_teach.model.digits import as_set, listed, pretty, short
from pkp_teach.model.instance import Instance, item_table, value_of, weight_of
from pkp_teach.model.trace import Step


@dataclass(frozen=True, repr=False)
class Solution:
    """The answer of a solver: a set of items, with its value and its weight.

    Attributes:
        items: The numbers of the chosen items, counted from 1 and sorted.
        value: The exact product of their profits. The empty set has value 0.
        weight: The sum of their weights.
        trace: The steps of the algorithm, if it was called with `trace=True`.
        instance: The instance that was solved.

    >>> import pkp_teach as pkp
    >>> solution = pkp.solve(pkp.example1())
    >>> solution.items, solution.value, solution.weight
    ((3, 5), 1025, 9)
    """

    items: tuple[int, ...]
    value: int
    weight: int
    trace: tuple[Step, ...] = field(default=(), compare=False)
    instance: Instance | None = field(default=None, compare=False)

    def __repr__(self) -> str:
        items = listed(self.items)
        if len(self.items) == 1:
            items += ","  # As Python writes a tuple of one entry.
        return f"Solution(items=({items}), value={short(self.value)}, weight={short(self.weight)})"

    def _repr_html_(self) -> str:
        summary = f"Items {as_set(self.items)}: value {pretty(self.value)}, weight {pretty(self.weight)}"
        if self.instance is None or not self.items:
            return markup.frame(markup.note(summary))
        caption = f"{summary} of {pretty(self.instance.capacity)}"
        return markup.frame(item_table(self.instance, self.items, caption))


def solution_of(instance: Instance, items: Iterable[int], trace: Iterable[Step] = ()) -> Solution:
    """These items as a solution, with their value and weight worked out."""
    chosen = tuple(sorted(items))
    return Solution(chosen, value_of(instance, chosen), weight_of(instance, chosen), tuple(trace), instance)
