"""Exercises that ask for a good set, and the ways to misread the problem, whichever algorithm is used."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache
from math import log2
from typing import Any, NamedTuple

from pkp_course.drawing.subsets import all_subsets
from pkp_course.tutor.checker.answers import as_lists
from pkp_course.tutor.checker.evidence import Evidence, Reader, Trial, always, only_when
from pkp_course.tutor.checker.lessons import DEFINITION, PARITY, PRODUCTS
from pkp_course.tutor.checker.mistakes import Mistake, Rule
from pkp_course.tutor.checker.pictures import packings
from pkp_course.tutor.checker.runner import FunctionExercise
from pkp_course.tutor.checker.slips import ITEM_NUMBERS, numbers_in
from pkp_course.tutor.trials.finder import shortfall
from pkp_teach.algorithms.preprocessing import preprocess
from pkp_teach.model.instance import Instance, value_of
from pkp_teach.solvers import solve

_EXACT_SOLVERS = ("solve", "brute_force", "dp_by_weights")


class Packed(NamedTuple):
    """A set as the rules see it: the empty one is worth 0."""

    items: tuple[int, ...]
    profits: list[int]
    weights: list[int]
    value: int


def within(ratio: Fraction, **parts: Any) -> FunctionExercise:
    """Asks for a set worth `ratio` times the optimum. `parts` are further fields of the `FunctionExercise`."""
    exercise = FunctionExercise(
        as_lists,
        lambda **lists: list(solve(Instance(**lists)).items),
        lambda answer, **lists: shortfall(Instance(**lists), answer, ratio),
        gist=lambda answer: sorted(numbers_in(answer)),
        plain=has_no_ties,
        figure=packings,
    )
    return replace(exercise, **parts)


def has_no_ties(profits: list[int], **_: object) -> bool:
    sizes = [abs(p) for p in profits]
    return (
        len(sizes) < 8 and max(sizes) < 10**4 and len(set(sizes)) == len(sizes) and min(sizes) > 1 and _distinct(*sizes)
    )


@lru_cache(maxsize=2048)
def _distinct(*sizes: int) -> bool:
    return len({subset.product for subset in all_subsets(Instance(sizes, sizes, 0))}) == 1 << len(sizes)


def called(trial: Trial, names: Iterable[str] = _EXACT_SOLVERS) -> str:
    """One of these functions of the package, if it was called."""
    return next(
        (
            name
            for name in names
            for full in trial.called
            if full.startswith("pkp_teach.") and full.endswith(f".{name}")
        ),
        "",
    )


def ask(reader: Reader, instance: Instance, limit: int | None = None) -> Trial:
    return reader.ask(as_lists(instance)[0], limit)


@lru_cache(maxsize=1024)
def _sets(instance: Instance) -> list[Packed]:
    p, w = instance.profits, instance.weights
    return [
        Packed(S, [p[j - 1] for j in S], [w[j - 1] for j in S], product if S else 0)
        for _, product, S in all_subsets(instance)
    ]


def _fits(S: Packed, C: int, n: int) -> bool:
    return sum(S.weights) <= C


def best_among(
    ratio: Fraction,
    allowed: Callable[[Packed, int, int], bool] = _fits,
    score: Callable[[Packed], int] = lambda S: S.value,
) -> Rule:
    """It solves another problem to within `ratio`: with other sets `allowed`, given C and n, or another `score`."""

    def solves(answer: Any, **lists: Any) -> bool:
        instance, items = Instance(**lists), tuple(sorted(numbers_in(answer)))
        scores = {
            S.items: score(S) for S in _sets(instance) if not S.items or allowed(S, instance.capacity, instance.n)
        }
        return items in scores and scores[items] >= ratio * max(scores.values())

    return always(solves)


def _only(wanted: Callable[[Packed, int, int], bool]) -> Callable[[Packed, int, int], bool]:
    return lambda S, C, n: _fits(S, C, n) and wanted(S, C, n)


def never_negative(ratio: Fraction) -> Rule:
    """It is right on the positive items alone. Where that leaves nothing, it may return anything."""

    def solves(answer: Any, profits: list[int], weights: list[int], capacity: int) -> bool:
        best = solve(Instance([max(p, 0) for p in profits], weights, capacity)).value
        positive = all(profits[j - 1] > 0 for j in numbers_in(answer))
        return positive and value_of(Instance(profits, weights, 0), numbers_in(answer)) >= ratio * best

    return lambda seen: always(solves)(seen) and not any(map(overweight, seen.trials))


def overweight(trial: Trial) -> bool:
    return bool(sum(trial.arguments["weights"][j - 1] for j in numbers_in(trial.answer)) > trial.arguments["capacity"])


def _repairs_afterwards(answer: Any, profits: list[int], weights: list[int], capacity: int) -> bool:
    largest = solve(Instance(map(abs, profits), weights, capacity)).items
    if value_of(Instance(profits, weights, 0), largest) > 0:
        return {*numbers_in(answer)} == {*largest}
    return {*numbers_in(answer)} <= {*largest}


def _loses(item: Callable[[int], int]) -> Rule:
    """It never names `item(n)`, and that is all that its failures lack."""

    def rule(seen: Evidence) -> bool:
        def mended(answer: Any, **lists: Any) -> bool:
            items, lost = numbers_in(answer), item(len(lists["profits"]))
            return lost not in items and not all(seen.reader.objection(S, **lists) for S in (items, [*items, lost]))

        return bool(always(mended)(seen))

    return rule


def _renumbered(order: Callable[[Instance], Iterable[int]]) -> Rule:
    def rule(seen: Evidence) -> bool:
        def mended(answer: Any, **lists: Any) -> bool:
            numbers = list(order(Instance(**lists)))
            return not seen.reader.objection([numbers[j - 1] for j in numbers_in(answer)], **lists)

        return bool(always(mended)(seen))

    return rule


def _sorted_by(key: Callable[[int, int], float]) -> Callable[[Instance], list[int]]:
    return lambda each: sorted(range(1, each.n + 1), key=lambda j: key(each.profits[j - 1], each.weights[j - 1]))


_ORDERS = [
    *map(_sorted_by, (
        lambda p, w: -log2(abs(p)) / w, lambda p, w: -abs(p) / w, lambda p, w: -abs(p), lambda p, w: w,
        lambda p, w: -w, lambda p, w: p, lambda p, w: 0,
    ))
]  # fmt: skip


def _greedy_values(instance: Instance) -> set[int]:
    values = {
        max((p for p, w in zip(instance.profits, instance.weights, strict=True) if w <= instance.capacity), default=0)
    }
    for order in _ORDERS:
        room, packed = instance.capacity, list[int]()
        for j in order(instance):
            if instance.weights[j - 1] > room:
                values.add(value_of(instance, packed))
            else:
                room, packed = room - instance.weights[j - 1], [*packed, j]
        values.add(value_of(instance, packed))
    return values


def is_greedy(seen: Evidence) -> bool:
    """On positive items its value is always that of packing in some order, and that loses."""
    positive = [trial for trial in seen.trials if min(trial.arguments["profits"]) > 0]
    instances = [(Instance(**trial.arguments), numbers_in(trial.answer)) for trial in positive]
    in_order = all(value_of(each, items) in _greedy_values(each) for each, items in instances)
    return in_order and any(trial.reason for trial in positive) and not any(map(overweight, positive))


def _fails_only_by(test: Callable[[list[int], int], bool]) -> Rule:
    """Each failure meets `test(items returned, optimum)`."""
    return lambda seen: all(
        test([] if trial.fault else numbers_in(trial.answer), solve(Instance(**trial.arguments)).value)
        for trial in seen.failures
    )


def misreadings(ratio: Fraction) -> list[Mistake]:
    def odd(S: Packed) -> bool:
        return sum(p < 0 for p in S.profits) % 2 == 1

    return [
        *ITEM_NUMBERS,
        Mistake(
            "the sign is ignored",
            "Its set has the largest size of product, whatever the sign. With an odd number of negative items, the "
            "product is negative. Are the two signs kept apart at the start, on the way, and in the final choice?",
            PARITY,
            best_among(ratio, score=lambda S: abs(S.value)),
        ),
        Mistake(
            "adds the profits",
            "It finds the best sum of the profits, as for the ordinary knapsack. Here a set is worth their product.",
            PRODUCTS,
            *(
                best_among(max(ratio, Fraction(3, 4)), score=score)
                for score in (
                    lambda S: sum(S.profits),
                    lambda S: sum(map(abs, S.profits)),
                    lambda S: sum(map(abs, S.profits)) * (not odd(S)),
                    lambda S: sum(S.profits) * (not odd(S)),
                )
            ),
        ),
        Mistake(
            "the sign is repaired afterwards",
            "It picks the product of largest size, and only then looks at its sign. The best positive set can be "
            "quite another one, so the parity has to be carried along.",
            PARITY,
            always(_repairs_afterwards),
        ),
        Mistake(
            "the parities are swapped",
            "It returns the best set with an odd number of negative items. A positive product has an even number.",
            PARITY,
            best_among(ratio, score=lambda S: -S.value),
        ),
        Mistake(
            "an exact fit is refused",
            "It misses a set or an item that weighs exactly C, which fits. Is a comparison strict, or a range short?",
            DEFINITION,
            best_among(ratio, lambda S, C, n: sum(S.weights) < C),
            best_among(ratio, _only(lambda S, C, n: C not in S.weights)),
        ),
        Mistake(
            "the capacity is overshot",
            "It allows one unit of weight too many. A set fits if its weight is at most C.",
            DEFINITION,
            best_among(ratio, lambda S, C, n: sum(S.weights) <= C + 1),
        ),
        Mistake(
            "the capacity is ignored",
            "It never compares the weight of the whole set with C.",
            DEFINITION,
            best_among(ratio, lambda S, C, n: True),
            best_among(ratio, lambda S, C, n: max(S.weights) <= C),
        ),
        Mistake(
            "a single item may be too heavy",
            "An item is packed on its own without a look at its weight. Some items do not fit at all.",
            DEFINITION,
            best_among(ratio, lambda S, C, n: _fits(S, C, n) or len(S.items) == 1),
        ),
        Mistake(
            "half of the capacity",
            "It fills only half of the knapsack. Half of the weight can cost far more than half of the product.",
            PRODUCTS,
            best_among(ratio, lambda S, C, n: sum(S.weights) <= C // 2),
            best_among(ratio, lambda S, C, n: sum(S.weights) <= (C + 1) // 2),
        ),
        Mistake(
            "skips the first or last item",
            "It never packs the first item, or never the last: a loop or an index is off by one.",
            None,
            best_among(ratio, _only(lambda S, C, n: 1 not in S.items)),
            best_among(ratio, _only(lambda S, C, n: n not in S.items)),
            _loses(lambda n: 1),
            _loses(lambda n: n),
        ),
        Mistake(
            "only small sets",
            "It never returns more than a few items. Each item left out can cost a large factor.",
            PRODUCTS,
            *(best_among(ratio, _only(lambda S, C, n, most=most: len(S.items) <= most)) for most in (1, 2, 3, 4)),  # type: ignore[misc]
        ),
        Mistake(
            "profits and weights are swapped",
            "It takes the profits for the weights, and the weights for the profits.",
            DEFINITION,
            always(
                lambda answer, profits, weights, capacity: (
                    not shortfall(Instance(weights, profits, capacity), answer, ratio)
                )
            ),
        ),
        Mistake(
            "numbers of a shortened or sorted list",
            "The set is right, but its numbers are places in a filtered or sorted list, not in the given one.",
            DEFINITION,
            _renumbered(lambda each: preprocess(each).kept),
            _renumbered(lambda each: [j for j, w in enumerate(each.weights, 1) if w <= each.capacity]),
            _renumbered(lambda each: range(each.n, 0, -1)),
            *map(_renumbered, _ORDERS),
        ),
        Mistake(
            "the empty set is worth 1",
            "It fails only by returning the empty set where the optimum is 1. The empty set is worth 0, not 1, and "
            "items of profit ±1 count.",
            DEFINITION,
            lambda seen: not seen.shown.fault and _fails_only_by(lambda items, best: not items and best == 1)(seen),
        ),
        Mistake(
            "forgets the empty set",
            "It fails only where no set that fits has a positive product. Then the empty set, worth 0, is the best.",
            DEFINITION,
            _fails_only_by(lambda items, best: best == 0),
        ),
        Mistake(
            "always the empty set",
            "It returns the empty set on every input: no set ever wins a cell, or its items are not written down. "
            "Follow one item by hand. Does it get packed onto the empty set, where a product starts from 1?",
            DEFINITION,
            always(lambda answer, **_: not numbers_in(answer)),
        ),
        Mistake(
            "a profit of size 1",
            "It fails only where a profit is 1 or −1. Its logarithm is 0, but a −1 still repairs a sign.",
            PARITY,
            only_when(lambda profits, **_: 1 in map(abs, profits)),
        ),
    ]
