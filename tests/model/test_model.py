"""Input checks, exact logarithms, long numbers and limits."""

import dataclasses
import random
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import pkp_teach as pkp
from pkp_teach.model import digits, limits, status
from pkp_teach.model.logs import compare_logs, floor_logs, log


def test_importing_the_package_loads_no_drawing_library():
    code = "import sys, pkp_teach; print({'matplotlib', 'ipywidgets'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


def test_instances_hold_python_integers_and_cannot_change():
    inst = pkp.Instance(np.array([2, -3]), [1.0, np.float32(2)], Fraction(6, 2))
    assert {type(x) for x in (*inst.profits, *inst.weights, inst.capacity)} == {int}
    assert {inst} == {pkp.Instance((2, -3), (1, 2), 3)}
    with pytest.raises(dataclasses.FrozenInstanceError):
        inst.capacity = 4


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (([1, 2.5], [1, 1], 3), "profit of item 2 is 2.5.*not a whole"),
        (([1], ["2"], 3), "weight of item 1 is '2'.*not a number"),
        (([True], [1], 3), "not a number"),
        (([1], [float("nan")], 3), "not finite"),
        (([1], [1], float("inf")), "capacity.*not finite"),
        (([1e23], [1], 3), "stored as 99999999999999991611392"),
        (([1, 2], [1], 3), "2 profits but 1 weights"),
        (([1], [1], -1), "capacity is -1"),
        ((5, [1], 1), "must be a list"),
        (({1, 2}, [1, 2], 1), "must be a list"),
        (([1], [1], 1, ["a", "b"]), "1 items but 2 names"),
        (([1], [1], 1, [7]), "name of item 1"),
    ],
)
def test_bad_instances_name_the_cause(arguments, message):
    with pytest.raises(pkp.InstanceError, match=message):
        pkp.Instance(*arguments)


@pytest.mark.parametrize("eps", [0, 1, -0.1, 2, True, None, "", "abc", "1/0", float("nan"), "1e999999999", [0.1]])
def test_bad_eps(eps):
    with pytest.raises(pkp.InstanceError, match="ε"):
        pkp.fptas(pkp.example1(), eps)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: pkp.fptas(pkp.example1(), 0.1, "loose"), "'paper', 'tight'"),
        (lambda: pkp.product_greedy(pkp.example1(), "go"), "'stop', 'skip'"),
        (lambda: pkp.solve([1, 2]), "Expected an Instance"),
        (lambda: pkp.scaled_profits(pkp.Instance([2, 0], [1, 1], 1), 0.1), "Item 2 has profit 0"),
        (lambda: pkp.fptas_tables(pkp.example1(), 0.1).plus(-1, 0), "no row"),
        (lambda: pkp.reduce_product_partition([2, 0]), "Number 2"),
        (lambda: pkp.reduce_product_partition([2, 2], M=0), "M is 0"),
        (lambda: pkp.example2(0), "M is 0"),
    ],
)
def test_bad_arguments(call, message):
    with pytest.raises(pkp.InstanceError, match=message):
        call()


def scattered(n, size):
    rng = random.Random(n)
    weights = [rng.randrange(1, size) for _ in range(n)]
    return pkp.Instance([rng.randrange(2, size) for _ in range(n)], weights, sum(weights) // 2)


@pytest.mark.parametrize(
    "call",
    [
        lambda: pkp.Instance(range(10**12), [], 1),
        lambda: pkp.Instance([10**limits.MAX_DIGITS], [1], 1),
        lambda: pkp.Instance([Decimal("1e999999999")], [1], 1),
        lambda: pkp.brute_force(scattered(23, 100)),
        lambda: pkp.brute_force(scattered(20, 10**5000)),
        lambda: pkp.brute_force(scattered(16, 100), trace=True),
        lambda: pkp.dp_by_weights(scattered(400, 10**8)),
        lambda: pkp.dp_by_weights(scattered(30, 10**5000)),
        lambda: pkp.fptas_tables(scattered(100, 1000), 0.01),
        lambda: pkp.fptas(scattered(50, 1000), 0.01, trace=True),
        lambda: pkp.fptas(pkp.example1(), "1e-999999999"),
        lambda: pkp.reduce_product_partition([2] * 1002),
        lambda: pkp.reduce_product_partition([10**1000] * 2),
    ],
)
def test_work_past_a_limit_is_refused(call):
    with pytest.raises(pkp.TooLargeError, match=r"\d"):
        call()


@given(st.integers(1, 10**6), st.integers(1, 400), st.integers(1, 50))
def test_floor_log_against_integer_powers(x, a, b):
    (k,) = floor_logs([x], Fraction(a, b))
    assert 2 ** (k * b) <= x**a < 2 ** ((k + 1) * b)
    assert (Fraction(a, b) * log(x)).floor() == k


@given(*[st.integers(1, 40)] * 4)
def test_compare_logs_against_integer_powers(a, x, b, y):
    assert compare_logs(a, x, b, y) == (x**a > y**b) - (x**a < y**b)


@pytest.mark.parametrize("k", [60, 1000, 30000])
def test_logs_next_to_a_power_of_two(k):
    assert floor_logs([2**k - 1, 2**k, 2**k + 1], 1000) == (1000 * k - 1, 1000 * k, 1000 * k)
    assert [log(2**k + d).ceil() for d in (-1, 0, 1)] == [k, k, k + 1]


def test_ties_and_near_ties_with_huge_exponents():
    huge = 10**700
    assert compare_logs(3 * huge, 6**2000, 2 * huge, 6**3000) == 0
    assert compare_logs(3 * huge + 1, 6**2000, 2 * huge, 6**3000) == 1
    assert (log(12) + log(Fraction(15, 4)) - log(45)).sign() == 0


@given(st.integers(0, 9000), st.integers(-2, 2), st.sampled_from([1, -1]))
def test_long_integers_go_to_text_and_back(exponent, offset, sign):
    number = sign * (10**exponent + offset)
    text = digits.to_text(number)
    assert text == f"{Decimal(number):f}"
    assert digits.from_text(text) == number
    assert digits.digit_count(number) == len(text.lstrip("-"))


def test_long_products_are_abridged_without_changing_the_global_limit():
    limit = sys.get_int_max_str_digits()
    solution = pkp.product_greedy(pkp.Instance([1000] * 10_000, [1] * 10_000, 10_000))
    assert "value=10000000…000000 (30001 digits)" in repr(solution)
    assert "30001 digits" in solution._repr_html_()
    assert sys.get_int_max_str_digits() == limit


def test_rounded_numbers_say_so():
    shown = [digits.approximate(x) for x in (Fraction(1, 40), Fraction(-1, 3), 0, 1000, Fraction(1, 10**9000))]
    assert shown == ["0.025", "≈ −0.333333", "0", "1000", "1e−9000"]


def test_names_stay_text():
    inst = pkp.Instance([2, 3], [1, 1], 2, ["<img src=x onerror=alert(1)>", "$x_$"])
    for shown in (inst, pkp.solve(inst), pkp.preprocess(inst)):
        page = shown._repr_html_()
        assert "<img" not in page and "&lt;img src=x" in page and "$x_$" not in page


def test_long_work_reports_its_status_and_a_listener_can_stop_it(monkeypatch):
    monkeypatch.setattr(status, "QUIET_SECONDS", 0)
    heard = []

    def interrupt(message):
        heard.append(message)
        if message:
            raise KeyboardInterrupt

    with status.listening(interrupt), pytest.raises(KeyboardInterrupt):
        pkp.brute_force(pkp.example1())
    assert heard == ["Subsets tried: 0 of 31", None]
