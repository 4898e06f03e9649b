"""Exercises 4.6, 4.7 and 6.2: every right scheme passes, and a wrong one is told its mistake."""

from fractions import Fraction
from functools import partial

import pytest
from schemes import EXACT_GAINS, ROUNDED_GAINS, SCHEMES, SEARCHES, program

import pkp_teach as pkp
from pkp_course.chapters.lookup import CHECKERS
from pkp_teach import course

K = "eps / n**2"
LINE_8 = " or line_8(profits, weights, capacity)"
EXPONENTIAL = "the work grows exponentially"
TOO_LARGE = "K is too coarse"
CLASSICAL = "K grows with the largest profit"
IGNORES_EPS = "the rounding does not depend on ε"
PROFITS_ROUNDED = "rounds the profits, not their logarithms"
IN_COLUMN = "the traceback does not move left"
IN_TABLE = "the traceback does not change table"


def names(value):
    return value if isinstance(value, str) else " ".join(value)[:60]


RIGHT = [
    *((name,) for name in SCHEMES),
    ("lists", K, "eps / n"),
    ("lists", K, "eps / (2 * n**2)"),
    ("lists", K, "-log2(1 - eps) / n"),
    ("lists", K, "eps / n", "math.floor", "math.ceil"),
    ("dictionaries", K, "eps / n"),
    ("sets", K, "-log2(1 - eps) / n"),
    ("sets", K, "eps / n**3 / 100"),
    ("sets", K, "eps / n", "int(", "round("),
    ("sets", K, "eps / n", "log2", "math.log"),
    ("numpy", "n**2", "n"),
]


@pytest.mark.parametrize("edited", RIGHT, ids=names)
def test_a_right_scheme_passes(edited):
    verdict = course.check("whole_fptas", program(*edited))
    assert verdict.passed, verdict


