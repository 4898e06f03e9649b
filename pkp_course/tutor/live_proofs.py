"""A proof as a list of inequalities, each decided exactly on one instance."""

from dataclasses import dataclass, replace

from pkp_course.drawing import Picture
from pkp_course.drawing.notation import typeset
from pkp_course.drawing.view import View
from pkp_course.drawing.words import decimal, verdict
from pkp_teach.algorithms.preprocessing import preprocess
from pkp_teach.model.digits import listed
from pkp_teach.model.errors import InstanceError
from pkp_teach.model.instance import Instance
from pkp_teach.model.logs import LogSum, Rational
from pkp_teach.model.markup import Cell, Html, Marked, join, note, table, tag, tint


@dataclass(frozen=True)
class Line:
    """Only the `claim` is checked, so the `reason` must assert nothing that could be false beside a tick."""

    claim: str
    reason: str
    left: LogSum
    relation: str
    right: LogSum
    proven: bool = True

    def unproven(self, why: str) -> "Line":
        """The same claim without its argument. It may still be true on this instance."""
        return replace(self, reason=f"Unproven, as {why}.", proven=False)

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


def under_assumption_1(instance: Instance, negative_weights: bool = False) -> tuple[Instance, str]:
    """The items that preprocessing keeps, and a sentence that says so if it removed any."""
    ready = preprocess(instance)
    if not ready.kept:
        raise InstanceError("Preprocessing leaves no item to decide, so there is nothing to prove. Add one that fits.")
    if not negative_weights and (negative := [j for j, w in ready.w.items() if w < 0]):
        raise InstanceError(
            f"Item {negative[0]} has a negative weight, which this proof rules out (Assumption 1 d). "
            "Make the weight 0 or more."
        )
    if len(ready.kept) == instance.n:
        return instance, ""
    return ready.instance, f"Preprocessing keeps items {listed(ready.kept)}, renumbered here from 1. "


def _sides(line: Line, holds: bool) -> str:
    """Both sides, with just enough digits to tell them apart."""
    for digits in (5, 8, 11):
        left, right = (decimal(side, digits).removeprefix("≈ ") for side in (line.left, line.right))
        if left != right or line.slack.sign() == 0:
            break
    return f"{left} {line.relation if holds else '<' if line.relation == '≥' else '>'} {right}"


def proof_view(proof: Proof, picture: Picture | None = None) -> View:
    """Each line with its verdict, its two sides and its reason, under a picture of the argument."""
    if not proof.lines:
        return View(note(proof.setting), picture)
    failing = proof.failing
    entries: list[Html] = []
    rows: list[list[Cell]] = []
    for number, line in enumerate(proof.lines, 1):
        holds = number not in failing
        parts = (
            "✗" if not holds else "✓" if line.proven else "?",
            tag("b", typeset(line.claim)),
            _sides(line, holds) + (": fails" if not holds else "" if line.proven else " by luck"),
            typeset(line.reason),
        )
        entries.append(tag("li", *(tag("span", x, " \u2002") for x in parts), style="" if holds else tint("bad")))
        sides = (decimal(line.left), decimal(line.right), decimal(line.slack, 3))
        rows.append([number, Marked(typeset(line.claim), "words"), *sides])
    sound = not failing and all(line.proven for line in proof.lines)
    if failing:
        summary = f"Line {failing[0]} fails." if len(failing) == 1 else f"Lines {listed(failing)} fail."
    else:
        summary = "Every line holds." if sound else "The proof has a gap, though no line fails here."
    outcome = verdict(sound, tag("b", summary), " ", typeset(proof.setting))
    numbers = table(("line", Marked("claim", "words"), "left side", "right side", "slack"), rows)
    words = join(tag("ol", *entries, css_class="pkp-proof"), outcome)
    return View(words, picture, numbers) if picture else View(words)
