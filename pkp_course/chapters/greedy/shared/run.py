"""A run of Product Greedy, in the terms of the proof of Theorem 8."""

from functools import lru_cache
from typing import NamedTuple

from pkp_course.drawing.preprocessing import kept_part
from pkp_course.tutor.live_proofs import under_assumption_1
from pkp_teach import steps
from pkp_teach.model.instance import Instance, product
from pkp_teach.model.preprocessed import Preprocessed
from pkp_teach.model.solution import Solution
from pkp_teach.model.trace import first_of
from pkp_teach.solvers import product_greedy, solve
from pkp_teach.steps import Items

# The lines of Algorithm 1 that a student can take out, to see why the proof needs them.
PAIR_LINE = 9
SINGLE_LINE = 10


class Run(NamedTuple):
    """What the proof reads from greedy's trace, and an optimal set to compare it with."""

    ready: Preprocessed
    order: Items
    packed: Items  # The set S̄.
    s: int | None  # The split item: the first that did not fit.
    j_minus: int | None  # The negative item that was given up for its sign.
    S: Items
    pair: Items
    single: Items
    best: Solution  # With the forced items. All the sets above have only kept items.

    @property
    def instance(self) -> Instance:
        """The student's instance."""
        return self.ready.original

    @property
    def best_kept(self) -> Items:
        """The kept items of the optimal set."""
        return kept_part(self.ready, self.best.items)

    def is_negative(self, j: int | None) -> bool:
        """Is there such an item, and is its profit negative?"""
        return j is not None and self.instance.profits[j - 1] < 0

    def absolute_product(self, *items: int | None) -> int:
        """The product of the items' profits, without its sign. `None` is no item, and the empty product is 1."""
        profits = [self.instance.profits[j - 1] for j in items if j is not None]
        return abs(product(profits))

    def candidates(self, without_line: int | None) -> list[Items]:
        """The candidates that are left if this line is taken out of the algorithm."""
        candidates = [self.S]
        if without_line != PAIR_LINE:
            candidates.append(self.pair)
        if without_line != SINGLE_LINE:
            candidates.append(self.single)
        return candidates

    def value(self, without_line: int | None) -> int:
        """The product of the best candidate, zᴴ/f, if this line is taken out of the algorithm."""
        return max(self.absolute_product(*items) for items in self.candidates(without_line))


@lru_cache(maxsize=64)
def run_of(instance: Instance) -> Run:
    """Run greedy on an instance. `under_assumption_1` says which instances it refuses."""
    ready = under_assumption_1(instance)
    trace = product_greedy(instance, trace=True).trace
    end = first_of(steps.GreedyReturned, trace).state
    return Run(
        ready,
        order=end["order"],
        packed=end["packed"],
        s=None if end["fits"] else end["j"],
        j_minus=end.get("j_minus"),
        S=end["S"],
        pair=end["pair"],
        single=end["single"],
        best=solve(instance),
    )
