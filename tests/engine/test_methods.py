"""Each method in turn, on small instances of all signs, against the enumeration."""

import random
from fractions import Fraction
from math import prod

import pytest
from reference import assert_consistent, optimum, subsets

import pkp_teach as pkp
from pkp_teach import engine, solvers
from pkp_teach.engine import arrays, at_scale, codes, first_sets, lists, search, trimming
from pkp_teach.engine.budget import budget_for
from pkp_teach.engine.problem import Problem
from pkp_teach.model import work

ROUNDS = 150
METHODS = {
    "list": lambda problem, budget, _: lists.best_of_one_list(problem, budget),
    "halves": lambda problem, budget, _: lists.best_of_halves(problem, budget),
    "arrays": lambda problem, budget, _: at_scale.AtScale(problem).arrays().best(budget),
    "search": lambda problem, budget, tolerance: at_scale.AtScale(problem).search(budget, tolerance),
}
METHODS["splitting search"] = METHODS["search"]
PROFITS = [
    lambda rng: rng.randint(0, 12),
    lambda rng: rng.randint(1, 1000),
    lambda rng: rng.choice([1, 2, 3, 4, 6, 8, 9, 12, 36]),
    lambda rng: 10 ** (20 * rng.randint(1, 2)) + rng.randint(-1, 1),
]
LONG_PROFITS = [lambda rng: 10**700 + rng.randint(0, 6), lambda rng: (6**200) ** rng.randint(0, 3) * rng.randint(1, 4)]


def small_instances(profits=PROFITS):
    rng = random.Random(0)
    for _ in range(ROUNDS):
        n, profit, negative = rng.randint(1, 9), rng.choice(profits), rng.choice([0, 0.3, 0.6, 1])
        unit, least = rng.choice([0, 0, 2**28, 2**60, 10**400]), rng.choice([1, 0, -2])
        p = [profit(rng) * (-1 if rng.random() < negative else 1) for _ in range(n)]
        w = [unit * rng.randint(least, 4) + rng.randint(least, 9) for _ in range(n)]
        yield rng, pkp.Instance(p, w, max(0, sum(x for x in w if rng.random() < 0.6) + rng.randint(-1, 1)))


@pytest.fixture
def method(request, monkeypatch):
    """Sends every problem to one method, tuned so that few items take the paths that many would."""

    def forced(problem, limit, tolerance):
        with budget_for(request.param, limit) as budget:
            return METHODS[request.param](problem, budget, tolerance) if problem.n else []

    monkeypatch.setattr(engine, "_by_cheapest_method", forced)
    monkeypatch.setattr(arrays, "_CHUNK", 64)
    monkeypatch.setattr(first_sets, "_EACH_SIDE", 1)
    if request.param == "splitting search":
        for name, value in {"_FIRST_DEPTH": 1, "_EASY_DEPTH": 0, "_EASY_WORK": 0}.items():
            monkeypatch.setattr(search, name, value)
    with work.counting() as tally:
        yield request.param
    assert tally[request.param]


@pytest.fixture(autouse=True)
def fptas_uses_the_engine(monkeypatch):
    monkeypatch.setattr(solvers, "MAX_PLAIN_CELLS", -1)


def each(*names):
    return pytest.mark.parametrize("method", names, indirect=True)


@each("list", "halves", "search", "splitting search")
def test_solve_finds_the_optimum(method):
    for _, inst in small_instances():
        solution = pkp.solve(inst)
        assert_consistent(inst, solution)
        assert solution.value == optimum(inst), inst


@each("list", "halves")
@pytest.mark.parametrize("profits", [PROFITS, LONG_PROFITS], ids=["short", "long"])
def test_codes_that_start_too_short_still_find_the_optimum(method, profits, monkeypatch):
    monkeypatch.setattr(codes, "_AFFORDABLE_BITS", 0)
    monkeypatch.setattr(codes, "_FEW_BITS", 2)
    for _, inst in small_instances(profits):
        assert pkp.solve(inst).value == optimum(inst), inst


