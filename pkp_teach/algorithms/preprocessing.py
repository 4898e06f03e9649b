"""Assumption 1: drop the items that cannot help, and pack those that cannot hurt.

An item whose weight and profit are both negative stays in play: it frees room but flips the sign,
so it is a real choice. While one is left, rule (d) is not met, and rules (a) and (c) count the room
that such items can free.
"""

import heapq
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from ..model.instance import Instance, require_instance
from ..model.preprocessed import Preprocessed
from ..model.solution import Solution, solution_of
from ..model.trace import Recorder, Step

PSEUDOCODE = (
    "(b) drop every item with profit 0",
    "(d) pack every item with negative weight and positive profit",
    "(e) pack every item with weight 0 and positive profit",
    "(a) drop every item that cannot fit",
    "(c) drop every negative item that fits with no other negative item",
    "return the items left and the capacity left",
)


def preprocess(instance: Instance) -> Preprocessed:
    """Apply Assumption 1 without changing the optimum, and record why each item left."""
    require_instance(instance)
    p, w, C = (0, *instance.profits), (0, *instance.weights), instance.capacity
    items = dict.fromkeys(range(1, instance.n + 1))
    forced: list[int] = []
    dropped: list[int] = []
    steps: list[Step] = []

    def settle(j: int, pile: list[int], line: int, template: str) -> None:
        del items[j]
        pile.append(j)
        state = {"item": j, "p": p[j], "w": w[j], "C": C, "forced": pile is forced}
        steps.append(Step(line, template, state))

    for j in [j for j in items if p[j] == 0]:
        settle(j, dropped, 1, "Item {item} has profit 0 and would make any product 0: drop it.")
    for j in [j for j in items if w[j] < 0 < p[j]]:
        C -= w[j]
        settle(j, forced, 2, "Item {item} has profit {p} and frees room: pack it, and C becomes {C}.")
    for j in [j for j in items if w[j] == 0 < p[j]]:
        settle(j, forced, 3, "Item {item} has profit {p} and weighs nothing: pack it.")

    freed = None
    while freed != (freed := -sum(w[j] for j in items if w[j] < 0)):
        for j in [j for j in items if w[j] > C + freed]:
            settle(j, dropped, 4, "Item {item} weighs {w} and cannot fit within C = {C}: drop it.")
        negative = [j for j in items if p[j] < 0]
        lightest = heapq.nsmallest(2, negative, key=w.__getitem__)
        for j in negative:
            partner = lightest[-1] if j == lightest[0] else lightest[0]
            # A partner of negative weight always fits, since j has passed rule (a).
            if partner == j or (w[partner] >= 0 and w[j] + w[partner] > C):
                settle(j, dropped, 5, "Item {item} is negative and no other negative item fits with it: drop it.")

    kept = tuple(items)
    steps.append(Step(6, "Items {kept:set} are left to decide, with capacity {C}.", {"kept": kept, "C": C}))
    return Preprocessed(instance, kept, tuple(sorted(forced)), tuple(sorted(dropped)), C, tuple(steps))


def answer(ready: Preprocessed, chosen: Iterable[int]) -> Solution:
    """A choice among the kept items, with the forced ones, as a solution of the original instance.

    The algorithms value "nothing more" at 1, but the empty set is worth 0. So where they end
    empty-handed, any set with a positive product is better, and one of these two fits.
    """
    items = [*chosen, *ready.forced]
    if not items:
        p, w = ready.p, ready.w
        by_weight = sorted(ready.kept, key=w.__getitem__)
        single = [j for j in by_weight if p[j] > 0 and w[j] <= ready.capacity][:1]
        items = single or [j for j in by_weight if p[j] < 0][:2]
    return solution_of(ready.original, items)


def finish(ready: Preprocessed, chosen: Iterable[int], record: Recorder, line: int, **state: Any) -> Solution:
    """The last line of every algorithm: `answer`, with the trace."""
    found = set(chosen)
    solution = answer(ready, found)
    if ready.forced:
        template = "With the items that preprocessing packed, return {items:set}: value {value}, weight {weight}."
    elif set(solution.items) != found:
        template = "The empty set is worth 0, so return {items:set} instead: value {value}, weight {weight}."
    else:
        template = "Return {items:set}: value {value}, weight {weight}."
    record(line, template, items=solution.items, value=solution.value, weight=solution.weight, **state)
    return replace(solution, trace=tuple(record.steps))
