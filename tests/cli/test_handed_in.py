"""`pkp-teach progress`, on all the shapes in which a class hands in its work."""

import csv
import io
import json
import shutil
import zipfile
from pathlib import Path

import pytest

import pkp_teach as pkp
from pkp_course.chapters.lookup import QUESTIONS
from pkp_course.cli import handed_in, main
from pkp_course.installed import installed_notebooks
from pkp_course.progress import place
from pkp_course.progress.records import Record, Result, encode
from pkp_course.progress.store import Store
from pkp_course.progress.verdicts import results_in_notebook
from pkp_course.tutor.predictions.quiz import Quiz
from pkp_teach import course

EXERCISE = "greedy_under_one_percent"
CHECK = f'course.check("{EXERCISE}", answer)'
RIGHT = course.check(EXERCISE, pkp.example2(100))
WRONG = course.check(EXERCISE, pkp.example1())
EMPTY = course.check(EXERCISE, None)
RECORD = encode(Record({EXERCISE: Result(True, frozenset())}))
CHAPTERS = [path.name for path in installed_notebooks()]


def shown(verdict):
    return {"output_type": "execute_result", "data": {"text/plain": repr(verdict).splitlines(keepends=True)}}


def notebook(*outputs, source=CHECK):
    source = f"open('was run', 'w')\n{source}"
    return json.dumps({"cells": [{"cell_type": "code", "source": source, "outputs": outputs}]}).encode()


PASSED = notebook(shown(RIGHT))
TRIED = notebook(shown(WRONG))


def zipped(files, method=zipfile.ZIP_DEFLATED):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", method) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return buffer.getvalue()


@pytest.fixture
def report(tmp_path, monkeypatch, capsys):
    """Writes the files into `in`, and gives each row's mark for the exercise, and the warnings."""
    monkeypatch.chdir(tmp_path)

    def report(files, target="in"):
        for name, data in files.items():
            path = tmp_path / "in" / name
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(data)
        before = sorted(tmp_path.rglob("*"))
        assert main(["progress", "--csv", target]) == 0
        assert sorted(tmp_path.rglob("*")) == before
        out, err = capsys.readouterr()
        header, *rows = csv.reader(io.StringIO(out))
        column = next(k for k, title in enumerate(header) if title.endswith(EXERCISE))
        return {Path(row[0]).as_posix().removeprefix("in/"): row[column] for row in rows}, err.replace("\\", "/")

    return report


SHAPES = {
    "deep/a/b/c/d/my_course/pkp_progress/1.json": RECORD,
    "clone/pkp/start.py": b"",
    f"clone/pkp/notebooks/{CHAPTERS[5]}": notebook(shown(EMPTY)),
    "clone/pkp/tests/release/8fc6b85/pkp_progress/1.json": RECORD,
    f"clone/pkp/my_course/{CHAPTERS[5]}": TRIED,
    "in_clone/start.py": b"",
    f"in_clone/notebooks/{CHAPTERS[5]}": PASSED,
    "loose/20260101-120000-000000-0123abcd.json": RECORD,
    "notebook/homework.ipynb": PASSED,
    f"not_run/{CHAPTERS[5]}": notebook(),
    "packed.zip": zipped({"my_course\\pkp_progress\\1.json": RECORD, "__MACOSX/my_course/._a.ipynb": b"?"}),
    "ann.ipynb": PASSED,
    "bob.IPYNB": TRIED,
    "cy.json": RECORD,
    "essay/text.pdf": b"",
    "work.7z": b"",
    "cut.ipynb": PASSED[:40],
    "cut.zip": zipped({"a.ipynb": PASSED})[:40],
}
ROWS = {
    "deep/a/b/c/d/my_course": "passed",
    "clone/pkp/my_course": "tried",
    "in_clone/notebooks": "passed",
    "loose": "passed",
    "notebook": "passed",
    "not_run": "",
    "packed.zip/my_course": "passed",
    "ann.ipynb": "passed",
    "bob.IPYNB": "tried",
    "cy.json": "passed",
}


@pytest.mark.parametrize("in_zip", [False, True], ids=["in a folder", "in one zip"])
def test_everything_gets_a_row_or_a_warning(report, in_zip):
    if in_zip:
        rows, warnings = report({"all.zip": zipped(SHAPES)}, "in/all.zip")
        rows = {name.removeprefix("all.zip/"): mark for name, mark in rows.items()}
    else:
        rows, warnings = report(SHAPES)
    assert rows == ROWS
    expected = [
        "cut.ipynb cannot be read",
        "cut.zip is damaged",
        "in essay, work.7z",
        "not_run has no",
        "can be forged",
    ]
    for words, warning in zip(expected, warnings.splitlines(), strict=True):
        assert words in warning


def test_a_notebook_can_be_named_itself(report):
    assert report({"Ann Ré.ipynb": PASSED}, "in/Ann Ré.ipynb")[0] == {"Ann Ré.ipynb": "passed"}


