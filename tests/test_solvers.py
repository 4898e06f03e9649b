"""Every solver against an independent enumeration."""

import copy
from fractions import Fraction
from itertools import combinations
from math import inf, prod

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from reference import ANY_PROFIT, assert_consistent, instances, optimum, subsets

import pkp_teach as pkp
from pkp_teach.model.trace import Recorder

EXACT = [pkp.brute_force, pkp.dp_by_weights, pkp.solve]
TRACED = {
    "brute force": pkp.brute_force,
    "by weights": pkp.dp_by_weights,
    "fptas": lambda inst, **options: pkp.fptas(inst, 0.01, **options),
    "tight": lambda inst, **options: pkp.fptas(inst, 0.01, "tight", **options),
    "greedy": pkp.product_greedy,
    "skipping": lambda inst, **options: pkp.product_greedy(inst, "skip", **options),
}
EVERY = {**TRACED, "solve": pkp.solve}
EPS = st.fractions(Fraction(1, 1000), Fraction(999, 1000), max_denominator=1000)


@pytest.mark.parametrize("solver", EXACT)
@given(inst=instances())
def test_exact_solvers_find_the_optimum(solver, inst):
    solution = solver(inst)
    assert_consistent(inst, solution)
    assert solution.value == optimum(inst)


@pytest.mark.parametrize("scaling", ["paper", "tight"])
@given(inst=instances(), eps=EPS)
def test_fptas_keeps_its_guarantee(scaling, inst, eps):
    solution = pkp.fptas(inst, eps, scaling)
    assert_consistent(inst, solution)
    assert solution.value >= (1 - eps) * optimum(inst)


@given(instances(ANY_PROFIT.filter(bool), most_items=6), EPS)
def test_tables_hold_what_their_definition_says(inst, eps):
    tables, scaled = pkp.fptas_tables(inst, eps), pkp.scaled_profits(inst, eps)
    for j in range(inst.n + 1):
        lightest = {}
        for s in subsets(j):
            key = (sum(inst.profits[i] < 0 for i in s) % 2, sum(scaled[i] for i in s))
            lightest[key] = min(lightest.get(key, inf), sum(inst.weights[i] for i in s))
        assert tables.finite_cells(j) == len(lightest)
        for (odd, column), weight in lightest.items():
            assert (tables.minus if odd else tables.plus)(j, column) == weight


@pytest.mark.parametrize("on_misfit", ["stop", "skip"])
@given(inst=instances(least_weight=0))
def test_greedy_keeps_both_bounds_of_theorem_8(on_misfit, inst):
    value, best = pkp.product_greedy(inst, on_misfit).value, optimum(inst)
    assert value**3 >= best
    assert value * max(map(abs, inst.profits), default=0) ** 2 >= best


@pytest.mark.parametrize("on_misfit", ["stop", "skip"])
@given(inst=instances())
def test_greedy_is_feasible_with_negative_weights(on_misfit, inst):
    assert_consistent(inst, pkp.product_greedy(inst, on_misfit))


@given(instances(st.integers(-9, -1), least_weight=0))
def test_line_9_finds_the_best_pair_and_ties_go_to_the_lower_numbers(inst):
    p, w = (0, *inst.profits), (0, *inst.weights)
    pairs = [(i, j) for i, j in combinations(range(1, inst.n + 1), 2) if w[i] + w[j] <= inst.capacity]
    expected = max(pairs, key=lambda pair: p[pair[0]] * p[pair[1]], default=())
    assert pkp.product_greedy(inst, trace=True).trace[-1].state["pair"] == expected


@pytest.mark.parametrize("name", TRACED)
@given(inst=instances(most_items=5))
def test_tracing_changes_nothing_and_every_step_has_a_sentence(name, inst):
    plain, traced = TRACED[name](inst), TRACED[name](inst, trace=True)
    assert plain == traced
    assert plain.trace == ()
    assert traced.trace[-1].state["items"] == plain.items
    assert all(step.line >= 1 and step.text.endswith(".") for step in traced.trace)


