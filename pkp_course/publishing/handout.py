"""The chapters as they are handed out: the installed ones or a lecturer's, with or without solutions."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from urllib.parse import unquote

from pkp_course.installed import installed_notebooks
from pkp_course.progress.folders import is_backup, subfolders
from pkp_course.publishing.editions import Cell, digest, exercise_name, mark_of, text_of, without_empty
from pkp_course.publishing.history import date_of
from pkp_course.publishing.solutions import without_solutions
from pkp_course.publishing.stamps import UNREADABLE, Notebook, Stamp, parse, stamped
from pkp_teach.model.errors import InstanceError

_CELL_ID = re.compile(r"[A-Za-z0-9_-]{1,64}")  # What the notebook format allows.
_MINOR_VERSION_WITH_IDS = 5


@dataclass
class Handout:
    """One chapter. `source` is the lecturer's folder, or "" for the installed course."""

    path: Path
    notebook: Notebook
    solutions: bool
    source: str

    @cached_property
    def mark(self) -> str:
        return mark_of(self.notebook["cells"])

    @cached_property
    def stamp(self) -> Stamp:
        return Stamp(self.mark, date_of(self.path), self.solutions, self.source)

    def with_stamp(self, notebook: Notebook) -> Notebook:
        return stamped(notebook, self.path.name, self.stamp)


def chapter_paths(source: Path | None) -> list[Path]:
    """The notebooks in a lecturer's folder, or the installed ones."""
    if source is None:
        return installed_notebooks()
    paths = [path for path in sorted(source.glob("[!.]*.ipynb")) if not is_backup(path.name)]
    if not paths:
        raise InstanceError(f"{source} is no folder with notebooks in it.")
    return paths


def read_handouts(source: Path | None, solutions: bool) -> list[Handout]:
    """All the chapters. A notebook that cannot be read is an error, before anything is handed out."""
    handouts = []
    for path in chapter_paths(source):
        try:
            notebook = parse(path.read_bytes())
            cells = _with_ids(without_empty(notebook["cells"]))
            notebook["cells"] = cells if solutions else without_solutions(cells)
            notebook["nbformat_minor"] = max(notebook["nbformat_minor"], _MINOR_VERSION_WITH_IDS)
        except UNREADABLE as error:
            raise InstanceError(f"{path} is not a valid notebook. Open it in Jupyter and save it again.") from error
        handouts.append(Handout(path, notebook, solutions, str(source) if source else ""))
    return handouts


def _with_ids(cells: list[Cell]) -> list[Cell]:
    """Older editors give cells no id. Such a cell gets one that is the same in each edition that keeps the cell."""
    taken = set()
    for cell in cells:
        cell_id = cell["id"]
        if not _CELL_ID.fullmatch(cell_id):
            exercise = exercise_name(cell)
            cell_id = digest({"source": exercise}) if exercise else digest(cell)
        while cell_id in taken:
            cell_id = digest({"source": cell_id})
        taken.add(cell_id)
        cell["id"] = cell_id
    return cells


def files_named_in(cells: Iterable[Cell], source: Path) -> list[Path]:
    """The images and data files that the cells name, as paths within the lecturer's folder.

    Any other file there may be private, so it is not handed out.
    """
    text = "\n".join(unquote(text_of(cell)) for cell in cells)

    named = []
    for folder in [source, *subfolders(source)]:
        for path in sorted(folder.glob("[!.]*.*")):
            relative = path.relative_to(source)
            # The whole path stands in quotes or brackets, as in ![](plot.png) or open("data/a.csv").
            mention = rf"""["'(<](\./)?{re.escape(relative.as_posix())}["')> #]"""
            if path.is_file() and path.suffix != ".ipynb" and re.search(mention, text):
                named.append(relative)
    return named
