"""Exercise 1.3: write a function that finds the items that rule (c) drops."""

from pkp_course.chapters.problem.shared.lonely_items_mistakes import MISTAKES
from pkp_course.chapters.problem.shared.rule_c import lonely_items
from pkp_course.drawing import Picture
from pkp_course.tutor.checker import FunctionExercise, as_lists
from pkp_course.tutor.checker.pictures import lists_compared
from pkp_course.tutor.trials.search import item_numbers
from pkp_teach.model.instance import Instance


def _objection(answer: object, profits: list[int], weights: list[int], capacity: int) -> str:
    """Why the answer is wrong, or "" if it is right."""
    given = set(item_numbers(answer, len(profits)))
    right = set(lonely_items(profits, weights, capacity))
    missing = right - given
    if missing:
        return (
            f"Your code leaves out item {min(missing)}. It should be in the list: no other negative item fits with it."
        )
    extra = given - right
    if not extra:
        return ""
    j = min(extra)
    if profits[j - 1] >= 0:
        return f"Your code returns item {j}. It should not be in the list, because it is not negative."
    return f"Your code returns item {j}. It should not be in the list, because another negative item fits with it."


def _draw(answer: object, right: list[int], profits: list[int], weights: list[int], capacity: int) -> Picture:
    """The student's list beside the right one."""
    instance = Instance(profits, weights, capacity)
    negative = [j for j, p in enumerate(profits, 1) if p < 0]

    def lightest_pair(j: int) -> str:
        """The label of item j: its weight together with the lightest other negative item."""
        if j not in negative:
            return "p ≥ 0"
        other_weights = [weights[i - 1] for i in negative if i != j]
        if not other_weights:
            return "alone"
        return str(weights[j - 1] + min(other_weights))

    given = sorted(item_numbers(answer, instance.n))
    caption = f"Under each listed item: its weight with the lightest other negative item. C = {capacity}."
    return lists_compared(instance, given, right, lightest_pair, caption)


# These catch a function that takes a profit of 0 for a negative one.
_WITH_ZEROS = [
    Instance([-2, 0, 3], [1, 2, 3], 2),
    Instance([-2, 0, 3], [1, 2, 3], 4),
    Instance([0, -2, -3], [1, 2, 3], 2),
    Instance([0, -2, -3], [1, 2, 3], 4),
    Instance([0, 0, -2], [1, 2, 3], 2),
    Instance([0, 0, -2], [1, 2, 3], 4),
]

check = FunctionExercise(
    calls=as_lists,
    expected=lonely_items,
    objection=_objection,
    traps=_WITH_ZEROS,
    mistakes=MISTAKES,
    gist=set,
    plain=lambda profits, **_: 0 not in profits,
    figure=_draw,
    own_work=("preprocess", "without_partner"),
)
