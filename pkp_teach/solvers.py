"""The public solvers. Each checks its arguments, and then runs the file of its name in `algorithms/`.

There are two exceptions. `solve` is not in the paper, and always runs the engine. `fptas` runs the engine when its
tables would have more than `MAX_PLAIN_CELLS` finite cells.
"""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import partial

from pkp_teach import algorithms, engine, guards
from pkp_teach.algorithms.fptas import POWER_OF_N, fill, scale, scaling_factor
from pkp_teach.algorithms.preprocessing import answer, preprocess
from pkp_teach.model import work
from pkp_teach.model.checks import Epsilon, one_of, read_eps, read_k
from pkp_teach.model.errors import InstanceError, TooLargeError
from pkp_teach.model.instance import Instance, require_instance
from pkp_teach.model.limits import MAX_HALVES_ITEMS, MAX_PLAIN_CELLS
from pkp_teach.model.logs import log
from pkp_teach.model.preprocessed import Preprocessed
from pkp_teach.model.solution import Solution
from pkp_teach.model.trace import Recorder
from pkp_teach.results import FptasTables, Reduction


def solve(instance: Instance) -> Solution:
    """Find a set with the largest product, and prove in exact arithmetic that no set is better.

    It uses branch and bound, or meet in the middle. With up to 40 items it always answers.

    Args:
        instance: Any instance.

    Raises:
        TooLargeError: No proof was found within the limits on work.

    >>> import pkp_teach as pkp
    >>> pkp.solve(pkp.Instance(profits=[6, -5, 3, -4], weights=[4, 3, 2, 3], capacity=9))
    Solution(items=(2, 3, 4), value=60, weight=8)
    """
    return _optimum(instance, "Use fptas, whose answer is within 1 − ε of the optimum, or fewer items.")


def _optimum(instance: Instance, advice: str) -> Solution:
    """An optimal solution. If none is proven, the error ends with the `advice`."""
    guards.require_time_for(instance)
    ready = preprocess(instance)
    chosen = engine.best_product_set(ready)
    if chosen is None:
        raise TooLargeError(f"No optimum was proven for these {len(ready.kept)} items within the limits. {advice}")
    return answer(ready, chosen)


def brute_force(instance: Instance, trace: bool = False) -> Solution:
    """Find the optimum by trying all 2ⁿ subsets. Among sets of equal value, return one with the fewest items.

    Args:
        instance: Any instance of which preprocessing keeps at most 22 items.
        trace: If true, the solution's `.trace` holds every step.

    >>> import pkp_teach as pkp
    >>> pkp.brute_force(pkp.example1())
    Solution(items=(3, 5), value=1025, weight=9)
    """
    guards.require_time_for(instance)
    ready = preprocess(instance)
    record = Recorder(trace, ready.summary)
    with guards.subsets(ready, record):
        return algorithms.brute_force.brute_force(ready, record)


def dp_by_weights(instance: Instance, trace: bool = False) -> Solution:
    """Find the optimum by dynamic programming, in a table with one column for each weight that a set can have.

    Args:
        instance: Any instance. The work grows with the number of items times the capacity.
        trace: If true, the solution's `.trace` holds every step.

    >>> import pkp_teach as pkp
    >>> pkp.dp_by_weights(pkp.example1())
    Solution(items=(3, 5), value=1025, weight=9)
    """
    guards.require_time_for(instance)
    ready = preprocess(instance)
    record = Recorder(trace, ready.summary)
    numbers = [*ready.p.values(), *ready.w.values()]
    advice = "Use solve, or fptas: neither needs a column for each weight."
    with guards.table(len(ready.kept), numbers, record, advice):
        return algorithms.dp_by_weights.dp_by_weights(ready, record)


def product_greedy(instance: Instance, on_misfit: str = "stop", trace: bool = False) -> Solution:
    """Run the paper's Product Greedy. It is fast, but its answer can be far from the optimum.

    It packs the items in the order of log |p| / w, and takes one negative item out again if the product is negative.
    It returns that set, the best negative pair or the best positive item, whichever is worth most.

    Args:
        instance: Any instance. The guarantees of Theorem 8 need weights of 0 or more.
        on_misfit: What to do at an item that does not fit. "stop" ends the packing. "skip" goes on to the next item.
        trace: If true, the solution's `.trace` holds every step.

    >>> import pkp_teach as pkp
    >>> pkp.product_greedy(pkp.example2(1000)).value  # The optimum is 1,002,000,000.
    2004
    """
    one_of(on_misfit, ("stop", "skip"), "on_misfit")
    guards.require_time_for(instance)
    ready = preprocess(instance)
    work.count("items", len(ready.kept))
    return algorithms.greedy.product_greedy(ready, on_misfit, Recorder(trace, ready.summary))


