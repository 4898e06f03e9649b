"""Exercise 5.6: prove a better bound than Theorem 8 (b) for case 1a. It is a chain of exercise 5.4."""

from pkp_course.chapters.greedy.shared import proof_parts
from pkp_course.tutor.proofs import Fact, ProofExercise

check = ProofExercise(
    names=proof_parts.NAMES,
    given=["p(S_bar) = p(S)", *proof_parts.RANGES, "p(S_bar) >= 1", "p_s >= 1"],
    facts=[
        proof_parts.OPTIMUM,
        Fact("The candidates", "p(S) <= z_H, p_s <= z_H"),
        Fact("The largest profit", "p_s <= p_max"),
        proof_parts.FRACTIONAL_BOUND,
    ],
    claim="z_H >= z_opt / p_max",
    model="""
        z_opt <= p(S) * p_s
              <= z_H * p_s
              <= z_H * p_max
    """,
    examples=proof_parts.examples_of_a_case(sign_of_packed=+1, sign_of_split=+1),
)
