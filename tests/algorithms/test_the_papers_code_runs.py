"""On instances of classroom size the public solvers run the files of `algorithms/`, and the engine agrees with them."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from reference import instances

import pkp_teach as pkp
from pkp_teach import algorithms, solvers
from pkp_teach.model import work
from pkp_teach.model.limits import MAX_DRAWN_ITEMS, MAX_PLAIN_CELLS

PRIMES = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53]


def all_columns_differ(n):
    return pkp.Instance(PRIMES[:n], range(1, n + 1), 3 * n)


@pytest.mark.parametrize(
    ("file", "function", "call"),
    [
        (algorithms.fptas, "next_row", lambda: pkp.fptas(pkp.example1(), 0.025)),
        (algorithms.fptas, "next_row", lambda: pkp.fptas(all_columns_differ(MAX_DRAWN_ITEMS), 1e-9)),
        (algorithms.fptas, "next_row", lambda: pkp.fptas(pkp.random_instance("uncorrelated", 50), K=1)),
        (algorithms.fptas, "walk_back", lambda: pkp.fptas(pkp.example1(), 0.025)),
        (algorithms.fptas, "next_row", lambda: pkp.fptas_tables(pkp.example1(), 0.025)),
        (algorithms.dp_by_weights, "next_row", lambda: pkp.dp_by_weights(pkp.example1())),
        (algorithms.brute_force, "nonempty_subsets", lambda: pkp.brute_force(pkp.example1())),
        (algorithms.greedy, "efficiency_order", lambda: pkp.product_greedy(pkp.example1())),
        (algorithms.preprocessing, "without_partner", lambda: pkp.preprocess(pkp.example1())),
        (algorithms.reduction, "floor_logs", lambda: pkp.reduce_product_partition([2, 8])),
    ],
)
def test_a_change_to_the_file_is_seen(file, function, call, monkeypatch):
    def changed(*arguments):
        raise NotImplementedError

    monkeypatch.setattr(file, function, changed)
    with pytest.raises(NotImplementedError):
        call()


def test_the_engine_takes_over_past_the_stated_number_of_cells():
    with work.counting() as below:
        pkp.fptas(all_columns_differ(14), 1e-9)
    with work.counting() as above:
        pkp.fptas(all_columns_differ(15), 1e-9)
    assert below == {"cells": 2**15 - 2}
    assert below["cells"] <= MAX_PLAIN_CELLS < 2**16 - 2
    assert "cells" not in above


def by_the_engine(instance, K):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(solvers, "MAX_PLAIN_CELLS", -1)
        return pkp.fptas(instance, K=K)


@given(instances(), st.sampled_from(["1/1000", "1/7", 1, 3]))
def test_on_few_items_the_engine_returns_the_same_set(instance, K):
    assert by_the_engine(instance, K) == pkp.fptas(instance, K=K)


@pytest.mark.parametrize("kind", ["uncorrelated", "strongly_correlated", "flat"])
@pytest.mark.parametrize(("n", "K"), [(15, "1/100000"), (20, "1/100"), (40, "1/20")])
def test_past_the_size_the_engine_ends_in_the_same_cell(kind, n, K, monkeypatch):
    instance = pkp.random_instance(kind, n)
    scaled = pkp.scaled_profits(instance, K=K)
    monkeypatch.setattr(solvers, "MAX_PLAIN_CELLS", 10**7)
    plain = pkp.fptas(instance, K=K)
    fast = by_the_engine(instance, K)
    assert sum(scaled[j - 1] for j in fast.items) == sum(scaled[j - 1] for j in plain.items)
    assert fast.weight == plain.weight
