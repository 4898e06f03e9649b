"""The mistakes in a function that builds the reduction's knapsack, for exercise 3.1.

A dictionary changes parts of the right solution: its keys are arguments of `model_solution`.
A function is a rule: it looks at all the trials of the student's function, and says whether the mistake is there.
"""

from collections.abc import Callable
from functools import lru_cache
from math import ceil, floor, isqrt, log, log2, log10, prod
from numbers import Number
from typing import Any

from pkp_course.tutor.checker import Evidence, Mistake, always
from pkp_course.tutor.checker.lessons import IDEA, LARGE_M, PROOF
from pkp_course.tutor.checker.mistakes import Changes
from pkp_course.tutor.checker.slips.caret import CARET_FOR_A_POWER
from pkp_teach.results import Reduction
from pkp_teach.solvers import reduce_product_partition

_Formula = Callable[[float, float], float]  # From M and a number to its weight, before rounding.

# The right solution: once exactly, and once in floats with parts that can be changed.


@lru_cache(maxsize=1024)
def exact_reduction(a: tuple[int, ...]) -> Reduction:
    """It is kept, because many rules ask for the same one."""
    return reduce_product_partition(a)


def right_knapsack(a: list[int]) -> tuple[list[int], int]:
    """The weights and the capacity, for numbers above 1 whose product is a square."""
    instance = exact_reduction(tuple(a)).instance
    assert instance is not None
    return list(instance.weights), instance.capacity


def target_of(a: list[int]) -> int:
    """T, the square root of the product of all the numbers."""
    return isqrt(prod(a))


def model_solution(
    a: list[int],
    target: Callable[[list[int]], float] = target_of,
    multiplier: Callable[[int, float], float] = lambda n, T: (n + 2) * (T + 1),
    weight: _Formula = lambda M, x: M * log2(x),
    capacity: _Formula = lambda M, T: M * log2(T),
    round_weight: Callable[[float], float] = floor,
    round_capacity: Callable[[float], float] = ceil,
    result: Callable[[list[float], float], object] = lambda weights, C: (weights, C),
) -> object:
    """What a student would write. The arguments after `a` are the parts that a mistake can change."""
    T = target(a)
    M = multiplier(len(a), T)
    weights = [round_weight(weight(M, x)) for x in a]
    C = round_capacity(capacity(M, T))
    return result(weights, C)


def is_safe_for_floats(a: list[int]) -> bool:
    """Floats can slip only where a logarithm is a whole number, to base 2 or to base 10."""
    for number in [*a, target_of(a)]:
        is_power_of_two = number.bit_count() == 1
        if is_power_of_two or number in (10, 100):
            return False
    return True


# Changes and rules for the table below.


def _used_anywhere(formula: _Formula) -> list[Changes]:
    """A wrong formula in both the weights and the capacity, or in only one of them."""
    return [{"weight": formula, "capacity": formula}, {"weight": formula}, {"capacity": formula}]


def _m_behind(weights: Any, a: list[int]) -> int | None:
    """The whole number M, if any, that gives these weights."""
    guess: int = round(weights[0] / log2(a[0]))
    for M in (guess, guess + 1):  # The first weight was rounded down, so the guess may be too small.
        if list(weights) == [floor(M * log2(x)) for x in a]:
            return M
    return None


def _fits_some_m(answer: Any, a: list[int]) -> bool:
    """One M explains both the weights and the capacity, which may have been rounded either way."""
    M = _m_behind(answer[0], a)
    if M is None:
        return False
    shortfall = ceil(M * log2(target_of(a))) - answer[1]
    return bool(0 <= shortfall <= 1)


def _uses_another_m(seen: Evidence) -> str:
    """If every answer is right for some other M, a sentence that names it. Otherwise ""."""
    if not always(_fits_some_m)(seen):
        return ""
    weights = seen.shown.answer[0]
    return f"Your code uses M = {_m_behind(weights, **seen.shown.arguments)}."


def _right_but_for_order(answer: Any, a: list[int]) -> bool:
    weights, capacity = right_knapsack(a)
    return set(answer[0]) == set(weights) and answer[1] == capacity


def _capacity_comes_first(answer: Any, a: list[int]) -> bool:
    return len(answer) == 2 and isinstance(answer[0], Number) and len(answer[1]) == len(a)


def _is_no_pair(answer: Any, a: list[int]) -> bool:
    if not isinstance(answer, tuple | list) or len(answer) != 2:
        return True
    return isinstance(answer[0], Number)  # Just the two weights of two numbers.


def _off_by_at_most_one(answer: Any, a: list[int]) -> bool:
    weights, capacity = right_knapsack(a)
    given = [*answer[0], answer[1]]
    right = [*weights, capacity]
    return all(abs(x - y) <= 1 for x, y in zip(given, right, strict=True))


def _slips_only_where_floats_can(seen: Evidence) -> bool:
    """Each number is off by at most 1, and only on inputs that floats can get wrong."""
    if not always(_off_by_at_most_one)(seen):
        return False
    return not any(is_safe_for_floats(**trial.arguments) for trial in seen.failures)


