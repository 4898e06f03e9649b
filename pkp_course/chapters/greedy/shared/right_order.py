"""Whether a list of items is in greedy's order, for the exercise `greedy_order` and for its mistakes."""

from itertools import pairwise

from pkp_course.chapters.greedy.shared.wrong_efficiencies import efficiency
from pkp_course.tutor.trials.search import item_numbers
from pkp_teach.model.logs import compare_logs

TIE = 1e-9  # Floats that are closer than this may differ only by rounding.
HUGE_PROFIT = 10**9  # The traps for floats have larger profits, and the random instances have smaller ones.


def objection_to_order(answer: object, profits: list[int], weights: list[int]) -> str:
    """Why the answer is not in order of falling efficiency, or "" if it is. Ties may go either way."""
    order = item_numbers(answer, len(profits))
    if len(order) < len(profits):
        return f"Your code returned only {len(order)} of the {len(profits)} items. It should return all of them."
    for i, j in pairwise(order):
        p_i = abs(profits[i - 1])
        p_j = abs(profits[j - 1])
        w_i = weights[i - 1]
        w_j = weights[j - 1]
        if compare_logs(w_j, p_i, w_i, p_j) < 0:
            return (
                f"Your code puts item {i} before item {j}. Item {j} should come first, "
                f"because log {p_j} / {w_j} is more than log {p_i} / {w_i}."
            )
    return ""


def has_tie(profits: list[int], weights: list[int]) -> bool:
    """Do two items have the same profit, or the same efficiency?"""
    efficiencies = sorted(map(efficiency, profits, weights))
    if len(set(profits)) < len(profits):
        return True
    return any(higher - lower < TIE for lower, higher in pairwise(efficiencies))
