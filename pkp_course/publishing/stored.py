"""What a notebook keeps on disk: static frames, never the live widget views that die with their kernel."""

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
from pkp_teach.model.errors import InstanceError
from pkp_teach.model.markup import WIDGET_VIEW


class _ThisPython(KernelSpecManager):
    """Whatever kernel a notebook names, run it with the Python that has this package."""

    def get_kernel_spec(self, kernel_name: str) -> KernelSpec:
        return KernelSpec(argv=[sys.executable, "-m", "ipykernel_launcher", "-f", "{connection_file}"])


def read_notebook(path: Path) -> Any:
    try:
        return nbformat.read(path, as_version=4)  # type: ignore[no-untyped-call]
    except (ValueError, AttributeError, nbformat.ValidationError) as error:
        raise InstanceError(f"{path} is not a valid notebook. Open it in Jupyter and save it again.") from error


def executed(path: Path, first: str = "") -> Any:
    """The notebook after a fresh run. `first` is code that the kernel runs before it."""
    notebook = read_notebook(path)
    metadata = dict(notebook.metadata)
    ensure_event_loop(prefer_selector_loop=True)  # On Windows' default loop, zmq warns and needs an extra thread.
    manager = AsyncKernelManager(kernel_spec_manager=_ThisPython())
    client = NotebookClient(notebook, manager, record_timing=False, store_widget_state=False, coalesce_streams=True)
    client.extra_arguments = ["--log-level=ERROR", *[f"--IPKernelApp.exec_lines={first}"] * bool(first)]
    try:
        client.execute(cwd=str(path.parent), cleanup_kc=True)
    except CellExecutionError as error:
        raise InstanceError(f"A cell of {path.name} failed with {error.ename}: {error.evalue}") from error
    notebook.metadata = metadata  # The run adds the Python version, which differs between machines.
    for cell in notebook.cells:
        if cell.cell_type == "code":
            for output in cell.outputs:
                output.get("data", {}).pop(WIDGET_VIEW, None)
            cell.outputs = [output for output in cell.outputs if output.get("data") != {}]
    return notebook


def refresh(path: Path) -> bool:
    """Store the outputs of a fresh run, and say whether the file changed."""
    text: bytes = (nbformat.writes(executed(path)) + "\n").encode()  # type: ignore[no-untyped-call]
    changed = text != path.read_bytes()
    if changed:
        write_whole(path, text)
    return changed


def keep_static_frames(model: dict[str, Any], **_: object) -> None:
    """Jupyter's pre-save hook: a reopened chapter then shows its frames, not "model not found"."""
    if model.get("type") != "notebook":
        return
    for cell in (model.get("content") or {}).get("cells", []):
        for output in cell.get("outputs", []):
            data = output.get("data", {})
            if "image/png" in data or "text/html" in data:
                data.pop(WIDGET_VIEW, None)
