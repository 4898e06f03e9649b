"""The commands that handle notebooks: `pkp-teach lab`, `export` and `refresh`.

Jupyter is slow to import, so each command imports it only when it needs it.
"""

import argparse
import os
import warnings
from collections.abc import Callable
from itertools import pairwise
from pathlib import Path
from urllib.parse import quote

from pkp_course.cli.console import printable, warn
from pkp_course.installed import installed_notebooks
from pkp_course.publishing.workspace import copy_course
from pkp_teach.model.errors import InstanceError

_OWN_LAB_OPTIONS = ("-h", "--help", "--copy-only", "--update", "--no-solutions")
_OWN_LAB_OPTION_WITH_VALUE = "--notebooks"
# These settings turn off Jupyter's question about news, which would cover the first figure.
_JUPYTER_CONFIG = Path(__file__).resolve().with_name("jupyter_config")
_SAVE_HOOK = "pkp_teach.publishing.stored.keep_static_frames"


def add_lab_command(add_parser: Callable[..., argparse.ArgumentParser]) -> None:
    parser = add_parser(
        "lab",
        help="copy the course into a working folder and open it",
        description="Copy the missing chapters into DIR and open JupyterLab there. Only --update changes a file.",
        epilog="Any other option, given after DIR, goes to JupyterLab.",
    )
    parser.add_argument("folder", metavar="DIR", nargs="?", type=Path, default="my_course", help="default: my_course")
    parser.add_argument("--copy-only", action="store_true", help="do not start JupyterLab")
    parser.add_argument("--update", action="store_true", help="bring in the newer chapters, and carry your work over")
    parser.add_argument("--notebooks", metavar="FOLDER", type=Path, help="hand out the chapters in this folder")
    parser.add_argument("--no-solutions", action="store_true", help="leave out the solutions, in later updates too")
    parser.set_defaults(run=open_lab)


def split_off_jupyter_options(words: list[str]) -> tuple[list[str], list[str]]:
    """Divide a command line into our own words and those for JupyterLab.

    argparse would take the 9000 of `lab --port 9000` for DIR. So from the first option that is not ours,
    every word goes to JupyterLab, except our own options.
    """
    if words[:1] != ["lab"]:
        return words, []
    own_words = []
    for_jupyter: list[str] = []
    for previous, word in pairwise(["", *words]):
        option, _, _ = word.partition("=")
        if word in _OWN_LAB_OPTIONS or _OWN_LAB_OPTION_WITH_VALUE in (option, previous):
            own_words.append(word)
        elif for_jupyter or word.startswith("-"):
            for_jupyter.append(word)
        else:
            own_words.append(word)
    return own_words, for_jupyter


def open_lab(options: argparse.Namespace) -> int:
    """Copy or update the student's course, and open it in JupyterLab."""
    folder = options.folder.expanduser().resolve()
    source = options.notebooks.expanduser().resolve() if options.notebooks else None
    for line in copy_course(folder, options.update, source, solutions=not options.no_solutions):
        print(printable(line))
    print(f"Your course is in {folder}", flush=True)
    if not options.copy_only:
        _run_jupyterlab(folder, options.for_jupyter)
    return 0


def _run_jupyterlab(folder: Path, given_options: list[str]) -> None:
    from jupyterlab.labapp import LabApp

    os.chdir(folder)
    # Use this Python's kernel, and not a user's kernel of the same name.
    os.environ.setdefault("JUPYTER_PREFER_ENV_PATH", "1")
    config_folders = [os.environ.get("JUPYTER_CONFIG_PATH"), str(_JUPYTER_CONFIG)]
    os.environ["JUPYTER_CONFIG_PATH"] = os.pathsep.join(path for path in config_folders if path)
    arguments = _default_jupyter_options(folder, given_options) + given_options
    LabApp.launch_instance(arguments)  # type: ignore[no-untyped-call]


def _default_jupyter_options(folder: Path, given_options: list[str]) -> list[str]:
    """Our settings for JupyterLab, without those that the command line sets itself."""
    defaults = {
        "LabApp.default_url": _first_page(folder),
        "FileContentsManager.pre_save_hook": _SAVE_HOOK,
    }
    for option in given_options:
        name, _, _ = option.lstrip("-").partition("=")
        defaults.pop(name, None)
    return [f"--{name}={value}" for name, value in defaults.items()]


