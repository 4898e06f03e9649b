"""`lab --update`, on a small course whose editions each test makes."""

import errno
import json
import os
import shutil
import subprocess

import nbformat
import pytest
from releases import released_chapters

from pkp_course.cli import main
from pkp_course.installed import installed_notebooks
from pkp_course.publishing import handout

BLANK = "*Your proof (not attempted).*"
CHECK = '\ncourse.check("first", answer)'


def read(path):
    notebook = json.loads(path.read_bytes())
    nbformat.validate(notebook)
    assert len({cell["id"] for cell in notebook["cells"]}) == len(notebook["cells"])
    return nbformat.reads(json.dumps(notebook), 4)


def texts(path):
    return [cell.source for cell in read(path).cells]


def files_in(folder):
    return sorted(path for path in folder.iterdir() if path.is_file())


def cell(key, text):
    is_code = "=" in text and "<details" not in text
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
    monkeypatch.setattr(handout, "installed_notebooks", lambda: [course.original])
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
    assert [path.read_bytes() for path in files_in(course.copy.parent)] == [saved] * (1 + writes_that_succeed)
    lab("--update")
    assert {"# One!", "Proof."} <= set(texts(course.copy)) and len(files_in(course.copy.parent)) == 2


def test_deleted_cells_stay_deleted_through_two_updates(course, lab):
    course.edit(**{key: text for key, text in FIRST.items() if key not in "cg"})
    course.publish(**FIRST | {"c": "## Two!", "h": "New"})
    assert "2 cells that you deleted stay deleted" in lab("--update")
    course.publish(**FIRST | {"c": "## Two!!", "h": "Newer"})
    lab("--update")
    assert texts(course.copy) == ["# One", "x = 1", FIRST["d"], BLANK, "y = 1", "Newer"]


def run(path):
    names = {}
    for code in read(path).cells:
        if code.cell_type == "code":
            exec(code.source, names)
    return names


@pytest.mark.parametrize(
    ("old", "new", "mine"),
    [
        ("from math import prod\nx = 1", "x = 1", "def f():\n    return prod([2, 3])\nmine = f()"),
        ("import math as m\nx = 1", "x = 1", "mine = m.factorial(3)"),
        ("a, b = 2, 3\nc = a * b\nx = 1 // 1", "x = 1", "mine = c"),
        ("row = [1]\nrow.append(2)\nfor k in [3]:\n    row += [k]", "x = 1", "mine = sum(n for n in row)"),
        ("a = 0\nb = 0\nfor k in (1, 2, 3):\n    a += 1\n    b = b + a", "x = 1", "mine = 2 * k"),
        ("mine = 5", "x = 1", "mine += 1"),
        ("def six(k=3):\n    return two * k\ntwo = 2", "x = 1", "mine = six()"),
    ],
)
def test_a_name_that_the_course_has_dropped_is_still_defined(course, lab, old, new, mine):
    course.publish(a=old, b="Text")
    lab("--update")
    course.edit(a=old, b="Text", mine=mine)
    course.publish(a=new, b="Text")
    assert "The old definition is in a new cell above it" in lab("--update")
    assert run(course.copy)["mine"] == 6

    course.publish(a=new, b="More text")
    assert "old definition" not in lab("--update")
    assert run(course.copy)["mine"] == 6


def test_a_name_that_the_course_defines_further_down_is_still_defined(course, lab):
    course.edit(a="# One", b="x = 1", c="## Two", mine="mine = x + 5")
    course.publish(a="# One", c="## Two", b="x = 1")
    lab("--update")
    assert run(course.copy)["mine"] == 6


def test_the_update_names_the_cells_that_it_cannot_vouch_for(course, lab):
    course.edit(a="# One", b="x = 1", mine="%time mine = x", also="x = 'mine'", c="## Two", local="z = lambda x: x")
    course.publish(a="# One", b="x = 2", c="## Two", f="y = 1", new="u = x", newer="v = y")
    notes = [line.strip() for line in lab("--update").splitlines() if line.startswith("  ")]
    assert notes == [
        "1 cell that you deleted stays deleted.",
        "“%time mine = x” uses `x`, whose definition has changed. Check that cell.",
        "“u = x” takes `x` from your cell “x = 'mine'”.",
        "“v = y” needs `y`, from a cell that you have deleted or changed.",
    ]


def test_an_update_never_goes_backwards(course, lab):
    saved = course.copy.read_bytes()
    course.publish(**FIRST | {"a": "# An older title"})
    os.utime(course.original, (1e9, 1e9))
    for news in (lab(), lab("--update")):
        assert "Your folder is newer" in news and "waiting" not in news
    assert course.copy.read_bytes() == saved


def commit(course, day, **cells):
    course.publish(**cells)
    time = f"2020-01-{day:02}T12:00:00Z"
    git = ["git", "-C", course.original.parent, "-c", "user.name=A", "-c", "user.email=a@example.org"]
    for words in (["init"], ["add", course.original.name], ["commit", "-m", "Edit"]):
        subprocess.run(git + words, check=True, capture_output=True, env=os.environ | {"GIT_COMMITTER_DATE": time})
    return git


