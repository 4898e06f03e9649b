"""A construction: an exercise that asks for an input with some property.

Any input that has it passes.
"""

from collections.abc import Callable
from typing import Any

from pkp_course.tutor.checker.mistakes import Mistake
from pkp_course.tutor.checker.runner import Checker
from pkp_course.tutor.verdict import Verdict
from pkp_teach.model.checks import quoted
from pkp_teach.model.errors import InstanceError, TooLargeError
from pkp_teach.model.instance import Instance

_NOT_AN_INSTANCE = Mistake(
    "not an Instance", "The answer must be an instance: pkp.Instance(profits, weights, capacity)."
)
_NOT_VALID = Mistake("not a valid input", "The answer is not a valid input.")


def construction(checker: Callable[[Any], Verdict], of_instance: bool = True) -> Checker:
    """A checker that gives a verdict, and no error, even if the answer is invalid or too large.

    Args:
        checker: Tests whether an answer has the property.
        of_instance: Whether the answer must be an `Instance`. If so, `checker` gets nothing else.
    """

    def check(answer: object) -> Verdict:
        if of_instance and not isinstance(answer, Instance):
            return _NOT_AN_INSTANCE.verdict(f"This is {quoted(answer)}, of type {type(answer).__name__}.")
        try:
            return checker(answer)
        except InstanceError as error:
            return _NOT_VALID.verdict(str(error))
        except TooLargeError as error:
            return Verdict(False, str(error))

    return check
