"""Find a small instance on which something fails. The exercise checker and the finder both use this."""

from collections.abc import Callable, Iterable, Iterator

from pkp_course.tutor.trials.counting import Fault
from pkp_teach.model.checks import quoted, whole_number
from pkp_teach.model.errors import InstanceError
from pkp_teach.model.instance import Instance
from pkp_teach.model.random_instances import Dice
from pkp_teach.model.solution import Solution
from pkp_teach.model.status import Status

NO_RETURN = " Is a return missing?"

_MOST_ITEMS_SHRUNK = 8
_MOST_SIMPLIFICATIONS = 1000


def small_instances(seed: int, count: int, most_items: int = 7) -> Iterator[Instance]:
    """Instances with nonzero profits of both signs and positive weights; later ones have more items."""
    dice = Dice(seed)
    for k in range(count):
        n = dice.roll(1, min(most_items, 2 + k // 20))
        top, heaviest = dice.pick((4, 12, 100, 5000)), dice.pick((3, 9, 40))
        profits = [dice.pick((1, 1, -1)) * dice.roll(1, dice.pick((3, top, top))) for _ in range(n)]
        weights = [dice.roll(1, dice.pick((2, heaviest, heaviest))) for _ in range(n)]
        yield Instance(profits, weights, dice.roll(1, sum(weights)))


def shrunk(instance: Instance, fails: Callable[[Instance], object]) -> Instance:
    """A failing instance, simplified until no single simplification fails. A large planted one stays as it is."""
    with Status("Simplifications tried") as report:
        for done in range(_MOST_SIMPLIFICATIONS if instance.n <= _MOST_ITEMS_SHRUNK else 0):
            if not (simpler := next(filter(fails, simplifications(instance)), None)):
                break
            instance = simpler
            report(done, _MOST_SIMPLIFICATIONS)
    return instance


def simplifications(instance: Instance) -> Iterator[Instance]:
    """The instance with an item fewer, or with smaller numbers."""
    p, w, C = instance.profits, instance.weights, instance.capacity
    for j in range(instance.n if instance.n > 1 else 0):
        for capacity in sorted({C, max(1, C - w[j])}):
            yield Instance(p[:j] + p[j + 1 :], w[:j] + w[j + 1 :], capacity)
    if max(w) > 1:
        yield Instance(p, [(x + 1) // 2 for x in w], (C + 1) // 2)
    for capacity in _below(C):
        yield Instance(p, w, capacity)
    for j in range(instance.n):
        sign = -1 if p[j] < 0 else 1
        for profit in [-p[j]] * (p[j] < 0) + [sign * x for x in _below(abs(p[j]))]:
            yield Instance((*p[:j], profit, *p[j + 1 :]), w, C)
        for weight in _below(w[j]):
            for capacity in sorted({C, max(1, C - w[j] + weight)}):
                yield Instance(p, (*w[:j], weight, *w[j + 1 :]), capacity)


def _below(x: int) -> list[int]:
    if x > 10**12:  # A planted number, which would only get harder to read.
        return [1, 2, 1000]
    halving_steps = (x - (x >> k) for k in range(1, x.bit_length()))
    return sorted({y for y in (1, 2, *halving_steps) if y < x})


def item_numbers(answer: object, n: int) -> tuple[int, ...]:
    """A reader's answer as distinct item numbers from 1 to n, in the order given."""
    if isinstance(answer, Solution):
        answer = answer.items
    if not isinstance(answer, Iterable) or isinstance(answer, str | dict):
        raise Fault(wrong_type(answer, "a list of item numbers"))
    try:
        items = tuple(whole_number(j, "An item number") for j in answer)
    except (ValueError, TypeError) as error:
        raise Fault(str(error) if isinstance(error, InstanceError) else wrong_type(answer, "a list")) from None
    if outside := [j for j in items if not 1 <= j <= n]:
        raise Fault(f"It names item {quoted(outside[0])}, but items are numbered from 1 to {n}.")
    if len(set(items)) < len(items):
        raise Fault("It names an item twice.")
    return items


def wrong_type(answer: object, wanted: str) -> str:
    if answer is None:
        return f"It returned None, not {wanted}.{NO_RETURN}"
    return f"It returned {quoted(answer)}, of type {type(answer).__name__}, not {wanted}."
