"""What a reader's function does on many inputs, and the questions that a rule can ask about it."""

import contextlib
import copy
import io
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from pkp_course.tutor.checker.mistakes import Rule
from pkp_course.tutor.trials.counting import Fault, Stopped, run_counted
from pkp_teach.model.errors import TooLargeError
from pkp_teach.model.limits import MAX_STUDENT_STEPS

Arguments = dict[str, Any]


class NotAttempted(Exception):
    """The function raised NotImplementedError."""


@dataclass(frozen=True)
class Trial:
    """One call. `reason` says why it is wrong, or is empty. With a `fault` it returned nothing."""

    arguments: Arguments
    reason: str
    answer: Any = None
    fault: Fault | None = None
    steps: int = 0
    printed: str = ""
    called: frozenset[str] = frozenset()
    changed: tuple[str, ...] = ()

    @property
    def error(self) -> BaseException | None:
        return self.fault and self.fault.__cause__

    @property
    def gave_up(self) -> bool:
        """It ran out of steps or of memory."""
        too_long = isinstance(self.error, OverflowError | ValueError) and any(
            words in str(self.error) for words in ("index-sized", "ssize_t", "array is too big", "Maximum allowed")
        )
        return too_long or isinstance(self.fault, Stopped) or isinstance(self.error, MemoryError | TooLargeError)


@dataclass
class Reader:
    """A reader's function under test. Each input is run once."""

    function: Callable[..., Any]
    objection: Callable[..., str]
    limit: int = MAX_STUDENT_STEPS
    trials: dict[str, Trial] = field(default_factory=dict)
    spent: int = 0

    def ask(self, arguments: Arguments, limit: int | None = None) -> Trial:
        if (key := repr(arguments)) not in self.trials:
            self.trials[key] = self.run(arguments, limit)
        return self.trials[key]

    def run(self, arguments: Arguments, limit: int | None = None) -> Trial:
        given = {name: copy.copy(value) for name, value in arguments.items()}
        printed, called = io.StringIO(), set[str]()
        answer, fault, steps = None, None, 0
        try:
            answer, steps = run_counted(
                self.function, *given.values(), limit=limit or self.limit, printed=printed, called=called
            )
        except Fault as error:
            if isinstance(error.__cause__, NotImplementedError):
                raise NotAttempted from None
            fault, steps = error, (limit or self.limit) * isinstance(error, Stopped)
        self.spent += steps
        answer = _kept(answer)
        try:
            reason = str(fault or self.objection(answer, **arguments))
        except Fault as error:
            reason = str(error)
        changed = tuple(name for name in arguments if not _same(given[name], arguments[name]))
        return Trial(arguments, reason, answer, fault, steps, printed.getvalue()[:500], frozenset(called), changed)


def _same(now: object, before: object) -> bool:
    try:
        return bool(now == before)
    except ValueError:  # It has put an array into a list.
        return False


def _kept(answer: Any) -> Any:
    """The answer as it is now, whatever later calls do to it, and with arrays as lists."""
    with contextlib.suppress(Exception):
        if hasattr(answer, "tolist"):
            return answer.tolist()
        if type(answer) in (list, tuple):
            return type(answer)(map(_kept, answer))
        if isinstance(answer, dict | set):
            return copy.copy(answer)
    return answer


@dataclass(frozen=True)
class Evidence:
    """`shown` is the failure that the verdict will show. It leads `trials`, which holds right answers too."""

    reader: Reader
    shown: Trial
    trials: list[Trial]

    @property
    def failures(self) -> list[Trial]:
        return [trial for trial in self.trials if trial.reason]


@dataclass(frozen=True)
class TooSlow:
    """It gave up, and `test` holds. Giving up ends the trials early, so no other rule has enough to go by."""

    test: Rule = lambda seen: True

    def __call__(self, seen: Evidence) -> bool:
        return seen.shown.gave_up and bool(self.test(seen))


def always(test: Callable[..., object]) -> Rule:
    """Every answer meets `test(answer, **arguments)`, the wrong ones among them."""
    return lambda seen: all(not trial.fault and test(trial.answer, **trial.arguments) for trial in seen.trials)


def only_when(test: Callable[..., object]) -> Rule:
    """It fails only on inputs that meet `test(**arguments)`, and too often for that to be chance."""

    def rule(seen: Evidence) -> bool:
        if not all(test(**trial.arguments) for trial in seen.failures):
            return False
        share = sum(bool(test(**trial.arguments)) for trial in seen.trials) / len(seen.trials)
        return share ** len(seen.failures) < 0.02

    return rule


def mended_by(change: Callable[..., Arguments]) -> Rule:
    """Where it fails, it is right once `change(**arguments)` has replaced some of the arguments."""
    return lambda seen: (
        not any(seen.reader.ask(trial.arguments | change(**trial.arguments)).reason for trial in seen.failures[:40])
    )
