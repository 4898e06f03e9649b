"""Is a vector a sum of other vectors, with factors that are not negative? The simplex method decides it exactly."""

from collections.abc import Hashable, Mapping, Sequence
from fractions import Fraction
from typing import TypeVar

from pkp_course.tutor.proofs.work import Work
from pkp_teach.model.logs import Rational

Key = TypeVar("Key", bound=Hashable)

# An equation maps the number of each unknown to its coefficient, and _RIGHT_SIDE to its right side.
_Equation = dict[int, Fraction]
_RIGHT_SIDE = -1

_MOST_PIVOTS = 150  # Steps of real proofs need far fewer. Giving up can only make a step a gap.


def factors_for(
    target: Mapping[Key, Rational], vectors: Sequence[Mapping[Key, Rational]], work: Work
) -> dict[int, Fraction] | None:
    """Positive factors, by the position of their vectors, with which the vectors add up to the target."""
    equations = _equations(target, vectors)
    # Each equation starts with an error as large as its right side. Pivots bring the total error down.
    total_error: _Equation = {}
    for equation in equations:
        _subtract(total_error, equation, Fraction(-1))

    solved_for: dict[int, int] = {}  # From the position of an equation to its unknown.
    for _ in range(_MOST_PIVOTS):
        if _RIGHT_SIDE not in total_error:
            values = {unknown: equations[row].get(_RIGHT_SIDE, Fraction(0)) for row, unknown in solved_for.items()}
            return {unknown: value for unknown, value in values.items() if value != 0}
        helpful = [unknown for unknown, gain in total_error.items() if unknown != _RIGHT_SIDE and gain > 0]
        if not helpful:
            return None
        unknown = min(helpful)  # Bland's rule, which never goes round in a circle.
        row = _tightest(equations, unknown, solved_for)
        work.add(len(equations[row]) * sum(unknown in equation for equation in equations))
        _pivot(equations[row], unknown, [*equations, total_error])
        solved_for[row] = unknown
    return None


def _equations(target: Mapping[Key, Rational], vectors: Sequence[Mapping[Key, Rational]]) -> list[_Equation]:
    """One equation for each coordinate, with a right side that is not negative."""
    equations: dict[Key, _Equation] = {}
    for unknown, vector in [(_RIGHT_SIDE, target), *enumerate(vectors)]:
        for key, entry in vector.items():
            sign = -1 if target.get(key, 0) < 0 else 1
            equations.setdefault(key, {})[unknown] = Fraction(sign * entry)
    return list(equations.values())


def _tightest(equations: list[_Equation], unknown: int, solved_for: dict[int, int]) -> int:
    """The position of the equation that first stops the unknown from growing."""
    limits = []
    for row, equation in enumerate(equations):
        if unknown in equation and equation[unknown] > 0:
            limit = equation.get(_RIGHT_SIDE, 0) / equation[unknown]
            limits.append((limit, solved_for.get(row, -1), row))
    _, _, row = min(limits)
    return row


def _pivot(chosen: _Equation, unknown: int, equations: list[_Equation]) -> None:
    """Solve the chosen equation for the unknown, and remove the unknown from all others."""
    divisor = chosen[unknown]
    for key in chosen:
        chosen[key] /= divisor
    for equation in equations:
        if equation is not chosen and unknown in equation:
            _subtract(equation, chosen, equation[unknown])


def _subtract(equation: _Equation, other: _Equation, factor: Fraction) -> None:
    """Subtract `factor` times the other equation, in place."""
    for key, entry in other.items():
        difference = equation.get(key, 0) - factor * entry
        if difference == 0:
            del equation[key]
        else:
            equation[key] = difference
