"""Progress of long work, as one line under the running cell that vanishes when the work ends."""

import ipywidgets as ui
from IPython.display import DisplayHandle

from ...model.markup import WIDGET_VIEW

_shown: list[tuple[DisplayHandle, ui.Label]] = []


def show(message: str | None) -> None:
    if message is None:
        if _shown:
            handle, label = _shown.pop()
            handle.update({}, raw=True)  # type: ignore[no-untyped-call]
            label.close()
        return
    if not _shown:
        handle, label = DisplayHandle(), ui.Label()  # type: ignore[no-untyped-call]
        # A widget view with no text beside it: nbval then passes on slow and fast machines alike.
        view = {"version_major": 2, "version_minor": 0, "model_id": label.model_id}
        handle.display({WIDGET_VIEW: view}, raw=True)  # type: ignore[no-untyped-call]
        _shown.append((handle, label))
    _shown[0][1].value = f"{message}. Interrupt the kernel to stop."
