"""The reading edition: the notebooks as linked pages that work from a folder, with no kernel or network."""

import re
from collections.abc import Iterator, Sequence
from importlib.resources import files
from pathlib import Path
from typing import Any, NamedTuple

import jinja2
from pygments.formatters import HtmlFormatter

from pkp_course.drawing.picture import figure_styles
from pkp_course.files.saving import write_whole
from pkp_course.panels.surface import asset
from pkp_course.publishing.cells import convert_cell
from pkp_course.publishing.live import address_of
from pkp_course.publishing.maths import font_licence, maths_font
from pkp_course.publishing.stored import has_code, run_notebook
from pkp_teach.model.errors import InstanceError

# Each page, style sheet and script of an export has these words near its top.
_SIGNATURE = "pkp-teach reading edition"
_SIGNATURE_WITHIN_BYTES = 400

# The kernel runs this before a chapter. An import statement would leave a name among the chapter's own.
_DRAW_ALL_FRAMES = "__import__('pkp_course.publishing.frames', fromlist='*').switch_on()"


class _Chapter(NamedTuple):
    """A chapter's entry in the contents. `live` is its address in the live edition, or "" if it cannot be run."""

    page: str
    title: str
    question: str
    live: str


def export(notebooks: Sequence[Path], folder: Path, live: bool = False, solutions: bool = True) -> Iterator[Path]:
    """Run each notebook, write its page into the folder, and yield the page's path. The contents come last.

    With `live`, each page links to the live edition. Only the files of an earlier export are replaced.
    """
    _refuse_foreign_files(notebooks, folder)
    folder.mkdir(parents=True, exist_ok=True)
    _write_shared_files(folder)
    environment = jinja2.Environment(autoescape=True, trim_blocks=True, lstrip_blocks=True)
    template = environment.from_string(_site_file("page.html"))

    contents = []
    for path in notebooks:
        notebook = run_notebook(path, _DRAW_ALL_FRAMES, solutions)
        chapter = _describe(path, notebook, live)
        contents.append(chapter)
        cells = [convert_cell(cell, path, folder) for cell in notebook.cells]
        page = template.render(title=chapter.title, live=chapter.live, cells=cells)
        write_whole(folder / chapter.page, page.encode())
        yield folder / chapter.page

    index = template.render(title="Contents", contents=contents)
    write_whole(folder / "index.html", index.encode())
    yield folder / "index.html"


def _page_name(notebook: Path) -> str:
    return f"{notebook.stem}.html"


def _refuse_foreign_files(notebooks: Sequence[Path], folder: Path) -> None:
    pages = [_page_name(notebook) for notebook in notebooks]
    for name in (*pages, "index.html", "course.css", "course.js"):
        path = folder / name
        if not path.exists():
            continue
        top = path.read_bytes()[:_SIGNATURE_WITHIN_BYTES]
        if _SIGNATURE.encode() not in top:
            raise InstanceError(f"{path} exists and is not from an export. Choose another folder.")


def _describe(path: Path, notebook: Any, live: bool) -> _Chapter:
    """A chapter's first cell has its title as a heading, and its question in bold."""
    opening = notebook.cells[0].source if notebook.cells else ""
    heading = re.search(r"^# (.+)", opening, re.MULTILINE)
    question = re.search(r"^\*\*(.+\?)\*\*$", opening, re.MULTILINE)
    return _Chapter(
        page=_page_name(path),
        title=heading[1] if heading else path.stem,
        question=question[1] if question else "",
        live=address_of(path) if live and has_code(notebook) else "",
    )


def _site_file(name: str) -> str:
    return files(__package__).joinpath("site").joinpath(name).read_text(encoding="utf-8")


def _write_shared_files(folder: Path) -> None:
    """The style sheet, the script and the font, which all pages use."""
    write_whole(folder / "course.css", _style_sheet().encode())
    script = _site_file("course.js") + asset("gestures.js")
    write_whole(folder / "course.js", script.encode())

    font = folder / "STIXTwoMath.ttf"
    if not font.exists():
        write_whole(font, maths_font())
    licence = folder / "STIXTwoMath-OFL.txt"
    if not licence.exists():
        write_whole(licence, font_licence())


def _style_sheet() -> str:
    """The styles of the page, of panels and figures, and of code. A page is printed in the light theme."""
    # In a notebook, the editor's dark theme switches these on. Here the media query does, for the whole page.
    dark_figures = re.sub(r"^:is\(.*?\)", ":root", figure_styles("dark"), flags=re.MULTILINE)
    parts = [
        f"/* {_SIGNATURE} */",
        _site_file("course.css"),
        asset("view.css"),
        figure_styles(),
        _under_media("print, (prefers-color-scheme: light)", _code_colours("xcode")),
        _under_media("screen and (prefers-color-scheme: dark)", _code_colours("github-dark"), dark_figures),
    ]
    return "\n".join(parts)


def _code_colours(pygments_style: str) -> str:
    rules = HtmlFormatter(style=pygments_style).get_token_style_defs(".highlight")
    return "\n".join(rules)


def _under_media(query: str, *styles: str) -> str:
    return "\n".join([f"@media {query} {{", *styles, "}"])
