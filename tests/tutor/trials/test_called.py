"""The checker notices when a student's function hands the work to one of our solvers."""

import pytest

import pkp_teach as pkp
from pkp_course.tutor.checker import StudentFunction
from pkp_course.tutor.checker.good_sets import called, trial_on

SOLVERS = ("solve", "brute_force", "dp_by_weights", "fptas")


def trial_of(function):
    """One trial of a function that takes an instance. Any answer is accepted."""

    def students(profits, weights, capacity):
        return function(pkp.Instance(profits, weights, capacity))

    student = StudentFunction(students, objection=lambda answer, **arguments: "")
    trial = trial_on(student, pkp.example1())
    assert trial.fault is None
    return trial


@pytest.mark.parametrize("name", ["solve", "brute_force", "dp_by_weights"])
def test_each_exact_solver_is_seen(name):
    assert called(trial_of(getattr(pkp, name))) == name


def test_the_fptas_is_seen_only_when_it_is_asked_about():
    trial = trial_of(lambda instance: pkp.fptas(instance, 0.5))
    assert called(trial) == ""
    assert called(trial, SOLVERS) == "fptas"


def test_a_solver_is_seen_inside_a_students_helper():
    def helper(instance):
        return pkp.solve(instance).items

    assert called(trial_of(lambda instance: helper(instance))) == "solve"


def test_a_students_own_function_may_have_the_name_of_a_solver():
    def solve(instance):
        return pkp.preprocess(instance).kept

    assert called(trial_of(solve), SOLVERS) == ""


def test_a_solver_that_only_the_course_calls_is_not_blamed_on_the_student():
    trial = trial_of(lambda instance: pkp.find_counterexample(pkp.product_greedy, tries=1))
    assert called(trial, SOLVERS) == ""
