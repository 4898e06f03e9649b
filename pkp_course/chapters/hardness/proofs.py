"""Theorem 2: the reduction tells the truth."""

from collections.abc import Sequence
from fractions import Fraction

from pkp_course.drawing.subsets import Subset, all_subsets
from pkp_course.tutor.live_proofs import Proof, at_least, at_most
from pkp_teach.model.digits import as_set, pretty
from pkp_teach.model.instance import Instance
from pkp_teach.model.logs import log
from pkp_teach.solvers import reduce_product_partition


def witnesses(instance: Instance, T: int) -> tuple[Subset, Subset | None]:
    """The lightest set with a product above T, and half of a partition if there is one."""
    subsets = all_subsets(instance)
    return min(s for s in subsets if s.product > T), next((s for s in subsets if s.product == T), None)


def hardness_proof(a: Sequence[int], M: int | None = None) -> Proof:
    """Lines 1 to 7 take the lightest set with a product above T; lines 8 and 9 take half a partition."""
    reduction = reduce_product_partition(a, M)
    instance, M, T = reduction.instance, reduction.M, reduction.target
    if instance is None or M is None or T is None:
        return Proof(reduction.trace[-1].text + " There is nothing to prove.", ())
    n, C = instance.n, instance.capacity
    (weight, product, S), half = witnesses(instance, T)
    setting = (
        f"n = {n}, T = {pretty(T)}, M = {pretty(M)}, C = {pretty(C)}. The lightest set with a product above T "
        f"is S = {as_set(S)}, with p(S) = {pretty(product)} and w(S) = {pretty(weight)}."
    )
    lines = [
        at_least("log p(S) ≥ log(T + 1)", "p(S) and T are integers, and p(S) > T.", log(product), log(T + 1)),
        at_least("log(T + 1) − log T ≥ 1/(T + 1)", "Lemma 1.", log(T + 1) - log(T), Fraction(1, T + 1)),
        at_least("M/(T + 1) ≥ n + 2", "The choice of M.", Fraction(M, T + 1), n + 2),
        at_least(
            "M log p(S) ≥ M log T + n + 2",
            "Lines 1 and 2 times M, then line 3.",
            M * log(product),
            M * log(T) + n + 2,
        ),
        at_least(
            "w(S) ≥ M log p(S) − n",
            "Each of at most n floors loses less than 1.",
            weight,
            M * log(product) - n,
        ),
        at_least("M log T + 1 ≥ C", "The ceiling adds less than 1.", M * log(T) + 1, C),
    ]
    failing = Proof(setting, tuple(lines)).failing
    end = at_least("w(S) ≥ C + 1", "Lines 5, 4 and 6. So S does not fit.", weight, C + 1)
    lines.append(end.unproven(f"line {failing[0]} fails") if failing else end)
    if half:
        setting += f" One half of a partition is H = {as_set(half.items)}."
        lines += [
            at_most("w(H) ≤ M log T", "Floors round down, and p(H) = T.", half.weight, M * log(T)),
            at_most("M log T ≤ C", "The ceiling rounds up. So H fits.", M * log(T), C),
        ]
    return Proof(setting, tuple(lines))
