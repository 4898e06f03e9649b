"""Does a failure come from the input, or from what earlier calls have left behind?

The checker calls a function hundreds of times. If the function keeps something between calls, its
answers say nothing about its algorithm. So before any mistake is named, failing inputs are tried
*alone*: with every place that the function can reach put back to how it was before the first call.
"""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from pkp_course.tutor.checker.diagnosis import Diagnosis
from pkp_course.tutor.checker.evidence import Evidence
from pkp_course.tutor.checker.mistakes import Mistake
from pkp_course.tutor.checker.places import Place, places_of
from pkp_course.tutor.checker.student_function import StudentFunction, Trial, are_equal
from pkp_course.tutor.trials.counting import Stopped
from pkp_teach.model.checks import quoted

# The contents of each place at one moment.
_State = dict[Place, Any]

_MOST_FAILURES_TRIED = 8
_MOST_EARLIER_CALLS_TRIED = 40
_MOST_NAMES_TRIED = 12
_MOST_CALLS_WATCHED = 24
_MOST_CHARACTERS_COMPARED = 10_000
# A function that depends on chance might give one answer a few times by luck, but not so many times.
_REPEATS = 20
# Repeating a call stops when the repeats have taken so many steps.
_STEPS_FOR_REPEATS = 200_000

REMEMBERS = Mistake(
    "remembers earlier calls",
    "Your code remembers earlier calls: it keeps something from one call, and uses it in the next. Each call should "
    "start fresh, so create every list, dictionary and cache inside the function that the checker calls.",
)


