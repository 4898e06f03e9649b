"""Exercise 4.10: prove the guarantee for an FPTAS that rounds the logarithms up."""

from collections.abc import Sequence
from fractions import Fraction

from pkp_course.chapters.fptas.shared import proof_parts
from pkp_course.tutor.proofs import Example, Examples, Fact, ProofExercise
from pkp_teach.model.instance import Instance
from pkp_teach.model.logs import log


def _rounded_up(profits: Sequence[int], K: Fraction) -> list[int]:
    """The scaled profits, rounded up."""
    return [(log(abs(p)) * (1 / K)).ceil() for p in profits]


def _measure(instance: Instance, setting: tuple[Fraction, Fraction]) -> Example | None:
    """Run the FPTAS with K = share · ε / n, and round up."""
    eps, share = setting
    return proof_parts.run(instance, eps, share * eps / instance.n, _rounded_up)


check = ProofExercise(
    names=proof_parts.NAMES,
    given=proof_parts.RANGES,
    facts=[
        proof_parts.LEMMA_3,
        proof_parts.OPTIMUM,
        Fact("Rounding the optimum", "log(z_opt) <= K * scaled(S_opt) < log(z_opt) + n*K"),
        proof_parts.SMALL_K,
        proof_parts.BEST_COLUMN,
        Fact("Rounding the answer", "log(z_A) <= K * scaled(S_A) < log(z_A) + n*K"),
    ],
    claim="z_A >= (1 - eps) * z_opt",
    model="""
        log(z_A) >= K * scaled(S_A) - n*K
                 >= K * scaled(S_opt) - n*K
                 >= log(z_opt) - n*K
                 >= log(z_opt) - eps
                 >= log(z_opt) + log(1 - eps)
    """,
    examples=Examples(proof_parts.trials_with_K, _measure),
)
