"""What a task offers for a proof: its names, what is given about them, its facts, and the claim."""

from collections.abc import Sequence
from typing import NamedTuple

from pkp_course.tutor.proofs.algebra import Algebra
from pkp_course.tutor.proofs.parsing import read_proof
from pkp_course.tutor.proofs.ranges import Bound, Range
from pkp_course.tutor.proofs.syntax import Call, Comparison, Expression, Name, Number, Quantity
from pkp_course.tutor.proofs.tokens import Vocabulary
from pkp_course.tutor.proofs.work import Work
from pkp_course.tutor.proofs.writing import as_typed


class Fact(NamedTuple):
    """Something that a step may use. The `statement` is written as a proof is, and may have several parts."""

    name: str
    statement: str


class Theory:
    """The texts of a task, once they are read.

    Attributes:
        facts: The comparisons of each fact, by its name.
        given: The comparisons that every step may use freely: ranges, and definitions.
    """

    def __init__(self, quantities: Sequence[Quantity], given: Sequence[str], facts: Sequence[Fact], claim: str) -> None:
        self.vocabulary = Vocabulary(quantities)
        self.given = self.comparisons("\n".join(given))
        self.facts = {fact.name: self.comparisons(fact.statement) for fact in facts}
        (self.claim,) = self.comparisons(claim)

        self._ranges = dict.fromkeys(quantities, Range())
        self._definitions: dict[Quantity, Expression] = {}
        for comparison in self.given:
            self._note(comparison)

    def comparisons(self, text: str) -> list[Comparison]:
        """The comparisons that this text states."""
        return [step.comparison for step in read_proof(text, self.vocabulary).steps]

    def algebra(self, work: Work, with_definitions: bool) -> Algebra:
        """A new `Algebra` that knows the ranges of the names, and their definitions if asked."""
        return Algebra(self._ranges, self._definitions if with_definitions else {}, work)

    def defined_names(self) -> list[str]:
        return [quantity.symbol for quantity in self._definitions]

    def _note(self, given: Comparison) -> None:
        """Record a given comparison as the definition of a name, or as a bound on it."""
        if given.relation == "=" and isinstance(given.left, Name):
            self._definitions[given.left.quantity] = given.right
            return
        falling = given.falling()[0]
        larger = falling.left
        smaller = falling.right
        if isinstance(larger, Name):
            low = _bound(smaller, given)
            self._ranges[larger.quantity] = self._ranges[larger.quantity]._replace(low=low)
        elif isinstance(smaller, Name):
            high = _bound(larger, given)
            self._ranges[smaller.quantity] = self._ranges[smaller.quantity]._replace(high=high)
        else:
            raise _not_a_range(given)


def _bound(end: Expression, given: Comparison) -> Bound:
    """The bound that this side of a given comparison sets. It must be a number."""
    if isinstance(end, Number):
        return Bound(end.value, given.strict)
    if isinstance(end, Call) and end.function == "minus" and isinstance(end.argument, Number):
        return Bound(-end.argument.value, given.strict)
    raise _not_a_range(given)


def _not_a_range(given: Comparison) -> ValueError:
    return ValueError(f"{as_typed(given)} neither defines a name nor compares one with a number. Make it a Fact.")
