"""A question on what an algorithm does next. Question and answer are both read from its trace."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from math import inf

from pkp_course.tutor.checker.mistakes import Mistake, naming
from pkp_course.tutor.verdict import Verdict
from pkp_teach.algorithms.preprocessing import preprocess
from pkp_teach.model.instance import Instance
from pkp_teach.model.random_instances import Dice
from pkp_teach.model.trace import Step

Answer = frozenset[Fraction | float]

_FILLERS = r"\b(items?|and|number|no\.|nr\.?)(?![a-z])|[#&]|\.$"
_NUMBER = r"[+-]?\d{1,30}(\.\d{1,30}|/[1-9]\d{0,30})?"
_WORDS: dict[str, Answer] = {
    **dict.fromkeys(("∞", "inf", "infinity", "infinite", "oo"), frozenset([inf])),
    **dict.fromkeys(("none", "nothing", "no", "stop", "∅"), frozenset()),
}
_NO_NUMBER = Mistake("not a number", "Answer with whole numbers only, such as 7.")


@dataclass(frozen=True)
class Question:
    """`trace[index]` is the step to predict.

    For a wrong answer, `beliefs` gives the mistakes that lead to it, and `advice` helps without giving the right one.
    """

    prompt: str
    instance: Instance
    trace: tuple[Step, ...]
    index: int
    answer: frozenset[int]
    advice: Callable[[Answer], str]
    solution: str
    beliefs: Callable[[Answer], list[Mistake]] = lambda given: []

    def judge(self, typed: str) -> Verdict:
        text = typed.replace("−", "-").rpartition("=")[2].strip().lower()
        words = re.findall(r"[^\s,;{}()\[\]`]+", re.sub(_FILLERS, " ", text))
        if not typed.strip(" \t{}()[],"):
            return Verdict.not_attempted()
        if len(words) == 1 and words[0] in _WORDS:
            given = _WORDS[words[0]]
        elif words and all(re.fullmatch(_NUMBER, word) for word in words):
            given = frozenset(map(Fraction, words))
        else:
            return _NO_NUMBER.verdict()
        if given == self.answer:
            return Verdict(True, self.solution)
        # One number can come from several beliefs. Leaving any of them out would be a guess.
        return naming(self.beliefs(given), Verdict(False, self.advice(given)), joint="or")


def believed(leads_there: Callable[..., bool], mistakes: Sequence[Mistake]) -> list[Mistake]:
    """All the mistakes whose changes lead to the answer given."""
    return [each for each in mistakes if any(leads_there(**changes) for changes in each.models)]


Asker = Callable[[Dice], Question]


def telling(make: Asker, tells: Callable[[Question], bool], later: Asker | None = None) -> Asker:
    """Ask only what cannot be answered without the idea, from `later` if it is given.

    Seed 1 is exempt: students hold its printed solution.
    """
    printed = cache(lambda: make(Dice(1)).instance)

    def ask(dice: Dice) -> Question:
        question = make(dice)
        if question.instance != printed():
            question = later(dice) if later else question
            while not tells(question):
                question = (later or make)(dice)
        return question

    return ask


def untouched(dice: Dice, n: int, sizes: tuple[int, ...], unit: int = 1) -> Instance:
    """An instance with negative items that preprocessing leaves alone. Weights run from 1 to 4 times the `unit`."""
    while True:
        profits = [dice.pick((1, -1)) * dice.pick(sizes) for _ in range(n)]
        instance = Instance(profits, [dice.roll(unit, 4 * unit) for _ in range(n)], dice.roll(5 * unit, 7 * unit))
        if min(profits) < 0 and len(preprocess(instance).kept) == n:
            return instance
