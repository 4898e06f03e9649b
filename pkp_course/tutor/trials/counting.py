"""Call a reader's function, count its steps, and stop it at a limit. No signals or threads, so it runs anywhere."""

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
from types import FrameType
from typing import Any, NamedTuple

import pkp_course
import pkp_teach
from pkp_teach.model.limits import MAX_ITEMS, MAX_STUDENT_SECONDS, MAX_STUDENT_STEPS

# Code in these folders is not the student's: both of our packages, and the standard library.
_LIBRARIES = tuple(os.path.dirname(str(module.__file__)) + os.sep for module in (pkp_teach, pkp_course, traceback))
_CLOCK_EVERY = 64
# Python 3.11 reports no line for `while True: pass`, which is one instruction that jumps to itself.
_SELF_JUMP = bytes([dis.opmap["JUMP_BACKWARD"], 1])


class Fault(Exception):
    """What a reader's function did wrong, as a sentence for them. If it raised, `__cause__` is the exception."""


class Stopped(Fault):
    """It ran past the limit. `loop` is the line that kept repeating, as in: line 3, “while True:”."""

    def __init__(self, steps: int, loop: str) -> None:
        super().__init__(f"It was stopped after {steps:,} steps, in the loop at {loop}.")
        self.steps, self.loop = steps, loop


class Run(NamedTuple):
    result: Any
    steps: int


def run_counted(
    function: Callable[..., Any],
    *arguments: Any,
    limit: int = MAX_STUDENT_STEPS,
    printed: io.StringIO | None = None,
    called: set[str] | None = None,
) -> Run:
    """Call `function` quietly. What it raises becomes a `Fault`, except an interrupt.

    A step is one line of the reader's own code, or one round of a comprehension. What happens inside this package
    or a library is not counted. An iterator that it returns is read into a list. `called` collects the full names
    of the functions that it calls there, such as "pkp_teach.solvers.solve".
    """
    counter = _Counter(limit, called)
    with contextlib.redirect_stdout(printed or io.StringIO()):
        ((result, error),) = _attempt(function, arguments, counter)
    if counter.loop:
        raise Stopped(counter.limit, counter.loop)
    if error is not None:
        cause = f": {str(error)[:300]}" if str(error) else ""
        raise Fault(f"It raised {type(error).__name__}{_place(error)}{cause}") from error
    return Run(result, counter.steps)


def _attempt(
    function: Callable[..., Any], arguments: tuple[Any, ...], counter: "_Counter"
) -> Iterator[tuple[Any, BaseException | None]]:
    """A stop inside an `except` clause stays on record as being handled. A generator has a record of its own."""
    outer = sys.gettrace()
    try:
        sys.settrace(counter.enter)
        try:
            result = function(*arguments)
            if isinstance(result, Iterator):
                result = list(islice(result, MAX_ITEMS + 1))
        finally:
            counter.running = False
            sys.settrace(outer)
    except (Exception, SystemExit, _Stop) as error:
        yield None, error
    else:
        yield result, None


def own_frames(error: BaseException) -> list[tuple[FrameType, int]]:
    """The reader's frames that the error passed through, with their line numbers, outermost first."""
    return [(frame, line) for frame, line in traceback.walk_tb(error.__traceback__) if _is_readers(frame)]


def _place(error: BaseException) -> str:
    frames = own_frames(error)
    return f" at {_line(*frames[-1])}" if frames else ""


def _line(frame: FrameType, number: int) -> str:
    text = linecache.getline(frame.f_code.co_filename, number).strip()[:200]
    return f"line {number}, “{text}”" if text else f"line {number}"


def _is_readers(frame: FrameType) -> bool:
    # Dataclasses and named tuples have generated code, which only its globals can place.
    names = frame.f_globals
    return _is_own(names.get("__file__") or frame.f_code.co_filename, names.get("__name__"))


@functools.lru_cache(maxsize=1024)
def _is_own(file: str, module: str | None) -> bool:
    file = str(file)
    installed = file.startswith((*_LIBRARIES, "<frozen")) or "site-packages" in file or "dist-packages" in file
    return not installed and not str(module).startswith("namedtuple_")


class _Stop(BaseException):
    pass


class _Counter:
    def __init__(self, limit: int, called: set[str] | None) -> None:
        self._called = called
        self.limit, self.steps, self.running, self.loop = limit, 0, True, ""
        self._watch_from = limit - min(limit // 2, 50_000)
        self._first_lines: dict[FrameType, int] = {}
        self._clock, self._seconds = time.process_time(), 0.0

    def enter(self, frame: FrameType, event: str, argument: object) -> Any:
        if not _is_readers(frame):
            if self._called is not None and frame.f_back and frame.f_back.f_trace:
                self._called.add(f"{frame.f_globals.get('__name__')}.{frame.f_code.co_name}")
            return None
        if sys.version_info < (3, 12) and _SELF_JUMP in frame.f_code.co_code:
            frame.f_trace_opcodes = True
        return self.step

    def step(self, frame: FrameType, event: str, argument: object) -> None:
        is_step = event == "line" or (event == "opcode" and frame.f_code.co_code.startswith(_SELF_JUMP, frame.f_lasti))
        if not is_step or not self.running:
            return
        self.steps += 1
        if self.steps > self._watch_from:
            self._watch(frame)
        elif not self.steps % _CLOCK_EVERY:
            self._read_clock()

    def _read_clock(self) -> None:
        """A loop of slow steps would take hours to reach the limit. One long call is no loop, so it counts little."""
        before, self._clock = self._clock, time.process_time()
        self._seconds += min(self._clock - before, MAX_STUDENT_SECONDS / 4)
        if self._seconds >= MAX_STUDENT_SECONDS:
            self._watch_from, self.limit = self.steps, self.steps + _CLOCK_EVERY

    def _watch(self, frame: FrameType) -> None:
        """The loop to blame starts at the first line that still runs, in the outermost function that still moves."""
        line = frame.f_lineno or frame.f_code.co_firstlineno
        self._first_lines[frame] = min(line, self._first_lines.get(frame, line))
        if self.steps > self.limit:
            if not self.loop:
                outermost = [each for each, _ in traceback.walk_stack(frame) if each in self._first_lines][-1]
                self.loop = _line(outermost, self._first_lines[outermost])
            frame.f_trace = _Rearm(self, frame)  # type: ignore[assignment]
            raise _Stop


class _Rearm:
    """Python drops a tracer that raises, so a bare `except` would free the loop. Being dropped puts it back."""

    def __init__(self, counter: _Counter, frame: FrameType) -> None:
        self._counter, self._frame = counter, frame

    def __del__(self) -> None:
        if self._counter.running:
            sys.settrace(self._counter.enter)
            self._frame.f_trace = self._counter.step
