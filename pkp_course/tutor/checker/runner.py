"""An exercise that asks for a function: try it on many instances, and show a small one that it gets wrong."""

import inspect
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

from pkp_course.drawing import Picture
from pkp_course.tutor.checker.answers import as_it_is
from pkp_course.tutor.checker.diagnosis import SHAPE_ERRORS, Diagnosis, Model, diagnose
from pkp_course.tutor.checker.evidence import Evidence
from pkp_course.tutor.checker.memory import Memory
from pkp_course.tutor.checker.mistakes import Mistake, with_mistakes
from pkp_course.tutor.checker.slips import CHANGED_INPUT, DEPENDS_ON_CHANCE
from pkp_course.tutor.checker.student_function import Arguments, NotAttempted, StudentFunction, Trial
from pkp_course.tutor.trials.counting import Debugged, Fault
from pkp_course.tutor.trials.families import crowded
from pkp_course.tutor.trials.search import NO_RETURN, shrunk, small_instances
from pkp_course.tutor.verdict import Verdict
from pkp_teach.model.checks import quoted
from pkp_teach.model.instance import Instance
from pkp_teach.model.limits import MAX_STUDENT_STEPS
from pkp_teach.model.status import Status

# Judges the answer to one exercise.
Checker = Callable[[object], Verdict]

# The trials that were made on each instance.
_TrialsByInstance = dict[Instance, list[Trial]]
# Says whether a trial belongs to a selection.
_Selector = Callable[[Trial], bool]

# A check must not take long. A function that has failed is treated as slow after the first of these
# totals of steps, and gets no more instances after the second. Shrinking has steps of its own.
_SLOW_AFTER_FAILURE = MAX_STUDENT_STEPS // 4
_ENOUGH_AFTER_FAILURE = MAX_STUDENT_STEPS
_STEPS_FOR_SHRINKING = MAX_STUDENT_STEPS // 2
# A slow function gets one random instance in so many, and all the traps.
_SAMPLE_FOR_SLOW = 10

# Once its usual speed is known, a function is stopped after so many times its longest call, plus some spare steps.
_TIMES_LONGEST_CALL = 20
_SPARE_STEPS = 20_000

_MOST_CHARACTERS_SHOWN = 400

_NOT_A_FUNCTION = Mistake(
    "not a function",
    "Your answer is not a function. You should pass the function itself, without calling it.",
)
_WRONG_PARAMETERS = Mistake(
    "wrong parameters",
    "Your function has other parameters than the task gives. It should keep them, in the same order.",
)
_CALLS_THE_ANSWER = Mistake(
    "calls the package's own function",
    "Your code calls a function of the package that does this very task. That is the function to write, so your code "
    "should compute the result itself.",
)


