"""The exercises of chapter 01, and the ways to get them wrong."""

from collections.abc import Callable, Iterable
from math import prod
from typing import Any

from pkp_course.drawing import Picture
from pkp_course.tutor.checker import ITEM_NUMBERS, Checker, FunctionExercise, Mistake, as_lists, construction, only_when
from pkp_course.tutor.checker.lessons import DEFINITION, PARITY, PRODUCTS, RULES
from pkp_course.tutor.checker.pictures import lists_compared, sets_compared
from pkp_course.tutor.predictions.question import Answer, Question, believed
from pkp_course.tutor.trials.search import item_numbers
from pkp_course.tutor.verdict import Verdict
from pkp_teach.algorithms.preprocessing import preprocess
from pkp_teach.model.digits import as_set, pretty
from pkp_teach.model.errors import TooLargeError
from pkp_teach.model.instance import Instance
from pkp_teach.model.random_instances import Dice

# Rule (c), for exercises 1.1 and 1.3


def _lonely(
    profits: list[int],
    weights: list[int],
    capacity: int,
    asked: Callable[[int, int, int], bool] = lambda p, w, C: p < 0,
    partner: Callable[[int], bool] = lambda p: p < 0,
    others: Callable[..., Iterable[int]] = lambda j, partners, **_: filter(j.__ne__, partners),
    load: Callable[[tuple[int, int], tuple[int, int]], int] = lambda own, other: own[1] + other[1],
    fits: Callable[[int, int], bool] = lambda load, C: load <= C,
    lonely: Callable[..., bool] = lambda fitting, **_: not any(fitting),
    report: Callable[..., list[int]] = lambda found, **_: found,
) -> list[int]:
    items = dict(enumerate(zip(profits, weights, strict=True), 1))
    partners = [j for j, (p, _) in items.items() if partner(p)]
    candidates = [j for j, (p, w) in items.items() if asked(p, w, capacity)]
    found = []
    for j in candidates:
        tried = list(others(j, partners, items=items))
        fitting = [fits(load(items[j], items[i]), capacity) for i in tried]
        if lonely(fitting, p=items[j][0], own=items[j][1], rest=sum(items[i][1] for i in tried), C=capacity):
            found.append(j)
    return report(found, candidates=candidates, items=items, C=capacity)


_PAIR_REFUSED = Mistake(
    "an exact fit is refused",
    "A pair that weighs exactly C is taken not to fit. A set fits if its weight is at most C.",
    DEFINITION,
    {"fits": lambda load, C: load < C},
)
_RULE_C = [
    Mistake(
        "an item is its own partner",
        "An item is taken for its own partner. Rule (c) asks for some other negative item.",
        RULES,
        {"others": lambda j, partners, **_: partners},
        {"others": lambda j, partners, **_: [j]},
        {"others": lambda j, partners, **_: partners if len(partners) > 1 else []},
    ),
    _PAIR_REFUSED,
    Mistake(
        "a positive partner",
        "A positive item is accepted as a partner. Only a second negative item repairs the sign.",
        RULES,
        {"partner": lambda p: True},
        {"partner": lambda p: p > 0},
        {"partner": lambda p: p != 0},
        {"partner": lambda p: p >= 0},
    ),
    Mistake(
        "every partner must fit",
        "An item is dropped if any partner, or the heaviest, is too heavy. One partner that fits is enough.",
        RULES,
        {"lonely": lambda fitting, **_: not all(fitting)},
        {"lonely": lambda fitting, **_: not all(fitting) or not fitting},
    ),
    Mistake(
        "the partner's weight is left out",
        "Each weight is compared with C on its own, which is rule (a). Rule (c) is about two items together.",
        RULES,
        {"lonely": lambda fitting, own, C, **_: own > C},
        {"load": lambda own, other: max(own[1], other[1])},
        {"load": lambda own, other: own[1]},
        {"load": lambda own, other: other[1]},
    ),
    Mistake(
        "every negative item goes",
        "Every negative item is dropped. Two that fit together have a positive product, so both stay.",
        RULES,
        {"lonely": lambda fitting, **_: True},
    ),
    Mistake(
        "positive items need partners",
        "Rule (c) is applied to positive items. It concerns only those with a negative profit.",
        RULES,
        {"asked": lambda p, w, C: True},
        {"asked": lambda p, w, C: True, "partner": lambda p: True},
        {"asked": lambda p, w, C: p > 0, "partner": lambda p: p > 0},
        {"asked": lambda p, w, C: p >= 0, "partner": lambda p: p >= 0},
        {"asked": lambda p, w, C: p > 0},
    ),
    Mistake(
        "a profit of 0 counts as negative",
        "A profit of 0 is treated as negative. It repairs no sign, and it is for rule (b), not for rule (c).",
        RULES,
        {"asked": lambda p, w, C: p <= 0, "partner": lambda p: p <= 0},
        {"asked": lambda p, w, C: p <= 0},
        {"partner": lambda p: p <= 0},
        {"asked": lambda p, w, C: p <= 0, "lonely": lambda fitting, p, **_: not p or not any(fitting)},
    ),
    Mistake(
        "all negative items together",
        "All the negative items are weighed together. Rule (c) asks only for one pair that fits.",
        RULES,
        {"lonely": lambda fitting, own, rest, C, **_: own + rest > C},
        {"lonely": lambda fitting, own, rest, C, **_: own + rest > C or not fitting},
    ),
]

