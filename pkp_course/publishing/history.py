"""Where a chapter stands in time: its date, and the editions that came before it.

Nobody writes these down by hand. In a clone they come from git. A wheel has no git, so `hatch_build.py`
stores them beside its notebooks. That is why this file imports nothing but the standard library and `editions`.
"""

import json
import subprocess
from pathlib import Path
from typing import Any

from pkp_course.publishing.editions import mark_of

HISTORY_FILE = "history.json"
_MOST_COMMITS = 40  # Reading them takes time at each build. Older releases are in released_editions.json.


def date_of(chapter: Path) -> int:
    """When the chapter was last changed, in seconds since 1970.

    That is the time of its last commit. If git does not have this very file, it is the file's own time.
    """
    stored = _stored_history(chapter)
    if stored:
        return int(stored["date"])
    commit_time = _git(chapter, "log", "-1", "--format=%ct", "--", chapter.name).strip()
    if commit_time.isdigit() and not _git(chapter, "diff", "--name-only", "HEAD", "--", chapter.name):
        return int(commit_time)
    return int(chapter.stat().st_mtime)


def earlier_marks(chapter: Path) -> list[str]:
    """The marks of the chapter's recent and released editions, the newest first."""
    stored = _stored_history(chapter)
    recent: list[str] = stored["marks"] if stored else _committed_marks(chapter)
    return recent + released_marks(chapter.name)


def released_marks(name: str) -> list[str]:
    """The marks of this chapter in the releases 8fc6b85 and dfadb09, in that order."""
    marks: dict[str, list[str]] = json.loads(Path(__file__).with_name("released_editions.json").read_bytes())
    return marks.get(name, [])


def history_of(folder: Path) -> dict[str, Any]:
    """What a wheel stores about the chapters of this folder."""
    history = {}
    for chapter in sorted(folder.glob("*.ipynb")):
        history[chapter.name] = {"date": date_of(chapter), "marks": _committed_marks(chapter)}
    return history


def _stored_history(chapter: Path) -> Any:
    """The chapter's entry in an installed wheel's history. A copy of that folder may be edited, so it has none."""
    path = chapter.with_name(HISTORY_FILE)
    is_in_package = chapter.resolve().parents[1] == Path(__file__).resolve().parents[1]
    if not is_in_package or not path.is_file():
        return None
    return json.loads(path.read_bytes()).get(chapter.name)


def _committed_marks(chapter: Path) -> list[str]:
    commits = _git(chapter, "log", f"-{_MOST_COMMITS}", "--format=%H", "--", chapter.name).split()
    marks = []
    for commit in commits:
        try:
            notebook = json.loads(_git(chapter, "show", f"{commit}:./{chapter.name}"))
            mark = mark_of(notebook["cells"])
        except (ValueError, LookupError, TypeError):
            continue  # That commit deleted the chapter, or holds a broken one.
        if mark not in marks:
            marks.append(mark)
    return marks


def _git(chapter: Path, *arguments: str) -> str:
    """What git prints in the chapter's folder, or "" if there is no git or no repository."""
    try:
        result = subprocess.run(["git", *arguments], cwd=chapter.parent, capture_output=True, check=True)
    except (OSError, subprocess.CalledProcessError):
        return ""
    return result.stdout.decode(errors="replace")