@dataclass(frozen=True)
class FunctionExercise:
    """An exercise that asks for a function. Call it with the student's function to get the verdict.

    docs/teaching.md has an example. In this list, "the arguments" are passed by name.

    Attributes:
        calls: Turns an instance into a list of inputs for the student's function.
        expected: Gets the arguments, and returns one right answer.
        objection: Gets an answer and the arguments, and returns why the answer is wrong, or "".
        traps: Instances that are built to be hard. They are tried after the random ones.
        mistakes: The known mistakes.
        model: The solution that the mistakes' wrong models change, if that is not `expected`.
        gist: Gets an answer, and returns the part of it that is compared with a wrong model's.
            Use `set` if the order does not matter. By default a sequence counts as a list, and a number as itself.
        plain: Gets the arguments, and says whether they are free of ties and of luck in rounding.
            A mistake may be recognised on such inputs alone.
        method: Tests the way of working, such as the speed, once all the answers are right.
            It gets the `StudentFunction`, tries inputs of its own, and returns a failed trial or None.
        figure: Gets a wrong answer, the right one and the arguments, and draws them.
        instances: Gives small instances to try in place of the usual random ones, if those take too long.
        own_work: The names of functions of the package that do the task. The student must not call them.
        may_change_input: False if the task says that the arguments must stay as they are.
    """

    calls: Callable[[Instance], list[Arguments]]
    expected: Callable[..., object]
    objection: Callable[..., str]
    traps: Sequence[Instance] = ()
    mistakes: Sequence[Mistake] = ()
    model: Callable[..., object] | None = None
    gist: Callable[[Any], object] = as_it_is
    plain: Callable[..., bool] = lambda **arguments: False
    method: Callable[[StudentFunction], Trial | None] = lambda student: None
    figure: Callable[..., Picture | None] = lambda *answers, **arguments: None
    instances: Callable[[], Sequence[Instance]] | None = None
    own_work: Sequence[str] = ()
    may_change_input: bool = True

    def __call__(self, function: object) -> Verdict:
        if not callable(function):
            return _NOT_A_FUNCTION.verdict(f"You passed {quoted(function)}.")
        names = self._parameter_names()
        if not _has_parameters(function, names):
            return _WRONG_PARAMETERS.verdict(f"The checker calls it with ({', '.join(names)}), in that order.")
        try:
            return self._judge(StudentFunction(function, self.objection))
        except NotAttempted:
            return Verdict.not_attempted()
        except Debugged as debugged:
            return Verdict(None, str(debugged))

    def _parameter_names(self) -> list[str]:
        """The names of the arguments in the first input."""
        for instance in _random_instances():
            inputs = self.calls(instance)
            if inputs:
                return list(inputs[0])
        raise ValueError("The exercise's `calls` gives no input for any of the random instances.")

    def _judge(self, student: StudentFunction) -> Verdict:
        """A function passes if its answers are right, it does the work itself, and its method is right."""
        memory = Memory(student)
        tried = self._try_instances(student)
        all_trials = _all_trials(tried)

        borrowed = self._call_of_the_package(all_trials)
        if borrowed:
            return _CALLS_THE_ANSWER.verdict(f"It calls {borrowed}.")

        selections = self._evidence_of_failures(student, tried)
        if selections:
            return self._failing_verdict(self._diagnose(selections, memory))

        changing = [trial for trial in all_trials if trial.changed]
        if changing and not self.may_change_input:
            return self._failing_verdict(Diagnosis([CHANGED_INPUT], changing[0], "The answer itself is right."))

        wrong_method = self.method(student)
        if wrong_method:
            seen = Evidence(student, wrong_method, [wrong_method, *all_trials])
            return self._failing_verdict(self._diagnose([seen], memory))

        passed = [trial for trial in student.trials.values() if not trial.reason]
        message = f"Your code passed on all {len(passed)} inputs."
        if changing:
            message += (
                f"\nOne remark: your code changes its argument “{changing[0].changed[0]}”. "
                "The task does not forbid that, but it changes the caller's data too. It is safer to work on a copy."
            )
        return Verdict(True, message)

    def _call_of_the_package(self, trials: list[Trial]) -> str:
        """The name of a function in `own_work` that the student's code has called, or ""."""
        for trial in trials:
            for full_name in sorted(trial.called):
                name = full_name.rpartition(".")[2]
                if name in self.own_work and full_name.startswith(("pkp_teach.", "pkp_course.")):
                    return name
        return ""

    def _try_instances(self, student: StudentFunction) -> _TrialsByInstance:
        """Try the random instances and then the traps, until the function gives up or enough is known."""
        random_instances = _random_instances() if self.instances is None else self.instances()
        random_count = len(random_instances)
        instances = [*random_instances, *self.traps]
        tried: _TrialsByInstance = {}
        has_failed = False
        with Status("Instances tried") as report:
            for index, instance in enumerate(instances):
                is_slow = _is_slow(student, has_failed)
                if is_slow and index < random_count and index % _SAMPLE_FOR_SLOW != 0:
                    continue
                trials = [student.ask(arguments) for arguments in _inputs_for(self.calls, instance)]
                if any(trial.gave_up for trial in trials):
                    # If it is known to be slow, running out of steps is no sign of an endless loop.
                    if not is_slow:
                        tried[instance] = trials
                    break
                tried[instance] = trials
                if any(trial.reason for trial in trials):
                    has_failed = True
                if has_failed and student.spent > _ENOUGH_AFTER_FAILURE:
                    break
                report(index, len(instances))
        return tried

    def _evidence_of_failures(self, student: StudentFunction, tried: _TrialsByInstance) -> list[Evidence]:
        """The evidence of all the trials, then that of the plain ones.

        Each is left out if it has no failure.
        """

        def is_any(trial: Trial) -> bool:
            return True

        def is_plain(trial: Trial) -> bool:
            return self.plain(**trial.arguments)

        # From here on, one more endless loop must not cost the full wait.
        limit = _tighter_limit(_all_trials(tried))
        selections = []
        for is_selected in (is_any, is_plain):
            seen = self._evidence(replace(student, limit=limit), tried, is_selected)
            if seen:
                selections.append(seen)
        return selections

    def _evidence(self, student: StudentFunction, tried: _TrialsByInstance, is_selected: _Selector) -> Evidence | None:
        """The selected trials, led by a failure that is easy to understand.

        None if none of them failed.
        """
        shown = self._failure_to_show(student, tried, is_selected)
        if shown is None:
            return None
        # Two instances may lead to the same input, and so to the very same trial. It counts once.
        trials_by_id = {id(shown): shown}
        for trial in _all_trials(tried):
            if is_selected(trial) and not trial.gave_up:
                trials_by_id[id(trial)] = trial
        return Evidence(student, shown, list(trials_by_id.values()))

    def _failure_to_show(
        self, student: StudentFunction, tried: _TrialsByInstance, is_selected: _Selector
    ) -> Trial | None:
        """Take the first failure, best on a random instance without a profit of ±1, and shrink it."""
        for instance in sorted(tried, key=lambda each: (each in self.traps, _has_unit_profit(each))):
            failure = _first_failure(tried[instance], is_selected)
            if failure is None:
                continue
            if failure.gave_up:  # Each try at shrinking it would cost the full wait.
                return failure
            simpler_failure = self._shrunk_failure(student, instance, is_selected)
            return failure if simpler_failure is None else simpler_failure
        return None

    def _shrunk_failure(self, student: StudentFunction, instance: Instance, is_selected: _Selector) -> Trial | None:
        """The failure on the simplest instance that this failing one can be shrunk to."""
        most_steps = student.spent + _STEPS_FOR_SHRINKING

        def failure_on(candidate: Instance) -> Trial | None:
            trials = [student.ask(arguments) for arguments in self.calls(candidate)]
            return _first_failure(trials, is_selected)

        def still_fails(simpler: Instance) -> bool:
            if student.spent > most_steps:
                return False
            if _has_unit_profit(simpler) and not _has_unit_profit(instance):
                return False
            failure = failure_on(simpler)
            return failure is not None and not failure.gave_up

        return failure_on(shrunk(instance, still_fails))

    def _diagnose(self, selections: list[Evidence], memory: Memory) -> Diagnosis:
        """A mistake in the algorithm is named only for a failure that repeats when its input is tried alone."""
        remembered = memory.diagnosis(selections[0])
        if remembered:
            return remembered
        repeating = [seen for seen in selections if self._fails_again(seen)]
        if not repeating:
            return Diagnosis([DEPENDS_ON_CHANCE], selections[0].shown, "On a second try, the answer was right.")
        solution = self.expected if self.model is None else self.model
        diagnosis = diagnose(repeating, self.mistakes, Model(solution, self.gist))
        if not diagnosis.mistakes and diagnosis.shown.changed and not self.may_change_input:
            return Diagnosis([CHANGED_INPUT], diagnosis.shown)
        return diagnosis

    def _fails_again(self, seen: Evidence) -> bool:
        """A failure that took the full wait, or that only `method` objects to, is not tried again."""
        if seen.shown.gave_up or self._has_right_answer(seen.shown):
            return True
        return bool(seen.student.run(seen.shown.arguments).reason)

    def _has_right_answer(self, trial: Trial) -> bool:
        if trial.fault:
            return False
        try:
            return not self.objection(trial.answer, **trial.arguments)
        except Fault:
            return False

    def _failing_verdict(self, diagnosis: Diagnosis) -> Verdict:
        """The mistakes, then what went wrong, with a picture and a table of the failing input."""
        trial = diagnosis.shown
        rows = []
        if diagnosis.earlier:
            rows.append(("earlier call", _input_of(diagnosis.earlier)))
        rows.append(("failing input", _input_of(trial)))
        picture = None
        if not self._has_right_answer(trial):  # To compare a right answer with a right one would only confuse.
            right = self.expected(**trial.arguments)
            rows.append(("expected", _as_text(right)))
            rows.append(("returned", "nothing" if trial.fault else _as_text(trial.answer)))
            with suppress(*SHAPE_ERRORS):  # An answer of the wrong shape cannot be drawn.
                picture = self.figure(trial.answer, right, **trial.arguments)
        if trial.printed:
            rows.append(("printed", trial.printed))
        verdict = Verdict(False, _what_went_wrong(diagnosis), tuple(rows), picture=picture)
        return with_mistakes(diagnosis.mistakes, verdict, diagnosis.joint)


