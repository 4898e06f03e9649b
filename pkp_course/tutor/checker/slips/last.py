"""Slips of plain Python that are named last, when no mistake of the exercise fits.

An IndexError, say, may come from a misunderstood algorithm. If so, that is the better thing to
tell.
"""

from pkp_course.tutor.checker.evidence import Evidence, TooSlow, raised
from pkp_course.tutor.checker.mistakes import Mistake
from pkp_course.tutor.trials.counting import Stopped
from pkp_teach.model.errors import InstanceError

_MOST_TRIALS_REPEATED = 60

# Regular expressions for the messages of Python's errors.
_FLOAT_FOR_INTEGER = (
    "(float|Fraction)(64)?' object (cannot be interpreted|has no attribute 'bit_length)"
    "|indices must be integers.*(float|Fraction)"
    "|non-int of type"
)
_MIXED_TYPES = "concatenate|unsupported operand|not supported between|bad operand|item assignment|indices must"


def _was_stopped(seen: Evidence) -> bool:
    return isinstance(seen.shown.fault, Stopped)


def _changed_its_input(seen: Evidence) -> bool:
    return bool(seen.shown.changed)


def _depends_on_chance(seen: Evidence) -> bool:
    """On some input it is right one time, and wrong another time."""
    for trial in seen.trials[:_MOST_TRIALS_REPEATED]:
        repeated = seen.student.run(trial.arguments)
        if bool(repeated.reason) != bool(trial.reason):
            return True
    return False


CHANGED_INPUT = Mistake(
    "changes its input",
    "It changes what it was given. An assignment such as b = a makes no copy: both names stand for one object.",
    None,
    _changed_its_input,
)

# The first that fits is named, so a special case stands before the general one.
LAST_SLIPS = [
    Mistake(
        "a loop that does not end",
        "A loop does not end, or takes far too long for so small an input. Does each round bring it nearer its end?",
        None,
        TooSlow(_was_stopped),
    ),
    Mistake(
        "too much memory",
        "A list or a number grows too large to hold.",
        None,
        TooSlow(),
    ),
    Mistake(
        "not a valid input",
        "It calls the package with an argument that is not allowed.",
        None,
        raised(InstanceError),
    ),
    Mistake(
        "endless recursion",
        "The recursion never reaches a case that ends it.",
        None,
        raised(RecursionError),
    ),
    Mistake(
        "changes what it loops over",
        "It adds to what it is looping over.",
        None,
        raised(RuntimeError, "changed (size )?during"),
    ),
    Mistake(
        "an index out of range",
        "An index is past the end of its list, or the list is empty. A list of n entries has the indices 0 to n − 1.",
        None,
        raised(IndexError),
    ),
    Mistake(
        "reads a missing key",
        "It reads a key that its dictionary does not hold.",
        None,
        raised(KeyError),
    ),
    Mistake(
        "min or max of nothing",
        "It takes min or max of nothing. That case needs its own answer.",
        None,
        raised(ValueError, "empty"),
    ),
    Mistake(
        "next of nothing",
        "It takes the first of nothing. That case needs its own answer.",
        None,
        raised(StopIteration),
    ),
    Mistake(
        "a logarithm of 0 or less",
        "Only a positive number has a logarithm.",
        None,
        raised(ValueError, "math domain|positive input"),
    ),
    Mistake(
        "divides by zero",
        "It divides by zero.",
        None,
        raised(ZeroDivisionError),
    ),
    Mistake(
        "too large for a float",
        "A number has outgrown a float. Integers have no such limit.",
        None,
        raised(OverflowError),
    ),
    Mistake(
        "^ for a power",
        "In Python a power is written **, and ^ means something else.",
        None,
        raised(TypeError, r"for \^"),
    ),
    Mistake(
        "None used as a value",
        "It computes with None, as from an empty cell, a .get() with no default, or a helper with no return.",
        None,
        raised((TypeError, AttributeError), "NoneType"),
    ),
    Mistake(
        "a float where an integer is needed",
        "It has a float or a fraction where an integer is needed. Division by / and math.sqrt never give an integer.",
        None,
        raised((TypeError, AttributeError), _FLOAT_FOR_INTEGER),
    ),
    Mistake(
        "unpacks the wrong shape",
        "The names before an = or in a for do not match the values. A loop over a dictionary gives only its keys.",
        None,
        raised((TypeError, ValueError), "unpack"),
    ),
    Mistake(
        "a list as a key",
        "A list or a set cannot be a key, nor sit in a set. A tuple can.",
        None,
        raised(TypeError, "unhashable"),
    ),
    Mistake(
        "calls what is no function",
        "It calls something that is no function: a variable hides one, or a * or square brackets are missing.",
        None,
        raised(TypeError, "not callable"),
    ),
    Mistake(
        "not a list",
        "It treats as a list something that is none.",
        None,
        raised(TypeError, "not iterable|not subscriptable|has no len"),
    ),
    Mistake(
        "a call with the wrong arguments",
        "It calls a function with the wrong arguments.",
        None,
        raised(TypeError, "argument"),
    ),
    Mistake(
        "mixes types",
        "It combines values whose types do not go together.",
        None,
        raised(TypeError, _MIXED_TYPES),
    ),
    Mistake(
        "an unknown attribute",
        "It asks an object for a method or attribute that it does not have.",
        None,
        raised(AttributeError),
    ),
    CHANGED_INPUT,
    Mistake(
        "depends on chance",
        "It gives different answers when it is given the same input again.",
        None,
        _depends_on_chance,
    ),
]