def fptas(
    instance: Instance,
    eps: Epsilon | None = None,
    scaling: str = "paper",
    trace: bool = False,
    *,
    K: Epsilon | None = None,
) -> Solution:
    """Find a set that is worth at least 1 − ε times the optimum, with the paper's approximation scheme.

    It rounds the logarithm of each profit down to a multiple of K, and solves the rounded problem in two tables.
    `algorithms/fptas.py` does that while the tables have at most 50,000 finite cells, so always up to 14 items.
    For larger tables a faster engine takes over, with the same guarantee.

    Args:
        instance: Any instance.
        eps: The tolerance ε, between 0 and 1. Give a float, a `Fraction`, or text such as "1/40".
        scaling: How K follows from ε. "paper" is K = ε/n², and "tight" is K = ε/n. n counts the items as given.
        trace: If true, the solution's `.trace` holds every step.
        K: A K of your own, in place of `eps` and `scaling`. The guarantee is then 2^(−nK) times the optimum.

    >>> import pkp_teach as pkp
    >>> pkp.fptas(pkp.example1(), 0.025)
    Solution(items=(3, 5), value=1025, weight=9)
    >>> pkp.fptas(pkp.example1(), 0.04)
    Solution(items=(4,), value=1024, weight=5)
    """
    guards.require_time_for(instance)
    ready = preprocess(instance)
    chosen_K = _choose_k(instance, eps, scaling, K)
    record = Recorder(trace, ready.summary)
    if trace:
        with guards.table(len(ready.kept), ready.w.values(), record, "Run without a trace."):
            return algorithms.fptas.fptas(ready, chosen_K, record)

    scaled = scale(ready.p.values(), chosen_K)
    if _tables_are_small(ready, scaled):
        record.listener = guards.count_cells
        return algorithms.fptas.fptas(ready, chosen_K, record)

    chosen = engine.best_scaled_set(ready, scaled)
    if chosen is None:
        # The cell in which the tables would end is out of reach, so prove the guarantee of some other set.
        chosen = engine.near_set(ready, _allowed_loss(instance, eps, K))
    if chosen is None:
        tolerance = "ε" if K is None else "K"
        raise TooLargeError(
            f"No set of these {len(ready.kept)} items was proven to meet the guarantee within the limits. "
            f"Use a larger {tolerance}, fewer items or product_greedy."
        )
    return answer(ready, chosen)


def _choose_k(instance: Instance, eps: Epsilon | None, scaling: str, K: Epsilon | None) -> Fraction:
    """The K of a call. `eps` and `scaling` are checked even where a given K takes their place."""
    one_of(scaling, POWER_OF_N, "scaling")
    if eps is not None:
        read_eps(eps)
    if K is not None:
        return read_k(K)
    if eps is None:
        raise InstanceError("ε is missing. Give eps, such as 0.1, or a K of your own, such as K=0.001.")
    return scaling_factor(instance.n, eps, scaling)


def _tables_are_small(ready: Preprocessed, scaled: Sequence[int]) -> bool:
    """Do the tables of the FPTAS have at most `MAX_PLAIN_CELLS` finite cells? This follows the columns alone."""
    plus = {0}
    minus: set[int] = set()
    cells_above = 0
    rows_left = len(ready.kept)
    for p_j, scaled_j in zip(ready.p.values(), scaled, strict=True):
        from_plus = {column + scaled_j for column in plus}
        from_minus = {column + scaled_j for column in minus}
        plus |= from_plus if p_j > 0 else from_minus
        minus |= from_minus if p_j > 0 else from_plus
        width = len(plus) + len(minus)
        if cells_above + rows_left * width > MAX_PLAIN_CELLS:  # No later row is narrower than this one.
            return False
        cells_above += width
        rows_left -= 1
    return True


