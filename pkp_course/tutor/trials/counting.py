"""Call a student's function, count its steps, and stop it at a limit.

A step is one line of the student's own code, or one round of a comprehension. What happens inside
`pkp_teach`, `pkp_course` or a library is not counted.

The counting is done by a tracer: a function, set with `sys.settrace`, that Python calls before
each line. That needs no signals or threads, so it also works in a browser.
"""

import contextlib
import dis
import functools
import io
import linecache
import os
import sys
import time
import traceback
from collections.abc import Callable, Iterator
from itertools import islice
from types import FrameType, ModuleType
from typing import Any, NamedTuple

import pkp_course
import pkp_teach
from pkp_teach.model.limits import MAX_ITEMS, MAX_STUDENT_SECONDS, MAX_STUDENT_STEPS

# Longer texts are cut, so that a verdict stays readable.
_MOST_CHARACTERS_OF_ERROR = 300
_MOST_CHARACTERS_OF_LINE = 200

# Reading the clock costs more than a step does.
_STEPS_BETWEEN_CLOCK_READINGS = 64
# One long call is no loop. So the time between two readings counts as this much at most.
_MOST_SECONDS_PER_READING = MAX_STUDENT_SECONDS / 4
# So many steps before the limit, the counter starts to note which lines still run.
_MOST_WATCHED_STEPS = 50_000

# Python 3.11 reports no line for `while True: pass`, which is one instruction that jumps to itself.
_SELF_JUMP = bytes([dis.opmap["JUMP_BACKWARD"], 1])

# In a browser, recursion through `@cache` kills Python at a depth of about 270, before any RecursionError.
_DEEPEST_IN_A_BROWSER = 180

_DEBUGGER_MODULES = ("pdb", "bdb", "IPython.core.debugger", "IPython.terminal.debugger", "ipdb.__main__")


class Debugged(Exception):
    """The function started the debugger. Its steps were not counted, so nothing can be said about it."""

    def __init__(self) -> None:
        super().__init__(
            "Your code started the debugger, so it was not judged. To debug it on another input, call it yourself. "
            "To have it judged, remove the line that starts the debugger."
        )


class Fault(Exception):
    """What a student's function did wrong, as a sentence for the student.

    If the function raised an exception, that exception is the `__cause__`.
    """


class Stopped(Fault):
    """The function ran past the limit.

    `loop` names the line that kept repeating: line 3, “while True:”.
    """

    def __init__(self, steps: int, loop: str) -> None:
        super().__init__(f"Your code was stopped after {steps:,} steps, in the loop at {loop}.")
        self.steps = steps
        self.loop = loop


class Run(NamedTuple):
    """What a function returned, and how many steps it took."""

    result: Any
    steps: int


def run_counted(
    function: Callable[..., Any],
    *arguments: Any,
    limit: int = MAX_STUDENT_STEPS,
    printed: io.StringIO | None = None,
    called: set[str] | None = None,
) -> Run:
    """Call a student's function and count its steps. If it returns an iterator, read that into a list.

    Args:
        function: The student's function.
        arguments: What to call it with.
        limit: The most steps that it may take.
        printed: Collects what it prints. None of that reaches the screen.
        called: Collects the full names of the library functions that the student's code calls,
            such as "pkp_teach.solvers.solve".

    Raises:
        Stopped: It ran past the limit.
        Fault: It raised an exception. Only an interrupt gets through as it is.
        Debugged: It started the debugger, which the student has then used and left.
    """
    counter = _Counter(limit, called)
    with contextlib.redirect_stdout(printed or io.StringIO()), _safe_recursion_limit():
        outcomes = list(_call_traced(function, arguments, counter))
    if counter.is_debugged:
        raise Debugged
    result, error = outcomes[0]
    if counter.endless_loop:
        raise Stopped(counter.limit, counter.endless_loop)
    if error is not None:
        raise Fault(_describe_error(error)) from error
    return Run(result, counter.steps)


