"""The results that the stored outputs of a notebook show. The notebook is read as data, and never run."""

import json
from typing import Any

from pkp_course.progress.records import Record, Result, UnreadableError
from pkp_course.progress.syllabus import EXERCISE_CALL

# The words of a verdict. Every release has used them, and handed-in notebooks keep them.
_CORRECT = "✓ Correct. "
_NOT_YET = "✗ Not yet. "
_NOT_ATTEMPTED = "○ "
_EARLIER_PASS = "You passed this exercise earlier"


def results_in_notebook(data: bytes) -> tuple[set[str], Record]:
    """The names of the exercises that a notebook has, and the results of those that show a verdict.

    Raises UnreadableError if the data are no notebook.
    """
    names: set[str] = set()
    record = Record()
    try:
        for cell in json.loads(data)["cells"]:
            if cell["cell_type"] != "code":
                continue
            calls = EXERCISE_CALL.findall(_text(cell["source"]))
            names.update(calls)
            for name, verdict in _verdicts_of(calls, cell.get("outputs", [])):
                record.add(_record_of(name, verdict))
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        raise UnreadableError("cannot be read as a notebook") from None
    return names, record


def _verdicts_of(calls: list[str], outputs: list[Any]) -> list[tuple[str, str]]:
    """Pairs of an exercise and the text of its verdict. A verdict that could be of several exercises is left out."""
    if not calls:
        return []
    verdicts = []
    for output in outputs:
        verdicts.extend(_verdicts_in(output))
    if len(set(calls)) == 1:
        return [(calls[0], verdict) for verdict in verdicts]
    if len(calls) == len(verdicts):
        return list(zip(calls, verdicts, strict=True))
    # Jupyter shows the value of a cell's last line.
    if outputs and outputs[-1].get("output_type") == "execute_result":
        return [(calls[-1], verdict) for verdict in _verdicts_in(outputs[-1])]
    return []


def _verdicts_in(output: Any) -> list[str]:
    """The verdicts that one stored output of a notebook shows."""
    openings = (_CORRECT, _NOT_YET, _NOT_ATTEMPTED)
    if output.get("output_type") == "stream":
        return [line for line in _text(output["text"]).splitlines() if line.startswith(openings)]

    formats = output.get("data", {})
    plain = _text(formats.get("text/plain", ""))
    if plain.startswith(openings):
        return [plain]
    if plain.startswith("Prediction"):  # A panel has its verdict only in its still frame.
        frame = _text(formats.get("text/html", ""))
        return [opening for opening in (_CORRECT, _NOT_YET) if f">{opening}" in frame]
    return []


def _record_of(name: str, verdict: str) -> Record:
    """What the text of a stored verdict says about the exercise."""
    passed = verdict.startswith(_CORRECT) or _EARLIER_PASS in verdict
    if verdict.startswith(_NOT_ATTEMPTED) and not passed:
        return Record()
    return Record({name: Result(passed, frozenset())})


def _text(stored: Any) -> str:
    """A notebook stores a text whole, or as a list of lines."""
    return "".join(stored)