def test_a_chapter_in_a_subfolder_is_no_second_student(report):
    files = {f"ann/{name}": notebook() for name in CHAPTERS[:5]}
    files |= {f"ann/week1/{CHAPTERS[5]}": notebook(), "ann/week1/pkp_progress/1.json": RECORD}
    rows, warnings = report(files)
    assert rows == {"ann": "passed"}
    assert "in/ann/week1 is counted with in/ann" in warnings


def test_students_with_the_same_chapter_below_a_course_are_not_joined(report):
    files = {name: notebook() for name in CHAPTERS} | {f"ann/{CHAPTERS[5]}": PASSED, f"bob/{CHAPTERS[5]}": TRIED}
    assert report(files)[0] == {"in": "", "ann": "passed", "bob": "tried"}


def test_a_link_neither_doubles_a_student_nor_leads_elsewhere(report, tmp_path):
    (tmp_path / "in/ann").mkdir(parents=True)
    (tmp_path / "other").mkdir()
    (tmp_path / "other/private.ipynb").write_bytes(PASSED)
    (tmp_path / "in/ann/out").symlink_to(tmp_path / "other")
    (tmp_path / "in/twice").symlink_to(tmp_path / "in/ann")
    rows, warnings = report({"ann/a.ipynb": TRIED})
    assert rows == {"ann": "tried"} and "out is a link" in warnings


def nested(levels):
    return zipped({"a.zip": nested(levels - 1)}) if levels else zipped({"a.ipynb": PASSED})


@pytest.mark.parametrize(
    ("make", "fault"),
    [
        (lambda: zipped({"../ann/a.ipynb": PASSED}), "a path that is not allowed"),
        (lambda: zipped({"/a.ipynb": PASSED}), "a path that is not allowed"),
        (lambda: zipped({"a.ipynb": b" " * 20_000_001}), "has more than 20,000,000 bytes"),
        (lambda: zipped({f"{k}.json": b" " * 10**7 for k in range(4)}), "unpacks to more than"),
        (lambda: zipped({f"{k}.txt": b"" for k in range(11)}), "unpacks to more than"),
        (lambda: zipped({"a.ipynb": PASSED}, zipfile.ZIP_BZIP2), "unusual method"),
        (lambda: nested(3), "inside 3 other zips"),
    ],
)
def test_a_zip_beyond_the_limits_costs_only_itself(report, monkeypatch, make, fault):
    monkeypatch.setattr(handed_in, "MOST_UNPACKED_BYTES", 30_000_000)
    monkeypatch.setattr(handed_in, "MOST_FILES_IN_ZIP", 10)
    rows, warnings = report({"ann/a.ipynb": TRIED, "bad.zip": make(), "cy.zip": zipped({"a.ipynb": PASSED})})
    assert rows == {"ann": "tried", "cy.zip": "passed"}
    assert fault in warnings


@pytest.mark.parametrize(
    ("data", "passed"),
    [
        (notebook(shown(EMPTY)), None),
        (notebook({"output_type": "stream", "text": f"Hello\n{RIGHT}\n"}), True),
        (notebook(shown(RIGHT), source=f"# {CHECK}"), None),
        (notebook(shown(RIGHT), source=f"{CHECK}\ncourse.check('scaled', f)"), None),
        (notebook(shown(WRONG), source=f"course.check('scaled', f)\n{CHECK}"), False),
    ],
)
def test_a_verdict_counts_only_for_its_own_exercise(data, passed):
    _, record = results_in_notebook(data)
    assert record.passed(EXERCISE) is passed


def test_the_chapters_as_they_are_handed_out_show_no_result(report, tmp_path):
    shutil.copytree(installed_notebooks()[0].parent, tmp_path / "in")
    assert "its row shows nothing" in report({})[1]


def test_a_pass_that_a_verdict_recalls_counts(tmp_path, monkeypatch):
    monkeypatch.setattr(place, "_stores", [Store(tmp_path)])
    course.check(EXERCISE, pkp.example2(100))
    _, record = results_in_notebook(notebook(shown(course.check(EXERCISE, None))))
    assert record.passed(EXERCISE)


@pytest.mark.parametrize(("typed", "passed"), [("", None), ("2", False), ("1, 4, 5, 6", True)])
def test_a_prediction_is_read_from_its_still_frame(tmp_path, monkeypatch, typed, passed):
    monkeypatch.setattr(place, "_stores", [Store(tmp_path)])
    Quiz("dropped_items", QUESTIONS["dropped_items"], 1).box.value = typed
    bundles = course.predict("dropped_items")._bundles()
    outputs = [{"output_type": "display_data", "data": bundle} for bundle in bundles]
    _, record = results_in_notebook(notebook(*outputs, source='course.predict("dropped_items")'))
    assert record.passed("dropped_items") is passed