@pytest.mark.skipif(not shutil.which("git"), reason="needs git")
def test_in_a_clone_the_commits_say_which_is_newer(course, lab):
    commit(course, 1, **FIRST)
    git = commit(course, 2, **FIRST | {"a": "# Second"})
    assert "Updated" in lab("--update")  # The copy has a later date, but git knows its edition.
    subprocess.run([*git, "checkout", "HEAD~"], check=True, capture_output=True)  # This gives the file today's time.
    assert "Your folder is newer" in lab("--update")


@pytest.mark.skipif(not shutil.which("git"), reason="needs git")
def test_a_copy_made_by_hand_from_any_recent_commit_is_updated(course, lab):
    commit(course, 1, **FIRST)
    commit(course, 2, **FIRST | {"a": "# Second", "g": "Second end"})
    shutil.copy(course.original, course.copy)
    course.edit(**FIRST | {"a": "# Second", "g": "Second end", "e": "Proof."})
    commit(course, 3, **FIRST | {"a": "# Third"})
    assert "The old file is 01.backup-" in lab("--update")
    assert texts(course.copy) == list((FIRST | {"a": "# Third", "e": "Proof."}).values())


def test_a_chapter_in_a_subfolder_is_not_copied_again(lab, tmp_path):
    lab()
    name = installed_notebooks()[1].name
    (tmp_path / "work/week1").mkdir()
    (tmp_path / "work" / name).unlink()
    moved = tmp_path / "work/week1" / name
    moved.write_text(json.dumps(released_chapters("8fc6b85")[moved.stem]))
    news = lab("--update")
    assert f"Updated week1/{name}" in news and "Copied" not in news


def test_an_update_does_not_bring_solutions_back(course, lab):
    solution = "<details><summary>Solution</summary>42</details>"
    course.publish(**FIRST, s=solution)
    lab("--update")
    assert solution in texts(course.copy)
    assert "waiting" in lab("--no-solutions")
    lab("--no-solutions", "--update")
    assert texts(course.copy) == list(FIRST.values())

    course.publish(**FIRST, s=solution, t=solution, u="New")
    lab("--update")
    assert texts(course.copy) == [*FIRST.values(), "New"]


def test_a_chapter_that_is_copied_again_has_no_solutions_either(lab, tmp_path):
    lab("--no-solutions")
    (tmp_path / "work" / installed_notebooks()[1].name).unlink()
    assert "Copied" in lab()
    text = "".join(path.read_text("utf-8") for path in files_in(tmp_path / "work"))
    assert "<summary>Hint" in text and "<summary>Solution" not in text


@pytest.fixture
def lecturer(tmp_path):
    (tmp_path / "mine").mkdir()
    course = Course(tmp_path)
    course.original = tmp_path / "mine/01.ipynb"
    course.publish(**FIRST)
    return course


def test_a_lecturers_chapters_are_handed_out_and_updated(lecturer, lab, tmp_path):
    lecturer.publish(**FIRST | {"g": "![](plot.png)"})
    for name in ("plot.png", "marks.csv", "01.backup-2020-01-01.ipynb"):
        (tmp_path / "mine" / name).write_text("old")
    lab("--notebooks", str(tmp_path / "mine"))
    assert [path.name for path in files_in(tmp_path / "work")] == ["01.ipynb", "plot.png"]

    lecturer.edit(**FIRST | {"e": "Proof.", "g": "![](plot.png)"})
    lecturer.publish(**FIRST | {"a": "# One!", "g": "![](plot.png)"})
    os.utime(tmp_path / "work/plot.png", (1e9, 1e9))
    (tmp_path / "mine/plot.png").write_text("new")
    assert "An update is waiting for 01.ipynb, plot.png." in lab()
    assert "Copied" not in lab("--update")  # The copy remembers where it came from.
    assert texts(lecturer.copy) == list((FIRST | {"a": "# One!", "e": "Proof.", "g": "![](plot.png)"}).values())
    assert (tmp_path / "work/plot.png").read_text() == "new"

    (tmp_path / "mine").rename(tmp_path / "moved")
    assert "which is not there" in lab("--update")
    lab("--update", f"--notebooks={tmp_path / 'moved'}")
    assert lab().startswith("Your course is in")


def test_a_lecturers_notebook_needs_no_cell_ids(lecturer, lab, tmp_path):
    def publish_without_ids(*sources):
        cells = [cell("x", source) for source in sources]
        for each in cells:
            del each["id"]
        lecturer.original.write_text(json.dumps({"cells": cells, "metadata": {}, "nbformat": 4, "nbformat_minor": 4}))

    publish_without_ids("Text", "Text", "answer = None" + CHECK)
    lab("--notebooks", str(tmp_path / "mine"))
    lecturer.copy.write_text(lecturer.copy.read_text().replace("answer = None", "answer = 5"))
    publish_without_ids("Title", "Text", "answer = ..." + CHECK)
    lab("--update")
    assert texts(lecturer.copy) == ["Title", "Text", "answer = 5" + CHECK]


@pytest.mark.parametrize(
    ("folder", "error"), [("nowhere", "no folder with"), ("work", "Name another"), ("mine", "valid")]
)
def test_a_bad_folder_of_chapters_is_refused(lecturer, lab, tmp_path, capsys, folder, error):
    (tmp_path / "mine/02.ipynb").write_text("{")
    with pytest.raises(SystemExit, match="2"):
        lab("--notebooks", str(tmp_path / folder))
    assert error in capsys.readouterr().err
    assert not files_in(tmp_path / "work")