# 1.1


def _dropped(
    instance: Instance,
    a: Callable[[int, int, int], bool] = lambda p, w, C: w > C,
    b: Callable[[int], bool] = lambda p: p == 0,
    c: bool = True,
    written: Callable[[set[int], Instance], Iterable[int]] = lambda gone, instance: gone,
    **rule_c: Any,
) -> set[int]:
    p, w, C = list(instance.profits), list(instance.weights), instance.capacity
    gone = {j + 1 for j in range(instance.n) if a(p[j], w[j], C) or b(p[j])}
    return set(written(gone | set(_lonely(p, w, C, **rule_c) if c else ()), instance))


_DROPPING = [
    Mistake(
        "overlooks rule (a)",
        "Rule (a) is overlooked: an item heavier than C is in no set that fits.",
        RULES,
        {"a": lambda p, w, C: False},
        {"a": lambda p, w, C: False, "asked": lambda p, w, C: p < 0 and w <= C},
    ),
    Mistake(
        "overlooks rule (b)",
        "Rule (b) is overlooked: a profit of 0 makes any product 0.",
        RULES,
        {"b": lambda p: False},
        {"b": lambda p: False, "a": lambda p, w, C: w > C and p != 0},
    ),
    Mistake(
        "overlooks rule (c)",
        "Rule (c) is overlooked: a negative item needs a negative partner that fits.",
        RULES,
        {"c": False},
    ),
    *(mistake for mistake in _RULE_C if mistake is not _PAIR_REFUSED),
    Mistake(
        "an exact fit is refused",
        "An item or a pair that weighs exactly C is taken not to fit. A set fits if its weight is at most C.",
        DEFINITION,
        *_PAIR_REFUSED.models,
        {"a": lambda p, w, C: w >= C},
        {"a": lambda p, w, C: w >= C, "fits": lambda load, C: load < C},
        {"a": lambda p, w, C: w >= C, "c": False},
    ),
    Mistake(
        "lists the items that stay",
        "Those are the items that stay. The question asks for those that go.",
        RULES,
        {"written": lambda gone, instance: set(range(1, instance.n + 1)) - gone},
    ),
    Mistake(
        "counts from 0",
        "Those would be right if items counted from 0. They count from 1.",
        DEFINITION,
        {"written": lambda gone, instance: {j - 1 for j in gone}},
    ),
    Mistake(
        "profits or weights instead of item numbers",
        "Those are the items' profits or weights. Give their numbers.",
        None,
        {"written": lambda gone, instance: {instance.profits[j - 1] for j in gone}},
        {"written": lambda gone, instance: {instance.weights[j - 1] for j in gone}},
    ),
    Mistake(
        "numbers run together",
        "Put commas between the numbers.",
        None,
        {"written": lambda gone, instance: {int("".join(map(str, sorted(gone))))}},
    ),
]
_USABLE = Mistake("drops a usable item", "Assumption 1 drops only what can be in no set of positive value.", RULES)
_UNUSABLE = Mistake("keeps an unusable item", "Assumption 1 drops every item that one of its rules applies to.", RULES)


