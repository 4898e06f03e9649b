"""Exercise 4.12: bound the number of cells that the FPTAS fills, as in Proposition 5."""

from fractions import Fraction

from pkp_course.chapters.fptas.shared import proof_parts
from pkp_course.chapters.shared.proof_examples import P_MAX, N, largest_profit
from pkp_course.tutor.proofs import Example, Examples, Fact, ProofExercise, Quantity
from pkp_teach.algorithms.fptas import scale
from pkp_teach.model.instance import Instance


def _measure(instance: Instance, eps: Fraction) -> Example | None:
    """The quantities that bound the size of the tables. None if every |p| is below 2."""
    n = instance.n
    p_max = largest_profit(instance)
    if p_max < 2:
        return None
    K = eps / n**2
    scaled_max = max(scale(instance.profits, K))
    columns = n * scaled_max + 1
    values: dict[str, Fraction | int] = {
        "n": n,
        "eps": eps,
        "K": K,
        "p_max": p_max,
        "scaled_max": scaled_max,
        "cells": 2 * n * columns,
    }
    return Example(instance, values, sets={})


check = ProofExercise(
    names=[
        N,
        proof_parts.EPS,
        proof_parts.K,
        P_MAX,
        Quantity("scaled_max", "p̃max", r"the largest scaled profit of an item, $\tilde p_{\max}$"),
        Quantity("cells", "cells", "the number of cells in rows 1 to $n$ of both tables together"),
    ],
    given=["K = eps / n^2", "n >= 1", "0 < eps < 1", "K > 0", "p_max >= 1", "scaled_max >= 0", "cells >= 1"],
    facts=[
        Fact("Rounding down", "scaled_max = floor(log(p_max) / K), scaled_max <= log(p_max) / K"),
        Fact("The rounding error", "scaled_max > log(p_max) / K - 1"),
        Fact("Not only 1 and −1", "p_max >= 2, scaled_max >= 1"),
        Fact("Rows and columns", "cells = 2 * n * (n * scaled_max + 1)"),
    ],
    claim="cells <= 4 * n^4 * log(p_max) / eps",
    model="""
        cells <= 2 * n^2 * scaled_max + 2*n
              <= 2 * n^4 * log(p_max) / eps + 2*n
              <= 4 * n^4 * log(p_max) / eps
    """,
    examples=Examples(proof_parts.trials, _measure),
)
