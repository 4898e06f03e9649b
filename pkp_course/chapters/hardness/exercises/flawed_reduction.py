"""Exercise 3.4: name the false step of a reduction that turns each profit p into 2ᵖ, with profits that show it."""

from collections.abc import Iterable, Sequence
from numbers import Number
from typing import Any

from pkp_course.tutor.checker import Mistake, construction
from pkp_course.tutor.checker.lessons import IDEA, WEAKLY
from pkp_course.tutor.verdict import Verdict
from pkp_teach.model.checks import quoted, whole_number, whole_numbers
from pkp_teach.model.digits import pretty

_FLAWED_STEP = 4
_BLOW_UP = 100  # The new profits must be so many times as long as the old ones.

_NO_PAIR = Mistake(
    "not a pair (step, profits)",
    "Your answer has the wrong form. It should be a pair (step, profits): a number from 1 to 5, and a list of "
    "positive integers.",
)
_NO_SUCH_STEP = Mistake(
    "no such step",
    "Your answer names a step that does not exist. The number should be from 1 to 5.",
)
_NO_PROFITS = Mistake(
    "not positive profits",
    "Your list is empty, or has a profit below 1. It should be a list of positive integers, as step 1 needs.",
)
_SHORT_POWERS = Mistake(
    "the new profits are still short",
    "You found the step with the error, but your profits do not show the error. The new profits should have at least "
    f"{_BLOW_UP} times as many bits as yours.",
    WEAKLY,
)
_SOUND_STEPS = {
    1: Mistake(
        "blames the construction",
        "You chose step 1, but it only says what is built, and claims nothing yet. You should look for a claim that "
        "is false.",
        IDEA,
    ),
    2: Mistake(
        "blames the weights",
        "You chose step 2. Step 2 holds: whether a set fits depends only on the weights and the capacity. You should "
        "look at the other steps.",
        IDEA,
    ),
    3: Mistake(
        "blames the order of the sets",
        "You chose step 3. Step 3 holds: a larger exponent gives a larger power of 2. You should look at the other "
        "steps.",
        IDEA,
    ),
    5: Mistake(
        "blames the conclusion",
        "You chose step 5, but it does follow from the steps before it. One of those is false, and you should name "
        "that one.",
        WEAKLY,
    ),
}


def _judge(answer: Any) -> Verdict:
    if not _is_step_and_profits(answer):
        return _NO_PAIR.verdict(f"You gave {quoted(answer)}.")
    step = whole_number(answer[0], "The step")
    if step in _SOUND_STEPS:
        return _SOUND_STEPS[step].verdict()
    profits = whole_numbers(answer[1], "profit")
    if step != _FLAWED_STEP:
        return _NO_SUCH_STEP.verdict(f"You gave {quoted(answer)}.")
    if not profits or min(profits) < 1:
        return _NO_PROFITS.verdict(f"You gave {quoted(answer)}.")
    return _judge_blow_up(profits)


def _is_step_and_profits(answer: object) -> bool:
    if not isinstance(answer, tuple | list) or len(answer) != 2:
        return False
    step, profits = answer
    return isinstance(step, Number) and isinstance(profits, Iterable)


def _judge_blow_up(profits: Sequence[int]) -> Verdict:
    """Whether the powers of 2 take enough more bits than these profits do."""
    old_bits = sum(p.bit_length() for p in profits)
    new_bits = sum(p + 1 for p in profits)  # 2ᵖ has p + 1 bits.
    seen = f"Your profits take {pretty(old_bits)} bits, and their powers of 2 take {pretty(new_bits)}."
    if new_bits < _BLOW_UP * old_bits:
        return _SHORT_POWERS.verdict(seen)
    return Verdict(True, f"{seen} So it takes exponential time just to write the new instance down.")


check = construction(_judge, of_instance=False)
