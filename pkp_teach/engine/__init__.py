"""The answers of `solve`, and of the FPTAS where its tables are large. docs/performance.md has the outline.

Both are one `Problem`: a knapsack in which the number of negative items must be even. This file chooses a method.

    lists.py       One list of partial sets, or two halves that meet in the middle. These need no numpy.
    arrays.py      The tables of the FPTAS, as numpy arrays.
    search.py      Branch and bound. It uses relaxation.py to bound, branching.py to branch, and core.py.
    trimming.py    A dynamic program that merges nearly equal sets.

Floats only ever discard sets whose upper bound, error margin included, is below a value known to be reached.
Every choice between two sets is exact. numpy is loaded when an instance first needs it.
"""

from collections.abc import Callable, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import accumulate
from typing import TYPE_CHECKING, NamedTuple

from pkp_teach.engine.budget import Budget, ExhaustedError, budget_for
from pkp_teach.engine.lists import best_of_halves, best_of_one_list, halves_cost
from pkp_teach.engine.problem import Problem
from pkp_teach.model.errors import TooLargeError
from pkp_teach.model.limits import MAX_CELL_SEARCH_WORK, MAX_HALVES_ITEMS, MAX_SEARCH_WORK, MAX_TRIMMING_WORK
from pkp_teach.model.logs import floor_logs
from pkp_teach.model.preprocessed import Preprocessed

if TYPE_CHECKING:
    from pkp_teach.engine.at_scale import AtScale

ONE_LIST_ITEMS = 8  # Up to here, one list is quicker than two halves.
FEW_ITEMS = 20  # Up to here, plain lists are about as quick as setting up arrays and bounds.
_QUICK_SEARCH = 10_000  # The work of a search on an easy instance.
_TRIAL_SHARE = 8  # Before a costly method runs, the search may try with an eighth of that cost.


def best_product_set(ready: Preprocessed) -> list[int] | None:
    """The kept items that fit and have the largest positive product. The product of no items counts as 1.

    Like the other two public functions here, it returns None if the work is past the limits.
    """
    absolute_profits = [abs(p) for p in ready.p.values()]
    return _best(ready, absolute_profits, MAX_SEARCH_WORK, multiply=True)


def best_scaled_set(ready: Preprocessed, scaled: Sequence[int]) -> list[int] | None:
    """A set from the cell in which the paper's tables end, given the scaled profit of each kept item."""
    return _best(ready, scaled, MAX_CELL_SEARCH_WORK)


def near_set(ready: Preprocessed, loss: Fraction) -> list[int] | None:
    """A set whose product is proven to be at least 2^(−loss) of the optimum.

    No more than m items fit together. Scaling by K = loss/2m costs the optimum under mK, and the search
    stops once its bound is within m columns of its best set, which costs mK again. Trimming, where the
    search gives up, loses no more than those m columns.
    """
    loads = accumulate(sorted(ready.w.values()))  # Of the lightest item, the lightest two, and so on.
    m = max(1, sum(load <= ready.capacity for load in loads))
    K = loss / (2 * m)
    scaled = floor_logs([abs(p) for p in ready.p.values()], 1 / K)
    return _best(ready, scaled, MAX_SEARCH_WORK, tolerance=m)


def _best(
    ready: Preprocessed, gains: Sequence[int], search_limit: int, multiply: bool = False, tolerance: int = 0
) -> list[int] | None:
    """Translate the kept items into a `Problem`, solve that, and translate its positions back into item numbers."""
    negative = [p < 0 for p in ready.p.values()]
    problem = Problem(gains, list(ready.w.values()), negative, ready.capacity, multiply)
    useful = problem.useful()
    if len(useful) < problem.n:
        problem = problem.only(useful)
    try:
        chosen = _by_cheapest_method(problem, search_limit, tolerance)
    except ExhaustedError:
        return None
    return [ready.kept[useful[i]] for i in chosen]


class _SureMethod(NamedTuple):
    """A method that is sure to end, and the most work that it takes."""

    cost: int
    name: str
    method: Callable[[Problem, Budget], list[int]]

    def run(self, problem: Problem) -> list[int]:
        """Solve the problem within a budget of this method's cost."""
        with budget_for(self.name, max(self.cost, 1), sure=True) as budget:
            return self.method(problem, budget)


def _by_cheapest_method(problem: Problem, search_limit: int, tolerance: int) -> list[int]:
    """The cost of the lists and the arrays is known beforehand. The search's is not, so it gets a share of theirs."""
    if problem.n <= ONE_LIST_ITEMS:
        return _SureMethod(MAX_SEARCH_WORK, "list", best_of_one_list).run(problem)
    if problem.n <= FEW_ITEMS:
        return _SureMethod(MAX_SEARCH_WORK, "halves", best_of_halves).run(problem)

    at_scale = _with_numpy(problem)
    sure_methods = _sure_methods(problem, at_scale)
    if not sure_methods:
        return _search_or_trim(at_scale, search_limit, tolerance)

    cheapest = min(sure_methods)
    if cheapest.cost > 2 * _QUICK_SEARCH:
        with suppress(ExhaustedError):
            return _search(at_scale, _QUICK_SEARCH + cheapest.cost // _TRIAL_SHARE, tolerance)
    return cheapest.run(problem)


def _with_numpy(problem: Problem) -> "AtScale":
    """The methods for large instances. Without numpy, an error that says so."""
    try:
        from pkp_teach.engine.at_scale import AtScale
    except ModuleNotFoundError as error:
        raise TooLargeError(
            f"With more than {FEW_ITEMS} items this needs numpy, which is not installed. "
            "Install it, or use fewer items or product_greedy."
        ) from error
    return AtScale(problem)


def _sure_methods(problem: Problem, at_scale: "AtScale") -> list[_SureMethod]:
    """The methods whose cost on this problem is known to be within the limits."""
    methods = []
    if problem.n <= MAX_HALVES_ITEMS:
        methods.append(_SureMethod(halves_cost(problem.n), "halves", best_of_halves))
    arrays = at_scale.arrays()
    if arrays is not None:
        cost = arrays.cost()
        if cost is not None:
            methods.append(_SureMethod(cost, "arrays", lambda _, budget: arrays.best(budget)))
    return methods


def _search(at_scale: "AtScale", limit: int, tolerance: int) -> list[int]:
    """Search within the limit on work. A `tolerance` lets the search stop near the optimum."""
    name = "proof" if tolerance else "search"
    with budget_for(name, limit) as budget:
        return at_scale.search(budget, tolerance)


def _search_or_trim(at_scale: "AtScale", search_limit: int, tolerance: int) -> list[int]:
    """Trimming is not exact, so it can follow the search only where there is a tolerance."""
    try:
        return _search(at_scale, search_limit, tolerance)
    except ExhaustedError:
        if not tolerance:
            raise
    with budget_for("trimming", MAX_TRIMMING_WORK) as budget:
        return at_scale.trim(budget, tolerance)
