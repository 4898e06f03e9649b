"""What a notebook keeps on disk: still frames, never the views of widgets, which die with their kernel."""

import sys
from pathlib import Path
from typing import Any

import nbformat
from jupyter_client.kernelspec import KernelSpec, KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from jupyter_core.utils import ensure_event_loop
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError

from pkp_course.files.saving import write_whole
from pkp_course.publishing.solutions import without_solutions
from pkp_teach.model.errors import InstanceError
from pkp_teach.model.markup import WIDGET_VIEW


class _ThisPython(KernelSpecManager):
    """Whatever kernel a notebook names, run it with the Python that has this package."""

    def get_kernel_spec(self, kernel_name: str) -> KernelSpec:
        return KernelSpec(argv=[sys.executable, "-m", "ipykernel_launcher", "-f", "{connection_file}"])


def read_notebook(path: Path, solutions: bool = True) -> Any:
    """The notebook in this file, with or without its solutions."""
    try:
        notebook = nbformat.read(path, as_version=4)  # type: ignore[no-untyped-call]
    except (ValueError, AttributeError, nbformat.ValidationError) as error:
        raise InstanceError(f"{path} is not a valid notebook. Open it in Jupyter and save it again.") from error
    if not solutions:
        notebook.cells = without_solutions(notebook.cells)
    return notebook


def has_code(notebook: Any) -> bool:
    return any(cell.cell_type == "code" for cell in notebook.cells)


def run_notebook(path: Path, startup_code: str = "", solutions: bool = True) -> Any:
    """The notebook with the outputs of a fresh run. The kernel runs `startup_code` before the first cell."""
    notebook = read_notebook(path, solutions)
    metadata = dict(notebook.metadata)
    client = _make_client(notebook, startup_code)
    try:
        client.execute(cwd=str(path.parent), cleanup_kc=True)
    except CellExecutionError as error:
        raise InstanceError(f"A cell of {path.name} failed with {error.ename}: {error.evalue}") from error

    notebook.metadata = metadata  # The run adds the Python version, which differs between machines.
    for cell in notebook.cells:
        if cell.cell_type == "code":
            _remove_widget_views(cell)
    return notebook


def _make_client(notebook: Any, startup_code: str) -> NotebookClient:
    """A client that runs the notebook, and records nothing that would differ from run to run."""
    ensure_event_loop(prefer_selector_loop=True)  # On Windows' default loop, zmq warns and needs an extra thread.
    manager = AsyncKernelManager(kernel_spec_manager=_ThisPython())
    client = NotebookClient(notebook, manager, record_timing=False, store_widget_state=False, coalesce_streams=True)
    kernel_options = ["--log-level=ERROR"]
    if startup_code:
        kernel_options.append(f"--IPKernelApp.exec_lines={startup_code}")
    client.extra_arguments = kernel_options
    return client


def _remove_widget_views(cell: Any) -> None:
    """Take the widget's view out of each output, and drop an output that had nothing else."""
    kept = []
    for output in cell.outputs:
        if "data" in output:
            output.data.pop(WIDGET_VIEW, None)
            if not output.data:
                continue
        kept.append(output)
    cell.outputs = kept


def refresh(path: Path) -> bool:
    """Store the outputs of a fresh run, and say whether the file changed."""
    text: str = nbformat.writes(run_notebook(path))  # type: ignore[no-untyped-call]
    content = (text + "\n").encode()
    if content == path.read_bytes():
        return False
    write_whole(path, content)
    return True


def keep_static_frames(model: dict[str, Any], **_: object) -> None:
    """The hook that Jupyter calls before it saves a file, which `model` describes.

    It removes the widget's view from each output that also has a still frame.
    A reopened chapter then shows its frames, and not "model not found".
    """
    if model.get("type") != "notebook" or not model.get("content"):
        return
    for cell in model["content"].get("cells", []):
        for output in cell.get("outputs", []):
            data = output.get("data", {})
            if "image/png" in data or "text/html" in data:
                data.pop(WIDGET_VIEW, None)
