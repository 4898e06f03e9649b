"""A wrong function is told its mistake, and no other; a right one passes however it is written."""

from dataclasses import replace
from functools import partial

import pytest
from answers import RIGHT, answer

from pkp_course.chapters.lookup import CHECKERS
from pkp_course.tutor.checker import FunctionExercise, Mistake, as_lists, runner
from pkp_teach import course

INSTANCE = "pkp.Instance(profits, weights, capacity)"
EXACT_LOG = "((abs(p) ** K.denominator).bit_length() - 1) // K.numerator"
BY_KEY = "return sorted(range(1, len(profits) + 1), key=lambda j: {})".format
P, W = "profits[j - 1]", "weights[j - 1]"
BRUTE_FORCE = """sets = [S for k in range(len(profits) + 1) for S in itertools.combinations(range(len(profits)), k)]
fitting = [S for S in sets if sum(weights[j] for j in S) <= capacity]
return [j + 1 for j in max(fitting, key=lambda S: math.prod(profits[j] for j in S) * bool(S))]"""
GREEDY = """room, chosen = capacity, []
for j in sorted(range(1, len(profits) + 1), key=lambda j: {}):
    if profits[j - 1] > 0 and weights[j - 1] <= room:
        room, chosen = room - weights[j - 1], chosen + [j]
return chosen""".format
GUESSING_GREEDY = """n, candidates = len(profits), [(0, [])]
for guess in (S for size in range(2) for S in itertools.combinations(range(n), size)):
    room, packed = capacity, []
    for j in [*guess, *sorted(range(n), key=lambda j: -math.log2(abs(profits[j])) / weights[j])]:
        if j not in packed and weights[j] <= room:
            room, packed = room - weights[j], [*packed, j]
    for kept in filter(None, ([j for j in packed if j != out] for out in [None, *packed])):
        candidates.append((math.prod(profits[j] for j in kept), [j + 1 for j in kept]))
return max(candidates)[1]"""

