"""The exercises of chapter 05, and the ways to get them wrong."""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from math import floor, inf, log2, prod
from typing import Any

from pkp_course.drawing import Picture, rounded
from pkp_course.tutor.checker import (
    ITEM_NUMBERS,
    Arguments,
    Checker,
    FunctionExercise,
    Mistake,
    Trial,
    always,
    construction,
    mended_by,
)
from pkp_course.tutor.checker.bytecode import uses_operator
from pkp_course.tutor.checker.lessons import FAILURE, MISFIT, RULE
from pkp_course.tutor.checker.mistakes import Rule
from pkp_course.tutor.checker.pictures import lists_compared, sets_compared
from pkp_course.tutor.checker.slips import raised
from pkp_course.tutor.predictions.question import Answer, Question, believed, telling, untouched
from pkp_course.tutor.trials.search import item_numbers
from pkp_course.tutor.verdict import Verdict
from pkp_teach.algorithms.greedy import efficiency_order
from pkp_teach.model.digits import approximate, as_set, listed, pretty
from pkp_teach.model.instance import Instance
from pkp_teach.model.logs import compare_logs
from pkp_teach.model.random_instances import Dice
from pkp_teach.model.solution import Solution
from pkp_teach.solvers import product_greedy, solve

# Wrong efficiencies, for exercises 5.1 and 5.3

Key = Callable[[int, int], float]


def _efficiency(p: int, w: int) -> float:
    return log2(abs(p)) / w


_KEYS: list[tuple[str, str, list[Key]]] = [
    (
        "no logarithm",
        "goes by profit per weight, as for the ordinary knapsack. Profits multiply, so their logarithms add up",
        [lambda p, w: abs(p) / w, lambda p, w: p / w],
    ),
    (
        "the sign plays a part",
        "puts negative items at a disadvantage. The order goes by the size of a profit; the sign is dealt with later",
        [lambda p, w: _efficiency(p, w) * (1 if p > 0 else -1), lambda p, w: _efficiency(p, w) if p > 0 else -inf],
    ),
    (
        "the weight is ignored",
        "goes by the profit alone. Efficiency is per unit of weight",
        [lambda p, w: abs(p), lambda p, w: p],
    ),
    ("the profit is ignored", "goes by the weight alone. Efficiency is bits per unit of weight", [lambda p, w: -w]),
    (
        "rising efficiency",
        "has the least efficient item first. The most bits per unit of weight go first",
        [lambda p, w: -_efficiency(p, w)],
    ),
    (
        "the weight is misplaced",
        "does not divide the logarithm by the item's own weight. Efficiency is bits per unit of weight",
        [lambda p, w: log2(abs(p)) * w, lambda p, w: log2(abs(p)) - w, lambda p, w: log2(abs(p)) / log2(w + 1)],
    ),
]

# 5.1

_MOVES = [Mistake(name, f"That choice {how}.", RULE, *({"key": key} for key in keys)) for name, how, keys in _KEYS]
_MOVES.insert(
    2,
    Mistake(
        "skips an item that does not fit",
        "That is the best item that still fits. Greedy tries the next in its order, whether it fits or not.",
        MISFIT,
        {"only_fitting": True},
    ),
)
_MOVES += [
    Mistake("goes by the item numbers", "That is the first item left in the list. The order goes by efficiency.", RULE,
            {"in_turn": True}),
    Mistake("looks for a negative partner", "That is the best negative item. The sign is dealt with only afterwards.",
            RULE, {"key": lambda p, w: _efficiency(p, w) if p < 0 else -inf}),
]  # fmt: skip
_PACKED = Mistake("names a packed item", "That item is already packed.", RULE)
_NO_ITEM = Mistake("not one item number", "The answer is one item's number, not its profit or its efficiency.", RULE)
_STOPS = Mistake(
    "greedy stops unasked", "Greedy does try one more item. It stops only after one has failed to fit.", MISFIT
)


