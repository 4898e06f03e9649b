"""A student's own copy of the course."""

import json
from pathlib import Path

from ..chapters import chapters as chapters
from ..files.saving import write_whole


def copy_course(folder: Path) -> list[str]:
    """Copy the chapters that are missing, touch no other, and return a line for each piece of news."""
    folder.mkdir(parents=True, exist_ok=True)
    news = []
    for chapter in chapters():
        own, original = folder / chapter.name, chapter.read_bytes()
        try:
            write_whole(own, original, replace=False)
            news.append(f"Copied {chapter.name}")
        except FileExistsError:
            if _cell_texts(own) != _cell_texts(chapter):
                news.append(
                    f"Kept {chapter.name}, which differs from the installed one. For a fresh copy, rename yours."
                )
    return news


def _cell_texts(path: Path) -> list[str] | None:
    """Outputs are left out, since merely running a chapter changes them."""
    try:
        return ["".join(cell["source"]) for cell in json.loads(path.read_bytes())["cells"]]
    except (OSError, ValueError, LookupError, TypeError):
        return None
