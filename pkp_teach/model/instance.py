"""An instance of the Product Knapsack Problem (Definition 1)."""

import math
import os
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, SupportsInt

from pkp_teach.model import markup
from pkp_teach.model.checks import ordered_values, quoted, whole_number, whole_numbers
from pkp_teach.model.deadline import check_time
from pkp_teach.model.digits import pretty, short
from pkp_teach.model.errors import InstanceError, TooLargeError
from pkp_teach.model.limits import BITS_PER_CELL, MAX_DRAWN_ITEMS, MAX_NAME_LENGTH, MAX_PRODUCT_DIGITS

_FEW_FACTORS = 32  # So many are multiplied one after the other.


@dataclass(frozen=True, init=False, repr=False)
class Instance:
    """One Product Knapsack Problem: items numbered from 1, and a capacity. An instance cannot be changed.

    Args:
        profits: An integer for each item. It may be negative or 0.
        weights: An integer for each item. It may be negative or 0.
        capacity: The most that a chosen set may weigh: an integer from 0 up.
        names: A text for each item, which figures and files show. It may be left out.

    >>> import pkp_teach as pkp
    >>> instance = pkp.Instance(profits=[6, -5, 3, -4], weights=[4, 3, 2, 3], capacity=9)
    >>> instance.n, instance.profits
    (4, (6, -5, 3, -4))
    """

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
        # The class is frozen, so a plain assignment is not allowed even here.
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
        object.__setattr__(self, "names", _checked_names(names, self.n))

    @property
    def n(self) -> int:
        """The number of items."""
        return len(self.profits)

    def __repr__(self) -> str:
        arguments = [
            f"profits={_abridged(self.profits, short)}",
            f"weights={_abridged(self.weights, short)}",
            f"capacity={short(self.capacity)}",
        ]
        if self.names is not None:
            arguments.append(f"names={_abridged(self.names, quoted)}")
        text = f"Instance({', '.join(arguments)})"
        if self.n > MAX_DRAWN_ITEMS:
            text += f" with {self.n} items"
        return text

    def _repr_html_(self) -> str:
        caption = f"n = {self.n}, capacity C = {pretty(self.capacity)}"
        return markup.frame(item_table(self, range(1, self.n + 1), caption))


def _checked_names(names: Iterable[str] | None, n: int) -> tuple[str, ...] | None:
    """The names as a tuple, or None if no item has one."""
    if names is None:
        return None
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
    if not any(given):
        return None
    return tuple(str(name) for name in given)  # Plain strings, even of a subclass that would pass as markup.


def _abridged(values: Sequence[Any], write: Callable[[Any], str]) -> str:
    """The first values as a Python list, with … if there are more."""
    texts = [write(value) for value in values[:MAX_DRAWN_ITEMS]]
    if len(values) > MAX_DRAWN_ITEMS:
        texts.append("…")
    return "[" + ", ".join(texts) + "]"


def require_instance(value: object) -> None:
    """Raise a helpful error unless the value is an `Instance`."""
    if isinstance(value, str | os.PathLike):
        raise InstanceError(
            f"Expected an Instance, not {quoted(value)}. To use a file, pass read_instance({quoted(str(value))})."
        )
    if not isinstance(value, Instance):
        raise InstanceError(
            f"Expected an Instance, not {quoted(value)}. Build one with Instance(profits, weights, capacity)."
        )


def product(factors: Sequence[int]) -> int:
    """The product, 1 for no factors. One that would have too many digits is refused before any work on it."""
    if 0 in factors:
        return 0
    bits = sum(map(int.bit_length, factors))
    if bits <= BITS_PER_CELL:
        return math.prod(factors)
    if bits > MAX_PRODUCT_DIGITS:  # A number has no more digits than bits.
        _require_short_product(factors)
    return _product_of_halves(factors)


def _require_short_product(factors: Sequence[int]) -> None:
    digits = math.floor(math.fsum(math.log10(abs(factor)) for factor in factors)) + 1
    if digits > MAX_PRODUCT_DIGITS:
        raise TooLargeError(
            f"The product of {len(factors)} profits would have about {digits:,} digits, and the limit is "
            f"{MAX_PRODUCT_DIGITS:,}. Use shorter profits, fewer items or a smaller capacity."
        )


def _product_of_halves(factors: Sequence[int]) -> int:
    """Multiplying halves keeps long lists fast."""
    if len(factors) <= _FEW_FACTORS:
        check_time()
        return math.prod(factors)
    half = len(factors) // 2
    left = _product_of_halves(factors[:half])
    right = _product_of_halves(factors[half:])
    check_time()
    return left * right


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
    rows.append(["profit", *map(_profit_cell, profits)])
    rows.append(["weight", *(instance.weights[j - 1] for j in shown)])
    for label, cells in more_rows:
        rows.append([label, *cells[:MAX_DRAWN_ITEMS]])
    if len(items) > len(shown):
        caption += f" (the first {len(shown)} of {len(items)} items)"
    return markup.table(["item", *shown], rows, caption)


def _profit_cell(profit: int) -> markup.Cell:
    """The profit for a table, coloured if it is negative."""
    if profit < 0:
        return markup.Marked(profit, "negative")
    return profit
