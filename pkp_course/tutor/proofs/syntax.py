"""What a proof consists of once it is read: expressions, comparisons of two expressions, and steps."""

from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple


class Unreadable(ValueError):
    """A line that cannot be read, or that is beyond a limit. The message says why."""

    def __init__(self, message: str, line: int = 0) -> None:
        super().__init__(message)
        self.line = line


class Quantity(NamedTuple):
    """A number that a proof may mention.

    Attributes:
        name: What the task tells the student to type, such as "z_opt".
        symbol: How a verdict writes it, such as "z*".
        meaning: What it stands for, as the task says it.
        also: Other names for it. Mere variants, such as "z^*" or "zopt", need not be listed.
    """

    name: str
    symbol: str
    meaning: str
    also: tuple[str, ...] = ()


@dataclass(frozen=True)
class Number:
    value: Fraction


@dataclass(frozen=True)
class Name:
    quantity: Quantity


@dataclass(frozen=True)
class Operation:
    """Two expressions, joined by one of + - * / ^."""

    operator: str
    left: "Expression"
    right: "Expression"


@dataclass(frozen=True)
class Call:
    """One of the functions "minus", "log", "abs", "floor" and "ceil", applied to an expression."""

    function: str
    argument: "Expression"


Expression = Number | Name | Operation | Call

MIRRORED = {"≥": "≤", ">": "<", "≤": "≥", "<": ">", "=": "="}


@dataclass(frozen=True)
class Comparison:
    """Two expressions, and between them one of ≥ > ≤ < =."""

    left: Expression
    relation: str
    right: Expression

    @property
    def strict(self) -> bool:
        return self.relation in ("<", ">")

    @property
    def direction(self) -> int:
        """−1 if the values fall from left to right, +1 if they rise, and 0 for an equation."""
        if self.relation == "=":
            return 0
        return -1 if self.relation in ("≥", ">") else +1

    def falling(self) -> list["Comparison"]:
        """The same statement, written only with ≥ and >. An equation gives two comparisons."""
        if self.relation == "=":
            return [Comparison(self.left, "≥", self.right), Comparison(self.right, "≥", self.left)]
        if self.direction < 0:
            return [self]
        return [Comparison(self.right, MIRRORED[self.relation], self.left)]

    def weakened(self) -> "Comparison":
        """The same comparison, with ≥ for > and ≤ for <."""
        weak = {">": "≥", "<": "≤"}.get(self.relation, self.relation)
        return Comparison(self.left, weak, self.right)

    def turned_round(self) -> "Comparison":
        """The same two sides with the opposite relation, which is another statement."""
        return Comparison(self.left, MIRRORED[self.relation], self.right)


class Step(NamedTuple):
    """A comparison in the student's text. It `continues` a chain if its left side ended the step before it."""

    line: int
    comparison: Comparison
    continues: bool


class Proof(NamedTuple):
    """The student's text, up to the first question mark.

    Attributes:
        steps: The steps in their order.
        asks: Whether there is a question mark, which asks for the next step.
        end: The last expression that was read, if there is one.
    """

    steps: list[Step]
    asks: bool
    end: Expression | None


def quantities_in(expression: Expression) -> set[Quantity]:
    if isinstance(expression, Name):
        return {expression.quantity}
    if isinstance(expression, Operation):
        return quantities_in(expression.left) | quantities_in(expression.right)
    if isinstance(expression, Call):
        return quantities_in(expression.argument)
    return set()
