"""Proposition 6: the FPTAS keeps 1 − ε of the optimum."""

from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from pkp_course.panels.typed import eps_text
from pkp_course.tutor.live_proofs import Proof, at_least, at_most, under_assumption_1
from pkp_teach.algorithms.fptas import scale, scaling_factor
from pkp_teach.model.digits import as_set, pretty
from pkp_teach.model.instance import Instance
from pkp_teach.model.logs import log
from pkp_teach.model.solution import Solution
from pkp_teach.solvers import fptas, solve

CHOICES_OF_K: dict[str, Callable[[int, Fraction], Fraction]] = {
    "ε/n² (the paper)": scaling_factor,
    "ε/n": lambda n, eps: scaling_factor(n, eps, "tight"),
    "ε": lambda n, eps: eps,
    "1 (too coarse)": lambda n, eps: Fraction(1),
}


class Comparison(NamedTuple):
    """The answer and an optimum on the items that preprocessing keeps, and K times the scaled profit of each."""

    instance: Instance
    eps: Fraction
    K: Fraction
    found: Solution
    best: Solution
    rounded_found: Fraction
    rounded_best: Fraction


@lru_cache(maxsize=16)
def compared(instance: Instance, eps: Fraction, choice: str) -> Comparison:
    instance, _ = under_assumption_1(instance, negative_weights=True)
    K = CHOICES_OF_K[choice](instance.n, eps)
    found, best, scaled = fptas(instance, eps, K=K), solve(instance), scale(instance.profits, K)
    rounded_found, rounded_best = (K * sum(scaled[j - 1] for j in s.items) for s in (found, best))
    return Comparison(instance, eps, K, found, best, rounded_found, rounded_best)


def deepest_drop(instance: Instance, eps: Fraction) -> Fraction:
    """How far below log z* a picture must reach, so that its scale can hold still while K changes."""
    runs = [compared(instance, eps, choice) for choice in CHOICES_OF_K]
    drops = [(log(run.best.value) - run.rounded_best).estimate() for run in runs]
    return max(log(1 / (1 - eps)).estimate(), *drops)


def guarantee_proof(instance: Instance, eps: Fraction, choice: str, direct: bool = False) -> Proof:
    """The direct route needs only K ≤ ε/n. The paper's needs K ≤ ε/n², and no negative weight."""
    _, setting = under_assumption_1(instance, negative_weights=direct)
    instance, _, K, found, best, rounded_found, rounded_best = compared(instance, eps, choice)
    n, p_max = instance.n, max(map(abs, instance.profits))
    log_found, log_best, allowed = log(found.value), log(best.value), log(1 / (1 - eps))
    setting += (
        f"n = {n}, ε = {eps_text(eps)}, K = {pretty(K)}. "
        f"The answer is Sᴬ = {as_set(found.items)} with zᴬ = {pretty(found.value)}; "
        f"an optimum is S* = {as_set(best.items)} with z* = {pretty(best.value)}."
    )
    lines = [
        at_least("log zᴬ ≥ K · p̃(Sᴬ)", "Floors round down.", log_found, rounded_found),
        at_least("K · p̃(Sᴬ) ≥ K · p̃(S*)", "The tables find the best scaled profit.", rounded_found, rounded_best),
        at_least("K · p̃(S*) ≥ log z* − nK", "Each offcut is less than K.", rounded_best, log_best - n * K),
    ]
    lemma_3 = at_most("ε ≤ −log(1 − ε)", "Lemma 3.", eps, allowed)
    if direct:
        lines += [at_most("nK ≤ ε", "The choice of K.", n * K, eps), lemma_3]
    else:
        lines += [
            at_most("nK ≤ ε/n", "The choice of K.", n * K, eps / n),
            lemma_3,
            at_most("log pmax ≤ log z*", "Lemma 4.", log(p_max), log_best),
            at_most("log z* ≤ n log pmax", "An optimum has at most n factors.", log_best, n * log(p_max)),
        ]
    failing = Proof(setting, tuple(lines)).failing
    end = at_least("zᴬ ≥ (1 − ε) z*", f"Lines 1 to {len(lines)}, as powers of 2.", found.value, (1 - eps) * best.value)
    return Proof(setting, (*lines, end.unproven(f"line {failing[0]} fails") if failing else end))
