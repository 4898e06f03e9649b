"""The stamp of a student's chapter: what it began as, and how it was handed out. Also the chapter as a file.

The stamp is in the notebook's metadata, so it goes wherever the file goes.
"""

import json
from typing import Any, NamedTuple

from pkp_course.publishing.history import released_marks

Notebook = dict[str, Any]

_STAMP_KEY = "pkp_teach_copy"
_RELEASED_KEY = "pkp_teach_edition"  # Release 8fc6b85 keeps a mark here, and nothing else.

# What a file raises that is no notebook.
UNREADABLE = (OSError, ValueError, LookupError, TypeError, AttributeError, RecursionError)


class Stamp(NamedTuple):
    """Where a copy comes from.

    Attributes:
        mark: The edition that it began as.
        date: When that edition was made, in seconds since 1970. It is 0 if that is not known.
        solutions: Whether it was handed out with solutions.
        source: The lecturer's folder that it came from, or "" for the installed course.
    """

    mark: str
    date: int = 0
    solutions: bool = True
    source: str = ""


def stamp_of(notebook: Notebook) -> Stamp | None:
    """None for a copy from the first release, and for one that was made by hand."""
    metadata = notebook["metadata"]
    match metadata.get(_STAMP_KEY):
        case {"mark": str(mark), "date": int(date), "solutions": bool(solutions), "source": str(source)}:
            return Stamp(mark, date, solutions, source)
    if isinstance(metadata.get(_RELEASED_KEY), str):
        return Stamp(metadata[_RELEASED_KEY])
    return None


def stamped(notebook: Notebook, name: str, stamp: Stamp) -> Notebook:
    """The notebook with this stamp."""
    metadata = notebook["metadata"] | {_STAMP_KEY: stamp._asdict()}
    # Release 8fc6b85 would "update" any copy to its own text, unless it finds its own mark.
    marks = released_marks(name)
    if marks:
        metadata[_RELEASED_KEY] = marks[0]
    return notebook | {"metadata": metadata}


def parse(data: bytes) -> Notebook:
    """Read a notebook without nbformat, whose import would cost each start a second.

    Each field that an update uses gets its type here, so a damaged file fails here or nowhere.
    """
    notebook: Notebook = json.loads(data)
    for cell in notebook["cells"]:
        cell["source"] = "".join(cell["source"]).splitlines(keepends=True)
        cell["cell_type"] = str(cell["cell_type"])
        cell["metadata"] = dict(cell.get("metadata", {}))
        cell["id"] = str(cell.get("id", ""))
    notebook["metadata"] = dict(notebook.get("metadata", {}))
    return notebook


def as_bytes(notebook: Notebook) -> bytes:
    """The notebook's file, laid out as Jupyter does it."""
    text = json.dumps(notebook, ensure_ascii=False, indent=1, sort_keys=True) + "\n"
    return text.encode(errors="backslashreplace")  # Half an emoji, which an editor can leave, becomes JSON's escape.
