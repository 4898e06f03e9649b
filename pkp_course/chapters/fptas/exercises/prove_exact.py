"""Exercise 4.13: prove that the FPTAS loses less than 1 if ε < 1/z*. It is the chain in exercise 4.5."""

from collections.abc import Iterator
from fractions import Fraction

from pkp_course.chapters.fptas.shared import proof_parts
from pkp_course.chapters.shared.proof_examples import Z_OPT, preprocessed_instances
from pkp_course.tutor.proofs import Example, Examples, Fact, ProofExercise
from pkp_teach.model.instance import Instance
from pkp_teach.solvers import brute_force


def _trials() -> Iterator[tuple[Instance, Fraction]]:
    """Each instance comes with ε as a share of 1/z*."""
    for instance in [Instance([3, 4], [1, 1], 1), *preprocessed_instances(40)]:
        for share in (Fraction(1, 2), Fraction(99, 100), Fraction(1, 100)):
            yield instance, share


def _measure(instance: Instance, share: Fraction) -> Example | None:
    """Run the FPTAS with ε = share / z*. None if the optimum is 0."""
    optimum = brute_force(instance).value
    if optimum == 0:
        return None
    eps = share / optimum
    return proof_parts.run(instance, eps, eps / instance.n**2)


check = ProofExercise(
    names=[proof_parts.EPS, proof_parts.Z_A, Z_OPT],
    given=["0 < eps < 1", "z_A >= 1", "z_opt >= 1"],
    facts=[
        proof_parts.OPTIMUM,
        Fact("The choice of ε", "eps < 1 / z_opt"),
        proof_parts.LEMMA_3,
        Fact("Proposition 6", "z_A >= (1 - eps) * z_opt"),
    ],
    facts_per_step=1,
    claim="z_A > z_opt - 1",
    model="""
        z_A >= z_opt - eps * z_opt
            > z_opt - 1
    """,
    examples=Examples(_trials, _measure),
)
