"""The answers of `solve` and the untraced FPTAS, at scale. docs/performance.md has the outline.

Floats only ever discard sets whose upper bound, error margin included, is below a value known to be
reached. Every choice between two sets is exact. numpy is loaded when an instance first needs it.
"""

from collections.abc import Callable, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import accumulate

from pkp_teach.engine.budget import Budget, ExhaustedError, budget_for
from pkp_teach.engine.lists import best_of_halves, best_of_one_list, halves_cost
from pkp_teach.engine.problem import Problem
from pkp_teach.model.errors import TooLargeError
from pkp_teach.model.limits import (
    MAX_CELL_SEARCH_WORK,
    MAX_HALVES_ITEMS,
    MAX_SEARCH_WORK,
    MAX_TRACE_STEPS,
    MAX_TRIMMING_WORK,
)
from pkp_teach.model.logs import floor_logs
from pkp_teach.model.preprocessed import Preprocessed

ONE_LIST_ITEMS = 8
FEW_ITEMS = 20  # Up to here, plain lists are about as quick as setting up arrays and bounds.
_QUICK_SEARCH = 10_000  # The work of a search on an easy instance.
_TRIAL_SHARE = 8

Method = Callable[[Problem, Budget], list[int]]


def best_product_set(ready: Preprocessed) -> list[int] | None:
    """Kept items with an even number of negatives and the largest product; "none" counts as 1.

    Like the other two functions here, it returns None past the limits.
    """
    return _best(ready, [abs(p) for p in ready.p.values()], MAX_SEARCH_WORK, multiply=True)


def best_scaled_set(ready: Preprocessed, scaled: Sequence[int]) -> list[int] | None:
    """A set from the cell in which the paper's tables end, given the scaled profit of each kept item."""
    return _best(ready, scaled, MAX_CELL_SEARCH_WORK)


def near_set(ready: Preprocessed, loss: Fraction) -> list[int] | None:
    """A set whose product is proven to be at least 2^(−loss) of the optimum.

    No more than m items fit together. Scaling by K = loss/2m costs the optimum under mK, and the search
    stops once its bound is within m columns of its best set, which costs mK again. Trimming, where the
    search gives up, loses no more than those m columns.
    """
    m = max(1, sum(load <= ready.capacity for load in accumulate(sorted(ready.w.values()))))
    return _best(ready, floor_logs(map(abs, ready.p.values()), 2 * m / loss), MAX_SEARCH_WORK, tolerance=m)


def _best(
    ready: Preprocessed, gains: Sequence[int], search_limit: int, multiply: bool = False, tolerance: int = 0
) -> list[int] | None:
    problem = Problem(gains, list(ready.w.values()), [p < 0 for p in ready.p.values()], ready.capacity, multiply)
    useful = problem.useful()
    try:
        chosen = _by_cheapest_method(
            problem if len(useful) == problem.n else problem.only(useful), search_limit, tolerance
        )
    except ExhaustedError:
        return None
    return [ready.kept[useful[i]] for i in chosen]


def _by_cheapest_method(problem: Problem, search_limit: int, tolerance: int) -> list[int]:
    """The cost of the lists and the arrays is known beforehand. The search's is not, so it gets a share of theirs."""
    if problem.n <= ONE_LIST_ITEMS:
        return _run("list", best_of_one_list, problem)
    if problem.n <= FEW_ITEMS:
        return _run("halves", best_of_halves, problem)
    if not problem.multiply and _may_be_traced(problem):  # The search could break a tie otherwise than the trace.
        return _run("list", best_of_one_list, problem)
    try:
        from pkp_teach.engine.at_scale import AtScale
    except ModuleNotFoundError as error:
        raise TooLargeError(
            f"With more than {FEW_ITEMS} items this needs numpy, which is not installed. "
            "Install it, or use fewer items or product_greedy."
        ) from error

    at_scale = AtScale(problem)
    sure: list[tuple[int, str, Method]] = []
    if problem.n <= MAX_HALVES_ITEMS:
        sure.append((halves_cost(problem.n), "halves", best_of_halves))
    if (arrays := at_scale.arrays()) and (cost := arrays.cost()) is not None:
        sure.append((cost, "arrays", lambda _, budget: arrays.best(budget)))

    def search(limit: int) -> list[int]:
        with budget_for("proof" if tolerance else "search", limit) as budget:
            return at_scale.search(budget, tolerance)

    if not sure:
        try:
            return search(search_limit)
        except ExhaustedError:
            if not tolerance:
                raise
        with budget_for("trimming", MAX_TRIMMING_WORK) as budget:
            return at_scale.trim(budget, tolerance)
    cost, name, method = min(sure)
    if cost > 2 * _QUICK_SEARCH:
        with suppress(ExhaustedError):
            return search(_QUICK_SEARCH + cost // _TRIAL_SHARE)
    return _run(name, method, problem, max(cost, 1))


def _run(name: str, method: Method, problem: Problem, cost: int = MAX_SEARCH_WORK) -> list[int]:
    with budget_for(name, cost, sure=True) as budget:
        return method(problem, budget)


def _may_be_traced(problem: Problem) -> bool:
    """Are there so few finite cells in the paper's tables that a trace could hold them?"""
    columns, cells = {0}, 0  # Twice the column, plus one in the minus table.
    for rows_left, gain, odd in zip(range(problem.n, 0, -1), problem.gains, problem.odd, strict=True):
        columns |= {(column + 2 * gain) ^ odd for column in columns}
        if cells + rows_left * len(columns) > MAX_TRACE_STEPS:  # Rows never shrink.
            return False
        cells += len(columns)
    return True
