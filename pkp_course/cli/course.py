"""The commands that handle notebooks."""

import argparse
import os
from collections.abc import Callable
from pathlib import Path

from pkp_course.cli.solving import printable
from pkp_course.installed import installed_notebooks
from pkp_course.publishing.workspace import copy_course
from pkp_teach.model.errors import InstanceError

AddParser = Callable[..., argparse.ArgumentParser]
_OWN_LAB_OPTIONS = ("-h", "--help", "--copy-only", "--update")


def add_commands(add: AddParser) -> None:
    lab = add(
        "lab",
        help="copy the course into a working folder and open it",
        description="Copy the missing chapters into DIR and open JupyterLab there. Only --update changes a file.",
        epilog="Any other option, given after DIR, goes to JupyterLab.",
    )
    lab.add_argument("folder", metavar="DIR", nargs="?", type=Path, default="my_course", help="default: my_course")
    lab.add_argument("--copy-only", action="store_true", help="do not start JupyterLab")
    lab.add_argument("--update", action="store_true", help="bring in the newer chapters, and carry your work over")
    lab.set_defaults(run=open_lab)

    export = add("export", help="write the course as HTML pages that need no Python")
    export.add_argument("folder", metavar="DIR", type=Path, help="where the pages go")
    export.add_argument("--notebooks", metavar="DIR", type=Path, help="use the notebooks in this folder")
    export.add_argument("--live", action="store_true", help="add the chapters in JupyterLite, which runs in a browser")
    export.add_argument("--pyodide", metavar="DIR", type=Path, help="for --live: carry this runtime in the site")
    export.set_defaults(run=export_pages)

    refresh = add("refresh", help="run notebooks and store their outputs, for authors")
    refresh.add_argument("paths", metavar="PATH", nargs="+", type=Path, help="a notebook, or a folder of them")
    refresh.set_defaults(run=refresh_outputs)


def split_off_jupyter_options(words: list[str]) -> tuple[list[str], list[str]]:
    """argparse would take the 9000 of `lab --port 9000` for DIR, so split at the first foreign option."""
    if words[:1] != ["lab"]:
        return words, []
    foreign = (k for k, word in enumerate(words) if word.startswith("-") and word not in _OWN_LAB_OPTIONS)
    split = next(foreign, len(words))
    own = [word for word in words[split:] if word in _OWN_LAB_OPTIONS]
    return words[:split] + own, [word for word in words[split:] if word not in own]


def open_lab(options: argparse.Namespace) -> int:
    folder = options.folder.expanduser().resolve()
    for line in copy_course(folder, options.update):
        print(printable(line))
    print(f"Your course is in {folder}", flush=True)
    if options.copy_only:
        return 0
    from jupyterlab.labapp import LabApp

    os.chdir(folder)
    os.environ.setdefault("JUPYTER_PREFER_ENV_PATH", "1")  # This Python's kernel, not a user's of the same name.
    defaults = {
        "LabApp.default_url": f"/lab/tree/{installed_notebooks()[0].name}",
        "FileContentsManager.pre_save_hook": "pkp_teach.publishing.stored.keep_static_frames",
    }
    given = {word.lstrip("-").partition("=")[0] for word in options.for_jupyter}
    LabApp.launch_instance(  # type: ignore[no-untyped-call]
        [*(f"--{name}={x}" for name, x in defaults.items() if name not in given), *options.for_jupyter]
    )
    return 0


def _notebooks_at(path: Path) -> list[Path]:
    notebooks = sorted(path.glob("*.ipynb")) if path.is_dir() else [path]
    if not notebooks or notebooks[0].suffix != ".ipynb":
        raise InstanceError(f"{path} is no notebook and holds none.")
    return notebooks


def export_pages(options: argparse.Namespace) -> int:
    from pkp_course.publishing.export import export
    from pkp_course.publishing.live import check_ready, export_live

    notebooks = _notebooks_at(options.notebooks) if options.notebooks else installed_notebooks()
    if options.live:
        check_ready(options.folder, options.pyodide)
    elif options.pyodide:
        raise InstanceError("--pyodide is the runtime of the live edition. Add --live.")
    for page in export(notebooks, options.folder, options.live):
        print("Wrote", page, flush=True)
    if options.live:
        print("Wrote", export_live(notebooks, options.folder, options.pyodide))
        print(f'It needs a web server. To try it here: python -m http.server -b 127.0.0.1 -d "{options.folder}"')
    return 0


def refresh_outputs(options: argparse.Namespace) -> int:
    from pkp_course.publishing.stored import refresh

    for path in options.paths:
        for notebook in _notebooks_at(path):
            print(notebook.name, "changed: read the diff" if refresh(notebook) else "unchanged", flush=True)
    return 0
