"""The command line."""

import json
from decimal import Decimal
from pathlib import Path

import pytest

import pkp_teach as pkp
from pkp_course.benchmark import solvers
from pkp_course.benchmark.peers import Outcome
from pkp_course.cli import main
from pkp_course.installed import installed_notebooks
from pkp_course.progress.place import course_of


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    pkp.write_instance(pkp.example1(), "one.csv")

    def run(line):
        try:
            status = main(line.split())
        except SystemExit as stop:
            status = stop.code
        return status, *capsys.readouterr()

    return run


@pytest.mark.parametrize(
    ("options", "value"),
    [("", 1025), ("--algorithm brute-force", 1025), ("--algorithm dp_by_weights", 1025), ("--algorithm greedy", 1025),
     ("--algorithm fptas --eps 1/40", 1025), ("--eps 0.04", 1024), ("--capacity 8", 1024), ("--trace", 1025)],
)  # fmt: skip
def test_solve(run, options, value):
    status, out, err = run(f"solve one.csv {options}")
    assert (status, err) == (0, "") and f"value: {value}\n" in out
    assert json.loads(run(f"solve one.csv {options} --json")[1])["value"] == value


def test_trace(run):
    assert "min(∞, 5 + 4) = 9." in run("solve one.csv --eps 0.025 --trace")[1]
    assert json.loads(run("solve one.csv --algorithm greedy --trace --json")[1])["trace"][-1]["line"] == 11


@pytest.mark.parametrize(
    "line",
    ["solve", "solve none.csv", "solve .", "solve one.csv --eps 2", "solve one.csv --algorithm magic",
     "solve one.csv --capacity lots", "solve one.csv --capacity -1", "solve one.csv --algorithm greedy --eps 0.1",
     "solve one.csv --algorithm solve --trace", "lab one.csv", "refresh one.csv", "frobnicate"],
)  # fmt: skip
def test_bad_input_gives_one_line_and_status_2(run, line):
    status, out, err = run(line)
    assert (status, out, err.count("\n")) == (2, "", 1) and err.startswith("pkp-teach: ")


def test_a_long_product_is_abridged_for_people_and_whole_in_json(run):
    pkp.write_instance(pkp.Instance([10**15000] * 2, [1, 1], 2, ["\x1b[2J", "=1+1"]), "long.json")
    out = run("solve long.json")[1]
    assert "(30001 digits)" in out and "names: \\x1b[2J, =1+1" in out
    assert json.loads(run("solve long.json --json")[1], parse_int=Decimal)["value"] == 10**30000


def test_version_and_help(run):
    assert run("--version")[:2] == (0, f"pkp-teach {pkp.__version__}\n")
    assert all(command in run("--help")[1] for command in ("solve", "lab", "export", "benchmark"))


def test_lab_restores_what_is_missing_and_never_overwrites(run, tmp_path):
    assert run("lab work --copy-only")[1].count("Copied") == len(installed_notebooks())
    edited, lost = tmp_path / "work/04_fptas.ipynb", tmp_path / "work/05_greedy.ipynb"
    mine = edited.read_bytes().replace(b"answer = None", b"answer = 42")
    edited.write_bytes(mine)
    original = lost.read_bytes()
    lost.unlink()
    news = run("lab work --copy-only")[1].splitlines()
    assert (edited.read_bytes(), lost.read_bytes()) == (mine, original)
    assert news[:-1] == ["Copied 05_greedy.ipynb"]


def test_the_benchmark_compares_answers(monkeypatch, capsys):
    instances = {"one": pkp.example1()}
    monkeypatch.setattr(
        solvers, "PEERS", {"right": lambda _: Outcome(1, (3, 5), True), "off": lambda _: Outcome(1, (4,), True)}
    )
    assert solvers.against_peers(instances)
    assert "same, worse" in capsys.readouterr().out
    monkeypatch.setattr(solvers, "solve", lambda inst: pkp.fptas(inst, 0.5))
    assert not solvers.against_peers(instances)


def test_on_binder_the_student_gets_a_copy_in_which_progress_is_saved(run, tmp_path):
    command = (Path(__file__).parents[2] / "postBuild").read_text(encoding="utf-8").splitlines()[-1]
    assert run(command.removeprefix("pkp-teach "))[0] == 0
    assert course_of(tmp_path / "my_course") == tmp_path / "my_course"
