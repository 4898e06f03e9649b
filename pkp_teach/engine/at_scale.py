"""The methods that need numpy, set up for one problem. They share its relaxation."""

from pkp_teach.engine.arrays import Arrays
from pkp_teach.engine.budget import Budget
from pkp_teach.engine.first_sets import improved, split_set
from pkp_teach.engine.knapsack import Knapsack
from pkp_teach.engine.problem import Problem
from pkp_teach.engine.relaxation import Part
from pkp_teach.engine.search import Search
from pkp_teach.engine.trimming import trimmed
from pkp_teach.model.limits import MAX_ARRAY_BYTES


class AtScale:
    """The bounds need the items lightest first. This class sorts them, and puts each answer back in the given order."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._order = problem.lightest_first()
        self._by_weight = problem.only(self._order)
        self._root = Part(Knapsack.build(self._by_weight))
        self._first: list[int] = []  # A set to start from.

    def arrays(self) -> Arrays | None:
        """None if the gains are no columns, or if one row alone would be far too long."""
        if self._problem.multiply or self._root.bound > MAX_ARRAY_BYTES:
            return None
        least = sum(self._by_weight.gains[i] for i in split_set(self._root))
        return Arrays(self._problem, least, most=int(self._root.bound))

    def search(self, budget: Budget, tolerance: int) -> list[int]:
        """A set whose gain is within `tolerance` of the best. With no tolerance, a best set of the least weight."""
        if tolerance:
            self._first = improved(self._by_weight, self._root, self._root.bound - tolerance, budget)
        chosen = Search(self._root, budget, tolerance, self._first).run()
        return [self._order[i] for i in chosen]

    def trim(self, budget: Budget, tolerance: int) -> list[int]:
        """The same for a sum of gains, by trimming. It starts from the first set of the search, if there was one."""
        chosen = trimmed(self._by_weight, self._first, self._root.bound, tolerance, budget)
        return [self._order[i] for i in chosen]
