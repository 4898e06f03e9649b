"""The names, facts and examples that the checked proofs of chapter 03 have in common."""

from collections.abc import Callable, Iterator
from itertools import combinations_with_replacement
from math import isqrt, prod

from pkp_course.tutor.proofs import Example, Examples, Fact, Quantity
from pkp_teach.algorithms.brute_force import nonempty_subsets
from pkp_teach.algorithms.reduction import reduce_product_partition
from pkp_teach.model.instance import Instance
from pkp_teach.model.solution import Solution, solution_of
from pkp_teach.model.trace import Recorder

NAMES = [
    Quantity("n", "n", "the number of items"),
    Quantity("T", "T", "the target"),
    Quantity("M", "M", "the multiplier"),
    Quantity("C", "C", "the capacity"),
]
RANGES = ["n >= 1", "T >= 2", "M >= 1", "C >= 1"]
LEMMA_1 = Fact("Lemma 1", "log(T + 1) - log(T) >= 1 / (T + 1)")
CAPACITY = Fact("Rounding the capacity", "C = ceil(M * log(T)), M * log(T) <= C < M * log(T) + 1")

# For a set S whose product is above the target.
NAMES_WITH_S = [
    *NAMES,
    Quantity("p(S)", "p(S)", "the product of $S$", also=("p_S",)),
    Quantity("w(S)", "w(S)", "the weight of $S$", also=("w_S",)),
]
RANGES_WITH_S = [*RANGES, "p(S) >= 2", "w(S) >= 1"]
FACTS_WITH_S = [
    LEMMA_1,
    CAPACITY,
    Fact("A subset", "p(S) <= T^2"),
    Fact("Products are integers", "p(S) >= T + 1"),
    Fact("Rounding the weights", "M * log(p(S)) - n < w(S) <= M * log(p(S))"),
]

_BY_HAND = [(2, 3, 4, 6), (5, 9, 9, 20), (6, 10, 15), (4,), (9,), (100, 121), (10_000, 10_201), (2, 2, 3, 3, 5, 5)]
_SMALL_NUMBERS = (2, 3, 4, 5, 6, 8, 9, 10, 15)


def lists_of_numbers() -> Iterator[Instance]:
    """Lists whose product is a square. Each is given as the profits of an instance, so that it can be shrunk."""
    lists = list(_BY_HAND)
    for n in (2, 3, 4):
        lists += combinations_with_replacement(_SMALL_NUMBERS, n)
    for numbers in lists:
        if target_of(numbers):
            yield Instance(numbers, [1] * len(numbers), capacity=1)


def target_of(numbers: tuple[int, ...]) -> int | None:
    """T, or None if the list does not get past lines 1 and 2 of the reduction unchanged."""
    if min(numbers) < 2:
        return None
    T = isqrt(prod(numbers))
    return T if prod(numbers) == T * T else None


def reduced(numbers: tuple[int, ...], M: int) -> tuple[Instance, list[Solution]]:
    """The instance of the reduction with this M, and all its sets in the order of their products."""
    instance = reduce_product_partition(numbers, M, Recorder()).instance
    assert instance is not None
    sets = [solution_of(instance, items) for items in nonempty_subsets(tuple(range(1, instance.n + 1)))]
    return instance, sorted(sets, key=lambda solution: solution.value)


def sets_above_the_target(multiplier: Callable[[int, int], int]) -> Examples:
    """Examples of a set S with p(S) > T. `multiplier` gives M from n and T."""

    def trials() -> Iterator[tuple[Instance, int]]:
        for numbers in lists_of_numbers():
            yield numbers, 0  # The set with the smallest such product.
            yield numbers, -1  # The set of all items.

    def measure(numbers: Instance, position: int) -> Example | None:
        T = target_of(numbers.profits)
        if T is None:
            return None
        M = multiplier(numbers.n, T)
        instance, sets = reduced(numbers.profits, M)
        S = [solution for solution in sets if solution.value > T][position]
        values = {"n": instance.n, "T": T, "M": M, "C": instance.capacity, "p(S)": S.value, "w(S)": S.weight}
        return Example(instance, values, {"S": S.items})

    return Examples(trials, measure)
