"""Jupyter keeps every widget until it is closed, so a cell that runs again must close those that it made before."""

import sys
from typing import Any, NamedTuple

import ipywidgets as ui


class _Run(NamedTuple):
    """One run of a cell, and the widgets that it made."""

    execution_count: int
    widgets: list[ui.Widget]


_last_runs: dict[str, _Run] = {}  # By the id of the cell.


def close_when_the_cell_runs_again(*widgets: ui.Widget) -> None:
    """Note these widgets as made by the running cell, and close those of its last run.

    Outside a notebook, or in one that does not tell which cell is running, this does nothing.
    """
    shell = _running_shell()
    cell_id = _running_cell_id(shell)
    if not cell_id:
        return

    last_run = _last_runs.get(cell_id)
    if last_run is not None and last_run.execution_count == shell.execution_count:
        last_run.widgets.extend(widgets)  # One cell makes several panels.
        return

    _last_runs[cell_id] = _Run(shell.execution_count, list(widgets))
    if last_run is not None:
        for widget in last_run.widgets:
            _close_with_its_parts(widget)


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


def _close_with_its_parts(widget: ui.Widget) -> None:
    """A widget's children, its layout and its style are widgets too."""
    children = getattr(widget, "children", ())
    layout = getattr(widget, "layout", None)
    style = getattr(widget, "style", None)
    widget.close()
    for part in (*children, layout, style):
        if part is not None:
            _close_with_its_parts(part)
