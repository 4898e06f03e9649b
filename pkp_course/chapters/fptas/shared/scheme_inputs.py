"""The inputs of exercise 4.7: small ones that test the tables, and hard ones that test the choice of K.

The paper's full tables have about 2n⁴ · log pmax / ε cells. So the small inputs have few items and small
profits, and the hard ones come in series that a slow function need not finish.
"""

from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from itertools import pairwise
from math import ceil, floor, log2

from pkp_course.chapters.shared.polynomial_time import LITTLE_WORK, measured
from pkp_course.drawing.subsets import all_subsets
from pkp_course.tutor.checker import Arguments, StudentFunction, Trial, as_lists
from pkp_teach.model.instance import Instance
from pkp_teach.model.random_instances import Dice

SMALL_EPS = Fraction(1, 5)  # The ε of all small inputs.
MOST_SMALL_ITEMS = 5
_INSTANCES_BY_COUNT = {2: 24, 3: 44, 4: 28}
_PROFITS = (2, 3, 4, 5, 7, 9, 12, 20, 30)
_HEAVIEST = 5

_HALF = Fraction(1, 2)
_TENTH = Fraction(1, 10)

# The limits on the steps of one call with a hard input.
_USUAL_LIMIT = 2 * LITTLE_WORK
_LIMIT_FOR_NARROW_TABLES = 50 * LITTLE_WORK
_MOST_WORK_TO_GO_ON = 15 * LITTLE_WORK
# Tables count as narrow if the steps grow by less than this part of what K = ε/n leads to.
_NARROW = 0.7


def call(instance: Instance, eps: Fraction = SMALL_EPS) -> Arguments:
    """The arguments of the student's function."""
    return as_lists(instance)[0] | {"eps": eps}


# Small inputs


def is_clear(profits: Sequence[int], eps: Fraction = SMALL_EPS, **_: object) -> bool:
    """Whether the input is small, and its products are so far apart that every right scheme finds the optimum."""
    if len(profits) > MOST_SMALL_ITEMS or eps != SMALL_EPS:
        return False
    subsets = all_subsets(Instance(profits, weights=[1] * len(profits), capacity=0))
    products = sorted(abs(subset.product) for subset in subsets)
    return all(smaller <= (1 - eps) * larger for smaller, larger in pairwise(products))


