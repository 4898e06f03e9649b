"""The exercises of chapter 05."""

from fractions import Fraction
from itertools import pairwise

from ...algorithms.greedy import efficiency_order
from ...model.digits import approximate, as_set, pretty
from ...model.instance import Instance
from ...model.logs import compare_logs, log
from ...solvers import product_greedy, solve
from ...trials.generators import Dice
from ...trials.search import item_numbers
from ..kit.question import Question, untouched
from ..kit.runner import Checker, FunctionExercise, construction
from ..kit.verdict import Verdict


def greedy_under_one_percent(instance: Instance) -> Verdict:
    greedy, best = product_greedy(instance), solve(instance).value
    if not best:
        return Verdict(False, "No set that fits has a positive product, so there is nothing to miss.")
    share = approximate(Fraction(100 * greedy.value, best), 3)
    found = f"Greedy returns {as_set(greedy.items)}, worth {pretty(greedy.value)} of {pretty(best)}: {share}%."
    if 100 * greedy.value >= best:
        return Verdict(False, f"{found} All three of its candidates must be poor.")
    return Verdict(True, found)


def _order(profits: list[int], weights: list[int]) -> list[int]:
    return list(efficiency_order(dict(enumerate(profits, 1)), dict(enumerate(weights, 1))))


def _judge_order(answer: object, profits: list[int], weights: list[int]) -> str:
    order = item_numbers(answer, len(profits))
    if len(order) < len(profits):
        return "It leaves out an item."
    for i, j in pairwise(order):
        (p_i, w_i), (p_j, w_j) = ((abs(profits[k - 1]), weights[k - 1]) for k in (i, j))
        if compare_logs(w_j, p_i, w_i, p_j) < 0:
            hint = " Floats cannot tell these two apart." * (p_i > 10**12)
            return f"Item {j} must come before item {i}: log {p_j} / {w_j} is more than log {p_i} / {w_i}.{hint}"
    return ""


def greedy_move(dice: Dice) -> Question:
    """Which item line 2 takes up next."""
    while True:
        instance = untouched(dice, 5, (2, 4, 8, 16, 32, 64))
        ratios = {j: log(abs(p)).estimate() / instance.weights[j - 1] for j, p in enumerate(instance.profits, 1)}
        if len(set(ratios.values())) == instance.n:
            break
    trace = product_greedy(instance, trace=True).trace
    index = dice.pick([k for k, step in enumerate(trace) if step.line == 2][1:3])
    order, seen = trace[index].state["order"], trace[index].state["seen"]

    def advice(given: frozenset[int]) -> str:
        j = min(given)
        if len(given) > 1 or j not in order[seen - 1 :]:
            return "Name one item that is not packed yet."
        return (
            f"Item {j} has log |p| / w = {pretty(ratios[j])}, and another waiting item has more. "
            "Read the profit and the weight of each waiting item; the sign plays no part in the order."
        )

    j = order[seen - 1]
    solution = f"Item {j} has the largest efficiency left, {approximate(ratios[j], 3)}. {trace[index].text}"
    return Question("Which item does greedy try next?", instance, trace, index, frozenset([j]), advice, solution)


CHECKERS: dict[str, Checker] = {
    "greedy_under_one_percent": construction(greedy_under_one_percent),
    "greedy_order": FunctionExercise(
        lambda instance: [{"profits": list(instance.profits), "weights": list(instance.weights)}],
        _order,
        _judge_order,
        [Instance([10**17, 10 ** (17 * w) + off], [1, w], 1) for w in (1, 2) for off in (-1, 1)],
    ),
}
QUESTIONS = {"greedy_move": greedy_move}