@contextlib.contextmanager
def _safe_recursion_limit() -> Iterator[None]:
    """In a browser, make endless recursion raise a RecursionError while Python can still survive it."""
    old_limit = sys.getrecursionlimit()
    if sys.platform == "emscripten":
        depth = len(list(traceback.walk_stack(sys._getframe())))
        sys.setrecursionlimit(min(old_limit, depth + _DEEPEST_IN_A_BROWSER))
    try:
        yield
    finally:
        sys.setrecursionlimit(old_limit)


def _call_traced(
    function: Callable[..., Any], arguments: tuple[Any, ...], counter: "_Counter"
) -> Iterator[tuple[Any, BaseException | None]]:
    """Yield one pair: (result, None), or (None, exception).

    Why a generator? If the student's code is stopped inside an `except` clause, Python goes on
    believing that the exception is being handled. A generator keeps that belief to itself.
    """
    outer_tracer = sys.gettrace()
    try:
        sys.settrace(counter.on_call)
        try:
            result = function(*arguments)
            if isinstance(result, Iterator):
                # It may never end, and one entry too many already shows that it is wrong.
                result = list(islice(result, MAX_ITEMS + 1))
        finally:
            counter.running = False
            sys.settrace(outer_tracer)
    except (Exception, SystemExit, _Stop) as error:
        yield None, error
    else:
        yield result, None


def _describe_error(error: BaseException) -> str:
    """The kind of the error, the last of the student's lines that it passed, and its message."""
    sentence = f"Your code raised {type(error).__name__}"
    students_places = students_frames(error)
    if students_places:
        frame, number = students_places[-1]
        sentence += f" at {_describe_line(frame, number)}"
    if str(error):
        sentence += f": {str(error)[:_MOST_CHARACTERS_OF_ERROR]}"
    return sentence


def students_frames(error: BaseException) -> list[tuple[FrameType, int]]:
    """The student's functions that the error passed, each with its line. The innermost is the last."""
    places = traceback.walk_tb(error.__traceback__)
    return [(frame, number) for frame, number in places if _is_students(frame)]


def _describe_line(frame: FrameType, number: int) -> str:
    """The number of a line, and its text if the source can be found."""
    text = linecache.getline(frame.f_code.co_filename, number).strip()
    if not text:
        return f"line {number}"
    return f"line {number}, “{text[:_MOST_CHARACTERS_OF_LINE]}”"


def _folder_of(module: ModuleType) -> str:
    return os.path.dirname(str(module.__file__)) + os.sep


# Code whose file name starts in one of these ways is not the student's.
_LIBRARY_PLACES = (
    _folder_of(pkp_teach),
    _folder_of(pkp_course),
    _folder_of(traceback),  # The standard library.
    "<frozen",  # The part of the standard library that is built into Python.
)


def _is_students(frame: FrameType) -> bool:
    """Whether this running function is the student's own code."""
    return is_students_namespace(frame.f_globals, frame.f_code.co_filename)


def is_students_namespace(global_names: dict[str, Any], file_of_code: str) -> bool:
    """Whether code with these globals, compiled from this file, is the student's own."""
    # The generated methods of dataclasses and named tuples have no file.
    # Their globals say whose they are.
    file = global_names.get("__file__") or file_of_code
    return _is_students_module(file, global_names.get("__name__"))


@functools.lru_cache(maxsize=1024)
def _is_students_module(file: object, module_name: object) -> bool:
    """Whether the module is the student's, and not Python's own or an installed package's."""
    path = str(file)
    if path.startswith(_LIBRARY_PLACES):
        return False
    if "site-packages" in path or "dist-packages" in path:
        return False
    return not str(module_name).startswith("namedtuple_")


def _starts_a_debugger(frame: FrameType) -> bool:
    is_entry = frame.f_code.co_name in ("set_trace", "__init__")
    return is_entry and frame.f_globals.get("__name__") in _DEBUGGER_MODULES


def _is_at_self_jump(frame: FrameType) -> bool:
    """Whether the frame is at an instruction that jumps to itself, as in `while True: pass`."""
    return frame.f_code.co_code.startswith(_SELF_JUMP, frame.f_lasti)


