"""Exercise 2.2: build an instance of five items in which every subset has a cell of its own."""

from pkp_course.drawing.subsets import Subset, all_subsets
from pkp_course.tutor.checker import Mistake, construction
from pkp_course.tutor.checker.lessons import TABLE, WORK
from pkp_course.tutor.checker.mistakes import with_mistakes
from pkp_course.tutor.verdict import Verdict
from pkp_teach.model.digits import as_set, pretty
from pkp_teach.model.instance import Instance

_ITEM_COUNT = 5
_SUBSET_COUNT = 2**_ITEM_COUNT

_NOT_FIVE = Mistake(
    "not five items",
    "The task asks for exactly five items, which have 32 subsets.",
    WORK,
)
_ZERO = Mistake(
    "a profit of 0",
    "A set with a profit of 0 has the product 0, which leaves its cell empty.",
    TABLE,
)
_NO_COLUMN = Mistake(
    "a set has no column",
    "The columns run from 0 to C, and a set outside them has no cell.",
    TABLE,
)
_SHARED = Mistake(
    "two sets share a cell",
    "A cell belongs to a weight and a sign, whatever the product. Different weights are not enough: their sums "
    "must differ too.",
    TABLE,
)


def _judge(instance: Instance) -> Verdict:
    if instance.n != _ITEM_COUNT:
        return _NOT_FIVE.verdict(f"This has {instance.n}.")
    cells = _filled_cells(instance)
    if len(cells) == _SUBSET_COUNT:
        return Verdict(True, f"All {_SUBSET_COUNT} subsets have a cell of their own, so the table saves nothing.")

    mistakes = []
    seen = f"Only {len(cells)} of {_SUBSET_COUNT} cells are filled."
    if 0 in instance.profits:
        mistakes.append(_ZERO)

    outside = [subset for subset in all_subsets(instance) if not _has_column(subset, instance)]
    if outside:
        mistakes.append(_NO_COLUMN)
        heaviest = max(outside)
        seen += f" The set {as_set(heaviest.items)} weighs {pretty(heaviest.weight)},"
        seen += f" and C = {pretty(instance.capacity)}."

    shared = [(weight, sets) for (weight, _), sets in cells.items() if len(sets) > 1]
    if shared:
        mistakes.append(_SHARED)
        weight, sets = min(shared)
        seen += f" {as_set(sets[0])} and {as_set(sets[1])} both weigh {pretty(weight)}, and have the same sign."
    return with_mistakes(mistakes, Verdict(False, seen))


def _has_column(subset: Subset, instance: Instance) -> bool:
    return 0 <= subset.weight <= instance.capacity


def _filled_cells(instance: Instance) -> dict[tuple[int, bool], list[tuple[int, ...]]]:
    """The sets that reach each cell. A cell is a weight, and whether the product is positive."""
    cells: dict[tuple[int, bool], list[tuple[int, ...]]] = {}
    for subset in all_subsets(instance):
        if subset.product != 0 and _has_column(subset, instance):
            cell = (subset.weight, subset.product > 0)
            cells.setdefault(cell, []).append(subset.items)
    return cells


check = construction(_judge)
