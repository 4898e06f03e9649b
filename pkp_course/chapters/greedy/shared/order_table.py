"""The table of the items in greedy's order."""

from collections.abc import Sequence
from fractions import Fraction

from pkp_course.drawing.words import decimal
from pkp_teach.model.instance import Instance, item_table
from pkp_teach.model.logs import log
from pkp_teach.model.markup import Html


def order_table(instance: Instance, order: Sequence[int], packed: Sequence[int]) -> Html:
    """Each item with its efficiency, and with a tick if it is packed."""
    efficiencies = [_efficiency_text(instance, j) for j in order]
    ticks = ["✓" if j in packed else "" for j in order]
    caption = "The items in greedy's order"
    return item_table(instance, order, caption, ("log |p| / w", efficiencies), ("in S̄", ticks))


def _efficiency_text(instance: Instance, j: int) -> str:
    weight = instance.weights[j - 1]
    if weight <= 0:
        return "first"
    size = abs(instance.profits[j - 1])
    return decimal(log(size) * Fraction(1, weight), 3)
