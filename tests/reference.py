"""An enumeration that shares no code with the package, and strategies for instances."""

from math import prod

from hypothesis import strategies as st

import pkp_teach as pkp


def subsets(n):
    return ([j for j in range(n) if mask >> j & 1] for mask in range(1 << n))


def optimum(inst):
    fitting = (s for s in subsets(inst.n) if sum(inst.weights[j] for j in s) <= inst.capacity)
    return max(prod(inst.profits[j] for j in s) if s else 0 for s in fitting)


def assert_consistent(inst, solution):
    items = solution.items
    assert items == tuple(sorted(set(items)))
    assert all(1 <= j <= inst.n for j in items)
    assert solution.weight == sum(inst.weights[j - 1] for j in items) <= inst.capacity
    assert solution.value == (prod(inst.profits[j - 1] for j in items) if items else 0) >= 0


ANY_PROFIT = st.integers(-3, 3) | st.integers(-40, 40) | st.integers(-(10**25), 10**25)


@st.composite
def instances(draw, profits=ANY_PROFIT, least_weight=-6, most_items=8):
    items = draw(st.lists(st.tuples(profits, st.integers(least_weight, 12)), max_size=most_items))
    return pkp.Instance([p for p, _ in items], [w for _, w in items], draw(st.integers(0, 30)))
