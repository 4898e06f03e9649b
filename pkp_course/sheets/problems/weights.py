"""Fill the table over weights. The one optimal set has a negative pair, so the traceback changes table twice."""

from pkp_course.sheets.problems import parts
from pkp_course.sheets.problems.parts import Block, Problem, Space
from pkp_teach import steps
from pkp_teach.model.digits import as_set
from pkp_teach.model.instance import Instance, value_of
from pkp_teach.model.random_instances import Dice
from pkp_teach.model.trace import first_of
from pkp_teach.solvers import dp_by_weights

_ITEMS = 4
_CAPACITY = 8


def choose(dice: Dice) -> Problem:
    """A random problem on the table over weights, with its key."""
    instance = _roll(dice)
    while not _shows_the_idea(instance):
        instance = _roll(dice)

    best = dp_by_weights(instance, trace=True)
    task: list[Block] = [
        f"Solve this instance with the table over weights of chapter 02. The capacity is C = {_CAPACITY}. "
        "Preprocessing keeps all items.",
        parts.items_table(instance),
        "(a) Fill both tables. You may leave a cell empty if its entry is 0.",
        *parts.blank_tables(_ITEMS, _CAPACITY),
        "(b) Mark the cells of the traceback, up to row 0. Give the optimal set and its value.",
        Space(1),
    ]
    key: list[Block] = [
        parts.items_table(instance),
        *parts.filled_tables(best.trace, _CAPACITY, no_set="0"),
        first_of(steps.CellChosen, best.trace).text,
        parts.traceback(best.trace),
    ]
    answers = {"optimal set": as_set(best.items), "value": str(best.value)}
    return Problem("The table over weights", parts.in_one_line(instance), task, key, answers)


def _roll(dice: Dice) -> Instance:
    profits = parts.signed_profits(dice, range(2, 13), _ITEMS, negative=dice.roll(2, 3))
    weights = [dice.roll(1, 4) for _ in profits]
    return Instance(profits, weights, _CAPACITY)


def _shows_the_idea(instance: Instance) -> bool:
    """No weight is above C / 2, so any two items fit and preprocessing keeps all."""
    ranked = sorted(parts.sets_that_fit(instance), key=lambda items: value_of(instance, items))
    second, best = ranked[-2:]
    is_unique = value_of(instance, second) < value_of(instance, best)
    has_a_negative_pair = len(parts.negative_items(instance, best)) == 2
    all_fit = sum(instance.weights) <= instance.capacity
    return is_unique and has_a_negative_pair and len(best) == _ITEMS - 1 and not all_fit