def _first_page(folder: Path) -> str:
    """The address of the first chapter. It may have another name than ours, or have been moved."""
    ours = folder / installed_notebooks()[0].name
    for path in [ours, *sorted(folder.glob("[!.]*.ipynb"))]:
        if path.exists():
            return f"/lab/tree/{quote(path.name)}"
    return "/lab"


def add_export_command(add_parser: Callable[..., argparse.ArgumentParser]) -> None:
    parser = add_parser("export", help="write the course as HTML pages that need no Python")
    parser.add_argument("folder", metavar="DIR", type=Path, help="where the pages go")
    parser.add_argument("--notebooks", metavar="DIR", type=Path, help="use the notebooks in this folder")
    parser.add_argument("--live", action="store_true", help="add the chapters in JupyterLite, which runs in a browser")
    parser.add_argument("--pyodide", metavar="DIR", type=Path, help="for --live: carry this runtime in the site")
    parser.add_argument("--print", action="store_true", help='add the course for paper; needs the extra "print"')
    parser.add_argument("--no-solutions", action="store_true", help="leave out the solutions, in every edition")
    parser.set_defaults(run=export_pages)


def export_pages(options: argparse.Namespace) -> int:
    """Write the reading edition, and those editions that the options ask for."""
    from pkp_course.publishing import print_edition
    from pkp_course.publishing.live import check_ready

    notebooks = _notebooks_at(options.notebooks) if options.notebooks else installed_notebooks()
    if options.print:
        print_edition.check_ready(notebooks, options.folder)
    if options.live:
        check_ready(options.folder, options.pyodide)
    elif options.pyodide:
        raise InstanceError("--pyodide is the runtime of the live edition. Add --live.")

    with warnings.catch_warnings():
        warnings.showwarning = lambda message, *_, **__: warn(str(message))
        _write_editions(notebooks, options)
    if options.no_solutions:
        _warn_of_earlier_editions(options)
    return 0


def _write_editions(notebooks: list[Path], options: argparse.Namespace) -> None:
    from pkp_course.publishing.export import export
    from pkp_course.publishing.live import export_live
    from pkp_course.publishing.print_edition import export_print

    solutions = not options.no_solutions
    for page in export(notebooks, options.folder, options.live, solutions):
        print("Wrote", page, flush=True)
    if options.print:
        for result in export_print(notebooks, options.folder, solutions):
            print(f"Wrote {result}" if isinstance(result, Path) else result, flush=True)
    if options.live:
        live_folder = export_live(notebooks, options.folder, options.pyodide, solutions)
        print("Wrote", live_folder)
        print(f'It needs a web server. To try it here: python -m http.server -b 127.0.0.1 -d "{options.folder}"')


def _warn_of_earlier_editions(options: argparse.Namespace) -> None:
    """An edition that this export did not write stays in the folder as it was."""
    for name, option, is_written in (("notes.pdf", "--print", options.print), ("live", "--live", options.live)):
        path = options.folder / name
        if path.exists() and not is_written:
            warn(f"{path} was there before, and may have solutions. Remove it, or add {option}.")


def add_refresh_command(add_parser: Callable[..., argparse.ArgumentParser]) -> None:
    parser = add_parser("refresh", help="run notebooks and store their outputs, for authors")
    parser.add_argument("paths", metavar="PATH", nargs="+", type=Path, help="a notebook, or a folder of them")
    parser.set_defaults(run=refresh_outputs)


def refresh_outputs(options: argparse.Namespace) -> int:
    """Run each notebook, store its outputs, and say which of their words changed."""
    from pkp_course.publishing.changed_words import changed_words
    from pkp_course.publishing.stored import read_notebook, refresh

    for path in options.paths:
        for notebook in _notebooks_at(path):
            before = read_notebook(notebook)
            if refresh(notebook):
                changes = changed_words(before, read_notebook(notebook))
                print(f"{notebook.name} changed", *changes, sep="\n", flush=True)
            else:
                print(f"{notebook.name} unchanged", flush=True)
    return 0


def _notebooks_at(path: Path) -> list[Path]:
    """The notebooks in a folder, or the one notebook that `path` names."""
    notebooks = sorted(path.glob("*.ipynb")) if path.is_dir() else [path]
    if not notebooks or notebooks[0].suffix != ".ipynb":
        raise InstanceError(f"{path} is no notebook and holds none.")
    return notebooks
