"""The student's function under test, and its trials.

A trial is one call, with all that came of it.
"""

import contextlib
import copy
import io
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from pkp_course.tutor.checker.bytecode import only_raises
from pkp_course.tutor.trials.counting import Fault, Stopped, run_counted, students_frames
from pkp_teach.model.errors import TooLargeError
from pkp_teach.model.limits import MAX_STUDENT_STEPS

# One input of a function: its arguments by name, in the order of its parameters.
Arguments = dict[str, Any]

_MOST_CHARACTERS_PRINTED = 500
# Python and numpy use these words when a list or an array could never fit into memory.
_WORDS_FOR_TOO_LONG = ("index-sized", "ssize_t", "array is too big", "Maximum allowed")


class NotAttempted(Exception):
    """The function does nothing but raise NotImplementedError: the student has not written it yet."""


@dataclass(frozen=True)
class Trial:
    """One call of the student's function.

    Attributes:
        arguments: What it was given.
        reason: Why the call went wrong, or "" if the answer is right.
        answer: What it returned.
        fault: Set if it returned nothing, because it raised an exception or was stopped.
        steps: How many steps it took.
        printed: The start of what it printed.
        called: The full names of the library functions that it called.
        changed: The names of the arguments that it changed.
    """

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
        """The exception that the function raised, if any."""
        if self.fault is None:
            return None
        return self.fault.__cause__

    @property
    def gave_up(self) -> bool:
        """Whether it ran out of steps or of memory."""
        if self.fault is None:
            return False
        if isinstance(self.fault, Stopped) or isinstance(self.error, MemoryError | TooLargeError):
            return True
        if isinstance(self.error, OverflowError | ValueError):
            return any(words in str(self.error) for words in _WORDS_FOR_TOO_LONG)
        return False


@dataclass
class StudentFunction:
    """A student's function, with the means to judge it and a memory of its trials.

    Attributes:
        function: What the student wrote.
        objection: `objection(answer, **arguments)` says why an answer is wrong, or returns "".
        limit: The most steps that one call may take.
        trials: The trials that `ask` has made, by the text of their input.
        spent: The steps of all the calls so far.
    """

    function: Callable[..., Any]
    objection: Callable[..., str]
    limit: int = MAX_STUDENT_STEPS
    trials: dict[str, Trial] = field(default_factory=dict)
    spent: int = 0

    def ask(self, arguments: Arguments, limit: int | None = None) -> Trial:
        """The trial on this input. The function is called only if the input is new."""
        key = repr(arguments)
        if key not in self.trials:
            self.trials[key] = self.run(arguments, limit)
        return self.trials[key]

    def run(self, arguments: Arguments, limit: int | None = None) -> Trial:
        """Call the function on copies of the arguments, even if it has had them before."""
        if limit is None:
            limit = self.limit
        copies = {name: copy.copy(value) for name, value in arguments.items()}
        printed = io.StringIO()
        called: set[str] = set()
        fault = None
        try:
            answer, steps = run_counted(self.function, *copies.values(), limit=limit, printed=printed, called=called)
        except Fault as error:
            if _comes_from_an_empty_answer(error.__cause__):
                raise NotAttempted from None
            fault = error
            answer = None
            steps = limit if isinstance(error, Stopped) else 0
        self.spent += steps

        answer = _snapshot(answer)
        return Trial(
            arguments=arguments,
            reason=str(fault) if fault else self._why_wrong(answer, arguments),
            answer=answer,
            fault=fault,
            steps=steps,
            printed=printed.getvalue()[:_MOST_CHARACTERS_PRINTED],
            called=frozenset(called),
            changed=tuple(name for name in arguments if not are_equal(copies[name], arguments[name])),
        )

    def _why_wrong(self, answer: Any, arguments: Arguments) -> str:
        """The objection to this answer, or "" if it is right."""
        try:
            return str(self.objection(answer, **arguments))
        except Fault as fault:  # The answer is not even of the right shape.
            return str(fault)


def _comes_from_an_empty_answer(error: BaseException | None) -> bool:
    """Whether the error comes from a function that does nothing but raise NotImplementedError."""
    if not isinstance(error, NotImplementedError):
        return False
    return all(only_raises(frame.f_code) for frame, _ in students_frames(error))


def are_equal(after: object, before: object) -> bool:
    """Like `==`, but it raises no error."""
    try:
        return bool(after == before)
    except ValueError:  # The student has put a numpy array into a list, so `==` has no single answer.
        return False


def _snapshot(answer: Any) -> Any:
    """A copy of the answer, which later calls cannot change. A numpy array becomes a list."""
    # The answer may be any object at all. One that cannot be copied stays as it is.
    with contextlib.suppress(Exception):
        if hasattr(answer, "tolist"):
            return answer.tolist()
        if type(answer) is list:
            return [_snapshot(part) for part in answer]
        if type(answer) is tuple:
            return tuple(_snapshot(part) for part in answer)
        if isinstance(answer, dict | set):
            return copy.copy(answer)
    return answer
