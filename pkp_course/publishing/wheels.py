"""Pure-Python wheels for the browser, packed from what is installed here.

So the export needs no network, and each widget library matches its front end, which comes from here too.
"""

import base64
import hashlib
import re
import zipfile
from collections.abc import Iterable, Iterator
from importlib.metadata import Distribution, distribution
from pathlib import Path

from packaging.requirements import Requirement

import pkp_course
import pkp_teach
from pkp_course.installed import installed_notebooks
from pkp_teach import __version__

_COURSE_NEEDS = ("anywidget", "ipywidgets", "mpmath", "openpyxl")
_KERNEL_NEEDS = ("comm", "ipython", "jedi")  # Pyodide's core distribution comes without them.
_FRONT_ENDS = ("jupyterlab_widgets", "widgetsnbextension")
_BROWSER = {"sys_platform": "emscripten", "platform_system": "Emscripten", "os_name": "posix", "extra": ""}
_LEFT_OUT = (
    r"^\.\.|\.pyc$|\.dist-info/(RECORD|WHEEL|INSTALLER|REQUESTED|direct_url\.json)$",  # What an installer adds.
    r"\.(so|pyd)$",  # psygnal's compiled modules only speed up the Python files that lie beside them.
    r"^jedi/third_party/(typeshed/stubs|django-stubs)/",  # Thousands of files, which each start would unpack.
)


def write_wheels(folder: Path) -> None:
    folder.mkdir(parents=True)
    _pack(folder, "pkp_teach", __version__, dict(_own_files()))
    for name, installed in sorted(_with_dependencies((*_COURSE_NEEDS, *_KERNEL_NEEDS)).items()):
        paths = (path for path in installed.files or () if not re.search("|".join(_LEFT_OUT), path.as_posix()))
        _pack(folder, name, installed.version, {path.as_posix(): path.read_binary() for path in paths})


def _own_files() -> Iterator[tuple[str, bytes]]:
    for package in (pkp_teach, pkp_course):
        folder = Path(package.__path__[0])
        for path in sorted(folder.rglob("*")):
            if path.is_file() and path.suffix != ".pyc":
                yield path.relative_to(folder.parent).as_posix(), path.read_bytes()
    for chapter in installed_notebooks():
        yield f"pkp_course/notebooks/{chapter.name}", chapter.read_bytes()
    metadata = f"Metadata-Version: 2.1\nName: pkp-teach\nVersion: {__version__}\n"
    yield f"pkp_teach-{__version__}.dist-info/METADATA", metadata.encode()


def _with_dependencies(names: Iterable[str]) -> dict[str, Distribution]:
    found: dict[str, Distribution] = {}
    waiting = list(names)
    while waiting:
        name = re.sub(r"[-_.]+", "_", waiting.pop()).lower()
        if name not in found and name not in _FRONT_ENDS:
            found[name] = distribution(name)
            needs = map(Requirement, found[name].requires or ())
            waiting += [need.name for need in needs if not need.marker or need.marker.evaluate(_BROWSER)]
    return found


def _pack(folder: Path, name: str, version: str, files: dict[str, bytes]) -> None:
    info = next(path.removesuffix("METADATA") for path in files if re.fullmatch(r"[^/]+\.dist-info/METADATA", path))
    files[f"{info}WHEEL"] = b"Wheel-Version: 1.0\nGenerator: pkp-teach\nRoot-Is-Purelib: true\nTag: py3-none-any\n"
    record = [f"{path},sha256={_hash(data)},{len(data)}\n" for path, data in files.items()]
    files[f"{info}RECORD"] = "".join([*record, f"{info}RECORD,,\n"]).encode()
    wheel = folder / f"{name}-{version}-py3-none-any.whl"
    with zipfile.ZipFile(wheel, "w", zipfile.ZIP_DEFLATED) as archive:
        for path, data in files.items():
            archive.writestr(path, data)


def _hash(data: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(data).digest()).rstrip(b"=").decode()
