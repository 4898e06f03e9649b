"""Exercise 4.2: build an instance whose optimum cannot be found without the table W⁻."""

from pkp_course.tutor.checker import Mistake, construction
from pkp_course.tutor.checker.lessons import TABLES
from pkp_course.tutor.checker.pictures import sets_compared
from pkp_course.tutor.verdict import Verdict
from pkp_teach.model.digits import as_set, pretty
from pkp_teach.model.instance import Instance
from pkp_teach.solvers import solve

_ALL_POSITIVE = Mistake(
    "no negative item",
    "No item is negative, so W⁻ is never used anyway.",
    TABLES,
)
_ONE_NEGATIVE = Mistake(
    "a single negative item",
    "A single negative item makes any product negative, so the optimum leaves it out too. It takes a negative pair.",
    TABLES,
)
_PAIR_TOO_HEAVY = Mistake(
    "no negative pair fits",
    "No negative pair fits, so the optimum holds no negative item.",
    TABLES,
)
_PAIR_TOO_POOR = Mistake(
    "the negative pair gains nothing",
    "A negative pair fits, but the positive items do at least as well without it. Make the pair worth its room.",
    TABLES,
)


def _judge(instance: Instance) -> Verdict:
    best = solve(instance)
    # An item with profit 0 is never packed, and the other items keep their numbers.
    no_negative_profits = [max(p, 0) for p in instance.profits]
    without = solve(Instance(no_negative_profits, instance.weights, instance.capacity))

    found = f"Without W⁻ no negative item is ever packed, and the best value is {pretty(without.value)}"
    if without.value < best.value:
        picture = sets_compared(instance, {"Without W⁻": without.items, "An optimum": best.items})
        return Verdict(True, f"{found}; the optimum is {pretty(best.value)}.", picture=picture)
    return _why_not(instance, seen=f"{found}, from {as_set(without.items)}, which is the optimum anyway.")


def _why_not(instance: Instance, seen: str) -> Verdict:
    """Name the reason why the negative items of this instance do not help."""
    items = list(zip(instance.profits, instance.weights, strict=True))
    weights_of_negative = sorted(w for p, w in items if p < 0)
    if not weights_of_negative:
        return _ALL_POSITIVE.verdict(seen)
    if len(weights_of_negative) == 1:
        return _ONE_NEGATIVE.verdict(seen)

    lightest_pair = sum(weights_of_negative[:2])
    room_freed = sum(-w for p, w in items if p > 0 and w < 0)
    if lightest_pair > instance.capacity + room_freed:
        return _PAIR_TOO_HEAVY.verdict(f"The lightest pair weighs {pretty(lightest_pair)}. {seen}")
    return _PAIR_TOO_POOR.verdict(seen)


check = construction(_judge)
