"""Exercise 4.3: write `scaled(profits, eps)`, which gives the scaled profits for K = ε/n².

The right answer is in `shared/scaled_model.py`, and the known mistakes are in `shared/scaled_mistakes.py`.
"""

from fractions import Fraction

from pkp_course.chapters.fptas.shared.scaled_mistakes import MISTAKES
from pkp_course.chapters.fptas.shared.scaled_model import BESIDE_MARKS, far_from_marks, right_scaled, scaled_in_parts
from pkp_course.drawing import Picture, brief
from pkp_course.tutor.checker import Arguments, FunctionExercise, integers
from pkp_course.tutor.checker.pictures import lengths_compared
from pkp_teach.algorithms.fptas import scaling_factor
from pkp_teach.model.checks import quoted
from pkp_teach.model.instance import Instance

_EPSILONS = [Fraction(1, 2), Fraction(3, 10), Fraction(1, 20)]
_MOST_ITEMS = 4  # Few items keep the powers short in an exact solution.
_TRAP_CAPACITY = 1


def _trap(profit: int, n: int = 1) -> Instance:
    """An instance with n copies of a profit on which floats go wrong."""
    return Instance([profit] * n, [1] * n, _TRAP_CAPACITY)


_TRAPS = [
    *(_trap(profit) for profit in BESIDE_MARKS),
    # These lie exactly on a mark.
    _trap(2**3),
    _trap(2**3, n=3),
    _trap(2**29),
    _trap(2**29, n=3),
]


def _calls(instance: Instance) -> list[Arguments]:
    """The arguments to try. The task has no capacity, so the capacity serves to pick ε. A trap meets every ε."""
    if instance.capacity == _TRAP_CAPACITY:
        epsilons = _EPSILONS
    else:
        pick = instance.capacity % len(_EPSILONS)
        epsilons = [_EPSILONS[pick]]
    return [{"profits": list(instance.profits[:_MOST_ITEMS]), "eps": eps} for eps in epsilons]


def _objection(answer: object, profits: list[int], eps: Fraction) -> str:
    """Why the answer is wrong, or "" if it is right."""
    n = len(profits)
    given = integers(answer, n, "scaled profit")
    right = right_scaled(profits, eps)
    for j, (given_j, right_j) in enumerate(zip(given, right, strict=True), 1):
        if given_j != right_j:
            return (
                f"Your code gives item {j} the scaled profit {quoted(given_j)}. "
                f"With K = {scaling_factor(n, eps)}, it should be {right_j}."
            )
    return ""


def _picture(answer: object, right: list[int], profits: list[int], eps: Fraction) -> Picture:
    """The student's scaled profits beside the right ones."""
    labels = [f"item {j}, profit {brief(p)}" for j, p in enumerate(profits, 1)]
    return lengths_compared(labels, integers(answer, len(profits), "scaled profit"), right)


def _gist(answer: list[float]) -> list[float]:
    """The answer without its last digits, in which two ways to compute the same float differ."""
    return [round(entry, 4) for entry in answer]


check = FunctionExercise(
    _calls,
    right_scaled,
    _objection,
    traps=_TRAPS,
    mistakes=MISTAKES,
    model=scaled_in_parts,
    gist=_gist,
    plain=far_from_marks,
    figure=_picture,
    own_work=("scaled_profits", "scale", "fptas", "fptas_tables"),
)
