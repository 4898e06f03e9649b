"""The model solutions pass as printed in the chapters, and plausible mistakes get help."""

import math
import re
from fractions import Fraction
from itertools import combinations, pairwise

import nbformat
import pytest

import pkp_teach as pkp
from pkp_course.chapters.lookup import CHECKERS, QUESTIONS
from pkp_course.installed import installed_notebooks
from pkp_course.tutor.checker import runner
from pkp_teach import Instance, course
from pkp_teach.model.random_instances import Dice

SOLUTIONS = {
    match[1]: solution.source
    for cells in (nbformat.read(path, as_version=4).cells for path in installed_notebooks())
    for task, solution in pairwise(cells)
    if task.cell_type == "code" and "solution" in solution.metadata.get("tags", ())
    if (match := re.search(r'course\.(?:check|predict)\("(\w+)"', task.source))
}
BUILDS_ON = {"repaired_greedy": ["cheapest_move"], "whole_fptas": ["scaled", "next_rows", "walk_back"]}


def judged(name, right="", wrong=""):
    """The verdict on the chapter's model solution, with `wrong` in place of `right`."""
    code = re.search(r"```python\n(.*?)```", SOLUTIONS[name], re.DOTALL)[1]
    assert right in code
    *definitions, check = code.replace(right, wrong).strip().splitlines()
    names = {"pkp": pkp, "course": course, "math": math}
    for earlier in BUILDS_ON.get(name, ()):
        exec(re.search(r"```python\n(.*?)course.check", SOLUTIONS[earlier], re.DOTALL)[1], names)
    exec("\n".join(definitions), names)
    return eval(check, names)


def test_every_checker_is_in_a_chapter():
    assert set(SOLUTIONS) == {*CHECKERS, *QUESTIONS}


@pytest.mark.parametrize("name", CHECKERS)
def test_the_model_solution_passes(name):
    assert judged(name).passed is True


WRONG_ANSWERS = [
    ("sum_against_product", Instance([2, 2, 2, 6], [1, 1, 1, 3], 3), "has both the best sum"),
    ("sum_against_product", Instance([5, -3, -4], [4, 2, 2], 4), "positive profits only"),
    ("crowded_table", Instance([2] * 5, [1, 2, 3, 4, 5], 15), "16 of the 32 entries"),
    ("crowded_table", Instance([2] * 5, [1, 2, 4, 8, 16], 30), "31 of the 32 entries"),
    ("lying_reduction", ([5, 9, 9, 20], 15), "100 or more"),
    ("lying_reduction", ([5, 9, 9, 20], 100), "barely above T"),
    ("lying_reduction", ([2, 3, 6], 100), "do have a partition"),
    ("flawed_reduction", (1, [10**6]), "claims nothing yet"),
    ("flawed_reduction", (2, [10**6]), "Step 2 holds"),
    ("flawed_reduction", (3, [10**6]), "Step 3 holds"),
    ("flawed_reduction", (5, [10**6]), "One of those is false"),
    ("flawed_reduction", (4, [3, 10]), "take 6 bits, and their powers of 2 take 15"),
    ("flawed_reduction", (4, [998]), "100 times as many bits"),
    ("flawed_reduction", (4, [-(10**6)]), "positive integers"),
    ("flawed_reduction", (6, [10**6]), "from 1 to 5"),
    ("minus_table_matters", Instance([2, -100], [1, 1], 2), "negative pair"),
    ("minus_table_matters", Instance([2, -10, -10], [1, 2, 2], 3), "already the optimum"),
    ("greedy_under_one_percent", pkp.example2(10), "worth 24. The optimum is 1200, so the share is 2%"),
    ("greedy_under_one_percent", Instance([2, 1000], [1, 100], 100), "three of its candidates"),
    ("greedy_below_root", Instance([2, 3], [1, 1], 2), "loses nothing"),
    ("greedy_below_root", Instance([2, 1000, 1000], [1, 20, 20], 40), "It should lose two"),
    ("greedy_below_root", Instance([2, 10**6], [1, 100], 100), "also tries the best positive item"),
    ("tight_scaling_loses", Instance([8, 9], [2, 1], 2), "gives 9 and K = ε/n gives 9"),
    ("tight_scaling_loses", Instance([8, 16], [1, 2], 2), "rounds to one cell"),
]


@pytest.mark.parametrize(("name", "answer", "advice"), WRONG_ANSWERS)
def test_a_wrong_construction_is_told_why(name, answer, advice):
    verdict = course.check(name, answer)
    assert verdict.passed is False and advice in verdict.message


def test_the_failing_input_is_the_smallest():
    verdict = judged("lonely_items", "<= capacity", "< capacity")
    assert [text for _, text in verdict.details] == ["profits=[-2, -2], weights=[1, 1], capacity=2", "[]", "[1, 2]"]


def test_other_right_answers_pass():
    assert course.check("greedy_under_one_percent", pkp.example2(15)).passed
    assert course.check("minus_table_matters", pkp.example1()).passed
    assert course.check("crowded_table", Instance([-2, 3, 5, 7, 11], [1, 2, 4, 8, 16], 31)).passed
    assert QUESTIONS["dropped_items"](Dice(1)).judge("[6, 5, 4, 1]").passed


