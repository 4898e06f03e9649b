"""Save a verdict in the student's progress."""

from dataclasses import replace

from pkp_course import progress
from pkp_course.tutor.verdict import Verdict


def recorded(exercise: str, verdict: Verdict) -> Verdict:
    """Save the attempt, and return the verdict to show.

    That verdict still judges this answer alone. But it also says if the student has passed
    the exercise before, and if there is a problem with saving.
    """
    if verdict.passed is not None:
        progress.record(exercise, verdict.passed, verdict.misconception)
    if not verdict.passed and progress.has_passed(exercise):
        verdict = _with_earlier_pass(verdict)
    problem = progress.problem()
    if problem:
        verdict = replace(verdict, details=(*verdict.details, ("your progress", problem)))
    return verdict


def _with_earlier_pass(verdict: Verdict) -> Verdict:
    """The verdict, with the remark that an earlier pass stands."""
    this_time = "This cell holds no answer." if verdict == Verdict.not_attempted() else verdict.message
    return replace(verdict, message=f"{this_time} You passed this exercise earlier, and that stands.")