WRONG = [
    (TOO_LARGE, "lists", K, "eps"),
    (TOO_LARGE, "lists", K, "2 * eps / n"),
    (TOO_LARGE, "sets", K, "eps / 10"),
    (TOO_LARGE, "lists", K, "eps / n**0.5"),
    (TOO_LARGE, "lists", K, "eps", "math.floor", "math.ceil"),
    (TOO_LARGE, "sets", K, "-log2(1 - eps)"),
    (TOO_LARGE, "sets", K, "eps * n"),
    (TOO_LARGE, "sets", K, "eps / 2", "int(", "round("),
    (TOO_LARGE, "sets", K, "eps / n", "log2", "math.log10"),
    (TOO_LARGE, "sets", K, "eps**2"),
    (TOO_LARGE, "numpy", " / n**2", " / 4"),
    (IGNORES_EPS, "lists", K, "1"),
    (IGNORES_EPS, "lists", K, "0.01"),
    (IGNORES_EPS, "sets", K, "0.001"),
    (IGNORES_EPS, "sets", K, "1 / n**2"),
    (IGNORES_EPS, "sets", K, "(1 - eps) / n"),
    (IGNORES_EPS, "sets", "log2(abs(p))", "(abs(p).bit_length() - 1)"),
    (CLASSICAL, "lists", K, "eps * max(1, *(log2(abs(p)) for p in profits)) / n"),
    (CLASSICAL, "sets", K, "eps * max(1, *(log2(abs(p)) for p in profits)) / n**2"),
    (CLASSICAL, "sets", K, "eps * max(abs(p) for p in profits) / n"),
    (CLASSICAL, "sets", K, "eps * max(log2(abs(p)) for p in profits) / n"),
    (PROFITS_ROUNDED, "lists", "log2(abs(p))", "abs(p)"),
    (PROFITS_ROUNDED, "sets", "log2(abs(p))", "abs(p)", K, "eps * max(abs(p) for p in profits) / n"),
    ("a wrong row 0", "lists", "plus[0][0] = 0", "plus[0][0] = minus[0][0] = 0"),
    ("a wrong row 0", "dictionaries", "-1: {}", "-1: {0: 0}"),
    ("a wrong row 0", "sets", "{(0, False): (0, [])}", "{(0, False): (0, []), (0, True): (0, [])}"),
    ("the tables give no set", "lists", "plus[0][0] = 0", "plus[0] = [0] * width"),
    ("the tables give no set", "lists", "plus[0][0] = 0", "pass"),
    ("a wrong row 0", "lists", "plus[0][0] = 0", "minus[0][0] = 0"),
    ("the tables give no set", "lists", "min(leave, pack)", "max(leave, pack)"),
    ("an exact fit is refused", "lists", "<= capacity", "< capacity"),
    ("the wrong table is read", "lists", "own if profits[j - 1] > 0 else other", "own"),
    ("the wrong table is read", "dictionaries", "sign if p > 0 else -sign", "sign"),
    ("the wrong table is read", "dictionaries", "sign if p > 0 else -sign", "sign if p < 0 else -sign"),
    ("the wrong table is read", "one row", "odd ^ (p < 0)", "odd"),
    ("the answer is read from the minus table", "sets", " if not cell[1]", ""),
    (IN_COLUMN, "lists", "c -= scaled[j - 1]", "pass"),
    (IN_COLUMN, "dictionaries", "c -= scaled[j - 1]", "pass"),
    (IN_COLUMN, "numpy", "c -= scaled[j - 1]", "pass"),
    (IN_COLUMN, "lists", "c -= scaled[j - 1]", "c -= weights[j - 1]"),
    (IN_TABLE, "lists", "minus if table is plus else plus", "table"),
    (IN_TABLE, "lists", "minus if table is plus else plus", "minus"),
    (IN_TABLE, "dictionaries", "sign = -sign", "pass"),
    (IN_TABLE, "numpy", "odd ^= profits[j - 1] < 0", "pass"),
    ("the traceback misses a row", "lists", "range(n, 0, -1)", "range(n, 1, -1)"),
    ("an item is used twice", "one row", "[row[:] for row in W]", "W"),
    ("an item is used twice", "lists", "source[j - 1][c", "source[j][c"),
    ("the best cell is empty", "lists", LINE_8, ""),
    ("the best cell is empty", "sets", LINE_8, ""),
    ("line 8 returns a bad set", "sets", "line_8(profits, weights, capacity)", "line_8(profits, weights, inf)"),
    ("the tables are too narrow", "lists", "n * max(scaled) + 1", "max(1, n * max(scaled))"),
    ("the tables are too narrow", "lists", "n * max(scaled) + 1", "max(scaled) + 1"),
    ("a cell does not keep the lighter set", "sets", "weight + w < cells.get(cell, (inf,))[0]", "cell not in cells"),
    ("a cell does not keep the lighter set", "sets", " and weight + w < cells.get(cell, (inf,))[0]", ""),
    ("large weights go wrong", "sets", "(inf,)", "(10**9,)"),
    ("counts from 0", "sets", "items + [j]", "items + [j - 1]", LINE_8, ""),
    ("a logarithm of 0 or less", "sets", "log2(abs(p))", "log2(p)"),
    ("numbers of a shortened or sorted list", "preprocessing", "kept[i - 1]", "i"),
]


@pytest.mark.parametrize(("mistake", "edited"), [(mistake, edited) for mistake, *edited in WRONG], ids=names)
def test_a_wrong_scheme_is_told_its_mistake(mistake, edited):
    verdict = course.check("whole_fptas", program(*edited))
    assert verdict.passed is False
    assert f" or {mistake} or " in f" or {verdict.misconception} or ", verdict  # Several may be offered.


def test_a_large_k_fails_on_a_small_drawn_instance():
    verdict = course.check("whole_fptas", program("sets", K, "eps"))
    assert verdict.picture is not None
    assert "The share should be at least 1 − ε" in verdict.message


@pytest.mark.parametrize(
    "solver", [lambda instance, eps: pkp.fptas(instance, eps), lambda instance, eps: pkp.solve(instance)]
)
def test_a_call_of_a_solver_is_told_that_this_is_the_function_to_write(solver):
    verdict = course.check("whole_fptas", lambda p, w, C, eps: solver(pkp.Instance(p, w, C), eps).items)
    assert verdict.misconception == "calls a solver of the package"


def judged(exercise, scheme, eps=Fraction(1, 2)):
    if exercise == "whole_fptas":
        return course.check(exercise, scheme)
    return course.check(exercise, lambda profits, weights, capacity: scheme(profits, weights, capacity, eps))


