"""Polynomials with exact coefficients. Their variables are called atoms, and are known here only by name.

An exponent may be negative or a fraction. `algebra.py` allows that only for an atom that is positive.
"""

from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache

from pkp_course.tutor.proofs.syntax import Unreadable
from pkp_teach.model.limits import MAX_PROOF_BITS, MAX_PROOF_TERMS
from pkp_teach.model.logs import Rational

# A product of powers, as pairs of an atom and its exponent, sorted by atom. No exponent is 0.
Monomial = tuple[tuple[str, Rational], ...]
ONE: Monomial = ()


def simplest(number: Rational) -> Rational:
    """An int where that is possible, because Python computes much faster with it."""
    return number.numerator if number.denominator == 1 else number


@lru_cache(maxsize=20_000)
def times(first: Monomial, second: Monomial) -> Monomial:
    """The product of two monomials."""
    exponents = dict(first)
    for atom, exponent in second:
        exponents[atom] = simplest(exponents.get(atom, 0) + exponent)
    return tuple(sorted(power for power in exponents.items() if power[1] != 0))


def raised(monomial: Monomial, exponent: Rational) -> Monomial:
    """The monomial to this power."""
    if exponent == 0:
        return ONE
    return tuple((atom, simplest(old * exponent)) for atom, old in monomial)


@lru_cache(maxsize=20_000)
def over(first: Monomial, second: Monomial) -> Monomial:
    """The first monomial divided by the second."""
    return times(first, raised(second, -1))


class Polynomial:
    """A sum of terms. `terms` maps each monomial to its coefficient, which is never 0."""

    def __init__(self, terms: Iterable[tuple[Monomial, Rational]] = ()) -> None:
        sums: dict[Monomial, Rational] = {}
        for monomial, coefficient in terms:
            sums[monomial] = sums.get(monomial, 0) + coefficient
        self.terms = {monomial: simplest(total) for monomial, total in sums.items() if total != 0}

    def __add__(self, other: "Polynomial") -> "Polynomial":
        return Polynomial([*self.terms.items(), *other.terms.items()])

    def __neg__(self) -> "Polynomial":
        return self.scaled(-1)

    def __sub__(self, other: "Polynomial") -> "Polynomial":
        return self + -other

    def __mul__(self, other: "Polynomial") -> "Polynomial":
        terms: list[tuple[Monomial, Rational]] = []
        for monomial, coefficient in other.terms.items():
            terms += self.scaled(coefficient, monomial).terms.items()
        return Polynomial(terms).within_limits()

    def __str__(self) -> str:
        """A text that is the same for equal polynomials, and differs for different ones."""
        return " + ".join(f"{coefficient}{_text(monomial)}" for monomial, coefficient in sorted(self.terms.items()))

    def scaled(self, factor: Rational, monomial: Monomial = ONE) -> "Polynomial":
        """The polynomial times one term."""
        return Polynomial((times(own, monomial), factor * coefficient) for own, coefficient in self.terms.items())

    def atoms(self) -> list[str]:
        found: set[str] = set()
        for monomial in self.terms:
            found.update(dict(monomial))
        return sorted(found)

    def lowest_powers(self) -> Monomial:
        """Each atom with the lowest exponent that it has in any term. Where it is absent, that exponent is 0."""
        lowest = []
        for atom in self.atoms():
            exponent = min(dict(monomial).get(atom, 0) for monomial in self.terms)
            if exponent != 0:
                lowest.append((atom, exponent))
        return tuple(lowest)

    def as_number(self) -> Fraction | None:
        """The value, if the polynomial has no atom."""
        if self.atoms():
            return None
        return Fraction(self.terms.get(ONE, 0))

    def quotient(self, divisor: "Polynomial") -> "Polynomial | None":
        """The polynomial that gives this one when it is multiplied by the divisor, if long division finds it."""
        atoms = sorted({*self.atoms(), *divisor.atoms()})

        def rank(monomial: Monomial) -> list[Rational]:
            """The key that orders the monomials for the division."""
            exponents = dict(monomial)
            return [exponents.get(atom, 0) for atom in atoms]

        leading = max(divisor.terms, key=rank)
        quotient = Polynomial()
        rest = self
        for _ in range(len(self.terms) + 1):  # Enough for any likely quotient. A division with a rest never ends.
            if not rest.terms:
                return quotient
            first = max(rest.terms, key=rank)
            monomial = over(first, leading)
            if any(exponent < 0 for _, exponent in monomial):
                return None
            coefficient = Fraction(rest.terms[first]) / divisor.terms[leading]
            quotient += term(coefficient, monomial)
            rest -= divisor.scaled(coefficient, monomial)
        return None

    def within_limits(self) -> "Polynomial":
        """The polynomial itself. Raises `Unreadable` if it is too large to work with."""
        if len(self.terms) > MAX_PROOF_TERMS:
            raise Unreadable(f"When it is multiplied out, a side may have at most {MAX_PROOF_TERMS} terms.")
        for coefficient in self.terms.values():
            if bits_of(coefficient) > MAX_PROOF_BITS:
                raise Unreadable(f"When it is multiplied out, a number may have at most {MAX_PROOF_BITS} bits.")
        return self


def bits_of(number: Rational) -> int:
    """The length in bits of the numerator or the denominator, whichever is longer."""
    return max(number.numerator.bit_length(), number.denominator.bit_length())


def term(coefficient: Rational, monomial: Monomial = ONE) -> Polynomial:
    """The polynomial with this one term."""
    return Polynomial([(monomial, coefficient)])


def variable(atom: str) -> Polynomial:
    """The polynomial that is just this atom."""
    return term(1, ((atom, 1),))


def _text(monomial: Monomial) -> str:
    return "".join(f"·[{atom}]^{exponent}" for atom, exponent in monomial)
