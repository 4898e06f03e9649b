"""Jupyter keeps every widget until it is closed, so a cell that runs again must close those that it made before."""

import sys
from collections.abc import Callable
from typing import Any, NamedTuple

import ipywidgets as ui


class _Run(NamedTuple):
    """One run of a cell, and for each panel that it made, the function that releases it."""

    execution_count: int
    releases: list[Callable[[], None]]


_last_runs: dict[str, _Run] = {}  # By the id of the cell.


def when_the_cell_runs_again(release: Callable[[], None]) -> None:
    """Note `release` for the next run of the running cell, and call what its last run has noted.

    Outside a notebook, or in one that does not tell which cell is running, this does nothing.
    """
    shell = _running_shell()
    cell_id = _running_cell_id(shell)
    if not cell_id:
        return

    last_run = _last_runs.get(cell_id)
    if last_run is not None and last_run.execution_count == shell.execution_count:
        last_run.releases.append(release)  # One cell makes several panels.
        return

    _last_runs[cell_id] = _Run(shell.execution_count, [release])
    if last_run is not None:
        for old_release in last_run.releases:
            old_release()


def _running_shell() -> Any:
    """IPython's shell, or None."""
    ipython = sys.modules.get("IPython")
    if ipython is None:
        return None
    return ipython.get_ipython()


def _running_cell_id(shell: Any) -> str | None:
    request = getattr(shell, "parent_header", None)  # The message that asked the kernel to run the cell.
    if not request:
        return None
    cell_id: str | None = request.get("metadata", {}).get("cellId")
    return cell_id


def close_with_its_parts(widget: ui.Widget) -> None:
    """A widget's children, its layout and its style are widgets too."""
    children = getattr(widget, "children", ())
    layout = getattr(widget, "layout", None)
    style = getattr(widget, "style", None)
    widget.close()
    for part in (*children, layout, style):
        if part is not None:
            close_with_its_parts(part)
