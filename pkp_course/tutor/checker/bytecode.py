"""Look inside a student's function.

Its source text may be out of reach. So these functions read its bytecode: the instructions that
Python has compiled it to, as the standard module `dis` lists them.
"""

import dis
import inspect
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
    """All bytecode instructions of the function."""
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


def assigned_attributes(function: object) -> set[str]:
    """The attributes that the function assigns to, such as "best" in `self.best = 0`."""
    return {each.argval for each in _instructions(function) if each.opname == "STORE_ATTR"}


def only_raises(code: CodeType) -> bool:
    """Whether this code is only `raise NotImplementedError`, as in an answer cell that is still empty.

    Python compiles no line that follows a `raise`, but it keeps the names in such a line.
    """
    parameter_count = len(inspect.getargs(code).args)
    for flag in (inspect.CO_VARARGS, inspect.CO_VARKEYWORDS):
        if code.co_flags & flag:
            parameter_count += 1
    has_own_variables = code.co_nlocals > parameter_count or len(code.co_cellvars) > 0
    returns = any(instruction.opname.startswith("RETURN") for instruction in dis.get_instructions(code))
    return code.co_names == ("NotImplementedError",) and not has_own_variables and not returns
