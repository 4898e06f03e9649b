"""Exercise 2.2: build an instance of five items in which every set has a cell of its own.

The task counts the entries of row 5 that are not 0, in both tables, without preprocessing.
"""

from pkp_course.drawing.subsets import Subset, all_subsets
from pkp_course.tutor.checker import Mistake, construction
from pkp_course.tutor.checker.lessons import TABLE, WORK
from pkp_course.tutor.checker.mistakes import with_mistakes
from pkp_course.tutor.verdict import Verdict
from pkp_teach.algorithms.preprocessing import preprocess
from pkp_teach.model.digits import as_set, pretty
from pkp_teach.model.instance import Instance

_ITEM_COUNT = 5
_SUBSET_COUNT = 2**_ITEM_COUNT

_NOT_FIVE = Mistake(
    "not five items",
    "Your instance has the wrong number of items. It should have exactly five, which form 32 sets.",
    WORK,
)
_ZERO = Mistake(
    "a profit of 0",
    "Your instance has a profit of 0, and a set with the product 0 fills no cell. No profit should be 0.",
    TABLE,
)
_NO_COLUMN = Mistake(
    "a set has no column",
    "In your instance some set has no column, and so no cell. The weight of every set should be from 0 to C.",
    TABLE,
)
_SHARED = Mistake(
    "two sets share a cell",
    "In your instance two sets fall into the same cell. Any two sets with the same sign should have different "
    "total weights. It is not enough that the items have different weights.",
    TABLE,
)


def _judge(instance: Instance) -> Verdict:
    if instance.n != _ITEM_COUNT:
        return _NOT_FIVE.verdict(f"It has {instance.n}.")
    lightest = min(instance.weights)
    if lightest < 0:  # Then the columns from 0 to C do not make a table, so there is nothing to count.
        j = instance.weights.index(lightest) + 1
        return _NO_COLUMN.verdict(f"The set {as_set([j])} has the negative weight {pretty(lightest)}.")

    cells = _filled_cells(instance)
    counted = f"Without preprocessing, row 5 of the two tables has {len(cells)} of the {_SUBSET_COUNT} entries needed."
    sentences = [counted]
    mistakes = []
    if 0 in instance.profits:
        mistakes.append(_ZERO)

    total_weight = sum(instance.weights)
    if total_weight > instance.capacity:
        mistakes.append(_NO_COLUMN)
        sentences.append(f"All five items together weigh {pretty(total_weight)}, and C = {pretty(instance.capacity)}.")

    shared = [(weight, sets) for (weight, _), sets in cells.items() if len(sets) > 1]
    if shared:
        mistakes.append(_SHARED)
        weight, sets = min(shared)
        both = f"The sets {as_set(sets[0])} and {as_set(sets[1])}"
        sentences.append(f"{both} both weigh {pretty(weight)}, and their products have the same sign.")

    passed = len(cells) == _SUBSET_COUNT
    if passed:
        sentences.append("Each set has its own cell, so the tables save no work.")
    sentences += _remarks_on_the_figure(instance)
    return with_mistakes(mistakes, Verdict(passed, " ".join(sentences)))


def _remarks_on_the_figure(instance: Instance) -> list[str]:
    """A sentence on why the chapter's figure shows other tables than those counted here, if it does."""
    kept = preprocess(instance).kept
    if len(kept) == _ITEM_COUNT:
        return []
    return [f"The figure course.weights_steps shows fewer rows, because preprocessing keeps only {as_set(kept)}."]


def _has_column(subset: Subset, instance: Instance) -> bool:
    """Whether the table has a column for the weight of this set."""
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
