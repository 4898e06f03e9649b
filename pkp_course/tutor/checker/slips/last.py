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
    "Your code changes an argument. It should leave its arguments as they are, and work on copies. An assignment "
    "such as b = a makes no copy: both names stand for one object.",
    None,
    _changed_its_input,
)

DEPENDS_ON_CHANCE = Mistake(
    "depends on chance",
    "Your code gives different answers when it gets the same input again. It should be right every time. Does it use "
    "random numbers, or keep something between calls?",
    None,
    _depends_on_chance,
)

# The first that fits is named, so a special case stands before the general one.
LAST_SLIPS = [
    Mistake(
        "a loop that does not end",
        "Your code has a loop that does not end, or that takes far too long for this input. Each round should bring "
        "the loop nearer to its end.",
        None,
        TooSlow(_was_stopped),
    ),
    Mistake(
        "too much memory",
        "Your code builds a list or a number that is too large for the memory. It should need very little memory on "
        "this input.",
        None,
        TooSlow(),
    ),
    Mistake(
        "not a valid input",
        "Your code calls the package with an argument that is not allowed. The error below says what the argument "
        "should be.",
        None,
        raised(InstanceError),
    ),
    Mistake(
        "endless recursion",
        "Your code calls itself without end, or more deeply than Python allows. Each call should come nearer to a "
        "case that returns without another call.",
        None,
        raised(RecursionError),
    ),
    Mistake(
        "changes what it loops over",
        "Your code changes a dictionary or a set while it loops over it. It should loop over a copy.",
        None,
        raised(RuntimeError, "changed (size )?during"),
    ),
    Mistake(
        "an index out of range",
        "Your code uses an index that is past the end of its list. In a list of n entries, an index should be from 0 "
        "to n − 1.",
        None,
        raised(IndexError),
    ),
    Mistake(
        "reads a missing key",
        "Your code reads a key that is not in the dictionary. It should test for the key first, or use .get with a "
        "default.",
        None,
        raised(KeyError),
    ),
    Mistake(
        "min or max of nothing",
        "Your code takes the min or max of an empty collection. It should treat that case separately.",
        None,
        raised(ValueError, "empty"),
    ),
    Mistake(
        "next of nothing",
        "Your code asks for the next entry where there is none. It should treat that case separately.",
        None,
        raised(StopIteration),
    ),
    Mistake(
        "a logarithm of 0 or less",
        "Your code takes the logarithm or the root of a number that has none. The argument of a logarithm should be "
        "positive.",
        None,
        raised(ValueError, "math domain|positive input"),
    ),
    Mistake(
        "divides by zero",
        "Your code divides by zero. It should treat that case separately.",
        None,
        raised(ZeroDivisionError),
    ),
    Mistake(
        "too large for a float",
        "Your code makes a number that is too large for a float. It should use integers, which have no such limit.",
        None,
        raised(OverflowError),
    ),
    Mistake(
        "^ for a power",
        "Your code uses ^, which is not a power in Python. A power should be written **.",
        None,
        raised(TypeError, r"for \^"),
    ),
    Mistake(
        "None used as a value",
        "Your code computes with None. It should test for None first. None can come from an empty cell, from .get() "
        "without a default, or from a helper without a return.",
        None,
        raised((TypeError, AttributeError), "NoneType"),
    ),
    Mistake(
        "a float where an integer is needed",
        "Your code has a float or a fraction in a place where it should have an integer. The operator / and "
        "math.sqrt never give an integer.",
        None,
        raised((TypeError, AttributeError), _FLOAT_FOR_INTEGER),
    ),
    Mistake(
        "unpacks the wrong shape",
        "Your code unpacks a value that does not match the names before the = or in the for. There should be one "
        "name for each part. A loop over a dictionary gives only its keys.",
        None,
        raised((TypeError, ValueError), "unpack"),
    ),
    Mistake(
        "a list as a key",
        "Your code uses a list or a set as a key, or puts one into a set. It should use a tuple there.",
        None,
        raised(TypeError, "unhashable"),
    ),
    Mistake(
        "calls what is no function",
        "Your code calls something that is not a function. You should look for a variable with the name of a "
        "function, a missing *, or round brackets in place of square ones.",
        None,
        raised(TypeError, "not callable"),
    ),
    Mistake(
        "not a list",
        "Your code uses a value as a list, but that value is not a list. You should check what the variable contains "
        "at this line.",
        None,
        raised(TypeError, "not iterable|not subscriptable|has no len"),
    ),
    Mistake(
        "a call with the wrong arguments",
        "Your code calls a function with the wrong arguments. They should match the parameters of that function.",
        None,
        raised(TypeError, "argument"),
    ),
    Mistake(
        "mixes types",
        "Your code combines values whose types do not go together. You should check the type of each value in this "
        "line.",
        None,
        raised(TypeError, _MIXED_TYPES),
    ),
    Mistake(
        "an unknown attribute",
        "Your code asks an object for a method or an attribute that it does not have. You should check the spelling, "
        "and the type of the object.",
        None,
        raised(AttributeError),
    ),
    DEPENDS_ON_CHANCE,
]
