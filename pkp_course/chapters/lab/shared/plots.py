"""What the two plots share that a student's algorithms can join: `fptas_growth` and `greedy_by_class`."""

from typing import NamedTuple

from pkp_course.chapters.lab.shared.entrants import LONGEST_NAME_IN_A_SENTENCE, LONGEST_NAME_IN_A_TABLE, Results
from pkp_course.drawing.plots import RESULT
from pkp_course.drawing.words import verdict
from pkp_teach.model.markup import Html, Marked, join, tag

_LONGEST_NAME_IN_A_LEGEND = 20
_FIRST_LETTER_BEYOND_THE_FONT = "\u0500"  # matplotlib's font has Latin, Greek and Cyrillic, which come before it.


class Look(NamedTuple):
    """The colour and the matplotlib marker of one algorithm."""

    colour: str
    marker: str


PACKAGE_LOOK = Look(RESULT, "o")
STUDENT_LOOKS = (Look("#0072b2", "s"), Look("#a66f00", "^"), Look("#5d3a9b", "v"), Look("#444444", "P"))


def legend_label(name: str) -> str:
    """A student's name for an algorithm, as matplotlib can show it."""
    label = "".join(_showable(letter) for letter in name[:_LONGEST_NAME_IN_A_LEGEND])
    if len(name) > _LONGEST_NAME_IN_A_LEGEND:
        label += "…"
    # matplotlib would take $ for the start of a formula, and would hide a label that begins with _.
    return " " + label.replace("$", r"\$")


def _showable(letter: str) -> str:
    """The letter, or "?" if the plot's font cannot show it."""
    if letter.isprintable() and letter < _FIRST_LETTER_BEYOND_THE_FONT:
        return letter
    return "?"


def name_cell(name: str) -> Marked:
    """An algorithm's name as the first cell of a row of numbers."""
    return Marked(name[:LONGEST_NAME_IN_A_TABLE], "words")


def failure_notes(results: Results) -> Html:
    """A note for each algorithm that has failed on some instance, with the first reason."""
    notes = []
    for name, outcomes in results.items():
        failed = [outcome for outcome in outcomes if outcome.failure]
        if failed:
            first = failed[0]
            bold_name = tag("b", name[:LONGEST_NAME_IN_A_SENTENCE])
            count = f" has no answer on {len(failed)} of {len(outcomes)} instances. At first: {first.failure}. "
            notes.append(verdict(False, bold_name, count, first.reason))
    return join(*notes)
