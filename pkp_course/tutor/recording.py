"""An exercise's link to the reader's stored progress."""

import zlib
from dataclasses import replace

from pkp_course import progress
from pkp_course.tutor.predictions.question import Question
from pkp_course.tutor.verdict import Verdict


def recorded(exercise: str, verdict: Verdict) -> Verdict:
    """Note the attempt. The verdict stays one on this answer, but tells of an earlier pass and of trouble in saving."""
    if verdict.passed is not None:
        progress.record(exercise, verdict.passed, verdict.misconception)
    if not verdict.passed and progress.has_passed(exercise):
        now = "This cell holds no answer." if verdict.passed is None else verdict.message
        verdict = replace(verdict, message=f"{now} You passed this exercise earlier, and that stands.")
    if problem := progress.problem():
        verdict = replace(verdict, details=(*verdict.details, ("your progress", problem)))
    return verdict


def checksum(question: Question) -> int:
    """Another release may ask something else at the same seed, and a stored answer is not for that."""
    instance = question.instance
    return zlib.crc32(repr((question.prompt, instance.profits, instance.weights, instance.capacity)).encode())
