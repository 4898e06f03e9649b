"""The slips of plain Python, which any exercise can meet."""

import functools
import itertools
import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from numbers import Number
from typing import Any

from pkp_course.tutor.checker.bytecode import forgetful, loop_of_one_round, used_none
from pkp_course.tutor.checker.evidence import Evidence, TooSlow, always
from pkp_course.tutor.checker.mistakes import Mistake, Rule
from pkp_course.tutor.trials.counting import Stopped
from pkp_teach.model.errors import InstanceError

_MODULES = ("math", "itertools", "functools", "fractions", "collections", "np", "numpy", "pkp", "heapq", "bisect")
_IMPORTABLE = {*_MODULES, "Fraction", "Decimal", "defaultdict", *dir(math), *dir(itertools), *dir(functools)} - {"e"}


def raised(kind: type[BaseException] | tuple[type[BaseException], ...], pattern: str = "") -> Rule:
    return lambda seen: isinstance(seen.shown.error, kind) and bool(re.search(pattern, str(seen.shown.error)))


def _returned_none(seen: Evidence) -> bool:
    return seen.shown.answer is None and not seen.shown.fault


def _met_none(seen: Evidence) -> str:
    answer = seen.shown.answer
    met = _returned_none(seen) or "NoneType" in str(seen.shown.error) or (isinstance(answer, tuple) and None in answer)
    method = used_none(seen.reader.function) if met else ""
    return method and f"Here it is .{method}() that returns None."


def _one_round(seen: Evidence) -> str:
    line = loop_of_one_round(seen.reader.function)
    return f"The loop at line {line} never starts a second round." if line and not seen.shown.fault else ""


def _remembers(seen: Evidence) -> bool:
    copies = (forgetful(seen.reader.function) for _ in range(20))
    return bool(seen.reader.run(seen.shown.arguments).reason) and not any(
        not fresh or replace(seen.reader, function=fresh).run(trial.arguments).reason
        for fresh, trial in zip(copies, itertools.cycle(seen.failures))
    )


def _varies(seen: Evidence) -> bool:
    return any(bool(seen.reader.run(trial.arguments).reason) != bool(trial.reason) for trial in seen.trials[:60])


CHANGED_INPUT = Mistake(
    "changes its input",
    "It changes what it was given. An assignment such as b = a makes no copy: both names stand for one object.",
    None,
    lambda seen: bool(seen.shown.changed),
)

CLEAR_SLIPS = [
    Mistake(
        "a missing import",
        "It uses a name that has not been imported.",
        None,
        lambda seen: type(error := seen.shown.error) is NameError and error.name in _IMPORTABLE,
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
        _met_none,
    ),
    Mistake(
        "prints instead of returning",
        "It prints, but returns nothing. The checker sees only what a function returns.",
        None,
        lambda seen: bool(seen.shown.printed) and all(trial.answer is None for trial in seen.trials),
    ),
    Mistake("returns inside a loop", "A return or a break is indented too far, into a loop.", None, _one_round),
    Mistake(
        "no return",
        "It never returns a result. Is a return missing?",
        None,
        lambda seen: _returned_none(seen) and all(trial.answer is None for trial in seen.trials),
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
        _remembers,
    ),
    Mistake(
        "returns text",
        "It returns text, where the task asks for numbers.",
        None,
        lambda seen: isinstance(answer := seen.shown.answer, str) or any(isinstance(x, str) for x in answer),
    ),
]

