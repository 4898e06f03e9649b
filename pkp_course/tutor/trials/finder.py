"""Test a claimed approximation ratio by searching for a counterexample."""

import inspect
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from fractions import Fraction

from pkp_course.tutor.trials import last_search
from pkp_course.tutor.trials.counting import Fault, Stopped, run_counted
from pkp_course.tutor.trials.families import LARGE_TRAPS, SMALL_TRAPS
from pkp_course.tutor.trials.search import shrunk, small_instances
from pkp_course.tutor.trials.shortfall import shortfall
from pkp_teach.model import markup
from pkp_teach.model.checks import quoted, whole_number
from pkp_teach.model.digits import pretty
from pkp_teach.model.errors import InstanceError, TooLargeError
from pkp_teach.model.instance import Instance, item_table
from pkp_teach.model.solution import Solution
from pkp_teach.model.status import Status

Heuristic = Callable[[Instance], Solution | Iterable[int]]
Share = float | Fraction | str

# However many tries are allowed, the traps get their turn after so many random instances.
_MOST_TRIES_BEFORE_TRAPS = 2250

# How a share may be written: 0.5, 5e-1 or 1/2.
# The lengths are bounded, so that reading it is quick.
_DECIMAL = r"\d{0,50}\.?\d{1,50}(e-?\d{1,3})?"
_FRACTION = r"\d{1,50}/[1-9]\d{0,50}"

_HOW_TO_WRITE_A_HEURISTIC = (
    "It must take one Instance, as in “def heuristic(instance):”, and read instance.profits, "
    "instance.weights and instance.capacity. To fix further arguments, wrap it: "
    "“lambda instance: pkp.fptas(instance, 0.5)”."
)


@dataclass(frozen=True, repr=False)
class Search:
    """The result of `find_counterexample`.

    Attributes:
        instance: The counterexample, or None if none was found.
        tried: How many instances were tried.
        reason: A sentence that says what goes wrong on the counterexample, or that there is none.
    """

    instance: Instance | None
    tried: int
    reason: str
    _was_shrunk: bool = field(default=False, compare=False)

    def __repr__(self) -> str:
        if self.instance is None:
            return self.reason
        return f"Refuted by {self.instance!r}. {self.reason}"

    def _repr_html_(self) -> str:
        if self.instance is None:
            return markup.frame(markup.note(self.reason))
        capacity = pretty(self.instance.capacity)
        afterwards = ", then made simpler" if self._was_shrunk else ""
        caption = f"Found at try {self.tried}{afterwards}. Capacity C = {capacity}"
        items = item_table(self.instance, range(1, self.instance.n + 1), caption)
        return markup.frame(markup.note("✗ Refuted. ", self.reason, meaning="bad"), items)


def find_counterexample(
    heuristic: Heuristic, ratio: Share = 1, seed: int = 0, tries: int = 3000, *, power: Share = 1
) -> Search:
    """Look for a small instance on which an algorithm does worse than you claim.

    The claim is that the algorithm always finds a set worth at least `ratio` times the optimum.
    It is tried on small random instances, and then on some that are built to be hard. A crash or
    a set that is too heavy refutes the claim too. The instance that is found is then made as
    simple as the search can make it. Finding none does not prove the claim.

    Args:
        heuristic: The algorithm: a function that takes an `Instance`, and returns a `Solution`
            or a list of item numbers.
        ratio: The claimed share of the optimum, above 0 and at most 1: 0.5, "1/2" or a `Fraction`.
            With 1, the claim is that the algorithm is exact.
        seed: Chooses the random instances. The same seed gives the same search.
        tries: The most instances to try.
        power: Weakens the claim to `ratio` times the optimum to this power, which is above 0 and
            at most 1. With 0.5, the claim is about the square root of the optimum.

    Returns:
        The counterexample as `.instance`, or None there if none was found. `.reason` says what
        goes wrong on it, and `.tried` is the number of instances tried.

    >>> import pkp_teach as pkp
    >>> found = pkp.find_counterexample(pkp.product_greedy, ratio=0.5)
    >>> found.instance
    Instance(profits=[1, -3, -1, 3], weights=[1, 1, 1, 1], capacity=3)
    >>> print(found.reason)
    The set {1, 4} is worth 3, but {2, 3, 4} is worth 9: a share of ≈ 0.333.
    """
    require_heuristic(heuristic)
    claim = _Claim(heuristic, _read_share(ratio, "ratio"), _read_share(power, "power"))
    tries = whole_number(tries, "tries")
    if tries < 1:
        raise InstanceError(f"tries is {pretty(tries)}. Give 1 or more.")
    search = _search(claim, seed, tries)
    last_search.note(found_nothing=search.instance is None)
    return search


