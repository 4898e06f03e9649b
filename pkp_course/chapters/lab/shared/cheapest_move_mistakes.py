"""The ways to get the exercise `cheapest_move` wrong.

Each dictionary is one way to make a mistake. It holds the fields of `MoveRules` that the mistake changes.
"""

from collections.abc import Callable
from math import log2

from pkp_course.chapters.lab.shared.move_trials import objection_to_move
from pkp_course.chapters.lab.shared.moves import RIGHT_MOVES, Item, ItemSet, MoveRules, Numbers, not_packed
from pkp_course.tutor.checker import ITEM_NUMBERS, Evidence, Mistake, always
from pkp_course.tutor.checker.lessons import REPAIR, RULE
from pkp_course.tutor.checker.slips import numbers_in, raised

# Wrong parts of `MoveRules`


def _packed_or_not(lighter: list[Item]) -> list[Item]:
    return lighter


def _only_the_first_by(key: Callable[[Item], int]) -> Callable[[list[Item]], list[Item]]:
    def partners(lighter: list[Item]) -> list[Item]:
        return sorted(not_packed(lighter), key=key)[:1]

    return partners


def _upside_down_but_guarded(lost: float, freed: int) -> float:
    """Weight freed for each bit lost, by a student who thought of the division by 0."""
    if lost == 0:
        lost = 1e-12
    return freed / lost


def _new_item_counted_from_0(before: ItemSet, after: ItemSet) -> list[int]:
    return [j if j in before else j - 1 for j in after]


def _old_item_stays_in_a_swap(before: ItemSet, after: ItemSet) -> ItemSet:
    is_a_drop = after < before
    return after if is_a_drop else before | after


# Tests of the student's answers


def _is_right_or_names_an_item_twice(answer: object, profits: Numbers, weights: Numbers, chosen: Numbers) -> bool:
    """A list has an item twice if a packed item was swapped into it."""
    items = numbers_in(answer)
    if len(set(items)) < len(items):
        moves = MoveRules(partners=_packed_or_not).moves(profits, weights, frozenset(chosen))
        if any(move.after == set(items) for move in moves):
            return True
    return not objection_to_move(answer, profits, weights, chosen)


def _makes_some_move(answer: object, profits: Numbers, weights: Numbers, chosen: Numbers) -> bool:
    """It makes a move that is allowed, or leaves a set without a move as it is."""
    before = frozenset(chosen)
    after = frozenset(numbers_in(answer))
    moves = RIGHT_MOVES.moves(profits, weights, before)
    if not moves:
        return after == before
    return any(move.after == after for move in moves)


def _fails_only_without_a_move(seen: Evidence) -> bool:
    for trial in seen.failures:
        if RIGHT_MOVES.after_cheapest_move(**trial.arguments) != trial.arguments["chosen"]:
            return False
    return True


# These four are also looked for in the exercise `repaired_greedy`.
NO_LOGARITHM = Mistake(
    "no logarithm",
    "Its cost is profit lost, not bits lost. It is the logarithms that add up.",
    RULE,
    {"bits": abs},
    {"bits": lambda p: p},
)
WEIGHT_IGNORED = Mistake(
    "the weight is ignored",
    "It goes by the bits lost alone. A cost is per unit of weight freed.",
    REPAIR,
    {"cost": lambda lost, freed: lost},
)
NEVER_SWAPS = Mistake(
    "never swaps",
    "It only drops positive items. A negative one can make way for a lighter one.",
    REPAIR,
    {"may_swap": lambda old, new: False},
)
NEVER_DROPS = Mistake(
    "never drops",
    "It only swaps. A positive item can simply leave.",
    REPAIR,
    {"may_drop": lambda p: False},
)

