"""Test a claimed approximation ratio by searching for a counterexample."""

import inspect
import re
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from math import log2

from pkp_course.tutor.trials.counting import Fault, Stopped, run_counted
from pkp_course.tutor.trials.families import LARGE_TRAPS, SMALL_TRAPS
from pkp_course.tutor.trials.search import item_numbers, shrunk, small_instances
from pkp_teach.model import markup
from pkp_teach.model.checks import quoted, whole_number
from pkp_teach.model.digits import approximate, as_set, pretty
from pkp_teach.model.errors import InstanceError, TooLargeError
from pkp_teach.model.instance import Instance, item_table
from pkp_teach.model.logs import log
from pkp_teach.model.solution import Solution, solution_of
from pkp_teach.model.status import Status
from pkp_teach.solvers import solve

Heuristic = Callable[[Instance], Solution | Iterable[int]]
Share = float | Fraction | str

_RANDOM_FIRST = 2250
_SIGNATURE = (
    "It must take one Instance, as in “def heuristic(instance):”, and read instance.profits, instance.weights and "
    "instance.capacity. To fix further arguments, wrap it: “lambda instance: pkp.fptas(instance, 0.5)”."
)


@dataclass(frozen=True, repr=False)
class Search:
    """`instance` refutes the claim for the `reason` given, or is None after `tried` instances."""

    instance: Instance | None
    tried: int
    reason: str

    def __repr__(self) -> str:
        return self.reason if self.instance is None else f"Refuted by {self.instance!r}. {self.reason}"

    def _repr_html_(self) -> str:
        if self.instance is None:
            return markup.frame(markup.note(self.reason))
        caption = f"Found at try {self.tried}, then shrunk. Capacity C = {pretty(self.instance.capacity)}"
        items = item_table(self.instance, range(1, self.instance.n + 1), caption)
        return markup.frame(markup.note("✗ Refuted. ", self.reason, meaning="bad"), items)


def find_counterexample(
    heuristic: Heuristic, ratio: Share = 1, seed: int = 0, tries: int = 3000, *, power: Share = 1
) -> Search:
    """A small instance on which `heuristic` gets less than `ratio` times the optimum to the `power`, if one turns up.

    The heuristic takes an `Instance` and returns a `Solution` or item numbers. A crash or an overweight
    set refutes the claim too. Random instances come first, then planted hard ones.
    """
    require_heuristic(heuristic)
    claim, tries = (_share(ratio, "ratio"), _share(power, "power")), whole_number(tries, "tries")
    if tries < 1:
        raise InstanceError(f"tries is {pretty(tries)}. Give 1 or more.")

    hard = iter([*SMALL_TRAPS, *LARGE_TRAPS][: tries // 4])
    random, tried = small_instances(seed, tries), 0

    def objection(instance: Instance) -> str:
        try:
            return shortfall(instance, run_counted(heuristic, instance).result, *claim)
        except Fault as fault:
            if isinstance(fault.__cause__, TypeError) and "'Instance'" in str(fault.__cause__):
                raise InstanceError(f"The heuristic takes its argument for a list. {fault}. {_SIGNATURE}") from None
            if isinstance(fault, Stopped) or isinstance(fault.__cause__, TooLargeError | MemoryError):
                raise _GaveUp(str(fault)) from None
            return str(fault)

    def still_fails(instance: Instance) -> str:
        with suppress(_GaveUp):
            return objection(instance)
        return ""

    with Status("Instances tried") as report:
        while tried < tries:
            # Random counterexamples are smaller, so they get the first turn.
            planted = next(hard, None) if tried >= min(tries - tries // 4, _RANDOM_FIRST) else None
            instance = planted or next(random)
            try:
                reason = objection(instance)
            except (_GaveUp, TooLargeError) as error:  # Without numpy, a large trap's optimum is out of reach.
                if not planted:
                    return Search(instance, tried + 1, str(error))
                hard = iter(())  # Too slow for this one, so for the larger ones too. That refutes no ratio.
                continue
            tried += 1
            if reason:
                found = shrunk(instance, still_fails)
                return Search(found, tried, still_fails(found) or "It failed here once but not again: is it random?")
            report(tried, tries)
    return Search(None, tried, f"No counterexample among {tried} instances. That is evidence, not a proof.")


class _GaveUp(Exception):
    """The heuristic ran out of steps or of memory."""


def require_heuristic(heuristic: Heuristic) -> None:
    if not callable(heuristic):
        raise InstanceError(f"The heuristic is {quoted(heuristic)}. Pass the function itself, without calling it.")
    try:
        signature = inspect.signature(heuristic)
    except ValueError:  # It has none to read.
        return
    try:
        signature.bind(None)
    except TypeError:
        raise InstanceError(f"The heuristic takes ({', '.join(signature.parameters)}). {_SIGNATURE}") from None


# The exercises try the same few hundred instances at every check.
_optimum = lru_cache(maxsize=2048)(solve)


def shortfall(instance: Instance, answer: object, ratio: Fraction, power: Fraction = Fraction(1)) -> str:
    """Why these items are not worth `ratio` times the optimum to the `power`; empty if they are."""
    given, best = solution_of(instance, item_numbers(answer, instance.n)), _optimum(instance)
    if given.weight > instance.capacity:
        return f"The set {as_set(given.items)} weighs {given.weight}, more than C = {instance.capacity}."
    if given.value >= ratio * best.value:
        return ""
    share = f": a share of {approximate(Fraction(given.value, best.value), 3)}" if best.value else ""
    if power < 1 and given.value > 0:
        if (log(given.value / ratio) - log(best.value) * power).sign() >= 0:
            return ""
        share = f", and the claim promises {approximate(ratio * Fraction(2 ** float(power * log2(best.value))), 4)}"
    return (
        f"The set {as_set(given.items)} is worth {pretty(given.value)}, "
        f"but {as_set(best.items)} is worth {pretty(best.value)}{share}."
    )


def _share(value: Share, name: str) -> Fraction:
    text = "" if isinstance(value, Fraction) else quoted(value).strip("'") if isinstance(value, int) else str(value)
    readable = re.fullmatch(r"\d{0,50}\.?\d{1,50}(e-?\d{1,3})?|\d{1,50}/[1-9]\d{0,50}", text.strip())
    ratio = value if isinstance(value, Fraction) else Fraction(text) if readable else Fraction(0)
    if not 0 < ratio <= 1:
        raise InstanceError(f"The {name} is {quoted(value)}. Give a number above 0 and at most 1, such as 0.5.")
    return ratio
