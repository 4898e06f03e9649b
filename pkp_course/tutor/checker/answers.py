"""The input that most exercises give to a student's function, and the shapes of answer that they expect."""

from collections.abc import Iterable
from typing import Any

from pkp_course.tutor.checker.student_function import Arguments
from pkp_course.tutor.trials.counting import Fault
from pkp_course.tutor.trials.search import wrong_type
from pkp_teach.model.checks import whole_numbers
from pkp_teach.model.instance import Instance


def as_lists(instance: Instance) -> list[Arguments]:
    """The `calls` of an exercise whose function takes (profits, weights, capacity): one input per instance."""
    arguments = {
        "profits": list(instance.profits),
        "weights": list(instance.weights),
        "capacity": instance.capacity,
    }
    return [arguments]


def as_it_is(answer: Any) -> object:
    """The usual `gist` of an answer. A tuple or an array counts as the same as a list with its entries."""
    if isinstance(answer, Iterable):
        return list(answer)
    return answer


def integers(answer: Any, count: int, what: str) -> tuple[int, ...]:
    """The answer as one integer for each of `count` items, or else a `Fault`.

    `what` is their name: "weight".
    """
    try:
        values = whole_numbers(answer, what)
    except ValueError:
        raise Fault(wrong_type(answer, f"a list of integers, one {what} per item")) from None
    if len(values) != count:
        raise Fault(f"Your code returned {_counted(len(values), what)}. It should return {count}, one for each item.")
    return values


def sorted_items(answer: Any) -> list[int]:
    """The numbers in an answer, from the smallest. Two answers with the same items then compare as equal."""
    return sorted(numbers_in(answer))


def _counted(count: int, noun: str) -> str:
    if count == 1:
        return f"1 {noun}"
    return f"{count} {noun}s"


def pair(answer: Any, wanted: str) -> tuple[Any, Any]:
    """The two parts of the answer, or else a `Fault` that says what was `wanted`."""
    if not isinstance(answer, tuple | list) or len(answer) != 2:
        raise Fault(wrong_type(answer, wanted))
    return answer[0], answer[1]


def numbers_in(answer: Any) -> list[Any]:
    """The entries of an answer, or the items of a `Solution`.

    They are not checked: they may be anything.
    """
    items = getattr(answer, "items", None)
    if isinstance(items, tuple):
        return list(items)
    return list(answer)
