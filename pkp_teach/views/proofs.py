"""A proof as a table: claim, reason, both sides and slack."""

from ..model.digits import listed
from ..model.markup import Cell, Marked, join, note, table, tag
from ..teaching.proofs.lines import Proof
from .notation import typeset
from .parts import View, decimal, verdict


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
