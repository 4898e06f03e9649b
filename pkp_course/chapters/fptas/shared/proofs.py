"""Proposition 6, inequality by inequality on one instance: the FPTAS keeps 1 − ε of the optimum."""

from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from pkp_course.chapters.fptas.shared.lengths import allowed_loss
from pkp_course.panels.typed import eps_text
from pkp_course.tutor.live_proofs import Inequality, Proof, at_least, at_most, under_assumption_1
from pkp_teach.algorithms.fptas import scale, scaling_factor
from pkp_teach.model.digits import as_set, pretty
from pkp_teach.model.instance import Instance
from pkp_teach.model.logs import log
from pkp_teach.model.solution import Solution
from pkp_teach.solvers import fptas, solve

# Each choice gives K from n and ε.
CHOICES_OF_K: dict[str, Callable[[int, Fraction], Fraction]] = {
    "ε/n² (the paper)": scaling_factor,
    "ε/n": lambda n, eps: scaling_factor(n, eps, "tight"),
    "ε": lambda n, eps: eps,
    "1 (too coarse)": lambda n, eps: Fraction(1),
}


class Comparison(NamedTuple):
    """The answer of the FPTAS beside an optimal set."""

    instance: Instance  # Only the items that preprocessing keeps.
    eps: Fraction
    K: Fraction
    found: Solution  # Sᴬ
    best: Solution  # S*
    rounded_found: Fraction  # K · p̃(Sᴬ)
    rounded_best: Fraction  # K · p̃(S*)


@lru_cache(maxsize=16)
def compared(instance: Instance, eps: Fraction, choice: str) -> Comparison:
    """Run the FPTAS with one of the `CHOICES_OF_K`, and find an optimal set."""
    instance, _ = under_assumption_1(instance, negative_weights=True)
    K = CHOICES_OF_K[choice](instance.n, eps)
    found = fptas(instance, eps, K=K)
    best = solve(instance)
    scaled = scale(instance.profits, K)
    rounded_found = K * sum(scaled[j - 1] for j in found.items)
    rounded_best = K * sum(scaled[j - 1] for j in best.items)
    return Comparison(instance, eps, K, found, best, rounded_found, rounded_best)


def guarantee_proof(instance: Instance, eps: Fraction, choice: str, direct: bool = False) -> Proof:
    """The proof with this instance's numbers in it, for one of the `CHOICES_OF_K`.

    The direct route needs only K ≤ ε/n. The paper's needs K ≤ ε/n², and no negative weight.
    """
    _, renumbered = under_assumption_1(instance, negative_weights=direct)
    run = compared(instance, eps, choice)
    setting = renumbered + (
        f"n = {run.instance.n}, ε = {eps_text(eps)}, K = {pretty(run.K)}. "
        f"The answer is Sᴬ = {as_set(run.found.items)} with zᴬ = {pretty(run.found.value)}; "
        f"an optimal set is S* = {as_set(run.best.items)} with z* = {pretty(run.best.value)}."
    )

    route = _direct_route(run) if direct else _papers_route(run)
    lines = (*_loses_at_most_nK(run), *route)

    guaranteed = (1 - eps) * run.best.value
    conclusion = at_least(
        "zᴬ ≥ (1 − ε) z*", f"Inequalities 1 to {len(lines)}, as powers of 2.", run.found.value, guaranteed
    )
    failing = Proof(setting, lines).failing
    if failing:
        conclusion = conclusion.unproven(f"inequality {failing[0]} fails")
    return Proof(setting, (*lines, conclusion))


def _loses_at_most_nK(run: Comparison) -> list[Inequality]:
    """The start of both routes: log zᴬ ≥ log z* − nK."""
    log_found = log(run.found.value)
    log_best = log(run.best.value)
    nK = run.instance.n * run.K
    return [
        at_least("log zᴬ ≥ K · p̃(Sᴬ)", "Each logarithm is rounded down.", log_found, run.rounded_found),
        at_least(
            "K · p̃(Sᴬ) ≥ K · p̃(S*)", "The tables find the best scaled profit.", run.rounded_found, run.rounded_best
        ),
        at_least("K · p̃(S*) ≥ log z* − nK", "Each rounding error is less than K.", run.rounded_best, log_best - nK),
    ]


def _direct_route(run: Comparison) -> list[Inequality]:
    nK = run.instance.n * run.K
    return [at_most("nK ≤ ε", "The choice of K.", nK, run.eps), _lemma_3(run.eps)]


def _papers_route(run: Comparison) -> list[Inequality]:
    n = run.instance.n
    log_p_max = log(max(abs(p) for p in run.instance.profits))
    log_best = log(run.best.value)
    return [
        at_most("nK ≤ ε/n", "The choice of K.", n * run.K, run.eps / n),
        _lemma_3(run.eps),
        at_most("log pmax ≤ log z*", "Lemma 4.", log_p_max, log_best),
        at_most("log z* ≤ n log pmax", "An optimal set has at most n items.", log_best, n * log_p_max),
    ]


def _lemma_3(eps: Fraction) -> Inequality:
    return at_most("ε ≤ −log(1 − ε)", "Lemma 3.", eps, allowed_loss(eps))
