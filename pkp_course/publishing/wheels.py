"""Pure-Python wheels for the browser, packed from what is installed here.

So the export needs no network, and each widget library matches its front end, which comes from here too.
"""

import base64
import hashlib
import json
import re
import zipfile
from collections.abc import Iterable
from importlib.metadata import Distribution, distribution
from pathlib import Path

from packaging.requirements import Requirement

import pkp_course
import pkp_teach
from pkp_course.installed import installed_notebooks
from pkp_course.publishing.stored import read_notebook
from pkp_teach import __version__

Files = dict[str, bytes]  # The content of each file, by its path in the wheel.

_COURSE_NEEDS = ("anywidget", "ipywidgets", "mpmath", "openpyxl")
KERNEL_NEEDS = ("comm", "ipython", "jedi")  # Pyodide's core distribution comes without them.
_FRONT_ENDS = ("jupyterlab_widgets", "widgetsnbextension")  # They run in the page, so the kernel needs neither.
_BROWSER_PLATFORM = {"sys_platform": "emscripten", "platform_system": "Emscripten", "os_name": "posix", "extra": ""}
_LEFT_OUT = (
    # What an installer adds: scripts outside the package, bytecode, and its own records.
    r"^\.\.",
    r"\.pyc$",
    r"\.dist-info/(RECORD|WHEEL|INSTALLER|REQUESTED|direct_url\.json)$",
    # psygnal's compiled modules only speed up the Python files that lie beside them.
    r"\.(so|pyd)$",
    # Thousands of files, which each start would unpack.
    r"^jedi/third_party/(typeshed/stubs|django-stubs)/",
)
_WHEEL_FILE = b"Wheel-Version: 1.0\nGenerator: pkp-teach\nRoot-Is-Purelib: true\nTag: py3-none-any\n"


def write_wheels(folder: Path, solutions: bool = True) -> None:
    """Make the folder, with a wheel of the course and a wheel of each package that it needs."""
    folder.mkdir(parents=True)
    _pack(folder, "pkp_teach", __version__, _own_files(solutions))
    needed = with_dependencies(_COURSE_NEEDS + KERNEL_NEEDS)
    for name, installed in sorted(needed.items()):
        _pack(folder, name, installed.version, _files_of(installed))


def _own_files(solutions: bool) -> Files:
    """Both of our packages, and the notebooks."""
    files = {}
    for package in (pkp_teach, pkp_course):
        folder = Path(package.__path__[0])
        for path in sorted(folder.rglob("*")):
            if path.is_file() and path.suffix != ".pyc":
                path_in_wheel = path.relative_to(folder.parent).as_posix()
                files[path_in_wheel] = path.read_bytes()
    for chapter in installed_notebooks():  # In a checkout, they lie outside the packages.
        notebook = read_notebook(chapter, solutions)
        files[f"pkp_course/notebooks/{chapter.name}"] = json.dumps(notebook).encode()
    metadata = f"Metadata-Version: 2.1\nName: pkp-teach\nVersion: {__version__}\n"
    files[f"pkp_teach-{__version__}.dist-info/METADATA"] = metadata.encode()
    return files


def _files_of(installed: Distribution) -> Files:
    """The files of an installed package that the browser needs."""
    if installed.files is None:
        return {}
    files = {}
    for path in installed.files:
        path_in_wheel = path.as_posix()
        if not any(re.search(pattern, path_in_wheel) for pattern in _LEFT_OUT):
            files[path_in_wheel] = path.read_binary()
    return files


def with_dependencies(names: Iterable[str]) -> dict[str, Distribution]:
    """These installed packages and all that they need in a browser, by the name that their wheel gets."""
    found: dict[str, Distribution] = {}
    waiting = list(names)
    while waiting:
        name = re.sub(r"[-_.]+", "_", waiting.pop()).lower()
        if name in found or name in _FRONT_ENDS:
            continue
        found[name] = distribution(name)
        waiting.extend(_needed_in_browser(found[name]))
    return found


def _needed_in_browser(installed: Distribution) -> list[str]:
    """The names of the packages that this one requires, without those for extras or other platforms."""
    if installed.requires is None:
        return []
    names = []
    for line in installed.requires:
        requirement = Requirement(line)
        if requirement.marker is None or requirement.marker.evaluate(_BROWSER_PLATFORM):
            names.append(requirement.name)
    return names


def _pack(folder: Path, name: str, version: str, files: Files) -> None:
    """Write a wheel: a zip archive of the files, with the files WHEEL and RECORD added beside METADATA."""
    metadata_path = next(path for path in files if re.fullmatch(r"[^/]+\.dist-info/METADATA", path))
    info_folder = metadata_path.removesuffix("/METADATA")
    files[f"{info_folder}/WHEEL"] = _WHEEL_FILE

    record_path = f"{info_folder}/RECORD"
    record = [f"{path},sha256={_hash(content)},{len(content)}\n" for path, content in files.items()]
    record.append(f"{record_path},,\n")  # It cannot hold its own hash.
    files[record_path] = "".join(record).encode()

    wheel = folder / f"{name}-{version}-py3-none-any.whl"
    with zipfile.ZipFile(wheel, "w", zipfile.ZIP_DEFLATED) as archive:
        for path, content in files.items():
            archive.writestr(path, content)


def _hash(content: bytes) -> str:
    """A file's hash as RECORD writes it: base64 without padding."""
    digest = hashlib.sha256(content).digest()
    return base64.urlsafe_b64encode(digest).rstrip(b"=").decode()