class _GaveUp(Exception):
    """The heuristic ran out of steps or of memory."""


@dataclass(frozen=True)
class _Claim:
    """The claim that the heuristic always gets at least ratio · optimum^power."""

    heuristic: Heuristic
    ratio: Fraction
    power: Fraction

    def objection(self, instance: Instance) -> str:
        """Why the claim is false on this instance, or "" if it is true. May raise `_GaveUp`."""
        try:
            answer = run_counted(self.heuristic, instance).result
            return shortfall(instance, answer, self.ratio, self.power)
        except Fault as fault:
            error = fault.__cause__
            if isinstance(error, TypeError) and "'Instance'" in str(error):
                raise InstanceError(
                    f"The heuristic takes its argument for a list. {fault}. {_HOW_TO_WRITE_A_HEURISTIC}"
                ) from None
            if isinstance(fault, Stopped) or isinstance(error, TooLargeError | MemoryError):
                raise _GaveUp(str(fault)) from None
            return str(fault)

    def objection_if_it_finishes(self, instance: Instance) -> str:
        """The same, but "" where the heuristic gives up."""
        try:
            return self.objection(instance)
        except _GaveUp:
            return ""


def _search(claim: _Claim, seed: int, tries: int) -> Search:
    """Random counterexamples are smaller, so they get the first turn.

    Traps get at most a quarter of the tries.
    """
    most_traps = tries // 4
    traps = [*SMALL_TRAPS, *LARGE_TRAPS][:most_traps]
    tries_before_traps = min(tries - most_traps, _MOST_TRIES_BEFORE_TRAPS)
    random_instances = small_instances(seed, tries)

    tried = 0
    with Status("Instances tried") as report:
        while tried < tries:
            is_trap = tried >= tries_before_traps and len(traps) > 0
            instance = traps.pop(0) if is_trap else next(random_instances)
            try:
                reason = claim.objection(instance)
            # A TooLargeError comes from our own solver: without numpy, a large trap is beyond it.
            except (_GaveUp, TooLargeError) as error:
                if not is_trap:
                    return Search(instance, tried + 1, str(error))
                # Too slow for this trap, so for the larger ones too. That refutes no ratio.
                traps.clear()
                continue
            tried += 1
            if reason:
                return _refutation(claim, instance, tried)
            report(tried, tries)
    return Search(None, tried, f"No counterexample among {tried} instances. That is evidence, not a proof.")


def _refutation(claim: _Claim, instance: Instance, tried: int) -> Search:
    """The result of a search in which the claim has failed on this instance."""
    simplest = shrunk(instance, claim.objection_if_it_finishes)
    reason = claim.objection_if_it_finishes(simplest)
    if not reason:
        reason = "It failed here once but not again: is it random?"
    return Search(simplest, tried, reason, _was_shrunk=simplest != instance)


def require_heuristic(heuristic: Heuristic) -> None:
    """Raise an InstanceError unless this is a function that can be called with one argument."""
    if not callable(heuristic):
        raise InstanceError(f"The heuristic is {quoted(heuristic)}. Pass the function itself, without calling it.")
    try:
        signature = inspect.signature(heuristic)
    except ValueError:  # Some built-in functions have no signature to read.
        return
    try:
        signature.bind(None)
    except TypeError:
        parameters = ", ".join(signature.parameters)
        raise InstanceError(f"The heuristic takes ({parameters}). {_HOW_TO_WRITE_A_HEURISTIC}") from None


def _read_share(value: Share, name: str) -> Fraction:
    """The argument of this `name` as an exact fraction, above 0 and at most 1."""
    share = _as_fraction(value)
    if share is None or not 0 < share <= 1:
        raise InstanceError(f"The {name} is {quoted(value)}. Give a number above 0 and at most 1, such as 0.5.")
    return share


def _as_fraction(value: Share) -> Fraction | None:
    """The value as it is written, so that 0.1 is exactly 1/10. None if it is no plain number."""
    if isinstance(value, Fraction):
        return value
    # `str` refuses an integer with thousands of digits.
    text = quoted(value).strip("'") if isinstance(value, int) else str(value)
    if re.fullmatch(f"{_DECIMAL}|{_FRACTION}", text.strip()):
        return Fraction(text)
    return None
