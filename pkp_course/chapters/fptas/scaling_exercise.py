"""Exercise 4.3, the scaled profits, and the ways to get it wrong."""

from collections.abc import Callable, Mapping
from fractions import Fraction
from math import ceil, floor, isqrt, log, log2, log10
from numbers import Number
from typing import Any

from pkp_course.drawing import Picture, brief
from pkp_course.tutor.checker import Arguments, FunctionExercise, Mistake, always, integers, mended_by, only_when
from pkp_course.tutor.checker.bytecode import uses_operator
from pkp_course.tutor.checker.lessons import ROUNDING
from pkp_course.tutor.checker.pictures import lengths_compared
from pkp_teach.algorithms.fptas import scale, scaling_factor
from pkp_teach.model.checks import quoted
from pkp_teach.model.instance import Instance

_EPSILONS = [Fraction(1, 2), Fraction(3, 10), Fraction(1, 20)]


# Just beside a mark: a power of 2, and one that is none. No fixed number of digits, as in Decimal, is enough.
_BESIDE_MARKS = [2**60 - 1, 2**900 - 1, isqrt(2**141), isqrt(2**141) + 1]


def _scaling_calls(instance: Instance) -> list[Arguments]:
    # Few items keep the powers short in an exact solution. The traps, with C = 1, meet every ε.
    few = _EPSILONS if instance.capacity == 1 else [_EPSILONS[instance.capacity % 3]]
    return [{"profits": list(instance.profits[:4]), "eps": eps} for eps in few]


def _scaled(profits: list[int], eps: Fraction) -> list[int]:
    return list(scale(profits, scaling_factor(len(profits), eps)))


def _judge_scaled(answer: object, profits: list[int], eps: Fraction) -> str:
    given, right = integers(answer, len(profits), "scaled profit"), _scaled(profits, eps)
    for j, (x, y) in enumerate(zip(given, right, strict=True), 1):
        if x != y:
            return f"With K = {scaling_factor(len(profits), eps)}, item {j} gets {y}, not {quoted(x)}."
    return ""


def _draw_scaled(answer: object, right: list[int], profits: list[int], eps: Fraction) -> Picture:
    labels = [f"item {j}, profit {brief(p)}" for j, p in enumerate(profits, 1)]
    return lengths_compared(labels, integers(answer, len(profits), "scaled profit"), right)


def _scale(
    profits: list[int],
    eps: Fraction,
    K: Callable[[Fraction, int, int], Any] = lambda eps, n, pmax: eps / n**2,
    size: Callable[[int], float] = log2,
    rounded: Callable[[Any], float] = floor,
    signed: Callable[[int, Callable[[int], float]], float] = lambda p, scaled: scaled(abs(p)),
) -> list[float]:
    def scaled(x: int) -> float:
        # The float of a logarithm just beside a mark is that mark.
        below = Fraction(1 if x != _BESIDE_MARKS[-1] else -1, 10**18) if x in _BESIDE_MARKS else 0
        return rounded((Fraction(size(x)) - below) / Fraction(K(eps, len(profits), max(map(abs, profits)))))

    return [signed(p, scaled) for p in profits]


def _irrational(profits: list[int], **_: object) -> bool:
    return not any(p & (p - 1) == 0 or p in (10, 100, 1000) or p > 10**6 for p in map(abs, profits))


def _another_k(answer: Any, profits: list[int], eps: Fraction) -> bool:
    marks = [(x, log2(abs(p))) for x, p in zip(answer, profits, strict=True)]
    return all(x == int(x) >= 0 for x, _ in marks) and max(x / y for x, y in marks) <= min(
        (x + 1) / y for x, y in marks
    )


def _off_beside_whole_numbers(answer: Any, profits: list[int], eps: Fraction) -> bool:
    marks = [log2(abs(p)) * len(profits) ** 2 / eps for p in profits]
    return all(
        x == y or (abs(x - y) == 1 and mark > 0 and abs(mark - round(mark)) < 1e-6)
        for x, y, mark in zip(answer, _scaled(profits, eps), marks, strict=True)
    )


