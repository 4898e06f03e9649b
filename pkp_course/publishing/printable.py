"""A notebook that has run, as paper needs it: its cells, with each panel as one or a few still frames.

The notes and the slides are both made from this.
"""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pkp_course.publishing.stored import run_notebook
from pkp_course.publishing.telling import TELLING_FRAMES

# The kernel runs this before a chapter. An import statement would leave a name among the chapter's own.
_DRAW_TELLING_FRAMES = "__import__('pkp_course.publishing.telling', fromlist='*').switch_on()"

Formats = dict[str, Any]  # One thing in several formats, by MIME type, as a notebook stores it.


@dataclass(frozen=True)
class Frame:
    """A panel at one setting.

    Attributes:
        svg: The picture, as the text of an SVG file that needs no browser. "" if the panel has no picture.
        alt: What the picture shows, in plain text.
        step: Such as "Step 4 of 9", in the strip of a stepper. Otherwise "".
        words: What stands beneath the picture, in HTML. `printing.blocks.blocks_of` makes it plain.
        numbers: The table of exact numbers, in HTML, or "".
    """

    svg: str
    alt: str
    step: str
    words: str
    numbers: str


@dataclass(frozen=True)
class Figure:
    """A panel on paper: one frame, or for a stepper a strip of up to three. The last one tells the most."""

    title: str
    settings: str
    frames: list[Frame]

    @property
    def caption(self) -> str:
        """In plain text."""
        if self.settings:
            return f"{self.title} ({self.settings})"
        return self.title


@dataclass(frozen=True)
class Cell:
    """`kind` is "markdown" or "code". An output that is no panel is given in all its formats."""

    kind: str
    source: str
    tags: list[str]
    attachments: dict[str, Formats]
    outputs: list[Figure | Formats]


@dataclass(frozen=True)
class Chapter:
    """`path` is the notebook's file, and `title` its first heading."""

    path: Path
    title: str
    cells: list[Cell]


def run_for_print(path: Path, solutions: bool = True) -> Chapter:
    """Run the notebook. This needs no extra."""
    notebook = run_notebook(path, _DRAW_TELLING_FRAMES, solutions)
    cells = [_cell(cell) for cell in notebook.cells if cell.cell_type != "raw"]
    opening = cells[0].source if cells and cells[0].kind == "markdown" else ""
    heading = re.search(r"^# (.+)", opening, re.MULTILINE)
    return Chapter(path, heading[1] if heading else path.stem, cells)


def _cell(cell: Any) -> Cell:
    return Cell(
        kind=cell.cell_type,
        source=cell.source,
        tags=list(cell.metadata.get("tags", [])),
        attachments=dict(cell.get("attachments", {})),
        outputs=_outputs(cell.get("outputs", [])),
    )


def _outputs(stored: list[Any]) -> list[Figure | Formats]:
    outputs: list[Figure | Formats] = []
    for output in stored:
        formats = dict(output.get("data", {"text/plain": output.get("text", "")}))
        if TELLING_FRAMES not in formats:
            outputs.append(formats)
            continue
        panel = formats[TELLING_FRAMES]
        frames = [Frame(**frame) for frame in panel["frames"]]
        if outputs and _is_plot_of(outputs[-1], frames[-1]):
            outputs.pop()
        outputs.append(Figure(panel["title"], panel["settings"], frames))
    return outputs


def _is_plot_of(output: Figure | Formats, frame: Frame) -> bool:
    """A panel with a plot shows it as an output just before its own. Its frame has that plot too."""
    return isinstance(output, dict) and "image/png" in output and output.get("text/plain") == frame.alt
