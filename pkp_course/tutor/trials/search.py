"""The parts of a search for a small instance on which a function fails.

Make random instances, read the function's answer, and shrink an instance on which it is wrong.
The exercise checker and `find_counterexample` both work in this way.
"""

from collections.abc import Callable, Iterable, Iterator

from pkp_course.tutor.trials.counting import Fault
from pkp_teach.model.checks import quoted, whole_number
from pkp_teach.model.errors import InstanceError
from pkp_teach.model.instance import Instance
from pkp_teach.model.random_instances import Dice
from pkp_teach.model.solution import Solution
from pkp_teach.model.status import Status

NO_RETURN = " Is a return missing?"

_MOST_RANDOM_ITEMS = 7
_INSTANCES_PER_SIZE = 20  # After so many random instances, the next ones may have one more item.
_MOST_ITEMS_SHRUNK = 8
_MOST_SIMPLIFICATIONS = 1000
_LARGEST_NUMBER_HALVED = 10**12


def small_instances(seed: int, count: int) -> Iterator[Instance]:
    """Random instances with nonzero profits of both signs, and positive weights.

    Later ones have more items.
    """
    dice = Dice(seed)
    for index in range(count):
        most_items = min(_MOST_RANDOM_ITEMS, 2 + index // _INSTANCES_PER_SIZE)
        n = dice.roll(1, most_items)
        largest = dice.pick((4, 12, 100, 5000))
        heaviest = dice.pick((3, 9, 40))
        profits = [_random_profit(dice, largest) for _ in range(n)]
        weights = [_random_weight(dice, heaviest) for _ in range(n)]
        yield Instance(profits, weights, capacity=dice.roll(1, sum(weights)))


def _random_profit(dice: Dice, largest: int) -> int:
    """One profit in three is negative. One in three is tiny, so that ties and ±1 are common."""
    sign = dice.pick((1, 1, -1))
    bound = dice.pick((3, largest, largest))
    return sign * dice.roll(1, bound)


def _random_weight(dice: Dice, heaviest: int) -> int:
    """One weight in three is tiny."""
    bound = dice.pick((2, heaviest, heaviest))
    return dice.roll(1, bound)


def shrunk(instance: Instance, fails: Callable[[Instance], object]) -> Instance:
    """Simplify a failing instance again and again, as long as it still `fails`.

    A large trap stays as it is.
    """
    if instance.n > _MOST_ITEMS_SHRUNK:
        return instance
    with Status("Simplifications tried") as report:
        for done in range(_MOST_SIMPLIFICATIONS):
            still_failing = filter(fails, _simplifications(instance))
            simpler = next(still_failing, None)
            if simpler is None:
                break
            instance = simpler
            report(done, _MOST_SIMPLIFICATIONS)
    return instance


def _simplifications(instance: Instance) -> Iterator[Instance]:
    """The instances that are one step simpler: with an item fewer, or with smaller numbers."""
    p = instance.profits
    w = instance.weights
    C = instance.capacity
    if instance.n > 1:
        for index in range(instance.n):
            yield from _without_item(instance, index)
    if max(w) > 1:
        halved_weights = [(weight + 1) // 2 for weight in w]
        yield Instance(p, halved_weights, (C + 1) // 2)
    for capacity in _numbers_below(C):
        yield Instance(p, w, capacity)
    for index in range(instance.n):
        yield from _with_simpler_profit(instance, index)
        yield from _with_smaller_weight(instance, index)


def _without_item(instance: Instance, index: int) -> Iterator[Instance]:
    """The instance without this item, with each capacity that is worth trying."""
    profits = list(instance.profits)
    weights = list(instance.weights)
    del profits[index]
    weight_removed = weights.pop(index)
    for capacity in _capacities_to_try(instance.capacity, weight_removed):
        yield Instance(profits, weights, capacity)


def _with_simpler_profit(instance: Instance, index: int) -> Iterator[Instance]:
    """A profit gets simpler by losing its minus sign, or by getting nearer to 0."""
    size = abs(instance.profits[index])
    simpler_profits = _numbers_below(size)
    if instance.profits[index] < 0:
        simpler_profits = [size] + [-smaller for smaller in simpler_profits]
    for profit in simpler_profits:
        profits = list(instance.profits)
        profits[index] = profit
        yield Instance(profits, instance.weights, instance.capacity)


def _with_smaller_weight(instance: Instance, index: int) -> Iterator[Instance]:
    """The instance with smaller weights for this item, with each capacity that is worth trying."""
    old_weight = instance.weights[index]
    for weight in _numbers_below(old_weight):
        weights = list(instance.weights)
        weights[index] = weight
        for capacity in _capacities_to_try(instance.capacity, old_weight - weight):
            yield Instance(instance.profits, weights, capacity)


def _capacities_to_try(capacity: int, weight_removed: int) -> list[int]:
    """When weight is taken out of an instance, the capacity may go down with it, or stay."""
    return sorted({capacity, max(1, capacity - weight_removed)})


def _numbers_below(x: int) -> list[int]:
    """A few positive numbers below x, in rising order: 1, 2, and about x/2, 3x/4, 7x/8, …, x − 1."""
    if x > _LARGEST_NUMBER_HALVED:  # A number from a trap, which would only get harder to read.
        return [1, 2, 1000]
    candidates = {1, 2}
    gap = x // 2
    while gap > 0:
        candidates.add(x - gap)
        gap //= 2
    return sorted(candidate for candidate in candidates if candidate < x)


def item_numbers(answer: object, n: int) -> tuple[int, ...]:
    """A student's answer as distinct item numbers from 1 to n, in the order given.

    Otherwise raise a `Fault`.
    """
    if isinstance(answer, Solution):
        answer = answer.items
    if not isinstance(answer, Iterable) or isinstance(answer, str | dict):
        raise Fault(wrong_type(answer, "a list of item numbers"))
    items = _as_whole_numbers(answer)
    for j in items:
        if not 1 <= j <= n:
            raise Fault(f"Your code returned the item number {quoted(j)}. An item number should be from 1 to {n}.")
    if len(set(items)) < len(items):
        raise Fault("Your code returned the same item twice. Each item should appear at most once.")
    return items


def _as_whole_numbers(answer: Iterable[object]) -> tuple[int, ...]:
    try:
        return tuple(whole_number(entry, "An item number") for entry in answer)
    except InstanceError as error:
        raise Fault(str(error)) from None
    except (ValueError, TypeError):
        raise Fault(wrong_type(answer, "a list")) from None


def wrong_type(answer: object, wanted: str) -> str:
    """A sentence that says that the answer is not of the `wanted` kind."""
    if answer is None:
        return f"Your code returned None. It should return {wanted}.{NO_RETURN}"
    return f"Your code returned {quoted(answer)}, of type {type(answer).__name__}. It should be {wanted}."