# The misconception, the right answer to start from, and the edits.
WRONG = [
    ("an item is its own partner", "lonely_items", "i != j and ", ""),
    ("an exact fit is refused", "lonely_items", "<= capacity", "< capacity"),
    ("an item is its own partner and an exact fit is refused", "lonely_items", "i != j and ", "", "<= c", "< c"),
    ("counts from 0", "lonely_items", "weights), 1)", "weights))"),
    ("counts from 0", "lonely_items loops", "j + 1", "j", "<= c", "< c"),
    ("a profit of 0 counts as negative", "lonely_items loops", "< 0", "<= 0"),
    ("a positive partner", "lonely_items loops", " and profits[i] < 0", ""),
    ("every partner must fit", "lonely_items", "not any(i != j and ", "not all(i == j or "),
    ("looks for partners on one side", "lonely_items loops", "i in range(n)", "i in range(j + 1, n)"),
    ("profits instead of item numbers", "lonely_items loops", "append(j + 1)", "append(profits[j])"),
    ("weights instead of item numbers", "lonely_items loops", "append(j + 1)", "append(weights[j])"),
    ("a number instead of a list", "lonely_items loops", "return found", "return len(found)"),
    ("flags instead of item numbers", "lonely_items loops", "return found",
     "return [j + 1 in found for j in range(n)]"),
    ("more than the item numbers", "lonely_items loops", "append(j + 1)", "append((j + 1, weights[j]))"),
    ("returns text", "lonely_items loops", "append(j + 1)", "append(str(j + 1))"),
    ("returns inside a loop", "lonely_items loops", "    return found", "        return found"),
    ("prints instead of returning", "lonely_items loops", "return found", "print(found)"),
    ("no return", "lonely_items loops", "return found", "found"),
    ("no return on some path", "lonely_items loops", "return found", "return found or None"),
    ("uses the result of .sort()", "lonely_items loops", "found.append(j + 1)", "found = found.append(j + 1)"),
    ("remembers earlier calls", "lonely_items loops", "capacity):", "capacity, found=[]):",
     "n, found = len(profits), []", "n = len(profits)"),
    ("an index out of range", "lonely_items loops", "j in range(n)", "j in range(1, n + 1)"),
    ("a variable with no value yet", "lonely_items loops", "partner = False", "pass"),
    ("an unknown name", "lonely_items loops", "<= capacity", "<= C"),
    ("wrong parameters", "lonely_items loops", "(profits, weights, ", "(weights, profits, "),
    ("wrong parameters", "lonely_items", "profits, weights, capacity):", "instance):"),
    ("lists an item twice", "lonely_items loops", "return found", "return found + found"),
    ("changes its input", "next_rows", "return new_plus", "plus.clear()\n    return new_plus"),
    ("calls the package's own function", "lonely_items",
     f"return [j for j in pkp.preprocess({INSTANCE}).dropped if profits[j - 1] < 0]"),
    ("calls the package's own function", "knapsack_for",
     "r = pkp.reduce_product_partition(a).instance\nreturn r.weights, r.capacity"),
    ("calls the package's own function", "scaled", "return pkp.scaled_profits(pkp.Instance(profits, profits, 0), eps)"),
    ("calls the package's own function", "greedy_order",
     "from pkp_teach.algorithms.greedy import efficiency_order\n"
     "return efficiency_order(dict(enumerate(profits, 1)), dict(enumerate(weights, 1)))"),
    ("a single negative item stays", "lonely_items", "if not any(", "if len(negative) > 1 and not any("),
    ("a single negative item stays", "lonely_items",
     "not any(i != j and negative[i] + negative[j] <= capacity for i in negative)",
     "negative[j] + min(negative[i] for i in negative if i != j) > capacity"),
    ("a loop that does not end", "lonely_items", "j = 0\nwhile j < len(profits):\n    j += profits[j] > 0\nreturn []"),
    ("not a table over weights", "best_set", BRUTE_FORCE),
    ("not a table over weights", "best_set recursion", "    @cache\n", ""),
    ("not a table over weights", "best_set", "value * p < 0)", "value * p)"),
    ("calls a solver", "best_set", f"return pkp.dp_by_weights({INSTANCE})"),
    ("one set per weight", "best_set", "(d + w, value * p < 0)", "(d + w, False)"),
    ("one set per weight", "best_set", "value * p < 0)", "0)", "abs(value * p) > abs(table.get(cell, (0,))[0])",
     "value * p > table.get(cell, (-math.inf,))[0]"),
    ("no negative pair is ever packed", "best_set one row", "(high[d - w], low[d - w])", "[high[d - w]]"),
    ("no negative pair is ever packed", "best_set arrays", "V[j - 1][s ^ (p < 0)][d - w]",
     "(V[j - 1][s][d - w] if p > 0 else s * max(V[j - 1][0][d - w], V[j - 1][1][d - w]))"),
    ("the wrong items change tables", "best_set arrays", "p < 0", "p > 0", "- 1] < 0", "- 1] > 0"),
    ("a set that is too heavy", "best_set arrays", "if d >= w", "if w <= capacity"),
    ("calls a solver", "best_set", f"return pkp.fptas({INSTANCE}, 1e-9)"),
    ("keeps the negative product nearest 0", "best_set", "abs(value * p) > abs(table.get(cell, (0,))[0])",
     "value * p > table.get(cell, (-math.inf,))[0]"),
    ("the sign is ignored", "best_set", "table.values()])", "table.values()], key=lambda x: abs(x[0]))"),
    ("adds the profits", "best_set one row", "value * p", "value + p", "(1, [])", "(0, [])"),
    ("an exact fit is refused", "best_set", "<= capacity", "< capacity"),
    ("packs an item twice", "best_set one row", "range(capacity, w - 1, -1)", "range(w, capacity + 1)"),
    ("packs an item twice", "best_set one row", "range(capacity, w - 1, -1)", "range(w, capacity + 1)",
     "high[capacity][1]", "set(high[capacity][1])"),
    ("reads only the last column", "best_set arrays", "max(range(1, capacity + 1), key=lambda d: V[n][0][d])",
     "capacity"),
    ("the traceback goes astray", "best_set arrays", "s ^= profits[j - 1] < 0", ""),
    ("the empty set is worth 1", "best_set arrays", "max(range(1, ", "max(range(0, "),
    ("forgets the empty set", "best_set", "[(0, []), *table.values()]", "table.values()"),
    ("always the empty set", "best_set arrays", "V[0][0][0] = 1", ""),
    ("skips the first or last item", "best_set arrays", "range(n, 0, -1)", "range(n, 1, -1)"),
    ("inexact numbers", "best_set", "(0, 1, [])", "(0, 1.0, [])"),
    ("greedy", "best_set", GREEDY(f"-{P} / {W}")),
    ("more than the item numbers", "best_set", "values()])[1]", "values()])"),
    ("numbers of a shortened or sorted list", "best_set", "zip(profits, weights)",
     "(x for x in zip(profits, weights) if x[1] <= capacity)"),
    ("the wrong base", "knapsack_for floats", "log2", "log"),
    ("the wrong base", "knapsack_for floats", "log2", "log", "math.ceil", "int"),
    ("the weights are not rounded down and the capacity is not rounded up", "knapsack_for floats", "math.ceil",
     "round", "math.floor", "round"),
    ("the capacity is not rounded up", "knapsack_for", "(T**M - 1).bit_length()", "(T**M).bit_length() - 1"),
    ("the capacity is off by one", "knapsack_for", "T**M - 1", "T**M"),
    ("the wrong M", "knapsack_for", "(len(a) + 2) * (T + 1)", "len(a) + 2 * T + 1"),
    ("the wrong M", "knapsack_for", "(len(a) + 2) * (T + 1)", "100"),
    ("the pair is the wrong way round", "knapsack_for floats", "return [", "return ([", "log2(T))", "log2(T)))[::-1]"),
    ("not a pair", "knapsack_for floats", ", math.ceil(M * math.log2(T))", ""),
    ("the order is changed", "knapsack_for", "for x in a", "for x in sorted(a)"),
    ("^ for a power", "knapsack_for", "**", "^"),
    ("a missing import", "knapsack_for floats", "math.isqrt", "isqrt"),
    ("a float where an integer is needed", "knapsack_for", "isqrt(prod(a))", "prod(a) ** 0.5", "x**M", "x**(M / M)"),
    ("the wrong base", "scaled", EXACT_LOG, "int(math.log(abs(p)) / K)"),
    ("K is ε/n", "scaled", "len(profits) ** 2", "len(profits)", EXACT_LOG, "int(math.log2(abs(p)) / K)"),
    ("the wrong K", "scaled", "len(profits) ** 2", "len(profits) ** 3"),
    ("the wrong K", "scaled", "len(profits) ** 2", "(len(profits) + 1) ** 2"),
    ("floats beside a whole number", "scaled", EXACT_LOG, "int(math.log2(abs(p)) / float(K))"),
    ("floats beside a whole number", "scaled", EXACT_LOG, "math.floor(math.log(abs(p), 2) / K + 1e-9)"),
    ("floats beside a whole number", "scaled", EXACT_LOG, "Fraction(math.log2(abs(p))) // K"),
    ("floats beside a whole number", "scaled", EXACT_LOG,
     "(Fraction(Context(99).ln(abs(p))) / Fraction(Context(99).ln(2)) + Fraction(1, 10**80)) // K"),
    ("forgets abs", "scaled", EXACT_LOG, "int(math.log2(p) / K)"),
    ("the wrong base and forgets abs", "scaled", EXACT_LOG, "int(math.log(p) / K)"),
    ("off by one", "scaled", ".bit_length() - 1", ".bit_length()"),
    ("K is rounded", "scaled", " // K.numerator", ""),
    ("not rounded", "scaled", "// K.numerator", "/ K.numerator"),
    ("rounds the logarithm first", "scaled", EXACT_LOG, "(abs(p).bit_length() - 1) // K"),
    ("the sign plays a part", "scaled", "in profits]", "in profits if p > 0]"),
    ("the order is changed", "scaled", "in profits]", "in sorted(profits)]"),
    ("multiplies back by K", "scaled", "// K.numerator", "// K.numerator * K"),
    ("not one number per item", "scaled", "in profits]", "in profits], K"),
    ("a profit of size 1", "scaled", "// K.numerator", "// K.numerator or 1"),
    ("a negative item stays in its table", "next_rows", "if p > 0", "if scaled >= 0"),
    ("packs the item twice", "next_rows in turn", "list(minus.items())", "list(new_minus.items())"),
    ("packs the item twice", "next_rows in turn", "dict(plus), dict(minus)", "plus, minus"),
    ("packs the item twice", "next_rows", "dict(plus), dict(minus)", "plus, minus"),
    ("the pair is the wrong way round", "next_rows", "return new_plus, new_minus", "return new_minus, new_plus"),
    ("an empty cell counts as 0", "next_rows", 'float("inf")', "0"),
    ("an empty cell counts as 0", "next_rows pull", "math.inf", "0"),
    ("moves by the wrong amount", "next_rows in turn", "c + scaled", "c + p.bit_length() - 1"),
    ("loses cells", "next_rows pull", "last + 1", "last"),
    ("a stand-in for ∞", "next_rows pull", "math.inf", "10**9"),
    ("moves the wrong way", "next_rows pull", "c - scaled", "c + scaled"),
    ("reads an empty cell", "next_rows", 'new.get(column + scaled, float("inf"))', "new[column + scaled]"),
    ("None used as a value", "next_rows", ', float("inf")', ""),
    ("unpacks the wrong shape", "next_rows", "source.items()", "source"),
    ("not a pair of dictionaries", "next_rows", "return new_plus, new_minus", "return new_plus"),
    ("one dictionary for both tables", "next_rows", "new_plus, new_minus = dict(plus), dict(minus)",
     "new_plus = new_minus = dict(plus)"),
    ("forgets abs", "greedy_order", BY_KEY(f"-math.log2({P}) / {W}")),
    ("the sign plays a part", "greedy_order", "abs(", "("),
    ("no logarithm", "greedy_order", BY_KEY(f"-abs({P}) / {W}")),
    ("no logarithm and rising efficiency", "greedy_order", BY_KEY(f"{P} / {W}")),
    ("rising efficiency", "greedy_order", "(compare))", "(compare), reverse=True)"),
    ("rising efficiency", "greedy_order", BY_KEY(f"math.log(abs({P})) / {W}")),
    ("floats cannot tell two items apart", "greedy_order", BY_KEY(f"(-math.log2(abs({P})) / {W}, -abs({P}))")),
    ("floats cannot tell two items apart", "greedy_order", BY_KEY(f"-abs({P}) ** (1 / {W})")),
    ("floats cannot tell two items apart", "greedy_order", BY_KEY(f"-Fraction(Context(99).ln(abs({P}))) / {W}")),
    ("floats cannot tell two items apart", "greedy_order",
     BY_KEY(f"(-math.log2(abs({P})) / {W}, -abs({P}) ** (60 // {W}))")),
    ("the efficiency is rounded", "greedy_order", BY_KEY(f"-Fraction({P}.bit_length(), {W})")),
    ("the weight is misplaced", "greedy_order", BY_KEY(f"-abs({P}) ** {W}")),
    ("a profit of size 1", "greedy_order", BY_KEY(f"{W} / math.log2(abs({P}))")),
    ("the order never changes", "greedy_order", "1] - abs", "1] > abs"),
    ("uses the result of .sort()", "greedy_order powers", "order.sort(", "return order.sort("),
    ("a call with the wrong arguments", "greedy_order", "cmp_to_key(compare)", "compare"),
    ("a set has no order", "greedy_order powers", "return order", "return set(order)"),
    ("ranks instead of an order", "greedy_order powers", "return order",
     "return [order.index(j) + 1 for j in sorted(order)]"),
    ("leaves out items", "greedy_order", "len(profits) + 1", "len(profits)"),
    ("values instead of item numbers", "greedy_order",
     "return sorted(math.log2(abs(p)) / w for p, w in zip(profits, weights))"),
    ("ties lose an item", "greedy_order",
     "by = {math.log2(abs(p)) / w: j for j, (p, w) in enumerate(zip(profits, weights), 1)}\n"
     "return [by[e] for e in sorted(by)[::-1]]"),
    ("greedy", "at_least_half", f"return pkp.product_greedy({INSTANCE})"),
    ("greedy", "at_least_half", GUESSING_GREEDY),
    ("an exact method", "at_least_half", f"return pkp.solve({INSTANCE}).items"),
    ("the work grows exponentially", "at_least_half", BRUTE_FORCE),
    ("the work grows with the weights", "at_least_half",
     RIGHT["best_set arrays"].split("\n", 2)[2].replace("\n    ", "\n")[4:]),
    ("the sign is ignored", "at_least_half", "Instance(profits,", "Instance([abs(p) for p in profits],"),
    ("negative items are left out", "at_least_half", "Instance(profits,", "Instance([max(p, 0) for p in profits],"),
    ("half of the capacity", "at_least_half", "weights, capacity), eps", "weights, capacity // 2), eps"),
    ("profits and weights are swapped", "at_least_half", "Instance(profits, weights", "Instance(weights, profits"),
    ("K is too coarse", "at_least_half own", "0.5 / n", "1"),
    ("K is too coarse", "at_least_half own", "0.5 / n", "0.5"),
    ("K is too coarse", "at_least_half own", "0.5 / n", "0.1", "math.floor", "round"),
    ("K grows with the largest profit", "at_least_half own", "0.5 / n",
     "0.5 * math.log2(max(2, *map(abs, profits))) / n"),
    ("adds the profits", "at_least_half own", "math.log2(abs(p))", "abs(p)"),
    ("not a valid input", "at_least_half", "eps=1 / 2", "eps=1"),
    ("swaps in a packed item", "cheapest_move", " and j not in chosen", ""),
    ("not the cheapest move", "cheapest_move", "math.log2(p) / w", "p / w"),
    ("forgets that there may be no move", "cheapest_move", "default=(0, chosen)", "default=(0, [])"),
    ("misses the best negative pair", "repaired_greedy", "(negative, 2)", "(negative[:2], 2)"),
    (None, "repaired_greedy", "zip(positive)", "zip(positive + negative)",
     "prod(profits[j - 1] for", "prod(abs(profits[j - 1]) for"),
    ("the empty set is worth 1", "repaired_greedy", " * bool(S)", ""),
    ("its moves are not the cheapest", "repaired_greedy", "(w - v)", "w"),
    ("another algorithm", "repaired_greedy", RIGHT["best_set one row"].split("\n", 2)[2].replace("\n    ", "\n")[4:]),
]  # fmt: skip


