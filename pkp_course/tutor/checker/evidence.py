"""Evidence is what a student's function did on many inputs. A rule looks for one mistake in it."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from pkp_course.tutor.checker.student_function import Arguments, StudentFunction, Trial

# `only_when` believes a pattern if luck alone would give it less often than this.
_MOST_CHANCE_OF_LUCK = 0.02
# `mended_by` calls the function again for each failure, so it looks at the first ones only.
_MOST_FAILURES_MENDED = 40


@dataclass(frozen=True)
class Evidence:
    """The trials of a function that has failed at least once.

    Attributes:
        student: The student's function. A rule may try it on further inputs.
        shown: The failure that the verdict will show.
        trials: That failure first, then the other trials, both right and wrong.
    """

    student: StudentFunction
    shown: Trial
    trials: list[Trial]

    @property
    def failures(self) -> list[Trial]:
        """The trials that went wrong."""
        return [trial for trial in self.trials if trial.reason]


# A rule says whether a mistake is there.
# It may say yes with a sentence, which the verdict then shows.
# It need not guard against answers of the wrong shape: a rule that raises an error says no.
Rule = Callable[[Evidence], bool | str]


def _in_any_case(seen: Evidence) -> bool:
    """The rule that always matches."""
    return True


@dataclass(frozen=True)
class TooSlow:
    """The rule that the function ran out of steps or of memory, and that `test` holds as well.

    Giving up ends the trials early. Then there is too little evidence for any other kind of rule.
    """

    test: Rule = _in_any_case

    def __call__(self, seen: Evidence) -> bool:
        return seen.shown.gave_up and bool(self.test(seen))


def always(test: Callable[..., object]) -> Rule:
    """The rule that every call gives an answer, right or wrong, that meets `test(answer, **arguments)`."""

    def rule(seen: Evidence) -> bool:
        return all(not trial.fault and test(trial.answer, **trial.arguments) for trial in seen.trials)

    return rule


def only_when(test: Callable[..., object]) -> Rule:
    """The rule that it fails only on inputs that meet `test(**arguments)`, and too often for that to be luck."""

    def rule(seen: Evidence) -> bool:
        if not all(test(**trial.arguments) for trial in seen.failures):
            return False
        meeting_the_test = [trial for trial in seen.trials if test(**trial.arguments)]
        share = len(meeting_the_test) / len(seen.trials)
        # If failures fell on the inputs at random, this is how often all of them would meet the test.
        chance_of_luck = share ** len(seen.failures)
        return chance_of_luck < _MOST_CHANCE_OF_LUCK

    return rule


def mended_by(change: Callable[..., Arguments]) -> Rule:
    """The rule that it is right on each failing input, once `change(**arguments)` has replaced some arguments."""

    def rule(seen: Evidence) -> bool:
        for failure in seen.failures[:_MOST_FAILURES_MENDED]:
            new_arguments = failure.arguments | change(**failure.arguments)
            if seen.student.ask(new_arguments).reason:
                return False
        return True

    return rule


def raised(kind: type[BaseException] | tuple[type[BaseException], ...], pattern: str = "") -> Rule:
    """The rule that the failure shown is an error of this kind, with the regular expression in its message."""

    def rule(seen: Evidence) -> bool:
        error = seen.shown.error
        return isinstance(error, kind) and re.search(pattern, str(error)) is not None

    return rule
