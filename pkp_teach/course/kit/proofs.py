"""A proof as a list of inequalities, each decided exactly on one instance."""

from dataclasses import dataclass

from ...algorithms.preprocessing import preprocess
from ...model.digits import listed
from ...model.errors import InstanceError
from ...model.instance import Instance
from ...model.logs import LogSum, Rational
from ...model.markup import Cell, Marked, join, note, table, tag
from .notation import typeset
from .parts import View, decimal, verdict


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


def under_assumption_1(instance: Instance) -> tuple[Instance, str]:
    """The items that preprocessing keeps, and a sentence that says so if it removed any."""
    ready = preprocess(instance)
    if not ready.kept:
        raise InstanceError("Preprocessing leaves no item to decide, so there is nothing to prove. Add one that fits.")
    if negative := [j for j, w in ready.w.items() if w < 0]:
        raise InstanceError(
            f"Item {negative[0]} has a negative weight, which this proof rules out (Assumption 1 d). "
            "Make the weight 0 or more."
        )
    if len(ready.kept) == instance.n:
        return instance, ""
    return ready.instance, f"Preprocessing keeps items {listed(ready.kept)}, renumbered here from 1. "


def proof_table(proof: Proof) -> View:
    if not proof.lines:
        return View(note(proof.setting))
    failing = proof.failing
    rows: list[list[Cell]] = []
    for number, line in enumerate(proof.lines, 1):
        mark = "bad" if number in failing else ""
        claim = join(
            tag("b", typeset(line.claim)), tag("div", typeset(line.reason), style="font-size:90%;font-weight:normal")
        )
        sides = (decimal(line.left), decimal(line.right), decimal(line.slack, 3))
        outcome = Marked("✗ fails", "bad") if mark else Marked("✓", "good")
        rows.append([Marked(number, mark), Marked(claim, f"words {mark}"), *(Marked(x, mark) for x in sides), outcome])
    if not failing:
        summary = "Every line holds."
    else:
        summary = f"Line {failing[0]} fails." if len(failing) == 1 else f"Lines {listed(failing)} fail."
    header = ("line", Marked("claim and reason", "words"), "left side", "right side", "slack", "holds?")
    return View(join(verdict(not failing, tag("b", summary), " ", typeset(proof.setting)), table(header, rows)))