def dropped_items(dice: Dice) -> Question:
    while True:
        profits = [dice.pick((0, 2, 3, 5, 7, -2, -3, -4, -6)) for _ in range(6)]
        instance = Instance(profits, [dice.roll(1, 9) for _ in profits], dice.roll(6, 9))
        ready = preprocess(instance)
        if len(ready.kept) >= 2 and any(step.line == 5 for step in ready.trace):
            break
    right = frozenset(ready.dropped)

    def missed(given: Answer) -> list[int]:
        return sorted({step.line for step in ready.trace if step.state.get("item") in right - given})

    def advice(given: Answer) -> str:
        if wrong := given - right:
            if (j := min(wrong)) not in ready.kept:
                return f"There is no item {pretty(j)}."
            why = "it is positive" if profits[int(j) - 1] > 0 else "it fits together with another negative item"
            return f"Item {j} stays: it fits, and {why}."
        rule = {1: "(b)", 4: "(a)", 5: "(c)"}[missed(given)[0]]
        return f"{'Those all go, but so does another' if given else 'Some item does go'}, by rule {rule}."

    def beliefs(given: Answer) -> list[Mistake]:
        if exact := believed(lambda **changes: _dropped(instance, **changes) == given, _DROPPING):
            return exact
        return [_UNUSABLE] if given < right else [_USABLE] * (min(given - right) in ready.kept)

    prompt, solution = "Which items does Assumption 1 drop? List them.", " ".join(ready.reasons.values())
    return Question(prompt, instance, ready.trace, 0, right, advice, solution, beliefs)


# 1.2

_SIGNS = Mistake(
    "a profit that is not positive", "The task is to do it without signs: use positive profits only.", PRODUCTS
)
_NO_CHOICE = Mistake("everything fits", "All the items fit together, so sum and product both take them all.", PRODUCTS)
_SINGLES = Mistake(
    "no two items fit together",
    "No two items fit together, and for a single item the sum is the product. Make room for a set of several.",
    PRODUCTS,
)
_TIE = Mistake("a tie", "Sum or product is tied, and one of the tied sets is best at both. Break the tie.", PRODUCTS)
_BOTH = Mistake(
    "one set wins both",
    "The set with the larger sum also has the larger product. A rival must fit, and beat it at exactly one of the two.",
    PRODUCTS,
)
_MOST_SETS = 20_000


def _rivals(instance: Instance) -> list[tuple[int, int, tuple[int, ...]]]:
    """(sum, product, items) of the nonempty sets that fit, one for each weight, sum and product."""
    sets: dict[tuple[int, int, int], tuple[int, ...]] = {(0, 0, 1): ()}
    for j in sorted(range(instance.n), key=instance.weights.__getitem__):
        p, w = instance.profits[j], instance.weights[j]
        sets = {
            (d + w, s + p, q * p): (*S, j + 1) for (d, s, q), S in sets.items() if d + w <= instance.capacity
        } | sets
        if len(sets) > _MOST_SETS:
            raise TooLargeError(f"Over {_MOST_SETS:,} different sets fit, too many to compare. A few items are enough.")
    return [(total, product, S) for (_, total, product), S in sets.items() if S]


def sum_against_product(instance: Instance) -> Verdict:
    if instance.n and min(instance.profits) < 1:
        return _SIGNS.verdict(f"One profit is {pretty(min(instance.profits))}.")
    rivals = _rivals(instance)
    if not rivals:
        return _SINGLES.verdict("Here no item fits at all.")
    total, product, by_sum = max(rivals)
    _, best_product, by_product = max(rivals, key=lambda rival: rival[1])
    if product < best_product:
        return Verdict(True, f"The best sum is at {as_set(by_sum)}, and the best product at {as_set(by_product)}.")
    seen = f"The set {as_set(by_sum)} has both the best sum, {pretty(total)}, and the best product, {pretty(product)}."
    if len(by_sum) == instance.n:
        return _NO_CHOICE.verdict(seen)
    if too_heavy := [j for j, w in enumerate(instance.weights, 1) if w > instance.capacity]:
        seen += f" Item {too_heavy[0]} does not fit even alone."
    if all(len(S) == 1 for _, _, S in rivals):
        return _SINGLES.verdict(seen)
    if not (others := [rival for rival in rivals if not {*rival[2]} <= {*by_sum}]):
        return _BOTH.verdict(seen)
    tied = [(s, q, S) for s, q, S in others if (s == total) != (q == product)]
    s, q, S = max(tied or others)
    seen += f" Its rival {as_set(S)} has the sum {pretty(s)} and the product {pretty(q)}."
    left_out = [p for j, p in enumerate(instance.profits, 1) if j not in by_sum]
    if not tied and (sum(left_out) > total) != (prod(left_out) > product):
        seen += " The other items together would do as a rival, but they weigh more than C."
    return (_TIE if tied else _BOTH).verdict(seen, sets_compared(instance, {"Best at both": by_sum, "Its rival": S}))


