"""No step is both proven and false. The algebra and the evaluation share no code, so each tests the other."""

from collections import Counter
from fractions import Fraction

import mpmath
import pytest

from pkp_course.chapters.lookup import CHECKERS
from pkp_course.tutor.proofs import Fact, Quantity
from pkp_course.tutor.proofs.algebra import MayBeUndefined
from pkp_course.tutor.proofs.deciding import Prover
from pkp_course.tutor.proofs.intervals import is_false, value_of
from pkp_course.tutor.proofs.simplex import factors_for
from pkp_course.tutor.proofs.syntax import Call, Comparison, Name, Number, Operation, Step, Unreadable
from pkp_course.tutor.proofs.theory import Theory
from pkp_course.tutor.proofs.work import TooMuchWork, Work
from pkp_course.tutor.proofs.writing import as_typed
from pkp_teach.model.random_instances import Dice

NUMBERS = [Number(Fraction(text)) for text in ("0", "1", "1", "2", "3", "1/2", "1/3")]


def random_expression(dice, names, depth):
    if depth == 0:
        return dice.pick([*map(Name, names), *map(Name, names), *NUMBERS])
    return changed(dice, names, depth - 1)(random_expression(dice, names, depth - 1))


def changed(dice, names, depth):
    """A random function of an expression. It may keep an order, turn it round, or be undefined."""
    other = random_expression(dice, names, dice.roll(0, depth))
    operator = dice.pick("++--***//^")
    function = dice.pick(["minus", "log", "log", "abs", "floor", "ceil"])
    return dice.pick(
        [
            lambda x: Operation(operator, x, other),
            lambda x: Operation(operator, x, other),
            lambda x: Operation(operator, other, x),
            lambda x: Call(function, x),
        ]
    )


def random_step(dice, names, statements):
    """Mostly a true statement with the same done to both sides, as a student would, and any relation."""
    statement = dice.pick(statements)
    left = statement.left
    right = statement.right
    if dice.roll(1, 5) == 1:
        left = random_expression(dice, names, 2)
        right = random_expression(dice, names, 1)
    for _ in range(dice.roll(0, 2)):
        change = changed(dice, names, depth=1)
        left = change(left)
        right = change(right)
    return Comparison(left, dice.pick("≥≥≤≤<>="), right)


def outcomes(theory, names, points, count, seed=0):
    """Try random steps. Some proven ones become lines on which later ones build."""
    dice = Dice(seed)
    statements = list(theory.given)
    for parts in theory.facts.values():
        statements += parts * 2
    seen = Counter()
    for index in range(count):
        if index % 20 == 0:
            prover = Prover(theory, facts_per_step=2)
        step = random_step(dice, names, statements + [line.comparison for line in prover.proven])
        prover.work.done = 0
        try:
            proven = prover.reason_for(step) is not None
        except (MayBeUndefined, Unreadable, TooMuchWork):
            proven = False
        false = any(is_false(step, values) for values in points)
        assert not (proven and false), as_typed(step)
        if proven:
            prover.proven.append(Step(index, step, continues=False))
        seen.update(proven=proven, false=false)
    return seen


@pytest.mark.parametrize("name", [name for name in CHECKERS if name.startswith("prove_")])
def test_no_step_of_a_task_is_both_proven_and_false(name):
    exercise = CHECKERS[name]
    points = [example.values for _, _, example in exercise.examples.all]
    seen = outcomes(exercise.theory, exercise.names, points, count=150)
    assert seen["proven"] >= 20
    assert seen["false"] >= 20


# Names of every sign. The points include each end of a range, and each tie that the facts allow.
AWKWARD_NAMES = [Quantity(letter, letter, "") for letter in "abcuvx"]
AWKWARD = Theory(
    AWKWARD_NAMES,
    given=["a >= 0", "0 < b <= 1", "c >= 1", "u <= 0", "v <= -1"],
    facts=[Fact("one", "a <= c"), Fact("two", "x < a"), Fact("three", "v <= u"), Fact("four", "b*c <= 2")],
    claim="x < c",
)
GRID = [Fraction(text) for text in ("-8", "-2", "-1", "-1/2", "0", "1/8", "1/2", "1", "2", "3", "16")]


def awkward_points(count):
    dice = Dice(3)
    points = []
    while len(points) < count:
        a, b, c = (abs(dice.pick(GRID)) for _ in range(3))
        u, v = (-abs(dice.pick(GRID)) for _ in range(2))
        x = dice.pick(GRID)
        if 0 < b <= 1 <= c and x < a <= c and v <= min(u, -1) and b * c <= 2:
            points.append({"a": a, "b": b, "c": c, "u": u, "v": v, "x": x})
    return points


def test_no_step_is_both_proven_and_false_where_names_can_be_zero_or_negative():
    seen = outcomes(AWKWARD, AWKWARD_NAMES, awkward_points(200), count=1000)
    assert seen["proven"] >= 100
    assert seen["false"] >= 100


@pytest.mark.parametrize(
    ("step", "proven"),
    [
        ("a*x <= a*a", True),
        ("a*x < a*a", False),
        ("c*x < c*a", True),
        ("x*a <= x*c", False),
        ("u*a >= u*c", True),
        ("x/v > a/v", True),
        ("x^2 <= a^2", False),
        ("x^2 * a <= x^2 * c", True),
        ("(1 - b) * a <= (1 - b) * c", True),
        ("(1 - b) * x < (1 - b) * a", False),
        ("a * log(b) >= c * log(b)", True),
        ("b^a >= b^c", True),
        ("|x| <= a", False),
        ("sqrt(v^2) = -v", True),
        ("sqrt(v^2) = v", False),
    ],
)
def test_a_factor_needs_a_known_sign(step, proven):
    (comparison,) = AWKWARD.comparisons(step)
    assert (Prover(AWKWARD, 2).reason_for(comparison) is not None) == proven


@pytest.mark.parametrize("step", ["a/a = 1", "x/x = 1", "0/u = 0", "log(a) = log(a)", "log(v) <= 0", "a^(-1) >= 0"])
def test_what_may_be_undefined_is_not_simplified(step):
    (comparison,) = AWKWARD.comparisons(step)
    with pytest.raises(MayBeUndefined):
        Prover(AWKWARD, 2).reason_for(comparison)


def test_an_interval_contains_the_true_value():
    (comparison,) = AWKWARD.comparisons("log(c + 2) * v / (b^(1/3) + 1) - c^b >= 0")
    with mpmath.workdps(60):
        for point in awkward_points(50):
            b, c, v = (mpmath.mpf(point[name].numerator) / point[name].denominator for name in "bcv")
            true_value = Fraction(str(mpmath.log(c + 2, 2) * v / (mpmath.cbrt(b) + 1) - c**b))
            low, high = value_of(comparison.left, point)
            assert low - Fraction(1, 10**50) <= true_value <= high + Fraction(1, 10**50)
            assert high - low < Fraction(1, 10**8)


def test_the_simplex_method_finds_factors_only_if_none_is_negative():
    vectors = [{"x": 2, "y": -1}, {"y": 3}]
    assert factors_for({"x": 1, "y": 1}, vectors, Work()) == {0: Fraction(1, 2), 1: Fraction(1, 2)}
    assert factors_for({"x": 1, "y": -1}, vectors, Work()) is None
