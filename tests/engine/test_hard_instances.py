"""Instances on which bounds prune nothing: what is answered, by which method, and how the rest is refused."""

import math
import random
from fractions import Fraction

import pytest
from reference import assert_consistent

import pkp_teach as pkp
from pkp_course.benchmark import instances
from pkp_course.benchmark.fptas import full_arrays
from pkp_teach import engine, guards
from pkp_teach.model import work


def flat_with(profits):
    weights = [int(10**6 * math.log2(abs(p))) for p in profits]
    return pkp.Instance(profits, weights, sum(weights) // 2)


def flat(n):
    rng = random.Random(0)
    return flat_with([rng.randint(2, 1000) for _ in range(n)])


def share_of_the_bound(inst, solution):
    """In a flat instance each weight is above 10⁶ log |p| − 1, so the optimum is below 2^((C + n) / 10⁶)."""
    assert_consistent(inst, solution)
    return 2 ** (math.log2(solution.value) - (inst.capacity + inst.n) / 10**6)


@pytest.mark.parametrize("signs", [lambda inst: inst, instances.signed], ids=["positive", "signed"])
@pytest.mark.parametrize(("n", "eps", "scaling"), [(36, 0.1, "paper"), (80, 0.1, "tight"), (130, 0.5, "tight")])
def test_the_arrays_end_where_the_papers_do(n, eps, scaling, signs):
    inst = signs(flat(n))
    with work.counting() as methods:
        found = pkp.fptas(inst, eps, scaling)
    scaled = pkp.scaled_profits(inst, eps, scaling)
    assert_consistent(inst, found)
    assert (sum(scaled[j - 1] for j in found.items), found.weight) == full_arrays(inst, eps, scaling)
    assert list(methods)[-1] == "arrays"


def test_a_thousand_flat_items_get_a_proven_set():
    inst = instances.signed(flat(1000))
    with work.counting() as methods:
        assert share_of_the_bound(inst, pkp.fptas(inst, 0.01)) >= 0.99
    assert "proof" in methods


def test_seventy_profits_near_powers_of_three():
    inst = flat_with([3**j + 2 for j in range(1, 71)])
    assert share_of_the_bound(inst, pkp.fptas(inst, 0.5)) >= 0.5


def test_a_reduction_of_eighty_numbers_comes_near_its_target():
    inst = instances.pairs(80, seed=0)
    found = pkp.fptas(inst, 0.01)
    assert_consistent(inst, found)
    assert 0.99**2 <= found.value**2 / math.prod(inst.profits) <= 1


def test_a_jooken_instance_whose_heavy_items_are_close_in_weight():
    inst = instances.signed(instances.jooken(1200, 10**6, 14, Fraction("0.3"), Fraction("0.1"), 100, seed=54))
    with work.counting() as methods:
        assert engine.near_set(pkp.preprocess(inst), loss=Fraction("0.0145"))
    assert methods["proof"] < engine.MAX_SEARCH_WORK / 10


def close_ring(n):
    x = random.Random(0).sample(range(10**9, 2 * 10**9), n)
    return pkp.reduce_product_partition([x[j - 1] * x[j] for j in range(n)]).instance


def close_negatives(n):
    level = flat_with(random.Random(0).choices(range(1000, 1011), k=n))
    return pkp.Instance([-p for p in level.profits], level.weights, level.capacity)


FAR_BELOW_THE_BOUND = {
    "no number of items fills the room": (close_ring, 51, 25),
    "only an odd number of negatives does": (close_negatives, 302, 150),
}


@pytest.mark.parametrize("case", FAR_BELOW_THE_BOUND)
def test_a_set_is_proven_by_counting_its_items(case):
    make, n, size = FAR_BELOW_THE_BOUND[case]
    inst = make(n)
    chosen = engine.near_set(pkp.preprocess(inst), loss=Fraction("0.0145"))
    most = sorted(inst.profits, key=abs)[-size:]
    assert len(chosen) == size
    assert math.prod(inst.profits[j - 1] for j in chosen) >= Fraction("0.99") * math.prod(most)


CLUSTERED = {
    "negatives near powers of five": lambda rng: [-(5 ** rng.randint(1, 30)) - rng.randint(0, 2) for _ in range(160)],
    "three tight clusters": lambda rng: [rng.choice([332, 366, 925]) * 10**9 + rng.randint(0, 9) for _ in range(600)],
}


@pytest.mark.parametrize("case", CLUSTERED)
def test_clustered_profits_are_trimmed_once_the_search_gives_up(case, monkeypatch):
    monkeypatch.setattr(engine, "MAX_CELL_SEARCH_WORK", 100_000)
    monkeypatch.setattr(engine, "MAX_SEARCH_WORK", 1_000_000)
    inst = flat_with(CLUSTERED[case](random.Random(4)))
    with work.counting() as methods:
        assert share_of_the_bound(inst, pkp.fptas(inst, 0.01)) >= 0.99
    assert 0 < methods["trimming"] < engine.MAX_TRIMMING_WORK / 4


def test_thirty_flat_items_are_solved():
    inst = flat(30)
    assert pkp.solve(inst).value == engine_free_optimum(inst)


def engine_free_optimum(inst):
    """For positive profits: every subset of one half, with the best of the other half that fits."""
    halves = []
    for part in (slice(0, None, 2), slice(1, None, 2)):
        sets = [(0, 1)]
        for p, w in zip(inst.profits[part], inst.weights[part], strict=True):
            sets += [(weight + w, value * p) for weight, value in sets]
        halves.append(sorted(sets, reverse=True))
    best = partner = 0
    for weight, value in halves[0]:
        while halves[1] and halves[1][-1][0] + weight <= inst.capacity:
            partner = max(partner, halves[1].pop()[1])
        best = max(best, value * partner)
    return best


LONG_PROFITS = {"near ties": lambda x: 10**400 + x, "exact ties": lambda x: 3 ** (300 + x % 200)}


@pytest.mark.parametrize("name", LONG_PROFITS)
def test_close_products_of_long_profits_are_not_all_multiplied_out(name):
    rng = random.Random(0)
    draws = [rng.randrange(10**9) for _ in range(20)]
    weights = [10**12 + x if name == "near ties" else (300 + x % 200) * 10**12 + x for x in draws]
    inst = pkp.Instance([LONG_PROFITS[name](x) for x in draws], weights, sum(weights) // 2)
    with work.counting() as methods:
        assert pkp.solve(inst).value == engine_free_optimum(inst)
    assert methods["halves"] < 3 * engine.halves_cost(20)


def test_of_sets_with_one_weight_only_the_best_is_kept():
    inst = pkp.Instance(range(100, 120), [1] * 20, 10)
    with work.counting() as methods:
        assert pkp.solve(inst).items == tuple(range(11, 21))
    assert methods["halves"] < engine.halves_cost(20) / 10


def test_meeting_in_the_middle_is_past_no_limit(monkeypatch):
    monkeypatch.setattr(engine, "MAX_SEARCH_WORK", 1)
    assert pkp.solve(flat(24)).value == engine_free_optimum(flat(24))


def test_a_ring_of_37_numbers_is_decided():
    x = list(range(2, 39))
    a = [x[j - 1] * x[j] for j in range(37)]
    reduction = pkp.reduce_product_partition(a)
    assert reduction.decide()
    assert math.prod(a[j - 1] for j in reduction.partition()[0]) == math.prod(x)


def test_forty_numbers_are_decided():
    primes = [p for p in range(2, 72) if all(p % d for d in range(2, p))]
    assert pkp.reduce_product_partition(primes * 2).decide()
    assert not pkp.reduce_product_partition([*primes[1:] * 2, 4, 9]).decide()


REFUSALS = {
    "solve": (pkp.solve, "Use fptas"),
    "paper": (lambda inst: pkp.fptas(inst, 1e-12), "Use a larger ε, fewer items or product_greedy"),
    "tight": (lambda inst: pkp.fptas(inst, 1e-12, "tight"), "Use a larger ε, fewer items or product_greedy"),
    "K": (lambda inst: pkp.fptas(inst, K=1e-15), "Use a larger K,"),
    "trace": (lambda inst: pkp.fptas(inst, 0.1, trace=True), "without a trace|trace=True"),
    "tables": (lambda inst: pkp.fptas_tables(inst, 0.1), "Use a larger ε, scaling='tight' or"),
    "tight tables": (lambda inst: pkp.fptas_tables(inst, 0.1, "tight"), "Use a larger ε or"),
    "tables with K": (lambda inst: pkp.fptas_tables(inst, K=0.001), "Use a larger K or"),
    "decide": (lambda inst: pkp.reduce_product_partition(inst.profits * 2).decide(), "at most 40 numbers"),
}


@pytest.mark.parametrize("call", REFUSALS)
def test_a_refusal_gives_advice_that_fits_the_call(call, monkeypatch):
    monkeypatch.setattr(engine, "MAX_SEARCH_WORK", 100_000)
    monkeypatch.setattr(engine, "MAX_CELL_SEARCH_WORK", 100_000)
    monkeypatch.setattr(engine, "MAX_TRIMMING_WORK", 100_000)
    monkeypatch.setattr(guards, "MAX_TABLE_CELLS", 100_000)
    run, advice = REFUSALS[call]
    with pytest.raises(pkp.TooLargeError, match=advice):
        run(flat(60))


def test_a_k_of_your_own_takes_the_place_of_eps():
    inst = pkp.example1()
    assert pkp.scaled_profits(inst, K=0.001) == pkp.scaled_profits(inst, 0.5, K="1/1000") == (0, 9998, 10001, 10000, 0)
    assert pkp.fptas_tables(inst, K=0.001) == pkp.fptas_tables(inst, 0.025)
    assert pkp.fptas(pkp.Instance([7, 7, 7, 65], [2, 2, 2, 5], 6), K=Fraction(1)).value == 65


@pytest.mark.parametrize("solver", [pkp.fptas, pkp.scaled_profits, pkp.fptas_tables])
@pytest.mark.parametrize("K", [0, -1, "much", True, math.nan, math.inf, [1], None])
def test_a_bad_k_is_named(solver, K):
    with pytest.raises(pkp.InstanceError, match="K is" if K is not None else "ε is missing"):
        solver(pkp.example1(), K=K)


@pytest.mark.parametrize("seed", [0, 2])
def test_the_largest_random_instances_take_little_work(seed):
    inst = pkp.random_instance("uncorrelated", 200_000, seed)
    with work.counting() as methods:
        best = pkp.solve(inst)
    assert best.weight <= inst.capacity and best.value > 0
    assert methods["search"] < engine.MAX_SEARCH_WORK / 10


@pytest.mark.parametrize("kind", ["subset_sum", "circle"])
def test_cheap_dives_do_not_put_off_a_split_for_ever(kind):
    with work.counting() as methods:
        pkp.solve(pkp.random_instance(kind, 10_000))
    assert methods["search"] < engine.MAX_SEARCH_WORK / 20
