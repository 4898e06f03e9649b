"""`lab --update`, from every chapter of each release to the present one. Nothing here depends on its wording."""

import json
import re
import subprocess
import sys
import zipfile
from datetime import date
from pathlib import Path

import nbformat
import pytest
from releases import RELEASES, released_chapters, run_cell

from pkp_course.installed import installed_notebooks
from pkp_course.progress.store import Store
from pkp_course.progress.syllabus import syllabus
from pkp_course.publishing import history
from pkp_course.publishing.editions import mark_of
from pkp_course.publishing.workspace import copy_course

PRESENT = {path.stem: nbformat.read(path, 4) for path in installed_notebooks()}
# Release 8fc6b85 marks its copies. A copy from dfadb09 has no mark, and neither has one made by hand.
COPIES = [("dfadb09", False), ("8fc6b85", False), ("8fc6b85", True)]


def released(release, stem, marked):
    notebook = nbformat.reads(json.dumps(released_chapters(release)[stem]), 4)
    notebook.metadata.pop("pkp_teach_edition", None)
    if marked:
        notebook.metadata["pkp_teach_edition"] = mark_of(notebook.cells)
    return notebook


def updated(notebook, path):
    nbformat.write(notebook, path)
    list(copy_course(path.parent, update=True))
    result = nbformat.read(path, 4)
    nbformat.validate(result)
    return result.cells


def is_answer(cell):
    if cell.cell_type == "code":
        return re.search(r"^course\.check\(", cell.source, re.MULTILINE)
    return cell.source.startswith("*Your proof")


def exercise_above(cells, position):
    prose = "\n".join(cell.source for cell in cells[:position])
    return re.findall(r"^#+ Exercise (\S+)", prose, re.MULTILINE)[-1]


def with_work_everywhere(cells):
    """Each answer is edited. Below each cell is one of the student's, which uses all that is defined by then."""
    names = {}
    worked = []
    for cell in cells:
        if is_answer(cell):
            cell.source = f"# My answer in {cell.id}, für ε\n{cell.source}"
        if cell.cell_type == "code":
            run_cell(cell.source, names)
        used = [name for name in names if name.isidentifier() and not name.startswith(("_", "display"))]
        worked.append(cell)
        worked.append(nbformat.v4.new_code_cell(f"# Below {cell.id}\n[{', '.join(used)}]"))
    return worked


@pytest.mark.parametrize("release", RELEASES)
def test_the_package_knows_each_released_edition(release):
    for stem, notebook in released_chapters(release).items():
        assert mark_of(notebook["cells"]) in history.released_marks(f"{stem}.ipynb")


@pytest.mark.parametrize(("release", "marked"), COPIES)
def test_chapters_that_were_only_read_become_the_present_ones(tmp_path, release, marked):
    stems = list(released_chapters(release))
    for stem in stems:
        nbformat.write(released(release, stem, marked), tmp_path / f"{stem}.ipynb")
    Store(tmp_path).record("scaled", True)
    before = {path: path.read_bytes() for path in tmp_path.glob("*.ipynb")}
    assert "An update is waiting for 00_start_here.ipynb, 01_" in "".join(copy_course(tmp_path))
    assert {path: path.read_bytes() for path in before} == before

    list(copy_course(tmp_path, update=True))
    assert {stem: nbformat.read(tmp_path / f"{stem}.ipynb", 4).cells for stem in PRESENT} == {
        stem: notebook.cells for stem, notebook in PRESENT.items()
    }
    assert len(list(tmp_path.glob("*.backup-*"))) == (0 if marked else len(stems))
    assert not list(copy_course(tmp_path, update=True))
    assert Store(tmp_path).read().passed("scaled") and syllabus(tmp_path) == syllabus()


@pytest.mark.parametrize("stem", released_chapters("8fc6b85"))
@pytest.mark.parametrize(("release", "marked"), [("dfadb09", False), ("8fc6b85", True)])
def test_all_work_keeps_its_place_and_runs(tmp_path, monkeypatch, release, marked, stem):
    monkeypatch.chdir(tmp_path)
    path = tmp_path / f"{stem}.ipynb"
    notebook = released(release, stem, marked)
    answers = [cell for cell in notebook.cells if is_answer(cell)]
    own = notebook.cells = with_work_everywhere(notebook.cells)
    cells = updated(notebook, path)
    assert nbformat.read(path.with_stem(f"{stem}.backup-{date.today()}"), 4).cells == own

    ids = [cell.id for cell in cells]
    sources = [cell.source for cell in cells]
    present = {cell.id: cell.source for cell in PRESENT[stem].cells}
    expected = present | {answer.id: answer.source for answer in answers}
    assert [(cell.id, cell.source) for cell in cells if cell.id in present] == list(expected.items())
    for answer in answers:
        assert exercise_above(cells, ids.index(answer.id)) == exercise_above(own, own.index(answer))

    anchor = None
    for original, added in zip(own[::2], own[1::2], strict=True):
        if original.id in present:
            anchor = original.id
        assert sources.count(added.source) == 1
        course_cells_above = [cell_id for cell_id in ids[: sources.index(added.source)] if cell_id in present]
        assert course_cells_above[-1] == anchor

    names = {}
    for cell in cells:
        if cell.cell_type == "code":
            run_cell(cell.source, names)


def test_release_8fc6b85_finds_its_own_mark_in_a_newer_copy_and_so_leaves_it_alone(tmp_path):
    list(copy_course(tmp_path))
    for stem, notebook in released_chapters("8fc6b85").items():
        metadata = nbformat.read(tmp_path / f"{stem}.ipynb", 4).metadata
        assert metadata["pkp_teach_edition"] == mark_of(notebook["cells"])


def test_a_wheel_has_the_history_that_git_has(tmp_path):
    pytest.importorskip("hatchling")
    root = Path(__file__).parents[2]
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=root, check=True, capture_output=True)
    zipfile.ZipFile(next(tmp_path.glob("*.whl"))).extractall(tmp_path)

    code = (
        "from pkp_course.installed import *; from pkp_course.publishing.history import *; "
        "chapter = installed_notebooks()[1]; "
        "print(json.dumps([str(chapter), date_of(chapter), earlier_marks(chapter)]))"
    )
    printed = subprocess.run([sys.executable, "-c", code], cwd=tmp_path, check=True, capture_output=True).stdout
    path, *stored = json.loads(printed)
    original = root / "notebooks" / Path(path).name
    assert Path(path).is_relative_to(tmp_path)
    assert stored == [history.date_of(original), history.earlier_marks(original)]
