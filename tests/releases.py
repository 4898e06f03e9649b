"""The records of the released commits, and a way to run their chapters.

Each folder of `release/` is a record of one release, and is never updated. It holds the signatures, the examples
of the reference, files that the release wrote, and its chapters. A chapter keeps only the outputs that do not come
from `course`, and is named .json so that nbval leaves it alone.
"""

import ast
import json
from pathlib import Path

from IPython.display import display

RECORDS = Path(__file__).parent / "release"
RELEASES = ("dfadb09", "8fc6b85")


def released_chapters(release):
    """The notebooks of a release as a student got them, by the stem of their file names."""
    paths = sorted((RECORDS / release / "chapters").glob("*.json"))
    return {path.stem: json.loads(path.read_text("utf-8")) for path in paths}


def run_cell(source, names):
    """Run a cell as Jupyter does, and return its value."""
    names.setdefault("display", display)
    body = ast.parse(source).body
    last = ast.Constant(None, lineno=1, col_offset=0)
    if isinstance(body[-1], ast.Expr):
        last = body.pop().value
    exec(compile(ast.Module(body, []), "<cell>", "exec"), names)
    return eval(compile(ast.Expression(last), "<cell>", "eval"), names)
