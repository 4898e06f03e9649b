"""The live edition on a static server, under a sub-path, in a Chromium that can reach nothing else.

Its runtime is Pyodide's core from npm, which has neither numpy nor matplotlib.
"""

import json
import re
import threading
import zipfile
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import nbformat
import pytest
from browser import cell, drag, from_npm, press, type_into
from playwright.sync_api import expect

from pkp_course.cli import main
from pkp_course.installed import installed_notebooks
from pkp_course.publishing import live, wheels
from pkp_teach import InstanceError

STARTING = 240_000  # For a busy machine.
CHAPTER = installed_notebooks()[4]
EXECUTE = """async (code) => {
  const request = jupyterapp.shell.currentWidget.sessionContext.session.kernel.requestExecute({ code });
  const said = [];
  request.onIOPub = ({ header, content }) => /error|stream|data|result/.test(header.msg_type) && said.push(content);
  await request.done;
  return JSON.stringify(said);
}"""


class Quiet(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@pytest.fixture(scope="module")
def page(browser, tmp_path_factory):
    """Chapter 04, reached by the link beside an exercise on its reading page. The tests go on in this one kernel."""
    root, runtime = tmp_path_factory.mktemp("host"), from_npm("pyodide")
    folder = root / "staff/my course"
    assert main(["export", str(folder), "--notebooks", str(CHAPTER), "--live", "--pyodide", str(runtime)]) == 0
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Quiet, directory=root)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        host, trouble = f"http://127.0.0.1:{server.server_port}/", []
        with browser.new_context(viewport={"width": 1280, "height": 900}) as context:
            context.on(
                "request", lambda request: request.url.startswith((host, "blob:")) or trouble.append(request.url)
            )
            context.on("weberror", lambda error: trouble.append(error.error))
            page = context.new_page()
            page.goto(host + "staff/my%20course/04_fptas.html")
            page.locator(".kernel", has_text="checking your answer").get_by_role("link").first.click()
            wait_until_it_has_run(page)
            yield page
        server.shutdown()
    # On a busy machine anywidget reports a timeout, which a surface survives.
    assert [x for x in trouble if not re.search(r"favicon\.ico$|Failed to initialize model", str(x))] == []


def wait_until_it_has_run(page):
    expect(page.locator(".pkp-surface .pkp").first).to_be_attached(timeout=STARTING)
    expect(page.locator(".jp-InputPrompt", has_text="*")).to_have_count(0, timeout=STARTING)
    failure = re.compile(r"model not found|not be drawn|Traceback \(most recent call")
    expect(page.locator(".jp-Notebook")).not_to_contain_text(failure)


def test_the_chapter_runs_by_itself_at_the_linked_cell(page):
    expect(cell(page, "minus_table_matters")).to_be_in_viewport()
    expect(page.locator(".pkp-static")).to_have_count(0)


def test_a_figure_is_dragged(page):
    rounding = cell(page, "course.rounding")
    drag(rounding.locator('[data-control="K"] .grip'), -400, 0)
    expect(rounding.get_by_label("K =", exact=True)).to_have_value("1/20")
    expect(rounding.locator('[data-control="K"]')).to_have_attribute("aria-valuenow", "0")


def test_a_cell_that_runs_again_closes_its_old_widgets(page):
    count = "len(__import__('comm').get_comm_manager().comms)"
    before = json.loads(page.evaluate(EXECUTE, count))[0]["data"]
    code = page.locator(".jp-CodeCell", has_text="course.example1_check")
    old = code.locator(".pkp-surface").element_handle()
    code.locator(".cm-content").press("Control+Enter")
    old.wait_for_element_state("hidden")
    expect(code.locator(".pkp-surface")).to_be_attached()
    assert json.loads(page.evaluate(EXECUTE, count))[0]["data"] == before


def test_a_students_file_is_read(page, tmp_path):
    stepper = cell(page, "fptas_steps(example")
    (tmp_path / "mine.csv").write_text("profit;weight\n-71;2\n-13;2\n900;5\nCapacity;4")
    press(stepper, "Files")
    with page.expect_file_chooser() as chooser:
        press(stepper, "Upload a file")
    chooser.value.set_files(tmp_path / "mine.csv")
    press(stepper, "Use this instance")
    expect(stepper).not_to_contain_text("1025")
    press(stepper, "End")
    expect(stepper).to_contain_text("Return {1, 2}: value 923")


