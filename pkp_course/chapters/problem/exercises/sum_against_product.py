"""Exercise 1.2: build an instance with positive profits in which the best sum is not the best product."""

from math import prod
from typing import NamedTuple

from pkp_course.tutor.checker import Mistake, construction
from pkp_course.tutor.checker.lessons import PRODUCTS
from pkp_course.tutor.checker.pictures import sets_compared
from pkp_course.tutor.verdict import Verdict
from pkp_teach.model.digits import as_set, pretty
from pkp_teach.model.errors import TooLargeError
from pkp_teach.model.instance import Instance

_MOST_SETS = 20_000  # More would make the student wait.

_SIGNS = Mistake(
    "a profit that is not positive",
    "Your instance has a profit of 0 or less. It should have positive profits only.",
    PRODUCTS,
)
_NO_CHOICE = Mistake(
    "everything fits",
    "In your instance all the items fit together, so one set has the best sum and the best product. The capacity "
    "should force a choice.",
    PRODUCTS,
)
_SINGLES = Mistake(
    "no two items fit together",
    "In your instance no two items fit together, and for a single item the sum equals the product. A set of several "
    "items should fit.",
    PRODUCTS,
)
_TIE = Mistake(
    "a tie",
    "In your instance two sets have the same sum or the same product, and one of them is best at both. You should "
    "break the tie.",
    PRODUCTS,
)
_BOTH = Mistake(
    "one set wins both",
    "In your instance the set with the best sum also has the best product. Another set should fit, and be better at "
    "exactly one of the two.",
    PRODUCTS,
)


class _Scored(NamedTuple):
    """A set with the sum and the product of its profits. `max` compares the sums first, and then the products."""

    total: int
    product: int
    items: tuple[int, ...]


def _judge(instance: Instance) -> Verdict:
    if instance.n > 0 and min(instance.profits) < 1:
        return _SIGNS.verdict(f"One profit is {pretty(min(instance.profits))}.")
    sets = _sets_that_fit(instance)
    if not sets:
        return _SINGLES.verdict("Here no item fits at all.")

    by_sum = max(sets)
    by_product = max(sets, key=lambda scored: scored.product)
    if by_sum.product < by_product.product:
        where = f"The set {as_set(by_sum.items)} has the best sum, and {as_set(by_product.items)} the best product."
        return Verdict(True, where)
    return _why_one_set_wins(instance, by_sum, sets)


def _sets_that_fit(instance: Instance) -> list[_Scored]:
    """The nonempty sets that fit, one for each weight, sum and product."""
    sets: dict[tuple[int, int, int], tuple[int, ...]] = {(0, 0, 1): ()}
    # A negative weight comes first, so a set that is too heavy cannot fit again later.
    lightest_first = sorted(range(1, instance.n + 1), key=lambda j: instance.weights[j - 1])
    for j in lightest_first:
        p = instance.profits[j - 1]
        w = instance.weights[j - 1]
        with_j = {}
        for (weight, total, product), items in sets.items():
            if weight + w <= instance.capacity:
                with_j[weight + w, total + p, product * p] = (*items, j)
        sets = with_j | sets
        if len(sets) > _MOST_SETS:
            raise TooLargeError(
                f"In your instance over {_MOST_SETS:,} sets fit, too many to compare. You should use only a few items."
            )
    return [_Scored(total, product, items) for (_, total, product), items in sets.items() if items]


def _why_one_set_wins(instance: Instance, winner: _Scored, sets: list[_Scored]) -> Verdict:
    """The verdict for an instance in which one set has both the best sum and the best product."""
    seen = (
        f"The set {as_set(winner.items)} has both the best sum, {pretty(winner.total)}, "
        f"and the best product, {pretty(winner.product)}."
    )
    if len(winner.items) == instance.n:
        return _NO_CHOICE.verdict(seen)
    too_heavy = [j for j, w in enumerate(instance.weights, 1) if w > instance.capacity]
    if too_heavy:
        seen += f" Item {too_heavy[0]} does not fit even alone."
    if all(len(scored.items) == 1 for scored in sets):
        return _SINGLES.verdict(seen)

    # A part of the winner cannot beat it, and so is no rival.
    rivals = [scored for scored in sets if not set(scored.items).issubset(winner.items)]
    if not rivals:
        return _BOTH.verdict(seen)
    return _compare_with_best_rival(instance, winner, rivals, seen)


def _compare_with_best_rival(instance: Instance, winner: _Scored, rivals: list[_Scored], seen: str) -> Verdict:
    """The verdict that shows the winning set beside the best other set."""
    tied = [rival for rival in rivals if _ties_in_exactly_one(rival, winner)]
    if tied:
        mistake = _TIE
        rival = max(tied)
    else:
        mistake = _BOTH
        rival = max(rivals)
    seen += f" The other set {as_set(rival.items)} has the sum {pretty(rival.total)}"
    seen += f" and the product {pretty(rival.product)}."
    if not tied and _rest_wins_exactly_one(instance, winner):
        seen += " The set of all the other items is better at exactly one of the two, but it weighs more than C."
    picture = sets_compared(instance, {"Best at both": winner.items, "Other set": rival.items})
    return mistake.verdict(seen, picture)


def _ties_in_exactly_one(rival: _Scored, winner: _Scored) -> bool:
    """Whether the two sets have the same sum or the same product, but not both."""
    same_sum = rival.total == winner.total
    same_product = rival.product == winner.product
    return same_sum != same_product


def _rest_wins_exactly_one(instance: Instance, winner: _Scored) -> bool:
    """Do the items outside the winner beat it in the sum or in the product, but not in both?"""
    rest = [p for j, p in enumerate(instance.profits, 1) if j not in winner.items]
    larger_sum = sum(rest) > winner.total
    larger_product = prod(rest) > winner.product
    return larger_sum != larger_product


check = construction(_judge)
