"""Exercise 4.9: prove that the paper's K = ε/n² guarantees much more than 1 − ε."""

from fractions import Fraction

from pkp_course.chapters.fptas.shared import proof_parts
from pkp_course.tutor.proofs import Example, Examples, ProofExercise
from pkp_teach.model.instance import Instance


def _measure(instance: Instance, eps: Fraction) -> Example | None:
    """Run the FPTAS with the paper's K = ε / n²."""
    return proof_parts.run(instance, eps, eps / instance.n**2)


check = ProofExercise(
    names=proof_parts.NAMES,
    given=["K = eps / n^2", *proof_parts.RANGES],
    facts=[
        proof_parts.LEMMA_3,
        proof_parts.OPTIMUM,
        proof_parts.ROUNDING_THE_OPTIMUM,
        proof_parts.BEST_COLUMN,
        proof_parts.ROUNDING_THE_ANSWER,
    ],
    claim="z_A >= (1 - eps)^(1/n) * z_opt",
    model="""
        log(z_A) >= K * scaled(S_A)
                 >= K * scaled(S_opt)
                 >= log(z_opt) - eps/n
                 >= log(z_opt) + log(1 - eps) / n
    """,
    examples=Examples(proof_parts.trials, _measure),
)