MISTAKES = [
    Mistake(
        "the wrong base",
        "Your code takes logarithms to another base, as math.log does. It should use base 2.",
        IDEA,
        *_used_anywhere(lambda M, x: M * log(x)),
        *_used_anywhere(lambda M, x: M * log10(x)),
    ),
    Mistake(
        "the weights are not rounded down",
        "Your code rounds the weights up, or to the nearest integer. It should round them down, so that a group of a "
        "partition still fits.",
        PROOF,
        {"round_weight": ceil},
        {"round_weight": round},
    ),
    Mistake(
        "the capacity is not rounded up",
        "Your code rounds the capacity down, or to the nearest integer. It should round the capacity up, as the "
        "proof does.",
        PROOF,
        {"round_capacity": floor},
        {"round_capacity": round},
    ),
    Mistake(
        "the weights are off by one",
        "Your code gives weights that are off by one. It should only round down. Note that x.bit_length() is one "
        "more than log x rounded down.",
        IDEA,
        {"round_weight": lambda x: floor(x) + 1},
        {"round_weight": lambda x: floor(x) - 1},
        {"round_weight": lambda x: ceil(x) - 1},
    ),
    Mistake(
        "the capacity is off by one",
        "Your code gives a capacity that is off by one. It should round up, which leaves an integer as it is. That "
        "is not the same as rounding down and adding 1.",
        IDEA,
        {"round_capacity": lambda x: floor(x) + 1},
        {"round_capacity": lambda x: ceil(x) + 1},
        {"round_capacity": lambda x: ceil(x) - 1},
    ),
    Mistake(
        "not rounded",
        "Your code does not round. The weights and the capacity should be integers.",
        IDEA,
        {"round_weight": float, "round_capacity": float},
        {"round_weight": float},
        {"round_capacity": float},
    ),
    Mistake(
        "rounds before magnifying",
        "Your code rounds the logarithm first, and so multiplies the rounding error by M. It should multiply first, "
        "and round last.",
        LARGE_M,
        {"weight": lambda M, x: M * floor(log2(x)), "capacity": lambda M, T: M * ceil(log2(T))},
        *_used_anywhere(lambda M, x: M * floor(log2(x))),
        *_used_anywhere(lambda M, x: M * ceil(log2(x))),
        *_used_anywhere(lambda M, x: M * (floor(log2(x)) + 1)),
    ),
    Mistake(
        "not magnified",
        "Your code does not multiply every logarithm by M. It should do so for the weights and for the capacity, "
        "before it rounds.",
        IDEA,
        *_used_anywhere(lambda M, x: log2(x)),
        *_used_anywhere(lambda M, x: log2(M * x)),
        *_used_anywhere(lambda M, x: log2(x) / M),
        *_used_anywhere(lambda M, x: M + log2(x)),
    ),
    Mistake(
        "no logarithm",
        "Your code leaves out a logarithm. The weights and the capacity should come from logarithms, because these "
        "turn a product into a sum.",
        IDEA,
        *_used_anywhere(lambda M, x: M * x),
        *_used_anywhere(lambda M, x: x),
    ),
    Mistake(
        "the wrong target",
        "Your code uses a wrong target. T should be the square root of the product of all the numbers.",
        IDEA,
        {"target": prod},
        {"target": sum},
        {"target": max},
        {"target": lambda a: prod(a) // 2},
        {"target": lambda a: prod(a) / 2},
        {"target": lambda a: sum(a) // 2},
        {"target": lambda a: sum(a) / 2},
        {"target": lambda a: isqrt(sum(a))},
        {"target": lambda a: sum(a) ** 0.5},
        {"target": lambda a: target_of(a) + 1},
        {"target": lambda a: target_of(a) - 1},
        {"target": lambda a: isqrt(prod(set(a)))},
        {"target": lambda a: prod(map(isqrt, a))},
        {"capacity": lambda M, T: M * log2(T * T)},
        {"capacity": lambda M, T: M * log2(T + 1)},
    ),
    Mistake(
        "half of the total weight",
        "Your code computes the capacity from the sum of the rounded weights. It should compute it from the target "
        "T, and round up.",
        IDEA,
        {"result": lambda weights, C: (weights, floor(sum(weights) / 2))},
        {"result": lambda weights, C: (weights, ceil(sum(weights) / 2))},
        {"result": lambda weights, C: (weights, sum(weights) / 2)},
        {"result": lambda weights, C: (weights, sum(weights))},
    ),
    Mistake(
        "the wrong M",
        "Your code uses another M than the paper. You should compare it with the formula, and check the constants "
        "and the brackets.",
        LARGE_M,
        {"multiplier": lambda n, T: n * T},
        {"multiplier": lambda n, T: n * (T + 1)},
        {"multiplier": lambda n, T: (n + 1) * (T + 1)},
        {"multiplier": lambda n, T: (n + 2) * T},
        {"multiplier": lambda n, T: (n + 1) * (T + 2)},
        _uses_another_m,
    ),
    Mistake(
        "the order is changed",
        "Your code changes the order of the weights, or leaves out repeats. Weight j should belong to the number aⱼ.",
        IDEA,
        always(_right_but_for_order),
    ),
    Mistake(
        "the pair is the wrong way round",
        "Your code returns the capacity first. It should return the weights first.",
        None,
        always(_capacity_comes_first),
    ),
    Mistake(
        "not a pair",
        "Your code does not return a pair (weights, capacity). The pair should contain a list and one number.",
        None,
        always(_is_no_pair),
    ),
    Mistake(
        "floats beside a whole number",
        "Your code is off by one, but only where a logarithm is an integer. A float can fall just beside that "
        "integer, and is then rounded the wrong way. The result should be exact there too.",
        IDEA,
        _slips_only_where_floats_can,
    ),
    CARET_FOR_A_POWER,
]