# 1.3


def _judge_lonely(answer: object, **lists: Any) -> str:
    given, right = set(item_numbers(answer, len(lists["profits"]))), set(_lonely(**lists))
    if right - given:
        return f"Item {min(right - given)} is missing: no other negative item fits with it."
    if given - right:
        j = min(given - right)
        why = "it is not negative" if lists["profits"][j - 1] >= 0 else "it has a partner within the capacity"
        return f"Item {j} does not belong: {why}."
    return ""


def _draw_lonely(answer: object, right: list[int], **lists: Any) -> Picture:
    instance = Instance(**lists)
    negative = {j: instance.weights[j - 1] for j, p in enumerate(instance.profits, 1) if p < 0}

    def lightest_pair(j: int) -> str:
        others = [w for i, w in negative.items() if i != j]
        return "p ≥ 0" if j not in negative else str(negative[j] + min(others)) if others else "alone"

    caption = f"Under each listed item: its weight with the lightest other negative item. C = {instance.capacity}."
    return lists_compared(instance, sorted(item_numbers(answer, instance.n)), right, lightest_pair, caption)


def _unlike(part: slice) -> dict[str, object]:
    return {"others": lambda j, partners, items: [i for i in partners if items[i][part] != items[j][part]]}


def _among(pick: Callable[[int, list[int]], Iterable[int]]) -> dict[str, object]:
    return {"others": lambda j, partners, **_: pick(j, [i for i in partners if i != j])}


