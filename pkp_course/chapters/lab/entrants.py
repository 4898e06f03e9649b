"""One way to run any algorithm, ours or a reader's, so that whatever goes wrong is a result too."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import NamedTuple

from pkp_course.tutor.trials.counting import Fault, Stopped, run_counted
from pkp_course.tutor.trials.finder import Heuristic, require_heuristic
from pkp_course.tutor.trials.search import item_numbers
from pkp_teach.model import work
from pkp_teach.model.checks import quoted
from pkp_teach.model.digits import as_set, pretty
from pkp_teach.model.errors import InstanceError, TooLargeError
from pkp_teach.model.instance import Instance
from pkp_teach.model.solution import Solution, solution_of

Algorithms = Mapping[str, Heuristic]

MOST_ALGORITHMS = 4
ENDLESS = "stopped: too many steps"
_UNITS = {"subsets": "subset", "cells": "cell", "items": "item", "lines": "line"}  # The engine counts steps.


class Outcome(NamedTuple):
    """A set that fits and the work that it took, or else a `failure` in a few words and its `reason`."""

    found: Solution | None
    work: int = 0
    unit: str = ""
    failure: str = ""
    reason: str = ""


def checked(algorithms: Algorithms | None) -> dict[str, Heuristic]:
    if algorithms is None:
        return {}
    if not isinstance(algorithms, Mapping):
        raise InstanceError(f'algorithms is {quoted(algorithms)}. Give a name to each function, as in {{"mine": f}}.')
    if len(algorithms) > MOST_ALGORITHMS:
        raise InstanceError(f"That is {len(algorithms)} algorithms, and a figure has room for {MOST_ALGORITHMS}.")
    for name, function in algorithms.items():
        if not isinstance(name, str):
            raise InstanceError(f"An algorithm's name is {quoted(name)}. Give it as text.")
        require_heuristic(function)
    return dict(algorithms)


def run_ours(solver: Callable[[Instance], Solution], instance: Instance) -> Outcome:
    with work.counting() as tally:
        try:
            return Outcome(solver(instance), *_total(tally))
        except TooLargeError as error:
            why = "needs numpy" if isinstance(error.__cause__, ModuleNotFoundError) else "too much work"
            return Outcome(None, failure=f"gave up: {why}", reason=str(error))


def run_theirs(function: Heuristic, instance: Instance) -> Outcome:
    with work.counting() as tally:
        try:
            answer, tally["lines"] = run_counted(function, instance)
        except Stopped as fault:
            return Outcome(None, failure=ENDLESS, reason=str(fault))
        except Fault as fault:
            gave_up = isinstance(fault.__cause__, TooLargeError)
            return Outcome(None, failure="gave up: too much work" if gave_up else "crashed", reason=str(fault))
    try:
        found = solution_of(instance, item_numbers(answer, instance.n))
    except Fault as fault:
        return Outcome(None, failure="returned no set", reason=str(fault))
    if found.weight > instance.capacity:
        reason = f"{as_set(found.items)} weighs {pretty(found.weight)}, and C = {pretty(instance.capacity)}."
        return Outcome(None, failure="its set does not fit", reason=reason)
    return Outcome(found, *_total(tally))


def run_series(function: Heuristic, instances: Iterable[Instance]) -> Iterator[Outcome]:
    """One endless loop takes seconds to stop, so it stands for the instances after it too."""
    outcome = Outcome(None)
    for instance in instances:
        if outcome.failure != ENDLESS:
            outcome = run_theirs(function, instance)
        yield outcome


def _total(tally: Counter[str]) -> tuple[int, str]:
    units = {_UNITS.get(method, "step") for method in +tally}
    return tally.total(), units.pop() if len(units) == 1 else "step"
