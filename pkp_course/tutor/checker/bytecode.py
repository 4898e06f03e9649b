"""Look inside a student's function.

Its source text may be out of reach. So these functions read its bytecode: the instructions that
Python has compiled it to, as the standard module `dis` lists them.
"""

import dis
from collections.abc import Iterator
from itertools import pairwise
from types import CodeType, FunctionType

_METHODS_THAT_RETURN_NONE = (
    "sort",
    "reverse",
    "append",
    "extend",
    "insert",
    "remove",
    "add",
    "update",
    "shuffle",
)

_Listing = list[dis.Instruction]


def _listings(function: object) -> Iterator[_Listing]:
    """The instructions of the function, and those of each function and comprehension inside it."""
    if not isinstance(function, FunctionType):
        return
    waiting = [function.__code__]
    while waiting:
        code = waiting.pop()
        waiting += [constant for constant in code.co_consts if isinstance(constant, CodeType)]
        yield list(dis.get_instructions(code))


def _instructions(function: object) -> Iterator[dis.Instruction]:
    for listing in _listings(function):
        yield from listing


def method_whose_none_is_used(function: object) -> str:
    """The name of a method that returns None, if the function uses its result, as in `x = x.sort()`.

    It is "" if there is no such method.
    """
    for listing in _listings(function):
        for index, instruction in enumerate(listing):
            loads_a_method = instruction.opname in ("LOAD_METHOD", "LOAD_ATTR")
            if not loads_a_method or instruction.argval not in _METHODS_THAT_RETURN_NONE:
                continue
            if _result_is_used(listing[index:]):
                return str(instruction.argval)
    return ""


def _result_is_used(listing: _Listing) -> bool:
    """The listing starts by loading a method. Is that method then called, and its result kept?"""
    load = listing[0]
    for instruction, following in pairwise(listing):
        # The call of this method starts at the same place in the source as the method does.
        if instruction.opname in ("CALL", "CALL_KW") and _start(instruction) == _start(load):
            # POP_TOP throws the result away.
            return following.opname not in ("POP_TOP", load.opname)
    return False


def _start(instruction: dis.Instruction) -> tuple[int | None, int | None] | None:
    """The line and the column at which the source of an instruction starts."""
    if instruction.positions is None:
        return None
    return instruction.positions.lineno, instruction.positions.col_offset


def loop_of_one_round(function: object) -> int | None:
    """The line of a `for` loop that can never start a second round, as nothing jumps back to it.

    It is None if there is no such loop.
    """
    for listing in _listings(function):
        jumped_back_to = {jump.argval for jump in listing if "BACKWARD" in jump.opname}
        for before, loop in pairwise(listing):
            if loop.opname != "FOR_ITER" or loop.positions is None:
                continue
            # A long loop has a prefix (EXTENDED_ARG) before it, and then the jump goes there.
            if jumped_back_to.isdisjoint([loop.offset, before.offset]):
                return loop.positions.lineno
    return None


def uses_operator(function: object, symbol: str) -> bool:
    """Whether the function has an operator such as "/" or "^" between two values."""
    return any(each.opname == "BINARY_OP" and each.argrepr == symbol for each in _instructions(function))


def without_memory(function: object) -> FunctionType | None:
    """A copy of the function that remembers no earlier call, or None if it cannot be copied.

    In the copy, every list, set or dictionary that is a global or a default argument starts empty.
    """
    if not isinstance(function, FunctionType):
        return None
    used_names = {each.argval for each in _instructions(function) if each.opname == "LOAD_GLOBAL"}
    new_globals = dict(function.__globals__)
    for name in used_names.intersection(new_globals):
        new_globals[name] = _emptied(new_globals[name])
    new_defaults = None
    if function.__defaults__:
        new_defaults = tuple(_emptied(value) for value in function.__defaults__)
    return FunctionType(function.__code__, new_globals, function.__name__, new_defaults, function.__closure__)


def _emptied(value: object) -> object:
    """A new, empty list, set or dictionary in place of one. Any other value stays as it is."""
    kind = type(value)
    if kind in (list, set, dict):
        return kind()
    return value
