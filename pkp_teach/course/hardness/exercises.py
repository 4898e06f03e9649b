"""The exercises of chapter 03."""

from math import isqrt, prod
from typing import Any

from ...model.checks import quoted
from ...model.digits import pretty
from ...model.instance import Instance
from ...solvers import reduce_product_partition
from ...trials.steps import Fault
from ..kit.answers import integers, pair
from ..kit.runner import Arguments, Checker, FunctionExercise, construction
from ..kit.verdict import Verdict


def lying_reduction(answer: Any) -> Verdict:
    if not isinstance(answer, tuple | list) or len(answer) != 2 or answer[1] is None:
        return Verdict(False, f"Give a pair (numbers, M), such as ([2, 8], 100), not {quoted(answer)}.")
    honest, shrunk = reduce_product_partition(answer[0]), reduce_product_partition(*answer)
    if honest.decide():
        return Verdict(False, "These numbers do have a partition, so a yes is no lie.")
    if shrunk.M is None or shrunk.solution is None or shrunk.target is None:
        return Verdict(False, "The product is no square, so the reduction says no before it uses M.")
    if shrunk.M < 100:
        return Verdict(False, f"M is {shrunk.M}; the task asks for 100 or more.")
    found = f"The optimum is {pretty(shrunk.solution.value)} and the target is {pretty(shrunk.target)}"
    if not shrunk.decide():
        return Verdict(False, f"{found}: a truthful no. You need a subset whose product is barely above T.")
    return Verdict(True, f"{found}, so the reduction says yes, though no partition exists.")


def _small_squares(instance: Instance) -> list[Arguments]:
    """The profits as small numbers from 2 up, with one more if that makes their product a square."""
    a = [2 + (abs(p) - 1) % 11 for p in instance.profits[:4]]
    total = prod(a)
    completion = next(k for k in range(1, total + 1) if isqrt(total * k) ** 2 == total * k)
    return [{"a": a + [completion] * (completion > 1)}] if total * completion < 10**5 else []


def _knapsack(a: list[int]) -> tuple[list[int], int]:
    instance = reduce_product_partition(a).instance
    assert instance is not None
    return list(instance.weights), instance.capacity


def _judge_knapsack(answer: object, a: list[int]) -> str:
    weights, capacity = pair(answer, "a pair (weights, capacity)")
    right_weights, right_capacity = _knapsack(a)
    if list(integers(weights, len(a), "weight")) != right_weights:
        return f"The weights differ. Here M is {reduce_product_partition(a).M}, and each weight rounds down."
    if not isinstance(capacity, int | float) and not hasattr(capacity, "__index__"):
        raise Fault(f"The capacity is {quoted(capacity)}, not an integer.")
    return "" if capacity == right_capacity else "The weights are right, but C is M log T rounded up."


CHECKERS: dict[str, Checker] = {
    "lying_reduction": construction(lying_reduction),
    "knapsack_for": FunctionExercise(_small_squares, _knapsack, _judge_knapsack),
}
