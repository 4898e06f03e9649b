"""Turning expressions into polynomials, and comparisons into inequalities between a polynomial and 0.

Nothing is cancelled before it is known to be defined: a divisor must be known not to be 0, and the argument
of a logarithm or of a root must be known to be positive.
"""

from collections.abc import Mapping, Sequence
from contextlib import suppress

from pkp_course.tutor.proofs.atoms import Atoms, check_exponent, power
from pkp_course.tutor.proofs.certificates import Inequality, sources_for
from pkp_course.tutor.proofs.polynomials import Monomial, Polynomial, over, raised, term, times, variable
from pkp_course.tutor.proofs.ranges import Bound, Range
from pkp_course.tutor.proofs.syntax import Call, Comparison, Expression, Name, Number, Operation, Quantity, Unreadable
from pkp_course.tutor.proofs.work import Work
from pkp_course.tutor.proofs.writing import in_symbols


class MayBeUndefined(ValueError):
    """An expression that is not known to have a value on every instance. The message says which part."""


class Algebra:
    """The algebra of one check.

    Args:
        ranges: The range of each quantity. Here an end may be negative.
        definitions: The quantities that are replaced by an expression wherever they occur.
        work: Counts the work, and stops it at the limit.
    """

    def __init__(
        self, ranges: Mapping[Quantity, Range], definitions: Mapping[Quantity, Expression], work: Work
    ) -> None:
        self._work = work
        self._atoms = Atoms(work)
        self._definitions = definitions
        self._variables = {quantity: self._variable(quantity.name, *ends) for quantity, ends in ranges.items()}
        self._polynomials: dict[Expression, Polynomial] = {}
        self._forms: dict[Comparison, list[Polynomial]] = {}

    def sources_for(self, goal: Comparison, known: Sequence[tuple[str, Comparison]]) -> set[str] | None:
        """Which of the known comparisons prove the goal? Each comes with its source. None means "not proven"."""
        inequalities = []
        for source, comparison in known:
            for falling in comparison.falling():
                inequalities += [Inequality(form, falling.strict, source) for form in self._forms_of(falling)]

        sources: set[str] = set()
        for falling in goal.falling():
            found = self._sources_for_any_form(falling, inequalities)
            if found is None:
                return None
            sources |= found
        return sources

    def key(self, expression: Expression) -> str:
        """A text that is the same only for expressions that are equal."""
        return str(self.polynomial(expression))

    def polynomial(self, expression: Expression) -> Polynomial:
        """Raises `MayBeUndefined`, or `Unreadable` for an expression that is beyond a limit."""
        if expression not in self._polynomials:
            self._polynomials[expression] = self._translated(expression)
        return self._polynomials[expression]

    def _translated(self, expression: Expression) -> Polynomial:
        """The expression as a polynomial, with defined names replaced by their definitions."""
        if isinstance(expression, Number):
            return term(expression.value)
        if isinstance(expression, Name):
            if expression.quantity in self._definitions:
                return self.polynomial(self._definitions[expression.quantity])
            return self._variables[expression.quantity]
        if isinstance(expression, Call):
            return self._call(expression)
        return self._operation(expression).within_limits()

    def _variable(self, name: str, low: Bound | None, high: Bound | None) -> Polynomial:
        """The polynomial for a quantity with these bounds. One that is never positive becomes minus an atom."""
        if high and high.value <= 0:
            self._atoms.ranges[name] = Range(Bound(-high.value, high.strict))
            return -variable(name)
        self._atoms.ranges[name] = Range(low, high) if low and low.value >= 0 else Range()
        return variable(name)

    def _sources_for_any_form(self, goal: Comparison, known: list[Inequality]) -> set[str] | None:
        """The sources that prove the goal in the first of its forms that can be proven, or None."""
        for form in self._forms_of(goal):
            rules = self._atoms.rules_for(form)
            found = sources_for(Inequality(form, goal.strict), rules + known, self._atoms.ranges, self._work)
            if found is not None:
                return found
        return None

    def _forms_of(self, falling: Comparison) -> list[Polynomial]:
        """Polynomials that all have the sign of the left side minus the right side."""
        if falling not in self._forms:
            difference = self.polynomial(falling.left) - self.polynomial(falling.right)
            forms = [difference]
            with suppress(MayBeUndefined, Unreadable):  # Only positive sides have logarithms.
                forms.append(self._logarithm(falling.left) - self._logarithm(falling.right))
            with suppress(Unreadable):  # A further form that is too large is not needed.
                forms.append(self._atoms.without_divisors(difference))
                if self._atoms.is_difference_of_products(difference):
                    forms.append(self._logarithm_of_ratio(difference))
                if self._atoms.is_sum_of_logarithms(difference):
                    ratio = self._atoms.two_to_the(difference)
                    forms.append(self._atoms.without_divisors(term(1, ratio) - term(1)))
            different = {str(form): form for form in forms}
            self._forms[falling] = list(different.values())
        return self._forms[falling]

    def _logarithm_of_ratio(self, difference: Polynomial) -> Polynomial:
        """log A − log B, for a difference A − B of two positive terms."""
        total = Polynomial()
        for monomial, coefficient in difference.terms.items():
            sign = +1 if coefficient > 0 else -1
            product = self._atoms.as_product(term(sign * coefficient, monomial))
            total += self._atoms.logarithm(product).scaled(sign)
        return total

    def _call(self, call: Call) -> Polynomial:
        """The polynomial for a function such as log, applied to its argument."""
        if call.function == "log":
            return self._logarithm(call.argument)
        argument = self.polynomial(call.argument)
        if call.function == "minus":
            return -argument
        if call.function == "abs":
            return self._atoms.absolute_value(argument)
        return self._atoms.rounded(argument, call.function)

    def _operation(self, operation: Operation) -> Polynomial:
        """The polynomial for a sum, difference, product, quotient or power."""
        if operation.operator == "^":
            return self._power(operation.left, self.polynomial(operation.right))
        left = self.polynomial(operation.left)
        if operation.operator == "/":
            return left * self._reciprocal(operation.right)
        right = self.polynomial(operation.right)
        if operation.operator == "*":
            self._work.add(len(left.terms) * len(right.terms))
            return left * right
        return left + right if operation.operator == "+" else left - right

    def _power(self, base: Expression, exponent: Polynomial) -> Polynomial:
        """The polynomial for a power. With an exponent that is no integer, it becomes a power of 2."""
        number = exponent.as_number()
        if number is not None:
            check_exponent(number)
        if number is None or number.denominator > 1:
            return self._atoms.multiplied_out(self._atoms.two_to_the(exponent * self._logarithm(base)))
        if number < 0:
            return power(self._reciprocal(base), -number.numerator, self._work)
        return power(self.polynomial(base), number.numerator, self._work)

    def _reciprocal(self, divisor: Expression) -> Polynomial:
        """1 / divisor, if the sign of the divisor is known."""
        signed = self._signed_product(divisor)
        if signed is None:
            raise MayBeUndefined(
                f"It divides by {in_symbols(divisor)}, and the task does not say that this is never 0."
            )
        sign, product = signed
        return self._atoms.multiplied_out(raised(product, -1)).scaled(sign)

    def _logarithm(self, argument: Expression) -> Polynomial:
        """The logarithm, if the argument is known to be positive."""
        signed = self._signed_product(argument)
        if signed is None or signed[0] < 0:
            raise MayBeUndefined(f"It needs {in_symbols(argument)} to be positive, and the task does not say so.")
        return self._atoms.logarithm(signed[1])

    def _signed_product(self, expression: Expression) -> tuple[int, Monomial] | None:
        """The expression as ±1 times a product of positive atoms, or None if its sign is not known."""
        if isinstance(expression, Name) and expression.quantity in self._definitions:
            return self._signed_product(self._definitions[expression.quantity])
        if isinstance(expression, Operation) and expression.operator in ("*", "/"):
            left = self._signed_product(expression.left)
            right = self._signed_product(expression.right)
            if left is None or right is None:
                return None
            combine = times if expression.operator == "*" else over
            return left[0] * right[0], combine(left[1], right[1])

        polynomial = self.polynomial(expression)
        if isinstance(expression, Operation) and expression.operator == "^":
            with suppress(MayBeUndefined):  # A base that is not positive is left to the lines below.
                return +1, self._atoms.two_to_the(self.polynomial(expression.right) * self._logarithm(expression.left))
        for sign in (+1, -1):
            if self._atoms.is_known(polynomial.scaled(sign), strict=True):
                return sign, self._atoms.as_product(polynomial.scaled(sign))
        return None
