"""Deciding whether one step is proven, from the task's facts and from the student's proven lines."""

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from pkp_course.tutor.proofs.algebra import MayBeUndefined
from pkp_course.tutor.proofs.syntax import Comparison, Step, Unreadable
from pkp_course.tutor.proofs.theory import Theory
from pkp_course.tutor.proofs.work import Work

_Known = list[tuple[str, Comparison]]


class Reason(NamedTuple):
    """Why a step is proven: the names of facts, the numbers of lines, and whether a definition is needed."""

    facts: list[str]
    lines: list[int]
    by_definition: bool


class Prover:
    """Proves steps one after the other. It may use a step only after that is proven, so no proof goes in a circle."""

    def __init__(self, theory: Theory, facts_per_step: int) -> None:
        self.theory = theory
        self.facts_per_step = facts_per_step
        self.work = Work()
        self.algebra = theory.algebra(self.work, with_definitions=True)
        self.proven: list[Step] = []
        self._without_definitions = theory.algebra(self.work, with_definitions=False)

    def reason_for(self, goal: Comparison) -> Reason | None:
        """The simplest reason that is found, or None. Raises `MayBeUndefined` and `Unreadable`, as the algebra does."""
        for known in self._choices():
            reason = self._reason_from(goal, known)
            if reason:
                return reason
        return None

    def facts_behind(self, goal: Comparison) -> list[str]:
        """The facts from which the goal follows if it may use any number of them. Empty if it does not follow."""
        reason = self._reason_from(goal, self._lines() + self._facts(list(self.theory.facts)))
        return reason.facts if reason else []

    def is_shown(self, goal: Comparison) -> bool:
        """Does the goal follow from the proven lines, with no further fact?"""
        return self.algebra.sources_for(goal, self._lines()) is not None

    def says_as_much(self, statement: Comparison, goal: Comparison) -> bool:
        """Does the goal follow from this one statement, with no fact and no definition?"""
        return self._follows_without_definitions(goal, [("statement", statement)])

    def _choices(self) -> Iterator[_Known]:
        """All that a step may use at once. The simplest choices come first."""
        yield []
        for name in self.theory.facts:
            yield self._facts([name])
        lines = self._lines()
        fewest = 0 if lines else 2  # With no lines, the smaller choices have been tried.
        for count in range(fewest, self.facts_per_step + 1):
            for names in combinations(self.theory.facts, count):
                yield self._facts(names) + lines

    def _facts(self, names: Sequence[str]) -> _Known:
        """Each comparison of the facts with these names, beside its name."""
        known: _Known = []
        for name in names:
            known += [(name, comparison) for comparison in self.theory.facts[name]]
        return known

    def _lines(self) -> _Known:
        """The proven steps. The source of each is the number of its line. A repeated step is listed once."""
        sources = {step.comparison: str(step.line) for step in reversed(self.proven)}
        return [(source, comparison) for comparison, source in sources.items()]

    def _reason_from(self, goal: Comparison, known: _Known) -> Reason | None:
        """The facts and lines among the `known` ones that prove the goal, or None."""
        sources = self.algebra.sources_for(goal, known)
        if sources is None:
            return None
        facts = [name for name in self.theory.facts if name in sources]
        lines = sorted(int(source) for source in sources.difference(facts))
        by_definition = False
        if self.theory.defined_names():
            used = [(source, comparison) for source, comparison in known if source in sources]
            by_definition = not self._follows_without_definitions(goal, used)
        return Reason(facts, lines, by_definition)

    def _follows_without_definitions(self, goal: Comparison, known: _Known) -> bool:
        try:
            return self._without_definitions.sources_for(goal, known) is not None
        except (MayBeUndefined, Unreadable):
            return False