@pytest.mark.parametrize(
    ("misconception", "key", "edits"),
    [(name, key, edits) for name, key, *edits in WRONG],
    ids=lambda x: x if isinstance(x, str) else "",
)
def test_a_wrong_function_is_told_its_mistake(misconception, key, edits):
    verdict = course.check(key.split()[0], answer(key, *edits))
    assert (verdict.passed, verdict.misconception) == (False, misconception), verdict


UNUSUAL = [
    ("lonely_items", "return [", "return ([", "    ]", "    ])[::-1]"),
    ("lonely_items loops", "found.append(j + 1)", "yield j + 1"),
    ("best_set arrays", "return chosen", "return __import__('numpy').array(chosen, dtype=int)"),
    ("knapsack_for floats", "math.isqrt(math.prod(a))", "math.prod(a) ** 0.5", "math.floor", "int"),
    ("greedy_order", "range(1, len(profits) + 1)", "range(len(profits), 0, -1)"),
    ("greedy_order", BY_KEY(f"-abs({P}) ** (math.lcm(*weights) // {W})")),
    ("repaired_greedy", "min(moves,", "min(moves[::-1],", "+ 1, 2)", "+ 1)"),
    ("at_least_half", 'eps=1 / 2, scaling="tight").items', "0.99)"),
    ("at_least_half", "return pkp.fptas", f"return pkp.brute_force({INSTANCE}) if len(profits) < 10 else pkp.fptas"),
    ("at_least_half own", "0.5 / n", "1 / n", "math.floor", "math.ceil"),
    ("at_least_half own", "0.5 / n", "0.01 / n**2"),
]


