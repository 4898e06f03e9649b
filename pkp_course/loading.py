"""Find a name of `pkp_teach.course`, and import no more than it needs.

In the live edition, Python compiles each module anew at every start. So a chapter's first figure comes sooner if
the other chapters and the exercises are left for later.
"""

from importlib import import_module
from pathlib import Path

# This notes the working directory, which must happen before a cell can change it.
import pkp_course.progress.place  # noqa: F401

_CHAPTERS = Path(__file__).with_name("chapters")


def public_names() -> list[str]:
    names: list[str] = import_module("pkp_course.interface").__all__
    return names


def load(name: str) -> object:
    """The function with this name. A figure's file tells its chapter. Any other name needs the whole course."""
    if name.isidentifier() and not name.startswith("_"):
        figure_file = next(_CHAPTERS.glob(f"*/figures/{name}.py"), None)
        if figure_file is not None and figure_file.stem == name:  # Some file systems ignore the case.
            chapter = figure_file.parents[1].name
            return getattr(import_module(f"pkp_course.chapters.{chapter}.panels"), name)
        if name in public_names():
            return getattr(import_module("pkp_course.interface"), name)
    raise AttributeError(f"module 'pkp_teach.course' has no attribute {name!r}")
