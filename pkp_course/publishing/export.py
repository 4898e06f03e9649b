"""The reading edition: the notebooks as linked pages that work from a folder, with no kernel or network."""

import base64
import hashlib
import html
import json
import re
import zlib
from collections.abc import Iterator, Sequence
from importlib.resources import files
from pathlib import Path
from typing import Any

import jinja2
from nbconvert.filters.markdown_mistune import IPythonRenderer, MarkdownWithMath
from pygments.formatters import HtmlFormatter

from pkp_course.drawing.svg import figure_styles
from pkp_course.files.saving import write_whole
from pkp_course.panels.surface import asset
from pkp_course.publishing.frames import FRAMES
from pkp_course.publishing.live import address_of
from pkp_course.publishing.maths import font_licence, mathml, maths_font
from pkp_course.publishing.stored import executed
from pkp_teach.model.errors import InstanceError

_SITE = files(__package__).joinpath("site")
_OURS = "pkp-teach reading edition"


class _Renderer(IPythonRenderer):
    """Jupyter's Markdown, with formulas as MathML and links that lead to pages."""

    def inline_math(self, body: str) -> str:
        return mathml(body)

    def block_math(self, body: str) -> str:
        return f'<span class="formula" tabindex="0">{mathml(body, "block")}</span>'

    def link(self, text: str, url: str, title: str | None = None) -> str:
        return super().link(text, re.sub(r"^([^:/]+)\.ipynb", r"\1.html", url), title)


def _markdown(source: str) -> str:
    page: str = MarkdownWithMath(renderer=_Renderer(escape=False, exclude_anchor_links=True)).render(source)
    page = page.replace("<pre>", '<pre tabindex="0">')
    return page.replace("<table>", '<div class="wide" tabindex="0"><table>').replace("</table>", "</table></div>")


def _figure(folder: Path, png: str) -> str:
    """Store a picture under a name made from its content, and return its address."""
    data = base64.b64decode(png)
    address = f"figures/{hashlib.sha256(data).hexdigest()[:16]}.png"
    if not (folder / address).exists():
        write_whole(folder / address, data)
    return address


def _panel(panel: dict[str, Any], folder: Path) -> dict[str, Any]:
    """Figures stay in their frames, where they can be dragged. Plots move to files."""
    frames = [
        re.sub(r'(?<=src=")data:image/png;base64,([^"]+)', lambda match: _figure(folder, match[1]), frame)
        for frame in panel["frames"]
    ]
    # Frames are so alike that they shrink to a twentieth, and a folder has no server to do that.
    packed = zlib.compress(json.dumps({**panel, "frames": frames}, ensure_ascii=False).encode(errors="replace"))
    return {"panel": panel, "packed": base64.b64encode(packed).decode(), "first": frames[0]}


def _outputs(outputs: Sequence[Any], folder: Path) -> Iterator[dict[str, Any]]:
    for k, output in enumerate(outputs):
        data = output.get("data", {"text/plain": output.get("text", "")})
        if FRAMES in data:
            yield _panel(data[FRAMES], folder)
        elif "image/png" in data:
            if not any(FRAMES in later.get("data", {}) for later in outputs[k + 1 : k + 2]):  # Else that panel has it.
                alt = html.escape(data.get("text/plain", ""))
                yield {"html": f'<img class="pkp-figure" alt="{alt}" src="{_figure(folder, data["image/png"])}">'}
        elif "text/markdown" in data:
            yield {"html": _markdown(data["text/markdown"])}
        else:
            yield {
                "html": data.get("text/html") or f'<pre tabindex="0">{html.escape(data.get("text/plain", ""))}</pre>'
            }


def _cell(cell: Any, folder: Path) -> dict[str, Any]:
    if cell.cell_type != "code":
        return {"prose": _markdown(cell.source) if cell.cell_type == "markdown" else ""}
    outputs = list(_outputs(cell.outputs, folder))
    exercise = "exercise" in cell.metadata.get("tags", ()) and not any("panel" in output for output in outputs)
    code = _markdown(f"````python\n{cell.source}\n````")
    return {"id": cell.get("id", ""), "code": code, "outputs": outputs, "exercise": exercise}


def _styles() -> str:
    light, dark = (HtmlFormatter(style=name).get_token_style_defs(".highlight") for name in ("xcode", "github-dark"))
    dark_figures = re.sub(r"^:is\(.*?\)", ":root", figure_styles("dark"), flags=re.MULTILINE)
    rules = [
        f"/* {_OURS} */", _SITE.joinpath("course.css").read_text(encoding="utf-8"), asset("view.css"), figure_styles(),
        "@media print, (prefers-color-scheme: light) {", *light, "}",
        "@media screen and (prefers-color-scheme: dark) {", *dark, dark_figures, "}",
    ]  # fmt: skip
    return "\n".join(rules)


def export(notebooks: Sequence[Path], folder: Path, live: bool = False) -> Iterator[Path]:
    """Run each notebook and write its page, linked to the `live` edition if asked. Only an export is replaced."""
    pages = [f"{notebook.stem}.html" for notebook in notebooks]
    for name in (*pages, "index.html", "course.css", "course.js"):
        if (folder / name).exists() and _OURS.encode() not in (folder / name).read_bytes()[:400]:
            raise InstanceError(f"{folder / name} exists and is not from an export. Choose another folder.")
    (folder / "figures").mkdir(parents=True, exist_ok=True)
    template = jinja2.Environment(autoescape=True).from_string(_SITE.joinpath("page.html").read_text(encoding="utf-8"))
    write_whole(folder / "course.css", _styles().encode())
    write_whole(folder / "course.js", _SITE.joinpath("course.js").read_bytes() + asset("gestures.js").encode())
    for name, content in (("STIXTwoMath.ttf", maths_font), ("STIXTwoMath-OFL.txt", font_licence)):
        if not (folder / name).exists():
            write_whole(folder / name, content())

    contents = []
    for path, page in zip(notebooks, pages, strict=True):
        cells = executed(path, first=f"__import__('{__package__}.frames', fromlist='*').switch_on()").cells
        opening = cells[0].source if cells else ""
        title, question = (re.search(pattern, opening, re.MULTILINE) for pattern in (r"^# (.+)", r"^\*\*(.+\?)\*\*$"))
        entry = {"page": page, "title": title[1] if title else path.stem, "live": live and address_of(path)}
        contents.append(entry | {"question": question and question[1]})
        rendered = template.render(entry, cells=[_cell(cell, folder) for cell in cells])
        write_whole(folder / page, rendered.encode())
        yield folder / page
    write_whole(folder / "index.html", template.render(title="Contents", contents=contents).encode())
    yield folder / "index.html"
