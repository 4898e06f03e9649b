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
    "On your instance the paper's K gives the smaller value, by luck in the rounding. K = ε/n should give the "
    "smaller value.",
    SCALINGS,
)
_BOTH_LOSE = Mistake(
    "both rulers are too coarse",
    "On your instance the paper's K misses the optimum too: the products are so close that both values of K round "
    "them alike. They should differ a little more.",
    ROUNDING,
)
_NO_RIVAL = Mistake(
    "no rival set",
    "In your instance no other set competes with the optimal set, so rounding changes nothing. Another set should "
    "fit, be worth less, and contain an item that the optimal set does not.",
    ROUNDING,
)
_HEAVIER = Mistake(
    "the poorer set is not lighter",
    "On your instance, with K = ε/n, a poorer set falls into the same cell as the optimal set. But a cell keeps its "
    "lightest set, so the poorer set should be lighter.",
    TABLES,
)
_APART = Mistake(
    "the coarser ruler still tells them apart",
    "On your instance K = ε/n still puts the optimal set into another column than the other sets. You should look "
    "for two profits that only the larger K rounds to one cell: no multiple of K lies between their logarithms.",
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
        return Verdict(False, f"{found} On your instance, the second should be smaller. Two items are enough.")
    return _why_the_optimum_stays(instance, tight, found)


def _why_the_optimum_stays(instance: Instance, best: Solution, found: str) -> Verdict:
    """K = ε/n has found the optimal set `best`. Say why its closest rival did not displace it."""
    scaled = _scaled_profits(instance)
    rivals = _rivals(instance, best, scaled)
    if not rivals:
        return _NO_RIVAL.verdict(found)

    rival = max(rivals, key=lambda each: (each.scaled_profit, -each.weight, each.items))
    best_scaled_profit = sum(scaled[j] for j in best.items)
    if rival.scaled_profit == best_scaled_profit:
        return _HEAVIER.verdict(
            f"{found} {as_set(rival.items)} weighs {pretty(rival.weight)}, "
            f"and {as_set(best.items)} weighs {pretty(best.weight)}."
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
    """The sets that fit, have a smaller positive product, and are no part of the optimal set."""
    rivals = []
    for weight, product, items in all_subsets(instance):
        fits = weight <= instance.capacity
        is_poorer = 0 < product < best.value
        if fits and is_poorer and not set(items).issubset(best.items):
            rivals.append(_Rival(items, weight, sum(scaled[j] for j in items)))
    return rivals


check = construction(_judge)
