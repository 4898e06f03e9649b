"""The prediction of one cell, for the table over weights and for the FPTAS's."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from pkp_course.chapters.shared.cell_mistakes import (
    READS_THE_WRONG_TABLE,
    cell_mistakes,
    copies_the_cell_above,
    takes_the_cell_for_empty,
)
from pkp_course.chapters.shared.cell_recurrence import Item, Recurrence
from pkp_course.chapters.shared.tables import RAISED_SIGN
from pkp_course.tutor.checker import Lesson, Mistake
from pkp_course.tutor.predictions.question import Answer, Question, mistakes_leading_to, only_telling_questions
from pkp_teach import steps
from pkp_teach.algorithms.table import Row
from pkp_teach.model.digits import subscript
from pkp_teach.model.instance import Instance
from pkp_teach.model.random_instances import Dice
from pkp_teach.model.trace import Step, first_of


@dataclass(frozen=True)
class CellQuestion:
    """One of the two dynamic programs, with all that is needed to ask for one of its cells.

    Attributes:
        letter: The name of its tables, without the sign.
        first: Makes the random instance of the question that the chapter prints.
        later: Makes those of the other questions, with entries so varied that two mistakes seldom give one number.
        run: Gives the trace for an instance.
        empty: The entry of a cell that no set reaches.
        pack: The entry after packing, from the entry where packing starts and the item.
        better: Picks the better of two entries.
        how: The last sentence of the advice. `{gain}` stands for the item's gain.
        lesson: The part of the course that teaches the recurrence.
        slips: The mistakes that only this table has. Their changes replace parts of a `Recurrence`.
    """

    letter: str
    first: Callable[[Dice], Instance]
    later: Callable[[Dice], Instance]
    run: Callable[[Instance], tuple[Step, ...]]
    empty: float
    pack: Callable[[float, Item], float]
    better: Callable[[float, float], float]
    how: str
    lesson: Lesson
    slips: Sequence[Mistake]

    def question(self) -> Callable[[Dice], Question]:
        """The function that makes a random question on this table."""
        first = partial(self._question, self.first)
        later = partial(self._question, self.later)
        return only_telling_questions(first, _needs_the_right_table, later)

    def _question(self, make_instance: Callable[[Dice], Instance], dice: Dice) -> Question:
        """A question on a cell in which leaving the item out competes with packing it."""
        contested: dict[int, steps.CellFilled] = {}
        while not contested:
            instance = make_instance(dice)
            trace = self.run(instance)
            contested = self._contested_cells(instance, trace)
        index = dice.pick(list(contested))
        step = contested[index]

        item = _item_of(instance, step)
        rows = first_of(steps.TablesReturned, trace).state["rows"]
        advice = self._advice(step, item)
        return Question(
            prompt=f"What goes into {self._name(step.state['cell'])}, the cell with the question mark?",
            instance=instance,
            trace=trace,
            index=index,
            answer=frozenset([step.state["value"]]),
            advice=lambda given: advice,
            solution=step.text,
            beliefs=partial(self._beliefs, rows, step, item),
        )

    def _contested_cells(self, instance: Instance, trace: Sequence[Step]) -> dict[int, steps.CellFilled]:
        """The steps, by index, at which both choices exist and differ. There the student has to compare them."""
        contested = {}
        for index, step in enumerate(trace):
            if not isinstance(step, steps.CellFilled):
                continue
            leave = step.state["leave"]
            start = step.state["origin"]
            if self.empty in (leave, start):
                continue
            if leave != self.pack(start, _item_of(instance, step)):
                contested[index] = step
        return contested

    def _name(self, place: steps.Place) -> str:
        """The cell as the chapter writes it, with its row, sign and column."""
        i, sign, column = place
        return f"{self.letter}{subscript(i)}{RAISED_SIGN[sign]}({column})"

    def _advice(self, step: steps.CellFilled, item: Item) -> str:
        """Which two cells to read, and how to combine them."""
        above, origin = step.state["reads"]
        side = (
            "the same table, because the item is positive"
            if item.p > 0
            else "the other table, because the item is negative"
        )
        return (
            f"Read the two dashed cells. {self._name(above)} leaves item {step.state['j']} out. "
            f"{self._name(origin)} is where packing starts, in {side}. {self.how.format(gain=item.gain)}"
        )

    def _beliefs(self, rows: list[Row], step: steps.CellFilled, item: Item, given: Answer) -> list[Mistake]:
        """The mistakes that lead to the answer given."""
        state = step.state
        # Any slip that spoils the packing ends at one of these two, so a list of them all would tell nothing.
        if given == {state["leave"]} and state["leave"] != state["value"]:
            return [copies_the_cell_above(self.lesson)]
        if given == {self.empty} or given == {0}:
            return [takes_the_cell_for_empty(self.lesson)]

        right = Recurrence(self.empty, self.pack, choose=lambda leave, packed, sign: self.better(leave, packed))

        def leads_there(**changes: Any) -> bool:
            """Whether the recurrence with these changes gives the student's answer."""
            wrong = replace(right, **changes)
            return given == {wrong.value(rows, state["cell"], item)}

        return mistakes_leading_to(leads_there, cell_mistakes(self.better, self.lesson, self.slips))


def _item_of(instance: Instance, step: steps.CellFilled) -> Item:
    state = step.state
    j = state["j"]
    return Item(instance.profits[j - 1], instance.weights[j - 1], state["shift"], state["gain"])


def _needs_the_right_table(question: Question) -> bool:
    """Whether a student who reads the wrong table gets a wrong answer."""
    harmless = [mistake.name for mistake in question.beliefs(question.answer)]
    return READS_THE_WRONG_TABLE not in harmless
