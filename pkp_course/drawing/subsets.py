"""All subsets of a small instance, for pictures and proofs that speak of every set."""

from typing import NamedTuple

from pkp_teach.model.deadline import check_time
from pkp_teach.model.errors import TooLargeError
from pkp_teach.model.instance import Instance
from pkp_teach.model.limits import BITS_PER_CELL, MAX_DRAWN_ITEMS

# Of the products of all subsets together. So many take about ten seconds to multiply, and 200 MB to keep.
_MOST_BITS = 1_600_000_000


class Subset(NamedTuple):
    """A set of `items`, by their numbers, with its total `weight` and the `product` of its profits."""

    weight: int
    product: int
    items: tuple[int, ...]


def require_drawable(n: int) -> None:
    """Raise `TooLargeError` if n items are too many for a figure. A panel then shows numbers instead."""
    if n > MAX_DRAWN_ITEMS:
        raise TooLargeError(
            f"{n} items are too many to draw: a figure shows up to {MAX_DRAWN_ITEMS}. Remove some to see it."
        )


def all_subsets(instance: Instance) -> list[Subset]:
    """All 2ⁿ subsets, whether they fit or not. The empty set comes first, with product 1."""
    require_drawable(instance.n)
    _require_short_numbers(instance)
    subsets = [Subset(weight=0, product=1, items=())]
    for j in range(1, instance.n + 1):
        p = instance.profits[j - 1]
        w = instance.weights[j - 1]
        is_long = p.bit_length() > BITS_PER_CELL
        with_j = []
        for weight, product, items in subsets:
            if is_long:
                check_time()
            with_j.append(Subset(weight + w, product * p, (*items, j)))
        subsets += with_j
    return subsets


def _require_short_numbers(instance: Instance) -> None:
    bits_of_all_profits = sum(p.bit_length() for p in instance.profits)
    subsets_with_an_item = 2**instance.n // 2
    if bits_of_all_profits * subsets_with_an_item > _MOST_BITS:
        raise TooLargeError(
            f"This figure multiplies the profits of all {2**instance.n} subsets, and they have too many digits "
            "for that. Use shorter profits or fewer items."
        )