def _allowed_loss(instance: Instance, eps: Epsilon | None, K: Epsilon | None) -> Fraction:
    """How much of the logarithm of the optimum may be lost: nK for a given K, and otherwise −log(1 − ε)."""
    if K is not None:
        return instance.n * read_k(K)
    assert eps is not None
    just_below, _ = log(1 / (1 - read_eps(eps))).bounds(bits=128)  # Far finer than the smallest ε.
    return just_below


def scaled_profits(
    instance: Instance, eps: Epsilon | None = None, scaling: str = "paper", *, K: Epsilon | None = None
) -> tuple[int, ...]:
    """The first step of the FPTAS: the scaled profit ⌊log |pⱼ| / K⌋ of each item, rounded exactly.

    Args:
        instance: An instance with no profit of 0. It is taken as given, with no preprocessing.
        eps: The tolerance ε, between 0 and 1.
        scaling: How K follows from ε. "paper" is K = ε/n², and "tight" is K = ε/n.
        K: A K of your own, in place of `eps` and `scaling`.

    >>> import pkp_teach as pkp
    >>> pkp.scaled_profits(pkp.example1(), 0.025)
    (0, 9998, 10001, 10000, 0)
    """
    require_instance(instance)
    if 0 in instance.profits:
        raise InstanceError(
            f"Item {instance.profits.index(0) + 1} has profit 0, which has no logarithm. "
            "Remove it, or use preprocess(instance).instance."
        )
    return scale(instance.profits, _choose_k(instance, eps, scaling, K))


def fptas_tables(
    instance: Instance, eps: Epsilon | None = None, scaling: str = "paper", *, K: Epsilon | None = None
) -> FptasTables:
    """Fill the two tables W⁺ and W⁻ of the FPTAS, and keep every row, so that you can look up any cell.

    Args:
        instance: An instance with no profit of 0. It is taken as given, with no preprocessing.
        eps: The tolerance ε, between 0 and 1.
        scaling: How K follows from ε. "paper" is K = ε/n², and "tight" is K = ε/n.
        K: A K of your own, in place of `eps` and `scaling`.

    >>> import pkp_teach as pkp
    >>> tables = pkp.fptas_tables(pkp.example1(), 0.025)
    >>> tables.plus(4, 10001), tables.minus(4, 10001), tables.plus(5, 10001)
    (inf, 5, 9)
    """
    scaled = scaled_profits(instance, eps, scaling, K=K)
    if K is not None:
        coarser = "a larger K"
    elif scaling == "paper":
        coarser = "a larger ε, scaling='tight'"
    else:
        coarser = "a larger ε"
    advice = f"Use {coarser} or fewer items, or fptas, which does not keep the tables."

    p = dict(enumerate(instance.profits, 1))
    w = dict(enumerate(instance.weights, 1))
    record = Recorder()
    with guards.table(instance.n, instance.weights, record, advice):
        rows = fill(p, w, dict(enumerate(scaled, 1)), record)
    return FptasTables(instance, _choose_k(instance, eps, scaling, K), scaled, tuple(rows))


def reduce_product_partition(a: Iterable[int], M: int | None = None) -> Reduction:
    """Turn a question of Product Partition into a knapsack, as in the proof of Theorem 2.

    The question is whether the numbers split into two groups with equal products. The answer is yes if and only if
    the optimum of the result's `.instance` is at least its `.target`.

    Args:
        a: The numbers, each an integer from 1 up.
        M: The logarithms are multiplied by M before they are rounded to weights. None stands for the paper's value.
            With a smaller M, the knapsack can say yes where the answer is no.

    >>> import pkp_teach as pkp
    >>> reduction = pkp.reduce_product_partition([2, 3, 4, 6])
    >>> reduction.instance.weights, reduction.instance.capacity, reduction.target
    ((78, 123, 156, 201), 280, 12)
    >>> reduction.decide()
    True
    """
    numbers, M = guards.partition_numbers(a, M)
    record = Recorder(on=True)
    built = algorithms.reduction.reduce_product_partition(numbers, M, record)
    solver = partial(_optimum, advice=f"Use at most {MAX_HALVES_ITEMS} numbers above 1.")
    return Reduction(numbers, built.positions, built.M, built.instance, built.target, tuple(record.steps), solver)
