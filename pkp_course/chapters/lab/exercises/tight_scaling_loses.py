"""Exercise 6.1: build an instance on which K = ε/n gives a worse answer than the paper's K = ε/n², for ε = 1/2."""

from typing import NamedTuple

from pkp_course.drawing.subsets import all_subsets
from pkp_course.tutor.checker import Mistake, construction
from pkp_course.tutor.checker.lessons import ROUNDING, SCALINGS, TABLES
from pkp_course.tutor.verdict import Verdict
from pkp_teach.model.digits import as_set, pretty
from pkp_teach.model.instance import Instance
from pkp_teach.model.limits import MAX_DRAWN_ITEMS
from pkp_teach.model.solution import Solution
from pkp_teach.solvers import fptas, scaled_profits, solve

_EPS = "1/2"

_OTHER_WAY = Mistake(
    "the coarser K wins",
    "Here it is the paper's K that loses, by the luck of the marks.",
    SCALINGS,
)
_BOTH_LOSE = Mistake(
    "both rulers are too coarse",
    "The paper's K misses the optimum too: the products are so close that both rulers round them alike.",
    ROUNDING,
)
_NO_RIVAL = Mistake(
    "no rival set",
    "No other set competes with the optimum, so no rounding can displace it.",
    ROUNDING,
)
_HEAVIER = Mistake(
    "the poorer set is not lighter",
    "The coarser K does put a poorer set into the optimum's cell, but a cell keeps its lightest set.",
    TABLES,
)
_APART = Mistake(
    "the coarser ruler still tells them apart",
    "A mark of the coarser ruler falls between the optimum and its rivals. Look for two profits that only the coarser "
    "K rounds to one cell; the marks are K apart in the logarithm to base 2.",
    ROUNDING,
)


class _Rival(NamedTuple):
    """A poorer set that could take the optimum's place in the table."""

    items: tuple[int, ...]
    weight: int
    scaled_profit: int


def _judge(instance: Instance) -> Verdict:
    paper = fptas(instance, _EPS, "paper")
    tight = fptas(instance, _EPS, "tight")
    found = f"K = ε/n² gives {pretty(paper.value)} and K = ε/n gives {pretty(tight.value)}."
    if tight.value < paper.value:
        return Verdict(True, found)
    if tight.value > paper.value:
        return _OTHER_WAY.verdict(found)

    optimum = solve(instance).value
    if paper.value < optimum:
        return _BOTH_LOSE.verdict(f"{found} The optimum is {pretty(optimum)}.")
    if instance.n > MAX_DRAWN_ITEMS:  # There are too many subsets to look for a rival.
        return Verdict(False, f"{found} Two items are enough.")
    return _why_the_optimum_stays(instance, tight, found)


def _why_the_optimum_stays(instance: Instance, best: Solution, found: str) -> Verdict:
    """K = ε/n has found the optimal set `best`. Say why its closest rival did not displace it."""
    scaled = _scaled_profits(instance)
    rivals = _rivals(instance, best, scaled)
    if not rivals:
        return _NO_RIVAL.verdict(f"{found} A rival must fit, be worth less, and hold an item that the optimum lacks.")

    rival = max(rivals, key=lambda each: (each.scaled_profit, -each.weight, each.items))
    best_scaled_profit = sum(scaled[j] for j in best.items)
    if rival.scaled_profit == best_scaled_profit:
        return _HEAVIER.verdict(
            f"{found} {as_set(rival.items)} weighs {pretty(rival.weight)}, "
            f"and {as_set(best.items)} {pretty(best.weight)}."
        )
    return _APART.verdict(
        f"{found} With K = 1/{2 * instance.n}, {as_set(best.items)} has the scaled profit {best_scaled_profit}, "
        f"and {as_set(rival.items)} has {rival.scaled_profit}."
    )


def _scaled_profits(instance: Instance) -> dict[int, int]:
    """By item number, for K = ε/n. A profit of 0 has no logarithm, and is scaled as if it were 1."""
    profits = [1 if p == 0 else p for p in instance.profits]
    scaled = scaled_profits(Instance(profits, instance.weights, 0), _EPS, "tight")
    return dict(enumerate(scaled, 1))


def _rivals(instance: Instance, best: Solution, scaled: dict[int, int]) -> list[_Rival]:
    rivals = []
    for weight, product, items in all_subsets(instance):
        fits = weight <= instance.capacity
        is_poorer = 0 < product < best.value
        if fits and is_poorer and not set(items).issubset(best.items):
            rivals.append(_Rival(items, weight, sum(scaled[j] for j in items)))
    return rivals


check = construction(_judge)
