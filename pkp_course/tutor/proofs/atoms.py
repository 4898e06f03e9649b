"""The atoms of the polynomials, and the rules of logarithms and powers that relate them.

An atom is a quantity of the task, or something that cannot be multiplied out: log z*, 2^ε, ⌈M log T⌉, or the
bracket in 1/(T + 1). Its name says how it was made, so the same thing always becomes the same atom.
What is known to be negative, such as log(1 − ε), is written as minus an atom.
"""

from fractions import Fraction
from math import floor

from pkp_course.tutor.proofs.certificates import Inequality, sources_for
from pkp_course.tutor.proofs.polynomials import ONE, Monomial, Polynomial, over, raised, term, times, variable
from pkp_course.tutor.proofs.ranges import ABOVE_ZERO, ZERO, Bound, Range, Ranges
from pkp_course.tutor.proofs.syntax import Unreadable
from pkp_course.tutor.proofs.work import Work
from pkp_teach.model.limits import MAX_PROOF_EXPONENT
from pkp_teach.model.logs import Rational

_SMALL_PRIMES = (2, 3, 5, 7, 11, 13)
_TWO = "(2)"


class Atoms:
    """The atoms that have been met so far.

    A *product* is a monomial of positive atoms. Only a product has a logarithm, or any power that one likes.

    Attributes:
        ranges: What is known about the value of each atom.
    """

    def __init__(self, work: Work) -> None:
        self._work = work
        self.ranges = Ranges()
        self._rules: dict[str, list[Inequality]] = {}
        self._contents: dict[str, Polynomial] = {}  # What stands in each bracket.
        self._logarithms: dict[str, Polynomial] = {_TWO: term(1)}
        self._powers_of_two: dict[Monomial, Monomial] = {ONE: self._number(2)}

    def is_known(self, polynomial: Polynomial, strict: bool) -> bool:
        """Do the ranges and the rules show that the polynomial is at least 0, or above 0 if `strict`?"""
        goal = Inequality(self.without_divisors(polynomial), strict)
        return sources_for(goal, self.rules_for(polynomial), self.ranges, self._work) is not None

    def rules_for(self, polynomial: Polynomial) -> list[Inequality]:
        """What holds for its atoms by their very meaning, such as ⌈x⌉ ≥ x."""
        found = []
        for atom in polynomial.atoms():
            found += self._rules.get(atom, [])
        return found

    def as_product(self, positive: Polynomial) -> Monomial:
        """A polynomial that is known to be positive, as a product. A sum becomes a bracket."""
        common = tuple(power for power in positive.lowest_powers() if self.ranges[power[0]].positive)
        rest = positive.scaled(1, raised(common, -1))
        number = abs(Fraction(rest.terms[min(rest.terms)]))
        rest = rest.scaled(1 / number)
        product = times(common, over(self._number(number.numerator), self._number(number.denominator)))
        if rest.as_number() == 1:
            return product
        return times(product, self._bracket(rest))

    def multiplied_out(self, monomial: Monomial) -> Polynomial:
        """The monomial with each bracket replaced by its content, as far as the exponents allow."""
        result = term(1)
        for atom, exponent in monomial:
            content = self._contents.get(atom)
            if content is None:
                result = result.scaled(1, ((atom, exponent),))
                continue
            whole = floor(exponent)
            check_exponent(whole)
            number = content.as_number()
            if number is not None:
                result = result.scaled(number**whole)
            else:
                whole = max(whole, 0)
                result *= power(content, whole, self._work)
            result = result.scaled(1, raised(((atom, 1),), exponent - whole))
        return result.within_limits()

    def without_divisors(self, polynomial: Polynomial) -> Polynomial:
        """The polynomial times everything by which it divides. That is positive, so the sign stays."""
        divisors = tuple((atom, -exponent) for atom, exponent in polynomial.lowest_powers() if exponent < 0)
        terms: list[tuple[Monomial, Rational]] = []
        for monomial, coefficient in polynomial.terms.items():
            terms += self.multiplied_out(times(monomial, divisors)).scaled(coefficient).terms.items()
        self._work.add(len(terms))
        return Polynomial(terms)

    def logarithm(self, product: Monomial) -> Polynomial:
        """The logarithm of a product of atoms, as the sum of their logarithms."""
        total = Polynomial()
        for atom, exponent in product:
            if atom not in self._logarithms:
                self._add_logarithm(atom)
            total += self._logarithms[atom].scaled(exponent)
        return total

    def two_to_the(self, exponent: Polynomial) -> Monomial:
        """2^exponent as a product, with one factor for each term of the exponent."""
        product = ONE
        for monomial, coefficient in exponent.terms.items():
            if monomial not in self._powers_of_two:
                self._add_power_of_two(monomial)
            product = times(product, raised(self._powers_of_two[monomial], coefficient))
        return product

    def is_sum_of_logarithms(self, polynomial: Polynomial) -> bool:
        """Does it contain logarithms, each only multiplied by a number? Then 2 to its power is a simple product."""
        with_logarithm = [monomial for monomial in polynomial.terms if any(map(_is_logarithm, dict(monomial)))]
        return bool(with_logarithm) and all(len(monomial) == 1 for monomial in with_logarithm)

    def is_difference_of_products(self, polynomial: Polynomial) -> bool:
        """Is it one positive term minus another?"""
        signs = sorted(coefficient > 0 for coefficient in polynomial.terms.values())
        return signs == [False, True] and all(map(self.ranges.is_positive, polynomial.terms))

    def absolute_value(self, argument: Polynomial) -> Polynomial:
        """The argument or its negative, if its sign is known. Otherwise a new atom, at least as large as both."""
        for candidate in (argument, -argument):
            if self.is_known(candidate, strict=False):
                return candidate
        atom = f"abs({argument})"
        self.ranges[atom] = Range(ZERO)
        result = variable(atom)
        self._rules[atom] = [Inequality(result - argument, strict=False), Inequality(result + argument, strict=False)]
        return result

    def rounded(self, argument: Polynomial, function: str) -> Polynomial:
        """The argument rounded by the function "floor" or "ceil"."""
        atom = f"{function}({argument})"
        self.ranges[atom] = Range(ZERO) if self.is_known(argument, strict=False) else Range()
        result = variable(atom)
        error = argument - result if function == "floor" else result - argument
        self._rules[atom] = [Inequality(error, strict=False), Inequality(term(1) - error, strict=True)]
        return result

    def _number(self, number: int) -> Monomial:
        """A positive integer as a product. Each small prime is a bracket, and so is what then remains."""
        product = ONE
        for prime in _SMALL_PRIMES:
            while number % prime == 0:
                product = times(product, self._bracket(term(prime)))
                number //= prime
        if number > 1:
            product = times(product, self._bracket(term(number)))
        return product

    def _bracket(self, content: Polynomial) -> Monomial:
        """One atom that stands for this whole positive polynomial."""
        atom = f"({content})"
        if atom not in self.ranges:
            self.ranges[atom] = self._range_of_positive(content)
            self._contents[atom] = content
        return ((atom, 1),)

    def _range_of_positive(self, content: Polynomial) -> Range:
        """What is known of a positive polynomial: its value, or on which side of 1 it lies."""
        number = content.as_number()
        if number is not None:
            return Range(Bound(number), Bound(number))
        for strict in (True, False):
            one = Bound(Fraction(1), strict)
            if self.is_known(content - term(1), strict):
                return Range(one)
            if self.is_known(term(1) - content, strict):
                return Range(ABOVE_ZERO, one)
        return Range(ABOVE_ZERO)

    def _add_logarithm(self, atom: str) -> None:
        """Make the atom for the logarithm of this one, with its range and its rules."""
        sign, size = _sign_and_range_of_logarithm(self.ranges[atom])
        name = f"log({atom})"
        self.ranges[name] = size
        self._logarithms[atom] = variable(name).scaled(sign)
        self._powers_of_two[((name, 1),)] = ((atom, sign),)

        # A sum of positive terms has a larger logarithm than each term: log(T + 1) > log T.
        terms = self._contents.get(atom, Polynomial()).terms
        if len(terms) > 1 and min(terms.values()) > 0 and all(map(self.ranges.is_positive, terms)):
            products = [self.as_product(term(coefficient, monomial)) for monomial, coefficient in terms.items()]
            differences = [self._logarithms[atom] - self.logarithm(product) for product in products]
            self._rules[name] = [Inequality(difference, strict=True) for difference in differences]

    def _add_power_of_two(self, exponent: Monomial) -> None:
        """Make the atom for 2 to this exponent, with its range and its logarithm."""
        atom = f"2^({term(1, exponent)})"
        self.ranges[atom] = Range(ABOVE_ZERO)
        if self.ranges.is_never_negative(exponent):
            self.ranges[atom] = Range(Bound(Fraction(1), strict=self.ranges.is_positive(exponent)))
        self._logarithms[atom] = term(1, exponent)
        self._powers_of_two[exponent] = ((atom, 1),)


def _is_logarithm(atom: str) -> bool:
    return atom.startswith("log(")


def _sign_and_range_of_logarithm(argument: Range) -> tuple[int, Range]:
    """The sign −1 if the logarithm is never positive, or else +1. And the range of the logarithm times that sign."""
    low, high = argument
    if low and low.value >= 2:
        rounded_down = floor(low.value).bit_length() - 1
        return +1, Range(Bound(Fraction(rounded_down)))
    if low and low.value >= 1:
        return +1, Range(Bound(Fraction(0), strict=low.strict or low.value > 1))
    if high and high.value <= 1:
        return -1, Range(Bound(Fraction(0), strict=high.strict or high.value < 1))
    return +1, Range()


def check_exponent(exponent: Rational) -> None:
    if max(exponent, -exponent) > MAX_PROOF_EXPONENT:
        raise Unreadable(f"An exponent must lie between −{MAX_PROOF_EXPONENT} and {MAX_PROOF_EXPONENT}.")


def power(base: Polynomial, exponent: int, work: Work) -> Polynomial:
    """The base multiplied by itself, for an exponent of at least 0."""
    result = term(1)
    for _ in range(exponent):
        work.add(len(result.terms) * len(base.terms))
        result *= base
    return result
