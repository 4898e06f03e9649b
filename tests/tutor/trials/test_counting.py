"""The steps of a student's function are counted, and it is stopped whatever exceptions it catches."""

import contextlib
import itertools
import sys
import time
from fractions import Fraction
from pathlib import Path
from types import SimpleNamespace

import pytest

import pkp_course
import pkp_teach as pkp
from pkp_course.drawing.subsets import all_subsets
from pkp_course.tutor.trials.counting import Fault, Stopped, run_counted

# Functions that never end. In each, a comment marks the line that the student should be pointed to.


def one_line():
    while True: pass  # this loop  # fmt: skip  # noqa: E701


def comprehension():
    return [k for k in itertools.count() if k < 0]  # this loop


def generator():
    for k in itertools.count():  # this loop
        yield -k


def inner_loop():
    for k in range(3):
        while k < 5:  # this loop
            k *= 1


def outer_loop():
    k = 0
    while k < 5:  # this loop
        for _ in range(30):
            k = sum(j * 0 for j in range(9))


def in_a_helper():
    k = 1
    return inner_loop() + k


def bare_except():
    k = 0
    while k >= 0:  # this loop
        try:
            try:
                for _ in range(50):
                    k += 1
            except:  # noqa: E722
                continue
        except BaseException:
            pass


def suppressed():
    k = 0
    while k >= 0:  # this loop
        with contextlib.suppress(BaseException):
            k = sum(j for j in range(50))


def gives_up_quietly():
    try:
        one_line()
    except:  # noqa: E722
        return []


ENDLESS = [
    one_line,
    comprehension,
    generator,
    inner_loop,
    outer_loop,
    in_a_helper,
    bare_except,
    suppressed,
    gives_up_quietly,
]


# With four limits in a row, the stop falls on different lines of the loop.
@pytest.mark.parametrize("limit", range(3000, 3004))
@pytest.mark.parametrize("function", ENDLESS)
def test_an_endless_loop_is_stopped_and_named(function, limit):
    with pytest.raises(Stopped, match=rf"after {limit:,} steps, in the loop at line \d+, “.*# this loop"):
        run_counted(function, limit=limit)
    assert sys.exception() is None, "Python still believes that an exception is being handled."


def test_only_the_students_lines_count():
    def heuristic(instance):
        share = Fraction(1, 3) + Fraction(1, 6)
        return pkp.fptas(instance, share, trace=True).value

    run = run_counted(heuristic, pkp.example2(10))
    assert run.result == 1200
    assert run.steps == 2


@pytest.mark.parametrize("ours", [pkp.preprocess, all_subsets], ids=["pkp_teach", "pkp_course"])
def test_a_call_into_either_package_is_one_step(ours):
    def students(instance):
        return ours(instance)

    assert run_counted(students, pkp.example1()).steps == 1


def function_in(file):
    """A function of two lines that Python believes to come from this file."""
    names = {"__file__": str(file)}
    exec(compile("def function():\n    x = 1\n    return x", str(file), "exec"), names)
    return names["function"]


@pytest.mark.parametrize("package", [pkp, pkp_course], ids=["pkp_teach", "pkp_course"])
def test_no_file_of_either_package_counts_as_the_students(package):
    files = list(Path(package.__file__).parent.rglob("*.py"))
    counted = [file for file in files if run_counted(function_in(file)).steps > 0]
    assert files
    assert counted == []


def test_a_folder_with_the_name_of_a_package_may_be_the_students(tmp_path):
    for name in ("pkp_teach", "pkp_course"):
        assert run_counted(function_in(tmp_path / name / "answers.py")).steps == 2


def test_a_loop_of_slow_steps_is_stopped_by_the_clock_but_one_slow_step_is_not(monkeypatch):
    clock = SimpleNamespace(seconds=0)
    monkeypatch.setattr(time, "process_time", lambda: clock.seconds)

    def slow(rounds, seconds_per_round):
        clock.seconds += 1000
        for _ in range(rounds):
            clock.seconds += seconds_per_round

    assert run_counted(slow, 1000, 0).steps > 2000
    with pytest.raises(Stopped, match="for _ in range"):
        run_counted(slow, 1000, 1)


@pytest.mark.parametrize("function", [bare_except, lambda: 1 / 0, lambda: 1])
def test_a_tracer_that_was_there_is_put_back(function):
    def tracer(*_):
        return None

    before = sys.gettrace()
    sys.settrace(tracer)
    try:
        with contextlib.suppress(Fault):
            run_counted(function, limit=100)
        assert sys.gettrace() is tracer
    finally:
        sys.settrace(before)


def test_a_crash_in_a_library_names_the_students_line():
    with pytest.raises(Fault, match=r"Your code raised ZeroDivisionError at line \d+, “run_counted\(lambda: Fraction"):
        run_counted(lambda: Fraction(1, 0))


def test_an_interrupt_gets_through():
    def interrupted():
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        run_counted(interrupted)