@each(*METHODS)
def test_fptas_ends_in_the_cell_of_the_tables(method):
    for rng, inst in small_instances():
        K, ready = rng.choice([Fraction(1, 7), Fraction(1), Fraction(3)]), pkp.preprocess(inst)
        left, scaled = ready.instance, pkp.scaled_profits(ready.instance, K=K)

        def cell(chosen, left=left, scaled=scaled):
            return sum(scaled[i] for i in chosen), -sum(left.weights[i] for i in chosen)

        allowed = [s for s in subsets(left.n) if -cell(s)[1] <= left.capacity and prod(left.profits[i] for i in s) > 0]
        chosen = sorted(map(ready.kept.index, engine.best_scaled_set(ready, scaled)))
        assert chosen in allowed
        assert cell(chosen) == max(map(cell, allowed)), inst

        solution = pkp.fptas(inst, K=K)
        assert_consistent(inst, solution)
        assert solution.value**K.denominator * 2 ** (inst.n * K.numerator) >= optimum(inst) ** K.denominator
        if "search" not in method:
            assert solution == pkp.fptas(inst, K=K, trace=True), inst


@each(*METHODS)
def test_a_proven_set_keeps_the_guarantee(method, monkeypatch):
    monkeypatch.setattr(engine, "best_scaled_set", lambda *_: None)
    for rng, inst in small_instances():
        eps, K, best = Fraction(rng.choice([10, 50, 90]), 100), Fraction(1, inst.n), optimum(inst)
        for solution, share in ((pkp.fptas(inst, eps), 1 - eps), (pkp.fptas(inst, K=K), Fraction(1, 2))):
            assert_consistent(inst, solution)
            assert solution.value >= share * best, inst


def test_trimming_loses_no_more_than_its_tolerance():
    losses = []
    for rng, inst in small_instances():
        gains = [rng.choice([0, 40, 40, 100]) + rng.choice([0, 0, rng.randint(0, 20)]) for _ in range(inst.n)]
        problem = Problem(gains, inst.weights, [p < 0 for p in inst.profits], inst.capacity, multiply=False)
        worth = {
            tuple(s): sum(gains[i] for i in s)
            for s in subsets(inst.n)
            if sum(inst.weights[i] for i in s) <= inst.capacity and sum(problem.odd[i] for i in s) % 2 == 0
        }
        best = max(worth.values())
        for tolerance in (0, 3, 10, 30, 100):
            for first in ((), rng.choice(list(worth))):
                with budget_for("trimming", 10**6) as budget:
                    chosen = trimming.trimmed(problem, list(first), best + rng.choice([0, 50]), tolerance, budget)
                losses.append(best - worth[tuple(chosen)])
                assert losses[-1] <= tolerance, problem
    assert any(losses)


def test_the_losses_of_all_steps_of_trimming_stay_within_the_tolerance():
    """Everything fits, so a bucket that is wider than these gains would lose an item in every step."""
    problem = Problem(range(40, 48), [1] * 8, [False] * 8, 8, multiply=False)
    for tolerance in range(0, 400, 10):
        with budget_for("trimming", 10**6) as budget:
            chosen = trimming.trimmed(problem, [], sum(problem.gains), tolerance, budget)
        assert sum(problem.gains[i] for i in range(8) if i not in chosen) <= tolerance


def test_a_trimmed_set_keeps_the_guarantee(monkeypatch):
    for name in ("ONE_LIST_ITEMS", "FEW_ITEMS", "MAX_HALVES_ITEMS", "MAX_SEARCH_WORK"):
        monkeypatch.setattr(engine, name, 0)
    monkeypatch.setattr(engine, "best_scaled_set", lambda *_: None)
    monkeypatch.setattr(at_scale, "MAX_ARRAY_BYTES", -1)
    with work.counting() as methods:
        for rng, inst in small_instances():
            eps = Fraction(rng.choice([1, 10, 50, 90]), 100)
            solution = pkp.fptas(inst, eps)
            assert_consistent(inst, solution)
            assert solution.value >= (1 - eps) * optimum(inst), inst
    assert {name for name, spent in methods.items() if spent} == {"trimming"}
