"""Each problem is solved again from what the sheet prints, without the package, and compared with its key."""

import re
from fractions import Fraction
from math import ceil, floor, isqrt, prod
from types import SimpleNamespace

import pytest
from reference import optimum, subsets

from pkp_course.sheets.problems import KINDS
from pkp_course.sheets.problems.parts import Table
from pkp_teach.model.random_instances import Dice

every_seed = pytest.mark.parametrize("seed", range(25))


def numbers_in(text):
    return [int(number) for number in re.findall(r"-?\d+", text.replace("−", "-"))]


def rows_of(blocks):
    return {row[0]: row[1:] for block in blocks if isinstance(block, Table) for row in block.rows}


def printed(problem):
    rows = rows_of(problem.task)
    profits = numbers_in(" ".join(rows["Profit"]))
    weights = numbers_in(" ".join(rows["Weight"]))
    capacity = int(re.search(r"C = (\d+)", problem.task[0])[1])
    logs = [Fraction(text) for text in rows.get("log |profit|", ())]
    return SimpleNamespace(n=len(profits), profits=profits, weights=weights, capacity=capacity, logs=logs)


def answer(problem, heading):
    return numbers_in(problem.answers[heading])


def answered_set(problem, heading):
    return [j - 1 for j in answer(problem, heading)]


def weight(given, items):
    return sum(given.weights[j] for j in items)


def product(given, items):
    return prod(given.profits[j] for j in items)


def optimal_sets(given):
    fitting = [items for items in subsets(given.n) if items and weight(given, items) <= given.capacity]
    return [items for items in fitting if product(given, items) == optimum(given)]


def assert_tables(problem, given, column_of, entry_of, best, no_set):
    """Every printed cell of the key is the best entry over all sets that belong to it."""
    tables = [block for block in problem.key if isinstance(block, Table) and block.rows[0][0].endswith("table")]
    for table, sign in zip(tables, (+1, -1), strict=True):
        for j, row in enumerate(table.rows[1:]):
            for column, shown in enumerate(row[1:]):
                sets = [S for S in subsets(j) if column_of(S) == column and sign * product(given, S) > 0]
                assert shown == str(best(map(entry_of, sets), default=no_set))
        assert table.marked, "the traceback changes table"


@every_seed
def test_preprocessing(seed):
    problem = KINDS["preprocess"](Dice(seed))
    given = printed(problem)
    p, w = given.profits, given.weights
    forced = [j for j in range(8) if p[j] > 0 and w[j] <= 0]
    room = given.capacity - weight(given, forced)
    light = [j for j in range(8) if p[j] != 0 and 0 < w[j] <= room]
    kept = [j for j in light if p[j] > 0 or any(i != j and p[i] < 0 and w[i] + w[j] <= room for i in light)]
    assert (answered_set(problem, "forced items"), answered_set(problem, "kept items")) == (forced, kept)
    assert answered_set(problem, "dropped items") == sorted(set(range(8)) - {*forced, *kept})
    assert answer(problem, "remaining capacity") == [room]
    assert [line[:8] for line in problem.key[1:6]] == [f"Rule ({rule})" for rule in "bdeac"]
    assert all(set(items) <= {*forced, *kept} for items in optimal_sets(given))


@every_seed
def test_the_table_over_weights(seed):
    problem = KINDS["weights"](Dice(seed))
    given = printed(problem)
    assert [answered_set(problem, "optimal set")] == optimal_sets(given)
    assert answer(problem, "value") == [optimum(given)]
    assert_tables(problem, given, lambda S: weight(given, S), lambda S: abs(product(given, S)), max, 0)


@every_seed
def test_the_reduction(seed):
    problem = KINDS["reduction"](Dice(seed))
    a = [number for number in numbers_in(problem.task[0].partition("?")[0]) if number > 1]
    rows = rows_of(problem.task)
    log = dict(zip(map(int, rows["x"]), map(Fraction, rows["log x"]), strict=True))
    T = isqrt(prod(a))
    M = (len(a) + 2) * (T + 1)
    weights = [floor(M * log[number]) for number in a]
    assert weights == [(number**M).bit_length() - 1 for number in a]
    knapsack = SimpleNamespace(n=len(a), profits=a, weights=weights, capacity=ceil(M * log[T]))
    assert [answer(problem, name) for name in ("T", "M", "weights", "C")] == [[T], [M], weights, [knapsack.capacity]]
    listed = [[j - 1 for j in numbers_in(text)] for text in problem.answers["set"].split("or")]
    assert optimum(knapsack) == T and sorted(listed) == sorted(optimal_sets(knapsack))


@every_seed
def test_the_fptas(seed):
    problem = KINDS["fptas"](Dice(seed))
    given = printed(problem)

    def column(items):
        return sum(floor(given.logs[j]) for j in items)

    allowed = [S for S in subsets(given.n) if weight(given, S) <= given.capacity and product(given, S) > 0]
    cells = sorted((-column(S), weight(given, S), S) for S in allowed)
    found = cells[0][2]
    assert cells[0][:2] != cells[1][:2]
    assert (answered_set(problem, "set found"), answer(problem, "best column")) == (found, [column(found)])
    assert [answered_set(problem, "optimal set")] == optimal_sets(given)
    assert answer(problem, "its value") == [product(given, found)] < answer(problem, "optimum") == [optimum(given)]
    assert column(range(given.n)) == 10
    assert_tables(problem, given, column, lambda S: weight(given, S), min, "∞")


@every_seed
def test_product_greedy(seed):
    problem = KINDS["greedy"](Dice(seed))
    given = printed(problem)
    order = sorted(range(given.n), key=lambda j: -given.logs[j] / given.weights[j])
    packed = max((order[:k] for k in range(7) if weight(given, order[:k]) <= given.capacity), key=len)
    assert product(given, packed) < 0
    removed = max((j for j in packed if given.profits[j] < 0), key=lambda j: given.profits[j])
    small = [S for S in subsets(given.n) if len(S) == 1 or (len(S) == 2 and all(given.profits[j] < 0 for j in S))]
    candidates = [sorted(set(packed) - {removed}), *(S for S in small if weight(given, S) <= given.capacity)]
    best = max(candidates, key=lambda S: product(given, S))
    found = [answered_set(problem, name) for name in ("order", "packed", "removed", "answer")]
    assert found == [order, sorted(packed), [removed], best]
    assert answer(problem, "value") == [product(given, best)]
