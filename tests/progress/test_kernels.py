"""When saving is on, in real kernels and in JupyterLab."""

import contextlib
import shutil
import subprocess
import sys
from types import SimpleNamespace

import nbformat
import pytest
from browser import Lab, cell, run_all, show_every_cell, type_into
from playwright.sync_api import expect

from pkp_course.installed import installed_notebooks
from pkp_course.progress import place
from pkp_course.progress.store import FOLDER, Store
from pkp_course.publishing.stored import refresh

CHECK = 'course.check("greedy_under_one_percent", pkp.example2(100))'
IMPORTS = "import pkp_teach as pkp\nfrom pkp_teach import course"


def write_notebook(path, *sources):
    """Write a notebook that imports the course, and then has these code cells."""
    cells = [nbformat.v4.new_code_cell(source) for source in (IMPORTS, *sources)]
    metadata = nbformat.read(installed_notebooks()[0], as_version=4).metadata
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=metadata), path)
    return path


def course_in(folder):
    """Make a course folder that holds one chapter."""
    folder.mkdir(parents=True)
    shutil.copy(installed_notebooks()[1], folder)
    return folder


@pytest.fixture
def saves_in(monkeypatch):
    """A function that gives the folder in which a kernel would save, or None. Its arguments describe the kernel."""

    def saves_in(start, at_import=None, allow_stdin=True, platform=sys.platform, **variables):
        if at_import is None:
            at_import = start
        request = {"content": {"allow_stdin": allow_stdin}}
        kernel = SimpleNamespace(get_parent=lambda: request)
        shell = SimpleNamespace(kernel=kernel, starting_dir=str(start), user_ns=variables)
        with monkeypatch.context() as patch:
            patch.setitem(sys.modules, "IPython", SimpleNamespace(get_ipython=lambda: shell))
            patch.setattr(sys, "platform", platform)
            patch.setattr(place, "_stores", [])
            patch.setattr(place, "_folder_at_import", str(at_import))
            store = place.students_store()
        return None if store is None else store.course

    return saves_in


def test_the_folder_is_the_notebooks_in_each_front_end(saves_in, tmp_path):
    mine = course_in(tmp_path / "mine")
    other = course_in(tmp_path / "other")
    assert saves_in(mine, at_import=other) == mine
    assert saves_in(mine, allow_stdin=False) is None
    assert saves_in(tmp_path, __vsc_ipynb_file__=str(mine / "a.ipynb")) == mine
    assert saves_in(tmp_path, at_import=mine, allow_stdin=False, platform="emscripten") == mine


def test_another_folder_is_not_littered_unless_it_asks(saves_in, tmp_path):
    assert saves_in(tmp_path) is None
    assert saves_in(tmp_path / "gone") is None
    (tmp_path / FOLDER).mkdir()
    assert saves_in(tmp_path) == tmp_path


def test_a_chapter_in_a_subfolder_saves_at_the_top_of_its_course(saves_in, tmp_path):
    course = course_in(tmp_path / "my_course")
    (course / FOLDER).mkdir()
    week = course_in(course / "term/week1")
    assert saves_in(week) == course

    Store(week).record("scaled", True)  # As release 8fc6b85 did.
    assert saves_in(week) == course
    assert place.Store(course, place.parts_of(course)).read().passed("scaled")


def test_students_below_a_lecturers_copy_keep_their_own_progress(saves_in, tmp_path):
    (tmp_path / FOLDER).mkdir()
    for name in ("ann", "bob"):
        (course_in(tmp_path / name) / FOLDER).mkdir()
    assert saves_in(tmp_path / "ann") == tmp_path / "ann"


def test_the_projects_own_notebooks_are_never_written_to(saves_in, tmp_path):
    assert saves_in(installed_notebooks()[0].parent) is None
    clone = course_in(tmp_path / "notebooks")
    assert saves_in(clone) == clone
    installed = course_in(tmp_path / "pkp_course/notebooks")
    (tmp_path / "pkp_course/__init__.py").touch()
    assert saves_in(clone) is None
    assert saves_in(installed) is None


def test_refresh_and_nbval_neither_read_nor_write(tmp_path):
    Store(tmp_path).record("best_set", True)
    before = list((tmp_path / FOLDER).iterdir())
    notebook = write_notebook(tmp_path / installed_notebooks()[1].name, CHECK, "course.progress()")
    refresh(notebook)
    progress_cell = nbformat.read(notebook, as_version=4).cells[2]
    assert progress_cell.outputs[0].data["text/plain"].startswith("0 of")

    command = [sys.executable, "-m", "pytest", "--nbval", "--nbval-current-env", notebook.name]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8")
    assert run.returncode == 0, run.stdout
    assert list((tmp_path / FOLDER).iterdir()) == before


def test_work_survives_a_reload_and_a_restart_in_jupyterlab(browser, tmp_path):
    def run(*sources):
        write_notebook(lab.folder / "work.ipynb", *sources, 'course.predict("weights_cell")', "course.progress()")
        page = lab.open(browser, "work", height=768)
        run_all(page)
        return page

    show_every_cell(tmp_path)
    with contextlib.closing(Lab(tmp_path)) as lab:
        page = run("import os; os.chdir('..')", CHECK)
        type_into(cell(page, "predict"), "Your answer", "-999")
        expect(cell(page, "predict").get_by_role("button", name="Start again")).to_be_visible()
        page.close()
        lab.stop_kernels()

        page = run('course.check("greedy_under_one_percent", None)')
        expect(cell(page, "course.check")).to_contain_text("You passed this exercise earlier")
        expect(cell(page, "predict").get_by_label("Your answer")).to_have_value("-999")
        expect(cell(page, "predict")).to_contain_text("This is where you left off")
        overview = cell(page, "course.progress")
        expect(overview.get_by_role("link", name="✓")).to_have_count(1)
        expect(overview.get_by_role("link", name="✗")).to_have_count(1)
        assert overview.bounding_box()["height"] <= 640
        page.close()
    assert not (tmp_path / FOLDER).exists()


def test_the_first_start_does_not_ask_about_news(browser, tmp_path):
    with contextlib.closing(Lab(tmp_path)) as lab:
        page = lab.open(browser, installed_notebooks()[0].stem)
        run_all(page)
        assert page.get_by_text("Jupyter news").count() == 0
