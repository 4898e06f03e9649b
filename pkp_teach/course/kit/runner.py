"""Run a reader's function on many instances, and report the smallest one found that it gets wrong."""

import copy
import io
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from ...model.checks import quoted
from ...model.errors import InstanceError, TooLargeError
from ...model.instance import Instance
from ...trials.search import first_failure, small_instances
from ...trials.steps import Fault, run_counted
from .verdict import Verdict

Arguments = dict[str, Any]
Checker = Callable[[object], Verdict]
_RANDOM_INSTANCES = 300


@dataclass(frozen=True)
class FunctionExercise:
    """`calls` turns an instance into the arguments to try; `expected` gives one right answer for them.

    `objection` gets an answer and those arguments. It returns why the answer is wrong, or "".
    """

    calls: Callable[[Instance], list[Arguments]]
    expected: Callable[..., object]
    objection: Callable[..., str]
    traps: Sequence[Instance] = ()

    def __call__(self, function: object) -> Verdict:
        if not callable(function):
            return Verdict(False, f"Pass the function itself, without calling it; this is {quoted(function)}.")
        instances = sorted([*small_instances(0, _RANDOM_INSTANCES), *self.traps], key=_size)
        failures: dict[Instance, Verdict] = {}

        def fails(instance: Instance) -> bool:
            for arguments in self.calls(instance):
                if verdict := self._try(function, arguments):
                    failures[instance] = verdict
                    return True
            return False

        smallest, tried = first_failure(instances, len(instances), fails)
        return Verdict(True, f"It passed on all {tried} instances.") if smallest is None else failures[smallest]

    def _try(self, function: Callable[..., Any], arguments: Arguments) -> Verdict | None:
        given, printed, returned = copy.deepcopy(arguments), io.StringIO(), "nothing"
        try:
            answer = run_counted(function, *given.values(), printed=printed).result
            returned = _written(answer)
            if changed := [name for name in arguments if _written(given[name]) != _written(arguments[name])]:
                raise Fault(f"It changed its input “{changed[0]}”. Work on a copy.")
            reason = self.objection(answer, **arguments)
        except Fault as fault:
            if isinstance(fault.__cause__, NotImplementedError):
                return Verdict.not_attempted()
            reason = str(fault)
        if not reason:
            return None
        details = [
            ("smallest failing input", ", ".join(f"{name}={value!r}" for name, value in arguments.items())),
            ("expected", _written(self.expected(**arguments))),
            ("returned", returned),
        ]
        if printed.getvalue():
            details.append(("printed", printed.getvalue()[:500]))
        return Verdict(False, reason, tuple(details))


def construction(checker: Callable[[Any], Verdict]) -> Checker:
    """An exercise that asks for an input with some property. Any input that has it passes."""

    def guarded(answer: object) -> Verdict:
        try:
            return checker(answer)
        except (InstanceError, TooLargeError) as error:
            return Verdict(False, str(error))

    return guarded


def _written(value: object) -> str:
    return quoted(value, most=400)


def _size(instance: Instance) -> tuple[int, int]:
    return instance.n, sum(map(abs, instance.profits)) + sum(instance.weights) + instance.capacity
