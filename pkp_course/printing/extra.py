"""The optional extra "print": Typst and pandoc. They are large, so they load only here and only when needed."""

from importlib import import_module
from importlib.util import find_spec
from types import ModuleType

from pkp_teach.model.errors import InstanceError

_MODULES = ("typst", "pypandoc")


class MissingExtraError(InstanceError):
    """The extra is not installed. The command line and panels show this as they show any bad input."""


def is_installed() -> bool:
    """Can PDF and PNG files be made here?"""
    return all(find_spec(module) is not None for module in _MODULES)


def require(purpose: str = "Printing") -> None:
    """Say how to install the extra, if it is missing. `purpose` begins the message, as in "A PDF"."""
    if not is_installed():
        raise MissingExtraError(
            f"{purpose} needs Typst and pandoc, which are not installed. In your clone of the project, "
            'run: pip install ".[print]" (after start.py, use the pip in .venv). See docs/printing.md.'
        )


def typst() -> ModuleType:
    """The package `typst`. To make a PDF or a PNG, use typesetting.py."""
    require()
    return import_module("typst")


def pandoc() -> ModuleType:
    """The package `pypandoc`, which brings its own pandoc."""
    require()
    return import_module("pypandoc")
