"""Theorem 2: from Product Partition to the Product Knapsack Problem, and back."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from math import isqrt, prod

from ..model import markup
from ..model.checks import whole_number, whole_numbers
from ..model.digits import listed, pretty
from ..model.errors import InstanceError, TooLargeError
from ..model.instance import Instance, item_table
from ..model.limits import MAX_REDUCTION_DIGITS, MAX_REDUCTION_NUMBERS
from ..model.logs import floor_logs, log
from ..model.solution import Solution
from ..model.trace import Recorder, Step

PSEUDOCODE = (
    "set aside every aⱼ = 1; n numbers are left",
    "T ← √(a₁ ⋯ aₙ); if T is no integer, answer no",
    "M ← (n + 2)(T + 1)",
    "item j gets pⱼ ← aⱼ and wⱼ ← ⌊M log aⱼ⌋",
    "C ← ⌈M log T⌉",
    "answer yes if the optimum is at least T",
)


@dataclass(frozen=True, repr=False)
class Reduction:
    """The knapsack built from numbers `a`. Its item i stands for position `positions[i - 1]` of `a`.

    `M`, `instance` and `target` are None where the answer needs no knapsack.
    """

    a: tuple[int, ...]
    positions: tuple[int, ...]
    M: int | None
    instance: Instance | None
    target: int | None
    trace: tuple[Step, ...] = field(compare=False)

    @cached_property
    def solution(self) -> Solution | None:
        """The optimum of the knapsack, found when first asked for."""
        from ..solvers import solve

        return None if self.instance is None else solve(self.instance)

    def decide(self) -> bool:
        """Does the optimum reach the target? With an M below the paper's, a yes can be false."""
        if self.solution is None or self.target is None:
            return not self.positions
        return self.solution.value >= self.target

    def partition(self) -> tuple[tuple[int, ...], tuple[int, ...]] | None:
        """Two sets of positions in `a` with equal products, or None if the optimum gives none."""
        if not self.positions:
            left: tuple[int, ...] = (1,) if self.a else ()
        elif self.solution is not None and self.solution.value == self.target:
            left = tuple(self.positions[i - 1] for i in self.solution.items)
        else:
            return None
        return left, tuple(sorted(set(range(1, len(self.a) + 1)) - set(left)))

    def __repr__(self) -> str:
        if self.M is None or self.target is None:
            return f"Reduction(a=({listed(self.a)}), no knapsack needed)"
        return f"Reduction(a=({listed(self.a)}), M={pretty(self.M)}, target={pretty(self.target)})"

    def _repr_html_(self) -> str:
        if self.instance is None or self.M is None or self.target is None:
            return markup.frame(markup.note(self.trace[-1].text))
        caption = f"M = {pretty(self.M)}, C = {pretty(self.instance.capacity)}, target {pretty(self.target)}"
        return markup.frame(item_table(self.instance, range(1, self.instance.n + 1), caption))


def reduce_product_partition(a: Iterable[int], M: int | None = None) -> Reduction:
    """A knapsack whose optimum reaches `target` exactly if `a` splits into two equal products.

    That holds for the paper's M, the default. Pass a smaller M to watch it fail.
    """
    numbers, M = _checked(a, M)
    record = Recorder(on=True)
    positions = tuple(j for j, a_j in enumerate(numbers, 1) if a_j > 1)
    profits, n = tuple(numbers[j - 1] for j in positions), len(positions)
    if not profits:
        record(1, "No number is above 1, so any split has two products of 1: the answer is yes.")
        return Reduction(numbers, positions, None, None, None, tuple(record.steps))
    record(1, "The n = {n} numbers above 1 are {profits:list}.", n=n, profits=profits)

    total = prod(profits)
    T = isqrt(total)
    if total != T * T:
        record(2, "The product {total} is no square, so the answer is no.", total=total)
        return Reduction(numbers, positions, None, None, None, tuple(record.steps))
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
    return Reduction(numbers, positions, M, Instance(profits, weights, C), T, tuple(record.steps))


def _checked(a: Iterable[int], M: int | None) -> tuple[tuple[int, ...], int | None]:
    numbers = whole_numbers(a, "number")
    for j, a_j in enumerate(numbers, 1):
        if a_j < 1:
            raise InstanceError(f"Number {j} is {pretty(a_j)}. Product Partition takes integers from 1 up.")
    if M is not None and (M := whole_number(M, "M")) < 1:
        raise InstanceError(f"M is {pretty(M)}. Give an integer from 1 up, or None for the paper's value.")
    if len(numbers) > MAX_REDUCTION_NUMBERS:
        raise TooLargeError(
            f"There are {len(numbers)} numbers, and a reduction takes {MAX_REDUCTION_NUMBERS}. Use fewer."
        )
    too_long = 10**MAX_REDUCTION_DIGITS
    surely = sum(a_j.bit_length() - 1 for a_j in numbers) > too_long.bit_length()
    if surely or max(prod(numbers), M or 0) >= too_long:
        raise TooLargeError(
            f"The product of the numbers, or M, has more than {MAX_REDUCTION_DIGITS} digits, "
            "the limit for a reduction. Use fewer or smaller numbers."
        )
    return numbers, M
