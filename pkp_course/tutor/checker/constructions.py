"""A construction: an exercise that asks for an input with some property.

Any input that has it passes.
"""

from collections.abc import Callable
from typing import Any

from pkp_course.tutor.checker.mistakes import Mistake
from pkp_course.tutor.checker.runner import Checker
from pkp_course.tutor.trials.finder import Search
from pkp_course.tutor.verdict import Verdict
from pkp_teach.model.checks import quoted
from pkp_teach.model.errors import InstanceError, TooLargeError
from pkp_teach.model.instance import Instance

_NOT_AN_INSTANCE = Mistake(
    "not an Instance", "Your answer is not an instance. It should be pkp.Instance(profits, weights, capacity)."
)
_WHOLE_SEARCH = Mistake(
    "a search in place of its instance",
    "Your answer is the whole result of the search. It should be the instance that was found: add .instance.",
)
_EMPTY_SEARCH = Mistake(
    "the search found nothing",
    "Your search found no counterexample, so its .instance is None. It should test a claim that is false: "
    "check the algorithm, and the arguments ratio and power.",
)
# An empty answer cell gives None too, so this counts as no attempt.
NONE_AFTER_A_SEARCH = Verdict(None, f"Your answer is None. {_EMPTY_SEARCH.message}")
_NOT_VALID = Mistake("not a valid input", "Your answer is not a valid input. You should correct this first:")


def construction(checker: Callable[[Any], Verdict], of_instance: bool = True) -> Checker:
    """A checker that gives a verdict, and no error, even if the answer is invalid or too large.

    Args:
        checker: Tests whether an answer has the property.
        of_instance: Whether the answer must be an `Instance`. If so, `checker` gets nothing else.
    """

    def check(answer: object) -> Verdict:
        if of_instance and isinstance(answer, Search):
            mistake = _EMPTY_SEARCH if answer.instance is None else _WHOLE_SEARCH
            return mistake.verdict()
        if of_instance and not isinstance(answer, Instance):
            return _NOT_AN_INSTANCE.verdict(f"You gave {quoted(answer)}, of type {type(answer).__name__}.")
        try:
            return checker(answer)
        except InstanceError as error:
            return _NOT_VALID.verdict(str(error))
        except TooLargeError as error:
            return Verdict(False, str(error))

    return check
