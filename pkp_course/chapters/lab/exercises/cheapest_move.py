"""Exercise 6.5: write the function that makes the cheapest move on a set. See `shared/moves.py`."""

from itertools import pairwise
from typing import Any

from pkp_course.chapters.lab.shared.cheapest_move_mistakes import MISTAKES
from pkp_course.chapters.lab.shared.move_costs_picture import costs_compared
from pkp_course.chapters.lab.shared.move_trials import WITH_MANY_MOVES, objection_to_move, sets_to_move, sorted_items
from pkp_course.chapters.lab.shared.moves import RIGHT_MOVES, TIE, MoveRules, Numbers
from pkp_course.drawing import Picture
from pkp_course.tutor.checker import FunctionExercise
from pkp_course.tutor.trials.search import item_numbers


def _model(profits: Numbers, weights: Numbers, chosen: Numbers, **changes: Any) -> list[int]:
    """The right answer, or with `changes` the answer of a student who makes that mistake."""
    return MoveRules(**changes).after_cheapest_move(profits, weights, chosen)


def _is_plain(profits: Numbers, weights: Numbers, chosen: Numbers) -> bool:
    """Do all sizes, all weights and all costs differ, and is no size 1?"""
    n = len(profits)
    sizes = {abs(p) for p in profits}
    if len(sizes) < n or len(set(weights)) < n or 1 in sizes:
        return False
    moves = RIGHT_MOVES.moves(profits, weights, frozenset(chosen))
    costs = sorted(move.cost for move in moves)
    return all(higher - lower > TIE for lower, higher in pairwise(costs))


def _figure(answer: object, right: list[int], profits: Numbers, weights: Numbers, chosen: Numbers) -> Picture | None:
    """The costs of the moves, with the student's move and the cheapest one marked."""
    yours = frozenset(item_numbers(answer, len(profits)))
    return costs_compared(profits, weights, frozenset(chosen), yours)


check = FunctionExercise(
    sets_to_move,
    _model,
    objection_to_move,
    traps=WITH_MANY_MOVES,
    mistakes=MISTAKES,
    gist=sorted_items,
    plain=_is_plain,
    figure=_figure,
)
