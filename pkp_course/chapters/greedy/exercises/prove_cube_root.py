"""Exercise 5.5: prove case 2b of Theorem 8 (a), with odd parity and a negative split item."""

from pkp_course.chapters.greedy.shared import proof_parts
from pkp_course.tutor.proofs import Fact, ProofExercise, Quantity

check = ProofExercise(
    names=[
        *proof_parts.NAMES,
        Quantity("p_jminus", "pⱼ⁻", "the profit of the item $j^-$ that line 5 removes", also=("p_j", "p_j_minus")),
    ],
    given=[*proof_parts.RANGES, "p(S_bar) <= -1", "p_s <= -1", "p_jminus <= -1"],
    facts=[
        proof_parts.OPTIMUM,
        Fact("The candidates", "p(S) <= z_H, |p_jminus| <= z_H, |p_s| <= z_H"),
        Fact("The largest profit", "|p_jminus| <= p_max, |p_s| <= p_max, p_max <= z_H"),
        Fact("Removing an item", "p(S_bar) = p(S) * p_jminus"),
        proof_parts.FRACTIONAL_BOUND,
    ],
    claim="z_H >= z_opt^(1/3)",
    model="""
        z_opt <= |p(S_bar)| * |p_s|
              <= p(S) * |p_jminus| * |p_s|
              <= z_H^3
    """,
    examples=proof_parts.examples_of_a_case(sign_of_packed=-1, sign_of_split=-1),
)
