"""The known mistakes in the exercise `scaled`. The list is at the end, after the functions that it uses.

After its name, its message and its lesson, a mistake has signs, and any one of them shows it:
- A dictionary replaces parts of `scaled_in_parts`. The student's answers must equal those of the changed solution.
- A function is a rule. It looks at the evidence: what the student's function did on all inputs.
"""

from collections.abc import Mapping
from fractions import Fraction
from math import ceil, floor, log, log2, log10
from numbers import Number
from typing import Any

from pkp_course.chapters.fptas.shared.scaled_model import far_from_marks, right_scaled
from pkp_course.tutor.checker import Arguments, Evidence, Mistake, always, mended_by, only_when
from pkp_course.tutor.checker.lessons import ROUNDING
from pkp_course.tutor.checker.slips.caret import CARET_FOR_A_POWER
from pkp_teach.algorithms.fptas import scaling_factor

# Tests of one answer, for `always`. The answer is whatever the student's function returned.


def _by_bit_length(profits: list[int], eps: Fraction, extra_bits: int) -> list[int]:
    """The exact solution with integers, for K = a/b: ⌊log(|p|ᵇ)⌋ // a. The right `extra_bits` is −1."""
    K = scaling_factor(len(profits), eps)
    powers = [abs(p) ** K.denominator for p in profits]
    return [(power.bit_length() + extra_bits) // K.numerator for power in powers]


def _one_bit_too_many(answer: Any, profits: list[int], eps: Fraction) -> bool:
    """The answer uses bit_length() for the logarithm, without subtracting 1."""
    return list(answer) == _by_bit_length(profits, eps, extra_bits=0)


def _one_bit_too_few(answer: Any, profits: list[int], eps: Fraction) -> bool:
    """The answer subtracts 2 from bit_length(), where 1 is right."""
    return list(answer) == _by_bit_length(profits, eps, extra_bits=-2)


def _subtracts_after_dividing(answer: Any, profits: list[int], eps: Fraction) -> bool:
    """The answer subtracts the 1 from bit_length() only after it divides by K."""
    return list(answer) == [marks - 1 for marks in _by_bit_length(profits, eps, extra_bits=0)]


def _right_once_rounded(answer: Any, profits: list[int], eps: Fraction) -> bool:
    return [floor(entry) for entry in answer] == right_scaled(profits, eps)


def _right_once_divided_by_K(answer: Any, profits: list[int], eps: Fraction) -> bool:
    n = len(profits)
    return [round(entry * n**2 / eps) for entry in answer] == right_scaled(profits, eps)


def _right_as_a_set(answer: Any, profits: list[int], eps: Fraction) -> bool:
    return set(answer) == set(right_scaled(profits, eps))


def _no_list_of_numbers(answer: Any, profits: list[int], eps: Fraction) -> bool:
    if isinstance(answer, Number | Mapping | set):
        return True
    return not all(isinstance(entry, Number) for entry in answer)


def _one_entry_more_or_less(answer: Any, profits: list[int], eps: Fraction) -> bool:
    return abs(len(answer) - len(profits)) == 1


def _wrong_only_beside_marks(answer: Any, profits: list[int], eps: Fraction) -> bool:
    """Each wrong entry is off by one, at a logarithm that is on a mark or very near one."""
    n = len(profits)
    for given, right, p in zip(answer, right_scaled(profits, eps), profits, strict=True):
        if given == right:
            continue
        marks = log2(abs(p)) * n**2 / eps
        beside_a_mark = marks > 0 and abs(marks - round(marks)) < 1e-6
        if abs(given - right) != 1 or not beside_a_mark:
            return False
    return True


def _right_for_some_K(answer: Any, profits: list[int], eps: Fraction) -> bool:
    """Some K gives this answer. An entry is ⌊log |p| / K⌋, so each entry puts 1/K between two bounds."""
    lower_bounds = []
    upper_bounds = []
    for entry, p in zip(answer, profits, strict=True):
        if entry != int(entry) or entry < 0:
            return False
        lower_bounds.append(entry / log2(abs(p)))
        upper_bounds.append((entry + 1) / log2(abs(p)))
    return bool(max(lower_bounds) <= min(upper_bounds))


# Tests and changes of the arguments, for `only_when` and `mended_by`.


def _has_size_1(profits: list[int], eps: Fraction) -> bool:
    """Whether a profit is 1 or −1."""
    return 1 in profits or -1 in profits


def _without_signs(profits: list[int], eps: Fraction) -> Arguments:
    return {"profits": [abs(p) for p in profits]}


# Rules that look at all the evidence.


def _does_not_round(seen: Evidence) -> bool | str:
    if not any(entry % 1 for entry in seen.shown.answer):
        return False
    return always(_right_once_rounded)(seen)


def _fails_only_beside_marks(seen: Evidence) -> bool | str:
    """The code is wrong only where a logarithm is on a multiple of K, or very near one."""
    never_right = len(seen.failures) == len(seen.trials)
    if never_right or far_from_marks(**seen.shown.arguments):
        return False
    return always(_wrong_only_beside_marks)(seen)


def _fails_on_size_1_and_beside_marks(seen: Evidence) -> bool:
    """The failure that is shown begins with a profit of ±1. Any failure without one may be due to floats."""
    if any(far_from_marks(**trial.arguments) for trial in seen.failures):  # log 1 is on a mark.
        return False
    first_profit = seen.shown.arguments["profits"][0]
    return first_profit in (1, -1)


def _uses_another_K(seen: Evidence) -> bool:
    """Every answer is right for some other K, and the numbers are too large for that to be chance."""
    if not always(_right_for_some_K)(seen):
        return False
    # Small entries fit some K by chance.
    return any(max(trial.answer) > 9 for trial in seen.trials)


MISTAKES = [
    Mistake(
        "the wrong base",
        "Your code takes logarithms to another base, as math.log does. It should use base 2.",
        ROUNDING,
        {"logarithm": log},
        {"logarithm": log10},
    ),
    Mistake(
        "no logarithm",
        "Your code scales the profits themselves, as the classical FPTAS does. It should scale their logarithms.",
        ROUNDING,
        {"logarithm": lambda size: size},
    ),
    Mistake(
        "not rounded down",
        "Your code rounds up, or to the nearest integer. It should round down.",
        ROUNDING,
        {"to_whole": ceil},
        {"to_whole": round},
        {"to_whole": lambda marks: floor(marks + Fraction(1, 2))},
    ),
    Mistake(
        "off by one",
        "Your code is off by one, in the logarithm or in the result. It should only round down. Note that "
        "x.bit_length() is one more than log x rounded down.",
        ROUNDING,
        {"to_whole": lambda marks: floor(marks) + 1},
        {"to_whole": lambda marks: floor(marks) - 1},
        {"to_whole": lambda marks: ceil(marks) - 1},
        {"logarithm": lambda size: log2(size + 1)},
        always(_one_bit_too_many),
        always(_one_bit_too_few),
        always(_subtracts_after_dividing),
    ),
    Mistake(
        "rounds the logarithm first",
        "Your code rounds the logarithm to an integer before it divides by K. It should divide first, and round last.",
        ROUNDING,
        {"logarithm": lambda size: size.bit_length() - 1},
        {"logarithm": lambda size: size.bit_length()},
        {"logarithm": lambda size: ceil(log2(size))},
        {"logarithm": lambda size: round(log2(size))},
    ),
    Mistake(
        "not rounded",
        "Your code does not round. The scaled profits should be integers, because they are the numbers of columns.",
        ROUNDING,
        {"to_whole": float},
        _does_not_round,
    ),
    Mistake(
        "multiplies by K",
        "Your code multiplies by K, or uses 1/K in place of K. It should divide the logarithm by K.",
        ROUNDING,
        {"K": lambda eps, n, p_max: n**2 / eps},
    ),
    Mistake(
        "K is ε/n",
        "Your code uses K = ε/n. That is enough for the guarantee, but here it should use the paper's K = ε/n².",
        ROUNDING,
        {"K": lambda eps, n, p_max: eps / n},
    ),
    Mistake(
        "K grows with the largest profit",
        "Your code uses a K that depends on the largest profit, as the classical FPTAS does. K should depend only on "
        "ε and n.",
        ROUNDING,
        {"K": lambda eps, n, p_max: eps * p_max / n},
        {"K": lambda eps, n, p_max: eps * p_max / n**2},
        {"K": lambda eps, n, p_max: eps * Fraction(log2(p_max)) / n},
        {"K": lambda eps, n, p_max: eps * Fraction(log2(p_max)) / n**2},
    ),
    Mistake(
        "K is rounded",
        "Your code drops the numerator of K, or rounds K or 1/K. It should keep K as an exact fraction, because ε "
        "can be a number such as 3/10.",
        ROUNDING,
        {"K": lambda eps, n, p_max: Fraction(1, (eps / n**2).denominator)},
        {"K": lambda eps, n, p_max: Fraction(1, eps.denominator * n**2)},
        {"K": lambda eps, n, p_max: eps // n**2},
        {"K": lambda eps, n, p_max: Fraction(1, floor(n**2 / eps))},
        {"K": lambda eps, n, p_max: Fraction(1, ceil(n**2 / eps))},
        {"K": lambda eps, n, p_max: Fraction(1, round(n**2 / eps))},
        {"K": lambda eps, n, p_max: Fraction(1, floor(1 / eps) * n**2)},
    ),
    Mistake(
        "forgets abs",
        "Your code takes the logarithm of a negative profit. It should take the logarithm of the absolute value.",
        ROUNDING,
        {"signed": lambda p, scale_one: scale_one(p)},
    ),
    Mistake(
        "the sign is scaled too",
        "Your code gives a negative item a negative scaled profit, or 0. It should scale the absolute value. The two "
        "tables take care of the sign.",
        ROUNDING,
        {"signed": lambda p, scale_one: scale_one(p) if p > 0 else -scale_one(-p)},
        {"signed": lambda p, scale_one: scale_one(max(p, 1))},
    ),
    CARET_FOR_A_POWER,
    Mistake(
        "not one number per item",
        "Your code does not return one number for each item. It should return a plain list of the scaled profits, "
        "and nothing else.",
        None,
        always(_no_list_of_numbers),
        always(_one_entry_more_or_less),
    ),
    Mistake(
        "floats beside a whole number",
        "Your code is off by one, but only where log |p| / K is an integer or very near one. There a float or a "
        "decimal can fall on the wrong side. Your code should decide exactly, also where the two sides of a "
        "comparison are equal.",
        ROUNDING,
        _fails_only_beside_marks,
    ),
    Mistake(
        "the sign plays a part",
        "Your code is right on positive profits only. It should scale a negative item like any other, by the "
        "absolute value of its profit.",
        ROUNDING,
        mended_by(_without_signs),
    ),
    Mistake(
        "the order is changed",
        "Your code finds the right numbers, but it changes their order or leaves out repeats. Entry j should belong "
        "to item j.",
        ROUNDING,
        always(_right_as_a_set),
    ),
    Mistake(
        "a profit of size 1",
        "Your code fails only where a profit is 1 or −1. Such an item should stay in the list, with the scaled "
        "profit 0.",
        ROUNDING,
        only_when(_has_size_1),
        _fails_on_size_1_and_beside_marks,
    ),
    Mistake(
        "multiplies back by K",
        "Your code multiplies by K again after rounding. It should return the rounded number itself, which counts "
        "the multiples of K.",
        ROUNDING,
        always(_right_once_divided_by_K),
    ),
    Mistake(
        "the wrong K",
        "Your code uses another K. It should use K = ε/n², where n counts all the items. Check the power of n and "
        "the brackets.",
        ROUNDING,
        {"K": lambda eps, n, p_max: eps},
        {"K": lambda eps, n, p_max: eps / (2 * n)},
        _uses_another_K,
    ),
]
