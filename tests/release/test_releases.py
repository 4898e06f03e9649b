"""What was written against a release, or by it, keeps working. `tests/releases.py` describes the records."""

import ast
import doctest
import inspect
import json
import re
from fractions import Fraction
from math import inf

import pytest
from releases import RECORDS, RELEASES, released_chapters, run_cell
from traitlets.utils.importstring import import_item

import pkp_teach as pkp
from pkp_teach import course
from pkp_teach.cli import main

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
SIGNATURES = {line for release in RELEASES for line in (RECORDS / release / "signatures.txt").read_text().splitlines()}
TRACES = json.loads((RECORDS / "8fc6b85/traces.json").read_text("utf-8"))

every_release = pytest.mark.parametrize("release", RELEASES)


@pytest.mark.parametrize("signature", sorted(SIGNATURES))
def test_arguments_keep_their_names_places_and_defaults(signature):
    function, arguments = signature[:-1].split("(", 1)
    released = [argument.partition("=") for argument in arguments.split(", ") if argument not in ("", "*")]
    by_position = [argument.partition("=")[0] for argument in arguments.partition("*")[0].split(", ") if argument]
    today = dict(inspect.signature(eval(function)).parameters)
    assert list(today)[: len(by_position)] == by_position
    for name, optional, default in released:
        parameter = today.pop(name)
        assert parameter.kind is parameter.POSITIONAL_OR_KEYWORD or name not in by_position
        assert not optional or parameter.default is not parameter.empty
        assert default in ("", "...") or parameter.default == ast.literal_eval(default)
    assert all(added.default is not added.empty for added in today.values())