_LONELY = [
    *_RULE_C,
    Mistake(
        "returns the items with a partner",
        "The test is the wrong way round: it returns the negative items that do have a partner.",
        RULES,
        {"lonely": lambda fitting, **_: any(fitting)},
        {"report": lambda found, items, **_: [j for j in items if j not in found]},
    ),
    Mistake(
        "the comparison with C is wrong",
        "The weight of a pair is compared with C wrongly. A pair fits if it weighs at most C.",
        DEFINITION,
        *({"fits": fits} for fits in (int.__gt__, int.__ge__, int.__eq__, lambda load, C: load <= C + 1)),
    ),
    Mistake(
        "equal items are taken for one",
        "Two items with the same weight or profit are taken for the same item. Tell items apart by their numbers.",
        RULES,
        *map(_unlike, (slice(0, 1), slice(1, 2), slice(0, 2))),
        *(
            {
                "report": lambda found, items, part=part, **_: [
                    min(i for i in items if items[i][part] == items[j][part]) for j in found
                ]
            }
            for part in (slice(0, 1), slice(1, 2), slice(0, 2))
        ),
    ),
    Mistake(
        "looks for partners on one side",
        "It looks for a partner only after the item, or only before it. A partner can stand anywhere.",
        RULES,
        _among(lambda j, rest: [i for i in rest if i > j]),
        _among(lambda j, rest: [i for i in rest if i < j]),
    ),
    Mistake(
        "tries only some partners",
        "Only the first, the last or a neighbouring item decides. Any negative item that fits is a partner.",
        RULES,
        _among(lambda j, rest: rest[:1]),
        _among(lambda j, rest: rest[-1:]),
        _among(lambda j, rest: [i for i in rest if abs(i - j) == 1]),
        _among(lambda j, rest: [i for i in rest if i < j][-1:] + [i for i in rest if i > j][:1]),
    ),
    Mistake(
        "a single negative item stays",
        "A negative item is kept if it is the only one. It has no partner at all, so it goes.",
        RULES,
        {"lonely": lambda fitting, **_: bool(fitting) and not any(fitting)},
        {"lonely": lambda fitting, own, C, **_: not any(fitting) if fitting else own > C},
        only_when(lambda profits, **_: sum(p < 0 for p in profits) == 1),
    ),
    Mistake(
        "mixes in rule (a)",
        "It treats items that are too heavy on their own apart, which is rule (a). The task is rule (c) alone.",
        RULES,
        {"asked": lambda p, w, C: p < 0 and w <= C},
        {"asked": lambda p, w, C: p < 0 or w > C},
    ),
    Mistake(
        "weighs the profits",
        "It compares profits with the capacity. Whether a pair fits depends on the weights.",
        DEFINITION,
        {"load": lambda own, other: own[0] + other[0]},
        {"load": lambda own, other: -own[0] - other[0]},
        {"load": lambda own, other: own[0] * other[0]},
    ),
    Mistake(
        "multiplies the weights",
        "It multiplies the two weights. Profits multiply, but weights add up.",
        DEFINITION,
        {"load": lambda own, other: own[1] * other[1]},
    ),
    Mistake(
        "never finds an item",
        "It finds no item on any input. Does it look for a negative profit, and is a find ever added to the result?",
        DEFINITION,
        {"asked": lambda p, w, C: False},
    ),
    Mistake(
        "a profit of −1 is not negative",
        "A profit of −1 is not treated as negative, though it flips the sign like any other.",
        PARITY,
        {"asked": lambda p, w, C: p < -1, "partner": lambda p: p < -1},
    ),
    Mistake(
        "numbers within the negative items",
        "It numbers the negative items among themselves. An item keeps its number in the whole list.",
        DEFINITION,
        {"report": lambda found, candidates, **_: [candidates.index(j) + 1 for j in found]},
        {"report": lambda found, candidates, **_: [candidates.index(j) for j in found]},
    ),
    Mistake(
        "stops too early",
        "It reports at most one item, where several can lack a partner. Does it return early, or overwrite its list?",
        RULES,
        {"report": lambda found, **_: found[:1]},
        {"report": lambda found, **_: found[-1:]},
    ),
    Mistake(
        "a flag is not reset",
        "Once one item has found a partner, all later ones count as having one. Each item needs a search of its own.",
        RULES,
        {"report": lambda found, candidates, **_: [j for j in found if all(i in found for i in candidates if i < j)]},
    ),
    Mistake(
        "skips the first or last item",
        "A loop misses the first or the last item.",
        None,
        {"report": lambda found, **_: [j for j in found if j > 1]},
        {"report": lambda found, items, **_: [j for j in found if j < len(items)]},
        *(
            {"others": lambda j, partners, items, end=end: [i for i in partners if i not in (j, end(items))]} | report
            for end in (min, max)
            for report in ({}, {"report": lambda found, items, end=end, **_: [j for j in found if j != end(items)]})
        ),
    ),
    *ITEM_NUMBERS,
    Mistake(
        "lists an item twice",
        "The items are right, but some are listed more than once.",
        None,
        lambda seen: all({*trial.answer} == {*_lonely(**trial.arguments)} for trial in seen.trials),
    ),
    Mistake(
        "fewer than two negative items",
        "It fails only where there are fewer than two negative items, so that there is no partner to look at.",
        RULES,
        only_when(lambda profits, **_: sum(p < 0 for p in profits) < 2),
    ),
]

_WITH_ZEROS = [Instance(profits, [1, 2, 3], C) for profits in ([-2, 0, 3], [0, -2, -3], [0, 0, -2]) for C in (2, 4)]

CHECKERS: dict[str, Checker] = {
    "sum_against_product": construction(sum_against_product),
    "lonely_items": FunctionExercise(
        as_lists,
        _lonely,
        _judge_lonely,
        traps=_WITH_ZEROS,
        mistakes=_LONELY,
        gist=set,
        plain=lambda profits, **_: 0 not in profits,
        figure=_draw_lonely,
    ),
}
QUESTIONS = {"dropped_items": dropped_items}
