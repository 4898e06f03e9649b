"""A question on what an algorithm does next. Question and answer are both read from its trace."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from operator import add, mul

from ...algorithms.preprocessing import preprocess
from ...model.digits import subscript
from ...model.instance import Instance
from ...model.trace import Step
from ...trials.generators import Dice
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


def untouched(dice: Dice, n: int, sizes: tuple[int, ...]) -> Instance:
    """An instance with negative items that preprocessing leaves alone."""
    while True:
        profits = [dice.pick((1, -1)) * dice.pick(sizes) for _ in range(n)]
        instance = Instance(profits, [dice.roll(1, 4) for _ in range(n)], dice.roll(5, 7))
        if min(profits) < 0 and len(preprocess(instance).kept) == n:
            return instance


def cell_question(dice: Dice, letter: str, run: Callable[[Instance], tuple[Step, ...]], how: str) -> Question:
    """A cell at which both choices exist and differ, so that the reader has to compare them."""
    empty, pack = (0, mul) if letter == "V" else (float("inf"), add)
    contested: list[int] = []
    while not contested:
        instance = untouched(dice, 4, (2, 3, 4, 5) if letter == "V" else (2, 4, 8))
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
