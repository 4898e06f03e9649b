"""`lab --update`, on copies of the released chapters and on a small course with three editions."""

import errno
import json
import os
from datetime import date
from pathlib import Path

import nbformat
import pytest

from pkp_course.cli import main
from pkp_course.installed import installed_notebooks
from pkp_course.publishing import workspace

RELEASED = sorted((Path(__file__).parents[1] / "release/dfadb09/chapters").glob("*.json"))
BLANK = "*Your proof (not attempted).*"
CHECK = '\ncourse.check("first", answer)'


def read(path):
    notebook = json.loads(path.read_bytes())
    nbformat.validate(notebook)
    assert len({cell["id"] for cell in notebook["cells"]}) == len(notebook["cells"])
    return nbformat.reads(json.dumps(notebook), 4)


def texts(path):
    return [cell.source for cell in read(path).cells]


def cell(key, text):
    is_code = "=" in text
    return (nbformat.v4.new_code_cell if is_code else nbformat.v4.new_markdown_cell)(text, id=key)


def run_and_save(notebook, path):
    for k, code in enumerate(cell for cell in notebook.cells if cell.cell_type == "code"):
        code.update(execution_count=k + 50, outputs=[nbformat.v4.new_output("stream", text="ran")])
        code.metadata["scrolled"] = True
    notebook.cells.append(nbformat.v4.new_code_cell())
    notebook.metadata["language_info"] = {"name": "python", "version": "3.12.1"}
    nbformat.write(notebook, path)


@pytest.fixture
def lab(tmp_path, capsys):
    def lab(*options):
        assert main(["lab", str(tmp_path / "work"), "--copy-only", *options]) == 0
        return capsys.readouterr().out

    (tmp_path / "work").mkdir()
    return lab


@pytest.fixture
def newer(tmp_path, monkeypatch):
    """Today's chapters, each with one more cell, so that every one of them differs from its release."""
    for chapter in installed_notebooks():
        notebook = read(chapter)
        notebook.cells.insert(1, cell("newer", "A new paragraph."))
        nbformat.write(notebook, tmp_path / chapter.name)
    monkeypatch.setattr(workspace, "installed_notebooks", lambda: sorted(tmp_path.glob("*.ipynb")))


def test_released_chapters_that_were_only_run_are_replaced(lab, newer, tmp_path):
    for source in RELEASED:
        run_and_save(read(source), tmp_path / f"work/{source.stem}.ipynb")
    before = {path: path.read_bytes() for path in tmp_path.glob("work/*")}
    assert "An update is waiting for 00_start_here.ipynb, 01_the_problem.ipynb" in lab()
    assert {path: path.read_bytes() for path in before} == before
    assert lab("--update").count("Updated") == len(RELEASED) == 7
    assert [texts(path) for path in sorted(tmp_path.glob("work/*"))] == [
        texts(x) for x in workspace.installed_notebooks()
    ]
    assert lab().startswith("Your course is in") and lab("--update").startswith("Your course is in")


@pytest.mark.parametrize("source", RELEASED, ids=lambda path: path.stem)
def test_the_work_in_a_released_chapter_is_carried_over(source, lab, newer, tmp_path):
    path, notebook = tmp_path / f"work/{source.stem}.ipynb", read(source)
    answers = [x for x in notebook.cells if "course.check(" in x.source and x.cell_type == "code"]
    answers += [x for x in notebook.cells if x.source.startswith("*Your proof")]
    for answer in answers:
        answer.source = f"# My answer in {answer.id}, für ε\n{answer.source}"
    added = [cell(f"mine-{k}", f"mine = {k}") for k in range(len(notebook.cells))]
    notebook.cells = [x for pair in zip(notebook.cells, added, strict=True) for x in pair]
    run_and_save(notebook, path)
    saved = path.read_bytes()

    assert f"with {len(answers) + len(added)} cells of yours" in lab("--update")
    assert path.with_stem(f"{path.stem}.backup-{date.today()}").read_bytes() == saved
    result, new = read(path).cells, read(tmp_path / path.name).cells
    for mine in (*answers, *added):
        assert [x.get("outputs") for x in result if x.source == mine.source] == [mine.get("outputs")]
    expected = {x.id: x.source for x in new} | {x.id: x.source for x in answers}
    assert [(x.id, x.source) for x in result if x.id in {y.id for y in new}] == [(x.id, expected[x.id]) for x in new]


class Course:
    """One chapter, whose editions the test publishes and whose copy it edits."""

    def __init__(self, home):
        self.original, self.copy = home / "01.ipynb", home / "work/01.ipynb"

    def publish(self, **cells):
        nbformat.write(nbformat.v4.new_notebook(cells=[cell(*x) for x in cells.items()]), self.original)

    def edit(self, **cells):
        notebook = read(self.copy)
        notebook.cells = [cell(*x) for x in cells.items()]
        run_and_save(notebook, self.copy)


