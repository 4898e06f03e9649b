"""The kinds of problem. Each file has a function `choose`, which draws instances until one shows the idea."""

from collections.abc import Callable

from pkp_course.sheets.problems import fptas, greedy, preprocess, reduction, weights
from pkp_course.sheets.problems.parts import Problem
from pkp_teach.model.random_instances import Dice

# By the names that the option --problems takes, in the order of the course.
KINDS: dict[str, Callable[[Dice], Problem]] = {
    "preprocess": preprocess.choose,
    "weights": weights.choose,
    "reduction": reduction.choose,
    "fptas": fptas.choose,
    "greedy": greedy.choose,
}