@every_release
def test_the_examples_of_the_reference(release, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = (RECORDS / release / "examples.txt").read_text("utf-8")
    examples = doctest.DocTestParser().get_doctest(text, {}, "", None, 0)
    failed, attempted = doctest.DocTestRunner(verbose=False, optionflags=doctest.ELLIPSIS).run(examples)
    assert attempted > 20 and not failed


@pytest.mark.parametrize("call", TRACES)
def test_steps_keep_their_lines_and_states(call):
    instances = {
        "instance": pkp.Instance([0, 2, 9, -3, -2, 5, -7, 4], [1, -2, 30, 2, 1, 4, 3, 0], 4),
        "small": pkp.Instance([3, -4, -2], [2, 3, 1], 4),
    }
    trace = eval("pkp." + call, {"pkp": pkp, **instances}).trace
    for step, (line, text, written) in zip(trace, TRACES[call], strict=True):
        state = eval(written, {"inf": inf, "Fraction": Fraction})
        assert tuple(step) == (line, step.template, step.state)
        assert {key: step.state[key] for key in state} == state
        assert set(re.findall(r"\d+", text)) <= set(re.findall(r"\d+", step.text))  # The words may improve.


def test_what_the_reference_names_without_an_example():
    assert issubclass(pkp.InstanceError, ValueError) and issubclass(pkp.TooLargeError, ValueError)
    ready = pkp.preprocess(pkp.Instance([0, 2, 5], [1, -2, 5], 6))
    assert (ready.instance, set(ready.reasons), ready.trace[0].line) == (pkp.Instance([5], [5], 8), {1, 2}, 1)
    assert pkp.reduce_product_partition([2, 8]).trace[-1].line == 6
    search = pkp.find_counterexample(pkp.solve, 1, seed=1, tries=5)
    assert (search.instance, search.tried, type(search.reason)) == (None, 5, str)
    classes = """uncorrelated weakly_correlated strongly_correlated inverse_strongly_correlated
        almost_strongly_correlated subset_sum uncorrelated_with_similar_weights spanner_uncorrelated
        spanner_weakly_correlated spanner_strongly_correlated multiple_strongly_correlated profit_ceiling circle"""
    assert sum(pkp.random_instance(kind, 6, 1).capacity for kind in classes.split()) == 312184


def gist(text):
    """A search may find another counterexample."""
    return re.sub(r"^Refuted by .*", "Refuted", text)


@every_release
@pytest.mark.parametrize("chapter", released_chapters(RELEASES[0]))
def test_a_students_copy_runs_and_its_printed_solutions_pass(release, chapter, capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names, value = {}, None
    for cell in released_chapters(release)[chapter]["cells"]:
        source = cell["source"]
        if cell["cell_type"] == "code":
            capsys.readouterr()
            value = run_cell(source, names)
            printed = capsys.readouterr().out
            for output in cell["outputs"]:
                stored, now = (output["text"], printed) if "text" in output else (output["data"]["text/plain"], value)
                assert gist(now if "text" in output else repr(now)) == gist(stored), source
            if "course.check" in source and value is not None:
                assert value.passed is None, source
            elif hasattr(value, "view"):
                assert value.view.html, source
        elif "solution" in cell["metadata"].get("tags", ()):
            for code in re.findall(r"```python\n(.*?)```", source, re.DOTALL):
                verdict = run_cell(code, names)
                assert "course.check" not in code or verdict.passed is True, verdict
            if answer := re.search(r"The answer is `(.+?)`", source):
                value.controls["quiz"].box.value = answer[1]
                assert "✓ Correct" in value.view.html


@pytest.mark.parametrize("name", ["weights_recurrence", "reduction", "fptas_recurrence", "greedy_order", pkp.solve])
def test_the_names_that_source_takes(name):
    assert "def " in repr(course.source(name))


@pytest.mark.parametrize("K", ["ε/n² (the paper)", "ε/n", "ε", "1 (too coarse)"])
def test_the_names_of_k(K):
    assert K in repr(course.fptas_proof(pkp.example1(), 0.5, K))


@pytest.mark.parametrize(
    "name",
    """preprocessing_steps brute_force_steps weights_steps greedy_steps greedy_proof fptas_steps eps_tables eps_sweep
    compare fptas_proof""".split(),  # noqa: SIM905
)
def test_a_panel_with_an_editor_offers_its_instance(name):
    instance = pkp.Instance([6, -5, 3, -4], [4, 3, 2, 3], 9)
    assert getattr(course, name)(instance=instance).instance == instance


def test_the_hubs_save_hook():
    bundle = {"text/html": "<p>", WIDGET_VIEW: {}}
    model = {"type": "notebook", "content": {"cells": [{"outputs": [{"data": bundle}]}]}}
    import_item("pkp_teach.publishing.stored.keep_static_frames")(model=model, path="a.ipynb", contents_manager=None)
    assert bundle == {"text/html": "<p>"}


WRITTEN = {
    "empty": pkp.Instance([], [], 3),
    "example1": pkp.Instance([1, 1023, -1025, 1024, -1], [1, 5, 5, 5, 4], 9),
    "named": pkp.Instance([6, -5, 10**30, 0], [4, -3, 0, 2**70], 9, ["tent", "=SUM(A1)", 'ü, "x" <b>', "4"]),
}


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("suffix", ["json", "csv"])
@pytest.mark.parametrize("name", WRITTEN)
@every_release
def test_files_that_it_wrote(release, name, suffix):
    found = pkp.read_instance(RECORDS / release / f"{name}.{suffix}")
    assert (found, found.names) == (WRITTEN[name], WRITTEN[name].names)


@pytest.mark.parametrize(
    ("flags", "value"),
    [
        *((f"--algorithm {name}", 1025) for name in ("solve", "exact", "brute_force", "brute", "dp_by_weights", "dp")),
        *((f"--algorithm {name}", 1025) for name in ("product_greedy", "greedy")),
        ("--algorithm fptas --eps 1/40", 1025),
        ("--eps 0.04", 1024),
        ("--capacity 5", 1024),
        ("--trace", 1025),
    ],
)
def test_the_flags_of_solve(flags, value, capsys):
    assert main(["solve", str(RECORDS / "dfadb09/example1.csv"), "--json", *flags.split()]) == 0
    printed = json.loads(capsys.readouterr().out)
    assert printed["value"] == value and {"algorithm", "items", "weight", "capacity"} <= set(printed)


@pytest.mark.parametrize(
    "words",
    [
        "--version",
        "lab DIR --copy-only --help",
        "export DIR --notebooks DIR --help",
        "lab DIR --update --help",
        "export DIR --live --pyodide DIR --help",
        "progress DIR --csv --misconceptions --help",
        "solve FILE --columns p,w --sheet 1 --instance 1 --decimal . --help",
        "benchmark --only forty dense hard --help",
        "refresh PATH --help",
        "benchmark DIR --only solve large arrays fptas widgets --seed 1 -n 5 --help",
    ],
)
def test_the_other_commands_keep_their_flags(words, capsys):
    with pytest.raises(SystemExit) as stop:
        main(words.split())
    assert stop.value.code == 0
    usage = capsys.readouterr().out
    assert all(word in usage for word in words.split()[1:] if word.startswith("-"))