class Memory:
    """What a student's function keeps between calls. Make it before the first call."""

    def __init__(self, student: StudentFunction) -> None:
        self._student = student
        self._start: _State = {place: place.read() for place in places_of(student.function)}

    def diagnosis(self, seen: Evidence) -> Diagnosis | None:
        """The diagnosis that the function remembers earlier calls, or None if its failures repeat alone.

        With a diagnosis, all is left as it was before the check. So the student can repeat what it says.
        """
        with self._undone_afterwards():
            found = self._search(seen)
        if found:
            _restore(self._start)
        return found

    def _search(self, seen: Evidence) -> Diagnosis | None:
        """Look for a variable whose contents from earlier calls explain the failures."""
        failures = _failures_to_try(seen)
        changed = _changed_since(self._start)
        if changed:
            found = self._explain(failures, self._start, must_be_right=True)
            if found:
                return found

        # The student's own calls may have filled the memory before the check began.
        filled = [*changed, *self._filled_in(seen)]
        blanked = self._start | {place: place.blank(self._start[place]) for place in filled}
        if filled and not seen.shown.gave_up:
            found = self._explain(failures, blanked, must_be_right=True)
            if found:
                return found

        # The function may have a second mistake, so that it is wrong alone too, but in another way.
        if changed and not seen.shown.gave_up:
            return self._explain(failures, self._start, must_be_right=False)
        return None

    @contextmanager
    def _undone_afterwards(self) -> Iterator[None]:
        """The student may have collected something on purpose, such as a list of the inputs."""
        before = {place: place.read() for place in self._start}
        try:
            yield
        finally:
            _restore(before)

    def _filled_in(self, seen: Evidence) -> list[Place]:
        """The places that some of these calls write to, if all lists and dictionaries are empty at first."""
        emptied = {place: place.blank(contents) for place, contents in self._start.items() if place.is_collection}
        if not emptied or seen.shown.gave_up:
            return []
        state = self._start | emptied
        _restore(state)
        for trial in _sample(seen.trials, _MOST_CALLS_WATCHED):
            if self._again(trial).gave_up:
                break
        return _changed_since(state)

    def _alone(self, trial: Trial, fresh: _State) -> Trial:
        """Run the trial again, after putting the student's variables back to `fresh`."""
        _restore(fresh)
        return self._again(trial)

    def _again(self, trial: Trial) -> Trial:
        """Run the trial again. One that was stopped gets no more steps than before."""
        limit = trial.steps if isinstance(trial.fault, Stopped) else None
        return self._student.run(trial.arguments, limit)

    def _explain(self, failures: list[Trial], fresh: _State, must_be_right: bool) -> Diagnosis | None:
        """The diagnosis for the first failure that has another outcome alone, and always the same one."""
        for failure in failures:
            alone = self._alone(failure, fresh)
            if _end_alike(alone, failure) or (must_be_right and alone.reason):
                continue
            if self._always_ends_so(alone, fresh):
                return self._describe(failure, alone, fresh)
        return None

    def _always_ends_so(self, alone: Trial, fresh: _State) -> bool:
        """Whether the trial ends the same way on each repeat from `fresh`."""
        repeats = min(_REPEATS, 1 + _STEPS_FOR_REPEATS // max(1, alone.steps))
        return all(_end_alike(self._alone(alone, fresh), alone) for _ in range(repeats))

    def _describe(self, failure: Trial, alone: Trial, fresh: _State) -> Diagnosis:
        """Where it is possible, show two calls that the student can repeat, and name what carries over."""
        if alone.reason:
            remark = "When this input is tried alone, the result is different, but it is wrong too."
        else:
            remark = "When this input is tried alone, the answer is right."
        for earlier in self._earlier_calls(failure):
            self._alone(earlier, fresh)
            second = self._again(alone)
            if second.reason and not _end_alike(second, alone):
                name = self._carrier(earlier, alone, fresh)
                if name:
                    remark += f" What your code remembers is in “{name}”."
                return Diagnosis([REMEMBERS], second, remark, earlier=earlier)
        return Diagnosis([REMEMBERS], failure, remark)

    def _earlier_calls(self, failure: Trial) -> list[Trial]:
        """The first calls of the check, and the failing one itself. If a try costs the full wait, there are none."""
        if failure.gave_up:
            return []
        finished = [trial for trial in self._student.trials.values() if not trial.gave_up]
        return [*finished[:_MOST_EARLIER_CALLS_TRIED], failure]

    def _carrier(self, earlier: Trial, alone: Trial, fresh: _State) -> str:
        """The name of a place that is enough to put back between the two calls, or ""."""
        self._alone(earlier, fresh)
        names = list(dict.fromkeys(place.name for place in _changed_since(fresh)))
        for name in names[:_MOST_NAMES_TRIED]:
            self._alone(earlier, fresh)
            _restore({place: contents for place, contents in fresh.items() if place.name == name})
            if _end_alike(self._again(alone), alone):
                return name
        return ""


def _failures_to_try(seen: Evidence) -> list[Trial]:
    """The failure shown comes first, and then others from the whole check."""
    if seen.shown.gave_up:  # Each try may cost the full wait.
        return [seen.shown]
    return _sample(seen.failures, _MOST_FAILURES_TRIED)


def _sample(trials: list[Trial], most: int) -> list[Trial]:
    """The first trial, and others at even distances."""
    stride = 1 + len(trials) // most
    return trials[::stride]


def _changed_since(state: _State) -> list[Place]:
    """The places whose contents are not as this state has them."""
    return [place for place, contents in state.items() if not place.contains(contents)]


def _restore(state: _State) -> None:
    """Put back the contents of each place, as this state has them."""
    for place, contents in state.items():
        if not place.contains(contents):
            place.write(contents)


def _end_alike(first: Trial, second: Trial) -> bool:
    """Whether two calls on one input gave the same answer, or failed in the same way."""
    if first.fault or second.fault:
        return type(first.fault) is type(second.fault) and type(first.error) is type(second.error)
    if are_equal(first.answer, second.answer):
        return True
    # Some answers are never equal, such as NaN or two objects of the student's own class.
    return _without_addresses(first.answer) == _without_addresses(second.answer)


def _without_addresses(answer: object) -> str:
    """The answer as text, without memory addresses, which differ from run to run."""
    return re.sub(r" at 0x\w+", "", quoted(answer, most=_MOST_CHARACTERS_COMPARED))