def _has_parameters(function: Callable[..., Any], names: list[str]) -> bool:
    """Whether the function can be called with these arguments in this order.

    Its own names may differ.
    """
    try:
        signature = inspect.signature(function, follow_wrapped=False)
        signature.bind(*names)
    except ValueError:  # Some built-in functions have no signature to read.
        return True
    except TypeError:
        return False
    own_names = list(signature.parameters)[: len(names)]
    are_out_of_order = own_names != names and set(own_names) == set(names)
    return not are_out_of_order


@cache
def _random_instances() -> list[Instance]:
    """The instances that every exercise tries, the smallest first."""
    instances = {*small_instances(seed=0, count=300), *crowded(count=150)}
    return sorted(instances, key=_size)


def _size(instance: Instance) -> tuple[int, int, str]:
    """The number of items, then the sum of all the numbers.

    The text at the end only breaks ties.
    """
    total = sum(abs(p) for p in instance.profits) + sum(instance.weights) + instance.capacity
    return instance.n, total, repr(instance)


@cache
def _inputs_for(calls: Callable[[Instance], list[Arguments]], instance: Instance) -> list[Arguments]:
    """`calls(instance)`, remembered for the next check.

    That is safe, as the student only gets copies.
    """
    return calls(instance)


def _is_slow(student: StudentFunction, has_failed: bool) -> bool:
    """Whether the function has used so many steps that it cannot be given every instance."""
    if has_failed:
        return student.spent > _SLOW_AFTER_FAILURE
    return student.spent > 2 * MAX_STUDENT_STEPS