def test_the_other_chapters_run_without_numpy_and_say_what_they_lack(page):
    assert "No module named 'numpy'" in page.evaluate(EXECUTE, "__import__('numpy')")
    everything = ""
    for chapter in set(installed_notebooks()) - {CHAPTER}:
        for source in (x.source for x in nbformat.read(chapter, 4).cells if x.cell_type == "code"):
            said = page.evaluate(EXECUTE, source)
            assert not re.search('"ename"|"stderr"', said), (chapter.name, source, said[-1000:])
            everything += said
    assert "This plot needs matplotlib, which cannot be loaded here" in everything
    assert "gave up: needs numpy" in everything and "could not be drawn" not in everything


def test_a_proof_is_checked(page):
    exercise = page.locator(".jp-CodeCell", has_text="prove_guarantee")
    start = "log z_A >= K scaled(S*) >= log z* - eps >= log z*"
    for ending, words in [("- log(1-eps)", "Line 1 is false"), ("+ log(1-eps)", "✓ Correct")]:
        exercise.locator(".cm-content").fill(f'course.check("prove_guarantee", "{start} {ending}")')
        page.keyboard.press("Control+Enter")
        expect(exercise).to_contain_text(words, timeout=STARTING)


def test_work_survives_a_reload(page):
    exercise = page.locator(".jp-CodeCell", has_text="minus_table_matters")
    answer = "pkp.Instance([2, -10, -10], [1, 1, 1], 3)"
    exercise.locator(".cm-content").fill(f'course.check("minus_table_matters", {answer})')
    page.keyboard.press("Control+Enter")
    expect(exercise).to_contain_text("✓ Correct")
    # So that the next run cannot pass it again.
    exercise.locator(".cm-content").fill('course.check("minus_table_matters", None)\ncourse.progress()')
    tables = cell(page, "eps_tables")
    press(tables, "Edit items")
    type_into(tables, "capacity C", "10")
    expect(tables).to_contain_text("worth 1047552")
    page.wait_for_function("!jupyterapp.shell.currentWidget.model.dirty")  # It saves by itself.

    page.reload()
    expect(page.locator(".pkp-static").first).to_be_attached(timeout=STARTING)
    wait_until_it_has_run(page)
    expect(cell(page, "course.progress()")).to_contain_text(re.compile(r"\b1 of \d+ exercises passed"))
    expect(cell(page, "eps_tables")).to_contain_text("worth 1047552")
    page.evaluate("void (window.open = (address) => (window.opened = address))")  # A new tab would start a Python.
    cell(page, "course.progress()").get_by_role("link", name="5.2").click()
    assert page.evaluate("window.opened").startswith("index.html?path=05_greedy.ipynb#cell-id=05-")


@pytest.mark.parametrize(
    ("options", "advice"),
    [(["--pyodide", "."], "Add --live"), (["--live", "--pyodide", "."], "is no Pyodide"), (["--live"], "not from an")],
)
def test_a_refusal_comes_before_any_work(tmp_path, capsys, options, advice):
    if "--pyodide" not in options:
        (tmp_path / "live").mkdir()
    with pytest.raises(SystemExit):
        main(["export", str(tmp_path), *options])
    assert advice in capsys.readouterr().err and not list(tmp_path.glob("*.*"))


def test_the_wheel_carries_both_packages_and_the_chapters(tmp_path):
    root = Path(__file__).parents[2]
    expected = {f"pkp_course/notebooks/{chapter.name}" for chapter in installed_notebooks()}
    for path in (*root.glob("pkp_teach/**/*"), *root.glob("pkp_course/**/*")):
        if path.suffix in (".py", ".js", ".css", ".json"):
            expected.add(path.relative_to(root).as_posix())
    assert {"pkp_teach/solvers.py", "pkp_course/installed.py"} <= expected

    wheels.write_wheels(tmp_path / "wheels")
    (own_wheel,) = tmp_path.glob("wheels/pkp_teach-*.whl")
    with zipfile.ZipFile(own_wheel) as archive:
        assert expected <= set(archive.namelist())


def test_without_the_extra_it_says_what_to_install(tmp_path, monkeypatch):
    monkeypatch.setattr(live, "find_spec", lambda name: None)
    with pytest.raises(InstanceError, match=r'pip install "jupyterlite-core~='):
        live.check_ready(tmp_path, None)


def test_a_runtime_of_another_series_is_refused(tmp_path):
    (tmp_path / "pyodide.mjs").touch()
    (tmp_path / "pyodide-lock.json").write_text(json.dumps({"info": {"python": "3.12.7"}, "packages": {}}))
    with pytest.raises(InstanceError, match=r"has Python 3\.12\.7"):
        live.check_ready(tmp_path, tmp_path)
