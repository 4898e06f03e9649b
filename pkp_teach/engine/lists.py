"""Two exact methods on plain lists, with no bounds and no numpy: one list, or two halves that meet in the middle.

Of tied sets both return the one that the paper's tables would: the one that leaves out the later items.
"""

import heapq
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

from pkp_teach.engine.budget import Budget
from pkp_teach.engine.codes import Codes, with_codes
from pkp_teach.engine.problem import Problem

_SET_COST = 8  # Looking at one set here takes as long as so many in the search's arrays.
_BATCH = 512


def best_of_one_list(problem: Problem, budget: Budget) -> list[int]:
    return with_codes(problem, budget, _one_list)


def best_of_halves(problem: Problem, budget: Budget, known: Sequence[int] = ()) -> list[int]:
    """The answer has the parity of `known`, a set that fits."""
    return with_codes(problem, budget, lambda codes: _halves(codes, known))


def halves_cost(n: int) -> int:
    """The most that `best_of_halves` spends, if it never has to multiply."""
    return _SET_COST * ((1 << n // 2) + (1 << (n + 1) // 2) + (4 << (n + 3) // 4))


def _one_list(codes: Codes) -> list[int]:
    too_heavy = codes.past(codes.problem.capacity)
    front = _front(codes, range(codes.problem.n))
    return codes.members(max(code for code in front if code < too_heavy and not codes.parity(code)))


def _halves(codes: Codes, known: Sequence[int]) -> list[int]:
    """Pair each set of one half, heaviest first, with the best of the other half that fits (Horowitz and Sahni).

    Each half is produced in order from two quarters, and never stored (Schroeppel and Shamir).
    """
    problem, n = codes.problem, codes.problem.n
    by_weight = sorted(range(n), key=problem.weights.__getitem__)  # Like items meet in one quarter, and thin it out.
    quarters = [_front(codes, by_weight[k * n // 4 : (k + 1) * n // 4]) for k in range(4)]
    rising = _unions(codes, quarters[0], quarters[1], heaviest_first=False)
    best = sum(codes.items[i] for i in known)
    wanted, too_heavy = codes.parity(best), codes.past(problem.capacity)
    partners: dict[int, int] = {}
    waiting = next(rising, None)
    for code in _unions(codes, quarters[2], quarters[3], heaviest_first=True):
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


def _front(codes: Codes, items: Iterable[int]) -> list[int]:
    """The subsets of `items`, lightest first, without those that a set of their parity and no more weight beats."""
    front, too_heavy = [0], codes.past(codes.problem.room)
    for i in items:
        codes.budget.charge(_SET_COST * len(front))
        grown = sorted(front + [new for code in front if (new := code + codes.items[i]) < too_heavy])
        by_parity: tuple[list[int], list[int]] = [], []
        for code in grown:
            kept = by_parity[codes.parity(code)]
            if not kept or codes.beats(code, kept[-1]):
                if kept and codes.weight(kept[-1]) == codes.weight(code):
                    kept.pop()
                kept.append(code)
        front = sorted(by_parity[0] + by_parity[1])
    return front


def _unions(codes: Codes, first: list[int], second: list[int], heaviest_first: bool) -> Iterator[int]:
    """Each set of one front with each of the other, by weight. Only one union per set of `first` is held."""
    second = second[::-1] if heaviest_first else second
    merged = heapq.merge(*(map(code.__add__, second) for code in first), reverse=heaviest_first)
    while batch := list(islice(merged, _BATCH)):
        codes.budget.charge(_SET_COST * len(batch))
        yield from batch
