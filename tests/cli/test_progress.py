import csv
import io
import subprocess
import sys

import pytest

from pkp_course.cli import main
from pkp_course.progress.store import FOLDER, Store
from pkp_course.progress.syllabus import syllabus
from pkp_course.publishing.workspace import copy_course

FIRST, SECOND = syllabus()[0].exercises[:2]


def student(folder, *attempts):
    folder.mkdir(parents=True)
    for attempt in attempts:
        Store(folder).record(*attempt)


@pytest.fixture(autouse=True)
def a_class(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    student(tmp_path / "class/a/my_course", (FIRST.name, False, "signs"), (FIRST.name, True), (SECOND.name, True))
    student(tmp_path / "class/b", (FIRST.name, False, "signs"), (FIRST.name, False, "order"), (SECOND.name, True))
    list(copy_course(tmp_path / "class/c"))


def sheet(capsys, *words):
    assert main(["progress", "--csv", *words]) == 0
    return list(csv.reader(io.StringIO(capsys.readouterr().out.removeprefix("\ufeff"))))


def test_the_table_has_each_course_once_and_the_commonest_misconception_first(capsys):
    assert main(["progress", "class", "class/b", f"class/b/{FOLDER}"]) == 0
    out, err = capsys.readouterr()
    lines = [line.split() for line in out.replace("\\", "/").splitlines()]
    assert [line[:4] for line in lines[:4]] == [
        ["folder", "passed", FIRST.number, SECOND.number],
        ["class/a/my_course", "2", "+", "+"],
        ["class/b", "1", "x", "+"],
        ["class/c", "0", ".", "."],
    ]
    assert lines[4][:6] == ["passed,", "of", "3", "1", "2", "0"]
    assert lines[-2:] == [["2", "1", FIRST.number, "signs"], ["1", "1", FIRST.number, "order"]]
    assert not err


def test_the_csv(capsys):
    header, _, b, c = sheet(capsys, "class")
    assert (header[2], header[-2:]) == (f"{FIRST.number} {FIRST.name}", ["misconceptions", "problems"])
    assert (b[1:4], c[1:4]) == (["1", "tried", "passed"], ["0", "", ""])
    assert b[-2] == f"{FIRST.number}: order | {FIRST.number}: signs"
    assert sheet(capsys, "class", "--misconceptions")[1] == ["2", "1", FIRST.number, "signs"]


def test_a_damaged_or_missing_folder_does_not_stop_the_rest(capsys, tmp_path):
    (tmp_path / "class/b" / FOLDER / "cut.json").write_text('{"format"')
    (tmp_path / "class/c" / FOLDER).rmdir()
    (tmp_path / "class/c" / FOLDER).write_text("a file")
    before = sorted(tmp_path.rglob("*"))
    assert main(["progress", "missing", "class"]) == 0
    missing, damaged, blocked = capsys.readouterr().err.splitlines()
    assert "missing cannot be read" in missing and "cut.json is damaged" in damaged and "cannot be read" in blocked
    rows = sheet(capsys, "class")[1:]
    assert [(row[1], bool(row[-1])) for row in rows] == [("2", False), ("1", True), ("0", True)]
    assert sorted(tmp_path.rglob("*")) == before


def test_a_stray_chapter_does_not_hide_the_courses_below_it(capsys, tmp_path):
    list(copy_course(tmp_path / "class"))
    assert [row[1] for row in sheet(capsys, "class")[1:]] == ["0", "2", "1", "0"]


def test_no_course_at_all_is_an_error(capsys, tmp_path):
    (tmp_path / "empty").mkdir()
    with pytest.raises(SystemExit, match="2"):
        main(["progress", "empty"])
    assert "empty is no course folder" in capsys.readouterr().err


def test_names_and_stored_text_stay_text(capsys, tmp_path):
    student(tmp_path / "=1+1;=2", ("@new", False, '-1,"é"\x1b[2J\n\ud800'))
    assert sheet(capsys, "=1+1;=2")[1][0] == "'=1+1;'=2"
    assert sheet(capsys, "=1+1;=2", "--misconceptions")[1][2:] == ["'@new", r"""'-1,"é"\x1b[2J\n\ud800"""]
    assert main(["progress", "=1+1;=2"]) == 0
    assert capsys.readouterr().out.endswith(r"\x1b[2J\n\ud800" + "\n")


def test_it_loads_no_widgets():
    code = "import sys, pkp_teach.cli as c; c.main(['progress', 'class']); sys.exit('ipywidgets' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True).returncode == 0
