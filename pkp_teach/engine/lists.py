"""Two exact methods on plain lists, with no bounds and no numpy: one list, or two halves that meet in the middle.

Of tied sets both return the one that the paper's tables would: the one that leaves out the later items.
"""

import heapq
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

from ..model.instance import product
from ..model.limits import BITS_PER_CELL
from ..model.logs import fixed_log
from .budget import Budget
from .problem import Problem

SET_COST = 8  # Looking at one set here takes as long as so many in the search's arrays.
_MOST_LOG_BITS = 8192
_BATCH = 4096


class Codes:
    """A set is one integer with three fields: its weight, its gain, and a bit for each item.

    So codes sort by weight, and the code of a union is the sum. For a product the gain is a rounded logarithm.
    """

    def __init__(self, problem: Problem, budget: Budget) -> None:
        self._problem, self._budget, n = problem, budget, problem.n
        gains, self._doubt, self._ties_are_true = problem.gains, 0, True
        if problem.multiply:
            # By Lemma 1, with these bits the logarithms of unequal products differ by far more than their errors.
            bits = 64 * (sum(gain.bit_length() for gain in gains) // 64 + 2)
            gains = [fixed_log(gain, min(bits, _MOST_LOG_BITS)) for gain in gains]
            self._doubt, self._ties_are_true = 2 * n << n, bits <= _MOST_LOG_BITS
        self._shift = n + sum(gains).bit_length()
        self._bits, self._gain = (1 << n) - 1, (1 << self._shift) - (1 << n)
        self._odd = sum(odd << i for i, odd in enumerate(problem.odd))
        self.items = [(problem.weights[i] << self._shift) + (gains[i] << n) + (1 << i) for i in range(n)]

    def past(self, weight: int) -> int:
        """The codes below this one are those of the sets that weigh at most `weight`."""
        return (weight + 1) << self._shift

    def parity(self, code: int) -> int:
        return (code & self._odd).bit_count() & 1

    def members(self, code: int) -> list[int]:
        return [i for i in range(self._problem.n) if code >> i & 1]

    def beats(self, code: int, other: int) -> bool:
        lead = (code & self._gain) - (other & self._gain)
        if abs(lead) > self._doubt:
            return lead > 0
        if not self._ties_are_true and (lead := self._exact_lead(code & self._bits, other & self._bits)):
            return lead > 0
        return code & ~self._gain < other & ~self._gain

    def _exact_lead(self, first: int, second: int) -> int:
        own = [[self._problem.gains[i] for i in self.members(bits)] for bits in (first & ~second, second & ~first)]
        self._budget.charge(50 + (sum(gain.bit_length() for gain in own[0]) // BITS_PER_CELL) ** 2)
        return product(own[0]) - product(own[1])

    def front(self, items: Iterable[int]) -> list[int]:
        """The subsets of `items`, lightest first, without those that a lighter one of their parity beats."""
        front, too_heavy = [0], self.past(self._problem.room)
        for i in items:
            self._budget.charge(SET_COST * len(front))
            grown = sorted(front + [new for code in front if (new := code + self.items[i]) < too_heavy])
            front = []
            best: dict[int, int] = {}
            for code in grown:
                parity = self.parity(code)
                if parity not in best or self.beats(code, best[parity]):
                    best[parity] = code
                    front.append(code)
        return front

    def unions(self, first: list[int], second: list[int], heaviest_first: bool) -> Iterator[int]:
        """Each set of one front with each of the other, by weight. Only one union per set of `first` is held."""
        second = second[::-1] if heaviest_first else second
        merged = heapq.merge(*(map(code.__add__, second) for code in first), reverse=heaviest_first)
        while batch := list(islice(merged, _BATCH)):
            self._budget.charge(SET_COST * len(batch))
            yield from batch


def best_of_one_list(problem: Problem, budget: Budget) -> list[int]:
    codes = Codes(problem, budget)
    too_heavy = codes.past(problem.capacity)
    front = codes.front(range(problem.n))
    return codes.members(max(code for code in front if code < too_heavy and not codes.parity(code)))


def halves_cost(n: int) -> int:
    """The most that `best_of_halves` spends, if it never has to multiply."""
    return SET_COST * ((1 << n // 2) + (1 << (n + 1) // 2) + (4 << (n + 3) // 4))


def best_of_halves(problem: Problem, budget: Budget, known: Sequence[int] = ()) -> list[int]:
    """Pair each set of one half, heaviest first, with the best of the other half that fits (Horowitz and Sahni).

    Each half is produced in order from two quarters, and never stored (Schroeppel and Shamir).
    The answer has the parity of `known`, a set that fits.
    """
    codes, n = Codes(problem, budget), problem.n
    by_weight = sorted(range(n), key=problem.weights.__getitem__)  # Like items meet in one quarter, and thin it out.
    quarters = [codes.front(by_weight[k * n // 4 : (k + 1) * n // 4]) for k in range(4)]
    rising = codes.unions(quarters[0], quarters[1], heaviest_first=False)
    best = sum(codes.items[i] for i in known)
    wanted, too_heavy = codes.parity(best), codes.past(problem.capacity)
    partners: dict[int, int] = {}
    waiting = next(rising, None)
    for code in codes.unions(quarters[2], quarters[3], heaviest_first=True):
        too_heavy_here = too_heavy - code
        while waiting is not None and waiting < too_heavy_here:
            parity = codes.parity(waiting)
            if parity not in partners or codes.beats(waiting, partners[parity]):
                partners[parity] = waiting
            waiting = next(rising, None)
        partner = partners.get(codes.parity(code) ^ wanted)
        if partner is not None and codes.beats(code + partner, best):
            best = code + partner
    return codes.members(best)
