"""Finding an instance on which a step is false. Finding none proves nothing."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property
from typing import Any, NamedTuple

from pkp_course.tutor.proofs.intervals import is_false
from pkp_course.tutor.proofs.syntax import Comparison
from pkp_course.tutor.trials.search import shrunk
from pkp_teach.model.instance import Instance
from pkp_teach.model.logs import Rational


class Example(NamedTuple):
    """An instance to which the task applies, the value of each name on it, and the sets to draw, by their labels."""

    instance: Instance
    values: Mapping[str, Rational]
    sets: Mapping[str, Sequence[int]]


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
        examples = (self.measure(instance, setting) for instance, setting in self.trials())
        return next(example for example in examples if example)

    @cached_property
    def all(self) -> list[tuple[Instance, Any, Example]]:
        """Each trial to which the task applies, with its example."""
        found = []
        for instance, setting in self.trials():
            example = self.measure(instance, setting)
            if example:
                found.append((instance, setting, example))
        return found

    def against(self, comparison: Comparison) -> Example | None:
        """A small example on which the comparison is false, if one is found."""
        for instance, setting, example in self.all:
            if is_false(comparison, example.values):
                return self._shrunk(comparison, instance, setting)
        return None

    def _shrunk(self, comparison: Comparison, instance: Instance, setting: Any) -> Example | None:
        def fails(simpler: Instance) -> bool:
            example = self.measure(simpler, setting)
            return example is not None and is_false(comparison, example.values)

        return self.measure(shrunk(instance, fails), setting)
