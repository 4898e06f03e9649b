"""The ways to get the exercise `repaired_greedy` wrong.

Each dictionary is one way to make a mistake. It holds the fields of `RepairRules` that the mistake changes.
"""

from math import log2

from pkp_course.chapters.lab.shared.cheapest_move_mistakes import NEVER_DROPS, NEVER_SWAPS, NO_LOGARITHM, WEIGHT_IGNORED
from pkp_course.chapters.lab.shared.move_trials import WITH_MANY_MOVES, objection_to_move, sets_to_move
from pkp_course.chapters.lab.shared.moves import ItemSet, Numbers
from pkp_course.chapters.lab.shared.repair import all_pairs, product_or_0
from pkp_course.tutor.checker import ITEM_NUMBERS, Evidence, Mistake, StudentFunction, TooSlow, always
from pkp_course.tutor.checker.good_sets import called
from pkp_course.tutor.checker.lessons import DEFINITION, FAILURE, FRACTIONAL, REPAIR
from pkp_course.tutor.checker.slips import numbers_in
from pkp_course.tutor.trials.shortfall import optimum
from pkp_teach.model.instance import Instance, value_of, weight_of
from pkp_teach.solvers import product_greedy

FORBIDDEN_SOLVERS = ("solve", "brute_force", "dp_by_weights", "fptas")
_MOST_ITEMS_FOR_A_SEARCH = 20  # To run out of steps on more items is a sign of a search, not of an endless loop.

# Wrong parts of `RepairRules`


def _no_pairs(instance: Instance) -> list[ItemSet]:
    return []


def _pairs_lighter_than_C(instance: Instance) -> list[ItemSet]:
    return [pair for pair in all_pairs(instance) if weight_of(instance, pair) < instance.capacity]


def _only_the_largest_pair(instance: Instance) -> list[ItemSet]:
    return [pair for pair in all_pairs(instance)[:1] if weight_of(instance, pair) <= instance.capacity]


def _only_0_and_2(negatives: int) -> list[int]:
    """A wrong choice of how many negative items to start with."""
    return [0, 2] if negatives >= 2 else [0]


def _most_efficient_first(p: int, w: int) -> tuple[float, int]:
    """In a tie, the larger size goes first."""
    efficiency = log2(abs(p)) / w
    return -efficiency, p


_NO_FALLBACKS = {"tries_single_items": False, "pairs": _no_pairs}

# Tests of the student's function


def _calls_a_solver(seen: Evidence) -> bool:
    return bool(called(seen.shown, FORBIDDEN_SOLVERS))


def _input_is_large(seen: Evidence) -> bool:
    return len(seen.shown.arguments["profits"]) > _MOST_ITEMS_FOR_A_SEARCH


def _is_optimal(answer: object, profits: Numbers, weights: Numbers, capacity: int) -> bool:
    instance = Instance(profits, weights, capacity)
    return value_of(instance, numbers_in(answer)) == optimum(instance).value


def _gets_0_only_where_the_optimum_is_1(seen: Evidence) -> bool:
    for trial in seen.failures:
        instance = Instance(**trial.arguments)
        if value_of(instance, numbers_in(trial.answer)) != 0 or optimum(instance).value != 1:
            return False
    return True


def _builds_on_a_wrong_move(seen: Evidence) -> bool:
    """It calls the student's own `cheapest_move`, and that fails on some set."""
    function = seen.student.function
    if "cheapest_move" not in function.__code__.co_names:
        return False
    cheapest_move = StudentFunction(function.__globals__["cheapest_move"], objection_to_move, seen.student.limit)
    for instance in WITH_MANY_MOVES:
        for arguments in sets_to_move(instance):
            if cheapest_move.ask(arguments).reason:
                return True
    return False


def _answers_as_product_greedy(seen: Evidence) -> bool:
    for trial in seen.trials:
        greedy = product_greedy(Instance(**trial.arguments))
        if set(numbers_in(trial.answer)) != set(greedy.items):
            return False
    return True


