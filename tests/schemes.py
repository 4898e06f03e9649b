"""Programs for exercises 4.6, 4.7 and 6.2: schemes in several styles, and methods that are not polynomial.

All are model-written. A test changes one of them by pairs of texts, as in `program("lists", "n**2", "n")`.
"""

HEAD = """
import itertools, math
from fractions import Fraction
from functools import cache
from math import inf, log2, prod
import numpy as np
import pkp_teach as pkp

def line_8(profits, weights, capacity):
    order = sorted(range(len(profits)), key=lambda j: weights[j])
    for sign, count in ((1, 1), (-1, 2)):
        items = [j for j in order if profits[j] * sign > 0][:count]
        if len(items) == count and sum(weights[j] for j in items) <= capacity:
            return [j + 1 for j in items]
    return []
"""

SCHEMES = {}

SCHEMES["lists"] = """
def f(profits, weights, capacity, eps):
    n = len(profits)
    K = eps / n**2
    scaled = [math.floor(log2(abs(p)) / K) for p in profits]
    width = n * max(scaled) + 1
    plus = [[inf] * width for _ in range(n + 1)]
    minus = [[inf] * width for _ in range(n + 1)]
    plus[0][0] = 0
    for j in range(1, n + 1):
        for c in range(width):
            for own, other in ((plus, minus), (minus, plus)):
                source = own if profits[j - 1] > 0 else other
                leave = own[j - 1][c]
                pack = inf
                if c >= scaled[j - 1]:
                    pack = source[j - 1][c - scaled[j - 1]] + weights[j - 1]
                own[j][c] = min(leave, pack)
    c = max(c for c in range(width) if plus[n][c] <= capacity)
    table, chosen = plus, []
    for j in range(n, 0, -1):
        if table[j][c] != table[j - 1][c]:
            chosen.append(j)
            c -= scaled[j - 1]
            if profits[j - 1] < 0:
                table = minus if table is plus else plus
    return chosen or line_8(profits, weights, capacity)
"""

SCHEMES["dictionaries"] = """
def f(profits, weights, capacity, eps):
    n = len(profits)
    K = eps / n**2
    scaled = [((abs(p) ** K.denominator).bit_length() - 1) // K.numerator for p in profits]
    rows = [{1: {0: 0}, -1: {}}]
    for p, w, s in zip(profits, weights, scaled):
        row = {sign: dict(rows[-1][sign]) for sign in (1, -1)}
        for sign in (1, -1):
            for c, weight in rows[-1][sign if p > 0 else -sign].items():
                if weight + w < row[sign].get(c + s, inf):
                    row[sign][c + s] = weight + w
        rows.append(row)
    sign, chosen = 1, []
    c = max(c for c, weight in rows[n][sign].items() if weight <= capacity)
    for j in range(n, 0, -1):
        if rows[j][sign][c] != rows[j - 1][sign].get(c, inf):
            chosen.append(j)
            c -= scaled[j - 1]
            if profits[j - 1] < 0:
                sign = -sign
    return chosen or line_8(profits, weights, capacity)
"""

SCHEMES["sets"] = """
def f(profits, weights, capacity, eps):
    n = len(profits)
    K = eps / n**2
    cells = {(0, False): (0, [])}
    for j, (p, w) in enumerate(zip(profits, weights), 1):
        s = int(log2(abs(p)) / K)
        for (c, odd), (weight, items) in list(cells.items()):
            cell = (c + s, odd != (p < 0))
            if weight + w <= capacity and weight + w < cells.get(cell, (inf,))[0]:
                cells[cell] = (weight + w, items + [j])
    best = max(cell for cell in cells if not cell[1])
    return cells[best][1] or line_8(profits, weights, capacity)
"""

SCHEMES["one row"] = """
def f(profits, weights, capacity, eps):
    n = len(profits)
    K = eps / n
    scaled = [int(log2(abs(p)) / K) for p in profits]
    W = [[(inf, ())] * (sum(scaled) + 1) for odd in (0, 1)]
    W[0][0] = (0, ())
    for j, (p, w, s) in enumerate(zip(profits, weights, scaled), 1):
        old = [row[:] for row in W]
        for c in range(s, len(W[0])):
            for odd in (0, 1):
                weight, items = old[odd ^ (p < 0)][c - s]
                if weight + w < W[odd][c][0]:
                    W[odd][c] = (weight + w, (*items, j))
    best = next(items for weight, items in reversed(W[0]) if weight <= capacity)
    return best or line_8(profits, weights, capacity)
"""

