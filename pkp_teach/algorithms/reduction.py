"""The proof of Theorem 2 (Section 3): from Product Partition to the Product Knapsack Problem."""

from collections.abc import Sequence
from math import isqrt, prod
from typing import NamedTuple

from ..model.instance import Instance
from ..model.logs import floor_logs, log
from ..model.trace import Recorder

PSEUDOCODE = (
    "set aside every aⱼ = 1; n numbers are left",
    "T ← √(a₁ ⋯ aₙ); if T is no integer, answer no",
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
    """A knapsack whose optimum reaches T exactly if `a` splits into two equal products.

    That holds for the paper's M, which None stands for. Pass a smaller M to watch it fail.
    """
    positions = tuple(j for j, a_j in enumerate(a, 1) if a_j > 1)
    profits, n = tuple(a[j - 1] for j in positions), len(positions)
    if not profits:
        record(1, "No number is above 1, so any split has two products of 1: the answer is yes.")
        return Construction(positions)
    record(1, "The n = {n} numbers above 1 are {profits:list}.", n=n, profits=profits)

    total = prod(profits)
    T = isqrt(total)
    if total != T * T:
        record(2, "The product {total} is no square, so the answer is no.", total=total)
        return Construction(positions)
    record(2, "The product is {total}, so each side must come to T = {T}.", total=total, T=T)

    safe_M = (n + 2) * (T + 1)
    M = M or safe_M
    template = "M = ({n} + 2)({T} + 1) = {safe_M}" + ("." if safe_M == M else ", but M = {M} is used instead.")
    record(3, template, n=n, T=T, safe_M=safe_M, M=M)

    weights = floor_logs(profits, M)
    for j, (a_j, w_j) in enumerate(zip(profits, weights, strict=True), 1):
        record(4, "Item {j} has profit {a} and weight ⌊{M} · log {a}⌋ = {w}.", j=j, a=a_j, w=w_j, M=M)
    C = (M * log(T)).ceil()
    record(5, "The capacity is C = ⌈{M} · log {T}⌉ = {C}.", M=M, T=T, C=C)
    record(6, "The question is now whether a set that fits has a product of at least {T}.", T=T)
    return Construction(positions, M, Instance(profits, weights, C), T)
