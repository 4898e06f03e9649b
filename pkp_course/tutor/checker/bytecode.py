"""What the reader's code is seen to do. It is read as bytecode, since its source may be out of reach."""

import dis
import inspect
from collections.abc import Iterator
from itertools import pairwise
from types import CodeType, FunctionType

_IN_PLACE = ("sort", "reverse", "append", "extend", "insert", "remove", "add", "update", "shuffle")


def _listings(function: object) -> Iterator[list[dis.Instruction]]:
    """The instructions of the function, and of each function and comprehension inside it."""
    waiting = [function.__code__] if isinstance(function, FunctionType) else []
    while waiting:
        code = waiting.pop()
        waiting += [inner for inner in code.co_consts if isinstance(inner, CodeType)]
        yield list(dis.get_instructions(code))


def used_none(function: object) -> str:
    """A method such as `sort` whose result, None, is put to use."""

    def start(instruction: dis.Instruction) -> object:
        return instruction.positions and (instruction.positions.lineno, instruction.positions.col_offset)

    for listing in _listings(function):
        for k, load in enumerate(listing):
            if load.opname in ("LOAD_METHOD", "LOAD_ATTR") and load.argval in _IN_PLACE:
                calls = (
                    after
                    for call, after in pairwise(listing[k:])
                    if call.opname in ("CALL", "CALL_KW") and start(call) == start(load)
                )
                if next(calls, load).opname not in ("POP_TOP", load.opname):
                    return str(load.argval)
    return ""


def loop_of_one_round(function: object) -> int | None:
    """The line of a `for` loop to which nothing ever jumps back."""
    for listing in _listings(function):
        targets = {jump.argval for jump in listing if "BACKWARD" in jump.opname}
        for before, loop in pairwise(listing):
            if loop.opname == "FOR_ITER" and not targets & {loop.offset, before.offset} and loop.positions:
                return loop.positions.lineno
    return None


def uses_operator(function: object, symbol: str) -> bool:
    return any(step.opname == "BINARY_OP" and step.argrepr == symbol for each in _listings(function) for step in each)


def forgetful(function: object) -> FunctionType | None:
    """A copy of the function in which the lists, sets and dictionaries that outlive a call start empty."""

    def emptied(value: object) -> object:
        return type(value)() if type(value) in (list, set, dict) else value

    if not inspect.isfunction(function):
        return None
    used = {step.argval for each in _listings(function) for step in each if step.opname == "LOAD_GLOBAL"}
    names = {name: emptied(value) if name in used else value for name, value in function.__globals__.items()}
    defaults = tuple(map(emptied, function.__defaults__ or ()))
    return FunctionType(function.__code__, names, function.__name__, defaults, function.__closure__)