# Mistakes are tried and named in this order.
MISTAKES = [
    Mistake(
        "another algorithm",
        "Your code searches for an optimal set, or lets a solver do the work. It should build its candidates with "
        "moves, as the task describes.",
        REPAIR,
        _calls_a_solver,
        TooSlow(_input_is_large),
        always(_is_optimal),
    ),
    *ITEM_NUMBERS,
    Mistake(
        "the sign is ignored",
        "Your code tries odd numbers of negative items too, and compares absolute values. It should try only even k.",
        REPAIR,
        {
            "counts": lambda negatives: range(negatives + 1),
            "worth": lambda profits: abs(product_or_0(profits)),
        },
    ),
    Mistake(
        "a count is left out",
        "Your code leaves out some number k of negative items. It should try every even k, from 0 up to the number "
        "of negative items.",
        REPAIR,
        {"counts": lambda negatives: range(2, negatives + 1, 2)},
        {"counts": lambda negatives: range(0, negatives, 2)},
        {"counts": lambda negatives: [0]},
        {"counts": lambda negatives: [negatives - negatives % 2]},  # Only the largest even k.
        {"counts": _only_0_and_2},
    ),
    Mistake(
        "only the fallbacks",
        "Your code only ever returns a single item or a pair. The sets after the moves should compete too. Is k "
        "even, do the moves stop as soon as a set fits, and is that set kept?",
        REPAIR,
        {"counts": lambda negatives: []},
    ),
    Mistake(
        "returns the first set that fits",
        "Your code always returns the set for k = 0. It should return the best of all candidates.",
        REPAIR,
        {"counts": lambda negatives: [0], **_NO_FALLBACKS},
    ),
    Mistake(
        "always the empty set",
        "Your code returns the empty set on every input. It should return the best candidate.",
        REPAIR,
        {"counts": lambda negatives: [], **_NO_FALLBACKS},
    ),
    Mistake(
        "starts without the positive items",
        "Your code starts from negative items only. Each starting set should also contain all the positive items.",
        REPAIR,
        {"starts_with_positive": False},
    ),
    Mistake(
        "starts from the smallest",
        "Your code starts from the negative items with the smallest absolute values. It should take the largest "
        "absolute values, which are the most negative profits.",
        REPAIR,
        {"start_key": lambda p, w: abs(p)},
    ),
    Mistake(
        "starts from the wrong items",
        "Your code starts from the wrong negative items. It should take those with the largest absolute values, "
        "whatever they weigh.",
        REPAIR,
        {"start_key": lambda p, w: 0},  # The first in the list.
        {"start_key": lambda p, w: w},  # The lightest.
        {"start_key": _most_efficient_first},
    ),
    Mistake(
        "adds the profits",
        "Your code compares the candidates by the sums of their profits. It should compare their products.",
        DEFINITION,
        {"worth": sum},
        {"worth": lambda profits: sum(map(abs, profits))},
    ),
    Mistake(
        "an exact fit is refused",
        "Your code treats a set that weighs exactly C as too heavy. A weight of C should count as fitting.",
        DEFINITION,
        {"spare_to_stop": 1},
        {"spare_to_stop": 1, "spare_to_compete": 1},
        {"spare_to_stop": 1, "spare_to_compete": 1, "pairs": _pairs_lighter_than_C},
        {"spare_to_compete": 1},
        {"pairs": _pairs_lighter_than_C},
    ),
    Mistake(
        "stops moving too soon",
        "Your code makes at most one move. It should go on until the set fits, or no move is left.",
        REPAIR,
        {"most_moves": 1},
        {"most_moves": 0},
        {"most_moves": 1, "keeps_heavy_set": True},
    ),
    Mistake(
        "keeps a set that is too heavy",
        "Your code keeps a set that is still too heavy when no move is left. Such a set should not be a candidate.",
        REPAIR,
        {"keeps_heavy_set": True},
    ),
    Mistake(
        "no fallbacks",
        "Your code compares only the sets after the moves. It should also try the best positive item and the best "
        "negative pair, because the last move can lose a large item.",
        FRACTIONAL,
        _NO_FALLBACKS,
    ),
    Mistake(
        "forgets the best single item",
        "Your code does not try the best positive item alone. It should, because the last move can drop a large item.",
        FRACTIONAL,
        {"tries_single_items": False},
    ),
    Mistake(
        "misses the best negative pair",
        "Your code misses the best negative pair. It should try all pairs that fit, because the last move can swap a "
        "large item away.",
        FRACTIONAL,
        {"pairs": _no_pairs},
        {"pairs": _only_the_largest_pair},
    ),
    Mistake(
        "a pair that does not fit",
        "Your code uses a negative pair without testing its weight. Only a pair that fits should be a candidate.",
        DEFINITION,
        {"pairs": all_pairs},
    ),
    Mistake(
        "the empty set is worth 1",
        "Your code seems to give the empty set the value 1. That value should be 0.",
        DEFINITION,
        _gets_0_only_where_the_optimum_is_1,
    ),
    NO_LOGARITHM,
    WEIGHT_IGNORED,
    NEVER_SWAPS,
    NEVER_DROPS,
    Mistake(
        "its moves are not the cheapest",
        "Your code uses your cheapest_move, which does not pass exercise 6.5 yet. You should correct that function "
        "first.",
        REPAIR,
        _builds_on_a_wrong_move,
    ),
    Mistake(
        "greedy",
        "Your code gives the answers of Product Greedy, which repairs the sign afterwards. It should start from sets "
        "with an even number of negative items, and make moves.",
        FAILURE,
        _answers_as_product_greedy,
    ),
]
