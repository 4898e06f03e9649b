"""Exercise 4.8: prove Proposition 6, the guarantee of the FPTAS."""

from fractions import Fraction

from pkp_course.chapters.fptas.shared import proof_parts
from pkp_course.tutor.proofs import Example, Examples, ProofExercise
from pkp_teach.model.instance import Instance


def _measure(instance: Instance, setting: tuple[Fraction, Fraction]) -> Example | None:
    """Run the FPTAS with K = share · ε / n."""
    eps, share = setting
    return proof_parts.run(instance, eps, share * eps / instance.n)


check = ProofExercise(
    names=proof_parts.NAMES,
    given=proof_parts.RANGES,
    facts=[
        proof_parts.LEMMA_3,
        proof_parts.OPTIMUM,
        proof_parts.ROUNDING_THE_OPTIMUM,
        proof_parts.SMALL_K,
        proof_parts.BEST_COLUMN,
        proof_parts.ROUNDING_THE_ANSWER,
    ],
    claim="z_A >= (1 - eps) * z_opt",
    model="""
        log(z_A) >= K * scaled(S_A)
                 >= K * scaled(S_opt)
                 >= log(z_opt) - n*K
                 >= log(z_opt) - eps
                 >= log(z_opt) + log(1 - eps)
    """,
    examples=Examples(proof_parts.trials_with_K, _measure),
)
