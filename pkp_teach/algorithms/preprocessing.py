"""Assumption 1: drop the items that cannot help, and pack those that cannot hurt.

An item whose weight and profit are both negative stays in play: it frees room but flips the sign,
so it is a real choice. While one is left, rule (d) is not met, and rules (a) and (c) count the room
that such items can free.
"""

import heapq
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property

from ..model import markup
from ..model.digits import as_set, pretty
from ..model.instance import Instance, item_table, require_instance
from ..model.solution import Solution, solution_of
from ..model.trace import Step

PSEUDOCODE = (
    "(b) drop every item with profit 0",
    "(d) pack every item with negative weight and positive profit",
    "(e) pack every item with weight 0 and positive profit",
    "(a) drop every item that cannot fit",
    "(c) drop every negative item that fits with no other negative item",
    "return the items left and the capacity left",
)


@dataclass(frozen=True, repr=False)
class Preprocessed:
    """The items still to be decided, those forced in and those dropped, by their original numbers."""

    original: Instance
    kept: tuple[int, ...]
    forced: tuple[int, ...]
    dropped: tuple[int, ...]
    capacity: int
    trace: tuple[Step, ...] = field(compare=False)

    @cached_property
    def p(self) -> dict[int, int]:
        return {j: self.original.profits[j - 1] for j in self.kept}

    @cached_property
    def w(self) -> dict[int, int]:
        return {j: self.original.weights[j - 1] for j in self.kept}

    @cached_property
    def instance(self) -> Instance:
        """The kept items as an instance of their own; its item i is item `kept[i - 1]` of the original."""
        names = self.original.names and [self.original.names[j - 1] for j in self.kept]
        return Instance(self.p.values(), self.w.values(), self.capacity, names)

    @property
    def reasons(self) -> dict[int, str]:
        """For each dropped or forced item, a sentence that says why."""
        return {step.state["item"]: step.text for step in self.trace if "item" in step.state}

    def __repr__(self) -> str:
        return (
            f"Preprocessed(kept={as_set(self.kept)}, forced={as_set(self.forced)}, "
            f"dropped={as_set(self.dropped)}, capacity={pretty(self.capacity)})"
        )

    def _repr_html_(self) -> str:
        items = range(1, self.original.n + 1)
        fate = dict.fromkeys(self.forced, "packed") | dict.fromkeys(self.dropped, "dropped")
        fates = ("fate", [fate.get(j, "kept") for j in items])
        caption = f"Capacity left: {pretty(self.capacity)}"
        reasons = (markup.tag("li", step.text) for step in self.trace[:-1][:20])
        return markup.frame(item_table(self.original, items, caption, fates), markup.tag("ul", *reasons))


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


def opening(ready: Preprocessed) -> str:
    """The start of a solver's first template: what preprocessing did, if anything."""
    if not ready.dropped and not ready.forced:
        return ""
    sentence = (
        f"Preprocessing packed {as_set(ready.forced)}, dropped {as_set(ready.dropped)} "
        f"and left capacity {pretty(ready.capacity)}. "
    )
    return sentence.replace("{", "{{").replace("}", "}}")


def complete(ready: Preprocessed, chosen: Iterable[int]) -> tuple[int, ...]:
    """A choice among the kept items, made into an answer for the original instance.

    The algorithms value "nothing more" at 1, but the empty set is worth 0. So where they end
    empty-handed, any set with a positive product is better, and one of these two fits.
    """
    items = (*chosen, *ready.forced)
    if items or not ready.kept:
        return tuple(sorted(items))
    p, w = ready.p, ready.w
    by_weight = sorted(ready.kept, key=w.__getitem__)
    single = [j for j in by_weight if p[j] > 0 and w[j] <= ready.capacity][:1]
    return tuple(single or sorted([j for j in by_weight if p[j] < 0][:2]))


def answer(ready: Preprocessed, chosen: Iterable[int], trace: Iterable[Step] = ()) -> Solution:
    return solution_of(ready.original, complete(ready, chosen), trace)