def _greedy_move(dice: Dice) -> Question:
    """Which item line 2 takes up next."""
    while True:
        instance = untouched(dice, 5, (2, 4, 8, 16, 32, 64))
        items = dict(enumerate(zip(instance.profits, instance.weights, strict=True), 1))
        ratios = {j: Fraction(abs(p).bit_length() - 1, w) for j, (p, w) in items.items()}
        if len(set(ratios.values())) == instance.n:
            break
    trace = product_greedy(instance, trace=True).trace
    index = dice.pick([k for k, step in enumerate(trace) if step.line == 2][1:3])
    order, seen = trace[index].state["order"], trace[index].state["seen"]
    waiting, room = order[seen - 1 :], instance.capacity - sum(items[j][1] for j in order[: seen - 1])

    def advice(given: Answer) -> str:
        if len(given) != 1 or min(given) not in waiting:
            return "Name one item that is not packed yet."
        j = int(min(given))
        return f"Item {j} has log |p| / w = {pretty(ratios[j])}, to base 2, and another waiting item has more."

    def beliefs(given: Answer) -> list[Mistake]:
        def leads_there(key: Key = _efficiency, only_fitting: bool = False, in_turn: bool = False) -> bool:
            scores = {j: -j if in_turn else key(*items[j]) for j in waiting if items[j][1] <= room or not only_fitting}
            return any(given == {j} and -inf < score == max(scores.values()) for j, score in scores.items())

        if len(given) != 1 or min(given) not in items:
            return [_STOPS if given <= {0} else _NO_ITEM]
        return believed(leads_there, _MOVES) if min(given) in waiting else [_PACKED]

    j = waiting[0]
    solution = f"Item {j} has the largest efficiency left, {approximate(ratios[j], 3)}. {trace[index].text}"
    return Question(
        "Which item does greedy try next?", instance, trace, index, frozenset([j]), advice, solution, beliefs
    )


def _needs_logarithms(question: Question) -> bool:
    shortcuts = {"no logarithm", "the weight is ignored", "the profit is ignored"}
    return not shortcuts & {mistake.name for mistake in question.beliefs(question.answer)}


# 5.2

_NOTHING = Mistake("the optimum is 0", "No set that fits has a positive product, so there is nothing to miss.", RULE)
_ALL_FIT = Mistake("everything fits", "All the usable items fit together, so greedy has no choice to get wrong.", RULE)
_SINGLE = Mistake(
    "forgets the best single item",
    "Greedy also tries the best positive item alone, and that saves it. All three of its candidates must be poor.",
    RULE,
)
_PAIR = Mistake(
    "forgets the negative pair",
    "Greedy also tries the best negative pair, and that saves it. All three of its candidates must be poor.",
    RULE,
)
_LATE_CRUMB = Mistake(
    "the crumb is not efficient",
    "The best items come first in greedy's order, so nothing blocks them. The order goes by log |p| / w, to base 2, "
    "and a profit of 1 has no bits at all.",
    RULE,
)
_ROOM = Mistake(
    "the crumb blocks nothing",
    "What greedy packs first leaves room for the rest of the optimum. The big items must fill the knapsack.",
    FAILURE,
)
_MILD = Mistake(
    "the loss is too small",
    "Greedy does lose, but keeps 1% or more. What it loses must be over 100 times what it packs instead.",
    FAILURE,
)


def greedy_under_one_percent(instance: Instance) -> Verdict:
    greedy, best = product_greedy(instance, trace=instance.n < 1000), solve(instance)
    picture = sets_compared(instance, {"Greedy": greedy.items, "An optimum": best.items})
    return replace(_why_greedy_holds(instance, greedy, best), picture=picture) if best.value else _NOTHING.verdict()


def _why_greedy_holds(instance: Instance, greedy: Solution, best: Solution) -> Verdict:
    share = approximate(Fraction(100 * greedy.value, best.value), 3)
    found = f"Greedy returns {as_set(greedy.items)}, worth {pretty(greedy.value)} of {pretty(best.value)}: {share}%."
    if 100 * greedy.value < best.value or not greedy.trace:
        return Verdict(100 * greedy.value < best.value, found)
    run = greedy.trace[-1].state
    own = prod(instance.profits[j - 1] for j in run["S"])
    if {*greedy.items} >= {*run["single"]} != {*run["S"]} and run["single"] and 100 * own < best.value:
        return _SINGLE.verdict(found)
    if 100 * own < best.value and {*greedy.items} >= {*run["pair"]} and run["pair"]:
        return _PAIR.verdict(found)
    if greedy.value < best.value:
        return _MILD.verdict(found)
    if len(run["packed"]) == len(run["order"]):
        blocks_nothing = len(run["order"]) > 2 and run["order"][0] == min(
            run["order"], key=lambda j: abs(instance.profits[j - 1])
        )
        return (_ROOM if blocks_nothing else _ALL_FIT).verdict(f"{found} All the usable items fit together.")
    if own < best.value:
        return (_SINGLE if {*greedy.items} >= {*run["single"]} and run["single"] else _PAIR).verdict(found)
    crumb = min(run["order"], key=lambda j: abs(instance.profits[j - 1]))
    order = f"Its order is {listed(run['order'])}."
    return (_ROOM if crumb in run["packed"] else _LATE_CRUMB).verdict(f"{found} {order}")


