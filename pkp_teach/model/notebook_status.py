"""The status of long work, as one line under the running cell. The line goes away when the work ends."""

import sys

from pkp_teach.model.markup import WIDGET_VIEW


class _Line:
    """A label in the output of the running cell."""

    def __init__(self) -> None:
        # Imported here, so that a script never loads them.
        import ipywidgets
        from IPython.display import DisplayHandle

        self.label = ipywidgets.Label()
        self._output = DisplayHandle()  # type: ignore[no-untyped-call]
        # A widget view with no text beside it: nbval then passes on slow and fast machines alike.
        view = {"version_major": 2, "version_minor": 0, "model_id": self.label.model_id}
        self._output.display({WIDGET_VIEW: view}, raw=True)  # type: ignore[no-untyped-call]

    def remove(self) -> None:
        """Take the status line out of the notebook."""
        self._output.update({}, raw=True)  # type: ignore[no-untyped-call]
        self.label.close()


_line: _Line | None = None


def show_in_notebook(message: str | None) -> None:
    """Show the message, or remove the line if it is None. Outside a notebook, do nothing."""
    global _line
    if not _in_notebook():
        return
    if message is not None:
        _line = _line or _Line()
        _line.label.value = f"{message}. Interrupt the kernel to stop."
    elif _line is not None:
        _line.remove()
        _line = None


def _in_notebook() -> bool:
    ipython = sys.modules.get("IPython")
    return ipython is not None and hasattr(ipython.get_ipython(), "kernel")
