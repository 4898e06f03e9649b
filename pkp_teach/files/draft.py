"""What every file format is read into, and the rules that make an instance of it."""

from collections.abc import Callable
from dataclasses import dataclass, field
from math import lcm

from ..model.digits import approximate, pretty
from ..model.errors import InstanceError, TooLargeError
from ..model.instance import Instance
from ..model.limits import MAX_ITEMS
from .numerals import Number, Numeral, read_numerals


def check_item_count(count: int) -> None:
    if count > MAX_ITEMS:
        raise TooLargeError(f"The file has more than {MAX_ITEMS} items, the limit. Use fewer.")


@dataclass
class Draft:
    """`capacities` is a function, since a file's own capacity is not looked at when one is given."""

    profits: list[Numeral]
    weights: list[Numeral]
    capacities: Callable[[], list[Numeral]]
    names: list[str] | None = None
    usual_point: str = "."
    notes: list[str] = field(default_factory=list)

    def instance(self, capacity: Number | None) -> Instance:
        n, stated = len(self.profits), self.capacities() if capacity is None else []
        values = read_numerals([*self.profits, *self.weights, *stated], self.usual_point, self.notes)
        profits, weights, capacities = values[:n], values[n : 2 * n], values[2 * n :]
        for numeral, profit in zip(self.profits, profits, strict=True):
            if profit.denominator != 1:
                raise numeral.refused(
                    "is fractional. Profits must be integers, and scaling them is no cure: "
                    "it favours larger sets and can change the optimum."
                )
        if capacity is None:
            capacity = _agreed(stated, capacities)
        factor = lcm(capacity.denominator, *{weight.denominator for weight in weights})
        if factor > 1:
            self.notes.append(
                f"The weights and the capacity were multiplied by {pretty(factor)} to make them integers. "
                "The same sets fit."
            )
        whole = ([int(x) for x in profits], [int(w * factor) for w in weights], int(capacity * factor))
        return Instance(*whole, self.names)


def _agreed(stated: list[Numeral], values: list[Number]) -> Number:
    if not stated:
        raise InstanceError(
            "The capacity is missing. Add a line such as “capacity: 9” (in JSON, a key), or give it separately."
        )
    for numeral, value in zip(stated, values, strict=True):
        if value != values[0]:
            raise numeral.refused(f"disagrees with {approximate(values[0], 24)} ({stated[0].place}). Keep just one.")
        if value < 0:
            raise numeral.refused("is negative, so not even the empty set fits. Give 0 or more.")
    return values[0]
