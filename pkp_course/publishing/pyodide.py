"""A local copy of Pyodide, the Python that runs in a browser, as `export --pyodide` names it."""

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


def holds(runtime: Path, packages: Packages, name: str) -> bool:
    """Is this package in the folder? Pyodide from npm lists many packages, and holds none of them."""
    if name not in packages:
        return False
    return (runtime / packages[name]["file_name"]).exists()