@pytest.mark.parametrize(
    ("key", "edits"),
    [*((key, ()) for key in RIGHT), *((key, edits) for key, *edits in UNUSUAL)],
    ids=lambda x: x if isinstance(x, str) else "",
)
def test_a_right_function_passes(key, edits, monkeypatch):
    if key == "at_least_half arrays":  # Let the checker notice sooner that it is slow.
        monkeypatch.setattr(runner, "MAX_STUDENT_STEPS", 100_000)
    verdict = course.check(key.split()[0], answer(key, *edits))
    assert verdict.passed, verdict


MODELS = [
    pytest.param(exercise, mistake, changes, id=f"{name}: {mistake.name}")
    for name, exercise in CHECKERS.items()
    for mistake in getattr(exercise, "mistakes", ())
    for changes in mistake.models
    if name != "whole_fptas"  # Some of its mistakes give the same sets. test_whole_fptas.py has its models.
]


@pytest.mark.parametrize(("exercise", "mistake", "changes"), MODELS)
def test_each_wrong_model_fails_and_is_taken_for_no_other(exercise, mistake, changes, monkeypatch):
    """What a few of the inputs tell apart, all of them do, so most models need only the quick try."""
    wrong, few = partial(exercise.model or exercise.expected, **changes), runner._random_instances()[::12]
    monkeypatch.setattr(runner, "shrunk", lambda instance, fails: instance)
    with monkeypatch.context() as patch:
        patch.setattr(runner, "_random_instances", lambda: few)
        verdict = replace(exercise, traps=exercise.traps[:12], figure=lambda *_, **__: None)(wrong)
    if verdict.misconception != mistake.name:
        verdict = exercise(wrong)
    assert (verdict.passed, verdict.misconception) == (False, mistake.name), verdict