SCHEMES["numpy"] = """
def f(profits, weights, capacity, eps):
    n = len(profits)
    K = float(eps) / n**2
    scaled = np.floor(np.log2(np.abs(profits)) / K).astype(int)
    width = n * scaled.max() + 1
    W = np.full((n + 1, 2, width), np.inf)
    W[0, 0, 0] = 0
    for j, s in enumerate(scaled):
        source = W[j] if profits[j] > 0 else W[j, ::-1]
        W[j + 1] = W[j]
        W[j + 1, :, s:] = np.minimum(W[j, :, s:], source[:, : width - s] + weights[j])
    c, odd, chosen = np.flatnonzero(W[n, 0] <= capacity).max(), 0, []
    for j in range(n, 0, -1):
        if W[j, odd, c] < W[j - 1, odd, c]:
            chosen.append(j)
            c -= scaled[j - 1]
            odd ^= profits[j - 1] < 0
    return np.array(chosen or line_8(profits, weights, capacity), dtype=int)
"""

SCHEMES["recursion"] = """
def f(profits, weights, capacity, eps):
    n = len(profits)
    K = eps / n**2
    scaled = [int(log2(abs(p)) / K) for p in profits]
    @cache
    def W(j, c, sign):
        if c < 0:
            return inf, ()
        if j == 0:
            return (0 if (c, sign) == (0, 1) else inf), ()
        weight, items = W(j - 1, c - scaled[j - 1], sign if profits[j - 1] > 0 else -sign)
        return min(W(j - 1, c, sign), (weight + weights[j - 1], (*items, j)))
    for c in range(n * max(scaled), -1, -1):
        if W(n, c, 1)[0] <= capacity:
            return W(n, c, 1)[1] or line_8(profits, weights, capacity)
"""

SCHEMES["preprocessing"] = (
    SCHEMES["sets"].replace("def f(", "def tables(")
    + """
def f(profits, weights, capacity, eps):
    kept = pkp.preprocess(pkp.Instance(profits, weights, capacity)).kept
    if not kept:
        return []
    chosen = tables([profits[j - 1] for j in kept], [weights[j - 1] for j in kept], capacity, eps)
    return {kept[i - 1] for i in chosen}
"""
)

# On rounded logarithms, such a list has at most one set for each column and parity. So this is a scheme.
SCHEMES["undominated"] = """
def f(profits, weights, capacity, eps):
    n = len(profits)
    lists = [[(0, 0, ())], []]
    for j, (p, w) in enumerate(zip(profits, weights), 1):
        s = int(log2(abs(p)) * n / eps)
        new = []
        for odd in (0, 1):
            packed = [(weight + w, value + s, (*items, j)) for weight, value, items in lists[odd ^ (p < 0)]]
            kept = []
            for entry in sorted(lists[odd] + packed, key=lambda entry: (entry[0], -entry[1])):
                if entry[0] <= capacity and (not kept or entry[1] > kept[-1][1]):
                    kept.append(entry)
            new.append(kept)
        lists = new
    return lists[0][-1][2] or line_8(profits, weights, capacity)
"""

# Each of these has the line `gains = …`, which a test can change to rounded logarithms.
EXACT_GAINS = "gains = [log2(abs(p)) for p in profits]"
ROUNDED_GAINS = "gains = [int(log2(abs(p)) * len(profits) / eps) for p in profits]"
SEARCHES = {}

SEARCHES["all subsets"] = """
def f(profits, weights, capacity, eps):
    gains = [log2(abs(p)) for p in profits]
    best = (0, ())
    for flags in list(itertools.product((0, 1), repeat=len(profits))):
        S = [j for j, flag in enumerate(flags) if flag]
        if sum(weights[j] for j in S) <= capacity and prod(profits[j] for j in S) > 0:
            best = max(best, (sum(gains[j] for j in S), tuple(j + 1 for j in S)))
    return best[1]
"""

