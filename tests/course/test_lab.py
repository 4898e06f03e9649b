"""The bench, the family that needs an FPTAS, and the project that repairs greedy."""

from fractions import Fraction

import pytest
from drawings import NAMES

import pkp_teach as pkp
from pkp_course.chapters.lab.figures.blow_up import cells_counted, work_bounds
from pkp_course.chapters.lab.shared import entrants
from pkp_course.chapters.lab.shared.repair_trace import repair_trace
from pkp_teach import course
from pkp_teach.model.random_instances import flat


def crashes(instance):
    return instance.profits[99]


def never_ends(instance):
    while True:
        pass


@pytest.mark.parametrize(
    ("function", "failure", "reason"),
    [
        (crashes, "crashed", "IndexError"),
        (never_ends, "stopped: too many steps", "line"),
        (lambda instance: range(1, instance.n + 1), "its set does not fit", "C = 9"),
        (lambda instance: None, "returned no set", "None"),
    ],
)
def test_what_goes_wrong_on_the_bench_is_shown_as_that(function, failure, reason):
    view = course.compare(pkp.example1(), algorithms={"mine": function}).view
    assert f"mine: {failure}" in view.picture.alt and "solve: 100%" in view.picture.alt and reason in view.html


def test_a_students_set_gets_its_share_and_its_lines_are_counted():
    def first_item(instance):
        chosen = [1]
        return chosen

    instance = pkp.Instance([2, 8], [1, 1], 1)
    assert "mine: 25%" in course.compare(instance, algorithms={"mine": first_item}).view.picture.alt
    outcome = entrants.run_student_function(first_item, instance)
    assert (outcome.work, outcome.unit) == (2, "line")


def test_the_bench_counts_the_cells_that_the_fptas_fills():
    trace = pkp.fptas(pkp.example1(), 0.1, trace=True).trace
    filled = sum(isinstance(step, pkp.steps.CellFilled) for step in trace)
    outcome = entrants.run_solver(lambda instance: pkp.fptas(instance, 0.1), pkp.example1())
    assert (outcome.work, outcome.unit) == (filled, "cell")


def test_the_bench_does_not_call_the_steps_of_the_engine_cells():
    instance = pkp.random_instance("uncorrelated", 40)
    assert entrants.run_solver(lambda instance: pkp.fptas(instance, 0.1), instance).unit == "step"


def test_the_students_k_reaches_the_fptas():
    instance = pkp.Instance([4, 7], [1, 2], 2)  # At K = 1 both scale to 2, and the lighter one wins.
    assert "your K: ≈ 57.1" in course.compare(instance, K=1).view.picture.alt
    assert "your K: 100%" in course.compare(instance, K="1/2").view.picture.alt


def test_the_name_of_an_algorithm_stays_text():
    algorithms = dict.fromkeys(NAMES, pkp.product_greedy)
    for panel in (course.compare, course.greedy_by_class, course.fptas_growth):
        view = panel(algorithms=algorithms).view
        assert NAMES[0] not in view.live() and "&lt;img src=x" in view.live()


@pytest.mark.parametrize(
    ("algorithms", "message"),
    [([crashes], "Give a name"), ({1: crashes}, "as text"), (dict.fromkeys("abcde", crashes), "room for 4")],
)
def test_algorithms_given_wrongly_are_an_error_of_use(algorithms, message):
    with pytest.raises(pkp.InstanceError, match=message):
        course.compare(algorithms=algorithms)


def test_on_the_flat_family_only_the_fptas_answers():
    instance = pkp.random_instance("flat", 60)
    for solver in (pkp.brute_force, pkp.dp_by_weights, pkp.solve):
        assert entrants.run_solver(solver, instance).failure == "gave up: too much work"
    assert 0 < pkp.fptas(instance, 0.1).weight <= instance.capacity


@pytest.mark.parametrize("digits", [3, 4, 5])
def test_the_drawn_bounds_hold_the_cells_that_are_really_reached(digits):
    bounds = work_bounds(20, digits, Fraction(1, 2))
    assert cells_counted(20, digits) <= bounds.over_weights
    assert len(str(flat(20, digits).capacity)) == digits
    assert bounds.fptas == work_bounds(20, 12, Fraction(1, 2)).fptas


def test_the_finder_breaks_a_root_for_greedy_and_not_for_the_optimum():
    found = pkp.find_counterexample(pkp.product_greedy, power=Fraction(1, 2))
    assert pkp.product_greedy(found.instance).value ** 2 < pkp.solve(found.instance).value
    assert pkp.find_counterexample(pkp.solve, power=Fraction(1, 2), tries=50).instance is None


@pytest.mark.parametrize("M", [10, 100])
def test_the_family_on_which_the_repair_gets_only_the_root(M):
    instance = pkp.Instance([M + 1, M, M], [M * M + 1, M * M, M * M], 2 * M * M)
    assert repair_trace(instance, 0)[-1].state["S"] == {1} and pkp.solve(instance).value == M * M