def _right_but_for_rounding(answer: Any, profits: list[int], eps: Fraction) -> bool:
    return [floor(x) for x in answer] == _scaled(profits, eps)


_SCALED = [
    Mistake(
        "the wrong base",
        "It takes logarithms to another base, as math.log does. Logarithms here are to base 2.",
        ROUNDING,
        {"size": log},
        {"size": log10},
    ),
    Mistake(
        "no logarithm",
        "It scales the profits themselves, as for the ordinary knapsack. Here their logarithms are scaled.",
        ROUNDING,
        {"size": lambda x: x},
    ),
    Mistake(
        "not rounded down",
        "It rounds up or to the nearest. A scaled profit is the number of whole marks, so it rounds down.",
        ROUNDING,
        {"rounded": ceil},
        {"rounded": round},
        {"rounded": lambda x: floor(x + Fraction(1, 2))},
    ),
    Mistake(
        "off by one",
        "Its logarithm or its result is off by one. x.bit_length() is one more than log x rounded down.",
        ROUNDING,
        {"rounded": lambda x: floor(x) + 1},
        {"rounded": lambda x: floor(x) - 1},
        {"rounded": lambda x: ceil(x) - 1},
        {"size": lambda x: log2(x + 1)},
        *(
            always(
                lambda answer, profits, eps, off=off: (
                    list(answer)
                    == [
                        ((abs(p) ** K.denominator).bit_length() + off) // K.numerator
                        for K in [eps / len(profits) ** 2]
                        for p in profits
                    ]
                )
            )
            for off in (0, -2)
        ),
        always(
            lambda answer, profits, eps: (
                list(answer)
                == [
                    (abs(p) ** K.denominator).bit_length() // K.numerator - 1
                    for K in [eps / len(profits) ** 2]
                    for p in profits
                ]
            )
        ),
    ),
    Mistake(
        "rounds the logarithm first",
        "It rounds the logarithm to a whole number before it divides by K. That loses the fine marks of the ruler.",
        ROUNDING,
        *({"size": size} for size in (lambda x: x.bit_length() - 1, int.bit_length, lambda x: ceil(log2(x)))),
        {"size": lambda x: round(log2(x))},
    ),
    Mistake(
        "not rounded",
        "It does not round. Scaled profits number the columns, so they are integers.",
        ROUNDING,
        {"rounded": float},
        lambda seen: any(x % 1 for x in seen.shown.answer) and always(_right_but_for_rounding)(seen),
    ),
    Mistake(
        "multiplies by K",
        "It multiplies by K where it should divide, or has K upside down. The marks of the ruler are K apart.",
        ROUNDING,
        {"K": lambda eps, n, pmax: n**2 / eps},
    ),
    Mistake(
        "K is ε/n",
        "It uses K = ε/n. That is enough for the guarantee, but the task asks for the paper's K, with n squared.",
        ROUNDING,
        {"K": lambda eps, n, pmax: eps / n},
    ),
    Mistake(
        "K grows with the largest profit",
        "Its K depends on the largest profit, as for the ordinary knapsack. Here K depends only on ε and n.",
        ROUNDING,
        *(
            {"K": lambda eps, n, pmax, size=size, power=power: eps * Fraction(size(pmax)) / n**power}
            for size in (int, log2)
            for power in (1, 2)
        ),
    ),
    Mistake(
        "K is rounded",
        "It drops the numerator of K, or rounds K or 1/K. K is a fraction, and ε need not be 1 over a whole number.",
        ROUNDING,
        {"K": lambda eps, n, pmax: Fraction(1, (eps / n**2).denominator)},
        {"K": lambda eps, n, pmax: Fraction(1, eps.denominator * n**2)},
        {"K": lambda eps, n, pmax: eps // n**2},
        *({"K": lambda eps, n, pmax, cut=cut: Fraction(1, cut(n**2 / eps))} for cut in (floor, ceil, round)),
        {"K": lambda eps, n, pmax: Fraction(1, floor(1 / eps) * n**2)},
    ),
    Mistake(
        "forgets abs",
        "It takes the logarithm of a negative profit. The scaled profit goes by the size of a profit.",
        ROUNDING,
        {"signed": lambda p, scaled: scaled(p)},
    ),
    Mistake(
        "the sign is scaled too",
        "A negative item gets a negative scaled profit, or 0. Only the size is scaled; the two tables keep the sign.",
        ROUNDING,
        {"signed": lambda p, scaled: scaled(abs(p)) * (1 if p > 0 else -1)},
        {"signed": lambda p, scaled: scaled(max(p, 1))},
    ),
    Mistake(
        "^ for a power",
        "In Python a power is written **, and ^ means something else.",
        None,
        lambda seen: uses_operator(seen.reader.function, "^"),
    ),
    Mistake(
        "not one number per item",
        "The answer is a plain list, with one scaled profit for each item and nothing else.",
        None,
        always(
            lambda answer, **_: (
                isinstance(answer, Number | Mapping | set) or not all(isinstance(x, Number) for x in answer)
            )
        ),
        always(lambda answer, profits, eps: len(answer) == len(profits) + 1 or len(answer) == len(profits) - 1),
    ),
    Mistake(
        "floats beside a whole number",
        "It is off by one only where log |p| / K is a whole number or very near one. Floats and decimals land on "
        "either side, and a comparison must let equality through.",
        ROUNDING,
        lambda seen: (
            len(seen.failures) < len(seen.trials)
            and not _irrational(**seen.shown.arguments)
            and always(_off_beside_whole_numbers)(seen)
        ),
    ),
    Mistake(
        "the sign plays a part",
        "It is right on positive profits only. A negative item is scaled like any other, by the size of its profit.",
        ROUNDING,
        mended_by(lambda profits, **_: {"profits": [abs(p) for p in profits]}),
    ),
    Mistake(
        "the order is changed",
        "The values are right, but sorted, or with repeats left out. Entry j belongs to item j.",
        ROUNDING,
        always(lambda answer, profits, eps: {*answer} == {*_scaled(profits, eps)}),
    ),
    Mistake(
        "a profit of size 1",
        "It fails only where a profit is 1 or −1. The logarithm of 1 is 0, and such an item keeps its place.",
        ROUNDING,
        only_when(lambda profits, **_: 1 in map(abs, profits)),
        lambda seen: (
            all(
                1 in map(abs, trial.arguments["profits"]) or not _irrational(**trial.arguments)
                for trial in seen.failures
            )
            and abs(seen.shown.arguments["profits"][0]) == 1
        ),
    ),
    Mistake(
        "multiplies back by K",
        "It multiplies by K again after rounding. A scaled profit is the number of marks, not the length they measure.",
        ROUNDING,
        always(
            lambda answer, profits, eps: [round(x * len(profits) ** 2 / eps) for x in answer] == _scaled(profits, eps)
        ),
    ),
    Mistake(
        "the wrong K",
        "Its marks are not ε/n² apart. Look at the power of n, the brackets, and what n counts: all the items.",
        ROUNDING,
        *({"K": K} for K in (lambda eps, n, pmax: eps, lambda eps, n, pmax: eps / (2 * n))),
        lambda seen: always(_another_k)(seen) and any(max(trial.answer) > 9 for trial in seen.trials),
    ),
]

SCALED = FunctionExercise(
    _scaling_calls,
    _scaled,
    _judge_scaled,
    traps=[
        *(Instance([p], [1], 1) for p in _BESIDE_MARKS),
        *(Instance([2**k] * n, [1] * n, 1) for k in (3, 29) for n in (1, 3)),
    ],
    mistakes=_SCALED,
    model=_scale,
    gist=lambda answer: [round(x, 4) for x in answer],
    plain=_irrational,
    figure=_draw_scaled,
)
