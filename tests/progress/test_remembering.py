"""Checks, predictions and `course.progress()`, across restarts."""

import errno
import os
import re
import shutil
from pathlib import Path

import nbformat
import pytest

import pkp_teach as pkp
from pkp_course import progress
from pkp_course.chapters.lookup import CHECKERS, QUESTIONS
from pkp_course.installed import installed_notebooks
from pkp_course.progress.store import FOLDER, Store
from pkp_course.progress.syllabus import syllabus
from pkp_course.tutor.recording import recorded
from pkp_course.tutor.verdict import Verdict
from pkp_teach import course

EXERCISE = "greedy_under_one_percent"
RIGHT = pkp.example2(100)
WRONG = pkp.example1()


def all_exercises():
    exercises = []
    for chapter in syllabus():
        exercises += chapter.exercises
    return exercises


ALL = all_exercises()


def quiz(seed=1):
    """The control of a prediction, as a cell that is run afresh would make it."""
    return course.predict("weights_cell", seed).controls["quiz"]


def question_of(control):
    question, _typed = control.value
    return question


def answer_correctly(control):
    control.box.value = ", ".join(str(number) for number in question_of(control).answer)


def click(control, label):
    for widget in control.widget.children:
        if widget.description == label:
            widget.click()
            return
    pytest.fail(f"There is no button {label}.")


def test_a_pass_stands_after_an_empty_cell_and_a_wrong_answer(restart):
    assert "earlier" not in course.check(EXERCISE, WRONG).message
    assert course.check(EXERCISE, RIGHT).passed
    restart()
    empty = course.check(EXERCISE, None)
    wrong = course.check(EXERCISE, WRONG)
    assert empty.passed is None
    assert wrong.passed is False
    assert "You passed this exercise earlier" in empty.message
    assert "You passed this exercise earlier" in wrong.message
    restart()
    assert progress.has_passed(EXERCISE)


def test_an_untouched_chapter_writes_nothing(restart, tmp_path):
    course.check(EXERCISE, None)
    quiz()
    course.progress()
    assert not list(tmp_path.iterdir())


def test_a_prediction_comes_back_where_it_was_left_and_can_be_started_again(restart):
    control = quiz()
    first = question_of(control).instance
    answer_correctly(control)
    click(control, "New question")
    second = question_of(control).instance
    assert second != first
    control.box.value = "-999"

    restart()
    restored = quiz()
    assert restored.setting() == "seed 2"
    assert restored.box.value == "-999"
    assert question_of(restored).instance == second
    assert "left off" in restored.message.value
    assert "passed this exercise earlier" in restored.message.value
    assert quiz(seed=7).box.value == ""
    click(restored, "Start again")

    restart()
    assert question_of(quiz()).instance == first
    assert quiz().box.value == ""
    assert progress.has_passed("weights_cell")


@pytest.mark.parametrize("stored", [{"skipped": 0, "checksum": 0, "answer": "7"}, {"skipped": "x"}, [], 7])
def test_an_answer_to_another_question_is_not_restored(restart, stored):
    progress.keep("prediction/weights_cell/1", stored)
    assert quiz().setting() == "seed 1"
    assert quiz().box.value == ""


def test_a_read_only_folder_only_turns_saving_off(restart, monkeypatch):
    def refuse(*_, **__):
        raise OSError(errno.EROFS, "Read-only file system")

    answer_correctly(quiz())
    restart()
    monkeypatch.setattr(Path, "mkdir", refuse)  # Permissions would not stop root.
    monkeypatch.setattr(os, "access", lambda *_: False)
    assert "read-only" in repr(course.progress())
    verdict = course.check(EXERCISE, RIGHT)
    assert verdict.passed
    assert "not being saved" in repr(verdict)
    assert quiz().box.value
    assert "not being saved" in quiz().message.value
    assert repr(course.progress()).startswith("2 of")
    assert "Read-only" in course.progress()._repr_html_()


def test_the_overview_shows_what_is_done_and_next_and_keeps_text_as_text(restart, tmp_path):
    progress.record(ALL[0].name, True)
    recorded(ALL[1].name, Verdict(False, "No.", misconception="<img src=x>"))
    (tmp_path / FOLDER / "a&b.json").write_text("{")
    page = course.progress()._repr_html_()
    text = re.sub("<.*?>", "", page)
    assert f"1 of {len(ALL)} exercises passed" in text
    assert f"Next: {ALL[1].heading}" in text
    assert "&lt;img src=x&gt;" in text
    marks_and_numbers = re.findall(r"([✓✗○]) (\d\S+)", text)
    assert marks_and_numbers[:3] == [("✓", ALL[0].number), ("✗", ALL[1].number), ("○", ALL[2].number)]
    assert f'href="{syllabus()[0].file}#cell-id={ALL[1].cell}"' in page
    assert "a&amp;b.json is damaged" in text
    for exercise in ALL:
        progress.record(exercise.name, True)
    assert "You have passed them all" in course.progress()._repr_html_()


def test_a_script_neither_reads_nor_writes(tmp_path, monkeypatch):
    Store(tmp_path).record(ALL[0].name, True)
    monkeypatch.chdir(tmp_path)
    assert course.check(EXERCISE, RIGHT).passed
    assert repr(course.progress()).startswith("0 of")
    assert list(Store(tmp_path).read().exercises) == [ALL[0].name]


def test_the_syllabus_has_every_exercise_once_with_its_number():
    assert sorted(exercise.name for exercise in ALL) == sorted(CHECKERS | QUESTIONS)
    assert len({exercise.number for exercise in ALL}) == len(ALL)
    assert all(exercise.number[0].isdigit() for exercise in ALL)


def test_the_syllabus_follows_a_students_own_copy(tmp_path):
    released = Path(__file__).parents[1] / "release/dfadb09/chapters"
    shutil.copy(released / "01_the_problem.json", tmp_path / installed_notebooks()[1].name)
    (tmp_path / installed_notebooks()[2].name).write_text("{")
    cells = [
        nbformat.v4.new_markdown_cell("### Exercise 3.9 · Project\n```python\n# no heading\n```"),
        nbformat.v4.new_code_cell("course.check('best_set', f)\n# course.check('scaled', f)\ncourse.check('typo', f)"),
        nbformat.v4.new_code_cell("course.predict('weights_cell')"),
    ]
    nbformat.write(nbformat.v4.new_notebook(cells=cells), tmp_path / installed_notebooks()[3].name)
    first, damaged, edited = syllabus(tmp_path)[:3]
    assert [(exercise.name, exercise.number, exercise.kind) for exercise in first.exercises] == [
        ("dropped_items", "1.1", "Predict"),
        ("sum_against_product", "1.2", "Construct"),
        ("lonely_items", "1.3", "Implement"),
    ]
    assert damaged == syllabus()[1]
    assert [(exercise.name, exercise.number) for exercise in edited.exercises] == [
        ("best_set", "3.9.1"),
        ("weights_cell", "3.9.2"),  # The unknown "typo" gets no number.
    ]
