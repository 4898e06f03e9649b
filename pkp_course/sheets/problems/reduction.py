"""Build the knapsack of the reduction, for a list with a 1 to remove and just one partition."""

from fractions import Fraction
from math import ceil, floor, prod

from pkp_course.sheets.problems import parts
from pkp_course.sheets.problems.parts import Block, Problem, Space, Table
from pkp_teach import steps
from pkp_teach.model.digits import as_set, listed
from pkp_teach.model.instance import value_of, weight_of
from pkp_teach.model.random_instances import Dice
from pkp_teach.model.trace import first_of
from pkp_teach.results import Reduction
from pkp_teach.solvers import reduce_product_partition

_SMALLEST_TARGET = 40
_LARGEST_TARGET = 140  # So M = 7(T + 1) has three digits, and one can multiply by it on paper.
_LOG_PLACES = 4


def choose(dice: Dice) -> Problem:
    """A random problem on the reduction, with its key."""
    reduction = reduce_product_partition(_roll(dice))
    while not _shows_the_idea(reduction):
        reduction = reduce_product_partition(_roll(dice))
    instance = reduction.instance
    T = reduction.target
    assert instance is not None and T is not None

    # The logarithm of T is printed among others, so that it does not give T away.
    others = parts.shuffled(dice, sorted(set(range(_SMALLEST_TARGET, _LARGEST_TARGET + 1)) - {T, *instance.profits}))
    printed = sorted({*instance.profits, T, *others[:3]})
    task: list[Block] = [
        f"Can the numbers {listed(reduction.a)} be divided into two groups with equal products? "
        "Use the reduction of chapter 03, and these logarithms. You do not need them all.",
        Table([parts.row_of("x", printed), ["log x", *parts.logarithms(printed, _LOG_PLACES)]]),
        "(a) Give n, the target T and the multiplier M.",
        "(b) Remove the 1, and number the items from 1 to n. Give their profits, their weights and C.",
        "(c) Find a set of items that fits and is worth T, and give its weight. What is the answer to the question?",
        Space(4),
    ]

    groups = _sets_worth_the_target(reduction)
    key: list[Block] = [step.text for step in reduction.trace]
    for items in groups:
        profits = " × ".join(str(instance.profits[j - 1]) for j in items)
        key.append(f"The set {as_set(items)} weighs {weight_of(instance, items)}, and is worth {profits} = {T}.")
    key.append("Either set is right. The answer to the question is yes.")
    answers = {
        "T": str(T),
        "M": str(reduction.M),
        "weights": listed(instance.weights),
        "C": str(instance.capacity),
        "set": " or ".join(as_set(items) for items in groups),
    }
    return Problem("The reduction", f"numbers {list(reduction.a)}", task, key, answers)


def _roll(dice: Dice) -> list[int]:
    """A 1, and five different numbers: two of them have the same product as the other three."""
    while True:
        three = [dice.roll(2, 5), dice.roll(2, 10), dice.roll(2, 23)]
        T = prod(three)
        divisor = dice.roll(2, 11)
        numbers = [1, *three, divisor, T // divisor]
        if _SMALLEST_TARGET <= T <= _LARGEST_TARGET and T % divisor == 0 and len(set(numbers)) == len(numbers):
            return parts.shuffled(dice, numbers)


def _sets_worth_the_target(reduction: Reduction) -> list[tuple[int, ...]]:
    instance = reduction.instance
    assert instance is not None
    return [items for items in parts.sets_that_fit(instance) if value_of(instance, items) == reduction.target]


def _shows_the_idea(reduction: Reduction) -> bool:
    """There is one partition, and the printed logarithms round to the same numbers as the exact ones."""
    assert reduction.instance is not None
    built = first_of(steps.CapacityBuilt, reduction.trace).state
    *log_profits, log_T = parts.logarithms([*reduction.instance.profits, built["T"]], _LOG_PLACES)
    weights_by_hand = tuple(floor(built["M"] * Fraction(logarithm)) for logarithm in log_profits)
    capacity_by_hand = ceil(built["M"] * Fraction(log_T))
    rounds_alike = weights_by_hand == reduction.instance.weights and capacity_by_hand == built["C"]
    return rounds_alike and len(_sets_worth_the_target(reduction)) == 2  # The two groups of one partition.
