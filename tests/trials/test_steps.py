"""A reader's function is counted, and stopped whatever it catches."""

import contextlib
import itertools
import sys
import time
from fractions import Fraction

import pytest

import pkp_teach as pkp
from pkp_course.tutor.trials.counting import Fault, Stopped, run_counted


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


ENDLESS = [one_line, comprehension, generator, inner_loop, outer_loop, in_a_helper, bare_except, suppressed]


@pytest.mark.parametrize("limit", range(3000, 3004))
@pytest.mark.parametrize("function", [*ENDLESS, gives_up_quietly])
def test_an_endless_loop_is_stopped_and_named(function, limit):
    with pytest.raises(Stopped, match=rf"after {limit:,} steps, in the loop at line \d+, “.*# this loop"):
        run_counted(function, limit=limit)
    assert sys.exception() is None


def test_only_the_readers_lines_count():
    def heuristic(instance):
        share = Fraction(1, 3) + Fraction(1, 6)
        return pkp.fptas(instance, share, trace=True).value

    assert run_counted(heuristic, pkp.example2(10)) == (1200, 2)


def test_a_loop_of_slow_steps_is_stopped_by_the_clock_but_one_slow_step_is_not(monkeypatch):
    now = [0]
    monkeypatch.setattr(time, "process_time", lambda: now[0])

    def slow(rounds, pause):
        now[0] += 1000
        for _ in range(rounds):
            now[0] += pause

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


def test_a_crash_names_the_readers_line_and_an_interrupt_gets_through():
    def interrupted():
        raise KeyboardInterrupt

    with pytest.raises(Fault, match=r"It raised ZeroDivisionError at line \d+, “run_counted\(lambda: Fraction"):
        run_counted(lambda: Fraction(1, 0))
    with pytest.raises(KeyboardInterrupt):
        run_counted(interrupted)
