"""The exercises of chapter 02."""

from fractions import Fraction

from ...model.instance import Instance, require_instance
from ...solvers import dp_by_weights
from ...trials.generators import Dice
from ..kit.answers import within
from ..kit.question import Question, cell_question
from ..kit.runner import Checker, construction
from ..kit.subsets import all_subsets
from ..kit.verdict import Verdict


def crowded_table(instance: Instance) -> Verdict:
    require_instance(instance)
    if instance.n != 5:
        return Verdict(False, f"Use exactly 5 items, not {instance.n}.")
    fitting = (subset for subset in all_subsets(instance) if subset.product and 0 <= subset.weight <= instance.capacity)
    if (cells := len({(subset.weight, subset.product > 0) for subset in fitting})) < 32:
        return Verdict(
            False, f"Only {cells} of 32 cells: some subsets share a weight and a sign, or have no cell at all."
        )
    return Verdict(True, "All 32 subsets have a cell of their own, so the table saves nothing.")


def weights_cell(dice: Dice) -> Question:
    how = "Multiply the second by {gain} and keep the larger."
    return cell_question(dice, "V", lambda instance: dp_by_weights(instance, trace=True).trace, how)


CHECKERS: dict[str, Checker] = {"crowded_table": construction(crowded_table), "best_set": within(Fraction(1))}
QUESTIONS = {"weights_cell": weights_cell}