class _Stop(BaseException):
    """Raised inside the student's code to end it.

    It is no `Exception`, so `except Exception` lets it pass.
    """


class _Counter:
    """The tracer. Python calls `on_call` as each function starts, and `on_step` inside the student's ones."""

    def __init__(self, limit: int, called: set[str] | None) -> None:
        self.limit = limit
        self.steps = 0
        self.running = True
        self.endless_loop = ""  # Once the limit is passed: the line to blame.
        self.is_debugged = False
        self._screen = sys.stdout
        self._called = called
        self._watch_from = limit - min(limit // 2, _MOST_WATCHED_STEPS)
        self._first_lines: dict[FrameType, int] = {}  # Of each function, the first line seen while watching.
        self._last_clock_reading = time.process_time()
        self._seconds = 0.0

    def on_call(self, frame: FrameType, event: str, argument: object) -> Any:
        """Return the tracer for the lines of this function, or None if they do not count."""
        if _is_students(frame):
            if sys.version_info < (3, 12) and _SELF_JUMP in frame.f_code.co_code:
                frame.f_trace_opcodes = True
            return self.on_step
        if _starts_a_debugger(frame):
            self._make_way_for_debugger()
        caller = frame.f_back
        # Only the student's functions have a tracer, so this picks the calls that the student wrote.
        if self._called is not None and caller and caller.f_trace:
            self._called.add(f"{frame.f_globals.get('__name__')}.{frame.f_code.co_name}")
        return None

    def _make_way_for_debugger(self) -> None:
        """Stop counting, and let the debugger and the student's code print to the screen."""
        self.is_debugged = True
        self.running = False
        sys.stdout = self._screen

    def on_step(self, frame: FrameType, event: str, argument: object) -> None:
        """Count one step, if the event is one."""
        is_step = event == "line" or (event == "opcode" and _is_at_self_jump(frame))
        if not is_step or not self.running:
            return
        self.steps += 1
        if self.steps > self._watch_from:
            self._watch(frame)
        elif self.steps % _STEPS_BETWEEN_CLOCK_READINGS == 0:
            self._read_clock()

    def _read_clock(self) -> None:
        """A loop of slow steps would take hours to reach the limit.

        So lower the limit when time is up.
        """
        now = time.process_time()
        self._seconds += min(now - self._last_clock_reading, _MOST_SECONDS_PER_READING)
        self._last_clock_reading = now
        if self._seconds >= MAX_STUDENT_SECONDS:
            # A few more steps show which loop it is in.
            self._watch_from = self.steps
            self.limit = self.steps + _STEPS_BETWEEN_CLOCK_READINGS

    def _watch(self, frame: FrameType) -> None:
        """Near the limit, note which lines still run. Past the limit, stop the function."""
        line = frame.f_lineno or frame.f_code.co_firstlineno
        self._first_lines[frame] = min(line, self._first_lines.get(frame, line))
        if self.steps <= self.limit:
            return
        if not self.endless_loop:
            self.endless_loop = self._loop_to_blame(frame)
        frame.f_trace = _TracerRestorer(self, frame)  # type: ignore[assignment]
        raise _Stop

    def _loop_to_blame(self, frame: FrameType) -> str:
        """The loop starts at the first line that still runs, in the outermost function that still moves."""
        moving = [each for each, _ in traceback.walk_stack(frame) if each in self._first_lines]
        outermost = moving[-1]
        return _describe_line(outermost, self._first_lines[outermost])


class _TracerRestorer:
    """Switches the counter on again after it has raised `_Stop`.

    Python removes a tracer that raises. A student's bare `except:` could then catch `_Stop` and
    loop for ever, uncounted. So this object takes the tracer's place. Removing it runs `__del__`.
    """

    def __init__(self, counter: _Counter, frame: FrameType) -> None:
        self._counter = counter
        self._frame = frame

    def __del__(self) -> None:
        if self._counter.running:
            sys.settrace(self._counter.on_call)
            self._frame.f_trace = self._counter.on_step
