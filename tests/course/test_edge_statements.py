"""What the panels say and draw where a set is empty, a logarithm is 0, or a weight is not positive."""

import re
from fractions import Fraction

import pytest

import pkp_teach as pkp
from pkp_course.chapters.exact.figures.brute_force_steps import row_of_towers
from pkp_course.chapters.exact.figures.one_table import both_methods
from pkp_course.chapters.exact.shared.single_table import side_by_side
from pkp_course.chapters.fptas.figures.fptas_proof import fptas_proof_figure
from pkp_course.chapters.fptas.shared.proofs import compared, guarantee_proof
from pkp_course.chapters.greedy.figures.greedy_steps import greedy_steps_figure
from pkp_course.chapters.greedy.shared.rectangles import Skyline
from pkp_course.tutor.live_proofs import under_assumption_1
from pkp_teach import Instance, course
from pkp_teach.algorithms import dp_by_weights

EPS = Fraction(1, 40)
ONES = Instance([9, 1, -1, -1], [9, 2, 0, 1], 3)
WORTHLESS = Instance([-2, 0, 7], [1, 1, 9], 4)
FREEING = Instance([-3, -2, -5, 3, 7], [-2, 0, -1, 2, 5], 3)


def labels(view):
    return re.findall(r">([^<>]+)</text>", view.picture.svg)


def test_towers_of_the_logarithm_0_have_no_height():
    svg = fptas_proof_figure(ONES, EPS, "ε", direct=True).picture.svg
    towers = [rect for rect in re.findall(r"<rect[^>]*>", svg) if 'width="90"' in rect]
    assert len(towers) == 4
    assert all('height="0"' in rect for rect in towers)


@pytest.mark.parametrize(
    ("instance", "K", "is_empty", "product"),
    [
        (ONES, "ε", True, 1),
        (Instance([3, 5], [1, 2], 2), Fraction(9), True, 1),
        (Instance([-1, -1], [-1, -1], 2), "ε", False, 1),
        (Instance([-2, -3], [-1, -1], 2), Fraction(9), False, 6),
        (Instance([3, 5], [1, 2], 2), "ε", False, 5),
    ],
)
def test_the_proof_is_about_the_set_of_line_7(instance, K, is_empty, product):
    assert compared(instance, EPS, K).found_product == product
    setting = guarantee_proof(instance, EPS, K, direct=True).setting
    assert ("the empty set Sᴬ" in setting) == is_empty
    assert ("These two sets are Sᴬ and S*" in setting) != is_empty


def test_an_empty_set_is_worth_0_and_only_a_missing_candidate_is_none():
    trace = pkp.product_greedy(WORTHLESS, trace=True).trace
    shown = labels(greedy_steps_figure(WORTHLESS, trace, len(trace) - 1, pkp.solve(WORTHLESS)))
    assert shown[shown.index("the optimum") + 1] == "0"
    assert shown.count("none") == 2


def test_rectangles_stand_in_greedys_order_also_in_front_of_the_bar():
    order = pkp.product_greedy(FREEING, trace=True).trace[0].state["order"]
    row = Skyline(pkp.preprocess(FREEING), 800, 100, 80).lay(order, FREEING.capacity)
    assert sorted(order, key=lambda j: row.blocks[j].x) == list(order)


def test_skipped_items_end_in_greedys_order():
    instance = Instance([64, 32, 16, 8], [2, 3, 3, 3], 4)
    panel = course.greedy_steps(instance)
    for control in panel.controls.values():
        if "skip" in control.stops():
            control.select(list(control.stops()).index("skip"))
    steps = panel.controls["step"]
    steps.select(len(steps.stops()) - 1)
    shown = labels(panel.view)
    strip = shown[shown.index("the optimum") :]
    assert [label for label in strip if label in ("1", "2", "3", "4")] == ["1", "2", "3", "4"]


def test_the_listing_does_not_end_the_columns_at_the_capacity():
    trace = pkp.dp_by_weights(Instance([7, -3, -2], [5, -2, 0], 3), trace=True).trace
    assert any(step.state["cell"][2] > 3 for step in trace if isinstance(step, pkp.steps.CellFilled))
    assert "≤ C" not in dp_by_weights.PSEUDOCODE[1]


@pytest.mark.parametrize("instance", [WORTHLESS, Instance([0, -3, 9, 2], [1, 2, 20, -1], 5), Instance([2], [0], 0)])
def test_the_advice_leads_to_an_item_that_is_kept(instance):
    with pytest.raises(pkp.InstanceError, match="a positive item of weight 1") as refusal:
        under_assumption_1(instance)
    capacity = instance.capacity
    if "Increase the capacity" in str(refusal.value):
        capacity += 1
    assert under_assumption_1(Instance([*instance.profits, 2], [*instance.weights, 1], capacity)).kept


def test_the_sweep_asks_for_a_positive_item():
    assert "Add a positive item that fits." in course.eps_sweep(WORTHLESS).view.html


@pytest.mark.parametrize("capacity", [1, 3, 6])
def test_brute_force_ends_with_the_best_set_in_view(capacity):
    instance = Instance([2, 3, 4, 5, 6, 7], [1] * 6, capacity)
    trace = pkp.brute_force(instance, trace=True).trace
    assert "best" in labels(row_of_towers(instance, trace, len(trace) - 1))


def test_the_single_table_marks_the_columns_beyond_the_capacity():
    instance = Instance([5, -3, -2], [3, -2, 2], 3)
    trace = side_by_side(instance)
    written = labels(both_methods(instance, trace, len(trace) - 1))
    assert "weight 3" in written
    assert "5 &gt; C" in written
    assert "weight 5" not in written
