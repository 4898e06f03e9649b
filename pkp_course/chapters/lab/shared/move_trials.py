"""How a student's `cheapest_move` is tried and judged. The exercise `repaired_greedy` builds on that function too."""

from pkp_course.chapters.lab.shared.moves import RIGHT_MOVES, Numbers, after_each_cheapest_move, starting_set
from pkp_course.drawing import rounded
from pkp_course.tutor.checker import Arguments
from pkp_course.tutor.checker.slips import numbers_in
from pkp_course.tutor.trials.families import PRIMES
from pkp_course.tutor.trials.search import item_numbers
from pkp_teach.model.digits import as_set
from pkp_teach.model.instance import Instance
from pkp_teach.model.random_instances import Dice

_USUAL_DIGITS = 3
_MOST_DIGITS = 12


def _with_many_moves(seed: int) -> Instance:
    """Six items, mostly negative and all different, so that swaps compete with drops and nothing ties."""
    dice = Dice(seed)

    def take_one(numbers: list[int]) -> int:
        return numbers.pop(dice.roll(0, len(numbers) - 1))

    unused_sizes = list(PRIMES[:12])
    unused_weights = list(range(1, 13))
    profits = []
    for _ in range(6):
        sign = dice.pick((1, -1, -1))
        profits.append(sign * take_one(unused_sizes))
    weights = [take_one(unused_weights) for _ in profits]
    return Instance(profits, weights, dice.roll(12, 24))


WITH_MANY_MOVES = [_with_many_moves(seed) for seed in range(40)]


def sets_to_move(instance: Instance) -> list[Arguments]:
    """The calls to try on one instance: three starting sets, the first two negative items, and item 1 alone."""
    profits = list(instance.profits)
    weights = list(instance.weights)
    negative = [j for j, p in enumerate(profits, 1) if p < 0]
    sets = {starting_set(profits, k) for k in (0, 1, 2)}
    sets.add(frozenset(negative[:2]))
    sets.add(frozenset([1]))
    lists = sorted(sorted(S) for S in sets if S)
    return [{"profits": profits, "weights": weights, "chosen": chosen} for chosen in lists]


def objection_to_move(answer: object, profits: Numbers, weights: Numbers, chosen: Numbers) -> str:
    """Why the answer is not the set after a cheapest move, or "" if it is."""
    before = frozenset(chosen)
    after = frozenset(item_numbers(answer, len(profits)))
    right = after_each_cheapest_move(profits, weights, before)
    if after in right:
        return ""
    if after == before:
        return "Your code leaves the set as it is. It should make a move." if right else ""

    costs = {move.after: move.cost for move in RIGHT_MOVES.moves(profits, weights, before)}
    if after not in costs:
        return f"Your code turns {as_set(chosen)} into {as_set(after)}, but no single move does that."
    cheapest = right[0]
    digits = digits_to_tell_apart(costs[after], costs[cheapest])
    return (
        f"Your code moves to {as_set(after)}, which costs {rounded(costs[after], digits)}. "
        f"It should move to {as_set(cheapest)}, which costs only {rounded(costs[cheapest], digits)}."
    )


def digits_to_tell_apart(first: float, second: float) -> int:
    """How many digits to show of two costs, so that different costs do not look equal."""
    for digits in range(_USUAL_DIGITS, _MOST_DIGITS):
        if rounded(first, digits) != rounded(second, digits):
            return digits
    return _USUAL_DIGITS


def sorted_items(answer: object) -> list[int]:
    """What counts when an answer is compared with that of a wrong model: its items, in any order."""
    return sorted(numbers_in(answer))
