"""All subsets of a small instance, for pictures and proofs that speak of every set."""

from typing import NamedTuple

from pkp_teach.model.errors import TooLargeError
from pkp_teach.model.instance import Instance
from pkp_teach.model.limits import MAX_DRAWN_ITEMS


class Subset(NamedTuple):
    weight: int
    product: int
    items: tuple[int, ...]


def require_drawable(n: int) -> None:
    if n > MAX_DRAWN_ITEMS:
        raise TooLargeError(
            f"{n} items are too many to draw: a figure holds up to {MAX_DRAWN_ITEMS}. Remove some to see it."
        )


def all_subsets(instance: Instance) -> list[Subset]:
    """The empty set comes first, with product 1."""
    require_drawable(instance.n)
    subsets = [Subset(0, 1, ())]
    for j, (p, w) in enumerate(zip(instance.profits, instance.weights, strict=True), 1):
        subsets += [Subset(weight + w, product * p, (*items, j)) for weight, product, items in subsets]
    return subsets
