"""The guided project of chapter 06: break Product Greedy, and repair it so that it loses one item and not two."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache, lru_cache
from itertools import combinations, pairwise
from math import log2, prod
from typing import Any

from pkp_course.chapters.lab.repair import Items, Numbers, moves_of, starting_set
from pkp_course.drawing import Picture, rounded
from pkp_course.tutor.checker import (
    ITEM_NUMBERS,
    Arguments,
    Checker,
    Evidence,
    FunctionExercise,
    Mistake,
    Reader,
    TooSlow,
    Trial,
    always,
    construction,
)
from pkp_course.tutor.checker.answers import as_lists
from pkp_course.tutor.checker.good_sets import ask, called, has_no_ties
from pkp_course.tutor.checker.lessons import DEFINITION, FAILURE, FRACTIONAL, REPAIR, RULE
from pkp_course.tutor.checker.mistakes import naming
from pkp_course.tutor.checker.pictures import sets_compared
from pkp_course.tutor.checker.slips import numbers_in, raised
from pkp_course.tutor.trials.families import PRIMES, crumb, twins
from pkp_course.tutor.trials.search import item_numbers
from pkp_course.tutor.verdict import Verdict
from pkp_teach.algorithms.examples import example2
from pkp_teach.algorithms.preprocessing import preprocess
from pkp_teach.model.digits import as_set, pretty
from pkp_teach.model.instance import Instance, value_of, weight_of
from pkp_teach.model.random_instances import Dice
from pkp_teach.solvers import product_greedy, solve

# Step 1

_NEGATIVE_WEIGHT = Mistake(
    "a negative weight", "A negative weight breaks every guarantee of greedy. Use weights of 0 or more.", RULE
)
_OPTIMAL = Mistake("greedy is optimal", "Greedy finds the optimum here, so it loses nothing.", FAILURE)
_AT_ROOT = Mistake("exactly the root", "Greedy gets exactly the square root. The task asks for less.", FRACTIONAL)
_FALLBACK = Mistake(
    "a fallback saves greedy",
    "What greedy packs is poor enough, but it also tries the best positive item and the best negative pair.",
    RULE,
)
_ONE_LOST = Mistake(
    "greedy loses only one item",
    "Greedy loses, but too little: with one item lost, the square root holds. It must lose two: the split item, and a "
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
    greedy, optimum = product_greedy(instance, trace=instance.n < 1000), solve(instance)
    best = optimum.value
    found = f"Greedy gets {pretty(greedy.value)}, whose square is {pretty(greedy.value**2)}, and z* = {pretty(best)}."
    if min(preprocess(instance).w.values(), default=0) < 0:
        return _NEGATIVE_WEIGHT.verdict()
    if greedy.value**2 < best:
        return Verdict(True, found)
    if not greedy.trace:
        return Verdict(False, found)
    run = greedy.trace[-1].state
    mistakes = [_OPTIMAL] if greedy.value == best else [_AT_ROOT] * (greedy.value**2 == best)
    if value_of(instance, run["S"]) ** 2 < best:
        mistakes.append(_FALLBACK)
    lost = _SMALL_PIECES if "j_minus" in run and not run["fits"] else _ONE_LOST
    picture = sets_compared(instance, {"Greedy": greedy.items, "An optimum": optimum.items})
    return naming(mistakes or [lost], Verdict(False, found, picture=picture))


# Step 2


def _cheapest_move(
    profits: Numbers,
    weights: Numbers,
    chosen: Numbers,
    allowed: Callable[[float], bool] = lambda cost: True,
    first: Callable[[float, Items, Items], int] = lambda cost, before, after: 0,
    result: Callable[[Items, Items], Iterable[int]] = lambda before, after: after,
    **changes: Any,
) -> list[int]:
    before = frozenset(chosen)
    moves = [move for move in moves_of(profits, weights, before, **changes) if allowed(move[0])]
    _, after = min(moves, key=lambda move: (first(move[0], before, move[1]), move[0]), default=(0, before))
    return sorted(result(before, after))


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
    return f"The move to {as_set(after)} costs {rounded(costs[after])}. That to {as_set(right[0])} costs less."


def _draw_move(answer: object, right: list[int], profits: Numbers, weights: Numbers, chosen: Numbers) -> Picture | None:
    instance = Instance(profits, weights, sum(weights[j - 1] for j in chosen))
    return sets_compared(instance, {"Yours": item_numbers(answer, instance.n), "The cheapest": right})


def _only_partner(key: Callable[[int, int], float]) -> dict[str, object]:
    return {"spare": lambda js, S, p, w: sorted({*js} - S, key=lambda j: key(p[j - 1], w[j - 1]))[:1]}


def _some_move(answer: object, profits: Numbers, weights: Numbers, chosen: Numbers) -> bool:
    allowed = [after for _, after in moves_of(profits, weights, frozenset(chosen))]
    return frozenset(numbers_in(answer)) in (allowed or [frozenset(chosen)])


def _swaps_within(answer: object, profits: Numbers, weights: Numbers, chosen: Numbers) -> bool:
    moves = moves_of(profits, weights, frozenset(chosen), spare=lambda lighter, S, **_: lighter)
    items = numbers_in(answer)
    twice = len({*items}) < len(items) and {*items} in [after for _, after in moves]
    return twice or not _judge_move(answer, profits, weights, chosen)


def _fails_only_without_a_move(seen: Evidence) -> bool:
    return not any(_cheapest_move(**trial.arguments) != trial.arguments["chosen"] for trial in seen.failures)


def _one_cheapest(profits: Numbers, weights: Numbers, chosen: Numbers) -> bool:
    costs = sorted(cost for cost, _ in moves_of(profits, weights, frozenset(chosen)))
    distinct = len({*map(abs, profits)}) == len({*weights}) == len(profits) and 1 not in map(abs, profits)
    return distinct and all(y - x > 1e-9 for x, y in pairwise(costs))


_MOVE = [
    Mistake("no logarithm", "Its cost is profit lost, not bits lost. It is the logarithms that add up.", RULE,
            {"bits": abs}, {"bits": int}),
    Mistake("the logarithm is rounded", "It rounds bits or costs, as bit_length and // do, and so sees false ties.",
            RULE, {"bits": int.bit_length}, {"bits": lambda p: p.bit_length() - 1},
            {"cost": lambda lost, freed: lost // freed}),
    Mistake("the weight is ignored", "It goes by the bits lost alone. A cost is per unit of weight freed.", REPAIR,
            {"cost": lambda lost, freed: lost}),
    Mistake("the profit is ignored", "It frees the most weight, whatever that loses.", REPAIR,
            {"cost": lambda lost, freed: -freed}),
    Mistake("the weight is misplaced", "It does not divide the bits lost by the weight freed.", REPAIR,
            {"cost": lambda lost, freed: lost * freed}, {"cost": lambda lost, freed: lost - freed}),
    Mistake("the dearest move", "It takes the move that loses most per unit of weight, or has the cost upside down.",
            REPAIR, {"cost": lambda lost, freed: -lost / freed}, {"cost": lambda lost, freed: freed / (lost or 1e-12)},
            {"cost": lambda lost, freed: freed / lost}),
    Mistake("drops a negative item", "It drops a negative item on its own, which flips the sign.", REPAIR,
            {"drops": lambda p: True}),
    Mistake("never swaps", "It only drops positive items. A negative one can make way for a lighter one.", REPAIR,
            {"swaps": lambda out, into: False}),
    Mistake("never drops", "It only swaps. A positive item can simply leave.", REPAIR, {"drops": lambda p: False}),
    Mistake("swaps a positive item", "It lets a positive item into a swap. Both items of a swap are negative.", REPAIR,
            {"swaps": lambda out, into: out < 0}, {"swaps": lambda out, into: True},
            {"swaps": lambda out, into: out * into > 0}, {"swaps": lambda out, into: into < 0}),
    Mistake("swaps in a packed item", "It swaps in an item that is in the set already.", REPAIR,
            {"spare": lambda lighter, S, **_: lighter}, always(_swaps_within)),
    Mistake("tries only one swap", "It tries one replacement for an item. Any lighter one may be the cheapest.", REPAIR,
            *map(_only_partner, (lambda p, w: w, lambda p, w: p, lambda p, w: 0, lambda p, w: -w))),
    Mistake("one kind of move comes first", "It prefers any drop to a swap, or the reverse. Only the cost decides.",
            REPAIR, {"first": lambda cost, before, after: len(after)},
            {"first": lambda cost, before, after: -len(after)}),
    Mistake("a swap frees no weight", "It swaps in an item that is not lighter. A move must free weight.", REPAIR,
            {"frees": lambda freed: freed != 0}, {"frees": lambda freed: freed >= 0},
            {"frees": lambda freed: freed < 0}, {"frees": lambda freed: True}),
    Mistake("the bits of a swap are miscounted", "A swap loses the old item's logarithm less the new item's.", REPAIR,
            *({"lost": lost} for lost in (lambda out, into: log2(out), lambda out, into: log2(into),
                                          lambda out, into: log2(out * into), int.__sub__, int.__truediv__))),
    Mistake("the weight of a swap is miscounted", "A swap frees the old item's weight less the new item's.", REPAIR,
            *({"counted": counted} for counted in (lambda out, into: out, lambda out, into: into, int.__add__,
                                                   lambda out, into: 1))),
    Mistake("the cost of a swap has the wrong sign", "A swap's bits or weights are subtracted the wrong way round.",
            REPAIR, {"counted": int.__rsub__}),
    Mistake("a cost of 0 or less is mishandled", "A move may lose no bits, or even gain some. Then it is all the "
            "cheaper.", REPAIR, {"cost": lambda lost, freed: abs(lost) / freed},
            {"first": lambda cost, before, after: cost <= 0}, {"first": lambda cost, before, after: cost < 0},
            *({"allowed": test} for test in (lambda cost: cost > 0, lambda cost: cost >= 0))),
    Mistake("only moves that cost nothing", "It makes no move that loses bits. Does its search for the cheapest start "
            "from 0?", REPAIR, {"allowed": lambda cost: cost < 0}, {"allowed": lambda cost: cost <= 0}),
    Mistake("the new item counts from 0", "The item that is swapped in gets a number too small by 1. Items count "
            "from 1.", None, {"result": lambda before, after: [j - (j not in before) for j in after]}),
    Mistake("half a swap", "In a swap, one item leaves and the other enters. It does only one of the two.", REPAIR,
            {"result": lambda before, after: before & after},
            {"result": lambda before, after: after if after < before else before | after}),
    Mistake("returns the move", "It returns the items that move. The task asks for the set after the move.", None,
            {"result": lambda before, after: before ^ after}, {"result": lambda before, after: before - after}),
    Mistake("the set never changes", "It returns the set as it is, even where there is a move.", REPAIR,
            {"result": lambda before, after: before}),
    Mistake("forgets abs", "It takes the logarithm of a negative profit. Bits go by a profit's size.", RULE,
            {"bits": log2}, raised(ValueError, "math domain|positive input")),
    *ITEM_NUMBERS,
    Mistake("forgets that there may be no move", "It fails only where there is no move. Then the set stays as it is.",
            REPAIR, _fails_only_without_a_move),
    Mistake("not the cheapest move", "Its moves are all allowed, but not always the cheapest. Does it list them all, "
            "and compare the bits lost per unit of weight freed?", REPAIR, always(_some_move)),
]  # fmt: skip

# Step 3


def _repaired(
    profits: Numbers,
    weights: Numbers,
    capacity: int,
    counts: Callable[[int], Sequence[int]] = lambda negatives: range(0, negatives + 1, 2),
    positive: bool = True,
    rank: Callable[[int, int], float] = lambda p, w: abs(p),
    order: Callable[[list[int]], list[int]] = list,
    slack: int = 0,
    accepts: int = 0,
    most_moves: int = 10**6,
    keeps_heavy: bool = False,
    single: bool = True,
    pairs: Callable[[list[Items], Instance], list[Items]] = lambda pairs, instance: _fitting(pairs, instance),
    worth: Callable[[list[int]], float] = lambda profits: prod(profits) if profits else 0,
    **move: Any,
) -> list[int]:
    instance, candidates = Instance(profits, weights, capacity), []
    negative = sorted(order(_negative(profits)), key=lambda j: -rank(profits[j - 1], weights[j - 1]))
    for k in counts(len(negative)):
        S, moves = sorted([*starting_set(profits, 0)] * positive + negative[:k]), 0
        while weight_of(instance, S) > capacity + slack and moves < most_moves:
            if (after := _cheapest_move(profits, weights, S, **move)) == S:
                break
            S, moves = after, moves + 1
        if keeps_heavy or weight_of(instance, S) <= capacity + accepts:
            candidates.append(S)
    candidates += [[j] for j in starting_set(profits, 0)] * single + [*map(sorted, pairs(_pairs(profits), instance))]
    return max(candidates, key=lambda S: worth([profits[j - 1] for j in S]), default=[])


def _negative(p: Numbers) -> list[int]:
    return sorted((j for j in range(1, len(p) + 1) if p[j - 1] < 0), key=lambda j: p[j - 1])


def _pairs(p: Numbers) -> list[Items]:
    """The negative pairs, that of the two largest first."""
    return [*map(frozenset, combinations(_negative(p), 2))]


def _fitting(sets: list[Items], instance: Instance, slack: int = 0) -> list[Items]:
    return [S for S in sets if weight_of(instance, S) <= instance.capacity + slack]


@lru_cache(maxsize=1024)
def _value_range(instance: Instance) -> tuple[int, int]:
    """What the repair gets if every tie, at the start or among moves, goes against it, and if every one goes for it."""
    p, w = instance.profits, instance.weights

    @cache
    def ends(S: Items) -> set[int]:
        if weight_of(instance, S) <= instance.capacity:
            return {value_of(instance, S)}
        return {value for after in _cheapest_moves(p, w, S) for value in ends(after)} or {0}

    def starts(k: int) -> Iterator[Items]:
        size = value_of(instance, starting_set(p, k))
        return (S for S in _with_negatives(p, k) if value_of(instance, S) == size)

    slimmed = [{value for S in starts(k) for value in ends(S)} for k in range(0, len(_negative(p)) + 1, 2)]
    fallback = max(0, *p, *(value_of(instance, S) for S in _fitting(_pairs(p), instance)))
    return max(fallback, *map(min, slimmed)), max(fallback, *map(max, slimmed))


def _with_negatives(p: Numbers, k: int) -> Iterator[Items]:
    return (starting_set(p, 0) | {*some} for some in combinations(_negative(p), k))


def _judge_repair(answer: object, profits: Numbers, weights: Numbers, capacity: int) -> str:
    instance = Instance(profits, weights, capacity)
    S = item_numbers(answer, instance.n)
    value, weight = value_of(instance, S), weight_of(instance, S)
    if weight > capacity:
        return f"The set {as_set(S)} weighs {weight}, more than C = {capacity}."
    least, most = _value_range(instance) if instance.n <= 10 else (value, value)
    if least <= value <= most:
        return ""
    found = pretty(least) if value < least else f"only {pretty(most)}"
    return f"The set {as_set(S)} is worth {pretty(value)}, and the repair finds {found}."


def _draw_repair(answer: object, right: list[int], **lists: Any) -> Picture | None:
    instance = Instance(**lists)
    return sets_compared(instance, {"Yours": item_numbers(answer, instance.n), "The repair": right})


def _values(answer: Any, **lists: Any) -> tuple[int, int]:
    instance = Instance(**lists)
    return value_of(instance, numbers_in(answer)), solve(instance).value


def _under_assumption_1(instance: Instance) -> list[Arguments]:
    ready = preprocess(instance)
    return as_lists(ready.instance) if ready.kept else []


def _builds_on_a_wrong_move(seen: Evidence) -> bool:
    function = seen.reader.function
    if "cheapest_move" not in function.__code__.co_names:
        return False
    reader = Reader(function.__globals__["cheapest_move"], _judge_move, seen.reader.limit)
    return any(reader.ask(arguments).reason for each in _MANY_MOVES for arguments in _sets_to_move(each))


def _is_the_repair(reader: Reader) -> Trial | None:
    trial = ask(reader, twins(11, 12))
    if solver := called(trial, _SOLVERS):
        return replace(trial, reason=f"It calls pkp.{solver}.")
    return trial if trial.reason else None


_SOLVERS = ("solve", "brute_force", "dp_by_weights", "fptas")
_REPAIR = [
    Mistake("another algorithm", "It searches, or hands the work to a solver. The task is to build the repair.", REPAIR,
            lambda seen: bool(called(seen.shown, _SOLVERS)),
            TooSlow(lambda seen: len(seen.shown.arguments["profits"]) > 20),
            always(lambda answer, **lists: len({*_values(answer, **lists)}) == 1)),
    *ITEM_NUMBERS,
    Mistake("the sign is ignored", "It tries odd numbers of negative items, and goes by the size of the product.",
            REPAIR, {"counts": lambda m: range(m + 1), "worth": lambda profits: abs(prod(profits)) * bool(profits)}),
    Mistake("a count is left out", "It misses a count of negative items. Every even k from 0 on gives a candidate.",
            REPAIR, {"counts": lambda m: range(2, m + 1, 2)}, {"counts": lambda m: range(0, m, 2)},
            {"counts": lambda m: [0]}, {"counts": lambda m: [m - m % 2]}, {"counts": lambda m: [0, 2][: 1 + m // 2]}),
    Mistake("only the fallbacks", "Only a single item or a pair ever wins. Is k even, are the slimmed sets kept, and "
            "does slimming stop as soon as one fits?", REPAIR, {"counts": lambda m: []}),
    Mistake("returns the first set that fits", "It returns the set for k = 0. All the candidates must compete.", REPAIR,
            {"counts": lambda m: [0], "single": False, "pairs": lambda pairs, instance: []}),
    Mistake("always the empty set", "It returns the empty set on every input. Does the best candidate win?", REPAIR,
            {"counts": lambda m: [], "single": False, "pairs": lambda pairs, instance: []}),
    Mistake("starts without the positive items", "Each start holds all the positive items too.", REPAIR,
            {"positive": False}),
    Mistake("starts from the smallest", "It starts from the negative items of smallest size. A larger size is a "
            "smaller number.", REPAIR, {"rank": lambda p, w: p}),
    Mistake("starts from the wrong items", "It does not start from the negative items of largest size. Their weights "
            "play no part until the moves.", REPAIR, {"rank": lambda p, w: 0, "order": sorted},
            {"rank": lambda p, w: -w, "order": sorted}, {"rank": lambda p, w: log2(-p) / w}),
    Mistake("adds the profits", "It compares its candidates by their sums. A set is worth their product.", DEFINITION,
            {"worth": sum}, {"worth": lambda profits: sum(map(abs, profits))}),
    Mistake("an exact fit is refused", "It takes a set that weighs exactly C not to fit. It does.", DEFINITION,
            {"slack": -1}, {"slack": -1, "accepts": -1},
            {"slack": -1, "accepts": -1, "pairs": lambda pairs, instance: _fitting(pairs, instance, -1)},
            {"accepts": -1}, {"pairs": lambda pairs, instance: _fitting(pairs, instance, -1)}),
    Mistake("stops moving too soon", "It makes one move at most. Go on until the set fits.", REPAIR,
            {"most_moves": 1}, {"most_moves": 0}, {"most_moves": 1, "keeps_heavy": True}),
    Mistake("keeps a set that is too heavy", "When no move is left, the set is still too heavy and is no candidate.",
            REPAIR, {"keeps_heavy": True}),
    Mistake("no fallbacks", "The last move can lose a large item. The best single item and the best pair cover it.",
            FRACTIONAL, {"single": False, "pairs": lambda pairs, instance: []}),
    Mistake("forgets the best single item", "The last move can drop a large item. The best single item covers it.",
            FRACTIONAL, {"single": False}),
    Mistake("misses the best negative pair", "The last move can swap a large item away. The best of all negative "
            "pairs that fit covers it.", FRACTIONAL, {"pairs": lambda pairs, instance: []},
            {"pairs": lambda pairs, instance: _fitting(pairs[:1], instance)}),
    Mistake("a pair that does not fit", "A negative pair competes without a look at its weight.", DEFINITION,
            {"pairs": lambda pairs, instance: pairs}),
    Mistake("the empty set is worth 1", "It takes the empty set to be worth 1. By convention it is worth 0.",
            DEFINITION, lambda seen: all(_values(each.answer, **each.arguments) == (0, 1) for each in seen.failures)),
    *(each for each in _MOVE if each.name in ("no logarithm", "the weight is ignored", "never swaps", "never drops")),
    Mistake("its moves are not the cheapest", "It uses your cheapest_move, which does not pass exercise 6.5 yet.",
            REPAIR, _builds_on_a_wrong_move),
    Mistake("greedy", "It still packs as Product Greedy does, and mends the sign afterwards.", FAILURE,
            lambda seen: all({*numbers_in(trial.answer)} == {*product_greedy(Instance(**trial.arguments)).items}
                             for trial in seen.trials)),
]  # fmt: skip


def _many_moves(seed: int) -> Instance:
    """Mostly negative items, all different, so that swaps compete with drops and nothing ties."""
    dice, sizes, weights = Dice(seed), PRIMES[:12], [*range(1, 13)]
    profits = [dice.pick((1, -1, -1)) * sizes.pop(dice.roll(0, 11 - j)) for j in range(6)]
    return Instance(profits, [weights.pop(dice.roll(0, 11 - j)) for j in range(6)], dice.roll(12, 24))


_MANY_MOVES = [*map(_many_moves, range(40))]
# Only the fallback finds the best pair: the two largest items, two others, or two that fill the knapsack exactly.
_PAIR_WINS = [
    Instance([-9, -8, -2, -3, 5], [9, 9, 1, 1, 4], 10),
    Instance([-11, -29, -97, 5, -2], [1, 3, 12, 4, 5], 16),
    Instance([-1, -97, -11, -29], [2, 7, 6, 4], 9),
    Instance([-31, -11, -29, -37], [4, 1, 10, 10], 13),
    Instance([503, -19, -13, -31, 211], [7, 7, 3, 5, 9], 12),
]

CHECKERS: dict[str, Checker] = {
    "greedy_below_root": construction(greedy_below_root),
    "cheapest_move": FunctionExercise(
        _sets_to_move,
        _cheapest_move,
        _judge_move,
        traps=_MANY_MOVES,
        mistakes=_MOVE,
        gist=lambda answer: sorted(numbers_in(answer)),
        plain=_one_cheapest,
        figure=_draw_move,
    ),
    "repaired_greedy": FunctionExercise(
        _under_assumption_1,
        _repaired,
        _judge_repair,
        traps=[example2(10), crumb(3), Instance([-1, -1], [1, 1], 2), *_PAIR_WINS, *_MANY_MOVES],
        mistakes=_REPAIR,
        gist=lambda answer: sorted(numbers_in(answer)),
        plain=has_no_ties,
        method=_is_the_repair,
        figure=_draw_repair,
    ),
}
