"""Two ways in which JupyterLite's kernel differs from ipykernel, and that widgets would notice."""

from importlib import import_module
from typing import Any


def mend_kernel() -> None:
    comm, null = import_module("pyodide_kernel.comm").Comm, import_module("pyodide.ffi").jsnull
    publish = comm.publish_msg

    def with_nulls(value: Any) -> Any:
        if isinstance(value, dict):
            return {key: with_nulls(part) for key, part in value.items()}
        if isinstance(value, list | tuple):
            return [with_nulls(part) for part in value]
        return null if value is None else value

    # None arrives as JavaScript's undefined and is lost, so that `layout.display = None` would show nothing.
    comm.publish_msg = lambda self, kind, data=None, **rest: publish(self, kind, with_nulls(data), **rest)
    # It tells which cell is running.
    shell = import_module("pyodide_kernel.interpreter").Interpreter
    shell.parent_header = property(lambda self: self.kernel.get_parent())
