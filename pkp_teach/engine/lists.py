"""Two exact methods on plain lists, with no bounds and no numpy: one list, or two halves that meet in the middle.

Of tied sets both return the one that the paper's tables would: the one that leaves out the later items.
"""

import heapq
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from math import ceil

from pkp_teach.engine.budget import Budget
from pkp_teach.engine.codes import Codes, with_codes
from pkp_teach.engine.problem import Problem

_SET_COST = 8  # Looking at one set here takes as long as so many in the search's arrays.
_BATCH = 512  # Work is counted once for so many sets, as counting takes time too.


def best_of_one_list(problem: Problem, budget: Budget) -> list[int]:
    """The best set, from one list of all sets that no other set dominates."""
    return with_codes(problem, budget, _one_list)


def best_of_halves(problem: Problem, budget: Budget, known: Sequence[int] = ()) -> list[int]:
    """The best set, by meeting in the middle. It has the parity of `known`, a set that fits."""
    return with_codes(problem, budget, lambda codes: _halves(codes, known))


def halves_cost(n: int) -> int:
    """The most work that `best_of_halves` needs to list and join the sets of two halves, if it never multiplies."""
    sets_in_halves = 2 ** (n // 2) + 2 ** ceil(n / 2)
    sets_in_quarters = 4 * 2 ** ceil(n / 4)
    cost: int = _SET_COST * (sets_in_halves + sets_in_quarters)
    return cost


def _one_list(codes: Codes) -> list[int]:
    """The best set, from one list over all the items."""
    too_heavy = codes.past(codes.problem.capacity)
    front = _front(codes, range(codes.problem.n))
    allowed = [code for code in front if code < too_heavy and codes.parity(code) == 0]
    return codes.members(max(allowed))  # In a front, the heaviest set of a parity is its best.


def _halves(codes: Codes, known: Sequence[int]) -> list[int]:
    """Pair each set of one half, heaviest first, with the best of the other half that fits (Horowitz and Sahni).

    Each half is produced in order from two quarters, and never stored (Schroeppel and Shamir).
    """
    n = codes.problem.n
    by_weight = codes.problem.lightest_first()  # Like items meet in one quarter, and thin it out.
    quarters = [_front(codes, by_weight[k * n // 4 : (k + 1) * n // 4]) for k in range(4)]
    rising = _unions(codes, quarters[0], quarters[1], heaviest_first=False)
    falling = _unions(codes, quarters[2], quarters[3], heaviest_first=True)

    best = sum(codes.items[i] for i in known)
    wanted_parity = codes.parity(best)
    too_heavy = codes.past(codes.problem.capacity)

    partners: dict[int, int] = {}  # For each parity, the best of the rising sets that fit so far.
    waiting = next(rising, None)
    for code in falling:
        too_heavy_beside_it = too_heavy - code
        while waiting is not None and waiting < too_heavy_beside_it:
            parity = codes.parity(waiting)
            if parity not in partners or codes.beats(waiting, partners[parity]):
                partners[parity] = waiting
            waiting = next(rising, None)
        partner = partners.get(codes.parity(code) ^ wanted_parity)
        if partner is not None and codes.beats(code + partner, best):
            best = code + partner
    return codes.members(best)


def _front(codes: Codes, items: Iterable[int]) -> list[int]:
    """The subsets of `items` that no other dominates, lightest first."""
    too_heavy = codes.past(codes.problem.room)
    front = [0]  # The empty set.
    for i in items:
        codes.budget.charge(_SET_COST * len(front))
        item = codes.items[i]
        with_item = [code + item for code in front if code + item < too_heavy]
        front = _undominated(codes, sorted(front + with_item))
    return front


def _undominated(codes: Codes, lightest_first: list[int]) -> list[int]:
    """A set is dominated if another of its parity beats it and weighs no more."""
    by_parity: list[list[int]] = [[], []]
    for code in lightest_first:
        kept = by_parity[codes.parity(code)]
        if not kept:
            kept.append(code)
        elif codes.beats(code, kept[-1]):
            if codes.weight(kept[-1]) == codes.weight(code):
                kept.pop()
            kept.append(code)
    return sorted(by_parity[0] + by_parity[1])


def _unions(codes: Codes, first: list[int], second: list[int], heaviest_first: bool) -> Iterator[int]:
    """Each set of one front with each of the other, by weight. Only one union per set of `first` is held."""
    if heaviest_first:
        second = second[::-1]
    streams = [map(code.__add__, second) for code in first]  # Each stream is in order, and is made on demand.
    merged = heapq.merge(*streams, reverse=heaviest_first)
    while batch := list(islice(merged, _BATCH)):
        codes.budget.charge(_SET_COST * len(batch))
        yield from batch
