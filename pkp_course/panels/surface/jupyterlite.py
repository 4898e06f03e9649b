"""Two ways in which JupyterLite's kernel differs from ipykernel, and that widgets would notice."""

from importlib import import_module
from typing import Any


def mend_kernel() -> None:
    """Make JupyterLite's kernel behave as ipykernel does. The modules that this imports exist only there."""
    _send_none_as_null()
    _tell_which_cell_runs()


def _send_none_as_null() -> None:
    """None arrives as JavaScript's undefined and is lost, so `layout.display = None` would show nothing."""
    comm_class = import_module("pyodide_kernel.comm").Comm
    null = import_module("pyodide.ffi").jsnull
    publish = comm_class.publish_msg

    def with_nulls(value: Any) -> Any:
        if isinstance(value, dict):
            return {key: with_nulls(part) for key, part in value.items()}
        if isinstance(value, list | tuple):
            return [with_nulls(part) for part in value]
        return null if value is None else value

    def publish_with_nulls(comm: Any, kind: str, data: Any = None, **rest: Any) -> Any:
        return publish(comm, kind, with_nulls(data), **rest)

    comm_class.publish_msg = publish_with_nulls


def _tell_which_cell_runs() -> None:
    """Give the shell its `parent_header`, in which lifetime.py finds the running cell."""
    shell_class = import_module("pyodide_kernel.interpreter").Interpreter
    shell_class.parent_header = property(lambda shell: shell.kernel.get_parent())
