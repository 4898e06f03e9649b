"""A local copy of Pyodide, the Python that runs in a browser, as `export --pyodide` names it."""

import hashlib
import json
from pathlib import Path

from pkp_teach.model.errors import InstanceError

Packages = dict[str, dict[str, str]]  # By name. Each has a "version" and a "file_name".


def read_packages(runtime: Path) -> Packages:
    """The packages that the Pyodide in this folder lists. Refuse a folder that the kernel cannot use."""
    from jupyterlite_pyodide_kernel.constants import PYODIDE_PYTHON_VERSION, PYODIDE_VERSION

    advice = f"Give the unpacked folder of Pyodide {PYODIDE_VERSION}, or of a later one in its series."
    try:
        lock = json.loads((runtime / "pyodide-lock.json").read_bytes())
        python = lock["info"]["python"]
        packages = dict(lock["packages"])
        (runtime / "pyodide.mjs").stat()  # This fails if the file is missing.
    except (OSError, ValueError, LookupError, TypeError) as error:
        raise InstanceError(f"{runtime} is no Pyodide distribution. {advice}") from error
    if not python.startswith(f"{PYODIDE_PYTHON_VERSION}."):
        raise InstanceError(f"The Pyodide in {runtime} has Python {python}, which the kernel cannot use. {advice}")
    return packages


def packages_folder() -> str:
    """Where the kernel's packages lie, in the file system that Pyodide keeps in memory."""
    from jupyterlite_pyodide_kernel.constants import PYODIDE_PYTHON_VERSION

    return f"/lib/python{PYODIDE_PYTHON_VERSION}/site-packages"


def list_added_numpy(runtime: Path) -> None:
    """If a wheel of numpy for browsers was put into the folder, enter it in Pyodide's list of packages.

    Pyodide from npm lists a numpy, but does not hold it.
    """
    lock_file = runtime / "pyodide-lock.json"
    lock = json.loads(lock_file.read_bytes())
    listed = lock["packages"].get("numpy")
    added = sorted(runtime.glob(f"numpy-*_{lock['info']['abi_version']}_wasm32.whl"))
    if not listed or not added or (runtime / listed["file_name"]).exists():
        return
    wheel = added[-1]
    listed["file_name"] = wheel.name
    listed["version"] = wheel.name.split("-")[1]
    listed["sha256"] = hashlib.sha256(wheel.read_bytes()).hexdigest()
    lock_file.write_text(json.dumps(lock))
