"""Exercise 5.3: write line 1 of Product Greedy, which orders the items by efficiency, without rounding errors."""

from pkp_course.chapters.greedy.shared.greedy_order_mistakes import MISTAKES
from pkp_course.chapters.greedy.shared.right_order import HUGE_PROFIT, has_tie, objection_to_order
from pkp_course.chapters.greedy.shared.wrong_efficiencies import efficiency
from pkp_course.drawing import Picture, rounded
from pkp_course.tutor.checker import Arguments, FunctionExercise
from pkp_course.tutor.checker.pictures import lists_compared
from pkp_course.tutor.trials.search import item_numbers
from pkp_teach.algorithms.greedy import efficiency_order
from pkp_teach.model.instance import Instance

# Small weights keep the powers short for an answer that raises each profit to a common multiple of them.
_HEAVIEST = 6


def _calls(instance: Instance) -> list[Arguments]:
    """The arguments with which the student's function is called. The weights are made small."""
    weights = [1 + (w - 1) % _HEAVIEST for w in instance.weights]
    return [{"profits": list(instance.profits), "weights": weights}]


def _expected(profits: list[int], weights: list[int]) -> list[int]:
    p = dict(enumerate(profits, 1))
    w = dict(enumerate(weights, 1))
    return list(efficiency_order(p, w))


def _near_tie(size: int, weight: int, offset: int, sign: int = 1) -> Instance:
    """Two items that would be equally efficient, if the size of the second were not off by `offset`."""
    return Instance([sign * size, sign * (size**weight + offset)], [1, weight], 1)


# Floats see a tie in some of these, and the wrong order in others. No fixed number of digits is enough.
_NEAR_TIES = [
    _near_tie(10**17, weight=1, offset=-1),
    _near_tie(10**17, weight=1, offset=1),
    _near_tie(10**17, weight=2, offset=-1),
    _near_tie(10**17, weight=2, offset=1),
    _near_tie(10**130, weight=2, offset=-1),
    _near_tie(10**130, weight=2, offset=1),
    _near_tie(60 * 10**15, weight=3, offset=1, sign=-1),
    _near_tie(44 * 10**15, weight=3, offset=-1, sign=-1),
]


def _is_plain(profits: list[int], weights: list[int]) -> bool:
    """Is the input free of ties, of huge profits and of profits of size 1?"""
    return all(1 < abs(p) < HUGE_PROFIT for p in profits) and not has_tie(profits, weights)


def _figure(answer: object, right: list[int], profits: list[int], weights: list[int]) -> Picture:
    """The student's order beside the right one, with each item's efficiency."""

    def label(j: int) -> str:
        return rounded(efficiency(profits[j - 1], weights[j - 1]))

    return lists_compared(
        Instance(profits, weights, 0),
        item_numbers(answer, len(profits)),
        right,
        label,
        "Under each listed item: its efficiency log |p| / w, to base 2 and rounded. It should never increase.",
    )


check = FunctionExercise(
    _calls,
    _expected,
    objection_to_order,
    traps=_NEAR_TIES,
    mistakes=MISTAKES,
    plain=_is_plain,
    figure=_figure,
    own_work=("efficiency_order", "product_greedy"),
)
