"""A diagnosis names the mistake behind a failure.

A wrong name is worse than none, so a sign of a mistake must fit all of the evidence.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import Any, NamedTuple

from pkp_course.tutor.checker.evidence import Evidence, Rule, TooSlow, only_when
from pkp_course.tutor.checker.mistakes import Changes, Mistake
from pkp_course.tutor.checker.slips import CLEAR_SLIPS, LAST_SLIPS
from pkp_course.tutor.checker.student_function import Trial
from pkp_course.tutor.trials.counting import Fault

# What our own code raises when it meets an answer of an unforeseen shape, or runs a wrong model.
SHAPE_ERRORS = (ArithmeticError, AttributeError, LookupError, TypeError, ValueError, Fault)


class Diagnosis(NamedTuple):
    """What the checker has found out about a failing function.

    Attributes:
        mistakes: The mistakes that fit the evidence. There may be none.
        shown: The failure to show.
        remark: One more sentence on what was seen, or "".
        joint: "and" if the student has made all the mistakes, "or" if it is just one of them.
        earlier: A call that must come before the failure shown, for it to fail.
    """

    mistakes: list[Mistake]
    shown: Trial
    remark: str = ""
    joint: str = "and"
    earlier: Trial | None = None


@dataclass(frozen=True)
class Model:
    """The exercise's own solution, whose keyword arguments can make it go wrong.

    Two answers count as the same if `gist` gives the same for both. It may ignore their order, say.
    """

    solution: Callable[..., Any]
    gist: Callable[[Any], object]

    def agrees_with(self, trial: Trial, changes: Changes) -> bool:
        """Whether the solution, with these changes, does what the student's function did in this trial."""
        try:
            predicted = self.solution(**{**changes, **trial.arguments})
        except SHAPE_ERRORS as error:  # A wrong model may crash. Then the student must crash alike.
            return type(error) is type(trial.error)
        if trial.fault:
            return False
        try:
            return bool(self.gist(trial.answer) == self.gist(predicted))
        except SHAPE_ERRORS:
            return False


def diagnose(selections: Sequence[Evidence], mistakes: Sequence[Mistake], model: Model) -> Diagnosis:
    """The best explanation of the evidence.

    Args:
        selections: First the evidence of all the trials. Then, perhaps, that of fewer trials,
            in which a second flaw of the function does not get in the way.
        mistakes: The known mistakes of the exercise.
        model: Its own solution.
    """
    everything = selections[0]
    if everything.shown.gave_up:
        explanations = _by_slowness([*mistakes, *LAST_SLIPS], everything)
    else:
        explanations = _explanations(selections, mistakes, model)
    best = next(explanations, None)
    if best is None:
        return Diagnosis([], everything.shown, _what_failures_share(everything))
    return best


def _explanations(selections: Sequence[Evidence], mistakes: Sequence[Mistake], model: Model) -> Iterator[Diagnosis]:
    """The diagnoses that fit, the most certain first.

    Each is worked out only when it is asked for.
    """
    yield from _by_rules(CLEAR_SLIPS, selections[:1])
    # If a failure has the same gist as the right answer, then wrong models can say nothing about it.
    comparable = [seen for seen in selections if not model.agrees_with(seen.shown, changes={})]
    for seen in comparable:
        yield from _by_one_model(mistakes, model, seen)
    for seen in comparable:
        yield from _by_two_models(mistakes, model, seen)
    yield from _by_rules(mistakes, selections)
    yield from _by_rules(LAST_SLIPS, selections)


def _by_slowness(mistakes: Sequence[Mistake], seen: Evidence) -> Iterator[Diagnosis]:
    """The mistakes that explain why the function gave up."""
    for mistake in mistakes:
        for rule in mistake.rules:
            if isinstance(rule, TooSlow) and _apply_rule(rule, seen):
                yield Diagnosis([mistake], seen.shown)


def _by_rules(mistakes: Sequence[Mistake], selections: Sequence[Evidence]) -> Iterator[Diagnosis]:
    """The mistakes for which a rule holds, in the order of their list."""
    for mistake in mistakes:
        for seen in selections:
            for rule in mistake.rules:
                finding = _apply_rule(rule, seen)
                if finding:
                    remark = finding if isinstance(finding, str) else ""
                    yield Diagnosis([mistake], seen.shown, remark)


def _apply_rule(rule: Rule, seen: Evidence) -> bool | str:
    """What the rule says, or False if the answers have a shape that it cannot read."""
    try:
        return rule(seen)
    except SHAPE_ERRORS:
        return False


def _by_one_model(mistakes: Sequence[Mistake], model: Model, seen: Evidence) -> Iterator[Diagnosis]:
    """Where the wrong models of several mistakes fit, name them all: to pick one would be a guess."""
    fitting = []
    for mistake, changes in _wrong_models(mistakes):
        if mistake not in fitting and _explains(model, changes, seen):
            fitting.append(mistake)
    if fitting:
        yield Diagnosis(fitting, seen.shown, joint="or")


def _by_two_models(mistakes: Sequence[Mistake], model: Model, seen: Evidence) -> Iterator[Diagnosis]:
    """Try two mistakes at once. Where several pairs fit, name only what is in all of them."""
    fitting = [pair for pair, changes in _pairs_of_wrong_models(mistakes) if _explains(model, changes, seen)]
    if not fitting:
        return
    certain = fitting[0]
    for pair in fitting[1:]:
        certain = [mistake for mistake in certain if mistake in pair]
    if certain:
        yield Diagnosis(certain, seen.shown)


def _explains(model: Model, changes: Changes, seen: Evidence) -> bool:
    """Whether this wrong model behaves like the student's function in every trial."""
    return all(model.agrees_with(trial, changes) for trial in seen.trials)


def _wrong_models(mistakes: Sequence[Mistake]) -> Iterator[tuple[Mistake, Changes]]:
    """Each wrong model, with the mistake that it belongs to."""
    for mistake in mistakes:
        for changes in mistake.models:
            yield mistake, changes


def _pairs_of_wrong_models(mistakes: Sequence[Mistake]) -> Iterator[tuple[list[Mistake], Changes]]:
    """Every way to make two different mistakes, in different parts of the solution."""
    for (first, first_changes), (second, second_changes) in combinations(_wrong_models(mistakes), 2):
        if first is not second and first_changes.keys().isdisjoint(second_changes):
            yield [first, second], {**first_changes, **second_changes}


# What an input may have, in words and as a test.
# A test does not apply to an exercise that lacks its arguments.
_FEATURES_OF_INPUTS: dict[str, Callable[..., bool]] = {
    "a negative profit": lambda profits, **_: min(profits) < 0,
    "a profit of 1 or −1": lambda profits, **_: 1 in profits or -1 in profits,
    # Above 2⁵³, a float cannot hold every integer.
    "a very large profit": lambda profits, **_: max(abs(p) for p in profits) > 2**53,
    "an item that does not fit": lambda weights, capacity, **_: max(weights) > capacity,
    "two equal weights": lambda weights, **_: len(set(weights)) < len(weights),
    "a negative item": lambda p, **_: p < 0,
}


def _what_failures_share(seen: Evidence) -> str:
    """A hint for when no mistake fits: a sentence on what all the failing inputs have, or ""."""
    shared = []
    for feature, test in _FEATURES_OF_INPUTS.items():
        if _apply_rule(only_when(test), seen):
            shared.append(feature)
    if not shared:
        return ""
    return f"Every input on which your code failed has {' and '.join(shared)}."
