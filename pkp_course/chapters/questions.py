"""A prediction question, with the run drawn up to the step before its answer."""

from dataclasses import replace

from pkp_course.chapters.greedy.figures import greedy_question
from pkp_course.chapters.shared.lanes import table_question
from pkp_course.chapters.shared.tables import PROFITS, WEIGHTS
from pkp_course.drawing.notation import typeset
from pkp_course.drawing.view import View
from pkp_course.tutor.predictions.question import Question
from pkp_teach.model.digits import pretty
from pkp_teach.model.instance import item_table
from pkp_teach.model.markup import join, tag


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
