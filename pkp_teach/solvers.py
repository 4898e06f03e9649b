"""The public solvers: the one place that chooses between the paper's algorithms and the engine."""

from collections.abc import Iterable
from fractions import Fraction
from functools import partial

from pkp_teach import engine, guards
from pkp_teach.algorithms import brute_force as every_subset
from pkp_teach.algorithms import dp_by_weights as by_weights
from pkp_teach.algorithms import fptas as by_profits
from pkp_teach.algorithms import greedy, reduction
from pkp_teach.algorithms.preprocessing import answer, preprocess
from pkp_teach.model import work
from pkp_teach.model.checks import Epsilon, one_of, read_eps
from pkp_teach.model.errors import InstanceError, TooLargeError
from pkp_teach.model.instance import Instance, require_instance
from pkp_teach.model.limits import MAX_HALVES_ITEMS
from pkp_teach.model.logs import log
from pkp_teach.model.solution import Solution
from pkp_teach.model.trace import Recorder
from pkp_teach.results import FptasTables, Reduction

__all__ = [
    "Reduction",
    "brute_force",
    "dp_by_weights",
    "fptas",
    "fptas_tables",
    "product_greedy",
    "reduce_product_partition",
    "scaled_profits",
    "solve",
]


def solve(instance: Instance) -> Solution:
    """An optimal solution, proven in exact arithmetic, or `TooLargeError`."""
    return _optimum(instance, "Use fptas, whose answer is within 1 − ε of the optimum, or fewer items.")


def _optimum(instance: Instance, advice: str) -> Solution:
    ready = preprocess(instance)
    chosen = engine.best_product_set(ready)
    if chosen is None:
        raise TooLargeError(f"No optimum was proven for these {len(ready.kept)} items within the limits. {advice}")
    return answer(ready, chosen)


def brute_force(instance: Instance, trace: bool = False) -> Solution:
    """The optimum, by looking at all 2ⁿ subsets. Among equals, the one with the fewest items."""
    ready = preprocess(instance)
    record = Recorder(trace, ready.summary)
    with guards.subsets(ready, record):
        return every_subset.brute_force(ready, record)


def dp_by_weights(instance: Instance, trace: bool = False) -> Solution:
    """The optimum, from a table with one column per reachable weight."""
    ready = preprocess(instance)
    record = Recorder(trace, ready.summary)
    advice = "Use solve, or fptas: neither needs a column for each weight."
    with guards.table(len(ready.kept), (*ready.p.values(), *ready.w.values()), record, advice):
        return by_weights.dp_by_weights(ready, record)


def product_greedy(instance: Instance, on_misfit: str = "stop", trace: bool = False) -> Solution:
    """The best of three quick candidates. At an item that does not fit, line 2 can "stop" or "skip"."""
    one_of(on_misfit, ("stop", "skip"), "on_misfit")
    ready = preprocess(instance)
    work.count("items", len(ready.kept))
    return greedy.product_greedy(ready, on_misfit, Recorder(trace, ready.summary))


def fptas(
    instance: Instance,
    eps: Epsilon | None = None,
    scaling: str = "paper",
    trace: bool = False,
    *,
    K: Epsilon | None = None,
) -> Solution:
    """A set worth at least 1 − ε times the optimum. `scaling` is "paper" (K = ε/n²) or "tight" (K = ε/n).

    A `K` of your own takes the place of both, and guarantees 2^(−nK) times the optimum.
    n counts the items as given, so the scaled profits are those of `scaled_profits`.
    """
    ready, factor = preprocess(instance), _factor(instance, eps, scaling, K)
    if trace:
        record = Recorder(trace, ready.summary)
        with guards.table(len(ready.kept), ready.w.values(), record, "Run without a trace."):
            return by_profits.fptas(ready, factor, record)

    chosen = engine.best_scaled_set(ready, by_profits.scale(ready.p.values(), factor))
    if chosen is None:  # The tables' own cell is out of reach, so prove the guarantee of some other set.
        loss = instance.n * factor if K is not None or eps is None else log(1 / (1 - read_eps(eps))).bounds(128)[0]
        chosen = engine.near_set(ready, loss)
    if chosen is None:
        raise TooLargeError(
            f"No set of these {len(ready.kept)} items was proven to meet the guarantee within the limits. "
            f"Use a larger {'ε' if K is None else 'K'}, fewer items or product_greedy."
        )
    return answer(ready, chosen)


def scaled_profits(
    instance: Instance, eps: Epsilon | None = None, scaling: str = "paper", *, K: Epsilon | None = None
) -> tuple[int, ...]:
    """p̃₁ to p̃ₙ of the instance as given, each rounded exactly."""
    require_instance(instance)
    if 0 in instance.profits:
        raise InstanceError(
            f"Item {instance.profits.index(0) + 1} has profit 0, which has no logarithm. "
            "Remove it, or use preprocess(instance).instance."
        )
    return by_profits.scale(instance.profits, _factor(instance, eps, scaling, K))


def fptas_tables(
    instance: Instance, eps: Epsilon | None = None, scaling: str = "paper", *, K: Epsilon | None = None
) -> FptasTables:
    """The paper's arrays for the instance as given, with no preprocessing."""
    scaled, record = scaled_profits(instance, eps, scaling, K=K), Recorder()
    p, w, shift = (dict(enumerate(values, 1)) for values in (instance.profits, instance.weights, scaled))
    coarser = "a larger K" if K is not None else "a larger ε" + ", scaling='tight'" * (scaling == "paper")
    advice = f"Use {coarser} or fewer items, or fptas, which does not keep the tables."
    with guards.table(instance.n, instance.weights, record, advice):
        rows = by_profits.fill(p, w, shift, record)
    return FptasTables(instance, _factor(instance, eps, scaling, K), scaled, tuple(rows))


def _factor(instance: Instance, eps: Epsilon | None, scaling: str, K: Epsilon | None) -> Fraction:
    """The K of a call. Arguments that a given K makes idle are checked all the same."""
    one_of(scaling, by_profits.POWER_OF_N, "scaling")
    from_eps = None if eps is None else by_profits.scaling_factor(instance.n, eps, scaling)
    if K is not None:
        return guards.read_k(K)
    if from_eps is None:
        raise InstanceError("ε is missing. Give eps, such as 0.1, or a K of your own, such as K=0.001.")
    return from_eps


def reduce_product_partition(a: Iterable[int], M: int | None = None) -> Reduction:
    """A knapsack whose optimum reaches `target` exactly if `a` splits into two equal products.

    That holds for the paper's M, the default. Pass a smaller M to watch it fail.
    """
    numbers, M = guards.partition_numbers(a, M)
    record = Recorder(on=True)
    built = reduction.reduce_product_partition(numbers, M, record)
    advice = f"Use at most {MAX_HALVES_ITEMS} numbers above 1."
    return Reduction(numbers, *built, tuple(record.steps), partial(_optimum, advice=advice))
