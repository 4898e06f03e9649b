"""Giving each step of a proof one of three outcomes: it is proven, it is false, or it is a gap."""

from collections.abc import Sequence
from typing import NamedTuple

from pkp_course.tutor.proofs.algebra import MayBeUndefined
from pkp_course.tutor.proofs.chains import reaches
from pkp_course.tutor.proofs.counterexamples import Example, Examples
from pkp_course.tutor.proofs.deciding import Prover, Reason
from pkp_course.tutor.proofs.syntax import Step, Unreadable
from pkp_course.tutor.proofs.work import TooMuchWork

_MOST_GAPS = 4  # Later steps often build on a gap, so more gaps would say nothing new.


class Proven(NamedTuple):
    step: Step
    reason: Reason


class Refuted(NamedTuple):
    step: Step
    example: Example


class Gap(NamedTuple):
    """`doubt` is a sentence if a part of the step is not known to be defined."""

    step: Step
    doubt: str = ""


Outcome = Proven | Refuted | Gap


def outcomes_of(steps: Sequence[Step], prover: Prover, examples: Examples) -> list[Outcome]:
    """The outcomes in the order of the steps. They end at a false step, or after several gaps."""
    outcomes: list[Outcome] = []
    for step in steps:
        outcome = _proven_or_gap(step, prover)
        if isinstance(outcome, Gap):
            example = examples.against(step.comparison)
            if example:
                return [*outcomes, Refuted(step, example)]
        outcomes.append(outcome)
        if sum(isinstance(earlier, Gap) for earlier in outcomes) == _MOST_GAPS:
            return outcomes
    _close_gaps(outcomes, prover)
    return outcomes


def _proven_or_gap(step: Step, prover: Prover) -> Proven | Gap:
    """Try to prove the step. A proven step can be used by later ones."""
    try:
        reason = prover.reason_for(step.comparison)
    except MayBeUndefined as doubt:
        return Gap(step, str(doubt))
    except (Unreadable, TooMuchWork) as error:
        raise Unreadable(str(error), step.line) from None
    if reason is None:
        return Gap(step)
    prover.proven.append(step)
    return Proven(step, reason)


def _close_gaps(outcomes: list[Outcome], prover: Prover) -> None:
    """A student may state a result first, and prove it below. That takes a whole chain between its two sides."""
    for position in reversed(range(len(outcomes))):
        step = outcomes[position].step
        has_new_lines = any(isinstance(later, Proven) for later in outcomes[position:])
        if isinstance(outcomes[position], Gap) and has_new_lines and reaches(prover, step.comparison):
            outcomes[position] = _proven_or_gap(step, prover)
