"""The next step for a student who is stuck. It continues the student's own chain wherever that is possible."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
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

    direction = 0
    if proof.steps and proof.steps[-1].comparison.right is proof.end:
        direction = sum(step.comparison.direction for step in last_chain(proof.steps))
    for form in (_as_it_is, _without_logarithm, _in_logarithms):
        if direction <= 0:
            yield from _steps_to(proof.end, ">", [form(stop) for stop in stops], model)
        if direction >= 0:
            yield from _steps_to(proof.end, "<", [form(stop) for stop in reversed(stops)], model)


def _steps_to(
    end: Expression, strict_relation: str, stops: list[Expression], model: Sequence[Comparison]
) -> Iterator[Comparison]:
    """The steps to all stops but the first. A strict one is offered only if the model has strict steps too."""
    for stop in stops[1:]:
        strict_step = Comparison(end, strict_relation, stop)
        if any(comparison.strict for comparison in model):
            yield strict_step
        yield strict_step.weakened()


def _as_it_is(stop: Expression) -> Expression:
    return stop


def _without_logarithm(stop: Expression) -> Expression:
    if isinstance(stop, Call) and stop.function == "log":
        return stop.argument
    return Operation("^", Number(Fraction(2)), stop)


def _in_logarithms(stop: Expression) -> Expression:
    return Call("log", stop)
