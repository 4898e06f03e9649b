"""What is known about the sign and the range of each atom, and so of each monomial."""

from fractions import Fraction
from typing import NamedTuple

from pkp_course.tutor.proofs.polynomials import Monomial
from pkp_teach.model.limits import MAX_PROOF_EXPONENT


class Bound(NamedTuple):
    """One end of a range. If it is `strict`, the value itself is not in the range."""

    value: Fraction
    strict: bool = False


ZERO = Bound(Fraction(0))
ABOVE_ZERO = Bound(Fraction(0), strict=True)


class Range(NamedTuple):
    """An end that is None is not known. A known lower end is never negative."""

    low: Bound | None = None
    high: Bound | None = None

    @property
    def positive(self) -> bool:
        return self.low is not None and self.low != ZERO


class Ranges(dict[str, Range]):
    """The range of each atom."""

    def is_positive(self, monomial: Monomial) -> bool:
        return all(self[atom].positive for atom, _ in monomial)

    def is_never_negative(self, monomial: Monomial) -> bool:
        """Is the monomial always defined, and at least 0?"""
        for atom, exponent in monomial:
            if self[atom].positive:
                continue
            if exponent < 0 or exponent.denominator > 1:
                return False
            if self[atom].low is None and exponent % 2 == 1:
                return False
        return True

    def lower_bound(self, monomial: Monomial) -> Bound | None:
        """A positive number that the monomial is never below, if one is known."""
        value = Fraction(1)
        strict = False
        for atom, exponent in monomial:
            low, high = self[atom]
            end = low if exponent > 0 else high
            if low is None or end is None or end.value == 0:
                return None
            base = end.value if exponent > 0 else 1 / end.value
            if exponent.denominator == 1 and abs(exponent.numerator) <= MAX_PROOF_EXPONENT:
                value *= base ** abs(exponent.numerator)
            elif base < 1:  # Any other base has powers of at least 1, which is bound enough.
                return None
            strict = strict or end.strict
        return Bound(value, strict)
