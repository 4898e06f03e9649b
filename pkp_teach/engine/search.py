"""Best-first search over parts of the problem.

Take the part with the highest bound and search it a little below that bound, where few items are in doubt.
What is left of it is then searched deeper, or split if too many items would be in doubt. The optimum is
proven when no bound is above a value that has been reached. With a tolerance, a bound may be that much above.
"""

import heapq
import itertools
from typing import NamedTuple

import numpy as np

from pkp_teach.engine.branching import Branch, branches
from pkp_teach.engine.budget import Budget
from pkp_teach.engine.core import search_part
from pkp_teach.engine.knapsack import Floats
from pkp_teach.engine.relaxation import Part
from pkp_teach.model.instance import product

_FIRST_DEPTH = 14
_EASY_DEPTH = 60
_EASY_WORK = 10_000
_MOST_SPLITS = 150


class Dive(NamedTuple):
    """A part whose `depth` cheapest bundles are to be searched next, and what its last search cost."""

    part: Part
    depth: int = _FIRST_DEPTH
    last_work: int = 0


class Search:
    def __init__(self, root: Part, budget: Budget, tolerance: int, first: list[int]) -> None:
        """`first` is a set to start from: one that fits, with an even number of odd items."""
        self._knapsack, self._budget, self._tolerance = root.knapsack, budget, tolerance
        self._waiting: list[tuple[float, int, Dive | Branch]] = []
        self._ticket, self._splits = itertools.count(), 0
        self._reached = self._surely_worth(first)
        self._found = [(self._reached, first)]
        self._wait(np.inf, Dive(root))

    @property
    def _wanted(self) -> float:
        """Sets that are worth less than this need not be looked for."""
        return self._reached + self._tolerance

    def run(self) -> list[int]:
        """The positions of an optimal set, and among several a lightest; or of a set within the tolerance."""
        while self._waiting and -self._waiting[0][0] >= self._wanted:
            negated_bound, _, task = heapq.heappop(self._waiting)
            if isinstance(task, Branch):
                self._open(task, -negated_bound)
            else:
                self._dive(task, min(-negated_bound, task.part.bound))
        close = [chosen for value, chosen in self._found if value >= self._reached - 2 * self._knapsack.margin()]
        return close[0] if len(close) == 1 else max(close, key=self._exact_rank)

    def _surely_worth(self, chosen: list[int]) -> float:
        return max(0.0, float(self._knapsack.gain[chosen].sum()) - self._knapsack.margin())

    def _wait(self, bound: float, task: Dive | Branch) -> None:
        heapq.heappush(self._waiting, (-bound, next(self._ticket), task))

    def _open(self, branch: Branch, bound: float) -> None:
        self._budget.spend(len(self._knapsack.gain) // 4)
        if branch.first is not None and not branch.first.surely_empty:
            self._wait(min(bound, branch.first.bound), Dive(branch.first))
        self._wait(min(bound, branch.bound_of_rest()), branch.rest)

    def _dive(self, dive: Dive, bound: float) -> None:
        part, depth, last_work = dive
        if bound < self._wanted:
            return
        costs = _bundle_costs(part.flip_cost)
        needed = int(costs.searchsorted(part.bound - self._wanted, side="right"))
        costly = needed > max(_EASY_DEPTH, 1.5 * depth) or (last_work > _EASY_WORK and needed > depth)
        # With a tolerance the items are likely to be alike, so that twice the depth would square the work.
        costly |= self._tolerance > 0 and not part.groups
        if last_work and costly and self._splits < _MOST_SPLITS and (halves := branches(part, self._tolerance)):
            self._splits += 1
            for branch in halves:
                self._wait(bound, branch)
            return
        # Bundles that are no dearer than what is already ruled out do not count towards a first depth.
        depth = max(depth, int(costs.searchsorted(part.bound - bound, side="right")) + 1)
        floor = self._wanted if needed <= 1.5 * depth else max(self._wanted, part.bound - costs[depth])
        spent = self._budget.spent
        chosen, value = search_part(part, floor, self._tolerance, self._budget)
        if chosen is not None:
            self._found.append((self._surely_worth(chosen), chosen))
        self._reached = max(self._reached, value)
        if floor > self._wanted:
            self._wait(min(bound, floor), Dive(part, 2 * depth, self._budget.spent - spent))

    def _exact_rank(self, chosen: list[int]) -> tuple[int, int]:
        gains = [self._knapsack.exact_gain[i] for i in chosen]
        return product(gains) if self._knapsack.multiply else sum(gains), -int(self._knapsack.key[chosen].sum())


def _bundle_costs(flip_cost: Floats) -> Floats:
    """Roughly what the bundles would cost, cheapest first: of equal costs, the 1st, 2nd, 4th, … count."""
    costs = np.sort(flip_cost)
    nth = np.arange(1, len(costs) + 1) - costs.searchsorted(costs)
    return np.sort((costs * nth)[nth & (nth - 1) == 0])