_ERRORS: list[tuple[Any, str, str, str]] = [
    (InstanceError, "", "not a valid input", "It calls the package with an argument that is not allowed."),
    (RecursionError, "", "endless recursion", "The recursion never reaches a case that ends it."),
    (RuntimeError, "changed (size )?during", "changes what it loops over", "It adds to what it is looping over."),
    (IndexError, "", "an index out of range",
     "An index is past the end of its list, or the list is empty. A list of n entries has the indices 0 to n − 1."),
    (KeyError, "", "reads a missing key", "It reads a key that its dictionary does not hold."),
    (ValueError, "empty", "min or max of nothing", "It takes min or max of nothing. That case needs its own answer."),
    (StopIteration, "", "next of nothing", "It takes the first of nothing. That case needs its own answer."),
    (ValueError, "math domain|positive input", "a logarithm of 0 or less", "Only a positive number has a logarithm."),
    (ZeroDivisionError, "", "divides by zero", "It divides by zero."),
    (OverflowError, "", "too large for a float", "A number has outgrown a float. Integers have no such limit."),
    (TypeError, r"for \^", "^ for a power", "In Python a power is written **, and ^ means something else."),
    ((TypeError, AttributeError), "NoneType", "None used as a value",
     "It computes with None, as from an empty cell, a .get() with no default, or a helper with no return."),
    ((TypeError, AttributeError), "(float|Fraction)(64)?' object (cannot be interpreted|has no attribute 'bit_length)"
     "|indices must be integers.*(float|Fraction)|non-int of type", "a float where an integer is needed",
     "It has a float or a fraction where an integer is needed. Division by / and math.sqrt never give an integer."),
    ((TypeError, ValueError), "unpack", "unpacks the wrong shape",
     "The names before an = or in a for do not match the values. A loop over a dictionary gives only its keys."),
    (TypeError, "unhashable", "a list as a key", "A list or a set cannot be a key, nor sit in a set. A tuple can."),
    (TypeError, "not callable", "calls what is no function",
     "It calls something that is no function: a variable hides one, or a * or square brackets are missing."),
    (TypeError, "not iterable|not subscriptable|has no len", "not a list",
     "It treats as a list something that is none."),
    (TypeError, "argument", "a call with the wrong arguments", "It calls a function with the wrong arguments."),
    (TypeError, "concatenate|unsupported operand|not supported between|bad operand|item assignment|indices must",
     "mixes types", "It combines values whose types do not go together."),
    (AttributeError, "", "an unknown attribute", "It asks an object for a method or attribute that it does not have."),
]  # fmt: skip

LAST_SLIPS = [
    Mistake(
        "a loop that does not end",
        "A loop does not end, or takes far too long for so small an input. Does each round bring it nearer its end?",
        None,
        TooSlow(lambda seen: isinstance(seen.shown.fault, Stopped)),
    ),
    Mistake("too much memory", "A list or a number grows too large to hold.", None, TooSlow()),
    *(Mistake(name, message, None, raised(kind, pattern)) for kind, pattern, name, message in _ERRORS),
    CHANGED_INPUT,
    Mistake("depends on chance", "It gives different answers when it is given the same input again.", None, _varies),
]


def numbers_in(answer: Any) -> list[Any]:
    """The entries of an answer, or the items of a `Solution`."""
    return list(answer.items if isinstance(getattr(answer, "items", None), tuple) else answer)


def _all_from(name: str, size: bool = False) -> Rule:
    def rule(seen: Evidence) -> bool:
        answers = [(numbers_in(trial.answer), trial.arguments[name]) for trial in seen.trials]
        no_numbers = any(not 0 <= x <= len(values) for answer, values in answers for x in answer)
        return no_numbers and all({*answer} <= {*(map(abs, values) if size else values)} for answer, values in answers)

    return rule


def _counts_from(first: int) -> Rule:
    def rule(seen: Evidence) -> bool:
        named = [(j, len(t.arguments["profits"])) for t in seen.trials if not t.fault for j in numbers_in(t.answer)]
        in_range = all(first <= j < n + first and j == int(j) for j, n in named)
        return not seen.shown.fault and in_range and any(not 1 <= j <= n for j, n in named)

    return rule


ITEM_NUMBERS = [
    Mistake(
        "a number instead of a list",
        "It returns one number, such as a value, a count or a single item. The task asks for a list of item numbers.",
        None,
        lambda seen: isinstance(seen.shown.answer, Number),
    ),
    Mistake(
        "more than the item numbers",
        "It returns more than was asked for: the answer is one flat list of item numbers, with nothing beside them.",
        None,
        lambda seen: isinstance(seen.shown.answer, Mapping),
        lambda seen: any(isinstance(x, Iterable) for x in numbers_in(seen.shown.answer)),
    ),
    Mistake(
        "flags instead of item numbers",
        "It returns a yes or a no for each item. The task asks for the numbers of the items.",
        None,
        always(lambda answer, profits, **_: len(answer) == len(profits) and {*answer} <= {0, 1}),
    ),
    Mistake(
        "profits instead of item numbers",
        "It returns the items' profits. The task asks for their numbers.",
        None,
        _all_from("profits"),
        _all_from("profits", size=True),
    ),
    Mistake(
        "weights instead of item numbers",
        "It returns the items' weights. The task asks for their numbers.",
        None,
        _all_from("weights"),
    ),
    Mistake(
        "counts from 0", "It counts the items from 0, as Python does. Here they count from 1.", None, _counts_from(0)
    ),
    Mistake("counts from 2", "Each item number is too large by 1: it adds the 1 twice.", None, _counts_from(2)),
]
