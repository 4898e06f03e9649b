"""The live edition: the notebooks in JupyterLite, whose Python runs in the reader's browser."""

import json
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from importlib.resources import files
from importlib.util import find_spec
from pathlib import Path
from urllib.parse import quote

from pkp_course.publishing.stored import read_notebook
from pkp_course.publishing.wheels import write_wheels
from pkp_teach.model.errors import InstanceError

_FOLDER = "live"
_OURS = "pkp-teach-live-edition.txt"
_RUNS_BY_ITSELF = "pkp_teach_live"  # See site/live.js.
_EXTRA = ("jupyterlite_core", "jupyterlite_pyodide_kernel")
_COMPILED = ("matplotlib", "numpy")
# From the kernel's script, extensions/@jupyterlite/pyodide-kernel-extension/static/*.js, so under any sub-path.
_WHEELS_FROM_KERNEL = "../../../../wheels/"
# A page per chapter. JupyterLab would reopen all earlier chapters at each visit, and start a Python for each.
_APPS = ("notebooks", "tree", "edit")
_SETTINGS = {
    "@jupyterlab/docmanager-extension:plugin": {"autosaveInterval": 5},  # A tab is closed more lightly than a server.
}


def address_of(notebook: Path) -> str:
    """From the reading edition's pages."""
    return f"{_FOLDER}/notebooks/index.html?path={quote(notebook.name)}"


def check_ready(folder: Path, runtime: Path | None) -> None:
    """Refuse now what would otherwise fail after the minutes that the reading edition takes."""
    if not all(map(find_spec, _EXTRA)):
        wanted = " ".join(f'"{name.replace("_", "-")}~=0.8.7"' for name in _EXTRA)
        raise InstanceError(f'--live needs the extra "live". Install it with: {sys.executable} -m pip install {wanted}')
    if (folder / _FOLDER).exists() and not (folder / _FOLDER / _OURS).exists():
        raise InstanceError(f"{folder / _FOLDER} exists and is not from an export. Choose another folder.")
    if runtime:
        _packages_of(runtime)


def export_live(notebooks: Sequence[Path], folder: Path, runtime: Path | None) -> Path:
    """Build the site beside its place, so that a failure leaves an earlier one whole."""
    folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix=".pkp-", dir=folder) as scratch:
        source, wheels, site = (Path(scratch).resolve() / name for name in ("source", "wheels", "site"))
        (source / "files").mkdir(parents=True)
        for notebook in notebooks:
            (source / "files" / notebook.name).write_text(_live_copy(notebook))
        write_wheels(wheels)
        compiled = _add_runtime(runtime, source, wheels) if runtime else _COMPILED
        # A module can import only what is loaded, so the kernel loads everything as it starts.
        _build(source, site, [*(_WHEELS_FROM_KERNEL + x.name for x in sorted(wheels.iterdir())), *compiled])
        wheels.rename(site / wheels.name)
        (site / _OURS).write_text("The next export replaces this whole folder.\n")
        if (folder / _FOLDER).exists():
            os.replace(folder / _FOLDER, Path(scratch) / "earlier")
        os.replace(site, folder / _FOLDER)
    return folder / _FOLDER


def _live_copy(path: Path) -> str:
    notebook = read_notebook(path)
    notebook.metadata[_RUNS_BY_ITSELF] = True
    return json.dumps(notebook)  # Not as stored, with texts as lists of lines: on those the table of contents fails.


def _add_runtime(runtime: Path, source: Path, wheels: Path) -> Sequence[str]:
    """Take in a local Pyodide, and return those of the course's compiled dependencies that it holds."""
    shutil.copytree(runtime, source / "static/pyodide")
    packages = _packages_of(runtime)
    if (installer := runtime / packages["micropip"]["file_name"]).exists():
        shutil.copy(installer, wheels)
    else:  # It cannot be packed like the others, as it needs a newer Python than this one may be.
        wanted = [f"micropip=={packages['micropip']['version']}", "--only-binary=:all:", "--ignore-requires-python"]
        _run(f"{runtime} lacks {installer.name}, and pip failed", wheels, "pip", "download", "--no-deps", *wanted)
    return [name for name in _COMPILED if name in packages and (runtime / packages[name]["file_name"]).exists()]


def _packages_of(runtime: Path) -> dict[str, dict[str, str]]:
    from jupyterlite_pyodide_kernel.constants import PYODIDE_PYTHON_VERSION, PYODIDE_VERSION

    advice = f"Give the unpacked folder of Pyodide {PYODIDE_VERSION}, or of a later one in its series."
    try:
        lock = json.loads((runtime / "pyodide-lock.json").read_bytes())
        python, packages = lock["info"]["python"], dict(lock["packages"])
        (runtime / "pyodide.mjs").stat()
    except (OSError, ValueError, LookupError, TypeError) as error:
        raise InstanceError(f"{runtime} is no Pyodide distribution. {advice}") from error
    if not python.startswith(f"{PYODIDE_PYTHON_VERSION}."):
        raise InstanceError(f"The Pyodide in {runtime} has Python {python}, which the kernel cannot use. {advice}")
    return packages


def _build(source: Path, site: Path, packages: list[str]) -> None:
    kernel = {"@jupyterlite/pyodide-kernel-extension:kernel": {"loadPyodideOptions": {"packages": packages}}}
    page = {"appUrl": "./tree", "exposeAppInBrowser": True, "litePluginSettings": kernel}
    configuration = {"jupyter-lite-schema-version": 0, "jupyter-config-data": page}
    (source / "jupyter-lite.json").write_text(json.dumps(configuration))
    (source / "overrides.json").write_text(json.dumps(_SETTINGS))
    options = ["--output-dir", str(site), "--no-sourcemaps", "--no-unused-shared-packages"]
    options += [f"--apps={app}" for app in _APPS]
    _run("JupyterLite could not build the site", source, "jupyterlite_core", "build", *options)
    (site / "notebooks/live.js").write_bytes(files(__package__).joinpath("site/live.js").read_bytes())
    index = site / "notebooks/index.html"
    index.write_bytes(index.read_bytes().replace(b"<head>", b'<head><script src="live.js"></script>', 1))


def _run(failure: str, folder: Path, *module: str) -> None:
    ran = subprocess.run([sys.executable, "-m", *module], cwd=folder, capture_output=True, text=True, errors="replace")
    if ran.returncode:
        raise InstanceError(f"{failure}: {' '.join(ran.stderr.split())[-400:]}")