# Mistakes are tried and named in this order.
MISTAKES = [
    NO_LOGARITHM,
    Mistake(
        "the logarithm is rounded",
        "It rounds bits or costs, as bit_length and // do, and so sees false ties.",
        RULE,
        {"bits": lambda p: p.bit_length()},
        {"bits": lambda p: p.bit_length() - 1},
        {"cost": lambda lost, freed: lost // freed},
    ),
    WEIGHT_IGNORED,
    Mistake(
        "the profit is ignored",
        "It frees the most weight, whatever that loses.",
        REPAIR,
        {"cost": lambda lost, freed: -freed},
    ),
    Mistake(
        "the weight is misplaced",
        "It does not divide the bits lost by the weight freed.",
        REPAIR,
        {"cost": lambda lost, freed: lost * freed},
        {"cost": lambda lost, freed: lost - freed},
    ),
    Mistake(
        "the dearest move",
        "It takes the move that loses most per unit of weight, or has the cost upside down.",
        REPAIR,
        {"cost": lambda lost, freed: -lost / freed},
        {"cost": _upside_down_but_guarded},
        {"cost": lambda lost, freed: freed / lost},
    ),
    Mistake(
        "drops a negative item",
        "It drops a negative item on its own, which flips the sign.",
        REPAIR,
        {"may_drop": lambda p: True},
    ),
    NEVER_SWAPS,
    NEVER_DROPS,
    Mistake(
        "swaps a positive item",
        "It lets a positive item into a swap. Both items of a swap are negative.",
        REPAIR,
        {"may_swap": lambda old, new: old < 0},
        {"may_swap": lambda old, new: True},
        {"may_swap": lambda old, new: old * new > 0},  # The same sign.
        {"may_swap": lambda old, new: new < 0},
    ),
    Mistake(
        "swaps in a packed item",
        "It swaps in an item that is in the set already.",
        REPAIR,
        {"partners": _packed_or_not},
        always(_is_right_or_names_an_item_twice),
    ),
    Mistake(
        "tries only one swap",
        "It tries one replacement for an item. Any lighter one may be the cheapest.",
        REPAIR,
        {"partners": _only_the_first_by(lambda item: item.w)},  # The lightest.
        {"partners": _only_the_first_by(lambda item: item.p)},  # The largest in size.
        {"partners": _only_the_first_by(lambda item: item.j)},  # The first in the list.
        {"partners": _only_the_first_by(lambda item: -item.w)},  # The heaviest.
    ),
    Mistake(
        "one kind of move comes first",
        "It prefers any drop to a swap, or the reverse. Only the cost decides.",
        REPAIR,
        {"rank": lambda move: len(move.after)},  # Drops first, as they leave fewer items.
        {"rank": lambda move: -len(move.after)},
    ),
    Mistake(
        "a swap frees no weight",
        "It swaps in an item that is not lighter. A move must free weight.",
        REPAIR,
        {"frees_enough": lambda freed: freed != 0},
        {"frees_enough": lambda freed: freed >= 0},
        {"frees_enough": lambda freed: freed < 0},
        {"frees_enough": lambda freed: True},
    ),
    Mistake(
        "the bits of a swap are miscounted",
        "A swap loses the old item's logarithm less the new item's.",
        REPAIR,
        {"lost_by_swap": lambda old, new: log2(old)},
        {"lost_by_swap": lambda old, new: log2(new)},
        {"lost_by_swap": lambda old, new: log2(old * new)},
        {"lost_by_swap": lambda old, new: old - new},
        {"lost_by_swap": lambda old, new: old / new},
    ),
    Mistake(
        "the weight of a swap is miscounted",
        "A swap frees the old item's weight less the new item's.",
        REPAIR,
        {"freed_by_swap": lambda old, new: old},
        {"freed_by_swap": lambda old, new: new},
        {"freed_by_swap": lambda old, new: old + new},
        {"freed_by_swap": lambda old, new: 1},
    ),
    Mistake(
        "the cost of a swap has the wrong sign",
        "A swap's bits or weights are subtracted the wrong way round.",
        REPAIR,
        {"freed_by_swap": lambda old, new: new - old},
    ),
    Mistake(
        "a cost of 0 or less is mishandled",
        "A move may lose no bits, or even gain some. Then it is all the cheaper.",
        REPAIR,
        {"cost": lambda lost, freed: abs(lost) / freed},
        {"rank": lambda move: 0 if move.cost > 0 else 1},  # Such moves come last.
        {"rank": lambda move: 0 if move.cost >= 0 else 1},
        {"accepts_cost": lambda cost: cost > 0},
        {"accepts_cost": lambda cost: cost >= 0},
    ),
    Mistake(
        "only moves that cost nothing",
        "It makes no move that loses bits. Does its search for the cheapest start from 0?",
        REPAIR,
        {"accepts_cost": lambda cost: cost < 0},
        {"accepts_cost": lambda cost: cost <= 0},
    ),
    Mistake(
        "the new item counts from 0",
        "The item that is swapped in gets a number too small by 1. Items count from 1.",
        None,
        {"returned": _new_item_counted_from_0},
    ),
    Mistake(
        "half a swap",
        "In a swap, one item leaves and the other enters. It does only one of the two.",
        REPAIR,
        {"returned": lambda before, after: before & after},
        {"returned": _old_item_stays_in_a_swap},
    ),
    Mistake(
        "returns the move",
        "It returns the items that move. The task asks for the set after the move.",
        None,
        {"returned": lambda before, after: before ^ after},
        {"returned": lambda before, after: before - after},
    ),
    Mistake(
        "the set never changes",
        "It returns the set as it is, even where there is a move.",
        REPAIR,
        {"returned": lambda before, after: before},
    ),
    Mistake(
        "forgets abs",
        "It takes the logarithm of a negative profit. Bits go by a profit's size.",
        RULE,
        {"bits": log2},
        raised(ValueError, "math domain|positive input"),
    ),
    *ITEM_NUMBERS,
    Mistake(
        "forgets that there may be no move",
        "It fails only where there is no move. Then the set stays as it is.",
        REPAIR,
        _fails_only_without_a_move,
    ),
    Mistake(
        "not the cheapest move",
        "Its moves are all allowed, but not always the cheapest. Does it list them all, "
        "and compare the bits lost per unit of weight freed?",
        REPAIR,
        always(_makes_some_move),
    ),
]
