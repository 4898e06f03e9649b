"""Exercises that ask for an input with some property. Any input that has it passes."""

from collections.abc import Callable
from fractions import Fraction
from typing import Any

from ...algorithms.by_profits import fptas
from ...algorithms.exact import solve
from ...algorithms.greedy import product_greedy
from ...algorithms.reduction import reduce_product_partition
from ...model.checks import quoted
from ...model.digits import approximate, as_set, pretty
from ...model.errors import InstanceError, TooLargeError
from ...model.instance import Instance, require_instance, value_of
from ..subsets import all_subsets
from .verdict import Verdict


def sum_against_product(instance: Instance) -> Verdict:
    require_instance(instance)
    if min(instance.profits, default=0) < 1:
        return Verdict(False, "Use at least one item, and positive profits only.")
    fitting = [subset.items for subset in all_subsets(instance) if subset.weight <= instance.capacity]
    scores = {S: (sum(instance.profits[j - 1] for j in S), value_of(instance, S)) for S in fitting}
    by_sum, by_product = max(fitting, key=scores.__getitem__), max(fitting, key=lambda S: scores[S][1])
    if scores[by_sum][1] == scores[by_product][1]:
        return Verdict(False, f"The set {as_set(by_sum)} has both the best sum and the best product.")
    return Verdict(True, f"The best sum is at {as_set(by_sum)}, and the best product at {as_set(by_product)}.")


def crowded_table(instance: Instance) -> Verdict:
    require_instance(instance)
    if instance.n != 5:
        return Verdict(False, f"Use exactly 5 items, not {instance.n}.")
    fitting = (subset for subset in all_subsets(instance) if subset.product and 0 <= subset.weight <= instance.capacity)
    if (cells := len({(subset.weight, subset.product > 0) for subset in fitting})) < 32:
        return Verdict(
            False, f"Only {cells} of 32 cells: some subsets share a weight and a sign, or have no cell at all."
        )
    return Verdict(True, "All 32 subsets have a cell of their own, so the table saves nothing.")


def lying_reduction(answer: Any) -> Verdict:
    if not isinstance(answer, tuple | list) or len(answer) != 2 or answer[1] is None:
        return Verdict(False, f"Give a pair (numbers, M), such as ([2, 8], 100), not {quoted(answer)}.")
    honest, shrunk = reduce_product_partition(answer[0]), reduce_product_partition(*answer)
    if honest.decide():
        return Verdict(False, "These numbers do have a partition, so a yes is no lie.")
    if shrunk.M is None or shrunk.solution is None or shrunk.target is None:
        return Verdict(False, "The product is no square, so the reduction says no before it uses M.")
    if shrunk.M < 100:
        return Verdict(False, f"M is {shrunk.M}; the task asks for 100 or more.")
    found = f"The optimum is {pretty(shrunk.solution.value)} and the target is {pretty(shrunk.target)}"
    if not shrunk.decide():
        return Verdict(False, f"{found}: a truthful no. You need a subset whose product is barely above T.")
    return Verdict(True, f"{found}, so the reduction says yes, though no partition exists.")


def minus_table_matters(instance: Instance) -> Verdict:
    best = solve(instance).value
    without = solve(Instance([max(p, 0) for p in instance.profits], instance.weights, instance.capacity)).value
    found = f"Without W⁻ no negative item is ever packed, and the best value is {pretty(without)}"
    if without == best:
        return Verdict(False, f"{found}, which is the optimum anyway. Make a negative pair worth packing.")
    return Verdict(True, f"{found}; the optimum is {pretty(best)}.")


def greedy_under_one_percent(instance: Instance) -> Verdict:
    greedy, best = product_greedy(instance), solve(instance).value
    if not best:
        return Verdict(False, "No set that fits has a positive product, so there is nothing to miss.")
    share = approximate(Fraction(100 * greedy.value, best), 3)
    found = f"Greedy returns {as_set(greedy.items)}, worth {pretty(greedy.value)} of {pretty(best)}: {share}%."
    if 100 * greedy.value >= best:
        return Verdict(False, f"{found} All three of its candidates must be poor.")
    return Verdict(True, found)


def tight_scaling_loses(instance: Instance) -> Verdict:
    paper, tight = (fptas(instance, "1/2", scaling).value for scaling in ("paper", "tight"))
    found = f"K = ε/n² gives {pretty(paper)} and K = ε/n gives {pretty(tight)}."
    if tight >= paper:
        return Verdict(False, f"{found} Look for two profits that only the coarser K rounds to one cell.")
    return Verdict(True, found)


def _guarded(checker: Callable[[Any], Verdict]) -> Callable[[object], Verdict]:
    def guarded(answer: object) -> Verdict:
        try:
            return checker(answer)
        except (InstanceError, TooLargeError) as error:
            return Verdict(False, str(error))

    return guarded


CONSTRUCT = {
    checker.__name__: _guarded(checker)
    for checker in (
        sum_against_product,
        crowded_table,
        lying_reduction,
        minus_table_matters,
        greedy_under_one_percent,
        tight_scaling_loses,
    )
}
