"""The proof of Theorem 2 (Section 3): from Product Partition to the Product Knapsack Problem."""

from collections.abc import Sequence
from math import isqrt, prod
from typing import NamedTuple

from pkp_teach import steps
from pkp_teach.model.instance import Instance
from pkp_teach.model.logs import floor_logs, log
from pkp_teach.model.trace import Recorder

PSEUDOCODE = (
    "set aside every aⱼ = 1; n numbers are left",
    "T ← √(a₁ ⋯ aₙ); if T is not an integer, answer no",
    "M ← (n + 2)(T + 1)",
    "item j gets pⱼ ← aⱼ and wⱼ ← ⌊M log aⱼ⌋",
    "C ← ⌈M log T⌉",
    "answer yes if the optimum is at least T",
)


class Construction(NamedTuple):
    """Item i stands for position `positions[i - 1]` of a. The rest is None where the answer needs no knapsack."""

    positions: tuple[int, ...]
    M: int | None = None
    instance: Instance | None = None
    target: int | None = None


def reduce_product_partition(a: Sequence[int], M: int | None, record: Recorder) -> Construction:
    """A knapsack whose optimum is at least T if and only if `a` splits into two groups with equal products.

    That is true for the paper's M, which is used if M is None. Pass a smaller M to see it fail.
    The calls of `record` only write the trace.
    """
    positions = tuple(j for j, a_j in enumerate(a, 1) if a_j > 1)
    profits = tuple(a[j - 1] for j in positions)
    n = len(profits)
    if n == 0:
        record(steps.OnlyOnes, 1, _ONLY_ONES)
        return Construction(positions)
    record(steps.OnesSetAside, 1, _PROFITS, n=n, profits=profits)

    total = prod(profits)
    T = isqrt(total)  # The square root, rounded down.
    if total != T * T:
        record(steps.NoSquare, 2, _NO_SQUARE, total=total)
        return Construction(positions)
    record(steps.TargetFound, 2, _TARGET, total=total, T=T)

    safe_M = (n + 2) * (T + 1)
    if M is None:
        M = safe_M
    sentence = _PAPERS_M if safe_M == M else _OTHER_M
    record(steps.MultiplierChosen, 3, sentence, n=n, T=T, safe_M=safe_M, M=M)

    weights = floor_logs(profits, M)  # ⌊M log aⱼ⌋ for each number, exactly.
    for j in range(1, n + 1):
        record(steps.ItemBuilt, 4, _ITEM, j=j, a=profits[j - 1], w=weights[j - 1], M=M)

    C = (M * log(T)).ceil()  # This `log` is exact too.
    record(steps.CapacityBuilt, 5, _CAPACITY, M=M, T=T, C=C)

    record(steps.QuestionAsked, 6, _QUESTION, T=T)
    return Construction(positions, M, Instance(profits, weights, C), T)


# The sentences of the trace.
_ONLY_ONES = "No number is above 1, so any split has two products of 1: the answer is yes."
_PROFITS = "The n = {n} numbers above 1 are {profits:list}."
_NO_SQUARE = "The product {total} is not a square, so the answer is no."
_TARGET = "The product is {total}, so each group must have the product T = {T}."
_PAPERS_M = "M = ({n} + 2)({T} + 1) = {safe_M}."
_OTHER_M = "M = ({n} + 2)({T} + 1) = {safe_M}, but M = {M} is used instead."
_ITEM = "Item {j} has profit {a} and weight ⌊{M} · log {a}⌋ = {w}."
_CAPACITY = "The capacity is C = ⌈{M} · log {T}⌉ = {C}."
_QUESTION = "The question is now whether a set that fits has a product of at least {T}."
