"""Values of the paper, and cases in which floating point goes wrong."""

import math
import random
from decimal import Context
from fractions import Fraction

import pytest

import pkp_teach as pkp


@pytest.mark.parametrize("eps", [0.025, "0.025", "1/40", " 1 / 40 ", "2.5e-2", Fraction(1, 40)])
def test_example_1(eps):
    inst = pkp.example1()
    assert inst == pkp.Instance((1, 1023, -1025, 1024, -1), (1, 5, 5, 5, 4), 9)
    assert pkp.scaled_profits(inst, eps) == (0, 9998, 10001, 10000, 0)
    tables = pkp.fptas_tables(inst, eps)
    assert (tables.K, tables.last_column, tables.finite_cells(5)) == (Fraction(1, 1000), 50005, 16)
    assert (tables.plus(4, 10001), tables.minus(4, 10001), tables.plus(5, 10001)) == (math.inf, 5, 9)
    assert tables.plus(5, 29999) == 19
    assert pkp.fptas(inst, eps) == pkp.Solution((3, 5), 1025, 9)


@pytest.mark.parametrize(
    ("eps", "items"),
    [(eps, (3, 5)) for eps in (0.01, 0.03, 0.035, 0.06)] + [(eps, (4,)) for eps in (0.04, 0.05, 0.07, 0.1, 0.5)],
)
def test_example_1_is_not_monotone_in_eps(eps, items):
    assert pkp.fptas(pkp.example1(), eps).items == items


def test_the_trace_shows_the_cell_that_the_paper_computes():
    texts = [step.text for step in pkp.fptas(pkp.example1(), 0.025, trace=True).trace]
    assert "W₅⁺(10001) = min(W₄⁺(10001), W₄⁻(10001 − 0) + 4) = min(∞, 5 + 4) = 9." in texts


@pytest.mark.parametrize("exponent", [None, 1, 3, 16, 17, 40, 5000])
def test_example_2(exponent):
    M = 10**exponent if exponent else 2
    greedy = pkp.product_greedy(pkp.example2(M), trace=True)
    assert greedy.trace[0].state["order"] == (1, 2, 3, 4, 5, 6)
    assert greedy.value == 2 * (M + 2)
    assert pkp.solve(pkp.example2(M)).value == (M + 2) * M**2


def test_example_2_meets_both_bounds_within_a_factor_near_2():
    greedy, best = pkp.product_greedy(pkp.example2(1000)).value, pkp.solve(pkp.example2(1000)).value
    assert (greedy, best) == (2004, 1_002_000_000)
    assert greedy / best ** (1 / 3) == pytest.approx(2, abs=0.01)
    assert greedy / (best / 1002**2) == pytest.approx(2, abs=0.01)


@pytest.mark.parametrize(
    ("a", "M", "weights", "C", "target", "best"),
    [
        ((2, 3, 4, 6), 78, (78, 123, 156, 201), 280, 12, 12),
        ((2, 3, 6), 35, (35, 55, 90), 91, 6, 6),
        ((6, 10, 15), 155, (400, 514, 605), 761, 30, 15),
        ((2, 8), 20, (20, 60), 40, 4, 2),
        ((1, 2, 1, 8), 20, (20, 60), 40, 4, 2),
    ],
)
def test_reductions(a, M, weights, C, target, best):
    r = pkp.reduce_product_partition(a)
    assert (r.M, r.instance.weights, r.instance.capacity, r.target) == (M, weights, C, target)
    assert r.solution.value == best
    assert r.decide() is (best == target)


def test_a_small_m_makes_the_reduction_lie():
    honest, lying = (pkp.reduce_product_partition((5, 9, 9, 20), M) for M in (None, 15))
    assert (honest.M, honest.decide(), lying.decide(), lying.partition()) == (546, False, True, None)


def test_no_knapsack_is_built_for_a_non_square_or_for_ones():
    no, yes = pkp.reduce_product_partition([2, 3]), pkp.reduce_product_partition([1, 1])
    assert (no.M, no.instance, no.target, no.decide(), no.partition()) == (None, None, None, False, None)
    assert (yes.instance, yes.decide(), yes.partition()) == (None, True, ((1,), (2,)))


def test_reduction_weights_are_exact_where_floats_are_not():
    half = random.Random(1).sample(range(2, 901), 8)
    r, context = pkp.reduce_product_partition(half * 2), Context(prec=100)
    exact = tuple(int(context.multiply(r.M, context.divide(context.ln(a), context.ln(2)))) for a in half * 2)
    assert r.instance.weights == exact != tuple(int(r.M * math.log2(a)) for a in half * 2)
    assert r.decide()


def test_a_scaled_profit_that_floats_get_wrong():
    assert pkp.scaled_profits(pkp.Instance([2] * 7, [1] * 7, 3), 0.05) == (980,) * 7


@pytest.mark.parametrize("items", [[(4, 2), (8, 3)], [(8, 3), (4, 2)], [(243, 5), (27, 3)], [(27, 3), (243, 5)]])
def test_exact_ties_in_the_greedy_order_go_to_the_lower_number(items):
    inst = pkp.Instance(*zip(*items, strict=True), 5)
    assert pkp.product_greedy(inst, trace=True).trace[0].state["order"] == (1, 2)


def test_both_readings_of_line_2():
    inst = pkp.Instance((8, 8, 2), (4, 6, 3), 9)
    assert (pkp.product_greedy(inst).value, pkp.product_greedy(inst, "skip").value) == (8, 16)


def test_greedy_visits_all_eleven_lines():
    traces = (pkp.product_greedy(inst, trace=True).trace for inst in (pkp.example2(10), pkp.Instance([2], [1], 1)))
    assert {step.line for trace in traces for step in trace} == set(range(1, 12))


def test_doubling_the_profits_changes_the_optimal_set():
    assert Fraction(3, 2) ** 2 < 3
    assert pkp.solve(pkp.Instance((3, 3, 6), (1, 1, 2), 2)).items == (1, 2)
