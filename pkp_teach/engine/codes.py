"""Sets as single integers that add and compare quickly, yet rank products exactly."""

from collections.abc import Callable, Sequence
from contextlib import suppress

from pkp_teach.engine.budget import Budget
from pkp_teach.engine.problem import Problem
from pkp_teach.model.instance import product
from pkp_teach.model.limits import BITS_PER_CELL
from pkp_teach.model.logs import coprime_exponents, fixed_log

_FEW_BITS = 128
_AFFORDABLE_BITS = 8192


class TooCloseError(Exception):
    """So many products were too close to call that longer codes would be cheaper than multiplying."""


class Codes:
    """A set is one integer. Its fields are the weight, the gain, perhaps the exponents, and a bit for each item.

    So codes sort by weight, and the code of a union is the sum. For a product the gain is a logarithm, rounded
    to `bits` places. Where those are too close, the `exponents` show a tie; failing that, the items are multiplied.
    """

    def __init__(self, problem: Problem, budget: Budget, bits: int, exponents: Sequence[int] = ()) -> None:
        self.problem, self.budget, n = problem, budget, problem.n
        gains = [fixed_log(gain, bits) for gain in problem.gains] if problem.multiply else problem.gains
        gain_shift = n + sum(exponents).bit_length()
        self._shift = gain_shift + sum(gains).bit_length()
        self._bits, self._gain = (1 << n) - 1, (1 << self._shift) - (1 << gain_shift)
        self._odd = sum(odd << i for i, odd in enumerate(problem.odd))
        self._doubt = 2 * n << gain_shift if problem.multiply else 0
        # Two sets whose gains are within the doubt, and that agree in this field, are tied.
        self._identity = (1 << gain_shift) - (1 << n) if exponents else self._bits
        if not problem.multiply or bits >= _deciding_bits(problem):
            self._identity = 0
        self._patience = (1 << n // 2) * (1 + bits // BITS_PER_CELL) + n * (max(bits, _longest(problem)) // 256) ** 2
        self.items = [(problem.weights[i] << self._shift) + (gains[i] << gain_shift) + (1 << i) for i in range(n)]
        for i, field in enumerate(exponents):
            self.items[i] += field << n

    def past(self, weight: int) -> int:
        """The codes below this one are those of the sets that weigh at most `weight`."""
        return (weight + 1) << self._shift

    def weight(self, code: int) -> int:
        return code >> self._shift

    def parity(self, code: int) -> int:
        return (code & self._odd).bit_count() & 1

    def members(self, code: int) -> list[int]:
        bits = code & self._bits
        return [i for i in range(self.problem.n) if bits >> i & 1]

    def beats(self, code: int, other: int) -> bool:
        lead = (code & self._gain) - (other & self._gain)
        if abs(lead) > self._doubt:
            return lead > 0
        if (code ^ other) & self._identity and (lead := self._exact_lead(code, other)):
            return lead > 0
        return (self.weight(code), code & self._bits) < (self.weight(other), other & self._bits)

    def _exact_lead(self, first: int, second: int) -> int:
        own = [[self.problem.gains[i] for i in self.members(code)] for code in (first & ~second, second & ~first)]
        cost = 50 + (sum(gain.bit_length() for gain in own[0]) // BITS_PER_CELL) ** 2
        self._patience -= cost
        if self._patience < 0:
            raise TooCloseError
        self.budget.charge(cost)
        return product(own[0]) - product(own[1])


def with_codes(problem: Problem, budget: Budget, method: Callable[[Codes], list[int]]) -> list[int]:
    """Run the method on short codes, and again on longer ones for as long as they cannot tell the sets apart."""
    if not problem.multiply or _deciding_bits(problem) <= _AFFORDABLE_BITS:
        return method(Codes(problem, budget, _deciding_bits(problem)))
    bits = _FEW_BITS
    with suppress(TooCloseError):
        return method(Codes(problem, budget, bits))
    exponents = _packed_exponents(problem.gains)
    while True:
        with suppress(TooCloseError):
            return method(Codes(problem, budget, bits, exponents))
        bits = max(2 * bits, _longest(problem) + _FEW_BITS)


def _deciding_bits(problem: Problem) -> int:
    """By Lemma 1, with these bits the logarithms of unequal products differ by far more than their errors."""
    return 64 * (sum(gain.bit_length() for gain in problem.gains) // 64 + 2)


def _longest(problem: Problem) -> int:
    return max(problem.gains, default=0).bit_length()


def _packed_exponents(numbers: Sequence[int]) -> list[int]:
    """An integer for each number, such that two sets have one sum exactly if they have one product."""
    packed = [0] * len(numbers)
    for exponents in coprime_exponents(numbers):
        base = sum(exponents) + 1
        packed = [field * base + exponent for field, exponent in zip(packed, exponents, strict=True)]
    return packed
