"""The exercises of chapter 03, and the ways to get them wrong."""

from collections.abc import Callable, Iterable
from functools import lru_cache
from math import ceil, floor, isqrt, log, log2, log10, prod
from numbers import Number
from typing import Any

from pkp_course.drawing import Picture
from pkp_course.tutor.checker import (
    Arguments,
    Checker,
    Evidence,
    FunctionExercise,
    Mistake,
    always,
    construction,
    integers,
    pair,
)
from pkp_course.tutor.checker.bytecode import uses_operator
from pkp_course.tutor.checker.lessons import IDEA, LARGE_M, PROOF, WEAKLY
from pkp_course.tutor.checker.mistakes import naming
from pkp_course.tutor.checker.pictures import lengths_compared
from pkp_course.tutor.trials.counting import Fault
from pkp_course.tutor.verdict import Verdict
from pkp_teach.model.checks import quoted, whole_number, whole_numbers
from pkp_teach.model.digits import as_set, pretty
from pkp_teach.model.instance import Instance
from pkp_teach.solvers import reduce_product_partition

# 3.1


def _small_squares(instance: Instance) -> list[Arguments]:
    """The profits as small numbers from 2 up, with one more if that makes their product a square."""
    a = [2 + (abs(p) - 1) % 11 for p in instance.profits[:4]]
    total = prod(a)
    completion = prod(q for q in (2, 3, 5, 7, 11) if next(k for k in range(99) if total % q ** (k + 1)) % 2)
    return [{"a": a + [completion] * (completion > 1)}] if total * completion < 10**4 else []


_reduction = lru_cache(maxsize=1024)(reduce_product_partition)


def _knapsack(a: list[int]) -> tuple[list[int], int]:
    instance = _reduction(tuple(a)).instance
    assert instance is not None
    return list(instance.weights), instance.capacity


def _judge_knapsack(answer: object, a: list[int]) -> str:
    weights, capacity = pair(answer, "a pair (weights, capacity)")
    right_weights, right_capacity = _knapsack(a)
    if list(integers(weights, len(a), "weight")) != right_weights:
        return f"The weights differ. Here T = {isqrt(prod(a))} and M = {_reduction(tuple(a)).M}."
    if not isinstance(capacity, Number) and not hasattr(capacity, "__index__"):
        raise Fault(f"The capacity is {quoted(capacity)}, not an integer.")
    return "" if capacity == right_capacity else "The weights are right, but the capacity is not."


def _draw_knapsack(answer: Any, right: tuple[list[int], int], a: list[int]) -> Picture:
    labels = [*(f"weight for {x}" for x in a), f"capacity for T = {isqrt(prod(a))}"]
    return lengths_compared(labels, integers([*answer[0], answer[1]], len(labels), "number"), [*right[0], right[1]])


def _reduce(
    a: list[int],
    T: Callable[[list[int]], float] = lambda a: isqrt(prod(a)),
    M: Callable[[int, float], float] = lambda n, T: (n + 2) * (T + 1),
    weight: Callable[[float, float], float] = lambda M, x: M * log2(x),
    capacity: Callable[[float, float], float] = lambda M, T: M * log2(T),
    down: Callable[[float], float] = floor,
    up: Callable[[float], float] = ceil,
    result: Callable[[list[float], float], object] = lambda weights, C: (weights, C),
) -> object:
    target = T(a)
    factor = M(len(a), target)
    return result([down(weight(factor, x)) for x in a], up(capacity(factor, target)))


def _both(*magnified: Callable[[float, float], float]) -> Iterable[dict[str, object]]:
    """The same wrong formula in the weights and the capacity, or in only one of them."""
    return (dict.fromkeys(parts, f) for f in magnified for parts in (["weight", "capacity"], ["weight"], ["capacity"]))


def _factor(answer: Any, a: list[int]) -> int | None:
    """The whole number M, if any, that gives these weights."""
    guess = round(answer[0][0] / log2(a[0]))
    return next((M for M in (guess, guess + 1) if [floor(M * log2(x)) for x in a] == list(answer[0])), None)


