"""Product Greedy (Section 5), in the eleven lines of the paper's Algorithm 1."""

from bisect import bisect_right
from collections.abc import Sequence
from functools import cmp_to_key
from itertools import accumulate
from typing import Any

from ..model.instance import product
from ..model.logs import compare_logs
from ..model.preprocessed import ByItem, Preprocessed
from ..model.solution import Solution
from ..model.trace import Recorder
from .preprocessing import finish

PSEUDOCODE = (
    "order the items by log |pⱼ| / wⱼ, largest first",
    "pack them in that order, giving the set S̄",
    "if S̄ has an odd number of negative items:",
    "    j⁻ ← its negative item with the smallest |pⱼ|",
    "    S ← S̄ without j⁻",
    "else:",
    "    S ← S̄",
    "end if",
    "{j₁, j₂} ← the best pair of negative items that fits",
    "j⁺ ← the item with the largest positive profit",
    "return the best of S, {j₁, j₂} and {j⁺}",
)


def product_greedy(ready: Preprocessed, on_misfit: str, record: Recorder) -> Solution:
    """The best of three quick candidates. At an item that does not fit, line 2 can "stop" or "skip"."""
    p, w, C = ready.p, ready.w, ready.capacity
    known: dict[str, Any] = {}

    def step(line: int, template: str, **news: Any) -> None:
        known.update(news)  # Each step carries all that is known so far.
        record(line, template, **known)

    order = efficiency_order(p, w)
    step(1, "The order is {order:list}.", order=order, seen=0, load=0, C=C)

    packed: list[int] = []
    load = 0
    for seen, j in enumerate(order, 1):
        if load + w[j] <= C:
            packed.append(j)
            load += w[j]
            step(2, "Item {j} fits: the load is now {load} of {C}.", j=j, seen=seen, load=load, fits=True)
        else:
            template = "Item {j} would bring the load to {over}, more than {C}: " + on_misfit + "."
            step(2, template, j=j, seen=seen, over=load + w[j], fits=False)
            if on_misfit == "stop":
                break

    negative = [j for j in packed if p[j] < 0]
    step(3, "The negative items of S̄ = {packed:set} are {negative:set}.", packed=packed, negative=negative)
    if len(negative) % 2 == 1:
        j_minus = min(negative, key=lambda j: (load - w[j] > C, abs(p[j]), j))
        step(4, "That is an odd number, and item {j_minus} costs least to give up.", j_minus=j_minus)
        # Giving up a negative weight can overfill the knapsack; then there is no S.
        S = tuple(j for j in packed if j != j_minus and load - w[j_minus] <= C)
        step(5, "Without it, S = {S:set}.", S=S)
    else:
        step(6, "That is an even number, so the product is not negative.")
        S = tuple(packed)
        step(7, "S = {S:set}.", S=S)
    step(8, "The first candidate is S = {S:set}.")

    pair = best_negative_pair(p, w, C)
    step(9, "The best negative pair is {pair:set}." if pair else "No pair of negative items fits.", pair=pair)
    positive = [j for j in p if p[j] > 0 and w[j] <= C]
    single = (max(positive, key=p.__getitem__),) if positive else ()
    step(10, "The best positive item is {single:set}." if single else "No positive item fits.", single=single)

    best = max((S, pair, single), key=lambda items: product([p[j] for j in items]) if items else 0)
    return finish(ready, best, record, 11, **known)


def efficiency_order(p: ByItem, w: ByItem) -> tuple[int, ...]:
    """Items by log |p| / w, compared exactly. Weights ≤ 0 go first, and ties to the lower number."""

    def compare(i: int, j: int) -> int:
        return compare_logs(w[i], abs(p[j]), w[j], abs(p[i]))

    return (*(j for j in p if w[j] <= 0), *sorted((j for j in p if w[j] > 0), key=cmp_to_key(compare)))


def best_negative_pair(p: ByItem, w: ByItem, C: int) -> Sequence[int]:
    """Line 9 in O(n log n): match each item with the largest |p| among the lighter ones that fit."""
    items = sorted((j for j in p if p[j] < 0), key=w.__getitem__)
    weights = [w[j] for j in items]
    largest = [j for _, j in accumulate(((p[j], j) for j in items), min)]
    pairs = []
    for position, j in enumerate(items):
        if partners := min(position, bisect_right(weights, C - w[j])):
            pairs.append(tuple(sorted((largest[partners - 1], j))))
    return min(pairs, key=lambda pair: (-p[pair[0]] * p[pair[1]], pair), default=())
