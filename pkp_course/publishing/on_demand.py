"""Inside the live edition's kernel: fetch a large package at the moment when it is first imported.

Pyodide by itself fetches a package only if the text of a cell imports it. The course imports numpy and matplotlib
deep inside its functions, which a drag on a figure may call too. The modules `js` and `pyodide_js` exist only in
the browser.
"""

import importlib
import io
import site
import sys
import zipfile
from http import HTTPStatus
from importlib.machinery import ModuleSpec, PathFinder
from typing import Any
from urllib.parse import urljoin

_PACKAGES = ("matplotlib", "numpy")


def switch_on() -> None:
    """From here on, an import of one of the packages fetches it."""
    sys.meta_path.append(_Fetcher(importlib.import_module("pyodide_js")))


class _Fetcher:
    """The last finder that Python asks for a module, so it is asked only for one that is not installed."""

    def __init__(self, pyodide: Any) -> None:
        self._pyodide = pyodide
        self._not_on_the_site: set[str] = set()  # These are not asked for twice. After a network error, a package is.

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        if name not in _PACKAGES or name in self._not_on_the_site:
            return None
        try:
            self._install(name)
        except FileNotFoundError:
            self._not_on_the_site.add(name)
            return None
        except ConnectionError:
            return None
        importlib.invalidate_caches()
        return PathFinder.find_spec(name)

    def _install(self, name: str) -> None:
        """Unpack a package of Pyodide's list, after those that it depends on."""
        if getattr(self._pyodide.loadedPackages, name, None):
            return
        package = getattr(self._pyodide.lockfile.packages, name, None)
        if package is None:
            raise FileNotFoundError(name)
        wheel = _download(urljoin(self._pyodide.lockfileBaseUrl, package.file_name))
        for dependency in package.depends:
            self._install(dependency.lower().replace("_", "-"))  # As the list spells it.
        with zipfile.ZipFile(io.BytesIO(wheel)) as archive:
            archive.extractall(site.getsitepackages()[0])
        setattr(self._pyodide.loadedPackages, name, "default channel")  # So Pyodide does not fetch it again.


def _download(address: str) -> bytes:
    """An import cannot wait for an answer that comes later, so this request blocks the kernel."""
    request = importlib.import_module("js").XMLHttpRequest.new()
    request.open("GET", address, False)
    request.responseType = "arraybuffer"
    try:
        request.send()
    except importlib.import_module("pyodide.ffi").JsException as error:
        raise ConnectionError(address) from error
    if request.status == HTTPStatus.NOT_FOUND:
        raise FileNotFoundError(address)
    if request.status != HTTPStatus.OK:
        raise ConnectionError(address)
    wheel: bytes = request.response.to_bytes()
    if not zipfile.is_zipfile(io.BytesIO(wheel)):  # Some hosts answer with a page for any file that they lack.
        raise FileNotFoundError(address)
    return wheel
