"""The notebooks that come with the package."""

from pathlib import Path


def chapters() -> list[Path]:
    """The installed notebooks: inside the package in a wheel, beside it in a checkout."""
    package = Path(__file__).resolve().parent
    folder = package / "notebooks" if (package / "notebooks").is_dir() else package.parent / "notebooks"
    return sorted(folder.glob("*.ipynb"))
