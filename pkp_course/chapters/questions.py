"""A prediction question, with the run drawn up to the step before its answer."""

from dataclasses import replace

from pkp_course.chapters.greedy.shared.greedy_move_picture import greedy_question
from pkp_course.chapters.shared.table_figures import table_question
from pkp_course.chapters.shared.tables import PROFITS, WEIGHTS
from pkp_course.drawing.notation import typeset
from pkp_course.drawing.view import View
from pkp_course.tutor.predictions.question import Question
from pkp_teach import steps
from pkp_teach.model.digits import pretty
from pkp_teach.model.instance import item_table
from pkp_teach.model.markup import join, tag


def question_view(question: Question, typed: str) -> View:
    """The situation, the question on it, and the verdict on what the student has typed."""
    verdict = question.judge(typed)
    situation = _situation(question, verdict.passed)
    prompt = tag("p", tag("b", typeset(question.prompt)))
    return replace(situation, html=join(situation.html, prompt, verdict.html()))


def _situation(question: Question, passed: bool | None) -> View:
    """The picture for the kind of step that is asked about. A kind that has none gets the table of the items."""
    instance = question.instance
    trace = question.trace
    step = trace[question.index]
    if isinstance(step, steps.CellFilled):
        is_fptas = isinstance(trace[0], steps.ProfitsScaled)
        tables = PROFITS if is_fptas else WEIGHTS
        return table_question(tables, instance, trace, question.index, passed)
    if isinstance(step, steps.ItemTried):
        return greedy_question(instance, trace, question.index, passed)
    items = range(1, instance.n + 1)
    return View(item_table(instance, items, f"Capacity C = {pretty(instance.capacity)}"))