SEARCHES["meet in the middle"] = """
import bisect
def f(profits, weights, capacity, eps):
    gains = [log2(abs(p)) for p in profits]
    def half(items):
        sets = [(0, 0, False, ())]
        for j in items:
            sets += [(w + weights[j], g + gains[j], odd != (profits[j] < 0), (*S, j + 1)) for w, g, odd, S in sets]
        return sorted(sets)
    n = len(profits)
    left, right, best = half(range(n // 2)), half(range(n // 2, n)), (0, ())
    for parity in (False, True):
        loads = [w for w, g, odd, S in right if odd == parity]
        tops = list(itertools.accumulate([(g, S) for w, g, odd, S in right if odd == parity], max))
        for w, g, odd, S in left:
            if odd == parity and (i := bisect.bisect_right(loads, capacity - w)):
                best = max(best, (g + tops[i - 1][0], S + tops[i - 1][1]))
    return best[1]
"""

SEARCHES["all subsets in numpy"] = """
def f(profits, weights, capacity, eps):
    gains = [log2(abs(p)) for p in profits]
    load, gain, sign = np.zeros(1), np.zeros(1), np.ones(1)
    for p, w, g in zip(profits, weights, gains):
        load, gain, sign = np.r_[load, load + w], np.r_[gain, gain + g], np.r_[sign, sign * (1 if p > 0 else -1)]
    best = int(np.argmax(np.where((load <= capacity) & (sign > 0), gain, -1)))
    return [j + 1 for j in range(len(profits)) if best >> j & 1] or line_8(profits, weights, capacity)
"""

SEARCHES["branch and bound"] = """
def f(profits, weights, capacity, eps):
    gains = [log2(abs(p)) for p in profits]
    order = sorted(range(len(profits)), key=lambda j: -gains[j] / weights[j])
    best = [0, ()]
    def bound(i, room):
        total = 0
        for j in order[i:]:
            total += gains[j] * min(1, room / weights[j])
            room = max(0, room - weights[j])
        return total
    def search(i, room, gain, odd, S):
        if not odd and gain > best[0]:
            best[:] = gain, S
        if i < len(order) and gain + bound(i, room) > best[0]:
            j = order[i]
            if weights[j] <= room:
                search(i + 1, room - weights[j], gain + gains[j], odd != (profits[j] < 0), (*S, j + 1))
            search(i + 1, room, gain, odd, S)
    search(0, capacity, 0, False, ())
    return best[1] or line_8(profits, weights, capacity)
"""

SEARCHES["a list over weights"] = """
def f(profits, weights, capacity, eps):
    gains = [log2(abs(p)) for p in profits]
    V = [[(0, ())] * (capacity + 1), [(-inf, ())] * (capacity + 1)]
    for j, (p, w, g) in enumerate(zip(profits, weights, gains), 1):
        for d in range(capacity, w - 1, -1):
            for odd in (0, 1):
                gain, S = V[odd ^ (p < 0)][d - w]
                V[odd][d] = max(V[odd][d], (gain + g, (*S, j)))
    return V[0][capacity][1]
"""

SEARCHES["a dictionary over weights"] = """
def f(profits, weights, capacity, eps):
    gains = [log2(abs(p)) for p in profits]
    V = {(0, False): (0, ())}
    for j, (p, w, g) in enumerate(zip(profits, weights, gains), 1):
        for (d, odd), (gain, S) in list(V.items()):
            cell = (d + w, odd != (p < 0))
            if d + w <= capacity:
                V[cell] = max(V.get(cell, (-1,)), (gain + g, (*S, j)))
    return max(entry for (d, odd), entry in V.items() if not odd)[1]
"""

WALK_BACK = """
def f(plus, minus, profits, weights, scaled_profits, capacity):
    n = len(profits)
    column = max(c for c in plus[n] if plus[n][c] <= capacity)
    table, other, chosen = plus, minus, []
    for j in range(n, 0, -1):
        if table[j][column] != table[j - 1].get(column, inf):
            chosen.append(j)
            column -= scaled_profits[j - 1]
            if profits[j - 1] < 0:
                table, other = other, table
    return chosen
"""


def program(name, *edits):
    """The function `f` of this program, after each pair of edits."""
    code = {**SCHEMES, **SEARCHES, "walk back": WALK_BACK}[name]
    for old, new in zip(edits[::2], edits[1::2], strict=True):
        assert old in code, old
        code = code.replace(old, new)
    names = {}
    exec(HEAD + code, names)
    return names["f"]
