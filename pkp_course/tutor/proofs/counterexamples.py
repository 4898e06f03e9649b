"""Finding an instance on which a step is false. Finding none proves nothing."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

from pkp_course.tutor.proofs.intervals import error_of
from pkp_course.tutor.proofs.syntax import Comparison
from pkp_course.tutor.trials.search import shrunk
from pkp_teach.model.instance import Instance
from pkp_teach.model.logs import Rational

_VISIBLE_ERROR = Fraction(1, 20)  # Two bars that differ by this share look different.


class Example(NamedTuple):
    """An instance to which the task applies, the value of each name on it, and the sets to draw, by their labels."""

    instance: Instance
    values: Mapping[str, Rational]
    sets: Mapping[str, Sequence[int]]
    profits_are_added: bool = False  # True for the ordinary knapsack problem.


class Trial(NamedTuple):
    """An example, with the instance and the setting from which it was made."""

    instance: Instance
    setting: Any
    example: Example


class Examples:
    """The examples of one task.

    Args:
        trials: Gives pairs of an instance and a setting, such as ε. The first pair is shown beside proven steps.
        measure: Makes the example for such a pair. It returns None if the task does not apply to the pair.
    """

    def __init__(
        self,
        trials: Callable[[], Iterable[tuple[Instance, Any]]],
        measure: Callable[[Instance, Any], Example | None],
    ) -> None:
        self.trials = trials
        self.measure = measure

    @cached_property
    def first(self) -> Example:
        """The example of the first trial that gives one."""
        examples = (self.measure(instance, setting) for instance, setting in self.trials())
        return next(example for example in examples if example)

    @cached_property
    def all(self) -> list[Trial]:
        """Each trial to which the task applies, with its example."""
        found = []
        for instance, setting in self.trials():
            example = self.measure(instance, setting)
            if example:
                found.append(Trial(instance, setting, example))
        return found

    def against(self, comparison: Comparison) -> Example | None:
        """A small example on which the comparison is false, if one is found. If it can, it is visibly false."""
        errors = [error_of(comparison, example.values) for _, _, example in self.all]
        largest_error = max((error for error in errors if error is not None), default=None)
        if largest_error is None:
            return None
        least_error = min(largest_error / 2, _VISIBLE_ERROR)

        def is_clearly_false(example: Example | None) -> bool:
            error = error_of(comparison, example.values) if example else None
            return error is not None and error >= least_error

        instance, setting, _ = next(trial for trial in self.all if is_clearly_false(trial.example))
        small = shrunk(instance, lambda simpler: is_clearly_false(self.measure(simpler, setting)))
        return self.measure(small, setting)
