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
    "Your instance has no negative item, so W⁻ is never used. Its optimal set should contain negative items.",
    TABLES,
)
_ONE_NEGATIVE = Mistake(
    "a single negative item",
    "Your instance has only one negative item, so no optimal set contains it. It should have a negative pair.",
    TABLES,
)
_PAIR_TOO_HEAVY = Mistake(
    "no negative pair fits",
    "In your instance no negative pair fits, so an optimal set has no negative item. Some pair should fit.",
    TABLES,
)
_PAIR_TOO_POOR = Mistake(
    "the negative pair gains nothing",
    "In your instance a negative pair fits, but the positive items alone are at least as good. A set with the pair "
    "should be worth more.",
    TABLES,
)


def _judge(instance: Instance) -> Verdict:
    best = solve(instance)
    # An item with profit 0 is never packed, and the other items keep their numbers.
    no_negative_profits = [max(p, 0) for p in instance.profits]
    without = solve(Instance(no_negative_profits, instance.weights, instance.capacity))

    found = f"Without W⁻ no negative item is ever packed, and the best value is {pretty(without.value)}"
    if without.value < best.value:
        picture = sets_compared(instance, {"Without W⁻": without.items, "Optimal set": best.items})
        return Verdict(True, f"{found}. The optimum is {pretty(best.value)}.", picture=picture)
    return _why_not(instance, seen=f"{found}, from {as_set(without.items)}. That is already the optimum.")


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
        return _PAIR_TOO_HEAVY.verdict(f"The lightest negative pair weighs {pretty(lightest_pair)}. {seen}")
    return _PAIR_TOO_POOR.verdict(seen)


check = construction(_judge)