FIRST = {"a": "# One", "b": "x = 1", "c": "## Two", "d": "answer = None" + CHECK, "e": BLANK, "f": "y = 1", "g": "End"}


@pytest.fixture
def course(lab, tmp_path, monkeypatch):
    course = Course(tmp_path)
    monkeypatch.setattr(workspace, "installed_notebooks", lambda: [course.original])
    course.publish(**FIRST)
    lab()
    return course


def test_an_edit_is_no_update(course, lab):
    course.edit(**FIRST | {"b": "x = 2"})
    saved = course.copy.read_bytes()
    assert "waiting" not in lab() and "Updated" not in lab("--update")
    assert course.copy.read_bytes() == saved


def test_each_kind_of_work_finds_its_place_through_two_updates(course, lab):
    course.edit(a="# One", b="x = 2", c="## Two", n="My note", d="answer = 5" + CHECK, e="Proof.", f="y = 2", g="End")
    second = {"a": "# One!", "c": "## Two", "d": "answer = ..." + CHECK, "e": "*Your proof.*", "f": "y = 3", "h": "New"}
    course.publish(**second)
    assert "waiting for 01.ipynb" in lab()
    assert "Kept at its end: “x = 2”, from “One”" in lab("--update")
    merged = texts(course.copy)
    assert merged[:6] == ["# One!", "## Two", "My note", "answer = 5" + CHECK, "Proof.", "y = 3"]
    assert "Your version" in merged[6] and merged[7:9] == ["y = 2", "New"]
    assert merged[9].startswith("## Kept from") and merged[10:] == ["*From “One”:*", "x = 2"]

    course.publish(**second | {"a": "# One!!", "f": "y = 4"})
    lab("--update")
    assert texts(course.copy) == ["# One!!", *merged[1:5], "y = 4", *merged[6:]]
    assert len(list(course.copy.parent.glob("01.backup-*.ipynb"))) == 2


def test_a_cell_that_only_the_student_changed_stays_theirs(course, lab):
    course.edit(**FIRST | {"b": "x = 2"})
    course.publish(**FIRST | {"g": "The end"})
    lab("--update")
    assert texts(course.copy) == list((FIRST | {"b": "x = 2", "g": "The end"}).values())


def test_an_answer_never_replaces_another_exercise(course, lab):
    course.edit(**FIRST | {"d": "answer = 5" + CHECK})
    other = 'answer = None\ncourse.check("other", answer)'
    course.publish(**FIRST | {"d": other})
    lab("--update")
    assert {other, "answer = 5" + CHECK} <= set(texts(course.copy))


def test_cells_whose_ids_an_editor_renewed_are_still_known(course, lab):
    course.edit(**{key * 2: text for key, text in (FIRST | {"d": "answer = 5" + CHECK}).items()})
    course.publish(**FIRST | {"a": "# One!"})
    lab("--update")
    assert texts(course.copy) == list((FIRST | {"a": "# One!", "d": "answer = 5" + CHECK}).values())


def test_a_copy_made_by_hand_is_up_to_date(lab, tmp_path):
    (tmp_path / "work" / installed_notebooks()[4].name).write_bytes(installed_notebooks()[4].read_bytes())
    assert "waiting" not in lab()


@pytest.mark.parametrize("damage", [b"", b"[]", b'{"cells": [1]}', b'{"cells": [{"source": 3}]}', b"\xff{"])
def test_a_damaged_chapter_is_left_alone(course, lab, damage):
    course.copy.write_bytes(damage)
    assert "cannot be read as a notebook" in lab("--update")
    assert course.copy.read_bytes() == damage


@pytest.mark.parametrize("writes_that_succeed", [0, 1], ids=["in the backup", "in the chapter"])
def test_a_failure_in_mid_write_loses_nothing(course, lab, monkeypatch, capsys, writes_that_succeed):
    course.edit(**FIRST | {"e": "Proof."})
    course.publish(**FIRST | {"a": "# One!"})
    saved, left = course.copy.read_bytes(), iter(range(writes_that_succeed))

    def disk_fills(descriptor):
        if next(left, None) is None:
            os.ftruncate(descriptor, 100)
            raise OSError(errno.ENOSPC, "No space left on device")

    with monkeypatch.context() as patch, pytest.raises(SystemExit, match="2"):
        patch.setattr(os, "fsync", disk_fills)
        lab("--update")
    assert "left unchanged: 01.ipynb (No space left on device)" in capsys.readouterr().err
    assert [path.read_bytes() for path in course.copy.parent.iterdir()] == [saved] * (1 + writes_that_succeed)
    lab("--update")
    assert {"# One!", "Proof."} <= set(texts(course.copy)) and len(list(course.copy.parent.iterdir())) == 2