@pytest.mark.parametrize("name", TRACED)
def test_later_steps_leave_a_snapshot_alone(name, monkeypatch):
    taken = []

    class Spy(list):
        def append(self, step):
            taken.append(copy.deepcopy(step.state))
            super().append(step)

    def spied(recorder, *arguments, start=Recorder.__init__, **options):
        start(recorder, *arguments, **options)
        recorder.steps = Spy()

    monkeypatch.setattr(Recorder, "__init__", spied)
    assert [step.state for step in TRACED[name](pkp.example1(), trace=True).trace] == taken


@given(instances())
def test_preprocessing_keeps_the_optimum_and_accounts_for_every_item(inst):
    ready = pkp.preprocess(inst)
    assert sorted(ready.kept + ready.forced + ready.dropped) == list(range(1, inst.n + 1))
    assert set(ready.reasons) == {*ready.forced, *ready.dropped}
    rest = optimum(ready.instance)
    forced = prod(inst.profits[j - 1] for j in ready.forced)
    assert optimum(inst) == (forced * max(rest, 1) if ready.forced else rest)


@given(instances(least_weight=0))
def test_preprocessing_establishes_assumption_1(inst):
    left = pkp.preprocess(inst).instance
    items = list(enumerate(zip(left.profits, left.weights, strict=True)))
    for j, (p, w) in items:
        assert 0 <= w <= left.capacity and p != 0
        assert w > 0 or p < 0
        assert p > 0 or any(i != j and q < 0 and v + w <= left.capacity for i, (q, v) in items)


BIG = np.array([2**62] * 3, dtype=np.int64)
CORNERS = {
    "everything fits": (pkp.Instance([2, -3, -4, 5], [1, 1, 1, 1], 100), 120),
    "nothing fits": (pkp.Instance([2, -3, -4], [7, 8, 9], 6), 0),
    "weight equals capacity": (pkp.Instance([9, 2], [6, 1], 6), 9),
    "only zero weights": (pkp.Instance([2, -3, -4, -5], [0, 0, 0, 0], 0), 40),
    "one negative item": (pkp.Instance([-7], [1], 5), 0),
    "all ones": (pkp.Instance([1, -1, 1], [2, 1, 2], 3), 1),
    "all minus ones": (pkp.Instance([-1, -1, -1], [2, 1, 2], 3), 1),
    "no items": (pkp.Instance([], [], 0), 0),
    "a forced item alone": (pkp.Instance([3, -5], [0, 1], 4), 3),
    "room freed for a heavy item": (pkp.Instance([1, 50], [-4, 9], 5), 50),
    "numpy past 64 bits": (pkp.Instance(BIG, BIG, 3 * 2**62), 2**186),
    "numpy sum just too heavy": (pkp.Instance(BIG, BIG, np.int64(2**63 - 1)), 2**62),
    "thousands of digits": (pkp.Instance([-(10**5000)] * 2 + [3], [10**5000] * 3, 2 * 10**5000), 10**10000),
}


@pytest.mark.parametrize("name", EVERY)
@pytest.mark.parametrize("corner", CORNERS)
def test_corner_cases(name, corner):
    inst, expected = CORNERS[corner]
    solution = EVERY[name](inst)
    assert_consistent(inst, solution)
    assert solution.value == expected
    assert len(repr(solution)) < 200 and len(solution._repr_html_()) < 3000
    if name in TRACED:
        assert all(len(step.text) < 600 for step in TRACED[name](inst, trace=True).trace)


@given(st.lists(st.sampled_from([1, 2, 3, 4, 5, 6, 8, 9, 10, 12, 15, 900]), max_size=7), st.booleans())
def test_the_reduction_answers_product_partition(a, make_square):
    if make_square:
        a = [*a, prod(p for p in (2, 3, 5) if _exponent(prod(a), p) % 2)]
    truth = any(prod(a[j] for j in s) ** 2 == prod(a) for s in subsets(len(a)))
    reduction = pkp.reduce_product_partition(a)
    assert reduction.decide() is truth
    if truth:
        left, right = reduction.partition()
        assert sorted(left + right) == list(range(1, len(a) + 1))
        assert prod(a[j - 1] for j in left) == prod(a[j - 1] for j in right)
    else:
        assert reduction.partition() is None


def _exponent(number, prime):
    return 0 if number % prime else 1 + _exponent(number // prime, prime)
