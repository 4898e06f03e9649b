"""Slow work of every kind looks at the clock. No test here waits: each gives the work no time at all."""

import re

import pytest
from drawings import ON_ANY_INSTANCE

import pkp_teach as pkp
from pkp_course.drawing.subsets import all_subsets
from pkp_course.panels import panel as panels
from pkp_teach import course
from pkp_teach.model import instance as instances
from pkp_teach.model.deadline import time_limit
from pkp_teach.model.digits import pretty, to_text
from pkp_teach.model.logs import floor_logs, log

LONG = 10**19999
LONG_PROFITS = pkp.Instance([LONG + j for j in range(14)], [1] * 14, 14)
MANY_ITEMS = pkp.random_instance("uncorrelated", 2000)
SOLVERS = [pkp.solve, pkp.product_greedy, pkp.dp_by_weights, pkp.brute_force, lambda given: pkp.fptas(given, 0.5)]


@pytest.mark.parametrize(
    "work",
    [
        lambda: instances.product([LONG, LONG]),
        lambda: all_subsets(pkp.Instance([LONG, LONG], [1, 1], 2)),
        lambda: pretty(LONG),
        lambda: to_text(LONG),
        lambda: log(LONG + 12345).floor(),
        lambda: (log(LONG) - log(LONG + 1)).is_zero(),
        lambda: floor_logs(range(1, 5000), 7),
        *(lambda solver=solver: solver(MANY_ITEMS) for solver in SOLVERS),
    ],
)
def test_slow_work_stops_when_the_time_is_up(work):
    with time_limit(0), pytest.raises(pkp.TooLargeError, match="too long for a panel"):
        work()


@pytest.mark.parametrize("name", ON_ANY_INSTANCE)
def test_a_panel_that_is_out_of_time_says_so_and_draws_nothing(name, monkeypatch):
    monkeypatch.setattr(panels, "MAX_PANEL_SECONDS", 0)
    panel = getattr(course, name)(LONG_PROFITS)
    still_frame = panel._bundles()[-1]["text/html"]
    assert panel.view.picture is None
    assert re.search("too long for a panel|too many digits|Brute force would try", still_frame)


def test_all_subsets_of_long_profits_are_refused_at_once():
    assert "too many digits" in course.sum_and_product(LONG_PROFITS)._bundles()[0]["text/html"]


@pytest.mark.parametrize("solver", SOLVERS)
def test_every_solver_refuses_a_product_of_too_many_digits(solver):
    forced = pkp.Instance([LONG + j for j in range(900)], [0] * 900, 0)
    with pytest.raises(pkp.TooLargeError, match="about 17,999,101 digits, and the limit is 5,000,000"):
        solver(forced)


def test_the_limit_is_on_the_product_and_not_on_the_input(monkeypatch):
    profits = [LONG + j for j in range(900)]
    assert pkp.product_greedy(pkp.Instance(profits, [1] * 900, 2)).value == profits[-1] * profits[-2]
    monkeypatch.setattr(instances, "MAX_PRODUCT_DIGITS", 1000)
    assert instances.product([10**500, 9 * 10**499]) == 9 * 10**999
    with pytest.raises(pkp.TooLargeError, match="1,001 digits"):
        instances.product([10**500, 2 * 10**500])
