"""The exercises of chapter 06, and the ways to get them wrong."""

from dataclasses import replace
from fractions import Fraction

from pkp_course.drawing.subsets import all_subsets
from pkp_course.tutor.checker import Checker, Evidence, Mistake, Reader, TooSlow, Trial, construction
from pkp_course.tutor.checker.good_sets import ask, called, is_greedy, misreadings, never_negative, overweight, within
from pkp_course.tutor.checker.lessons import FAILURE, GUARANTEE, PARITY, ROUNDING, SCALINGS, TABLES, WORK
from pkp_course.tutor.checker.slips import numbers_in
from pkp_course.tutor.trials.families import LARGE_TRAPS, SMALL_TRAPS, crumb, flat, giant
from pkp_course.tutor.verdict import Verdict
from pkp_teach.model.digits import as_set, pretty
from pkp_teach.model.instance import Instance
from pkp_teach.model.limits import MAX_DRAWN_ITEMS, MAX_STUDENT_STEPS
from pkp_teach.solvers import fptas, scaled_profits, solve

# 6.1

_OTHER_WAY = Mistake("the coarser K wins", "Here it is the paper's K that loses, by the luck of the marks.", SCALINGS)
_BOTH_LOSE = Mistake(
    "both rulers are too coarse",
    "The paper's K misses the optimum too: the products are so close that both rulers round them alike.",
    ROUNDING,
)
_NO_RIVAL = Mistake("no rival set", "No other set competes with the optimum, so no rounding can displace it.", ROUNDING)
_HEAVIER = Mistake(
    "the poorer set is not lighter",
    "The coarser K does put a poorer set into the optimum's cell, but a cell keeps its lightest set.",
    TABLES,
)
_APART = Mistake(
    "the coarser ruler still tells them apart",
    "A mark of the coarser ruler falls between the optimum and its rivals. Look for two profits that only the coarser "
    "K rounds to one cell; the marks are K apart in the logarithm to base 2.",
    ROUNDING,
)


def tight_scaling_loses(instance: Instance) -> Verdict:
    paper, tight = (fptas(instance, "1/2", scaling) for scaling in ("paper", "tight"))
    found = f"K = ε/n² gives {pretty(paper.value)} and K = ε/n gives {pretty(tight.value)}."
    if tight.value != paper.value:
        return Verdict(True, found) if tight.value < paper.value else _OTHER_WAY.verdict(found)
    if paper.value < (best := solve(instance).value):
        return _BOTH_LOSE.verdict(f"{found} The optimum is {pretty(best)}.")
    if instance.n > MAX_DRAWN_ITEMS:
        return Verdict(False, f"{found} Two items are enough.")
    marks = scaled_profits(Instance([p or 1 for p in instance.profits], instance.weights, 0), "1/2", "tight")
    rivals = [
        (sum(marks[j - 1] for j in items), -weight, items)
        for weight, product, items in all_subsets(instance)
        if weight <= instance.capacity and 0 < product < best and not {*items} <= {*tight.items}
    ]
    if not rivals:
        return _NO_RIVAL.verdict(f"{found} A rival must fit, be worth less, and hold an item that the optimum lacks.")
    own, (column, lightness, rival) = sum(marks[j - 1] for j in tight.items), max(rivals)
    if column == own:
        weights = f"{as_set(rival)} weighs {pretty(-lightness)}, and {as_set(tight.items)} {pretty(tight.weight)}."
        return _HEAVIER.verdict(f"{found} {weights}")
    return _APART.verdict(
        f"{found} With K = 1/{2 * instance.n}, {as_set(tight.items)} has the scaled profit {own}, "
        f"and {as_set(rival)} has {column}."
    )


# 6.2

_HALF = Fraction(1, 2)
# The heavier pair is better by less than a thousandth. No rounding tells them apart every time.
_NEAR_TIES = [Instance([x - 1, x + 1, x, x], [1, 6, 4, 4], 8) for x in (37, 45, 59, 75)]


def _is_polynomial(reader: Reader) -> Trial | None:
    """A slow approximation may run out of steps on large traps. A method that is exact on near ties may not."""
    close = [ask(reader, each) for each in _NEAR_TIES]
    exact = all(not trial.fault and {*numbers_in(trial.answer)} == {3, 4} for trial in close)
    for instance in [flat(21)] * (exact and not called(close[0])) + LARGE_TRAPS:
        trial = ask(reader, instance)
        if instance.n > 40 and (solver := called(trial)):
            return replace(trial, reason=f"It calls pkp.{solver} on {instance.n} items.")
        if trial.reason:
            return None if trial.gave_up and not exact else trial
    return None


def _takes_the_crumb(seen: Evidence) -> bool:
    with_crumb, without = ask(seen.reader, crumb(7)), ask(seen.reader, Instance([1000] * 7, [10] * 7, 70))
    return not without.reason and len(items := numbers_in(with_crumb.answer)) == 7 and 1 in items


def _mended_by_powers(seen: Evidence) -> bool:
    """Raising every profit to a power stretches the logarithms, which is the same as a finer K."""

    def right(trial: Trial, power: int) -> bool:
        profits = [abs(p) ** power * (1 if p > 0 else -1) for p in trial.arguments["profits"]]
        return not seen.reader.ask(trial.arguments | {"profits": profits}, MAX_STUDENT_STEPS).reason

    lost = [trial for trial in seen.failures[:6] if not trial.fault and not overweight(trial)]
    return seen.shown in lost and all(any(right(trial, power) for power in (3, 8, 24)) for trial in lost)


_AT_LEAST_HALF = [
    Mistake(
        "an exact method",
        "It finds the very optimum, and that is NP-hard. Brute force takes 2ⁿ steps, and a table over weights is only "
        "pseudo-polynomial. The task asks for polynomial time, and allows a loss in return.",
        WORK,
        lambda seen: seen.shown.reason.startswith("It calls"),
        TooSlow(lambda seen: len(seen.shown.arguments["profits"]) > 9),
    ),
    Mistake(
        "negative items are left out",
        "It never packs a negative item. Two of them have a positive product, which can be as large as you like.",
        PARITY,
        never_negative(_HALF),
    ),
    *misreadings(_HALF),
    Mistake(
        "greedy",
        "It packs greedily. That can lose a whole item, which is a factor here, so no patch keeps a fixed share.",
        FAILURE,
        is_greedy,
        lambda seen: not overweight(seen.shown) and _takes_the_crumb(seen),
    ),
    Mistake(
        "K grows with the largest profit",
        "Its rounding is relative to the largest profit, as for the ordinary knapsack. That keeps a share of the "
        "logarithm, but a share of the product needs the logarithm right up to a fixed difference.",
        PARITY,
        lambda seen: (
            not overweight(seen.shown)
            and bool(ask(seen.reader, giant(400)).reason)
            and numbers_in(ask(seen.reader, giant(400)).answer) == [1]
            and not ask(seen.reader, giant(2)).reason
        ),
    ),
    Mistake(
        "K is too coarse",
        "Its ruler is too coarse. Each item can lose up to K in the logarithm, and the losses add up to nK, so K must "
        "shrink as n grows.",
        GUARANTEE,
        _mended_by_powers,
    ),
]

CHECKERS: dict[str, Checker] = {
    "tight_scaling_loses": construction(tight_scaling_loses),
    "at_least_half": within(_HALF, traps=SMALL_TRAPS, mistakes=_AT_LEAST_HALF, method=_is_polynomial),
}
