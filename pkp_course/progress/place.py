"""Whether progress is saved at all, and in which folder."""

import os
import sys
from pathlib import Path
from typing import Any

from pkp_course.installed import installed_notebooks
from pkp_course.progress.store import FOLDER, Store

# VS Code puts the path of the notebook into this variable of the kernel.
_VS_CODE_NOTEBOOK = "__vsc_ipynb_file__"


def _current_folder() -> str:
    """The working directory, or "" if it has been deleted."""
    try:
        return os.getcwd()
    except OSError:
        return ""


_folder_at_import = _current_folder()

# Empty until a student is seen at the kernel. Then it holds the one answer of `students_store`.
# That answer is kept, because a later click on a widget does not show whether a student made it.
_stores: list[Store | None] = []


def students_store() -> Store | None:
    """The store of the student's course folder. None if there is no student, or no such folder."""
    if not _stores:
        shell = _ipython_shell()
        if not _has_student(shell):
            return None
        _stores.append(_find_store(shell))
    return _stores[0]


def _ipython_shell() -> Any:
    """The running IPython shell, or None. IPython is not imported just to ask."""
    ipython = sys.modules.get("IPython")
    if ipython is None:
        return None
    return ipython.get_ipython()


def _has_student(shell: Any) -> bool:
    """Whether a person is running this notebook, and not a program."""
    if not hasattr(shell, "kernel"):
        return False
    is_in_browser = sys.platform == "emscripten"
    if is_in_browser or _VS_CODE_NOTEBOOK in shell.user_ns:
        return True
    if not hasattr(shell.kernel, "get_parent"):
        return False
    # Front ends let a cell ask for input. nbval and nbclient, having nobody to ask, do not.
    request = shell.kernel.get_parent()
    return bool(request.get("content", {}).get("allow_stdin"))


def _find_store(shell: Any) -> Store | None:
    for folder in _possible_notebook_folders(shell):
        if is_course(folder):
            return Store(folder)
    return None


def _possible_notebook_folders(shell: Any) -> list[Path]:
    """Where the running notebook may lie, the most reliable guess first."""
    vs_code_notebook = str(shell.user_ns.get(_VS_CODE_NOTEBOOK, ""))
    folders = [
        os.path.dirname(vs_code_notebook),  # VS Code may start a kernel anywhere.
        shell.starting_dir,  # Jupyter starts it in the notebook's folder.
        _folder_at_import,  # JupyterLite enters that folder after the start.
    ]
    return [Path(os.path.realpath(folder)) for folder in folders if folder]


def is_course(folder: Path) -> bool:
    """Whether this is a student's course folder: one that holds a chapter, or earlier progress."""
    if _is_projects_own(folder):
        return False
    chapter_names = tuple(chapter.stem for chapter in installed_notebooks())
    try:
        names = os.listdir(folder)
    except OSError:
        return False
    if FOLDER in names:
        return True
    # A copy such as 04_fptas-Copy1.ipynb counts too.
    return any(name.startswith(chapter_names) and name.endswith(".ipynb") for name in names)


def _is_projects_own(folder: Path) -> bool:
    """Whether these are the original chapters: beside the package in a clone, or inside it when installed."""
    if folder.name != "notebooks":
        return False
    return any(os.path.isfile(parent / "pkp_course" / "__init__.py") for parent in folder.parents[:2])
