"""The direction of imports, the shape of a chapter, and what works with numpy or the course absent."""

import ast
import inspect
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from pkp_course.chapters.lookup import CHECKERS, QUESTIONS
from pkp_teach import course

ROOT = Path(__file__).parents[1]
ARCHITECTURE = (ROOT / "docs/architecture.md").read_text(encoding="utf-8")
# The first column of the tables of layers, from the lowest layer to the highest, as in "pkp_teach.model".
LAYERS = [".".join(names) for names in re.findall(r"^\| `(pkp_\w+)/(\w+)(?:/|\.py)` \|", ARCHITECTURE, re.MULTILINE)]
# These two use each other: a step is a kind of `Step`, and the model reads the steps of preprocessing.
SAME_LAYER = {"pkp_teach.steps": "pkp_teach.model"}
# The files through which users reach the course. They may import anything.
DOORS = {"pkp_teach.__init__", "pkp_teach.__main__", "pkp_teach.cli", "pkp_teach.course", "pkp_teach.publishing"}
CHAPTERS = sorted(path.parent.name for path in ROOT.glob("pkp_course/chapters/*/panels.py"))
SOURCES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts): path.read_text(encoding="utf-8")
    for path in ROOT.glob("pkp_*/**/*.py")
}


def imports(source):
    """The full name of everything that a module imports, at any depth of its code."""
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def layer_of(name):
    layer = ".".join(name.split(".")[:2])
    return SAME_LAYER.get(layer, layer)


def chapter_of(name):
    return next((chapter for chapter in CHAPTERS if f"{name}.".startswith(f"pkp_course.chapters.{chapter}.")), None)


def allowed(module, target):
    layer = layer_of(module)
    other = layer_of(target)
    if layer in DOORS:
        return True
    if other not in LAYERS:  # A name of the public interface, which only the course may use.
        return layer.startswith("pkp_course.")
    if (layer, other) == ("pkp_teach.engine", "pkp_teach.algorithms"):
        return False
    if chapter_of(target) and (chapter_of(module) or ".chapters.shared." in module):
        return chapter_of(module) == chapter_of(target)
    return LAYERS.index(other) <= LAYERS.index(layer)


def offences(module, source):
    return [target for target in imports(source) if target.startswith("pkp_") and not allowed(module, target)]


def test_every_folder_and_module_has_its_place():
    assert {layer_of(module) for module in SOURCES} - DOORS - {"pkp_course.__init__"} == set(LAYERS) - set(SAME_LAYER)


def test_imports_go_one_way():
    found = {module: offences(module, source) for module, source in SOURCES.items()}
    assert not {module: targets for module, targets in found.items() if targets}


@pytest.mark.parametrize(
    ("module", "source"),
    [
        ("pkp_teach.algorithms.fptas", "from pkp_teach.engine import best"),
        ("pkp_teach.algorithms.fptas", "def f():\n    from pkp_teach.solvers import solve"),
        ("pkp_teach.engine.core", "from pkp_teach.algorithms import table"),
        ("pkp_teach.model.trace", "import pkp_course.files.grid"),
        ("pkp_teach.model.trace", "import pkp_teach"),
        ("pkp_teach.solvers", "from pkp_teach import course"),
        ("pkp_course.drawing.svg", "from pkp_course.panels.panel import Panel"),
        ("pkp_course.chapters.fptas.panels", "from pkp_course.chapters.greedy import figures"),
        ("pkp_course.chapters.shared.table_figures", "from pkp_course.chapters import greedy"),
        ("pkp_course.panels.panel", "from pkp_course.chapters.lookup import check"),
    ],
)
def test_a_wrong_import_is_noticed(module, source):
    assert offences(module, source)


def files_in(folder):
    return {path.stem for path in folder.glob("*.py")} - {"__init__"}


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_a_chapter_has_the_common_shape_and_a_file_for_each_figure(chapter):
    folder = ROOT / "pkp_course/chapters" / chapter
    entries = {path.name for path in folder.iterdir() if not path.name.startswith((".", "__"))}
    assert entries == {"panels.py", "figures", "exercises", "shared"}
    modules = {name: inspect.getmodule(getattr(course, name)).__name__ for name in course.__all__}
    assert files_in(folder / "figures") == {name for name, module in modules.items() if chapter_of(module) == chapter}


def test_each_exercise_has_one_file_with_its_name():
    files = [name for chapter in CHAPTERS for name in files_in(ROOT / "pkp_course/chapters" / chapter / "exercises")]
    assert sorted(files) == sorted([*CHECKERS, *QUESTIONS])


def test_only_the_engine_brings_numpy_to_a_solver():
    users = {layer_of(module) for module, source in SOURCES.items() if "numpy" in imports(source)}
    assert {layer for layer in users if layer.startswith("pkp_teach.")} == {"pkp_teach.engine"}


def run_python(code, folder=ROOT):
    command = [sys.executable, "-X", "utf8", "-c", code]
    return subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8")


def test_importing_the_module_loads_nothing_of_the_course():
    run = run_python("import sys, pkp_teach; print(*sys.modules)")
    packages = {name.partition(".")[0] for name in run.stdout.split()}
    assert "pkp_teach" in packages
    assert not packages & {"pkp_course", "numpy", "matplotlib", "ipywidgets"}


WITHOUT_THE_COURSE = """
import doctest, pydoc, sys
sys.modules["pkp_course"] = None
import pkp_teach
from pkp_teach import *

assert "dp_by_weights" in pydoc.render_doc(pkp_teach)
for name in pkp_teach.__all__:
    for examples in doctest.DocTestFinder().find(getattr(pkp_teach, name), name):
        assert not doctest.DocTestRunner().run(examples).failed
for solver in (brute_force, dp_by_weights, product_greedy):
    assert solver(example1(), trace=True).trace[-1].text.startswith("Return")
assert fptas(random_instance("circle", 100), 0.1).value <= solve(random_instance("circle", 100)).value
pkp_teach.read_instance
"""


def test_the_module_stands_alone(tmp_path):
    shutil.copytree(ROOT / "pkp_teach", tmp_path / "pkp_teach")
    run = run_python(WITHOUT_THE_COURSE, tmp_path)
    assert "AttributeError: read_instance needs the package pkp_course" in run.stderr, run.stdout + run.stderr


WITHOUT_NUMPY = """
import math, sys
sys.modules.update(numpy=None, matplotlib=None, ipywidgets=None)
import pkp_teach as pkp

small = pkp.example1()
assert pkp.fptas(small, 0.025, trace=True).value == pkp.product_greedy(small, trace=True).value == 1025
assert pkp.brute_force(small, trace=True).value == pkp.dp_by_weights(small, trace=True).value == 1025
assert pkp.fptas_tables(small, 0.025).plus(5, 10001) == 9

def flat(n):
    p = [(-1) ** j * (100 + j**3) for j in range(n)]
    w = [int(10**6 * math.log2(abs(x))) for x in p]
    return pkp.Instance(p, w, sum(w) // 2)

best = pkp.brute_force(flat(16)).value
assert 0.99 * best <= pkp.fptas(flat(16), 0.01).value <= pkp.solve(flat(16)).value == best
assert pkp.reduce_product_partition([2, 3, 5, 7, 11, 13, 17, 19] * 2).decide()
for solver in (pkp.solve, lambda instance: pkp.fptas(instance, 0.01)):
    try:
        solver(flat(100))
    except pkp.TooLargeError as error:
        print(error)
"""


def test_small_work_needs_no_numpy_and_large_work_says_that_it_does():
    run = run_python(WITHOUT_NUMPY)
    assert run.stdout.count("needs numpy") == 2, run.stderr
