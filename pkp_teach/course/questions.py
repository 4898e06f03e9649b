"""A prediction question, with the run drawn up to the step before its answer."""

from ..model.digits import pretty
from ..model.instance import item_table
from ..model.markup import Html, join, tag
from .fptas.figures import scaled_goods
from .greedy.figures import line_2_row
from .kit.notation import typeset
from .kit.parts import View
from .kit.question import Question
from .kit.tables import PROFITS, WEIGHTS, both_tables, goods, marks_at


def _situation(question: Question, passed: bool | None) -> Html:
    instance, trace, index = question.instance, question.trace, question.index
    state = trace[index].state
    if "cell" in state:
        over_profits = "K" in trace[0].state
        # Until an answer is in, the cells to read are on screen but not marked.
        marks = marks_at(trace[index]) | dict.fromkeys(state["reads"] if passed is None else (), "")
        kind, hidden = PROFITS if over_profits else WEIGHTS, None if passed else state["cell"]
        items = scaled_goods(instance, trace[0]) if over_profits else goods(instance)
        return join(items, both_tables(kind, trace, index, marks, hidden=hidden))
    if "order" in state:
        numbers = range(1, instance.n + 1)
        so_far = line_2_row(trace[: index + bool(passed)] + trace[:1], index + bool(passed), numbers)
        return item_table(instance, numbers, f"Capacity C = {pretty(instance.capacity)}", so_far)
    return goods(instance)


def question_view(question: Question, typed: str) -> View:
    verdict = question.judge(typed)
    return View(
        join(tag("p", tag("b", typeset(question.prompt))), _situation(question, verdict.passed), verdict.html())
    )
