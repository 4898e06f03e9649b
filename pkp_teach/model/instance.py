"""An instance of the Product Knapsack Problem (Definition 1)."""

import os
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import SupportsInt

from pkp_teach.model import markup
from pkp_teach.model.checks import ordered_values, quoted, whole_number, whole_numbers
from pkp_teach.model.digits import pretty, short
from pkp_teach.model.errors import InstanceError, TooLargeError
from pkp_teach.model.limits import MAX_DRAWN_ITEMS, MAX_NAME_LENGTH


@dataclass(frozen=True, init=False, repr=False)
class Instance:
    """Items 1 to n with integer profits and weights of any sign, and a capacity of at least 0."""

    profits: tuple[int, ...]
    weights: tuple[int, ...]
    capacity: int
    names: tuple[str, ...] | None

    def __init__(
        self,
        profits: Iterable[SupportsInt],
        weights: Iterable[SupportsInt],
        capacity: SupportsInt,
        names: Iterable[str] | None = None,
    ) -> None:
        object.__setattr__(self, "profits", whole_numbers(profits, "profit"))
        object.__setattr__(self, "weights", whole_numbers(weights, "weight"))
        object.__setattr__(self, "capacity", whole_number(capacity, "The capacity"))
        if len(self.weights) != self.n:
            raise InstanceError(
                f"There are {self.n} profits but {len(self.weights)} weights. Give one of each per item."
            )
        if self.capacity < 0:
            raise InstanceError(
                f"The capacity is {short(self.capacity)}, so not even the empty set fits. Give 0 or more."
            )
        object.__setattr__(self, "names", None if names is None else _checked_names(names, self.n))

    @property
    def n(self) -> int:
        return len(self.profits)

    def __repr__(self) -> str:
        names = "" if self.names is None else f", names={_abridged([quoted(x) for x in self.names[:15]])}"
        profits, weights = (_abridged([short(x) for x in xs[:15]]) for xs in (self.profits, self.weights))
        size = f" with {self.n} items" if self.n > MAX_DRAWN_ITEMS else ""
        return f"Instance(profits={profits}, weights={weights}, capacity={short(self.capacity)}{names}){size}"

    def _repr_html_(self) -> str:
        caption = f"n = {self.n}, capacity C = {pretty(self.capacity)}"
        return markup.frame(item_table(self, range(1, self.n + 1), caption))


def _checked_names(names: Iterable[str], n: int) -> tuple[str, ...] | None:
    given = ordered_values(names, "names")
    if len(given) != n:
        raise InstanceError(f"There are {n} items but {len(given)} names. Name every item, or none.")
    for j, name in enumerate(given, 1):
        if not isinstance(name, str):
            raise InstanceError(f"The name of item {j} is {quoted(name)}, which is not text. Put it in quotes.")
        if len(name) > MAX_NAME_LENGTH:
            raise TooLargeError(f"The name of item {j} has over {MAX_NAME_LENGTH} characters, the limit. Shorten it.")
        if not name.isascii() and re.search("[\ud800-\udfff]", name):
            raise InstanceError(f"The name of item {j} holds half a Unicode character. Type the name again.")
    # str() makes plain strings, even of a subclass that would pass as markup.
    return tuple(map(str, given)) if any(given) else None


def _abridged(texts: list[str]) -> str:
    return "[" + ", ".join(texts[:MAX_DRAWN_ITEMS] + ["…"] * (len(texts) > MAX_DRAWN_ITEMS)) + "]"


def require_instance(value: object) -> None:
    if isinstance(value, str | os.PathLike):
        raise InstanceError(
            f"Expected an Instance, not {quoted(value)}. To use a file, pass read_instance({quoted(str(value))})."
        )
    if not isinstance(value, Instance):
        raise InstanceError(
            f"Expected an Instance, not {quoted(value)}. Build one with Instance(profits, weights, capacity)."
        )


def product(factors: Sequence[int]) -> int:
    """The product, 1 for no factors. Multiplying halves keeps long lists fast."""
    if len(factors) > 32:
        half = len(factors) // 2
        return product(factors[:half]) * product(factors[half:])
    result = 1
    for factor in factors:
        result *= factor
    return result


def value_of(instance: Instance, items: Iterable[int]) -> int:
    """The objective: the product of the profits, and 0 for the empty set."""
    profits = [instance.profits[j - 1] for j in items]
    return product(profits) if profits else 0


def weight_of(instance: Instance, items: Iterable[int]) -> int:
    return sum(instance.weights[j - 1] for j in items)


def item_table(
    instance: Instance,
    items: Sequence[int],
    caption: str,
    *more_rows: tuple[markup.Content, Sequence[markup.Cell]],
) -> markup.Html:
    """Items side by side, as the paper sets them. Each further row has one cell per entry of `items`."""
    shown = items[:MAX_DRAWN_ITEMS]
    rows: list[list[markup.Cell]] = []
    if instance.names:
        rows.append(["name", *(instance.names[j - 1] for j in shown)])
    profits = [instance.profits[j - 1] for j in shown]
    rows.append(["profit", *(markup.Marked(p, "negative" if p < 0 else "") for p in profits)])
    rows.append(["weight", *(instance.weights[j - 1] for j in shown)])
    rows += [[label, *cells[:MAX_DRAWN_ITEMS]] for label, cells in more_rows]
    if len(items) > len(shown):
        caption += f" (the first {len(shown)} of {len(items)} items)"
    return markup.table(["item", *shown], rows, caption)
