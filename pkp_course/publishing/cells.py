"""The cells of a notebook that has run, as the pieces that `site/page.html` puts on a page."""

import base64
import html
import json
import re
import zlib
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

from pkp_course.publishing.addresses import store_picture, with_addresses_in_site
from pkp_course.publishing.frames import FRAMES
from pkp_course.publishing.images import Image
from pkp_course.publishing.prose import markdown_to_html

_SHOWS_PROGRESS = "course.progress()"
_EMBEDDED_PICTURE = r'(?<=src=")data:image/png;base64,([^"]+)'


class PanelOutput(NamedTuple):
    """A panel. `packed` is all that `site/course.js` needs to move it."""

    title: str
    first_frame: str
    needs_kernel: list[str]
    packed: str


class StillOutput(NamedTuple):
    """Any other output."""

    html: str


class ProseCell(NamedTuple):
    prose: str


class CodeCell(NamedTuple):
    """`needs_kernel` says what the cell does only in a notebook. It is "" if there is nothing, or a panel says it."""

    id: str
    code: str
    outputs: list[PanelOutput | StillOutput]
    needs_kernel: str


def convert_cell(cell: Any, notebook: Path, site: Path) -> ProseCell | CodeCell:
    """A cell of this notebook, with its texts as HTML. Its pictures are written into the folder `site`."""
    if cell.cell_type == "markdown":
        prose = markdown_to_html(cell.source)
        return ProseCell(with_addresses_in_site(prose, notebook, cell.get("attachments", {}), site))
    if cell.cell_type != "code":
        return ProseCell("")

    code = markdown_to_html(f"````python\n{cell.source}\n````")  # Four backticks, as the code may hold three.
    cell_id = cell.get("id", "")
    if cell.source.strip() == _SHOWS_PROGRESS:  # On a page, its board would stay at 0 for ever.
        return CodeCell(cell_id, code, outputs=[], needs_kernel="seeing which exercises you have passed")

    outputs = _convert_outputs(cell.outputs, site)
    is_exercise = "exercise" in cell.metadata.get("tags", ())
    has_panel = any(isinstance(output, PanelOutput) for output in outputs)
    if is_exercise and not has_panel:
        return CodeCell(cell_id, code, outputs, needs_kernel="checking your answer")
    return CodeCell(cell_id, code, outputs, needs_kernel="")


def _convert_outputs(outputs: Sequence[Any], site: Path) -> list[PanelOutput | StillOutput]:
    all_data = [_data_of(output) for output in outputs]
    converted: list[PanelOutput | StillOutput] = []
    for position, data in enumerate(all_data):
        if FRAMES in data:
            converted.append(_convert_panel(data[FRAMES], site))
        elif not _is_plot_of_next_panel(all_data, position):
            converted.append(StillOutput(_as_html(data, site)))
    return converted


def _data_of(output: Any) -> Any:
    """An output in each of its formats, by MIME type. What a cell prints is plain text."""
    if "data" in output:
        return output["data"]
    return {"text/plain": output.get("text", "")}


def _is_plot_of_next_panel(all_data: Sequence[Any], position: int) -> bool:
    """A panel with a plot shows it as an output just before its own. Its frames hold that plot too."""
    if position + 1 == len(all_data):
        return False
    return "image/png" in all_data[position] and FRAMES in all_data[position + 1]


def _as_html(data: Any, site: Path) -> str:
    """An output in the richest of its formats."""
    plain_text = html.escape(data.get("text/plain", ""))
    if "image/png" in data:
        address = _store_png(data["image/png"], site)
        return f'<img class="pkp-figure" alt="{plain_text}" src="{address}">'
    if "text/markdown" in data:
        return markdown_to_html(data["text/markdown"])
    if data.get("text/html"):
        return str(data["text/html"])
    return f'<pre tabindex="0">{plain_text}</pre>'


def _convert_panel(panel: dict[str, Any], site: Path) -> PanelOutput:
    """`panel` is what `frames.all_frames` returned."""
    frames = [_move_plots_to_files(frame, site) for frame in panel["frames"]]
    as_json = json.dumps(panel | {"frames": frames}, ensure_ascii=False)
    # Frames are so alike that they shrink to a twentieth, and a folder has no server to compress them.
    compressed = zlib.compress(as_json.encode(errors="replace"))
    packed = base64.b64encode(compressed).decode()
    return PanelOutput(panel["title"], frames[0], panel["fixed"], packed)


def _move_plots_to_files(frame: str, site: Path) -> str:
    """A plot, which is a PNG, moves to a file. A drawing in SVG stays in the frame, where it can be dragged."""
    return re.sub(_EMBEDDED_PICTURE, lambda match: _store_png(match[1], site), frame)


def _store_png(png_in_base64: str, site: Path) -> str:
    return store_picture(Image(base64.b64decode(png_in_base64), ".png"), site)