def _another_m(seen: Evidence) -> str:
    def consistent(answer: Any, a: list[int]) -> bool:
        M = _factor(answer, a)
        return M is not None and 0 <= ceil(M * log2(isqrt(prod(a)))) - answer[1] <= 1

    return f"It uses M = {_factor(seen.shown.answer, **seen.shown.arguments)}." if always(consistent)(seen) else ""


def _plain(a: list[int]) -> bool:
    """Floats can slip only where a logarithm is a whole number."""
    return not any(x & (x - 1) == 0 or x in (10, 100) for x in [*a, isqrt(prod(a))])


def _near(answer: Any, a: list[int]) -> bool:
    weights, capacity = _knapsack(a)
    return all(abs(x - y) <= 1 for x, y in zip([*answer[0], answer[1]], [*weights, capacity], strict=True))


_KNAPSACK = [
    Mistake(
        "the wrong base",
        "It takes logarithms to another base, as math.log does. Logarithms here are to base 2.",
        IDEA,
        *_both(lambda M, x: M * log(x), lambda M, x: M * log10(x)),
    ),
    Mistake(
        "the weights are not rounded down",
        "The weights are rounded up or to the nearest. They must round down, so that half of a partition still fits.",
        PROOF,
        {"down": ceil},
        {"down": round},
    ),
    Mistake(
        "the capacity is not rounded up",
        "The capacity is rounded down or to the nearest. The proof rounds it up, so that what fitted still fits.",
        PROOF,
        {"up": floor},
        {"up": round},
    ),
    Mistake(
        "the weights are off by one",
        "Each weight is off by one. x.bit_length() is one more than log x rounded down.",
        IDEA,
        {"down": lambda x: floor(x) + 1},
        {"down": lambda x: floor(x) - 1},
        {"down": lambda x: ceil(x) - 1},
    ),
    Mistake(
        "the capacity is off by one",
        "The capacity is off by one. Rounding up is not rounding down and adding 1: a whole number stays as it is.",
        IDEA,
        {"up": lambda x: floor(x) + 1},
        {"up": lambda x: ceil(x) + 1},
        {"up": lambda x: ceil(x) - 1},
    ),
    Mistake(
        "not rounded",
        "It does not round. Weights and capacity must be integers.",
        IDEA,
        {"down": float, "up": float},
        {"down": float},
        {"up": float},
    ),
    Mistake(
        "rounds before magnifying",
        "It rounds the logarithm first, and then multiplies by M. That magnifies the error; the rounding comes last.",
        LARGE_M,
        {"weight": lambda M, x: M * floor(log2(x)), "capacity": lambda M, T: M * ceil(log2(T))},
        *_both(lambda M, x: M * floor(log2(x)), lambda M, x: M * ceil(log2(x)), lambda M, x: M * (floor(log2(x)) + 1)),
    ),
    Mistake(
        "not magnified",
        "A logarithm is not multiplied by M. Weights and capacity must both be magnified before they are rounded.",
        IDEA,
        *_both(lambda M, x: log2(x), lambda M, x: log2(M * x), lambda M, x: log2(x) / M, lambda M, x: M + log2(x)),
    ),
    Mistake(
        "no logarithm",
        "It leaves out a logarithm. Weights add up, so only logarithms make a set's weight follow its product.",
        IDEA,
        *_both(lambda M, x: M * x, lambda M, x: x),
    ),
    Mistake(
        "the wrong target",
        "Its target is wrong. Each of the two groups must reach the square root of the whole product.",
        IDEA,
        *({"T": T} for T in (prod, sum, max, lambda a: prod(a) // 2, lambda a: prod(a) / 2, lambda a: sum(a) // 2)),
        *({"T": T} for T in (lambda a: sum(a) / 2, lambda a: isqrt(sum(a)), lambda a: sum(a) ** 0.5)),
        *({"T": lambda a, off=off: isqrt(prod(a)) + off} for off in (1, -1)),
        {"T": lambda a: isqrt(prod(set(a)))},
        {"T": lambda a: prod(map(isqrt, a))},
        {"capacity": lambda M, T: M * log2(T * T)},
        {"capacity": lambda M, T: M * log2(T + 1)},
    ),
    Mistake(
        "half of the total weight",
        "The capacity comes from the sum of the rounded weights. It must come from the target, and be rounded up.",
        IDEA,
        *({"result": lambda weights, C, half=half: (weights, half(sum(weights) / 2))} for half in (floor, ceil, float)),
        {"result": lambda weights, C: (weights, sum(weights))},
    ),
    Mistake(
        "the wrong M",
        "Its M is not the paper's. Compare it with the formula, constants and brackets included.",
        LARGE_M,
        *({"M": lambda n, T, i=i, k=k: (n + i) * (T + k)} for i, k in ((0, 0), (0, 1), (1, 1), (2, 0), (1, 2))),
        _another_m,
    ),
    Mistake(
        "the order is changed",
        "The weights are sorted, reversed or fewer than the numbers. Item j stands for aⱼ, repeats included.",
        IDEA,
        always(lambda answer, a: {*answer[0]} == {*_knapsack(a)[0]} and answer[1] == _knapsack(a)[1]),
    ),
    Mistake(
        "the pair is the wrong way round",
        "The pair is the wrong way round: the weights come first, then the capacity.",
        None,
        always(lambda answer, a: len(answer) == 2 and isinstance(answer[0], Number) and len(answer[1]) == len(a)),
    ),
    Mistake(
        "not a pair",
        "It returns more or less than the pair of a list of weights and one capacity.",
        None,
        always(
            lambda answer, a: not isinstance(answer, tuple | list) or len(answer) != 2 or isinstance(answer[0], Number)
        ),
    ),
    Mistake(
        "floats beside a whole number",
        "It is off by one only where a logarithm is a whole number. A float can land just beside it, and round away.",
        IDEA,
        lambda seen: always(_near)(seen) and not any(_plain(**trial.arguments) for trial in seen.failures),
    ),
    Mistake(
        "^ for a power",
        "In Python a power is written **, and ^ means something else.",
        None,
        lambda seen: uses_operator(seen.reader.function, "^"),
    ),
]


def _gist(answer: Any) -> list[float]:
    weights, capacity = answer
    return [round(x, 4) for x in (*weights, capacity)]


# 3.2

_NO_PAIR = Mistake("not a pair (numbers, M)", "Give a pair (numbers, M), in that order, such as ([2, 8], 100).")
_PARTITION = Mistake("a partition exists", "These numbers do have a partition, so a yes is no lie.", LARGE_M)
_NO_SQUARE = Mistake("no square", "The product is no square, so the reduction says no before it uses M.", IDEA)
_SMALL_M = Mistake("M is below 100", "The task asks for an M of 100 or more.", LARGE_M)
_SAFE_M = Mistake(
    "M is safe for these numbers",
    "For these numbers M is at least the paper's, and then the proof rules out a lie. T must be large beside M.",
    PROOF,
)
_WIDE_GAP = Mistake(
    "no product is close enough to T",
    "Rounding hides only a few units of weight. You need a subset whose product is barely above T, as a ratio.",
    LARGE_M,
)


def lying_reduction(answer: Any) -> Verdict:
    numbers, M = answer if isinstance(answer, tuple | list) and len(answer) == 2 else (None, None)
    if not isinstance(numbers, Iterable) or not hasattr(M, "__float__"):
        return _NO_PAIR.verdict(f"This is {quoted(answer)}.")
    M = whole_number(M, "M")
    shrunk = reduce_product_partition(numbers, M)
    honest = reduce_product_partition(shrunk.a)
    small = [_SMALL_M] * (M < 100)
    if groups := honest.partition():
        left, right = (" × ".join(pretty(honest.a[j - 1]) for j in group) or "1" for group in groups)
        return naming([_PARTITION, *small], Verdict(False, f"{left} = {right}."))
    if not (shrunk.M and honest.M and shrunk.solution and honest.solution and shrunk.instance and shrunk.target):
        return naming([_NO_SQUARE, *small], Verdict(False, f"The product is {pretty(prod(honest.a))}."))
    found = f"The optimum is {pretty(shrunk.solution.value)} and the target is {pretty(shrunk.target)}"
    if shrunk.decide():
        lie = f"{found}, so the reduction says yes, though no partition exists."
        return _SMALL_M.verdict(f"{lie} But M is only {shrunk.M}.") if small else Verdict(True, lie)
    # What the best set below T leaves behind is the nearest one above it.
    nearest = sorted({*range(1, shrunk.instance.n + 1)} - {*honest.solution.items})
    product = shrunk.target**2 // (honest.solution.value or 1)
    excess = sum(shrunk.instance.weights[j - 1] for j in nearest) - shrunk.instance.capacity
    seen = (
        f"{found}: a truthful no. The nearest product above T is {pretty(product)}, "
        f"from {as_set(shrunk.positions[j - 1] for j in nearest)}, which weighs {pretty(excess)} more than C."
    )
    return naming([_SAFE_M if shrunk.M >= honest.M else _WIDE_GAP, *small], Verdict(False, seen))


# 3.4

_FLAWED_STEP, _BLOW_UP = 4, 100
_NO_STEP = Mistake(
    "not a pair (step, profits)", "Give a pair (step, profits): a number from 1 to 5, and a list of positive integers."
)
_NO_SUCH_STEP = Mistake("no such step", "The steps are numbered from 1 to 5.")
_NO_PROFITS = Mistake("not positive profits", "Step 1 takes profits of 1 or more. Give a list of positive integers.")
_SOUND_STEPS = {
    1: Mistake("blames the construction", "Step 1 only says what is built, and claims nothing yet.", IDEA),
    2: Mistake("blames the weights", "Step 2 holds: whether a set fits depends on weights and capacity alone.", IDEA),
    3: Mistake("blames the order of the sets", "Step 3 holds: a larger exponent gives a larger power of 2.", IDEA),
    5: Mistake("blames the conclusion", "Step 5 does follow from the steps before it. One of those is false.", WEAKLY),
}
_SHORT_POWERS = Mistake(
    "the new profits are still short",
    f"That is the step, but these profits do not show it. Make the new ones {_BLOW_UP} times as long as the old.",
    WEAKLY,
)


def flawed_reduction(answer: Any) -> Verdict:
    step, profits = answer if isinstance(answer, tuple | list) and len(answer) == 2 else (None, None)
    if not isinstance(step, Number) or not isinstance(profits, Iterable):
        return _NO_STEP.verdict(f"This is {quoted(answer)}.")
    if (step := whole_number(step, "The step")) in _SOUND_STEPS:
        return _SOUND_STEPS[step].verdict()
    profits = whole_numbers(profits, "profit")
    if step != _FLAWED_STEP or min(profits, default=0) < 1:
        return (_NO_PROFITS if step == _FLAWED_STEP else _NO_SUCH_STEP).verdict(f"This is {quoted(answer)}.")
    old, new = sum(p.bit_length() for p in profits), sum(p + 1 for p in profits)  # 2ᵖ has p + 1 bits.
    seen = f"Your profits take {pretty(old)} bits, and their powers of 2 take {pretty(new)}."
    if new < _BLOW_UP * old:
        return _SHORT_POWERS.verdict(seen)
    return Verdict(True, f"{seen} Just writing the new instance down takes exponential time.")


CHECKERS: dict[str, Checker] = {
    "flawed_reduction": construction(flawed_reduction, of_instance=False),
    "lying_reduction": construction(lying_reduction, of_instance=False),
    "knapsack_for": FunctionExercise(
        _small_squares,
        _knapsack,
        _judge_knapsack,
        mistakes=_KNAPSACK,
        model=_reduce,
        gist=_gist,
        plain=_plain,
        figure=_draw_knapsack,
    ),
}
