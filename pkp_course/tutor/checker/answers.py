"""Reading what the function of an exercise returns."""

from typing import Any

from pkp_course.tutor.checker.evidence import Arguments
from pkp_course.tutor.trials.counting import Fault
from pkp_course.tutor.trials.search import wrong_type
from pkp_teach.model.checks import whole_numbers
from pkp_teach.model.instance import Instance


def as_lists(instance: Instance) -> list[Arguments]:
    return [{"profits": list(instance.profits), "weights": list(instance.weights), "capacity": instance.capacity}]


def integers(answer: Any, count: int, what: str) -> tuple[int, ...]:
    try:
        values = whole_numbers(answer, what)
    except ValueError:
        raise Fault(wrong_type(answer, f"a list of integers, one {what} per item")) from None
    if len(values) != count:
        raise Fault(f"It returned {len(values)} {what}{'s' * (len(values) != 1)} for {count} item{'s' * (count != 1)}.")
    return values


def pair(answer: Any, wanted: str) -> tuple[Any, Any]:
    if not isinstance(answer, tuple | list) or len(answer) != 2:
        raise Fault(wrong_type(answer, wanted))
    return answer[0], answer[1]