def test_models_that_the_inputs_cannot_tell_apart_are_all_named():
    twins = [Mistake(name, f"It is {name}.", None, {"fits": int.__lt__}) for name in ("this", "that")]
    exercise = replace(CHECKERS["lonely_items"], mistakes=twins)
    assert exercise(answer("lonely_items", "<= capacity", "< capacity")).misconception == "this or that"


@pytest.mark.parametrize("name", [name for name, exercise in CHECKERS.items() if hasattr(exercise, "mistakes")])
def test_an_endless_loop_is_not_blamed_on_the_one_input_that_it_met(name, monkeypatch):
    monkeypatch.setattr(runner, "StudentFunction", partial(runner.StudentFunction, limit=5000))

    def endless(*arguments):
        while True:
            pass

    verdict = course.check(name, endless)
    assert verdict.misconception == "a loop that does not end" and "in the loop at line" in verdict.message


def test_a_mistake_is_named_where_the_answer_is_one_number():
    def count(profits, weights, capacity, fits=lambda w, C: w <= C):
        return sum(fits(w, capacity) for w in weights)

    def objection(answer, **lists):
        return "" if answer == count(**lists) else "The count is wrong."

    strict = Mistake("strict", "Your code is strict.", None, {"fits": lambda w, C: w < C})
    exercise = FunctionExercise(as_lists, count, objection, mistakes=[strict])
    assert exercise(lambda profits, weights, capacity: sum(w < capacity for w in weights)).misconception == "strict"
