"""The notebooks that come with the package."""

from pathlib import Path


def installed_notebooks() -> list[Path]:
    """The notebooks in their order. They are inside the package in a wheel, and beside it in a checkout."""
    package = Path(__file__).resolve().parent
    folder = package / "notebooks"
    if not folder.is_dir():
        folder = package.parent / "notebooks"
    return sorted(folder.glob("*.ipynb"))
