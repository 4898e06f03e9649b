"""What nbval cannot see: that the chapters are stored well, and that it would notice a wrong algorithm."""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest

import pkp_course
import pkp_teach
from pkp_course.installed import installed_notebooks
from pkp_course.publishing.stored import keep_static_frames, refresh
from pkp_teach import course
from pkp_teach.model.markup import WIDGET_VIEW

NOTEBOOKS = {path.stem: nbformat.read(path, as_version=4) for path in installed_notebooks()}
WITHOUT_EXERCISES = ("00_start_here", "07_appendix")
every_chapter = pytest.mark.parametrize("name", NOTEBOOKS)


def code_cells(name):
    return [cell for cell in NOTEBOOKS[name].cells if cell.cell_type == "code"]


@every_chapter
def test_it_is_stored_after_one_clean_run_and_exempts_nothing(name):
    cells = code_cells(name)
    assert [cell.execution_count for cell in cells] == list(range(1, len(cells) + 1))
    assert all(cell.outputs for cell in cells[1:])
    assert not [x for cell in cells for x in cell.outputs if x.output_type == "error" or x.get("name") == "stderr"]
    assert not re.search(r"nbval|raises-exception|pytest_", json.dumps(NOTEBOOKS[name].cells), re.IGNORECASE)


@every_chapter
def test_widgets_are_stored_as_static_frames(name):
    assert "widgets" not in NOTEBOOKS[name].metadata
    for cell in code_cells(name):
        formats = [set(output.get("data", ())) for output in cell.outputs]
        assert not any(WIDGET_VIEW in found for found in formats)
        if re.search(r"^(\w+ = )?course\.(?!source)", cell.source, re.MULTILINE):
            assert "text/html" in formats[-1], cell.source
    assert not re.search(r"site-packages|/home/|/tmp/|/Users/| at 0x", json.dumps(NOTEBOOKS[name]))


@pytest.mark.parametrize("name", [name for name in NOTEBOOKS if name not in WITHOUT_EXERCISES])
def test_three_exercises_or_more_each_with_a_hint_and_a_solution_beneath(name):
    cells = NOTEBOOKS[name].cells
    starts = [k for k, cell in enumerate(cells) if "### Exercise" in cell.source]
    assert len(starts) >= 3
    for k in starts:
        task, solution = cells[k + 1 : k + 3]
        assert "exercise" in task.metadata.tags
        assert "not attempted" in json.dumps(task)
        assert re.findall(r"<details><summary>(\w+)", solution.source) == ["Hint", "Solution"]


def test_the_chapters_use_every_widget_and_link_only_to_each_other():
    text = "\n".join(cell.source for notebook in NOTEBOOKS.values() for cell in notebook.cells)
    assert set(re.findall(r"course\.(\w+)\(", text)) == set(course.__all__) - {"latex"}  # That one is for lecturers.
    linked_files = re.findall(r"\]\((?!https://)([^#)]+)", text)
    assert set(linked_files) == {f"{name}.ipynb" for name in NOTEBOOKS}


def test_a_second_refresh_changes_nothing(tmp_path):
    notebook = nbformat.read(installed_notebooks()[4], as_version=4)
    notebook.cells[3].outputs = []
    nbformat.write(notebook, path := tmp_path / "chapter.ipynb")
    assert [refresh(path), refresh(path)] == [True, False]
    assert nbformat.read(path, as_version=4).cells[3] == NOTEBOOKS["04_fptas"].cells[3]


@pytest.mark.parametrize(
    ("file", "right", "wrong"),
    [
        ("fptas.py", '"paper": 2', '"paper": 3'),
        ("fptas.py", "else origin + w_j", "else origin + w_j + 1"),
    ],
    ids=["K", "recurrence"],
)
def test_nbval_notices_a_changed_algorithm(tmp_path, file, right, wrong):
    shutil.copytree(Path(pkp_teach.__file__).parent, tmp_path / "pkp_teach")
    shutil.copytree(Path(pkp_course.__file__).parent, tmp_path / "pkp_course")
    source = tmp_path / "pkp_teach/algorithms" / file
    text = source.read_text(encoding="utf-8")
    assert text.count(right) == 1
    source.write_text(text.replace(right, wrong), encoding="utf-8")
    notebook = nbformat.read(installed_notebooks()[4], as_version=4)
    notebook.cells = [cell for cell in notebook.cells if "course.source" not in cell.source]  # Too easy a catch.
    nbformat.write(notebook, tmp_path / "chapter.ipynb")
    run = subprocess.run(
        [sys.executable, "-m", "pytest", "--nbval", "--nbval-current-env", "-x", "chapter.ipynb"],
        cwd=tmp_path, env=os.environ | {"PYTHONPATH": str(tmp_path), "PYTHONUTF8": "1"},
        capture_output=True, encoding="utf-8",
    )  # fmt: skip
    assert run.returncode == 1 and "Cell outputs differ" in run.stdout, run.stdout


def test_saving_drops_only_widget_views_that_have_a_static_frame():
    ours, theirs = {"text/html": "<p>", WIDGET_VIEW: {}}, {"text/plain": "IntSlider()", WIDGET_VIEW: {}}
    keep_static_frames({"type": "notebook", "content": {"cells": [{"outputs": [{"data": ours}, {"data": theirs}]}]}})
    assert (WIDGET_VIEW in ours, WIDGET_VIEW in theirs) == (False, True)
