"""What every solver returns."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from pkp_teach.model import markup
from pkp_teach.model.digits import as_set, listed, pretty, short
from pkp_teach.model.instance import Instance, item_table, value_of, weight_of
from pkp_teach.model.trace import Step


@dataclass(frozen=True, repr=False)
class Solution:
    """A set of items, numbered from 1, with its exact product and its weight."""

    items: tuple[int, ...]
    value: int
    weight: int
    trace: tuple[Step, ...] = field(default=(), compare=False)
    instance: Instance | None = field(default=None, compare=False)

    def __repr__(self) -> str:
        items = listed(self.items) + "," * (len(self.items) == 1)
        return f"Solution(items=({items}), value={short(self.value)}, weight={short(self.weight)})"

    def _repr_html_(self) -> str:
        summary = f"Items {as_set(self.items)}: value {pretty(self.value)}, weight {pretty(self.weight)}"
        if self.instance is None or not self.items:
            return markup.frame(markup.note(summary))
        caption = f"{summary} of {pretty(self.instance.capacity)}"
        return markup.frame(item_table(self.instance, self.items, caption))


def solution_of(instance: Instance, items: Iterable[int], trace: Iterable[Step] = ()) -> Solution:
    chosen = tuple(sorted(items))
    return Solution(chosen, value_of(instance, chosen), weight_of(instance, chosen), tuple(trace), instance)
