import shutil
import subprocess

import ipywidgets as ui
import pytest
from browser import launched, missing
from hypothesis import HealthCheck, settings

from pkp_course.printing import extra

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=300,
    suppress_health_check=[HealthCheck.too_slow],
)  # fmt: skip
settings.load_profile("seeded")

# The tests that check an algorithm or a figure. Together they must stay under a minute.
QUICK = (
    "tests/algorithms/",
    "tests/model/",
    "tests/test_solvers.py",
    "tests/test_layers.py",
    "tests/test_text.py",
    "tests/course/test_problem.py",
    "tests/course/test_exact.py",
    "tests/course/test_hardness.py",
    "tests/course/test_greedy.py",
    "tests/course/test_lab.py",
    "tests/course/test_figure_cases.py",
    "tests/course/test_proofs.py",
    "tests/course/test_widgets.py",
)


def kind_of(test):
    """The marker of a test. pyproject.toml explains each."""
    if "browser" in getattr(test, "fixturenames", ()):
        return "browser"
    if test.path.suffix == ".ipynb":
        return "kernel"
    if test.nodeid.startswith(QUICK):
        return "quick"
    return "slow"


@pytest.hookimpl(tryfirst=True)  # Before the option -m chooses among them.
def pytest_collection_modifyitems(items):
    for test in items:
        test.add_marker(kind_of(test))


@pytest.fixture(scope="module")
def browser():
    """Per module, since Playwright's event loop must not be running when other tests start kernels."""
    with launched() as running:
        yield running


@pytest.fixture(scope="session")
def print_extra():
    """For a test that needs Typst or pandoc."""
    try:
        extra.require("This test")
    except extra.MissingExtraError as error:
        missing(str(error))


@pytest.fixture(scope="session")
def chapters_for_print():
    """All chapters, run for paper. This takes long, so no test runs them again."""
    from pkp_course.installed import installed_notebooks
    from pkp_course.publishing.printable import run_for_print

    return [run_for_print(path) for path in installed_notebooks()]


@pytest.fixture(scope="session")
def printed_course(print_extra, chapters_for_print, tmp_path_factory):
    """The folder with the print edition of the whole course."""
    from pkp_course.publishing.print_edition import write_print

    folder = tmp_path_factory.mktemp("print")
    list(write_print(chapters_for_print, folder))
    return folder


@pytest.fixture(scope="session")
def program():
    """Runs a program such as pdflatex, and returns what it printed. It must be installed, and must succeed."""

    def run(name, *arguments, folder=None):
        if not shutil.which(name):
            missing(f"No {name}. See .ci/run for the package that has it.")
        done = subprocess.run([name, *arguments], cwd=folder, capture_output=True, encoding="utf-8", errors="replace")
        assert done.returncode == 0, done.stdout[-3000:] + done.stderr[-3000:]
        return done.stdout

    return run


@pytest.fixture
def callbacks_raise(monkeypatch):
    """ipywidgets would log what a button's callback raises, and carry on."""

    def call(dispatcher, *arguments):
        for callback in dispatcher.callbacks:
            callback(*arguments)

    monkeypatch.setattr(ui.CallbackDispatcher, "__call__", call)
