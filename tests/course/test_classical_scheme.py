"""The classical K beside ours: the numbers that the figure draws."""

import re
from fractions import Fraction

import pytest

import pkp_teach as pkp
from pkp_course.chapters.fptas.figures.classical_scheme import classical_scheme_figure
from pkp_teach import course
from pkp_teach.model.random_instances import Dice

HALF = Fraction(1, 2)


def shares(view):
    """The shares of the classical K and of ours, as the picture's description gives them."""
    return [float(text) for text in re.findall(r"a share of ([\d.]*\d)", view.picture.alt)]


def test_the_classical_k_fails_where_ours_finds_the_optimum():
    view = course.classical_scheme().view
    assert "The classical K = 2 " in view.picture.alt and "Our K = 1/6 " in view.picture.alt
    assert "{1, 3}, worth 4194304" in view.picture.svg and "{1, 2}, worth 8392704" in view.picture.svg
    assert "✗ 0.4998" in view.picture.svg


@pytest.mark.parametrize("power", [2, 5, 10])
def test_a_power_of_the_profits_is_a_power_of_the_classical_share(power):
    view = classical_scheme_figure(course.classical_scheme().instance, HALF, power)
    assert shares(view) == pytest.approx([(1024 / 2049) ** power, 1], rel=0.01)


def test_a_forced_item_and_a_dropped_one_do_not_change_k_but_count_for_the_value():
    instance = pkp.Instance([4096, 2049, 1024, 2, 2**50], [1, 2, 1, 0, 9], 3)
    view = course.classical_scheme(instance).view
    assert "The classical K = 2 " in view.picture.alt
    assert "{1, 3, 4}, worth 8388608" in view.picture.svg and "forces {4} and drops {5}" in view.picture.alt


@pytest.mark.parametrize("seed", range(40))
def test_our_k_keeps_its_guarantee_on_any_instance(seed):
    dice = Dice(seed)
    profits = [40, *(dice.roll(-30, 30) for _ in range(5))]
    weights = [1, *(dice.roll(-2, 6) for _ in range(5))]
    view = classical_scheme_figure(pkp.Instance(profits, weights, dice.roll(1, 9)), HALF, 1)
    classical, ours = shares(view)
    assert 0 < classical <= 1 and 0.5 <= ours <= 1
