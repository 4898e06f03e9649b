"""Run a reader's function on many instances, and report the smallest one found that it gets wrong."""

import inspect
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

from pkp_course.drawing import Picture
from pkp_course.tutor.checker.diagnosis import MISFITS, Diagnosis, diagnose
from pkp_course.tutor.checker.evidence import Arguments, Evidence, NotAttempted, Reader, Trial
from pkp_course.tutor.checker.mistakes import Mistake, naming
from pkp_course.tutor.checker.slips import CHANGED_INPUT
from pkp_course.tutor.trials.families import crowded
from pkp_course.tutor.trials.search import NO_RETURN, shrunk, small_instances
from pkp_course.tutor.verdict import Verdict
from pkp_teach.model.checks import quoted
from pkp_teach.model.errors import InstanceError, TooLargeError
from pkp_teach.model.instance import Instance
from pkp_teach.model.limits import MAX_STUDENT_STEPS
from pkp_teach.model.status import Status

Checker = Callable[[object], Verdict]

# Once a failure is known, twice so many steps go into learning more about it, and so many into shrinking it.
_ENOUGH_STEPS = MAX_STUDENT_STEPS // 2

_NO_FUNCTION = Mistake("not a function", "Pass the function itself, without calling it.")
_PARAMETERS = Mistake("wrong parameters", "Its parameters are not those of the task.")
_NO_INSTANCE = Mistake("not an Instance", "The answer must be an instance: pkp.Instance(profits, weights, capacity).")
_INVALID = Mistake("not a valid input", "The answer is not a valid input.")


