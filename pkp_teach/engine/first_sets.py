"""Sets that fit and have an even number of odd items, found quickly and with no promise."""

import random

import numpy as np

from pkp_teach.engine.budget import Budget
from pkp_teach.engine.lists import best_of_halves
from pkp_teach.engine.problem import Problem
from pkp_teach.engine.relaxation import Part

_ROUNDS = 48  # A set that so many rounds do not make good enough is left to the search.
_EACH_SIDE = 11  # A round reconsiders so many packed items and so many others. Meeting in the middle is quick on 22.
_BLUR_GROWTH = 4  # After a round that was not enough, the next draws its items from further away.


def split_set(root: Part) -> list[int]:
    """The items that the fractional knapsack packs whole, without one odd item if their number is odd."""
    knapsack = root.knapsack
    items = root.optimum.light.items
    odd_items = items[knapsack.odd[items]]
    if len(odd_items) % 2 == 1:
        cheapest = odd_items[knapsack.gain[odd_items].argmin()]
        items = items[items != cheapest]
    if knapsack.key[items].sum() > knapsack.key_limit:  # Floats chose these items, so check with integers.
        return []
    positions: list[int] = items.tolist()
    return positions


def improved(problem: Problem, root: Part, enough: float, budget: Budget) -> list[int]:
    """Fill the room as well as a few items can, again and again, until the sum of gains is `enough`.

    Where all items are about as efficient the bound guides nothing, so the few are drawn among the cheapest to flip.
    """
    chosen = set(split_set(root))
    draw = random.Random(0).random
    blur = max(0.0, root.bound - enough)
    for _ in range(_ROUNDS):
        noise = blur * np.array([draw() for _ in range(problem.n)])
        cheapest_first = np.argsort(root.flip_cost + noise, kind="stable").tolist()
        budget.spend(problem.n)
        chosen = _refilled(problem, chosen, cheapest_first, budget)
        if sum(problem.gains[i] for i in chosen) >= enough:
            break
        blur *= _BLUR_GROWTH
    return sorted(chosen)


def _refilled(problem: Problem, chosen: set[int], order: list[int], budget: Budget) -> set[int]:
    """Take the first few packed items and the first few others of this order, and choose among them anew."""
    inside = [i for i in order if i in chosen][:_EACH_SIDE]
    outside = [i for i in order if i not in chosen][: 2 * _EACH_SIDE - len(inside)]
    few = inside + outside

    staying = chosen - set(inside)
    room = problem.capacity - sum(problem.weights[i] for i in staying)
    small_problem = problem.only(few)._replace(capacity=room)
    best = best_of_halves(small_problem, budget, known=range(len(inside)))
    return staying | {few[k] for k in best}
