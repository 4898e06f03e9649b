"""The next step for a student who is stuck. It continues the student's own chain wherever that is possible."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from pkp_course.tutor.proofs.algebra import MayBeUndefined
from pkp_course.tutor.proofs.chains import last_chain
from pkp_course.tutor.proofs.counterexamples import Example
from pkp_course.tutor.proofs.deciding import Prover, Reason
from pkp_course.tutor.proofs.intervals import is_false
from pkp_course.tutor.proofs.syntax import Call, Comparison, Expression, Number, Operation, Proof, Unreadable


class Hint(NamedTuple):
    """A step that would be proven. If it `continues` the chain, its left side is the student's last expression."""

    comparison: Comparison
    reason: Reason
    continues: bool


def next_step(proof: Proof, prover: Prover, model: Sequence[Comparison], example: Example) -> Hint | None:
    """A step that shows something new. `model` is the task's own chain, and the `example` rules out bad guesses."""
    for comparison in _continuations(proof, model):
        if not is_false(comparison, example.values):
            reason = _reason_if_new(comparison, prover)
            if reason:
                return Hint(comparison, reason, continues=True)

    # The student's chain leads elsewhere. The next line of the model then starts a new chain.
    for comparison in model:
        reason = _reason_if_new(comparison, prover)
        if reason:
            return Hint(comparison, reason, continues=False)
    claim = prover.theory.claim
    reason = prover.reason_for(claim)
    return Hint(claim, reason, continues=False) if reason else None


def _reason_if_new(comparison: Comparison, prover: Prover) -> Reason | None:
    """Why the comparison is true, if it can be proven and the proof does not show it yet."""
    try:
        if prover.is_shown(comparison):
            return None
        return prover.reason_for(comparison)
    except (MayBeUndefined, Unreadable):
        return None


def _continuations(proof: Proof, model: Sequence[Comparison]) -> Iterator[Comparison]:
    """Steps from the student's last expression to each stop of the model, in the direction of the student's chain."""
    if proof.end is None:
        return
    stops = [model[0].left, *(comparison.right for comparison in model)]
    if sum(comparison.direction for comparison in model) > 0:
        stops.reverse()  # Now the stops fall.

    routes = {">": stops, "<": stops[::-1]}
    model_is_strict = any(comparison.strict for comparison in model)

    for relation in _relations_that_continue(proof):
        for target in _targets(proof.end, routes[relation]):
            strict_step = Comparison(proof.end, relation, target)
            if model_is_strict:
                yield strict_step
            yield strict_step.weakened()


def _relations_that_continue(proof: Proof) -> list[str]:
    """The strict relation in the direction of the student's last chain, or both if it has no direction yet."""
    direction = 0
    if proof.steps and proof.steps[-1].comparison.right is proof.end:
        direction = sum(step.comparison.direction for step in last_chain(proof.steps))
    if direction == 0:
        return [">", "<"]
    return [">"] if direction < 0 else ["<"]


def _targets(end: Expression, route: list[Expression]) -> Iterator[Expression]:
    """Where the student's chain might go: to a stop of the route, perhaps in the student's own form."""
    yield from route[1:]
    yield from map(_without_logarithm, route[1:])
    yield from (Call("log", stop) for stop in route[1:])
    # The student may have moved terms to the other side. Then a stop is only a part of the expression.
    for stop, next_stop in pairwise(route):
        yield _replaced(end, stop, next_stop)
        yield _replaced(end, next_stop, stop)


def _replaced(expression: Expression, old: Expression, new: Expression) -> Expression:
    if expression == old:
        return new
    if isinstance(expression, Call):
        return Call(expression.function, _replaced(expression.argument, old, new))
    if isinstance(expression, Operation):
        left = _replaced(expression.left, old, new)
        right = _replaced(expression.right, old, new)
        return Operation(expression.operator, left, right)
    return expression


def _without_logarithm(stop: Expression) -> Expression:
    """2 to the power of this expression. For log x, that is x."""
    if isinstance(stop, Call) and stop.function == "log":
        return stop.argument
    return Operation("^", Number(Fraction(2)), stop)