@dataclass(frozen=True)
class FunctionExercise:
    """An exercise that asks for a function. docs/teaching.md has an example.

    calls      turns an instance into the arguments to try.
    expected   gives one right answer for them.
    objection  gets an answer and those arguments, and returns why the answer is wrong, or "".
    traps      are planted instances, tried after the random ones.
    mistakes   are the known ones. Their changes are keyword arguments of `model`, or else of `expected`.
    gist       is the part of an answer that is compared with a wrong model's.
    plain      picks the arguments that are free of ties and of rounding luck.
    method     runs last, on inputs of its own, and returns a failed trial if the way of working is wrong.
    figure     gets a wrong answer, the right one and the arguments, and draws them.
    """

    calls: Callable[[Instance], list[Arguments]]
    expected: Callable[..., object]
    objection: Callable[..., str]
    traps: Sequence[Instance] = ()
    mistakes: Sequence[Mistake] = ()
    model: Callable[..., object] | None = None
    gist: Callable[[Any], object] = list
    plain: Callable[..., bool] = lambda **_: False
    method: Callable[[Reader], Trial | None] = lambda reader: None
    figure: Callable[..., Picture | None] = lambda *_, **__: None

    def __call__(self, function: object) -> Verdict:
        if not callable(function):
            return _NO_FUNCTION.verdict(f"This is {quoted(function)}.")
        names = list(next(arguments for each in _random_instances() for arguments in self.calls(each)))
        if not _takes(function, names):
            return _PARAMETERS.verdict(f"It is called with ({', '.join(names)}), in that order.")
        try:
            return self._judge(Reader(function, self.objection))
        except NotAttempted:
            return Verdict.not_attempted()

    def _judge(self, reader: Reader) -> Verdict:
        tried = dict(self._trials(reader))
        everything = [trial for trials in tried.values() for trial in trials]
        # From here on, one more endless loop must not cost the full wait.
        patience = min(MAX_STUDENT_STEPS, 20_000 + 20 * max((t.steps for t in everything if not t.gave_up), default=0))
        views = [
            seen
            for keep in (lambda _: True, lambda trial: self.plain(**trial.arguments))
            if (seen := self._evidence(replace(reader, limit=patience), tried, keep))
        ]
        if not views and (changing := next((trial for trial in everything if trial.changed), None)):
            return self._verdict(Diagnosis([CHANGED_INPUT], changing))
        if not views and (late := self.method(reader)):
            views = [Evidence(reader, late, [late, *everything])]
        if not views:
            return Verdict(True, f"It passed on all {sum(not t.reason for t in reader.trials.values())} inputs.")
        return self._verdict(diagnose(views, self.mistakes, self.model or self.expected, self.gist))

    def _trials(self, reader: Reader) -> Iterator[tuple[Instance, list[Trial]]]:
        """A slow function is given only every tenth random instance, and may run out of steps once."""
        random, failed = _random_instances(), False
        with Status("Instances tried") as report:
            for k, instance in enumerate([*random, *self.traps]):
                slow = reader.spent > (_ENOUGH_STEPS // 2 if failed else 2 * MAX_STUDENT_STEPS)
                if slow and k < len(random) and k % 10:
                    continue
                trials = [reader.ask(arguments) for arguments in _calls_for(self.calls, instance)]
                if slow and any(trial.gave_up for trial in trials):
                    return
                yield instance, trials
                failed = failed or any(trial.reason for trial in trials)
                if any(trial.gave_up for trial in trials) or (failed and reader.spent > 2 * _ENOUGH_STEPS):
                    return
                report(k, len(random) + len(self.traps))

    def _evidence(
        self, reader: Reader, tried: dict[Instance, list[Trial]], keep: Callable[[Trial], bool]
    ) -> Evidence | None:
        def failure(trials: list[Trial]) -> Trial | None:
            return next((trial for trial in trials if trial.reason and keep(trial)), None)

        def still_fails(simpler: Instance) -> Trial | None:
            if reader.spent > budget or _has_unit(simpler) > _has_unit(instance):
                return None
            found = failure([reader.ask(arguments) for arguments in self.calls(simpler)])
            return found if found and not found.gave_up else None

        budget = reader.spent + _ENOUGH_STEPS
        # A profit of ±1 has no height in a tower and no length on a ruler, so an input without one shows more.
        for instance in sorted(tried, key=lambda each: (each in self.traps, _has_unit(each))):
            if shown := failure(tried[instance]):
                if not shown.gave_up:
                    shown = failure([reader.ask(each) for each in self.calls(shrunk(instance, still_fails))]) or shown
                rest = {id(t): t for each in tried.values() for t in each if keep(t) and not t.gave_up}
                return Evidence(reader, shown, [shown, *(trial for trial in rest.values() if trial is not shown)])
        return None

    def _verdict(self, diagnosis: Diagnosis) -> Verdict:
        trial = diagnosis.shown
        right, picture = self.expected(**trial.arguments), None
        with suppress(*MISFITS):  # An answer of the wrong shape cannot be drawn.
            picture = self.figure(trial.answer, right, **trial.arguments)
        details = [
            ("failing input", ", ".join(f"{name}={_written(value)}" for name, value in trial.arguments.items())),
            ("expected", _written(right)),
            ("returned", "nothing" if trial.fault else _written(trial.answer)),
        ]
        if trial.printed:
            details.append(("printed", trial.printed))
        changed = f"It changed its input “{trial.changed[0]}”." if trial.changed else ""
        reason = trial.reason.removesuffix(NO_RETURN) if diagnosis.mistakes else trial.reason
        seen = " ".join(filter(None, (reason, diagnosis.remark, changed)))
        return naming(diagnosis.mistakes, Verdict(False, seen, tuple(details), picture=picture), diagnosis.joint)


def construction(checker: Callable[[Any], Verdict], of_instance: bool = True) -> Checker:
    """An exercise that asks for an input with some property. Any input that has it passes."""

    def guarded(answer: object) -> Verdict:
        if of_instance and not isinstance(answer, Instance):
            return _NO_INSTANCE.verdict(f"This is {quoted(answer)}, of type {type(answer).__name__}.")
        try:
            return checker(answer)
        except InstanceError as error:
            return _INVALID.verdict(str(error))
        except TooLargeError as error:
            return Verdict(False, str(error))

    return guarded


def _takes(function: Callable[..., Any], names: list[str]) -> bool:
    try:
        signature = inspect.signature(function, follow_wrapped=False)
        signature.bind(*names)
    except ValueError:  # It has no signature to read.
        return True
    except TypeError:
        return False
    own = list(signature.parameters)[: len(names)]
    return own == names or set(own) != set(names)


@cache
def _random_instances() -> list[Instance]:
    def size(instance: Instance) -> tuple[int, int]:
        return instance.n, sum(map(abs, instance.profits)) + sum(instance.weights) + instance.capacity

    return sorted({*small_instances(0, 300), *crowded(150)}, key=lambda instance: (size(instance), repr(instance)))


@cache
def _calls_for(calls: Callable[[Instance], list[Arguments]], instance: Instance) -> list[Arguments]:
    """Every check tries the same instances, and the reader's function only ever gets copies."""
    return calls(instance)


def _has_unit(instance: Instance) -> bool:
    return 1 in map(abs, instance.profits)


def _written(value: object) -> str:
    return quoted(value, most=400)
