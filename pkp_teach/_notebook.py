"""Connects progress reports to the notebook, without loading any widget until one is due."""

import sys


def show_progress(message: str | None) -> None:
    ipython = sys.modules.get("IPython")
    if ipython and hasattr(ipython.get_ipython(), "kernel"):
        from .course.kit import notebook_progress

        notebook_progress.show(message)
