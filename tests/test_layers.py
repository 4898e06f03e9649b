"""The direction of imports, and what works with numpy absent."""

import ast
import re
import subprocess
import sys
from importlib.util import resolve_name
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
FOLDERS = re.findall(r"^\| `(\w+)/` \|", (ROOT / "docs/architecture.md").read_text(encoding="utf-8"), re.MULTILINE)
# The single modules, after the folder that they build on. `__init__` gathers the public names.
MODULES = {
    "model": ["chapters"],
    "engine": ["guards", "results", "solvers"],
    "trials": ["_notebook", "__init__"],
    "cli": ["__main__"],
}
LAYERS = [layer for folder in FOLDERS for layer in (folder, *MODULES.get(folder, ()))]
ONLY = {"algorithms": {"model"}, "engine": {"model"}}
# The one way back: a progress report in a notebook loads its widget when it is due.
EXCEPTIONS = {("_notebook", "course.kit.notebook_progress")}
CHAPTERS = {path.parent.name for path in ROOT.glob("pkp_teach/course/*/__init__.py")} - {"kit"}


def imports(module, source):
    """The full name of everything that a module imports, at any depth of its code."""
    package = f"pkp_teach.{module}".rpartition(".")[0]
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = resolve_name("." * node.level + (node.module or ""), package)
            yield from (f"{base}.{alias.name}" for alias in node.names)


def allowed(module, target):
    """Both are named from inside the package, as in "course.kit.panel"."""
    (layer, folder, *_), (other, other_folder, *_) = (f"{name}.".split(".") for name in (module, target))
    other = other if other in LAYERS else "__init__"
    if layer == other == "course" and folder in {"kit", *CHAPTERS}:
        return other_folder == folder or other_folder not in {*CHAPTERS, "lookup"}
    if layer == other or (module, target) in EXCEPTIONS:
        return True
    return other in ONLY.get(layer, LAYERS[: LAYERS.index(layer)])


def offences(module, source):
    inside = (name.removeprefix("pkp_teach").lstrip(".") for name in imports(module, source) if "pkp_teach" in name)
    return [target for target in inside if not allowed(module, target)]


SOURCES = {
    ".".join(path.relative_to(ROOT / "pkp_teach").with_suffix("").parts): path.read_text(encoding="utf-8")
    for path in ROOT.glob("pkp_teach/**/*.py")
}


def test_every_folder_and_module_has_its_place():
    assert {module.split(".")[0] for module in SOURCES} == set(LAYERS)


def test_imports_go_one_way():
    assert not {module: found for module, source in SOURCES.items() if (found := offences(module, source))}


@pytest.mark.parametrize(
    ("module", "source"),
    [
        ("algorithms.fptas", "from ..engine import best"),
        ("algorithms.fptas", "def f():\n    from ..solvers import solve"),
        ("engine.core", "from ..algorithms import table"),
        ("model.trace", "import pkp_teach.files.grid"),
        ("model.trace", "import pkp_teach"),
        ("solvers", "from pkp_teach.trials import finder"),
        ("files.grid", "from .. import solve"),
        ("course.fptas.figures", "from ..greedy import figures"),
        ("course.fptas.figures", "from .. import greedy"),
        ("course.kit.panel", "from pkp_teach.course.exact.widgets import x"),
        ("course.kit.panel", "from ..lookup import check"),
    ],
)
def test_a_wrong_import_is_noticed(module, source):
    assert offences(module, source)


def test_only_the_engine_brings_numpy_to_a_solver():
    users = {
        module for module, source in SOURCES.items() if any(x.startswith("numpy") for x in imports(module, source))
    }
    assert {module.split(".")[0] for module in users} & set(LAYERS[: LAYERS.index("solvers") + 1]) == {"engine"}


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
    run = subprocess.run([sys.executable, "-X", "utf8", "-c", WITHOUT_NUMPY], capture_output=True, encoding="utf-8")
    assert run.stdout.count("needs numpy") == 2, run.stderr