NOT_POLYNOMIAL = [
    *((name,) for name in SEARCHES),
    *((name, EXACT_GAINS, ROUNDED_GAINS) for name in SEARCHES),
    ("undominated", "int(log2(abs(p)) * n / eps)", "abs(p)", "value + s", "value * s", "(0, 0, ())", "(0, 1, ())"),
    ("undominated", "int(log2(abs(p)) * n / eps)", "log2(abs(p))"),
    ("sets", "int(log2(abs(p)) / K)", "abs(p)", "c + s", "c * s", "(0, False)", "(1, False)"),
]


@pytest.mark.parametrize("exercise", ["whole_fptas", "at_least_half"])
@pytest.mark.parametrize("edited", NOT_POLYNOMIAL, ids=names)
def test_a_method_that_is_not_polynomial_fails(edited, exercise):
    verdict = judged(exercise, program(*edited))
    expected = "the work grows with the weights" if edited[0] == "a list over weights" else EXPONENTIAL
    assert (verdict.passed, verdict.misconception) == (False, expected), verdict


@pytest.mark.parametrize(
    ("name", "eps"),
    [("sets", 0.005), ("sets", 0.001), ("numpy", 0.5), ("one row", 0.5), ("lists", 0.5), ("undominated", 0.5)],
)
def test_a_scheme_gets_at_least_half(name, eps):
    # Exercise 6.2 has profits that are too large for numpy's integers.
    edits = ("np.log2(np.abs(profits))", "np.array([log2(abs(p)) for p in profits])") if name == "numpy" else ()
    verdict = judged("at_least_half", program(name, *edits), eps)
    assert verdict.passed, verdict


RIGHT_TRACEBACKS = [
    (),
    ("return chosen", "return set(chosen)"),
    # On a tie, this one packs the item.
    (
        "table[j][column] != table[j - 1].get(column, inf)",
        "table[j][column] == weights[j - 1] + (table if profits[j - 1] > 0 else other)[j - 1].get("
        "column - scaled_profits[j - 1], inf)",
    ),
]


@pytest.mark.parametrize("edits", RIGHT_TRACEBACKS, ids=names)
def test_a_right_traceback_passes(edits):
    verdict = course.check("walk_back", program("walk back", *edits))
    assert verdict.passed, verdict


WRONG_TRACEBACKS = [
    (IN_COLUMN, "column -= scaled_profits[j - 1]", "pass"),
    (IN_COLUMN, "column -= scaled_profits[j - 1]", "pass", "table[j][column]", "table[j].get(column)", ", inf)", ")"),
    (IN_COLUMN, "-= scaled_profits", "-= weights"),
    (IN_TABLE, "table, other = other, table", "pass"),
    (IN_TABLE, "table, other = other, table", "table = minus"),
    ("the traceback changes table too often", "if profits[j - 1] < 0", "if True"),
    ("an exact fit is refused", "<= capacity", "< capacity"),
    ("the capacity is ignored", " if plus[n][c] <= capacity", ""),
    ("the traceback misses a row", "range(n, 0, -1)", "range(n, 1, -1)"),
    ("a missing cell is not read as ∞", ".get(column, inf)", "[column]"),
    ("a lighter set is overlooked", "table[j][column] != table[j - 1].get(column, inf)", "column not in table[j - 1]"),
    ("counts from 0", "append(j)", "append(j - 1)"),
    ("rows and items are counted differently", "scaled_profits[j - 1]", "scaled_profits[j]"),
]


@pytest.mark.parametrize(("mistake", "edits"), [(mistake, edits) for mistake, *edits in WRONG_TRACEBACKS], ids=names)
def test_a_wrong_traceback_is_told_its_mistake(mistake, edits):
    verdict = course.check("walk_back", program("walk back", *edits))
    assert (verdict.passed, verdict.misconception) == (False, mistake), verdict


@pytest.mark.parametrize(
    "mistake", [each for each in CHECKERS["whole_fptas"].mistakes if each.models], ids=lambda m: m.name
)
def test_each_wrong_model_fails_and_its_mistake_is_among_those_named(mistake):
    exercise = CHECKERS["whole_fptas"]
    for changes in mistake.models:
        verdict = exercise(partial(exercise.model, **changes))
        assert mistake.name in verdict.misconception.split(" or "), verdict
