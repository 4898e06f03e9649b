"""Whether saving is on, and in which folder."""

import contextlib
import os
import sys
from pathlib import Path
from typing import Any

from pkp_course.installed import installed_notebooks
from pkp_course.progress.store import FOLDER, Store

_stores: list[Store | None] = []  # Settled once per kernel, as a widget's messages do not say who sent them.
_at_import: list[str] = []
with contextlib.suppress(OSError):
    _at_import.append(os.getcwd())


def students_store() -> Store | None:
    if not _stores:
        ipython = sys.modules.get("IPython")
        shell = ipython and ipython.get_ipython()
        if not _attended(shell):
            return None
        _stores.append(next((Store(folder) for folder in _notebook_folders(shell) if is_course(folder)), None))
    return _stores[0]


def _attended(shell: Any) -> bool:
    """Front ends let a cell ask for input. nbval and nbclient, having nobody to ask, do not."""
    if not hasattr(shell, "kernel"):
        return False
    if sys.platform == "emscripten" or "__vsc_ipynb_file__" in shell.user_ns:
        return True
    request = shell.kernel.get_parent() if hasattr(shell.kernel, "get_parent") else {}
    return bool(request.get("content", {}).get("allow_stdin"))


def _notebook_folders(shell: Any) -> list[Path]:
    """VS Code may start a kernel anywhere, but names the notebook. JupyterLite enters its folder after starting."""
    named = os.path.dirname(str(shell.user_ns.get("__vsc_ipynb_file__", "")))
    return [Path(os.path.realpath(folder)) for folder in (named, shell.starting_dir, *_at_import) if folder]


def is_course(folder: Path) -> bool:
    """It holds a chapter or earlier progress, and is not the project's own copy of the chapters."""
    if folder.name == "notebooks" and any(
        os.path.isfile(root / "pkp_course" / "__init__.py") for root in folder.parents[:2]
    ):
        return False
    stems = tuple(chapter.stem for chapter in installed_notebooks())  # A copy such as 04_fptas-Copy1 counts too.
    try:
        return any(
            name == FOLDER or (name.startswith(stems) and name.endswith(".ipynb")) for name in os.listdir(folder)
        )
    except OSError:
        return False
