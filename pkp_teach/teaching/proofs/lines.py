"""One line of a proof, with both of its sides."""

from dataclasses import dataclass

from ...model.logs import LogSum, Rational


@dataclass(frozen=True)
class Line:
    claim: str
    reason: str
    left: LogSum
    relation: str
    right: LogSum

    @property
    def slack(self) -> LogSum:
        """How much room the inequality has; negative when it fails."""
        return self.left - self.right if self.relation == "≥" else self.right - self.left

    @property
    def holds(self) -> bool:
        return self.slack.sign() >= 0


def at_least(claim: str, reason: str, left: LogSum | Rational, right: LogSum | Rational) -> Line:
    return Line(claim, reason, LogSum() + left, "≥", LogSum() + right)


def at_most(claim: str, reason: str, left: LogSum | Rational, right: LogSum | Rational) -> Line:
    return Line(claim, reason, LogSum() + left, "≤", LogSum() + right)


@dataclass(frozen=True)
class Proof:
    """`setting` says what the symbols stand for on this instance."""

    setting: str
    lines: tuple[Line, ...]

    @property
    def failing(self) -> list[int]:
        """The numbers, from 1, of the lines that do not hold."""
        return [number for number, line in enumerate(self.lines, 1) if not line.holds]