# 5.3


def _order(profits: list[int], weights: list[int]) -> list[int]:
    return list(efficiency_order(dict(enumerate(profits, 1)), dict(enumerate(weights, 1))))


def _judge_order(answer: object, profits: list[int], weights: list[int]) -> str:
    order = item_numbers(answer, len(profits))
    if len(order) < len(profits):
        return "It leaves out an item."
    for i, j in pairwise(order):
        (p_i, w_i), (p_j, w_j) = ((abs(profits[k - 1]), weights[k - 1]) for k in (i, j))
        if compare_logs(w_j, p_i, w_i, p_j) < 0:
            return f"Item {j} must come before item {i}: log {p_j} / {w_j} is more than log {p_i} / {w_i}."
    return ""


def _draw_order(answer: object, right: list[int], profits: list[int], weights: list[int]) -> Picture:
    return lists_compared(
        Instance(profits, weights, 0),
        item_numbers(answer, len(profits)),
        right,
        lambda j: rounded(_efficiency(profits[j - 1], weights[j - 1])),
        "Under each listed item: its efficiency log |p| / w, to base 2 and rounded. It must never rise.",
    )


def _falls_by(key: Key, direction: int = 1) -> Rule:
    def falls(answer: Any, profits: list[int], weights: list[int]) -> bool:
        keys = [direction * key(profits[j - 1], weights[j - 1]) for j in answer]
        return sorted(answer) == sorted(_order(profits, weights)) and all(x >= y - 1e-9 for x, y in pairwise(keys))

    return always(falls)


def _has_tie(profits: list[int], weights: list[int]) -> bool:
    efficiencies = sorted(map(_efficiency, profits, weights))
    return len(set(profits)) < len(profits) or any(y - x < 1e-9 for x, y in pairwise(efficiencies))


def _loses_an_item(trial: Trial) -> bool:
    return len({*trial.answer}) < len(trial.arguments["profits"])


