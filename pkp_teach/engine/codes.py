"""Sets as single integers that add and compare quickly, yet rank products exactly."""

from collections.abc import Callable, Sequence
from contextlib import suppress

from pkp_teach.engine.budget import Budget
from pkp_teach.engine.problem import Problem
from pkp_teach.model.instance import product
from pkp_teach.model.limits import BITS_PER_CELL
from pkp_teach.model.logs import coprime_exponents, fixed_log

_FEW_BITS = 128  # The precision of the first try. It tells nearly all products apart.
_AFFORDABLE_BITS = 8192  # Codes up to this length are quick enough to be made exact at once.
_WORD_BITS = 64
_LOG_ERROR = 2  # `fixed_log` is wrong by less than this.

# In the units of `Budget`: the cost of multiplying out two short sets. And a logarithm of b bits
# costs about (b / 256)², as the work of mpmath is quadratic in the length.
_MULTIPLYING_COST = 50
_LOG_BITS_PER_UNIT = 256


class TooCloseError(Exception):
    """So many products were too close to call that longer codes would be cheaper than multiplying."""


class Codes:
    """A set is one integer, its code. From the highest bits to the lowest, a code has these fields:

        weight | gain | exponents, if they are given | one bit for each item

    So codes sort by weight, and the code of a union is the sum. For a product the gain is a logarithm, rounded
    to `bits` places. Where those are too close, the `exponents` show a tie. Failing that, the items are multiplied.
    """

    def __init__(self, problem: Problem, budget: Budget, bits: int, exponents: Sequence[int] = ()) -> None:
        self.problem = problem
        self.budget = budget
        n = problem.n
        gains = problem.gains
        if problem.multiply:
            gains = [fixed_log(gain, bits) for gain in gains]

        # Where each field begins. A field is wide enough for the sum over all items.
        exponents_start = n
        gain_start = exponents_start + sum(exponents).bit_length()
        self._weight_start = gain_start + sum(gains).bit_length()

        self._item_field = _mask(0, exponents_start)
        self._gain_field = _mask(gain_start, self._weight_start)
        self._odd_items = sum(1 << i for i in range(n) if problem.odd[i])

        # Two gains that differ by no more than the doubt may be in the wrong order.
        self._doubt = (_LOG_ERROR * n) << gain_start if problem.multiply else 0
        # Two such sets are tied if they agree in the identity field.
        if not problem.multiply or bits >= _deciding_bits(problem):
            self._identity_field = 0
        elif exponents:
            self._identity_field = _mask(exponents_start, gain_start)
        else:
            self._identity_field = self._item_field
        self._patience = _cost_of_longer_codes(problem, bits)

        self.items = []  # The code of each single item.
        for i in range(n):
            code = (problem.weights[i] << self._weight_start) + (gains[i] << gain_start) + (1 << i)
            if exponents:
                code += exponents[i] << exponents_start
            self.items.append(code)

    def past(self, weight: int) -> int:
        """The codes below this one are those of the sets that weigh at most `weight`."""
        return (weight + 1) << self._weight_start

    def weight(self, code: int) -> int:
        """The weight of the set that this code stands for."""
        return code >> self._weight_start

    def parity(self, code: int) -> int:
        """1 if the set has an odd number of odd items, and 0 otherwise."""
        return (code & self._odd_items).bit_count() & 1

    def members(self, code: int) -> list[int]:
        """The positions of the set's items."""
        item_bits = code & self._item_field
        return [i for i in range(self.problem.n) if item_bits & (1 << i)]

    def beats(self, code: int, other: int) -> bool:
        """Is the first set worth more? In a tie the lighter wins, and then the one that leaves out later items."""
        lead = (code & self._gain_field) - (other & self._gain_field)
        if abs(lead) > self._doubt:
            return lead > 0
        may_differ = (code ^ other) & self._identity_field
        if may_differ:
            lead = self._exact_lead(code, other)
            if lead != 0:
                return lead > 0
        return (self.weight(code), code & self._item_field) < (self.weight(other), other & self._item_field)

    def _exact_lead(self, first: int, second: int) -> int:
        """Positive if the first set has the larger product. Items that both have are left out."""
        only_first = [self.problem.gains[i] for i in self.members(first & ~second)]
        only_second = [self.problem.gains[i] for i in self.members(second & ~first)]
        length = sum(gain.bit_length() for gain in only_first) // BITS_PER_CELL
        cost = _MULTIPLYING_COST + length**2
        self._patience -= cost
        if self._patience < 0:
            raise TooCloseError
        self.budget.charge(cost)
        return product(only_first) - product(only_second)


def _mask(start: int, end: int) -> int:
    """The integer in which the bits from `start` up to, but not including, `end` are set."""
    return (1 << end) - (1 << start)


def _cost_of_longer_codes(problem: Problem, bits: int) -> int:
    """About what it costs to start again. Multiplying goes on until it has cost as much."""
    sets_in_a_half = 2 ** (problem.n // 2)
    cost_of_a_set = 1 + bits // BITS_PER_CELL
    cost_of_a_logarithm = (max(bits, _longest(problem)) // _LOG_BITS_PER_UNIT) ** 2
    cost: int = sets_in_a_half * cost_of_a_set + problem.n * cost_of_a_logarithm
    return cost


def with_codes(problem: Problem, budget: Budget, method: Callable[[Codes], list[int]]) -> list[int]:
    """Run the method on short codes, and again on longer ones for as long as they cannot tell the sets apart."""
    if not problem.multiply or _deciding_bits(problem) <= _AFFORDABLE_BITS:
        return method(Codes(problem, budget, _deciding_bits(problem)))
    bits = _FEW_BITS
    with suppress(TooCloseError):
        return method(Codes(problem, budget, bits))
    exponents = _packed_exponents(problem.gains)
    while True:  # This ends at the latest when the bits reach `_deciding_bits`.
        with suppress(TooCloseError):
            return method(Codes(problem, budget, bits, exponents))
        bits = max(2 * bits, _longest(problem) + _FEW_BITS)


def _deciding_bits(problem: Problem) -> int:
    """By Lemma 1, with these bits the logarithms of unequal products differ by far more than their errors."""
    bits_of_all = sum(gain.bit_length() for gain in problem.gains)
    words = bits_of_all // _WORD_BITS + 2  # Rounded up, and one word more for the errors.
    return words * _WORD_BITS


def _longest(problem: Problem) -> int:
    """The bits of the longest gain."""
    return max(problem.gains, default=0).bit_length()


def _packed_exponents(numbers: Sequence[int]) -> list[int]:
    """An integer for each number, such that two sets have equal sums if and only if they have equal products."""
    packed = [0] * len(numbers)
    for exponents in coprime_exponents(numbers):
        base = sum(exponents) + 1  # No sum of these exponents carries into the next digit.
        packed = [field * base + exponent for field, exponent in zip(packed, exponents, strict=True)]
    return packed
