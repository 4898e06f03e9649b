"""Run the FPTAS with K = 1. Its answer has a negative pair, and the rounding makes it miss the optimum."""

from pkp_course.sheets.problems import parts
from pkp_course.sheets.problems.parts import Block, Problem, Space
from pkp_teach import steps
from pkp_teach.model.digits import as_set
from pkp_teach.model.instance import Instance, value_of, weight_of
from pkp_teach.model.random_instances import Dice
from pkp_teach.model.solution import Solution
from pkp_teach.model.trace import first_of
from pkp_teach.solvers import brute_force, fptas, scaled_profits

_ITEMS = 4
_K = 1
_LAST_COLUMN = 10  # The sum of all scaled profits, so that every student has tables of one width.
_LOG_PLACES = 2


def choose(dice: Dice) -> Problem:
    """A random problem on the FPTAS, with its key."""
    instance = _roll(dice)
    while not _shows_the_idea(instance):
        instance = _roll(dice)

    found = fptas(instance, K=_K, trace=True)
    best = brute_force(instance)
    logarithms = ["log |profit|", *parts.logarithms(instance.profits, _LOG_PLACES)]
    task: list[Block] = [
        f"Run the FPTAS of chapter 04 with the scaling factor K = {_K}. The capacity is C = {instance.capacity}. "
        "Preprocessing keeps all items.",
        "(a) Compute the scaled profits.",
        parts.items_table(instance, logarithms, parts.blank_row("Scaled profit", _ITEMS)),
        "(b) Fill both tables, W⁺ and W⁻, also where an entry is larger than C. You may leave a cell empty if "
        f"its entry is ∞. The columns after {_LAST_COLUMN} contain only ∞.",
        *parts.blank_tables(_ITEMS, _LAST_COLUMN),
        "(c) Find the best column, and mark the traceback, up to row 0. Give the set and its value.",
        Space(1),
        "(d) The rounding has lost something. Find an optimal set and its value, in any way that you like.",
        Space(1),
    ]

    scaled = first_of(steps.ProfitsScaled, found.trace).state["scaled"]
    chosen = first_of(steps.ScaledProfitChosen, found.trace)
    key: list[Block] = [
        parts.items_table(instance, logarithms, parts.row_of("Scaled profit", scaled)),
        *parts.filled_tables(found.trace, _LAST_COLUMN, no_set="∞"),
        chosen.text,
        parts.traceback(found.trace),
        _why_the_optimum_is_lost(found, best, scaled),
    ]
    answers = {
        "best column": str(chosen.state["column"]),
        "set found": as_set(found.items),
        "its value": str(found.value),
        "optimal set": as_set(best.items),
        "optimum": str(best.value),
    }
    return Problem("The FPTAS", parts.in_one_line(instance), task, key, answers)


def _why_the_optimum_is_lost(found: Solution, best: Solution, scaled: tuple[int, ...]) -> str:
    column_of_best = sum(scaled[j - 1] for j in best.items)
    column_found = sum(scaled[j - 1] for j in found.items)
    opening = f"The optimal set {as_set(best.items)} has the scaled profit {column_of_best}"
    if column_of_best < column_found:
        return f"{opening}. The tables prefer {as_set(found.items)}, whose scaled profit {column_found} is larger."
    return (
        f"{opening}, the same as {as_set(found.items)}. Their cell keeps the lighter set, "
        f"of weight {found.weight} and not {best.weight}."
    )


def _roll(dice: Dice) -> Instance:
    """An instance with tables of the right width. Any two items fit, so preprocessing keeps all."""
    profits: list[int] = []
    while sum(abs(p).bit_length() - 1 for p in profits) != _LAST_COLUMN:
        profits = parts.signed_profits(dice, range(2, 26), _ITEMS, negative=dice.roll(2, 3))
    weights = [dice.roll(1, 7) for _ in profits]
    two_heaviest = sum(sorted(weights)[-2:])
    return Instance(profits, weights, two_heaviest + dice.roll(0, 2))


def _shows_the_idea(instance: Instance) -> bool:
    """Whether the answer has two negative items, is not optimal, and does not depend on a tie."""
    found = fptas(instance, K=_K)
    if len(parts.negative_items(instance, found.items)) != 2:
        return False

    positive = [items for items in parts.sets_that_fit(instance) if value_of(instance, items) > 0]
    values = sorted(value_of(instance, items) for items in positive)
    if found.value == values[-1] or values[-2] == values[-1]:
        return False

    # If another set shared the best cell and its weight, the answer would hang on the rule for ties.
    scaled = scaled_profits(instance, K=_K)
    cells = [(sum(scaled[j - 1] for j in items), weight_of(instance, items)) for items in positive]
    return cells.count(cells[positive.index(found.items)]) == 1
