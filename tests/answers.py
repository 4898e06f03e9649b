"""Answers to the exercises, written as edits to a few right ones. All are model-written."""

import json
import re
from pathlib import Path

HEAD = "import itertools, math\nfrom decimal import Context\nfrom fractions import Fraction\nimport pkp_teach as pkp\n"
_RELEASED = "\n".join(
    cell["source"]
    for path in sorted(Path(__file__).parent.glob("release/dfadb09/chapters/*"))
    for cell in json.loads(path.read_text("utf-8"))["cells"]
)

# The key is the exercise, with a suffix for a second way to solve it.
RIGHT = {
    name: code
    for code, name in re.findall(r'```python\n((?:(?!```).)*?def .*?)course\.check\("(\w+)"', _RELEASED, re.DOTALL)
}
RIGHT["lonely_items loops"] = """
def lonely_items(profits, weights, capacity):
    n, found = len(profits), []
    for j in range(n):
        if profits[j] < 0:
            partner = False
            for i in range(n):
                if i != j and profits[i] < 0 and weights[i] + weights[j] <= capacity:
                    partner = True
            if not partner:
                found.append(j + 1)
    return found
"""
RIGHT["best_set arrays"] = """
def best_set(profits, weights, capacity):
    n = len(profits)
    V = [[[0] * (capacity + 1) for sign in (0, 1)] for _ in range(n + 1)]
    V[0][0][0] = 1
    for j in range(1, n + 1):
        p, w = profits[j - 1], weights[j - 1]
        for s in (0, 1):
            for d in range(capacity + 1):
                V[j][s][d] = V[j - 1][s][d]
                if d >= w:
                    V[j][s][d] = max(V[j][s][d], abs(p) * V[j - 1][s ^ (p < 0)][d - w])
    d = max(range(1, capacity + 1), key=lambda d: V[n][0][d])
    s, chosen = 0, []
    for j in range(n, 0, -1):
        if V[j][s][d] != V[j - 1][s][d]:
            chosen.append(j)
            d -= weights[j - 1]
            s ^= profits[j - 1] < 0
    return chosen
"""
RIGHT["best_set one row"] = """
def best_set(profits, weights, capacity):
    high, low = [(1, [])] * (capacity + 1), [(1, [])] * (capacity + 1)
    for j, (p, w) in enumerate(zip(profits, weights), 1):
        for d in range(capacity, w - 1, -1):
            packed = [(value * p, items + [j]) for value, items in (high[d - w], low[d - w])]
            high[d], low[d] = max(high[d], *packed), min(low[d], *packed)
    return high[capacity][1]
"""
RIGHT["best_set recursion"] = """
from functools import cache
def best_set(profits, weights, capacity):
    @cache
    def best(j, room, sign):
        if j == len(profits):
            return (sign > 0, ())
        leave = best(j + 1, room, sign)
        if weights[j] > room:
            return leave
        size, items = best(j + 1, room - weights[j], sign if profits[j] > 0 else -sign)
        return max(leave, (size * abs(profits[j]), (j + 1, *items))) if size else leave
    return set(best(0, capacity, 1)[1])
"""
RIGHT["knapsack_for floats"] = """
def knapsack_for(a):
    n, T = len(a), math.isqrt(math.prod(a))
    M = (n + 2) * (T + 1)
    return [math.floor(M * math.log2(x)) for x in a], math.ceil(M * math.log2(T))
"""
RIGHT["next_rows pull"] = """
def next_rows(plus, minus, p, w, scaled):
    def row(same, other):
        source = same if p > 0 else other
        last = max([*plus, *minus]) + scaled
        return {c: min(same.get(c, math.inf), source.get(c - scaled, math.inf) + w) for c in range(last + 1)}
    return row(plus, minus), row(minus, plus)
"""
RIGHT["next_rows in turn"] = """
def next_rows(plus, minus, p, w, scaled):
    new_plus, new_minus = dict(plus), dict(minus)
    for c, x in list(plus.items()):
        target = new_plus if p > 0 else new_minus
        target[c + scaled] = min(target.get(c + scaled, math.inf), x + w)
    for c, x in list(minus.items()):
        target = new_minus if p > 0 else new_plus
        target[c + scaled] = min(target.get(c + scaled, math.inf), x + w)
    return [new_plus, new_minus]
"""
RIGHT["greedy_order powers"] = """
def greedy_order(profits, weights):
    common, order = math.lcm(*weights), list(range(1, len(profits) + 1))
    order.sort(key=lambda j: sum(
        abs(p) ** weights[j - 1] > abs(profits[j - 1]) ** w for p, w in zip(profits, weights)
    ))
    return order
"""
RIGHT["at_least_half own"] = """
def at_least_half(profits, weights, capacity):
    n = len(profits)
    K = 0.5 / n
    table = {}
    for j, (p, w) in enumerate(zip(profits, weights), 1):
        scaled = math.floor(math.log2(abs(p)) / K)
        for (column, odd), (weight, items) in [((0, False), (0, [])), *table.items()]:
            cell = (column + scaled, odd != (p < 0))
            if weight + w <= capacity and weight + w < table.get(cell, (math.inf,))[0]:
                table[cell] = (weight + w, items + [j])
    even = [cell for cell in table if not cell[1]]
    return table[max(even)][1] if even else []
"""
RIGHT["at_least_half arrays"] = """
def at_least_half(profits, weights, capacity):
    n = len(profits)
    scaled = [int(math.log2(abs(p)) * 2 * n * n) for p in profits]
    W = [[(math.inf, [])] * (n * max(scaled) + 1) for _ in range(2)]
    for j, (p, w, s) in enumerate(zip(profits, weights, scaled), 1):
        old = [row[:] for row in W]
        for odd in (0, 1):
            for c in range(s, len(W[0])):
                weight, items = (0, []) if c == s and odd == (p < 0) else old[odd ^ (p < 0)][c - s]
                if weight + w < W[odd][c][0]:
                    W[odd][c] = (weight + w, items + [j])
    return next((items for weight, items in reversed(W[0]) if weight <= capacity), [])
"""
RIGHT["cheapest_move"] = """
def cheapest_move(profits, weights, chosen):
    items, moves = dict(enumerate(zip(profits, weights), 1)), []
    for i in chosen:
        (p, w), rest = items[i], [j for j in chosen if j != i]
        if p > 0:
            moves.append((math.log2(p) / w, rest))
        for j, (q, v) in items.items():
            if p < 0 and q < 0 and v < w and j not in chosen:
                moves.append((math.log2(p / q) / (w - v), rest + [j]))
    return min(moves, key=lambda move: move[0], default=(0, chosen))[1]
"""
RIGHT["repaired_greedy"] = f"""{RIGHT["cheapest_move"]}
def repaired_greedy(profits, weights, capacity):
    fits = lambda S: sum(weights[j - 1] for j in S) <= capacity
    positive = [j for j, p in enumerate(profits, 1) if p > 0]
    negative = sorted((j for j, p in enumerate(profits, 1) if p < 0), key=lambda j: profits[j - 1])
    sets = []
    for k in range(0, len(negative) + 1, 2):
        S = positive + negative[:k]
        while not fits(S) and (after := cheapest_move(profits, weights, S)) != S:
            S = after
        sets.append(S)
    sets += [*zip(positive), *itertools.combinations(negative, 2)]
    return max(filter(fits, sets), key=lambda S: math.prod(profits[j - 1] for j in S) * bool(S))
"""


def answer(key, *edits):
    """The function that `RIGHT[key]` defines, after each pair of edits. A single edit is a whole new body."""
    code, name = RIGHT[key], key.split()[0]
    if len(edits) == 1:
        code = re.search(rf"def {name}\(.*", code)[0] + "".join(f"\n    {line}" for line in edits[0].splitlines())
    for right, wrong in zip(edits[::2], edits[1::2], strict=False):
        assert right in code, right
        code = code.replace(right, wrong)
    exec(HEAD + code, names := {})
    return names[name]
