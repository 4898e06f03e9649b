"""Slips of plain Python whose signs leave no doubt.

They are looked for before any other mistake.
"""

import functools
import itertools
import math
from dataclasses import replace

from pkp_course.tutor.checker.bytecode import loop_of_one_round, method_whose_none_is_used, without_memory
from pkp_course.tutor.checker.evidence import Evidence, raised
from pkp_course.tutor.checker.mistakes import Mistake

_MODULES = {"math", "itertools", "functools", "fractions", "collections", "np", "numpy", "pkp", "heapq", "bisect"}
_NAMES_IN_MODULES = {"Fraction", "Decimal", "defaultdict", *dir(math), *dir(itertools), *dir(functools)}
# An unknown `e` is more likely a variable of the student's than `math.e`.
_IMPORTABLE = (_MODULES | _NAMES_IN_MODULES) - {"e"}

# A function that depends on chance might be right a few times by luck, but not so many times.
_TRIES_WITHOUT_MEMORY = 20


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
    return f"Here it is .{method}() that returns None."


def _leaves_a_loop_at_once(seen: Evidence) -> str:
    line = loop_of_one_round(seen.student.function)
    if not line or seen.shown.fault:
        return ""
    return f"The loop at line {line} never starts a second round."


def _remembers_earlier_calls(seen: Evidence) -> bool:
    """It fails again when it is asked again, but a copy that remembers nothing is right."""
    if not seen.student.run(seen.shown.arguments).reason:
        return False
    for failure in itertools.islice(itertools.cycle(seen.failures), _TRIES_WITHOUT_MEMORY):
        fresh_function = without_memory(seen.student.function)
        if fresh_function is None:
            return False
        fresh_student = replace(seen.student, function=fresh_function)
        if fresh_student.run(failure.arguments).reason:
            return False
    return True


def _returns_text(seen: Evidence) -> bool:
    answer = seen.shown.answer
    return isinstance(answer, str) or any(isinstance(entry, str) for entry in answer)


# The first that fits is named, so a special case stands before the general one.
CLEAR_SLIPS = [
    Mistake(
        "a missing import",
        "It uses a name that has not been imported.",
        None,
        _lacks_an_import,
    ),
    Mistake(
        "a variable with no value yet",
        "A variable is read before it has a value: on this input, no line that sets it has run.",
        None,
        raised(UnboundLocalError),
    ),
    Mistake(
        "an unknown name",
        "It uses a name that is not defined. Check the spelling, and that the cell that defines it has been run.",
        None,
        raised(NameError),
    ),
    Mistake(
        "uses the result of .sort()",
        "A method such as .sort() returns None: it changes its list in place, and gives nothing back.",
        None,
        _uses_the_none_of_a_method,
    ),
    Mistake(
        "prints instead of returning",
        "It prints, but returns nothing. The checker sees only what a function returns.",
        None,
        _only_prints,
    ),
    Mistake(
        "returns inside a loop",
        "A return or a break is indented too far, into a loop.",
        None,
        _leaves_a_loop_at_once,
    ),
    Mistake(
        "no return",
        "It never returns a result. Is a return missing?",
        None,
        _always_returns_none,
    ),
    Mistake(
        "no return on some path",
        "It returns a result on some inputs, but not on this one. Even an empty result must be returned.",
        None,
        _returned_none,
    ),
    Mistake(
        "remembers earlier calls",
        "A list or dictionary keeps its contents from one call to the next, as a default argument or a global does.",
        None,
        _remembers_earlier_calls,
    ),
    Mistake(
        "returns text",
        "It returns text, where the task asks for numbers.",
        None,
        _returns_text,
    ),
]
