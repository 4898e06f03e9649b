"""Exercise 5.1, a prediction: which item does line 2 of Product Greedy try next?"""

from collections.abc import Sequence
from fractions import Fraction
from math import inf
from typing import NamedTuple

from pkp_course.chapters.greedy.shared.wrong_efficiencies import (
    NO_LOGARITHM,
    PROFIT_IGNORED,
    RISING,
    SIGN_PLAYS_A_PART,
    WEIGHT_IGNORED,
    WEIGHT_MISPLACED,
    Key,
    WrongEfficiency,
    efficiency,
)
from pkp_course.tutor.checker import Mistake
from pkp_course.tutor.checker.lessons import MISFIT, RULE
from pkp_course.tutor.predictions.question import (
    Answer,
    Question,
    instance_kept_whole,
    mistakes_leading_to,
    only_telling_questions,
)
from pkp_teach import steps
from pkp_teach.model.digits import approximate, pretty
from pkp_teach.model.instance import Instance, weight_of
from pkp_teach.model.random_instances import Dice
from pkp_teach.solvers import product_greedy

_ITEMS = 5
_SIZES = (2, 4, 8, 16, 32, 64)  # Powers of 2, so that a student finds each logarithm without a calculator.


def _wrong_choice(idea: WrongEfficiency) -> Mistake:
    """The mistake of choosing the next item by this wrong efficiency."""
    changes = [{"key": key} for key in idea.keys]
    return Mistake(idea.name, f"Your answer {idea.fault}.", RULE, *changes)


def _negative_items_only(p: int, w: int) -> float:
    """The efficiency, changed so that the positive items come last."""
    return efficiency(p, w) if p < 0 else -inf


# Each dictionary holds keyword arguments of `_Situation.favourites`.
_WRONG_CHOICES = [
    _wrong_choice(NO_LOGARITHM),
    _wrong_choice(SIGN_PLAYS_A_PART),
    Mistake(
        "skips an item that does not fit",
        "Your answer is the best item that still fits. It should be the next item in greedy's order, whether it fits "
        "or not.",
        MISFIT,
        {"only_fitting": True},
    ),
    _wrong_choice(WEIGHT_IGNORED),
    _wrong_choice(PROFIT_IGNORED),
    _wrong_choice(RISING),
    _wrong_choice(WEIGHT_MISPLACED),
    Mistake(
        "goes by the item numbers",
        "Your answer is the first item that is left in the list. You should choose by efficiency.",
        RULE,
        {"by_number": True},
    ),
    Mistake(
        "looks for a negative partner",
        "Your answer is the best negative item. You should ignore the signs here, because greedy repairs the sign "
        "later.",
        RULE,
        {"key": _negative_items_only},
    ),
]
_PACKED = Mistake(
    "names a packed item",
    "Your answer is an item that is already packed. It should be one that is still waiting.",
    RULE,
)
_NO_ITEM = Mistake(
    "not one item number",
    "Your answer is not the number of one item. It should be an item number, and not a profit or an efficiency.",
    RULE,
)
_STOPS = Mistake(
    "greedy stops unasked",
    "Your answer says that greedy stops. It should name an item, because greedy stops only after it has tried one "
    "that does not fit.",
    MISFIT,
)


class _Situation(NamedTuple):
    """Greedy in the middle of line 2."""

    instance: Instance
    waiting: Sequence[int]
    room: int

    def favourites(self, key: Key = efficiency, only_fitting: bool = False, by_number: bool = False) -> list[int]:
        """The items that a student might name next. Without arguments, the student is right."""
        if by_number:
            return [min(self.waiting)]
        scores = {}
        for j in self.waiting:
            weight = self.instance.weights[j - 1]
            if weight <= self.room or not only_fitting:
                scores[j] = key(self.instance.profits[j - 1], weight)
        best = max(scores.values(), default=-inf)
        if best == -inf:
            return []
        return [j for j in scores if scores[j] == best]

    def advice(self, given: Answer) -> str:
        """Help for a wrong answer, which does not give the right one away."""
        if len(given) != 1 or min(given) not in self.waiting:
            return "Name one item that is not packed yet."
        j = int(min(given))
        ratio = pretty(_exact_efficiency(self.instance, j))
        return f"Item {j} has log |p| / w = {ratio}, to base 2, but another waiting item has more."

    def beliefs(self, given: Answer) -> list[Mistake]:
        """The mistakes that lead to this answer."""
        if given <= {0}:  # "none" or "0"
            return [_STOPS]
        j = min(given)
        if len(given) > 1 or j not in range(1, self.instance.n + 1):
            return [_NO_ITEM]
        if j not in self.waiting:
            return [_PACKED]
        return mistakes_leading_to(lambda **changes: j in self.favourites(**changes), _WRONG_CHOICES)


def _exact_efficiency(instance: Instance, j: int) -> Fraction:
    """log |p| / w, for a profit whose size is a power of 2."""
    logarithm = abs(instance.profits[j - 1]).bit_length() - 1
    return Fraction(logarithm, instance.weights[j - 1])


def _instance_without_ties(dice: Dice) -> Instance:
    while True:
        instance = instance_kept_whole(dice, _ITEMS, _SIZES)
        efficiencies = {_exact_efficiency(instance, j) for j in range(1, _ITEMS + 1)}
        if len(efficiencies) == _ITEMS:
            return instance


def _question(dice: Dice) -> Question:
    instance = _instance_without_ties(dice)
    trace = product_greedy(instance, trace=True).trace
    tries = [(index, step) for index, step in enumerate(trace) if isinstance(step, steps.ItemTried)]
    index, step = dice.pick(tries[1:3])  # The second or the third item, so that something is packed already.

    order = step.state["order"]
    j = step.state["j"]
    position = order.index(j)
    room = instance.capacity - weight_of(instance, order[:position])
    situation = _Situation(instance, waiting=order[position:], room=room)
    ratio = approximate(_exact_efficiency(instance, j), 3)
    return Question(
        "Which item does greedy try next?",
        instance,
        trace,
        index,
        answer=frozenset([j]),
        advice=situation.advice,
        solution=f"Item {j} has the largest efficiency left, {ratio}. {step.text}",
        beliefs=situation.beliefs,
    )


def _needs_logarithms(question: Question) -> bool:
    """Does each shortcut lead to a wrong answer?"""
    shortcuts = {NO_LOGARITHM.name, WEIGHT_IGNORED.name, PROFIT_IGNORED.name}
    right_by_luck = {mistake.name for mistake in question.beliefs(question.answer)}
    return shortcuts.isdisjoint(right_by_luck)


ask = only_telling_questions(_question, _needs_logarithms)
