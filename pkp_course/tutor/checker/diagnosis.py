"""Name the mistake behind a failure. A wrong name is worse than none, so a match must hold on every input tried."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any, NamedTuple

from pkp_course.tutor.checker.evidence import Evidence, TooSlow, Trial, only_when
from pkp_course.tutor.checker.mistakes import Mistake, Rule, wrong_models
from pkp_course.tutor.checker.slips import CLEAR_SLIPS, LAST_SLIPS
from pkp_course.tutor.trials.counting import Fault


class Diagnosis(NamedTuple):
    mistakes: list[Mistake]
    shown: Trial
    remark: str = ""
    joint: str = "and"


def diagnose(
    views: Sequence[Evidence], mistakes: Sequence[Mistake], model: Callable[..., Any], gist: Callable[[Any], object]
) -> Diagnosis:
    """The first match among: clear slips of Python, one wrong model, two at once, rules in order, other slips.

    `views` are all the trials, then narrower choices of them in which a second fault may be out of the way.
    """

    def explanations(seen: Evidence, at_once: int) -> Iterator[list[Mistake]]:
        for made, changes in wrong_models(mistakes, at_once):
            if all(_alike(trial, partial(model, **changes), gist) for trial in seen.trials):
                yield made

    def matches() -> Iterator[Diagnosis]:
        if views[0].shown.gave_up:
            for mistake in (*mistakes, *LAST_SLIPS):
                if any(isinstance(rule, TooSlow) and _holds(rule, views[0]) for rule in mistake.rules):
                    yield Diagnosis([mistake], views[0].shown)
            return
        yield from _by_rules(CLEAR_SLIPS, views[:1])
        # A failure that looks like the right answer, once reduced to its gist, is explained by no model.
        telling = [seen for seen in views if not _alike(seen.shown, model, gist)]
        for seen in telling:
            # Where the evidence fits several models, naming just one of them would be a guess.
            if fitting := dict.fromkeys(made[0] for made in explanations(seen, 1)):
                yield Diagnosis([*fitting], seen.shown, joint="or")
        for seen in telling:
            pairs = [*explanations(seen, 2)]
            if certain := [each for made in pairs[:1] for each in made if all(each in other for other in pairs)]:
                yield Diagnosis(certain, seen.shown)
        yield from _by_rules(mistakes, views)
        yield from _by_rules(LAST_SLIPS, views)

    return next(matches(), None) or Diagnosis([], views[0].shown, _known(views[0]))


def _by_rules(mistakes: Sequence[Mistake], views: Sequence[Evidence]) -> Iterator[Diagnosis]:
    for mistake in mistakes:
        for seen in views:
            for rule in mistake.rules:
                if found := _holds(rule, seen):
                    yield Diagnosis([mistake], seen.shown, found if isinstance(found, str) else "")


# What an answer of an unforeseen shape, or a wrong model, runs into.
MISFITS = (ArithmeticError, AttributeError, LookupError, TypeError, ValueError, Fault)


def _holds(rule: Rule, seen: Evidence) -> bool | str:
    try:
        return rule(seen)
    except MISFITS:
        return False


def _alike(trial: Trial, model: Callable[..., Any], gist: Callable[[Any], object]) -> bool:
    try:
        predicted = model(**trial.arguments)
    except MISFITS as error:
        return type(error) is type(trial.error)
    try:
        return not trial.fault and bool(gist(trial.answer) == gist(predicted))
    except MISFITS:
        return False


_CIRCUMSTANCES: dict[str, Callable[..., bool]] = {
    "a negative profit": lambda profits, **_: min(profits) < 0,
    "a profit of size 1": lambda profits, **_: 1 in map(abs, profits),
    "a very large profit": lambda profits, **_: max(map(abs, profits)) > 2**53,
    "an item that does not fit": lambda weights, capacity, **_: max(weights) > capacity,
    "two equal weights": lambda weights, **_: len(set(weights)) < len(weights),
    "a negative item": lambda p, **_: p < 0,
}


def _known(seen: Evidence) -> str:
    shared = [words for words, test in _CIRCUMSTANCES.items() if _holds(only_when(test), seen)]
    return f"Every input on which it failed has {' and '.join(shared)}." if shared else ""