def _clear_instance(dice: Dice, n: int, signs: Sequence[int]) -> Instance:
    """A random instance whose products are so far apart that every right scheme finds the optimum."""
    while True:
        profits = [dice.pick(signs) * dice.pick(_PROFITS) for _ in range(n)]
        if is_clear(profits):
            weights = [dice.roll(1, _HEAVIEST) for _ in range(n)]
            return Instance(profits, weights, capacity=dice.roll(sum(weights) // 2, sum(weights)))


def _clear_instances() -> list[Instance]:
    """Seeded instances on which every right scheme finds the optimum. A quarter have no negative item."""
    dice = Dice(0)
    instances = []
    for n, count in _INSTANCES_BY_COUNT.items():
        for index in range(count):
            # Every fourth instance is all positive. In the others, two items in three are negative.
            signs = (1,) if index % 4 == 0 else (1, -1, -1)
            instances.append(_clear_instance(dice, n, signs))
    return instances


_SPECIAL_CASES = [
    # One item.
    Instance([3], [2], 2),
    Instance([3], [3], 2),
    Instance([-3], [1], 2),
    # The best cell contains the empty set.
    Instance([1], [1], 1),
    Instance([1], [2], 1),
    Instance([-1], [1], 2),
    Instance([-1, -1], [1, 1], 2),
    Instance([-1, -1], [1, 2], 2),
    Instance([5, 1], [3, 2], 2),
    Instance([-5, 1], [1, 2], 3),
    Instance([1, 1], [3, 1], 2),
    Instance([-1, -1, -1], [3, 1, 1], 2),
    Instance([4, -1, -1], [5, 1, 2], 3),
    Instance([-4, -1, -1], [3, 1, 2], 3),
    # A profit of −1 repairs a sign, and a profit of 1 does no harm.
    Instance([-1, -6], [1, 2], 3),
    Instance([-6, 2, -1], [2, 2, 1], 3),
    Instance([1, -7, 3, -1], [1, 2, 2, 1], 3),
    # Equal items, and tables that are used up to their last column.
    Instance([3, 3], [1, 1], 2),
    Instance([-2, -2, -2], [1, 1, 1], 3),
    Instance([-2, -2, -2, -2], [1, 1, 1, 1], 4),
    Instance([2, 2, 2, 2, 2], [1, 1, 1, 1, 1], 5),
    Instance([-2, 3, -2, -3, -2], [1, 2, 1, 2, 1], 7),
    # The traceback changes table twice, with a positive item before, between or after.
    Instance([3, -2, -12], [1, 2, 3], 6),
    Instance([-2, 3, -12], [1, 2, 3], 6),
    Instance([-2, -12, 3], [1, 2, 3], 6),
    # Two sets fall into one cell, and only the lighter one leaves room for the last item.
    Instance([4, 4, 3], [1, 2, 2], 3),
    Instance([4, 4, 8], [2, 1, 2], 3),
    Instance([4, 4, 8], [1, 2, 2], 3),
    Instance([2, 2, 4, 8], [2, 2, 3, 4], 7),
    Instance([-4, -4, -8], [2, 1, 2], 3),
    Instance([-4, -4, -8], [1, 2, 2], 3),
    # The best sum is not the best product, in either direction.
    Instance([3, 4, 9], [1, 1, 2], 2),
    Instance([5, 6, 20], [1, 1, 2], 2),
    Instance([1, 4, 1, 3], [1, 3, 1, 1], 3),
    # The most efficient item is the wrong one.
    Instance([3, 7, 7], [1, 2, 2], 4),
]


@cache
def small_instances() -> list[Instance]:
    """The instances that are tried with `SMALL_EPS`, those with the fewest items first."""
    return sorted([*_SPECIAL_CASES, *_clear_instances()], key=lambda instance: instance.n)


# Hard inputs


def beside_a_giant(giant: int) -> Arguments:
    """Against the classical K. If K grows with the profit of item 1, the tables cannot tell items 2 and 3 apart."""
    return call(Instance([giant, 9, 4], [1, 2, 1], 3), _HALF)


def _copies_are_better(profit: int, copies: int, eps: Fraction) -> Arguments:
    """Against rounding down. Each copy loses up to K, until a lighter item that is worth too little looks as good."""
    too_little = ceil((1 - eps) * profit**copies) - 1
    weights = [2] * copies + [2 * copies - 1]
    return call(Instance([profit] * copies + [too_little], weights, 2 * copies), eps)


def _copies_are_worse(profit: int, copies: int, eps: Fraction) -> Arguments:
    """Against rounding up. Each copy gains up to K, until the copies look as good as a much better item."""
    much_better = floor(profit**copies / (1 - eps)) + 1
    weights = [2] * copies + [2 * copies + 1]
    return call(Instance([profit] * copies + [much_better], weights, 2 * copies + 1), eps)


def _two_kinds(profit: int, copies: int, eps: Fraction) -> Arguments:
    """Against any rounding. If both kinds of item get one scaled profit, the lighter kind wins and loses too much."""
    better = profit + 1
    while profit**copies >= (1 - eps) * better**copies:
        better += 1
    # With these weights, any `copies` items fit and no more do.
    weights = [copies + 1] * copies + [copies + 2] * copies
    return call(Instance([profit] * copies + [better] * copies, weights, copies * (copies + 2)), eps)


# The logarithm of 2ᵏ − 1 is just below an integer, and that of 2ᵏ + 1 is just above one.
# So these profits have nearly the largest rounding error, for every K whose inverse is an integer.
_SERIES = [
    # Larger profits.
    [
        call(Instance([4096, 2049, 1024], [1, 2, 1], 3), _HALF),
        beside_a_giant(2**20),
        beside_a_giant(2**59),
    ],
    # Smaller ε.
    [_two_kinds(2**k + 1, 1, Fraction(1, 10**digits)) for k, digits in ((6, 1), (10, 2), (13, 3), (16, 4))],
    # More items.
    [_copies_are_better(1023, copies, _TENTH) for copies in (1, 2, 3, 4, 5)],
    [_copies_are_worse(1025, copies, _TENTH) for copies in (1, 2, 3, 4, 5)],
    [_copies_are_better(profit, copies, _HALF) for copies in (2, 4, 6, 9, 13) for profit in (7, 11, 15)],
    [_copies_are_better(7, copies, Fraction(9, 10)) for copies in (2, 4, 8, 13)],
    [_two_kinds(513, copies, Fraction(1, 4)) for copies in (1, 3, 6, 12, 22)],
]


def failure_on_hard_inputs(student: StudentFunction) -> Trial | None:
    """A trial in which the rounding loses too much, or None."""
    for series in _SERIES:
        failure = _failure_in(series, student)
        if failure is not None:
            return failure
    return None


def _failure_in(series: list[Arguments], student: StudentFunction) -> Trial | None:
    """Try the inputs in turn, until one fails or they take too long.

    To take long is no failure here: it comes from a small K. But if the tables grow more slowly than
    they would with K = ε/n, then K may be too large for the later inputs, and the series goes on.
    """
    limit = _USUAL_LIMIT
    steps_per_cell_before = 0.0
    for arguments in series:
        run = measured(student, arguments, limit)
        if run.trial.gave_up:
            return None
        if run.trial.reason:
            return run.trial

        steps_per_cell = run.trial.steps / _cells_needed(**arguments)
        is_narrow = steps_per_cell < _NARROW * steps_per_cell_before
        steps_per_cell_before = steps_per_cell
        work_of_memory = run.work - run.trial.steps
        if is_narrow and run.work < _MOST_WORK_TO_GO_ON and work_of_memory < LITTLE_WORK:
            limit = _LIMIT_FOR_NARROW_TABLES
        elif run.work > LITTLE_WORK:
            return None
        else:
            limit = _USUAL_LIMIT
    return None


def _cells_needed(profits: list[int], eps: Fraction, **_: object) -> float:
    """About how many cells a table has with K = ε/n, if it ends at the sum of all scaled profits."""
    n = len(profits)
    K = eps / n
    return n * sum(log2(abs(p)) for p in profits) / float(K)