def _tighter_limit(trials: list[Trial]) -> int:
    """A limit on steps that is generous for a function that has made these trials."""
    longest_call = max((trial.steps for trial in trials if not trial.gave_up), default=0)
    return min(MAX_STUDENT_STEPS, _TIMES_LONGEST_CALL * longest_call + _SPARE_STEPS)


def _all_trials(tried: _TrialsByInstance) -> list[Trial]:
    all_trials = []
    for trials in tried.values():
        all_trials += trials
    return all_trials


def _first_failure(trials: list[Trial], is_selected: _Selector) -> Trial | None:
    for trial in trials:
        if trial.reason and is_selected(trial):
            return trial
    return None


def _has_unit_profit(instance: Instance) -> bool:
    """A profit of ±1 has no height in a tower, so it makes a poor example."""
    return 1 in instance.profits or -1 in instance.profits


def _what_went_wrong(diagnosis: Diagnosis) -> str:
    """The sentences of a verdict that are about the failure shown."""
    trial = diagnosis.shown
    reason = trial.reason
    if diagnosis.mistakes:  # The cause is known, so there is no need to guess at it.
        reason = reason.removesuffix(NO_RETURN)
    sentences = [reason, diagnosis.remark]
    if trial.changed:
        sentences.append(f"Your code changed its argument “{trial.changed[0]}”.")
    return " ".join(sentence for sentence in sentences if sentence)


def _input_of(trial: Trial) -> str:
    return ", ".join(f"{name}={_as_text(value)}" for name, value in trial.arguments.items())


def _as_text(value: object) -> str:
    """With Python's own minus sign, so that the student can paste it into a cell."""
    return quoted(value, most=_MOST_CHARACTERS_SHOWN).replace("−", "-")
