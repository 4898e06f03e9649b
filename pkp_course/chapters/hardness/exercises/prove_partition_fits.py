"""Exercise 3.5: prove that a group of a partition fits, whatever M is. It is the chain in exercise 3.3."""

from collections.abc import Iterator

from pkp_course.chapters.hardness.shared import proof_parts
from pkp_course.tutor.proofs import Example, Examples, Fact, ProofExercise, Quantity
from pkp_teach.model.instance import Instance


def _trials() -> Iterator[tuple[Instance, int]]:
    """The lists of numbers, each with several M, on which each step of a proof is tried."""
    for numbers in proof_parts.lists_of_numbers():
        for M in (78, 1, 5):
            yield numbers, M


def _measure(numbers: Instance, M: int) -> Example | None:
    """The quantities of the proof for one group H of a partition. None if there is no partition."""
    T = proof_parts.target_of(numbers.profits)
    if T is None:
        return None
    instance, sets = proof_parts.reduced(numbers.profits, M)
    groups = [solution for solution in sets if solution.value == T]
    if not groups:
        return None
    H = groups[0]
    values = {"n": instance.n, "T": T, "M": M, "C": instance.capacity, "p(H)": H.value, "w(H)": H.weight}
    return Example(instance, values, {"H": H.items})


check = ProofExercise(
    names=[
        *proof_parts.NAMES,
        Quantity("p(H)", "p(H)", "the product of $H$", also=("p_H",)),
        Quantity("w(H)", "w(H)", "the weight of $H$", also=("w_H",)),
    ],
    given=["p(H) = T", *proof_parts.RANGES, "p(H) >= 2", "w(H) >= 1"],
    facts=[
        proof_parts.LEMMA_1,
        proof_parts.CAPACITY,
        Fact("Rounding the weights", "M * log(p(H)) - n < w(H) <= M * log(p(H))"),
    ],
    facts_per_step=1,
    claim="w(H) <= C",
    model="""
        w(H) <= M * log(p(H))
             <= C
    """,
    examples=Examples(_trials, _measure),
)
