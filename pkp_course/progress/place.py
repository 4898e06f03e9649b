"""Whether progress is saved at all, and in which folder."""

import os
import sys
from pathlib import Path
from typing import Any

from pkp_course.progress.folders import PART_DEPTH, contents_on_disk, is_projects_own, parts_of, repeats_course
from pkp_course.progress.store import Store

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
        course = course_of(folder)
        if course:
            return Store(course, parts_of(course))
    return None


def course_of(folder: Path) -> Path | None:
    """The top of the course to which the notebooks of this folder belong, if they belong to one."""
    if is_projects_own(folder):
        return None
    contents = contents_on_disk(folder)
    for parent in folder.parents[:PART_DEPTH]:
        top = contents_on_disk(parent)
        if not top.can_have_parts() or repeats_course(top, contents):
            continue
        # A folder with progress of its own may be another student's.
        if not contents.has_progress or folder in parts_of(parent):
            return course_of(parent)
    return folder if contents.is_course() else None


def _possible_notebook_folders(shell: Any) -> list[Path]:
    """Where the running notebook may lie, the most reliable guess first."""
    vs_code_notebook = str(shell.user_ns.get(_VS_CODE_NOTEBOOK, ""))
    folders = [
        os.path.dirname(vs_code_notebook),  # VS Code may start a kernel anywhere.
        shell.starting_dir,  # Jupyter starts it in the notebook's folder.
        _folder_at_import,  # JupyterLite enters that folder after the start.
    ]
    return [Path(os.path.realpath(folder)) for folder in folders if folder]
