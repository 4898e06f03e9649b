"""The exercises of chapter 01."""

from typing import Any

from ...algorithms.preprocessing import preprocess
from ...model.digits import as_set
from ...model.instance import Instance, require_instance, value_of
from ...trials.generators import Dice
from ...trials.search import item_numbers
from ..kit.answers import as_lists
from ..kit.question import Question
from ..kit.runner import Checker, FunctionExercise, construction
from ..kit.subsets import all_subsets
from ..kit.verdict import Verdict


def sum_against_product(instance: Instance) -> Verdict:
    require_instance(instance)
    if min(instance.profits, default=0) < 1:
        return Verdict(False, "Use at least one item, and positive profits only.")
    fitting = [subset.items for subset in all_subsets(instance) if subset.weight <= instance.capacity]
    scores = {S: (sum(instance.profits[j - 1] for j in S), value_of(instance, S)) for S in fitting}
    by_sum, by_product = max(fitting, key=scores.__getitem__), max(fitting, key=lambda S: scores[S][1])
    if scores[by_sum][1] == scores[by_product][1]:
        return Verdict(False, f"The set {as_set(by_sum)} has both the best sum and the best product.")
    return Verdict(True, f"The best sum is at {as_set(by_sum)}, and the best product at {as_set(by_product)}.")


def _lonely(**lists: Any) -> list[int]:
    return [j for j in preprocess(Instance(**lists)).dropped if lists["profits"][j - 1] < 0]


def _judge_lonely(answer: object, **lists: Any) -> str:
    given, right = set(item_numbers(answer, len(lists["profits"]))), set(_lonely(**lists))
    if right - given:
        return f"Item {min(right - given)} is missing: no other negative item fits with it."
    if given - right:
        return f"Item {min(given - right)} does not belong: it is positive, or has a partner within the capacity."
    return ""


_LOOK_AGAIN = {  # By the line of preprocessing that drops the item.
    1: "Rule (b): look at the profits.",
    4: "Rule (a): compare each weight with C.",
    5: "Rule (c): add each negative item's weight to the lightest other negative one.",
}


def dropped_items(dice: Dice) -> Question:
    while True:
        profits = [dice.pick((0, 2, 3, 5, 7, -2, -3, -4, -6)) for _ in range(6)]
        instance = Instance(profits, [dice.roll(1, 9) for _ in profits], dice.roll(6, 9))
        ready = preprocess(instance)
        if len(ready.kept) >= 2 and any(step.line == 5 for step in ready.trace):
            break
    right = frozenset(ready.dropped)

    def advice(given: frozenset[int]) -> str:
        if wrong := given - right:
            if min(wrong) not in ready.kept:
                return f"There is no item {min(wrong)}."
            return f"Item {min(wrong)} stays: it fits, its profit is not 0, and if negative it has a partner."
        missed = {step.line for step in ready.trace if step.state.get("item") in right - given}
        return f"Those all go, but so does another. {_LOOK_AGAIN[min(missed)]}"

    solution = " ".join(ready.reasons.values())
    return Question("Which items does Assumption 1 drop? List them.", instance, ready.trace, 0, right, advice, solution)


CHECKERS: dict[str, Checker] = {
    "sum_against_product": construction(sum_against_product),
    "lonely_items": FunctionExercise(as_lists, _lonely, _judge_lonely),
}
QUESTIONS = {"dropped_items": dropped_items}
