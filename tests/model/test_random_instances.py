"""Random instances."""

import hashlib

import pytest

import pkp_teach as pkp
from pkp_teach.model.random_instances import KINDS


def test_a_seed_gives_the_same_instances_in_every_release():
    made = [pkp.random_instance(kind, 50, seed=7) for kind in KINDS]
    text = repr([(inst.profits, inst.weights, inst.capacity) for inst in made])
    assert hashlib.sha256(text.encode()).hexdigest()[:16] == "a1c093d2b90fe344"
    assert len(set(made)) == 13 and pkp.random_instance(KINDS[0], 50, seed=8) != made[0]


@pytest.mark.parametrize(
    ("kind", "rule"),
    [
        ("uncorrelated", lambda p, w: 1 <= p <= 1000 and 1 <= w <= 1000),
        ("weakly_correlated", lambda p, w: p >= 1 and abs(p - w) <= 100),
        ("strongly_correlated", lambda p, w: p == w + 100),
        ("inverse_strongly_correlated", lambda p, w: w == p + 100),
        ("almost_strongly_correlated", lambda p, w: abs(p - w - 100) <= 2),
        ("subset_sum", lambda p, w: p == w),
        ("uncorrelated_with_similar_weights", lambda p, w: 100_000 <= w <= 100_100),
        ("multiple_strongly_correlated", lambda p, w: p - w == (200 if w % 6 else 300)),
        ("profit_ceiling", lambda p, w: p % 3 == 0 and 0 <= p - w < 3),
        ("circle", lambda p, w: 9 * p**2 <= 4 * w * (4000 - w) < 9 * (p + 1) ** 2),
    ],
)
def test_each_class_follows_its_rule(kind, rule):
    inst = pkp.random_instance(kind, 500, negative_share=0)
    assert all(map(rule, inst.profits, inst.weights)) and inst.capacity == sum(inst.weights) // 2


@pytest.mark.parametrize("kind", [kind for kind in KINDS if kind.startswith("spanner")])
def test_spanner_items_are_multiples_of_two_items(kind):
    inst = pkp.random_instance(kind, 500, negative_share=0)
    assert len({p / w for p, w in zip(inst.profits, inst.weights, strict=True)}) == 2


@pytest.mark.parametrize(("share", "negated"), [(0, []), (1 / 3, [3, 6]), (0.5, [2, 4, 6]), (1, [1, 2, 3, 4, 5, 6])])
def test_the_negative_share(share, negated):
    profits = pkp.random_instance("uncorrelated", 6, negative_share=share).profits
    assert [j for j, p in enumerate(profits, 1) if p < 0] == negated