_ORDER = [
    *ITEM_NUMBERS,
    Mistake(
        "values instead of item numbers",
        "It returns efficiencies or other values. The task asks for the items' numbers.",
        None,
        lambda seen: any(isinstance(x, float) and x != int(x) for trial in seen.trials for x in trial.answer),
    ),
    Mistake(
        "a set has no order",
        "It returns a set, which has no order.",
        None,
        always(lambda answer, **_: isinstance(answer, set)),
    ),
    Mistake(
        "the order never changes",
        "It returns the items as they came, or just reversed. Is the sorted list thrown away? And a comparison for "
        "cmp_to_key must give a negative number, 0 or a positive one, not True or False.",
        None,
        always(lambda answer, profits, **_: list(answer) == list(range(1, len(profits) + 1))),
        always(lambda answer, profits, **_: list(answer) == list(range(len(profits), 0, -1))),
    ),
    Mistake(
        "forgets abs",
        "It takes the logarithm or a root of a negative profit. The order goes by the size of a profit.",
        RULE,
        lambda seen: (
            min(seen.shown.arguments["profits"]) < 0
            and raised((ValueError, TypeError), "domain|positive input|complex")(seen)
        ),
    ),
    *(Mistake(name, f"Its order {how}.", RULE, *map(_falls_by, keys)) for name, how, keys in _KEYS),
    *(
        Mistake(
            f"{name} and rising efficiency",
            f"Its order {how}. It also runs backwards.",
            RULE,
            *(_falls_by(key, -1) for key in keys),
        )
        for name, how, keys in _KEYS
        if name != "rising efficiency"
    ),
    Mistake(
        "ranks instead of an order",
        "It gives each item's place in the order. The task asks for the item in each place.",
        None,
        always(lambda answer, **lists: not _judge_order([list(answer).index(k) + 1 for k in sorted(answer)], **lists)),
    ),
    Mistake(
        "floats cannot tell two items apart",
        "It fails only on huge profits. Floats and decimals confuse close ones, or overflow; integers do neither.",
        RULE,
        lambda seen: _falls_by(_efficiency)(seen) and max(map(abs, seen.shown.arguments["profits"])) > 10**9,
        lambda seen: raised(OverflowError)(seen) and max(map(abs, seen.shown.arguments["profits"])) > 10**9,
    ),
    Mistake(
        "the efficiency is rounded",
        "It rounds the logarithm or the efficiency, as // and bit_length do, and so makes different items look equal.",
        RULE,
        *map(
            _falls_by,
            (
                lambda p, w: (abs(p).bit_length() - 1) / w,
                lambda p, w: abs(p).bit_length() / w,
                lambda p, w: abs(p).bit_length() // w,
                lambda p, w: floor(_efficiency(p, w)),
                lambda p, w: round(log2(abs(p))) / w,
                lambda p, w: (abs(p) - 1).bit_length() / w,
            ),
        ),
        *(_falls_by(lambda p, w, digits=digits: round(_efficiency(p, w), digits)) for digits in range(4)),  # type: ignore[misc]
    ),
    Mistake(
        "no logarithm",
        "Its order goes by profit per weight, rounded. It is the logarithms that add up.",
        RULE,
        _falls_by(lambda p, w: abs(p) // w),
        _falls_by(lambda p, w: p // w),
    ),
    Mistake(
        "ties lose an item",
        "Where two items tie, it loses one or names one twice, as looking an item up by its value does.",
        None,
        lambda seen: _loses_an_item(seen.shown) and all(_has_tie(**trial.arguments) for trial in seen.failures),
    ),
    Mistake(
        "a profit of size 1",
        "It fails on a profit of 1 or −1. Its logarithm is 0, so it comes last, and nothing can be divided by it.",
        RULE,
        lambda seen: (
            all(
                1 in map(abs, trial.arguments["profits"]) or max(map(abs, trial.arguments["profits"])) > 10**9
                for trial in seen.failures
            )
            and 1 in map(abs, seen.shown.arguments["profits"])
        ),
    ),
    Mistake(
        "the sign plays a part",
        "It is right on positive profits only. The order goes by the size of a profit, and holds every item.",
        RULE,
        mended_by(lambda profits, **_: {"profits": [abs(p) for p in profits]}),
    ),
    Mistake(
        "^ for a power",
        "In Python a power is written **, and ^ means something else.",
        None,
        lambda seen: uses_operator(seen.reader.function, "^"),
    ),
    Mistake(
        "leaves out items",
        "The order is right as far as it goes, but line 1 orders all the items.",
        RULE,
        always(
            lambda answer, profits, weights: (
                all(
                    _efficiency(profits[i - 1], weights[i - 1]) >= _efficiency(profits[j - 1], weights[j - 1]) - 1e-9
                    for i, j in pairwise(answer)
                )
                and len({*answer}) == len(answer)
            )
        ),
    ),
]


def _lists_to_order(instance: Instance) -> list[Arguments]:
    # Small weights keep the powers short for an answer that raises each profit to a common multiple of them.
    return [{"profits": list(instance.profits), "weights": [1 + (w - 1) % 6 for w in instance.weights]}]


# Floats see a tie in some of these, and the wrong order in others. No fixed number of digits is enough.
_CLOSE = [
    *(Instance([x, x**w + off], [1, w], 1) for x, w in ((10**17, 1), (10**17, 2), (10**130, 2)) for off in (-1, 1)),
    *(Instance([-x * 10**15, -((x * 10**15) ** 3 + off)], [1, 3], 1) for x, off in ((60, 1), (44, -1))),
]

CHECKERS: dict[str, Checker] = {
    "greedy_under_one_percent": construction(greedy_under_one_percent),
    "greedy_order": FunctionExercise(
        _lists_to_order,
        _order,
        _judge_order,
        traps=_CLOSE,
        mistakes=_ORDER,
        figure=_draw_order,
        plain=lambda profits, weights: all(1 < abs(p) < 10**9 for p in profits) and not _has_tie(profits, weights),
    ),
}
QUESTIONS = {"greedy_move": telling(_greedy_move, _needs_logarithms)}
