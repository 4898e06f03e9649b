"""Run Product Greedy. It packs three negative items, so it must choose one to give up."""

from itertools import pairwise
from math import log2

from pkp_course.sheets.problems import parts
from pkp_course.sheets.problems.parts import Block, Problem, Space
from pkp_teach import steps
from pkp_teach.model.digits import as_set, listed
from pkp_teach.model.instance import Instance, value_of
from pkp_teach.model.random_instances import Dice
from pkp_teach.model.trace import first_of
from pkp_teach.solvers import product_greedy

_ITEMS = 6
_PACKED = 4
_LOG_PLACES = 2
_CLEAR_DIFFERENCE = 0.05  # Between two efficiencies. The printed logarithms then give the right order.


def choose(dice: Dice) -> Problem:
    """A random problem on Product Greedy, with its key."""
    instance = _roll(dice)
    while not _shows_the_idea(instance):
        instance = _roll(dice)

    found = product_greedy(instance, trace=True)
    run = first_of(steps.GreedyReturned, found.trace).state
    logarithms = ["log |profit|", *parts.logarithms(instance.profits, _LOG_PLACES)]
    task: list[Block] = [
        f"Run Product Greedy of chapter 05. The capacity is C = {instance.capacity}. Preprocessing keeps all items. "
        "Stop packing at the first item that does not fit.",
        "(a) Compute the efficiencies, and give the order of the items.",
        parts.items_table(instance, logarithms, parts.blank_row("Efficiency", _ITEMS)),
        "(b) Which items are packed in that order? Which of them is removed again?",
        "(c) Give the three candidates with their values, and the answer of the algorithm.",
        Space(6),
    ]

    efficiencies = ["Efficiency", *(f"{efficiency:.2f}" for efficiency in _efficiencies(instance))]
    values = [value_of(instance, items) for items in (run["S"], run["pair"], run["single"])]
    key: list[Block] = [parts.items_table(instance, logarithms, efficiencies)]
    key += [f"Line {step.line}: {step.text}" for step in found.trace]
    key.append(f"The three candidates are worth {listed(values)}.")
    answers = {
        "order": listed(run["order"]),
        "packed": as_set(run["packed"]),
        "removed": str(run["j_minus"]),
        "answer": as_set(found.items),
        "value": str(found.value),
    }
    return Problem("Product Greedy", parts.in_one_line(instance), task, key, answers)


def _efficiencies(instance: Instance) -> list[float]:
    return [log2(abs(p)) / w for p, w in zip(instance.profits, instance.weights, strict=True)]


def _roll(dice: Dice) -> Instance:
    profits = parts.signed_profits(dice, range(2, 21), _ITEMS, negative=dice.roll(3, 4))
    weights = [dice.roll(1, 7) for _ in profits]
    return Instance(profits, weights, dice.roll(14, 17))  # Any two items fit, so preprocessing keeps all.


def _shows_the_idea(instance: Instance) -> bool:
    """Whether the instance makes a good problem: the order needs logarithms, and the candidates differ."""
    rising = sorted(_efficiencies(instance))
    if any(higher - lower < _CLEAR_DIFFERENCE for lower, higher in pairwise(rising)):
        return False
    run = first_of(steps.GreedyReturned, product_greedy(instance, trace=True).trace).state
    if len(run["packed"]) != _PACKED or len(run["negative"]) != 3:
        return False

    plain_ratios = [abs(instance.profits[j - 1]) / instance.weights[j - 1] for j in run["order"]]
    needs_logarithms = plain_ratios != sorted(plain_ratios, reverse=True)
    values = {value_of(instance, items) for items in (run["S"], run["pair"], run["single"])}
    return needs_logarithms and len(values) == 3
