"""How long `course.check` takes: for each printed solution, and for each proof also when it goes wrong."""

import json
import math
import re
from collections.abc import Iterator
from functools import partial
from types import SimpleNamespace

import pkp_teach
from pkp_course.benchmark.timing import milliseconds, print_header, print_row, timed
from pkp_course.chapters.lookup import CHECKERS
from pkp_course.installed import installed_notebooks
from pkp_course.tutor.proofs import ProofExercise
from pkp_course.tutor.proofs.writing import as_typed

_CODE = re.compile(r"```python\n(.*?)```", re.DOTALL)


def printed_answers() -> dict[str, object]:
    """What each solution in the chapters passes to `course.check`, by exercise."""
    answers: dict[str, object] = {}
    # One namespace serves all solutions, because a later one may call the function of an earlier one.
    namespace = {"pkp": pkp_teach, "math": math, "course": SimpleNamespace(check=answers.__setitem__)}
    for code in _printed_code():
        exec(code, namespace)
    return answers


def _printed_code() -> Iterator[str]:
    for path in installed_notebooks():
        for cell in json.loads(path.read_bytes())["cells"]:
            if "solution" in cell["metadata"].get("tags", ()):
                blocks = _CODE.findall("".join(cell["source"]))
                yield from (code for code in blocks if "course.check(" in code)


def time_checks(answers: dict[str, object]) -> bool:
    """Print a row for each exercise. Each check runs once, as a student's does. False if an answer does not pass."""
    print_header("exercise", "right, ms", "false step, ms", "gap, ms", "next step, ms", "passes")
    all_pass = True
    for name, answer in answers.items():
        check = CHECKERS[name]
        seconds, verdict = timed(partial(check, answer))
        other_times = ["", "", ""]
        if isinstance(check, ProofExercise):
            other_times = [milliseconds(timed(partial(check, text))[0]) for text in _unfinished_proofs(check)]
        print_row([name, milliseconds(seconds), *other_times, "yes" if verdict.passed else "NO"])
        all_pass = all_pass and bool(verdict.passed)
    return all_pass


def _unfinished_proofs(exercise: ProofExercise) -> list[str]:
    """The model with its last step turned round, the claim with no proof, and a question before the last step."""
    *first_steps, last_step = exercise.theory.comparisons(exercise.model)
    start = "\n".join(as_typed(step) for step in first_steps)
    return [f"{start}\n{as_typed(last_step.turned_round())}", exercise.claim, f"{start}\n?"]
