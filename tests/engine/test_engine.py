"""The fast engine against enumeration and the plain tables, with its shortcuts for easy cases turned off."""

import random
from fractions import Fraction
from math import prod
from unittest import mock

import pytest
from hypothesis import given
from hypothesis import strategies as st
from reference import assert_consistent, optimum

import pkp_teach as pkp
from pkp_teach import engine
from pkp_teach.algorithms.fptas import next_row, scale
from pkp_teach.engine import search
from pkp_teach.model.random_instances import KINDS

SIGNS = st.sampled_from([1, 1, -1])
PROFITS = {
    "small": st.integers(0, 12),
    "exact ties": st.sampled_from([1, 2, 3, 4, 6, 8, 9, 12, 36]),
    "near ties": st.builds(lambda k, d: 10 ** (20 * k) + d, st.integers(1, 2), st.integers(-1, 1)),
    "huge": st.builds(lambda k, d: 7 ** (500 * k) + d, st.integers(0, 3), st.integers(0, 2)),
}
WEIGHTS = st.sampled_from([0, 10**17, 10**400]).flatmap(
    lambda unit: st.just(st.builds(lambda k, d: k * unit + d, st.integers(-1, 4), st.integers(-2, 9)))
)


@st.composite
def hard_instances(draw, sizes):
    items = draw(st.lists(st.tuples(SIGNS, sizes, draw(WEIGHTS)), min_size=1, max_size=10))
    weights = [w for _, _, w in items]
    capacity = sum(draw(st.lists(st.sampled_from(weights), max_size=5))) + draw(st.integers(-1, 1))
    return pkp.Instance([sign * size for sign, size, _ in items], weights, max(0, capacity))


def eagerly(split):
    """Send even tiny instances through the bounds, and through the branching too if `split`."""
    tuning = {"_FIRST_DEPTH": 1, "_EASY_DEPTH": 0, "_EASY_WORK": 0} if split else {"_MOST_SPLITS": 0}
    return mock.patch.object(engine, "FEW_ITEMS", 0), mock.patch.multiple(search, **tuning)


@pytest.mark.parametrize("sizes", PROFITS)
@given(split=st.booleans(), data=st.data())
def test_solve_against_enumeration(sizes, split, data):
    inst = data.draw(hard_instances(PROFITS[sizes]))
    few, tuning = eagerly(split)
    with few, tuning:
        solution = pkp.solve(inst)
    assert_consistent(inst, solution)
    assert solution.value == optimum(inst)


def medium_instance(rng):
    n, top = rng.randint(13, 45), rng.choice([5, 30, 100])
    weights = [rng.randint(rng.choice([1, 1, -3]), top) for _ in range(n)]
    size = rng.choice([lambda w: w + 10, abs, lambda w: 2 ** abs(w // 4), lambda w: rng.randint(1, top)])
    share = rng.choice([0, 0.1, 0.5, 1])
    profits = [size(w) * (-1 if rng.random() < share else 1) or 1 for w in weights]
    return pkp.Instance(profits, weights, max(0, sum(weights)) * rng.randint(1, 9) // 10)


@pytest.mark.parametrize("split", [False, True])
@pytest.mark.parametrize("seed", range(60))
def test_both_objectives_against_the_plain_tables(seed, split):
    rng = random.Random(seed)
    inst, K = medium_instance(rng), Fraction(1, rng.choice([1, 3, 10]))
    ready = pkp.preprocess(inst)
    scaled = dict(zip(ready.kept, scale(ready.p.values(), K), strict=True))
    few, tuning = eagerly(split)
    with few, tuning:
        value, chosen = pkp.solve(inst).value, engine.best_scaled_set(ready, list(scaled.values()))
    assert value == pkp.dp_by_weights(inst).value

    row = {1: {0: 0}, -1: {}}
    for j in ready.kept:
        row = next_row(row, ready.p[j], ready.w[j], scaled[j])
    column = max(column for column, weight in row[1].items() if weight <= ready.capacity)
    assert (sum(scaled[j] for j in chosen), sum(ready.w[j] for j in chosen)) == (column, row[1][column])
    assert prod(ready.p[j] for j in chosen) > 0


@pytest.mark.parametrize("kind", KINDS)
def test_every_class_at_a_thousand_items(kind):
    inst = pkp.random_instance(kind, 1000)
    best, near = pkp.solve(inst), pkp.fptas(inst, 0.01)
    assert_consistent(inst, best)
    assert_consistent(inst, near)
    assert 99 * best.value <= 100 * near.value <= 100 * best.value
    assert pkp.product_greedy(inst, "skip").value <= best.value


@pytest.mark.parametrize(("offset", "winner"), [(1, {3}), (-1, {1, 2})])
def test_the_fortieth_digit_decides_among_many_items(offset, winner):
    inst = pkp.Instance([10**20, 10**20, 10**40 + offset] + [3] * 30, [100, 100, 200] + [1] * 30, 230)
    assert set(pkp.solve(inst).items) == winner | set(range(4, 34))


def test_a_hopeless_search_is_refused():
    rng = random.Random(0)
    half = [rng.randrange(10**6, 10**7) for _ in range(30)]
    with pytest.raises(pkp.TooLargeError, match="No optimum was proven"):
        pkp.reduce_product_partition(half * 2).decide()
