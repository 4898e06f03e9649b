"""A prediction question, with the run drawn up to the step before its answer."""

from dataclasses import replace

from ..model.digits import pretty
from ..model.instance import item_table
from ..model.markup import join, tag
from .greedy.figures import greedy_question
from .kit.lanes import table_question
from .kit.notation import typeset
from .kit.question import Question
from .kit.tables import PROFITS, WEIGHTS
from .kit.view import View


def _situation(question: Question, passed: bool | None) -> View:
    instance, trace, index = question.instance, question.trace, question.index
    state, numbers = trace[index].state, range(1, question.instance.n + 1)
    if "cell" in state:
        return table_question(PROFITS if "K" in trace[0].state else WEIGHTS, instance, trace, index, passed)
    if "order" in state:
        return greedy_question(instance, trace, index, passed)
    return View(item_table(instance, numbers, f"Capacity C = {pretty(instance.capacity)}"))


def question_view(question: Question, typed: str) -> View:
    verdict = question.judge(typed)
    situation = _situation(question, verdict.passed)
    return replace(situation, html=join(situation.html, tag("p", tag("b", typeset(question.prompt))), verdict.html()))
