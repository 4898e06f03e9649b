"""The guided project of chapter 06: break Product Greedy, and repair it so that it loses one item and not two."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cache, lru_cache
from itertools import combinations, pairwise
from math import log2, prod
from typing import Any

from ...algorithms.examples import example2
from ...algorithms.preprocessing import preprocess
from ...model.digits import as_set, pretty
from ...model.instance import Instance, value_of, weight_of
from ...solvers import product_greedy, solve
from ...trials.families import crumb, twins
from ...trials.search import item_numbers
from ..kit.checker import ITEM_NUMBERS, Arguments, Checker, FunctionExercise, Mistake, Reader, Trial, construction
from ..kit.checker.answers import as_lists
from ..kit.checker.good_sets import ask, called, has_no_ties
from ..kit.checker.lessons import DEFINITION, FAILURE, FRACTIONAL, REPAIR, RULE
from ..kit.checker.slips import numbers_in
from ..kit.verdict import Verdict
from .repair import Items, Numbers, moves_of, starting_set

# Step 1

_ONE_LOST = Mistake(
    "greedy loses only one item",
    "With one item lost, a fallback covers it, and the square root holds. Greedy must lose two: the split item, and a "
    "negative item that it packs and then gives up.",
    FRACTIONAL,
)
_SMALL_PIECES = Mistake(
    "one piece dominates",
    "Greedy does lose two items, but its answer is still half of the optimum's tower. Let S, j⁻ and the split item be "
    "about equally large, and give j⁻ no partner but a −1.",
    FRACTIONAL,
)


def greedy_below_root(instance: Instance) -> Verdict:
    greedy, best = product_greedy(instance, trace=instance.n < 1000), solve(instance).value
    found = f"Greedy gets {pretty(greedy.value)}, whose square is {pretty(greedy.value**2)}, and z* = {pretty(best)}."
    if min(preprocess(instance).w.values(), default=0) < 0:
        return Verdict(False, "A negative weight breaks every guarantee of greedy. Use weights of 0 or more.")
    if greedy.value**2 < best:
        return Verdict(True, found)
    if not greedy.trace:
        return Verdict(False, found)
    run = greedy.trace[-1].state
    return (_SMALL_PIECES if "j_minus" in run and not run["fits"] else _ONE_LOST).verdict(found)


# Step 2


def _cheapest_move(profits: Numbers, weights: Numbers, chosen: Numbers, **changes: Any) -> list[int]:
    moves = list(moves_of(profits, weights, frozenset(chosen), **changes))
    return sorted(min(moves, key=lambda move: move[0])[1]) if moves else sorted(chosen)


def _cheapest_moves(p: Numbers, w: Numbers, S: Items) -> list[Items]:
    """Costs that floats could not tell apart count as ties."""
    moves = list(moves_of(p, w, S))
    return [after for cost, after in moves if cost <= min(cost for cost, _ in moves) + 1e-9]


def _sets_to_move(instance: Instance) -> list[Arguments]:
    p, w = list(instance.profits), list(instance.weights)
    negative = [j for j, profit in enumerate(p, 1) if profit < 0]
    sets = {starting_set(p, 0), starting_set(p, 1), starting_set(p, 2), frozenset(negative[:2]), frozenset([1])} - {
        frozenset()
    }
    return [{"profits": p, "weights": w, "chosen": chosen} for chosen in sorted(map(sorted, sets))]


def _judge_move(answer: object, profits: Numbers, weights: Numbers, chosen: Numbers) -> str:
    right = _cheapest_moves(profits, weights, frozenset(chosen))
    after = frozenset(item_numbers(answer, len(profits)))
    if after == {*chosen}:
        return "It leaves the set as it is, but there is a move." * bool(right)
    costs = {items: cost for cost, items in moves_of(profits, weights, frozenset(chosen))}
    if after not in costs:
        return f"No single move leads from {as_set(chosen)} to {as_set(after)}."
    if after in right:
        return ""
    return f"The move to {as_set(after)} costs {costs[after]:.3g}. That to {as_set(right[0])} costs less."


def _one_cheapest(profits: Numbers, weights: Numbers, chosen: Numbers) -> bool:
    costs = sorted(cost for cost, _ in moves_of(profits, weights, frozenset(chosen)))
    distinct = len({*map(abs, profits)}) == len({*weights}) == len(profits) and 1 not in map(abs, profits)
    return distinct and all(y - x > 1e-9 for x, y in pairwise(costs))


_MOVE = [
    *ITEM_NUMBERS,
    Mistake("no logarithm", "Its cost is profit lost, not bits lost. It is the logarithms that add up.", RULE,
            {"bits": abs}),
    Mistake("the weight is ignored", "It goes by the bits lost alone. A cost is per unit of weight freed.", REPAIR,
            {"cost": lambda lost, freed: lost}),
    Mistake("the profit is ignored", "It frees the most weight, whatever that loses.", REPAIR,
            {"cost": lambda lost, freed: -freed}),
    Mistake("the dearest move", "It takes the move that loses most per unit of weight, not least.", REPAIR,
            {"cost": lambda lost, freed: -lost / freed}, {"cost": lambda lost, freed: freed / (lost or 1e-12)}),
    Mistake("drops a negative item", "It drops a negative item on its own, which flips the sign.", REPAIR,
            {"drops": lambda p: True}),
    Mistake("never swaps", "It only drops positive items. A negative one can make way for a lighter one.", REPAIR,
            {"swaps": lambda out, into: False}),
    Mistake("never drops", "It only swaps. A positive item can simply leave.", REPAIR, {"drops": lambda p: False}),
    Mistake("swaps a positive item", "It lets a positive item into a swap. Both items of a swap are negative.", REPAIR,
            {"swaps": lambda out, into: out < 0}, {"swaps": lambda out, into: True},
            {"swaps": lambda out, into: out * into > 0}),
    Mistake("a swap frees no weight", "It swaps in an item that is not lighter. A move must free weight.", REPAIR,
            {"frees": lambda freed: freed != 0}, {"frees": lambda freed: freed >= 0},
            {"frees": lambda freed: freed < 0}, {"frees": lambda freed: True}),
    Mistake("the new item's bits are forgotten", "A swap loses only the difference of the two logarithms.", REPAIR,
            {"net": False}),
    Mistake("forgets abs", "It takes the logarithm of a negative profit. Bits go by a profit's size.", RULE,
            {"bits": log2}),
]  # fmt: skip

# Step 3


def _repaired(
    profits: Numbers,
    weights: Numbers,
    capacity: int,
    counts: Callable[[int], Sequence[int]] = lambda negatives: range(0, negatives + 1, 2),
    rank: Callable[[int], float] = abs,
    slack: int = 0,
    most_moves: int = 10**6,
    keeps_heavy: bool = False,
    fallbacks: bool = True,
    empty: float = 0,
) -> list[int]:
    instance = Instance(profits, weights, capacity)
    candidates = _fallbacks(instance) * fallbacks
    for k in counts(sum(p < 0 for p in profits)):
        S, moves = sorted(starting_set(profits, k, rank)), 0
        while weight_of(instance, S) > capacity + slack and moves < most_moves:
            if (after := _cheapest_move(profits, weights, S)) == S:
                break
            S, moves = after, moves + 1
        if keeps_heavy or weight_of(instance, S) <= capacity + max(0, slack):
            candidates.insert(0, S)
    return max(candidates, key=lambda S: value_of(instance, S) if S else empty, default=[])


def _fallbacks(instance: Instance) -> list[list[int]]:
    run = product_greedy(instance, trace=True).trace[-1].state
    return [list(run["pair"]), list(run["single"])]


@lru_cache(maxsize=1024)
def _least_value(instance: Instance) -> int:
    """What the repair gets if every tie, at the start or among moves, goes against it."""
    p, w = instance.profits, instance.weights

    @cache
    def worst(S: Items) -> int:
        if weight_of(instance, S) <= instance.capacity:
            return value_of(instance, S)
        return min(map(worst, _cheapest_moves(p, w, S)), default=0)

    def starts(k: int) -> Iterator[Items]:
        first = starting_set(p, k)
        sizes = prod(abs(p[j - 1]) for j in first)
        yield from (S for S in _with_negatives(p, k) if prod(abs(p[j - 1]) for j in S) == sizes)

    slimmed = (min(map(worst, starts(k))) for k in range(0, sum(x < 0 for x in p) + 1, 2))
    return max(*slimmed, *(value_of(instance, S) for S in _fallbacks(instance)))


def _with_negatives(p: Numbers, k: int) -> Iterator[Items]:
    negative = [j for j in range(1, len(p) + 1) if p[j - 1] < 0]
    return (starting_set(p, 0) | {*some} for some in combinations(negative, k))


def _judge_repair(answer: object, profits: Numbers, weights: Numbers, capacity: int) -> str:
    instance = Instance(profits, weights, capacity)
    S = item_numbers(answer, instance.n)
    value, weight = value_of(instance, S), weight_of(instance, S)
    if weight > capacity:
        return f"The set {as_set(S)} weighs {weight}, more than C = {capacity}."
    if instance.n > 10 or value >= (least := _least_value(instance)):
        return ""
    return f"The set {as_set(S)} is worth {pretty(value)}, and the repair finds {pretty(least)}."


def _under_assumption_1(instance: Instance) -> list[Arguments]:
    ready = preprocess(instance)
    return as_lists(ready.instance) if ready.kept else []


def _is_the_repair(reader: Reader) -> Trial | None:
    trial = ask(reader, twins(11, 12))
    if solver := called(trial, ("solve", "brute_force", "dp_by_weights", "fptas")):
        return replace(trial, reason=f"It calls pkp.{solver}.")
    return trial if trial.reason else None


_REPAIR = [
    Mistake("another algorithm", "It searches, or hands the work to a solver. The task is to build the repair.", REPAIR,
            lambda seen: len(seen.shown.arguments["profits"]) > 20),
    *ITEM_NUMBERS,
    Mistake("odd counts", "It starts from odd numbers of negative items alone. The sign needs even ones.", REPAIR,
            {"counts": lambda m: range(1, m + 1, 2)}),
    Mistake("a count is left out", "It misses a count of negative items. k runs from 0 to all of them.", REPAIR,
            {"counts": lambda m: range(2, m + 1, 2)}, {"counts": lambda m: range(0, m, 2)},
            {"counts": lambda m: [0]}, {"counts": lambda m: [m - m % 2]}),
    Mistake("starts from the smallest", "It starts from the negative items of smallest size. A larger size is a "
            "smaller number.", REPAIR, {"rank": lambda p: p}),
    Mistake("an exact fit is refused", "It goes on moving at a weight of exactly C. That already fits.", DEFINITION,
            {"slack": -1}),
    Mistake("stops moving too soon", "It makes one move at most. Go on until the set fits.", REPAIR,
            {"most_moves": 1}, {"most_moves": 0}, {"most_moves": 1, "keeps_heavy": True}),
    Mistake("keeps a set that is too heavy", "When no move is left, the set is still too heavy and is no candidate.",
            REPAIR, {"keeps_heavy": True}),
    Mistake("no fallbacks", "The last move can lose a large item. The best single item and the best pair cover it.",
            FRACTIONAL, {"fallbacks": False}),
    Mistake("the empty set is worth 1", "It takes the empty set to be worth 1. By convention it is worth 0.",
            DEFINITION, {"empty": 1.5}),
    Mistake("greedy", "It still packs as Product Greedy does, and mends the sign afterwards.", FAILURE,
            lambda seen: all({*numbers_in(trial.answer)} == {*product_greedy(Instance(**trial.arguments)).items}
                             for trial in seen.trials)),
]  # fmt: skip

CHECKERS: dict[str, Checker] = {
    "greedy_below_root": construction(greedy_below_root),
    "cheapest_move": FunctionExercise(
        _sets_to_move,
        _cheapest_move,
        _judge_move,
        mistakes=_MOVE,
        gist=lambda answer: sorted(numbers_in(answer)),
        plain=_one_cheapest,
    ),
    "repaired_greedy": FunctionExercise(
        _under_assumption_1,
        _repaired,
        _judge_repair,
        traps=[example2(10), crumb(3), Instance([-9, -8, -2, -3, 5], [9, 9, 1, 1, 4], 10)],
        mistakes=_REPAIR,
        gist=lambda answer: sorted(numbers_in(answer)),
        plain=has_no_ties,
        method=_is_the_repair,
    ),
}
