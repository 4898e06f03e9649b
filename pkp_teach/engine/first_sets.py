"""Sets that fit and have an even number of odd items, found quickly and with no promise."""

import random

import numpy as np

from pkp_teach.engine.budget import Budget
from pkp_teach.engine.lists import best_of_halves
from pkp_teach.engine.problem import Problem
from pkp_teach.engine.relaxation import Part

_ROUNDS = 48
_EACH_SIDE = 11


def split_set(root: Part) -> list[int]:
    """The items that the fractional knapsack packs whole, less an odd one if need be."""
    knapsack, items = root.knapsack, root.optimum[1].items
    odd = items[knapsack.odd[items]]
    if len(odd) % 2:
        items = items[items != odd[knapsack.gain[odd].argmin()]]
    return items.tolist() if knapsack.key[items].sum() <= knapsack.key_limit else []


def improved(problem: Problem, root: Part, enough: float, budget: Budget) -> list[int]:
    """Fill the room as well as a few items can, again and again, until the sum of gains is `enough`.

    Where all items are about as efficient the bound guides nothing, so the few are drawn among the cheapest to flip.
    """
    chosen, draw = set(split_set(root)), random.Random(0).random
    blur = max(0.0, root.bound - enough)
    for _ in range(_ROUNDS):
        order = np.argsort(root.flip_cost + blur * np.array([draw() for _ in range(problem.n)]), kind="stable").tolist()
        inside = [i for i in order if i in chosen][:_EACH_SIDE]
        few = inside + [i for i in order if i not in chosen][: 2 * _EACH_SIDE - len(inside)]
        chosen -= set(inside)
        room = problem.capacity - sum(problem.weights[i] for i in chosen)
        budget.spend(problem.n)
        chosen |= {
            few[k] for k in best_of_halves(problem.only(few)._replace(capacity=room), budget, range(len(inside)))
        }
        if sum(problem.gains[i] for i in chosen) >= enough:
            break
        blur *= 4
    return sorted(chosen)
