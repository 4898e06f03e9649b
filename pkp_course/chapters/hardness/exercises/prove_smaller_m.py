"""Exercise 3.7: prove that M = (n + 1)(T + 1) is large enough too. That needs a strict inequality."""

from pkp_course.chapters.hardness.shared import proof_parts
from pkp_course.tutor.proofs import ProofExercise

check = ProofExercise(
    names=proof_parts.NAMES_WITH_S,
    given=["M = (n + 1) * (T + 1)", *proof_parts.RANGES_WITH_S],
    facts=proof_parts.FACTS_WITH_S,
    claim="w(S) > C",
    model="""
        w(S) > M * log(p(S)) - n
            >= M * log(T + 1) - n
            >= M * log(T) + 1
            > C
    """,
    examples=proof_parts.sets_above_the_target(lambda n, T: (n + 1) * (T + 1)),
)
