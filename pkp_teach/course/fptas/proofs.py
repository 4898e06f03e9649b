"""Proposition 6: the FPTAS keeps 1 − ε of the optimum."""

from collections.abc import Callable
from fractions import Fraction

from ...algorithms.fptas import scale, scaling_factor
from ...model.digits import as_set, pretty
from ...model.instance import Instance
from ...model.logs import log
from ...solvers import fptas, solve
from ..kit.proofs import Proof, at_least, at_most, under_assumption_1

CHOICES_OF_K: dict[str, Callable[[int, Fraction], Fraction]] = {
    "ε/n² (the paper)": scaling_factor,
    "ε/n": lambda n, eps: scaling_factor(n, eps, "tight"),
    "ε": lambda n, eps: eps,
    "1 (too coarse)": lambda n, eps: Fraction(1),
}


def guarantee_proof(instance: Instance, eps: Fraction, choice: str, direct: bool = False) -> Proof:
    """The paper's route needs K ≤ ε/n². The direct route needs only K ≤ ε/n."""
    instance, setting = under_assumption_1(instance)
    n, p_max = instance.n, max(map(abs, instance.profits))
    K = CHOICES_OF_K[choice](n, eps)
    found, best, scaled = fptas(instance, eps, K=K), solve(instance), scale(instance.profits, K)
    rounded_found, rounded_best = (K * sum(scaled[j - 1] for j in s.items) for s in (found, best))
    log_found, log_best, allowed = log(found.value), log(best.value), log(1 / (1 - eps))
    setting += (
        f"n = {n}, K = {pretty(K)}. The FPTAS returns Sᴬ = {as_set(found.items)} with zᴬ = {pretty(found.value)}; "
        f"an optimum is S* = {as_set(best.items)} with z* = {pretty(best.value)}."
    )
    lines = [
        at_least("log zᴬ ≥ K · p̃(Sᴬ)", "Floors round down.", log_found, rounded_found),
        at_least("K · p̃(Sᴬ) ≥ K · p̃(S*)", "The tables find the best scaled profit.", rounded_found, rounded_best),
        at_least(
            "K · p̃(S*) ≥ log z* − nK",
            "Each of at most n floors loses less than K.",
            rounded_best,
            log_best - n * K,
        ),
    ]
    lemma_3 = at_most("ε ≤ −log(1 − ε)", "Lemma 3.", eps, allowed)
    if direct:
        lines += [at_most("nK ≤ ε", "The choice of K.", n * K, eps), lemma_3]
        reason = "Lines 1 to 5."
    else:
        lines += [
            at_most("nK ≤ ε/n", "The choice of K.", n * K, eps / n),
            lemma_3,
            at_most("log pmax ≤ log z*", "Lemma 4. So nK ≤ ε′ log pmax ≤ ε′ log z*.", log(p_max), log_best),
            at_most(
                "log z* ≤ n log pmax",
                "At most n factors. So ε′ log z* ≤ −log(1 − ε).",
                log_best,
                n * log(p_max),
            ),
        ]
        reason = "Lines 1 to 7."
    conclusion = at_least("zᴬ ≥ (1 − ε) z*", reason + " Raise 2 to both sides.", found.value, (1 - eps) * best.value)
    return Proof(setting, (*lines, conclusion))
