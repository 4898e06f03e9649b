"""Jupyter keeps every widget until it is closed, so a cell that runs again must close those that it made before."""

import sys
from collections.abc import Iterator

import ipywidgets as ui

# By cell id: the run of the cell, and the widgets that it made.
_made: dict[str, tuple[int, list[ui.Widget]]] = {}


def close_when_the_cell_runs_again(*widgets: ui.Widget) -> None:
    ipython = sys.modules.get("IPython")
    shell = ipython and ipython.get_ipython()
    request = getattr(shell, "parent_header", None) or {}
    cell = request.get("metadata", {}).get("cellId")
    if not shell or not cell:
        return
    if cell in _made and _made[cell][0] != shell.execution_count:
        for widget in [part for root in _made.pop(cell)[1] for part in _parts(root)]:
            widget.close()
    _made.setdefault(cell, (shell.execution_count, []))[1].extend(widgets)


def _parts(widget: ui.Widget) -> Iterator[ui.Widget]:
    yield widget
    for child in (*getattr(widget, "children", ()), getattr(widget, "layout", None), getattr(widget, "style", None)):
        if child is not None:
            yield from _parts(child)
