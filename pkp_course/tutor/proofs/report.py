"""The table in a verdict on a proof: each step as it was read, its outcome, and both sides on one instance."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import zip_longest
from typing import NamedTuple

from pkp_course.drawing.notation import typeset
from pkp_course.tutor.proofs.counterexamples import Example
from pkp_course.tutor.proofs.deciding import Reason
from pkp_course.tutor.proofs.intervals import value_of
from pkp_course.tutor.proofs.judging import Gap, Outcome, Proven, Refuted
from pkp_course.tutor.proofs.syntax import Comparison, Quantity, Step
from pkp_course.tutor.proofs.writing import as_html, in_symbols
from pkp_course.tutor.verdict import Verdict
from pkp_teach.model import markup
from pkp_teach.model.digits import approximate, listed, pretty

_DIGITS = (4, 7, 10)  # The first of these that tells the two sides apart is used.
_MARKS = {"proven": "✓ proven", "false": "✗ false", "gap": "? gap", "not checked": "not checked"}
_COLOURS = {"proven": "good words", "false": "bad words", "gap": "current words", "not checked": "words"}
_HEADER = ("Line", "As it was read", "Outcome", "Reason", "Left side", "Right side")


class Row(NamedTuple):
    """`outcome` is "proven", "false", "gap" or "not checked". `sides` is empty if a side has no value."""

    line: int
    comparison: Comparison
    outcome: str
    reason: str
    sides: tuple[str, ...]


@dataclass(frozen=True, repr=False)
class ProofVerdict(Verdict):
    """A verdict with a row for each step. `setting` says on which instance the sides were computed."""

    rows: tuple[Row, ...] = ()
    setting: str = ""

    def html(self) -> markup.Html:
        if not self.rows:
            return super().html()
        header = [markup.Marked(label, "words") for label in _HEADER[:4]]
        table = markup.table([*header, *_HEADER[4:]], map(_cells, self.rows))
        return markup.join(super().html(), table, markup.tag("div", typeset(self.setting), style="margin-top:8px"))

    def __repr__(self) -> str:
        lines = [super().__repr__()]
        for row in self.rows:
            reason = f" ({row.reason})" if row.reason else ""
            lines.append(f"  line {row.line}, {row.outcome}: {in_symbols(row.comparison)}{reason}")
        return "\n".join(lines)


def _cells(row: Row) -> list[markup.Cell]:
    return [
        row.line,
        markup.Marked(as_html(row.comparison), "words"),
        markup.Marked(markup.tag("span", _MARKS[row.outcome], style="white-space:nowrap"), _COLOURS[row.outcome]),
        markup.Marked(typeset(row.reason), "words"),
        *(row.sides if row.sides else ("", "")),
    ]


def with_table(
    verdict: Verdict, steps: Sequence[Step], outcomes: Sequence[Outcome], example: Example, names: Sequence[Quantity]
) -> ProofVerdict:
    """The verdict with a row for each step. The last steps may have no outcome."""
    rows = tuple(_row(step, outcome, example) for step, outcome in zip_longest(steps, outcomes))
    plain = ProofVerdict(verdict.passed, verdict.message, verdict.details, verdict.misconception, verdict.picture)
    return replace(plain, rows=rows, setting=_setting(example, names))


def _row(step: Step, outcome: Outcome | None, example: Example) -> Row:
    """The row of the table for one step, with its two sides on the example."""
    sides = tuple(text for _, text in sides_on(step.comparison, example))
    if isinstance(outcome, Proven):
        return Row(step.line, step.comparison, "proven", in_words(outcome.reason), sides)
    if isinstance(outcome, Refuted):
        return Row(step.line, step.comparison, "false", "", sides)
    if isinstance(outcome, Gap):
        return Row(step.line, step.comparison, "gap", "", sides)
    return Row(step.line, step.comparison, "not checked", "", ())


def in_words(reason: Reason) -> str:
    """What a step was proven from, as the table says it."""
    parts = list(reason.facts)
    if reason.lines:
        word = "line" if len(reason.lines) == 1 else "lines"
        parts.append(f"{word} {listed(reason.lines)}")
    if reason.by_definition:
        parts.append("what is given")
    return "; ".join(parts) if parts else "algebra"


def sides_on(comparison: Comparison, example: Example) -> list[tuple[Fraction, str]]:
    """The value of each side, and its text. The list is empty if a side has no value."""
    try:
        sides = [value_of(side, example.values) for side in (comparison.left, comparison.right)]
    except ArithmeticError:
        return []
    values = [_rounded_to_zero(side.low, side.high) for side in sides]
    for digits in _DIGITS:
        left, right = (approximate(value, digits).removeprefix("≈ ") for value in values)
        if left != right:
            break
    else:
        digits = _DIGITS[0]
    return [(value, _number(value, digits)) for value in values]


def _rounded_to_zero(low: Fraction, high: Fraction) -> Fraction:
    """The middle of an interval, but 0 for an interval around 0, whose middle is only noise."""
    return Fraction(0) if low <= 0 <= high else (low + high) / 2


def _number(value: Fraction, digits: int) -> str:
    if value.denominator == 1 and abs(value) < 10 ** _DIGITS[-1]:
        return pretty(value)
    return approximate(value, digits)


def _setting(example: Example, names: Sequence[Quantity]) -> str:
    """A sentence that says on which instance the two sides are computed."""
    instance = example.instance
    values = ", ".join(f"{name.symbol} = {pretty(example.values[name.name])}" for name in names)
    return (
        f"The two sides are computed for the profits {listed(instance.profits)}, "
        f"the weights {listed(instance.weights)} and the capacity {pretty(instance.capacity)}. "
        f"On this instance, {values}."
    )
