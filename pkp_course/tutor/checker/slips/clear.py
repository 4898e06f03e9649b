"""Slips of plain Python whose signs leave no doubt.

They are looked for before any other mistake.
"""

import functools
import itertools
import math

from pkp_course.tutor.checker.bytecode import loop_of_one_round, method_whose_none_is_used
from pkp_course.tutor.checker.evidence import Evidence, raised
from pkp_course.tutor.checker.mistakes import Mistake

_MODULES = {"math", "itertools", "functools", "fractions", "collections", "np", "numpy", "pkp", "heapq", "bisect"}
_NAMES_IN_MODULES = {"Fraction", "Decimal", "defaultdict", *dir(math), *dir(itertools), *dir(functools)}
# An unknown `e` is more likely a variable of the student's than `math.e`.
_IMPORTABLE = (_MODULES | _NAMES_IN_MODULES) - {"e"}


def _lacks_an_import(seen: Evidence) -> bool:
    error = seen.shown.error
    return type(error) is NameError and error.name in _IMPORTABLE


def _returned_none(seen: Evidence) -> bool:
    return seen.shown.answer is None and not seen.shown.fault


def _never_gives_an_answer(seen: Evidence) -> bool:
    return all(trial.answer is None for trial in seen.trials)


def _always_returns_none(seen: Evidence) -> bool:
    return _returned_none(seen) and _never_gives_an_answer(seen)


def _only_prints(seen: Evidence) -> bool:
    return bool(seen.shown.printed) and _never_gives_an_answer(seen)


def _uses_the_none_of_a_method(seen: Evidence) -> str:
    """A None has turned up, and the code uses the result of a method such as `sort`."""
    answer = seen.shown.answer
    crashed_on_none = "NoneType" in str(seen.shown.error)
    returned_none_in_tuple = isinstance(answer, tuple) and None in answer
    if not (_returned_none(seen) or crashed_on_none or returned_none_in_tuple):
        return ""
    method = method_whose_none_is_used(seen.student.function)
    if not method:
        return ""
    return f"Here, .{method}() returns None."


def _leaves_a_loop_at_once(seen: Evidence) -> str:
    line = loop_of_one_round(seen.student.function)
    if not line or seen.shown.fault:
        return ""
    return f"The loop at line {line} never starts a second round."


def _returns_text(seen: Evidence) -> bool:
    answer = seen.shown.answer
    return isinstance(answer, str) or any(isinstance(entry, str) for entry in answer)


# The first that fits is named, so a special case stands before the general one.
CLEAR_SLIPS = [
    Mistake(
        "the raise is still there",
        "Your code still reaches a line “raise NotImplementedError”. That line should be replaced by your own code.",
        None,
        raised(NotImplementedError),
    ),
    Mistake(
        "a missing import",
        "Your code uses a name that it has not imported. It should import the name first.",
        None,
        _lacks_an_import,
    ),
    Mistake(
        "a variable with no value yet",
        "Your code reads a variable before it has a value: on this input, no line that sets it has run. The variable "
        "should get a value on every path.",
        None,
        raised(UnboundLocalError),
    ),
    Mistake(
        "an unknown name",
        "Your code uses a name that is not defined. You should check the spelling, and run the cell that defines it.",
        None,
        raised(NameError),
    ),
    Mistake(
        "uses the result of .sort()",
        "Your code uses the result of a method such as .sort(), and that result is None. Such a method changes its "
        "list in place, so the call should stand on a line of its own.",
        None,
        _uses_the_none_of_a_method,
    ),
    Mistake(
        "prints instead of returning",
        "Your code prints, but it returns nothing. It should return its result, because the checker sees only that.",
        None,
        _only_prints,
    ),
    Mistake(
        "returns inside a loop",
        "Your code always leaves a loop in its first round. A return or a break should probably be indented less.",
        None,
        _leaves_a_loop_at_once,
    ),
    Mistake(
        "no return",
        "Your code never returns a result. It should end with a return.",
        None,
        _always_returns_none,
    ),
    Mistake(
        "no return on some path",
        "Your code returns a result on some inputs, but not on this one. It should also return a result that is empty.",
        None,
        _returned_none,
    ),
    Mistake(
        "returns text",
        "Your code returns text. It should return numbers.",
        None,
        _returns_text,
    ),
]
