"""Exercises that ask what an algorithm does next. Question and answer are both read from its trace."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from operator import add, mul

from ...algorithms.by_profits import fptas_with
from ...algorithms.by_weights import dp_by_weights
from ...algorithms.greedy import product_greedy
from ...algorithms.preprocessing import preprocess
from ...model.digits import approximate, pretty, subscript
from ...model.instance import Instance
from ...model.logs import log
from ...model.trace import Step
from ..generators import Dice
from .verdict import Verdict


@dataclass(frozen=True)
class Question:
    """`trace[index]` is the step to predict. `advice` explains a wrong answer without giving the right one."""

    prompt: str
    instance: Instance
    trace: tuple[Step, ...]
    index: int
    answer: frozenset[int]
    advice: Callable[[frozenset[int]], str]
    solution: str

    def judge(self, typed: str) -> Verdict:
        words = re.findall(r"[^\s,;{}()\[\]]+", typed.replace("−", "-"))
        if not words:
            return Verdict.not_attempted()
        if not all(re.fullmatch(r"-?\d{1,30}", word) for word in words):
            return Verdict(False, "Answer with whole numbers only, such as 7.")
        given = frozenset(map(int, words))
        return Verdict(True, self.solution) if given == self.answer else Verdict(False, self.advice(given))


def _untouched(dice: Dice, n: int, sizes: tuple[int, ...]) -> Instance:
    """An instance with negative items that preprocessing leaves alone."""
    while True:
        profits = [dice.pick((1, -1)) * dice.pick(sizes) for _ in range(n)]
        instance = Instance(profits, [dice.roll(1, 4) for _ in range(n)], dice.roll(5, 7))
        if min(profits) < 0 and len(preprocess(instance).kept) == n:
            return instance


def _cell_question(dice: Dice, letter: str, run: Callable[[Instance], tuple[Step, ...]], how: str) -> Question:
    """A cell at which both choices exist and differ, so that the reader has to compare them."""
    empty, pack = (0, mul) if letter == "V" else (float("inf"), add)
    contested: list[int] = []
    while not contested:
        instance = _untouched(dice, 4, (2, 3, 4, 5) if letter == "V" else (2, 4, 8))
        trace = run(instance)
        contested = [
            k for k, (_, _, state) in enumerate(trace)
            if state.get("leave", empty) != empty and state["origin"] != empty
            and state["leave"] != pack(state["origin"], state["gain"])
        ]  # fmt: skip
    index = dice.pick(contested)
    state = trace[index].state
    cell, above, origin = (
        f"{letter}{subscript(i)}{'⁺' if sign > 0 else '⁻'}({column})"
        for i, sign, column in (state["cell"], *state["reads"])
    )
    side = (
        "the same table, as it is positive"
        if state["sign"] == state["source"]
        else "the other table, as it is negative"
    )
    advice = (
        f"Read the two dashed cells. {above} leaves item {state['j']} out. {origin} is where packing it "
        f"starts, in {side}. {how.format(gain=state['gain'])}"
    )
    prompt = f"What goes into {cell}, the cell with the question mark?"
    return Question(prompt, instance, trace, index, frozenset([state["value"]]), lambda _: advice, trace[index].text)


def weights_cell(dice: Dice) -> Question:
    how = "Multiply the second by {gain} and keep the larger."
    return _cell_question(dice, "V", lambda instance: dp_by_weights(instance, trace=True).trace, how)


def fptas_cell(dice: Dice) -> Question:
    how = "Add the weight {gain} to the second and keep the smaller."
    return _cell_question(dice, "W", lambda instance: fptas_with(preprocess(instance), Fraction(1), True).trace, how)


def greedy_move(dice: Dice) -> Question:
    """Which item line 2 takes up next."""
    while True:
        instance = _untouched(dice, 5, (2, 4, 8, 16, 32, 64))
        ratios = {j: log(abs(p)).estimate() / instance.weights[j - 1] for j, p in enumerate(instance.profits, 1)}
        if len(set(ratios.values())) == instance.n:
            break
    trace = product_greedy(instance, trace=True).trace
    index = dice.pick([k for k, step in enumerate(trace) if step.line == 2][1:3])
    order, seen = trace[index].state["order"], trace[index].state["seen"]

    def advice(given: frozenset[int]) -> str:
        j = min(given)
        if len(given) > 1 or j not in order[seen - 1 :]:
            return "Name one item that is not packed yet."
        return (
            f"Item {j} has log |p| / w = {pretty(ratios[j])}, and another waiting item has more. "
            "Read the profit and the weight of each waiting item; the sign plays no part in the order."
        )

    j = order[seen - 1]
    solution = f"Item {j} has the largest efficiency left, {approximate(ratios[j], 3)}. {trace[index].text}"
    return Question("Which item does greedy try next?", instance, trace, index, frozenset([j]), advice, solution)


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


PREDICT = {make.__name__: make for make in (dropped_items, weights_cell, fptas_cell, greedy_move)}