def test_a_greedy_that_guesses_three_items_first_is_caught_by_the_planted_instances(monkeypatch):
    monkeypatch.setattr(runner, "_random_instances", lambda: [Instance([2], [1], 1)])

    def patched(profits, weights, capacity):
        candidates = [(0, [])]
        for guess in (S for size in range(4) for S in combinations(range(len(profits)), size)):
            room, packed = capacity, []
            for j in [*guess, *sorted(range(len(profits)), key=lambda j: -math.log2(abs(profits[j])) / weights[j])]:
                if j not in packed and weights[j] <= room:
                    room, packed = room - weights[j], [*packed, j]
            for kept in filter(None, ([j for j in packed if j != out] for out in [None, *packed])):
                candidates.append((math.prod(profits[j] for j in kept), [j + 1 for j in kept]))
        return max(candidates)[1]

    assert "a share of" in course.check("at_least_half", patched).message


def untouched(*arguments):
    raise NotImplementedError


@pytest.mark.parametrize("name", CHECKERS)
def test_nothing_that_a_student_passes_escapes_as_an_exception(name):
    assert course.check(name, None).passed is None
    for answer in (3, "text", [1, 2], ([], "M"), lambda: 0, lambda *_: None, lambda *_: "text", lambda *_: (1.5, {})):
        assert course.check(name, answer).passed is False


@pytest.mark.parametrize(
    ("function", "message"),
    [
        (lambda profits, weights, capacity: profits[99], "Your code raised IndexError at"),
        (lambda profits, weights, capacity: exec("raise SystemExit"), "Your code raised SystemExit"),
        (lambda profits, weights, capacity: None, "It should end with a return."),
        (lambda profits, weights, capacity: 1, "of type int. It should be a list of item numbers"),
        (lambda profits, weights, capacity: weights.clear(), "Your code changed its argument “weights”"),
        (untouched, "not attempted"),
    ],
)
def test_a_misbehaving_function_gets_a_message_and_harms_no_later_check(function, message):
    assert message in course.check("best_set", function).message
    assert judged("best_set").passed


@pytest.mark.parametrize("name", QUESTIONS)
def test_the_printed_answer_to_the_first_question_is_right(name):
    panel = course.predict(name)
    panel.controls["quiz"].box.value = re.search(r"The answer is `(.+?)`", SOLUTIONS[name])[1]
    assert "✓ Correct" in panel.view.html


@pytest.mark.parametrize("seed", range(30))
@pytest.mark.parametrize(("name", "letter"), [("fptas_cell", "W"), ("weights_cell", "V")])
def test_a_cell_question_agrees_with_the_definition_and_names_the_cells_to_read(name, letter, seed):
    question = QUESTIONS[name](Dice(seed))
    j, sign, column = question.trace[question.index].state["cell"]
    items = list(zip(question.instance.profits, question.instance.weights, strict=True))[:j]
    sets = [S for size in range(j + 1) for S in combinations(items, size)]
    sizes = [(sign * math.prod(p for p, _ in S), sum(w for _, w in S)) for S in sets]
    if letter == "W":
        right = min(weight for size, weight in sizes if size == 2**column)
    else:
        right = max(size for size, weight in sizes if weight == column)
    assert question.judge(str(right)).passed
    for wrong in (right + 1, 0):
        verdict = question.judge(str(wrong))
        assert verdict.passed is False and len(re.findall(rf"{letter}.[⁺⁻]\(\d+\)", verdict.message)) == 2


@pytest.mark.parametrize(
    ("name", "typed", "advice"),
    [
        ("dropped_items", "4", "rule (c) drops another"),
        ("dropped_items", "1, 5, 6", "rule (a) drops another"),
        ("dropped_items", "1 2 4 5 6", "item 2, but it is kept"),
        ("greedy_move", "3", "another waiting item has more"),
        ("greedy_move", "4", "not packed yet"),
        ("greedy_move", "one", "whole numbers only"),
    ],
)
def test_a_wrong_prediction_gets_advice(name, typed, advice):
    verdict = QUESTIONS[name](Dice(1)).judge(typed)
    assert verdict.passed is False and advice in verdict.message


@pytest.mark.parametrize("seed", range(1, 8))
@pytest.mark.parametrize("name", ["fptas_cell", "weights_cell"])
def test_whoever_fills_the_other_table_is_told_so_whatever_else_gives_that_number(name, seed):
    question = QUESTIONS[name](Dice(seed))
    j, sign, column = question.trace[question.index].state["cell"]
    other = question.trace[-1].state["rows"][j][-sign].get(column, "inf" if name == "fptas_cell" else 0)
    verdict = question.judge(str(other))
    assert verdict.passed or re.search("other sign|right table", verdict.message)


def test_an_incomplete_list_that_no_belief_explains_is_blamed_on_no_rule():
    assert QUESTIONS["dropped_items"](Dice(3)).judge("1, 3, 4").misconception == "keeps an unusable item"


@pytest.mark.parametrize("name", QUESTIONS)
def test_each_seed_gives_a_fresh_question(name):
    assert len({QUESTIONS[name](Dice(seed)).instance for seed in [*range(8), *range(8)]}) == 8


@pytest.mark.parametrize("seed", range(5))
def test_the_finder_refutes_half_of_the_optimum_for_greedy(seed):
    found = pkp.find_counterexample(pkp.product_greedy, 0.5, seed=seed)
    assert found == pkp.find_counterexample(pkp.product_greedy, Fraction(1, 2), seed=seed)
    assert found.instance.n <= 5
    assert 2 * pkp.product_greedy(found.instance).value < pkp.brute_force(found.instance).value


def test_the_finder_counts_its_tries_and_takes_a_crash_for_a_refutation():
    survived = pkp.find_counterexample(pkp.solve, 1, tries=200)
    assert (survived.instance, survived.tried) == (None, 200) and "among 200 instances" in repr(survived)
    assert "ZeroDivisionError" in pkp.find_counterexample(lambda instance: 1 / 0, 1).reason
